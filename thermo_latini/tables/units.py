"""Units, and the quantities that users type with them."""

import math
import re
import unicodedata
from typing import NamedTuple

from thermo_latini.errors import ConductivityError

MAX_POINTS = 1_000_000
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"\s*({NUMBER})\s*(.*?)\s*")
_PSI, _ATM = 6894.757293168, 101325.0


class Unit(NamedTuple):
    """A value in this unit, times `factor` and plus `offset`, is in K, Pa or W/(m K)."""

    factor: float
    offset: float = 0.0

    def to_si(self, value: float) -> float:
        """Return `value` in K, Pa or W/(m K)."""
        return value * self.factor + self.offset


_UNITS: dict[str, dict[str, Unit]] = {
    "T": {
        **dict.fromkeys(("k", "kelvin"), Unit(1.0)),
        **dict.fromkeys(("c", "oc", "celsius"), Unit(1.0, 273.15)),
        **dict.fromkeys(("f", "of", "fahrenheit"), Unit(5 / 9, 459.67 * 5 / 9)),
        **dict.fromkeys(("r", "rankine"), Unit(5 / 9)),
    },
    "P": {
        **{"pa": Unit(1.0), "hpa": Unit(1e2), "kpa": Unit(1e3), "mpa": Unit(1e6), "gpa": Unit(1e9)},
        **{"mbar": Unit(1e2), "bar": Unit(1e5), "bara": Unit(1e5), "barg": Unit(1e5, _ATM)},
        **{"psi": Unit(_PSI), "psia": Unit(_PSI), "psig": Unit(_PSI, _ATM), "atm": Unit(_ATM)},
        **dict.fromkeys(("mmhg", "torr"), Unit(_ATM / 760)),
    },
    "k": {
        **dict.fromkeys(("wmk", "wmc", "wkm"), Unit(1.0)),
        **dict.fromkeys(("mwmk", "mwmc", "mwkm"), Unit(1e-3)),
        **{"wcmk": Unit(100.0), "mwcmk": Unit(0.1), "kcalmhc": Unit(1.163), "kcalhmc": Unit(1.163)},
        **dict.fromkeys(("btuhftf", "btuhrftf", "btufthf", "btufthrf"), Unit(1.730734666)),
    },
}
_KINDS = {
    "T": ("temperature", "K, C, F or R"),
    "P": ("pressure", "Pa, kPa, MPa, bar, barg, atm, psi, psig or mmHg"),
    "k": ("conductivity", "W/(m K), mW/(m K), W/(cm K), kcal/(m h C) or Btu/(h ft F)"),
}


def find_unit(kind: str, text: str) -> Unit | None:
    """Return the unit of T, P or k that `text` spells, if it spells one.

    >>> find_unit("k", "mW·m⁻¹·K⁻¹")
    Unit(factor=0.001, offset=0.0)
    """
    plain = unicodedata.normalize("NFKC", text).lower().replace("−", "-")
    plain = re.sub(r"\^?-1|deg(?:rees?)?|per|[\W_]", "", plain)
    return _UNITS[kind].get(plain)


def unit(kind: str, text: str) -> Unit:
    """Return the unit that `text` spells, or raise."""
    if found := find_unit(kind, text):
        return found
    name, known = _KINDS[kind]
    raise ConductivityError(f"{text!r} is no unit of {name}; use {known}.")


def _split(kind: str, text: str) -> tuple[float, str]:
    match = _QUANTITY.fullmatch(text.replace("−", "-"))
    if not match or not math.isfinite(float(match[1])) or match[2][:1] in (",", "."):
        example = (
            "300, 25C or 77F" if kind == "T" else "101325, 5bar or 2MPa" if kind == "P" else "0.13"
        )
        raise ConductivityError(f"{text!r} is not a {_KINDS[kind][0]}, such as {example}.")
    return float(match[1]), match[2]


def quantity(kind: str, text: str) -> float:
    """Return a typed quantity in K, Pa or W/(m K), which are also the units of a bare number.

    >>> quantity("T", "77F"), quantity("P", "2 bar")
    (298.15, 200000.0)
    """
    value, name = _split(kind, text)
    return round(unit(kind, name).to_si(value), 10) if name else value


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


_COMPONENT = re.compile(rf"\s*(.+?)\s*[=:]\s*({NUMBER})\s*%?\s*(?:[,;+]|$)")


def fluid(text: str) -> str | dict[str, float]:
    """Return a fluid's name, or the fractions of a mixture written as NAME=FRACTION, ...

    >>> fluid("water=60, 1,2-propanediol=40")
    {'water': 60.0, '1,2-propanediol': 40.0}
    """
    fractions: dict[str, float] = {}
    text, position = text.strip(), 0
    while match := _COMPONENT.match(text, position):
        if match[1] in fractions:
            raise ConductivityError(f"The mixture names {match[1]} twice.")
        fractions[match[1]], position = float(match[2]), match.end()
    if not fractions or any(name.lower() == "pubchem" for name in fractions):
        return text
    if position < len(text):
        raise ConductivityError(
            f"{text[position:].strip()!r} has no fraction; write NAME=FRACTION, ..."
        )
    return fractions
