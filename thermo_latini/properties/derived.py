"""The expansion coefficient, the enthalpy and the entropy, from a liquid's own density and Cp."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.equations.elementwise import exp, greatest, least, log, minimum, where
from thermo_latini.equations.values import Values
from thermo_latini.properties.liquid import LiquidProperties

_STEP = 1e-5
"""The share of T over which the slope of the density is taken, to either side."""
_PANEL = 0.125
"""The width, in ln(T / (1 - T / Tc)), of the panels over which Cp is integrated."""
_NODES, _WEIGHTS = (part.tolist() for part in np.polynomial.legendre.leggauss(4))
_BEYOND_TC = 1.003
"""The panels crowd towards this many times Tc, since Cp rises steeply there."""


def expansion(liquid: LiquidProperties, T: Values, P: Values | None) -> Values | None:
    """Return the slope of -ln(density) in T, in 1/K: at one pressure, or for None along saturation."""
    colder, hotter = (liquid.value(DENSITY, T * (1.0 + step), P) for step in (-_STEP, _STEP))
    if colder is None or hotter is None:
        return None
    return log(colder / hotter) / (2.0 * _STEP * T)


def reference_temperature(liquid: LiquidProperties) -> Values:
    """Return the temperature at which the enthalpy and the entropy are zero at 1 atm, in K."""
    return minimum(0.7 * liquid.effect.Tc, 298.15)


class _Panels:
    """Gauss's rule on panels that are fixed in T, so that the slope of an integral is its integrand."""

    def __init__(self, function: Callable[[Values], Values], Tc: float) -> None:
        self._function, self._inverse_end = function, 1.0 / (_BEYOND_TC * Tc)

    def _place(self, T: Values) -> Any:
        return np.floor(log(T / (1.0 - T * self._inverse_end)) / _PANEL)

    def _start(self, place: Any) -> Values:
        stretched = exp(_PANEL * (place if np.ndim(place) else float(place)))
        return stretched / (1.0 + stretched * self._inverse_end)

    def _between(self, low: Values, high: Values) -> Values:
        middle, half = 0.5 * (low + high), 0.5 * (high - low)
        terms = zip(_NODES, _WEIGHTS, strict=True)
        return half * sum(weight * self._function(middle + half * node) for node, weight in terms)

    def integral(self, low: Values, high: Values) -> Values:
        """Return the integral between two temperatures, in either order."""
        first, last = self._place(low), self._place(high)
        total = self._between(self._start(last), high) - self._between(self._start(first), low)
        places = np.append(first, last)
        for place in range(math.floor(least(places)), math.floor(greatest(places))):
            whole = self._between(self._start(place), self._start(place + 1))
            total = total + whole * (where(last > place, 1.0, 0.0) - where(first > place, 1.0, 0.0))
        return total


def _integral(liquid: LiquidProperties, T: Values, P: Values | None, power: float) -> Values:
    """Return that of Cp times a power of T, from the reference temperature."""

    def function(at: Values) -> Any:
        return liquid.value(HEAT_CAPACITY, at, P) * at**power  # type: ignore[operator]

    end = max(greatest(liquid.effect.Tc), greatest(T))
    return _Panels(function, end).integral(reference_temperature(liquid), T)


def _by_pressure(liquid: LiquidProperties, P: Values | None) -> tuple[Values, Values]:
    """Return the enthalpy and the entropy at `P` and the reference temperature."""
    T = reference_temperature(liquid)
    rho, beta = liquid.value(DENSITY, T), expansion(liquid, T, None)
    if P is None or rho is None or beta is None:
        return 0.0, 0.0
    work = (P - ATMOSPHERE) / rho
    return work * (1.0 - beta * T), -work * beta


def enthalpy(liquid: LiquidProperties, T: Values, P: Values | None) -> Values | None:
    """Return the enthalpy in J/kg."""
    if liquid.base(HEAT_CAPACITY) is None:
        return None
    return _integral(liquid, T, P, 0.0) + _by_pressure(liquid, P)[0]


def entropy(liquid: LiquidProperties, T: Values, P: Values | None) -> Values:
    """Return the entropy in J/(kg K), of a liquid whose heat capacity is known."""
    return _integral(liquid, T, P, -1.0) + _by_pressure(liquid, P)[1]
