"""CoolProp's `INCOMP` fluids, which are the references of coolants, brines and heat-transfer oils."""

import numpy as np
from CoolProp.CoolProp import PropsSI

OUTPUTS = {"k": "L", "mu": "V", "rho": "D", "Cp": "C"}
"""CoolProp's name of each property."""
BY_VOLUME = ("AEG", "AKF", "AL", "AN", "APG", "GKN", "PK2", "PKL", "ZAC", "ZFC", "ZLC", "ZM", "ZMC")
"""The solutions whose fractions CoolProp takes by volume."""
DILUTE = 0.01
"""Below this strength a table is little but its own curve of water, which is not ours."""
_P = 5e7  # Their k does not depend on it, but it must be above the vapour pressure.


def strengths(code: str) -> tuple[float, float]:
    """Return the least and the greatest fraction of a solution's table."""
    weakest, strongest = (PropsSI(f"fraction_{end}", f"INCOMP::{code}") for end in ("min", "max"))
    # MMG claims 30%, but its fit turns negative there. The other two tables end at the eutectic.
    return weakest, 0.21 if code == "MMG" else strongest


def temperatures(code: str) -> tuple[float, float]:
    """Return the range of a table; a solution's may start far below its freezing point."""
    return PropsSI("Tmin", f"INCOMP::{code}"), PropsSI("Tmax", f"INCOMP::{code}")


def _state(code: str, c: float) -> str:
    return f"INCOMP::{code}[{c:.10f}]"


def freezing_point(code: str, c: float) -> float | None:
    """Return a solution's freezing point, if CoolProp has one."""
    try:
        T = float(PropsSI("T_freeze", "T", temperatures(code)[1], "P", _P, _state(code, c)))
    except ValueError:
        return None
    return T if T > 100.0 else None


def density(code: str, c: float) -> float:
    """Return a solution's density at 20 °C."""
    return float(PropsSI("D", "T", 293.15, "P", _P, _state(code, c)))


def vapour_pressure(code: str, T: float) -> float:
    """Return that of a fluid that has no strength; 0 where CoolProp has none."""
    try:
        return float(PropsSI("P", "T", T, "Q", 0, f"INCOMP::{code}"))
    except ValueError:
        return 0.0


def pure_points(code: str, count: int = 40) -> tuple[np.ndarray, np.ndarray]:
    """Return T and k over the range of a fluid that has no strength."""
    low, high = temperatures(code)
    T = np.linspace(low + 1e-6, high - 1e-6, count)
    return T, PropsSI("L", "T", T, "P", _P, f"INCOMP::{code}")


def solution_points(code: str, c: float, count: int = 12) -> tuple[np.ndarray, np.ndarray]:
    """Return T and k of one strength, from the freezing point to the top of the table."""
    low, high = temperatures(code)
    coldest = max(freezing_point(code, c) or 0.0, low)
    T = np.linspace(coldest + 0.01, high - 0.01, count if coldest < high - 0.02 else 0)
    return T, PropsSI("L", "T", T, "P", _P, _state(code, c)) if T.size else T


def solution_table(code: str, steps: int = 25, count: int = 12) -> np.ndarray:
    """Return the strengths, temperatures and conductivities of a grid over a table, from `DILUTE` up."""
    weakest, strongest = strengths(code)
    parts = []
    for c in np.linspace(max(weakest + 1e-9, DILUTE), strongest - 1e-9, steps):
        T, k = solution_points(code, c, count)
        parts.append([np.full(T.size, c), T, k])
    return np.concatenate(parts, axis=1)


def _lowest_pressure(code: str, T: float) -> float:
    """Return a pressure at which a fluid is liquid, and so low that it adds nothing to its Cp."""
    try:
        return max(1.001 * float(PropsSI("P", "T", T, "Q", 0, code)), 101325.0)
    except ValueError:
        return 101325.0


def _value(fluid: str, name: str, T: float) -> float:
    return float(PropsSI(OUTPUTS[name], "T", T, "P", _lowest_pressure(fluid, T), fluid))


def of_liquid(code: str, name: str, Ts: np.ndarray) -> np.ndarray:
    """Return a property of a fluid that has no strength."""
    return np.array([_value(f"INCOMP::{code}", name, T) for T in Ts])


def has(code: str, name: str) -> bool:
    """Return whether CoolProp has a property of such a fluid. For a lacking one it may give 0 or 1."""
    try:
        return bool(np.ptp(of_liquid(code, name, pure_points(code, 3)[0])) > 0.0 or name != "mu")
    except ValueError:
        return False


def of_solution(code: str, name: str, cs: np.ndarray, Ts: np.ndarray) -> np.ndarray | None:
    """Return a property of a solution at some states, or None if CoolProp lacks it."""
    try:
        values = np.array([_value(_state(code, c), name, T) for c, T in zip(cs, Ts, strict=True)])
    except ValueError:
        return None
    return values if np.ptp(values) > 0.0 else None
