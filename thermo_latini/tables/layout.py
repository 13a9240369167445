"""Finding the table in a file: its header, which may take several rows, and the rows below."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.tables import (
    decimals,
    headers,
    records,
    reports,
    roles,
    text_files,
    units,
    workbooks,
)
from thermo_latini.tables.form import EXAMPLES, Form
from thermo_latini.tables.records import Grid
from thermo_latini.tables.source import MAX_ROWS, Reading, Row, Source, is_blank, too_many_rows

_HEADER_DEPTH = 100
_RULE = re.compile(r"\s*:?-{3,}:?\s*")

Lacking = Callable[[Sequence[Any], bool], list[str]]
"""Returns the roles for which a header has no column, or with True no plain one."""


class NoTable(ConductivityError):
    """A file has no header with the columns that are needed."""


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


def _place_of_numbers(header: list[Any]) -> int:
    """Return the place of a column in which a row of values has a number."""
    return next((c.place for c in headers.columns_of(header) if c.role in ("T", "k")), 0)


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
            if (
                headers.name_and_unit(" ".join(words))[2]
                and not headers.name_and_unit(f"({unit})")[2]
            ):
                words = {unit: None} | words  # As "Liquid" below "Conductivity, W/(m K)"
            else:
                words[unit if unit[0] in "([" else f"({unit})"] = None
        header.append(" ".join(words) or None)
    return list(_trimmed(header))


def _with_units(header: Sequence[Any], cells: Sequence[Any]) -> list[Any]:
    """Return a header with the units of a later row in place of its own."""
    names = []
    for heading, unit in itertools.zip_longest(header, cells[: len(header)]):
        name, kind, _ = headers.name_and_unit(str(heading))
        name = name if kind else re.sub(r"[(\[][^(\[]*$", "", str(heading))
        names.append(heading if is_blank(unit) or heading is None else name.strip(" _,"))
    return _joined([names, cells[: len(header)]])


def _grouped(groups: Sequence[Any], header: Sequence[Any]) -> list[Any]:
    """Return headings with the names of their groups, which stand above the first of each."""
    joined, group = [], None
    for above, heading in itertools.zip_longest(groups, header):
        group = above if not is_blank(above) else group
        words = (str(text).strip() for text in (group, heading) if not is_blank(text))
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
            title = headers.described(above[0] if len(above) == 1 else None)
            # A title that is a heading of k gives its unit to the columns that say nothing.
            if title.role == "k" and title.unit and not any(map(decimals.is_number, header)):
                named = (
                    c if headers.classify(c) or not c else f"{c} ({title.unit.symbol})"
                    for c in header
                )
                yield first, last, list(named)


def _is_plain_number(cell: Any) -> bool:
    parts = decimals.split(str(cell))
    return parts is not None and not parts.unit


def _is_a_property(cells: Sequence[Any]) -> bool:
    """Return whether a row is one label with its values, and so no header."""
    named = [c for c in headers.columns_of(cells) if not units.find_unit("k", c.heading)]
    return len(named) == 1 and any(map(_is_plain_number, cells))


class _Search:
    """The search of a file's readings for a header, which remembers its best try for the error."""

    def __init__(self, source: Source, lacking: Lacking, form: Form) -> None:
        self._source, self._lacking = source, lacking
        self.nearest: Sequence[Any] = []
        self._score, self._positions = -1, roles.positions_of_numbers(form)
        self.only_plain = True

    def _is_header(self, header: Sequence[Any]) -> bool:
        if _is_a_property(header):
            return False
        missing = self._lacking(header, self.only_plain)
        score = len(headers.columns_of(header))
        if missing and score > self._score and len(header) > 1:
            self.nearest, self._score = header, score
        return not missing

    def _fits(self, header: Sequence[Any], below: Sequence[Row], reading: Reading) -> bool:
        """Return whether the rows below a header bear it out, since a title can look like one."""
        first, columns = below[0][1] if below else (), headers.columns_of(header)
        # A line that the wrong delimiter leaves whole is one heading, and may hold a unit of T.
        is_whole_line = len(header) == 1 and re.search("[\t;,|]", str(header[0]))
        if is_whole_line and not self.only_plain and not any(map(_is_plain_number, first)):
            return False
        if is_whole_line and below and not any(decimals.is_number(cells[0]) for _, cells in below):
            return False
        # Any line has a first and a second cell, so numbers must start below those that were chosen.
        for place in (place for place in self._positions if place < len(header)):
            if (
                place >= len(first)
                or not decimals.is_number(first[place])
                or _is_plain_number(header[place])
            ):
                return False
        if (
            reading.delimiter == " "
            and below
            and len(header) > max(len(cells) for _, cells in below)
        ):
            return all(column.place < len(first) for column in columns if column.role in ("T", "k"))
        # The names of a report's streams, such as "Top", may look like headings with no unit.
        return any(column.unit for column in columns) or not reports.label_places(below)

    def _header_in(self, cells: Any, header: list[Any], repeated: list[Any]) -> list[Any] | None:
        """Return the header that holds from a row on, unless that row is one of values."""
        if any(map(decimals.is_number, cells)) and cells not in repeated:
            return None
        if _holds_units(cells) and not self._is_header(cells):
            return _with_units(header, cells)
        if cells in repeated:
            is_the_first_again = len(repeated) == 1 and list(cells) != header
            return list(cells) if is_the_first_again and self._is_header(cells) else header
        return list(cells) if len(cells) > 1 and self._is_header(cells) else None

    def _blocks(
        self, header: list[Any], rows: Iterable[Row], repeated: list[Any]
    ) -> Iterator[tuple[list[Any], list[Row]]]:
        """Yield each header with its rows. A row that is another header starts a new block."""
        body: list[Row] = []
        place = _place_of_numbers(header)
        for count, (line, cells) in enumerate(rows):
            if count >= MAX_ROWS + _HEADER_DEPTH:
                raise too_many_rows(self._source.name)
            cell = cells[place] if place < len(cells) else None
            may_be_a_header = cell is None or (type(cell) is str and cell[:1] not in "0123456789-")
            new = self._header_in(cells, header, repeated) if may_be_a_header else None
            if new is None:
                body.append((line, tuple(cells) + (None,) * (len(header) - len(cells))))
            elif new != header:
                if body:
                    yield header, body
                header, body = new, []
                place = _place_of_numbers(header)
        if len(body) > MAX_ROWS:
            raise too_many_rows(self._source.name)
        yield header, body

    def in_columns(self, reading: Reading) -> Grid | None:
        """Return the table of one reading, if it has one with a row of headings."""
        name, rows = self._source.name, _filled_rows(reading)
        top = [row for row in itertools.islice(rows, _HEADER_DEPTH) if not _is_rule(row[1])]
        for first, last, header in _headers(top):
            if not (self._is_header(header) and self._fits(header, top[last + 1 :], reading)):
                continue
            repeated = [cells for _, cells in top[first : last + 1]]
            blocks = list(self._blocks(header, itertools.chain(top[last + 1 :], rows), repeated))
            if len(blocks) == 1:
                grid = Grid(name, *blocks[0])
            else:
                grid = records.gathered(
                    name, (r for block in blocks for r in records.of_rows(*block))
                )
                grid.remarks.append(
                    f"The table has {len(blocks)} blocks, each read by its own header."
                )
            grid.above = [
                " ".join(str(c) for c in row if not is_blank(c)) for _, row in top[:first]
            ]
            grid.hidden, grid.delimiter = reading.hidden, reading.delimiter
            if reading.delimiter == " ":
                grid.cautions |= _of_short_rows(grid)
            return grid
        return None

    def in_rows(self, reading: Reading) -> Grid | None:
        """Return the table of one reading, if it has one with a column of headings."""
        rows = list(itertools.islice(_filled_rows(reading), reports.MOST_PROPERTIES + 1))
        grid = reports.grid_of(self._source.name, rows)
        if grid is None or not self._is_header(grid.header):
            return None
        grid.delimiter = reading.delimiter
        return grid


def _of_short_rows(grid: Grid) -> dict[int, list[str]]:
    """Return a warning of each row of numbers in which spaces cannot show which cell is missing."""
    numeric = [
        all(decimals.is_number(cell) for cell in cells) for _, cells in grid.rows[:_HEADER_DEPTH]
    ]
    doubt = 'A cell is missing, and is taken to be the last. If it is another, write "-" for it.'
    return {
        line: [doubt]
        for line, cells in grid.rows
        if any(numeric) and cells[-1] is None and "" not in cells and decimals.is_number(cells[1])
    }


def _tables(source: Source, form: Form, find: Callable[[Reading], Grid | None]) -> dict[Any, Grid]:
    """Return the table of each sheet that has one, or of a text's first reading that has one."""
    if workbooks.is_workbook(source):
        sheets = (
            reading
            for reading in workbooks.readings(source)
            if form.sheet in (None, "", reading.sheet)
        )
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
    for only_plain in (True, False):
        search.only_plain = only_plain
        if found := _tables(source, form, search.in_columns) or _tables(
            source, form, search.in_rows
        ):
            break
    if len(found) > 1:
        names, choice = ", ".join(map(repr, found)), form.option("sheet", next(iter(found)))
        raise ConductivityError(
            f"{source.name} has tables on the sheets {names}; choose one with {choice}."
        )
    if not found:
        where = f"{source.name} (sheet {form.sheet!r})" if form.sheet else source.name
        error = no_table(where, search.nearest, lacking(search.nearest, False), form)
        if not (workbooks.is_workbook(source) or text_files.is_unicode(source) or form.encoding):
            raise NoTable(f"{error} It is not UTF-8; --encoding names its code page.")
        raise error
    return found.popitem()[1]


def no_table(name: str, header: Sequence[Any], missing: Sequence[str], form: Form) -> NoTable:
    """Return the error for a table that lacks some columns."""
    if not missing:
        return NoTable(
            f"{name} has no row of headings that is understood. A bare number is no heading: above "
            'each column of k write what it is of, as in "20 wt%", "40 °C" or "10 MPa".'
        )
    wanted = "; ".join(
        f"{role}, named {form.columns[role]!r}"
        if role in form.columns
        else f"{role}, such as {EXAMPLES[role]}"
        for role in missing
    )
    message = f"{name} has no column for {wanted}."
    if not header:
        return NoTable(message)
    headings = re.sub(r"\s+", " ", ", ".join(str(cell) for cell in header if cell is not None))
    message += f" Its headings are: {headings[:200]}."
    if form.caller != "frame":
        message += f" --column {missing[0]}=N takes the Nth column, whatever its heading."
    if "fluid" in missing:
        message += f" If all rows are of one fluid, name it, as in {form.option('fluid', 'water')}."
    return NoTable(message)
