"""Numbers as spreadsheets of any country write them."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from thermo_latini.errors import ConductivityError
from thermo_latini.tables.units import normalised

_DIGITS = r"[-+]?[\d.,][\d.,' ]*?"
_CELL = re.compile(
    rf"'?(?P<digits>{_DIGITS})(?:\((?P<concise>\d{{1,3}})\))?"
    rf"(?:[eE](?P<e>[-+]?\d{{1,3}})|\s*[×x·*]\s*10\^(?P<ten>[-+]?\d{{1,3}}))?"
    rf"(?:\s*(?:±|\+/?-)\s*(?P<plus_minus>[\d.,]+(?:[eE][-+]?\d{{1,3}})?)\s*(?P<percent>%)?)?"
    r"\s*(?P<unit>[^\d\s.,].*)?"
)
_RAISED = "ªºᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
_FOOTNOTE = re.compile(
    rf"(?:(?<=[\d)])[⁰¹²³⁴-⁹]+|[{_RAISED}*†‡§¶]+|\s*[(\[][a-z][)\]]|\s*\[\d\d?\]|(?<=\d) ?[abde])"
    rf"(?:,?[{_RAISED}])*(?=\s*(?:±|$))"
)
_POWER_OF_TEN = re.compile(r"(?:^|[×x·*]\s*)10[⁰¹²³⁴-⁹]+$")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
PLAIN = re.compile(r"-?\d{1,30}(?:\.\d*)?")
_OTHER = {".": ",", ",": "."}


class Parts(NamedTuple):
    """A cell's digits with their marks, its exponent, any unit, and any uncertainty as written.

    The uncertainty is in the value's unit, or ends in %, or starts with ( for the last digits.
    """

    digits: str
    exponent: str = ""
    unit: str = ""
    uncertainty: str = ""


def split(text: str) -> Parts | None:
    """Return the parts of a cell that holds a number; a footnote's mark is dropped.

    >>> split("129¹"), split("1.3×10⁻¹ ± 2%")[1:]
    (Parts(digits='129', exponent='', unit='', uncertainty=''), ('e-1', '', '2%'))
    """
    text = text.strip()
    if text == "10¹":  # As a power or with a footnote, it is ten.
        text = "10"
    if PLAIN.fullmatch(text):
        return Parts(text)
    if _POWER_OF_TEN.fullmatch(text):
        return None
    if not _POWER_OF_TEN.search(text):
        text = _FOOTNOTE.sub("", re.sub(r"º(?=[CF])", "°", text))
    match = _CELL.fullmatch(normalised(text)) if len(text) < 100 else None
    if not match:
        return None
    digits, power = match["digits"].strip(), match["e"] or match["ten"]
    if re.fullmatch(
        r"[-+]?\d{1,3}(?:[' ]\d{3})+(?:[.,]\d+)?|[-+]?\d+[.,](?:\d{3} )+\d{1,3}", digits
    ):
        digits = re.sub(r"[^-+\d.,]", "", digits)
    uncertainty = (match["plus_minus"] or "") + (match["percent"] or "")
    if match["concise"]:
        uncertainty = f"({match['concise']}"
    return Parts(digits, f"e{power}" if power else "", match["unit"] or "", uncertainty)


def is_number(cell: object) -> bool:
    """Return whether a cell starts with a number."""
    return type(cell) in (int, float) or (isinstance(cell, str) and split(cell) is not None)


def number_or_zero(text: str) -> float:
    """Return the number in a text, with a comma or a point as its decimal mark, or else zero.

    It is for small values, which have no marks between thousands: fractions and uncertainties.
    """
    parts = split(text)
    try:
        return float(parts.digits.replace(",", ".") + parts.exponent) if parts else 0.0
    except ValueError:
        return 0.0


def unreadable(cell: object) -> str:
    """Return why a cell that `split` cannot read is no number."""
    text = str(cell).strip()[:60]
    if _POWER_OF_TEN.fullmatch(text):
        return f"is the raised mark in {text!r} a footnote or a power? Write the number without it"
    return f"{text!r} is not a number"


def relative_uncertainty(parts: Parts, value: float) -> float | None:
    """Return the uncertainty that is written in a cell, over its value."""
    written = parts.uncertainty.replace(",", ".")
    try:
        if written.endswith("%"):
            return float(written[:-1]) / 100
        if written.startswith("("):
            places = len(re.split("[.,]", parts.digits + ".")[1])
            return float(written[1:] + parts.exponent) / 10**places / value
        return float(written) / value
    except (ValueError, ZeroDivisionError):
        return None


def _own_mark(digits: str, exponent: str) -> str | None:
    """Return the decimal mark that a number shows by itself; 1,234 and 12 show none."""
    marks = [character for character in digits if character in _OTHER]
    if not marks or (not exponent and _AMBIGUOUS.fullmatch(digits)):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else _OTHER[marks[-1]]


def marks_in(cells: Iterable[object]) -> set[str]:
    """Return the decimal marks of which some cells give proof."""
    marks: set[str] = set()
    for cell in cells:
        # Once the point is proven, only a comma can show anything new.
        may_tell = isinstance(cell, str) and ("," in cell or ("." in cell and "." not in marks))
        if may_tell or (isinstance(cell, str) and cell.count(".") > 1):
            parts = split(str(cell))
            marks.update(filter(None, [parts and _own_mark(parts.digits, parts.exponent)]))
    return marks


def number(digits: str, exponent: str, mark: str | None, sure: bool) -> float:
    """Return a number, where `mark` is the decimal mark of its file, if that has only one.

    101,325 is read with the comma as decimal mark where the file uses that; as thousands only if
    the user is `sure`, since a figure that was typed into a column often differs from the rest.

    >>> number("1.013,25", "", None, False), number("101,325", "", ".", True)
    (1013.25, 101325.0)
    """
    decimal_mark = _own_mark(digits, exponent)
    if decimal_mark is None and _AMBIGUOUS.fullmatch(digits):
        if mark is None or not (sure or mark in digits):
            raise ConductivityError(
                f"{digits!r} is ambiguous: its mark may be decimal or may part thousands. "
                'Say which the file\'s decimal mark is, with --decimal "." or --decimal "," '
                "(in Python, decimal=)"
            )
        decimal_mark = mark
    decimal_mark = decimal_mark or "."
    decimal, thousands = re.escape(decimal_mark), re.escape(_OTHER[decimal_mark])
    if not re.fullmatch(
        rf"[-+]?(?=.*\d)(?:\d*|[1-9]\d{{0,2}}(?:{thousands}\d{{3}})+)(?:{decimal}\d*)?", digits
    ):
        raise ConductivityError(f"{digits!r} is not a number")
    value = float(digits.replace(_OTHER[decimal_mark], "").replace(decimal_mark, ".") + exponent)
    if not math.isfinite(value):
        raise ConductivityError(f"{digits + exponent!r} is too large a number")
    return value
