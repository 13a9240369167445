"""Building a liquid from a user's fluid and keywords."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from chemicals.utils import ws_to_zs, zs_to_ws

from thermo_latini.compounds import blends
from thermo_latini.compounds.compound import WATER, Compound, build, resolve
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.compounds.database import Identity
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.liquids.mixed import MixedLiquid, SaltSolution
from thermo_latini.liquids.model import Liquid
from thermo_latini.liquids.pure import PureLiquid
from thermo_latini.liquids.selection import per_component
from thermo_latini.methods import mixing
from thermo_latini.methods.options import Options


@dataclass(frozen=True)
class Request:
    """The keywords of `liquid`; `keywords` holds the constants and options that were given."""

    method: Any
    rule: str | None
    constant: float | None
    pressure_method: Any
    fits: Any
    keywords: dict[str, Any]


@dataclass
class _Component:
    compound: Compound
    amount: float
    liquid: PureLiquid | None = None


def _overrides(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {name: keywords[name] for name in OVERRIDABLE if name in keywords}


def _pure(
    compound: Compound, method: Any, request: Request, keywords: dict[str, Any]
) -> PureLiquid:
    if request.fits.of(compound):
        keywords = request.fits.keywords(compound, keywords)
        compound = build(
            Identity(compound.name, compound.cas, compound.smiles), _overrides(keywords)
        )
    return PureLiquid(compound, Options.checked(keywords), method, request.pressure_method)


def pure_liquid(fluid: Any, request: Request) -> PureLiquid:
    """Return the liquid of a single compound."""
    compound = resolve(fluid, _overrides(request.keywords))
    request.fits.check([compound])
    return _pure(compound, per_component(request.method, [compound])[0], request, request.keywords)


def _molar_mass(compound: Compound) -> float:
    try:
        return compound.need("MW")
    except NotApplicable as reason:
        raise ConductivityError(f"{compound.name} cannot be mixed: {reason}.") from None


def _components(recipe: blends.Recipe) -> list[_Component]:
    """Return the components, with named blends opened up and equal compounds put together."""
    found: dict[Any, _Component] = {}
    for fluid, amount in recipe.fractions.items():
        if isinstance(fluid, PureLiquid):
            found[fluid] = _Component(fluid._compound, amount, fluid)
            continue
        inner = blends.blend(fluid)
        compounds = [resolve(name) for name in (inner.fractions if inner else [fluid])]
        shares = list(inner.fractions.values()) if inner else [1.0]
        if inner and recipe.basis == "mole":
            shares = ws_to_zs(shares, [compound.MW for compound in compounds])
        for compound, share in zip(compounds, shares, strict=True):
            found.setdefault(compound.key, _Component(compound, 0.0)).amount += amount * share
    return list(found.values())


def mixed_liquid(recipe: blends.Recipe, request: Request) -> Liquid:
    """Return the liquid of a mixture, which is a pure one if only one component is present."""
    listed = _components(recipe)
    compounds = [component.compound for component in listed]
    methods = per_component(request.method, compounds)
    present = [(c, method) for c, method in zip(listed, methods, strict=True) if c.amount > 0]
    request.fits.check(compounds if len(present) == 1 else [c.compound for c, _ in present])
    if refused := [name for name in request.keywords if name != "reference"]:
        raise ConductivityError(
            f"{refused[0]}= describes one compound. To give it to a component, use "
            f"liquid(name, {refused[0]}=...) in place of that component's name."
        )
    if len(present) == 1:
        component, method = present[0]
        return component.liquid or _pure(component.compound, method, request, request.keywords)

    compounds, amounts = [c.compound for c, _ in present], [c.amount for c, _ in present]
    MWs = [_molar_mass(compound) for compound in compounds]
    by_mass = recipe.basis == "mass"
    zs, ws = (ws_to_zs(amounts, MWs), amounts) if by_mass else (amounts, zs_to_ws(amounts, MWs))
    solutes = [compound for compound in compounds if compound.cas != WATER]
    brine = len(solutes) == len(compounds) - 1 and all(c.family == "other" for c in solutes)
    if brine and request.rule in (None, "MAGOMEDOV") and SaltSolution.covers(solutes):
        if request.keywords or request.constant is not None:
            raise ConductivityError("MAGOMEDOV takes neither reference= nor mixing_constant=.")
        component, method = next(item for item in present if item[0].compound.cas == WATER)
        water = component.liquid or _pure(component.compound, method, request, {})
        return SaltSolution(
            water, solutes, [w for c, w in zip(compounds, ws, strict=True) if c.cas != WATER]
        )
    if request.rule == "MAGOMEDOV":
        raise ConductivityError("MAGOMEDOV covers only water with the salts of its table.")
    mixing.check_salts(request.rule or "each other rule", compounds)

    pures = [c.liquid or _pure(c.compound, method, request, {}) for c, method in present]
    liquid = MixedLiquid(
        pures, zs, ws, recipe, request.rule, request.constant, request.pressure_method
    )
    if fit := request.fits.binary:
        liquid._use_fit(fit.Tmin, fit.Tmax, fit.spread)
    if reference := Options.checked(request.keywords).reference:
        liquid._pass_through(*reference)
    return liquid
