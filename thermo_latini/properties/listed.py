"""The curves that thermo lists for a pure liquid. This alone builds thermo's objects for the engine."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from thermo_latini.compounds.answers import VISCOSITY
from thermo_latini.compounds.compound import Compound

_CLASSES = {VISCOSITY: ("ViscosityLiquid", ("MW", "Tm", "Tc", "Pc", "omega"))}
"""Each property's class in thermo, and the constants that it takes."""


class ThermosCurve(NamedTuple):
    """One of thermo's methods. Its function takes one float, and extrapolates as thermo does."""

    function: Callable[[float], float | None]
    Tmin: float
    Tmax: float


def thermos_curves(compound: Compound, name: str) -> dict[str, ThermosCurve]:
    """Return thermo's methods for one property of a compound, the one that it prefers first.

    CoolProp's is left out, so that no number depends on whether that is installed.
    """
    class_name, constants = _CLASSES[name]
    values = tuple((constant, getattr(compound, constant)) for constant in constants)
    return _fetched(class_name, compound.cas, values)


@lru_cache(maxsize=1024)
def _fetched(class_name: str, cas: str, constants: Any) -> dict[str, ThermosCurve]:
    import thermo

    build = cache(partial(getattr(thermo, class_name), CASRN=cas, **dict(constants)))

    def value(method: str, T: float) -> Any:
        return build(method=method).T_dependent_property(T)

    obj = build()
    ranked = dict.fromkeys([obj.method, *obj.ranked_methods, *sorted(obj.all_methods)])
    return {
        method: ThermosCurve(partial(value, method), *obj.T_limits[method])
        for method in ranked
        if method in obj.all_methods and method != "COOLPROP"
    }
