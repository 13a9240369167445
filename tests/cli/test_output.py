"""Results in the user's units, and files that are written whole or not at all."""

import csv
import json
import os
import signal
import stat
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest

PROGRAM = [sys.executable, "-m", "thermo_latini"]
posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and devices")


@pytest.fixture
def table():
    Path("in.csv").write_text(
        "tag;fluid;T_C;flow\n007;toluene;25,0;12\n# 2;water;25;1.5\n", encoding="utf-8"
    )
    return "in.csv"


@pytest.mark.parametrize(
    ("unit", "shown"),
    [("mW/(m K)", "130.4"), ("Btu/(h ft F)", "0.07534"), ("kcal/(m h C)", "0.1121")],
)
def test_the_users_units(cli, unit, shown):
    out = cli("estimate", "toluene", "-T", "77F", "-P", "1atm", "--k-unit", unit).out
    assert out.startswith(f"toluene at 77 °F and 1 atm: k = {shown} {unit[:3]}")
    assert shown in cli("compare", "toluene", "--k-unit", unit).out


def test_csv_and_json_keep_their_fields(cli, table):
    options = ["--k-unit", "mW/(m K)", "--json"]
    result, rows = (
        cli("estimate", "toluene", "-T", "25C", *options).json,
        cli("batch", table, *options).json,
    )
    assert [result["T"], result["k"], result["k_mW_mK"]] == pytest.approx(
        [298.15, 0.1304, 130.4], 1e-3
    )
    assert [rows[0]["k_W_mK"], rows[0]["k_mW_mK"]] == pytest.approx([0.1304, 130.4], 1e-3)


@pytest.mark.parametrize("fluid", ["toluene", "R407C", "SMILES=" + "C" * 90])
def test_compare_fits_80_columns(cli, fluid):
    assert max(map(len, cli("compare", fluid).out.splitlines())) <= 80


def test_formats_modes_and_numbers(cli, table):
    Path("out.json").write_text("old", encoding="utf-8")
    os.chmod("out.json", 0o600)
    before = stat.S_IMODE(os.stat("out.json").st_mode)
    cli("batch", table, "-o", "out.json")
    assert [row["tag"] for row in json.loads(Path("out.json").read_text(encoding="utf-8"))] == [
        "007",
        "# 2",
    ]
    assert stat.S_IMODE(os.stat("out.json").st_mode) == before
    cli("batch", table, "-o", "out.xlsx")
    assert [cell.value for cell in openpyxl.load_workbook("out.xlsx").active[2][:4]] == [
        "007",
        "toluene",
        25,
        12,
    ]


def test_its_own_output_is_read_again(cli, table):
    first = cli("batch", table, "--k-unit", "mW/mK").out
    Path("again.csv").write_text(first, encoding="utf-8")
    assert cli("batch", "again.csv", "--k-unit", "mW/mK").out == first


def test_a_concentration_and_a_tag_beside_the_fluid(cli):
    Path("in.csv").write_text(
        "Name,Medium,wt%,T_C\nTEG,ethylene glycol,30,20\nMEA,,,20\n", encoding="utf-8"
    )
    outcome = cli("batch", "in.csv")
    glycol, empty = csv.DictReader(outcome.out.splitlines())
    assert float(glycol["k_W_mK"]) == pytest.approx(0.465, rel=0.02)  # Melinder's table
    assert "no fluid" in empty["error"] and "Column 'Name' names fluids too" in outcome.err


@pytest.mark.parametrize("name", ["out.xls", "out.pdf", "no/out.csv", "x" * 300 + ".csv", "."])
def test_a_bad_output_name_is_one_line(cli, table, name):
    status, _, err = cli("batch", table, "-o", name)
    assert (status, err.count("\n"), os.listdir()) == (1, 1, [table])


@posix
def test_a_full_disk_is_one_line():
    with open("/dev/full", "w", encoding="utf-8") as full:
        done = subprocess.run(
            [*PROGRAM, "estimate", "water", "-T", "300"], stdout=full, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1) and b"No space" in done.stderr


SEARCHING = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts without it.
sys.argv[0] = "thermo-latini"
from thermo_latini.cli import startup
from thermo_latini.molecules import searched
startup.loaded()
from rdkit import Chem
mol, query = Chem.MolFromSmiles("C" * 400), Chem.MolFromSmarts("[CX4H2]~*~*~*~*")
for _ in range(20):
    try:
        print("searching", flush=True)
        for _ in range(10_000):
            assert len(searched(lambda: mol.GetSubstructMatches(query))) == 396
        raise SystemExit("An interrupt was lost.")
    except KeyboardInterrupt:
        pass
"""


@posix
def test_an_interrupt_is_never_lost_in_a_search():
    with subprocess.Popen([sys.executable, "-c", SEARCHING], stdout=subprocess.PIPE) as child:
        for _ in child.stdout:
            time.sleep(0.01)
            child.send_signal(signal.SIGINT)
    assert child.returncode == 0


AS_A_LIBRARY = """
import signal
calls = []
signal.pthread_sigmask = lambda *arguments: calls.append(arguments)
handler = signal.getsignal(signal.SIGINT)
import thermo_latini as tl
from thermo_latini.molecules import searched
tl.conductivity("SMILES=CCCCOC(=O)CCF", 300.0)
searched(lambda: calls.append("search"))
assert calls == ["search"] and signal.getsignal(signal.SIGINT) is handler, calls
"""


def test_a_program_that_imports_the_package_keeps_its_signals():
    assert subprocess.run([sys.executable, "-c", AS_A_LIBRARY]).returncode == 0
