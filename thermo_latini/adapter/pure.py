"""thermo's `ThermalConductivityLiquid` with this package's methods."""

import copy
from typing import Any

import thermo
from fluids.numerics import derivative
from thermo.serialize import object_lookups

from thermo_latini.adapter import state
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.errors import ConductivityError, NotApplicable, choose, warn
from thermo_latini.fitting.saved import Fits
from thermo_latini.liquids import ranking, selection
from thermo_latini.methods import pressure, registry
from thermo_latini.methods.borrowed import METHODS
from thermo_latini.methods.curve import EQUATIONS, Curve, positional
from thermo_latini.methods.options import OPTION_NAMES, Options

Stock = thermo.thermal_conductivity.ThermalConductivityLiquid
ADDED = {method.name: method for method in registry.ADDED}
SCALED = "SCALED_TO_REFERENCE"
_DERIVED = ("_equations", "_compound")


def staged(obj: Any, cls: type) -> Any:
    """Return a copy of a thermo object as a `cls`, to be changed without touching the original."""
    clone: Any = object.__new__(cls)
    for name, value in vars(obj).items():
        setattr(clone, name, copy.copy(value) if isinstance(value, dict | set) else value)
    return clone


# thermo finds its REFPROP and "Fit 2023" data by the class's name, which must therefore stay.
class ThermalConductivityLiquid(Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with this package's methods and pressure corrections.

    It takes thermo's arguments, `smiles` for a molecule without a CAS number, and the `family`,
    `reference`, `A`, `a`, `kb`, `groups`, `coefficients`, `limits` and `fit` of `liquid`. With
    no `method` the best one is selected, and with no `method_P`, `REDUCED_TAIT`.

    Examples
    --------
    >>> obj = ThermalConductivityLiquid(CASRN="108-88-3", method="LATINI")
    >>> round(obj.T_dependent_property(300.0), 4)
    0.1396
    """

    __module__ = "thermo_latini"  # Stored objects name the class, wherever this file moves.

    ranked_methods = [*Stock.ranked_methods[:5], *ADDED, *Stock.ranked_methods[5:]]
    ranked_methods_P = [*pressure.ADDED, *Stock.ranked_methods_P]
    hash_ignore_props = {*Stock.hash_ignore_props, *_DERIVED}
    non_json_attributes = [*Stock.non_json_attributes, *_DERIVED]

    latini: dict[str, Any]
    _compound: Compound
    _equations: dict[str, tuple[Any, ...]] = {}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        own = {name: kwargs.pop(name, None) for name in (*OPTION_NAMES, "smiles")}
        own |= kwargs.pop("constants", {})
        fits = Fits(kwargs.pop("fit", None))
        method, method_P = kwargs.pop("method", None), kwargs.pop("method_P", None)
        super().__init__(*args, **kwargs)
        load_data = kwargs.get("load_data", True)
        compound = state.compound_of(self, own, load_data)
        fits.check([compound])
        self._extend(fits.keywords(compound, own), load_data)
        self._select(method, method_P)

    def _extend(self, keywords: dict[str, Any], load_data: bool = True) -> None:
        """Add, or add anew, every method of this package that applies."""
        compound, options = state.compound_of(self, keywords, load_data), Options.checked(keywords)
        results = ranking.survey(ADDED, compound, options)
        if options.reference:
            # thermo's own fits cannot be scaled in place, so the best of them gets a scaled twin.
            best = ranking.best(METHODS, compound, options)
            if best and best.method not in ADDED and best.equation in EQUATIONS.values():
                results[SCALED] = best
        old = getattr(self, "latini", {}).get("curves", {})
        for name in old:
            self.all_methods.discard(name)
            self.T_limits.pop(name, None)
        # A method of the user's own keeps its name.
        curves = {
            n: c for n, c in results.items() if isinstance(c, Curve) and n not in self.all_methods
        }
        self.all_methods.update(curves)
        self.T_limits.update({name: (curve.Tmin, curve.Tmax) for name, curve in curves.items()})
        self.all_methods_P.update(n for n in pressure.applicable(compound) if n in pressure.ADDED)
        self.ranked_methods = [method.name for method in ranking.ranked(METHODS, compound, options)]
        self.extrapolation_coeffs: dict[Any, Any] = {}
        given = {n: v for n, v in keywords.items() if v is not None} | options.given
        self.latini = {
            "version": state.VERSION,
            "compound": state.store_compound(compound),
            "keywords": {n: list(v) if isinstance(v, tuple) else v for n, v in given.items()},
            "curves": {name: state.store_curve(curve) for name, curve in curves.items()},
        }
        self._derive()

    def load_all_methods(self, load_data: bool = True) -> None:
        """Reset the methods, as in thermo."""
        super().load_all_methods(load_data)
        if "latini" in vars(self):
            self._extend(self.latini["keywords"], load_data)
            self.method_P = self._default_P()

    def _derive(self) -> None:
        state.check_version(self.latini)
        self._compound = state.load_compound(self.latini["compound"])
        self._equations = {}
        for name, curve in self.latini["curves"].items():
            equation = EQUATIONS[curve["equation"]]
            self._equations[name] = (
                equation,
                positional(equation, curve["parameters"]),
                curve["scale"],
            )

    @property
    def _options(self) -> Options:
        return Options.checked(self.latini["keywords"])

    def _select(self, method: Any, method_P: Any) -> None:
        """Select the named methods; for None, one that the user added or else the best."""
        options = self._options
        selected = ranking.selected_methods(ADDED, options)
        if method in (None, SCALED) and SCALED in self._equations and not selected:
            method = SCALED
        elif options.reference or selected:
            # thermo's own methods cannot be scaled, so one of ours must take the user's level.
            if method is not None and choose("method", method, METHODS) not in ADDED:
                raise ConductivityError(
                    f"{method} is thermo's own and cannot use the given level; choose from "
                    f"{', '.join(self._equations)}."
                )
            method = selection.select(ADDED, self._compound, options, method).method
        elif method is None:
            method = self._method if self._method not in (None, SCALED, *METHODS) else self._best()
        self.method = method
        if method_P is not None:
            self._select_P(method_P)
        elif self._method_P not in self.tabular_data_P:
            self.method_P = self._default_P()

    def _best(self) -> Any:
        available = {name: method for name, method in METHODS.items() if name in self.all_methods}
        if curve := ranking.best(available, self._compound, self._options):
            return curve.method
        if self._method and self._compound.structure:
            warn(
                f"No validated method covers {self._compound.name}; thermo's {self._method} stays."
            )
        return self._method

    def _default_P(self) -> str:
        return pressure.default([self._compound]).name

    def _select_P(self, method_P: Any) -> None:
        name = choose("pressure method", method_P, [*self.ranked_methods_P, *self.tabular_data_P])
        if name not in self.all_methods_P:
            raise ConductivityError(
                f"{name} does not apply to {self._compound.name}. Pressure methods that do: "
                f"{', '.join(self.valid_methods_P())}."
            )
        if name == "COOLPROP" and self._method in self._equations:
            raise ConductivityError(
                f"thermo's pressure method COOLPROP would bypass {self._method}."
            )
        self.method_P = name

    @property
    def method(self) -> Any:
        """The selected method, as in thermo."""
        return self._method

    @method.setter
    def method(self, method: Any) -> None:
        if "latini" in vars(self) and method is not None:
            method = self._available(method)
            for caution in self.latini["curves"].get(method, {}).get("cautions", ()):
                warn(caution)
            # That pressure method asks CoolProp directly, whatever is selected here.
            if self._method_P == "COOLPROP" and method != "COOLPROP":
                self.method_P = self._default_P()
        Stock.method.fset(self, method)

    def _available(self, method: Any) -> str:
        if isinstance(method, str) and method in self.all_methods:
            return method
        name = choose("method", method, [*METHODS, *sorted(self.all_methods)])
        if name in self.all_methods:
            return name
        reason = ranking.survey({name: METHODS[name]}, self._compound, self._options)[name]
        if not isinstance(reason, NotApplicable):
            reason = NotApplicable("thermo's object lacks its constants or data")
        raise selection.refusal(name, self._compound, reason, self.valid_methods())

    def __call__(self, T: float, P: float | None) -> Any:
        """Return k at `T` and `P`. thermo's cache is left out: it outlives a change of method."""
        return self.T_dependent_property(T) if P is None else self.TP_dependent_property(T, P)

    def T_dependent_property(self, T: float) -> Any:
        """Return k at `T` by the selected method, as in thermo."""
        method = self._method
        if method in self._equations:
            low, high = self.T_limits[method]
            if low <= T <= high:
                equation, arguments, scale = self._equations[method]
                k = scale * equation(T, *arguments)
                if type(k) is float and 0.0 < k < 200.0:
                    return k
        return super().T_dependent_property(T)

    def calculate(self, T: float, method: str) -> Any:
        """Return k at `T` by `method`, with no check of its range, as in thermo."""
        if method in self._equations:
            equation, arguments, scale = self._equations[method]
            return scale * equation(T, *arguments)
        return super().calculate(T, method)

    def calculate_derivative(self, T: float, method: str, order: int = 1) -> Any:
        """Return a derivative of k by T, as in thermo."""
        if method not in self._equations:
            return super().calculate_derivative(T, method, order)
        # Our equations hold a little past their limits, so the difference is always central.
        step = T * 10.0 ** (min(order, 3) - 6)
        return derivative(self.calculate, T, dx=step, args=(method,), n=order, order=1 + 2 * order)

    def calculate_P(self, T: float, P: float, method: str) -> Any:
        """Return k at `T` and `P` by the pressure method `method`, as in thermo."""
        if method not in pressure.ADDED:
            return super().calculate_P(T, P, method)
        k = self.T_dependent_property(T)
        if P <= ATMOSPHERE:
            return k
        P0 = pressure.base_pressure([self._compound], [1.0], T)
        return float(k * pressure.ADDED[method].ratio(self._compound, T, P, P0, k))

    def test_method_validity_P(self, T: float, P: float, method: str) -> bool:
        """Return whether a pressure method may be used at `T` and `P`, as in thermo."""
        if method in pressure.ADDED:
            return method in self.all_methods_P and T > 0 and P >= 0
        return bool(super().test_method_validity_P(T, P, method))

    def valid_methods(self, T: float | None = None) -> list[str]:
        """Return the methods, the selected one first; unlike thermo, also those a user added."""
        ranks = {name: rank for rank, name in enumerate(self.ranked_methods)} | {self._method: -1}
        names = sorted(self.all_methods, key=lambda name: (ranks.get(name, len(ranks)), name))
        return [name for name in names if T is None or self.test_method_validity(T, name)]

    def as_string(self, *args: Any, **kwargs: Any) -> str:
        """Return the call that builds this object, as in thermo."""
        keywords = dict(self.latini["keywords"])
        if constants := {n: keywords.pop(n) for n in self.custom_args if n in keywords}:
            keywords["constants"] = constants
        own = "".join(f", {name}={value!r}" for name, value in keywords.items())
        return f"{super().as_string(*args, **kwargs)[:-1]}{own})"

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

    def _custom_from_json(self, *args: Any) -> None:
        super()._custom_from_json(*args)
        self._derive()

    def __getstate__(self) -> dict[str, Any]:
        return {n: v for n, v in super().__getstate__().items() if n not in _DERIVED}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        super().__setstate__(stored)
        self._derive()


object_lookups[ThermalConductivityLiquid.__full_path__] = ThermalConductivityLiquid
