"""thermo's `ThermalConductivityLiquid` with this package's methods."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fluids.numerics import derivative, quad

from thermo_latini.adapter import choices, drafts, naming, numbers, premixed, translation
from thermo_latini.adapter.bases import Ours
from thermo_latini.adapter.choices import ADDED
from thermo_latini.adapter.extending import derive, extend, follow_constant
from thermo_latini.adapter.translation import Stock
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.elementwise import smooth_step
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.fitting.saved import Fits
from thermo_latini.liquids.mixed import MixedModel
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.options import K_MAX
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods import pressure
from thermo_latini.methods.curve import LEVELS_OFF, Curve
from thermo_latini.methods.options import OPTION_NAMES
from thermo_latini.methods.registry import METHODS

AUTOMATIC = "automatic"
"""The extrapolation of an object whose user has chosen none: this package's own."""
_BECOMES_DENSE = (0.7, 1.0)
"""The reduced pressures over which, above Tc, the engine's dense fluid takes over from thermo's value."""


class _Constant:
    """One of thermo's constants. Setting it renews the methods that rest on it."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, obj: Any, value: Any) -> None:
        held = vars(obj)
        value, before = numbers.plain(self._name, value), held.get(self._name)
        held[self._name] = value
        if "latini" in held and value != before:
            follow_constant(obj, self._name)


# thermo finds its REFPROP and "Fit 2023" data by the class's name, which must therefore stay.
class ThermalConductivityLiquid(Ours, Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with this package's methods and pressure corrections.

    Below the critical temperature it gives what `conductivity` gives. Above that it gives the dense
    fluid's k from the critical pressure up, and at low pressures what thermo's class gives.

    Parameters
    ----------
    CASRN, MW, Tm, Tb, Tc, Pc, omega, Hfus, extrapolation_min : optional
        As for thermo's class
    extrapolation : str or None, optional
        One of thermo's ways to extrapolate. By default a curve is extrapolated as `conductivity`
        does it.
    method, method_P : str, optional
        The method and the pressure correction; by default the best
    fluid, smiles : str, optional
        Any name that `liquid` takes, or a structure, for a liquid that its CAS number does not name
    SG, API, family, reference, A, a, kb, groups, coefficients, limits, fit : optional
        As for `liquid`
    **kwargs
        thermo's other keywords, such as `load_data`

    Examples
    --------
    >>> obj = ThermalConductivityLiquid(CASRN="108-88-3", method="LATINI")
    >>> round(obj.T_dependent_property(300.0), 4)
    0.1396
    """

    __module__ = "thermo_latini"

    ranked_methods = [*Stock.ranked_methods[:5], *ADDED, *Stock.ranked_methods[5:]]
    ranked_methods_P = [*pressure.ADDED, *Stock.ranked_methods_P]
    derived = ("_compound", "_curves", "_models", "_thermos")

    MW, Tm, Tb, Tc, Pc, omega, Hfus = (_Constant() for _ in range(7))

    tabular_data_interpolators: dict[Any, Any]
    extrapolation_coeffs: dict[Any, Any]
    _compound: Compound
    _curves: dict[Any, Curve | None] = {}
    _models: dict[tuple[Any, Any], Model]
    _thermos: Any

    def __init__(
        self,
        CASRN: str = "",
        MW: float | None = None,
        Tm: float | None = None,
        Tb: float | None = None,
        Tc: float | None = None,
        Pc: float | None = None,
        omega: float | None = None,
        Hfus: float | None = None,
        extrapolation: str | None = AUTOMATIC,
        extrapolation_min: float | None = Stock.DEFAULT_EXTRAPOLATION_MIN,
        *,
        method: str | None = None,
        method_P: str | None = None,
        fluid: str | None = None,
        smiles: str | None = None,
        SG: float | None = None,
        API: float | None = None,
        family: str | int | None = None,
        reference: Sequence[float] | None = None,
        A: float | None = None,
        a: float | None = None,
        kb: float | None = None,
        groups: Mapping[str, int] | None = None,
        coefficients: Sequence[float] | None = None,
        limits: Sequence[float] | None = None,
        fit: Any = None,
        **kwargs: Any,
    ) -> None:
        named = {
            "family": family,
            "reference": reference,
            "A": A,
            "a": a,
            "kb": kb,
            "groups": groups,
            "coefficients": coefficients,
            "limits": limits,
            "smiles": smiles,
            "fluid": fluid,
            "SG": SG,
            "API": API,
        }
        # The rest of the options, and `constants`, are what `repr` writes of a fit.
        from_a_fit = {name: kwargs.pop(name) for name in OPTION_NAMES if name in kwargs}
        arguments = numbers.plain_keywords(named | from_a_fit | kwargs.pop("constants", {}))
        fits = Fits(fit)
        thermos_way = "linear" if extrapolation == AUTOMATIC else extrapolation
        super().__init__(
            CASRN, MW, Tm, Tb, Tc, Pc, omega, Hfus, thermos_way, extrapolation_min, **kwargs
        )
        load_data = kwargs.get("load_data", True)
        arguments = naming.with_own_fit(self, arguments, fits)
        compound = naming.compound_of(self, arguments, load_data)
        fits.check([compound])
        extend(self, fits.keywords(compound, arguments), load_data)
        if extrapolation != AUTOMATIC:
            self.extrapolation = self._extrapolation
        choices.select(self, compound_of(self), method, method_P)

    def load_all_methods(self, load_data: bool = True) -> None:
        """Reset the methods, as in thermo."""
        super().load_all_methods(load_data)
        if "latini" in vars(self):
            extend(self, self.latini["keywords"], load_data)
            self.method_P = choices.default_P(self._compound)

    def _yield_name(self, name: Any) -> None:
        """Forget all that is held under the name of a method that the user has just added."""
        if "latini" in vars(self):
            curves = {
                method: curve for method, curve in self.latini["curves"].items() if method != name
            }
            self.latini = self.latini | {"curves": curves}
            if name == self.latini["default"]:
                self.latini["default"] = None
            self.extrapolation_coeffs, self.tabular_data_interpolators = {}, {}
            derive(self)

    def add_method(self, *args: Any, **kwargs: Any) -> None:
        """Add a function as a method, as in thermo; it replaces any method of its name."""
        super().add_method(*args, **kwargs)
        self._yield_name(self._method)

    def add_tabular_data(
        self, Ts: Any, properties: Any, name: str | None = None, *args: Any, **kwargs: Any
    ) -> None:
        """Add a table as a method, as in thermo; it replaces any method of its name."""
        super().add_tabular_data(Ts, properties, name, *args, **kwargs)
        self._yield_name(name)

    @property
    def method(self) -> Any:
        """The selected method, as in thermo."""
        return self._method

    @method.setter
    def method(self, method: Any) -> None:
        if "latini" in vars(self) and method is not None:
            method = choices.available(self, self._compound, method)
            for caution in self.latini["curves"].get(method, {}).get("cautions", ()):
                warn(caution)
            # That pressure method asks CoolProp directly, whatever is selected here.
            if self._method_P == "COOLPROP" and method != "COOLPROP":
                self.method_P = choices.default_P(self._compound)
            self.latini = self.latini | {"default": None}
            derive(self)
        Stock.method.fset(self, method)

    @property
    def extrapolation(self) -> Any:
        """thermo's way to extrapolate, which is used once it has been set."""
        return self._extrapolation

    @extrapolation.setter
    def extrapolation(self, extrapolation: Any) -> None:
        Stock.extrapolation.fset(self, extrapolation)
        if "latini" in vars(self):
            self.latini = self.latini | {"own_extrapolation": True}
            derive(self)

    def _curve(self, method: Any) -> Curve | None:
        """Return the engine's curve by a method, unless it is the user's own."""
        if "latini" not in vars(self) or method in self.local_methods:
            return None
        if method not in self._curves:
            self._curves[method] = translation.engines_curve(self, method, self._compound)
        return self._curves[method]

    def _model(self, method_P: Any = None) -> Model:
        """Return the engine's model of the selected method, with this pressure method or its own."""
        key = self._method, method_P or self._method_P
        if key not in self._models:
            self._models[key] = self._new_model(*key)
        return self._models[key]

    def _new_model(self, method: Any, method_P: Any) -> Model:
        curve = None if self.latini["own_extrapolation"] else self._curve(method)
        if curve and curve.equation is premixed.conductivity:
            is_default = method_P == choices.default_P(self._compound)
            return premixed.model(
                **curve.parameters, pressure_method=None if is_default else method_P
            )
        by_default = self.latini["default"] == method
        return translation.pure_model(self, self._compound, curve, method_P, by_default)

    def _in_engine(self) -> bool:
        """Return whether the engine gives the selected method's values, outside its range too."""
        return self._curve(self._method) is not None and not self.latini["own_extrapolation"]

    def _as_in_thermo(self) -> Any:
        """Return this object as thermo would have it, for the states that are no liquid's."""
        if self._thermos is None:
            self._thermos = drafts.clone(self, Stock)
            self._thermos.RAISE_PROPERTY_CALCULATION_ERROR = False
            self._thermos._method, self._thermos._method_P = choices.thermos_selection(self)
        return self._thermos

    def _may_be_dense(self, T: float, P: float | None) -> bool:
        """Return whether a state above Tc is near it or compressed, so that a flash may call it liquid."""
        is_compressed = (P or 0.0) > (self._compound.Pc or math.inf)
        is_near_Tc = LEVELS_OFF * (self._model().Tc or math.inf) > T
        return bool(is_compressed or is_near_Tc)

    def _from_engine(self, T: float, P: float | None) -> Any:
        if not T > 0.0:
            return self._by_thermo(float(T), P)
        model = self._model()
        try:
            is_liquid = (model.Tc or math.inf) > T
            k = model.k(float(T), P) if is_liquid else self._above_Tc(model, float(T), P)
        except ConductivityError:
            k = math.nan
        if k is None:
            return None
        if 0.0 < k < K_MAX:
            return float(k)
        if self.RAISE_PROPERTY_CALCULATION_ERROR:
            raise RuntimeError(f"{self._method} gives no conductivity at T={T} K")
        return None

    def _by_thermo(self, T: float, P: float | None) -> Any:
        thermos = self._as_in_thermo()
        return thermos.T_dependent_property(T) if P is None else thermos.TP_dependent_property(T, P)

    def _above_Tc(self, model: Model, T: float, P: float | None) -> Any:
        """Return the engine's k of a dense fluid, and thermo's where the pressure is far below Pc."""
        is_dense, Pc = 0.0, self._compound.Pc
        if P and Pc and self._compound.kind.is_molecular:
            is_dense = float(smooth_step(P / Pc, *_BECOMES_DENSE))
        if is_dense == 1.0:
            return _as_dense_fluid(model, T, P)
        k = self._by_thermo(T, P)
        if k is None and not (is_dense or self._may_be_dense(T, P)):
            return None
        # thermo's floor only says that its straight line has run below zero.
        if k is None or k <= Stock.DEFAULT_EXTRAPOLATION_MIN:
            return _as_dense_fluid(model, T, P)
        return k ** (1.0 - is_dense) * _as_dense_fluid(model, T, P) ** is_dense if is_dense else k

    def __call__(self, T: float, P: float | None) -> Any:
        """Return k at `T` and `P`. thermo's cache is left out: it outlives a change of method."""
        return self.T_dependent_property(T) if P is None else self.TP_dependent_property(T, P)

    def T_dependent_property(self, T: float) -> Any:
        """Return k at `T` by the selected method, as in thermo."""
        curve = self._curves.get(self._method)
        if curve is not None and curve.Tmin <= T < curve.Tmax and not self.local_methods:
            k = curve.scale * curve.equation(T, *curve.arguments)
            if type(k) is float and 0.0 < k < K_MAX:
                return k
        return self._from_engine(T, None) if self._in_engine() else super().T_dependent_property(T)

    def TP_dependent_property(self, T: float, P: float) -> Any:
        """Return k at `T` and `P` by the selected methods, as in thermo."""
        if self._in_engine() and translation.engines_correction(self._method_P):
            return self._from_engine(T, float(P)) if P >= 0 else None
        return super().TP_dependent_property(T, P)

    def calculate(self, T: float, method: str) -> Any:
        """Return k at `T` by `method`, with no check of its range, as in thermo."""
        if translation.is_taken_over(self, method):
            return self._base_calculate(T, method)  # Even if thermo has a method of that name.
        # thermo evaluates its own data; its estimators get the constants that the engine settled.
        ours = method in self.latini["curves"] if "latini" in vars(self) else False
        estimate = method in METHODS and not METHODS[method].is_listed
        curve = self._curve(method) if ours or estimate else None
        return curve.raw(T) if curve else super().calculate(T, method)

    def calculate_derivative(self, T: float, method: str, order: int = 1) -> Any:
        """Return a derivative of k by T, as in thermo."""
        if method not in self.latini["curves"]:
            return super().calculate_derivative(T, method, order)
        return _derivative(lambda t: self.calculate(t, method), T, order)

    def _is_continued(self, *Ts: float) -> bool:
        """Return whether the engine carries the selected curve on to any of these temperatures."""
        if not self._in_engine():
            return False
        (low, high), Tc = self._model().limits, self._model().Tc or math.inf
        return bool(max(Ts) < Tc) and not all(low <= T <= high for T in Ts)

    def T_dependent_property_derivative(self, T: float, order: int = 1) -> Any:
        """Return a derivative by T of `T_dependent_property`, as in thermo."""
        if self._is_continued(T):
            return _derivative(self._model().k, float(T), order)
        return super().T_dependent_property_derivative(T, order)

    def T_dependent_property_integral(self, T1: float, T2: float) -> Any:
        """Return the integral of `T_dependent_property`, as in thermo."""
        if self._is_continued(T1, T2):
            return float(quad(self._model().k, T1, T2)[0])
        return super().T_dependent_property_integral(T1, T2)

    def T_dependent_property_integral_over_T(self, T1: float, T2: float) -> Any:
        """Return the integral of `T_dependent_property` over T, as in thermo."""
        if self._is_continued(T1, T2):
            return float(quad(lambda T: self._model().k(T) / T, T1, T2)[0])
        return super().T_dependent_property_integral_over_T(T1, T2)

    def calculate_P(self, T: float, P: float, method: str) -> Any:
        """Return k at `T` and `P` by the pressure method `method`, as in thermo."""
        if not translation.engines_correction(method) or not (
            method in pressure.ADDED or self._in_engine()
        ):
            return super().calculate_P(T, P, method)
        model = self._model(method)
        if self._in_engine() and (model.Tc or math.inf) <= T:
            return self._above_Tc(model, float(T), float(P))
        return float(model.k(float(T), float(P)))

    def test_method_validity_P(self, T: float, P: float, method: str) -> bool:
        """Return whether a pressure method may be used at `T` and `P`, as in thermo."""
        lacks_constants = not (self.Tc and self.Pc) and translation.engines_correction(method)
        if method in pressure.ADDED or lacks_constants or method == self._method_P == "NEGLECT_P":
            return method in self.all_methods_P and T > 0 and P >= 0
        return bool(super().test_method_validity_P(T, P, method))

    def valid_methods(self, T: float | None = None) -> list[str]:
        """Return the methods, the selected one first; unlike thermo, also those a user added."""
        ranks = {name: rank for rank, name in enumerate(self.ranked_methods)} | {self._method: -1}
        names = sorted(self.all_methods, key=lambda name: (ranks.get(name, len(ranks)), name))
        return [name for name in names if T is None or self.test_method_validity(T, name)]

    def as_string(self, *args: Any, **kwargs: Any) -> str:
        """Return the call that builds this object, as in thermo."""
        text, keywords = super().as_string(*args, **kwargs), dict(self.latini["keywords"])
        if not self.latini["own_extrapolation"]:
            text = text.replace('extrapolation="linear", ', "", 1)
        if self.latini["default"] == self._method:
            text = text.replace(f'method="{self._method}", ', "", 1)
        if constants := {n: keywords.pop(n) for n in self.custom_args if n in keywords}:
            keywords["constants"] = constants
        return self._with_keywords(text, keywords)

    def _custom_as_json(self, d: dict[str, Any], cache: Any) -> None:
        super()._custom_as_json(d, cache)
        functions = [
            name for name in self.local_methods if self.CASRN not in self.extra_correlations
        ]
        if self._method in functions:
            raise ConductivityError(
                f"The selected method, {self._method}, is a Python function, which JSON cannot "
                "hold. Use add_correlation or add_tabular_data, or select another method."
            )
        if functions:
            warn(f"JSON cannot hold Python functions, and leaves out: {', '.join(functions)}.")
            d["all_methods"] = [name for name in d["all_methods"] if name not in functions]
            d["T_limits"] = {n: v for n, v in d["T_limits"].items() if n not in functions}

    def _derive(self) -> None:
        derive(self)


def _derivative(f: Callable[[float], Any], T: float, order: int) -> Any:
    # The equations hold a little past their limits, so the difference is always central.
    return derivative(f, T, dx=T * 10.0 ** (min(order, 3) - 6), n=order, order=1 + 2 * order)


def _as_dense_fluid(model: Model, T: float, P: float | None) -> Any:
    """Return k above the critical temperature, as a mixture of this fluid alone would have it."""
    if not isinstance(model, PureModel):
        return model.k(T, P)
    if P is not None and model.compound.Pc:
        return model.as_dense_fluid(T, P)
    return model.dissolved(T) * (model.critical_factor(1.0) if model.curve.Tc else 1.0)


def compound_of(obj: Any) -> Compound:
    """Return the compound of a pure property object, ours or thermo's."""
    ours = isinstance(obj, ThermalConductivityLiquid)
    return obj._compound if ours else naming.compound_of(obj, {})


def model_of(obj: Any) -> Model:
    """Return the engine's model of a pure property object, ours or thermo's."""
    model = obj._model() if isinstance(obj, ThermalConductivityLiquid) else None
    # A mixture that is scaled to a measurement is no longer the sum of its components.
    if model is None or (isinstance(model, MixedModel) and model.anchor):
        return translation.pure_model(obj, compound_of(obj), None, None)
    return model
