import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl

TOLUENE = PropsSI("L", "T", 298.15, "P", 101325, "Toluene")
MEASURED = "T_K,k_W_mK\n" + "".join(
    f"{T},{PropsSI('L', 'T', T, 'Q', 0, 'Toluene')}\n" for T in range(280, 381, 20)
)


@pytest.mark.parametrize("T", ["298.15", "298.15K", "25C", "25 °C", "77F"])
def test_temperatures(cli, T):
    result = cli("estimate", "toluene", "-T", T, "--json").json
    assert (result["k"], result["method"]) == (pytest.approx(TOLUENE, rel=1e-3), "REFPROP_FIT")


@pytest.mark.parametrize(
    ("P", "Pa"),
    [("2e7", 2e7), ("20MPa", 2e7), ("200 bar", 2e7), ("1barg", 201325), ("14.6959488psi", 101325)],
)
def test_pressures(cli, P, Pa):
    assert cli("estimate", "toluene", "-T", "300", "-P", P, "--json").json["P"] == pytest.approx(Pa)


def test_a_range_as_a_table_and_as_csv(cli):
    rows = list(
        csv.DictReader(cli("estimate", "toluene", "-T", "-25C:25C:25", "--csv").out.splitlines())
    )
    assert [row["T_K"] for row in rows] == ["248.15", "273.15", "298.15"]
    assert float(rows[2]["k_W_mK"]) == pytest.approx(TOLUENE, rel=1e-3)
    assert "25.00      0.1304" in cli("estimate", "toluene", "-T", "-25C:25C:25").out


def test_a_mixture_and_the_users_data(cli):
    result = cli(
        "estimate", "water=70, 1,2-propanediol=30", "--basis", "mass", "-T", "300", "--json"
    ).json
    assert result["k"] == pytest.approx(
        PropsSI("L", "T", 300, "P", 1e5, "INCOMP::MPG[0.3]"), rel=0.03
    )
    for options, k in [
        (["--reference", "25C,150mW/mK"], 0.15),
        (["--coefficients", "0.2,0"], 0.2),
        (["--A", "0.11", "--a", "0"], 0.11),
        (["--groups", "-CH3:2,>CO:1", "--Tb", "25C"], 0.155),
    ]:
        assert cli("estimate", "toluene", "-T", "25C", *options, "--json").json[
            "k"
        ] == pytest.approx(k)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["toluene", "-T", "700"], "critical"),
        (["toluene", "-T", "nan"], "not a temperature"),
        (["toluene", "-T", "25,5C"], "not a temperature"),
        (["toluene", "-T", "300X"], "no unit of temperature"),
        (["toluene", "-T", "400:300"], "must rise"),
        (["toluene", "-T", "300:400:1e-9"], "limit"),
        (["[bold]x[/]", "-T", "300"], "Unknown fluid '[bold]x[/]'"),
        (["water=0.5, ethanol=0.5", "-T", "300"], "basis"),
        (["water=0.5, ethanol", "-T", "300"], "no fraction"),
        (["water=0.5, ethanol=0.6", "-T", "300", "--basis", "mass"], "sum to 1.1"),
        (["toluene", "-T", "300", "--fit", "none.json"], "Cannot read"),
    ],
)
def test_an_error_is_one_line(cli, arguments, cause):
    status, out, err = cli("estimate", *arguments)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert cause in err


def test_the_program_keeps_warnings_out_of_its_json():
    command = [sys.executable, "-m", "thermo_latini", "estimate", "benzene", "-T", "270", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout.startswith("{") and done.stderr.startswith(
        "warning: T = 270 K is below the melting"
    )


@pytest.mark.parametrize("command", ["estimate", "compare", "fit", "batch", "export"])
def test_help_has_examples(cli, command):
    assert f"thermo-latini {command} " in cli(command, "--help").out.split("Examples")[1]


def test_compare(cli):
    Path("lab.csv").write_text(MEASURED, encoding="utf-8")
    methods = cli("compare", "toluene", "--measured", "lab.csv", "--plot", "c.svg", "--json").json[
        "methods"
    ]
    by_name = {method["method"]: method for method in methods}
    assert methods[0]["method"] == "REFPROP_FIT" and methods[0]["measured_aard"] < 0.1
    assert (
        by_name["LATINI"]["low"] < by_name["LATINI"]["k"]
        and "predictive" in by_name["LATINI"]["validated_on"]
    )
    assert "27 refrigerants" in by_name["MEHMADI_KARTALAIE"]["reason"]
    assert "measured" in Path("c.svg").read_text(encoding="utf-8")
    assert (
        "JAMIESON: JAMIESON is a binary rule"
        in cli("compare", "R407C", "-T", "250:300", "--plot", "b.png").out
    )


def test_fit(cli):
    Path("lab.csv").write_text(MEASURED, encoding="utf-8")
    result = cli(
        "fit", "lab.csv", "--fluid", "toluene", "--json", "--save", "f.json", "--plot", "f.png"
    ).json
    assert result["A"] == pytest.approx(
        PropsSI("L", "T", 0.618034 * 591.75, "Q", 0, "Toluene"), rel=0.005
    )
    assert tl.load_fit("f.json").a == result["a"] and Path("f.png").read_bytes().startswith(
        b"\x89PNG"
    )
    assert "overwrite" in cli("fit", "lab.csv", "--fluid", "toluene", "--save", "./lab.csv").err
    assert Path("lab.csv").read_text(encoding="utf-8") == MEASURED


def test_fit_of_a_binary_follows_the_files_order_of_components(cli):
    Path("mix.csv").write_text(
        "name1,name2,w1,T_K,k_W_mK\n"
        + "".join(f"ethanol,water,{w},300,{k}\n" for w, k in [(0, 0.6), (0.25, 0.4625), (1, 0.2)]),
        encoding="utf-8",
    )
    result = cli(
        "fit", "mix.csv", "--fluid", "water", "--fluid", "ethanol", "--json", "--plot", "m.png"
    ).json
    assert result["constant"] == pytest.approx(0.5)


def test_a_missing_extra_says_what_to_install(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "pip install matplotlib" in cli("compare", "toluene", "--plot", "c.png").err


def test_export_serves_stock_thermo_and_the_kdb_polynomial(cli):
    result = cli("export", "R134a", "-T", "-40C:50C", "--json").json
    stock = thermo.ThermalConductivityLiquid()
    stock.add_correlation(**result["add_correlation"])
    T = np.linspace(233.15, 323.15, 201)
    reference = PropsSI("L", "T", T, "Q", 0, "R134a")
    assert [stock.T_dependent_property(t) for t in T] == pytest.approx(reference, rel=0.005)
    error = 100 * np.abs(np.polyval(result["kdb"][::-1], T) / tl.conductivity("R134a", T) - 1).max()
    assert result["kdb_error"] == pytest.approx(error, rel=1e-3)
    assert "add_correlation(name=" in cli("export", "water=1, MEG=99", "--basis", "mass").out
