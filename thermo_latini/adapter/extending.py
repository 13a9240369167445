"""Giving one of our pure property objects its curves, and keeping them in step with its constants."""

import math
from typing import Any

from thermo_latini.adapter import choices, naming, numbers, premixed, state
from thermo_latini.adapter.choices import SCALED
from thermo_latini.adapter.translation import ADDED, is_taken_over
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.kinds.registry import compound_from_data
from thermo_latini.liquids import ranking
from thermo_latini.liquids.options import checked_options, doubts
from thermo_latini.methods import pressure, registry
from thermo_latini.methods.curve import EQUATIONS, Curve
from thermo_latini.methods.handbooks import is_short
from thermo_latini.methods.options import Options
from thermo_latini.methods.registry import METHODS


def _upgraded(obj: Any) -> dict[str, Any]:
    """Return an object's `latini` entry in today's format."""
    # Version 1 always extrapolated in thermo's way, and did not record whether the user had asked
    # for that. It is kept, but for a straight line through a curve too short to have a slope.
    is_line = obj.extrapolation == "linear"
    low, high = obj.T_limits.get(obj.method, (0.0, math.inf))
    too_short = is_line and is_short(low, high, obj.latini["compound"]["Tc"] or 0.0)
    added = {"own_extrapolation": not too_short, "thermo": None, "default": None}
    return state.migrated(obj.latini, added)


def derive(obj: Any) -> None:
    """Build anew all that follows from the object's `latini` entry."""
    obj.latini = _upgraded(obj)
    obj._compound = compound = compound_from_data(obj.latini["compound"])
    obj._curves = {
        name: state.load_curve(name, stored, obj.T_limits[name], compound)
        for name, stored in obj.latini["curves"].items()
    }
    obj._models, obj._thermos = {}, None


def _kept_methods(obj: Any) -> set[str]:
    """Return an object's methods, less those of ours that thermo has come to offer too.

    thermo's version of such a method knows nothing of a reference or a family, so ours replaces it.
    """
    return {name for name in obj.all_methods if name not in ADDED or is_taken_over(obj, name)}


def _curves(compound: Compound, keywords: dict[str, Any], thermos: set[str]) -> dict[str, Curve]:
    """Return the curves that an object gains, which keeps the methods that `thermos` names."""
    options = checked_options(keywords)
    if premixed.mixture(keywords.get("fluid")):
        return {premixed.METHOD: premixed.curve(keywords["fluid"], options.reference)}
    # Without a CAS number or constants of its own, thermo's object lacks some of thermo's methods.
    lacking = {method.name: method for method in registry.THERMOS if method.name not in thermos}
    results = ranking.survey(ADDED, compound, options) | ranking.survey(
        lacking, compound, Options()
    )
    if options.reference:
        # thermo's own fits cannot be scaled in place, so the best of them gets a scaled twin.
        best = ranking.best(METHODS, compound, options)
        if best and best.method not in ADDED and best.equation in EQUATIONS.values():
            results[SCALED] = best
    return {
        name: curve
        for name, curve in results.items()
        # A method of the user's own keeps its name.
        if isinstance(curve, Curve) and name not in thermos
        if state.can_store(curve)
    }


def extend(obj: Any, keywords: dict[str, Any], load_data: bool = True) -> None:
    """Give an object of our class, or give it anew, every method of this package that applies."""
    compound, options = naming.compound_of(obj, keywords, load_data), checked_options(keywords)
    before = vars(obj).get("latini") or {
        "own_extrapolation": obj.extrapolation != "linear",
        "thermo": [obj.method, obj.method_P],
        "default": None,
        "curves": {},
    }
    curves = _curves(compound, keywords, _kept_methods(obj) - before["curves"].keys())
    for name in before["curves"]:
        obj.all_methods.discard(name)
        obj.T_limits.pop(name, None)
    obj.all_methods.update(curves)
    obj.T_limits.update({name: (curve.Tmin, curve.Tmax) for name, curve in curves.items()})
    obj.all_methods_P.update(n for n in pressure.applicable(compound) if n != "COOLPROP")
    obj.ranked_methods = [method.name for method in ranking.ranked(METHODS, compound, options)]
    obj.extrapolation_coeffs = {}
    given = numbers.plain_keywords(keywords) | options.given
    obj.latini = before | {
        "version": state.VERSION,
        "compound": state.store_compound(compound),
        "keywords": {n: list(v) if isinstance(v, tuple) else v for n, v in given.items()},
        "curves": {name: state.store_curve(curve) for name, curve in curves.items()},
    }
    derive(obj)
    for doubt in doubts(compound, options):
        warn(doubt)


def follow_constant(obj: Any, name: str) -> None:
    """Renew an object's methods after the user has set one of its constants."""
    keywords = {
        keyword: value for keyword, value in obj.latini["keywords"].items() if keyword != name
    }
    by_default = obj.method == obj.latini["default"]
    try:
        extend(obj, keywords, bool(obj.latini["compound"]["cas"]))
    except ConductivityError as error:
        # Tb and Tc are set one after the other, and may not belong together in between.
        obj.latini = obj.latini | {"keywords": keywords}
        warn(f"{error} Until then the object keeps its former values.")
        return
    if by_default or obj.method not in obj.all_methods:
        method_P = obj.method_P
        choices.select(obj, obj._compound, None, None)
        obj.method_P = method_P
