"""The properties of a liquid of one composition, or of arrays of them."""

from collections.abc import Sequence

from thermo_latini.compounds.answers import VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.elementwise import minimum
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.properties import viscosity
from thermo_latini.properties.components import Components, Composition
from thermo_latini.properties.mixing import MixtureRule
from thermo_latini.properties.pressure import PressureEffect
from thermo_latini.properties.viscosity_rule import ViscosityRule


class LiquidProperties:
    """What a liquid has beside its conductivity, from its compounds and their fractions."""

    def __init__(self, compounds: Sequence[Compound], ws: Fractions, zs: Fractions) -> None:
        components = Components(compounds)
        self.composition = Composition(components, ws, zs)
        self.effect = PressureEffect(self.composition)
        self.rules: dict[str, MixtureRule] = {VISCOSITY: ViscosityRule(components)}
        self.curves: dict[str, list[PropertyCurve | None]] = {
            VISCOSITY: list(map(viscosity.best_curve, compounds))
        }

    def knows(self, name: str) -> bool:
        """Return whether each of its liquids has a curve of one property."""
        return all(self.curves[name][i] for i in self.composition.components.liquids)

    def at_base(self, name: str, T: Values) -> Values:
        """Return a property that it `knows`, at 1 atm or at the bubble point."""
        rule, compounds = self.rules[name], self.composition.components.compounds
        pures: list[Values | None] = [None] * len(compounds)
        for i in rule.needed(self.composition):
            if curve := self.curves[name][i]:
                Tc = compounds[i].Tc  # A dissolved gas keeps the value that it has there.
                pures[i] = curve.at(minimum(T, Tc) if Tc else T)
        return rule.value(T, self.composition, pures)

    def viscosity(self, T: Values, P: Values | None = None) -> Values:
        """Return the viscosity in Pa s at `P`, or for None at 1 atm or the bubble point."""
        mu, reduced = self.at_base(VISCOSITY, T), self.effect.reduced(T, P)
        return mu * self.effect.on_viscosity(*reduced) if reduced else mu
