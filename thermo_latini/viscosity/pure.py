"""thermo's `ViscosityLiquid` with a curve through measurements, an estimate, and Sastri's equation."""

from typing import Any

import thermo
from thermo.serialize import object_lookups

from thermo_latini import drafts
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.liquid_viscosity import MILLIPASCAL_SECOND, Sastri_viscosity
from thermo_latini.errors import ConductivityError, positive
from thermo_latini.pickling import repr_prefix
from thermo_latini.viscosity import gases, liquids, stored
from thermo_latini.viscosity.liquids import ESTIMATED, MEASURED, Curve

Stock = thermo.viscosity.ViscosityLiquid
SASTRI = "SASTRI"
ADDED = (MEASURED, ESTIMATED, SASTRI)


# thermo finds its REFPROP and "Fit 2023" data by the class's name, which must therefore stay.
class ViscosityLiquid(Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with the methods `MEASURED`, `ESTIMATED` and `SASTRI`.

    thermo's choice stays unless it is only an estimate, or data contradict it. Then another of
    thermo's curves that meets the data is selected, or else `MEASURED`, or else `ESTIMATED`.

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
    smiles : str, optional
        The structure of a compound that has no CAS number, for `ESTIMATED`

    Examples
    --------
    >>> toluene = ViscosityLiquid(CASRN="108-88-3", Tc=591.75, method="SASTRI")
    >>> round(1000 * toluene.T_dependent_property(450.0), 2)
    0.18
    """

    __module__ = "thermo_latini"  # Stored objects name the class, wherever this file moves.

    ranked_methods = [*Stock.ranked_methods, *ADDED]
    latini: dict[str, Any]
    method_P: Any
    obj_references = (*Stock.obj_references, "as_gas")
    as_gas: Any = None
    """The object of the same compound as a gas, which `attach` sets. It serves above Tc."""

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
        **kwargs: Any,
    ) -> None:
        method = kwargs.get("method")
        if method in ADDED:
            del kwargs["method"]
        super().__init__(CASRN, MW, Tm, Tc, Pc, Vc, omega, Psat, Vml, **kwargs)
        extend(self, Tb, mu_b, smiles, selects=method in (None, *ADDED))
        if method in ADDED:
            self.method = method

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
            self.method_P = "LUCAS" if "LUCAS" in self.all_methods_P else "NEGLECT_P"
        self.TP_cached = None
        Stock.method.fset(self, method)

    def calculate(self, T: float, method: str) -> Any:
        """Return the viscosity at `T` by `method`, with no check of its range, as in thermo."""
        if method in self.latini["curves"]:
            return Curve(**self.latini["curves"][method])(T)
        if method != SASTRI:
            return super().calculate(T, method)
        entry, (Tb, Tc) = self.latini, self.T_limits[SASTRI]
        return Sastri_viscosity(T, Tb, Tc, entry["mu_b"], entry["is_alcohol"])

    def calculate_derivative(self, T: float, method: str, order: int = 1) -> Any:
        """Return a derivative of the viscosity by T, as in thermo."""
        derivative = super().calculate_derivative(T, method, order)
        # thermo 0.6.0 gives VDI_PPDS's with the value beside it, and so cannot extrapolate that.
        return derivative[0] if isinstance(derivative, tuple) else derivative

    def TP_dependent_property(self, T: float, P: float) -> Any:
        """Return the viscosity at `T` and `P`. Above Tc it is the gas's, if `attach` linked that."""
        is_above = self.as_gas is not None and self.Tc and self.Tc < T
        if not is_above or self.method_P not in Stock.ranked_methods_P:
            return super().TP_dependent_property(T, P)
        at_Tc = self.TP_or_T_dependent_property(self.Tc, P)
        return gases.across_Tc(T / self.Tc, at_Tc, self.as_gas.TP_or_T_dependent_property(T, P))

    def as_string(self, *args: Any, **kwargs: Any) -> str:
        """Return the call that builds this object, as in thermo."""
        text, entry = super().as_string(*args, **kwargs), self.latini
        keywords = f", Tb={entry['Tb']!r}" if entry["Tb"] else ""
        if entry["is_given"] or self._method == SASTRI:
            keywords += f", mu_b={entry['mu_b']!r}"
        if entry["smiles"]:
            keywords += f", smiles={entry['smiles']!r}"
        return f"{repr_prefix(self)}{text[:-1]}{keywords})"

    def _custom_from_json(self, *args: Any) -> None:
        super()._custom_from_json(*args)
        _migrate(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        _migrate(self)


object_lookups[ViscosityLiquid.__full_path__] = ViscosityLiquid


def compound_of(obj: Any) -> Compound | None:
    """Return the compound that one of thermo's objects, or of ours, stands for, if it is known."""
    return liquids.compound_of(obj.CASRN, vars(obj).get("latini", {}).get("smiles"))


def _anchor(obj: Any, mu_b: float | None) -> None:
    """Offer `SASTRI` through `mu_b`, or for None through the selected method's value at Tb."""
    Tb = obj.latini["Tb"]
    has_range = bool(Tb and obj.Tc and Tb < obj.Tc)
    if mu_b is None and has_range and obj.method:
        mu_b = obj.T_dependent_property(Tb)
    obj.latini = obj.latini | {"mu_b": None if mu_b is None else float(mu_b)}
    obj.extrapolation_coeffs = {}
    if has_range and mu_b and mu_b < MILLIPASCAL_SECOND:
        obj.all_methods.add(SASTRI)
        obj.T_limits[SASTRI] = (Tb, obj.Tc)
    else:
        obj.all_methods.discard(SASTRI)
        obj.T_limits.pop(SASTRI, None)


def _add_curves(obj: Any) -> None:
    """Offer `MEASURED` and `ESTIMATED`, where they apply."""
    compound, Tb = compound_of(obj), obj.latini["Tb"]
    curves: dict[str, Curve | None] = {}
    if compound:
        curves = {MEASURED: liquids.measured(compound), ESTIMATED: liquids.estimated(compound)}
    elif Tb and (critical := liquids.critical_constants(obj)):
        curves = {ESTIMATED: liquids.as_a_paraffin(Tb, critical)}
    # A method of the user's own keeps its name.
    added = {name: curve for name, curve in curves.items() if curve and name not in obj.all_methods}
    obj.all_methods.update(added)
    obj.T_limits.update({name: curve.limits for name, curve in added.items()})
    obj.latini = obj.latini | {"curves": {name: curve._asdict() for name, curve in added.items()}}


def _is_thermos_choice(obj: Any) -> bool:
    """Return whether the selected method is the one that thermo selects by itself."""
    fresh = Stock(obj.CASRN, **{name: getattr(obj, name) for name in Stock.custom_args})
    return bool(obj.method == fresh.method)


def _select_best(obj: Any) -> None:
    """Replace thermo's choice where that is an estimate, or contradicted."""
    candidates = [liquids.replacement(obj.CASRN), MEASURED]
    if obj.method is None or obj.method in liquids.THERMOS_ESTIMATORS:
        candidates.append(ESTIMATED)
    best = next((method for method in candidates if method in obj.all_methods), None)
    if best is not None and _is_thermos_choice(obj):
        obj.method = best


def _migrate(obj: Any) -> None:
    """Give a stored object of version 1 what it lacks, and correct thermo's choice in it."""
    if not stored.is_current(obj.latini):
        added: dict[str, Any] = {
            "version": stored.VERSION,
            "smiles": None,
            "curves": {},
            "for_mixtures": {},
        }
        obj.latini = obj.latini | added
        _add_curves(obj)
        _select_best(obj)


def extend(
    obj: Any,
    Tb: float | None = None,
    mu_b: float | None = None,
    smiles: str | None = None,
    selects: bool = True,
) -> None:
    """Give an object of our class the methods that apply and, if it `selects`, the best of them."""
    obj.latini = {"version": stored.VERSION, "smiles": smiles, "curves": {}, "for_mixtures": {}}
    compound = compound_of(obj)
    obj.latini |= {
        "Tb": positive("Tb", Tb) if Tb is not None else compound and compound.Tb,
        "is_alcohol": compound is not None and compound.family in ("alcohols", "polyols"),
        "is_given": mu_b is not None,
    }
    _add_curves(obj)
    if selects:
        _select_best(obj)
    _anchor(obj, None if mu_b is None else positive("mu_b", mu_b))


def extended_copy(obj: Any, Tb: float | None = None, smiles: str | None = None) -> Any:
    """Return a copy of one of thermo's own objects as one of ours."""
    copy = drafts.draft(obj, Stock, ViscosityLiquid)[0]
    extend(copy, Tb, smiles=smiles)
    return copy
