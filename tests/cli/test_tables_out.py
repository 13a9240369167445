"""What the commands print beside k: warnings, tables of T by P, an export's terms, a plot's units."""

import csv
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI


def test_warnings_are_the_last_column_and_each_rows_own(cli):
    Path("in.csv").write_text("fluid,T_C\nbenzene,0\nbenzene,20\n", encoding="utf-8")
    in_unit = ["--k-unit", "mW/(m K)"]
    batch = cli("batch", "in.csv", *in_unit).out
    for text in (batch, cli("estimate", "benzene", "-T", "0:20:20C", "--csv", *in_unit).out):
        header, cold, warm = csv.reader(text.splitlines())
        assert (header[-2:], warm[-1]) == (["high_mW_mK", "warnings"], "")
        assert cold[-1].startswith("T = 273.15 K is below the melting point")
    Path("out.csv").write_text(batch, encoding="utf-8")
    assert cli("batch", "out.csv", *in_unit).out == batch


def test_several_pressures_give_a_table(cli):
    arguments = ["estimate", "toluene", "-T", "300:340:20", "-P", "1bar", "-P", "200bar"]
    k = [[PropsSI("L", "T", T, "P", P, "Toluene") for P in (1e5, 2e7)] for T in (300, 320, 340)]
    assert cli(*arguments, "--json").json["k"] == [pytest.approx(row, rel=0.01) for row in k]
    _, header, _, middle, *_ = cli(*arguments).out.splitlines()
    assert header.split() == ["T,", "K", "1", "bar", "200", "bar"]
    assert [float(middle.split()[i]) for i in (1, 5)] == pytest.approx(k[1], rel=0.01)
    rows = list(csv.DictReader(cli(*arguments, "--csv").out.splitlines()))
    assert (len(rows), rows[4]["T_K"], float(rows[4]["P_Pa"])) == (6, "320", 2e7)
    assert float(rows[4]["k_W_mK"]) == pytest.approx(k[1][1], rel=0.01)


def test_an_export_states_its_terms(cli):
    arguments = ["export", "water=60, ethylene glycol=40", "--basis", "mass", "-T", "260:340"]
    for text in (" ".join(cli(*arguments).out.split()), str(cli(*arguments, "--json").json)):
        for term in (
            "40% ethylene glycol",
            "from 260 to 340 K",
            "90% interval",
            "Do not extrapolate",
        ):
            assert term in text


@pytest.mark.parametrize(
    ("arguments", "unit"),
    [
        (["compare", "toluene", "-T", "50F:150F"], "°F"),
        (["fit", "in.csv", "--fluid", "toluene"], "°C"),
    ],
)
def test_a_plot_has_the_users_unit_of_temperature(cli, arguments, unit):
    Path("in.csv").write_text("T_C,k_W_mK\n10,0.1346\n40,0.1262\n70,0.118\n", encoding="utf-8")
    assert cli(*arguments, "--plot", "k.svg").status == 0
    drawn = Path("k.svg").read_text(encoding="utf-8")
    assert f"<!-- T, {unit} -->" in drawn and "<!-- 60 -->" in drawn and "<!-- 300 -->" not in drawn


def started_with(action):
    """Return how the command ends when `action` happens as it is about to load thermo."""
    Path("sitecustomize.py").write_text(
        f"""
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts without it.
class Finder:
    def find_spec(self, name, *where):
        if name == "thermo":
            {action}
sys.meta_path.insert(0, Finder())
""",
        encoding="utf-8",
    )
    command = [sys.executable, "-m", "thermo_latini", "estimate", "toluene", "-T", "300"]
    path = os.pathsep.join([os.getcwd(), *sys.path])
    done = subprocess.run(
        command, capture_output=True, text=True, env=os.environ | {"PYTHONPATH": path}
    )
    return done.returncode, done.stderr.splitlines()


def test_ctrl_c_while_loading_is_one_line():
    action = "signal.raise_signal(signal.SIGINT)"
    assert started_with(action) == (128 + signal.SIGINT, ["error: Interrupted."])


def test_running_out_of_memory_is_one_line(cli, monkeypatch):
    status, lines = started_with("raise MemoryError")
    assert status == 1 and len(lines) == 1 and "memory ran out" in lines[0]
    monkeypatch.setattr("thermo_latini.tables.source.load", lambda path: bytearray(2**62))
    assert cli("batch", "in.csv")[::2] == (1, lines[0] + "\n")
