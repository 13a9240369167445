"""Where thermo took a name for another compound than this package would."""

from typing import Any

import thermo

from thermo_latini.compounds import unclear
from thermo_latini.compounds.blends import blend
from thermo_latini.compounds.compound import WATER
from thermo_latini.compounds.identity import identify
from thermo_latini.errors import ConductivityError


def _meaning(name: str, cas: str, beside_water: bool) -> str | None:
    """Return what the name means here, if that is not the compound with this CAS number."""
    if recipe := blend(name):
        return f"Here it is a blend of {', '.join(recipe.fractions)}; give thermo those."
    try:
        ours = identify((beside_water and unclear.acid_solute(name)) or name)
    except unclear.UnclearName as reason:
        return str(reason)
    except ConductivityError:
        return None
    if ours.cas == cas:
        return None
    return f"Here it is {ours.name}; give thermo {repr(ours.cas) if ours.cas else 'its constants'}."


def misread(target: Any) -> list[str]:
    """Return a warning for each such name that a `Chemical`, `Mixture` or `Stream` still holds."""
    if isinstance(target, thermo.Mixture):
        chemicals = target.Chemicals
    else:
        chemicals = [target] if isinstance(target, thermo.Chemical) else []
    beside_water = any(chemical.CAS == WATER for chemical in chemicals)
    return [
        f"thermo took {c.ID!r} for {c.name} (CAS {c.CAS}), and the value is that compound's. {meaning}"
        for c in chemicals
        if isinstance(c.ID, str) and (meaning := _meaning(c.ID, c.CAS, beside_water))
    ]
