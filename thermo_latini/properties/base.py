"""One property of a liquid at its base pressure, which is 1 atm or its bubble point."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY, PropertyCurve
from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import is_within
from thermo_latini.equations.values import Values
from thermo_latini.properties import doubts
from thermo_latini.properties.components import Composition
from thermo_latini.properties.doubts import Doubt
from thermo_latini.properties.mixing import MixtureRule

KEYWORDS = {VISCOSITY: "mu= or nu=", HEAT_CAPACITY: "Cp=", DENSITY: "rho="}
"""How a user supplies each property."""


def advice(name: str) -> str:
    """Return what a user can do about a doubt of one property."""
    return f"Give your own values as {KEYWORDS[name]}, with one point (T, value) or a list of them."


class AtBase(ABC):
    """What gives the property, and what is known of its error.

    Attributes
    ----------
    at : function
        The value in SI units at any temperature, or at an array of them
    source : str
        Where it is from, in words
    """

    at: OfTemperature
    source: str

    @abstractmethod
    def spread(self, T: Values) -> Values:
        """Return the half-width, in the logarithm of the value, of its 90% interval."""

    @abstractmethod
    def doubts(self, T: Values) -> Iterator[Doubt]:
        """Yield what may be doubtful of it."""

    @abstractmethod
    def as_curve(self, T: float) -> PropertyCurve:
        """Return it as a pure liquid's curve, with what is known of it near one temperature."""


class OneCurve(AtBase):
    """A pure liquid's curve, or the curve through a user's values of a whole mixture."""

    def __init__(self, name: str, curve: PropertyCurve, liquid: str) -> None:
        self._name, self._curve, self._liquid = name, curve, liquid
        self.at, self.source = curve.at, curve.source

    def spread(self, T: Values) -> Values:
        return self._curve.spread + doubts.drift(self._name, T, self._curve.Tmin, self._curve.Tmax)

    def doubts(self, T: Values) -> Iterator[Doubt]:
        found = doubts.of_curve(0, self._liquid, self._curve, T, advice(self._name), self._name)
        return (doubt._replace(places=()) for doubt in found)

    def as_curve(self, T: float) -> PropertyCurve:
        return self._curve


class Guess(NamedTuple):
    """What a mixture's property takes for granted, and the half-width that this adds."""

    doubt: Doubt
    spread: Values


class Mixed(AtBase):
    """A mixture's rule over its pure curves. Each of its liquids must have one."""

    def __init__(
        self,
        rule: MixtureRule,
        composition: Composition,
        curves: Sequence[PropertyCurve | None],
        guesses: Sequence[Guess] = (),
    ) -> None:
        self._rule, self._composition, self._curves = rule, composition, curves
        self._guesses, self.at = guesses, self._at
        self._needed = [(i, curve.at) for i in rule.needed(composition) if (curve := curves[i])]
        self._plain = rule.plain_temperatures()
        self._names = [compound.name for compound in composition.components.compounds]
        pures = (
            f"{self._names[i]} by {curve.source}"
            for i in rule.components.liquids
            if (curve := curves[i])
        )
        self.source = "; ".join([*pures, *rule.sources(self._names)])

    def _at(self, T: Values) -> Values:
        rule, composition = self._rule, self._composition
        pures: list[Values | None] = [None] * len(self._curves)
        is_plain = is_within(T, *self._plain)
        for place, curve in self._needed:
            pures[place] = curve(T if is_plain else rule.pure_temperature(place, T, composition))
        return rule.value(T, composition, pures)

    def spread(self, T: Values) -> Values:
        guessed = sum((guess.spread for guess in self._guesses), 0.0)
        return self._rule.spread(T, self._composition, self._curves) + guessed

    def doubts(self, T: Values) -> Iterator[Doubt]:
        name, composition = self._rule.name, self._composition
        yield from (guess.doubt for guess in self._guesses)
        for doubt in self._rule.doubts(T, composition, self._curves, self._names, advice(name)):
            yield doubt._replace(where=doubt.holds & composition.matters(doubt.places))

    def as_curve(self, T: float) -> PropertyCurve:
        doubted = [doubt.text for doubt in self.doubts(T) if doubt.holds]
        spread, source = float(self.spread(T)), "our rule for the mixture"
        return PropertyCurve(self.at, 0.0, math.inf, spread, "", source, "; ".join(doubted))
