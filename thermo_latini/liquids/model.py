"""What every liquid has in common: the steps from states to a checked value with its interval."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np

from thermo_latini.equations import Values
from thermo_latini.equations.elementwise import anywhere, exp, first, greatest, least, minimum
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.estimate import Estimate
from thermo_latini.liquids.options import K_MAX
from thermo_latini.liquids.states import States, checked

CHUNK = 16384
"""Long arrays are evaluated in pieces of this length, which stay in the processor's cache."""


class Model(ABC):
    """A liquid's k(T, P). `k` is the physics alone; `evaluate` and `assess` check and warn.

    Attributes
    ----------
    title : str
        The name, with the formula of each compound that was found through a synonym alone
    Tc : float, array or None
        The temperature at which the liquid ends, [K]
    limits : tuple of float
        The range in which the method has been tested, [K]
    shape : tuple of int or None
        That of a mixture's arrays of fractions
    hot_status, value_status : int or None
        The KDB status numbers of a temperature at or above Tc, and of one outside the range
    """

    name: str
    title: str
    cas: str | None = None
    method: str
    pressure_method: str
    Tc: Values
    limits: tuple[float, float]
    shape: tuple[int, ...] | None = None
    hot_status: int | None = None
    value_status: int | None = None

    @abstractmethod
    def k(self, T: Values, P: Values = None) -> Values:
        """Return k at `P`, or for None at 1 atm or saturation."""

    @abstractmethod
    def cautions(self, states: States) -> list[str]:
        """Return the warnings that the states call for."""

    @abstractmethod
    def spread(self, T: Values, P: Values = None) -> Values:
        """Return the half-width in ln k of the 90% interval."""

    @abstractmethod
    def notes(self, states: States) -> list[str]:
        """Return what was understood and assumed."""

    @abstractmethod
    def alternatives(self) -> Iterator[tuple[str, "Model | ConductivityError"]]:
        """Yield this liquid by each method, or mixing rule, or why it has none; the best first."""

    @abstractmethod
    def validated(self) -> tuple[float | None, str]:
        """Return the method's mean error in %, and what that was measured on."""

    @property
    def description(self) -> str:
        """The title, with a mixture's composition."""
        return self.title

    def quick(self, T: float, P: float | None) -> float | None:
        """Return k if the state is plainly one that needs no warning, and else None."""
        return None

    def liquid_range(self) -> tuple[float, float]:
        """Return the part of the tested range in which there is liquid."""
        return self.limits

    def flattened(self, shape: tuple[int, ...]) -> "Model":
        """Return the model whose fractions, if they are arrays, match flat states of `shape`."""
        return self

    def piece(self, T: np.ndarray, P: Values, where: slice) -> Values:
        """Return k at a stretch of flat states."""
        return self.k(T[where], None if P is None else P[where])

    def evaluate(self, T: Any, P: Any = None) -> tuple[Values, list[str]]:
        """Return k and the warnings that go with it, or raise on a state that is no liquid's."""
        model, states = self._prepared(T, P)
        k, cautions = model._evaluate(states)
        return states.shaped(k), cautions

    def assess(self, T: Any, P: Any = None) -> Estimate[Any]:
        """Return the estimate, with its warnings recorded but not issued."""
        model, states = self._prepared(T, P)
        k, cautions = model._evaluate(states)
        spread = k if states.shape and not k.size else model.spread(states.T, states.P)
        factor = exp(minimum(spread, 3.0))
        return Estimate(
            states.shaped(k),
            states.shaped(k / factor),
            states.shaped(k * factor),
            self.method,
            list(dict.fromkeys(model.notes(states) + cautions)),
            self.name,
            self.cas,
            None if states.P is None else self.pressure_method,
            cautions,
            (self.title, states._replace(quantity=None) if states.quantity else states),
        )

    def _prepared(self, T: Any, P: Any) -> tuple["Model", States]:
        states = checked(T, P, self.shape)
        return (self if states.shape is None else self.flattened(states.shape)), states

    @property
    def _end(self) -> Values:
        return math.inf if self.Tc is None else self.Tc

    def _in_celsius(self, states: States) -> list[str]:
        """Return a question if a temperature is far too cold in K, but would do in °C."""
        T, low = states.coldest, self.liquid_range()[0]
        if 0.7 * low <= T or T > 200.0 or not low - 30.0 < T + 273.15 < least(self._end):
            return []
        return [f"Temperatures are in K. Was {T:g}C meant, which is {T + 273.15:g} K?"]

    def _evaluate(self, states: States) -> tuple[Values, list[str]]:
        T, P = states.T, states.P
        if states.shape is not None and not T.size:
            return T, []
        Tc = self._end
        if states.hottest >= least(Tc) and anywhere(hot := Tc <= T):
            raise ConductivityError(
                f"{states.describe(hot)} is at or above the critical temperature of {self.name}, "
                f"Tc = {first(hot, Tc)[0]:.5g} K, where there is no liquid.",
                self.hot_status,
            )
        cautions = list(dict.fromkeys(self.cautions(states) + self._in_celsius(states)))
        if states.shape is None:
            k = self.k(T, P)
        else:
            k = np.empty(T.size)
            for start in range(0, T.size, CHUNK):
                k[start : start + CHUNK] = self.piece(T, P, slice(start, start + CHUNK))
        if not (least(k) > 0.0 and greatest(k) < K_MAX):
            wrong = np.logical_not((k > 0.0) & (k < K_MAX))
            raise ConductivityError(
                f"{self.method} gives {first(wrong, k)[0]:.3g} W/(m K) for {self.name} at "
                f"{states.describe(wrong)}, which no liquid has: the state is outside the "
                "method's range.",
                self.value_status,
            )
        return k, cautions
