"""Writing a table as CSV, TSV, JSON or xlsx, whole or not at all. Users' text stays text."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import IO, Any

from thermo_latini.errors import ConductivityError
from thermo_latini.files import replacing
from thermo_latini.tables.units import NUMBER

Rows = Iterable[Sequence[Any]]
"""The header, and then the rows."""
_DELIMITERS = {
    ".tsv": "\t",
    ".tab": "\t",
    **dict.fromkeys((".csv", ".txt", ".dat", ".out", ""), ","),
}
_SAFE_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,11})(?:\.\d{1,12})?")


def _as_text(cell: Any) -> Any:
    """Return a cell so that a spreadsheet shows it, and does not run it as a formula."""
    if not isinstance(cell, str) or not cell.lstrip().startswith(("=", "+", "-", "@")):
        return cell
    return cell if re.fullmatch(NUMBER, cell.strip().replace(",", ".")) else f"'{cell}"


def write_delimited(file: IO[str], rows: Iterable[Sequence[Any]], delimiter: str = ",") -> None:
    """Write rows as CSV."""
    # With "\r\n" as the terminator the writer also quotes a cell that holds a lone "\r".
    line = io.StringIO()
    writer = csv.writer(line, delimiter=delimiter)
    for row in rows:
        line.seek(0)
        line.truncate()
        writer.writerow(map(_as_text, row))
        file.write(line.getvalue()[:-2] + "\n")


def write_json(file: IO[str], rows: Rows) -> None:
    """Write a list with an object for each row."""
    remaining = iter(rows)
    header = next(remaining)
    objects = [dict(zip(header, row, strict=True)) for row in remaining]
    file.write(json.dumps(objects, indent=2, allow_nan=False, default=str) + "\n")


def _write_workbook(path: Path, rows: Rows) -> None:
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if _SAFE_NUMBER.fullmatch(value):  # A tag such as 007 stays as it is written.
            return float(value) if "." in value else int(value)
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"
        return text

    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet("conductivity")
    for row in rows:
        sheet.append([cell(value) for value in row])
    workbook.save(path)


def is_workbook(path: Path | None) -> bool:
    """Return whether a table is written there as xlsx."""
    return path is not None and path.suffix.lower() == ".xlsx"


def check_format(path: Path) -> None:
    """Raise unless the file's ending names a format that can be written."""
    if path.suffix.lower() not in (*_DELIMITERS, ".json", ".xlsx"):
        raise ConductivityError(
            f"Cannot write {path.suffix} files; end the name in .csv, .tsv, .json or .xlsx."
        )


def write(path: Path, rows: Rows) -> None:
    """Write rows in the format that the file's ending names."""
    check_format(path)
    with replacing(path) as scratch:
        if is_workbook(path):
            _write_workbook(scratch, rows)
            return
        with open(scratch, "w", encoding="utf-8", newline="") as file:
            if path.suffix.lower() == ".json":
                write_json(file, rows)
            else:
                write_delimited(file, rows, _DELIMITERS[path.suffix.lower()])
