"""A pure liquid."""

import copy
import math
from collections.abc import Sequence
from typing import Any

from thermo_latini.compounds.compound import Compound
from thermo_latini.equations import Values
from thermo_latini.errors import ConductivityError, NotApplicable, choose
from thermo_latini.liquids import accuracy, selection
from thermo_latini.liquids.model import Liquid, outside
from thermo_latini.liquids.states import States
from thermo_latini.methods import pressure
from thermo_latini.methods.borrowed import CORRECTIONS, METHODS
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


def correction_for(name: Any, compounds: Sequence[Compound]) -> pressure.Correction:
    """Return the named pressure correction, or the first that covers all the compounds."""
    if name is None:
        return pressure.default(compounds)
    correction = CORRECTIONS[choose("pressure method", name, CORRECTIONS)]
    for compound in compounds:
        try:
            correction.check(compound)
        except NotApplicable as reason:
            others = pressure.applicable(compound)
            raise selection.refusal(correction.name, compound, reason, others) from None
    return correction


class PureLiquid(Liquid):
    """One compound with one method."""

    def __init__(
        self, compound: Compound, options: Options, method: Any = None, pressure_method: Any = None
    ) -> None:
        self._compound, self._options = compound, options
        self._compounds, self._zs = [compound], [1.0]
        self.name, self.cas = compound.name, compound.cas or None
        self._take(selection.select(METHODS, compound, options, method))
        self._correction = correction_for(pressure_method, [compound])

    def _take(self, curve: Curve) -> None:
        compound, self._curve, self.method = self._compound, curve, curve.method
        self.limits, self.Tc = (curve.Tmin, curve.Tmax), compound.Tc
        if compound.is_estimated("Tc") and curve.Tc:
            self.Tc = curve.Tc  # Measurements show where there is liquid better than an estimate.
        self._hot_status = METHODS[curve.method].hot_status
        self._value_status = METHODS[curve.method].range_status

    def _with(self, curve: Curve) -> "PureLiquid":
        """Return this liquid with another method's curve."""
        other = copy.copy(self)
        other._take(curve)
        return other

    def _liquid_range(self) -> tuple[float, float]:
        high = min(self.limits[1], 0.95 * (self.Tc or math.inf))
        return min(max(self.limits[0], self._compound.Tm or 0.0), high), high

    @property
    def methods(self) -> list[str]:
        return selection.usable(METHODS, self._compound, self._options)

    def _saturated(self, T: Values) -> Values:
        return self._curve(T)

    def _ratio(self, T: Values, P: Values, P0: Values, k: Values) -> Values:
        return self._correction.ratio(self._compound, T, P, P0, k)

    def _spread(self, T: Values) -> Values:
        return accuracy.spread(self._curve, self._compound, T)

    def _cautions(self, states: States) -> list[str]:
        cautions, (low, high), Tm = list(self._curve.cautions), self.limits, self._compound.Tm
        if Tm and states.coldest < 0.999 * Tm:
            cautions.append(
                f"{states.describe(states.coldest)} is below the melting point of {self.name}, "
                f"{Tm:.5g} K; the value is that of a supercooled liquid."
            )
        if state := outside(states, low, high):
            message = (
                f"{state} is outside the range of {self.method} for {self.name}, "
                f"{low:.5g} to {high:.5g} K."
            )
            if self._value_status:
                raise ConductivityError(message, self._value_status)
            cautions.append(message)
        if self.Tc and states.hottest > 0.95 * self.Tc and self.method != "COOLPROP":
            cautions.append(
                f"{states.describe(states.hottest)} is close to the critical point of {self.name}, "
                f"where k rises sharply and {self.method} does not follow."
            )
        return cautions

    def _notes(self, states: States) -> list[str]:
        compound = self._compound
        notes = [f"Understood as {compound.label}.", *self._basis()]
        if states.P is None and compound.Tb and states.hottest > compound.Tb:
            notes.append(
                "Above the normal boiling point, the value is that of the saturated liquid."
            )
        if not compound.Tm and not METHODS[self.method].measured:
            notes.append("No melting point is listed; it is assumed to be liquid.")
        return notes

    def _basis(self) -> list[str]:
        """Return the notes on the method and its inputs."""
        curve, compound = self._curve, self._compound
        notes = [f"{self.method} for {self.name}: {METHODS[self.method].source}.", *curve.notes]
        if found := accuracy.dispute(curve, compound):
            notes.append(
                f"This curve differs by {found['mean']:.0f}% on average from {found['source']}, "
                "and the interval is widened to match."
            )
        return notes + compound.estimate_notes(curve.inputs)
