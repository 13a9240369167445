"""Which column is read as what, what is said of the others, and that the advice works."""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.errors import unwarned


def toluene(t=25.0, P=101325.0):
    return pytest.approx(PropsSI("L", "T", t + 273.15, "P", P, "Toluene"), rel=0.015)


@pytest.fixture
def run(cli):
    def call(command, content, *options):
        Path("in.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        fluid = ["--fluid", "toluene"] if command == "fit" else []
        return cli(command, "in.csv", *fluid, *options, "--json")

    return call


def advice_in(message):
    """Return the options that the first piece of advice in a message names."""
    found = re.search(
        r'(?:--[\w-]+ (?:\w+=)?(?:"[^"]*"|\w+) ?)+', message[message.index("give --") :]
    )
    return shlex.split(found[0])


@pytest.mark.parametrize(
    "heading",
    [
        *["P (bar)", "Operating pressure [bar]", "Discharge Pressure, bar", "PIC-204.PV (bar)"],
        *["Betriebsdruck [barü]", "Давление (бар)", "Gauge pressure (bar)", "p_abs_bar"],
        *["Total pressure (bar)", "P_sys_bar", "Paine (bar)", "압력(bar)", "bar", "P (ksc)"],
        *["Pressure (kg/sqcmg)", "Rail pressure [kgf/cm²]"],
    ],
)
def test_a_heading_that_names_the_pressure(run, heading):
    outcome = run("batch", f'fluid;T_C;"{heading}"\ntoluene;25;499\n')
    assert (
        outcome.json[0]["k_W_mK"] == toluene(P=5e7)
        and "warning" not in outcome.err.split("1 rows")[0]
    )


@pytest.mark.parametrize(
    "heading",
    [
        *["MAWP (barg)", "Yield strength (bar)", "Test pressure (bar)", "Pressure drop (bar)"],
        *["ΔP (bar)", "NPSH [bar]", "Design P (barg)", "PDI-101 (bar)", "PIC-204.SP (bar)"],
        *["Vapour pressure (bar)", "Psat (bar)", "Druckverlust (bar)", "Presión de diseño (bar)"],
    ],
)
def test_any_other_heading_with_a_unit_of_pressure_is_warned_of(run, heading):
    content = f"fluid,T_C,{heading}\ntoluene,25,500\n"
    outcome = run("batch", content)
    assert outcome.json[0]["k_W_mK"] == toluene() and heading in outcome.json[0]["warnings"]
    assert "1 of them with a warning" in outcome.err
    assert (
        f"Not used: {heading!r}." in outcome.err and f"warning: Column {heading!r}" in outcome.err
    )
    assert run("batch", content, *advice_in(outcome.err)).json[0]["k_W_mK"] == toluene(P=5e7)
    assert "warning:" not in run("batch", content, "--column", "P=").err


def test_gauge_in_words(run):
    row = run("batch", "fluid,T_C,Gauge pressure (bar)\nR134a,25,6\n").json[0]
    assert row["warnings"] is None  # It boils at 6.65 bar.


@pytest.mark.parametrize(
    "content",
    [
        "name,T_C,Material\ntoluene,25,copper",
        "name,T_C,Coolant\ntoluene,25,water",
        "cas,T_C,Solvent\n108-88-3,25,methanol",
        "name,T_C,Product\ntoluene,25,Thinner",
        "name,T_C,Product\nS1,25,toluene",
        "Name,Medium,T_C\nTEG,toluene,25",
        "Component,Medium,T_C\nP-101,toluene,25",
        "fluid,T_C,Concentration\ntoluene,25,99.5",
        "fluid,T_C,Composition\ntoluene,25,pure",
        "fluid,T_C,Water (wt%)\ntoluene,25,0.02",
        "fluid,T_C\n# water,30\ntoluene,25",
        "fluid,Temperature,Temp unit\ntoluene,77,F",
        "fluid,T,Unit,P,Unit\ntoluene,25,C,1.1,bar",
        "Fluid,Design,,Operating,\n,T (°C),P (barg),T (°C),P (barg)\ntoluene,120,600,25,0",
    ],
)
def test_tables_of_toluene_at_25C(run, content):
    assert [row["k_W_mK"] for row in run("batch", content).json] == [toluene()]


@pytest.mark.parametrize(
    "content",
    [
        "name,T_C\nS1,150",
        "T_C,Material\n1200,copper",
        "fluid,T_C,Solvent\ntoluenne,25,water",
    ],
)
def test_what_is_not_the_fluid_gives_no_value(run, content):
    assert run("batch", content).status == 1


@pytest.mark.parametrize("heading", ["Glycol %", "Гликоль, %", "Concentration"])
def test_a_strength_that_is_not_plain(run, heading):
    content = f"fluid;T_C;{heading}\nethylene glycol;25;30\n"
    outcome = run("batch", content)
    assert outcome.json[0]["compound"] == "ethylene glycol" and f"Column {heading!r}" in outcome.err
    k = run("batch", content, *advice_in(outcome.err)).json[0]["k_W_mK"]
    assert k == pytest.approx(PropsSI("L", "T", 298.15, "P", 1e5, "INCOMP::MEG-30%"), rel=0.01)


def test_a_missing_pressure_is_said_on_its_row(run):
    rows = run("batch", "fluid,T_C,P_bar\ntoluene,25,n/a\ntoluene,25,\ntoluene,25,sat\n").json
    assert [row["k_W_mK"] for row in rows] == [toluene()] * 3
    assert ["'n/a'" in (row["warnings"] or "") for row in rows] == [True, False, False]


def test_a_log_that_names_no_fluid(run):
    content = "Time,TI-7.PV,PI-7.PV\n,degC,barg\n00:00,25,499\n01:00,Bad,499\n"
    assert '--fluid "water"' in run("batch", content).err
    good, bad = run("batch", content, "--fluid", "toluene").json
    assert good["k_W_mK"] == toluene(P=5e7) and "'Bad' is not a number" in bad["error"]
    assert tl.batch(pd.DataFrame({"T_C": [25]}), fluid="toluene")["k"][0] == toluene()


POINTS = [(10, 0.1346), (30, 0.129), (50, 0.1235), (70, 0.118)]


def lines(pattern):
    return "".join(pattern.format(t=t, k=k) + "\n" for t, k in POINTS)


def is_toluene(fit):
    return tl.conductivity("toluene", 303.15, A=fit["A"], a=fit["a"]) == pytest.approx(
        0.129, rel=2e-3
    )


@pytest.mark.parametrize(
    "content",
    [
        "t (s),T (°C),k (W/m K),P (mW)\n" + lines("2,{t},{k},25"),
        "| T (°C) | k (W/m K) |\n|:---|---:|\n" + lines("| {t} | {k} |"),
        "T (°C),10,30,50\nDensity,876,857,839\nConductivity (W/m K),0.1346,0.129,0.1235\n",
        "Property,Unit,10 °C,50 °C\nDensity,kg/m³,876,839\nConductivity,W/(m·K),0.1346,0.1235\n",
        "Conductivity @ 10°C,0.1346,W/m·K\nConductivity @ 100°C,0.1095,W/m·K\nViscosity @ 40°C,0.47,cP\n",
        "Temp.\tConductivity, W/(m·K)\t\n°C\tLiquid\tVapor\n" + lines("{t}\t{k}\t0.01"),
        "Temp. °F,Density lb/ft3,Therm. Cond. Btu/hr ft2 (°F/ft)\n50,54,0.07777\n122,52,0.07136\n",
        "T(°C)  mu(cP)  k(W/mK)  rho\n10             0.1346   0.876\n50     0.42    0.1235   0.839\n",
        "T_C,k_W_mK\n10,0.1346\nk_mW_mK,T_F\n123.5,122\n",
        "T_C,k_W_mK\n10¹,0.1346\n50,0.1235\n",
        ("温度/℃,导热系数/(W/m·K)\n" + lines("{t},{k}")).encode("gbk"),
    ],
    ids=lambda content: repr(content[:20]),
)
def test_measurements_that_need_no_warning(run, content):
    outcome = run("fit", content)
    assert is_toluene(outcome.json) and "warning" not in outcome.err


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (
            "Fluid,T_C,k_W_mK\ntoluene" + lines(",{t},{k}") + "heptane,10,0.1266\n,30,0.121\n",
            "named above it",
        ),
        (
            "Oil temperature (°C),Result [W/(K m)]\n" + lines("{t},{k}"),
            "No heading plainly names k",
        ),
        (
            "Temperature Viscosity Thermal Conductivity\n°C mPa·s W/(m·K)\n" + lines("{t} 0.5 {k}"),
            "No heading plainly names k",
        ),
        ("T_C,k_W_mK\nBad,Bad\n40,No Data\n" + lines("{t},{k}"), "lines 2, 3: no reading"),
        (
            "n;T_C;k_W_mK\n1;10;0,1346\n2;50;0,1235\nKeskiarvo;30;0,129\n",
            "line 4: a total or a mean",
        ),
        ("T_C,k_W_mK,Coolant\n" + lines("{t},{k},water"), "rows are taken for toluene"),
        ("T_C k_W_mK rho\n10 0.1346 876\n50 0.1235\n", "Line 3: A cell is missing"),
        ("T_C,k_W_mK,Water content (%)\n" + lines("{t},{k},0.01"), "'Water content (%)'"),
    ],
)
def test_measurements_that_do(run, content, warning):
    outcome = run("fit", content)
    assert is_toluene(outcome.json) and warning in outcome.err


@pytest.mark.parametrize(
    "content",
    [
        "Aine,T_C,k_W_mK\n" + lines("toluene,{t},{k}") + lines("water,{t},0.2"),
        "T_C,k1 (W/m K),k2 (W/m K),SD\n" + lines("{t},{k},0.2,0.001"),
        "Table 2. Toluene, as measured\nT/°C λ/(W/m/K) T/°C λ/(W/m/K)\n" + lines("{t} {k} 90 0.11"),
        "Wall (°C),Oil temperature (°C),Result [W/(K m)]\n" + lines("99,{t},{k}"),
        'T_C,"$k ""new"" (W/m K)",Old (W/m K)\n' + lines("{t},{k},0.2"),
        "Thermal conductivity W/(m K)\nT (°C),Oil A,Oil B\n" + lines("{t},{k},0.2"),
    ],
    ids=lambda content: repr(content[:20]),
)
def test_the_advice_on_measurements_works(run, content):
    message = run("fit", content).err
    assert is_toluene(run("fit", content, *advice_in(message)).json)
    with pytest.raises((tl.ConductivityError, tl.RangeWarning)) as raised:
        tl.read_measurements("in.csv", "toluene")
    columns = eval(re.search(r"in Python, columns=(\{.*?\})", str(raised.value))[1])
    with unwarned():
        found = tl.read_measurements("in.csv", "toluene", columns=columns)
    assert found.k == pytest.approx([k for _, k in POINTS])


def test_the_advice_on_a_frame_works():
    frame = pd.DataFrame({"fluid": ["toluene"], "T_C": [25], "Kuorma (bar)": [500]})
    with pytest.warns(tl.RangeWarning, match="rename 'Kuorma \\(bar\\)' as in P_bar"):
        assert "Not used: 'Kuorma (bar)'." in tl.batch(frame).attrs["notes"]
    assert tl.batch(frame.rename(columns={"Kuorma (bar)": "P_bar"}))["k"][0] == toluene(P=5e7)


def test_a_raised_mark_that_may_be_a_power_is_asked_about(run):
    assert "a footnote or a power" in run("fit", "T_C,k_W_mK\n10²,0.1346\n").err


def test_a_plain_heading_wins_and_a_sole_one_is_warned_of(run):
    assert run("batch", "fluid,Tin (°C),T_C\ntoluene,90,25\n").json[0]["k_W_mK"] == toluene()
    outcome = run("batch", "fluid,Oil temperature (°C)\ntoluene,25\n")
    assert outcome.json[0]["k_W_mK"] == toluene()
    assert "'Oil temperature (°C)' is taken for it" in outcome.json[0]["warnings"]


def test_the_error_lists_all_that_could_be_meant(run):
    content = "Time,PTemp_C,Board (°C),Temp_C_Avg\n,degC,,degC\n00:00,60,70,25\n"
    message = run("batch", content, "--fluid", "toluene").err
    assert all(heading in message for heading in ("PTemp_C", "Board", "Temp_C_Avg"))
    assert (
        run("batch", content, "--fluid", "toluene", *advice_in(message)).json[0]["k_W_mK"]
        == toluene()
    )


def test_two_pressures_that_could_be_meant_are_both_warned_of(run):
    (row,) = run(
        "batch", "fluid,T_C,Shell pressure (bar),Tube pressure (bar)\ntoluene,25,300,5\n"
    ).json
    assert row["k_W_mK"] == toluene() and "Shell" in row["warnings"] and "Tube" in row["warnings"]


@pytest.mark.parametrize(
    ("unit", "Pa"), [("N/sqm", 2), ("ksc", 196133), ("kg/sqcmg", 297458), ("lb/sqin", 13789.5)]
)
def test_the_simulators_units_of_pressure(unit, Pa):
    Path("in.csv").write_text(f"fluid,T_C,Pressure ({unit})\ntoluene,25,2\n", encoding="utf-8")
    assert tl.read_table("in.csv")["P"].iloc[0] == pytest.approx(Pa, rel=1e-5)


@pytest.mark.parametrize(
    ("heading", "cell", "parts"),
    [
        ("Water (wt%)", 5, {"ethylene glycol": 95, "water": 5}),
        ("Moisture %", 5, {"ethylene glycol": 95, "water": 5}),
        ("Glycol (wt%)", 30, {"ethylene glycol": 30, "water": 70}),
        ("Methanol (wt%)", 30, {"ethylene glycol": 70, "methanol": 30}),
    ],
)
def test_the_advice_on_a_share_leads_to_the_right_mixture(run, heading, cell, parts):
    content = f"Fluid,{heading},T (°C)\nethylene glycol,{cell},40\n"
    (row,) = run("batch", content, *advice_in(run("batch", content).err)).json
    assert row["k_W_mK"] == pytest.approx(tl.conductivity(parts, 313.15, basis="mass"), rel=1e-5)


def test_a_strength_is_in_the_solvent_that_the_table_names(run):
    rows = run("batch", "Compound,Solvent,wt%,T_C\nethanol,toluene,20,25\nethanol,,20,25\n").json
    expected = [
        tl.conductivity({"ethanol": 20, rest: 80}, 298.15, basis="mass")
        for rest in ("toluene", "water")
    ]
    assert [row["k_W_mK"] for row in rows] == pytest.approx(expected, rel=1e-5)


def test_a_material_that_is_a_melt(run):
    assert run("batch", "Material,T_C\nsolar salt,400\n").json[0]["k_W_mK"] == pytest.approx(0.519)


def test_a_pressure_that_is_written_once():
    Path("in.csv").write_text(
        "p (MPa),T (K),k (W/m K)\n0.1,283,0.135\n,303,0.129\n30,283,0.145\n,303,0.14\n",
        encoding="utf-8",
    )
    with pytest.warns(tl.RangeWarning, match="written once"):
        assert list(tl.read_measurements("in.csv", "toluene").P) == [1e5, 1e5, 3e7, 3e7]
