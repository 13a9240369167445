"""Checking the viscosities, heat capacities and densities that a user gives as points."""

import itertools
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from thermo_latini.errors import ConductivityError, finite
from thermo_latini.quantities import in_unit

OwnPoints = tuple[tuple[float, float], ...]
"""Pairs of a temperature and a value in SI units, the coldest first."""
OwnValues = Mapping[str, OwnPoints]
"""The points of each keyword that was given."""
UNITS = {"mu": "Pa*s", "nu": "m^2/s", "Cp": "J/(kg*K)", "rho": "kg/m^3"}
"""The keywords, and their units."""
OTHER_UNITS = {
    "mu": "1 cP, or 1 mPa s, is 0.001 Pa s",
    "nu": "1 cSt, or 1 mm²/s, is 1e-6 m²/s",
    "Cp": "1 kJ/(kg K) is 1000 J/(kg K), and 1 Btu/(lb °F) is 4186.8",
    "rho": "1 kg/l is 1000 kg/m³, and 1 lb/ft³ is 16.018",
}
_POSSIBLE = {"mu": (1e-6, 1e9), "nu": (5e-9, 1e6), "Cp": (90.0, 3e4), "rho": (30.0, 2.5e4)}
"""What any liquid can have, from helium to gold and bitumen."""
_SCATTER = {"mu": 0.1, "nu": 0.1, "Cp": 0.05, "rho": 0.01}
"""How far, in their logarithms, two sound values at one temperature may differ."""
_STEEPEST = {"mu": 100.0, "nu": 100.0, "Cp": 10.0, "rho": 4.0}
"""The most by which the logarithm of a value can change with that of the temperature."""


def _pairs(name: str, given: Any) -> list[Any]:
    """Return one pair, or a sequence of them, as a list of pairs."""
    sequences = list | tuple | np.ndarray
    try:
        items = list(given.items() if isinstance(given, Mapping) else given)
    except TypeError:
        items = []
    if items and not isinstance(items[0], sequences):
        items = [items]
    if not items or any(not isinstance(pair, sequences) or len(pair) != 2 for pair in items):
        raise ConductivityError(
            f"{name}= takes one point as (T, value), or a list of them, in K and {UNITS[name]}; "
            f"it is {given!r:.60}."
        )
    return items


def _point(name: str, T: Any, value: Any) -> tuple[float, float]:
    T = finite(f"The temperature in {name}=", in_unit(f"The temperature in {name}=", T, "K"))
    value = finite(f"The value in {name}=", in_unit(f"{name}=", value, UNITS[name]))
    if T < 1.0:
        raise ConductivityError(
            f"{name}= has a point at T = {T:g} K. A point is (T, value), in that order, with T in K; "
            f"{T:g} °C is {T + 273.15:g} K."
        )
    if value <= 0.0:
        cause = "negative" if value < 0.0 else "zero"
        raise ConductivityError(f"{name}= is {value:g} at {T:g} K, which is {cause}.")
    least, most = _POSSIBLE[name]
    if not least <= value <= most:
        raise in_another_unit(name, T, value, "which no liquid has")
    return T, value


def in_another_unit(name: str, T: float, value: float, evidence: str) -> ConductivityError:
    """Return the error for a value that can only be in another unit."""
    return ConductivityError(
        f"{name}= is {value:g} {UNITS[name]} at {T:g} K, {evidence}. Is it in another unit? "
        f"{OTHER_UNITS[name]}."
    )


def check_agreement(name: str, points: OwnPoints) -> None:
    """Raise if two neighbouring points cannot be of one liquid."""
    for (cold, at_cold), (hot, at_hot) in itertools.pairwise(points):
        change = math.log(at_hot / at_cold)
        both = f"{at_cold:g} at {cold:g} K and {at_hot:g} at {hot:g} K"
        if abs(change) > _SCATTER[name] + _STEEPEST[name] * math.log(hot / cold):
            raise ConductivityError(f"The points of {name}= disagree: it is {both}.")
        if name != "Cp" and change > _SCATTER[name]:
            raise ConductivityError(
                f"The points of {name}= disagree: it is {both}, but a liquid's falls as it gets hotter."
            )


def checked_values(keywords: Mapping[str, Any]) -> dict[str, OwnPoints]:
    """Return the points among some keywords, or raise on any that no liquid can have."""
    found = {}
    for name in UNITS:
        if keywords.get(name) is not None:
            found[name] = tuple(
                sorted(_point(name, *pair) for pair in _pairs(name, keywords[name]))
            )
            check_agreement(name, found[name])
    return found
