"""A liquid under pressure: where its curve holds, and how far the corrections can be trusted."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.equations import Values
from thermo_latini.equations.elementwise import greatest, least, maximum
from thermo_latini.errors import NotApplicable, choose
from thermo_latini.liquids import accuracy, selection
from thermo_latini.liquids.remarks import Remark, Spot
from thermo_latini.liquids.states import States
from thermo_latini.methods import pressure

IGNORED = 3e-9
"""How much ln k rises with each Pa for toluene, and so how far off an oil is whose pressure is ignored."""
NEGLIGIBLE = 5e6
"""Up to this pressure in Pa, a liquid that has no correction is about 1% off at most."""


def correction_for(name: Any, compound: Compound) -> type[pressure.Correction]:
    """Return the named pressure correction, or for None the first that covers the compound."""
    if name is None:
        return next(c for c in pressure.CORRECTIONS.values() if c.covers(compound))
    correction = pressure.CORRECTIONS[choose("pressure method", name, pressure.CORRECTIONS)]
    try:
        correction.check(compound)
    except NotApplicable as reason:
        others = pressure.applicable(compound)
        raise selection.refusal(correction.name, compound, reason, others) from None
    return correction


class Compression(NamedTuple):
    """A liquid's corrections with their shares by mass, its Tr(T), its critical pressure, and its P0(T).

    `Pc` is None if none of its components has one.
    """

    name: str
    corrections: Sequence[tuple[pressure.Correction, Values]]
    reduced: Callable[[Values], Values]
    Pc: Values
    base_pressure: Callable[[Values], Values]

    def _excess(self, T: Values, P: Values) -> Values:
        """Return the pressure above 1 atm or saturation, in Pa."""
        return maximum(P - self.base_pressure(T), 0.0)

    def spread(self, T: Values, P: Values) -> Values:
        """Return the half-width in ln k that the corrections add to the interval."""
        excess, total = self._excess(T, P), 0.0
        for correction, w in self.corrections:
            if correction.compound.Tc and correction.compound.Pc:
                total = total + w * accuracy.pressure_spread(correction.scored_as, excess / self.Pc)
            else:
                total = total + w * IGNORED * excess
        return total

    def notes(self) -> list[str]:
        """Return which corrections are used, and which of their inputs are estimates."""
        names = dict.fromkeys(correction.name for correction, _ in self.corrections)
        inputs = (c.compound.estimate_notes(("Pc",)) for c, _ in self.corrections)
        return [f"Pressure correction: {', '.join(names)}.", *(n for own in inputs for n in own)]

    def cautions(self, states: States) -> Iterator[Remark]:
        """Yield the warnings of pressures that are ignored, or beyond a correction's tests."""
        highest = greatest(states.P)
        for correction, w in self.corrections:
            compound = correction.compound
            if greatest(w) < 0.01:
                continue
            if compound.Tc and compound.Pc:
                yield from self._untested(correction, states, highest)
            elif highest > NEGLIGIBLE:
                ignored = f"The pressure is ignored: {compound.name} has no critical constants."
                yield Remark(ignored, states.P > NEGLIGIBLE)

    def _untested(
        self, correction: pressure.Correction, states: States, highest: float
    ) -> Iterator[Remark]:
        (low, high), name = correction.tested_range(), correction.name
        most = (highest - ATMOSPHERE) / least(self.Pc)
        coldest, hottest = self.reduced(states.coldest), self.reduced(states.hottest)
        inside = low <= least(coldest) and greatest(hottest) <= high
        if most <= (correction.Pr_max if inside else 0.1):
            return

        def too_high(spot: Spot) -> str:
            limit = correction.Pr_max * spot.of(self.Pc)
            return f"{name} is tested only up to {limit:.3g} Pa for {self.name}."

        dPr, Tr = self._excess(states.T, states.P) / self.Pc, self.reduced(states.T)
        yield Remark(too_high, dPr > correction.Pr_max)
        yield Remark(
            f"{name} is tested only for reduced temperatures from {low} to {high}.",
            ((Tr < low) | (Tr > high)) & (dPr > 0.1),
        )
