"""From a user's name, and any constants, to the liquid."""

from collections.abc import Mapping
from typing import Any

from thermo_latini.compounds.compound import UNNAMED, Compound, Identity
from thermo_latini.compounds.constants import GRAVITIES, LEVELS
from thermo_latini.errors import UnknownName
from thermo_latini.kinds.registry import build
from thermo_latini.names import gravities
from thermo_latini.names.catalogue import nearest
from thermo_latini.names.identity import identify, is_tag
from thermo_latini.names.mixtures import blend
from thermo_latini.names.own_tables import r_numbers

NEAR_MISS = 0.83
"""How alike a name of the user's own and a known one must be, from 0 to 1, to be warned of."""
_DESCRIPTIONS: tuple[set[str], ...] = (
    {"reference"},
    {"coefficients"},
    {"series"},
    {"SG"},
    {"API"},
    {"A", "Tc"},
    {"A", "T_shape"},
)


def resolve(fluid: Any, overrides: Mapping[str, Any] | None = None) -> Compound:
    """Return the compound that `fluid` names; None stands for one known by its constants alone.

    >>> toluene = resolve("toluene", {"Tc": 592.0})
    >>> toluene.family, toluene.Tc, toluene.origins["Tc"]
    ('aromatics', 592.0, 'given')
    """
    return build(Identity(UNNAMED) if fluid is None else identify(fluid), overrides)


def _given(keywords: Mapping[str, Any]) -> set[str]:
    return {name for name, value in keywords.items() if value is not None}


def describes_a_liquid(keywords: Mapping[str, Any]) -> bool:
    """Return whether keywords say enough of a liquid that its name may be the user's own."""
    given = _given(keywords)
    return any(given >= enough for enough in _DESCRIPTIONS)


def rests_on_gravity(keywords: Mapping[str, Any]) -> bool:
    """Return whether a gravity is all that keywords give to fix a liquid's conductivity."""
    given = _given(keywords)
    return not given.isdisjoint(GRAVITIES) and given.isdisjoint(LEVELS)


def identify_or_name(fluid: Any, by_gravity: bool = False) -> Identity:
    """Return the identity that `fluid` names, or else that of the user's own liquid of that name.

    `by_gravity` says that such a liquid would be known by its gravity, and so taken as a mineral oil.
    """
    refusal = None
    if fluid is None:
        return Identity(UNNAMED)
    if not (isinstance(fluid, str) and is_tag(fluid)):
        try:
            return identify(fluid)
        except UnknownName as error:
            refusal = error
    name = fluid.strip()
    note = f"{name!r} is in no database, so it is known by your data alone."
    near = "" if is_tag(name) and len(name) < 5 else nearest(name, NEAR_MISS)
    doubt = f"{name!r} is taken as a liquid of your own. Did you mean {near}?" if near else ""
    if by_gravity:
        doubt = f"{gravities.doubt(name, refusal)} {doubt}".strip()
    return Identity(name, note=note, doubt=doubt)


def resolve_or_name(fluid: Any, overrides: Mapping[str, Any], by_gravity: bool = False) -> Compound:
    """Return the compound that `fluid` names, or else the user's own liquid of that name."""
    return build(identify_or_name(fluid, by_gravity), overrides)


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
