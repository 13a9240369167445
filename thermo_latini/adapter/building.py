"""One of the engine's liquids as the composition, and then the `Mixture`, that thermo needs."""

import math
from typing import Any

from thermo_latini.adapter import whole_liquid
from thermo_latini.adapter.attach import Selection, apply, take_as_liquid
from thermo_latini.adapter.whole_liquid import LiquidMixture
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.compounds.constants import GIVEN
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids import listed_mixtures, rules
from thermo_latini.liquids.mixed import MixedModel
from thermo_latini.liquids.mixer import Component
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.pure import PureModel
from thermo_latini.properties.model import PropertyModel

SAME_WITHIN = 0.005
"""How far, as a share, the k of the `Mixture` may be from that of the liquid that it stands for."""
_ADVICE = "Use `to_flasher()` for a stream of thermo's, or `properties` for the numbers alone."


def _cannot_represent(name: str, reason: str) -> ConductivityError:
    return ConductivityError(f"thermo cannot represent {name}: {reason}. {_ADVICE}")


def _parts(model: Model) -> list[tuple[Component, Values]]:
    """Return a liquid's components with their mass fractions; a listed melt is opened up."""
    if isinstance(model, MixedModel):
        return list(zip(model.mixer.components, model.ws, strict=True))
    assert isinstance(model, PureModel)
    salts = listed_mixtures.components_of(model.compound.name)
    return [(Component(salt, None), w) for salt, w in salts] or [
        (Component(model.compound, model), 1.0)
    ]


def composition(model: Model) -> dict[str, Any]:
    """Return the mass fractions by CAS number, or raise if a component has none."""
    found: dict[str, Any] = {}
    for (compound, _), w in _parts(model):
        if not compound.cas:
            subject = "it" if compound.name == model.name else compound.name
            raise _cannot_represent(model.name, f"{subject} has no CAS number")
        found[compound.cas] = found.get(compound.cas, 0.0) + w
    return found


def _built(model: Model, T: float, P: float) -> Any:
    """Return thermo's own mixture of a liquid's components, taken as one liquid phase."""
    fractions = composition(model)
    try:
        mixture = LiquidMixture(list(fractions), ws=list(map(float, fractions.values())), T=T, P=P)
    except (ValueError, TypeError) as error:
        raise _cannot_represent(
            model.name, f"it lacks a component, or a constant of one ({error})"
        ) from None
    if mixture.CASs != list(fractions):
        raise _cannot_represent(model.name, "it takes a component's CAS number for another's")
    take_as_liquid(mixture)
    mixture.phase = "l"
    return mixture


def _users_keywords(pure: PureModel) -> dict[str, Any]:
    """Return the constants and the options that the user gave a compound."""
    compound = pure.compound
    given = [name for name, origin in compound.origins.items() if origin == GIVEN]
    return {name: getattr(compound, name) for name in given} | pure.options.given


def _attach(mixture: Any, model: Model) -> None:
    """Attach to thermo's mixture with the choices that the liquid was made with."""
    pures = {compound.cas: pure for (compound, pure), _ in _parts(model)}
    methods = {}
    for place, obj in enumerate(mixture.ThermalConductivityLiquids):
        if pure := pures[obj.CASRN]:
            methods[place] = None if pure.by_default else pure.method, pure.pressure_method
            if keywords := _users_keywords(pure):
                apply(obj, Selection(viscosity=False), keywords)
                # thermo's own curve is not scaled in place, so a reference selects its scaled twin.
                if obj.method != pure.method and pure.method not in obj.latini["curves"]:
                    methods[place] = None, pure.pressure_method
    selection = Selection(kept=methods, viscosity=True, checks_thermo=False)
    if isinstance(model, MixedModel):
        constant = model.mixer.constant
        is_default = model.method == rules.default_rule(model.mixer.compounds) and constant is None
        selection = selection._replace(
            mixing=None if is_default else model.method, mixing_constant=constant
        )
    apply(mixture, selection, {})


def _give_properties(mixture: Any, model: PropertyModel) -> None:
    """Give a mixture the engine's density and heat capacity, and any viscosity of the user's."""
    liquid = model.conductivity
    names = [DENSITY, HEAT_CAPACITY]
    if any(own.keys() & {"mu", "nu"} for own in (liquid.own_values, *liquid.values_of_parts)):
        names.append(VISCOSITY)
    for name in names:
        if model.liquid.base(name):
            whole_liquid.replace_object(mixture, name, liquid)
        else:
            warn(f"{model.why_unknown(name)} The Mixture has thermo's, which is not checked.")


def to_thermo(properties: PropertyModel, T: float, P: float, k: float) -> Any:
    """Return a liquid as an attached `thermo.Mixture`, whose conductivity there must be `k`."""
    model = properties.conductivity
    if isinstance(model, PureModel) and len(_parts(model)) > 1:
        raise _cannot_represent(model.name, "it takes a mixture of melts for its single salts")
    mixture = _built(model, T, P)
    _attach(mixture, model)
    _give_properties(mixture, properties)
    if not (mixture.Cpl and mixture.mul):
        lacking = "viscosity" if mixture.Cpl else "heat capacity"
        raise _cannot_represent(model.name, f"it has no {lacking} of that liquid")
    _ = mixture.rhol  # For its warnings
    if not math.isclose(mixture.kl or 0.0, k, rel_tol=SAME_WITHIN):
        raise ConductivityError(
            f"thermo's objects cannot hold what you gave for {model.name}, such as a reference of the "
            "whole mixture, so their k would differ. Use `to_flasher()`, which holds all of it."
        )
    return mixture
