"""A simulator's stream report gives one result for each stream, in each of its layouts."""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

import thermo_latini as tl

FIRST, SECOND = {"water": 0.6, "1,2-propanediol": 0.4}, {"water": 0.1, "methanol": 0.9}
LAYOUTS = {
    "a column for each component": """
Stream,T (°C),P (bar),Water ({b}%),"1,2-propanediol ({b}%)",Methanol ({b}%)
S1,20,2,60,40,0
S2,40,200,10,,90""",
    "streams named as fluids, and symbols": """
name;T_C;P_bar;{x}_water;{x}(1,2-propanediol);{x} methanol
Water;20;2;0,6;0,4;0
Methanol;40;200;0,1;0;0,9""",
    "sections, with a column of units": """
Heat and material balance
Stream Name,Units,COLD,WASH
Phase,,Liquid Phase,Liquid Phase
Temperature,C,20,40
Pressure,bar,2,200
Mass Flows,kg/hr,1000,500
WATER,kg/hr,600,50
{B} Fractions,,,
WATER,,0.6,0.1
"1,2-PROPANEDIOL",,0.4,0
METHANOL,,0,0.9
Average MW,,26,30
Volume Flow,l/min,16,10
Liquid Phase,,,
Temperature,C,99,99""",
    "units in the last column": """
Object,MSTR-01,MSTR-02,
Temperature,20,40,C
Pressure,2,200,bar
{B} Fraction (Mixture) / Water,0.6,0.1,
"{B} Fraction (Mixture) / 1,2-propanediol",0.4,0,
{B} Fraction (Mixture) / Methanol,0,0.9,
{B} Fraction (Vapor) / Water,0,0,""",
    "units in the labels": """
Name\tCold\tWash
Vapour Fraction\t0\t0
Temperature [C]\t20\t40
Pressure [kPa]\t200\t20000
Master Comp {B} Frac (H2O)\t0.6\t0.1
Master Comp {B} Frac (1,2-propanediol)\t0.4\t0
Master Comp {B} Frac (Methanol)\t0\t0.9""",
    "a second page": """
Stream Name,Units,COLD
Temperature,C,20
Pressure,bar,2
{B} Fractions,,
WATER,,0.6
"1,2-PROPANEDIOL",,0.4

Stream Name,Units,WASH
Temperature,F,104
Pressure,MPa,20
{B} Fractions,,
METHANOL,,0.9
WATER,,0.1""",
    "two blocks side by side": """
Name;Cold;;Name;Wash
Temperature [C];20;;Temperature [C];40
Pressure [bar];2;;Pressure [bar];200
{B} Frac (water);0.6;;{B} Frac (methanol);0.9
{B} Frac (1,2-propanediol);0.4;;{B} Frac (water);0.1""",
    "a block whose streams are in another order": """
;;1;Top
Temperature;C;20;40
Pressure;N/sqm;2e5;2e7
Compositions;;;
;;Top;1
Comp {B} Frac (H2O);;0.1;0.6
Comp {B} Frac (1,2-propanediol);;***;0.4
Comp {B} Frac (Methanol);;0.9;<empty>""",
    "a section for each phase": """
Stream Name;Units;COLD;WASH
Temperature;C;20;40
Pressure;bar;2;200
Vapor Phase;;;
{B} Fractions;;;
WATER;;1;0.02
METHANOL;;0;0.98
Liquid Phase;;;
{B} Fractions;;;
ETHANOL;;;
WATER;;0.6;0.1
1,2-PROPANEDIOL;;0.4;0
METHANOL;;0;0.9""",
    "flows below their total": """
Stream Name;Units;COLD;WASH
Temperature;C;20;40
Pressure;bar;2;200
{B} Flows;{flow};50;200
WATER;{flow};30;20
1,2-PROPANEDIOL;{flow};20;0
METHANOL;{flow};0;180""",
    "flows below a title": """
;COLD;WASH
{B} Flow {flow};;
WATER;300;20
1,2-PROPANEDIOL;200;0
METHANOL;0;180
Total Flow {flow};500;200
Temperature C;20;40
Pressure bar;2;200""",
    "a row for each flow": """
Stream;T (°C);P (bar);Component;Flow ({flow})
S1;20;2;water;600
S1;20;2;1,2-propanediol;400
S2;40;200;water;1
S2;40;200;methanol;9""",
    "a row for each component of each phase": """
Stream;Phase;Component;{b}%;T (°C);P (bar)
S1;Vapor;water;100;20;2
S1;Liquid;water;60;20;2
S1;Liquid;1,2-propanediol;40;20;2
S2;Liquid;water;10;40;200
S2;Liquid;methanol;90;40;200""",
    "a total, and parts per million": """
Stream;T (°C);P (bar);Water ({b}%);1,2-propanediol ({b}%);Methanol ({b}%);Acetone (ppm {b});Total ({b}%)
S1;20;2;60;40;0;1;100
S2;40;200;10;0;90;0;100""",
    "a second header": """
Stream;T (°C);P (bar);Water ({b}%);1,2-propanediol ({b}%)
S1;20;2;60;40
Stream;P (MPa);T (K);Methanol ({b}%);Water ({b}%)
S2;20;313.15;90;10""",
    "a row for each component": """
Stream;Fluid;{B} fraction;T (°C);P (bar)
S1;water;0.6;20;2
S2;water;0.1;40;200
S1;1,2-propanediol;0.4;20;2
S2;methanol;0.9;40;200""",
    "the stream written once": """
Stream;Component;{b}%;T (°C);P (bar)
S1;water;60;20;2
;1,2-propanediol;40;;
S2;water;10;40;200
;methanol;90;;""",
    "no labels": """
Component;{b}%;T (°C);P (bar)
water;60;20;2
1,2-propanediol;40;20;2
water;10;40;200
methanol;90;40;200""",
}


def batch(cli, content, *options):
    Path("in.csv").write_text(content, encoding="utf-8")
    return cli("batch", "in.csv", "--json", *options)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("basis", "b", "x", "flow"), [("mass", "wt", "w", "kg/hr"), ("mole", "mol", "x", "lbmol/h")]
)
def test_each_layout(cli, layout, basis, b, x, flow):
    expected = [
        tl.conductivity(FIRST, 293.15, 2e5, basis=basis),
        tl.conductivity(SECOND, 313.15, 2e7, basis=basis),
    ]
    outcome = batch(cli, LAYOUTS[layout].format(b=b, B=basis.title(), x=x, flow=flow))
    assert [row["k_W_mK"] for row in outcome.json] == pytest.approx(expected, rel=1e-5)
    assert "warning:" not in outcome.err and "0 of them with a warning" in outcome.err
    assert list(tl.batch(tl.read_table("in.csv"))["k"]) == pytest.approx(expected)


def test_bare_names_need_a_basis(cli):
    content = "Stream,T_C,water,methanol\nS2,40,0.1,0.9\n"
    assert 'give --basis "mass" or mole' in batch(cli, content).err
    k = tl.conductivity(SECOND, 313.15, basis="mole")
    assert batch(cli, content, "--basis", "mole").json[0]["k_W_mK"] == pytest.approx(k, rel=1e-5)


def test_one_composition_on_two_bases(cli):
    header = "T_C,water (mol%),methanol (mol%),water (wt%),methanol (wt%)\n"
    outcome = batch(cli, header + "40,16.5,83.5,10,90\n")
    k = tl.conductivity(SECOND, 313.15, basis="mass")
    assert outcome.json[0]["k_W_mK"] == pytest.approx(k, rel=1e-3) and "warning:" not in outcome.err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("T_C,water (wt%),methanol (wt%)\n40,10,70\n", "sum to 80"),
        ("T_C,water (wt%),sludge (wt%)\n40,90,10\n", "Unknown fluid 'sludge'"),
        ("Stream,Component,wt%,T_C\nS1,methanol,40,25\nS1,acetone,40,25\n", "sum to 80%"),
        (
            "Name,A\nT [C],25\nFlow [kg/h],10\nWater [kg/h],5\nMethanol [kg/h],3\n",
            "flows sum to 80%",
        ),
        ("Name,A\nT [C],25\nVapor Phase,\nMole Frac (water),1\n", "no composition"),
    ],
)
def test_a_stream_that_is_not_whole_gets_no_value(cli, content, cause):
    outcome = batch(cli, content)
    assert outcome.status == 1 and cause in outcome.err


def test_strengths_of_several_coolants_are_no_stream(cli):
    rows = batch(cli, "tag,fluid,wt%,T_C\nE-1,MEG,30,25\nE-1,MPG,30,25\n").json
    assert [row["compound"].endswith("+ water") for row in rows] == [True, True]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Phase", "Liquid,Vapor"),
        ("Phase", "Liquid Phase,Mixed"),
        ("Phase", "L,solid"),
        ("Phase", "Aqueous,supercritical"),
        ("Phase", "flüssig,Dampf"),
        ("Phase", ",Liquid + Vapor"),
        ("State", "Sat. liquid,frozen"),
        ("State", "Subcooled,Superheated"),
        ("State", ",2ph"),
        ("State", ",Dampf"),
        ("Vapour Fraction", "0,unknown"),
        ("Vapour Fraction", "0,n/a"),
        ("Vapour Fraction", "0,0.4"),
        ("Vapour Fraction", "0%,40%"),
    ],
)
def test_a_stream_that_the_table_does_not_call_liquid(cli, heading, cells):
    content = f"Name,A,B\n{heading},{cells}\nTemperature [C],25,25\nMole Frac (Toluene),1,1\n"
    for warnings in (
        [row["warnings"] for row in batch(cli, content).json],
        tl.batch(tl.read_table("in.csv"))["warnings"].fillna("").tolist(),
    ):
        assert not warnings[0] and "vapour" in warnings[1]


@pytest.mark.parametrize("states", [("1", "2"), ("running", "stopped")])
def test_states_that_are_no_phases_are_not_warned_of(cli, states):
    content = "fluid,T_C,State\n" + "".join(f"toluene,25,{state}\n" for state in states)
    assert [row["warnings"] for row in batch(cli, content).json] == [None, None]


def test_a_frame_with_a_row_for_each_component():
    columns = {
        "Stream": "S2",
        "Component": list(SECOND),
        "Mass fraction": SECOND.values(),
        "T_C": 40,
    }
    result = tl.batch(pd.DataFrame(columns, index=[7, 8]))
    assert result["k"].to_dict() == {
        7: pytest.approx(tl.conductivity(SECOND, 313.15, basis="mass"))
    }


@pytest.mark.parametrize(
    ("rest", "doubt"),
    [
        ("T [C],60,25\n", "'T [C]' is given twice: 25 on line 2, which is used, and 60 on line 4"),
        ("Mole Frac (Toluene),0.5,1\n", "given twice"),
        (",0.5,\n", "The 0.5 on line 4 has no heading"),
    ],
)
def test_a_conflict_or_a_number_left_over_is_warned_of_on_its_row(cli, rest, doubt):
    rows = batch(cli, "Name,A,B\nT [C],25,25\nMole Frac (Toluene),1,1\n" + rest).json
    assert doubt in rows[0]["warnings"] and rows[1]["warnings"] is None
    assert doubt in tl.batch(tl.read_table("in.csv"))["warnings"].iloc[0]


def test_flows_in_different_units(cli):
    (row,) = batch(cli, "T_C,Water (kg/h),Methanol (t/h)\n40,100,0.9\n").json
    assert row["k_W_mK"] == pytest.approx(tl.conductivity(SECOND, 313.15, basis="mass"), rel=1e-5)


def test_the_flow_of_a_utility_is_no_composition(cli):
    (row,) = batch(cli, "fluid,T_C,Flow (kg/h),Water (kg/h)\ntoluene,25,100,900\n").json
    assert row["compound"] == "toluene" and "'Water (kg/h)'" in row["warnings"]


@pytest.mark.parametrize(("label", "count"), [("Case", 2), ("Virta", 2), ("Stream", 1)])
def test_rows_that_may_be_solutions_or_one_stream(cli, label, count):
    content = f"{label},fluid,T_C,wt%\nwinter,MEG,0,50\nwinter,MPG,0,50\n"
    readings = {
        2: [tl.conductivity(f"50 wt% {glycol}", 273.15) for glycol in ("MEG", "MPG")],
        1: [tl.conductivity({"MEG": 50, "MPG": 50}, 273.15, basis="mass")],
    }
    rows = batch(cli, content).json
    assert [row["k_W_mK"] for row in rows] == pytest.approx(readings[count], rel=1e-5)
    advice = {re.search(r"give (--column .*)\.", row["warnings"])[1] for row in rows}
    rows = batch(cli, content, *shlex.split(advice.pop())).json
    assert [row["k_W_mK"] for row in rows] == pytest.approx(readings[3 - count], rel=1e-5)
    assert not any(row["warnings"] for row in rows)


def test_names_that_we_do_not_know(cli):
    content = "Name,Wash\nTemperature [C],40\nMass Frac (H2O),0.1\nMass Frac (MeOHx),0.9\n"
    k = pytest.approx(tl.conductivity(SECOND, 313.15, basis="mass"), rel=1e-5)
    assert '--alias "MeOHx=NAME"' in batch(cli, content).err
    assert batch(cli, content, "--alias", "meohx=methanol").json[0]["k_W_mK"] == k
    assert tl.batch(tl.read_table("in.csv", aliases={"MeOHx": "67-56-1"}))["k"].iloc[0] == k
    frame = pd.DataFrame({"T_C": [40], "Aqua X (wt%)": [10], "MeOHx (wt%)": [90]})
    assert tl.batch(frame, aliases={"Aqua X": "water", "MeOHx": "methanol"})["k"][0] == k
    assert "no alias" in batch(cli, content, "--alias", "MeOHx").err


def test_a_name_that_we_do_not_know_in_a_frame_that_was_read():
    Path("in.csv").write_text("T_C,H2O (wt%),MeOHx (wt%)\n40,10,90\n", encoding="utf-8")
    result = tl.batch(tl.read_table("in.csv"), aliases={"MeOHx": "methanol"})
    assert result["k"].iloc[0] == pytest.approx(tl.conductivity(SECOND, 313.15, basis="mass"))


@pytest.mark.parametrize("order", [1, -1])
def test_the_liquids_composition_wins_over_the_whole_streams(order, tmp_path):
    blocks = [
        "Overall,\nMass Fractions,\nWater,0.2\nMethanol,0.8",
        "Liquid Phase,\nMass Fractions,\nWater,0.9\nMethanol,0.1",
    ]
    path = tmp_path / "streams.csv"
    path.write_text(
        "\n".join(["Stream,S1", "Temperature (C),40", *blocks[::order]]), encoding="utf-8"
    )
    (k,) = tl.batch(tl.read_table(path))["k"]
    liquid = tl.conductivity({"water": 0.9, "methanol": 0.1}, 313.15, basis="mass")
    assert k == pytest.approx(liquid)


@pytest.mark.parametrize(
    ("content", "fluid"),
    [
        ("Name,T (°C),Cooling water (kg/h),Steam (kg/h)\nheptane,25,800,35", "heptane"),
        ("Fluid,Solvent,wt%,T (°C)\nCaCl2,aq.,15,25", "15 wt% CaCl2"),
        ("Fluid,Solvent,wt%,T (°C)\nCaCl2,-,15,25", "15 wt% CaCl2"),
        ("Fluid,T (°C),Line pressure (kPa)\nheptane,25,0", "heptane"),
    ],
)
def test_cells_and_columns_that_say_nothing_of_the_liquid(cli, content, fluid):
    (row,) = batch(cli, content).json
    assert row["k_W_mK"] == pytest.approx(tl.conductivity(fluid, 298.15), rel=1e-5)
    assert ("The pressure is '0'" in str(row["warnings"])) == ("pressure" in content)
