"""Opening a user's file, CSV, TSV or xlsx, as rows of cells; and writing one."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any, NamedTuple

from thermo_latini.errors import ConductivityError
from thermo_latini.files import replacing
from thermo_latini.tables.units import NUMBER

MAX_ROWS = 1_000_000
MAX_BYTES = 250_000_000
CODE_PAGES = ("cp1252", "cp1253", "cp1250", "cp1251", "cp850", "mac_roman")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)

Row = tuple[int, Sequence[Any]]
"""A row's line number and its cells."""


class Reading(NamedTuple):
    """One way to read a file: a sheet of a workbook, or an encoding with a delimiter."""

    rows: Iterator[Row]
    sheet: str | None = None
    delimiter: str | None = None
    code_page: str | None = None


def too_many_rows(path: Path) -> ConductivityError:
    """Return the error for a file that is past the limit."""
    return ConductivityError(f"{path} has over {MAX_ROWS:,} rows, the limit; split it.")


def readings(path: Path, encoding: str | None) -> Iterator[Reading]:
    """Yield the ways in which the file might be meant, the likeliest first."""
    try:
        with open(path, "rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ConductivityError(f"Cannot read {path}: {error.strerror}.") from error
    if len(content) > MAX_BYTES:
        raise ConductivityError(
            f"{path} is larger than {MAX_BYTES // 10**6} MB, the limit; split it."
        )
    if not content.strip():
        raise ConductivityError(f"{path} is empty.")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ConductivityError(
            f"{path} is an old .xls or an encrypted workbook; save it as .xlsx or CSV."
        )
    if content.startswith(b"PK\x03\x04"):
        yield from _sheets(path, content)
        return
    if max(content.count(b"\n"), content.count(b"\r")) > MAX_ROWS + 100:
        raise too_many_rows(path)
    for text, code_page in _decoded(path, content, encoding):
        for delimiter in ("\t", ";", ",", "|"):
            yield Reading(_delimited(path, text, delimiter), None, delimiter, code_page)


def _decoded(path: Path, content: bytes, encoding: str | None) -> Iterator[tuple[str, str | None]]:
    """Yield the text, with the name of the code page where that had to be assumed."""
    encoding = encoding or next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:200].count(0) > len(content[:200]) / 5:
        even, odd = content[:200:2].count(0), content[1:200:2].count(0)
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        yield content.decode(encoding or "utf-8").lstrip("\ufeff"), None
    except LookupError:
        raise ConductivityError(f"Unknown encoding {encoding!r}.") from None
    except UnicodeDecodeError as error:
        if encoding:
            raise ConductivityError(
                f"{path} is not {encoding} text: byte {error.start} is invalid."
            ) from None
        for code_page in CODE_PAGES:
            try:
                yield content.decode(code_page), code_page
            except UnicodeDecodeError:
                continue


def _delimited(path: Path, text: str, delimiter: str) -> Iterator[Row]:
    text = text.rstrip("\x1a\0")
    file = io.StringIO(text, newline="")
    reader, line = csv.reader(file, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A quote that is never closed would swallow all later rows without a word.
            if reader.line_num > line and file.tell() == len(text) and text.count('"') % 2:
                raise csv.Error("a quote is never closed")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise ConductivityError(f"{path}, line {line}: {error}.") from None


def _sheets(path: Path, content: bytes) -> Iterator[Reading]:
    import openpyxl

    try:
        if (
            sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > 4 * MAX_BYTES
        ):
            raise too_many_rows(path)
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except (zipfile.BadZipFile, KeyError, OSError, SyntaxError) as error:
        raise ConductivityError(f"{path} is not a readable .xlsx workbook: {error}") from None
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # Some programs write wrong ones, which would cut the table short.
        yield Reading(enumerate(sheet.iter_rows(values_only=True), 1), sheet.title)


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


def _write_workbook(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"
        return text

    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet("conductivity")
    for row in rows:
        sheet.append([cell(value) for value in row])
    workbook.save(path)


def write(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    """Write rows as xlsx, TSV or CSV, by the file's ending: all of them or none."""
    with replacing(path) as scratch:
        if path.suffix.lower() == ".xlsx":
            _write_workbook(scratch, rows)
        else:
            with open(scratch, "w", encoding="utf-8", newline="") as file:
                write_delimited(file, rows, "\t" if path.suffix.lower() == ".tsv" else ",")


def protect(output: Path | None, *inputs: Path) -> None:
    """Raise if writing `output` would overwrite an input, under whatever name."""
    for given in inputs:
        if output and output.exists() and given.exists() and output.samefile(given):
            raise ConductivityError(
                f"The output would overwrite the input {given}; name another file."
            )
