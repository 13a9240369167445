"""What a solute does to water's conductivity: one small class for each kind of solute."""

import math
from abc import ABC, abstractmethod
from functools import cache

import numpy as np

from thermo_latini import data
from thermo_latini.compounds import ions
from thermo_latini.compounds.compound import AMMONIA, SEA_SALT, WATER, Compound
from thermo_latini.compounds.saturation import molar_volume
from thermo_latini.equations import mixing
from thermo_latini.equations.elementwise import (
    absolute,
    clip,
    for_last_float,
    greatest,
    levelled,
    log,
    maximum,
    minimum,
    where,
)
from thermo_latini.equations.solutions import (
    coefficients_at,
    in_temperature,
    seawater_IAPWS,
)
from thermo_latini.equations.values import Values
from thermo_latini.methods import electrolytes
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options
from thermo_latini.methods.registry import METHODS
from thermo_latini.names.resolving import resolve

SUCROSE = "57-50-1"
ONSET = 0.001
"""The strength over which a table's own curve of water takes over from ours, where the two differ."""
DRIFT = 0.4
"""The half-width in ln k that each unit of strength past the tested one adds; an assumption."""
PER_KELVIN = 1.5e-3
"""The half-width that each kelvin outside a table adds, for each unit of strength; an assumption."""
SOLID_ABOVE = {"organic": 400.0, "inorganic": 300.0}
"""A compound that melts above this temperature, in K, has no liquid to speak of beside water."""
_SCORED_AT = 0.2
"""The strength at which the errors of the ions' constants are measured."""


def _validated(kind: str) -> dict[str, float]:
    return data.document("solutes")[kind]


class Solute(ABC):
    """One compound in water, at the strength `c`: its share by mass of the two.

    Attributes
    ----------
    dissolved : bool
        Whether it has no conductivity of its own in the solution, as a salt has none
    strongest, limit : float
        The greatest strength that is tested, and the greatest that is not refused
    tested_T : tuple of float
        The temperatures outside which a warning is given, [K]
    """

    dissolved = False
    strongest = limit = 1.0
    weakest = 0.0
    tested_T = (0.0, math.inf)

    def __init__(self, compound: Compound) -> None:
        self.compound = compound

    @classmethod
    @abstractmethod
    def covers(cls, compound: Compound) -> bool:
        """Return whether the compound is of this kind."""

    @abstractmethod
    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        """Return ln of the solution's k over water's if it is `dissolved`, else over `GEOMETRIC`."""

    @abstractmethod
    def spread(self, c: Values, T: Values) -> Values:
        """Return the half-width in ln k that the solute adds to the 90% interval."""

    @abstractmethod
    def validated(self) -> tuple[float, str, str]:
        """Return the mean error in %, what that was measured on, and on what basis."""

    @abstractmethod
    def note(self) -> str:
        """Return where the model comes from."""

    def cautions(self, least: float, most: float) -> list[str]:
        """Return the warnings of a range of strengths."""
        if most <= self.strongest + 1e-6 and least >= self.weakest - 1e-6:
            return []
        c = most if most > self.strongest else least
        return [
            f"{100 * c:.3g}% of {self.compound.name} in water, by mass, is outside the tested "
            f"strengths, {100 * self.weakest:.3g} to {100 * self.strongest:.3g}%."
        ]

    def _drift(self, c: Values) -> Values:
        return DRIFT * maximum(c - self.strongest, 0.0)


class Tabulated(Solute):
    """A solute with a curve of its own: the excess is c g(c, T), times 1 - c for a liquid.

    Outside the table g levels off, so a liquid's curve runs smoothly on to the pure liquid.
    """

    def __init__(self, compound: Compound, row: dict[str, str] | None = None) -> None:
        super().__init__(compound)
        self._row = row = row or data.keyed("solute_curves", "solute")[compound.key]
        self._series = [
            [float(v) for v in terms.split()] for terms in row["coefficients"].split(";")
        ]
        self._in_T = for_last_float(lambda c: coefficients_at(c, self._series))
        self._onset = [float(value) for value in row["onset"].split()]
        self._T, self._spread = (float(row["Tmin"]), float(row["Tmax"])), float(row["spread"])
        self.dissolved, self.strongest = row["dissolved"] == "1", float(row["strongest"])
        self._weakest = float(row["weakest"])
        if compound.kind.is_formulated:
            self.weakest, self.tested_T = self._weakest, self._T
        elif self.dissolved:
            self.tested_T = 0.0, max(self._T[1], electrolytes.HOTTEST)
        if not compound.kind.is_molecular:
            self.limit = electrolytes.LIMIT

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        return compound.key in data.keyed("solute_curves", "solute")

    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        held = levelled(c, self._weakest, self.strongest, 0.02), levelled(T, *self._T, 5.0)
        g = in_temperature(held[1], self._in_T(held[0]))
        excess = c * g if self.dissolved else c * (1.0 - c) * g
        if self.dissolved and greatest(c) > self.strongest:
            # A solid that raises k, as sodium hydroxide does, is not taken to go on doing so.
            excess = where(c > self.strongest, minimum(excess, held[0] * g), excess)
        if self._onset:
            excess = excess + c / (c + ONSET) * in_temperature(held[1], self._onset)
        return excess

    def spread(self, c: Values, T: Values) -> Values:
        far = self._far(c, T)
        if self.dissolved:
            return self._spread * minimum(10.0 * c, 1.0) + self._drift(c) + 0.5 * far
        return self._spread + 2.0 * self._drift(c) * (1.0 - c) + far

    def _far(self, c: Values, T: Values) -> Values:
        """Return the half-width that a temperature outside the table adds."""
        return PER_KELVIN * absolute(T - clip(T, *self._T)) * minimum(c, self.strongest)

    def validated(self) -> tuple[float, str, str]:
        return float(self._row["mean_error"]), self._row["source"], "fitted"

    def note(self) -> str:
        name, (low, high) = self.compound.name, self._T
        note = (
            f"The curve of {name} in water is fitted to {self._row['source']}. It holds up "
            f"to {100 * self.strongest:.3g}% by mass, and from {low:.0f} to {high:.0f} K."
        )
        if usual := self.compound.kind.second_table_of(self.compound):
            return f"{note} For {usual!r} by name, this package uses another table."
        return note

    def cautions(self, least: float, most: float) -> list[str]:
        return super().cautions(least, most) if self.dissolved else []


class BrandedGlycol(Tabulated):
    """A maker's glycol. Makers' tables run up to 20% above Melinder's when cold, so the two overlap."""

    def __init__(self, compound: Compound) -> None:
        super().__init__(compound)
        self._base = Tabulated(resolve(compound.kind.base_liquid(compound)))

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        return bool(compound.kind.base_liquid(compound))

    def _gap(self, c: Values, T: Values) -> Values:
        """Return ln of the maker's k over that of the plain glycol at the same strength."""
        k_water, k_glycol = (_usual_curve(cas)(T) for cas in (WATER, self._base.compound.cas))
        plain = self._base.excess(c, T, k_water, k_glycol) + c * log(k_glycol / k_water)
        return self.excess(c, T, k_water, k_glycol) - plain

    def spread(self, c: Values, T: Values) -> Values:
        return maximum(super().spread(c, T), absolute(self._gap(c, T)) - self._base.spread(c, T))

    def note(self) -> str:
        c, T = np.meshgrid(np.linspace(self._weakest, min(self.strongest, 0.6), 6), self._T)
        gap = greatest(absolute(np.expm1(self._gap(c.ravel(), T.ravel()))))
        conflict = (
            f" That table conflicts with Melinder's for plain {self._base.compound.name}, by up to "
            f"{100 * gap:.0f}%; the two intervals overlap."
        )
        return super().note() + (conflict if gap > self._spread else "")


@cache
def _usual_curve(cas: str) -> Curve:
    """Return the listed curve that is a compound's default."""
    method = METHODS[data.keyed("listed_curves", "cas")[cas]["default"]]
    return method.curve(resolve(cas), Options())


class Ammonia(Tabulated):
    """Ammonia, on which the sources conflict."""

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        return compound.cas == AMMONIA

    def spread(self, c: Values, T: Values) -> Values:
        # The interval reaches to the geometric mean, near which the other source lies.
        return 1.2 * absolute(self.excess(c, T, 0.0, 0.0)) + self._far(c, T)

    def note(self) -> str:
        conflict = "Conde's equation is 13 to 44% higher; the interval is widened for that."
        return f"{super().note()} {conflict}"

    def cautions(self, least: float, most: float) -> list[str]:
        if most > self.strongest + 1e-6 and least < 0.999:
            return [
                "No mixing rule is known to suit ammonia with water past 30% by mass; the value is "
                "interpolated towards pure ammonia. Use measurements if you can."
            ]
        return []


class Sugar(Tabulated):
    """Sugars and sugar alcohols, which all get the curve of sucrose."""

    def __init__(self, compound: Compound) -> None:
        super().__init__(compound, data.keyed("solute_curves", "solute")[SUCROSE])
        self.tested_T = 0.0, self._T[1] + 30.0
        if compound.cas != SUCROSE:
            self._spread *= 1.5

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        structure = compound.structure
        if not structure or structure.elements.keys() != {"C", "H", "O"} or structure.count("acid"):
            return False
        hydroxyls = structure.count("primary OH", "other OH")
        return hydroxyls >= 4 and structure.elements["O"] >= 0.83 * structure.elements["C"]

    def note(self) -> str:
        if self.compound.cas == SUCROSE:
            return super().note()
        return f"{super().note()} That curve is for sucrose, and untested on this sugar."


class SeaSalt(Solute):
    """The IAPWS guideline, at 1 atm; under pressure the solution follows water."""

    dissolved, strongest, limit, tested_T = True, 0.17, 0.4, (0.0, 523.15)

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        return compound.key == SEA_SALT

    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        return log(1.0 + seawater_IAPWS(T, 1e5, c) / k_water)

    def spread(self, c: Values, T: Values) -> Values:
        return _validated("seawater")["spread"] * minimum(30.0 * c, 1.0) + self._drift(c)

    def validated(self) -> tuple[float, str, str]:
        return _validated("seawater")["mean"], "MIT's seawater table", "predictive"

    def note(self) -> str:
        return "Sea salt follows the IAPWS guideline, whose constants we took from another program."


class Electrolyte(Solute):
    """Any other salt, base or strong acid: k / k_water = 1 - A c, where A is a sum over its ions."""

    dissolved, strongest, tested_T = True, electrolytes.STRONGEST, (0.0, electrolytes.HOTTEST)

    def __init__(self, compound: Compound) -> None:
        super().__init__(compound)
        self._A, self._unlisted = electrolytes.factor(compound)
        self._acid = compound.kind.is_molecular  # Only an acid is molecules until it dissolves.
        formulas = {ion.structure.formula for ion, _ in ions.ions_of(compound.smiles)}
        self._is_unchecked = self._acid or "HO-" in formulas
        self.limit = 1.0 if self._acid else electrolytes.LIMIT
        if self._acid and (compound.Tb or 300.0) < 273.15:
            self.limit = 0.6  # No solution of the hydrogen halides is stronger.

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        return electrolytes.covers(compound)

    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        # A salt that raises k is not taken to go on doing so, nor one that lowers it to reach zero.
        c = levelled(c, 0.0, self.strongest if self._A < 0.0 else 0.5 / max(self._A, 0.5), 0.1)
        return log(1.0 - self._A * c)

    def spread(self, c: Values, T: Values) -> Values:
        kind = "new ions" if self._unlisted else "ions"
        if self._is_unchecked:
            kind = "acids and alkalis"
        per_strength = _validated(kind)["spread"] / _SCORED_AT
        return per_strength * minimum(c, self.strongest) + self._drift(c)

    def validated(self) -> tuple[float, str, str]:
        kind, left_out = ("new ions", "ion") if self._unlisted else ("ions", "salt")
        return _validated(kind)["mean"], "salts at 20% by mass", f"fitted, each {left_out} held out"

    def note(self) -> str:
        note = f"The effect of {self.compound.name} is a sum of one constant for each ion."
        if self._unlisted:
            note += f" The constant of {' and '.join(self._unlisted)} is estimated from its size."
        if self._is_unchecked:
            note += " No measurement of it is included, so the interval is wide."
        return note

    def cautions(self, least: float, most: float) -> list[str]:
        if most > 0.01 and ions.is_scarcely_soluble(self.compound.smiles):
            return [f"{self.compound.name} hardly dissolves in water; a slurry is not covered."]
        return super().cautions(least, most)


class Amine(Solute):
    """Filippov's rule, with the constant that fits ethanolamine."""

    def __init__(self, compound: Compound) -> None:
        super().__init__(compound)
        self._fit = _validated("amines")
        self._is_fitted = compound.cas == "141-43-5"

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        structure = compound.structure
        if not structure or not structure.elements.keys() <= {"C", "H", "N", "O"}:
            return False
        amines = structure.count("NH2", "NH", "N") - structure.count("aniline")
        polar = amines + structure.count("primary OH", "other OH", "ether O", "ring ether O")
        return amines > 0 and polar > 1 and not structure.count("acid")

    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        ws, ks = (1.0 - c, c), (k_water, k_own)
        return log(mixing.Filippov(ws, ks, self._fit["constant"]) / mixing.geometric(ws, ks))

    def spread(self, c: Values, T: Values) -> Values:
        return self._fit["spread" if self._is_fitted else "spread of others"]

    def validated(self) -> tuple[float, str, str]:
        return self._fit["mean"], "Cheng's equation for ethanolamine", "fitted"

    def note(self) -> str:
        untested = "" if self._is_fitted else f", and is untested on {self.compound.name}"
        return f"The rule for amines is fitted to Cheng's equation for ethanolamine{untested}."


class Polyol(Solute):
    """Li's rule, which is the best of the predictive ones for water with glycols."""

    def __init__(self, compound: Compound) -> None:
        super().__init__(compound)
        self._pair = resolve(WATER), compound
        self._errors = data.document("accuracy")["mixing"]["water with polyols"]["LI"]

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        return compound.family == "polyols"

    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        ws, ks = (1.0 - c, c), (k_water, k_own)
        moles = [w / compound.need("MW") for w, compound in zip(ws, self._pair, strict=True)]
        volumes = [molar_volume(compound, T) for compound in self._pair]
        return log(mixing.Li(moles, volumes, ks) / mixing.geometric(ws, ks))

    def spread(self, c: Values, T: Values) -> Values:
        return self._errors["spread"]

    def validated(self) -> tuple[float, str, str]:
        return self._errors["mean"], "water with polyols", "predictive"

    def note(self) -> str:
        return f"{self.compound.name} and water are mixed by Li's rule."


KINDS: tuple[type[Solute], ...] = (
    Sugar,
    Ammonia,
    BrandedGlycol,
    Tabulated,
    SeaSalt,
    Electrolyte,
    Amine,
    Polyol,
)
"""The kinds of solute, in the order in which they are tried."""


def solute_of(compound: Compound) -> Solute | None:
    """Return the model of a compound in water, if there is one."""
    return next((kind(compound) for kind in KINDS if kind.covers(compound)), None)


def is_covered_only_in_water(compound: Compound) -> bool:
    """Return whether the compound has a model in water that needs no conductivity of its own."""
    solute = solute_of(compound)
    return solute is not None and solute.dissolved


def is_dissolved(compound: Compound) -> bool:
    """Return whether, beside water, the compound is a solute and not a second liquid.

    That holds for salts, sugars, mineral acids and concentrates, and for any solid that melts high.
    """
    if not compound.kind.is_molecular or is_covered_only_in_water(compound):
        return True
    if compound.Tm is None:
        return False
    # A melting point above a listed boiling point is that of the compound's salt, misfiled.
    if compound.Tb and not compound.is_estimated("Tb") and compound.Tm >= compound.Tb:
        return False
    return compound.Tm > SOLID_ABOVE.get(compound.chemistry, SOLID_ABOVE["organic"])
