import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "thermo_latini"
ROOMS = [
    "cli",
    "api",
    "adapter",
    "viscosity",
    "tables",
    "fitting",
    "liquids",
    "methods",
    "names",
    "kinds",
    "compounds",
    "equations",
    "data",
]


@pytest.mark.parametrize("room", ROOMS)
def test_imports_run_one_way(room):
    above = [f"thermo_latini.{name}" for name in ROOMS[: ROOMS.index(room)]]
    barred = {
        "validation",
        *above,
        *([] if room in ("adapter", "viscosity", "methods", "compounds") else ["thermo"]),
    }
    for path in (PACKAGE / room).glob("*.py"):
        imported = re.findall(
            r"^\s*(?:from|import) (thermo_latini\.\w+|\w+)", path.read_text(encoding="utf-8"), re.M
        )
        assert barred.isdisjoint(imported), path
