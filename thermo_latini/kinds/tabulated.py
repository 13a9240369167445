"""The one table that holds the viscosity, density and heat capacity of every tabulated liquid."""

from collections.abc import Sequence
from functools import cache, partial

from thermo_latini import data
from thermo_latini.compounds.answers import VISCOSITY, PropertyCurve
from thermo_latini.equations.curves import Continued
from thermo_latini.equations.elementwise import exp, horner
from thermo_latini.equations.values import Values

TABULATED = "TABULATED"


def scaled_temperature(T: Values, low: float, high: float, name: str) -> Values:
    """Return what runs from -1 at `low` to 1 at `high`: straight in 1/T for a viscosity, else in T."""
    along = (T - low) / (high - low)
    if name == VISCOSITY:
        along = along * high / T
    return 2.0 * along - 1.0


def _value(coefficients: Sequence[float], low: float, high: float, name: str, T: Values) -> Values:
    return exp(horner(scaled_temperature(T, low, high, name), coefficients))


@cache
def rows(table: str) -> dict[tuple[str, str], dict[str, str]]:
    """Return the rows of a file, by liquid and property."""
    return {(row["liquid"], row["property"]): row for row in data.table(table)}


def tabulated_curve(
    liquid: str, name: str, table: str = "property_equations"
) -> PropertyCurve | None:
    """Return the curve of one property of a liquid, if there is a row of it.

    Molecules and ionic liquids have files of their own, which are read only for them.
    """
    row = rows(table).get((liquid, name))
    if row is None:
        return None
    low, high = float(row["low"]), float(row["high"])
    equation = partial(_value, list(map(float, row["coefficients"].split())), low, high, name)
    return PropertyCurve(
        Continued(equation, low, high, name == VISCOSITY),
        Tmin=float(row["Tmin"]),
        Tmax=float(row["Tmax"]),
        spread=float(row["spread"]),
        method=TABULATED,
        source=row["source"],
        doubt=row["doubt"],
    )
