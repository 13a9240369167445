"""The curves that thermo lists for a pure liquid. This alone builds thermo's objects for the engine."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from types import FunctionType
from typing import Any, NamedTuple

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.compounds.compound import Compound

_CLASSES = {
    VISCOSITY: ("ViscosityLiquid", ("MW", "Tm", "Tc", "Pc", "omega")),
    DENSITY: ("VolumeLiquid", ("MW", "Tc", "Pc", "omega")),
    HEAT_CAPACITY: ("HeatCapacityLiquid", ("MW",)),
}
"""Each property's class in thermo, and the constants that it takes."""


class ThermosCurve(NamedTuple):
    """One of thermo's methods. Its function takes one float, and extrapolates as thermo does."""

    function: Callable[[Any], Any]
    Tmin: float
    Tmax: float


def thermos_curves(compound: Compound, name: str) -> dict[str, ThermosCurve]:
    """Return thermo's methods for one property of a compound, the one that it prefers first.

    The values are by mass, and not by mole as thermo has them. CoolProp's method is left out, so
    that no number depends on whether that is installed.
    """
    values = tuple((constant, getattr(compound, constant)) for constant in _CLASSES[name][1])
    return _fetched(name, compound.cas, values)


def _without_coolprop(stock: Any, **keywords: Any) -> Any:
    """Return one of thermo's objects, built as it is where CoolProp is not installed.

    To list its methods thermo would import CoolProp, which takes seconds. So this object alone gets
    copies of the functions that list them, which are told that there is none.
    """
    obj = stock.__new__(stock)
    for name, function in vars(stock).items():
        if name.startswith("load_all_methods"):
            names = function.__globals__ | {"has_CoolProp": lambda: False}
            copy = FunctionType(
                function.__code__, names, name, function.__defaults__, function.__closure__
            )
            setattr(obj, name, partial(copy, obj))
    obj.__init__(**keywords)
    return obj


@lru_cache(maxsize=1024)
def _fetched(name: str, cas: str, constants: Any) -> dict[str, ThermosCurve]:
    import thermo

    given = dict(constants)
    build = cache(
        partial(_without_coolprop, getattr(thermo, _CLASSES[name][0]), CASRN=cas, **given)
    )

    def value(method: str, T: float) -> Any:
        found = build(method=method).T_dependent_property(T)
        if not found or name == VISCOSITY:
            return found
        kilograms = 1e-3 * given["MW"]
        return kilograms / found if name == DENSITY else found / kilograms

    obj = build()
    ranked = dict.fromkeys([obj.method, *obj.ranked_methods, *sorted(obj.all_methods)])
    return {
        method: ThermosCurve(partial(value, method), *obj.T_limits[method])
        for method in ranked
        if method in obj.all_methods and method in obj.T_limits and method != "COOLPROP"
    }
