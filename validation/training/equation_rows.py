"""A row of the table of property equations, from any curve or from some points."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyfit, polyval

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.kinds.tabulated import scaled_temperature
from validation.training.output import series_text

COLUMNS = {"viscosity_Pa_s": VISCOSITY, "density_kg_m3": DENSITY, "cp_J_kgK": HEAT_CAPACITY}
MAKERS_SPREAD = {VISCOSITY: 0.1, DENSITY: 0.01, HEAT_CAPACITY: 0.05}
"""The half-width in the logarithm that a maker's table, or a lone equation, is assumed to have."""
RECALLED = "rests on model-recalled values"
WITHIN = 1e-3
"""How near, in its logarithm, a row's polynomial comes to the curve that it stands for."""
_HIGHEST_DEGREE = 16


def equation(text: str) -> Callable[[np.ndarray], np.ndarray]:
    """Return the function that an equation in T stands for."""
    names = {"__builtins__": {}, "exp": np.exp, "log": np.log, "sqrt": np.sqrt}

    def function(T: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            return np.array(eval(text, names, {"T": T}) + 0.0 * T)

    return function


def cited(publication: str) -> str:
    """Return a publication's first author and year, or its opening words."""
    year = re.search(r"\b(19|20)\d\d\b", publication)
    opening = re.split(r",|\(|:", publication)[0].strip()
    return f"{opening} ({year[0]})" if year and year[0] not in opening else opening


class Entry(NamedTuple):
    """One property of one liquid. The curve holds over `span`, and rests on data over `data`."""

    liquid: str
    name: str
    curve: Callable[[np.ndarray], np.ndarray]
    span: tuple[float, float]
    data: tuple[float, float]
    spread: float
    source: str
    doubt: str = ""

    def row(self) -> dict[str, Any]:
        """Return it as a row of the table."""
        low, high = (round(end, 2) for end in self.span)
        T = low + 0.01 + (high - low - 0.02) * np.sin(np.linspace(0.0, np.pi / 2, 120)) ** 2
        x = np.asarray(scaled_temperature(T, low, high, self.name))
        logarithm = np.log(self.curve(T))
        for degree in range(_HIGHEST_DEGREE + 1):
            coefficients = polyfit(x, logarithm, degree).round(6) + 0.0
            if np.abs(polyval(x, coefficients) - logarithm).max() < WITHIN:
                break
        if (gap := np.abs(polyval(x, coefficients) - logarithm).max()) > 10 * WITHIN:
            print(f"The {self.name} of {self.liquid} is fitted only within {gap:.1%}.")
        return {
            "liquid": self.liquid,
            "property": self.name,
            "low": low,
            "high": high,
            "coefficients": series_text(coefficients),
            "Tmin": round(self.data[0], 2),
            "Tmax": round(self.data[1], 2),
            "spread": round(self.spread, 3),
            "source": self.source,
            "doubt": self.doubt,
        }
