"""A liquid that has been resolved once and can be evaluated often, and the result with its interval."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, bubble_pressure
from thermo_latini.equations import Values
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids import accuracy
from thermo_latini.liquids.states import States, checked
from thermo_latini.methods.options import K_MAX
from thermo_latini.methods.pressure import Correction

_CHUNK = 16384  # Long arrays are evaluated in pieces that stay in the processor's cache.


@dataclass(frozen=True)
class Estimate:
    """A conductivity with its 90% interval, and what it rests on.

    Attributes
    ----------
    k, low, high : float or array
        The value and the ends of its interval, [W/(m K)]
    method : str
        The pure method or, for a mixture, the mixing rule
    notes : list of str
        Which fluid was understood, what was assumed or estimated, and any warning
    fluid, cas : str
        The fluid's name, and its CAS number if it has one
    pressure_method : str or None
        The pressure correction, if a pressure was given
    warnings : list of str
        Those of the notes that are warnings
    """

    k: Values
    low: Values
    high: Values
    method: str
    notes: list[str]
    fluid: str
    cas: str | None
    pressure_method: str | None
    warnings: list[str]


class Liquid(ABC):
    """What `liquid` returns. Call it with T in K, and P in Pa if any, for k in W/(m K).

    Attributes
    ----------
    name, cas : str
        The fluid that was understood; `cas` is None for mixtures and new molecules
    method : str
        The pure method or, for a mixture, the mixing rule
    pressure_method : str
        The correction that is used when a pressure is given
    Tc : float or None
        The temperature at which the liquid ends, [K]
    limits : tuple of float
        The range in which the method has been tested, [K]
    """

    name: str
    cas: str | None = None
    method: str
    Tc: float | None
    limits: tuple[float, float]
    _compounds: Sequence[Compound]
    _zs: Sequence[float]
    _correction: Correction
    _hot_status: int | None = None
    _value_status: int | None = None

    @property
    def pressure_method(self) -> str:
        """The correction that is used when a pressure is given."""
        return self._correction.name

    @property
    @abstractmethod
    def methods(self) -> list[str]:
        """The methods that apply or, for a mixture, the mixing rules; the best come first."""

    @abstractmethod
    def _saturated(self, T: Values) -> Values:
        """Return k at 1 atm or saturation."""

    @abstractmethod
    def _ratio(self, T: Values, P: Values, P0: Values, k: Values) -> Values:
        """Return the pressure correction."""

    @abstractmethod
    def _cautions(self, states: States) -> list[str]:
        """Return the warnings that the temperatures call for."""

    @abstractmethod
    def _spread(self, T: Values) -> Values:
        """Return the half-width in ln k of the 90% interval, without the pressure's part."""

    @abstractmethod
    def _notes(self, states: States) -> list[str]:
        """Return what was understood and assumed."""

    def __call__(self, T: Any, P: Any = None) -> Values:
        """Return k in W/(m K): at 1 atm or saturation, or at the pressure `P`."""
        states = checked(T, P)
        k, cautions, _ = self._evaluate(states)
        for caution in cautions:
            warn(caution)
        return states.shaped(k)

    def estimate(self, T: Any, P: Any = None) -> Estimate:
        """Return k with its 90% interval and notes."""
        result = self._assess(T, P)
        for caution in result.warnings:
            warn(caution)
        return result

    def __repr__(self) -> str:
        return f"<Liquid {self.name}, by {self.method}>"

    def _liquid_range(self) -> tuple[float, float]:
        """Return the part of the tested range in which there is liquid."""
        return self.limits

    def _assess(self, T: Any, P: Any = None) -> Estimate:
        """Return the estimate, with its warnings recorded but not issued."""
        states = checked(T, P)
        k, cautions, dPr = self._evaluate(states)
        spread, notes = self._spread(states.T) if np.size(k) else k, self._notes(states)
        if states.P is not None:
            spread = np.hypot(spread, accuracy.pressure_spread(self.pressure_method, dPr))
            notes.append(f"Pressure correction: {self.pressure_method}.")
            for compound in self._compounds:
                notes += compound.estimate_notes(("Pc",))
        factor = math.e ** np.minimum(spread, 3.0)
        return Estimate(
            states.shaped(k),
            states.shaped(k / factor),
            states.shaped(k * factor),
            self.method,
            list(dict.fromkeys(notes + cautions)),
            self.name,
            self.cas,
            None if states.P is None else self.pressure_method,
            cautions,
        )

    def _evaluate(self, states: States) -> tuple[Values, list[str], Values]:
        """Return k, the warnings, and the reduced pressure above 1 atm or saturation."""
        T = states.T
        if states.shape is not None and not T.size:
            return T, [], T
        if self.Tc and states.hottest >= self.Tc:
            raise ConductivityError(
                f"{states.describe(states.hottest)} is at or above the critical temperature of "
                f"{self.name}, Tc = {self.Tc:.5g} K, where there is no liquid.",
                self._hot_status,
            )
        cautions = self._cautions(states)
        if states.shape is None:
            k = self._saturated(T)
        else:
            k = np.empty_like(T)
            for start in range(0, T.size, _CHUNK):
                k[start : start + _CHUNK] = self._saturated(T[start : start + _CHUNK])
        self._check_values(states, k)
        if states.P is None:
            return k, cautions, 0.0
        k, dPr = self._compress(states, k, cautions)
        self._check_values(states, k)
        return k, cautions, dPr

    def _check_values(self, states: States, k: Values) -> None:
        least, greatest = (k, k) if states.shape is None else (k.min(), k.max())
        if not (least > 0.0 and greatest < K_MAX):
            at = int(np.argmin((k > 0.0) & (k < K_MAX)))
            raise ConductivityError(
                f"{self.method} gives {np.ravel(k)[at]:.3g} W/(m K) for {self.name} at "
                f"{states.describe(np.ravel(states.T)[at])}, which no liquid has: the state is "
                "outside the method's range.",
                self._value_status,
            )

    def _compress(self, states: States, k: Values, cautions: list[str]) -> tuple[Values, Values]:
        """Return k under pressure and the reduced excess pressure; add to `cautions`."""
        T, P, correction = states.T, states.P, self._correction
        if not (self.Tc and all(c.Tc and c.Pc for c in self._compounds)):
            if np.any(P > 5e6):
                cautions.append(f"The pressure is ignored: {self.name} has no critical constants.")
            return k, 0.0
        boiling = bubble_pressure(self._compounds, self._zs, T)
        # The vapour pressure is rough, and more so far below 1 atm or from estimated constants.
        sure = (boiling > 0.5 * ATMOSPHERE) & (
            not any(c.is_estimated("Tb") for c in self._compounds)
        )
        if np.any(vapour := np.where(sure, 0.8, 0.25) * boiling > P):
            t, p, pv = (np.ravel(values)[np.argmax(vapour)] for values in (T, P, boiling))
            cautions.append(
                f"{self.name} is not liquid at {t:g} K and {p:g} Pa, well below its vapour pressure "
                f"of about {pv:.3g} Pa. The value is that of the saturated liquid."
            )
        P0 = np.maximum(boiling, ATMOSPHERE)
        Pc = sum(z * c.need("Pc") for c, z in zip(self._compounds, self._zs, strict=True))
        dPr, Tr = np.maximum(P - P0, 0.0) / Pc, T / self.Tc
        (low, high), name = correction.Tr_range, correction.name
        if np.any(dPr > correction.Pr_max):
            cautions.append(
                f"{name} is tested only up to {correction.Pr_max * Pc:.3g} Pa for {self.name}."
            )
        if np.any(((Tr < low) | (Tr > high)) & (dPr > 0.1)):
            cautions.append(f"{name} is tested only for reduced temperatures from {low} to {high}.")
        return k * self._ratio(T, P, P0, k), dPr


def outside(states: States, low: float, high: float) -> str | None:
    """Name a temperature that lies outside a range by more than the rounding of its ends."""
    if states.coldest < 0.999 * low:
        return states.describe(states.coldest)
    return states.describe(states.hottest) if states.hottest > 1.001 * high else None
