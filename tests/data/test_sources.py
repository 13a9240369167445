"""The page of sources and the NOTICE agree with the headers of the package's tables."""

import json
import re
from pathlib import Path

import pytest

from thermo_latini import data

ROOT = Path(__file__).parents[2]
FILES = sorted(path for path in data.FOLDER.iterdir() if path.suffix in (".csv", ".json"))
PAGE = (ROOT / "docs" / "sources.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| `(\S+)` \|(.*)", PAGE.partition("## Measurements that")[0], re.M)
WAYS = ["model-transcribed", "model-recalled", "model-written", "another program"]
CREDITED = [
    *("CoolProp", "salty", "ILTransR", "yamdb", "lbh15", "MOOSE", "TRANSFORM", "TUAS", "phasekit"),
    *("FuelLib", "choupo", "absorptionlib", "EnergyPlus", "USDA", "DielectricFluid.com", "CARNOT"),
    *("KasperCalc", "SharpFluids", "ThermoCycle", "System Advisor Model"),
]


def said_in(path):
    """Return what a file says of its origin: its header, and its rows' sources."""
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".json":
        return " ".join(json.loads(text).get(key, "") for key in ("about", "source"))
    header = " ".join(re.findall(r"^# (.*)", text, re.M))
    return " ".join([header, *(row.get("source", "") for row in data.table(path.stem))])


def test_each_file_has_one_row():
    assert [name for name, _ in ROWS] == [path.name for path in FILES]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_row_says_what_the_file_says(path):
    row, said = dict(ROWS)[path.name], said_in(path)
    in_the_file = [word for word in (*WAYS, *CREDITED, "CC BY 4.0") if word in said]
    # A list of names may mention CoolProp only to say what that lacks.
    lacking = [word for word in in_the_file if word not in row and word != "CoolProp"]
    assert lacking == []
    assert ("computed" in row) == ("validation/training/" in said)


def test_the_notice_credits_every_source_and_ships():
    notice = (ROOT / "NOTICE").read_text(encoding="utf-8")
    assert [name for name in (*CREDITED, "Bilodeau") if name not in notice] == []
    assert '"NOTICE"' in (ROOT / "pyproject.toml").read_text(encoding="utf-8")
