"""The methods whose data or code live in thermo or CoolProp."""

from functools import cache
from importlib.util import find_spec
from typing import Any

import numpy as np
from fluids.numerics import polynomial_offset_scale
from thermo.utils import t_dependent_property

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.methods.base import Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.handbooks import fitted_curve
from thermo_latini.methods.options import Options

_MOST_ASKED = 2000
"""CoolProp is asked at each temperature of an array only up to this many."""


@cache
def thermo_fits() -> dict[str, dict[str, Any]]:
    """Return the fits in thermo's data files, by CAS number.

    They are read without thermo's property object, which imports CoolProp and takes seconds.
    """
    key = "ThermalConductivityLiquid"
    t_dependent_property.json_correlation_lookup("", key)  # Loads the files.
    files = t_dependent_property.json_based_correlation_data
    numbers = {cas for file in files for cas, properties in file.items() if key in properties}
    return {cas: t_dependent_property.json_correlation_lookup(cas, key) for cas in numbers}


def _thermo_fit(cas: str, model: str, name: str) -> dict[str, Any]:
    fits = thermo_fits().get(cas, {}).get(f"{model}_parameters", {})
    if name not in fits:
        raise NotApplicable("thermo has no such fit of it")
    return dict(fits[name])


class RefpropFit(Method):
    name = "REFPROP_FIT"
    source = "thermo's fit to the model in NIST REFPROP"
    trust = 2

    def build(self, compound: Compound, options: Options) -> Curve:
        fit = _thermo_fit(compound.cas, "stable_polynomial", self.name)
        Tmin, Tmax = fit["Tmin"], fit["Tmax"]
        window = dict(zip(("offset", "scale"), polynomial_offset_scale(Tmin, Tmax), strict=True))
        coefficients = fit["coeffs"][::-1]
        return fitted_curve(self.name, compound, Tmin, Tmax, coefficients=coefficients, **window)


class Fit2023(Method):
    name = "Fit 2023"
    source = "one of thermo's fits, whose data thermo does not name"
    trust = 5

    def build(self, compound: Compound, options: Options) -> Curve:
        fit = _thermo_fit(compound.cas, "DIPPR100", self.name)
        coefficients = np.trim_zeros([fit.get(letter, 0.0) for letter in "ABCDEFG"], "b")
        return fitted_curve(
            self.name, compound, fit["Tmin"], fit["Tmax"], coefficients=coefficients
        )


@cache
def _has_coolprop() -> bool:
    return find_spec("CoolProp") is not None


@cache
def _coolprop_models() -> dict[str, dict[str, str]]:
    return {r["cas"]: r for r in data.table("coolprop_fluids") if r["conductivity"] == "yes"}


def coolprop_row(compound: Compound) -> dict[str, str]:
    """Return CoolProp's entry of a compound, or raise `NotApplicable` if it cannot be asked."""
    if compound.cas not in _coolprop_models():
        raise NotApplicable("CoolProp has no conductivity model of it")
    if not _has_coolprop():
        raise NotApplicable("CoolProp is not installed (pip install CoolProp)")
    return _coolprop_models()[compound.cas]


def _coolprop(T: Values, fluid: str, P: Values = 0.0) -> Values:
    """Return CoolProp's liquid at `P`, but at no less than 1 atm and the vapour pressure."""
    from CoolProp.CoolProp import PropsSI

    def one(t: float, p: float) -> float:
        p = max(p, 101325.0)
        if p <= 1.001 * PropsSI("P", "T", t, "Q", 0, fluid):
            return float(PropsSI("L", "T", t, "Q", 0, fluid))
        return float(PropsSI("L", "T|liquid", t, "P", p, fluid))

    each = np.vectorize(one, otypes=[float])
    try:
        if np.size(T) <= _MOST_ASKED or np.ndim(P):
            return each(T, P)[()]
        # A long log: the nodes follow its temperatures, and are within about 0.01% of every point.
        nodes = np.unique(np.quantile(T, np.linspace(0.0, 1.0, _MOST_ASKED // 4)))
        nodes = np.union1d(nodes, np.linspace(nodes[0], nodes[-1], _MOST_ASKED // 4))
        return np.interp(T, nodes, each(nodes, P))
    except ValueError as error:
        raise ConductivityError(f"CoolProp has no value for {fluid} there: {error}") from error


class CoolPropModel(Method):
    name = "COOLPROP"
    source = "CoolProp"
    trust = 4

    def by_default(self, compound: Compound, options: Options) -> bool:
        # The default must not depend on what is installed; the two fits cover the same fluids.
        return False

    def build(self, compound: Compound, options: Options) -> Curve:
        row = coolprop_row(compound)
        Tmin, Tc = 1.001 * float(row["Tmin"]), float(row["Tc"])
        return Curve(self.name, _coolprop, {"fluid": row["fluid"]}, Tmin, 0.9999 * Tc, Tc=Tc)


def coolprop_ratio(compound: Compound, T: Values, P: Values) -> Values:
    """Return CoolProp's k at `P` over that at 1 atm or saturation."""
    fluid = coolprop_row(compound)["fluid"]
    return _coolprop(T, fluid, P) / _coolprop(T, fluid)


@cache
def magomedov_salts() -> dict[str, float]:
    """Return Magomedov's coefficient of each salt in thermo's table, by CAS number."""
    from thermo.electrochem import Magomedovk_thermal_cond

    return dict(Magomedovk_thermal_cond["Ai"])


def magomedov(T: Values, P: Values, ws: list[Values], CASs: list[str], k_water: Values) -> Values:
    """Return the conductivity of salts, at mass fractions `ws`, in water."""
    from thermo.electrochem import Magomedov_mix

    return Magomedov_mix(T, P, ws, [magomedov_salts()[cas] for cas in CASs], k_water)
