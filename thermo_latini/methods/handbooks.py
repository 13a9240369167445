"""Published curves of single compounds: chemicals' handbook tables, and our own fits."""

from dataclasses import replace
from functools import cache
from typing import Any

from chemicals import miscdata
from chemicals import thermal_conductivity as tables

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.pure import polynomial
from thermo_latini.equations.values import Values
from thermo_latini.errors import NotApplicable
from thermo_latini.methods import structure_model
from thermo_latini.methods.base import Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


def is_short(Tmin: float, Tmax: float, Tc: float) -> bool:
    """Return whether a curve's range is too short for its slope to be trusted outside it."""
    return Tmax - Tmin < 0.1 * Tc


def continued(curve: Curve, compound: Compound) -> Curve:
    """Return a fitted curve that is carried on safely outside its range."""
    if compound.Tc is None:
        return replace(curve, has_tangents=True)
    Tc, exponent = max(compound.Tc, curve.Tmax), None
    if is_short(curve.Tmin, curve.Tmax, Tc) and compound.family != "other":
        exponent = structure_model.shipped().predict(compound).a
    return replace(curve, Tc=Tc, exponent=exponent)


def fitted_curve(
    name: str, compound: Compound, Tmin: float, Tmax: float, **parameters: Any
) -> Curve:
    """Return a polynomial that holds from `Tmin` to `Tmax`, and is continued outside."""
    return continued(Curve(name, polynomial, parameters, Tmin, Tmax), compound)


@cache
def _rows(table: str) -> dict[str, list[float]]:
    numbers, values = getattr(tables, f"k_data_{table}").index, getattr(tables, f"k_values_{table}")
    return dict(zip(numbers, values.tolist(), strict=True))


class LiteratureFit(Method):
    name = "LITERATURE_FIT"
    source = "this package's fit to published values"
    trust = 1

    def build(self, compound: Compound, options: Options) -> Curve:
        row = data.keyed("literature_fits", "cas").get(compound.cas)
        if row is None:
            raise NotApplicable("this package has fitted no curve of it")
        Tmin, Tmax = float(row["Tmin"]), float(row["Tmax"])
        coefficients = [float(value) for value in row["coefficients"].split()]
        curve = fitted_curve(self.name, compound, Tmin, Tmax, coefficients=coefficients)
        note = (
            f"The fit is within {row['max_error']}% of {row['points']} values from {row['source']}."
        )
        if row["traced"] == "no":
            note += " Those values could not be traced to measurements."
        return replace(curve, notes=(note,))


class CoolPropFit(Method):
    name = "COOLPROP_FIT"
    source = "a polynomial through CoolProp's model"
    trust = 3

    def build(self, compound: Compound, options: Options) -> Curve:
        row = data.keyed("coolprop_fits", "cas").get(compound.cas)
        if row is None:
            raise NotApplicable("CoolProp has no model of it, or REFPROP_FIT is that model")
        coefficients = [float(value) for column, value in row.items() if column.startswith("A")]
        numbers = {name: float(row[name]) for name in ("Tmin", "Tmax", "offset", "scale")}
        return fitted_curve(self.name, compound, coefficients=coefficients, **numbers)


class Perry(Method):
    name = "DIPPR_PERRY_8E"
    source = "the correlation in Perry's Handbook, 8th ed., Table 2-315, which may be an estimate"
    trust = 6

    def build(self, compound: Compound, options: Options) -> Curve:
        if compound.cas not in _rows("Perrys_8E_2_315"):
            raise NotApplicable("it is not in Perry's table")
        *coefficients, Tmin, Tmax = _rows("Perrys_8E_2_315")[compound.cas]
        return fitted_curve(self.name, compound, Tmin, Tmax, coefficients=coefficients)


class VdiPpds(Method):
    name = "VDI_PPDS"
    source = "the correlation in the VDI Heat Atlas, 2nd ed., which may be an estimate"
    trust = 7

    def build(self, compound: Compound, options: Options) -> Curve:
        if compound.cas not in _rows("VDI_PPDS_9"):
            raise NotApplicable("it is not in the VDI table")
        # The table gives no range, so it is taken to start at the melting point.
        Tc = compound.need("Tc")
        Tmin, Tmax = reduced_range(Tc)
        coefficients = _rows("VDI_PPDS_9")[compound.cas]
        Tmin = min(compound.Tm or Tmin, 0.8 * Tc)
        if polynomial(Tmin, coefficients) <= 0:  # It lists silane under the number of silicon.
            raise NotApplicable("the VDI table's row is that of another compound")
        return fitted_curve(self.name, compound, Tmin, Tmax, coefficients=coefficients)


def interpolated(T: Values, Ts: list[float], ks: list[float]) -> Values:
    """Return the spline through a table, as thermo draws it."""
    from scipy.interpolate import make_interp_spline

    return make_interp_spline(Ts, ks, 3 if len(Ts) >= 5 else 1)(T)[()]


class VdiTable(Method):
    name = "VDI_TABULAR"
    source = "the saturation tables of the VDI Heat Atlas, 2nd ed."
    trust = 10

    def build(self, compound: Compound, options: Options) -> Curve:
        Ts, ks = [], []
        if compound.cas in miscdata.VDI_saturation_dict:
            Ts, ks = miscdata.lookup_VDI_tabular_data(compound.cas, "K (l)")
        if len(Ts) < 2:
            raise NotApplicable("it is not in the VDI saturation tables")
        return continued(
            Curve(self.name, interpolated, {"Ts": Ts, "ks": ks}, Ts[0], Ts[-1]), compound
        )
