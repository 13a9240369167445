"""Writing a table as CSV, TSV, JSON or xlsx, whole or not at all. Users' text stays text."""

import json
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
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


def _as_text(cell: str) -> str:
    """Return a cell so that a spreadsheet shows it, and does not run it as a formula."""
    if not cell.lstrip().startswith(("=", "+", "-", "@")):
        return cell
    return cell if re.fullmatch(NUMBER, cell.strip().replace(",", ".")) else f"'{cell}"


def write_delimited(file: IO[str], rows: Rows, delimiter: str = ",") -> None:
    """Write rows as CSV.

    The rows of a long log share their notes. The csv module would scan those anew for each row,
    which takes most of the time; here each text is quoted once.
    """
    needs_quotes = re.compile(f'["\r\n{delimiter}]').search

    @lru_cache(maxsize=4096)
    def quoted(text: str) -> str:
        text = _as_text(text)
        return '"' + text.replace('"', '""') + '"' if needs_quotes(text) else text

    for row in rows:
        cells = [quoted(c) if isinstance(c, str) else "" if c is None else str(c) for c in row]
        file.write(delimiter.join(cells) + "\n")


def write_json(file: IO[str], rows: Rows) -> None:
    """Write a list with an object for each row, one row at a time."""
    remaining = iter(rows)
    keys = [json.dumps(heading) for heading in next(remaining)]
    encode, before = json.JSONEncoder(allow_nan=False, default=str).encode, "["
    for row in remaining:
        fields = (f"    {key}: {encode(cell)}" for key, cell in zip(keys, row, strict=True))
        file.write(f"{before}\n  {{\n" + ",\n".join(fields) + "\n  }")
        before = ","
    file.write("[]\n" if before == "[" else "\n]\n")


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
