"""Which column is read as what: the one that the user chose, or else the one whose heading says so."""

from collections.abc import Sequence
from typing import Any

from thermo_latini.errors import ConductivityError, choose
from thermo_latini.tables import headers, naming
from thermo_latini.tables.form import Form
from thermo_latini.tables.grid import Grid
from thermo_latini.tables.headers import RELATED, Column

CHOSEN = -1
"""The `plainness` of a column that the user chose."""
CHOOSABLE = (
    "T",
    "P",
    "k",
    "u",
    "x",
    "fluid",
    "cas",
    "smiles",
    "inchi",
    "name",
    "sample",
    "stream",
    "phase",
    "vapour",
    "method",
    "mixing",
    "basis",
    "pressure_method",
    "Tb",
    "SG",
    "API",
)
_UNIT_KINDS = {"T": "T", "Tb": "T", "P": "P", "k": "k", "u": "k"}
_FIRST_WILL_DO = ("u", "x", "stream", "phase", "vapour", "Tb", "SG", "API")
"""The roles for which a second column is no cause to ask the user."""


def settled(form: Form) -> dict[str, str]:
    """Return the user's choice of column for each role that has one; "" switches the role off."""
    return {
        choose("role of a column", role, CHOOSABLE): "" if text is None else str(text).strip()
        for role, text in form.columns.items()
    }


def positions_of_numbers(form: Form) -> list[int]:
    """Return the places of T and k, where the user chose those columns by position."""
    texts = (text for role, text in settled(form).items() if role in ("T", "k"))
    return [int(text) - 1 for text in texts if text.isdecimal() and 0 < float(text) < 1e5]


def _place_of(header: Sequence[Any], text: str) -> int | None:
    """Return the column with this heading, with or without its unit; or else at this position."""
    texts = {place: str(cell).strip() for place, cell in enumerate(header) if cell is not None}
    for shorten in (str, lambda own: headers.name_and_unit(own)[0].strip()):
        places = [p for p, own in texts.items() if shorten(own).casefold() == text.casefold()]
        if len(places) == 1:
            return places[0]
    return int(text) - 1 if text.isdecimal() and len(text) < 6 and int(text) - 1 in texts else None


def _chosen(header: Sequence[Any], role: str, text: str) -> Column | None:
    place = _place_of(header, text)
    if place is None:
        return None
    heading = str(header[place]).strip()
    said = headers.classify(heading, place)
    if said and said.role == role:
        return said._replace(plainness=CHOSEN)
    _, kind, unit = headers.name_and_unit(heading)
    if role == "x":
        return Column(place, heading, role, CHOSEN, headers.PERCENT if "%" in heading else None)
    return Column(place, heading, role, CHOSEN, unit if kind == _UNIT_KINDS.get(role) else None)


def candidates(header: Sequence[Any], form: Form) -> list[Column]:
    """Return the header's columns; for a role that the user settled, only the one that was named."""
    named = settled(form)
    chosen = [own for role, text in named.items() if text and (own := _chosen(header, role, text))]
    taken = {column.place for column in chosen}
    ruled_out = {*named, *(("name", "medium", "material", "sample") if "fluid" in named else ())}
    found = headers.columns_of(header)
    return chosen + [own for own in found if own.role not in ruled_out and own.place not in taken]


def lacking(header: Sequence[Any], required: Sequence[str], form: Form) -> list[str]:
    """Return those of the required roles, and of the user's, for which a header has no column."""
    found = {column.role for column in candidates(header, form) if column.plainness < RELATED}
    if not found.isdisjoint(naming.ROLES):
        found.add("fluid")
    asked = [role for role, text in settled(form).items() if text and role not in required]
    return [role for role in (*required, *asked) if role not in found]


def _with_unit_column(column: Column, columns: Sequence[Column]) -> Column:
    """Return a quantity's column with the one that holds its unit: "Temp unit", or "Unit" next to it."""
    for other in () if column.unit else columns:
        is_next = other.role == "unit" and other.place == column.place + 1
        if is_next or other.role == f"unit of {column.role}":
            return column._replace(unit_place=other.place)
    return column


def _plainest(role: str, columns: Sequence[Column], form: Form) -> list[Column]:
    """Return the columns whose headings name a role most plainly."""
    usable = [own for own in columns if own.role == role and own.plainness < RELATED]
    if role in ("T", "P", "k"):
        usable = [_with_unit_column(own, columns) for own in usable]
        # A status or a time that is merely called so gives way to a column with a unit.
        usable = [own for own in usable if own.unit or own.unit_place is not None] or usable
    if role == "P" and not form.units.get("P"):
        usable = [
            own for own in usable if own.unit or own.unit_place or own.plainness <= headers.EXACT
        ]
    plainest = min((own.plainness for own in usable), default=None)
    return [own for own in usable if own.plainness == plainest]


def assign(
    grid: Grid, columns: Sequence[Column], wanted: Sequence[str], form: Form
) -> dict[str, Column]:
    """Return the column of each of the wanted roles that has one, or raise if two are as plain."""
    found = {role: _plainest(role, columns, form) for role in wanted if role not in naming.ROLES}
    if "fluid" in wanted:
        chosen = [own for own in columns if own.role in naming.ROLES and own.plainness == CHOSEN]
        others = [own for own in columns if own not in chosen]
        only_fluids = bool(chosen) or form.fluid is not None
        for column in chosen + naming.naming_columns(others, grid.rows, only_fluids):
            found.setdefault(column.role, []).append(column)
    twins = {
        role: own for role, own in found.items() if len(own) > 1 and role not in _FIRST_WILL_DO
    }
    if twins:
        as_chosen = {"fluid" if role in naming.ROLES else role: own for role, own in twins.items()}
        clashes = "; ".join(
            f"columns {first.heading!r} and {second.heading!r} both hold {role}"
            for role, (first, second, *_) in as_chosen.items()
        )
        firsts = {role: own[0].place for role, own in as_chosen.items()}
        advice = "drop one" if form.caller == "frame" else form.choosing(grid.header, firsts)
        raise ConductivityError(f"{grid.name}: {clashes}. Choose one; for the first, {advice}.")
    return {role: own[0] for role, own in found.items() if own}
