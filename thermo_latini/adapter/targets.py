"""What a target of `attach` holds: its property objects, its components and its state."""

from typing import Any, NamedTuple

import thermo

from thermo_latini.adapter import mixture, translation
from thermo_latini.errors import ConductivityError

CONDUCTIVITY, VISCOSITY = "ThermalConductivityLiquid", "ViscosityLiquid"
GAS_CONDUCTIVITY, GAS_VISCOSITY = "ThermalConductivityGas", "ViscosityGas"
"""The names of thermo's pure property objects."""


class Held(NamedTuple):
    """One property's pure objects, and the object that mixes them if there is one."""

    pures: list[Any]
    mixed: Any = None


class Contents(NamedTuple):
    """The parts of a target.

    Attributes
    ----------
    conductivity : Held
        The objects of liquid conductivity
    holder : object or None
        The `Chemical`, `Mixture` or package; None for a property object that stands alone
    phases : tuple
        The states and phases that cache their values
    T, zs : optional
        The temperature, and the composition of the liquid; a package has none, as it serves all states
    """

    conductivity: Held
    holder: Any = None
    phases: tuple[Any, ...] = ()
    T: float | None = None
    zs: list[float] | None = None

    @property
    def constants(self) -> Any:
        """The constants of a package."""
        is_package = isinstance(self.holder, thermo.PropertyCorrelationsPackage)
        return self.holder.constants if is_package else None

    def listed(self, name: str) -> list[Any]:
        """Return a constant of each component, such as "name" or "Tb"."""
        if isinstance(self.holder, thermo.Chemical):
            return [getattr(self.holder, name)]
        values = getattr(self.constants or self.holder, f"{name}s", None)
        return list(values or [None] * len(self.conductivity.pures))


def held_by(holder: Any, name: str) -> Held:
    """Return the objects of one property in a `Chemical`, a `Mixture` or a package."""
    if isinstance(holder, thermo.Chemical):
        return Held([getattr(holder, name)])
    plural = f"{name}es" if name.endswith("s") else f"{name}s"
    pures = getattr(holder, plural, None) or ()
    return Held(list(pures), getattr(holder, f"{name}Mixture", None))


def unwrapped(target: Any) -> Any:
    """Return the object that one of `thermo.units` wraps, and any other as it is."""
    with_units = any(cls.__name__ == "UnitAwareClass" for cls in type(target).__mro__)
    return target.wrapped if with_units else target


def _of_holder(holder: Any) -> Contents:
    held = held_by(holder, CONDUCTIVITY)
    if held.mixed is not None:  # One that the user built may hold other objects than its package.
        held = held._replace(pures=list(held.mixed.ThermalConductivityLiquids))
    T = getattr(holder, "T", None)  # A `Stream` that `enable` attaches to may have no state yet.
    if isinstance(holder, thermo.Chemical):
        return Contents(held, holder, T=T, zs=[1.0])
    if isinstance(holder, thermo.Mixture):
        # Where thermo's flash found no liquid, or gave up, the liquid may be the whole.
        return Contents(held, holder, T=T, zs=getattr(holder, "xs", None) or holder.zs)
    return Contents(held, holder)


def contents_of(target: Any) -> Contents:
    """Return the parts of a target, or raise if it is none."""
    if isinstance(target, translation.Stock):
        return Contents(Held([target]))
    if isinstance(target, mixture.Stock):
        return Contents(Held(list(target.ThermalConductivityLiquids), target))
    if isinstance(target, thermo.Chemical | thermo.Mixture | thermo.PropertyCorrelationsPackage):
        return _of_holder(target)
    if isinstance(getattr(target, "correlations", None), thermo.PropertyCorrelationsPackage):
        bulks = (getattr(target, name, None) for name in ("bulk", "liquid_bulk"))
        phases = (target, *getattr(target, "phases", ()), *bulks)
        return _of_holder(target.correlations)._replace(phases=phases)
    library = type(target).__module__.partition(".")[0]
    if library in ("biosteam", "thermosteam"):
        raise ConductivityError(
            f"This {type(target).__name__} is BioSTEAM's (from {library}), and not thermo's, though "
            "their classes share names. Take k from `thermo_latini.liquid(name)`, or attach to a "
            "thermo.Chemical or thermo.Mixture of the same compounds."
        )
    raise ConductivityError(
        f"Cannot attach to a {type(target).__name__}. Give one of thermo's liquid conductivity "
        "objects, or a Chemical, Mixture, Stream, PropertyCorrelationsPackage, flasher or its result."
    )
