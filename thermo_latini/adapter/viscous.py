"""The viscosity objects of a target of `attach`, and what they become."""

from itertools import zip_longest
from typing import Any, NamedTuple

import thermo

from thermo_latini import drafts
from thermo_latini.adapter import gaseous
from thermo_latini.viscosity import mixture, pure


class Held(NamedTuple):
    """A target's liquid viscosity objects, and what it knows of its components and its state.

    `holder` is the `Chemical`, the `Mixture` or the package. `T` and `zs` are None for a package,
    which serves every state.
    """

    holder: Any
    pures: list[Any]
    mixed: Any
    names: list[str]
    Tbs: list[float | None]
    smiless: list[str | None]
    T: float | None = None
    zs: list[float] | None = None


def held_by(target: Any) -> Held | None:
    """Return a target's objects of liquid viscosity, if it has any."""
    T = getattr(target, "T", None)  # A `Stream` that `enable` attaches to may have no state yet.
    if isinstance(target, thermo.Chemical):
        pures = [target.ViscosityLiquid]
        return Held(target, pures, None, [target.name], [target.Tb], [None], T, [1.0])
    if isinstance(target, thermo.Mixture):
        pures, mixed = list(target.ViscosityLiquids), target.ViscosityLiquidMixture
        # Where thermo's flash found no liquid, or gave up, the liquid may be the whole.
        zs = getattr(target, "xs", None) or target.zs
        return Held(target, pures, mixed, target.names, target.Tbs, [None] * len(pures), T, zs)
    is_package = isinstance(target, thermo.PropertyCorrelationsPackage)
    package = target if is_package else getattr(target, "correlations", None)
    if not (isinstance(package, thermo.PropertyCorrelationsPackage) and package.ViscosityLiquids):
        return None
    pures, constants = list(package.ViscosityLiquids), package.constants
    nothing: list[Any] = [None] * len(pures)
    names = [
        name or obj.CASRN or f"component {place}"
        for place, (name, obj) in enumerate(zip(constants.names or nothing, pures, strict=True))
    ]
    Tbs, smiless = constants.Tbs or nothing, constants.smiless or nothing
    return Held(package, pures, package.ViscosityLiquidMixture, names, Tbs, smiless)


def drafted(held: Held) -> Held:
    """Return what the objects become. A draft of the mixture holds the drafts of the pure liquids."""
    pures = [
        obj
        if isinstance(obj, pure.ViscosityLiquid)
        else pure.extended_copy(obj, Tb, None if obj.CASRN else smiles)
        for obj, Tb, smiles in zip(held.pures, held.Tbs, held.smiless, strict=True)
    ]
    if held.mixed is None:
        return held._replace(pures=pures)
    mixed, is_ours = drafts.draft(held.mixed, mixture.Stock, mixture.ViscosityLiquidMixture)
    # A mixture object that the user built may hold other pure objects than its package does.
    drafts_by_original = dict(zip(map(id, held.pures), pures, strict=True))
    mixed.ViscosityLiquids = [
        drafts_by_original.get(id(obj), obj) for obj in mixed.ViscosityLiquids
    ]
    if not is_ours:
        mixture.extend(mixed)
        mixture.inherit(mixed)
    return held._replace(pures=pures, mixed=mixed)


def changes(held: Held, draft: Held) -> list[tuple[Any, Any]]:
    """Return each object, of the liquid and of the gas, with the draft to commit to it."""
    gases = gaseous.held_by(held.holder)
    found = gaseous.changes(gases, held.smiless)
    for old, new, as_gas in zip_longest(held.pures, draft.pures, gases.pures):
        linked = drafts.clone(new, type(new))
        linked.as_gas = as_gas
        found.append((old, linked))
    if held.mixed is not None:
        mixed = drafts.clone(draft.mixed, type(draft.mixed))
        mixed.ViscosityLiquids = held.mixed.ViscosityLiquids
        mixed.as_gas = gases.mixed
        found.append((held.mixed, mixed))
    return found
