"""A stream's composition from its records, whether each component had a column or a row."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from thermo_latini.errors import ConductivityError
from thermo_latini.names.blends import added_up
from thermo_latini.tables import decimals, headers, naming, phases, roles
from thermo_latini.tables.form import Form
from thermo_latini.tables.headers import Column
from thermo_latini.tables.records import REPEATED, Record
from thermo_latini.tables.source import Row, is_blank
from thermo_latini.tables.table import Table

ROUNDING = 0.01
"""How far from whole, as a share, a report's rounded fractions may sum."""


class Composition(NamedTuple):
    """A stream's fractions, and the first column of the set that gave them."""

    fractions: dict[str, float]
    column: Column


def _set_of(column: Column) -> tuple[str, str, str | None]:
    """Return what the columns of one whole composition have in common."""
    return column.phase, column.role, column.basis


def component_columns(header: Sequence[Any], columns: Sequence[Column], form: Form) -> list[Column]:
    """Return the columns of all compositions, and of their totals. Bare names state no basis."""
    if roles.settled(form).keys() & {"x", "fluid"}:
        return []
    shares = [c for c in columns if c.role in ("x", "flow") and c.plainness < headers.RELATED]
    of_fluids = [c for c in shares if c.subject and naming.is_fluid(c.subject)]
    # A flow of cooling water or steam makes a composition only where nothing else does.
    known = {_set_of(c) for c in of_fluids if not naming.is_a_utility(c.subject)}
    if known or any(column.role in ("fluid", "cas", "smiles", "inchi") for column in columns):
        return [column for column in shares if _set_of(column) in known]
    if bare := _bare_names(header, {column.place for column in columns}, form):
        return bare
    return [column for column in shares if _set_of(column) in map(_set_of, of_fluids)]


def _bare_names(header: Sequence[Any], taken: set[int], form: Form) -> list[Column]:
    """Return the columns that are headed by a fluid's name alone, if there are several."""
    found = []
    for place, text in enumerate(header):
        if isinstance(text, str) and place not in taken:
            name = form.alias(text.replace("(%)", "").strip(" %"))
            if naming.is_fluid(name):
                found.append(Column(place, text, "x", subject=name))
    return found if len(found) > 1 else []


def is_whole(total: float) -> bool:
    """Return whether fractions with this sum, or percentages, make up a whole stream."""
    return abs(total - 1.0) <= ROUNDING or abs(total - 100.0) <= 100.0 * ROUNDING


def _preference(column: Column, form: Form) -> tuple[bool, ...]:
    """Return what sorts the sets: the liquid's before the whole stream's, and fractions before flows."""
    is_other_basis = bool(form.basis) and column.basis not in (form.basis, None)
    return column.phase != headers.LIQUID, column.role != "x", is_other_basis


def strays(table: Table) -> list[Column]:
    """Return the unread columns that may be of a component, by their unit, their name or their place."""
    places = [column.place for column in table.components]
    said = {column.place: column for column in table.candidates}
    found = []
    for place in table.unused_places() if places else ():
        heading = str(table.header[place]).strip()
        column = said.get(place, Column(place, heading, ""))
        name, *unit = re.split(r"\s*[(\[]", heading)
        is_amount = column.role in ("x", "flow") and bool(column.subject)
        is_amount = is_amount and not naming.is_a_utility(column.subject)
        is_between = not unit and min(places) < place < max(places)
        if is_amount or (not column.role and (is_between or naming.is_fluid(name or "-"))):
            found.append(column._replace(subject=column.subject or name))
    return found


def composition(
    table: Table, found: Sequence[Record], unread: Sequence[Record] = ()
) -> Composition:
    """Return the composition of a stream's liquid, or raise if part of it is missing."""
    sets: dict[Any, list[tuple[Column, float]]] = {}
    for _, column, cell, *_ in found:
        if column.phase in ("", headers.LIQUID) and (amount := table.number(cell, column)):
            sets.setdefault(_set_of(column), []).append((column, amount))
    with_components = [amounts for amounts in sets.values() if any(c.subject for c, _ in amounts)]
    if not with_components:
        raise ConductivityError("The table gives no composition of this stream, or of its liquid.")
    amounts = min(with_components, key=lambda amounts: _preference(amounts[0][0], table.form))
    first = next(column for column, _ in amounts if column.subject)
    fractions = added_up((column.subject, amount) for column, amount in amounts if column.subject)
    total = sum(fractions.values())
    whole = 100.0 if total > 2.0 else 1.0
    if first.role == "flow":  # Flows are fractions of the total flow, if the table states that.
        whole = next((amount for column, amount in amounts if not column.subject), 0.0)
    if not (whole and abs(total / whole - 1.0) <= ROUNDING):
        _check_none_is_left(first, fractions, (*found, *unread))
    if whole and abs(total / whole - 1.0) > ROUNDING:
        what = "flows" if first.role == "flow" else "fractions"
        raise ConductivityError(
            f"The stream's {what} sum to {100 * total / whole:g}%, not 100%. Is a component missing?"
        )
    return Composition({name: amount / total for name, amount in fractions.items()}, first)


def _check_none_is_left(
    first: Column, fractions: dict[str, float], records: Iterable[Record]
) -> None:
    """Raise if a stream has an amount of something that is not among its fractions."""
    read = {name.casefold() for name in fractions} | {""}
    for _, column, cell, *_ in records:
        is_left = column.phase == first.phase and column.subject.casefold() not in read
        if is_left and decimals.number_or_zero(str(cell)):
            raise ConductivityError(
                f"{column.heading!r} stands among the components, and was not read. Give it a name "
                f"and a unit as {first.heading!r} has them, or remove it if it is no component."
            )


def doubts(fractions: dict[str, float], unread: Iterable[Record]) -> Iterator[str]:
    """Yield the warnings of a stream that is whole, yet may have one component too many or too few."""
    for name in fractions if len(fractions) > 1 else ():
        if naming.is_a_utility(name):
            yield f"{name!r} is taken as a component. If it is a utility, remove its column."
    for _, column, cell, *_ in unread:
        has_some = not column.role and decimals.number_or_zero(str(cell))
        if has_some and column.subject not in fractions and naming.is_fluid(column.subject):
            yield f"{column.heading!r} is not used, since the other components make up the whole."


def in_columns(row: Row, columns: Iterable[Column]) -> list[Record]:
    """Return the records of a row that has a column for each component."""
    line, cells = row
    return [Record(line, c, cells[c.place], line, line) for c in columns if c.phase != REPEATED]


def has_whole_streams(table: Table) -> bool:
    """Return whether the component columns of any of a table's first rows make a composition."""
    for row in table.rows[:100]:
        try:
            return bool(composition(table, in_columns(row, table.components)))
        except ConductivityError:
            continue
    return False


def in_rows(table: Table, rows: Sequence[Row], amounts: Column) -> list[Record]:
    """Return the records of a stream that has a row for each component."""
    found, called = [], [table.text(row, "phase") or "" for row in rows]
    has_phases = len(set(called) - {""}) > 1
    for row, label in zip(rows, called, strict=True):
        if len(row[1]) > len(table.header):
            raise table.too_wide(row[1])
        # One phase for all its rows is the stream's own, and is only warned of.
        phase = phases.of_section(label) if has_phases else ""
        # An amount with no name can only be the total, which the others must then add up to.
        column = amounts._replace(subject=table.fluid(row) or "", phase=phase or "")
        found.append(Record(rows[0][0], column, row[1][amounts.place], row[0], rows[0][0]))
    return found


def _groups(table: Table, label: Column | None, amounts: Column) -> list[list[Row]]:
    """Return the rows of each stream, which have one label and one state.

    Both may be written on the stream's first row alone. Without labels, a stream ends once it is whole.
    """
    states = [table.columns[role].place for role in ("T", "P") if role in table.columns]
    fractions = table.numbers(amounts.role, table.rows)
    groups: dict[Any, list[Row]] = {}
    name, state, total = None, None, 0.0
    for row, fraction in zip(table.rows, fractions, strict=True):
        line, cells = row
        written = tuple(cells[place] for place in states)
        if label is None:
            is_full = amounts.role == "x" and total >= 1.0 - ROUNDING
            if not is_blank(written[0]) and (written != state or is_full):
                name, total = line, 0.0
        elif not is_blank(cells[label.place]):
            state = state if cells[label.place] == name else None
            name = cells[label.place]
        state = state if is_blank(written[0]) else written
        total += fraction if isinstance(fraction, float) else 0.0
        groups.setdefault((name, state), []).append(row)
    return list(groups.values())


class Grouping(NamedTuple):
    """The rows of each stream, if the table has a row for each component; and the rows in doubt."""

    streams: list[list[Row]] | None = None
    in_doubt: Sequence[Row] = ()
    doubt: str = ""


def grouping(table: Table, label: Column | None, amounts: Column) -> Grouping:
    """Return whether a table's rows are the components of streams, or each a liquid by itself.

    Rows of different fluids that share a label and a state may be either. They are a stream beyond
    doubt if the user chose the label, or if there is a label and their column is headed "Component".
    So they are if one is a share of water, which is no solution by itself. Any other reading
    is a guess, and the rows are warned of.
    """
    form, named = table.form, table.naming[0]
    if roles.settled(form).get("stream") == "" or len({c[named.place] for _, c in table.rows}) < 2:
        return Grouping()
    groups = _groups(table, label, amounts)
    mixed = [rows for rows in groups if len({cells[named.place] for _, cells in rows}) > 1]
    are_components = _is_headed(named, "a component")
    if mixed and label and (are_components or label.plainness == roles.CHOSEN):
        return Grouping(groups)
    if not are_components:
        mixed = [rows for rows in mixed if _may_be_whole(table, rows, amounts, label)]
    if not mixed:
        return Grouping()
    in_doubt = [row for rows in mixed for row in rows]
    if amounts.role == "x" and any(naming.is_water(table.fluid(row) or "") for row in in_doubt):
        return Grouping(groups)
    if are_components or (label and _is_headed(label, "a stream")):
        return Grouping(groups, [rows[0] for rows in mixed], _if_apart(table.form, label))
    return Grouping(None, in_doubt, _if_together(table, label, mixed[0]))


def _if_apart(form: Form, label: Column | None) -> str:
    """Return the warning of rows that are guessed to be one stream."""
    advice = form.switching_off("stream") if label or form.caller != "frame" else "drop the amounts"
    return f"Its rows are taken as one mixture. If each is a liquid by itself, {advice}."


def _if_together(table: Table, label: Column | None, rows: Sequence[Row]) -> str:
    """Return the warning of rows that are guessed to be liquids by themselves."""
    (_, first), (_, second) = rows[:2]
    shared = (place for place in table.unused_places() if first[place] == second[place])
    place = label.place if label else next(shared, None)
    if place is None:
        advice = f'head column {table.naming[0].heading!r} "Component"'
    else:
        advice = table.form.choosing(table.header, {"stream": place})
    return f"The row is taken by itself. If it is one component of a stream, {advice}."


def _is_headed(column: Column, meaning: str) -> bool:
    return bool(re.match(headers.words_for(meaning), column.heading.lower()))


def _may_be_whole(table: Table, rows: Sequence[Row], amounts: Column, label: Column | None) -> bool:
    """Return whether some rows may be a whole stream: fractions must add up, and flows need a label."""
    if amounts.role == "flow":
        return label is not None
    return is_whole(sum(x for x in table.numbers("x", rows) if isinstance(x, float)))


def as_one_row(table: Table, rows: Sequence[Row], amounts: Column) -> Row:
    """Return the row that stands for a stream in the output, with its components' cells joined."""
    liquid = (
        row for row in rows if phases.of_section(table.text(row, "phase") or "") == headers.LIQUID
    )
    cells = list(rows[0][1])
    for column in (table.naming[0], amounts):
        cells[column.place] = "; ".join(str(row[1][column.place] or "") for row in rows)
    if (row := next(liquid, None)) is not None:
        cells[table.columns["phase"].place] = row[1][table.columns["phase"].place]
    return rows[0][0], cells
