"""A row of the table of property equations, from any curve or from some points."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyfit, polyval

from thermo_latini.kinds.tabulated import scaled_temperature
from validation.training.output import series_text

WITHIN = 1e-3
"""How near, in its logarithm, a row's polynomial comes to the curve that it stands for."""
_HIGHEST_DEGREE = 16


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
