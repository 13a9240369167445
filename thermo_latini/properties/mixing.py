"""The steps from pure liquids to a solution, which are the same for every property."""

import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import exp, maximum, minimum, negated, where
from thermo_latini.equations.values import Conditions, Values
from thermo_latini.properties import doubts
from thermo_latini.properties.components import Components, Composition
from thermo_latini.properties.doubts import MINOR_SHARE, Doubt, drift, spread_of, usual_error
from thermo_latini.properties.pairs import FEWEST_COMPOSITIONS, WaterPair
from thermo_latini.properties.solutes import Dissolved
from thermo_latini.properties.tables import SolutionTable, table_of

Pures = Sequence[Values | None]
"""Each component's value as a pure liquid, or None if that is unknown or not needed."""
STRENGTH_MARGIN, T_MARGIN = 1.05, 10.0
"""A solute is warned of beyond this many times the strength of its data, or this many kelvin."""
SOLUTION_SPREAD = {VISCOSITY: 0.06, DENSITY: 0.003, HEAT_CAPACITY: 0.02}
"""The half-width in the logarithm of a table or an equation of a solution; an assumption."""
BOUND_GAS_SPREAD = {VISCOSITY: 2.5, DENSITY: 0.1, HEAT_CAPACITY: 0.4}
"""That for each unit by mass of gas that an amine binds; an assumption."""
_IN_BULK = 0.2
"""The share by mass of a solute at which its errors are stated."""
_CO2, _MEA = "124-38-9", "141-43-5"


class MixtureRule(ABC):
    """One property of a liquid at 1 atm or at its bubble point, from those of its pure liquids.

    The liquids are mixed into the solvent, and the solutes then change that. Where a table of a
    solute in water exists, it corrects the result. As the water runs out, the value passes into
    that of the solutes as liquids.

    Attributes
    ----------
    with_water : dict
        The pair of water with each other liquid, by its place; None for one that is not covered
    """

    name: str

    def __init__(self, components: Components) -> None:
        self.components, compounds = components, components.compounds
        self.solutes = {i: self.solute(compounds[i]) for i in components.dissolved}
        self.with_water: dict[int, WaterPair | None] = {}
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

    @abstractmethod
    def dried(self, T: Values, composition: Composition, pures: Pures, wet: Values) -> Values:
        """Return the value as the water runs out, from that of a solution with water to spare."""

    def pure_temperature(self, place: int, T: Values, composition: Composition) -> Values:
        """Return the temperature at which a pure curve is read. A dissolved gas is held at its Tc."""
        Tc = self.components.compounds[place].Tc
        return minimum(T, Tc) if Tc else T

    def plain_temperatures(self) -> tuple[float, float]:
        """Return the range in which `pure_temperature` changes nothing, and need not be asked."""
        return 0.0, min(compound.Tc or math.inf for compound in self.components.compounds)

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
            for correction in composition.once(self._corrections):
                value = value * exp(correction(T))
        return self.dried(T, composition, pures, value) if composition.is_drying else value

    def _corrections(self, composition: Composition) -> list[OfTemperature]:
        return [table.correction(*composition.strengths[i]) for i, table in self.tables.items()]

    def dryness(self, place: int, composition: Composition) -> Values:
        """Return how far a solute has passed into its own liquid, from 0 to 1."""
        return composition.dryness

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
        for place, table in self.tables.items():
            if table.doubt:
                yield Doubt((place,), f"{names[place]} {table.doubt}")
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
            counts = self.dryness(place, composition) > MINOR_SHARE
        elif place == components.water:  # A table was fitted over water's curve, however cold.
            for other in self.tables:
                counts = counts & negated(self.is_tabulated(other, T, composition))
        elif components.binds and place in components.bound.gases:
            counts = composition.bound_share < 1.0
        else:
            counts = negated(self.is_tabulated(place, T, composition))
        T = self.pure_temperature(place, T, composition)
        for doubt in doubts.of_curve(place, f"pure {name}", curve, T, advice, self.name):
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
        text = f"{name} in water rests on model-recalled values"
        yield Doubt(places, text, where=solute.recalled_from < W)
        text = f"{name} in water is extrapolated beyond the temperatures of its data"
        yield Doubt(places, text, where=negated(is_covered | is_too_strong))

    def of_solutes_without_data(self, water: int, names: Sequence[str]) -> Iterator[Doubt]:
        """Yield the doubts of the solutes that get a usual value."""
        for i, solute in self.solutes.items():
            if solute.typical_of and i not in self.tables:
                error = usual_error(solute.typical_of, self.name)
                text = f"{names[i]} in water is estimated from other {solute.typical_of}"
                usually = f"usually {100 * error:.2g}% off at {_IN_BULK:.0%} by mass"
                yield Doubt((i, water), f"{text} ({usually})", error)

    def of_bound_gas(self, gas: int, water: int, names: Sequence[str]) -> Iterator[Doubt]:
        """Yield the doubts of an acid gas in amines; only CO2 in MEA was measured."""
        compounds = self.components.compounds
        for amine in self.components.bound.amines:
            if (compounds[gas].cas, compounds[amine].cas) != (_CO2, _MEA):
                text = f"{names[gas]} in {names[amine]} is estimated as if in MEA"
                yield Doubt((gas, amine, water), f"{text} (its error is not known)")

    def pair_class(self, first: int, second: int) -> str:
        """Return the class of sources under which the errors of two liquids' mixing are kept."""
        pair = self.with_water.get(second if first == self.components.water else first)
        if pair is None:
            return "not covered with water"
        return "with water" if pair.compositions < FEWEST_COMPOSITIONS else "with water, fitted"

    def spread(
        self, T: Values, composition: Composition, curves: Sequence[PropertyCurve | None]
    ) -> Values:
        """Return the half-width, in the logarithm of the value, of its 90% interval."""
        ws, name = composition.solvent_ws, self.name
        of_parts: Values = BOUND_GAS_SPREAD[name] * composition.bound
        for place, curve in enumerate(curves):
            own: Values = 0.0
            if place in self.solutes:
                own = self._spread_of_solute(place, T, composition)
                if curve and composition.is_drying:
                    as_liquid = curve.spread + drift(name, T, curve.Tmin, curve.Tmax)
                    own = own + self.dryness(place, composition) * composition.ws[place] * as_liquid
            elif curve:
                at = self.pure_temperature(place, T, composition)
                own = ws[place] * (curve.spread + drift(name, at, curve.Tmin, curve.Tmax))
            if table := self.tables.get(place):
                in_bulk = minimum(composition.ws[place] / _IN_BULK, 1.0)
                of_table = max(SOLUTION_SPREAD[name], table.spread) * in_bulk
                own = where(self.is_tabulated(place, T, composition), of_table, own)
            of_parts = of_parts + own
        squares = of_parts**2
        for i, j in itertools.combinations(self.components.liquids, 2):
            # The errors of pairs are those of all compositions, and so hold in full for most.
            own = spread_of(self.pair_class(i, j), name)
            if self.components.water in (i, j):
                other = j if i == self.components.water else i
                if pair := self.with_water.get(other):
                    own = own + drift(name, T, pair.surface.Tmin, pair.surface.Tmax)
                own = where(self.is_tabulated(other, T, composition), 0.0, own)
            squares = squares + (own * minimum(8.0 * ws[i] * ws[j], 1.0)) ** 2
        return squares**0.5

    def _spread_of_solute(self, place: int, T: Values, composition: Composition) -> Values:
        solute, w = self.solutes[place], composition.ws[place]
        beyond_data = maximum(composition.solutes - solute.strongest, 0.0)
        without_data = spread_of(solute.typical_of or "salts", self.name) * beyond_data / _IN_BULK
        of_data = SOLUTION_SPREAD[self.name] * where(
            solute.recalled_from < composition.solutes, 2.0, 1.0
        )
        return (
            of_data * minimum(w / _IN_BULK, 1.0)
            + without_data * composition.strengths[place][1]
            + w * drift(self.name, T, solute.Tmin, solute.Tmax)
        )

    def sources(self, names: Sequence[str]) -> Iterator[str]:
        """Yield what it adds to the pure liquids, in words."""
        for place, name in enumerate(names):
            pair = self.with_water.get(place)
            if place in self.tables:
                yield f"{name} in water by {self.tables[place].source}"
            elif place in self.solutes:
                yield f"{name} in water by {self.solutes[place].source}"
            elif pair:
                yield f"{name} with water by {'our fit' if pair.compositions else 'an estimate'}"
