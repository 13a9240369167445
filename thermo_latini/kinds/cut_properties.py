"""A petroleum cut's viscosity, density and heat capacity, from its boiling point and its gravity."""

from functools import partial

from chemicals.viscosity import Twu_1985

from thermo_latini.compounds.answers import PropertyCurve
from thermo_latini.equations import petroleum
from thermo_latini.equations.curves import Sampled

TWU = "TWU"
COLDEST = 230.0
"""No equation of cuts is tested below this temperature, in K."""
THICKEST = 1e6
"""The viscosity in Pa s at which that of a cold residue is held."""
TWU_SPREAD, LIGHT_TB, SPREAD_PER_KELVIN = 0.15, 500.0, 0.003
"""The half-width in ln(viscosity) of a cut that boils up to that Tb, and what each kelvin above it
adds. They are assumptions, which reach a factor of three for a residue."""


def _by_twu(Tb: float, SG: float, T: float) -> float:
    at_60F = petroleum.density_of(SG, petroleum.SIXTY_F)
    try:
        kinematic = Twu_1985(T, Tb, at_60F) / at_60F
    except OverflowError:
        return THICKEST
    return float(min(kinematic * petroleum.ASTM_D1250(T, SG), THICKEST))


def viscosity(Tb: float, SG: float, doubt: str) -> PropertyCurve:
    """Return the curve of Twu's kinematic viscosity, times the density."""
    Tc = petroleum.Riazi_Daubert(Tb, SG)[0]
    return PropertyCurve(
        Sampled(partial(_by_twu, Tb, SG), 0.2 * Tc, 1.1 * Tc),
        Tmin=COLDEST,
        Tmax=0.8 * Tc,
        spread=TWU_SPREAD + SPREAD_PER_KELVIN * max(Tb - LIGHT_TB, 0.0),
        method=TWU,
        source="Twu's equation for petroleum",
        doubt=doubt,
    )
