"""A text file as rows of cells, in whichever encoding and with whichever delimiter it has."""

import codecs
import csv
import io
import itertools
import re
from collections.abc import Iterator

from thermo_latini.errors import ConductivityError
from thermo_latini.tables.source import MAX_ROWS, Reading, Row, Source, too_many_rows

CODE_PAGES = ("cp1252", "cp1253", "cp1250", "cp1251", "cp850", "mac_roman", "gb18030", "cp932")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)

_NUMBER_IN_A_CELL = re.compile(r"^\W*\d|(?:[\t;]|(?<!\d),)\s*[-+]?\d")
_BARE_NUMBER = re.compile(r"[-−+]?\d[\d.,]*(?:[eE][-+]?\d+)?|[-–—]")
_WORD = re.compile(r'"([^"]*)"|((?:[(\[][^()\[\]]*(?:\([^()]*\)[^()\[\]]*)*[)\]]|\S)+)')


def readings(source: Source, encoding: str | None) -> Iterator[Reading]:
    """Yield the ways in which the file might be meant, the likeliest first."""
    name, content = source
    if max(content.count(b"\n"), content.count(b"\r")) > MAX_ROWS + 100:
        raise too_many_rows(name)
    for text, code_page in _decoded(name, content, encoding):
        for delimiter in ("\t", ";", ",", "|"):
            yield Reading(_delimited(name, text, delimiter), None, delimiter, code_page)
        for wide_gaps in () if _has_delimiter(text) else (True, False):
            yield Reading(_aligned(_spaced(text, wide_gaps)), None, " ", code_page)
        if not _has_delimiter(text):
            yield Reading(_labelled(text), None, " ", code_page)


def _labelled(text: str) -> Iterator[Row]:
    """Yield the rows of a table that was pasted from a page: on each a label, and then its numbers."""
    for line, written in enumerate(io.StringIO(text, newline=None), 1):
        words = written[:2000].split()
        count = sum(1 for _ in itertools.takewhile(_BARE_NUMBER.fullmatch, reversed(words)))
        yield line, [" ".join(words[: len(words) - count]), *words[len(words) - count :]]


def _has_delimiter(text: str) -> bool:
    """Return whether a delimiter parts both a line of words and most lines of numbers.

    A comma in a title does not, nor does a decimal comma between numbers that spaces part.
    """
    lines = text[:20_000].splitlines()
    numeric = [line for line in lines if _NUMBER_IN_A_CELL.search(line)]
    for delimiter in "\t;,":
        parted = [line for line in lines if delimiter in line.strip()]
        cleanly = [line for line in numeric if line in parted and not re.search(r"\d +\d", line)]
        if 2 * len(cleanly) > len(numeric) and any(line not in numeric for line in parted):
            return True
    return False


def _spaced(text: str, wide_gaps: bool) -> Iterator[tuple[int, list[str], str]]:
    """Yield each line's number, cells and text. With `wide_gaps`, two spaces part words."""
    for line, written in enumerate(io.StringIO(text, newline=None), 1):
        content = re.sub(r"\s*±\s*", "±", written[:2000].strip())
        if wide_gaps and re.search(r"[^\W\deE]", content):
            yield (
                line,
                re.split(r"\s{2,}", content.removeprefix("# ") if "  " in content else content),
                written,
            )
            continue
        cells: list[str] = []
        for quoted, word in _WORD.findall(content):
            if cells and word.startswith(("(", "[")) and not cells[-1].startswith(("(", "[")):
                cells[-1] += f" {word}"
            else:
                cells.append(quoted or word)
        is_header = cells[:1] == ["#"] and not any(cell[:1].isdigit() for cell in cells)
        yield (
            line,
            [content] if cells[:1] == ["#"] and not is_header else cells[is_header:],
            written,
        )


def _spans(cells: list[str], text: str) -> list[range]:
    """Return the characters of a line that each of its cells takes."""
    spans = [range(0)]
    for cell in cells:
        start = text.find(cell, spans[-1].stop)
        spans.append(range(start, start + len(cell)))
    return spans[1:]


def _aligned(lines: Iterator[tuple[int, list[str], str]]) -> Iterator[Row]:
    """Yield the rows. In one that is short, each cell goes into the column that it stands under."""
    full: tuple[list[str], str] = [], ""
    for line, cells, text in lines:
        if len(cells) >= len(full[0]) or not re.search(r"\d", text):
            full = (cells, text) if cells else full
        elif "  " in text:
            columns = _spans(*full)
            under = [
                [i for i, c in enumerate(columns) if set(c) & set(span)]
                for span in _spans(cells, text)
            ]
            if all(len(places) == 1 for places in under) and len(
                placed := {p: c for (p,), c in zip(under, cells, strict=True)}
            ) == len(cells):
                cells = [placed.get(place, "") for place in range(len(columns))]
        yield line, cells


def _decoded(name: str, content: bytes, encoding: str | None) -> Iterator[tuple[str, str | None]]:
    """Yield the text, with the name of the code page where that had to be assumed."""
    encoding = encoding or next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:200].count(0) > len(content[:200]) / 5:
        even, odd = content[:200:2].count(0), content[1:200:2].count(0)
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        yield content.decode(encoding or "utf-8").lstrip("\ufeff"), None
    except (LookupError, TypeError):
        raise ConductivityError(f"Unknown encoding {encoding!r}.") from None
    except UnicodeError as error:
        if encoding:
            raise ConductivityError(
                f"{name} is not {encoding} text: byte {getattr(error, 'start', 0)} is invalid."
            ) from None
        for code_page in CODE_PAGES:
            try:
                yield content.decode(code_page), code_page
            except UnicodeDecodeError:
                continue


def _count_lines(text: str) -> int:
    breaks = text.count("\n") + text.count("\r") - text.count("\r\n")
    return breaks + (not text.endswith(("\n", "\r")))


def _delimited(name: str, text: str, delimiter: str) -> Iterator[Row]:
    text = text.rstrip("\x1a\0")
    # A StringIO would hold four bytes for each character.
    file = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8", newline="")
    last_line = _count_lines(text) if text.count('"') % 2 else None
    reader, line = csv.reader(file, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A quote that is never closed would swallow all later rows without a word.
            if line < reader.line_num == last_line:
                raise csv.Error("a quote is never closed")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise ConductivityError(f"{name}, line {line}: {error}.") from None


def is_unicode(source: Source) -> bool:
    """Return whether a text file can be decoded without a code page."""
    return next(_decoded(source.name, source.content, None))[1] is None
