"""The effect of pressure on a liquid's conductivity."""

from math import e

from thermo_latini.equations.values import Values


def Lenoir(Tr: Values, Pr: Values) -> Values:
    r"""Lenoir's conductivity factor, as fitted in API procedure 12A4.1 for Tr 0.4 to 0.8.

    Conductivities at two pressures stand in the ratio of their factors (eq. 22 of [1]_).

    .. math:: C = 17.77 + 0.065 P_r - 7.764 T_r - 2.054 T_r^2 / \exp(0.2 P_r)

    Parameters
    ----------
    Tr, Pr : float
        Reduced temperature and pressure, [-]

    Returns
    -------
    C : float or array
        The factor, [-]

    Notes
    -----
    The review gives errors of 2 to 4% for Lenoir's graphs. The fit was taken from another program.

    Examples
    --------
    Toluene from 1 atm to 152 MPa:

    >>> Tr = 303.98 / 591.79
    >>> round(Lenoir(Tr, 151.99 / 4.109) / Lenoir(Tr, 0.101325 / 4.109), 3)
    1.222

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    return 17.77 + 0.065 * Pr - 7.764 * Tr - 2.054 * Tr * Tr * e ** (-0.2 * Pr)


def Latini_Baroncini(Pr: Values, A0: Values, A1: float) -> Values:
    r"""Factor A of Latini's equation under pressure, up to Pr = 50 [1]_, [W/(m K)].

    .. math:: A = A_0 + A_1 P_r

    Parameters
    ----------
    Pr : float
        Reduced pressure, [-]
    A0, A1 : float
        The factor at low pressure and its slope, [W/(m K)]

    Examples
    --------
    >>> round(Latini_Baroncini(10.0, 0.16, 0.002), 6)
    0.18

    References
    ----------
    .. [1] Latini and Baroncini, High Temp.-High Press. 15 (1983) 407.
    """
    return A0 + A1 * Pr


def reduced_Tait(
    Tr: Values, dPr: Values, omega: float, b0: float, b1: float, b2: float, c0: float, c1: float
) -> Values:
    r"""This package's ratio of compressed to uncompressed conductivity, [-].

    The pressure scale B plays the part that it has in Tait's equation for density.

    .. math:: k / k_0 = (1 + \Delta P_r / B)^{c_0 + c_1 T_r}, \quad
        B = b_0 (1 - T_r)^{b_1} \exp(b_2 \omega)

    Parameters
    ----------
    Tr : float
        Reduced temperature, [-]
    dPr : float
        Pressure above that of the uncompressed liquid, over the critical pressure, [-]
    omega : float
        Acentric factor, [-]
    b0, b1, b2, c0, c1 : float
        Fitted constants, [-]

    Examples
    --------
    >>> reduced_Tait(0.5, 30.0, 0.0, 20.0, 1.0, 0.0, 0.5, 0.0)
    2.0
    """
    return (1.0 + dPr / (b0 * e ** (b2 * omega) * (1.0 - Tr) ** b1)) ** (c0 + c1 * Tr)
