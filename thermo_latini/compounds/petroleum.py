"""A petroleum fraction's gravity, and the constants that follow from it and its boiling point."""

from collections.abc import Mapping
from typing import Any

from thermo_latini.equations import petroleum
from thermo_latini.errors import ConductivityError, finite

GRAVITIES = ("SG", "API")
_SG, _WATSON = (0.5, 1.25), (8.5, 14.5)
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
    return petroleum.specific_gravity(float(API))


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
    return in_range and _WATSON[0] <= petroleum.Watson_K(Tb, SG) <= _WATSON[1]


def guessed(Tb: float | None, MW: float | None) -> tuple[float, float]:
    """Return the Tb and SG of the cut that best fits a boiling point, a molar mass, or both."""
    watson = USUAL_WATSON
    if Tb is None:
        assert MW
        Tb = petroleum.boiling_point(MW, watson)
    elif MW:
        watson = petroleum.Watson_K(Tb, petroleum.gravity_from_molar_mass(Tb, MW))
        watson = min(max(watson, _OF_REAL_CUTS[0]), _OF_REAL_CUTS[1])
    return Tb, petroleum.Watson_K(Tb, 1.0) / watson


def estimates(Tb: float | None, SG: float) -> dict[str, float]:
    """Return Tc, Pc and MW, or raise unless the boiling point goes with the gravity."""
    if Tb is None:
        raise ConductivityError("A petroleum fraction needs its mean boiling point too, as Tb=.")
    if not is_plausible(Tb, SG):
        raise ConductivityError(
            f"No petroleum fraction has Tb = {Tb:g} K with SG = {SG:.4g}: its Watson factor would be "
            f"{petroleum.Watson_K(Tb, SG):.3g}, where 10 to 13 is usual. Is Tb in K?"
        )
    return dict(zip(("Tc", "Pc", "MW"), petroleum.Riazi_Daubert(Tb, SG), strict=True))
