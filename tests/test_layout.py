import ast
import graphlib
import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "thermo_latini"
ROOMS = [
    "cli",
    "api",
    "adapter",
    "properties",
    "tables",
    "fitting",
    "liquids",
    "phases",
    "conditions",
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
        *([] if room in ("adapter", "properties", "methods", "compounds") else ["thermo"]),
    }
    for path in (PACKAGE / room).glob("*.py"):
        imported = re.findall(
            r"^\s*(?:from|import) (thermo_latini\.\w+|\w+)", path.read_text(encoding="utf-8"), re.M
        )
        assert barred.isdisjoint(imported), path


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)


MODULES = {module_name(path): path for path in PACKAGE.rglob("*.py") if path.stem != "__init__"}


def imported_by(path):
    """Return the modules of ours that a file imports, for type checking or late as well."""
    names = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return names & MODULES.keys()


def test_no_modules_import_each_other_in_a_circle():
    imports = {name: imported_by(path) for name, path in MODULES.items()}
    assert set(graphlib.TopologicalSorter(imports).static_order()) == MODULES.keys()


@pytest.mark.parametrize(
    "room", ["adapter", "fitting", "liquids", "phases", "methods", "properties"]
)
def test_no_code_asks_which_kind_a_liquid_is(room):
    asking = r"(?:isinstance|type)\([\w.]*\bkind\b|kinds\.products|kinds import products"
    for path in (PACKAGE / room).glob("*.py"):
        assert not re.findall(asking, path.read_text(encoding="utf-8")), path
