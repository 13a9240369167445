"""What is only guessed of a property, or is used beyond its data."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from thermo_latini.compounds.answers import PropertyCurve
from thermo_latini.equations.values import Conditions, Values

MINOR_SHARE = 0.01
"""A component with less than this share of a liquid, by mass and by mole, casts no doubt on it."""
REACH = 0.08
"""A pure curve is warned of where T is beyond its data by more than this share: 24 K at 300 K."""
SPREAD_OVER_USUAL = 2.5
"""About how many times the median error the half-width of a 90% interval is."""


class Doubt(NamedTuple):
    """One thing that is doubtful, and what the user can do about it.

    Attributes
    ----------
    places : tuple of int
        The components that must be present for it to matter
    error : float
        The usual error as a share; it is infinite where that is not known
    where : bool, array or None
        Whether it holds at each state; None if it holds whatever the state
    """

    places: tuple[int, ...]
    text: str
    error: float = math.inf
    advice: str = ""
    where: Conditions | None = None


def span(Tmin: float, Tmax: float) -> str:
    """Return a range of temperatures in words.

    >>> span(303.15, 303.15), span(273.15, 373.15)
    ('303 K', '273 to 373 K')
    """
    return " to ".join(dict.fromkeys([f"{Tmin:.0f}", f"{Tmax:.0f}"])) + " K"


def of_curve(
    place: int, name: str, curve: PropertyCurve, T: Values, advice: str
) -> Iterator[Doubt]:
    """Yield the doubts of a pure liquid's curve."""
    if curve.doubt:
        error = curve.spread / SPREAD_OVER_USUAL
        yield Doubt((place,), f"pure {name} {curve.doubt}", error, advice)
    is_far = ((1.0 - REACH) * curve.Tmin > T) | ((1.0 + REACH) * curve.Tmax < T)
    text = f"pure {name} is extrapolated far from its data, at {span(curve.Tmin, curve.Tmax)}"
    yield Doubt((place,), text, math.inf, advice, is_far)
