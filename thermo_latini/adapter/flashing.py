"""Any liquid as a flasher of thermo's, with one phase of one component."""

from collections.abc import Callable
from typing import Any

import thermo
from thermo.serialize import object_lookups

from thermo_latini.adapter.whole_liquid import entry_of, model_in
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.properties import derived
from thermo_latini.properties.doubts import WORDS
from thermo_latini.properties.model import PropertyModel
from thermo_latini.properties.result import assess

_PRESSURE_STEP = 1e3
"""The step in Pa over which the slope of the volume is taken."""
_STIFFEST = 1e-12
"""The compressibility, in 1/Pa, that stands in for none; thermo divides by it."""
_COLDEST, _HOTTEST = 0.5, 2.0
"""A flash looks for T between these multiples of the ends of the liquid's tested range."""


class LiquidPhase(thermo.phases.Phase):
    """A phase that has the numbers of `properties`, by mole."""

    __module__ = "thermo_latini"
    is_liquid, is_gas, force_phase, vectorized, N = True, False, "l", False, 1
    model_attributes = ("latini",)
    non_json_attributes = [*thermo.phases.Phase.non_json_attributes, "_model"]

    def __init__(self, latini: dict[str, Any], T: float = 298.15, P: float = 1e5) -> None:
        self.latini, self.T, self.P, self.zs = latini, T, P, [1.0]

    @property
    def model(self) -> PropertyModel:
        """The engine's liquid, which is built anew after the phase was stored."""
        if vars(self).get("_model") is None:
            self._model = model_in(self.latini)
        return self._model

    def __getstate__(self) -> tuple[dict[str, Any], dict[str, Any]]:
        slots = (name for cls in type(self).__mro__ for name in getattr(cls, "__slots__", ()))
        in_slots = {
            n: getattr(self, n) for n in slots if hasattr(self, n) and not n.startswith("__")
        }
        return vars(self) | {"_model": None}, in_slots

    def __repr__(self) -> str:
        return f"<LiquidPhase of {self.model.conductivity.name}, T={self.T!r}, P={self.P!r}>"

    def to(self, zs: Any = None, T: Any = None, P: Any = None, V: Any = None) -> "LiquidPhase":
        """Return the phase at another state."""
        if T is None or P is None:
            raise ConductivityError(
                "This liquid is flashed at P with T, H or S, and not at a volume."
            )
        moved = LiquidPhase(self.latini, float(T), float(P))
        moved._model = self.model
        for name in ("constants", "correlations"):
            if hasattr(self, name):
                setattr(moved, name, getattr(self, name))
        return moved

    def to_TP_zs(self, T: float, P: float, zs: Any) -> "LiquidPhase":
        """Return the phase at another state."""
        return self.to(zs, T, P)

    def _value(self, name: str) -> Any:
        return self.model.liquid.value(name, self.T, self.P)

    def _molar(self, by_mass: Any) -> float:
        return float(1e-3 * self.MW() * by_mass)

    def k(self) -> float:
        """Return the thermal conductivity, [W/(m K)]."""
        return float(self.model.conductivity.k(self.T, self.P))

    def mu(self) -> float:
        """Return the viscosity, [Pa s]."""
        return float(self._value(VISCOSITY))

    def V(self) -> float:
        """Return the molar volume, [m^3/mol]."""
        return self._molar(1.0 / self._value(DENSITY))

    def Cp(self) -> float:
        """Return the heat capacity, [J/(mol K)]."""
        return self._molar(self._value(HEAT_CAPACITY))

    dH_dT = dH_dT_P = Cp

    def H(self) -> float:
        """Return the enthalpy, [J/mol]."""
        return self._molar(derived.enthalpy(self.model.liquid, self.T, self.P))

    def S(self) -> float:
        """Return the entropy, [J/(mol K)]."""
        return self._molar(derived.entropy(self.model.liquid, self.T, self.P))

    def dV_dT(self) -> float:
        """Return the slope of the molar volume in T, [m^3/(mol K)]."""
        return float(self.V() * derived.expansion(self.model.liquid, self.T, self.P))  # type: ignore[operator]

    def dP_dV(self) -> float:
        """Return the slope of the pressure in the molar volume, [Pa mol/m^3]."""
        shrinks = self.V() - self.to(T=self.T, P=self.P + _PRESSURE_STEP).V()
        return -1.0 / max(shrinks / _PRESSURE_STEP, _STIFFEST * self.V())

    def dP_dT(self) -> float:
        """Return the slope of the pressure in T at one volume, [Pa/K]."""
        return -self.dV_dT() * self.dP_dV()


class LiquidFlasher(thermo.FlashPureVLS):
    """A flasher of one `LiquidPhase`. Each state is refused and warned of as by `properties`."""

    __module__ = "thermo_latini"

    def _checked(self, T: float, P: float) -> LiquidPhase:
        model = self.liquid.model
        if model.quick(T, P) is None:
            for caution in assess(model, T, P).warnings:
                warn(caution, model.conductivity.name)
        return self.liquid.to(T=T, P=P)

    def flash_TPV(self, T: Any, P: Any, V: Any, **unused: Any) -> tuple[Any, ...]:
        """Return the liquid at T and P, in the form that thermo's `flash` takes."""
        phase = self.liquid.to(T=T, P=P, V=V)
        return None, [self._checked(phase.T, phase.P)], [], [1.0], None

    def flash_TPV_HSGUA(
        self,
        fixed: float,
        wanted: float,
        fixed_var: str = "P",
        spec: str = "H",
        *_: Any,
        **unused: Any,
    ) -> tuple[Any, ...]:
        """Return the liquid at P and H or S. thermo's own search strays far beyond any liquid."""
        if fixed_var != "P":
            raise ConductivityError(
                f"This liquid is flashed at P with T, H or S, not at {fixed_var} and {spec}."
            )

        def excess(T: float) -> float:
            return float(getattr(self.liquid.to(T=T, P=fixed), spec)() - wanted)

        T = _temperature(excess, self.liquid.model, f"{spec} = {wanted:.6g}")
        return None, [self._checked(T, fixed)], [], [1.0], {}


def _temperature(excess: Callable[[float], float], model: PropertyModel, wanted: str) -> float:
    """Return the temperature at which a rising function is zero, or raise if there is no liquid."""
    from scipy.optimize import brentq

    liquid = model.conductivity
    low, high = _COLDEST * liquid.limits[0], _HOTTEST * liquid.limits[1]
    high = min(high, (1.0 - 1e-9) * float(liquid.Tc or 2.0 * high))
    if not excess(low) <= 0.0 <= excess(high):
        raise ConductivityError(
            f"{liquid.name} has no liquid state with {wanted} between {low:.0f} and {high:.0f} K. "
            "The duty is too large for this flow; H is in J/mol, and H_mass in J/kg."
        )
    return float(brentq(excess, low, high, xtol=1e-10))


for _stored in (LiquidPhase, LiquidFlasher):
    object_lookups[_stored.__full_path__] = _stored


def to_flasher(model: PropertyModel) -> LiquidFlasher:
    """Return the flasher of a liquid of one composition, or raise if it lacks a property."""
    liquid = model.conductivity
    if liquid.shape is not None:
        raise ConductivityError("to_flasher takes one composition, not arrays of them.")
    lacking = [model.why_unknown(name) for name in WORDS if model.liquid.base(name) is None]
    if lacking:
        raise ConductivityError(" ".join(["A flasher needs all four properties.", *lacking]))
    compounds, _, zs = liquid.parts
    MW = sum(float(z) * compound.mixing_MW for z, compound in zip(zs, compounds, strict=True))
    constants = thermo.ChemicalConstantsPackage(names=[liquid.name], MWs=[MW], CASs=[liquid.cas])
    correlations = thermo.PropertyCorrelationsPackage(constants, skip_missing=True)
    phase = LiquidPhase(entry_of(liquid))
    return LiquidFlasher(constants, correlations, gas=None, liquids=[phase], solids=[])
