"""The quantities and ranges that users type."""

import math
import re

from thermo_latini.errors import ConductivityError
from thermo_latini.tables.units import KINDS, NUMBER, SI, Unit, unit

MAX_POINTS = 1_000_000
_EXAMPLES = {
    "T": "300, 25C or 77F",
    "P": "101325, 5bar or 2MPa",
    "k": "0.13",
    "mu": "0.012 or 12cP",
    "nu": "46e-6 or 46cSt",
    "Cp": "1900 or 1.9kJ/kgK",
    "rho": "870 or 0.87kg/l",
}
_QUANTITY = re.compile(rf"\s*({NUMBER})\s*(.*?)\s*")


def _split(kind: str, text: str) -> tuple[float, str]:
    match = _QUANTITY.fullmatch(text.replace("−", "-"))
    if not match or not math.isfinite(float(match[1])) or match[2][:1] in (",", "."):
        name, example = KINDS[kind][0], _EXAMPLES[kind]
        raise ConductivityError(f"{text!r} is not a {name}, such as {example}.")
    return float(match[1]), match[2]


def quantity(kind: str, text: str) -> float:
    """Return a typed quantity in SI units, which are also those of a bare number.

    >>> quantity("T", "77F"), quantity("P", "2 bar")
    (298.15, 200000.0)
    """
    value, name = _split(kind, text)
    return unit(kind, name).to_si(value) if name else value


def temperatures(text: str) -> float | list[float]:
    """Return one temperature in K, or those of the range START:STOP or START:STOP:STEP.

    A unit that is written once holds for all. With no step there are 11 points.

    >>> temperatures("0:20:10C")
    [273.15, 283.15, 293.15]
    """
    parts = [_split("T", part) for part in re.split(r":|\.\.", text)]
    if len(parts) == 1:
        return quantity("T", text)
    if len(parts) > 3:
        raise ConductivityError(f"{text!r} is not a range; write START:STOP or START:STOP:STEP.")
    # A step of "5K" says nothing of the scale of the ends, unless they have no unit at all.
    shared = next((name for _, name in parts if name), "K")
    units = [unit("T", name or shared) for _, name in parts]
    start, stop = (units[i].to_si(parts[i][0]) for i in (0, 1))
    step = parts[2][0] * units[2].factor if len(parts) == 3 else (stop - start) / 10
    if stop <= start or step <= 0:
        raise ConductivityError(f"The range {text!r} must rise, by a positive step.")
    if (stop - start) / step >= MAX_POINTS:
        raise ConductivityError(f"The range {text!r} has over {MAX_POINTS:,} points, the limit.")
    return [round(start + i * step, 10) for i in range(int((stop - start) / step + 1e-9) + 1)]


def check_size(points: int) -> None:
    """Raise if a table would be too long."""
    if points > MAX_POINTS:
        raise ConductivityError(f"The table would have over {MAX_POINTS:,} points, the limit.")


def unit_of(kind: str, text: str | None) -> Unit:
    """Return the unit in which a quantity, or the first part of a range that has one, was typed."""
    names = (_split(kind, part)[1] for part in re.split(r":|\.\.", text)) if text else ()
    return next((unit(kind, name) for name in names if name), SI[kind])
