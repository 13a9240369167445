"""What our thermo objects keep of a compound: plain data that JSON, pickle and hash all take."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from thermo_latini.adapter import premixed
from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.equations.values import Values
from thermo_latini.errors import unknown_format
from thermo_latini.kinds.registry import compound_as_data
from thermo_latini.methods import curve as curves
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.estimators import ESTIMATORS
from thermo_latini.methods.handbooks import continued, interpolated

VERSION = 2
EQUATIONS: dict[str, Callable[..., Values]] = {
    **curves.EQUATIONS,
    **{estimator.name: estimator.function for estimator in ESTIMATORS},
    "interpolated": interpolated,
    "named mixture": premixed.conductivity,
}
"""The equations that stored objects name. No name may change, nor any parameter's."""
_EQUATION_NAMES = {equation: name for name, equation in EQUATIONS.items()}
_FITTED = ("polynomial", "Mehmadi_Kartalaie", "interpolated")
"""The equations that may do anything outside their range, and are continued there by another."""
_OF_THE_NAME = set(Identity._fields) - {"name", "cas", "smiles"}


def migrated(stored: dict[str, Any], added: dict[str, Any]) -> dict[str, Any]:
    """Return an object's `latini` entry in today's format; `added` is what version 1 lacks."""
    if stored["version"] not in (1, VERSION):
        raise unknown_format("The stored object", stored["version"], VERSION)
    return added | stored | {"version": VERSION}


def store_compound(compound: Compound) -> dict[str, Any]:
    """Return a compound as plain data, without what was said of the name that it was found by."""
    stored = compound_as_data(compound)
    return {name: value for name, value in stored.items() if name not in _OF_THE_NAME}


def can_store(curve: Curve) -> bool:
    """Return whether a curve's equation has a name, by which a stored object can hold it."""
    return curve.equation in _EQUATION_NAMES


def store_curve(curve: Curve) -> dict[str, Any]:
    """Return a curve's equation as plain data, so that later tables do not change a stored object."""
    return {
        "equation": _EQUATION_NAMES[curve.equation],
        "parameters": curve.parameters,
        "scale": curve.scale,
        "cautions": list(curve.cautions),
    }


def load_curve(name: str, stored: dict[str, Any], limits: Any, compound: Compound) -> Curve:
    """Return the curve that `store_curve` made `stored` from, which holds between `limits`."""
    equation, cautions = EQUATIONS[stored["equation"]], tuple(stored["cautions"])
    curve = Curve(
        name,
        equation,
        stored["parameters"],
        limits[0],
        limits[1],
        cautions=cautions,
        scale=stored["scale"],
    )
    fitted = stored["equation"] in _FITTED and name != "KDB_POLYNOMIAL"
    if stored["equation"] == "power series":
        return replace(curve, has_tangents=True)
    return continued(curve, compound) if fitted else curve
