"""The best curve of each property of a pure liquid.

That of a density or a heat capacity is the first of these: what the liquid's kind has, which for a
molecule is a curve that we chose by data; thermo's listed curve; and the estimate.
"""

import math
from functools import lru_cache, partial
from typing import Any

from chemicals.iapws import iapws95_rhol_sat

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import known_density
from thermo_latini.equations.curves import Continued, Sampled
from thermo_latini.equations.elementwise import clip, levelled
from thermo_latini.properties import estimates, viscosity
from thermo_latini.properties.doubts import spread_of, usual_error
from thermo_latini.properties.estimates import Trend
from thermo_latini.properties.listed import thermos_curves

_ZABRANSKYS = [
    f"ZABRANSKY_{form}{variant}"
    for variant in ("", "_C", "_SAT")
    for form in ("SPLINE", "QUASIPOLYNOMIAL")
]
SOUND = {
    DENSITY: ("HEOS_FIT", "DIPPR_PERRY_8E", "VDI_PPDS"),
    HEAT_CAPACITY: ("HEOS_FIT", *_ZABRANSKYS),
}
"""thermo's methods that are taken as they are, the best first."""
LISTED_UP_TO_TR = 0.97
"""Above this reduced temperature a curve follows its trend, and so ends at the compound's own Tc."""
ROUGH_SPREAD = {DENSITY: 0.15, HEAT_CAPACITY: 0.35}
"""The half-width in the logarithm of an estimate by corresponding states alone; an assumption."""
_OWN_SLOPE_FADES_OVER = 0.05
"""Beyond its data, a curve passes from its own slope to its trend's over this share of Tc."""
_HANDBOOK_T = 295.15
"""The CRC Handbook gives a density at 20 or at 25 °C."""
_CREDIBLE = 0.08
"""A handbook's density is another phase's, or misprinted, if it is this far from the estimate."""
WATERS_SPREAD = {DENSITY: 0.0002, HEAT_CAPACITY: 0.003}
"""The half-width in the logarithm of our curves of water; an assumption."""
_STEP = 0.05


def _along(curve: PropertyCurve, trend: Trend, Tc: float, T: float) -> float:
    """Return a curve within its data, and beyond them the trend, which it joins with no kink."""
    hottest = min(curve.Tmax, LISTED_UP_TO_TR * Tc)
    coldest = min(curve.Tmin, hottest)
    end = clip(T, coldest, hottest)
    if end == T:
        return float(curve.at(T))
    inside = end + math.copysign(_STEP, end - T)
    at_end, at_inside = (math.log(curve.at(t) / trend(t)) for t in (end, inside))
    slope = (at_end - at_inside) / (end - inside)
    distance = levelled(T, coldest, hottest, _OWN_SLOPE_FADES_OVER * Tc) - end
    return trend(T) * math.exp(at_end + slope * distance)


def continued(compound: Compound, curve: PropertyCurve, trend: Trend | None) -> PropertyCurve:
    """Return a curve that holds at any temperature, and takes arrays."""
    if trend is None:
        inside = Sampled(lambda T: float(curve.at(T)), curve.Tmin - 1.0, curve.Tmax + 1.0)
        return curve._replace(at=Continued(inside, curve.Tmin - 1.0, curve.Tmax + 1.0, False))
    Tc = compound.need("Tc")
    return curve._replace(at=Sampled(partial(_along, curve, trend, Tc), 0.1 * Tc, Tc))


def thermos(compound: Compound, name: str) -> PropertyCurve | None:
    """Return the first of thermo's `SOUND` curves, for one float at a time."""
    if not (compound.cas and compound.kind.is_molecular and compound.MW):
        return None
    if compound.is_water and name == DENSITY:  # thermo's fit is too rough for a slope near 4 °C.
        at: Any = iapws95_rhol_sat
        return PropertyCurve(at, 251.165, 647.096, WATERS_SPREAD[name], "IAPWS", "IAPWS-95")
    listed = thermos_curves(compound, name)
    method = next((method for method in SOUND[name] if method in listed), None)
    if method is None:
        return None
    spread = spread_of("HEOS_FIT" if method == "HEOS_FIT" else "listed", name)
    function, Tmin, Tmax = listed[method]
    return PropertyCurve(function, Tmin, Tmax, spread, method, f"thermo's {method}")


def handbooks(compound: Compound, trend: Trend) -> PropertyCurve | None:
    """Return the curve through a handbook's one density, of a compound that is liquid there."""
    is_liquid = (compound.Tm or 0.0) < _HANDBOOK_T < 0.75 * compound.need("Tc")
    density = known_density(compound) if is_liquid else None
    if density is None:
        return None
    if estimates.has_groups(compound) and abs(math.log(density / trend(_HANDBOOK_T))) > _CREDIBLE:
        return None
    at, spread = estimates.through(trend, _HANDBOOK_T, density), spread_of("one value", DENSITY)
    source = "a value of the CRC Handbook"
    return PropertyCurve(at, _HANDBOOK_T, _HANDBOOK_T, spread, "HANDBOOK", source)


def _estimated(compound: Compound, name: str, trend: Trend) -> PropertyCurve:
    if estimates.has_groups(compound):
        source, spread = "an estimate from the structure", spread_of("estimate", name)
        doubt = f"is estimated (usually {usual_error('estimate', name):.0%} off)"
    else:
        source, spread = "an estimate by corresponding states", ROUGH_SPREAD[name]
        doubt = f"is only a rough estimate, which may be {spread:.0%} off"
    return PropertyCurve(trend, 0.0, math.inf, spread, viscosity.ESTIMATED, source, doubt)


@lru_cache(maxsize=3072)
def best_curve(compound: Compound, name: str) -> PropertyCurve | None:
    """Return a pure liquid's viscosity, density or heat capacity; None if it cannot be known."""
    if name == VISCOSITY:
        return viscosity.best_curve(compound)
    curve, trend = compound.kind.property_curve(compound, name), estimates.estimate(compound, name)
    if curve and trend is None:
        return curve
    curve = curve or thermos(compound, name)
    if curve is None and trend and name == DENSITY:
        curve = handbooks(compound, trend)
    if curve is None and trend:
        curve = _estimated(compound, name, trend)
    return curve and continued(compound, curve, trend)
