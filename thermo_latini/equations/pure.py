"""Thermal conductivity of a pure liquid at 1 atm or at saturation."""

from collections.abc import Sequence
from math import sqrt

from thermo_latini.equations.elementwise import horner
from thermo_latini.equations.values import Values

SQRT5 = sqrt(5.0)
PHI = (1.0 + SQRT5) / 2.0
GOLDEN_TR = PHI - 1.0
"""The reduced temperature, 0.618, at which the golden-ratio equation returns its factor A."""


def Latini(T: Values, Tc: Values, A: Values) -> Values:
    r"""Latini's equation, eq. 18 of [1]_; usually within 10% for M from 50 to 150 g/mol.

    .. math:: k = A (1 - T_r)^{0.38} / T_r^{1/6}

    Parameters
    ----------
    T, Tc : float
        Temperature and critical temperature, [K]
    A : float
        Factor from `Latini_A`, [W/(m K)]

    Returns
    -------
    k : float or array
        Thermal conductivity, [W/(m K)]

    Examples
    --------
    >>> round(Latini(300.0, 600.0, 0.15), 5)
    0.12938

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    Tr = T / Tc
    return A * (1.0 - Tr) ** 0.38 * Tr ** (-1.0 / 6.0)


def Latini_A(
    MW: float, Tb: float, Tc: float, A_star: float, alpha: float, beta: float, gamma: float
) -> float:
    r"""Factor of `Latini` from a family's constants, eq. 19 of [1]_.

    .. math:: A = A^* T_b^\alpha / (M^\beta T_c^\gamma)

    Parameters
    ----------
    MW : float
        Molar mass, [g/mol]
    Tb, Tc : float
        Normal boiling point and critical temperature, [K]
    A_star, alpha, beta, gamma : float
        The family's constants, [-]

    Returns
    -------
    A : float
        [W/(m K)]

    Notes
    -----
    With it, `Latini` is usually within 10%. The constants of the families are in KDB's Table 1,
    where the olefins' 0.00361 is a misprint for 0.0361. The example has those of the aromatics.

    Examples
    --------
    >>> round(Latini_A(92.14, 383.8, 591.8, 0.0346, 1.2, 1.0, 0.167), 4)
    0.1632

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    return float(A_star * Tb**alpha / (MW**beta * Tc**gamma))


def Latini_golden(T: Values, Tc: float, A: Values, a: float) -> Values:
    r"""The golden-ratio equation, eq. 3 of [1]_; about 1% with the compound's own A and a.

    .. math:: k = A \left[\sqrt{5} (\Phi - T_r)^2 / (\Phi + T_r)\right]^a

    Parameters
    ----------
    T, Tc : float
        Temperature and critical temperature, [K]
    A : float
        Conductivity at a reduced temperature of 0.618, [W/(m K)]
    a : float
        Exponent, [-]

    Returns
    -------
    k : float or array
        Thermal conductivity, [W/(m K)]

    Examples
    --------
    >>> round(Latini_golden(0.618034 * 600.0, 600.0, 0.115, 0.5), 6)
    0.115

    References
    ----------
    .. [1] Latini and Passerini, Tecnica Italiana 65 (2021) 212. doi:10.18280/ti-ijes.652-411
    """
    Tr = T / Tc
    gap = PHI - Tr
    return A * (SQRT5 * gap * gap / (PHI + Tr)) ** a


def Latini_golden_A(MW: float, Tc: float, h: float) -> float:
    r"""Factor of `Latini_golden` for a family, eq. 5 of [1]_.

    .. math:: A = h T_c^{5/4} / M^{1/2}

    Parameters
    ----------
    MW : float
        Molar mass, [g/mol]
    Tc : float
        Critical temperature, [K]
    h : float
        The family's factor, in the units that the equation implies

    Returns
    -------
    A : float
        [W/(m K)]

    Notes
    -----
    The paper prints no h, so the accuracy is that of your own. With ours, this is the method
    `LATINI_GOLDEN_FAMILY`, which the report scores.

    Examples
    --------
    >>> round(Latini_golden_A(100.0, 625.0, 4e-4), 4)
    0.125

    References
    ----------
    .. [1] Latini and Passerini, Tecnica Italiana 65 (2021) 212. doi:10.18280/ti-ijes.652-411
    """
    return float(h * Tc**1.25 / sqrt(MW))


def Sastri(T: Values, Tb: float, Tc: float, kb: float, a: float = 0.16, n: float = 0.2) -> Values:
    r"""Sastri's equation, eqs. 20 and 21 of [1]_; its author claims 8%.

    .. math:: k = k_b a^m, \quad m = 1 - \left(\frac{1 - T_r}{1 - T_{br}}\right)^n

    Parameters
    ----------
    T, Tb, Tc : float
        Temperature, normal boiling point and critical temperature, [K]
    kb : float
        Conductivity at the normal boiling point, [W/(m K)]
    a, n : float, optional
        Constants; for alcohols and phenols give 0.856 and 1.23, [-]

    Returns
    -------
    k : float or array
        Thermal conductivity, [W/(m K)]

    Examples
    --------
    >>> round(Sastri(293.0, 409.3, 617.2, 0.1137), 4)
    0.1348

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    return kb * a ** (1.0 - ((Tc - T) / (Tc - Tb)) ** n)


def Mehmadi_Kartalaie(T: Values, Tc: float, a: float, b: float, c: float, d: float) -> Values:
    r"""The saturated-refrigerant correlation, eq. 10 of [1]_; about 1% from its source data.

    .. math:: k = a + b T_r^{0.0618} + c T_r + d T_r^{1.0618}

    Parameters
    ----------
    T, Tc : float
        Temperature and critical temperature, [K]
    a, b, c, d : float
        The refrigerant's coefficients, [W/(m K)]

    Returns
    -------
    k : float or array
        Thermal conductivity, [W/(m K)]

    Examples
    --------
    >>> round(Mehmadi_Kartalaie(300.0, 374.21, 1.8522, -1.8172, 0.7932, -0.7782), 4)
    0.0801

    References
    ----------
    .. [1] Mehmadi-Kartalaie, Mohammadi Nafchi, Hashemi-Moghaddam and Vakili, "An Empirical
       Correlation for Estimation of the Thermal Conductivity of Saturated Liquid Refrigerants"
       (2019).
    """
    Tr = T / Tc
    return a + c * Tr + (b + d * Tr) * Tr**0.0618


def polynomial(
    T: Values, coefficients: Sequence[Values], offset: float = 0.0, scale: float = 1.0
) -> Values:
    r"""A power series, which is the KDB equation (four terms) and DIPPR equation 100.

    .. math:: k = \sum_i A_i x^i, \quad x = \text{offset} + \text{scale} \cdot T

    Parameters
    ----------
    T : float
        Temperature, [K]
    coefficients : list of float
        The constant term first, such that k is in W/(m K)
    offset, scale : float, optional
        Map T onto the polynomial's own variable, [-] and [1/K]

    Examples
    --------
    >>> round(polynomial(300.0, [0.2, -2e-4]), 6)
    0.14
    """
    return horner(offset + scale * T, coefficients)


def power_series(
    T: Values,
    coefficients: Sequence[float],
    T0: float = 0.0,
    root: float = 0.0,
    colder: Sequence[float] | None = None,
) -> Values:
    r"""Return k in the form that the equations of melts and oils are published in.

    .. math:: k = c_0 + c_1 (T - T_0) + c_2 (T - T_0)^2 + \ldots + s \sqrt{T}

    Parameters
    ----------
    T, T0 : float
        The temperature, and that from which the powers count, [K]
    coefficients : sequence of float
        The constant term first, [W/(m K^(n+1))]
    root : float
        The factor s of the square root, [W/(m K^1.5)]
    colder : sequence of float, optional
        For an equation in two pieces: the temperature below which the other holds, and its coefficients

    Examples
    --------
    Solar salt at 400 °C:

    >>> round(power_series(673.15, [0.443, 1.9e-4], T0=273.15), 3)
    0.519
    """
    k = polynomial(T - T0, list(coefficients)) + root * T**0.5
    if colder is None:
        return k
    return k + (colder[0] > T) * (power_series(T, colder[1:], T0, root) - k)
