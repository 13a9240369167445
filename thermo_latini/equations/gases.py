"""The viscosity and the conductivity of gases.

Equation numbers are those of Latini's review. What it does not print was taken from other programs.
"""

import math
from collections.abc import Mapping

from thermo_latini import data
from thermo_latini.equations.elementwise import exp
from thermo_latini.equations.values import Values
from thermo_latini.molecules import group_counts

MICROPOISE, BAR, CM3, ANGSTROM = 1e-7, 1e5, 1e-6, 1e-10


def Chapman_Enskog_viscosity(T: Values, MW: float, sigma: float, Omega: Values = 1.0) -> Values:
    r"""Return the viscosity of a dilute gas by the theory of Chapman and Enskog, eq. 9 of [1]_.

    .. math:: \mu = 26.69 \frac{\sqrt{M T}}{\sigma^2 \Omega}

    Parameters
    ----------
    T : float or array
        Temperature, [K]
    MW : float
        Molar mass, [g/mol]
    sigma : float
        The molecule's diameter, [angstrom]
    Omega : float or array, optional
        The collision integral, as from `chemicals.collision_integral_Neufeld_Janzen_Aziz` with
        l = s = 2; it is 1 for hard spheres, [-]

    Returns
    -------
    mu : float or array
        [Pa s]

    Notes
    -----
    The formula gives micropoise; the review's 26.29 is a misprint. Its accuracy is that of the
    diameter and the integral, which are usually fitted to viscosities.

    Examples
    --------
    Argon at 300 K, where 22.7 µPa s is measured:

    >>> round(1e6 * Chapman_Enskog_viscosity(300.0, 39.948, 3.542, 1.024), 1)
    22.7

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    return MICROPOISE * 26.69 * (MW * T) ** 0.5 / (sigma * sigma * Omega)


def Chapman_Enskog_conductivity(T: Values, MW: float, sigma: float, Omega: Values = 1.0) -> Values:
    r"""Return the conductivity of a dilute gas of single atoms, eq. 17 of [1]_.

    .. math:: k = 2.63 \cdot 10^{-23} \frac{\sqrt{T / M}}{\sigma^2 \Omega}

    Parameters
    ----------
    T, MW, sigma, Omega
        As for `Chapman_Enskog_viscosity`, [K], [g/mol], [angstrom], [-]

    Returns
    -------
    k : float or array
        [W/(m K)]

    Notes
    -----
    The formula itself takes kg/mol and metres. It is as accurate as the viscosity for the noble
    gases, and too low for any molecule that can rotate.

    Examples
    --------
    Argon at 300 K, where 0.0178 W/(m K) is measured:

    >>> round(Chapman_Enskog_conductivity(300.0, 39.948, 3.542, 1.024), 4)
    0.0177

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    return 2.63e-23 * (T / (1e-3 * MW)) ** 0.5 / ((sigma * ANGSTROM) ** 2 * Omega)


def Chung(
    T: Values,
    MW: float,
    Tc: float,
    Vc: float,
    omega: float,
    dipole: float = 0.0,
    kappa: float = 0.0,
) -> Values:
    r"""Return the viscosity of a dilute gas by the method of Chung et al., eq. 10 of [1]_.

    .. math:: \mu = 40.785 \frac{F_c \sqrt{M T}}{V_c^{2/3} \Omega}, \quad
        F_c = 1 - 0.2756 \omega + 0.059035 \left(\frac{131.3 D}{\sqrt{V_c T_c}}\right)^4 + \kappa

    Parameters
    ----------
    T, Tc : float
        Temperature, which may be an array, and critical temperature, [K]
    MW : float
        Molar mass, [g/mol]
    Vc : float
        Critical volume, [m^3/mol]
    omega : float
        Acentric factor, [-]
    dipole : float, optional
        Dipole moment D, [debye]
    kappa : float, optional
        The correction for hydrogen bonds: 0.076 for water, 0.215 for methanol, 0.175 for ethanol,
        and about 0.0682 + 4.704 (number of OH) / M for other alcohols, [-]

    Returns
    -------
    mu : float or array
        [Pa s]

    Notes
    -----
    The formula takes cm^3/mol and gives micropoise. The collision integral is Neufeld's, at
    1.2593 T/Tc. The review gives an average error of 1.9%; our report finds more.

    Examples
    --------
    Sulfur dioxide at 300 °C, example 9-1 of Poling, Prausnitz and O'Connell:

    >>> round(1e6 * Chung(573.15, 64.065, 430.8, 122e-6, 0.257, dipole=1.6), 1)
    24.6

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    volume, T_star = Vc / CM3, 1.2593 * T / Tc
    Omega = (
        1.16145 * T_star**-0.14874
        + 0.52487 * exp(-0.77320 * T_star)
        + 2.16178 * exp(-2.43787 * T_star)
    )
    polarity = 131.3 * dipole / math.sqrt(volume * Tc)
    Fc = 1.0 - 0.2756 * omega + 0.059035 * polarity**4 + kappa
    return MICROPOISE * 40.785 * Fc * (MW * T) ** 0.5 / (volume ** (2.0 / 3.0) * Omega)


def reduced_dipole(dipole: float, Tc: float, Pc: float) -> float:
    """Return the dipole moment as Lucas and Reichenberg reduce it, from debye, K and Pa."""
    return 52.46 * dipole * dipole * (Pc / BAR) / (Tc * Tc)


def Reichenberg(
    T: Values,
    MW: float,
    Tc: float,
    Pc: float,
    groups: str | Mapping[str, float],
    dipole: float = 0.0,
) -> Values:
    r"""Return the viscosity of a dilute organic gas by Reichenberg's method, eq. 12 of [1]_.

    .. math:: \mu = \frac{\sqrt{M} T}{a^* (1 + 4/T_c) [1 + 0.36 T_r (T_r - 1)]^{1/6}}
        \frac{T_r (1 + 270 \delta^4)}{T_r + 270 \delta^4}, \quad \delta = 52.46 D^2 P_c / T_c^2

    Parameters
    ----------
    T, Tc : float
        Temperature, which may be an array, and critical temperature, [K]
    MW : float
        Molar mass, [g/mol]
    Pc : float
        Critical pressure, [Pa]
    groups : str or dict
        The molecule's SMILES, or the count of each group, as in {"-CH3": 2, ">CH2": 3}; a* is the
        sum of their contributions. The error for an unknown group lists them all.
    dipole : float, optional
        Dipole moment D, [debye]

    Returns
    -------
    mu : float or array
        [Pa s]

    Notes
    -----
    The formula takes bar and gives micropoise. The review gives errors of 0.5 to 1.5% for nonpolar
    compounds and 2 to 4% for polar ones; our report finds more.

    Examples
    --------
    Propane at 300 K, where 8.2 µPa s is measured:

    >>> round(1e6 * Reichenberg(300.0, 44.097, 369.83, 42.48e5, "CCC"), 1)
    8.1

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    counts = group_counts(groups, data.table("reichenberg"), "Reichenberg's")
    contributions = data.keyed("reichenberg", "groups")
    a_star = sum(count * float(contributions[group]["C"]) for group, count in counts.items())
    Tr, polarity = T / Tc, 270.0 * reduced_dipole(dipole, Tc, Pc) ** 4
    shape = (1.0 + 4.0 / Tc) * (1.0 + 0.36 * Tr * (Tr - 1.0)) ** (1.0 / 6.0)
    polar_factor = Tr * (1.0 + polarity) / (Tr + polarity)
    return MICROPOISE * math.sqrt(MW) * T * polar_factor / (a_star * shape)


def Lucas_polar_factor(Tr: float, Zc: float, reduced: float) -> float:
    """Return Lucas's factor of a dilute polar gas, from its `reduced_dipole`."""
    if reduced < 0.022:
        return 1.0
    rise = 30.55 * max(0.292 - Zc, 0.0) ** 1.72
    return float(1.0 + rise * (abs(0.96 + 0.1 * (Tr - 0.7)) if reduced >= 0.075 else 1.0))


def Lucas_quantum_factor(Tr: float, MW: float, Q: float) -> float:
    """Return Lucas's factor of dilute helium, hydrogen or deuterium; `Q` is zero for other gases."""
    if not Q:
        return 1.0
    drift = math.copysign(0.00385 * ((Tr - 12.0) ** 2) ** (1.0 / MW), Tr - 12.0)
    return float(1.22 * Q**0.15 * (1.0 + drift))


def Lucas_pressure_ratio(Tr: float, Pr: float, polar: float = 1.0, quantum: float = 1.0) -> float:
    """Return a gas's viscosity over that of the dilute gas, by Lucas's method for high pressures.

    `polar` and `quantum` are his factors of the dilute gas. A vapour below Tc is given the ratio
    at Tc: his own branch for it would discard a listed dilute value, and would jump at Tc.
    """
    Tr = max(Tr, 1.0)
    a = 0.001245 / Tr * math.exp(5.1726 * Tr**-0.3286)
    b = a * (1.6553 * Tr - 1.2723)
    c = 0.4489 / Tr * math.exp(3.0578 * Tr**-37.7332)
    d = 1.7368 / Tr * math.exp(2.2310 * Tr**-7.6351)
    f = 0.9425 * math.exp(-0.1853 * Tr**0.4489)
    Y = 1.0 + a * Pr**1.3088 / (b * Pr**f + 1.0 / (1.0 + c * Pr**d))
    # Both factors fade as the gas grows dense.
    polar_left = (1.0 + (polar - 1.0) / Y**3) / polar
    quantum_left = (1.0 + (quantum - 1.0) * (1.0 / Y - 0.007 * math.log(Y) ** 4)) / quantum
    return float(Y * polar_left * quantum_left)
