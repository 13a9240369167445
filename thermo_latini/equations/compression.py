"""How pressure changes a liquid's density and heat capacity, by corresponding states.

`Tr` is T / Tc, and `rise` is the pressure above that of the liquid's curve, over Pc.
The constants are this package's fits to CoolProp's fluids.
"""

from collections.abc import Sequence

from thermo_latini.equations.elementwise import log
from thermo_latini.equations.values import Values


def Tait(Tr: Values, rise: Values, omega: Values, constants: Sequence[float]) -> Values:
    r"""Return the factor on the density.

    .. math:: \rho_0 / \rho = 1 - C \ln(1 + p / B), \quad B = (b_0 + b_1 \omega) (1 - T_r)^n / T_r^m

    `constants` are C, b0, b1, n and m.

    >>> round(Tait(0.5, 5.0, 0.25, [0.089, 60.0, 200.0, 2.0, 0.0]), 4)
    1.0151
    """
    C, b0, b1, n, m = constants
    B = (b0 + b1 * omega) * (1.0 - Tr) ** n / Tr**m
    return 1.0 / (1.0 - C * log(1.0 + rise / B))


def critical_heat_capacity(Tr: Values, constants: Sequence[float]) -> Values:
    r"""Return the part of a mole's Cp / R that comes of nearing Tc, and that pressure takes away.

    .. math:: a (1 - T_r)^{-b}

    `constants` are a, b, and the c and d of `suppressed_share`.
    """
    a, b, _, _ = constants
    return a * (1.0 - Tr) ** -b


def suppressed_share(Tr: Values, rise: Values, constants: Sequence[float]) -> Values:
    r"""Return the share of the `critical_heat_capacity` that a pressure takes away.

    .. math:: p / (p + c (1 - T_r)^d)
    """
    _, _, c, d = constants
    return rise / (rise + c * (1.0 - Tr) ** d)
