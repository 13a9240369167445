"""Equations of solutions in water."""

from collections.abc import Sequence
from itertools import zip_longest

from thermo_latini.equations.elementwise import exp, horner
from thermo_latini.equations.values import Values


def seawater_IAPWS(T: Values, P: Values, w: Values) -> Values:
    r"""Return what sea salt adds to water's thermal conductivity.

    .. math:: k - k_w = a (1000 w)^{1 + b}

    Parameters
    ----------
    T : float or array
        Temperature, from 273 to 523, [K]
    P : float or array
        Pressure, [Pa]
    w : float or array
        Mass fraction of sea salt, up to 0.17, [-]

    Returns
    -------
    dk : float or array
        The difference, which is negative, [W/(m K)]

    Notes
    -----
    The constants were seen in another program, not in the guideline. They give its check value.

    References
    ----------
    .. [1] IAPWS G10-15, Guideline on the Thermal Conductivity of Seawater (2015).

    Examples
    --------
    >>> round(seawater_IAPWS(293.15, 1e5, 0.035), 8)
    -0.00418604
    """
    t, MPa = T - 273.15, 1e-6 * P
    a = (-7.180891e-5 + 1.831971e-7 * MPa) * exp((1.048077e-3 - 4.494722e-6 * MPa) * t)
    b = (0.1463375 + 9.208586e-4 * MPa) * exp((-3.086908e-3 + 1.798489e-5 * MPa) * t)
    return a * (1000.0 * w) ** (1.0 + b)


def in_temperature(T: Values, coefficients: Sequence[Values]) -> Values:
    """Return a polynomial in (T - 300 K) / 100 K.

    Examples
    --------
    >>> in_temperature(400.0, coefficients_at(0.5, [[1.0, 2.0], [4.0]]))
    5.0
    """
    return horner(0.01 * T - 3.0, coefficients)


def coefficients_at(x: Values, rows: Sequence[Sequence[float]]) -> list[Values]:
    """Return the terms in y of a polynomial at one `x`; row i holds those with `x` to the power i."""
    return [horner(x, column) for column in zip_longest(*rows, fillvalue=0.0)]
