"""A petroleum cut's viscosity, density and heat capacity, from its boiling point and its gravity.

The half-widths here are assumptions, which the report holds against measured fuels and oils.
"""

import math
from functools import partial

import numpy as np
from chemicals.viscosity import Twu_1985

from thermo_latini.compounds.answers import PropertyCurve
from thermo_latini.equations import petroleum
from thermo_latini.equations.curves import Continued, Sampled
from thermo_latini.equations.elementwise import maximum
from thermo_latini.equations.values import Values

TWU = "TWU"
COLDEST, HOTTEST_OIL = 230.0, 600.0
"""The temperatures, in K, between which the equations of an oil were tested."""
THICKEST = 1e6
"""The viscosity in Pa s at which that of a cold residue is held."""
_TWU_SPREADS = {500.0: 0.15, 570.0: 0.36, 700.0: 2.2, 800.0: 3.0}
"""The half-width in ln(viscosity) by the boiling point. The last two are set by cold crudes."""
DENSITY_SPREAD, HEAT_CAPACITY_SPREAD = 0.012, 0.08
_SOUND_UP_TO_TR = 0.72
"""Above this reduced temperature a cut's properties start to follow its critical point."""


def _hottest(Tb: float | None, SG: float) -> float:
    return HOTTEST_OIL if Tb is None else _SOUND_UP_TO_TR * petroleum.Riazi_Daubert(Tb, SG)[0]


def _by_rackett(SG: float, Tc: float, T: Values) -> Values:
    """Return Rackett's density, with the value and the slope that ASTM D1250 has at 60 °F."""
    at_60F, tau = float(petroleum.ASTM_D1250(petroleum.SIXTY_F, SG)), 1.0 - petroleum.SIXTY_F / Tc
    factor = math.exp(3.5 * petroleum.expansion_at_60F(SG) * Tc * tau ** (5 / 7))
    return at_60F * factor ** (maximum(1.0 - T / Tc, 1e-4) ** (2 / 7) - tau ** (2 / 7))


def density(Tb: float | None, SG: float) -> PropertyCurve:
    """Return the curve of ASTM D1250, which for a cut bends towards its critical point."""
    Tc = petroleum.Riazi_Daubert(Tb, SG)[0] if Tb else 0.0
    at = (
        partial(_by_rackett, SG, Tc)
        if Tc > 1.2 * petroleum.SIXTY_F
        else partial(petroleum.ASTM_D1250, SG=SG)
    )
    source = f"ASTM D1250 for SG = {SG:.3g}"
    return PropertyCurve(at, COLDEST, _hottest(Tb, SG), DENSITY_SPREAD, "D1250", source)


def heat_capacity(Tb: float | None, SG: float) -> PropertyCurve:
    """Return the curve of Cragoe's equation."""
    at = Continued(partial(petroleum.Cragoe_heat_capacity, SG=SG), 100.0, 1500.0, False)
    source = f"Cragoe's equation for SG = {SG:.3g}"
    return PropertyCurve(at, COLDEST, _hottest(Tb, SG), HEAT_CAPACITY_SPREAD, "CRAGOE", source)


def viscosity(Tb: float, SG: float) -> PropertyCurve:
    """Return the curve of Twu's kinematic viscosity, times the density."""
    Tc, rho = petroleum.Riazi_Daubert(Tb, SG)[0], density(Tb, SG).at
    at_60F = petroleum.density_of(SG, petroleum.SIXTY_F)

    def by_twu(T: float) -> float:
        try:
            return float(min(Twu_1985(T, Tb, at_60F) / at_60F * rho(T), THICKEST))
        except OverflowError:
            return THICKEST

    return PropertyCurve(
        Sampled(by_twu, 0.2 * Tc, 1.1 * Tc),
        Tmin=COLDEST,
        Tmax=0.8 * Tc,
        spread=float(np.interp(Tb, list(_TWU_SPREADS), list(_TWU_SPREADS.values()))),
        method=TWU,
        source="Twu's equation for petroleum",
    )


def with_gravity(curve: PropertyCurve | None, SG: float) -> PropertyCurve:
    """Return an oil's curve of density, scaled to the gravity that the user gives."""
    if curve is None:
        return density(None, SG)
    scale = petroleum.density_of(SG, petroleum.SIXTY_F) / curve.at(petroleum.SIXTY_F)
    source = f"your gravity, with the slope of {curve.source}"
    return curve._replace(
        at=lambda T: scale * curve.at(T), spread=DENSITY_SPREAD, source=source, doubt=""
    )
