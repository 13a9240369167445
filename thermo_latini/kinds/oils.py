"""Oils that are known by a name and an equation: the rows of oils.csv."""

from collections.abc import Iterable, Mapping
from contextlib import suppress

from thermo_latini import data
from thermo_latini.compounds.answers import (
    DENSITY,
    GENERAL,
    OWN_DATA,
    VISCOSITY,
    Claim,
    Equation,
    Listing,
    PropertyCurve,
)
from thermo_latini.compounds.compound import Compound, Identity, Kind
from thermo_latini.compounds.saturation import gravity_of
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.errors import ConductivityError
from thermo_latini.kinds import grades
from thermo_latini.kinds.cut_properties import with_gravity
from thermo_latini.kinds.petroleum import (
    OIL_AND_WATER,
    density_of,
    methods_by_gravity,
    with_estimates,
)
from thermo_latini.kinds.tabulated import tabulated_curve
from thermo_latini.spelling import designation_key, rows_by_name

_ZERO_CELSIUS = 273.15
_SOLD_BY_GRADE = ("polyol ester oil", "PAO")


def _row(name: str) -> dict[str, str]:
    """Return the row of an oil; it is empty for any other name. A synthetic may have a grade."""
    rows, graded = rows_by_name("oils"), grades.split(name)
    if graded is None:
        return rows.get(designation_key(name), {})
    row = rows.get(designation_key(graded[1]), {})
    return row if row.get("name") in _SOLD_BY_GRADE else {}


class NamedOil(Kind):
    """A maker's product, or a typical oil. A typical mineral oil with a gravity is a petroleum cut."""

    is_formulated = True

    def claim(self, text: str) -> Claim | None:
        row = _row(text)
        if not row:
            return None
        return Claim(text if grades.split(text) else row["name"])

    def listings(self) -> Iterable[Listing]:
        for row in data.table("oils"):
            names = row["names"].split(";")
            for name in names:
                yield Listing(name, row["uses"], "" if name == names[0] else names[0], "", "oil")

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        row = {} if identity.cas else _row(identity.name)
        return bool(row) and not (has_gravity and row["base"] == "petroleum")

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        found = dict(given)
        with suppress(ConductivityError):  # An ester's Tb and SG need not be a hydrocarbon's.
            found = with_estimates(given)
        return found

    def takes_gravity(self, compound: Compound) -> bool:
        return _row(compound.name)["base"] == "petroleum"

    def usual_gravity(self, compound: Compound) -> tuple[float, float] | None:
        density = _row(compound.name)["density"]
        return (gravity_of(float(density)), 0.06) if density else None

    def density(self, compound: Compound) -> float | None:
        return density_of(compound) or float(_row(compound.name)["density"] or 0.0) or None

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        return None if _row(compound.name)["base"] == "water" else OIL_AND_WATER

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        oil, graded = _row(compound.name)["name"], grades.split(compound.name)
        density = tabulated_curve(oil, DENSITY)
        if graded and density and name == VISCOSITY:
            return grades.viscosity(graded[0], grades.SYNTHETIC_INDEX, density.at)
        if name == DENSITY and compound.SG:
            return with_gravity(density, compound.SG)
        return tabulated_curve(oil, name)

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
        estimates = (GENERAL,) if compound.Tc else ()
        return "PUBLISHED_EQUATION", OWN_DATA, *methods_by_gravity(compound), *estimates
