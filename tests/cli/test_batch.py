import csv
import os
from pathlib import Path

import openpyxl
import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.tables import writing

TABLE = """tag,fluid,T (°C),P_bar,method,basis
=1+1,toluene,25,200,,
@a,R134a,-10,,,
b,"water=50, ethanol=50",20,,,mass
c,=cmd(),20,,,
d,toluene,500,,,
e,toluene,warm,,,
f,water,20,,LATINI,
g,benzene,0,,,
h,,20,,,
i,1,2-dichloroethane,20,,,,x
"""


@pytest.fixture
def table():
    Path("in.csv").write_text(TABLE, encoding="utf-8")
    return "in.csv"


def test_bad_rows_get_their_reason_and_the_rest_go_on(cli, table):
    outcome = cli("batch", table, "-o", "out.csv")
    rows = list(csv.DictReader(Path("out.csv").read_text(encoding="utf-8").splitlines()))
    assert (
        outcome.status == 0 and "4 with a value, 1 of them with a warning; 6 failed" in outcome.err
    )
    assert float(rows[0]["k_W_mK"]) == pytest.approx(
        PropsSI("L", "T", 298.15, "P", 2e7, "Toluene"), rel=0.02
    )
    assert [row["result_method"] for row in rows[:3]] == ["REFPROP_FIT", "REFPROP_FIT", "AQUEOUS"]
    causes = [
        "",
        "",
        "",
        "Unknown fluid",
        "critical",
        "not a number",
        "815",
        "",
        "no fluid",
        "put quotes",
    ]
    for row, cause in zip(rows, causes, strict=True):
        assert cause in row["error"] and bool(row["k_W_mK"]) != bool(cause)
    assert "Warning: T = 273.15 K is below the melting point" in rows[7]["notes"]


def test_formulas_stay_text(cli, table):
    rows = list(csv.reader(cli("batch", table).out.splitlines()))
    assert [rows[1][0], rows[2][0], rows[2][2], rows[4][1]] == ["'=1+1", "'@a", "-10", "'=cmd()"]
    cli("batch", table, "-o", "out.xlsx")
    cell = openpyxl.load_workbook("out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert cli("batch", table, "--json").json[0]["tag"] == "=1+1"


def test_the_input_is_never_overwritten(cli, table):
    os.link(table, "twin.csv")
    for output in (table, "twin.csv"):
        outcome = cli("batch", table, "-o", output)
        assert outcome.status == 1 and "overwrite" in outcome.err
    assert Path(table).read_text(encoding="utf-8") == TABLE


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else():
    def rows():
        yield ["first"]
        raise KeyboardInterrupt

    Path("out.csv").write_text("old", encoding="utf-8")
    with pytest.raises(KeyboardInterrupt):
        writing.write(Path("out.csv"), rows())
    assert (os.listdir(), Path("out.csv").read_text(encoding="utf-8")) == (["out.csv"], "old")


def test_a_table_with_no_good_row_fails(cli):
    Path("in.csv").write_text("fluid,T_K\ntoluene,300\n", encoding="utf-8")
    outcome = cli("batch", "in.csv", "--method", "LATTINI")
    assert outcome.status == 1 and "Did you mean LATINI" in outcome.err


def test_workers_give_the_same_rows_in_the_same_order():
    fluids = [f"SMILES={'C' * i}O{'C' * j}" for i in range(1, 35) for j in range(35)]
    rows = [{"fluid": fluid, "T": T} for T in (300.0, 700.0) for fluid in fluids]
    alone, shared = ([repr(result) for result in tl.batch(rows, workers=n)] for n in (1, 2))
    assert alone == shared and len(shared) == len(rows)
