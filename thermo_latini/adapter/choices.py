"""Selecting the methods of one of our pure property objects."""

from typing import Any

from thermo_latini.adapter import premixed, state
from thermo_latini.adapter.translation import ADDED, Stock
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, NotApplicable, choose, warn
from thermo_latini.liquids import ranking, selection
from thermo_latini.liquids.compression import correction_for
from thermo_latini.liquids.options import checked_options
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options
from thermo_latini.methods.registry import METHODS

SCALED = "SCALED_TO_REFERENCE"


def default_P(compound: Compound) -> str:
    """Return the pressure method for a user who names none."""
    return correction_for(None, compound).name


def thermos_selection(obj: Any) -> tuple[Any, Any]:
    """Return the method and the pressure method that thermo had selected, or else would."""
    if obj.latini["thermo"]:
        method, method_P = obj.latini["thermo"]
        if method in obj.all_methods:
            return method, method_P
    names = ["Fit 2023", *Stock.ranked_methods]
    return (
        next(
            (name for name in names if name in obj.all_methods - obj.latini["curves"].keys()), None
        ),
        next(name for name in Stock.ranked_methods_P if name in obj.all_methods_P),
    )


def users_selection(obj: Any) -> tuple[Any, Any]:
    """Return the method and the pressure method of one of thermo's own objects, where its user set them."""
    fresh = Stock(obj.CASRN, **{name: getattr(obj, name) for name in Stock.custom_args})
    return (
        None if obj.method == fresh.method else obj.method,
        None if obj.method_P == fresh.method_P else obj.method_P,
    )


def available(obj: Any, compound: Compound, method: Any) -> str:
    """Return the object's method that `method` spells, or raise with the reason why it has none."""
    if isinstance(method, str) and method in obj.all_methods:
        return method
    name = choose("method", method, [*METHODS, *sorted(obj.all_methods)])
    if name in obj.all_methods:
        return name
    options = checked_options(obj.latini["keywords"])
    reason = ranking.survey({name: METHODS[name]}, compound, options)[name]
    if isinstance(reason, Curve) and name in ADDED and not state.can_store(reason):
        raise ConductivityError(
            f"{name} cannot be stored in thermo's objects, since its equation, "
            f"{reason.equation.__name__}, has no name in EQUATIONS in methods/curve.py. Add it there."
        )
    if not isinstance(reason, NotApplicable):
        reason = NotApplicable("thermo's object lacks its constants or data")
    raise selection.refusal(name, compound, reason, obj.valid_methods())


def select(obj: Any, compound: Compound, method: Any, method_P: Any) -> None:
    """Select the named methods; for None, one that the user added or else the best."""
    options = checked_options(obj.latini["keywords"])
    selected = ranking.selected_methods(ADDED, options)
    is_users = obj.method not in (None, SCALED, premixed.METHOD, *METHODS)
    if premixed.METHOD in obj.latini["curves"]:
        name = method or (obj.method if is_users else premixed.METHOD)
    elif method in (None, SCALED) and SCALED in obj.latini["curves"] and not selected:
        name = SCALED
    elif options.reference or selected:
        name = _with_level(obj, compound, options, method)
    elif method is None and not is_users:
        name = _best(obj, compound, options)
    else:
        name = method or obj.method
    obj.method = name
    if method is None:
        obj.latini = obj.latini | {"default": name}
    if method_P is not None:
        _select_P(obj, compound, method_P)
    elif obj.method_P not in obj.tabular_data_P:
        obj.method_P = default_P(compound)


def _with_level(obj: Any, compound: Compound, options: Options, method: Any) -> str:
    """Return one of our methods, since thermo's cannot be scaled to the user's level."""
    if method is not None and choose("method", method, METHODS) not in ADDED:
        raise ConductivityError(
            f"{method} is thermo's own and cannot use the given level; choose from "
            f"{', '.join(obj.latini['curves'])}."
        )
    return selection.select(ADDED, compound, options, method).method


def _best(obj: Any, compound: Compound, options: Options) -> Any:
    methods = {name: method for name, method in METHODS.items() if name in obj.all_methods}
    if curve := ranking.best(methods, compound, options):
        return curve.method
    if obj.method and compound.structure and compound.kind.is_molecular:
        warn(unvalidated(obj, compound))
    return obj.method if obj.method in obj.all_methods else None


def unvalidated(obj: Any, compound: Compound) -> str:
    """Return the warning that an estimator of thermo's stays, though it was not made for the compound."""
    return f"No validated method covers {compound.name}; thermo's {obj.method} stays."


def _select_P(obj: Any, compound: Compound, method_P: Any) -> None:
    name = choose("pressure method", method_P, [*obj.ranked_methods_P, *obj.tabular_data_P])
    if name not in obj.all_methods_P:
        raise ConductivityError(
            f"{name} does not apply to {compound.name}. Pressure methods that do: "
            f"{', '.join(obj.valid_methods_P())}."
        )
    if name == "COOLPROP" and obj.method in obj.latini["curves"]:
        raise ConductivityError(f"thermo's pressure method COOLPROP would bypass {obj.method}.")
    obj.method_P = name
