"""Ionic liquids: salts whose cations are organic."""

from collections.abc import Iterable, Mapping

from thermo_latini import data
from thermo_latini.compounds.answers import LISTED, OWN_DATA, Claim, Listing
from thermo_latini.compounds.compound import Compound, Identity, Kind
from thermo_latini.compounds.constants import from_tables
from thermo_latini.compounds.ions import is_ionic_liquid
from thermo_latini.compounds.structure import Structure, analyse
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.errors import ConductivityError
from thermo_latini.kinds import ionic_names
from thermo_latini.molecules import canonical

WITH_WATER = (0.02, 0.025)
"""The solubility by mass of [bmim][PF6] in water, and of water in it. They stand for every anion with
six fluorine atoms or more, as NTf2 has."""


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

    def methods(self, compound: Compound) -> tuple[str, ...]:
        return LISTED, "IONIC_FIT", "IONIC_STRUCTURE", OWN_DATA

    def without_a_method(self, compound: Compound) -> ConductivityError | None:
        return ConductivityError(
            f"No validated method covers {compound.name}: no curve is listed for it, and the model of "
            "ionic liquids was fitted to none with a metal. Give your own polynomial as coefficients=.",
            cause="it is an ionic liquid with a metal",
        )
