"""thermo's pure property objects as the engine's models."""

import math
from dataclasses import replace
from typing import Any

import thermo

from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods import pressure, registry
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options
from thermo_latini.methods.registry import METHODS

Stock = thermo.thermal_conductivity.ThermalConductivityLiquid
ADDED = {method.name: method for method in registry.ADDED}


def _asked(T: float, obj: Any) -> float:
    k = obj.T_dependent_property(T)
    if k is None:
        raise ConductivityError(f"thermo's object of {obj.CASRN or 'a component'} has no value.")
    return float(k)


def thermos_curve(obj: Any) -> Curve:
    """Return a curve that asks the object itself, for a method that the engine does not have."""
    return Curve(str(obj.method), _asked, {"obj": obj}, 0.0, math.inf)


class _ThermosCorrection(pressure.Correction):
    """A pressure method that only thermo has: CoolProp's own value, or the user's table."""

    name = "thermo's"
    corresponding = False
    obj: Any

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        return self.obj.TP_or_T_dependent_property(T, P) / _asked(float(T), self.obj)


def is_taken_over(obj: Any, method: str) -> bool:
    """Return whether the user gave a function or data of theirs the name of one of our methods."""
    return method in ADDED and (
        method in obj.local_methods or method in obj.tabular_data or method in obj.correlations
    )


def engines_curve(obj: Any, method: str, compound: Compound) -> Curve | None:
    """Return the engine's curve for one of thermo's methods, unless the object has its own data."""
    if method not in METHODS or method in obj.local_methods or is_taken_over(obj, method):
        return None
    try:
        curve = METHODS[method].curve(compound, Options())
    except NotApplicable:
        return None
    if method in obj.correlations or method in obj.tabular_data:
        T = 0.5 * (curve.Tmin + curve.Tmax)
        if not math.isclose(Stock.calculate(obj, T, method), curve(T), rel_tol=1e-6):
            return None
    if "Hfus" in curve.parameters and obj.Hfus:
        return replace(curve, parameters=curve.parameters | {"Hfus": obj.Hfus})
    return curve


def engines_correction(method_P: Any) -> type[pressure.Correction] | None:
    """Return the engine's correction for a pressure method, unless thermo evaluates that itself."""
    return None if method_P == "COOLPROP" else pressure.CORRECTIONS.get(method_P)


def pure_model(
    obj: Any, compound: Compound, curve: Curve | None, method_P: Any, by_default: bool = False
) -> PureModel:
    """Return an object's model; what the engine lacks, a curve or a correction, is asked of it."""
    correction = engines_correction(method_P)
    if correction is None or not correction.covers(compound):
        correction = _ThermosCorrection
    model = PureModel(
        compound, Options(), curve or thermos_curve(obj), correction, by_default and bool(curve)
    )
    if isinstance(model.correction, _ThermosCorrection):
        model.correction.obj = obj
    return model
