"""thermo's `ThermalConductivityLiquidMixture` with this package's mixing rules."""

from collections.abc import Sequence
from typing import Any

import thermo
from chemicals.utils import hash_any_primitive
from thermo.serialize import object_lookups

from thermo_latini.adapter import state
from thermo_latini.adapter.pure import ThermalConductivityLiquid
from thermo_latini.compounds.blends import critical_temperature
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, choose, finite, warn
from thermo_latini.methods import mixing, pressure

Stock = thermo.thermal_conductivity.ThermalConductivityLiquidMixture


def compound_of(pure: Any) -> Compound:
    """Return the compound of a pure property object, ours or thermo's."""
    ours = isinstance(pure, ThermalConductivityLiquid)
    return pure._compound if ours else state.compound_of(pure, {})


class ThermalConductivityLiquidMixture(Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with this package's mixing rules.

    It takes thermo's arguments, and `mixing_constant` for `FILIPPOV` or `JAMIESON`. With no
    `method` the best rule for the components is selected. `FILIPPOV` no longer depends on their
    order. A binary rule raises `ConductivityError` when three components are present.

    Examples
    --------
    >>> CASs = ["7732-18-5", "107-21-1"]
    >>> pures = [ThermalConductivityLiquid(CASRN=cas) for cas in CASs]
    >>> coolant = ThermalConductivityLiquidMixture(CASs, pures, MWs=[18.015, 62.068])
    >>> coolant.method, round(coolant(293.15, 101325.0, ws=[0.5, 0.5]), 1)
    ('LI', 0.4)
    """

    __module__ = "thermo_latini"  # Stored objects name the class, wherever this file moves.

    ranked_methods = list(mixing.NAMES)
    latini: dict[str, Any]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        method, constant = kwargs.pop("method", None), kwargs.pop("mixing_constant", None)
        super().__init__(*args, **kwargs)
        self._extend()
        self._select(method, constant)

    def _compounds(self, zs: Sequence[float] | None = None) -> list[Compound]:
        pures = self.ThermalConductivityLiquids
        return [compound_of(pure) for i, pure in enumerate(pures) if zs is None or zs[i] > 0]

    def _extend(self) -> None:
        self.all_methods.update(mixing.ADDED)
        self.latini = {"version": state.VERSION, "constants": {}}

    def _select(self, method: Any, constant: Any, zs: Sequence[float] | None = None) -> None:
        """Select the named rule; for None, one that the user added or else the best.

        `zs` is the overall composition, where it is known, and tells which components count.
        """
        compounds = self._compounds(zs)
        if method is None:
            if self._method in self.mixture_correlations or self._method == "MAGOMEDOV":
                method = self._method
            else:
                method = mixing.default_rule(compounds)
        self.method = method
        if constant is not None:
            mixing.check_constant(self._method)
            constants = {self._method: finite("mixing_constant", constant)}
            self.latini = self.latini | {"constants": self.latini["constants"] | constants}
        if self._method in mixing.RULES:
            mixing.check_salts(self._method, compounds)
            if zs is not None:
                mixing.check_count(self._method, compounds)
            for caution in mixing.cautions(compounds):
                warn(caution)

    @property
    def method(self) -> Any:
        """The selected mixing rule, as in thermo."""
        return self._method

    @method.setter
    def method(self, method: Any) -> None:
        if "latini" in vars(self) and method is not None:
            method = choose(
                "mixing rule", method, [*self.ranked_methods, *self.mixture_correlations]
            )
            if method not in self.all_methods:
                raise ConductivityError(f"{method} covers only water with the salts of its table.")
        Stock.method.fset(self, method)

    def _check(self, zs: Sequence[float], method: str) -> None:
        compounds = self._compounds(zs)
        mixing.check_salts(method, compounds)
        mixing.check_count(method, compounds)

    def mixture_property(self, T: float, P: float, zs: Any = None, ws: Any = None) -> Any:
        """Return k by the selected rule, as in thermo."""
        if zs is None or ws is None:
            zs, ws = self._complete_zs_ws(zs, ws)
        if self._method in mixing.ADDED:
            self._check(zs, self._method)  # Here, because thermo turns later errors into None.
        return super().mixture_property(T, P, zs, ws)

    def test_method_validity(self, T: float, P: float, zs: Any, ws: Any, method: str) -> bool:
        """Return whether a rule may be used for this composition, as in thermo."""
        if method not in mixing.ADDED:
            return bool(super().test_method_validity(T, P, zs, ws, method))
        try:
            self._check(zs, method)
        except ConductivityError:
            return False
        return True

    def calculate(self, T: float, P: float, zs: Any, ws: Any, method: str) -> Any:
        """Return k by the rule `method`, as in thermo."""
        if method not in mixing.ADDED:
            return super().calculate(T, P, zs, ws, method)
        self._check(zs, method)
        present = [i for i, z in enumerate(zs) if z > 0]
        pures = [self.ThermalConductivityLiquids[i] for i in present]
        parts = [
            mixing.Part(compound_of(pure), zs[i], ws[i], pure.T_dependent_property)
            for i, pure in zip(present, pures, strict=True)
        ]
        k = mixing.mix(method, parts, float(T), self.latini["constants"].get(method))
        if self._correct_pressure_pure and P is not None:
            k *= self._pressure_ratio(pures, parts, float(T), P)
        return float(k)

    def _pressure_ratio(
        self, pures: list[Any], parts: list[mixing.Part], T: float, P: float
    ) -> Any:
        compounds, zs = [part.compound for part in parts], [part.z for part in parts]
        together = len(parts) > 1 and all(c.Tc and c.Pc for c in compounds)
        if together:
            Tc, P0 = critical_temperature(compounds, zs), pressure.base_pressure(compounds, zs, T)
        ratio = 1.0
        for pure, part in zip(pures, parts, strict=True):
            if together and pure.method_P in pressure.ADDED:
                ratio *= pressure.in_mixture(pressure.ADDED[pure.method_P], part, Tc, T, P, P0)
            else:
                ratio *= (pure.TP_or_T_dependent_property(T, P) / part.pure(T)) ** part.w
        return ratio

    def __repr__(self) -> str:
        constant = self.latini["constants"].get(self._method)
        own = "" if constant is None else f", mixing_constant={constant!r}"
        return f"{super().__repr__()[:-1]}{own})"

    def __hash__(self) -> int:
        # thermo's hash takes in the last result, and so changes with use.
        kept = {n: v for n, v in vars(self).items() if n not in self.non_json_attributes}
        return int(hash_any_primitive((type(self), kept)))

    def _custom_from_json(self, *args: Any) -> None:
        state.check_version(self.latini)
        super()._custom_from_json(*args)


object_lookups[ThermalConductivityLiquidMixture.__full_path__] = ThermalConductivityLiquidMixture
