"""The physics of a mixture: k(T, P, composition) for fixed components and one rule."""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.pseudocritical import PseudoCritical
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.conditions.remarks import Remark
from thermo_latini.equations.elementwise import (
    greatest,
    maximum,
    minimum,
    share,
)
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.liquids import in_mixture, mixture_classes
from thermo_latini.liquids.bound_gases import BoundGases
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods.mixing import CONTINUED_FROM_TR, RULES, Parts
from thermo_latini.methods.solutes import is_covered_only_in_water
from thermo_latini.phases import separation

TRACE = 1e-3
"""Up to this share by mass a component that the rule cannot take is left out, and none is warned of."""
FAR_FROM_CRITICAL = 0.4
"""The reduced temperature at which a liquid is as stiff as an oil is; an assumption."""


class Component(NamedTuple):
    """A compound in a mixture, with its model as a pure liquid unless it is a dissolved solid."""

    compound: Compound
    pure: PureModel | None


class Mixer:
    """Liquids under one of the rules for molecular liquids.

    Fractions are given for all the components, in their order, as floats or as arrays.
    """

    tested_T = (0.0, math.inf)
    """The temperatures, in K, to which the rule's own data are bound."""

    def __init__(self, components: Sequence[Component], rule: str, constant: float | None) -> None:
        self.components, self.name, self.constant = components, rule, constant
        self.compounds = [component.compound for component in components]
        self.places = [i for i, component in enumerate(components) if self.is_liquid(component)]
        self.solids = [i for i in range(len(components)) if i not in self.places]
        self.pures = [pure for i in self.places if (pure := components[i].pure)]
        if not self.pures:
            raise self.refusal(self.compounds[0])
        self.rule = RULES[self.base_rule]
        if self.rule.binary and len(self.pures) > 2:
            raise ConductivityError(
                f"{rule} is a binary rule, for two components, but {len(self.pures)} are present. "
                "Use GEOMETRIC or LI."
            )
        self._constant = (self.rule.constant or 0.0) if constant is None else constant
        self._liquids = [pure.compound for pure in self.pures]
        self._curves = [pure.dissolved for pure in self.pures]
        self.critical = PseudoCritical(self._liquids)
        self._endless = [place for place, liquid in enumerate(self._liquids) if not liquid.Tc]
        self.bound = BoundGases(self._liquids)
        self._lowest_T_hot = CONTINUED_FROM_TR * min(
            (liquid.Tc or math.inf) for liquid in self._liquids
        )

    @property
    def base_rule(self) -> str:
        """The rule that mixes the liquids."""
        return self.name

    def is_liquid(self, component: Component) -> bool:
        """Return whether a component enters with its own conductivity."""
        is_alone = len(self.components) == 1
        return component.pure is not None and (component.compound.kind.mixes or is_alone)

    def refusal(self, compound: Compound) -> NotApplicable:
        """Return the error for a component that the rule cannot take."""
        if is_covered_only_in_water(compound):
            return NotApplicable(
                f"{compound.name} is covered only in water, by the default rule, AQUEOUS: like any "
                "salt, it has no liquid conductivity of its own to mix."
            )
        if compound.kind.mixes:
            return NotApplicable(f"No method covers {compound.name}, so it cannot be mixed.")
        return NotApplicable(
            f"{compound.name} is a salt or a metal compound, and {self.name} mixes only molecular "
            "liquids. In water, only salts of small ions are covered; `thermo-latini fluids melt` "
            "lists the molten mixtures that are."
        )

    def check(self, ws: Fractions) -> None:
        """Raise `NotApplicable` if the rule cannot take this composition."""
        self.check_traces(ws, self.solids)

    def check_traces(self, ws: Fractions, places: Sequence[int]) -> None:
        """Raise unless the components at `places`, which are left out, are mere traces."""
        if places and greatest(sum(ws[i] for i in places)) > TRACE:
            raise self.refusal(self.compounds[max(places, key=lambda i: greatest(ws[i]))])

    def among_liquids(self, fractions: Fractions) -> Fractions:
        """Return the liquids' fractions among themselves."""
        if not self.solids:
            return fractions
        total = sum(fractions[i] for i in self.places)
        return [fractions[i] / total for i in self.places]

    def endless_share(self, ws: Fractions) -> Values:
        """Return the share by mass, among the liquids, of those that have no critical temperature."""
        return sum((ws[place] for place in self._endless), 0.0)

    def reduced_temperature(self, ws: Fractions, zs: Fractions, T: Values) -> Values:
        """Return how near the liquids are to a critical point. An oil among them keeps them from it."""
        Tr = T / self.critical.temperature(zs)
        if not self._endless:
            return Tr
        return Tr - self.endless_share(ws) * maximum(Tr - FAR_FROM_CRITICAL, 0.0)

    def mixed(self, parts: Parts, ws: Fractions) -> Values:
        """Return k at 1 atm or at the bubble point; `ws` are the fractions of all components."""
        return parts.ks[0] if len(parts.ks) == 1 else self.rule.formula(parts, self._constant)

    def k(self, T: Values, P: Values | None, ws: Fractions, zs: Fractions) -> Values:
        """Return k at `P`, or for None at 1 atm or the bubble point.

        Under pressure each liquid is taken at the mixture's reduced temperature, which is what
        decides how compressible it is, and its ratio enters by mass.
        """
        liquid_ws, zs = self.among_liquids(ws), self.among_liquids(zs)
        ks = [curve(T) for curve in self._curves]
        if self.bound.gases:
            ks = self.bound.with_bound(ks, zs)
        k = self.mixed(Parts(T, self._liquids, liquid_ws, zs, ks, self._curves), ws)
        has_a_hot_liquid = greatest(T) > self._lowest_T_hot
        if P is None and not has_a_hot_liquid:
            return k
        Tr = self.reduced_temperature(liquid_ws, zs, T)
        P0 = ATMOSPHERE if P is None else self.critical.base_pressure(zs, T)
        shares = self.bound.free(liquid_ws, zs) if self.bound.gases else liquid_ws
        if has_a_hot_liquid:
            for pure, w, z in zip(self.pures, shares, zs, strict=True):
                k = k * in_mixture.near_or_above_Tc(pure, z, T, Tr, P, P0) ** w
            return k
        assert P is not None
        for pure, w in zip(self.pures, shares, strict=True):
            k = k * in_mixture.compressed(pure, T, Tr, P, P0) ** w
        return k

    def pair_spread(self, i: int, j: int, T: Values, ws: Fractions) -> Values:
        """Return the half-width in ln k that the rule has on two of the liquids."""
        kind = mixture_classes.mixture_class([self.compounds[i], self.compounds[j]])
        return mixture_classes.spread(self.base_rule, kind)

    def spread(self, T: Values, ws: Fractions) -> Values:
        """Return the half-width that mixing adds: the mean over pairs, by how much of each there is."""
        weighted: Values = 0.0
        total: Values = 0.0
        for i, j in itertools.combinations(self.places, 2):
            weighted += ws[i] * ws[j] * self.pair_spread(i, j, T, ws)
            total += ws[i] * ws[j]
        return share(weighted, total) * mixedness(self.among_liquids(ws))

    def main_compounds(self, ws: Fractions) -> list[Compound]:
        """Return the liquids that are more than traces."""
        return [self.compounds[i] for i in self.places if greatest(ws[i]) > TRACE]

    def validated(self, ws: Fractions) -> tuple[float | None, str, str]:
        """Return the rule's mean error in %, what that was measured on, and on what basis."""
        kind = mixture_classes.mixture_class(self.main_compounds(ws))
        shown = kind if mixture_classes.is_validated(kind) else "other kinds of mixture"
        return mixture_classes.errors(kind)[self.base_rule]["mean"], shown, "predictive"

    def cautions(self, ws: Fractions) -> list[str]:
        """Return the warnings of a composition at which the rule is poor."""
        return self._unsuited(self.main_compounds(ws))

    def two_liquids(self, ws: Fractions, T: Values) -> Iterator[Remark]:
        """Yield a warning if the components part into two liquids."""
        return separation.two_liquids(self.compounds, ws, T)

    def _unsuited(self, main: Sequence[Compound]) -> list[str]:
        if mixture_classes.mixture_class(main) != mixture_classes.WATER_INORGANIC:
            return []
        errors = mixture_classes.errors(mixture_classes.WATER_INORGANIC).values()
        return [
            f"No mixing rule is known to suit {' with '.join(c.name for c in main)}: for ammonia "
            f"and water the best is {min(e['mean'] for e in errors):.0f}% off. Use measurements if "
            "you can."
        ]

    def notes(self, ws: Fractions) -> list[str]:
        """Return what the rule assumes."""
        constant = "" if self.constant is None else f", with the constant {self.constant:.4g}"
        return [f"Mixing rule: {self.name}{constant}."]

    def is_tabulated(self, ws: Fractions) -> bool:
        """Return whether the value is that of a table of this very mixture, whatever its parts' curves."""
        return False

    def is_validated(self, ws: Fractions) -> bool:
        """Return whether the rule has been scored on mixtures of this kind."""
        main = self.main_compounds(ws)
        return len(main) < 2 or mixture_classes.is_validated(mixture_classes.mixture_class(main))


def mixedness(ws: Fractions) -> Values:
    """Return 1 for a mixture, falling to 0 over the last tenth of the way to a pure liquid."""
    return minimum(10.0 * maximum(1.0 - reduce(maximum, ws), 0.0), 1.0)
