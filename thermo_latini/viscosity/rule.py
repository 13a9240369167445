"""Grunberg and Nissan's rule for one list of components, with what is dissolved in them."""

import itertools
import math
from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.equations.liquid_viscosity import G_with_water, Grunberg_Nissan, cold_factor
from thermo_latini.liquids.bound_gases import amine_groups
from thermo_latini.viscosity import pairs, solutes
from thermo_latini.viscosity.pairs import OtherPair, WaterPair
from thermo_latini.viscosity.solutes import Brine, Ratio, Salt

SURELY_LIQUID = 0.8
"""The share of a rough Tc below which the exact one need not be worked out."""
UsersGs = Sequence[Sequence[float | None]]
"""The user's own G of each pair of components, and None where there is none."""


class Component(NamedTuple):
    """A component's CAS number and molar mass, and its compound if that is known."""

    cas: str
    MW: float
    compound: Compound | None


class Rule:
    """The viscosity of a mixture, from those of its pure liquids.

    The liquids are mixed by Grunberg and Nissan's rule. Where water is one of them, salts, sugars
    and other solids are left out of that, as is the CO2 that an amine binds; each then multiplies
    the result by a ratio.

    Attributes
    ----------
    water : int or None
        The place of water
    dissolved : dict
        How each solute acts, by its place
    liquids : list
        The places of the components that are not dissolved
    with_water : dict
        The pair of water with each other liquid that has no G of the user's, by its place; it is
        None for one that is not covered
    others : list
        The places and the pair of any two other liquids that have no G of the user's
    amines : dict
        The number of amine groups in each amine, by its place, if CO2 is there to be bound
    """

    def __init__(self, components: Sequence[Component], users_Gs: UsersGs) -> None:
        self.components = components
        self._users_Gs = [[G or 0.0 for G in row] for row in users_Gs]
        CASs = [component.cas for component in components]
        self.water = CASs.index(WATER) if WATER in CASs else None
        self.dissolved: dict[int, Salt | Ratio] = {}
        self.with_water: dict[int, WaterPair | None] = {}
        for i, (cas, _, compound) in enumerate(components):
            if self.water in (None, i) or users_Gs[i][CASs.index(WATER)] is not None:
                continue
            if solute := solutes.solute(cas, compound):
                self.dissolved[i] = solute
            else:
                self.with_water[i] = pairs.with_water(compound) if compound else None
        self.liquids = [i for i in range(len(components)) if i not in self.dissolved]
        self.others = [
            (i, j, _pair(components[i], components[j]))
            for i, j in itertools.combinations(self.liquids, 2)
            if self.water not in (i, j) and users_Gs[i][j] is None
        ]
        self.co2 = next((i for i in self.with_water if CASs[i] == solutes.CO2), None)
        self.amines = {
            i: groups
            for i, (_, _, compound) in enumerate(components)
            if self.co2 is not None and compound and i in self.liquids
            if (groups := amine_groups(compound)) > 0
        }
        salts = {i: solute for i, solute in self.dissolved.items() if isinstance(solute, Salt)}
        self._salts, self._brine = list(salts), Brine(list(salts.values()))
        self._ratios = [(i, s) for i, s in self.dissolved.items() if isinstance(s, Ratio)]
        known = [(c.Tc, c.Pc) for _, _, c in components if c and c.Tc and c.Pc]
        self._has_every_Tc = len(known) == len(components)
        self._liquid_at_any_composition = SURELY_LIQUID * min((Tc for Tc, _ in known), default=0.0)
        self._volumes = [Tc / Pc for Tc, Pc in known]
        self._volumes_times_Tc = [Tc * Tc / Pc for Tc, Pc in known]
        self._MWs = [component.MW for component in components]
        self._sizes = [math.sqrt(component.MW / pairs.WATER_MW) for component in components]

    def is_surely_liquid(self, T: float, zs: Sequence[float]) -> bool:
        """Return whether a state is well below the mixture's Tc, by a quick form of Li's rule."""
        if not self._has_every_Tc:
            return False
        if self._liquid_at_any_composition > T:
            return True
        weighted, total = (
            sum(map(mul, zs, self._volumes_times_Tc)),
            sum(map(mul, zs, self._volumes)),
        )
        return T * total < SURELY_LIQUID * weighted

    def viscosity(self, T: float, zs: Sequence[float], mus: Sequence[float]) -> float:
        """Return the viscosity in Pa s, from the mole fractions and the pure liquids' viscosities."""
        if not (self.dissolved or self.amines):
            return self._of_liquids(T, zs, mus)
        moles = list(zs)
        for i in self.dissolved:
            moles[i] = 0.0
        bound = 0.0
        if self.co2 is not None:
            capacity = 0.0
            for i, groups in self.amines.items():
                capacity += groups * zs[i]
            bound = min(zs[self.co2], capacity)
            moles[self.co2] -= bound
        total = sum(moles)
        if not total:  # A melt, with water listed but absent.
            return Grunberg_Nissan(zs, mus)
        solvent = self._of_liquids(T, [n / total for n in moles], mus)
        masses, solvent_mass = list(map(mul, zs, self._MWs)), sum(map(mul, moles, self._MWs))
        logarithm = self._salts_logarithm(T, masses, solvent_mass, mus) if self._salts else 0.0
        for i, ratio in self._ratios:
            logarithm += ratio.logarithm(masses[i] / solvent_mass, T)
        if bound:
            amine_mass = sum([masses[i] for i in self.amines])
            logarithm += solutes.loading_logarithm(T, amine_mass, solvent_mass, bound)
        return solvent * math.exp(logarithm)

    def _of_liquids(self, T: float, zs: Sequence[float], mus: Sequence[float]) -> float:
        """Return the viscosity by Grunberg and Nissan's rule alone."""
        Gs, cold = [row[:] for row in self._users_Gs], cold_factor(T)
        for i, j, pair in self.others:
            if zs[i] and zs[j]:
                Gs[i][j] = pair.G(zs[i] - zs[j], math.log(mus[i] / mus[j]), cold)
        water, sizes = self.water, self._sizes
        if water is not None and zs[water]:
            # Each pair sees water's share of all the liquids, so that two solutes which are alike
            # give what the same amount of either one gives.
            mean_size = 0.0
            for i in self.liquids:
                mean_size += zs[i] * sizes[i]
            difference = 1.0 - 2.0 * zs[water] / mean_size
            for i, with_water in self.with_water.items():
                if with_water and zs[i]:
                    log_ratio = math.log(mus[i] / mus[water])
                    excess = with_water.excess(difference, log_ratio, T, cold)
                    G = G_with_water(sizes[i], mean_size, log_ratio, excess)
                    Gs[i][water] = Gs[water][i] = G
        return Grunberg_Nissan(zs, mus, Gs)

    def _salts_logarithm(
        self, T: float, masses: Sequence[float], solvent_mass: float, mus: Sequence[float]
    ) -> float:
        """Return ln of the factor by which the salts of Laliberté's table thicken the solvent."""
        of_salts = [masses[i] for i in self._salts]
        salt_mass = sum(of_salts)
        if not salt_mass or self.water is None:
            return 0.0
        brine = self._brine.viscosity(T, [mass / (salt_mass + solvent_mass) for mass in of_salts])
        # Laliberté has his own curve of water. It counts as far as his salts are all that the
        # water holds, so that a plain brine gets exactly his value.
        his_share = salt_mass / (sum(masses) - masses[self.water])
        water = Brine.water(T) ** (1.0 - his_share) * mus[self.water] ** his_share
        return math.log(brine / water)


def _pair(first: Component, second: Component) -> OtherPair:
    return pairs.without_water(first.compound, second.compound, first.MW / second.MW)
