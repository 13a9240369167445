"""Building a model from a user's fluid and keywords."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.compounds.constants import NOMINAL, constants_among
from thermo_latini.compounds.saturation import density_at_20C
from thermo_latini.conditions.own_values import OwnValues
from thermo_latini.equations.elementwise import greatest
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError, UnknownName
from thermo_latini.kinds.registry import build
from thermo_latini.liquids import listed_mixtures, rules
from thermo_latini.liquids.mixed import Fitted, MixedModel
from thermo_latini.liquids.mixer import TRACE, Component
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.options import checked_options
from thermo_latini.liquids.pure import PureModel
from thermo_latini.liquids.selection import per_component
from thermo_latini.methods.solutes import is_covered_only_in_water
from thermo_latini.names import blends, unclear
from thermo_latini.names.identity import identify
from thermo_latini.names.mixtures import blend, in_a_name
from thermo_latini.names.resolving import describes_a_liquid, rests_on_gravity


class UsersFits(Protocol):
    """What the engine asks of the fits that a user passed."""

    def check(self, compounds: Sequence[Compound]) -> None:
        """Raise unless every fit belongs to these compounds."""

    def keywords(self, compound: Compound, given: dict[str, Any]) -> dict[str, Any]:
        """Return the user's keywords with those of the compound's fit."""

    def own_values(self, compound: Compound) -> OwnValues:
        """Return the viscosities, heat capacities and densities that the compound's fit holds."""

    def resolve(self, fluid: Any, keywords: Mapping[str, Any]) -> Compound:
        """Return the liquid of a name, which may be that of a fit."""

    def own_name(self, fluid: Any) -> str | None:
        """Return the name of a fitted liquid that is in no database, if `fluid` is that or None."""

    @property
    def mixture_range(self) -> Fitted | None:
        """The range and the interval of a binary's fit."""


@dataclass(frozen=True)
class Request:
    """The keywords of `liquid`; `keywords` holds the constants and options that were given."""

    method: Any
    rule: str | None
    constant: float | None
    pressure_method: Any
    fits: UsersFits
    keywords: dict[str, Any]


@dataclass
class _Entry:
    """A component as the user listed it, with its model if the user gave one."""

    compound: Compound
    amount: Values
    model: PureModel | None = None


def _pure(compound: Compound, method: Any, request: Request, given: dict[str, Any]) -> PureModel:
    keywords = request.fits.keywords(compound, given)
    if keywords != given:
        compound = build(compound.identity, constants_among(keywords))
    model = PureModel.selected(compound, checked_options(keywords), method, request.pressure_method)
    model.own_values = request.fits.own_values(compound)
    return model


def _single(fluid: Any, request: Request) -> PureModel:
    """Return the model of a single compound."""
    compound = request.fits.resolve(fluid, request.keywords)
    request.fits.check([compound])
    return _pure(compound, per_component(request.method, [compound])[0], request, request.keywords)


def _weighted(amounts: Sequence[Values], weights: Sequence[float]) -> list[Values]:
    """Return the fractions of amounts that are each multiplied by a weight."""
    products = [amount * weight for amount, weight in zip(amounts, weights, strict=True)]
    total = sum(products)
    return [product / total for product in products]


def _mass_per_amount(compound: Compound, basis: str) -> float:
    if basis == "volume":
        return density_at_20C(compound)
    if basis == "mole" and compound.origins.get("MW", NOMINAL) == NOMINAL:
        raise ConductivityError(f'{compound.name} has no molar mass; use the basis "mass".')
    return 1.0 if basis == "mass" else compound.need("MW")


def _is_water(fluid: Any) -> bool:
    if isinstance(fluid, PureModel):
        return fluid.compound.is_water
    try:
        return identify(fluid).cas == WATER
    except ConductivityError:
        return False


def _opened(
    name: Any, basis: str, fits: UsersFits, in_water: bool
) -> list[tuple[Compound, Values]]:
    """Return the compounds of a name, which may be a mixture's, with their shares on a basis."""
    if not fits.own_name(name) and (inner := blend(name)):
        inner_basis = inner.basis
        parts = [
            (compound, amount * share)
            for part, amount in inner.fractions.items()
            for compound, share in _opened(part, inner_basis, fits, in_water)
        ]
    else:
        whole, inner_basis = fits.resolve(name, {}), "mass"
        if in_water and whole.doubt == unclear.of_a_concentrate(str(name), whole.identity):
            whole = replace(whole, doubt="")  # The concentrate has its strength.
        # In water, a molten mixture of salts is those salts, dissolved.
        parts = [*listed_mixtures.components_of(whole.name)] if in_water else []
        if not parts:
            return [(whole, 1.0)]
    compounds, amounts = zip(*parts, strict=True)
    per_amount = [_mass_per_amount(c, inner_basis) / _mass_per_amount(c, basis) for c in compounds]
    return list(zip(compounds, _weighted(amounts, per_amount), strict=True))


def _entries(recipe: blends.Recipe, fits: UsersFits) -> list[_Entry]:
    """Return the components, with named blends opened up and equal compounds put together."""
    found: dict[Any, _Entry] = {}
    in_water = any(map(_is_water, recipe.fractions))
    for fluid, amount in recipe.fractions.items():
        if isinstance(fluid, PureModel):
            found[fluid] = _Entry(fluid.compound, amount, fluid)
            continue
        solute = unclear.acid_solute(fluid) if isinstance(fluid, str) else None
        name = solute if solute and in_water else fluid
        for compound, share in _opened(name, recipe.basis, fits, in_water):
            entry = found.setdefault(compound.key, _Entry(compound, 0.0))
            entry.amount = entry.amount + amount * share
    return list(found.values())


def _component(entry: _Entry, method: Any, w: Values, request: Request) -> Component:
    """Return a component, with no pure model if the rule takes it as dissolved or leaves it out."""
    compound = entry.compound
    if entry.model:
        return Component(compound, entry.model.with_correction(request.pressure_method))
    if not compound.kind.mixes:
        return Component(compound, None)
    try:
        return Component(compound, _pure(compound, method, request, {}))
    except ConductivityError:
        if is_covered_only_in_water(compound) or (method is None and greatest(w) <= TRACE):
            return Component(compound, None)
        raise


def _mixture(recipe: blends.Recipe, request: Request) -> Model:
    """Return the model of a mixture, which is a pure one if only one component is present."""
    try:
        listed = _entries(recipe, request.fits)
    except UnknownName as error:
        raise in_a_name(recipe.designation or "", error) from None
    compounds = [entry.compound for entry in listed]
    methods = per_component(request.method, compounds)
    present = [(e, m) for e, m in zip(listed, methods, strict=True) if greatest(e.amount) > 0]
    request.fits.check(compounds if len(present) == 1 else [e.compound for e, _ in present])
    if refused := [name for name in request.keywords if name != "reference"]:
        raise ConductivityError(
            f"{refused[0]}= describes one compound. To give it to a component, use "
            f"liquid(name, {refused[0]}=...) in place of that component's name."
        )
    if len(present) == 1 and isinstance(present[0][0].amount, float):
        entry, method = present[0]
        return entry.model or _pure(entry.compound, method, request, request.keywords)

    compounds = [entry.compound for entry, _ in present]
    masses = [_mass_per_amount(compound, recipe.basis) for compound in compounds]
    ws = _weighted([entry.amount for entry, _ in present], masses)
    if melt := listed_mixtures.find(compounds, ws):
        return _pure(melt, present[0][1], request, request.keywords)
    zs = _weighted(ws, [1.0 / compound.mixing_MW for compound in compounds])
    rule = request.rule or rules.default_rule(compounds)
    if str(request.pressure_method).upper() == "COOLPROP":
        raise ConductivityError("The pressure method COOLPROP is for pure liquids only.")
    components = [
        _component(entry, method, w, request)
        for (entry, method), w in zip(present, ws, strict=True)
    ]
    mixer = rules.mixer(components, rule, request.constant)
    model = MixedModel(mixer, ws, zs, recipe)
    model.fitted = request.fits.mixture_range
    if reference := checked_options(request.keywords).reference:
        model.pass_through(*reference)
    return model


def _typical_with_keywords(fluid: str, recipe: blends.Recipe, request: Request) -> Model:
    """Return the model of a name such as "beer" beside keywords that describe one compound."""
    if not rests_on_gravity(request.keywords):
        is_the_users = describes_a_liquid(request.keywords)
        return _single(fluid, request) if is_the_users else _mixture(recipe, request)
    if request.method is not None:  # The user asks for a method of oils by name.
        return _single(fluid, request)
    unused = f"A gravity describes a petroleum liquid, which {fluid} is not, so it is not used."
    recipe = recipe._replace(caution=f"{unused} {recipe.caution}".strip())
    return _mixture(recipe, replace(request, keywords={}))


def assemble(fluid: Any, basis: Any, request: Request) -> Model:
    """Return the model of a name, of None, or of a dict of names or pure models and fractions."""
    if isinstance(fluid, Mapping):
        return _mixture(blends.recipe(fluid, basis), request)
    if basis is not None:
        blends.checked_basis(basis)
    recipe = None if request.fits.own_name(fluid) else blend(fluid, basis)
    if recipe and recipe.is_typical and request.keywords.keys() - {"reference"}:
        return _typical_with_keywords(fluid, recipe, request)
    return _mixture(recipe, request) if recipe else _single(fluid, request)


def with_own_values(model: Model, given: OwnValues) -> Model:
    """Return a copy of a model with a user's values. Each replaces what a fit has of its property."""
    replaced = {"mu", "nu", *given} if given.keys() & {"mu", "nu"} else given.keys()
    other = copy.copy(model)
    other.own_values = {n: v for n, v in model.own_values.items() if n not in replaced} | dict(
        given
    )
    return other
