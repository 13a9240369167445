"""A petroleum fraction's constants, and a heavy oil's k, from the boiling point and the gravity."""

import math

from chemicals.utils import SG as SG_of
from chemicals.utils import API_to_rho, Watson_K

from thermo_latini.equations.elementwise import exp, log, minimum
from thermo_latini.equations.values import Values

SIXTY_F = 288.7056
_WATER_AT_60F = API_to_rho(10.0)
_EXPANSION = 0.73
"""How much the density of a usual oil falls with each kelvin, [kg/(m^3 K)]"""
CRAGOE_SLOPE = 0.00054
"""The share of its k at 0 °C that an oil loses with each kelvin, in Cragoe's equation."""
_THICKEST = 3.4
"""The `Walther` of a glass, above which a viscosity is held."""

_MW_FACTOR, _MW_BY_TB, _MW_BY_SG = 1.6607e-4, 2.1962, -1.0164
"""Riazi and Daubert's a, b and c for the molar mass."""


def gravity_of(density: float, T: float) -> float:
    """Return the specific gravity at 60 °F of an oil that has this density in kg/m^3 at `T` in K.

    Examples
    --------
    >>> round(gravity_of(density_of(0.87, 293.15), 293.15), 3)
    0.87
    """
    return float(SG_of(density + _EXPANSION * (T - SIXTY_F), _WATER_AT_60F))


def density_of(SG: float, T: float) -> float:
    """Return the density in kg/m^3 of an oil at a temperature in K near the room's."""
    return SG * _WATER_AT_60F - _EXPANSION * (T - SIXTY_F)


def expansion_at_60F(SG: float) -> float:
    """Return the expansion coefficient in 1/K that `ASTM_D1250` gives."""
    return float(613.97 / (SG * _WATER_AT_60F) ** 2)


def ASTM_D1250(T: Values, SG: float) -> Values:
    """Return an oil's density in kg/m^3, by the equation of ASTM D1250 for crudes; it is model-recalled.

    >>> round(ASTM_D1250(373.15, 0.87))
    808
    """
    expansion = expansion_at_60F(SG) * (T - SIXTY_F)
    return SG * _WATER_AT_60F * exp(-expansion * (1.0 + 0.8 * expansion))


def boiling_point_of(SG: float, watson: float) -> float:
    """Return the boiling point in K of the cut that has this gravity and this Watson factor."""
    return float((watson / Watson_K(1.0, SG)) ** 3)


def Riazi_Daubert(Tb: float, SG: float) -> tuple[float, float, float]:
    r"""Return a petroleum fraction's critical constants and molar mass.

    .. math:: \theta = a T_b^b SG^c

    Parameters
    ----------
    Tb : float
        Mean normal boiling point, [K]
    SG : float
        Specific gravity at 60 °F, [-]

    Returns
    -------
    Tc, Pc, MW : float
        [K], [Pa] and [g/mol]

    Notes
    -----
    The constants were written down by a language model, and not checked against the paper. The validation
    checks them on pure hydrocarbons.

    References
    ----------
    .. [1] M. R. Riazi and T. E. Daubert, Hydrocarbon Process. 59(3) (1980) 115.

    Examples
    --------
    Heptane, whose true values are 540 K, 27.4 bar and 100 g/mol:

    >>> [float(f"{value:.3g}") for value in Riazi_Daubert(371.6, 0.688)]
    [542.0, 2650000.0, 107.0]
    """
    return (
        19.06232 * Tb**0.58848 * SG**0.3596,
        5.53027e12 * Tb**-2.3125 * SG**2.3201,
        _MW_FACTOR * Tb**_MW_BY_TB * SG**_MW_BY_SG,
    )


def gravity_from_molar_mass(Tb: float, MW: float) -> float:
    """Return the specific gravity at which `Riazi_Daubert` gives this molar mass.

    Examples
    --------
    >>> round(gravity_from_molar_mass(371.6, Riazi_Daubert(371.6, 0.688)[2]), 3)
    0.688
    """
    return float((MW / (_MW_FACTOR * Tb**_MW_BY_TB)) ** (1.0 / _MW_BY_SG))


def boiling_point(MW: float, watson: float) -> float:
    """Return the boiling point in K at which `Riazi_Daubert` gives this molar mass.

    Examples
    --------
    >>> round(boiling_point(Riazi_Daubert(371.6, 0.688)[2], Watson_K(371.6, 0.688)), 1)
    371.6
    """
    factor = _MW_FACTOR * (Watson_K(1.0, 1.0) / watson) ** _MW_BY_SG
    return float((MW / factor) ** (1.0 / (_MW_BY_TB + _MW_BY_SG / 3.0)))


def Cragoe(T: Values, SG: float) -> Values:
    r"""Return the conductivity of a heavy mineral oil; it is 40% too high for jet fuel.

    .. math:: k = 0.1172 (1 - 0.00054 t) / SG

    Parameters
    ----------
    T : float
        Temperature, of which t is the value in °C, [K]
    SG : float
        Specific gravity at 60 °F, [-]

    Returns
    -------
    k : float
        [W/(m K)]

    References
    ----------
    .. [1] C. S. Cragoe, US Bureau of Standards, Miscellaneous Publication 97 (1929). The constants
       are second hand.

    Examples
    --------
    >>> round(Cragoe(373.15, 0.88), 4)
    0.126
    """
    return 0.1172 * (1.0 - CRAGOE_SLOPE * (T - 273.15)) / SG


def Cragoe_heat_capacity(T: Values, SG: float) -> Values:
    """Return a mineral oil's heat capacity in J/(kg K), by Cragoe's equation; it is second hand.

    >>> round(Cragoe_heat_capacity(310.93, 0.87))
    1944
    """
    fahrenheit = 1.8 * T - 459.67
    return 4186.8 * (0.388 + 0.00045 * fahrenheit) / math.sqrt(SG)


def Walther(nu: Values) -> Values:
    """Return ln ln(nu + 0.7), with nu in cSt, of a kinematic viscosity in m^2/s.

    ASTM D341, which is model-recalled, takes that as a straight line in ln T.
    """
    return log(log(1e6 * nu + 0.7))


def from_Walther(height: Values) -> Values:
    """Return the kinematic viscosity in m^2/s that has this value of `Walther`.

    >>> round(1e6 * from_Walther(Walther(46e-6)), 6)
    46.0
    """
    return 1e-6 * (exp(exp(minimum(height, _THICKEST))) - 0.7)


def ASTM_D341(T: Values, first: tuple[float, float], second: tuple[float, float]) -> Values:
    """Return the kinematic viscosity in m^2/s on the line through two points (T, nu).

    >>> round(1e6 * ASTM_D341(333.15, (313.15, 46e-6), (373.15, 6.8e-6)), 1)
    20.6
    """
    (T1, nu1), (T2, nu2) = first, second
    along = log(T / T1) / math.log(T2 / T1)
    return from_Walther(Walther(nu1) + along * (Walther(nu2) - Walther(nu1)))
