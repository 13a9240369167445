"""Salts and metals, which are liquids only when molten."""

from collections.abc import Mapping

from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.compounds.constants import from_tables, without_misprints
from thermo_latini.compounds.kind import LISTED, OWN_DATA, Kind
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.errors import ConductivityError


class Melt(Kind):
    """No general estimate, pressure correction or mixing rule suits one. In water a salt is a solute."""

    is_molecular = mixes = False

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return structure is not None and structure.kind in ("salt", "metal")

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        return without_misprints(from_tables(identity.cas, structure)) | dict(given)

    def methods(self, compound: Compound) -> tuple[str, ...]:
        return LISTED, OWN_DATA

    def without_a_method(self, compound: Compound) -> ConductivityError | None:
        return ConductivityError(
            f"No validated method covers {compound.name}: it is a salt or a metal, and no curve is "
            "listed for it. For a salt in water give both, with their fractions; for the pure "
            "liquid, your own polynomial as coefficients=."
        )
