"""Finding the table in a file: its header, which may take several rows, and the rows below."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.tables import decimals, headers, roles, text_files, turned, units, workbooks
from thermo_latini.tables.form import EXAMPLES, Form
from thermo_latini.tables.grid import Grid
from thermo_latini.tables.source import MAX_ROWS, Reading, Row, Source, is_blank, too_many_rows

_HEADER_DEPTH = 100
_RULE = re.compile(r"\s*:?-{3,}:?\s*")

Lacking = Callable[[Sequence[Any]], list[str]]
"""Returns the roles for which a header has no column."""


def _trimmed(cells: Sequence[Any]) -> tuple[Any, ...]:
    """Return a row without the empty cells at its end."""
    end = len(cells)
    while end and is_blank(cells[end - 1]):
        end -= 1
    return tuple(cells[:end])


def _filled_rows(reading: Reading) -> Iterator[Row]:
    """Yield the rows that hold anything, each trimmed."""
    return ((line, kept) for line, cells in reading.rows if (kept := _trimmed(cells)))


def _is_rule(cells: Sequence[Any]) -> bool:
    """Return whether a row is only a line of dashes, as below the header of a Markdown table."""
    return all(is_blank(cell) or _RULE.fullmatch(str(cell)) for cell in cells)


def _holds_units(cells: Sequence[Any]) -> bool:
    """Return whether a row is one of units, or of conditions such as "10 MPa" under one heading."""
    filled = [cell for cell in cells if not is_blank(cell)]
    if not all(isinstance(cell, str) and not decimals.is_number(cell) for cell in filled):
        return False
    named = (
        c for c in headers.columns_of(filled) if c.role == "T" and c.plainness == headers.EXACT
    )
    return not any(named) and any(units.find_unit("T", cell) for cell in filled)


def _joined(rows: Sequence[Sequence[Any]]) -> list[Any]:
    """Return the header that some rows make together; the last holds the units."""
    header = []
    for *names, unit in itertools.zip_longest(*rows):
        words = dict.fromkeys(str(name).strip() for name in names if not is_blank(name))
        if not is_blank(unit) and str(unit).strip() not in words:
            unit = str(unit).strip()
            words[unit if unit[0] in "([" else f"({unit})"] = None
        header.append(" ".join(words) or None)
    return list(_trimmed(header))


def _grouped(groups: Sequence[Any], header: Sequence[Any]) -> list[Any]:
    """Return headings with the names of their groups, which stand above the first of each."""
    joined, group = [], None
    for above, heading in itertools.zip_longest(groups, header):
        group = above if not is_blank(above) else group
        words = (str(own).strip() for own in (group, heading) if not is_blank(own))
        joined.append(" ".join(dict.fromkeys(words)) or None)
        group = None if is_blank(heading) or heading == group else group
    return joined


def _has_twins(header: Sequence[Any]) -> bool:
    filled = [cell for cell in header if not is_blank(cell)]
    return len(set(filled)) < len(filled)


def _headers(top: Sequence[Row]) -> Iterator[tuple[int, int, list[Any]]]:
    """Yield the places of the first and the last row of each possible header, and the header."""
    rows = [cells for _, cells in top]
    for last, cells in enumerate(rows):
        candidates = []
        if _holds_units(cells):
            firsts = range(last - 1, max(last - 3, -1), -1)
            candidates += [(first, _joined(rows[first : last + 1])) for first in firsts]
        if not (last + 1 < len(rows) and _holds_units(rows[last + 1])):
            candidates.append((last, list(cells)))
        for first, header in candidates:
            # Headings that repeat are told apart by the row above: "Design" and "Operating".
            above = rows[first - 1] if first else ()
            if _has_twins(header) and 1 < sum(not is_blank(c) for c in above) <= len(header):
                yield first - 1, last, _grouped(above, header)
            yield first, last, header


def _is_plain_number(cell: Any) -> bool:
    parts = decimals.split(str(cell))
    return parts is not None and not parts.unit


def _is_a_property(cells: Sequence[Any]) -> bool:
    """Return whether a row is one label with its values, and so no header."""
    return len(headers.columns_of(cells)) == 1 and any(map(_is_plain_number, cells))


class _Search:
    """The search of a file's readings for a header, which remembers its best try for the error."""

    def __init__(self, source: Source, lacking: Lacking, form: Form) -> None:
        self._source, self._lacking = source, lacking
        self.nearest: Sequence[Any] = []
        self._score, self._positions = -1, roles.positions_of_numbers(form)

    def _is_header(self, header: Sequence[Any]) -> bool:
        if _is_a_property(header):
            return False
        missing = self._lacking(header)
        score = len(headers.columns_of(header))
        if missing and score > self._score and len(header) > 1:
            self.nearest, self._score = header, score
        return not missing

    def _heads_numbers(self, header: Sequence[Any], below: Sequence[Row]) -> bool:
        """Return whether numbers start right below the columns that were chosen by position.

        Any line has a first and a second cell, so a title would else do as the header.
        """
        first = below[0][1] if below else ()
        return all(
            place < len(first)
            and decimals.is_number(first[place])
            and not _is_plain_number(header[place])
            for place in self._positions
            if place < len(header)
        )

    def in_columns(self, reading: Reading) -> Grid | None:
        """Return the table of one reading, if it has one with a row of headings."""
        rows = _filled_rows(reading)
        top = [row for row in itertools.islice(rows, _HEADER_DEPTH) if not _is_rule(row[1])]
        for first, last, header in _headers(top):
            if not (self._is_header(header) and self._heads_numbers(header, top[last + 1 :])):
                continue
            repeated, body = [row for _, row in top[first : last + 1]], list[Row]()
            for line, cells in itertools.chain(top[last + 1 :], rows):
                if cells not in repeated:
                    body.append((line, tuple(cells) + (None,) * (len(header) - len(cells))))
                if len(body) > MAX_ROWS:
                    raise too_many_rows(self._source.name)
            above = [" ".join(str(c) for c in row if not is_blank(c)) for _, row in top[:first]]
            return Grid(self._source.name, header, body, above, reading.hidden, reading.delimiter)
        return None

    def in_rows(self, reading: Reading) -> Grid | None:
        """Return the table of one reading, if it has one with a column of headings."""
        rows = _filled_rows(reading)
        grid = turned.turned(
            self._source.name, list(itertools.islice(rows, turned.MOST_PROPERTIES + 1))
        )
        if grid is None or not self._is_header(grid.headings):
            return None
        grid.delimiter = reading.delimiter
        return grid


def _tables(source: Source, form: Form, find: Callable[[Reading], Grid | None]) -> dict[Any, Grid]:
    """Return the table of each sheet that has one, or of a text's first reading that has one."""
    if workbooks.is_workbook(source):
        sheets = (own for own in workbooks.readings(source) if form.sheet in (None, "", own.sheet))
        return {sheet.sheet: grid for sheet in sheets if (grid := find(sheet))}
    for reading in text_files.readings(source, form.encoding):
        if grid := find(reading):
            if reading.code_page:
                grid.remarks.append(
                    f"{source.name} is not UTF-8; read as {reading.code_page} (see --encoding)."
                )
            return {None: grid}
    return {}


def locate(source: Source, lacking: Lacking, form: Form) -> Grid:
    """Return the file's table, under the first reading in which a header has all that is needed."""
    search = _Search(source, lacking, form)
    found = _tables(source, form, search.in_columns) or _tables(source, form, search.in_rows)
    if len(found) > 1:
        names, choice = ", ".join(map(repr, found)), form.option("sheet", next(iter(found)))
        raise ConductivityError(
            f"{source.name} has tables on the sheets {names}; choose one with {choice}."
        )
    if not found:
        where = f"{source.name} (sheet {form.sheet!r})" if form.sheet else source.name
        error = no_table(where, search.nearest, lacking(search.nearest), form)
        if not (workbooks.is_workbook(source) or text_files.is_unicode(source) or form.encoding):
            raise ConductivityError(f"{error} It is not UTF-8; --encoding names its code page.")
        raise error
    return found.popitem()[1]


def no_table(
    name: str, header: Sequence[Any], missing: Sequence[str], form: Form
) -> ConductivityError:
    """Return the error for a table that lacks some columns, with the likeliest ones to choose."""
    wanted = "; ".join(
        f"{role}, named {form.columns[role]!r}"
        if role in form.columns
        else f"{role}, such as {EXAMPLES[role]}"
        for role in missing
    )
    message = f"{name} has no column that is plainly headed for {wanted}."
    if not header:
        return ConductivityError(message)
    headings = re.sub(r"\s+", " ", ", ".join(str(cell) for cell in header if cell is not None))
    message += f" Its headings are: {headings[:200]}."
    with_units = reversed([column for column in headers.columns_of(header) if column.unit])
    likeliest = {own.role: own.place for own in with_units if own.role in missing}
    if likeliest:
        message += f" If that is what you mean, {form.choosing(header, likeliest)}."
    if unnamed := [role for role in missing if role not in likeliest]:
        if form.caller != "frame":
            message += f" --column {unnamed[0]}=N takes the Nth column, whatever its heading."
        if "fluid" in unnamed:
            message += (
                f" If all rows are of one fluid, name it, as in {form.option('fluid', 'water')}."
            )
    return ConductivityError(message)
