"""The viscosity of liquids.

The first two are equations 15 and 16 of G. Latini, J. Phys.: Conf. Ser. 923 (2017) 012001.
"""

import math
from collections.abc import Sequence
from itertools import combinations

from thermo_latini.equations.elementwise import exp, horner, maximum
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError

MILLIPASCAL_SECOND = 1e-3
ALPHA_OF_ALCOHOLS, ALPHA_OF_OTHERS = 0.1175, 0.248
"""Sastri's ratios of the viscosity at Tc to that at Tb."""
LEWIS_SQUIRES_POWER, LEWIS_SQUIRES_WIDTH = 0.2661, 233.0
_LUCAS_C = (-0.07921, 2.1616, -13.4040, 44.1706, -84.8291, 96.1209, -59.8127, 15.6719)


def Grunberg_Nissan(
    zs: Sequence[float], mus: Sequence[float], Gs: Sequence[Sequence[float]] | None = None
) -> float:
    r"""Return the viscosity of a liquid mixture by the rule of Grunberg and Nissan, eq. 16 of [1]_.

    .. math:: \ln \mu = \sum_i x_i \ln \mu_i + \frac{1}{2} \sum_i \sum_j x_i x_j G_{ij}

    Parameters
    ----------
    zs : sequence of float
        Mole fractions, [-]
    mus : sequence of float
        The pure liquids' viscosities, [Pa s]
    Gs : matrix of float, optional
        The constant of each pair; it is symmetric, and its diagonal is not used. With none, the
        rule is the logarithmic mean, [-]

    Returns
    -------
    mu : float
        [Pa s]

    Notes
    -----
    With G fitted to the pair, it is usually within a few percent. A constant G suits mixtures with
    water poorly.

    Examples
    --------
    >>> round(Grunberg_Nissan([0.5, 0.5], [1e-3, 4e-3], [[0.0, 1.0], [1.0, 0.0]]), 6)
    0.002568

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    # A component that is absent need have no viscosity.
    logs = {i: math.log(mu) for i, (z, mu) in enumerate(zip(zs, mus, strict=True)) if z}
    total = sum(zs[i] * logarithm for i, logarithm in logs.items())
    if Gs is not None:
        total += sum(zs[i] * zs[j] * Gs[i][j] for i, j in combinations(logs, 2))
    return math.exp(total)


def Sastri_viscosity(
    T: Values, Tb: float, Tc: float, mu_b: float, is_alcohol: bool = False
) -> Values:
    r"""Return a liquid's viscosity between its boiling point and its critical point, eq. 15 of [1]_.

    .. math:: \ln \mu = \left[\frac{\ln \mu_b}{\ln(\alpha \mu_b)}\right]^\phi \ln(\alpha \mu_b),
        \quad \phi = \frac{1 - T_r}{1 - T_{br}}

    Parameters
    ----------
    T, Tb, Tc : float
        The temperature, the normal boiling point and the critical temperature, [K]
    mu_b : float
        The viscosity at Tb, which must be below 1 mPa s, [Pa s]
    is_alcohol : bool
        Whether to take Sastri's alpha of alcohols

    Returns
    -------
    mu : float
        [Pa s]

    Notes
    -----
    The equation holds with viscosities in mPa s; the review's nPa s is a misprint. It is about 20%
    off on average, which is no better than Letsou and Stiel's method.

    Examples
    --------
    At Tc it gives alpha times the value at Tb:

    >>> round(Sastri_viscosity(591.75, 383.75, 591.75, 2.5e-4), 7)
    6.2e-05

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    if not 0.0 < mu_b < MILLIPASCAL_SECOND:
        raise ConductivityError(
            f"Sastri's equation needs a viscosity at Tb below 1 mPa s, not {mu_b:g} Pa s."
        )
    alpha = ALPHA_OF_ALCOHOLS if is_alcohol else ALPHA_OF_OTHERS
    log_at_Tb = math.log(mu_b / MILLIPASCAL_SECOND)
    log_at_Tc = log_at_Tb + math.log(alpha)
    phi = (Tc - T) / (Tc - Tb)
    return MILLIPASCAL_SECOND * exp((log_at_Tb / log_at_Tc) ** phi * log_at_Tc)


def Lewis_Squires(T: Values, T0: Values, mu0: Values, width: float = LEWIS_SQUIRES_WIDTH) -> Values:
    """Return a cold liquid's viscosity in Pa s, from its value `mu0` at `T0`.

    The viscosity in mPa s, to the power -0.2661, rises by one over each `width` kelvin. The
    equation is model-recalled. It has a pole, below which it gives no real number.

    >>> round(Lewis_Squires(353.15, 293.15, 1.412), 2)  # Glycerol has 0.032 Pa s there.
    0.03
    """
    fluidity = (mu0 / MILLIPASCAL_SECOND) ** -LEWIS_SQUIRES_POWER + (T - T0) / width
    return MILLIPASCAL_SECOND * fluidity ** (-1.0 / LEWIS_SQUIRES_POWER)


def Lewis_Squires_temperature(mu: float, T0: float, mu0: float, width: float) -> float:
    """Return the temperature at which `Lewis_Squires` gives `mu`."""
    there, at_T0 = ((value / MILLIPASCAL_SECOND) ** -LEWIS_SQUIRES_POWER for value in (mu, mu0))
    return T0 + width * (there - at_T0)


def Lucas_liquid(Tr: Values, rise: Values, omega: Values) -> Values:
    """Return a compressed liquid's viscosity over the saturated one's.

    `rise` is the pressure above the vapour pressure, over Pc. The equation is that of Lucas,
    Chem. Ing. Tech. 53 (1981) 959, as `chemicals` has it for single states.

    >>> round(Lucas_liquid(300.0 / 572.19, 500.0 / 34.7, 0.236), 2)  # Methylcyclohexane at 500 bar
    1.57
    """
    A = 0.9991 - 4.674e-4 / (1.0523 * Tr**-0.03877 - 1.0513)
    D = 0.3257 * (1.0039 - Tr**2.573) ** -0.2906 - 0.2086
    return (1.0 + D * (rise / 2.118) ** A) / (1.0 + horner(Tr, _LUCAS_C) * omega * rise)


def cold_factor(T: Values) -> Values:
    """Return the excess of ln(viscosity) at `T` over that at 300 K. It is held level below 200 K."""
    return (300.0 / maximum(T, 200.0)) ** 3.5


def G_with_water(size: float, mean_size: Values, log_ratio: Values, excess: Values) -> Values:
    """Return Grunberg and Nissan's G of water with another liquid.

    Water's molecule is so small that a G which is constant fits poorly. This G turns the rule into
    a logarithmic mean and an excess that are both in fractions weighted by the root of molar mass.

    Parameters
    ----------
    size : float
        The root of the other liquid's molar mass over water's, [-]
    mean_size : float
        The mean of that root over all components, by mole, [-]
    log_ratio : float
        The logarithm of the other liquid's viscosity over water's, [-]
    excess : float
        The excess of ln(viscosity), over the product of the two weighted fractions, [-]
    """
    return (size - 1.0) * log_ratio / mean_size + size * excess / (mean_size * mean_size)


def Weiland_loading(T: Values, percent: Values, loading: Values) -> Values:
    """Return the logarithm of the viscosity of MEA in water with CO2, over that without it.

    `percent` is the amine's share by mass without the CO2, and `loading` is the moles of CO2 for
    each mole of amine. The equation is that of Weiland et al., J. Chem. Eng. Data 43 (1998) 378,
    as other programs give it.

    >>> round(math.exp(Weiland_loading(313.15, 30.0, 0.5)), 2)
    1.55
    """
    lean_over_water = percent * (21.186 * percent + 2373.0) / T**2
    return lean_over_water * loading * (0.01015 * percent + 0.0093 * T - 2.2589)
