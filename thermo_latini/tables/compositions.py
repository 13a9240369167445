"""The composition of a stream: with a column for each component, or with a row for each."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.names.blends import added_up
from thermo_latini.tables import headers, naming, roles
from thermo_latini.tables.form import Form
from thermo_latini.tables.headers import Column
from thermo_latini.tables.source import Row, is_blank
from thermo_latini.tables.table import Table

ROUNDING = 0.01
"""How far from whole, as a share, a report's rounded fractions may sum."""
_COMPONENT_HEADINGS = ("component", "component name", "species")


def component_sets(header: Sequence[Any], form: Form) -> list[list[Column]]:
    """Return the sets of columns that each give a whole composition, the preferred set first.

    A report may give one by mass and one by mole. Headings that are bare names state no basis.
    """
    if roles.settled(form).keys() & {"x", "fluid"}:
        return []
    sets: dict[Any, list[Column]] = {}
    columns = headers.columns_of(header)
    for own in columns:
        if own.role == "x" and own.subject:
            of_the_liquid = "liquid" in own.heading.lower() and "liquid" not in own.subject.lower()
            sets.setdefault((own.basis, of_the_liquid), []).append(own)
    found = [own for own in sets.values() if any(naming.is_fluid(c.subject) for c in own)]
    if not found and not any(own.role in ("fluid", "cas", "smiles", "inchi") for own in columns):
        taken = {own.place for own in columns}
        texts = ((p, h) for p, h in enumerate(header) if isinstance(h, str) and p not in taken)
        named = [(place, text, text.replace("(%)", "").strip(" %")) for place, text in texts]
        bare = [
            Column(p, text, "x", subject=name) for p, text, name in named if naming.is_fluid(name)
        ]
        found = [bare] if len(bare) > 1 else []
    return sorted(
        found, key=lambda own: own[0].basis not in (form.basis, None) and bool(form.basis)
    )


def is_whole(total: float) -> bool:
    """Return whether fractions with this sum, or percentages, make up a whole stream."""
    return abs(total - 1.0) <= ROUNDING or abs(total - 100.0) <= 100.0 * ROUNDING


def fractions_of(table: Table, row: Row) -> dict[str, float]:
    """Return the components that a row has any of, with their fractions."""
    read = ((own.subject, table.number(row[1][own.place], own)) for own in table.components)
    return added_up((name, fraction) for name, fraction in read if fraction)


def has_whole_streams(table: Table) -> bool:
    """Return whether the component columns of any of a table's first rows sum to a whole."""
    for row in table.rows[:100]:
        try:
            if is_whole(sum(fractions_of(table, row).values())):
                return True
        except ConductivityError:
            continue
    return False


def whole(fractions: dict[str, float]) -> dict[str, float]:
    """Return a stream's fractions without their rounding, or raise if part of it is missing."""
    total = sum(fractions.values())
    if not is_whole(total):
        percent = total if total > 2.0 else 100.0 * total
        raise ConductivityError(
            f"The stream's fractions sum to {percent:g}%, not 100%. Is a component missing?"
        )
    return {name: fraction / total for name, fraction in fractions.items()}


def _groups(table: Table, label: Column | None, fractions: Sequence[Any]) -> Iterator[list[int]]:
    """Yield the places of each stream's rows, which have one label and one state.

    Both may be written on the stream's first row alone. Without labels, a stream ends once it is whole.
    """
    states = [table.columns[role].place for role in ("T", "P") if role in table.columns]
    groups: dict[Any, list[int]] = {}
    name, state, total, serial = None, None, 0.0, itertools.count()
    for place, (_, cells) in enumerate(table.rows):
        own = tuple(cells[at] for at in states)
        if label is None:
            is_new = not is_blank(own[0]) and (own != state or total >= 1.0 - ROUNDING)
            name, total = (next(serial), 0.0) if is_new else (name, total)
        elif not is_blank(cells[label.place]):
            state = state if cells[label.place] == name else None
            name = cells[label.place]
        state = state if is_blank(own[0]) else own
        total += fractions[place] if isinstance(fractions[place], float) else 0.0
        groups.setdefault((name, state), []).append(place)
    yield from groups.values()


def streams_in_rows(table: Table, label: Column | None) -> list[list[int]] | None:
    """Return the places of each stream's rows, if the table has a row for each component.

    It has if the fluid's column is headed "Component", or if the rows of one label make a whole.
    """
    is_headed_so = table.naming[0].heading.lower() in _COMPONENT_HEADINGS
    if not (is_headed_so or label):
        return None
    fractions = table.numbers("x", table.rows)
    groups = list(_groups(table, label, fractions))
    for group in groups:
        if len({table.rows[place][1][table.naming[0].place] for place in group}) < 2:
            continue
        known = [own for place in group if isinstance(own := fractions[place], float)]
        if is_headed_so or is_whole(sum(known)):
            return groups
    return None


def joined(table: Table, groups: Sequence[Sequence[int]]) -> tuple[list[Row], dict[int, Any]]:
    """Return one row for each stream, and by its line the stream's fractions or its error."""
    fractions = table.numbers("x", table.rows)
    rows, compositions = list[Row](), dict[int, Any]()
    for group in groups:
        members = [table.rows[place] for place in group]
        line, cells = members[0][0], list(members[0][1])
        for column in (table.naming[0], table.columns["x"]):
            cells[column.place] = "; ".join(str(own[column.place] or "") for _, own in members)
        rows.append((line, cells))
        try:
            found = []
            for row, place in zip(members, group, strict=True):
                name, fraction = table.fluid(row), fractions[place]
                if len(row[1]) > len(table.header):
                    raise table.too_wide(row[1])
                if isinstance(fraction, ConductivityError):
                    raise fraction
                if name and fraction:
                    found.append((name, fraction))
            compositions[line] = whole(added_up(found))
        except ConductivityError as error:
            compositions[line] = error.with_traceback(None)
    return rows, compositions
