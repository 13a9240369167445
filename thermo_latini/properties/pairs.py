"""Grunberg and Nissan's G of a pair of liquids: fitted where there are data, and else estimated."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import molar_volume
from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import clip, for_last_float, horner, levelled
from thermo_latini.equations.values import Values

WATER_MW, WATER_VOLUME = 18.01528, 1.807e-5
"""Water's molar mass in g/mol, and its molar volume at 298 K in m^3/mol."""
LEAST_SOLUBILITY = 0.01
"""The estimate with water is for liquids that dissolve in it to this share by mass at least."""
GAS_BELOW_TC = 430.0
"""A compound with a lower critical temperature, in K, counts as a liquefied gas."""
FEWEST_COMPOSITIONS = 3
"""A pair with water that was measured at fewer compositions than this still counts as estimated."""
_REACH_IN_T = 15.0
"""Outside its data, a coolant's polynomial levels off at what it would be this much farther out."""
# The estimates are held to the spans of the data that they were fitted to.
_MOST_LOG_RATIO, _MOST_LOG_MASS_RATIO, _LOG_VOLUMES = 3.5, 2.0, (0.5, 2.6)
_AMIDES = ("amide NH", "amide N", "S=O")
_HYDROXYLS = ("primary OH", "other OH")


class Surface:
    """A polynomial in a measure of the composition, whose coefficients may depend on temperature.

    `rows` holds one polynomial for each power of 300 K / T - 1. Outside the temperatures of its
    data it levels off.
    """

    def __init__(
        self, rows: Sequence[Sequence[float]], Tmin: float = 0.0, Tmax: float = math.inf
    ) -> None:
        self.rows, self.Tmin, self.Tmax = rows, Tmin, Tmax
        self._in_T = for_last_float(self.at)

    @classmethod
    def of_row(cls, row: Mapping[str, str]) -> "Surface":
        """Return the surface in a row of one of the package's tables."""
        rows = [tuple(map(float, part.split())) for part in row["coefficients"].split(";")]
        return cls(rows, float(row["Tmin"]), float(row["Tmax"]))

    def at(self, x: Values, scale: Values = 1.0) -> OfTemperature:
        """Return its curve against temperature at one composition, times `scale`."""
        coefficients = [scale * horner(x, row) for row in self.rows]
        Tmin, Tmax = self.Tmin, self.Tmax
        if len(coefficients) == 1:
            return lambda T: coefficients[0]
        return lambda T: horner(300.0 / levelled(T, Tmin, Tmax, _REACH_IN_T) - 1.0, coefficients)

    def __call__(self, x: Values, T: Values) -> Values:
        """Return its value."""
        return self._in_T(x)(T)


class WaterPair(NamedTuple):
    """How far water with one other liquid is from ideal. Of the viscosity, `G_with_water` takes it.

    Attributes
    ----------
    surface : Surface
        The excess at 300 K, in the weighted fraction of all but water less that of water
    per_log_ratio : (float, float)
        In an estimate, the line in that difference that is added for each unit of `log_ratio`
    compositions : int
        How many compositions it was fitted to; 0 for an estimate
    strongest : float
        The greatest share by mass of the other liquid in its data, where that is kept
    """

    surface: Surface
    per_log_ratio: tuple[float, float] = (0.0, 0.0)
    compositions: int = 0
    strongest: float = 0.0

    def per_unit_of_log_ratio(self, difference: Values) -> Values:
        """Return what the excess gains with ln of the other liquid's viscosity over water's."""
        level, slope = self.per_log_ratio
        return level + slope * difference


class OtherPair(NamedTuple):
    """The G of two liquids, neither of which is water.

    Attributes
    ----------
    level, slope : float
        G at 300 K, as a line in the first liquid's mole fraction less the second's
    by_log_ratio : (float, float, float) or None
        In an estimate, the polynomial in `log_ratio` that is added for the molecules' sizes
    """

    level: float
    slope: float = 0.0
    by_log_ratio: tuple[float, float, float] | None = None

    @property
    def is_fitted(self) -> bool:
        """Whether it rests on data of this very pair."""
        return self.by_log_ratio is None

    def G(self, difference: Values, log_ratio: Values, cold_factor: Values) -> Values:
        """Return G; `log_ratio` is ln of the first liquid's viscosity over the second's."""
        level, slope, by_log_ratio = self
        G = (level + slope * difference) * cold_factor
        if by_log_ratio is None:
            return G
        return G + horner(clip(log_ratio, -_MOST_LOG_RATIO, _MOST_LOG_RATIO), by_log_ratio)


def water_descriptors(compound: Compound) -> dict[str, float]:
    """Return the terms in which an organic liquid's estimated excess with water is linear."""
    structure = compound.structure
    assert structure
    log_volume = math.log(molar_volume(compound, 298.15) / WATER_VOLUME)
    amines = structure.count("NH2", "NH", "N") - structure.count("aniline")
    return {
        "constant": 1.0,
        "log volume": clip(log_volume, *_LOG_VOLUMES),
        "methyls": structure.count("CH3") / structure.atoms,
        "hydroxyls": structure.count(*_HYDROXYLS) / structure.atoms,
        "amine groups": amines / structure.atoms,
        "amine": float(amines > 0),
        "amide or sulfoxide": float(structure.count(*_AMIDES) > 0),
        "alcohol": float(structure.count(*_HYDROXYLS) > 0),
        "aromatic N": float(structure.count("aromatic N") > 0),
        "acid": float(structure.count("acid") > 0),
    }


def estimate_with_water(compound: Compound, weights: Mapping[str, Sequence[float]]) -> WaterPair:
    """Return the pair that some weights give; each descriptor has one for a level and a slope."""
    terms = water_descriptors(compound).items()
    line = [sum(weights[name][power] * term for name, term in terms) for power in (0, 1)]
    level, slope = weights["log ratio"]
    return WaterPair(Surface([line]), (level, slope))


def is_gas(compound: Compound) -> bool:
    """Return whether a compound is liquid only when cold or under pressure."""
    return (compound.Tc or math.inf) < GAS_BELOW_TC


def can_be_estimated_with_water(compound: Compound) -> bool:
    """Return whether a compound is an organic liquid that water dissolves."""
    if compound.structure is None or compound.structure.obstacle:
        return False
    solubilities = compound.kind.solubilities(compound)
    dissolves = solubilities is None or solubilities[0] >= LEAST_SOLUBILITY
    return dissolves and not is_gas(compound)


def with_water(compound: Compound) -> WaterPair | None:
    """Return a liquid's pair with water; None if it is not covered."""
    if row := data.keyed("viscosity_with_water", "cas").get(compound.cas):
        return WaterPair(Surface.of_row(row), compositions=int(row["compositions"]))
    if not can_be_estimated_with_water(compound):
        return None
    return estimate_with_water(compound, data.document("viscosity_estimates")["with water"])


def chemical_class(compound: Compound) -> str:
    """Return the class of a liquid that the estimate knows: its family, or its strongest group."""
    structure = compound.structure
    if structure is None:
        return "other"
    if structure.count(*_AMIDES):
        return "amides and sulfoxides"
    if compound.family == "several functions" and structure.count(*_HYDROXYLS):
        return "alcohols with another function"
    return compound.family


def class_pair(first: Compound, second: Compound) -> str:
    """Return the name of two liquids' pair of classes, which is the same in either order."""
    return " + ".join(sorted((chemical_class(first), chemical_class(second))))


def estimate_of_others(classes: str, mass_ratio: float, weights: Mapping[str, float]) -> OtherPair:
    """Return the pair that some weights give two liquids, from their `class_pair` and molar masses."""
    m = clip(math.log(mass_ratio), -_MOST_LOG_MASS_RATIO, _MOST_LOG_MASS_RATIO)
    by_log_ratio = weights["m^2"] * m * m, weights["m L"] * m, weights["L^2"]
    return OtherPair(weights.get(classes, 0.0), 0.0, by_log_ratio)


@cache
def fitted_pairs() -> dict[tuple[str, str], dict[str, str]]:
    """Return the rows of the pairs without water, by their CAS numbers."""
    return {(row["first"], row["second"]): row for row in data.table("viscosity_pairs")}


def without_water(first: Compound, second: Compound) -> OtherPair:
    """Return the pair of two liquids."""
    for order, sign in (((first.cas, second.cas), 1.0), ((second.cas, first.cas), -1.0)):
        if row := fitted_pairs().get(order):
            return OtherPair(float(row["level"]), sign * float(row["slope"]))
    if is_gas(first) and is_gas(second):
        # The data hold no two liquefied gases, and refrigerant blends are nearly ideal.
        return OtherPair(0.0, 0.0, (0.0, 0.0, 0.0))
    weights = data.document("viscosity_estimates")["other pairs"]
    mass_ratio = first.mixing_MW / second.mixing_MW
    return estimate_of_others(class_pair(first, second), mass_ratio, weights)
