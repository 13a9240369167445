"""Choosing a compound's constants: the user's, else listed ones that are credible, else estimates."""

from collections.abc import Mapping

from chemicals.acentric import LK_omega

from thermo_latini.compounds import critical, petroleum, products
from thermo_latini.compounds.database import Identity
from thermo_latini.compounds.ions import is_ionic_liquid
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import REFERENCE_SOURCES, Listed, listed
from thermo_latini.errors import ConductivityError

GIVEN = "given"
ESTIMATED = "estimated"
TYPICAL = "typical"
NOMINAL = "nominal"
IN_THERMO = ("MW", "Tb", "Tc", "Pc", "omega", "Tm")
"""The constants that thermo's property objects hold too."""
OVERRIDABLE = (*IN_THERMO, *petroleum.GRAVITIES)


def credible_temperatures(cas: str, guess: critical.Estimates) -> dict[str, Listed]:
    """Return the listed Tb and Tc, leaving out values that the structure rules out.

    The tables hold boiling points under vacuum as if they were normal ones, and misprints such
    as a Tc of 0.869 K for phenanthrene. A pair that agrees with itself is believed first.
    """
    Tbs, Tcs = listed("Tb", cas), listed("Tc", cas)
    if Tbs and Tcs and {Tbs[0].source, Tcs[0].source} <= REFERENCE_SOURCES:
        return {"Tb": Tbs[0], "Tc": Tcs[0]}
    for Tc in Tcs:
        for Tb in Tbs:
            if abs(Tb.value / Tc.value - guess.Tbr) < 0.07:
                return {"Tb": Tb, "Tc": Tc}
    for Tb in Tbs:
        if 0.82 < Tb.value / guess.Tb < 1.35:
            return {"Tb": Tb}
    for Tc in Tcs:
        if 0.75 < Tc.value * guess.Tbr / guess.Tb < 1.35:
            return {"Tc": Tc}
    return {}


def _by_name(name: str) -> dict[str, Listed]:
    """Return the constants of a liquid that has a name and no structure."""
    if cut := products.cut(name):
        return {own: Listed(float(cut[own]), TYPICAL) for own in ("Tb", "SG", "Tm")}
    if product := products.named(name):
        # It serves only to weigh the critical constants and vapour pressures of a mixture.
        return {"MW": Listed(250.0 if product.kind == "oil" else 60.0, NOMINAL)}
    return {}


def settle(
    identity: Identity, structure: Structure | None, given: Mapping[str, float]
) -> dict[str, Listed]:
    """Return each constant that can be had, with its origin."""
    cas = identity.cas
    guess = critical.estimate(structure) if structure and not structure.obstacle else None
    names: tuple[str, ...] = ("Pc", "Tm") if guess else ("Tb", "Tc", "Pc", "Tm")
    if is_ionic_liquid(identity.smiles):
        names = ("Tm",)  # They decompose before they boil; what the tables list are guesses.
    found = {name: values[0] for name in names if (values := listed(name, cas))}
    if guess:
        found |= credible_temperatures(cas, guess)
    # Even a solid that sublimes melts not far above that point; more is a misprint.
    if "Tm" in found and "Tb" in found and found["Tm"].value > 1.25 * found["Tb"].value:
        del found["Tm"]
    if structure:
        found["MW"] = Listed(structure.MW, "formula")
    elif not cas:
        found |= _by_name(identity.name)
    found |= {name: Listed(value, GIVEN) for name, value in given.items()}
    if guess:
        _fill(found, guess)
    elif structure is None and "SG" in found:
        estimates = petroleum.estimates(
            found["Tb"].value if "Tb" in found else None, found["SG"].value
        )
        found = {name: Listed(value, ESTIMATED) for name, value in estimates.items()} | found
    if "Tb" in found and "Tc" in found and found["Tb"].value >= found["Tc"].value:
        Tb, Tc = found["Tb"], found["Tc"]
        raise ConductivityError(
            f"Tb = {Tb.value:g} K ({Tb.source}) is not below Tc = {Tc.value:g} K ({Tc.source}). "
            "Give a boiling point and a critical temperature that belong together."
        )
    if "omega" not in found and (omega := _omega(cas, found)):
        found["omega"] = omega
    return found


def _fill(found: dict[str, Listed], guess: critical.Estimates) -> None:
    if "Tb" not in found:
        Tb = found["Tc"].value * guess.Tbr if "Tc" in found else guess.Tb
        found["Tb"] = Listed(Tb, ESTIMATED)
    if "Tc" not in found:
        found["Tc"] = Listed(found["Tb"].value / guess.Tbr, ESTIMATED)
    Pc = found.get("Pc")
    if not Pc or (Pc.source != GIVEN and not 0.33 < Pc.value / guess.Pc < 3.0):
        found["Pc"] = Listed(guess.Pc, ESTIMATED)


def _omega(cas: str, found: Mapping[str, Listed]) -> Listed | None:
    if "Tc" in found and found["Tc"].source != ESTIMATED and (values := listed("omega", cas)):
        return values[0]
    if not found.keys() >= {"Tb", "Tc", "Pc"}:
        return None
    omega = LK_omega(found["Tb"].value, found["Tc"].value, found["Pc"].value)
    return Listed(min(max(omega, -0.4), 2.0), ESTIMATED)
