"""Solutions in water: this package's `AQUEOUS`, and thermo's `MAGOMEDOV`."""

from collections.abc import Sequence

from thermo_latini import data
from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.equations import Values
from thermo_latini.equations.elementwise import anywhere, exp, share
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.mixer import Component, Fractions, Mixer
from thermo_latini.methods.borrowed import magomedov, magomedov_salts
from thermo_latini.methods.mixing import Parts
from thermo_latini.methods.solutes import solute_of


def _water_place(compounds: Sequence[Compound]) -> int | None:
    return next((i for i, compound in enumerate(compounds) if compound.cas == WATER), None)


class Aqueous(Mixer):
    """The geometric mean of all the liquids, times the excess that each solute has in water.

    Solutes share the water: each is taken at the strength of all together, and enters by its
    share of them. So nothing jumps when a component appears, and without water it is `GEOMETRIC`.
    """

    base_rule = "GEOMETRIC"

    def __init__(self, components: Sequence[Component], rule: str, constant: float | None) -> None:
        super().__init__(components, rule, constant)
        self._water = _water_place(self.compounds)
        found = (
            {} if self._water is None else {i: solute_of(self.compounds[i]) for i in self.places}
        )
        self._solutes = {i: solute for i, solute in found.items() if solute}

    @staticmethod
    def suits(compounds: Sequence[Compound]) -> bool:
        """Return whether there is water, and a solute for which the rule has more than `GEOMETRIC`."""
        return _water_place(compounds) is not None and any(map(solute_of, compounds))

    def mixed(self, parts: Parts, ws: Fractions) -> Values:
        k = super().mixed(parts, ws)
        if self._water is None or not self._solutes:
            return k
        at = self.places.index
        solutes = sum(parts.ws[at(i)] for i in self._solutes)
        solution = solutes + parts.ws[at(self._water)]
        c, k_water = share(solutes, solution), parts.ks[at(self._water)]
        excess = sum(
            parts.ws[at(i)] * solute.excess(c, parts.T, k_water, parts.ks[at(i)])
            for i, solute in self._solutes.items()
        )
        return k * exp(solution * share(excess, solutes))

    def pair_spread(self, i: int, j: int, T: Values, ws: Fractions) -> Values:
        other = j if i == self._water else i
        if self._water in (i, j) and other in self._solutes:
            return self._solutes[other].spread(share(ws[other], ws[i] + ws[j]), T)
        return super().pair_spread(i, j, T, ws)


class Magomedov(Mixer):
    """thermo's method for the salts of its table in water, which has its own pressure term."""

    base_rule = "GEOMETRIC"
    T_RANGE, STRONGEST = (273.15, 473.15), 0.25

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

    def k(self, T: Values, P: Values, ws: Fractions, zs: Fractions) -> Values:
        salts = [ws[i] for i in self.solids], [self.compounds[i].cas for i in self.solids]
        return magomedov(T, ATMOSPHERE if P is None else P, *salts, self.pures[0].k(T, P))

    def spread(self, T: Values, ws: Fractions) -> Values:
        return data.document("accuracy")["MAGOMEDOV"]["spread"]

    def validated(self, ws: Fractions) -> tuple[float | None, str]:
        return data.document("accuracy")["MAGOMEDOV"]["mean"], "potassium carbonate; predictive"

    def cautions(self, T: Values, ws: Fractions) -> list[str]:
        (low, high), strength = self.T_RANGE, 1.0 - ws[self.places[0]]
        if anywhere((0.999 * low > T) | (1.001 * high < T) | (strength > self.STRONGEST)):
            return ["MAGOMEDOV's range is 273 to 473 K, and up to 25% of salt by mass."]
        return []
