"""The `Mixture` of `to_thermo`, and the objects that give it the engine's properties."""

from typing import Any

import thermo
from chemicals.utils import mixing_simple

from thermo_latini.adapter import drafts
from thermo_latini.adapter.attach import take_as_liquid
from thermo_latini.adapter.bases import OurMixture
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.errors import unknown_format, warn
from thermo_latini.liquids import stored
from thermo_latini.liquids.model import Model
from thermo_latini.properties.model import PropertyModel

METHOD = "THERMO_LATINI"
"""The name under which these objects offer what `properties` gives."""
VERSION = 1


def entry_of(model: Model) -> dict[str, Any]:
    """Return the plain data that an object keeps of a whole liquid."""
    return {"version": VERSION, "liquid": stored.as_data(model)}


def model_in(entry: dict[str, Any]) -> PropertyModel:
    """Return the liquid that `entry_of` stored."""
    if entry["version"] > VERSION:
        raise unknown_format("The stored liquid", entry["version"], VERSION)
    return PropertyModel(stored.from_data(entry["liquid"]))


class _OfWholeLiquid(OurMixture):
    """One of thermo's mixture objects, with one more method. thermo's own can still be selected."""

    derived = ("_model", "_told")
    of: str
    """Which property it gives."""
    method: str
    CASs: list[str]
    MWs: list[float]

    def _derive(self) -> None:
        self._model = model_in(self.latini)
        self._told: set[str] = set()

    def _liquid(self, zs: Any, ws: Any) -> Any:
        """Return the engine's liquid at thermo's fractions, which has one for each CAS number."""
        compounds, own_ws, _ = self._model.conductivity.parts
        places = [self.CASs.index(compound.cas) for compound in compounds]
        if all(abs(ws[place] - w) < 1e-12 for place, w in zip(places, own_ws, strict=True)):
            return self._model.liquid
        shared = ([float(xs[i]) / places.count(i) for i in places] for xs in (ws, zs))
        return self._model.of_fractions(*shared)

    def test_method_validity(self, T: float, P: float, zs: Any, ws: Any, method: str) -> bool:
        """Return whether a method applies."""
        return method == METHOD or bool(super().test_method_validity(T, P, zs, ws, method))  # type: ignore[misc]

    def calculate(self, T: float, P: float, zs: Any, ws: Any, method: str) -> Any:
        """Return the property by one method, in thermo's molar units."""
        if method != METHOD:
            return super().calculate(T, P, zs, ws, method)  # type: ignore[misc]
        value = self._liquid(zs, ws).value(self.of, float(T), None if P is None else float(P))
        kilograms = 1e-3 * mixing_simple(zs, self.MWs)
        if self.of == DENSITY:
            return kilograms / value
        return kilograms * value if self.of == HEAT_CAPACITY else value

    def mixture_property(self, T: float, P: float, zs: Any = None, ws: Any = None) -> Any:
        """Return the property by the selected method. Each doubt is warned of once."""
        if self.method == METHOD:
            for remark in self._model.remarks_of(self.of, float(T), P):
                if remark.where and remark.text not in self._told:
                    self._told.add(str(remark.text))
                    warn(str(remark.text))
        return super().mixture_property(T, P, zs, ws)


class DensityOfLiquid(_OfWholeLiquid, thermo.VolumeLiquidMixture):
    """The molar volume that follows from the density of `properties`."""

    __module__, of = "thermo_latini", DENSITY


class HeatCapacityOfLiquid(_OfWholeLiquid, thermo.HeatCapacityLiquidMixture):
    """The heat capacity of `properties`."""

    __module__, of = "thermo_latini", HEAT_CAPACITY


class ViscosityOfLiquid(_OfWholeLiquid, thermo.ViscosityLiquidMixture):
    """The viscosity of `properties`, for a liquid that has the user's own values of it."""

    __module__, of = "thermo_latini", VISCOSITY


_CLASSES = {
    DENSITY: ("VolumeLiquidMixture", DensityOfLiquid),
    HEAT_CAPACITY: ("HeatCapacityLiquidMixture", HeatCapacityOfLiquid),
    VISCOSITY: ("ViscosityLiquidMixture", ViscosityOfLiquid),
}


def replace_object(mixture: Any, name: str, model: Model) -> None:
    """Make one property of a mixture the engine's."""
    attribute, cls = _CLASSES[name]
    obj = drafts.clone(getattr(mixture, attribute), cls)
    obj.latini = entry_of(model)
    obj._derive()
    obj.all_methods = {*obj.all_methods, METHOD}
    obj.method = METHOD
    setattr(mixture, attribute, obj)


class LiquidMixture(thermo.Mixture):
    """A `Mixture` that is all liquid at any state, unless it is flashed to a vapour fraction."""

    __module__ = "thermo_latini"

    def flash_caloric(
        self, T: Any = None, P: Any = None, VF: Any = None, *args: Any, **more: Any
    ) -> None:
        """Move it to another state, as thermo does."""
        super().flash_caloric(T, P, VF, *args, **more)
        if VF is None:
            take_as_liquid(self)
            self.phase = "l"
