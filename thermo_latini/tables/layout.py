"""Finding the table in a file: its header, which may take several rows, and the rows below."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass, field
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.tables import decimals, headers, text_files, units, workbooks
from thermo_latini.tables.source import MAX_ROWS, Reading, Row, Source, is_blank, too_many_rows

EXAMPLES = {
    "T": "T_K or Temperature (°C)",
    "P": "P_bar",
    "k": "k_W_mK or λ [mW/(m K)]",
    "fluid": "fluid",
}
_HEADER_DEPTH = 100


@dataclass(frozen=True)
class Form:
    """What the user has said of a file, for when the file does not say it.

    `columns` gives the heading of the column that holds T, P, k and so on; an empty one means none.
    """

    units: dict[str, str | None] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    columns: dict[str, str] = field(default_factory=dict)


@dataclass
class Grid:
    """A table's header and rows, with the text above it and the lines that a workbook hides."""

    name: str
    header: list[Any]
    rows: list[Row]
    above: list[str] = field(default_factory=list)
    hidden: Set[int] = frozenset()
    delimiter: str | None = None
    remarks: list[str] = field(default_factory=list)


Lacking = Callable[[Sequence[Any]], list[str]]
"""Returns the roles for which a header has no column."""


def _trimmed(cells: Sequence[Any]) -> list[Any]:
    """Return a row without the empty cells at its end."""
    kept = list(cells)
    while kept and is_blank(kept[-1]):
        kept.pop()
    return kept


def _holds_units(cells: Sequence[Any]) -> bool:
    """Return whether a row is one of units, or of conditions such as "10 MPa" under one heading."""
    filled = [cell for cell in cells if not is_blank(cell)]
    if not all(isinstance(cell, str) and not decimals.is_number(cell) for cell in filled):
        return False
    named = (c for c in headers.columns_of(filled) if c.role == "T" and c.sureness == headers.PLAIN)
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
    return _trimmed(header)


def _headers(top: Sequence[Row]) -> Iterator[tuple[int, int, list[Any]]]:
    """Yield the places of the first and the last row of each possible header, and the header."""
    for last, (_, cells) in enumerate(top):
        if _holds_units(cells):
            for first in range(last - 1, max(last - 3, -1), -1):
                yield first, last, _joined([row for _, row in top[first : last + 1]])
        if not (last + 1 < len(top) and _holds_units(top[last + 1][1])):
            yield last, last, list(cells)


def _grid(source: Source, reading: Reading, lacking: Lacking, nearest: list[Any]) -> Grid | None:
    """Return the table of one reading, if it has one; keep its best try in `nearest`."""
    rows = ((line, kept) for line, cells in reading.rows if (kept := _trimmed(cells)))
    top = list(itertools.islice(rows, _HEADER_DEPTH))
    for first, last, header in _headers(top):
        if missing := lacking(header):
            known = len(headers.columns_of(header)), len(header)
            if known[0] and known > nearest[0]:
                nearest[:] = known, header, missing
            continue
        # Of two ways to join the rows, the shorter may leave a liquid's and a vapour's column alike.
        if first and first < last and len(set(header)) < len(header):
            header = _joined([row for _, row in top[first - 1 : last + 1]])
        repeated, body = [row for _, row in top[first : last + 1]], list[Row]()
        for line, cells in itertools.chain(top[last + 1 :], rows):
            if cells not in repeated:
                body.append((line, [*cells, *[None] * (len(header) - len(cells))]))
            if len(body) > MAX_ROWS:
                raise too_many_rows(source.name)
        above = [" ".join(str(c) for c in row if not is_blank(c)) for _, row in top[:first]]
        grid = Grid(source.name, header, body, above, reading.hidden, reading.delimiter)
        if reading.code_page:
            grid.remarks.append(
                f"{source.name} is not UTF-8; read as {reading.code_page} (see --encoding)."
            )
        return grid
    return None


def locate(source: Source, lacking: Lacking, form: Form) -> Grid:
    """Return the file's table, under the first reading in which a header has all that is needed."""
    is_workbook = workbooks.is_workbook(source)
    readings = (
        workbooks.readings(source) if is_workbook else text_files.readings(source, form.encoding)
    )
    found: dict[str | None, Grid] = {}
    nearest: list[Any] = [(0, 0), [], lacking([])]
    for reading in readings:
        wanted = not form.sheet or reading.sheet in (None, form.sheet)
        if wanted and (grid := _grid(source, reading, lacking, nearest)):
            found[reading.sheet] = grid
            if not is_workbook:
                break
    if len(found) > 1:
        names = ", ".join(map(repr, found))
        raise ConductivityError(
            f"{source.name} has tables on the sheets {names}; choose one with --sheet."
        )
    if not found:
        where = f"{source.name} (sheet {form.sheet!r})" if form.sheet else source.name
        raise no_table(where, nearest[1], nearest[2], form)
    return found.popitem()[1]


def no_table(
    name: str, header: Sequence[Any], missing: Sequence[str], form: Form
) -> ConductivityError:
    """Return the error for a table that lacks some columns."""
    wanted = "; ".join(
        f"{role}, named {form.columns[role]!r}"
        if role in form.columns
        else f"{role}, such as {EXAMPLES[role]}"
        for role in missing
    )
    headings = re.sub(r"\s+", " ", ", ".join(map(str, header)))[:200]
    seen = f" Its headings are: {headings}. --column can name one." if header else ""
    return ConductivityError(f"{name} has no column, with a known unit, for {wanted}.{seen}")
