"""A liquid mixture, and a solution of salts in water."""

import copy
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.blends import Recipe, critical_temperature
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, ideal_freezing_point
from thermo_latini.equations import Values
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.liquids import accuracy
from thermo_latini.liquids.model import Liquid, outside
from thermo_latini.liquids.pure import PureLiquid, correction_for
from thermo_latini.liquids.states import States
from thermo_latini.methods import mixing, pressure
from thermo_latini.methods.borrowed import magomedov, magomedov_salts


def _listing(compounds: Sequence[Compound], ws: Sequence[float]) -> str:
    shares = (f"{100 * w:.4g}% {c.label}" for c, w in zip(compounds, ws, strict=True))
    return f"Understood as {' + '.join(shares)}, by mass."


class MixedLiquid(Liquid):
    """Two or more pure liquids with a mixing rule."""

    _scale = 1.0
    _anchor: float | None = None
    _fitted: tuple[float, float, float] | None = None

    def __init__(
        self,
        pures: Sequence[PureLiquid],
        zs: Sequence[float],
        ws: Sequence[float],
        recipe: Recipe,
        rule: str | None,
        constant: float | None,
        pressure_method: Any,
    ) -> None:
        self._pures, self._zs, self._ws, self._constant = pures, zs, ws, constant
        self._compounds = compounds = [pure._compound for pure in pures]
        self.name = recipe.designation or " + ".join(compound.name for compound in compounds)
        self.method = rule or mixing.default_rule(compounds)
        mixing.check_count(self.method, compounds)
        if constant is not None:
            mixing.check_constant(self.method)
        try:
            self._pseudo_Tc = critical_temperature(compounds, zs)
        except NotApplicable as reason:
            raise ConductivityError(
                f"A component of {self.name} cannot be mixed: {reason}."
            ) from None
        self.Tc = recipe.Tc or self._pseudo_Tc
        self.limits = ideal_freezing_point(compounds, zs) or 0.3 * self.Tc, 0.9 * self.Tc
        self._correction = correction_for(pressure_method, compounds)
        if self._correction.name == "COOLPROP":
            raise ConductivityError("The pressure method COOLPROP is for pure liquids only.")
        self._parts = [
            mixing.Part(pure._compound, z, w, pure._curve)
            for pure, z, w in zip(pures, zs, ws, strict=True)
        ]

    def _pass_through(self, T: float, k: float) -> None:
        """Scale the mixture's curve to a measurement of the mixture."""
        self._scale, self._anchor = k / self._assess(T).k, T

    def _use_fit(self, Tmin: float, Tmax: float, spread: float) -> None:
        """Take the interval of a fitted constant, which holds over the range of its data."""
        self._fitted = Tmin, Tmax, spread

    def _with(self, rule: str) -> "MixedLiquid":
        """Return this mixture with another rule, as published and unscaled."""
        mixing.check_count(rule, self._compounds)
        other = copy.copy(self)
        other.method, other._constant, other._fitted = rule, None, None
        other._scale, other._anchor = 1.0, None
        return other

    @property
    def methods(self) -> list[str]:
        rules = [
            name for name, rule in mixing.RULES.items() if len(self._pures) == 2 or not rule.binary
        ]
        best, errors = mixing.default_rule(self._compounds), mixing.validated(self._compounds)
        return sorted(rules, key=lambda rule: (rule != best, errors[rule]["mean"]))

    def _saturated(self, T: Values) -> Values:
        return self._scale * mixing.mix(self.method, self._parts, T, self._constant)

    def _ratio(self, T: Values, P: Values, P0: Values, k: Values) -> Values:
        Tc = self._pseudo_Tc
        return math.prod(
            pressure.in_mixture(self._correction, p, Tc, T, P, P0) for p in self._parts
        )

    def _spread(self, T: Values) -> Values:
        assert self.Tc
        pure = sum(
            w * pure._spread(np.minimum(T, mixing.HOTTEST_TR * pure._compound.need("Tc")))
            for pure, w in zip(self._pures, self._ws, strict=True)
        )
        spread = np.hypot(pure, mixing.spread(self.method, self._compounds, self._ws))
        if self._fitted:
            Tmin, Tmax, fitted = self._fitted
            spread = accuracy.drifted(fitted, abs(T - np.clip(T, Tmin, Tmax)) / self.Tc)
        if self._anchor:
            spread = accuracy.drifted(accuracy.MEASUREMENT_SPREAD, abs(T - self._anchor) / self.Tc)
        return np.hypot(spread, accuracy.near_critical(T / self.Tc))

    def _cautions(self, states: States) -> list[str]:
        cautions = [] if self._fitted else mixing.cautions(self._compounds)
        low, high = self.limits
        for pure in self._pures:
            cautions += pure._curve.cautions
        if outside(states, low, math.inf):
            cautions.append(
                f"{self.name} may freeze at {states.describe(states.coldest)}: as an ideal solution "
                f"it has its melting point at about {low:.4g} K."
            )
        if state := outside(states, 0.0, high):
            cautions.append(
                f"{state} is above the range in which mixtures are tested, which ends at 0.9 Tc, "
                f"{high:.5g} K for {self.name}."
            )
        gases = [p for p in self._parts if states.hottest > 1.2 * p.compound.need("Tc")]
        if sum(part.w for part in gases) > 0.01:
            cautions.append(
                f"{gases[0].compound.name} is far above its critical temperature; the mixing rules "
                "are untested for dissolved gases."
            )
        if not 0.5 < self._scale < 2.0:
            cautions.append(
                f"The reference is {self._scale:.3g} times the estimate: is it in W/(m K)?"
            )
        return cautions

    def _notes(self, states: States) -> list[str]:
        constant = "" if self._constant is None else f", with the constant {self._constant:.4g}"
        notes = [_listing(self._compounds, self._ws), f"Mixing rule: {self.method}{constant}."]
        if self._anchor:
            notes.append(f"Scaled by {self._scale:.4f} to pass through the reference.")
        if not mixing.is_validated(self._compounds) and not self._fitted:
            notes.append(
                "No rule is validated on this kind of mixture. One liquid phase is assumed."
            )
        for pure in self._pures:
            notes += pure._basis()
            if outside(states, *pure.limits):
                notes.append(f"The curve of {pure.name} is continued beyond its range.")
        return notes


class SaltSolution(Liquid):
    """Salts in water, by thermo's Magomedov method, which has its own pressure term."""

    method = "MAGOMEDOV"
    limits = (273.15, 473.15)

    def __init__(self, water: PureLiquid, salts: Sequence[Compound], ws: Sequence[float]) -> None:
        self._water, self._salts, self._ws = water, salts, list(ws)
        self._compounds, self._zs, self._correction = [water._compound], [1.0], water._correction
        self.name = " + ".join([water.name, *(salt.name for salt in salts)])
        self.Tc = water.Tc

    @staticmethod
    def covers(salts: Sequence[Compound]) -> bool:
        """Return whether Magomedov's table has all of these."""
        return all(salt.cas in magomedov_salts() for salt in salts)

    @property
    def methods(self) -> list[str]:
        return [self.method]

    def _solution(self, T: Values, P: Values, k_water: Values) -> Values:
        return magomedov(T, P, self._ws, [salt.cas for salt in self._salts], k_water)

    def _saturated(self, T: Values) -> Values:
        return self._solution(T, ATMOSPHERE, self._water._saturated(T))

    def _ratio(self, T: Values, P: Values, P0: Values, k: Values) -> Values:
        k_water = self._water._saturated(T)
        return self._solution(T, P, k_water * self._water._ratio(T, P, P0, k_water)) / k

    def _spread(self, T: Values) -> Values:
        return np.hypot(self._water._spread(T), data.document("accuracy")["MAGOMEDOV"]["spread"])

    def _cautions(self, states: States) -> list[str]:
        if outside(states, *self.limits) or sum(self._ws) > 0.25:
            return ["MAGOMEDOV's range is 273 to 473 K, and up to 25% of salt by mass."]
        return []

    def _notes(self, states: States) -> list[str]:
        compounds, ws = [self._water._compound, *self._salts], [1.0 - sum(self._ws), *self._ws]
        return [_listing(compounds, ws), "thermo's MAGOMEDOV method.", *self._water._basis()]
