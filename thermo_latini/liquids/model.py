"""What every liquid has in common: the steps from states to a checked value with its interval."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from thermo_latini.compounds.compound import Compound
from thermo_latini.conditions.own_values import OwnValues
from thermo_latini.conditions.remarks import Remark, Spot, worded
from thermo_latini.conditions.states import States, checked
from thermo_latini.equations.elementwise import exp, greatest, least, minimum
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.estimate import Estimate
from thermo_latini.liquids.options import K_MAX
from thermo_latini.liquids.quiet import QuietStates
from thermo_latini.methods.base import Accuracy

CHUNK = 16384
"""Long arrays are evaluated in pieces of this length, which stay in the processor's cache."""
WIDEST = 3.0
"""The greatest half-width in ln k; it keeps the ends of a hopeless interval finite."""
TOO_WIDE = 1.3
"""A value is warned of if the upper end of its interval is more than this many times it."""
_PROBES = 64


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
    own_values : dict
        The user's own viscosities, heat capacities and densities, on which k does not depend
    """

    name: str
    title: str
    cas: str | None = None
    method: str
    pressure_method: str
    Tc: Values | None
    limits: tuple[float, float]
    shape: tuple[int, ...] | None = None
    hot_status: int | None = None
    value_status: int | None = None
    own_values: OwnValues = {}

    @abstractmethod
    def k(self, T: Values, P: Values | None = None) -> Values:
        """Return k at `P`, or for None at 1 atm or saturation."""

    @abstractmethod
    def base_pressure(self, T: Values) -> Values:
        """Return the pressure at which k holds where none is given: 1 atm, or the vapour pressure."""

    @abstractmethod
    def cautions(self, states: States) -> Iterator[Remark]:
        """Yield the warnings that the states may call for."""

    @abstractmethod
    def spread(self, T: Values, P: Values | None = None) -> Values:
        """Return the half-width in ln k of the 90% interval."""

    @abstractmethod
    def notes(self, states: States) -> Iterator[Remark]:
        """Yield what was understood and assumed."""

    @abstractmethod
    def alternatives(self) -> Iterator[tuple[str, "Model | ConductivityError"]]:
        """Yield this liquid by each method, or mixing rule, or why it has none; the best first."""

    @abstractmethod
    def validated(self) -> Accuracy:
        """Return the method's mean error in %, and what that was measured on."""

    @property
    @abstractmethod
    def parts(self) -> tuple[Sequence[Compound], Fractions, Fractions]:
        """Its compounds, with their fractions by mass and by mole."""

    @property
    def values_of_parts(self) -> Sequence[OwnValues]:
        """The `own_values` of each component of a mixture."""
        return ()

    @property
    def description(self) -> str:
        """The title, with a mixture's composition."""
        return self.title

    def quick(self, T: float, P: float | None) -> float | None:
        """Return k if the state is known to need no warning, and else None."""
        if self.shape is not None or not self._quiet.holds(T, P):
            return None
        k = float(self.k(T, P))
        return k if 0.0 < k < K_MAX else None

    @cached_property
    def _quiet(self) -> QuietStates:
        return QuietStates(self.remarked, self.limits)

    def remarked(self, T: np.ndarray, P: float | None) -> np.ndarray:
        """Return whether each of some temperatures is refused, or warned of, at one pressure."""
        states, found = checked(T, P), np.zeros(T.size, dtype=bool)
        refusals = (refusal for refusal, _ in self.refusals(states))
        with np.errstate(all="ignore"):
            for remark in (*refusals, *self.warnings(states)):
                found |= remark.where
        return found

    def liquid_range(self) -> tuple[float, float]:
        """Return the part of the tested range in which there is liquid."""
        return self.limits

    def flattened(self, shape: tuple[int, ...]) -> "Model":
        """Return the model whose fractions, if they are arrays, match flat states of `shape`."""
        return self

    def piece(self, T: np.ndarray, P: np.ndarray | None, where: slice) -> Values:
        """Return k at a stretch of flat states."""
        return self.k(T[where], None if P is None else P[where])

    def evaluate(self, T: Any, P: Any = None) -> tuple[Values, list[str]]:
        """Return k and the warnings that go with it, or raise on a state that is no liquid's."""
        model, states = self._prepared(T, P)
        k, cautions, _ = model._evaluate(states)
        return states.shaped(k), cautions

    def evaluate_flat(self, states: States) -> tuple[Values, list[str]]:
        """Return what `evaluate` does at checked states, with which any fractions are flattened."""
        return self._evaluate(states)[:2]

    def assess(self, T: Any, P: Any = None) -> Estimate[Any]:
        """Return the estimate, with its warnings recorded but not issued."""
        model, states = self._prepared(T, P)
        k, cautions, factor = model._evaluate(states, with_interval=True)
        return Estimate(
            states.shaped(k),
            states.shaped(k / factor),
            states.shaped(k * factor),
            self.method,
            list(dict.fromkeys(worded(model.notes(states), states) + cautions)),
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

    def interval_factor(self, states: States) -> Values:
        """Return what k is divided and multiplied by for the ends of its interval."""
        return exp(minimum(self.spread(states.T, states.P), WIDEST))

    def refusals(self, states: States) -> Iterator[tuple[Remark, int | None]]:
        """Yield why some states get no value, each with its KDB status number if it has one."""
        Tc = self._end

        def too_hot(spot: Spot) -> str:
            return (
                f"{spot} is at or above the critical temperature of {self.name}, "
                f"Tc = {spot.of(Tc):.5g} K, where there is no liquid."
            )

        if states.hottest >= least(Tc):
            yield Remark(too_hot, Tc <= states.T), self.hot_status

    def warnings(self, states: States, factor: Values | None = None) -> Iterator[Remark]:
        """Yield the `cautions`, that of a wide interval, and a question where T looks to be in °C.

        `factor` is the `interval_factor`, if the caller has that already.
        """
        yield from self.cautions(states)
        yield from self._wide_interval(states, factor)
        T, low = states.T, self.liquid_range()[0]
        far_too_cold = min(0.7 * low, 200.0)
        if states.coldest < far_too_cold:
            would_do = (low - 30.0 < T + 273.15) & (least(self._end) > T + 273.15)
            yield Remark(_meant_in_celsius, (far_too_cold > T) & would_do)

    def _wide_interval(self, states: States, known: Values | None) -> Iterator[Remark]:
        """Yield a warning of the states whose interval is wider than `TOO_WIDE`."""
        if known is None and self.shape is None and np.size(states.T) > _PROBES:
            # Working out every state's interval would take longer than its value.
            T = np.linspace(states.coldest, states.hottest, _PROBES)
            P = None if states.P is None else np.full(_PROBES, greatest(states.P))
            if greatest(self.spread(T, P)) < 0.9 * math.log(TOO_WIDE):
                return
        factor = self.interval_factor(states) if known is None else known

        def wide(spot: Spot) -> str:
            return (
                f"The value for {self.name} is only a rough guess: its 90% interval reaches "
                f"{100 * (spot.of(factor) - 1):.0f}% above it. Use a measurement if you can."
            )

        yield Remark(wide, factor > TOO_WIDE)

    def unchecked(self, states: States) -> Values:
        """Return k at states that are not refused, whether or not a liquid can have that value."""
        if states.shape is None:
            return self.k(states.T, states.P)
        T, P = np.asarray(states.T), None if states.P is None else np.asarray(states.P)
        k = np.empty(T.size)
        for start in range(0, k.size, CHUNK):
            k[start : start + CHUNK] = self.piece(T, P, slice(start, start + CHUNK))
        return k

    def _evaluate(
        self, states: States, with_interval: bool = False
    ) -> tuple[Values, list[str], Values]:
        """Return k, the warnings, and the `interval_factor` or, if that is not asked for, 1."""
        if states.shape is not None and not np.size(states.T):
            return states.T, [], 1.0
        for refusal, status in self.refusals(states):
            for text in worded([refusal], states):
                raise ConductivityError(text, status)
        k = self.unchecked(states)
        if not (least(k) > 0.0 and greatest(k) < K_MAX):
            spot = Spot(states, int(np.argmin((k > 0.0) & (k < K_MAX))))
            raise ConductivityError(
                f"{self.method} gives {spot.of(k):.3g} W/(m K) for {self.name} at {spot}, which "
                "no liquid has: the state is outside the method's range.",
                self.value_status,
            )
        factor = self.interval_factor(states) if with_interval else None
        cautions = worded(self.warnings(states, factor), states)
        return k, cautions, 1.0 if factor is None else factor


def _meant_in_celsius(spot: Spot) -> str:
    return f"Temperatures are in K. Was {spot.T:g}C meant, which is {spot.T + 273.15:g} K?"
