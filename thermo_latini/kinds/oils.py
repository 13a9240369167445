"""Oils that are known by a name and an equation: the rows of oils.csv."""

from collections.abc import Iterable

from thermo_latini import data
from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.compounds.kind import OWN_DATA, Claim, Equation, Kind, Listing
from thermo_latini.compounds.structure import Structure
from thermo_latini.kinds.petroleum import OIL_AND_WATER
from thermo_latini.spelling import designation_key, rows_by_name

_ZERO_CELSIUS = 273.15


def _row(name: str) -> dict[str, str]:
    """Return the row of an oil; it is empty for any other name."""
    return rows_by_name("oils").get(designation_key(name), {})


class NamedOil(Kind):
    """A maker's product, or a typical oil. With a gravity of the user's own it is a petroleum cut."""

    def claim(self, text: str) -> Claim | None:
        row = _row(text)
        return Claim(row["name"]) if row else None

    def listings(self) -> Iterable[Listing]:
        for row in data.table("oils"):
            names = row["names"].split(";")
            for name in names:
                yield Listing(name, row["uses"], "" if name == names[0] else names[0], "", "oil")

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return not (identity.cas or has_gravity) and bool(_row(identity.name))

    def density(self, compound: Compound) -> float | None:
        return float(_row(compound.name)["density"] or 0.0) or None

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        return OIL_AND_WATER

    def equations(self, compound: Compound) -> list[Equation]:
        row = _row(compound.name)
        equation = Equation(
            coefficients=tuple(map(float, row["coefficients"].split())),
            Tmin=float(row["Tmin"]),
            Tmax=float(row["Tmax"]),
            spread=float(row["uncertainty"]) / 100.0,
            source=row["source"],
            T0=_ZERO_CELSIUS,
            note=row["note"],
        )
        return [equation]

    def methods(self, compound: Compound) -> tuple[str, ...]:
        return "PUBLISHED_EQUATION", OWN_DATA
