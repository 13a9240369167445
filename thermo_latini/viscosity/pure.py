"""thermo's `ViscosityLiquid` with Sastri's equation."""

from typing import Any

import thermo
from thermo.serialize import object_lookups

from thermo_latini.errors import ConductivityError, positive
from thermo_latini.names.resolving import resolve
from thermo_latini.pickling import repr_prefix
from thermo_latini.viscosity import equations, stored

Stock = thermo.viscosity.ViscosityLiquid
SASTRI = "SASTRI"


# thermo finds its REFPROP and "Fit 2023" data by the class's name, which must therefore stay.
class ViscosityLiquid(Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with the method `SASTRI` from Tb to Tc.

    `SASTRI` is never the default. It is anchored at Tb to `mu_b` or, without that, to the method
    that was selected before it. Below Tb it is extrapolated as thermo's methods are.

    Parameters
    ----------
    CASRN, MW, Tm, Tc, Pc, Vc, omega, Psat, Vml, **kwargs : optional
        As for thermo's class
    Tb : float, optional
        The normal boiling point; by default that of the CAS number, [K]
    mu_b : float, optional
        The viscosity at Tb, [Pa s]

    Examples
    --------
    >>> toluene = ViscosityLiquid(CASRN="108-88-3", Tc=591.75, method="SASTRI")
    >>> round(1000 * toluene.T_dependent_property(450.0), 2)
    0.18
    """

    __module__ = "thermo_latini"  # Stored objects name the class, wherever this file moves.

    ranked_methods = [*Stock.ranked_methods, SASTRI]
    latini: dict[str, Any]
    method_P: Any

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
        **kwargs: Any,
    ) -> None:
        is_sastri = kwargs.get("method") == SASTRI
        if is_sastri:
            del kwargs["method"]
        super().__init__(CASRN, MW, Tm, Tc, Pc, Vc, omega, Psat, Vml, **kwargs)
        extend(self, Tb, mu_b)
        if is_sastri:
            self.method = SASTRI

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
        if method == SASTRI and self.method_P == "COOLPROP":
            self.method_P = "LUCAS" if "LUCAS" in self.all_methods_P else "NEGLECT_P"
        self.TP_cached = None
        Stock.method.fset(self, method)

    def calculate(self, T: float, method: str) -> Any:
        """Return the viscosity at `T` by `method`, with no check of its range, as in thermo."""
        if method != SASTRI:
            return super().calculate(T, method)
        own, (Tb, Tc) = self.latini, self.T_limits[SASTRI]
        return equations.Sastri(T, Tb, Tc, own["mu_b"], own["is_alcohol"])

    def as_string(self, *args: Any, **kwargs: Any) -> str:
        """Return the call that builds this object, as in thermo."""
        text, own = super().as_string(*args, **kwargs), self.latini
        keywords = f", Tb={own['Tb']!r}" if own["Tb"] else ""
        if own["is_given"] or self._method == SASTRI:
            keywords += f", mu_b={own['mu_b']!r}"
        return f"{repr_prefix(self)}{text[:-1]}{keywords})"

    def _custom_from_json(self, *args: Any) -> None:
        super()._custom_from_json(*args)
        stored.check_version(self.latini)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        stored.check_version(self.latini)


object_lookups[ViscosityLiquid.__full_path__] = ViscosityLiquid


def _anchor(obj: Any, mu_b: float | None) -> None:
    """Offer `SASTRI` through `mu_b`, or for None through the selected method's value at Tb."""
    Tb = obj.latini["Tb"]
    has_range = bool(Tb and obj.Tc and Tb < obj.Tc)
    if mu_b is None and has_range and obj.method:
        mu_b = obj.T_dependent_property(Tb)
    obj.latini = obj.latini | {"mu_b": None if mu_b is None else float(mu_b)}
    obj.extrapolation_coeffs = {}
    if has_range and mu_b and mu_b < equations.MILLIPASCAL_SECOND:
        obj.all_methods.add(SASTRI)
        obj.T_limits[SASTRI] = (Tb, obj.Tc)
    else:
        obj.all_methods.discard(SASTRI)
        obj.T_limits.pop(SASTRI, None)


def extend(obj: Any, Tb: float | None = None, mu_b: float | None = None) -> None:
    """Give an object of our class the method `SASTRI`, where it applies."""
    try:
        compound = resolve(obj.CASRN) if obj.CASRN else None
    except ConductivityError:
        compound = None
    obj.latini = {
        "version": stored.VERSION,
        "Tb": positive("Tb", Tb) if Tb is not None else compound and compound.Tb,
        "is_alcohol": compound is not None and compound.family in ("alcohols", "polyols"),
        "is_given": mu_b is not None,
    }
    _anchor(obj, None if mu_b is None else positive("mu_b", mu_b))
