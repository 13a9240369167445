"""thermo's `ViscosityGas` and `ViscosityGasMixture`, with Lucas's effect of pressure."""

import inspect
from collections.abc import Sequence
from typing import Any

import thermo

from thermo_latini.adapter import drafts, viscosity_state
from thermo_latini.adapter.bases import OurMixture, Ours
from thermo_latini.adapter.viscosity_state import Known, known_from
from thermo_latini.equations.gases import Chung, Reichenberg
from thermo_latini.errors import finite
from thermo_latini.properties import gases
from thermo_latini.properties.gases import Gas

Stock, StockMixture = thermo.viscosity.ViscosityGas, thermo.viscosity.ViscosityGasMixture
CHUNG, REICHENBERG, LUCAS, NEGLECT_P = "CHUNG", "REICHENBERG", "LUCAS", "NEGLECT_P"
LEAST_VISCOSITY = 1e-7
"""The floor of an extrapolation, in Pa s. thermo's is 1e-5, to which a cold vapour's value would jump."""
_REDUCED_LIMITS = {CHUNG: (0.24, 79.0), REICHENBERG: (0.3, 5.0)}
"""The range of Neufeld's collision integral, and one that holds any organic gas."""


# thermo finds its REFPROP data by the class's name, which must therefore stay.
class ViscosityGas(Ours, Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with the pressure method `LUCAS`, which is the default.

    `LUCAS` multiplies the selected method's value by a ratio, which is 1 up to 1 atm. The methods
    `CHUNG` and `REICHENBERG` are offered for the dilute gas, and are never the default.

    Parameters
    ----------
    CASRN, MW, Tc, Pc, Zc, dipole, Vmg, **kwargs : optional
        As for thermo's class. Our methods need MW, Tc and Pc, and take what is missing from the
        CAS number; a missing dipole is zero.
    omega : float, optional
        The acentric factor, for `CHUNG`; by default that of the compound, [-]
    smiles : str, optional
        The structure of a compound that has no CAS number, for `REICHENBERG`

    Examples
    --------
    >>> methane = ViscosityGas(CASRN="74-82-8")
    >>> round(1e6 * methane(300.0, 1e5)), round(1e6 * methane(300.0, 2e7))
    (11, 19)
    """

    __module__ = "thermo_latini"

    ranked_methods = [*Stock.ranked_methods, CHUNG, REICHENBERG]
    ranked_methods_P = [*Stock.ranked_methods_P, LUCAS]

    def __init__(
        self,
        CASRN: str = "",
        MW: float | None = None,
        Tc: float | None = None,
        Pc: float | None = None,
        Zc: float | None = None,
        dipole: float | None = None,
        Vmg: Any = None,
        *,
        omega: float | None = None,
        smiles: str | None = None,
        method_P: str | None = None,
        **kwargs: Any,
    ) -> None:
        method = kwargs.pop("method") if kwargs.get("method") in _REDUCED_LIMITS else None
        super().__init__(CASRN, MW, Tc, Pc, Zc, dipole, Vmg, **kwargs)
        omega = None if omega is None else finite("omega", omega)
        extend(self, known_from(self, smiles=smiles), omega)
        if method:
            self.method = method
        if method_P:
            self.method_P = method_P

    @property
    def method(self) -> Any:
        """The selected method, as in thermo."""
        return self._method

    @method.setter
    def method(self, method: Any) -> None:
        Stock.method.fset(self, method)
        self.TP_cached = None

    def calculate(self, T: float, method: str) -> Any:
        """Return the viscosity of the dilute gas at `T` by `method`, as in thermo."""
        if method not in self.latini["added"]:
            return super().calculate(T, method)
        gas, entry = constants_of(self), self.latini
        if method == CHUNG:
            return Chung(T, gas.MW, gas.Tc, gas.Vc, entry["omega"], gas.dipole, entry["kappa"])
        return Reichenberg(T, gas.MW, gas.Tc, gas.Pc, entry["groups"], gas.dipole)

    def calculate_P(self, T: float, P: float, method: str) -> Any:
        """Return the viscosity at `T` and `P` by the pressure method `method`, as in thermo."""
        if method != LUCAS:
            return super().calculate_P(T, P, method)
        ratio = gases.pressure_ratio(float(T), float(P), [(1.0, constants_of(self))])
        return self.T_dependent_property(T) * ratio

    def test_method_validity_P(self, T: float, P: float, method: str) -> bool:
        """Return whether a pressure method may be used, as in thermo."""
        return method == LUCAS or bool(super().test_method_validity_P(T, P, method))

    def as_string(self, *args: Any, **kwargs: Any) -> str:
        """Return the call that builds this object, as in thermo."""
        given = {"omega": self.latini["omega"], "smiles": self.latini["keywords"].get("smiles")}
        keywords = {name: value for name, value in given.items() if value is not None}
        return self._with_keywords(super().as_string(*args, **kwargs), keywords)

    def _derive(self) -> None:
        if viscosity_state.version_of(self.latini) < 3:
            self.latini = self.latini | known_from(self, smiles=self.latini["smiles"]).entry


class ViscosityGasMixture(OurMixture, StockMixture):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, whose rules respond to pressure by Lucas's method.

    The selected rule mixes the dilute gases, and Lucas's ratio at the mixture's pseudo-critical
    point multiplies that. It does so for the components whose pressure method is `LUCAS`.

    Parameters
    ----------
    MWs, molecular_diameters, Stockmayers, CASs, ViscosityGases, **kwargs : optional
        As for thermo's class; the pure objects should be of our `ViscosityGas`

    Examples
    --------
    >>> CASs = ["74-82-8", "74-84-0"]
    >>> pures = [ViscosityGas(CASRN=cas) for cas in CASs]
    >>> gas = ViscosityGasMixture(MWs=[16.04, 30.07], CASs=CASs, ViscosityGases=pures)
    >>> round(1e6 * gas(300.0, 2e7, zs=[0.9, 0.1]))
    20
    """

    __module__ = "thermo_latini"

    derived = ("TP_zs_ws_cached",)

    def __init__(
        self,
        MWs: Sequence[float] = (),
        molecular_diameters: Sequence[float | None] = (),
        Stockmayers: Sequence[float | None] = (),
        CASs: Sequence[str | None] = (),
        ViscosityGases: Sequence[Any] = (),
        **kwargs: Any,
    ) -> None:
        super().__init__(
            *map(list, (MWs, molecular_diameters, Stockmayers, CASs, ViscosityGases)), **kwargs
        )
        self.latini = {"version": viscosity_state.VERSION}

    def calculate_pures_P(
        self, T: float, P: float, fallback: bool = False, objs: Any = None
    ) -> Any:
        """Return the pure gases' viscosities to mix; under `LUCAS` they are the dilute ones."""
        return [
            obj.T_dependent_property(T)
            if _is_by_lucas(obj)
            else obj.TP_or_T_dependent_property(T, P)
            for obj in objs or self.ViscosityGases
        ]

    def calculate(self, T: float, P: float, zs: Any, ws: Any, method: str) -> Any:
        """Return the viscosity by the rule `method`, as in thermo."""
        dilute = super().calculate(float(T), P, zs, ws, method)
        if P is None:
            return dilute
        pairs = zip(zs, self.ViscosityGases, strict=True)
        parts = [(float(z), constants_of(obj)) for z, obj in pairs if z and _is_by_lucas(obj)]
        return dilute * gases.pressure_ratio(float(T), float(P), parts)

    def __repr__(self) -> str:
        return self._with_keywords(super().__repr__(), {})

    def _derive(self) -> None:
        viscosity_state.version_of(self.latini)


def _is_by_lucas(obj: Any) -> bool:
    return isinstance(obj, ViscosityGas) and obj.method_P == LUCAS


def constants_of(obj: Any) -> Gas:
    """Return a pure object's constants: those that it holds, or else those of its compound."""
    listed = obj.latini["listed"]
    MW, Tc, Pc = obj.MW or listed["MW"], obj.Tc or listed["Tc"], obj.Pc or listed["Pc"]
    cas = obj.latini["compound"]["cas"]
    return Gas(cas, MW, Tc, Pc, obj.Zc or listed["Zc"], obj.dipole or 0.0)


def extend(obj: Any, known: Known, omega: float | None) -> None:
    """Give a pure object of our class the methods that apply, and select `LUCAS` unless another was."""
    compound = known.compound
    listed = {name: getattr(compound, name) for name in ("MW", "Tc", "Pc")}
    if omega is None:
        omega = compound.omega
    # Pitzer's relation gives the compressibility.
    listed["Zc"] = gases.USUAL_ZC if omega is None else max(0.291 - 0.08 * omega, 0.2)
    groups = gases.reichenbergs_groups(compound)
    obj.latini = known.entry | {
        "listed": listed,
        "omega": omega,
        "kappa": gases.chungs_kappa(compound),
        "groups": groups,
        "added": [],
    }
    gas = constants_of(obj)
    if not (gas.MW and gas.Tc and gas.Pc):
        return
    for method, applies in ((CHUNG, omega is not None), (REICHENBERG, groups is not None)):
        if applies and method not in obj.all_methods:  # A method of the user's own keeps its name.
            obj.latini["added"].append(method)
            obj.all_methods.add(method)
            obj.T_limits[method] = tuple(Tr * gas.Tc for Tr in _REDUCED_LIMITS[method])
    obj.all_methods_P.add(LUCAS)
    if obj._extrapolation_min == Stock.DEFAULT_EXTRAPOLATION_MIN:
        obj._extrapolation_min = LEAST_VISCOSITY
    if obj.method_P == NEGLECT_P:
        obj.method_P = LUCAS


def extended_copy(obj: Any, known: Known, omega: float | None) -> Any:
    """Return a copy of one of thermo's own pure objects as one of ours."""
    copy = drafts.clone(
        viscosity_state.with_listed_curves(obj, Stock, known.compound), ViscosityGas
    )
    # A `Chemical` sets Vmg to a method that nothing calls, and that cannot be stored.
    copy.Vmg = None if inspect.isroutine(copy.Vmg) else copy.Vmg
    extend(copy, known, omega)
    return copy


def mixture_copy(obj: Any) -> Any:
    """Return a copy of one of thermo's own mixture objects as one of ours."""
    copy = drafts.clone(obj, ViscosityGasMixture)
    copy.latini = {"version": viscosity_state.VERSION}
    return copy


def dilute_copy(obj: Any) -> Any:
    """Return a copy of a pure object that ignores the pressure; any but ours under `LUCAS` is itself."""
    if not _is_by_lucas(obj):
        return obj
    copy = drafts.clone(obj, type(obj))
    copy.method_P = NEGLECT_P
    if copy._extrapolation_min == LEAST_VISCOSITY:
        copy._extrapolation_min = Stock.DEFAULT_EXTRAPOLATION_MIN
    return copy
