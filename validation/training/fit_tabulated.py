"""Write the table of the viscosity, density and heat capacity of every tabulated liquid.

Run as `python -m validation.training.fit_tabulated [FOLDER]`. The folder holds melts.csv, oils.csv
and oil_equations.csv. Without it, the table stays as it is.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from CoolProp.CoolProp import PropsSI, get_fluid_param_string
from numpy.polynomial import Polynomial

from thermo_latini import data
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.kinds import products
from thermo_latini.names.resolving import resolve
from thermo_latini.properties.listed import thermos_curves
from thermo_latini.properties.viscosity import THERMOS_ESTIMATORS
from validation import fluids, incompressibles
from validation.scoring import model
from validation.training import fit_oil_properties
from validation.training.equation_rows import (
    COLUMNS,
    MAKERS_SPREAD,
    RECALLED,
    Entry,
    cited,
    equation,
)
from validation.training.output import folder_argument, write_table

LEAST_SPREAD = {VISCOSITY: 0.05, DENSITY: 0.005, HEAT_CAPACITY: 0.02}
"""That of a melt whose sources agree; many of them restate each other."""
_RECALLED_POINTS = {
    ("sulfuric acid", VISCOSITY): {273.15: 48e-3, 293.15: 26e-3, 323.15: 9.5e-3, 353.15: 5.2e-3},
    ("sulfuric acid", DENSITY): {273.15: 1851.7, 293.15: 1830.5, 333.15: 1792.0},
    ("nitric acid", VISCOSITY): {273.15: 1.09e-3, 298.15: 0.75e-3, 313.15: 0.62e-3},
    ("phosphoric acid", VISCOSITY): {298.15: 0.18, 333.15: 0.04, 373.15: 0.013},
    ("phosphoric acid", DENSITY): {298.15: 1868.0, 333.15: 1840.0, 373.15: 1808.0},
    ("sulfur", VISCOSITY): {393.15: 11e-3, 413.15: 7.9e-3, 428.15: 6.8e-3},
    ("sulfur", DENSITY): {393.15: 1806.0, 433.15: 1772.0},
    ("sulfur", HEAT_CAPACITY): {393.15: 995.0, 423.15: 1090.0},
}
"""Handbook values, model-recalled, of liquids for which thermo has only an estimate or a misprint."""
_MORE_DOUBTS = {("sulfur", VISCOSITY): ", and is thousands of times thicker above 432 K"}
_NEWER_CORRELATION = re.compile(r"-(IJT|JPCRD|IJR)-20(1[6-9]|2\d)")
"""How CoolProp cites a reference correlation of one fluid from 2016 or later."""
_CONTRADICTED = ("TCO",)
"""The table of d-limonene, whose viscosity is 70% above the measurements. The molecule's curves serve."""
_WITH_A_CURVE = ("oil", "liquid", "melt", "compound")


def through(name: str, T: np.ndarray, values: np.ndarray, degree: int) -> Callable[..., Any]:
    """Return a polynomial through ln of some values: in 1/T for a viscosity, and else in T."""
    power = -1.0 if name == VISCOSITY else 1.0
    series = Polynomial.fit(T**power, np.log(values), degree)
    return lambda T: np.exp(series(T**power))


def _recalled() -> Iterator[Entry]:
    for (liquid, name), points in _RECALLED_POINTS.items():
        T, values = np.transpose(list(points.items()))
        curve, span = through(name, T, values, T.size // 2), (T.min(), T.max())
        doubt = RECALLED + _MORE_DOUBTS.get((liquid, name), "")
        spread = 2.0 * MAKERS_SPREAD[name]
        yield Entry(resolve(liquid).key, name, curve, span, span, spread, "model-recalled", doubt)


def _of_table(code: str, name: str, T: np.ndarray) -> np.ndarray:
    """Return a property in one of CoolProp's tables, and NaN outside it."""
    low, high = incompressibles.temperatures(code)
    values = incompressibles.of_liquid(code, name, np.clip(T, low + 1e-6, high - 1e-6))
    return np.where((low <= T) & (high >= T), values, np.nan)


def _checked(product: products.Product, name: str) -> tuple[float, str]:
    """Return the spread of a table, which covers the product's other tables, and its doubt."""
    T = incompressibles.pure_points(product.code)[0]
    values, spread = _of_table(product.code, name, T), MAKERS_SPREAD[name]
    for other in products.everything():
        is_same = (other.means or other.name) == (product.means or product.name)
        if is_same and other.kind == "oil" and incompressibles.has(other.code, name):
            gaps = np.abs(np.log(_of_table(other.code, name, T) / values))
            spread = max(spread, float(np.nanquantile(gaps, 0.9)))
    if name == VISCOSITY and values[-1] > 1.02 * values.min():
        doubt = f"is CoolProp's, which wrongly rises above {T[np.argmin(values)]:.0f} K"
        return 2.0 * float(np.log(values[-1] / values.min())) + 2.0 * spread, doubt
    return spread, ""


def _of_coolprop() -> Iterator[Entry]:
    for product in products.everything():
        if product.kind not in _WITH_A_CURVE or product.code in _CONTRADICTED:
            continue
        span, source = incompressibles.temperatures(product.code), f"INCOMP::{product.code}"
        for name in COLUMNS.values():
            curve = partial(incompressibles.of_liquid, product.code, name)
            if incompressibles.has(product.code, name):
                liquid, (spread, doubt) = product.name or product.means, _checked(product, name)
                yield Entry(liquid, name, curve, span, span, spread, f"CoolProp's {source}", doubt)


def _saturated(fluid: str, name: str, T: np.ndarray) -> np.ndarray:
    return np.array(PropsSI(incompressibles.OUTPUTS[name], "T", T, "Q", 0, fluid))


def _of_reference_fluids() -> Iterator[Entry]:
    """Yield CoolProp's viscosity where thermo lists none, or one that a newer correlation contradicts."""
    for fluid in fluids.everything():
        paper = get_fluid_param_string(fluid.name, "BibTeX-VISCOSITY")
        if not paper:
            continue
        span = PropsSI("Ttriple", fluid.name) + 0.1, 0.99 * PropsSI("Tcrit", fluid.name)
        curve, T = partial(_saturated, fluid.name, VISCOSITY), np.linspace(*span, 12)
        thermos = thermos_curves(fluid.compound, VISCOSITY)
        listed = [thermos[method] for method in thermos if method not in THERMOS_ESTIMATORS]
        if listed and not _NEWER_CORRELATION.search(paper):
            continue
        if (
            listed
            and np.abs(np.log(list(map(listed[0].function, T.tolist())) / curve(T))).mean() < 0.03
        ):
            continue
        source = f"CoolProp's correlation ({paper})"
        yield Entry(fluid.compound.key, VISCOSITY, curve, span, span, 0.05, source)


def _of_melt(liquid: str, name: str, rows: pd.DataFrame) -> Entry:
    """Return the equation that lies nearest to the others and reaches farthest; its spread covers all."""
    compound, (coldest, hottest) = resolve(liquid), model(liquid).limits
    T = np.linspace(coldest, min(hottest, coldest + 400.0), 30)
    lows, highs = rows.Tmin_K.fillna(coldest).to_numpy(), rows.Tmax_K.fillna(hottest).to_numpy()
    with np.errstate(all="ignore"):
        logs = np.log([equation(text)(T) for text in rows.equation_T_in_K])
    holds = (lows[:, None] - 30.0 <= T) & (highs[:, None] + 30.0 >= T) & np.isfinite(logs)
    gaps = np.nan_to_num(np.abs(logs - np.nanmedian(logs, axis=0)), nan=1.0).mean(axis=1)
    lacks = (
        (1.0 - holds.mean(axis=1))
        + rows.Tmax_K.isna().to_numpy() / 2
        + rows.flag.notna().to_numpy() * 9
    )
    best = int(np.argmin(gaps + LEAST_SPREAD[name] * lacks))
    disagreement = np.abs(logs - logs[best])[holds & holds[best]].max(initial=0.0)
    least = LEAST_SPREAD[name] if len(rows) > 1 else MAKERS_SPREAD[name]
    high = min(highs[best], max(hottest, coldest + 400.0))
    span = min(max(lows[best], coldest - 30.0), high - 50.0), high
    source = f"{cited(rows.publication.iloc[best])}, as another program has it"
    curve, spread = equation(rows.equation_T_in_K.iloc[best]), max(1.02 * disagreement, least)
    return Entry(compound.cas or compound.name, name, curve, span, span, spread, source)


def _melts(folder: Path) -> Iterator[Entry]:
    for (liquid, column), rows in pd.read_csv(folder / "melts.csv").groupby(["liquid", "property"]):
        cas = data.keyed("melts", "names").get(liquid, {}).get("cas")
        yield _of_melt(cas or liquid, COLUMNS[column], rows)


def main(folder: Path | None) -> None:
    """Write the package's table. CoolProp's curve of a liquid wins, with the wider of two intervals."""
    if folder is None:
        print("No folder of properties is given, so the table of their equations stays as it is.")
        return
    entries: dict[tuple[str, str], Entry] = {}
    for entry in (
        *_of_reference_fluids(),
        *_of_coolprop(),
        *_melts(folder),
        *_recalled(),
        *fit_oil_properties.entries(folder),
    ):
        first = entries.get((entry.liquid, entry.name), entry)
        entries[entry.liquid, entry.name] = first._replace(spread=max(first.spread, entry.spread))
    write_table(
        "property_equations",
        """The viscosity (mu), density (rho) and heat capacity (Cp) of tabulated liquids, in SI units. From low to high,
        in K, ln of the value is a polynomial in the scaled temperature of kinds/tabulated.py, the constant term first.
        Tmin and Tmax are the range of the data, and spread is the half-width in that logarithm of the 90% interval.
        Each row is our fit to its source: CoolProp, an equation as another program has it, or model-recalled values.
        Written by validation/training/fit_tabulated.py.""",
        (entry.row() for entry in entries.values()),
    )


if __name__ == "__main__":
    main(folder_argument())
