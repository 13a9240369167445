"""Mixing rules for liquid thermal conductivity; none depends on the order of the components.

Equation numbers are those of Latini, J. Phys.: Conf. Ser. 923 (2017) 012001.
"""

from collections.abc import Sequence

from thermo_latini.equations.elementwise import absolute
from thermo_latini.equations.pure import Latini
from thermo_latini.equations.values import Values


def Filippov(ws: Sequence[Values], ks: Sequence[Values], C: float = 0.72) -> Values:
    r"""Filippov's rule for a binary, eq. 23 of [1]_.

    .. math:: k = w_1 k_1 + w_2 k_2 - C w_1 w_2 |k_2 - k_1|

    Parameters
    ----------
    ws : sequence of float
        The two mass fractions, [-]
    ks : sequence of float
        The two pure conductivities, [W/(m K)]
    C : float, optional
        Adjustable constant, [-]

    Returns
    -------
    k : float or array
        Thermal conductivity, [W/(m K)]

    Notes
    -----
    The review states no accuracy; our report scores the rule on blends and coolants.

    Examples
    --------
    >>> round(Filippov([0.5, 0.5], [0.2, 0.1]), 6)
    0.132

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    (w1, w2), (k1, k2) = ws, ks
    return w1 * k1 + w2 * k2 - C * w1 * w2 * absolute(k2 - k1)


def Jamieson(ws: Sequence[Values], ks: Sequence[Values], alpha: float = 1.0) -> Values:
    r"""Jamieson's rule for a binary, eq. 24 of [1]_; its authors claim 7%.

    .. math:: k = w_1 k_1 + w_2 k_2 - \alpha (k_2 - k_1) (1 - \sqrt{w_2}) w_2, \quad k_2 \ge k_1

    Parameters
    ----------
    ws : sequence of float
        The two mass fractions, in either order, [-]
    ks : sequence of float
        The two pure conductivities, [W/(m K)]
    alpha : float, optional
        Adjustable constant, [-]

    Returns
    -------
    k : float or array
        Thermal conductivity, [W/(m K)]

    Examples
    --------
    >>> round(Jamieson([0.25, 0.75], [0.2, 0.1]), 6)
    0.1125

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    (w1, w2), (k1, k2) = ws, ks
    w = (k1 > k2) * w1 + (k1 <= k2) * w2
    return w1 * k1 + w2 * k2 - alpha * absolute(k2 - k1) * (1.0 - w**0.5) * w


def Baroncini(
    T: Values, zs: Sequence[Values], Tcs: Sequence[float], As: Sequence[Values]
) -> Values:
    r"""Baroncini's rule for a binary, eqs. 25 and 26 of [1]_; its authors claim 3%.

    As published, it gives 1.05 times the pure value for equal parts of one liquid.

    .. math:: k = \left[x_1^2 A_1 + x_2^2 A_2 + 2.2 \sqrt{A_1^3 / A_2} x_1 x_2\right]
        (1 - T_r)^{0.38} / T_r^{1/6}, \quad A_1 \le A_2, \quad T_r = T / \sum x_i T_{c,i}

    Parameters
    ----------
    T : float
        Temperature, [K]
    zs : sequence of float
        The two mole fractions, in either order, [-]
    Tcs : sequence of float
        The two critical temperatures, [K]
    As : sequence of float
        The two factors of Latini's equation, [W/(m K)]

    Returns
    -------
    k : float or array
        Thermal conductivity, [W/(m K)]

    Examples
    --------
    >>> round(Baroncini(300.0, [0.5, 0.5], [600.0, 600.0], [0.15, 0.15]), 5)
    0.13585

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    (x1, x2), (A1, A2) = zs, As
    low = 0.5 * (A1 + A2 - absolute(A1 - A2))
    high = A1 + A2 - low
    A = x1 * x1 * A1 + x2 * x2 * A2 + 2.2 * (low**3 / high) ** 0.5 * x1 * x2
    return Latini(T, x1 * Tcs[0] + x2 * Tcs[1], A)


def Li(zs: Sequence[Values], Vms: Sequence[Values], ks: Sequence[Values]) -> Values:
    r"""Li's rule for any number of components (AIChE J. 22 (1976) 927), [W/(m K)].

    .. math:: k = \sum_i \sum_j \phi_i \phi_j \frac{2 k_i k_j}{k_i + k_j}, \quad
        \phi_i = x_i V_i / \sum_j x_j V_j

    Parameters
    ----------
    zs : sequence of float
        Mole fractions, [-]
    Vms : sequence of float
        Pure liquid molar volumes, [m^3/mol]
    ks : sequence of float
        Pure conductivities, [W/(m K)]

    Examples
    --------
    >>> round(Li([0.5, 0.5], [1e-4, 1e-4], [0.1, 0.3]), 6)
    0.175
    """
    parts = [(z * Vm, k) for z, Vm, k in zip(zs, Vms, ks, strict=True)]
    total = sum(v for v, _ in parts)
    pairs = sum(vi * vj * 2.0 * ki * kj / (ki + kj) for vi, ki in parts for vj, kj in parts)
    return pairs / (total * total)


def geometric(ws: Sequence[Values], ks: Sequence[Values]) -> Values:
    r"""The mass-weighted geometric mean, which has no fitted constant, [W/(m K)].

    .. math:: \ln k = \sum_i w_i \ln k_i

    Parameters
    ----------
    ws : sequence of float
        Mass fractions, [-]
    ks : sequence of float
        Pure conductivities, [W/(m K)]

    Examples
    --------
    >>> round(geometric([0.5, 0.5], [0.1, 0.4]), 6)
    0.2
    """
    product: Values = 1.0
    for w, k in zip(ws, ks, strict=True):
        product = product * k**w
    return product
