"""Equations 15 and 16 of G. Latini, J. Phys.: Conf. Ser. 923 (2017) 012001."""

import itertools
import math
from collections.abc import Sequence

MILLIPASCAL_SECOND = 1e-3
ALPHA_OF_ALCOHOLS, ALPHA_OF_OTHERS = 0.1175, 0.248
"""Sastri's ratios of the viscosity at Tc to that at Tb."""


def Grunberg_Nissan(
    zs: Sequence[float], mus: Sequence[float], Gs: Sequence[Sequence[float]] | None = None
) -> float:
    r"""Return the viscosity of a liquid mixture by the rule of Grunberg and Nissan [1]_.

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

    References
    ----------
    .. [1] L. Grunberg and A. H. Nissan, Nature 164 (1949) 799.

    Examples
    --------
    >>> round(Grunberg_Nissan([0.5, 0.5], [1e-3, 4e-3], [[0.0, 1.0], [1.0, 0.0]]), 6)
    0.002568
    """
    logarithm = sum(z * math.log(mu) for z, mu in zip(zs, mus, strict=True) if z)
    if Gs is not None:
        pairs = itertools.combinations(range(len(zs)), 2)
        logarithm += sum(zs[i] * zs[j] * Gs[i][j] for i, j in pairs)
    return math.exp(logarithm)


def Sastri(T: float, Tb: float, Tc: float, mu_b: float, is_alcohol: bool = False) -> float:
    r"""Return a liquid's viscosity between its boiling point and its critical point.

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

    >>> round(Sastri(591.75, 383.75, 591.75, 2.5e-4), 7)
    6.2e-05
    """
    if not 0.0 < mu_b < MILLIPASCAL_SECOND:
        raise ValueError(
            f"Sastri's equation needs a viscosity at Tb below 1 mPa s, not {mu_b:g} Pa s."
        )
    alpha = ALPHA_OF_ALCOHOLS if is_alcohol else ALPHA_OF_OTHERS
    log_at_Tb = math.log(mu_b / MILLIPASCAL_SECOND)
    log_at_Tc = log_at_Tb + math.log(alpha)
    phi = (Tc - T) / (Tc - Tb)
    return MILLIPASCAL_SECOND * math.exp((log_at_Tb / log_at_Tc) ** phi * log_at_Tc)
