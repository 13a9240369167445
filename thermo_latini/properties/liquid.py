"""The properties of a liquid of one composition, or of arrays of them."""

from collections.abc import Sequence

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.conditions.own_values import OwnValues
from thermo_latini.equations.elementwise import greatest
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.liquids.mixer import TRACE
from thermo_latini.properties import drinks, own, pure
from thermo_latini.properties.additive import DensityRule, HeatCapacityRule
from thermo_latini.properties.base import AtBase, Guess, Mixed, OneCurve, advice
from thermo_latini.properties.components import Components, Composition
from thermo_latini.properties.doubts import MINOR_SHARE, Doubt
from thermo_latini.properties.mixing import MixtureRule
from thermo_latini.properties.pressure import PressureEffect
from thermo_latini.properties.viscosity_rule import ViscosityRule

Curves = list[PropertyCurve | None]
_RULES: dict[str, type[MixtureRule]] = {
    VISCOSITY: ViscosityRule,
    DENSITY: DensityRule,
    HEAT_CAPACITY: HeatCapacityRule,
}
_LEFT_OUT_SPREAD = {VISCOSITY: 5.0, DENSITY: 0.5, HEAT_CAPACITY: 1.0}
"""The half-width for each unit by mass of a minor component that has no curve; an assumption."""


class Ingredients:
    """Some compounds, with the rule and the pure curves of each property. Each is built when asked for.

    `of_each` holds the user's own values of each compound.
    """

    def __init__(self, compounds: Sequence[Compound], of_each: Sequence[OwnValues] = ()) -> None:
        self.compounds, self.components = compounds, Components(compounds)
        self._of_each = of_each or [{}] * len(compounds)
        self._rules: dict[str, MixtureRule] = {}
        self._curves: dict[str, Curves] = {}

    def rule(self, name: str) -> MixtureRule:
        """Return the rule by which one property mixes."""
        if name not in self._rules:
            self._rules[name] = _RULES[name](self.components)
        return self._rules[name]

    def curves(self, name: str) -> Curves:
        """Return each compound's curve of one property, or None where it has none."""
        if name not in self._curves:
            self._curves[name] = [self._curve(place, name) for place in range(len(self.compounds))]
        return self._curves[name]

    def _curve(self, place: int, name: str) -> PropertyCurve | None:
        ours, given = pure.best_curve(self.compounds[place], name), self._of_each[place]
        density = self.curves(DENSITY)[place] if given and name == VISCOSITY else None
        return own.curve_through(name, given, ours, density)


class LiquidProperties:
    """What a liquid has beside its conductivity.

    `given` holds the user's own values of the whole liquid, and `title` is what to call that.
    """

    def __init__(
        self,
        ingredients: Ingredients,
        ws: Fractions,
        zs: Fractions,
        given: OwnValues | None = None,
        title: str = "the liquid",
    ) -> None:
        self.ingredients, self._given, self._title = ingredients, given or {}, title
        self.composition = Composition(ingredients.components, ws, zs)
        self.effect = PressureEffect(self.composition)
        self._bases: dict[str, AtBase | None] = {}

    def base(self, name: str) -> AtBase | None:
        """Return one property at 1 atm or at the bubble point; None if it cannot be known."""
        if name not in self._bases:
            self._bases[name] = self._with_own_values(name, self._ours(name))
        return self._bases[name]

    def lacking(self, name: str) -> list[int]:
        """Return the places of the liquids that have no curve of one property."""
        curves = self.ingredients.curves(name)
        return [place for place in self.ingredients.components.liquids if curves[place] is None]

    def _ours(self, name: str) -> AtBase | None:
        compounds, curves = self.ingredients.compounds, self.ingredients.curves(name)
        if len(compounds) == 1:
            return OneCurve(name, curves[0], compounds[0].name) if curves[0] else None
        lacking, ws = self.lacking(name), self.composition.ws
        if name == VISCOSITY and (drink := drinks.as_sugared_water(compounds, ws)):
            sugared = LiquidProperties(Ingredients(drink.compounds), drink.ws, drink.zs)
            return sugared._mixed(name, [drink.guess])
        if greatest(sum((ws[place] for place in lacking), 0.0)) > MINOR_SHARE:
            return None
        return self._mixed(name, [self._left_out(name, place) for place in lacking])

    def _left_out(self, name: str, place: int) -> Guess:
        w, compound = self.composition.ws[place], self.ingredients.compounds[place]
        text = f"that of {compound.name} is not known, so it is taken to change nothing"
        doubt = Doubt((), text, advice=advice(name), where=w > TRACE)
        return Guess(doubt, _LEFT_OUT_SPREAD[name] * w)

    def _mixed(self, name: str, guesses: list[Guess]) -> AtBase | None:
        """Return the rule over the curves. A liquid that has none gets that of the main one."""
        curves, lacking = list(self.ingredients.curves(name)), self.lacking(name)
        known = [place for place in self.ingredients.components.liquids if place not in lacking]
        if not known:
            return None
        main = max(known, key=lambda place: greatest(self.composition.ws[place]))
        for place in lacking:
            curves[place] = curves[main]
        return Mixed(self.ingredients.rule(name), self.composition, curves, guesses)

    def _with_own_values(self, name: str, ours: AtBase | None) -> AtBase | None:
        keywords = ("mu", "nu") if name == VISCOSITY else (name,)
        Ts = [T for keyword in keywords for T, _ in self._given.get(keyword, ())]
        if not Ts:
            return ours
        density = self.base(DENSITY) if name == VISCOSITY else None
        before = ours.as_curve(Ts[0]) if ours else None
        rho = density.as_curve(Ts[0]) if density else None
        curve = own.curve_through(name, self._given, before, rho)
        return ours if curve is None or curve is before else OneCurve(name, curve, self._title)

    def value(self, name: str, T: Values, P: Values | None = None) -> Values | None:
        """Return one property in SI units at `P`, or for None at 1 atm or the bubble point."""
        base = self.base(name)
        if base is None:
            return None
        return self.effect.applied(name, base.at, T, self.effect.reduced(T, P))
