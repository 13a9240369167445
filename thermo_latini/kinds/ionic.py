"""Ionic liquids: salts whose cations are organic."""

import math
from collections.abc import Iterable, Mapping

from thermo_latini import data
from thermo_latini.compounds.answers import (
    DENSITY,
    HEAT_CAPACITY,
    LISTED,
    OWN_DATA,
    Claim,
    Listing,
    PropertyCurve,
)
from thermo_latini.compounds.compound import Compound, Identity, Kind
from thermo_latini.compounds.constants import from_tables
from thermo_latini.compounds.ions import is_ionic_liquid
from thermo_latini.compounds.structure import Structure, analyse
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.equations.elementwise import exp
from thermo_latini.errors import ConductivityError
from thermo_latini.kinds import ionic_names
from thermo_latini.kinds.tabulated import tabulated_curve
from thermo_latini.molecules import canonical, inchi_key

WITH_WATER = (0.02, 0.025)
"""The solubility by mass of [bmim][PF6] in water, and of water in it. They stand for every anion with
six fluorine atoms or more, as NTf2 has."""
SLOPES = {DENSITY: -6.1e-4, HEAT_CAPACITY: 1.1e-3}
"""The change of the logarithms with each kelvin, as the measured salts usually have it."""
ESTIMATED_AT = 310.0


def counts(salt: Compound) -> dict[str, int]:
    """Return how often a salt has each of the parts that its estimates add up."""
    assert salt.structure
    return {**salt.structure.elements, "ring": salt.structure.rings, "salt": 1}


def by_atoms(salt: Compound, weights: Mapping[str, float]) -> float | None:
    """Return a molar volume or heat capacity; None if the weights lack one of its elements."""
    parts = counts(salt)
    if not parts.keys() <= weights.keys():
        return None
    return sum(count * weights[part] for part, count in parts.items())


def _estimated(salt: Compound, name: str) -> PropertyCurve | None:
    constants = data.document("ionic_estimates").get(name)
    molar = by_atoms(salt, constants["weights"]) if constants else None
    if not molar:
        return None
    MW = salt.need("MW")
    value = 1000.0 * (MW / molar if name == DENSITY else molar / MW)
    return PropertyCurve(
        lambda T: value * exp(SLOPES[name] * (T - ESTIMATED_AT)),
        Tmin=0.0,
        Tmax=math.inf,
        spread=constants["spread"],
        method="ESTIMATED",
        source="an estimate from its atoms",
        doubt=f"is estimated (usually {constants['error']:.0f}% off)",
    )


class IonicLiquid(Kind):
    """It mixes as a molecular liquid does, but has no boiling point and no critical point."""

    is_molecular = False
    shapes_fits = True

    def claim(self, text: str) -> Claim | None:
        # This comes before chemicals' database, which draws some of them wrongly.
        smiles = ionic_names.smiles_of(text)
        if smiles is None or analyse(smiles) is None:
            return None
        return Claim(text, f"SMILES={canonical(smiles)}")

    def listings(self) -> Iterable[Listing]:
        named = (row for row in data.table("ionic_fits") if row["name"])
        return [Listing(row["name"], "ionic liquid", row["smiles"]) for row in named]

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return (
            structure is not None and structure.kind == "salt" and is_ionic_liquid(identity.smiles)
        )

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        # They decompose before they boil; the Tb and Tc that tables list are guesses.
        return from_tables(identity.cas, structure, ["Tm"]) | dict(given)

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        assert compound.structure
        return WITH_WATER if compound.structure.elements.get("F", 0) >= 6 else None

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        measured = tabulated_curve(inchi_key(compound.smiles)[:14], name, "ionic_equations")
        return measured or _estimated(compound, name)

    def methods(self, compound: Compound) -> tuple[str, ...]:
        return LISTED, "IONIC_FIT", "IONIC_STRUCTURE", OWN_DATA

    def without_a_method(self, compound: Compound) -> ConductivityError | None:
        return ConductivityError(
            f"No validated method covers {compound.name}: no curve is listed for it, and the model of "
            "ionic liquids was fitted to none with a metal. Give your own polynomial as coefficients=.",
            cause="it is an ionic liquid with a metal",
        )
