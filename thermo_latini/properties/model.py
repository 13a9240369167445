"""All four properties of a liquid at a user's states: the checks, the values and the warnings."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np

from thermo_latini.compounds.answers import VISCOSITY
from thermo_latini.conditions.remarks import Remark, worded
from thermo_latini.conditions.states import States
from thermo_latini.equations.elementwise import least
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.model import CHUNK, Model
from thermo_latini.liquids.quiet import QuietStates
from thermo_latini.properties import own
from thermo_latini.properties.base import KEYWORDS, advice
from thermo_latini.properties.doubts import WORDS
from thermo_latini.properties.liquid import Ingredients, LiquidProperties

Three = tuple[Values | None, Values | None, Values | None]
"""The viscosity, the heat capacity and the density."""
OfStates = Callable[[LiquidProperties, Values, Values | None], Any]
LABELS = {"k": "Conductivity (k)"} | {n: f"{word.capitalize()} ({n})" for n, word in WORDS.items()}
"""How each warning starts."""


def labelled(name: str, text: str) -> str:
    """Return a warning with the property that it is about."""
    return f"{LABELS[name]}: {text}"


class PropertyModel:
    """The three other properties beside a liquid's `conductivity`, whose checks they share."""

    def __init__(self, conductivity: Model, ingredients: Ingredients | None = None) -> None:
        self.conductivity = conductivity
        compounds, self._ws, self._zs = conductivity.parts
        self._ingredients = ingredients or Ingredients(compounds, conductivity.values_of_parts)
        self.liquid = self.of_fractions(self._ws, self._zs)
        self._quiet = QuietStates(self._remarked, conductivity.limits)

    def of_fractions(self, ws: Any, zs: Any) -> LiquidProperties:
        """Return the same compounds at other fractions, by mass and by mole."""
        model = self.conductivity
        return LiquidProperties(self._ingredients, ws, zs, model.own_values, model.name)

    def check_own_values(self) -> None:
        """Raise if the user's own values cannot be of this liquid."""
        model = self.conductivity
        if model.own_values and model.shape is not None:
            raise ConductivityError(
                f"{next(iter(model.own_values))}= belongs to one composition, not to arrays of them."
            )
        own.check_temperatures(model.own_values, model.limits[0], least(model.Tc or math.inf))
        for name in WORDS:
            self.liquid.base(name)

    def for_states(self, states: States) -> "PropertyModel":
        """Return the model whose fractions, if they are arrays, match some flat states."""
        if self.conductivity.shape is None or states.shape is None:
            return self
        return PropertyModel(self.conductivity.flattened(states.shape), self._ingredients)

    @cached_property
    def _curves(self) -> list[Any]:
        return [base and base.at for base in map(self.liquid.base, WORDS)]

    def quick(self, T: float, P: float | None) -> tuple[float, Any, Any, Any] | None:
        """Return k and the `Three` if the state is known to need no warning, and else None."""
        if self.conductivity.shape is not None or not self._quiet.holds(T, P):
            return None
        mu, Cp, rho = self._curves  # A liquid that lacks one is never quiet.
        k, effect = float(self.conductivity.k(T, P)), self.liquid.effect
        reduced = effect.reduced(T, P)
        if reduced is None:
            return k, mu(T), Cp(T), rho(T)
        return (
            k,
            mu(T) * effect.on_viscosity(*reduced),
            effect.heat_capacity(Cp, T, *reduced),
            rho(T) * effect.on_density(*reduced),
        )

    def _remarked(self, T: np.ndarray, P: float | None) -> np.ndarray:
        found = self.conductivity.remarked(T, P)
        for remark in self.remarks(T, P):
            found |= remark.where
        return found

    def in_pieces(self, function: OfStates, states: States, count: int) -> list[Any]:
        """Return the `count` results of a function at flat states, of which any may be None."""
        if states.shape is None:
            return list(function(self.liquid, states.T, states.P))
        Ts, Ps = np.asarray(states.T), states.P
        results: list[Any] = [np.empty(Ts.size) for _ in range(count)]
        for start in range(0, Ts.size, CHUNK):
            piece = slice(start, start + CHUNK)
            P = None if Ps is None else _one_if_equal(np.asarray(Ps)[piece])
            for place, values in enumerate(function(self._piece(piece), Ts[piece], P)):
                if values is None or results[place] is None:
                    results[place] = None
                else:
                    results[place][piece] = values
        return results

    def _piece(self, piece: slice) -> LiquidProperties:
        if self.conductivity.shape is None or np.size(self._ws[0]) <= CHUNK:
            return self.liquid
        ws, zs = ([np.asarray(x)[piece] for x in fractions] for fractions in (self._ws, self._zs))
        return self.of_fractions(ws, zs)

    def values(self, states: States) -> list[Any]:
        """Return the `Three` at flat states that are not refused."""
        found = self.in_pieces(_three, states, len(WORDS))
        return [
            values if self.liquid.base(n) else None for n, values in zip(WORDS, found, strict=True)
        ]

    def remarks(self, T: Values, P: Values | None) -> Iterator[Remark]:
        """Yield the warnings of the `Three` that the states may call for."""
        for name in WORDS:
            yield from self.remarks_of(name, T, P)

    def remarks_of(self, name: str, T: Values, P: Values | None) -> Iterator[Remark]:
        """Yield those of one property."""
        base = self.liquid.base(name)
        if base is None:
            yield Remark(self.why_unknown(name))
            return
        for doubt in (*base.doubts(T), *self.liquid.effect.doubts(name, T, P)):
            text = labelled(name, f"{doubt.text}. {doubt.advice}".strip())
            yield Remark(text, doubt.holds)

    def why_unknown(self, name: str) -> str:
        """Return the warning of a property that is None, with the keyword that supplies it."""
        model = self.conductivity
        lacking = " and ".join(model.parts[0][place].name for place in self.liquid.lacking(name))
        if name == VISCOSITY and "nu" in model.own_values:
            text = "is not known, since nu= needs a density. Give rho= too."
        elif len(model.parts[0]) == 1:
            text = f"is not known. {advice(name)}"
        else:
            text = f"is not known, as we have none for {lacking}. Give your own values of the "
            text += f"mixture as {KEYWORDS[name]}."
        return labelled(name, f"that of {model.name} {text}")

    def warnings(self, states: States) -> list[str]:
        """Return the warnings of the `Three` at flat states."""
        return worded(self.remarks(states.T, states.P), states) if np.size(states.T) else []


def _one_if_equal(P: np.ndarray) -> Values:
    """Return a float for pressures that are all the same, which saves work."""
    return float(P[0]) if P.min() == P.max() else P


def _three(liquid: LiquidProperties, T: Values, P: Values | None) -> Three:
    at = partial(liquid.effect.applied, T=T, reduced=liquid.effect.reduced(T, P))
    mu, Cp, rho = (at(name, base.at) if (base := liquid.base(name)) else None for name in WORDS)
    return mu, Cp, rho
