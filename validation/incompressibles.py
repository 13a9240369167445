"""CoolProp's `INCOMP` solutions, which are the references of coolants and brines."""

import numpy as np
from CoolProp.CoolProp import PropsSI

LIQUID_SOLUTES = {
    "MEA": "ethanol",
    "MMA": "methanol",
    "MEG": "ethylene glycol",
    "MPG": "propylene glycol",
    "MGL": "glycerol",
    "MAM": "ammonia",
}
SALTS = {
    "MNA": "sodium chloride",
    "MCA": "calcium chloride",
    "MMG": "magnesium chloride",
    "MLI": "lithium chloride",
    "MKA": "potassium acetate",
    "MKF": "potassium formate",
    "MKC": "potassium carbonate",
    "LiBr": "lithium bromide",
}


def strengths(code: str) -> tuple[float, float]:
    """Return the least and the greatest fraction of a solution's table."""
    return PropsSI("fraction_min", f"INCOMP::{code}"), PropsSI("fraction_max", f"INCOMP::{code}")


def freezing_point(code: str, c: float) -> float | None:
    """Return a solution's freezing point, if CoolProp has one."""
    try:
        T = PropsSI("Tmax", f"INCOMP::{code}")
        return float(PropsSI("T_freeze", "T", T, "P", 1e7, f"INCOMP::{code}[{c:.10f}]"))
    except ValueError:
        return None


def solution_points(code: str, c: float, count: int = 12) -> tuple[np.ndarray, np.ndarray]:
    """Return T and k of one strength, from the freezing point to the top of the table."""
    name = f"INCOMP::{code}"
    coldest = max(freezing_point(code, c) or 0.0, PropsSI("Tmin", name))
    T = np.linspace(coldest + 0.01, max(PropsSI("Tmax", name) - 0.01, coldest + 0.02), count)
    return T, PropsSI("L", "T", T, "P", 1e7, f"{name}[{c:.10f}]")
