"""The slope that a liquid gets when only one value of a property is known: that of a usual oil."""

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.equations import liquid_viscosity
from thermo_latini.equations.curves import Continued, OfTemperature
from thermo_latini.equations.elementwise import exp

SLOPES = {DENSITY: -8e-4, HEAT_CAPACITY: 1.7e-3}
"""The change of the logarithm with each kelvin, as mineral oils have it."""
_THICKENS_BY, _HOTTER_BY = 30.0, 300.0
"""Lewis and Squires's equation is followed to this many times the viscosity, and this many kelvin."""


def through(name: str, T0: float, value: float) -> OfTemperature:
    """Return the curve through one point."""
    if name != VISCOSITY:
        return lambda T: value * exp(SLOPES[name] * (T - T0))
    point = T0, value, liquid_viscosity.LEWIS_SQUIRES_WIDTH
    coldest = liquid_viscosity.Lewis_Squires_temperature(_THICKENS_BY * value, *point)
    limits = max(coldest, 0.6 * T0), T0 + _HOTTER_BY
    return Continued(lambda T: liquid_viscosity.Lewis_Squires(T, *point), *limits, True)
