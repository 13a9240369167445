"""What each component does in a liquid, and how much of the liquid plays each part."""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from typing import Any

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.pseudocritical import PseudoCritical
from thermo_latini.equations.elementwise import (
    Result,
    anywhere,
    maximum,
    minimum,
    share,
    smooth_step,
)
from thermo_latini.equations.values import Conditions, Fractions, Values
from thermo_latini.liquids.bound_gases import BoundGases
from thermo_latini.methods.solutes import is_dissolved
from thermo_latini.properties.doubts import MINOR_SHARE

DRIES_FROM = 0.8
"""From this share by mass of solutes, beside water alone, a solution passes into their melt."""
TC_OF_OILS = 1000.0
"""What stands for the critical temperature of an oil in a mixture, in K; an assumption."""
_TRACE_OF_WATER = 1e-30
"""What keeps a solvent defined where there is none."""


class Components:
    """The compounds of a liquid, and their roles.

    Beside water, salts, sugars and other solids are dissolved. All others are liquids, and together
    the solvent, but for the CO2 and H2S that an amine binds.

    Parameters
    ----------
    undissolved : collection of int
        The places of the compounds that the user treats as liquids, whatever they are

    Attributes
    ----------
    water : int or None
        The place of water
    dissolved, liquids : list of int
        The places of the solutes, and of all others
    """

    def __init__(self, compounds: Sequence[Compound], undissolved: Collection[int] = ()) -> None:
        self.compounds, places = compounds, range(len(compounds))
        self.water = next((i for i in places if compounds[i].is_water), None)
        self.dissolved = []
        if self.water is not None:
            self.dissolved = [i for i in places if is_dissolved(compounds[i])]
            self.dissolved = [i for i in self.dissolved if i not in undissolved]
        self.liquids = [i for i in places if i not in self.dissolved]
        self.bound = BoundGases(compounds)
        self.binds = self.water is not None and bool(self.bound.gases)

    @cached_property
    def critical(self) -> PseudoCritical:
        """What gives the critical point of any composition of them."""
        has_a_Tc = any(compound.Tc for compound in self.compounds)
        return PseudoCritical(self.compounds, TC_OF_OILS if has_a_Tc else None)

    @cached_property
    def dry(self) -> "Components":
        """The same compounds without the water, so that all are liquids."""
        return Components(self.without_water(self.compounds))

    def without_water(self, values: Sequence[Any]) -> list[Any]:
        """Return one value for each component, but for water's."""
        return [value for place, value in enumerate(values) if place != self.water]


class Composition:
    """The fractions of some components, as floats or as arrays, and the shares that follow.

    Attributes
    ----------
    ws, zs : sequence
        All fractions, by mass and by mole
    solvent_ws, solvent_zs : sequence
        The fractions within the solvent; they are zero for what is dissolved or bound
    solutes, bound, solvent : float or array
        The shares by mass of what is dissolved, of the bound gases, and of the rest
    bound_share : float or array
        The share of the acid gases that is bound
    beside_water : float or array
        The solutes' share of their own mass and the water's
    dryness : float or array
        How far the solution has passed into a melt, from 0 to 1
    """

    def __init__(self, components: Components, ws: Fractions, zs: Fractions) -> None:
        self.components, self.ws, self.zs = components, ws, zs
        self._worked_out: dict[Any, Any] = {}
        self.solutes: Values = sum((ws[i] for i in components.dissolved), 0.0)
        self.bound_share: Values = 0.0
        self.beside_water: Values = 0.0
        water, gases = components.water, components.bound.gases
        if water is not None and gases:
            # Without water an amine binds nothing here, and each molecule of gas takes one of water.
            for_water = share(zs[water], sum(zs[i] for i in gases))
            self.bound_share = minimum(components.bound.bound_share(zs), for_water)
        if water is not None and components.dissolved:
            self.beside_water = share(self.solutes, self.solutes + ws[water])
        self.dryness = smooth_step(self.beside_water, DRIES_FROM, 1.0)
        self.bound: Values = self.bound_share * sum((ws[i] for i in gases), 0.0)
        self.solvent: Values = 1.0 - self.solutes - self.bound
        self.solvent_ws, self.solvent_zs = self.as_liquids(ws, 0.0), self.as_liquids(zs, 0.0)

    def as_liquids(self, fractions: Fractions, molten: Values) -> Fractions:
        """Return the fractions among the liquids, which count the share `molten` of each solute."""
        components = self.components
        if components.water is None or not (components.dissolved or components.binds):
            return fractions
        amounts = list(fractions)
        amounts[components.water] = amounts[components.water] + _TRACE_OF_WATER
        for i in components.dissolved:
            amounts[i] = amounts[i] * molten
        for i in components.bound.gases:
            amounts[i] = amounts[i] * (1.0 - self.bound_share)
        total = sum(amounts)
        return [amount / total for amount in amounts]

    @cached_property
    def strengths(self) -> list[tuple[Values, Values]]:
        """The strength at which each component acts in water, and its own share of that.

        A solute acts at the share of all solutes, and a liquid at the solvent's share that is not
        water. So two that are alike give what the same amount of either one gives.
        """
        assert self.components.water is not None
        beside_water = 1.0 - self.solvent_ws[self.components.water]
        found = [(beside_water, minimum(share(w, beside_water), 1.0)) for w in self.solvent_ws]
        for place in self.components.dissolved:
            found[place] = self.solutes, share(self.ws[place], self.solutes)
        return found

    @cached_property
    def Tc(self) -> Values:
        """The temperature at which the liquid ends, in K; it is infinite if that is not known."""
        return self.components.critical.temperature(self.as_liquids(self.zs, self.dryness))

    @cached_property
    def is_drying(self) -> bool:
        """Whether the solutes' own liquids are needed."""
        return anywhere(self.dryness > 0.0)

    @cached_property
    def dry(self) -> "Composition":
        """The composition that is left without the water."""

        def rescaled(fractions: Fractions) -> Fractions:
            rest = [part + _TRACE_OF_WATER for part in self.components.without_water(fractions)]
            return [part / sum(rest) for part in rest]

        return Composition(self.components.dry, rescaled(self.ws), rescaled(self.zs))

    def once(self, work_out: Callable[["Composition"], Result]) -> Result:
        """Return what a function makes of this composition. A loop over T then works it out once."""
        found = self._worked_out.get(work_out)
        if found is None:
            found = self._worked_out[work_out] = work_out(self)
        return found

    def matters(self, places: Sequence[int]) -> Conditions:
        """Return whether each of some components is more than a minor one."""
        found: Conditions = True
        for i in places:
            found = found & (maximum(self.ws[i], self.zs[i]) > MINOR_SHARE)
        return found
