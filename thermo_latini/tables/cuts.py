"""The columns that describe petroleum fractions in a table of streams: Tb, and SG or API."""

import re
from typing import Any

from thermo_latini.compounds import blends, products
from thermo_latini.compounds.identity import identify
from thermo_latini.errors import ConductivityError, UnknownName
from thermo_latini.tables import headers
from thermo_latini.tables.headers import Column
from thermo_latini.tables.source import Row
from thermo_latini.tables.table import Table

_HEADINGS = {
    "Tb": r"tb|nbp|m[ae]{1,2}bp|(?:mean|average|meanaverage|normal)?boiling(?:point|temperature)",
    "SG": r"(?:sg|specificgravity)(?:(?:at)?60f?(?:60f?)?)?",
    "API": r"api(?:gravity)?",
}


def add_columns(table: Table) -> None:
    """Give a table those of the three columns that it has."""
    for place, cell in enumerate(table.header):
        if not isinstance(cell, str) or len(cell) > 200:
            continue
        name, kind, unit = headers.name_and_unit(cell)
        for role, pattern in _HEADINGS.items():
            is_T = role == "Tb"
            if re.fullmatch(pattern, re.sub(r"[\W_]", "", (name if is_T else cell).lower())):
                column = Column(
                    place, cell, "T" if is_T else role, unit=unit if kind == "T" and is_T else None
                )
                table.aside.setdefault(role, column)


def _is_cut(name: Any) -> bool:
    """Return whether a name is a typical cut's or the user's own. A known compound needs no columns."""
    if not isinstance(name, str) or blends.blend(name):
        return False
    try:
        return products.cut(identify(name).name) is not None
    except UnknownName:
        return True


def constants(table: Table, row: Row, fluid: Any) -> dict[str, float]:
    """Return the row's boiling point and gravity, if its fluid is a petroleum fraction."""
    if not (table.aside and _is_cut(fluid)):
        return {}
    found = {role: table.number(row, role) for role in table.aside}
    if found.get("Tb") is not None and not table.aside["Tb"].unit:
        heading = table.aside["Tb"].heading
        raise ConductivityError(f"Column {heading!r} has no unit; write it as Tb_K or Tb_C.")
    return {role: value for role, value in found.items() if value is not None}
