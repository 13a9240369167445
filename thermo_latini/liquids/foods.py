"""Liquid foods, by the rule of Choi and Okos (in Food Engineering and Process Applications, 1986)."""

from collections.abc import Iterator, Sequence

import numpy as np

from thermo_latini.compounds.answers import DENSITY
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import known_density
from thermo_latini.conditions.remarks import Remark
from thermo_latini.equations.elementwise import minimum
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.kinds.tabulated import tabulated_curve
from thermo_latini.liquids.aqueous import Aqueous
from thermo_latini.liquids.mixer import Component
from thermo_latini.methods.mixing import Parts

FAT, PROTEIN, _ASH = "food fat", "the protein in foods", "the ash in foods"
PARTS = (PROTEIN, FAT, "the carbohydrate in foods", "the fibre in foods", _ASH)
SPREAD = 0.14
"""The half-width in ln k. The rule is 1 to 16% above a few published values of milk, cream and juice."""
_TESTED_T = (273.15, 423.15)


class Foods(Aqueous):
    """The mean by volume of a food's protein, fat, carbohydrate, fibre and ash, and of its liquid.

    The liquid is all else, such as water with ethanol, and is mixed by `AQUEOUS`.
    """

    def __init__(self, components: Sequence[Component], rule: str, constant: float | None) -> None:
        self._parts = {
            place: component.pure
            for place, component in enumerate(components)
            if component.pure and component.compound.name in PARTS
        }
        super().__init__(components, rule, constant)
        self._left_out = [place for place in self._left_out if place not in self._parts]
        self._densities = [self._density(place) for place in range(len(components))]
        self.tested_T = max(self.tested_T[0], _TESTED_T[0]), min(self.tested_T[1], _TESTED_T[1])

    def _density(self, place: int) -> float:
        compound = self.compounds[place]
        curve = tabulated_curve(compound.name if place in self._parts else _ASH, DENSITY)
        assert curve
        if place in self._parts:
            return float(curve.at(293.15))
        return known_density(compound) or (
            1000.0 if place in self.places else float(curve.at(293.15))
        )

    @staticmethod
    def suits(compounds: Sequence[Compound]) -> bool:
        """Return whether there is water and a part of foods. Water with fat alone is two liquids."""
        is_food = any(compound.name in PARTS and compound.name != FAT for compound in compounds)
        return is_food and any(compound.is_water for compound in compounds)

    def is_liquid(self, component: Component) -> bool:
        return component.compound.name not in PARTS and super().is_liquid(component)

    def _of_the_liquid(self, ws: Fractions) -> Fractions:
        """Return the fractions as they are once the parts of foods are taken out."""
        liquid = 1.0 - sum(ws[place] for place in self._parts)
        return [0.0 if place in self._parts else w / liquid for place, w in enumerate(ws)]

    def mixed(self, parts: Parts, ws: Fractions) -> Values:
        k_liquid = super().mixed(parts, self._of_the_liquid(ws))
        volumes = [w / density for w, density in zip(ws, self._densities, strict=True)]
        ks = (self._parts[i].k(parts.T) if i in self._parts else k_liquid for i in range(len(ws)))
        return sum(volume * k for volume, k in zip(volumes, ks, strict=True)) / sum(volumes)

    def spread(self, T: Values, ws: Fractions) -> Values:
        # The whole of the rule's error counts from 2.5% of solids, which is less than wine has.
        solids = sum(ws[place] for place in self._parts)
        return np.hypot(
            super().spread(T, self._of_the_liquid(ws)), SPREAD * minimum(40.0 * solids, 1.0)
        )

    def two_liquids(self, ws: Fractions, T: Values) -> Iterator[Remark]:
        """Yield nothing: a food's fat is an emulsion, which is what the rule is for."""
        return iter(())

    def is_tabulated(self, ws: Fractions) -> bool:
        return False

    def validated(self, ws: Fractions) -> tuple[float | None, str, str]:
        return None, "none", "as published, and not checked here"

    def notes(self, ws: Fractions) -> list[str]:
        rule = "Choi and Okos's rule is a mean by volume, here with this package's curve of water."
        return [*super().notes(ws), rule]
