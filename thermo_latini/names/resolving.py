"""From a user's name, and any constants, to the liquid."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from thermo_latini.compounds.compound import UNNAMED, Compound, Identity
from thermo_latini.errors import UnknownName
from thermo_latini.kinds.registry import build
from thermo_latini.names.blends import blend
from thermo_latini.names.identity import identify, is_tag
from thermo_latini.names.own_tables import r_numbers


def resolve(fluid: Any, overrides: Mapping[str, Any] | None = None) -> Compound:
    """Return the compound that `fluid` names; None stands for one known by its constants alone.

    >>> toluene = resolve("toluene", {"Tc": 592.0})
    >>> toluene.family, toluene.Tc, toluene.origins["Tc"]
    ('aromatics', 592.0, 'given')
    """
    return build(Identity(UNNAMED) if fluid is None else identify(fluid), overrides)


def resolve_or_name(fluid: Any, overrides: Mapping[str, Any]) -> Compound:
    """Return the compound that `fluid` names, or else the user's own liquid of that name."""
    if not (isinstance(fluid, str) and is_tag(fluid)):
        with suppress(UnknownName):
            return resolve(fluid, overrides)
    note = f"{fluid!r} is in no database, so it is known by your data alone."
    return build(Identity(fluid.strip(), note=note), overrides)


def takes_gravity(fluid: Any) -> bool:
    """Return whether a gravity beside a name describes the liquid, as it does not a known compound."""
    if not isinstance(fluid, str) or blend(fluid):
        return False
    compound = resolve_or_name(fluid, {})
    return compound.kind.takes_gravity(compound)


def label(compound: Compound) -> str:
    """Return a compound's title with its CAS number, and a halocarbon's R-number, as notes show it."""
    if not compound.cas:
        return compound.title
    number = r_numbers().get(compound.cas) if compound.family == "refrigerants" else None
    return f"{compound.title} ({f'{number}, ' if number else ''}CAS {compound.cas})"
