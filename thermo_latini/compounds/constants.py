"""Where a liquid's constants come from, and the steps that every kind takes to settle them."""

from collections.abc import Iterable, Mapping
from typing import Any

from chemicals.acentric import LK_omega

from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed, listed
from thermo_latini.errors import ConductivityError

GIVEN = "given"
ESTIMATED = "estimated"
TYPICAL = "typical"
GUESSED = "guessed"
NOMINAL = "nominal"
IN_THERMO = ("MW", "Tb", "Tc", "Pc", "omega", "Tm")
"""The constants that thermo's property objects hold too."""
GRAVITIES = ("SG", "API")
OVERRIDABLE = (*IN_THERMO, *GRAVITIES)
LEVELS = ("reference", "A", "kb", "groups", "coefficients", "series")
"""The keywords that each fix the level of a curve, whatever the constants are."""


def constants_among(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Return those of a user's keywords that are constants."""
    return {name: keywords[name] for name in OVERRIDABLE if name in keywords}


def from_tables(
    cas: str, structure: Structure | None, names: Iterable[str] = ("Tb", "Tc", "Pc", "Tm")
) -> dict[str, Listed]:
    """Return the preferred listed value of each constant that has one, and the formula's molar mass."""
    found = {name: values[0] for name in names if (values := listed(name, cas))}
    return found | {"MW": Listed(structure.MW, "formula")} if structure else found


def without_misprints(found: Mapping[str, Listed]) -> dict[str, Listed]:
    """Return listed constants without those that another rules out."""
    kept = dict(found)
    # Even a solid that sublimes melts not far above that point; more is a misprint.
    if "Tm" in kept and "Tb" in kept and kept["Tm"].value > 1.25 * kept["Tb"].value:
        del kept["Tm"]
    if "Tc" in kept and "Tb" in kept and kept["Tc"].value <= kept["Tb"].value:
        del kept["Tc"]
    return kept


def completed(cas: str, found: Mapping[str, Listed]) -> dict[str, Listed]:
    """Return the constants with the acentric factor, or raise if Tb and Tc contradict each other."""
    if "Tb" in found and "Tc" in found and found["Tb"].value >= found["Tc"].value:
        Tb, Tc = found["Tb"], found["Tc"]
        raise ConductivityError(
            f"Tb = {Tb.value:g} K ({Tb.source}) is not below Tc = {Tc.value:g} K ({Tc.source}). "
            "Give a boiling point and a critical temperature that belong together.",
            cause="its Tb is not below its Tc",
        )
    omega = None if "omega" in found else _omega(cas, found)
    return {**found, "omega": omega} if omega else dict(found)


def _omega(cas: str, found: Mapping[str, Listed]) -> Listed | None:
    if "Tc" in found and found["Tc"].source != ESTIMATED and (values := listed("omega", cas)):
        return values[0]
    if not found.keys() >= {"Tb", "Tc", "Pc"}:
        return None
    omega = LK_omega(found["Tb"].value, found["Tc"].value, found["Pc"].value)
    return Listed(min(max(omega, -0.4), 2.0), ESTIMATED)
