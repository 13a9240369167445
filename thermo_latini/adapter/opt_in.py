"""The explicit opt-in: thermo builds our objects wherever it would build its own."""

import threading
from collections.abc import Callable
from typing import Any

import thermo

from thermo_latini.adapter import mixture, translation
from thermo_latini.adapter.attach import attach
from thermo_latini.errors import ConductivityError, choose, warn
from thermo_latini.liquids.rules import MIXERS
from thermo_latini.methods.pressure import CORRECTIONS
from thermo_latini.methods.registry import METHODS

_PURE, _MIXTURE = "ThermalConductivityLiquid", "ThermalConductivityLiquidMixture"
_PLACES = (
    (thermo.chemical, _PURE),
    (thermo.chemical_package, _PURE),
    (thermo.mixture, _MIXTURE),
    (thermo.chemical_package, _MIXTURE),
)


def _builder(stock: type, **selection: Any) -> Callable[..., Any]:
    def build(*args: Any, **kwargs: Any) -> Any:
        if stock is mixture.Stock:
            kwargs["correct_pressure_pure"] = True
        obj = stock(*args, **kwargs)
        # thermo is building a whole flowsheet object, which must not fail over one property.
        try:
            return attach(obj, **selection)
        except ConductivityError as error:
            try:
                attach(obj)
                instead = "The best choice"
            except ConductivityError:
                instead = "thermo's own choice"
            warn(f"{error} {instead} is used instead.")
        return obj

    return build


_THERMOS = {_PURE: translation.Stock, _MIXTURE: mixture.Stock}
_lock = threading.Lock()
_active: list["_Enabled"] = []


def _install() -> None:
    """Put the builders of the latest `enable` that still holds into thermo, or else its own."""
    builders = _active[-1].builders if _active else _THERMOS
    for module, name in _PLACES:
        setattr(module, name, builders[name])


class _Enabled:
    """What `enable` returns. Leaving its `with` block ends it, and no other."""

    def __init__(self, builders: dict[str, Any]) -> None:
        self.builders = builders

    def __enter__(self) -> None:
        return None

    def __exit__(self, *error: object) -> None:
        with _lock:
            if self in _active:
                _active.remove(self)
            _install()


def enable(
    method: str | None = None, mixing: str | None = None, *, pressure_method: str | None = None
) -> _Enabled:
    """Attach to every liquid conductivity object that thermo builds from now on, in all threads.

    This reaches those that thermo builds by itself, as when streams are added or a package is
    subset. It lasts until `disable`, or in a `with` statement until the block ends. Where the
    selection does not apply, the best choice is used, with a warning.

    Examples
    --------
    >>> import thermo
    >>> with enable(method="LATINI"):
    ...     thermo.Chemical("toluene").ThermalConductivityLiquid.method
    'LATINI'
    """
    for kind, name, names in (
        ("method", method, METHODS),
        ("mixing rule", mixing, MIXERS),
        ("pressure method", pressure_method, CORRECTIONS),
    ):
        if name is not None:
            choose(kind, name, names)
    builders = {
        _PURE: _builder(translation.Stock, method=method, pressure_method=pressure_method),
        _MIXTURE: _builder(mixture.Stock, mixing=mixing),
    }
    with _lock:
        _active.append(_Enabled(builders))
        _install()
        return _active[-1]


def disable() -> None:
    """End every `enable`. Objects that were built meanwhile stay as they are."""
    with _lock:
        _active.clear()
        _install()
