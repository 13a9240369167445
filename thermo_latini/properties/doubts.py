"""What is only guessed of a property or is used beyond its data, and how far off that may be."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from thermo_latini import data
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY, PropertyCurve
from thermo_latini.equations.elementwise import absolute, clip, log
from thermo_latini.equations.values import Conditions, Values

WORDS = {VISCOSITY: "viscosity", HEAT_CAPACITY: "heat capacity", DENSITY: "density"}
"""The three properties, by the names under which results and keywords have them."""
MINOR_SHARE = 0.01
"""A component with less than this share of a liquid, by mass and by mole, casts no doubt on it."""
REACH = {VISCOSITY: 0.08, HEAT_CAPACITY: 0.2, DENSITY: 0.3}
"""A pure curve is warned of where T is beyond its data by more than this share: 0.08 is 24 K at 300 K."""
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

    @property
    def holds(self) -> Conditions:
        """Whether it holds at each state."""
        return True if self.where is None else self.where


def document_of(name: str) -> str:
    """Return the name of the file that holds the `constants_of` a property."""
    return f"{WORDS[name].replace(' ', '_')}_estimates"


def constants_of(name: str) -> Any:
    """Return the fitted constants of a property's estimates, with their errors."""
    return data.document(document_of(name))


def usual_error(key: str, name: str = VISCOSITY) -> float:
    """Return the median error of a class of sources as a share, on what it was not fitted to."""
    return float(constants_of(name)["errors"][key]) / 100.0


def spread_of(key: str, name: str = VISCOSITY) -> float:
    """Return the half-width, in the logarithm of the value, that holds 90% of such cases."""
    return float(constants_of(name)["spreads"][key])


def drift(name: str, T: Values, Tmin: float, Tmax: float) -> Values:
    """Return what a half-width gains at temperatures beyond those of the data."""
    return spread_of("drift", name) * absolute(log(T / clip(T, Tmin, Tmax)))


def span(Tmin: float, Tmax: float) -> str:
    """Return a range of temperatures in words.

    >>> span(303.15, 303.15), span(273.15, 373.15)
    ('303 K', '273 to 373 K')
    """
    return " to ".join(dict.fromkeys([f"{Tmin:.0f}", f"{Tmax:.0f}"])) + " K"


def of_curve(
    place: int, liquid: str, curve: PropertyCurve, T: Values, advice: str, name: str = VISCOSITY
) -> Iterator[Doubt]:
    """Yield the doubts of the curve of one property; `liquid` is what to call its liquid."""
    if curve.doubt:
        yield Doubt((place,), f"{liquid} {curve.doubt}", curve.spread / SPREAD_OVER_USUAL, advice)
    is_far = ((1.0 - REACH[name]) * curve.Tmin > T) | ((1.0 + REACH[name]) * curve.Tmax < T)
    text = f"{liquid} is extrapolated far from its data, at {span(curve.Tmin, curve.Tmax)}"
    yield Doubt((place,), text, math.inf, advice, is_far)
