"""Published equations that serve as references and peers. Each was seen in another program, not its paper."""

import numpy as np

BTU = 1.730735
"""W/(m K) in one Btu/(h ft °F)."""


def naoh_alexandrov(T: np.ndarray, w: float) -> np.ndarray:
    """Return k less water's for NaOH, from 273 to 406 K and up to w = 0.2 (Alexandrov 2004)."""
    t, m = T / 403.0, 1000.0 * w / (39.997 * (1.0 - w))
    return (
        m * (0.32900544 - 1.1048583 * t + 1.2503803 * t**2 - 0.44228179 * t**3)
        + m**2 * (-0.021990820 + 0.059100989 * t - 0.044407173 * t**2)
        + m**3 * (0.0015069324 - 0.0043273501 * t + 0.0033763248 * t**2)
    )


def nacl_ozbek_phillips(T: np.ndarray, w: float, sign: float) -> np.ndarray:
    """Return k over water's, from 293 to 603 K. Two programs differ on the `sign` of the last term."""
    t, S = T - 273.15, 100.0 * w
    linear = 2.3434e-3 - 7.924e-6 * t + 3.924e-8 * t**2
    return 1.0 - linear * S + (1.06e-5 - 2e-8 * t + sign * 1.2e-10 * t**2) * S**2


def cane_juice(T: np.ndarray, w: float) -> np.ndarray:
    """Return k of sucrose in water, by an equation of the sugar industry whose author is not known."""
    t = T - 273.15
    water = -7.847e-6 * t**2 + 1.976e-3 * t + 0.563
    return water + 100.0 * w * (5.466e-8 * t**2 - 1.176e-5 * t - 3.024e-3)


def mea_cheng(T: np.ndarray, w: float) -> np.ndarray:
    """Return k of ethanolamine in water (Cheng et al. 1996)."""
    t = T - 273.15
    excess = -0.2478 - 0.00061806 * t + 0.02117 * w * t**0.2322
    return (1.0 - w) * (0.5562 + 0.0054545 * t**0.686) + 0.2363 * w + w * (1.0 - w) * excess


def _fahrenheit(T: np.ndarray) -> np.ndarray:
    return 1.8 * T - 459.67


def api_12a3_2(T: np.ndarray, Tb: float, SG: float) -> np.ndarray:
    """Return k of a petroleum fraction by procedure 12A3.2 of the API Technical Data Book."""
    return np.asarray(BTU * (1.8 * Tb) ** 0.2904 * (9.961e-3 - 5.364e-6 * _fahrenheit(T)))


def aboul_seoud_moharam(T: np.ndarray, Tb: float, SG: float) -> np.ndarray:
    """Return k of a petroleum fraction by Aboul-Seoud and Moharam."""
    return 2.540312 * np.sqrt(SG / T) - 0.014485


def riazi_faghri(T: np.ndarray, Tb: float, SG: float) -> np.ndarray:
    """Return k of a petroleum fraction by Riazi and Faghri, which holds from 255 to 422 K."""
    u = _fahrenheit(T) / 100.0
    a = np.exp(-4.5093 - 0.6844 * u - 0.1305 * u**2)
    b, c = 0.3003 + 0.0918 * u + 0.0195 * u**2, 0.1029 + 0.0894 * u + 0.0292 * u**2
    return np.asarray(BTU * a * (1.8 * Tb) ** b * SG**c)
