"""A liquid as plain data, which names no class of the engine, and the way back.

The data say which compounds, methods and options were chosen. The curves are built anew from
those, so a liquid that is opened in a later release has that release's corrections.
"""

from typing import Any

from thermo_latini.kinds.registry import compound_as_data, compound_from_data
from thermo_latini.liquids import rules
from thermo_latini.liquids.mixed import Fitted, MixedModel
from thermo_latini.liquids.mixer import Component
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods.options import Options
from thermo_latini.methods.pressure import CORRECTIONS
from thermo_latini.methods.registry import METHODS
from thermo_latini.names.blends import Recipe


def as_data(model: Model) -> dict[str, Any]:
    """Return a pure liquid or a mixture as plain data."""
    own = {"own_values": dict(model.own_values)} if model.own_values else {}
    return _of_conductivity(model) | own


def _of_conductivity(model: Model) -> dict[str, Any]:
    if isinstance(model, PureModel):
        return {
            "compound": compound_as_data(model.compound),
            "options": model.options.given,
            "method": model.method,
            "pressure_method": model.pressure_method,
            "by_default": model.by_default,
        }
    assert isinstance(model, MixedModel)
    return {
        "components": [
            as_data(pure) if pure else {"compound": compound_as_data(compound)}
            for compound, pure in model.mixer.components
        ],
        "mixing": model.method,
        "mixing_constant": model.mixer.constant,
        "ws": list(model.ws),
        "zs": list(model.zs),
        "recipe": model.recipe._replace(fractions={})._asdict(),
        "scale": model.scale,
        "anchor": model.anchor,
        "fitted": tuple(model.fitted) if model.fitted else None,
    }


def _pure(stored: dict[str, Any]) -> PureModel:
    compound, options = compound_from_data(stored["compound"]), Options(**stored["options"])
    curve = METHODS[stored["method"]].curve(compound, options)
    correction = CORRECTIONS[stored["pressure_method"]]
    model = PureModel(compound, options, curve, correction, stored["by_default"])
    model.own_values = stored.get("own_values", {})
    return model


def from_data(stored: dict[str, Any]) -> Model:
    """Return the liquid that `as_data` made `stored` from."""
    if "components" not in stored:
        return _pure(stored)
    components = [
        Component(
            compound_from_data(component["compound"]),
            _pure(component) if "method" in component else None,
        )
        for component in stored["components"]
    ]
    mixer = rules.mixer(components, stored["mixing"], stored["mixing_constant"])
    model = MixedModel(mixer, stored["ws"], stored["zs"], Recipe(**stored["recipe"]))
    model.scale, model.anchor = stored["scale"], stored["anchor"]
    model.fitted = Fitted(*stored["fitted"]) if stored["fitted"] else None
    model.own_values = stored.get("own_values", {})
    return model
