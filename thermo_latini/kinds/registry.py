"""Every kind of liquid, and how a liquid is built from its identity."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from thermo_latini.compounds import constants
from thermo_latini.compounds.compound import Compound, Identity, Kind, checked_constant
from thermo_latini.compounds.families import family_of
from thermo_latini.compounds.structure import Structure, analyse
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.kinds.ionic import IonicLiquid
from thermo_latini.kinds.melts import Melt
from thermo_latini.kinds.molecule import Molecule
from thermo_latini.kinds.oils import NamedOil
from thermo_latini.kinds.own import OwnLiquid
from thermo_latini.kinds.petroleum import PetroleumCut, gravity
from thermo_latini.kinds.products import TabulatedProduct

KINDS: list[Kind] = [
    IonicLiquid(),
    Melt(),
    Molecule(),
    TabulatedProduct(),
    NamedOil(),
    PetroleumCut(),
    OwnLiquid(),
]
"""The kinds, in the order in which they are asked. A new kind needs only to be listed here."""


def _kind_of(identity: Identity, structure: Structure | None, has_gravity: bool) -> Kind:
    return next(kind for kind in KINDS if kind.owns(identity, structure, has_gravity))


def build(identity: Identity, overrides: Mapping[str, Any] | None = None) -> Compound:
    """Return the liquid of an identity; `overrides` that are not None win over any table."""
    given = {
        name: Listed(checked_constant(name, value), constants.GIVEN)
        for name, value in (overrides or {}).items()
        if value is not None and name not in constants.GRAVITIES
    }
    if SG := gravity(overrides or {}):
        given["SG"] = Listed(SG, constants.GIVEN)
    structure = analyse(identity.smiles) if identity.smiles else None
    kind = _kind_of(identity, structure, "SG" in given)
    found = constants.completed(identity.cas, kind.constants(identity, structure, given))
    values: dict[str, Any] = {name: item.value for name, item in found.items()}
    return Compound(
        kind=kind,
        structure=structure,
        family=family_of(structure) if structure else "other",
        origins={name: item.source for name, item in found.items()},
        **identity._asdict(),
        **values,
    )


def compound_as_data(compound: Compound) -> dict[str, Any]:
    """Return a compound as plain data, for a stored object. No field may be renamed."""
    names = (field.name for field in fields(compound) if field.name not in ("kind", "structure"))
    return {name: getattr(compound, name) for name in names}


def compound_from_data(stored: Mapping[str, Any]) -> Compound:
    """Return the compound that `compound_as_data` made `stored` from."""
    identity = Identity(stored["name"], stored["cas"], stored["smiles"])
    structure = analyse(identity.smiles) if identity.smiles else None
    kind = _kind_of(identity, structure, stored["origins"].get("SG") == constants.GIVEN)
    return Compound(kind=kind, structure=structure, **stored)
