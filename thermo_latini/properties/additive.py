"""The density and the heat capacity of a mixture, whose components' volumes and heat capacities add up."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import (
    clip,
    exp,
    greatest,
    least,
    maximum,
    minimum,
    negated,
    smooth_step,
)
from thermo_latini.equations.values import TINY, Values
from thermo_latini.properties import pairs, solutes
from thermo_latini.properties.components import DRIES_FROM, Components, Composition
from thermo_latini.properties.doubts import REACH, Doubt, constants_of, span, usual_error
from thermo_latini.properties.mixing import MixtureRule, Pures
from thermo_latini.properties.pairs import FEWEST_COMPOSITIONS, Surface, WaterPair

WATER_IS_DENSEST = 277.13
_ANOMALY_ENDS_AT = 0.15
"""Water expands below `WATER_IS_DENSEST`, in K, but not in a solution with this share by mass of
anything else."""
_NEAR_DATA = 0.05
_DRIES_AT_LAST = 0.97
"""A solute with data beyond this share by mass passes into its own liquid from here."""
_SWELLS_FROM_TR, _SWELLS_BY = 0.75, 0.7
"""A light component follows its own curve up to the first reduced temperature, or the mixture's if
that is higher. From there it comes only the second share of the way to its critical point."""


def estimated_excess(compound: Compound, weights: Mapping[str, Sequence[float]]) -> Surface:
    """Return the excess with water that some weights give; each descriptor has three."""
    terms = [(weights[name], x) for name, x in pairs.water_descriptors(compound).items()]
    return Surface([[sum(own[power] * x for own, x in terms) for power in range(3)]])


def with_water(compound: Compound, name: str) -> WaterPair | None:
    """Return a liquid's pair with water; None if it is not covered."""
    if row := solutes.fits_with_water().get((compound.cas, name)):
        count, strongest = int(row["compositions"]), float(row["strongest"])
        return WaterPair(Surface.of_row(row), compositions=count, strongest=strongest)
    if not pairs.can_be_estimated_with_water(compound):
        return None
    return WaterPair(estimated_excess(compound, constants_of(name)["with water"]))


class AdditiveRule(MixtureRule):
    """Each component adds its own volume or heat capacity, and each solute its apparent one.

    Only water mixes so far from ideally that a pair needs constants. With the share `c` by mass of a
    liquid beside it, the excess is c (1 - c) times a surface in 2 c - 1 and T. It is added to the
    logarithm of the property.
    """

    def __init__(self, components: Components) -> None:
        super().__init__(components)
        compounds, water = components.compounds, components.water
        if water is not None:
            others = (i for i in components.liquids if i != water)
            self.with_water = {i: with_water(compounds[i], self.name) for i in others}

    @abstractmethod
    def additive(self, value: Any) -> Any:
        """Return the quantity that adds up by mass from the property, or the property from that."""

    def solute(self, compound: Compound) -> solutes.Dissolved:
        return solutes.for_addition(compound, self.name)

    def pure_temperature(self, place: int, T: Values, composition: Composition) -> Values:
        """Return the temperature at which a pure liquid is as it is in the mixture."""
        if place == self.components.water and least(T) < WATER_IS_DENSEST:
            is_solution = smooth_step(1.0 - composition.ws[place], 0.0, _ANOMALY_ENDS_AT)
            T = T + is_solution * maximum(WATER_IS_DENSEST - T, 0.0)
        Tc = self.components.compounds[place].Tc
        if Tc is None or greatest(T) <= _SWELLS_FROM_TR * Tc:
            return T
        start = clip(T / composition.Tc, _SWELLS_FROM_TR, 1.0)
        beyond, room = maximum(T / Tc - start, 0.0), _SWELLS_BY * (1.0 - start) + TINY
        return minimum(T, Tc * (start + beyond * room / (room + beyond)))

    def plain_temperatures(self) -> tuple[float, float]:
        coldest = 0.0 if self.components.water is None else WATER_IS_DENSEST
        return coldest, _SWELLS_FROM_TR * super().plain_temperatures()[1]

    def of_solvent(self, T: Values, composition: Composition, pures: Pures) -> Values:
        total: Values = 0.0
        ws, additive = composition.solvent_ws, self.additive
        for i in self.components.liquids:
            total = total + ws[i] * additive(pures[i])
        value: Values = additive(total)
        for excess in composition.once(self._excesses):
            value = value * exp(excess(T))
        return value

    def _excesses(self, composition: Composition) -> list[OfTemperature]:
        found = []
        for i, pair in self.with_water.items():
            if pair:
                c, own_share = composition.strengths[i]
                found.append(pair.surface.at(2.0 * c - 1.0, own_share * c * (1.0 - c)))
        return found

    def of_solution(self, T: Values, composition: Composition, solvent: Values) -> Values:
        total = composition.solvent * self.additive(solvent) + self.apparent(T, composition)
        if self.components.binds:
            total = total + composition.bound * constants_of(self.name)["bound gas"]
        # No solution has less than this, however far its solutes' equations are taken.
        return self.additive(maximum(total, 0.2 * self.additive(solvent)))

    def dryness(self, place: int, composition: Composition) -> Values:
        """Return how far a solute has passed into its own liquid, which starts where its data end."""
        start = clip(self.solutes[place].strongest, DRIES_FROM, _DRIES_AT_LAST)
        return maximum(composition.beside_water - start, 0.0) / (1.0 - start)

    def dried(self, T: Values, composition: Composition, pures: Pures, wet: Values) -> Values:
        total = self.additive(wet)
        for i, solute in self.solutes.items():
            if pures[i] is not None:
                change = self.additive(pures[i]) - solute.apparent(composition.solutes, T)
                total = total + self.dryness(i, composition) * composition.ws[i] * change
        return self.additive(total)

    def pair_class(self, first: int, second: int) -> str:
        if self.components.water not in (first, second):
            return "other pairs"
        return super().pair_class(first, second)

    def own_doubts(
        self, T: Values, composition: Composition, names: Sequence[str]
    ) -> Iterator[Doubt]:
        water = self.components.water
        if water is None:
            return
        for i, pair in self.with_water.items():
            places, is_untabulated = (i, water), negated(self.is_tabulated(i, T, composition))
            if i in self.components.bound.gases:
                yield from self.of_bound_gas(i, water, names)
            elif pair is None:
                # The parts of foods have no structure, and Choi and Okos add them as they are.
                if self.components.compounds[i].structure:
                    text = f"{names[i]} is taken to mix with water with no change"
                    yield Doubt(places, f"{text} (its error is not known)", where=is_untabulated)
            elif pair.compositions < FEWEST_COMPOSITIONS:
                error = usual_error("with water", self.name)
                text = f"{names[i]} with water is estimated (usually {error:.1%} off)"
                # Even one composition fixes the weaker ones, unless it is nearly free of water.
                known = pair.strongest + _NEAR_DATA if 0.0 < pair.strongest < 0.9 else 0.0
                is_beyond = composition.strengths[i][0] > known
                yield Doubt(places, text, error, where=is_untabulated & is_beyond)
            else:
                Tmin, Tmax, reach = pair.surface.Tmin, pair.surface.Tmax, REACH[self.name]
                is_far = ((1.0 - reach) * Tmin > T) | ((1.0 + reach) * Tmax < T)
                text = f"{names[i]} with water is extrapolated far from its data, at"
                yield Doubt(
                    places, f"{text} {span(Tmin, Tmax)}", math.inf, "", is_far & is_untabulated
                )
        yield from self.of_solutes_without_data(water, names)


class DensityRule(AdditiveRule):
    """The volumes add up."""

    name = DENSITY

    def additive(self, value: Any) -> Any:
        return 1.0 / value


class HeatCapacityRule(AdditiveRule):
    """The heat capacities add up."""

    name = HEAT_CAPACITY

    def additive(self, value: Any) -> Any:
        return value
