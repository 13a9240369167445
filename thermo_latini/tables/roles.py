"""Which column is read as what.

1. The one that the user chose, or else the one with the plainest heading.
2. Failing that, for T or k, the only column whose unit fits.
3. For P, the only column that is called a pressure, unless it is a rating, a loss or the like.
4. Where several could be meant, the error lists them all.

The second and the third are guesses, and each row that rests on one says so.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from thermo_latini.errors import ConductivityError, choose
from thermo_latini.tables import headers, naming, units
from thermo_latini.tables.form import Form
from thermo_latini.tables.headers import RELATED, Column
from thermo_latini.tables.records import Grid

CHOSEN = -1
"""The `plainness` of a column that the user chose."""
CHOOSABLE = (
    *("T", "P", "k", "u", "x", "fluid", "cas", "smiles", "inchi", "name", "solvent", "sample", "stream"),
    *("phase", "vapour", "method", "mixing", "basis", "pressure_method", "Tb", "SG", "API"),
    *units.OTHER_PROPERTIES,
)  # fmt: skip
_UNIT_KINDS = {"Tb": "T", "u": "k"} | {kind: kind for kind in units.KINDS}
_FIRST_WILL_DO = {"u", "x", "flow", "caution", "stream", "phase", "vapour", "Tb", "SG", "API"}
_FIRST_WILL_DO |= set(units.OTHER_PROPERTIES)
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
    for shorten in (str, lambda heading: headers.name_and_unit(heading)[0].strip()):
        places = [
            p for p, heading in texts.items() if shorten(heading).casefold() == text.casefold()
        ]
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
    # Some units are known only beside the name of their quantity.
    _, kind, unit = headers.name_and_unit(
        f"{role} {heading}" if role in units.OTHER_PROPERTIES else heading
    )
    if role == "x":
        unit = headers.PERCENT if "%" in heading else None
        return Column(place, heading, role, CHOSEN, unit, headers.component_in(heading))
    return Column(place, heading, role, CHOSEN, unit if kind == _UNIT_KINDS.get(role) else None)


def candidates(header: Sequence[Any], form: Form, known: Mapping[int, Column] = {}) -> list[Column]:
    """Return the header's columns, or the `known` ones; for a role that the user settled, only theirs."""
    named = settled(form)
    chosen = [
        column for role, text in named.items() if text and (column := _chosen(header, role, text))
    ]
    taken = {column.place for column in chosen}
    ruled_out = {*named, *(("name", "medium", "material", "sample") if "fluid" in named else ())}
    said = [column for column in known.values() if column.role] or headers.columns_of(header)
    found = (c for c in said if c.role not in ruled_out and c.place not in taken)
    return chosen + [column._replace(subject=form.alias(column.subject)) for column in found]


def lacking(
    header: Sequence[Any], required: Sequence[str], form: Form, only_plain: bool = False
) -> list[str]:
    """Return those of the required roles, and of the user's, for which a header has no column."""
    columns = candidates(header, form)
    found = {column.role for column in columns if column.plainness < RELATED}
    if not only_plain:
        found |= {role for role in ("T", "k") if _could_be(role, columns, form)}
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


def _of_quantity(role: str, columns: Sequence[Column], form: Form) -> list[Column]:
    """Return those of a quantity's columns that are plainly headed or, failing that, may be it."""
    is_unit_given = bool(form.units.get(role))
    has_unit = [column for column in columns if column.unit or column.unit_place is not None]
    # A status or a time that is merely called so gives way to a column with a unit.
    if with_unit := [column for column in has_unit if column.plainness < RELATED]:
        return with_unit
    plain_enough = headers.EXACT if role == "P" and not is_unit_given else headers.QUALIFIED
    if plain := [column for column in columns if column.plainness <= plain_enough]:
        return plain
    if is_unit_given and not has_unit:
        return list(filter(headers.may_be_the_liquids, columns))
    return list(filter(headers.may_be_the_liquids, has_unit))


def _could_be(role: str, columns: Sequence[Column], form: Form) -> list[Column]:
    """Return the columns that have the best claim to a role. The whole stream's come before its liquid's."""
    usable = [c for c in columns if c.role == role and c.phase in ("", headers.LIQUID)]
    if role in units.KINDS:
        usable = _of_quantity(role, [_with_unit_column(column, columns) for column in usable], form)
    else:
        usable = [column for column in usable if column.plainness < RELATED]
    best = min(((column.plainness, column.phase) for column in usable), default=None)
    return [column for column in usable if (column.plainness, column.phase) == best]


def _several(grid: Grid, rivals: Mapping[str, list[Column]], form: Form) -> ConductivityError:
    """Return the error that lists all columns that could be each role, with an example of a choice."""
    clashes = "; ".join(
        f"columns {' and '.join(repr(column.heading) for column in columns)} "
        f"{'both' if len(columns) == 2 else 'all'} hold {role}"
        for role, columns in rivals.items()
    )
    example = {
        role: max(columns, key=headers.mentions_its_role) for role, columns in rivals.items()
    }
    places = {role: column.place for role, column in example.items()}
    advice = "drop the others" if form.caller == "frame" else form.choosing(grid.header, places)
    named = " and ".join(repr(column.heading) for column in example.values())
    return ConductivityError(f"{grid.name}: {clashes}. Choose one. If you mean {named}, {advice}.")


def assign(
    grid: Grid, columns: Sequence[Column], wanted: Sequence[str], form: Form
) -> dict[str, Column]:
    """Return the column of each of the wanted roles that has one, or raise if several could be it."""
    found = {role: _could_be(role, columns, form) for role in wanted if role not in naming.ROLES}
    if len(pressures := found.get("P", [])) > 1 and pressures[0].plainness == RELATED:
        del found["P"]  # A table needs no pressure. Each of these is warned of as unused.
    if "fluid" in wanted:
        chosen = [
            c
            for c in columns
            if c.role in naming.ROLES and c.role != "solvent" and c.plainness == CHOSEN
        ]
        others = [column for column in columns if column not in chosen and not column.phase]
        only_fluids = bool(chosen) or form.fluid is not None
        for column in chosen + naming.naming_columns(others, grid.rows, only_fluids):
            found.setdefault(column.role, []).append(column)
    rivals = {
        "fluid" if role in naming.ROLES else role: candidates
        for role, candidates in found.items()
        if len(candidates) > 1 and role not in _FIRST_WILL_DO
    }
    if rivals:
        raise _several(grid, rivals, form)
    return {role: candidates[0] for role, candidates in found.items() if candidates}
