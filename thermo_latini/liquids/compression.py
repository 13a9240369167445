"""A liquid under pressure: where its curve holds, and how far the corrections can be trusted."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.conditions.remarks import Remark, Spot
from thermo_latini.conditions.states import States
from thermo_latini.equations.elementwise import greatest, least, maximum
from thermo_latini.equations.values import Values
from thermo_latini.errors import NotApplicable, choose
from thermo_latini.liquids import accuracy, selection
from thermo_latini.methods import pressure

IGNORED = 3e-9
"""How much ln k rises with each Pa for toluene, and so how far off an oil is whose pressure is ignored."""
NEGLIGIBLE = 5e6
"""Up to this pressure in Pa, a liquid that has no correction is about 1% off at most."""
SLIGHT = 0.1
"""Up to so many critical pressures above P0, a correction is too small to be doubted."""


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
    Pc: Values | None
    base_pressure: Callable[[Values], Values]

    def _excess(self, T: Values, P: Values) -> Values:
        """Return the pressure above 1 atm or saturation, in Pa."""
        return maximum(P - self.base_pressure(T), 0.0)

    def spread(self, T: Values, P: Values) -> Values:
        """Return the half-width in ln k that the corrections add to the interval."""
        excess = self._excess(T, P)
        total: Values = 0.0
        for correction, w in self.corrections:
            if correction.compound.Tc and correction.compound.Pc and self.Pc is not None:
                total = total + w * accuracy.pressure_spread(correction.scored_as, excess / self.Pc)
            else:
                total = total + w * IGNORED * excess
        return total

    def notes(self) -> list[str]:
        """Return which corrections are used, and which of their inputs are estimates."""
        names = dict.fromkeys(correction.name for correction, _ in self.corrections)
        inputs = (c.compound.estimate_notes(("Pc",)) for c, _ in self.corrections)
        return [
            f"Pressure correction: {', '.join(names)}.",
            *(note for notes in inputs for note in notes),
        ]

    def cautions(self, states: States) -> Iterator[Remark]:
        """Yield the warnings of pressures that are ignored, or beyond a correction's tests."""
        highest = greatest(states.pressures)
        for correction, w in self.corrections:
            compound = correction.compound
            if greatest(w) < 0.01:
                continue
            if compound.Tc and compound.Pc and self.Pc is not None:
                yield from self._untested(correction, states, self.Pc)
            elif highest > NEGLIGIBLE:
                ignored = f"The pressure is ignored: {compound.name} has no critical constants."
                yield Remark(ignored, states.pressures > NEGLIGIBLE)

    def _untested(
        self, correction: pressure.Correction, states: States, Pc: Values
    ) -> Iterator[Remark]:
        (low, high), name = correction.tested_range(), correction.name
        most = (greatest(states.pressures) - ATMOSPHERE) / least(Pc)
        coldest, hottest = self.reduced(states.coldest), self.reduced(states.hottest)
        inside = low <= least(coldest) and greatest(hottest) <= high
        if most <= (correction.Pr_max if inside else SLIGHT):
            return

        def too_high(spot: Spot) -> str:
            limit = correction.Pr_max * spot.of(Pc)
            return f"{name} is tested only up to {limit:.3g} Pa for {self.name}."

        dPr, Tr = self._excess(states.T, states.pressures) / Pc, self.reduced(states.T)
        yield Remark(too_high, dPr > correction.Pr_max)
        yield Remark(
            f"{name} is tested only for reduced temperatures from {low} to {high}.",
            ((Tr < low) | (Tr > high)) & (dPr > SLIGHT),
        )
