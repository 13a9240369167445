"""thermo's package of property objects, whose subsets keep what `attach` gave it."""

from typing import Any

import thermo
from thermo.serialize import object_lookups

from thermo_latini.adapter import drafts, mixture, viscosity_gas, viscosity_mixture, viscous

Stock = thermo.PropertyCorrelationsPackage


class PropertyCorrelationsPackage(Stock):  # type: ignore[valid-type, misc]
    """What an attached package becomes.

    thermo gives a subset, or a sum of packages, the same pure objects but new mixture objects of its
    own. Those would mix our pure values by other rules, and so give other numbers than the whole.
    """

    __module__ = "thermo_latini"  # Stored objects name the class, wherever this file moves.
    __full_path__ = "thermo_latini.PropertyCorrelationsPackage"

    def subset(self, idxs: Any) -> Any:
        """Return the package of some components, as in thermo, with the same rules as the whole."""
        return _following(super().subset(idxs), [self])

    def __add__(self, other: Any) -> Any:
        return _following(super().__add__(other), [other, self])

    def __radd__(self, other: Any) -> Any:
        if not isinstance(other, Stock):
            return NotImplemented
        return _following(Stock.__add__(other, self), [self])


object_lookups[PropertyCorrelationsPackage.__full_path__] = PropertyCorrelationsPackage


def adopt(holder: Any) -> None:
    """Make one of thermo's own packages one of ours."""
    if type(holder) is Stock:
        holder.__class__ = PropertyCorrelationsPackage


def _follow_conductivity(obj: Any, parent: Any) -> None:
    if type(obj) is mixture.Stock:
        obj.__class__ = mixture.ThermalConductivityLiquidMixture
        mixture.extend(obj)
        mixture.select(obj, None, None)
    obj.latini["constants"] = parent.latini["constants"] | obj.latini["constants"]
    # A rule that was selected by name has no fallback.
    if (
        obj.latini["fallback"]
        and not parent.latini["fallback"]
        and parent.method in obj.all_methods
    ):
        obj.method = parent.method


def _follow_viscosity(package: Any, parent: Any) -> None:
    liquid, gas = package.ViscosityLiquidMixture, package.ViscosityGasMixture
    if type(gas) is viscosity_gas.StockMixture:
        drafts.commit(gas, viscosity_gas.mixture_copy(gas))
    if (
        parent.ViscosityGasMixture is not None
        and parent.ViscosityGasMixture.method in gas.all_methods
    ):
        gas.method = parent.ViscosityGasMixture.method
    for change in viscous.with_dilute_gases(package, {}):
        drafts.commit(*change)
    if type(liquid) is viscosity_mixture.Stock:
        liquid.__class__, liquid.as_gas = viscosity_mixture.ViscosityLiquidMixture, gas
        viscosity_mixture.extend(liquid)
    viscosity_mixture.follow(liquid, parent.ViscosityLiquidMixture)


def _following(package: Any, parents: list[Any]) -> Any:
    """Return a new package with the rules, and the user's choices, of those that it came from."""
    adopt(package)
    for parent in parents:
        of_parent, obj = (p.ThermalConductivityLiquidMixture for p in (parent, package))
        if obj is not None and isinstance(of_parent, mixture.ThermalConductivityLiquidMixture):
            _follow_conductivity(obj, of_parent)
            obj.correct_pressure_pure = of_parent.correct_pressure_pure
        of_parent, obj = (p.ViscosityLiquidMixture for p in (parent, package))
        if obj is not None and isinstance(of_parent, viscosity_mixture.ViscosityLiquidMixture):
            _follow_viscosity(package, parent)
            obj.correct_pressure_pure = of_parent.correct_pressure_pure
    return package
