"""The viscosity, density and heat capacity of the named oils, for `fit_tabulated`.

An oil has its own table or equation; or one value, with the slope of its class; or, with a warning,
the curve of an oil that is like it.
"""

import math
import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial
from scipy.optimize import brentq

from thermo_latini import data
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.equations.petroleum import ASTM_D341, Walther, from_Walther
from thermo_latini.kinds import grades
from thermo_latini.names.resolving import resolve
from thermo_latini.properties import estimates, pure, usual
from thermo_latini.spelling import designation_key, rows_by_name
from validation import incompressibles
from validation.training.equation_rows import (
    COLUMNS,
    MAKERS_SPREAD,
    RECALLED,
    Entry,
    cited,
    equation,
)

Curve = Callable[[Any], Any]
KINEMATIC = "kinematic_viscosity_m2_s"
_SLOPE_OF = {
    "ElectroCool|AmpCool|Shell|Castrol|PAO|synthetic": "SHC 226E",
    "NatureCool|natural ester|.* oil$": "soybean oil",
    "Skydrol": "Skydrol LD-4",
    "silicone|Syltherm": "INCOMP::S800",
    r"Galden HT(55|70|80|110)$": "perfluorooctane",
    "Galden|FC-|fluorinated": "perfluorotributylamine",
    "Opteon": "R1336mzz(Z)",
}
"""The liquid whose slopes an oil with one value gets, by the start of its name."""
_VEGETABLE = {VISCOSITY: "soybean oil", DENSITY: "soybean oil", HEAT_CAPACITY: "INCOMP::FoodFat"}
_LIKE: dict[str, dict[str, str]] = {
    "polyol ester oil": dict.fromkeys((DENSITY, HEAT_CAPACITY), "MIL-PRF-23699"),
    "synthetic immersion fluid": dict.fromkeys((DENSITY, HEAT_CAPACITY), "ElectroCool EC-120"),
    "fluorinated coolant": dict.fromkeys((DENSITY, HEAT_CAPACITY), "Galden HT170"),
    "silicone oil$": dict.fromkeys((DENSITY, HEAT_CAPACITY), "silicone oil 20 cSt"),
    "Skydrol$": dict.fromkeys(COLUMNS.values(), "Skydrol LD-4"),
    r"PAO \d": {HEAT_CAPACITY: "PAO"},
    "biodiesel": dict.fromkeys(COLUMNS.values(), "methyl oleate"),
    "paraffin wax": dict.fromkeys(COLUMNS.values(), "pentacosane"),
    "natural ester|.* oil$": _VEGETABLE,
}
"""The liquid whose curve an oil gets where it has no value. The first pattern that matches counts."""
_LIKE_SPREAD = {VISCOSITY: 0.4, DENSITY: 0.04, HEAT_CAPACITY: 0.1}
_SILICONE_CP = {5.0: 1630.0, 50.0: 1500.0}
"""A silicone's heat capacity at 25 °C by its grade. The second is model-recalled."""
_TURBINE_OIL = (grades.AT_40C, 25e-6), (grades.AT_100C, 5.1e-6)
"""The usual viscosities of an oil of MIL-PRF-23699, model-recalled."""
_ROOM_T = 298.15


def _named(liquid: str) -> str:
    return rows_by_name("oils").get(designation_key(liquid), {}).get("name", liquid)


@cache
def _points(folder: Path) -> pd.DataFrame:
    """Return the values of tables and of equations, with the columns liquid, property, T_K and value."""
    points = pd.read_csv(folder / "oils.csv").fillna("")
    parts = [points[~points.note.str.startswith("suspect: off")]]
    for row in pd.read_csv(folder / "oil_equations.csv").itertuples():
        oil = rows_by_name("oils")[designation_key(row.liquid)]
        # Where no range is given, the equations of viscosity fail below room temperature.
        coldest = (
            float(oil["Tmin"]) if COLUMNS.get(row.property) in (DENSITY, HEAT_CAPACITY) else 303.15
        )
        low, high = (
            np.nan_to_num(row.Tmin_K, nan=coldest),
            np.nan_to_num(row.Tmax_K, nan=float(oil["Tmax"])),
        )
        T = np.linspace(low, 450.0 if "wiggles" in str(row.note) else high, 12)
        columns = {"liquid": row.liquid, "property": row.property, "publication": row.publication}
        parts.append(pd.DataFrame(columns | {"T_K": T, "value": equation(row.equation_T_in_K)(T)}))
    found = pd.concat(parts)
    return found.assign(liquid=found.liquid.map(_named)).sort_values("T_K")


def _smoothed(x: np.ndarray, y: Any, degree: int) -> Polynomial:
    """Return a polynomial through some points, of which a stray one counts for little."""
    weights = np.ones(x.size)
    for _ in range(5):
        series = Polynomial.fit(x, y, degree, w=weights)
        errors = series(x) - y
        weights = 1.0 / np.hypot(1.0, errors / (4.0 * np.median(abs(errors)) + 1e-9))
    return series


class Oil:
    """One row of the package's oils.csv, and its entries."""

    def __init__(self, folder: Path, row: dict[str, str]) -> None:
        self._folder, self._row, self.name = folder, row, row["names"].split(";")[0]
        self._span = float(row["Tmin"]), float(row["Tmax"])
        self._points = _points(folder)[_points(folder).liquid == self.name]
        silicone = re.fullmatch(r"silicone oil (\d+) cSt", self.name)
        self._silicone = float(silicone[1]) if silicone else 0.0

    def _curve_of(self, liquid: str, name: str) -> Curve:
        if liquid.startswith("INCOMP::"):
            T = incompressibles.pure_points(liquid[8:])[0]
            return Polynomial.fit(T, incompressibles.of_liquid(liquid[8:], name, T), 2)
        if row := rows_by_name("oils").get(designation_key(liquid)):
            entry = Oil(self._folder, row).entry(name)
            assert entry
            return entry.curve
        curve = pure.best_curve(resolve(liquid), name)
        assert curve
        return curve.at

    def _density(self, T: Any) -> Any:
        return self._curve_of(self.name, DENSITY)(T)

    def _entry(self, name: str, curve: Curve, T: Any, source: str, doubt: str = "") -> Entry:
        """Return the entry of a curve with data at the temperatures `T`."""
        known = float(np.min(T)), float(np.max(T))
        spread = MAKERS_SPREAD[name] * (2.0 if doubt else 1.0)
        return Entry(self.name, name, curve, self._span, known, spread, source, doubt)

    def _through_one(self, name: str, T0: float, value: float) -> Curve:
        like = next(like for start, like in _SLOPE_OF.items() if re.match(start, self.name))
        if self._silicone:
            like = "INCOMP::S800"
        if name == DENSITY and like == "SHC 226E":  # Its table of density looks computed.
            like = "PAO"
        if name == HEAT_CAPACITY and like == "soybean oil":
            like = _VEGETABLE[name]
        if name != VISCOSITY:
            return estimates.through(self._curve_of(like, name), T0, value)
        if like not in ("SHC 226E", "soybean oil"):
            return usual.through(name, T0, value)
        assert math.isclose(T0, grades.AT_40C)
        if like == "soybean oil":
            return estimates.through(self._curve_of(like, name), T0, value)
        nu = value / self._density(T0)
        points = (T0, nu), (grades.AT_100C, grades.at_100C(nu, grades.SYNTHETIC_INDEX))
        return lambda T: ASTM_D341(T, *points) * self._density(T)

    def _of_points(self, name: str) -> Entry | None:
        columns = [
            column for column, of in (COLUMNS | {KINEMATIC: VISCOSITY}).items() if of == name
        ]
        points = self._points[self._points.property.isin(columns)]
        if points.empty:
            return None
        T, values = points.T_K.to_numpy(float), points.value.to_numpy(float)
        if name == VISCOSITY:
            values = values * np.where(points.property == KINEMATIC, self._density(T), 1.0)
        source = ", ".join(sorted({cited(text) for text in points.publication})[:3])
        source += ", as another program has it"
        if np.ptp(T) < 5.0:
            curve = (
                self._through_one(name, T[0], float(np.median(values)))
                if name != VISCOSITY or T.size == 1
                else None
            )
            curve = curve or self._scaled(_VEGETABLE[name], name, T[0], float(np.median(values)))
            return self._entry(name, curve, T, f"{source}, with the slope of its class")
        distinct, is_table = np.unique(T.round(-1)).size, points.publication.nunique() == 1
        degree = min(
            distinct - 1, distinct // 3 + 1, (4 if name == VISCOSITY else 2) if is_table else 1
        )
        if name == VISCOSITY:
            series = _smoothed(
                np.log(T),
                Walther(values / self._density(T)),
                max(degree, 2 * (distinct == 3 and is_table)),
            )
            curve = partial(_on_chart, series, self._density)
        else:
            curve = _smoothed(T, values, degree)
        scatter = float(np.quantile(abs(np.log(curve(T) / values)), 0.9))
        entry = self._entry(name, curve, T, source)
        # A bent curve is not followed beyond its data.
        span = entry.data if degree > 1 or (name == VISCOSITY and distinct == 3) else self._span
        return entry._replace(span=span, spread=max(entry.spread, scatter))

    def _scaled(self, like: str, name: str, T0: float, value: float) -> Curve:
        trend = self._curve_of(like, name)
        return lambda T: trend(T) * value / trend(T0)

    def _of_silicone(self, name: str) -> Entry:
        grade = self._silicone
        if name == VISCOSITY:

            def curve(T: Any) -> Any:
                return 1e-6 * grade * 10.0 ** (763.0 / T - 2.559) * self._density(T)

            source = "its grade, with the equation of silicones in another program"
            # The equation is that of the thick grades, and too steep for the thin ones.
            return self._entry(name, curve, [253.15, 393.15] if grade > 10 else _ROOM_T, source)
        value = np.interp(np.log(grade), np.log(list(_SILICONE_CP)), list(_SILICONE_CP.values()))
        through = self._through_one(name, _ROOM_T, value)
        source = "that of 5 cSt in another program"
        if grade == 5:
            return self._entry(name, through, _ROOM_T, source)
        doubt = RECALLED if grade > 5 else "is taken as that of 5 cSt"
        return self._entry(name, through, _ROOM_T, "model-recalled" if grade > 5 else source, doubt)

    def _of_pao(self, name: str) -> Entry:
        """Return the viscosity of a PAO, whose grade is that at 100 °C in cSt; or its density."""
        grade = float(self.name.split()[1])
        if name == DENSITY:
            known = {2.0: "PAO", 10.0: "SHC 226E", 25.0: "SHC 230"}
            densities = [self._curve_of(oil, DENSITY)(_ROOM_T) for oil in known.values()]
            value = np.interp(np.log(grade), np.log(list(known)), densities)
            curve = self._through_one(name, _ROOM_T, value)
            source = "an interpolation between three PAOs"
            return self._entry(name, curve, self._span, source)._replace(spread=0.02)
        nu = brentq(
            lambda nu: grades.at_100C(nu, grades.SYNTHETIC_INDEX) - 1e-6 * grade,
            3e-6,
            1e-2,
            xtol=1e-12,
        )
        points = (grades.AT_40C, nu), (grades.AT_100C, 1e-6 * grade)
        source = f"its grade, with an assumed viscosity index of {grades.SYNTHETIC_INDEX:g}"
        entry = self._entry(
            name, lambda T: ASTM_D341(T, *points) * self._density(T), grades.AT_100C, source
        )
        return entry._replace(spread=0.2 if grade == 2 else entry.spread)

    def _of_listed_density(self) -> Entry | None:
        """Return the curve through the density in the oil's row, unless that is only a typical one."""
        row = self._row
        is_vegetable = "food oil" in row["uses"] and self.name != "vegetable oil"
        if not row["density"] or (self._like() and not is_vegetable):
            return None
        curve = self._through_one(DENSITY, 293.15, float(row["density"]))
        if is_vegetable or self._silicone > 20:
            return self._entry(DENSITY, curve, 293.15, "model-recalled", RECALLED)
        return self._entry(DENSITY, curve, 293.15, "the maker's value, with the slope of its class")

    def _like(self) -> dict[str, str]:
        return next((like for start, like in _LIKE.items() if re.match(start, self.name)), {})

    def entry(self, name: str) -> Entry | None:
        """Return the entry of one property, if it can be known."""
        if entry := self._of_points(name):
            if self.name == "engine oil" and name == VISCOSITY:
                doubt = "is that of one thick engine oil; other grades are several times thinner"
                return entry._replace(spread=1.3, doubt=doubt)
            return entry
        if re.fullmatch(r"PAO \d+", self.name) and name != HEAT_CAPACITY:
            return self._of_pao(name)
        if name == DENSITY and (entry := self._of_listed_density()):
            return entry
        if self._silicone:
            return self._of_silicone(name)
        if (self.name, name) == ("MIL-PRF-23699", VISCOSITY):
            curve = partial(
                _times,
                partial(ASTM_D341, first=_TURBINE_OIL[0], second=_TURBINE_OIL[1]),
                self._density,
            )
            return self._entry(
                name, curve, [grades.AT_40C, grades.AT_100C], "model-recalled", RECALLED
            )
        if like := self._like().get(name):
            called = "the fat in foods" if like.startswith("INCOMP") else like
            entry = self._entry(name, self._curve_of(like, name), self._span, f"that of {called}")
            return entry._replace(spread=_LIKE_SPREAD[name], doubt=f"is taken to be like {called}")
        return None


def _on_chart(series: Polynomial, density: Curve, T: Any) -> Any:
    return from_Walther(series(np.log(T))) * density(T)


def _times(first: Curve, second: Curve, T: Any) -> Any:
    return first(T) * second(T)


def entries(folder: Path) -> Iterator[Entry]:
    """Yield what can be known of each named oil."""
    for row in data.table("oils"):
        yield from filter(None, map(Oil(folder, row).entry, COLUMNS.values()))
