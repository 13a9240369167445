"""thermo's `ViscosityLiquid` with the engine's curves, its effect of pressure, and Sastri's equation."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import thermo

from thermo_latini.adapter import drafts, premixed, viscosity_state
from thermo_latini.adapter.bases import Ours
from thermo_latini.adapter.viscosity_state import Known, fresh_copy, known_from
from thermo_latini.compounds.answers import VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.conditions.own_values import checked_values
from thermo_latini.equations.liquid_viscosity import MILLIPASCAL_SECOND, Sastri_viscosity
from thermo_latini.errors import ConductivityError, positive, warn
from thermo_latini.kinds.cut_properties import TWU
from thermo_latini.kinds.grades import GRADE
from thermo_latini.kinds.registry import compound_from_data
from thermo_latini.kinds.tabulated import TABULATED
from thermo_latini.properties import doubts, gases, viscosity
from thermo_latini.properties.components import Components, Composition
from thermo_latini.properties.doubts import Doubt
from thermo_latini.properties.liquid import Ingredients
from thermo_latini.properties.listed import ThermosCurve
from thermo_latini.properties.own import OWN
from thermo_latini.properties.pressure import PressureEffect
from thermo_latini.properties.viscosity import ESTIMATED, MEASURED, FluidityCurve

Stock = thermo.viscosity.ViscosityLiquid
SASTRI, SCALED_LUCAS = "SASTRI", "SCALED_LUCAS"
ADDED = (OWN, TABULATED, TWU, GRADE, premixed.METHOD, MEASURED, ESTIMATED, SASTRI)
ADVICE = "Give a pure liquid your own values with its ViscosityLiquid's add_tabular_data."
_JUST_BELOW = 1.0 - 1e-6
"""The share of Tc at which the liquid's last value is taken; CoolProp has none at Tc itself."""
_ANY_T = (1.0, 1e4)
"""The limits of a method that the engine extrapolates by itself."""


# thermo finds its REFPROP and "Fit 2023" data by the class's name, which must therefore stay.
class ViscosityLiquid(Ours, Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with more methods, and with the pressure method `SCALED_LUCAS`.

    thermo's choice stays unless it is only an estimate, or data contradict it. `TABULATED` is for
    oils, coolants and melts, `TWU` for petroleum, `GRADE` for "ISO VG 46", `OWN_VALUES` for yours,
    and `NAMED_MIXTURE` for a name such as "R410A".
    `MEASURED` passes through measurements, and `ESTIMATED` is from the structure.

    `SASTRI`, from Tb to Tc, is never the default. It is anchored at Tb to `mu_b` or, without that,
    to the method that was selected before it. Below Tb it is extrapolated as thermo's methods are.

    Parameters
    ----------
    CASRN, MW, Tm, Tc, Pc, Vc, omega, Psat, Vml, **kwargs : optional
        As for thermo's class
    Tb : float, optional
        The normal boiling point; by default that of the CAS number, [K]
    mu_b : float, optional
        The viscosity at Tb, [Pa s]
    fluid, smiles, SG : optional
        As for `ThermalConductivityLiquid`: a liquid that its CAS number does not name
    mu, nu, rho : (float, float) or list of them, optional
        Your own values, as for `liquid`

    Examples
    --------
    >>> toluene = ViscosityLiquid(CASRN="108-88-3", Tc=591.75, method="SASTRI")
    >>> round(1000 * toluene.T_dependent_property(450.0), 2)
    0.18
    """

    __module__ = "thermo_latini"

    ranked_methods = [*Stock.ranked_methods, *ADDED]
    ranked_methods_P = [*Stock.ranked_methods_P, SCALED_LUCAS]
    obj_references = (*Stock.obj_references, "as_gas")
    derived = ("_compound", "_by_engine", "_effect", "_described", "_told")
    as_gas: Any = None
    """The object of the same compound as a gas, which `attach` sets. It serves above Tc."""
    method_P: Any
    _compound: Compound

    def __init__(
        self,
        CASRN: str = "",
        MW: float | None = None,
        Tm: float | None = None,
        Tc: float | None = None,
        Pc: float | None = None,
        Vc: float | None = None,
        omega: float | None = None,
        Psat: Any = None,
        Vml: Any = None,
        *,
        Tb: float | None = None,
        mu_b: float | None = None,
        smiles: str | None = None,
        fluid: str | None = None,
        SG: float | None = None,
        mu: Any = None,
        nu: Any = None,
        rho: Any = None,
        **kwargs: Any,
    ) -> None:
        method, method_P = kwargs.get("method"), kwargs.pop("method_P", None)
        if method in ADDED:
            del kwargs["method"]
        super().__init__(CASRN, MW, Tm, Tc, Pc, Vc, omega, Psat, Vml, **kwargs)
        Tb = None if Tb is None else positive("Tb", Tb)
        known = known_from(self, smiles=smiles, fluid=fluid, SG=SG, Tb=Tb)
        known = known.with_values(checked_values({"mu": mu, "nu": nu, "rho": rho}))
        if fluid and not CASRN and known.compound.cas:
            super().__init__(known.compound.cas, MW, Tm, Tc, Pc, Vc, omega, Psat, Vml, **kwargs)
        extend(self, known, Tb, selects=method in (None, *ADDED))
        if mu_b is not None:
            self.latini["is_given"] = True
            _anchor(self, positive("mu_b", mu_b))
        self.method_P = method_P or SCALED_LUCAS
        if method in ADDED:
            self.method = method

    def _derive(self) -> None:
        version = viscosity_state.version_of(self.latini)
        if version < 3:
            known = known_from(self, smiles=self.latini.get("smiles"), Tb=self.latini["Tb"])
            added: dict[str, Any] = {"curves": {}, "by_engine": None, "default": None}
            self.latini = added | self.latini | known.entry
        self._compound = compound = compound_from_data(self.latini["compound"])
        self._effect = PressureEffect(Composition(Components([compound]), [1.0], [1.0]))
        self._described: dict[Any, PropertyCurve | None] = {}
        self._told: set[str] = set()
        self._by_engine: Any = None
        if self.latini["by_engine"] == premixed.METHOD:
            self._by_engine = partial(
                premixed.properties(self.latini["keywords"]["fluid"]).value, VISCOSITY
            )
        elif self.latini["by_engine"]:
            self._by_engine = _best_curve(self).at  # type: ignore[union-attr]
        if version == 1:  # It had no curves of ours, and kept a choice of thermo's that was wrong.
            _offer_and_select(self, self.method == fresh_copy(self, Stock, self.CASRN).method)

    @property
    def method(self) -> Any:
        """The selected method, as in thermo."""
        return self._method

    @method.setter
    def method(self, method: Any) -> None:
        if method == SASTRI and self._method != SASTRI:
            if not self.latini["is_given"]:
                _anchor(self, None)
            if SASTRI not in self.all_methods:
                raise ConductivityError(
                    "SASTRI needs Tc, Tb, and a viscosity at Tb that is below 1 mPa s; give them as "
                    "Tc=, Tb= and mu_b=."
                )
        # thermo's pressure method COOLPROP would ask CoolProp, whatever is selected here.
        if method in ADDED and self.method_P == "COOLPROP":
            self.all_methods_P.add(SCALED_LUCAS)
            self.method_P = SCALED_LUCAS
        self.TP_cached = None
        Stock.method.fset(self, method)

    def __call__(self, T: float, P: float | None) -> Any:
        """Return the viscosity, as in thermo. The first use of a curve far from its data warns."""
        curve = selected_curve(self)
        if curve and not curve.Tmin <= T <= curve.Tmax:
            tell_once(self, [doubt for doubt in doubts_of(self, float(T)) if doubt.where])
        return self.T_dependent_property(T) if P is None else self.TP_dependent_property(T, P)

    def calculate(self, T: float, method: str) -> Any:
        """Return the viscosity at `T` by `method`, with no check of its range, as in thermo."""
        if method not in ADDED or _is_users(self, method):
            return Stock.calculate(self, T, method)
        entry, T = self.latini, float(T)
        if method == SASTRI:
            Tb, Tc = self.T_limits[SASTRI]
            return Sastri_viscosity(T, Tb, Tc, entry["mu_b"], entry["is_alcohol"])
        if method in entry["curves"]:
            return FluidityCurve(**entry["curves"][method])(T)
        return self._by_engine(T)

    def calculate_derivative(self, T: float, method: str, order: int = 1) -> Any:
        """Return a derivative of the viscosity by T, as in thermo."""
        derivative = super().calculate_derivative(T, method, order)
        # thermo 0.6.0 gives VDI_PPDS's with the value beside it, and so cannot extrapolate that.
        return derivative[0] if isinstance(derivative, tuple) else derivative

    def calculate_P(self, T: float, P: float, method: str) -> Any:
        """Return the viscosity by a pressure method. Above Tc it is the gas's, if `attach` linked that."""
        T, P, Tc = float(T), float(P), float(self._effect.Tc)
        if Tc >= T or method not in self.ranked_methods_P:
            return self._as_liquid(T, P, method)
        if self.as_gas is None:
            return self._as_liquid(Tc if method == SCALED_LUCAS else T, P, method)
        at_Tc = self.TP_or_T_dependent_property(_JUST_BELOW * Tc, P)
        return gases.across_Tc(T / Tc, at_Tc, self.as_gas.TP_or_T_dependent_property(T, P))

    def _as_liquid(self, T: Any, P: float, method: str) -> Any:
        if method != SCALED_LUCAS:
            return super().calculate_P(T, P, method)
        if self._method == premixed.METHOD:
            return self._by_engine(T, P)
        mu, reduced = self.T_dependent_property(T), self._effect.reduced(T, P)
        return mu * self._effect.on_viscosity(*reduced) if mu and reduced else mu

    def test_method_validity_P(self, T: float, P: float, method: str) -> bool:
        """Return whether a pressure method may be used, as in thermo."""
        is_a_gas = self.as_gas is not None and self._effect.Tc < T
        if method == SCALED_LUCAS or (is_a_gas and method in self.ranked_methods_P):
            return True
        return bool(super().test_method_validity_P(T, P, method))

    def as_string(self, *args: Any, **kwargs: Any) -> str:
        """Return the call that builds this object, as in thermo."""
        entry = self.latini
        keywords = {name: value for name, value in entry["keywords"].items() if name != "Tb"}
        if entry["Tb"]:
            keywords["Tb"] = entry["Tb"]
        if entry["is_given"] or self._method == SASTRI:
            keywords["mu_b"] = entry["mu_b"]
        return self._with_keywords(super().as_string(*args, **kwargs), keywords)


def _is_users(obj: Any, method: str) -> bool:
    """Return whether a method is a function, a table or an equation that the user added."""
    if method in obj.local_methods:
        return True
    is_added = method in obj.tabular_data or method in obj.correlations
    return is_added and method not in (*Stock.ranked_methods, "Fit 2023")


def _best_curve(obj: Any) -> PropertyCurve | None:
    """Return the engine's curve of an object's liquid, through any values of the user's."""
    given = checked_values(obj.latini["keywords"])
    return Ingredients([obj._compound], [given]).curves(VISCOSITY)[0]


def follows_the_rule(obj: Any) -> bool:
    """Return whether a mixture applies the effect of pressure for this object, and not it itself."""
    return obj._method_P == SCALED_LUCAS and obj._method != premixed.METHOD


def _described(obj: Any, method: Any) -> PropertyCurve | None:
    compound = obj._compound
    if method in (None, SASTRI, premixed.METHOD) or _is_users(obj, method):
        return None
    if method in obj.latini["curves"]:
        return viscosity.of_fluidity(
            compound, method, FluidityCurve(**obj.latini["curves"][method])
        )
    if method == obj.latini["by_engine"]:
        return _best_curve(obj)
    if method not in (*Stock.ranked_methods, "Fit 2023"):
        return None
    listed = ThermosCurve(obj.T_dependent_property, *obj.T_limits[method])
    return viscosity.of_thermo(compound, method, listed)


def selected_curve(obj: Any) -> PropertyCurve | None:
    """Return what the engine knows of an object's selected method; None if that is the user's own."""
    if not isinstance(obj, ViscosityLiquid):
        return None
    if obj._method not in obj._described:
        obj._described[obj._method] = _described(obj, obj._method)
    return obj._described[obj._method]


def doubts_of(obj: Any, T: float) -> Iterator[Doubt]:
    """Yield what may be doubtful of a pure object at a temperature."""
    name = obj.latini["name"]
    if obj.method is None:
        yield Doubt((0,), f"pure {name} is not covered, and has no value", advice=ADVICE)
    if curve := selected_curve(obj):
        yield from doubts.of_curve(0, f"pure {name}", curve, min(T, obj._effect.Tc), ADVICE)


def warning(found: list[Doubt]) -> str:
    """Return the one warning that names some doubts."""
    advice = dict.fromkeys(doubt.advice for doubt in found if doubt.advice)
    listed = "; ".join(dict.fromkeys(doubt.text for doubt in found))
    return " ".join([f"The liquid viscosity is partly a guess: {listed}.", *advice])


def tell_once(obj: Any, found: list[Doubt]) -> None:
    """Warn of those doubts that an object has not warned of yet."""
    if new := [doubt for doubt in found if doubt.text not in obj._told]:
        warn(warning(new))
        obj._told.update(doubt.text for doubt in new)


def _value_at_Tb(obj: Any, Tb: float) -> float | None:
    """Return the selected method's value or, if that is too thick for `SASTRI`, thermo's choice's."""
    mu_b = obj.T_dependent_property(Tb)
    if mu_b and mu_b >= MILLIPASCAL_SECOND:
        return fresh_copy(obj, Stock, obj.CASRN).T_dependent_property(Tb)
    return mu_b


def _anchor(obj: Any, mu_b: float | None) -> None:
    """Offer `SASTRI` through `mu_b`, or for None through the selected method's value at Tb."""
    Tb = obj.latini["Tb"]
    has_range = bool(Tb and obj.Tc and Tb < obj.Tc)
    if mu_b is None and has_range and obj.method:
        mu_b = _value_at_Tb(obj, Tb)
    obj.latini = obj.latini | {"mu_b": None if mu_b is None else float(mu_b)}
    obj.extrapolation_coeffs = {}
    if has_range and mu_b and mu_b < MILLIPASCAL_SECOND:
        obj.all_methods.add(SASTRI)
        obj.T_limits[SASTRI] = (Tb, obj.Tc)
    else:
        obj.all_methods.discard(SASTRI)
        obj.T_limits.pop(SASTRI, None)


def _offer_and_select(obj: Any, selects: bool) -> None:
    """Offer the engine's curves that apply and, if it `selects`, the one that the engine prefers."""
    compound, fluid = obj._compound, obj.latini["keywords"].get("fluid")
    curves = {MEASURED: viscosity.measured(compound), ESTIMATED: viscosity.estimated(compound)}
    # A method of the user's own keeps its name.
    added = {name: curve for name, curve in curves.items() if curve and not _is_users(obj, name)}
    limits = {name: curve.limits for name, curve in added.items()}
    if premixed.mixture(fluid):
        best = by_engine = premixed.METHOD if premixed.properties(fluid).base(VISCOSITY) else None
    else:
        best = curve.method if (curve := _best_curve(obj)) else None
        by_engine = (
            best if best == OWN or compound.kind.property_curve(compound, VISCOSITY) else None
        )
    if by_engine:
        limits[by_engine] = _ANY_T
    obj.all_methods.update(limits)
    obj.T_limits.update(limits)
    stored = obj.latini["curves"] | {name: curve._asdict() for name, curve in added.items()}
    obj.latini = obj.latini | {"curves": stored, "by_engine": by_engine or obj.latini["by_engine"]}
    obj.extrapolation_coeffs = {}
    obj._derive()
    if selects and best in obj.all_methods:
        obj.method = obj.latini["default"] = best


def extend(obj: Any, known: Known, Tb: float | None, selects: bool) -> None:
    """Give an object of our class the methods that apply and, if it `selects`, the best of them."""
    before = {"curves": {}, "is_given": False, "mu_b": None} | vars(obj).get("latini", {})
    compound = known.compound
    obj.latini = before | known.entry | {"by_engine": None, "default": None}
    obj.latini["Tb"] = before.get("Tb") or Tb or compound.Tb
    obj.latini["is_alcohol"] = compound.family in ("alcohols", "polyols")
    obj.all_methods.discard(before.get("by_engine"))
    obj.all_methods_P.add(SCALED_LUCAS)
    obj._derive()
    _offer_and_select(obj, selects or obj.method not in obj.all_methods)
    if obj.method != SASTRI and not before["is_given"]:
        _anchor(obj, None)


def extended_copy(obj: Any, known: Known | None = None, Tb: float | None = None) -> Any:
    """Return a copy of an object as one of ours. What thermo selected by itself is chosen anew."""
    known = known or known_from(obj)
    obj = viscosity_state.with_listed_curves(obj, Stock, known.compound)
    copy, was_ours = drafts.draft(obj, Stock, ViscosityLiquid)
    thermos = fresh_copy(obj, Stock, obj.CASRN)
    by_default = obj.latini["default"] if was_ours else thermos.method
    extend(copy, known, Tb, selects=obj.method == by_default)
    if SCALED_LUCAS not in obj.all_methods_P and obj.method_P == thermos.method_P:
        copy.method_P = SCALED_LUCAS
    return copy
