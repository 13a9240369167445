"""The explicit opt-in: thermo builds our objects wherever it would build its own."""

from collections.abc import Callable
from typing import Any

import thermo

from thermo_latini.adapter import mixture, pure
from thermo_latini.adapter.attach import attach
from thermo_latini.errors import ConductivityError, choose, warn
from thermo_latini.methods.borrowed import CORRECTIONS, METHODS
from thermo_latini.methods.mixing import NAMES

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


def _install(builders: list[Any]) -> None:
    for (module, name), builder in zip(_PLACES, builders, strict=True):
        setattr(module, name, builder)


class _Enabled:
    """What `enable` returns. Leaving its `with` block restores what held before."""

    def __init__(self) -> None:
        self._before = [getattr(module, name) for module, name in _PLACES]

    def __enter__(self) -> None:
        return None

    def __exit__(self, *error: object) -> None:
        _install(self._before)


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
        ("mixing rule", mixing, NAMES),
        ("pressure method", pressure_method, CORRECTIONS),
    ):
        if name is not None:
            choose(kind, name, names)
    enabled = _Enabled()
    builders = {
        _PURE: _builder(pure.Stock, method=method, pressure_method=pressure_method),
        _MIXTURE: _builder(mixture.Stock, mixing=mixing),
    }
    _install([builders[name] for _, name in _PLACES])
    return enabled


def disable() -> None:
    """End `enable`. Objects that were built meanwhile stay as they are."""
    _install([pure.Stock if name == _PURE else mixture.Stock for _, name in _PLACES])
