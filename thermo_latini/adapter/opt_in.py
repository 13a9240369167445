"""The explicit opt-in: whatever thermo builds is attached to as soon as it is built."""

import functools
import inspect
import threading
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any
from weakref import WeakKeyDictionary

import thermo

from thermo_latini.adapter import choices, drafts, translation
from thermo_latini.adapter.attach import Selection, apply, apply_to_viscosity, checked_switch
from thermo_latini.errors import ConductivityError, choose, warn
from thermo_latini.liquids.rules import MIXERS
from thermo_latini.methods.pressure import CORRECTIONS
from thermo_latini.methods.registry import METHODS

_BUILDERS = (
    (thermo.Chemical, "__init__"),
    (thermo.Chemical, "set_TP_sources"),
    (thermo.Mixture, "__init__"),
    (thermo.Mixture, "set_TP_sources"),
    (thermo.PropertyCorrelationsPackage, "__init__"),
)
"""thermo's own methods that build liquid conductivity objects."""
_PACKAGES = inspect.signature(thermo.PropertyCorrelationsPackage.__init__)
_lock = threading.Lock()
_active: list["_Enabled"] = []
_wrapped: WeakKeyDictionary[Any, Any] = WeakKeyDictionary()
"""What each of our builders took the place of."""
_building: ContextVar[bool] = ContextVar("building", default=False)


def _to_viscosities(package: Any, switch: bool | None, given: dict[str, Any]) -> None:
    """Treat a new package's viscosities as `attach` would. thermo's objects that it was given are copied."""
    for name, mixed, stock in (
        ("ViscosityLiquids", package.ViscosityLiquidMixture, thermo.ViscosityLiquid),
        ("ViscosityGases", package.ViscosityGasMixture, thermo.ViscosityGas),
    ):
        if switch and given.get(name) is not None:
            pures = [drafts.clone(obj, stock) if type(obj) is stock else obj for obj in given[name]]
            for holder in filter(None, (package, mixed)):
                setattr(holder, name, pures)
    apply_to_viscosity(package, switch)


def _to_package(package: Any, selection: Selection, given: dict[str, Any]) -> None:
    """Attach to a new package, and leave the objects that it was `given` as their owner has them."""
    try:
        _to_conductivities(package, selection._replace(viscosity=False), given)
    finally:  # These come second, since the conductivity's objects say what each component is.
        own_mixtures = given.get("ViscosityLiquidMixtureObj") or given.get("ViscosityGasMixtureObj")
        if package.ViscosityLiquids and not own_mixtures:
            _to_viscosities(package, selection.viscosity, given)


def _to_conductivities(package: Any, selection: Selection, given: dict[str, Any]) -> None:
    if given.get("ThermalConductivityLiquidMixtureObj") is not None:
        return
    pures = package.ThermalConductivityLiquids
    if pures and given.get("ThermalConductivityLiquids") is not None:
        kept = {}
        for place, obj in enumerate(pures):
            is_thermos = type(obj) is translation.Stock
            kept[place] = choices.users_selection(obj) if is_thermos else (obj.method, obj.method_P)
        copies = [drafts.clone(obj, type(obj)) for obj in pures]
        _set_pures(package, copies)
        try:
            apply(package, selection._replace(kept=kept), {})
        finally:
            # Those that are ours already stay shared, as thermo shares them.
            pairs = zip(pures, copies, strict=True)
            _set_pures(package, [new if type(new) is not type(old) else old for old, new in pairs])
    elif pures:
        apply(package, selection, {})


def _set_pures(package: Any, pures: list[Any]) -> None:
    package.ThermalConductivityLiquids = pures
    if package.ThermalConductivityLiquidMixture is not None:
        package.ThermalConductivityLiquidMixture.ThermalConductivityLiquids = pures


def _of_thermos(keywords: dict[str, Any]) -> dict[str, Any]:
    """Return those keywords of a package that thermo knows; another's patch may take more."""
    return {name: value for name, value in keywords.items() if name in _PACKAGES.parameters}


def _then_attach(build: Callable[..., None]) -> Callable[..., None]:
    """Return one of thermo's builders, followed by `attach` while any `enable` holds."""

    @functools.wraps(build)
    def builder(self: Any, *args: Any, **kwargs: Any) -> None:
        latest = _active[-1:]
        # The chemicals within a mixture are attached to with the whole.
        if not latest or _building.get():
            build(self, *args, **kwargs)
            return
        selection, token = latest[0].selection, _building.set(True)
        try:
            build(self, *args, **kwargs)
        finally:
            _building.reset(token)
        # thermo is building a whole flowsheet object, which must not fail over one property.
        try:
            if isinstance(self, thermo.PropertyCorrelationsPackage):
                given = _PACKAGES.bind_partial(self, *args, **_of_thermos(kwargs)).arguments
                _to_package(self, selection, given)
            elif vars(self).keys() & {
                "ThermalConductivityLiquid",
                "ThermalConductivityLiquidMixture",
            }:
                apply(self, selection, {})
        except ConductivityError as error:
            warn(f"{error} thermo's own choice is used instead.")

    _wrapped[builder] = build
    return builder


def _install() -> None:
    """Put our builders around whatever thermo has now or, if no `enable` holds, take them off again.

    One of ours that somebody else has wrapped meanwhile stays where it is, and does nothing.
    """
    for cls, name in _BUILDERS:
        current = getattr(cls, name)
        is_ours = inspect.isfunction(current) and current in _wrapped
        if _active and not is_ours:
            setattr(cls, name, _then_attach(current))
        elif is_ours and not _active:
            setattr(cls, name, _wrapped[current])


class _Enabled:
    """What `enable` returns. Leaving its `with` block ends it, and no other."""

    def __init__(self, selection: Selection) -> None:
        self.selection = selection

    def __enter__(self) -> None:
        return None

    def __exit__(self, *error: object) -> None:
        with _lock:
            if self in _active:
                _active.remove(self)
            _install()


def enable(
    method: str | None = None,
    mixing: str | None = None,
    *,
    pressure_method: str | None = None,
    viscosity: bool | None = None,
) -> _Enabled:
    """Attach to every liquid conductivity object that thermo builds from now on, in all threads.

    This reaches those that thermo builds by itself, as when streams are added or a package is
    subset. It lasts until `disable`, or in a `with` statement until the block ends. Where the
    selection does not apply, the best choice is used, with a warning.

    Parameters
    ----------
    method, mixing, pressure_method, viscosity : optional
        As for `attach`

    Returns
    -------
    context manager
        Leaving its `with` block ends this call, and no other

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
    selection = Selection(
        method, mixing, pressure_method, lenient=True, viscosity=checked_switch(viscosity)
    )
    with _lock:
        _active.append(_Enabled(selection))
        _install()
        return _active[-1]


def disable() -> None:
    """End every `enable`. Objects that were built meanwhile stay as they are.

    Returns
    -------
    None

    Examples
    --------
    >>> import thermo
    >>> _ = enable(method="LATINI")
    >>> disable()
    >>> thermo.Chemical("toluene").ThermalConductivityLiquid.method
    'REFPROP_FIT'
    """
    with _lock:
        _active.clear()
        _install()
