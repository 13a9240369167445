"""The user's own liquid, known by its data or its constants alone, as a simulator's pseudo-components are."""

from collections.abc import Mapping

from thermo_latini.compounds.answers import GENERAL, LISTED, OWN_DATA, PropertyCurve
from thermo_latini.compounds.compound import Compound, Identity, Kind
from thermo_latini.compounds.constants import GIVEN, from_tables, without_misprints
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.kinds.petroleum import curve_as_a_cut


class OwnLiquid(Kind):
    """Whatever no other kind owns. It may have a CAS number whose structure is not known."""

    is_formulated = True

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return True

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        return without_misprints(from_tables(identity.cas, None)) | dict(given)

    def takes_gravity(self, compound: Compound) -> bool:
        return not compound.cas

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        return None if compound.cas else curve_as_a_cut(compound, name)

    def methods(self, compound: Compound) -> tuple[str, ...]:
        listed = (LISTED,) if compound.cas else ()
        as_a_cut = ("PETROLEUM",) if self.is_estimated_unasked(compound) else ()
        return (*listed, OWN_DATA, *as_a_cut, GENERAL)

    def is_estimated_unasked(self, compound: Compound) -> bool:
        return GIVEN in compound.origins.values()
