"""Grunberg and Nissan's rule for the viscosity of a mixture, with what is dissolved in it."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

from thermo_latini.compounds.answers import VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations import liquid_viscosity as equations
from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import exp, log, maximum, minimum, negated, share
from thermo_latini.equations.values import Conditions, Values
from thermo_latini.properties import pairs, solutes
from thermo_latini.properties.components import Components, Composition
from thermo_latini.properties.doubts import Doubt, span, usual_error
from thermo_latini.properties.mixing import MixtureRule, Pures
from thermo_latini.properties.pairs import FEWEST_COMPOSITIONS
from thermo_latini.properties.solutes import Dissolved

MEA_MW = 61.083
GREATEST_LOADING, GREATEST_PERCENT = 0.6, 50.0
"""The moles of CO2 for each mole of MEA, and the % by mass of MEA, to which Weiland's equation is
followed."""
PAIR_REACH = 50.0
"""A pair with water is warned of this many kelvin beyond its data."""
LIGHTEST_OIL = 250.0
"""The molar mass, in g/mol, from which a liquid of unknown structure counts as an oil."""
GAS_BOILS_BELOW = 330.0
"""In an oil, a liquid with a lower boiling point, in K, counts as a gas; so all refrigerants do."""
GAS_IN_OIL_SPREAD = 1.4
"""The half-width in ln(viscosity) of an oil with much gas in it; an assumption, a factor of four."""
UsersGs = Mapping[tuple[int, int], float]
"""The user's own G of some pairs, by their places in rising order."""


class _Terms(NamedTuple):
    """The terms whose sum is ln of the viscosity of some liquids at one composition.

    Attributes
    ----------
    constant : float or array
        That of the user's own G
    weights : dict
        The factor on ln of each pure liquid's viscosity, by its place
    excesses : list of function
        Those of the pairs with water against T, each yet to be multiplied by the `cold_factor`
    others : list
        For each other pair: the places, the product and the difference of the fractions, and the pair
    """

    constant: Values
    weights: dict[int, Values]
    excesses: list[OfTemperature]
    others: list[tuple[int, int, Values, Values, pairs.OtherPair]]


def _is_an_oil(compound: Compound) -> bool:
    return compound.structure is None and compound.mixing_MW >= LIGHTEST_OIL


class ViscosityRule(MixtureRule):
    """The liquids are mixed by Grunberg and Nissan's rule, and each solute multiplies the result.

    Attributes
    ----------
    others : dict
        The pair of any two other liquids that have no G of the user's, by their places
    """

    name = VISCOSITY

    def __init__(
        self, components: Components, users_Gs: UsersGs | None = None, pair_advice: str = ""
    ) -> None:
        super().__init__(components)
        self._users_Gs, self._pair_advice = users_Gs or {}, pair_advice
        compounds, water = components.compounds, components.water
        self.others: dict[tuple[int, int], pairs.OtherPair] = {}
        for i, j in itertools.combinations(components.liquids, 2):
            other = j if i == water else i
            if water not in (i, j):
                if (i, j) not in self._users_Gs:
                    self.others[i, j] = pairs.without_water(compounds[i], compounds[j])
            elif (i, j) in self._users_Gs:
                self.tables.pop(other, None)  # A table corrects our G, and not the user's.
            else:
                self.with_water[other] = pairs.with_water(compounds[other])
        self._gases_in_oils = [
            (gas, oil)
            for pair in self.others
            for gas, oil in (pair, pair[::-1])
            if (compounds[gas].Tb or math.inf) < GAS_BOILS_BELOW and _is_an_oil(compounds[oil])
        ]
        self._sizes = [math.sqrt(compound.mixing_MW / pairs.WATER_MW) for compound in compounds]

    @cached_property
    def _of_melt(self) -> MixtureRule:
        places = self.components.without_water(range(len(self._sizes)))
        Gs = {
            (places.index(i), places.index(j)): G
            for (i, j), G in self._users_Gs.items()
            if i in places and j in places
        }
        return ViscosityRule(self.components.dry, Gs)

    def dried(self, T: Values, composition: Composition, pures: Pures, wet: Values) -> Values:
        if any(pure is None for pure in pures):
            return wet
        melt = self._of_melt.value(T, composition.dry, self.components.without_water(pures))
        return wet * (melt / wet) ** composition.dryness

    def solute(self, compound: Compound) -> Dissolved:
        return solutes.for_viscosity(compound)

    def _terms(self, composition: Composition) -> _Terms:
        """Return the rule, sorted by what depends on the temperature."""
        zs, liquids, water = composition.solvent_zs, self.components.liquids, self.components.water
        of_users = sum((zs[i] * zs[j] * G for (i, j), G in self._users_Gs.items()), 0.0)
        others = [
            (i, j, zs[i] * zs[j], zs[i] - zs[j], pair) for (i, j), pair in self.others.items()
        ]
        terms = _Terms(of_users, {i: zs[i] for i in liquids}, [], others)
        if water is None:
            return terms
        # Each pair sees water's share of all the liquids, so that two solutes which are alike
        # give what the same amount of either one gives.
        mean_size = sum((zs[i] * self._sizes[i] for i in liquids), 0.0)
        difference = 1.0 - 2.0 * zs[water] / mean_size
        for i, pair in self.with_water.items():
            if pair:
                # This G is linear in the logarithms and in the excess.
                G = partial(equations.G_with_water, self._sizes[i], mean_size)
                both = zs[i] * zs[water]
                of_log_ratio = both * G(1.0, pair.per_unit_of_log_ratio(difference))
                terms.weights[i] = terms.weights[i] + of_log_ratio
                terms.weights[water] = terms.weights[water] - of_log_ratio
                terms.excesses.append(pair.surface.at(difference, both * G(0.0, 1.0)))
        return terms

    def of_solvent(self, T: Values, composition: Composition, pures: Pures) -> Values:
        mus: Any = pures
        if len(self.components.liquids) == 1:
            return mus[self.components.liquids[0]]
        total, weights, excesses, others = composition.once(self._terms)
        logs, cold = list(mus), equations.cold_factor(T)
        for i, weight in weights.items():
            logs[i] = log(mus[i])
            total = total + weight * logs[i]
        for excess in excesses:
            total = total + cold * excess(T)
        for i, j, both, difference, pair in others:
            total = total + both * pair.G(difference, logs[i] - logs[j], cold)
        return exp(total)

    def of_solution(self, T: Values, composition: Composition, solvent: Values) -> Values:
        logarithm = self.apparent(T, composition)
        if self.components.binds:
            by_loading = equations.Weiland_loading(T, *composition.once(self._as_loaded_MEA))
            logarithm = logarithm + maximum(by_loading, 0.0)
        return solvent * exp(logarithm)

    def _as_loaded_MEA(self, composition: Composition) -> tuple[Values, Values]:
        """Return the amines' percentage and their loading.

        Any amine is taken as the same mass of MEA, for which alone there is an equation.
        """
        bound, compounds, ws = self.components.bound, self.components.compounds, composition.ws
        amines = sum([ws[i] for i in bound.amines])
        moles = sum([ws[i] / compounds[i].mixing_MW for i in bound.gases])
        loading = share(composition.bound_share * moles * MEA_MW, amines)
        percent = 100.0 * share(amines, composition.solvent)
        return minimum(percent, GREATEST_PERCENT), minimum(loading, GREATEST_LOADING)

    def own_doubts(
        self, T: Values, composition: Composition, names: Sequence[str]
    ) -> Iterator[Doubt]:
        components, water = self.components, self.components.water
        for gas, oil in self._gases_in_oils:
            text = f"{names[gas]} with {names[oil]} is a guess, since no gas in an oil was measured"
            yield Doubt((gas, oil), f"{text} (its error is not known)", math.inf, self._pair_advice)
        if water is None:
            return
        for i in self.with_water:
            if i in components.bound.gases:
                yield from self.of_bound_gas(i, water, names)
            else:
                yield from self._of_pair(i, water, T, composition, names[i])
        yield from self.of_solutes_without_data(water, names)
        for i in self.solutes:
            for j in self.with_water:
                text = f"{names[i]} is taken to thicken {names[j]} as it does water"
                yield Doubt((i, j), f"{text} (its error is not known)")

    def spread(
        self, T: Values, composition: Composition, curves: Sequence[PropertyCurve | None]
    ) -> Values:
        spread, ws = super().spread(T, composition, curves), composition.solvent_ws
        for gas, oil in self._gases_in_oils:
            spread = spread + GAS_IN_OIL_SPREAD * minimum(4.0 * ws[gas] * ws[oil], 1.0)
        return spread

    def pair_class(self, first: int, second: int) -> str:
        if self.components.water in (first, second):
            return super().pair_class(first, second)
        is_estimated = (first, second) in self.others and not self.others[first, second].is_fitted
        if is_estimated and not all(
            pairs.is_gas(self.components.compounds[i]) for i in (first, second)
        ):
            return "other pairs"
        return "other pairs, fitted"

    def _of_pair(
        self, place: int, water: int, T: Values, composition: Composition, name: str
    ) -> Iterator[Doubt]:
        pair, places = self.with_water[place], (place, water)
        if pair is None:
            text = (
                f"{name} with water is not covered, and gets thermo's rule (usually "
                f"{usual_error('not covered with water'):.0%} off where both are present in bulk)"
            )
            yield Doubt(places, text, math.inf, self._pair_advice)
        elif pair.compositions < FEWEST_COMPOSITIONS:
            error = usual_error("with water")
            text = f"{name} with water is estimated (usually {error:.0%} off)"
            yield Doubt(places, text, error, self._pair_advice)
        else:
            Tmin, Tmax = pair.surface.Tmin, pair.surface.Tmax
            is_far: Conditions = (Tmin - PAIR_REACH > T) | (Tmax + PAIR_REACH < T)
            is_far = is_far & negated(self.is_tabulated(place, T, composition))
            text = f"{name} with water is extrapolated far from its data, at {span(Tmin, Tmax)}"
            yield Doubt(places, text, where=is_far)

    def of_laliberte(
        self, T: Values, composition: Composition, names: Sequence[str]
    ) -> Iterator[Doubt]:
        """Yield the doubts of Laliberté's own rule, which has no table to fall back on."""
        for place, compound in enumerate(self.components.compounds):
            if self.components.water is not None and compound.cas in solutes.lalibertes_fits(
                self.name
            ):
                W = 1.0 - composition.ws[self.components.water]
                yield from self.beyond_data(place, T, W, self.solute(compound), None, names[place])
