"""A text file as rows of cells, in whichever encoding and with whichever delimiter it has."""

import codecs
import csv
import io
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

_WORD = re.compile(r'"([^"]*)"|((?:[(\[][^()\[\]]*(?:\([^()]*\)[^()\[\]]*)*[)\]]|\S)+)')


def readings(source: Source, encoding: str | None) -> Iterator[Reading]:
    """Yield the ways in which the file might be meant, the likeliest first."""
    name, content = source
    if max(content.count(b"\n"), content.count(b"\r")) > MAX_ROWS + 100:
        raise too_many_rows(name)
    for text, code_page in _decoded(name, content, encoding):
        for delimiter in ("\t", ";", ",", "|"):
            yield Reading(_delimited(name, text, delimiter), None, delimiter, code_page)
        for wide_gaps in (True, False):
            yield Reading(_spaced(text, wide_gaps), None, " ", code_page)


def _spaced(text: str, wide_gaps: bool) -> Iterator[Row]:
    """Yield columns that spaces part: two or more with `wide_gaps`, where a line has words."""
    for line, content in enumerate(io.StringIO(text, newline=None), 1):
        content = re.sub(r"\s*±\s*", "±", content[:2000].strip())
        if wide_gaps and re.search(r"[^\W\deE]", content):
            yield (
                line,
                re.split(r"\s{2,}", content.removeprefix("# ") if "  " in content else content),
            )
            continue
        cells: list[str] = []
        for quoted, word in _WORD.findall(content):
            if cells and word.startswith(("(", "[")) and not cells[-1].startswith(("(", "[")):
                cells[-1] += f" {word}"
            else:
                cells.append(quoted or word)
        is_header = cells[:1] == ["#"] and not any(cell[:1].isdigit() for cell in cells)
        yield line, [content] if cells[:1] == ["#"] and not is_header else cells[is_header:]


def _decoded(name: str, content: bytes, encoding: str | None) -> Iterator[tuple[str, str | None]]:
    """Yield the text, with the name of the code page where that had to be assumed."""
    encoding = encoding or next((own for mark, own in _MARKS if content.startswith(mark)), None)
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
