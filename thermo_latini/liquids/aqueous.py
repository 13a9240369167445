"""Solutions in water: this package's `AQUEOUS`, and thermo's `MAGOMEDOV`."""

from collections.abc import Mapping, Sequence

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.equations.elementwise import (
    anywhere,
    exp,
    first,
    greatest,
    least,
    maximum,
    minimum,
    share,
)
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.liquids.mixer import TRACE, Component, Mixer
from thermo_latini.methods import electrolytes
from thermo_latini.methods.borrowed import magomedov, magomedov_salts
from thermo_latini.methods.mixing import Parts
from thermo_latini.methods.solutes import DRIFT, Solute, Tabulated, solute_of

UNTESTED_SPREAD = 0.4
"""The half-width in ln k for each unit by mass of a solid that meets a second liquid; an assumption."""


def _water_place(compounds: Sequence[Compound]) -> int | None:
    return next((i for i, compound in enumerate(compounds) if compound.cas == WATER), None)


def _excess(
    solutes: Sequence[tuple[Solute, Values, Values]], w_water: Values, T: Values, k_water: Values
) -> Values:
    """Return the factor on k of solutes that share the water, each with its fraction and its own k."""
    total: Values = 0.0
    excess: Values = 0.0
    for _, w, _ in solutes:
        total = total + w
    strength = share(total, total + w_water)
    for solute, w, k_own in solutes:
        excess = excess + share(w, total) * solute.excess(strength, T, k_water, k_own)
    return exp((total + w_water) * excess)


class Aqueous(Mixer):
    """The geometric mean of all the liquids, times the excess that each solute has in water.

    The liquid solutes share the water: each is taken at the strength of all together, and enters by
    its share of them. So do the dissolved ones. Nothing jumps when a component appears, and without
    water it is `GEOMETRIC`.
    """

    base_rule = "GEOMETRIC"

    def __init__(self, components: Sequence[Component], rule: str, constant: float | None) -> None:
        compounds = [component.compound for component in components]
        water = _water_place(compounds)
        found = {} if water is None else dict(enumerate(map(solute_of, compounds)))
        self._water = water or 0
        self._solutes = {i: solute for i, solute in found.items() if solute}
        self._dissolved = {i: solute for i, solute in self._solutes.items() if solute.dissolved}
        super().__init__(components, rule, constant)
        self._liquid = {i: solute for i, solute in self._solutes.items() if i in self.places}
        self._among_liquids = {i: place for place, i in enumerate(self.places)}
        self._left_out = [i for i in self.solids if i not in self._dissolved]
        ranges = [self.tested_T, *(solute.tested_T for solute in self._solutes.values())]
        self.tested_T = max(low for low, _ in ranges), min(high for _, high in ranges)

    @staticmethod
    def suits(compounds: Sequence[Compound]) -> bool:
        """Return whether there is water, and a solute for which the rule has more than `GEOMETRIC`."""
        return _water_place(compounds) is not None and any(map(solute_of, compounds))

    def is_liquid(self, component: Component) -> bool:
        dissolved = any(
            solute.compound is component.compound for solute in self._dissolved.values()
        )
        return not dissolved and super().is_liquid(component)

    def check(self, ws: Fractions) -> None:
        self.check_traces(ws, self._left_out)
        load = sum(ws[i] / solute.limit for i, solute in self._dissolved.items())
        dry = (ws[self._water] <= 0.0) & (load > TRACE)
        wrong = (load > 1.0 + 1e-9) | dry
        if anywhere(wrong):
            i = max(self._dissolved, key=lambda i: first(wrong, ws[i])[0])
            raise NotApplicable(
                f"{100 * first(wrong, ws[i])[0]:.3g}% of {self.compounds[i].name} by mass, with "
                f"{100 * first(wrong, ws[self._water])[0]:.3g}% of water, is no solution that is "
                f"covered. Its solutions are tested up to {100 * self._dissolved[i].strongest:.3g}%."
            )

    def _strength(
        self, solutes: Mapping[int, Solute], ws: Fractions | Mapping[int, Values]
    ) -> tuple[Values, Values]:
        """Return the solutes' share of the whole, and their strength in the water."""
        total = sum(ws[i] for i in solutes)
        return total, share(total, total + ws[self._water])

    def mixed(self, parts: Parts, ws: Fractions) -> Values:
        k = super().mixed(parts, ws)
        if not self._solutes or self._water not in self._among_liquids:
            return k
        k_water = parts.ks[self._among_liquids[self._water]]
        if self._liquid:
            # The liquids' excess is that of the liquids alone, before any solid is dissolved.
            with_amounts = [
                (solute, parts.ws[self._among_liquids[i]], parts.ks[self._among_liquids[i]])
                for i, solute in self._liquid.items()
            ]
            k = k * _excess(
                with_amounts, parts.ws[self._among_liquids[self._water]], parts.T, k_water
            )
        if self._dissolved:
            with_amounts = [(solute, ws[i], k_water) for i, solute in self._dissolved.items()]
            k = k * _excess(with_amounts, ws[self._water], parts.T, k_water)
        return k

    def pair_spread(self, i: int, j: int, T: Values, ws: Fractions) -> Values:
        other = j if i == self._water else i
        if self._water in (i, j) and other in self._liquid:
            return self._liquid[other].spread(share(ws[other], ws[i] + ws[j]), T)
        return super().pair_spread(i, j, T, ws)

    def spread(self, T: Values, ws: Fractions) -> Values:
        liquids = super().spread(T, ws)
        if not self._dissolved:
            return liquids
        total, c = self._strength(self._dissolved, ws)
        of_solutes = sum(share(ws[i], total) * s.spread(c, T) for i, s in self._dissolved.items())
        others = maximum(1.0 - total - ws[self._water], 0.0)
        return np.hypot(
            liquids, (1.0 - others) * of_solutes + UNTESTED_SPREAD * minimum(total, others)
        )

    def _main_solutes(self, ws: Fractions) -> dict[int, Solute]:
        """Return the solutes that are more than traces; the liquid ones only if the water is too."""
        wet = greatest(ws[self._water]) > TRACE
        used = self._liquid | self._dissolved if wet else self._dissolved
        return {i: solute for i, solute in used.items() if greatest(ws[i]) > TRACE}

    def _others(self, ws: Fractions) -> list[Compound]:
        """Return the water, and those liquids that have no model in it."""
        modelled = [solute.compound for solute in self._liquid.values()]
        return [compound for compound in self.main_compounds(ws) if compound not in modelled]

    def is_tabulated(self, ws: Fractions) -> bool:
        solutes = self._main_solutes(ws)
        if len(solutes) != 1 or len(self._others(ws)) > 1:
            return False
        ((place, solute),) = solutes.items()
        strength = self._strength({place: solute}, ws)[1]
        return isinstance(solute, Tabulated) and greatest(strength) <= solute.strongest + 1e-6

    def is_validated(self, ws: Fractions) -> bool:
        return len(self._others(ws)) < 2 or super().is_validated(ws)

    def validated(self, ws: Fractions) -> tuple[float | None, str, str]:
        solutes = self._main_solutes(ws)
        if not solutes or len(self._others(ws)) > 1:
            return super().validated(ws)
        return max(solute.validated() for solute in solutes.values())

    def cautions(self, ws: Fractions) -> list[str]:
        cautions = self._unsuited(self._others(ws))
        for i, solute in self._main_solutes(ws).items():
            # Salts use up the water together; a liquid solute is judged by itself.
            c = self._strength(self._dissolved if solute.dissolved else {i: solute}, ws)[1]
            # Beside a stronger salt, a little of one that is tested only when dilute does no harm.
            if not solute.dissolved or anywhere(ws[i] > 0.2 * c) or len(self._dissolved) == 1:
                is_one_of_several = solute.dissolved and len(self._dissolved) > 1
                together = (
                    "Counting all the dissolved solids together, " if is_one_of_several else ""
                )
                cautions += [together + text for text in solute.cautions(least(c), greatest(c))]
        return cautions

    def notes(self, ws: Fractions) -> list[str]:
        solutes = self._main_solutes(ws).values()
        notes = [*super().notes(ws), *(solute.note() for solute in solutes)]
        listed = data.keyed("solubilities", "cas")
        solids = (solute.compound for solute in solutes if solute.dissolved)
        if any(not solid.kind.is_formulated and solid.cas not in listed for solid in solids):
            notes.append(
                "The solid is assumed to dissolve completely; its solubility is not checked."
            )
        if any(solute.dissolved for solute in solutes) and len(self.main_compounds(ws)) > 1:
            notes.append(
                "A solid in water together with another liquid is untested, so the interval is wider."
            )
        return notes


class Magomedov(Mixer):
    """thermo's method for the salts of its table in water, which has its own pressure term."""

    base_rule = "GEOMETRIC"
    tested_T, STRONGEST = (273.15, electrolytes.HOTTEST), electrolytes.STRONGEST
    RUNAWAY = 4.0
    """Its cubic term runs away in a strong solution, so the interval grows with the cube of the
    strength past its range. This factor covers 98% sulfuric acid, which comes out five times low."""

    def __init__(self, components: Sequence[Component], rule: str, constant: float | None) -> None:
        compounds = [component.compound for component in components]
        if not self.suits(compounds):
            raise ConductivityError("MAGOMEDOV covers only water with the salts of its table.")
        super().__init__(components, rule, constant)

    @staticmethod
    def suits(compounds: Sequence[Compound]) -> bool:
        """Return whether there is water, and its table has all else."""
        others = [compound.cas for compound in compounds if compound.cas != WATER]
        return len(others) == len(compounds) - 1 and all(c in magomedov_salts() for c in others)

    def is_liquid(self, component: Component) -> bool:
        return component.compound.cas == WATER

    def check(self, ws: Fractions) -> None:
        """It takes any strength, and warns past its range."""

    def k(self, T: Values, P: Values | None, ws: Fractions, zs: Fractions) -> Values:
        salts = [ws[i] for i in self.solids], [self.compounds[i].cas for i in self.solids]
        return magomedov(T, ATMOSPHERE if P is None else P, *salts, self.pures[0].k(T, P))

    def spread(self, T: Values, ws: Fractions) -> Values:
        past = maximum(1.0 - ws[self.places[0]] - self.STRONGEST, 0.0)
        validated = data.document("accuracy")["MAGOMEDOV"]["spread"]
        return validated + DRIFT * past + self.RUNAWAY * past**3

    def validated(self, ws: Fractions) -> tuple[float | None, str, str]:
        return data.document("accuracy")["MAGOMEDOV"]["mean"], "potassium carbonate", "predictive"

    def cautions(self, ws: Fractions) -> list[str]:
        if greatest(1.0 - ws[self.places[0]]) > self.STRONGEST:
            return ["MAGOMEDOV's range is 273 to 473 K, and up to 25% of salt by mass."]
        return []
