"""The steps from pure liquids to a solution, which are the same for every property."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property

from thermo_latini.compounds.answers import PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.elementwise import exp, minimum, negated
from thermo_latini.equations.values import Conditions, Values
from thermo_latini.properties import doubts
from thermo_latini.properties.components import Components, Composition
from thermo_latini.properties.doubts import MINOR_SHARE, Doubt
from thermo_latini.properties.solutes import Dissolved
from thermo_latini.properties.tables import SolutionTable, table_of

Pures = Sequence[Values | None]
"""Each component's value as a pure liquid, or None if that is unknown or not needed."""
STRENGTH_MARGIN, T_MARGIN = 1.05, 10.0
"""A solute is warned of beyond this many times the strength of its data, or this many kelvin."""


class MixtureRule(ABC):
    """One property of a liquid at 1 atm or at its bubble point, from those of its pure liquids.

    The liquids are mixed into the solvent, and the solutes then change that. Where a table of a
    solute in water exists, it corrects the result. As the water runs out, the value passes into
    that of the solutes as liquids.
    """

    name: str

    def __init__(self, components: Components) -> None:
        self.components, compounds = components, components.compounds
        self.solutes = {i: self.solute(compounds[i]) for i in components.dissolved}
        self.tables: dict[int, SolutionTable] = {}
        if components.water is not None:
            for i, compound in enumerate(compounds):
                if table := table_of(compound, self.name, i in self.solutes):
                    self.tables[i] = table

    @abstractmethod
    def solute(self, compound: Compound) -> Dissolved:
        """Return how a solute acts."""

    @abstractmethod
    def of_solvent(self, T: Values, composition: Composition, pures: Pures) -> Values:
        """Return the value of the liquids alone."""

    @abstractmethod
    def of_solution(self, T: Values, composition: Composition, solvent: Values) -> Values:
        """Return the value with the solutes and the bound gases, from that of the solvent."""

    @abstractmethod
    def own_doubts(
        self, T: Values, composition: Composition, names: Sequence[str]
    ) -> Iterator[Doubt]:
        """Yield the doubts of its pairs, of its solutes without data, and of its bound gases."""

    @cached_property
    def _of_melt(self) -> "MixtureRule":
        return type(self)(self.components.dry)

    def needed(self, composition: Composition) -> Sequence[int]:
        """Return the places of the components whose pure values `value` uses."""
        if composition.is_drying:
            return range(len(composition.ws))
        return self.components.liquids

    def apparent(self, T: Values, composition: Composition) -> Values:
        """Return the sum over the solutes of their shares by mass times their apparent values."""
        total: Values = 0.0
        for i, solute in self.solutes.items():
            total = total + composition.ws[i] * solute.apparent(composition.solutes, T)
        return total

    def value(self, T: Values, composition: Composition, pures: Pures) -> Values:
        """Return the property; every liquid must have its value among the `pures`."""
        value = self.of_solvent(T, composition, pures)
        if self.solutes or self.components.binds:
            value = self.of_solution(T, composition, value)
        if self.tables:
            correction: Values = 0.0
            for place, table in self.tables.items():
                c, own_share = composition.strengths[place]
                correction = correction + own_share * table.correction(c, T)
            value = value * exp(correction)
        if composition.is_drying and all(pure is not None for pure in pures):
            melt = self._of_melt.value(T, composition.dry, self.components.without_water(pures))
            value = value * (melt / value) ** composition.dryness
        return value

    def is_tabulated(self, place: int, T: Values, composition: Composition) -> Conditions:
        """Return whether a component's table in water covers each state."""
        if place not in self.tables:
            return False
        return self.tables[place].covers(composition.strengths[place][0], T)

    def doubts(
        self,
        T: Values,
        composition: Composition,
        curves: Sequence[PropertyCurve | None],
        names: Sequence[str],
        advice: str,
    ) -> Iterator[Doubt]:
        """Yield all that may be doubtful. `advice` says how to give a pure liquid's own values."""
        for place, curve in enumerate(curves):
            if curve is not None:
                yield from self._of_pure(place, T, composition, curve, names[place], advice)
        for place, solute in self.solutes.items():
            table, W = self.tables.get(place), composition.solutes
            yield from self.beyond_data(place, T, W, solute, table, names[place])
        yield from self.own_doubts(T, composition, names)

    def _of_pure(
        self,
        place: int,
        T: Values,
        composition: Composition,
        curve: PropertyCurve,
        name: str,
        advice: str,
    ) -> Iterator[Doubt]:
        """Yield the doubts of a pure curve, at the states at which the liquid rests on it."""
        components = self.components
        counts: Conditions = True
        if place in self.solutes:
            counts = composition.dryness > MINOR_SHARE
        elif place == components.water:  # A table was fitted over water's curve, however cold.
            for other in self.tables:
                counts = counts & negated(self.is_tabulated(other, T, composition))
        elif components.binds and place in components.bound.gases:
            counts = composition.bound_share < 1.0
        else:
            counts = negated(self.is_tabulated(place, T, composition))
        T = minimum(T, components.compounds[place].Tc or math.inf)
        for doubt in doubts.of_curve(place, name, curve, T, advice):
            if doubt.where is not None:
                yield doubt._replace(where=doubt.where & counts)
            else:
                yield doubt._replace(where=counts) if place in self.solutes else doubt

    def beyond_data(
        self,
        place: int,
        T: Values,
        W: Values,
        solute: Dissolved,
        table: SolutionTable | None,
        name: str,
    ) -> Iterator[Doubt]:
        """Yield the doubts of a solute that is stronger, hotter or colder than its data."""
        if solute.typical_of and not table:
            return
        strongest, Tmin, Tmax = solute.strongest, solute.Tmin, solute.Tmax
        is_covered: Conditions = (STRENGTH_MARGIN * strongest >= W) & (Tmin - T_MARGIN < T)
        is_covered = is_covered & (Tmax + T_MARGIN > T)
        if table:
            is_covered = is_covered | table.covers(W, T)
            strongest = max(strongest, table.strongest)
        assert self.components.water is not None
        places, is_too_strong = (place, self.components.water), STRENGTH_MARGIN * strongest < W
        text = f"{name} in water is not covered above {100 * strongest:.2g}% by mass"
        yield Doubt(places, text, where=is_too_strong)
        text = f"{name} in water is extrapolated beyond the temperatures of its data"
        yield Doubt(places, text, where=negated(is_covered | is_too_strong))
