"""A workbook, xlsx or old xls, as rows of cells: what a person sees in it, merged cells included."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.tables.source import (
    MAX_BYTES,
    MAX_ROWS,
    Formula,
    Reading,
    Row,
    Source,
    too_many_rows,
)

_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_CELLS = 20 * MAX_ROWS
Merged = Sequence[tuple[int, int, int, int]]
"""Each merge's first row and the one after its last, and the same of its columns, from 0."""


def is_workbook(source: Source) -> bool:
    """Return whether the content is a workbook's, whatever the file is called."""
    return source.content.startswith((_XLSX, _XLS))


@contextmanager
def _unless_damaged(source: Source) -> Iterator[None]:
    kind = ".xlsx" if source.content.startswith(_XLSX) else "old .xls"
    try:
        yield
    except ConductivityError:
        raise
    # On damaged bytes the two libraries raise whatever their parsers run into.
    except Exception as error:
        cause = " ".join(str(error).split())[:150] or type(error).__name__
        raise ConductivityError(
            f"{source.name} is not a readable {kind} workbook; it may be damaged or encrypted: {cause}"
        ) from None


def readings(source: Source) -> Iterator[Reading]:
    """Yield each sheet."""
    with _unless_damaged(source):
        sheets = list((_new if source.content.startswith(_XLSX) else _old)(source))
    for sheet in sheets:
        yield sheet._replace(rows=_guarded(source, sheet.rows))


def _guarded(source: Source, rows: Iterator[Row]) -> Iterator[Row]:
    with _unless_damaged(source):
        yield from rows


def _unmerged(rows: Iterable[Sequence[Any]], merged: Merged) -> Iterator[Row]:
    """Yield the rows with each merged cell's value in all the cells that it covers."""
    starting: dict[int, list[tuple[int, int, int]]] = {}
    for top, bottom, left, right in merged:
        starting.setdefault(top, []).append((bottom, left, right))
    running: list[tuple[int, int, int, Any]] = []
    for place, row in enumerate(rows):
        cells = list(row)
        running = [merge for merge in running if place < merge[0]]
        running += [
            (*span, cells[span[1]]) for span in starting.get(place, ()) if span[1] < len(cells)
        ]
        for _, left, right, value in running:
            cells[left:right] = [value] * len(cells[left:right])
        yield place + 1, cells


def _shown(value: Any, number_format: str | None) -> Any:
    """Return a value; one that is formatted as a percentage is returned as it is shown."""
    if type(value) in (int, float) and "%" in re.sub(r'"[^"]*"|\\.', "", number_format or ""):
        return f"{100 * value:.12g}%"
    return value


def _new(source: Source) -> Iterator[Reading]:
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(source.content))
    if sum(entry.file_size for entry in archive.infolist()) > 4 * MAX_BYTES:
        raise too_many_rows(source.name)
    parts = [archive.read(name) for name in archive.namelist() if "worksheets/" in name]
    # The quick way to read knows nothing of merged cells and hidden rows.
    laid_out = any(re.search(rb"mergeCell |row [^>]*hidden=.(?:1|true)", part) for part in parts)
    for part in parts:
        for top, bottom in re.findall(rb"mergeCell ref=.[A-Z]+(\d+):[A-Z]+(\d+)", part):
            if int(bottom) - int(top) > MAX_ROWS // 10:
                raise too_many_rows(source.name)

    def sheets(values: bool) -> list[Any]:
        file = io.BytesIO(source.content)
        found = openpyxl.load_workbook(file, read_only=not laid_out, data_only=values).worksheets
        for sheet in found:
            if not laid_out:
                sheet.reset_dimensions()  # Some programs write wrong ones, which cut the table short.
            elif sheet.max_row * sheet.max_column > _MOST_CELLS:
                raise too_many_rows(source.name)
        return list(found)

    stored = sheets(values=True)
    written = (
        sheets(values=False) if any(re.search(rb"<(?:\w+:)?f[ >]", p) for p in parts) else None
    )
    for place, sheet in enumerate(stored):
        rows: Iterable[list[Any]] = (
            [_shown(cell.value, cell.number_format) for cell in row] for row in sheet.iter_rows()
        )
        if written:
            rows = map(_with_formulas, rows, sheet.iter_rows(), written[place].iter_rows())
        merged, hidden = [], set()
        if laid_out:
            merged = [
                (m.min_row - 1, m.max_row, m.min_col - 1, m.max_col) for m in sheet.merged_cells
            ]
            hidden = {line for line, row in sheet.row_dimensions.items() if row.hidden}
        yield Reading(_unmerged(rows, merged), sheet.title, hidden=hidden)


def _with_formulas(values: list[Any], stored: Sequence[Any], written: Sequence[Any]) -> list[Any]:
    for place, (result, cell) in enumerate(zip(stored, written, strict=True)):
        # A formula whose result is empty text has a value, of the type "str".
        if cell.data_type == "f" and result.value is None and result.data_type != "str":
            values[place] = Formula(getattr(cell.value, "text", cell.value))
    return values


def _old(source: Source) -> Iterator[Reading]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=source.content, formatting_info=True, logfile=io.StringIO()
    )

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype != xlrd.XL_CELL_NUMBER:
            return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value or None
        number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        return _shown(int(cell.value) if cell.value.is_integer() else cell.value, number_format)

    for sheet in book.sheets():
        rows = [[value(cell) for cell in row] for row in sheet.get_rows()]
        hidden = {place + 1 for place, row in sheet.rowinfo_map.items() if row.hidden}
        yield Reading(_unmerged(rows, sheet.merged_cells), sheet.name, hidden=hidden)
