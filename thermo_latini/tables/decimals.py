"""Numbers as spreadsheets of any country write them."""

import re
import unicodedata
from collections.abc import Iterable

from thermo_latini.errors import ConductivityError

_CELL = re.compile(r"'?([-+]?[\d.,][\d.,' ]*?)([eE][-+]?\d+)?\s*([^\d\s.,].*)?")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_OTHER = {".": ",", ",": "."}


def split(text: str) -> tuple[str, str, str] | None:
    """Return a cell's digits with their marks, its exponent, and any unit after them."""
    match = _CELL.fullmatch(unicodedata.normalize("NFKC", text).strip().replace("−", "-"))
    if not match:
        return None
    digits = match[1].strip()
    if re.fullmatch(r"[-+]?\d{1,3}(?:[' ]\d{3})+(?:[.,]\d+)?", digits):
        digits = re.sub(r"[^-+\d.,]", "", digits)
    return digits, match[2] or "", match[3] or ""


def _own_mark(digits: str, exponent: str) -> str | None:
    """Return the decimal mark that a number shows by itself; 1,234 and 12 show none."""
    marks = [character for character in digits if character in _OTHER]
    if not marks or (not exponent and _AMBIGUOUS.fullmatch(digits)):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else _OTHER[marks[-1]]


def marks_in(cells: Iterable[object]) -> set[str]:
    """Return the decimal marks of which some cells give proof."""
    parts = (split(cell) for cell in cells if isinstance(cell, str))
    return {mark for part in parts if part and (mark := _own_mark(*part[:2]))}


def number(digits: str, exponent: str, mark: str | None, sure: bool) -> float:
    """Return a number, where `mark` is the decimal mark of its file, if that has only one.

    101,325 is read with the comma as decimal mark where the file uses that; as thousands only if
    the user is `sure`, since a figure that was typed into a column often differs from the rest.

    >>> number("1.013,25", "", None, False), number("101,325", "", ".", True)
    (1013.25, 101325.0)
    """
    own = _own_mark(digits, exponent)
    if own is None and _AMBIGUOUS.fullmatch(digits):
        if mark is None or not (sure or mark in digits):
            raise ConductivityError(
                f"{digits!r} is ambiguous: its mark may be decimal or may part thousands. "
                'Say which the file\'s decimal mark is, with --decimal "." or --decimal ","'
            )
        own = mark
    own = own or "."
    decimal, thousands = re.escape(own), re.escape(_OTHER[own])
    if not re.fullmatch(
        rf"[-+]?(?=.*\d)(?:\d*|[1-9]\d{{0,2}}(?:{thousands}\d{{3}})+)(?:{decimal}\d*)?", digits
    ):
        raise ConductivityError(f"{digits!r} is not a number")
    return float(digits.replace(_OTHER[own], "").replace(own, ".") + exponent)
