"""A pure liquid."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from thermo_latini.compounds.answers import Equation
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.conditions.remarks import Remark, always
from thermo_latini.conditions.states import States
from thermo_latini.equations.elementwise import (
    anywhere,
    clip,
    exp,
    greatest,
    least,
    maximum,
    minimum,
    smooth_step,
    where,
)
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.liquids import accuracy, ranking, selection
from thermo_latini.liquids.compression import Compression, correction_for
from thermo_latini.liquids.model import WIDEST, Model
from thermo_latini.liquids.options import doubts, slips, wrong_gravity
from thermo_latini.methods import dense
from thermo_latini.methods.base import Accuracy
from thermo_latini.methods.curve import Continuation, Curve, continuation
from thermo_latini.methods.mixing import CONTINUED_FROM_TR
from thermo_latini.methods.options import Options
from thermo_latini.methods.pressure import Correction
from thermo_latini.methods.registry import METHODS
from thermo_latini.names.resolving import label, resolve
from thermo_latini.phases import boiling

NEAR_CRITICAL = 0.95
"""The reduced temperature above which a liquid is close to its critical point."""
ACROSS_TC = (1.0, 1.015)
"""The reduced temperatures over which the table of the dense gas takes over from the liquid."""


class PureModel(Model):
    """One compound with one curve and one pressure correction.

    A listed curve that is chosen `by_default` follows CoolProp's rise towards the critical point,
    where there is a table of that. A method that the user names stays as its authors gave it.
    """

    Tc: float | None

    def __init__(
        self,
        compound: Compound,
        options: Options,
        curve: Curve,
        correction: type[Correction],
        by_default: bool = False,
    ) -> None:
        self.compound, self.options, self.curve = compound, options, curve
        self.correction = correction(compound, curve)
        self.name, self.title, self.cas = compound.name, compound.title, compound.cas or None
        self.method, self.pressure_method = curve.method, correction.name
        self.limits, self.Tc = (curve.Tmin, curve.Tmax), compound.Tc
        if compound.is_estimated("Tc") and curve.Tc:
            self.Tc = curve.Tc  # A curve shows where there is liquid better than an estimate.
        # Above this temperature the critical point begins to tell.
        self._T_hot = CONTINUED_FROM_TR * (compound.Tc or math.inf)
        self.by_default = by_default and curve.Tc is not None
        if method := METHODS.get(curve.method):
            self.hot_status, self.value_status = method.hot_status, method.range_status

    @classmethod
    def selected(
        cls, compound: Compound, options: Options, method: Any = None, pressure_method: Any = None
    ) -> "PureModel":
        """Return the liquid by the named methods, or for None by the best."""
        curve = selection.select(METHODS, compound, options, method)
        return cls(
            compound, options, curve, correction_for(pressure_method, compound), method is None
        )

    def with_correction(self, pressure_method: Any) -> "PureModel":
        """Return this liquid with the named pressure correction; for None, itself."""
        if pressure_method is None:
            return self
        correction = correction_for(pressure_method, self.compound)
        other = PureModel(self.compound, self.options, self.curve, correction, self.by_default)
        other.own_values = self.own_values
        return other

    @property
    def parts(self) -> tuple[list[Compound], Fractions, Fractions]:
        return [self.compound], [1.0], [1.0]

    @cached_property
    def vapour_pressure(self) -> RoughVapourPressure | None:
        """What the pressure corrections start from; None for a liquid that is not volatile."""
        compound = self.compound
        return RoughVapourPressure(compound) if compound.Tc and compound.Pc else None

    def base_pressure(self, T: Values) -> Values:
        """Return the pressure at which the curve holds: 1 atm, or the vapour pressure above it."""
        vapour = self.vapour_pressure
        if vapour is None or greatest(T) <= vapour.below_1_atm_up_to:
            return ATMOSPHERE
        return maximum(vapour.up_to_critical(T), ATMOSPHERE)

    def k(self, T: Values, P: Values | None = None) -> Values:
        k = self.curve(T)
        is_hot = self.follows_critical_rise and greatest(T) > self._T_hot
        if is_hot and self._critical_rise:
            k = k * exp(self._critical_rise(T / self.correction.Tc))
        if P is None:
            return k
        rise_included = float(is_hot)
        return k * self.correction.ratio(T, P, self.base_pressure(T), rise_included)

    @cached_property
    def _critical_rise(self) -> dense.Dense | None:
        return dense.dense_table(self.compound.cas) if self.by_default else None

    @cached_property
    def follows_critical_rise(self) -> bool:
        """Whether k follows the sharp rise towards the critical point."""
        return self.method == "COOLPROP" or self._critical_rise is not None

    def _positive(self, T: Values) -> Values:
        k = self.curve(T)
        if not least(k) > 0.0:
            raise ConductivityError(f"The method of {self.name} gives no positive value there.")
        return k

    @cached_property
    def _as_solute(self) -> Continuation:
        Tc = self.compound.need("Tc")
        return continuation(self._positive, self._T_hot, self._T_hot - 0.05 * Tc, Tc)

    def dissolved(self, T: Values) -> Values:
        """Return the k that the compound brings to a mixture, where it has no critical point."""
        if type(T) is float:
            return self._as_solute(T) if self._T_hot < T else self._positive(T)
        if not anywhere(hot := self._T_hot < T):
            return self._positive(T)
        return where(hot, self._as_solute(T), self._positive(minimum(T, self._T_hot)))

    def critical_factor(self, Tr: Values) -> Values:
        """Return the pure liquid's k over `dissolved`; it is 1 up to Tr = 0.9."""
        # Only a continued curve has values past Tc.
        T = self.compound.need("Tc") * (Tr if self.curve.Tc else minimum(Tr, 0.9999))
        T = maximum(T, self._T_hot)
        return maximum(self.k(T) / self._as_solute(T), 0.01)

    def as_dense_fluid(self, T: Values, P: Values) -> Values:
        """Return the pure fluid's k at a state that may lie above Tc, where it has no liquid."""
        Tc, Pc = self.compound.need("Tc"), self.compound.need("Pc")
        above_Tc = self._positive(self._T_hot) * exp(
            dense.fluid_table(self.compound.cas)(T / Tc, P / Pc)
        )
        is_gas = smooth_step(T / Tc, *ACROSS_TC)
        if least(is_gas) == 1.0:
            return above_Tc
        # An equation that ends at Tc falls steeply just below it, and is not followed there.
        T = minimum(T, Tc)
        if self.curve.Tc:
            liquid = self.k(T, P)
        else:
            liquid = self.dissolved(T) * self.correction.ratio(T, P, self.base_pressure(T))
        return liquid ** (1.0 - is_gas) * above_Tc**is_gas

    @cached_property
    def standing_cautions(self) -> list[str]:
        """The warnings that hold at every state."""
        compound, options = self.compound, self.options
        return [
            *self.curve.cautions,
            *slips(compound, options),
            *doubts(compound, options),
            *wrong_gravity(compound),
        ]

    @cached_property
    def _other_meanings(self) -> list["PureModel"]:
        """The other liquids that the user's name may mean, unless the user's data settle that."""
        models = []
        for cas in () if self.options.fix_the_level else self.compound.other_meanings:
            with suppress(ConductivityError):  # One that has no value cannot be covered.
                models.append(PureModel.selected(resolve(cas), Options()))
        return models

    def _gap_to_other_meanings(self, T: Values) -> Values:
        """Return how far, in ln k, the farthest of those other liquids lies from this one."""
        k = self.dissolved(T)
        gap: Values = 0.0
        for other in self._other_meanings:
            gap = maximum(gap, abs(np.log(other.dissolved(T) / k)))
        return gap

    @cached_property
    def _rivals(self) -> list[Equation]:
        """The published equations that the interval covers, unless the user's data fix the level."""
        return [] if self.options.fix_the_level else self.compound.kind.equations(self.compound)

    @cached_property
    def _too_cold(self) -> tuple[float, str] | None:
        return None if self.options.given else self.compound.kind.too_cold(self.compound)

    @cached_property
    def _unlike_a_liquid(self) -> tuple[float, str] | None:
        return self.compound.kind.unlike_a_liquid(self.compound)

    def liquid_range(self) -> tuple[float, float]:
        high = min(self.limits[1], NEAR_CRITICAL * (self.Tc or math.inf))
        return min(max(self.limits[0], self.compound.Tm or 0.0), high), high

    def alternatives(self) -> Iterator[tuple[str, Model | ConductivityError]]:
        suited = {
            n: method for n, method in METHODS.items() if method.suits(self.compound, self.options)
        }
        for name, found in ranking.survey(suited, self.compound, self.options).items():
            if isinstance(found, NotApplicable):
                yield name, found
            else:
                yield name, PureModel(self.compound, self.options, found, type(self.correction))

    def validated(self) -> Accuracy:
        return accuracy.of_method(self.method, self.compound)

    @property
    def _compression(self) -> Compression:
        corrections, Pc = [(self.correction, 1.0)], self.compound.Pc
        return Compression(self.name, corrections, lambda T: T / self._end, Pc, self.base_pressure)

    def spread(self, T: Values, P: Values | None = None) -> Values:
        if greatest(T) > self._T_hot and self._critical_rise:
            # CoolProp's models take over, and are themselves less sure close to Tc.
            spread = accuracy.spread(self.curve, self.compound, minimum(T, self._T_hot))
            nearer = accuracy.near_critical(T / self._end) - accuracy.near_critical(
                CONTINUED_FROM_TR
            )
            spread = spread + 0.5 * maximum(nearer, 0.0)
        else:
            spread = accuracy.spread(self.curve, self.compound, T)
        for rival in self._rivals:
            # Each is compared at the nearest temperature that it covers.
            near = clip(T, rival.Tmin, rival.Tmax)
            gap = abs(np.log(rival.held(near) / self.curve(near)))
            spread = np.maximum(spread, gap + accuracy.MEASUREMENT_SPREAD)
        if unlike := self._unlike_a_liquid:
            spread = where(unlike[0] > T, WIDEST, spread)
        if self._other_meanings:
            spread = np.hypot(spread, self._gap_to_other_meanings(T))
        return spread if P is None else np.hypot(spread, self._compression.spread(T, P))

    def _out_of_range(self, states: States) -> Remark:
        low, high = self.limits
        too_hot = states.hotter_than(high)
        if states.hottest > self._T_hot and self._critical_rise:
            # From 0.9 Tc on, the table of the rise towards Tc carries the curve.
            beyond_the_table = states.hotter_than(dense.TESTED_UP_TO_TR * self._end)
            carried = states.above(self._T_hot) & np.logical_not(beyond_the_table)
            too_hot = too_hot & np.logical_not(carried)
        return Remark(
            lambda spot: (
                f"{spot} is outside the range of {self.method} for {self.name}, "
                f"{low:.5g} to {high:.5g} K."
            ),
            states.colder_than(low) | too_hot,
        )

    def refusals(self, states: States) -> Iterator[tuple[Remark, int | None]]:
        yield from super().refusals(states)
        if self._too_cold and states.coldest < self._too_cold[0]:
            coldest, advice = self._too_cold
            yield Remark(lambda spot: f"{spot}: {advice}", coldest > states.T), None
        if self.value_status:
            yield self._out_of_range(states), self.value_status

    def cautions(self, states: States) -> Iterator[Remark]:
        yield from always(self.standing_cautions)
        if Tm := self.compound.Tm:
            yield Remark(
                lambda spot: (
                    f"{spot} is below the melting point of {self.name}, {Tm:.5g} K; the value is "
                    "that of a supercooled liquid."
                ),
                states.colder_than(Tm),
            )
        if unlike := self._unlike_a_liquid:
            yield Remark(unlike[1], unlike[0] > states.T)
        yield self._out_of_range(states)
        yield from self._near_critical(states)
        if states.P is not None:
            yield from boiling.cautions(self.name, [boiling.Volatile(self.compound)], states)
            yield from self._compression.cautions(states)

    def _near_critical(self, states: States) -> Iterator[Remark]:
        close = NEAR_CRITICAL * (self.Tc or math.inf)
        if states.hottest <= close or self.method == "COOLPROP":
            return
        near, effect = close < states.T, f"rises sharply and {self.method} does not follow"
        if self._critical_rise:
            effect = "rises sharply and is less certain"
            if states.P is not None and self.pressure_method == "REDUCED_TAIT":
                near = near & (1.25 * self.correction.Pc > states.P)
        yield Remark(
            lambda spot: f"{spot} is close to the critical point of {self.name}, where k {effect}.",
            near,
        )

    def notes(self, states: States) -> Iterator[Remark]:
        compound = self.compound
        yield from always(
            [f"Understood as {label(compound)}.", compound.note, *self.method_notes()]
        )
        if states.P is None and compound.Tb:
            yield Remark(
                "Above the normal boiling point, the value is that of the saturated liquid.",
                states.above(compound.Tb),
            )
        if states.hottest > self._T_hot and self._critical_rise:
            yield Remark(
                "Above 0.9 Tc the curve follows CoolProp's rise towards the critical point.",
                states.above(self._T_hot),
            )
        if not compound.Tm and not METHODS[self.method].is_listed:
            yield Remark("No melting point is listed; it is assumed to be liquid.")
        if states.P is not None:
            yield from always(self._compression.notes())

    def method_notes(self) -> list[str]:
        """Return the notes on the method and its inputs."""
        curve, compound = self.curve, self.compound
        notes = [f"{self.method} for {self.name}: {METHODS[self.method].source}.", *curve.notes]
        notes += accuracy.evidence_notes(curve, compound)
        if self._rivals and (len(self._rivals) > 1 or self.method != "PUBLISHED_EQUATION"):
            notes.append("The interval covers every published equation that is listed for it.")
        return notes + compound.estimate_notes(curve.inputs)
