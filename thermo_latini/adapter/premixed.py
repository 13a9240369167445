"""A mixture with a name, such as R410A or seawater, that one of thermo's pure objects stands for."""

from functools import lru_cache
from typing import Any

from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.equations.values import Values
from thermo_latini.fitting.saved import Fits
from thermo_latini.kinds.registry import build
from thermo_latini.liquids.assembly import Request, assemble
from thermo_latini.liquids.mixed import MixedModel
from thermo_latini.liquids.model import Model
from thermo_latini.methods.curve import Curve
from thermo_latini.names.mixtures import blend
from thermo_latini.properties.liquid import LiquidProperties
from thermo_latini.properties.model import PropertyModel

METHOD = "NAMED_MIXTURE"
"""The name under which such an object offers what `conductivity` gives."""


@lru_cache(maxsize=256)
def _model(fluid: str, reference: Any, pressure_method: str | None) -> Model:
    keywords = {"reference": reference} if reference else {}
    return assemble(fluid, None, Request(None, None, None, pressure_method, Fits(None), keywords))


def model(fluid: str, reference: Any = None, pressure_method: str | None = None) -> Model:
    """Return the engine's model of a name."""
    return _model(fluid, tuple(reference) if reference else None, pressure_method)


def mixture(fluid: Any) -> MixedModel | None:
    """Return the engine's model of a name, if that is a mixture's."""
    found = model(fluid) if blend(fluid) else None
    return found if isinstance(found, MixedModel) else None


@lru_cache(maxsize=256)
def properties(fluid: str) -> LiquidProperties:
    """Return what gives the other properties of a name."""
    return PropertyModel(model(fluid)).liquid


def compound(mixed: MixedModel) -> Compound:
    """Return what stands for a mixture where a compound is asked for."""
    mixer = mixed.mixer
    constants: dict[str, Any] = {
        "MW": sum(
            z * component.mixing_MW for z, component in zip(mixed.zs, mixer.compounds, strict=True)
        ),
        "Tc": mixed.Tc,
        "Pc": mixer.critical.pressure(mixer.among_liquids(mixed.zs)),
    }
    origins = dict.fromkeys(constants, "its components")
    return Compound(
        mixed.name, "", "", build(Identity(mixed.name)).kind, None, "other", origins, **constants
    )


def conductivity(T: Values, fluid: str, reference: Any) -> Values:
    """Return k at 1 atm or at the bubble point."""
    return model(fluid, reference).k(T)


def curve(fluid: str, reference: Any) -> Curve:
    """Return the mixture's k(T) as a method of the object."""
    parameters = {"fluid": fluid, "reference": list(reference) if reference else None}
    Tmin, Tmax = model(fluid, reference).limits
    return Curve(METHOD, conductivity, parameters, float(Tmin), float(Tmax))
