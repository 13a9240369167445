"""Petroleum fractions: their gravity, the constants that follow from it, and the typical cuts."""

from collections.abc import Iterable, Mapping
from typing import Any

from chemicals.utils import API_to_SG, Watson_K

from thermo_latini import data
from thermo_latini.compounds.answers import (
    GENERAL,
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
from thermo_latini.kinds import cut_properties
from thermo_latini.spelling import designation_key, rows_by_name

OIL_AND_WATER = (1e-4, 1e-3)
"""The solubility of an oil in water, and of water in it, by mass."""
_SG, _WATSON = (0.5, 1.25), (8.5, 14.5)
HEAVY = 0.84
"""The specific gravity from which an oil is known by that alone, as Cragoe's equation takes it."""
USUAL_WATSON, _OF_REAL_CUTS = 11.8, (10.0, 13.0)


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


def curve_as_a_cut(compound: Compound, name: str) -> PropertyCurve | None:
    """Return a property of a liquid that is taken to be petroleum, by its Tb, its gravity or both."""
    Tb, SG = compound.Tb, compound.SG
    if name != VISCOSITY or Tb is None:
        return None
    doubt = "is estimated by Twu's equation, which can be severalfold off for a heavy or wide cut"
    if SG is None:
        SG = guessed(Tb, compound.MW)[1]
        doubt = "is estimated by Twu's equation, as a petroleum cut whose gravity is guessed"
    elif compound.origins["Tb"] == compound.origins["SG"] == TYPICAL:
        doubt = ""
    return cut_properties.viscosity(Tb, SG, doubt) if is_plausible(Tb, SG) else None


def typical_cut(name: str) -> dict[str, str] | None:
    """Return the row of a typical petroleum cut, with the first of its names as `name`."""
    return rows_by_name("petroleum_cuts").get(designation_key(name))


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
