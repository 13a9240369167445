"""One of the engine's liquids as the composition, and then the `Mixture`, that thermo needs."""

import math
from typing import Any

import thermo

from thermo_latini.adapter.attach import Selection, apply, take_as_liquid
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.constants import GIVEN
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids import listed_mixtures, rules
from thermo_latini.liquids.mixed import MixedModel
from thermo_latini.liquids.mixer import Component
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods.solutes import is_dissolved
from thermo_latini.properties.doubts import MINOR_SHARE

SAME_WITHIN = 0.005
"""How far, as a share, the k of the `Mixture` may be from that of the liquid that it stands for."""
_ADVICE = (
    "Take k from this package, and the density, heat capacity and viscosity from CoolProp or from "
    "the maker's datasheet. `thermo-latini fluids INCOMP` lists CoolProp's oils, brines and melts."
)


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
        mixture = thermo.Mixture(list(fractions), ws=list(map(float, fractions.values())), T=T, P=P)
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
    selection = Selection(kept=methods, viscosity=True)
    if isinstance(model, MixedModel):
        constant = model.mixer.constant
        is_default = model.method == rules.default_rule(model.mixer.compounds) and constant is None
        selection = selection._replace(
            mixing=None if is_default else model.method, mixing_constant=constant
        )
    apply(mixture, selection, {})


def _doubts_of_heat_capacity(mixture: Any, compounds: list[Compound]) -> list[str]:
    """Return a warning if thermo's heat capacity and density rest on those of a solid or a melt."""
    if mixture.HeatCapacityLiquidMixture.method == thermo.heat_capacity.LALIBERTE:
        return []
    names = [
        compound.name
        for compound, w in zip(compounds, mixture.ws, strict=True)
        if w > MINOR_SHARE and is_dissolved(compound)
    ]
    if not names:
        return []
    return [
        f"thermo's heat capacity and density of a liquid with {' and '.join(names)} are not checked, "
        f"and the Prandtl number may be far off. {_ADVICE}"
    ]


def to_thermo(model: Model, T: float, P: float, k: float) -> Any:
    """Return a liquid as an attached `thermo.Mixture`, whose conductivity there must be `k`."""
    parts = _parts(model)
    if isinstance(model, PureModel) and len(parts) > 1:
        reason = "its heat capacity of a mixture of melts is far off, by 35% for solar salt"
        raise _cannot_represent(model.name, reason)
    mixture = _built(model, T, P)
    _attach(mixture, model)
    if not (mixture.Cpl and mixture.mul):
        lacking = "viscosity" if mixture.Cpl else "heat capacity"
        raise _cannot_represent(model.name, f"it has no {lacking} of that liquid")
    if not math.isclose(mixture.kl or 0.0, k, rel_tol=SAME_WITHIN):
        raise ConductivityError(
            f"thermo's objects cannot hold what you gave for {model.name}, such as a reference of the "
            "whole mixture, so their k would differ. Leave that out, or work out the Prandtl number "
            "from this liquid's k and the Cpl and mul of the liquid without it."
        )
    compounds = {compound.cas: compound for (compound, _), _ in parts}
    for doubt in _doubts_of_heat_capacity(mixture, list(compounds.values())):
        warn(doubt)
    return mixture
