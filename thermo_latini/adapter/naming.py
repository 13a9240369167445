"""Which liquid one of thermo's objects stands for, where its CAS number does not say, or misleads."""

from collections.abc import Sequence
from typing import Any

import thermo

from thermo_latini.adapter.state import IDENTIFIERS
from thermo_latini.compounds import ionic_names, petroleum, products, unclear
from thermo_latini.compounds.blends import blend
from thermo_latini.compounds.compound import WATER
from thermo_latini.compounds.identity import CAS_FORM, by_cas, identify
from thermo_latini.compounds.structure import analyse
from thermo_latini.errors import ConductivityError, UnclearName


def _meaning(name: str, cas: str, beside_water: bool) -> str | None:
    """Return what the name means here, if that is not the compound with this CAS number."""
    if recipe := blend(name):
        return f"Here it is a blend of {', '.join(recipe.fractions)}; give thermo those."
    try:
        ours = identify((beside_water and unclear.acid_solute(name)) or name)
    except UnclearName as reason:
        return str(reason)
    except ConductivityError:
        return None
    if ours.cas == cas or cas in ours.other_meanings:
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


def remembered(obj: Any, keywords: dict[str, Any]) -> dict[str, Any]:
    """Return new keywords, if there are any, with what an earlier call said the liquid is."""
    before = vars(obj).get("latini", {}).get("keywords", {})
    kept: dict[str, Any] = {}
    for group in (IDENTIFIERS, petroleum.GRAVITIES) if keywords else ():
        if keywords.keys().isdisjoint(group):
            kept |= {name: before[name] for name in group if name in before}
    return kept | keywords


def _listed(constants: Any, name: str, place: int) -> Any:
    values = getattr(constants, name, None)
    return None if values is None else values[place]


def _gravity(constants: Any, place: int) -> float | None:
    """Return the specific gravity that a package's constants hold, in any of their forms."""
    MW = _listed(constants, "MWs", place)
    for at, expansion in (("60F", 0.0), ("STP", 7.0)):
        density, volume = (_listed(constants, n, place) for n in (f"rhol_{at}s_mass", f"Vml_{at}s"))
        if molar := _listed(constants, f"rhol_{at}s", place):
            volume = 1.0 / molar
        if density or (volume and MW):
            return float(((density or 1e-3 * MW / volume) + expansion) / 999.016)
    return None


def _described(constants: Any, place: int, obj: Any) -> dict[str, Any]:
    name, smiles = (_listed(constants, own, place) for own in ("names", "smiless"))
    if smiles and analyse(smiles):
        return {"smiles": smiles}
    found: dict[str, Any] = {}
    if isinstance(name, str) and (
        products.named(name) or products.cut(name) or ionic_names.smiles_of(name)
    ):
        found["fluid"] = name
    SG = _gravity(constants, place)
    is_cut = not found or products.cut(name)
    if is_cut and SG and obj.Tb and petroleum.is_plausible(obj.Tb, SG):
        found["SG"] = SG
    return found


def from_constants(constants: Any, pures: Sequence[Any]) -> list[dict[str, Any]]:
    """Return the keywords that a package's constants give each pseudo-component not yet attached."""

    def is_new(obj: Any) -> bool:
        cas = obj.CASRN or ""
        return "latini" not in vars(obj) and not (CAS_FORM.fullmatch(cas) and by_cas(cas))

    return [
        _described(constants, place, obj) if constants is not None and is_new(obj) else {}
        for place, obj in enumerate(pures)
    ]
