"""Warnings of the columns that are not read, and yet could change the result.

Units, percent signs and repeated labels show that in any language.
"""

import re
from collections import Counter
from typing import Any

from thermo_latini.tables import decimals, naming, roles, units
from thermo_latini.tables.headers import Column, component_in, may_be_the_liquids, name_and_unit
from thermo_latini.tables.source import is_blank
from thermo_latini.tables.table import Table

_LOOKS_LIKE = {
    "T": "a temperature",
    "P": "a pressure",
    "k": "a conductivity",
    "x": "a concentration",
}
_MOST_LABELS = 8
_STATED_PRESSURE = re.compile(
    rf"({units.NUMBER})\s*([kMG]?Pa|barg?|psi[ag]?|atm)\b|\b([kMG]?Pa|barg?|psi[ag]?|atm)\W+({units.NUMBER})"
)
_WORTH_A_COLUMN = 5e5
"""A pressure in a table's title is warned of from this many Pa."""


def _role_by_units(heading: Any, first_cell: Any) -> str | None:
    """Return what a column looks like from a percent sign or a unit of pressure, wherever that stands."""
    parts = decimals.split(first_cell) if isinstance(first_cell, str) else None
    in_cell = parts.unit if parts else ""
    if units.mentions_pressure(f"{heading} {in_cell}"):
        return "P"
    return "x" if re.search("[%％]", f"{heading} {in_cell}") else None


def _labels(cells: list[Any]) -> list[str]:
    """Return a column's labels, if it has a few that repeat."""
    counts = Counter(str(cell).strip() for cell in cells if not is_blank(cell))
    if not 1 < len(counts) <= _MOST_LABELS or any(map(decimals.is_number, counts)):
        return []
    # A label may be written only on the first row of its group.
    return list(counts) if len(counts) < len(cells) else []


def meaning_of_share(table: Table, column: Column) -> str:
    """Return what a column of fractions means if it is read beside a column of fluids."""
    if naming.is_water(column.subject or component_in(column.heading)):
        return "the share of water in the fluid"
    if column.subject and naming.is_fluid(column.subject):
        return f"the share of {column.subject}, whose rest is the row's fluid or else water"
    has_solvent = any(c.role == "solvent" and c not in table.naming for c in table.candidates)
    return f"the strength of the fluid in {'its solvent' if has_solvent else 'water'}"


def _of_quantity(table: Table, column: Column, first_cell: Any) -> str:
    role, form = column.role, table.form
    instead = f", since {table.columns[role].heading!r} is" if role in table.columns else ""
    warning = f"Column {column.heading!r} looks like {_LOOKS_LIKE[role]}, and is not used{instead}."
    parts = decimals.split(str(first_cell))
    is_molality = role == "x" and column.plainness == roles.RELATED
    if parts is None or is_molality or (role == "x" and not table.takes_strength):
        return warning
    needs_basis = role == "x" and not (column.basis or form.basis)
    advice = form.choosing(table.header, {role: column.place}, "mass" if needs_basis else "")
    if role != "x" and not (column.unit or parts.unit or form.units.get(role)):
        advice += f", and its unit as in {form.unit(role, units.SI[role].symbol)}"
    what = f"as {meaning_of_share(table, column)}" if role == "x" else "instead" if instead else ""
    return f"{warning} To use it{f' {what}' if what else ''}, {advice}."


def _of_column(table: Table, place: int, splits_a_fit: bool) -> str | None:
    heading, cells = table.header[place], [row[1][place] for row in table.rows[:10_000]]
    first_cell = next((cell for cell in cells if not is_blank(cell)), None)
    if first_cell is None:
        return None
    if any(column.heading == heading for column in table.columns.values()):
        return f"Column {place + 1} is headed {heading!r} too, and its values are not used."
    column = next((column for column in table.candidates if column.place == place), None)
    if column is None:
        role, unit = _role_by_units(heading, first_cell), name_and_unit(str(heading))[2]
        column = Column(place, str(heading), role or "", unit=unit)
    if column.role in roles.settled(table.form):
        return None
    if _is_a_rival(table, column):
        return _of_quantity(table, column, first_cell)
    return _of_flow(table, column) or _of_names(table, column, cells if splits_a_fit else [])


def _is_a_rival(table: Table, column: Column) -> bool:
    """Return whether an unused column is of a quantity that would change the result."""
    if column.role == "k":
        return "k" in table.columns and may_be_the_liquids(column)
    return column.role in _LOOKS_LIKE


def _of_flow(table: Table, column: Column) -> str | None:
    is_passed_over = table.takes_strength or naming.is_a_utility(column.subject)
    if column.role == "flow" and is_passed_over and naming.is_fluid(column.subject or "-"):
        return f"Column {column.heading!r} looks like the flow of a component, and is not used."
    return None


def _of_names(table: Table, column: Column, of_a_fit: list[Any]) -> str | None:
    """Return the warning of a column that may name the fluids; `of_a_fit` holds a fit's cells."""
    advice = table.form.choosing(table.header, {"fluid": column.place})
    if of_a_fit and (labels := _labels(of_a_fit)):
        return (
            f"Column {column.heading!r} has the labels {', '.join(labels)[:200]}, whose rows are all "
            f"taken together. If they are fluids, {advice}."
        )
    if column.role in naming.ROLES and table.naming and naming.holds_fluids(column, table.rows):
        return (
            f"Column {column.heading!r} names fluids too, and is not used, since "
            f"{table.naming[0].heading!r} is. To use it instead, {advice}."
        )
    return None


def _of_title(table: Table) -> list[str]:
    numeric = [text for text in table.above if sum(map(decimals.is_number, text.split())) > 1]
    block = [text for text in numeric if decimals.is_number(text.split()[-1])]
    warnings = (
        [f"The numbers above the header, from {block[0][:80]!r} on, are not used."]
        if block[1:]
        else []
    )
    for text in table.above if "P" not in table.columns else ():
        for found in _STATED_PRESSURE.finditer(text):
            unit = units.unit("P", found[2] or found[3])
            if unit.to_si(float(found[1] or found[4])) > _WORTH_A_COLUMN:
                warnings.append(
                    f"The pressure above the header, in {text[:80]!r}, is not used; give it a column."
                )
    return warnings


def warnings(table: Table) -> list[str]:
    """Return a warning for each column, and each line above the header, that may matter."""
    splits_a_fit = not table.columns.keys().isdisjoint(units.MEASURED)
    places = [place for place in table.unused_places() if place not in table.harmless]
    found = [warning for place in places if (warning := _of_column(table, place, splits_a_fit))]
    for column in (column for column in table.naming if column.role in naming.INCIDENTAL):
        found.append(f"No column is headed as the fluid, so {column.heading!r} is taken for it.")
    return found + _of_title(table)
