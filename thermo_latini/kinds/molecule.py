"""Liquids of one molecule whose structure is known. The room `names` reads their names."""

from collections.abc import Mapping

from thermo_latini import data
from thermo_latini.compounds import critical, miscibility
from thermo_latini.compounds.answers import GENERAL, LISTED, OWN_DATA, VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound, Identity, Kind
from thermo_latini.compounds.constants import ESTIMATED, GIVEN, from_tables, without_misprints
from thermo_latini.compounds.saturation import estimated_density, gravity_of, known_density
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import REFERENCE_SOURCES, Listed, listed
from thermo_latini.kinds.tabulated import tabulated_curve

_HELIUM, _LAMBDA_POINT = "7440-59-7", 2.177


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


def _fill(found: dict[str, Listed], guess: critical.Estimates) -> None:
    if "Tb" not in found:
        Tb = found["Tc"].value * guess.Tbr if "Tc" in found else guess.Tb
        found["Tb"] = Listed(Tb, ESTIMATED)
    if "Tc" not in found:
        found["Tc"] = Listed(found["Tb"].value / guess.Tbr, ESTIMATED)
    Pc = found.get("Pc")
    if not Pc or (Pc.source != GIVEN and not 0.33 < Pc.value / guess.Pc < 3.0):
        found["Pc"] = Listed(guess.Pc, ESTIMATED)


def _is_silicone_oil(compound: Compound) -> bool:
    """Return whether it is a chain of dimethylsiloxane that is longer than MD3M."""
    assert compound.structure
    n = compound.structure.elements.get("Si", 0)
    if n <= 5:
        return False
    chain = {"Si": n, "O": n - 1, "C": 2 * n + 2, "H": 6 * n + 6}
    return dict(compound.structure.elements) == chain


class Molecule(Kind):
    """Its constants are the user's, else listed ones that are credible, else estimates."""

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return structure is not None

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        assert structure
        if structure.obstacle:
            return without_misprints(from_tables(identity.cas, structure)) | dict(given)
        guess = critical.estimate(structure)
        found = from_tables(identity.cas, structure, ("Pc", "Tm"))
        found = without_misprints(found | credible_temperatures(identity.cas, guess)) | dict(given)
        _fill(found, guess)
        return found

    def usual_gravity(self, compound: Compound) -> tuple[float, float] | None:
        if (compound.Tc or 0.0) < 310.0:  # Its gravity at 60 °F would be that of no plain liquid.
            return None
        density = known_density(compound)
        if not density:
            return gravity_of(estimated_density(compound)), 0.15
        # A glycol's gravity changes little with T, and is close to that of its solutions.
        assert compound.structure
        is_glycol = compound.structure.count("primary OH", "other OH") >= 2
        return gravity_of(density), 0.008 if is_glycol else 0.025

    def unlike_a_liquid(self, compound: Compound) -> tuple[float, str] | None:
        if compound.cas != _HELIUM:
            return None
        return _LAMBDA_POINT, (
            f"Below {_LAMBDA_POINT} K helium is a superfluid, which carries heat thousands of times "
            "better and has no conductivity in the usual sense. The value is the normal liquid's."
        )

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        return miscibility.solubilities(compound)

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        curve = tabulated_curve(compound.key, name)
        if curve is None and name != VISCOSITY:
            return tabulated_curve(compound.key, name, "molecule_equations")
        return curve

    def methods(self, compound: Compound) -> tuple[str, ...]:
        in_coolprop = ("INCOMP_FIT",) if compound.cas in data.keyed("incomp_fits", "liquid") else ()
        # A real molecule with a gravity is better known by its structure.
        as_a_cut = ("PETROLEUM",) if compound.SG else ()
        as_a_silicone = ("SILOXANE_CHAIN",) if _is_silicone_oil(compound) else ()
        if compound.cas in data.keyed("doubted_curves", "cas"):
            return (*as_a_silicone, GENERAL, LISTED, *as_a_cut, OWN_DATA)
        return (*as_a_silicone, LISTED, *in_coolprop, GENERAL, *as_a_cut, OWN_DATA)

    def is_estimated_unasked(self, compound: Compound) -> bool:
        return compound.family != "other"
