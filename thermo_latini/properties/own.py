"""The curve through a user's own values of one property.

One point scales the curve that we have. Two viscosities follow ASTM D341, and more points are fitted.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyfit

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY, PropertyCurve
from thermo_latini.conditions import own_values
from thermo_latini.conditions.own_values import OwnPoints, OwnValues
from thermo_latini.equations import petroleum
from thermo_latini.equations.curves import Continued, OfTemperature
from thermo_latini.equations.elementwise import exp, levelled, log
from thermo_latini.equations.pure import polynomial
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError
from thermo_latini.properties import usual
from thermo_latini.properties.doubts import span

OWN = "OWN_VALUES"
OWN_SPREAD = {VISCOSITY: 0.05, DENSITY: 0.005, HEAT_CAPACITY: 0.03}
"""The half-width in the logarithm that a user's values are assumed to have."""
LEAST_RANGE = 5.0
"""Points that span fewer kelvin say nothing of the slope."""
THINNEST_OIL = 0.45e-6
"""ASTM D341 is followed where no point is thinner than this, in m^2/s. It ends at 0.3 cSt."""
_ANOTHER_UNIT = {VISCOSITY: 200.0, DENSITY: 2.5, HEAT_CAPACITY: 3.5}
"""A value that is this factor from our curve can only be in another unit."""
_NO_LIQUIDS_NU = 0.1
"""A kinematic viscosity above this, in m^2/s, is one in cSt, unless our curve is as thick."""
_NOMINAL_DENSITY = 900.0
_LEVELS_OFF = 0.5
"""Beyond the points, their ratio to our curve levels off within this share of their range."""


class Points(NamedTuple):
    """The points of one property as arrays, with the keyword that gave them."""

    keyword: str
    T: np.ndarray
    value: np.ndarray

    @property
    def degree(self) -> int:
        """That of the polynomial through them: it leaves a point to spare from four on."""
        distinct = 1 + int(np.sum(np.diff(self.T) >= LEAST_RANGE))
        if np.ptp(self.T) >= LEAST_RANGE:
            distinct = max(distinct, min(self.T.size // 2, 9), 2)
        return min(distinct - 1, 2) if distinct < 5 else min(distinct // 2 + 1, 4)


def _arrays(keyword: str, points: OwnPoints) -> Points:
    return Points(keyword, *np.transpose(points))


def _viscosities(given: OwnValues, density: PropertyCurve | None) -> Points | None:
    """Return the dynamic viscosities; kinematic ones count only where the density is known."""
    points = list(given.get("mu", ()))
    if density is not None:
        for T, nu in given.get("nu", ()):
            points.append((T, nu * float(density.at(T))))
    if not points:
        return None
    own_values.check_agreement("mu", tuple(sorted(points)))
    return _arrays("mu" if "mu" in given else "nu", tuple(sorted(points)))


def _check_units(name: str, given: OwnValues, points: Points, ours: PropertyCurve | None) -> None:
    """Raise if the points are so far from our curve that they must be in another unit."""
    factor = _ANOTHER_UNIT[name]
    if name == VISCOSITY:
        for T, nu in given.get("nu", ()):
            if nu > _NO_LIQUIDS_NU and (ours is None or ours.at(T) < 1.0):
                raise own_values.in_another_unit(
                    "nu", T, nu, "which is thicker than a liquid flows"
                )
    if ours is None or (name == VISCOSITY and ours.doubt):
        return
    ratios = points.value / ours.at(points.T)
    ratio = float(np.exp(np.median(np.log(ratios))))
    if not 1.0 / factor < ratio < factor:
        evidence = f"which is {ratio:.2g} times what {ours.source} gives"
        raise own_values.in_another_unit(points.keyword, *given[points.keyword][0], evidence)


def _over(trend: OfTemperature, points: Points) -> OfTemperature:
    """Return a trend, times a polynomial that brings it to the points."""
    low, high = float(points.T[0]), float(points.T[-1])
    ratios = np.log(points.value / trend(points.T))
    coefficients = polyfit(low / points.T - 1.0, ratios, points.degree).tolist()
    reach = _LEVELS_OFF * max(high - low, LEAST_RANGE)

    def curve(T: Values) -> Values:
        return trend(T) * exp(polynomial(low / levelled(T, low, high, reach) - 1.0, coefficients))

    return curve


def _by_D341(points: Points, density: Callable[[Values], Values]) -> OfTemperature:
    """Return the curve that is straight, or for more than two points bent, on ASTM's chart."""
    low, high = float(points.T[0]), float(points.T[-1])
    heights = petroleum.Walther(points.value / density(points.T))
    coefficients = polyfit(np.log(points.T / low), heights, points.degree).tolist()

    def z(T: Values) -> Values:  # It is positive, so that `Continued` can carry it on straight.
        return exp(polynomial(log(T / low), coefficients))

    on_chart = z if points.degree == 1 else Continued(z, low, high, is_viscosity=True)
    return lambda T: petroleum.from_Walther(log(on_chart(T))) * density(T)


def _through(
    name: str, points: Points, ours: PropertyCurve | None, density: PropertyCurve | None
) -> OfTemperature:
    if name == VISCOSITY and points.degree > 0:
        rho = density.at if density else lambda T: _NOMINAL_DENSITY
        if np.min(points.value / rho(points.T)) >= THINNEST_OIL:
            return _by_D341(points, rho)
    if ours:
        return _over(ours.at, points)
    middle = points.T.size // 2
    return _over(usual.through(name, float(points.T[middle]), float(points.value[middle])), points)


def _doubt(points: Points, ours: PropertyCurve | None, misfit: float, least: float) -> str:
    if misfit > 3.0 * least:
        return f"misses one of your points by {math.expm1(misfit):.0%}; check them"
    if ours is None or ours.doubt:
        return ""
    gap = float(np.median(np.log(points.value / ours.at(points.T))))
    if abs(gap) > 3.0 * math.hypot(ours.spread, least):
        return f"follows your values, which differ by {math.expm1(gap):+.0%} from {ours.source}"
    return ""


def check_temperatures(given: OwnValues, coldest: float, Tc: float) -> None:
    """Raise if a point lies where there is no liquid; `coldest` is the start of the liquid's range."""
    for keyword, points in given.items():
        (first, _), (last, _) = points[0], points[-1]
        if first < min(0.6 * coldest, 200.0):
            raise ConductivityError(
                f"{keyword}= has a point at {first:g} K, far too cold for this liquid. Temperatures "
                f"are in K: {first:g} °C is {first + 273.15:g} K."
            )
        if last >= Tc:
            raise ConductivityError(
                f"{keyword}= has a point at {last:g} K, above the critical temperature, {Tc:.5g} K. "
                "A point is (T, value), in that order."
            )


def curve_through(
    name: str, given: OwnValues, ours: PropertyCurve | None, density: PropertyCurve | None = None
) -> PropertyCurve | None:
    """Return our curve as the user's values change it. A viscosity needs the liquid's `density`."""
    if name == VISCOSITY:
        points = _viscosities(given, density)
    else:
        points = _arrays(name, given[name]) if name in given else None
    if points is None:
        return ours
    _check_units(name, given, points, ours)
    at = _through(name, points, ours, density)
    misfit = float(np.max(np.abs(np.log(at(points.T) / points.value))))
    Tmin, Tmax = float(points.T[0]), float(points.T[-1])
    source = f"your values at {span(Tmin, Tmax)}"
    if points.degree == 0:
        source += f", with the slope of {ours.source if ours else 'a usual oil'}"
    doubt = _doubt(points, ours, misfit, OWN_SPREAD[name])
    spread = math.hypot(OWN_SPREAD[name], misfit)
    if (
        points.degree == 0 and ours and not ours.doubt
    ):  # Its slope rests on data as far as ours does.
        Tmin, Tmax, spread = min(Tmin, ours.Tmin), max(Tmax, ours.Tmax), max(spread, ours.spread)
    return PropertyCurve(at, Tmin, Tmax, spread, OWN, source, doubt)
