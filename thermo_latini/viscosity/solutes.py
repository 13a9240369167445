"""What is dissolved in water and has no pure liquid. Each multiplies its solvent's viscosity."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from thermo import electrochem

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.elementwise import levelled
from thermo_latini.equations.liquid_viscosity import Weiland_loading
from thermo_latini.viscosity.pairs import Surface

CO2, MEA, MEA_MW = "124-38-9", "141-43-5", 61.083
SOLID_ABOVE = 400.0
"""A compound that melts above this temperature, in K, has no liquid to speak of beside water."""
GREATEST_LOADING = 0.6
"""The moles of CO2 for each mole of MEA up to which Weiland's equation is followed."""
GREATEST_STRENGTH = 4.0
"""A solute's ratio grows until it is this many times the solvent's mass, and is held from there."""
_REACH_IN_W = 0.1
"""Beyond its data, a solute's surface levels off at what it would be with this much more by mass."""


class Salt(NamedTuple):
    """A row of Laliberté's table: six constants, and the greatest share by mass of its data."""

    constants: tuple[float, ...]
    strongest: float


class Ratio(NamedTuple):
    """A solute whose ln(viscosity over the solvent's) is its strength times a surface.

    Its strength is its mass over the solvent's. The surface is one in its share by mass.

    Attributes
    ----------
    strongest : float
        The greatest share by mass of its data
    typical_of : str
        For a solute with no data, "salts" or "organic solids", whose usual surface it has
    """

    surface: Surface
    strongest: float
    typical_of: str = ""

    def logarithm(self, strength: float, T: float) -> float:
        """Return ln of the solution's viscosity over the solvent's."""
        w = float(levelled(strength / (1.0 + strength), 0.0, self.strongest, _REACH_IN_W))
        return min(strength, GREATEST_STRENGTH) * self.surface(w, T)


@cache
def salts() -> dict[str, Salt]:
    """Return the solutes of Laliberté's table of viscosities, by CAS number."""
    table = electrochem.Laliberte_data
    columns = [*(f"v{n}" for n in range(1, 7)), "Max w.1"]
    rows = zip(table.index, table[columns].to_numpy(float).tolist(), strict=True)
    return {cas.strip(): Salt(tuple(row[:6]), row[6]) for cas, row in rows if math.isfinite(row[0])}


def has_no_liquid(compound: Compound) -> bool:
    """Return whether a compound is a salt, a sugar or another solid that melts far above water."""
    hydroxyls = compound.structure.count("primary OH", "other OH") if compound.structure else 0
    # A melting point above a listed boiling point is that of the compound's salt, misfiled.
    Tb = compound.Tb if compound.Tb and not compound.is_estimated("Tb") else math.inf
    melts_high = SOLID_ABOVE < (compound.Tm or 0.0) < Tb
    return not compound.kind.is_molecular or hydroxyls > 3 or melts_high


def solute(cas: str, compound: Compound | None) -> Salt | Ratio | None:
    """Return how a component acts in water, or None if it is one of the liquids."""
    if cas in data.keyed("viscosity_with_water", "cas"):
        return None
    if cas in salts():
        return salts()[cas]
    if row := data.keyed("viscosity_solutes", "cas").get(cas):
        return Ratio(Surface.of_row(row), float(row["strongest"]))
    if compound is None or not has_no_liquid(compound):
        return None
    group = "organic solids" if compound.chemistry == "organic" else "salts"
    slope = data.document("viscosity_estimates")["solutes"][group]
    return Ratio(Surface([[slope]]), 0.0, group)


class Brine:
    """Some salts of Laliberté's table in water."""

    def __init__(self, dissolved: Sequence[Salt]) -> None:
        self._columns = [[salt.constants[n] for salt in dissolved] for n in range(6)]

    def viscosity(self, T: float, ws: Sequence[float]) -> float:
        """Return the viscosity at these mass fractions of the salts; the rest is water."""
        return float(electrochem.Laliberte_viscosity_mix(T, ws, *self._columns))

    @staticmethod
    def water(T: float) -> float:
        """Return the viscosity of water by Laliberté's own curve."""
        return float(electrochem.Laliberte_viscosity_w(T))


def loading_logarithm(T: float, amine: float, solvent: float, bound_moles: float) -> float:
    """Return ln of the factor by which bound CO2 thickens an amine's solution.

    `amine` and `solvent`, which includes it, are masses in g. Any amine is taken as the same mass
    of MEA, for which alone there is an equation.
    """
    loading = min(bound_moles * MEA_MW / amine, GREATEST_LOADING)
    return max(Weiland_loading(T, min(100.0 * amine / solvent, 50.0), loading), 0.0)
