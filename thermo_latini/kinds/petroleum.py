"""Petroleum fractions: their gravity, the constants that follow from it, and the typical cuts."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from chemicals.utils import API_to_SG, Watson_K

from thermo_latini import data
from thermo_latini.compounds.answers import (
    DENSITY,
    GENERAL,
    HEAT_CAPACITY,
    LISTED,
    OWN_DATA,
    VISCOSITY,
    Claim,
    Listing,
    PropertyCurve,
)
from thermo_latini.compounds.compound import Compound, Identity, Kind
from thermo_latini.compounds.constants import (
    ESTIMATED,
    GRAVITIES,
    GUESSED,
    TYPICAL,
    from_tables,
    without_misprints,
)
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.equations import petroleum
from thermo_latini.errors import ConductivityError, finite
from thermo_latini.kinds import cut_properties, grades
from thermo_latini.spelling import designation_key, rows_by_name

OIL_AND_WATER = (1e-4, 1e-3)
"""The solubility of an oil in water, and of water in it, by mass."""
_SG, _WATSON = (0.5, 1.25), (8.5, 14.5)
HEAVY = 0.84
"""The specific gravity from which an oil is known by that alone, as Cragoe's equation takes it."""
USUAL_WATSON, _OF_REAL_CUTS = 11.8, (10.0, 13.0)
_WATSON_OF_OILS = 12.0
"""The Watson factor that gives a guess of the viscosity of a heavy oil."""
_TWU_SOUND_UP_TO = 570.0
"""The viscosity of a cut that boils higher than this, in K, is warned of."""
_USUAL_OIL_SPREAD, _GUESS_SPREAD = 1.5, 3.0
_UNSURE_GRAVITY = {VISCOSITY: 0.15, DENSITY: 0.025, HEAT_CAPACITY: 0.03}
"""The half-width in the logarithm of a guessed viscosity, and what a guessed gravity adds; assumptions."""
_LUBRICANT = re.compile(
    r"(?:mineral|hydraulic|gear|turbine|compressor|spindle|circulating|bearing|machine|lube|lubricating"
    r"|heattransfer|thermal|industrial|base|slideway|antiwear|aw|hlp)*(?:oil|fluid|lubricant)?"
)
"""The words, without their spaces, that beside a grade name a mineral oil."""


def _checked_SG(SG: Any) -> float:
    if not _SG[0] <= finite("SG", SG) <= _SG[1]:
        raise ConductivityError(
            f"SG is {SG:g}; that of petroleum lies from {_SG[0]} to {_SG[1]}. It is the density at "
            "60 °F over water's. For an API gravity use API=."
        )
    return float(SG)


def _from_API(API: Any) -> float:
    if not -15.0 <= finite("API", API) <= 150.0:
        raise ConductivityError(f"API is {API:g}; the gravity of oils lies from -15 to 150.")
    return float(API_to_SG(float(API)))


def gravity(given: Mapping[str, Any]) -> float | None:
    """Return the specific gravity that `SG` or `API` gives, if either is there."""
    SG, API = map(given.get, GRAVITIES)
    if SG is None:
        return None if API is None else _from_API(API)
    checked = _checked_SG(SG)
    if API is not None and abs(checked - _from_API(API)) > 0.002:
        raise ConductivityError("SG= and API= give different gravities; give one.")
    return checked


def is_plausible(Tb: float, SG: float) -> bool:
    """Return whether any hydrocarbon has this boiling point and this gravity."""
    in_range = _SG[0] <= SG <= _SG[1] and Tb < 1200.0
    return in_range and _WATSON[0] <= Watson_K(Tb, SG) <= _WATSON[1]


def guessed(Tb: float | None, MW: float | None) -> tuple[float, float]:
    """Return the Tb and SG of the cut that best fits a boiling point, a molar mass, or both."""
    watson = USUAL_WATSON
    if Tb is None:
        assert MW
        Tb = petroleum.boiling_point(MW, watson)
    elif MW:
        watson = Watson_K(Tb, petroleum.gravity_from_molar_mass(Tb, MW))
        watson = min(max(watson, _OF_REAL_CUTS[0]), _OF_REAL_CUTS[1])
    return Tb, Watson_K(Tb, 1.0) / watson


def estimates(Tb: float, SG: float) -> dict[str, float]:
    """Return Tc, Pc and MW, or raise unless the boiling point goes with the gravity."""
    if not is_plausible(Tb, SG):
        raise ConductivityError(
            f"No petroleum fraction has Tb = {Tb:g} K with SG = {SG:.4g}: its Watson factor would be "
            f"{Watson_K(Tb, SG):.3g}, where 10 to 13 is usual. Is Tb in K?"
        )
    return dict(zip(("Tc", "Pc", "MW"), petroleum.Riazi_Daubert(Tb, SG), strict=True))


def with_estimates(found: Mapping[str, Listed]) -> dict[str, Listed]:
    """Return constants with those that follow from the gravity and the boiling point among them."""
    if "SG" not in found or "Tb" not in found:
        return dict(found)
    estimated = estimates(found["Tb"].value, found["SG"].value)
    return {name: Listed(value, ESTIMATED) for name, value in estimated.items()} | dict(found)


def density_of(compound: Compound) -> float | None:
    """Return the density at 20 °C in kg/m^3 of an oil that has a gravity."""
    return petroleum.density_of(compound.SG, 293.15) if compound.SG else None


def methods_by_gravity(compound: Compound) -> tuple[str, ...]:
    """Return the methods that take a liquid for a petroleum one of its gravity, if it has one."""
    if compound.SG is None:
        return ()
    if compound.Tb is None:
        return ("CRAGOE",)
    return ("PETROLEUM", "CRAGOE") if compound.SG >= HEAVY else ("PETROLEUM",)


def _viscosity(compound: Compound, SG: float) -> PropertyCurve | None:
    """Return the viscosity by the grade, else by the boiling point, and else by the gravity alone."""
    Tb, cut = compound.Tb, typical_cut(compound.name) or {}
    is_boiling_known = Tb is not None and compound.origins["Tb"] != GUESSED
    graded, density = grades.split(compound.name), cut_properties.density(Tb, SG).at
    if graded:
        return grades.viscosity(graded[0], grades.MINERAL_INDEX, density)
    if cut.get("cSt") and not is_boiling_known:
        curve = grades.viscosity(float(cut["cSt"]), grades.MINERAL_INDEX, density)
        doubt = 'is a guess, that of a usual one; name its grade, as in "ISO VG 46"'
        return curve._replace(Tmin=0.0, Tmax=math.inf, spread=_USUAL_OIL_SPREAD, doubt=doubt)
    Tb = Tb or petroleum.boiling_point_of(SG, _WATSON_OF_OILS)
    if not is_plausible(Tb, SG):
        return None
    curve = cut_properties.viscosity(Tb, SG)
    if not is_boiling_known:
        doubt = "is a guess from its gravity alone, and may be severalfold off"
        return curve._replace(spread=_GUESS_SPREAD if SG >= HEAVY else 1.0, doubt=doubt)
    if Tb > _TWU_SOUND_UP_TO:
        doubt = (
            "is estimated by Twu's equation, which can be severalfold off for a heavy or wide cut"
        )
        return curve._replace(doubt=doubt)
    return curve


def curve_as_a_cut(compound: Compound, name: str) -> PropertyCurve | None:
    """Return a property of a liquid that is taken to be petroleum, by its Tb, its gravity or both."""
    Tb, SG, doubt = compound.Tb, compound.SG, ""
    typical = typical_cut(compound.name) or {}
    if SG is None:
        if Tb is None:
            return None
        _, SG = guessed(Tb, compound.MW)
        doubt = "is that of a petroleum cut whose gravity is guessed"
    elif compound.origins["SG"] == TYPICAL and not typical.get("measured"):
        doubt = f"is that of a typical one, with a model-recalled SG of {SG:g}"
    elif compound.doubt and not typical:  # Its name does not say that it is an oil.
        doubt = "is taken to be a mineral oil of its gravity"
    Tb = Tb if Tb and is_plausible(Tb, SG) else None
    if name == VISCOSITY:
        curve = _viscosity(compound, SG)
    elif name == DENSITY:
        curve = cut_properties.density(Tb, SG)
    else:
        curve = cut_properties.heat_capacity(Tb, SG)
    # A grade fixes the viscosity, and the heat capacity hardly depends on a typical gravity.
    is_unaffected = name == HEAT_CAPACITY and compound.origins.get("SG") == TYPICAL
    if curve is None or curve.doubt or curve.method == grades.GRADE or is_unaffected or not doubt:
        return curve
    return curve._replace(doubt=doubt, spread=curve.spread + _UNSURE_GRAVITY[name])


def typical_cut(name: str) -> dict[str, str] | None:
    """Return the row of a typical petroleum cut, with the first of its names as `name`.

    A mineral oil with a viscosity grade keeps its own name.
    """
    rows = rows_by_name("petroleum_cuts")
    if graded := grades.split(name):
        words = designation_key(graded[1])
        row = rows[designation_key("lube oil")] if _LUBRICANT.fullmatch(words) else rows.get(words)
        return row | {"name": name} if row and not row["Tb"] else None
    return rows.get(designation_key(name))


class PetroleumCut(Kind):
    """A typical cut with a name, or any liquid without a structure whose gravity the user gives."""

    is_formulated = True

    def claim(self, text: str) -> Claim | None:
        cut = typical_cut(text)
        return Claim(cut["name"]) if cut else None

    def listings(self) -> Iterable[Listing]:
        for row in data.table("petroleum_cuts"):
            means = f"Tb = {row['Tb']} K, SG = {row['SG']}" if row["Tb"] else f"SG = {row['SG']}"
            for name in row["names"].split(";"):
                yield Listing(name, "petroleum cut", means, "", "fuel" if row["Tb"] else "oil")
        for grade in grades.GRADES:
            yield Listing(f"ISO VG {grade}", "petroleum cut", "a lube oil of that grade", "", "oil")

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return has_gravity or (not identity.cas and typical_cut(identity.name) is not None)

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        cut = typical_cut(identity.name) or {}
        typical = {
            name: Listed(float(cut[name]), TYPICAL) for name in ("Tb", "SG", "Tm") if cut.get(name)
        }
        found = without_misprints(from_tables(identity.cas, None)) | typical | dict(given)
        if "Tb" not in found and found["SG"].value < HEAVY:
            Tb = petroleum.boiling_point_of(found["SG"].value, USUAL_WATSON)
            found["Tb"] = Listed(Tb, GUESSED)
        return with_estimates(found)

    def takes_gravity(self, compound: Compound) -> bool:
        return True

    def usual_gravity(self, compound: Compound) -> tuple[float, float] | None:
        cut = typical_cut(compound.name)
        return (float(cut["SG"]), 0.1) if cut else None

    def density(self, compound: Compound) -> float | None:
        return density_of(compound)

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        return OIL_AND_WATER

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        return curve_as_a_cut(compound, name)

    def methods(self, compound: Compound) -> tuple[str, ...]:
        listed = (LISTED,) if compound.cas else ()
        estimates = (GENERAL,) if compound.Tb else ()
        return (*listed, *methods_by_gravity(compound), OWN_DATA, *estimates)

    def is_estimated_unasked(self, compound: Compound) -> bool:
        return True
