"""The `properties` command, `batch --properties`, and a datasheet from its file to a table."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from CoolProp.CoolProp import PropsSI

KEYS = {"k_W_mK": "L", "mu_Pa_s": "V", "Cp_J_kgK": "C", "rho_kg_m3": "D", "Pr": "Prandtl"}


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def check(row, fluid, T, P=3e5, within=0.02):
    for field, key in KEYS.items():
        assert float(row[field]) == pytest.approx(PropsSI(key, "T", T, "P", P, fluid), rel=within)


def test_each_format_has_the_values(cli):
    command = ("properties", "Therminol 66", "-T", "100:200:100C", "-P", "3bar")
    assert cli(*command, "-o", "oil.xlsx", "--plot", "oil.png").status == 0
    header, *cells = openpyxl.load_workbook("oil.xlsx").active.values
    in_workbook = [dict(zip(header, row, strict=True)) for row in cells]
    for rows in (rows_of(cli(*command, "--csv").out), cli(*command, "--json").json, in_workbook):
        for row, T in zip(rows, (373.15, 473.15), strict=True):
            check(row, "INCOMP::T66", T)
            assert float(row["low_mu_Pa_s"]) < float(row["mu_Pa_s"]) < float(row["high_mu_Pa_s"])
    assert Path("oil.png").read_bytes().startswith(b"\x89PNG")


def test_a_range_past_freezing_and_boiling_keeps_its_good_rows(cli):
    command = ("properties", "benzene", "-T", "-20:340:60C", "-P", "1bar")
    rows = rows_of(cli(*command, "--csv").out)
    assert [bool(row["warnings"]) for row in rows[:3]] == [True, False, True]
    assert "critical temperature" in rows[-1]["error"] and rows[-1]["Pr"] == ""
    check(rows[1], "benzene", 313.15, 1e5)
    lines = cli(*command).out.splitlines()
    assert max(map(len, lines)) <= 80
    assert [line.rstrip().endswith("]") for line in lines[3:6]] == [True, False, True]


def test_no_good_row_is_an_error(cli):
    status, _, err = cli("properties", "R134a", "-T", "400:500")
    assert status != 0 and "critical temperature" in err


def test_own_values_are_read_in_their_units(cli):
    own = ("--SG", "0.87", "--nu", "40C,68cSt", "--nu", "100C,8.7cSt", "--Cp", "40C,2kJ/(kg K)")
    (row,) = cli("properties", "Lube 7", "-T", "40C", *own, "--json").json
    assert row["mu_Pa_s"] / row["rho_kg_m3"] == pytest.approx(68e-6, rel=1e-4)
    assert row["Cp_J_kgK"] == pytest.approx(2000.0)


def test_batch_adds_the_fields_and_replaces_them_on_a_second_run(cli):
    Path("in.csv").write_text("fluid,T_K,P_bar\nwater,330,3\nheavy cream,300,\nnosuch,300,\n")
    first = cli("batch", "in.csv", "--properties").out
    water, cream, unknown = rows_of(first)
    check(water, "water", 330.0, within=0.005)
    assert cream["Pr"] == "" and "mu= or nu=" in cream["warnings"] and unknown["error"]
    Path("out.csv").write_text(first)
    assert cli("batch", "out.csv", "--properties").out == first
    assert cli("batch", "out.csv").out == cli("batch", "in.csv").out


def test_from_a_datasheet_to_a_table(cli):
    lines = ["T (°C),k (W/m K),Viscosity (cP),Specific heat (kJ/kg K),Density (kg/l)"]
    for t in (20, 80, 140, 200, 260):
        k, mu, Cp, rho = (PropsSI(key, "T", t + 273.15, "P", 1e6, "INCOMP::T66") for key in "LVCD")
        lines.append(f"{t},{k:.4f},{1e3 * mu:.3f},{Cp / 1e3:.3f},{rho / 1e3:.3f}")
    Path("oil.csv").write_text("\n".join(lines), encoding="utf-8")
    said = cli("fit", "oil.csv", "--fluid", "Plant oil 7", "--save", "oil.json").out
    assert all(f"({name}): AARD" in said for name in ("mu", "Cp", "rho"))
    (row,) = cli("properties", "Plant oil 7", "--fit", "oil.json", "-T", "170C", "--json").json
    check(row, "INCOMP::T66", 443.15, within=0.05)


def test_without_a_pressure_a_row_above_the_boiling_point_says_so(cli):
    rows = cli("properties", "water", "-T", "90C", "-T", "110C", "--json").json
    assert ["It boils" in row["notes"] for row in rows] == [False, True]
