"""Density and heat capacity, and the liquids that thermo lacks."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import thermo

import thermo_latini as tl
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.errors import unwarned
from thermo_latini.kinds import products
from thermo_latini.properties.doubts import WORDS
from validation import bulk, incompressibles
from validation.scoring import Ratios, aards, calibration_table, score, table
from validation.training import fit_bulk, fit_bulk_pairs, fit_ionic_properties, fit_pure_bulk
from validation.training import fit_pressure_factors as compression
from validation.training import fit_solution_tables as solution_tables
from validation.viscosities import compound

HEADING = "Density and heat capacity, against measurements"
CLASSES = {
    "HEOS_FIT": "a reference equation: against the best other source",
    "listed": "a handbook's curve: against a source of another origin",
    "one value": "a curve through one listed value: against another source",
    "measured": "our curve through measurements: fitted, each point held out",
    "estimate": "an estimate from the structure: fitted, the compound held out",
    "with water, fitted": "a measured pair with water: fitted, each composition held out",
    "with water": "an estimated pair with water: fitted, the pair held out",
    "not covered with water": "the same pairs, with no change on mixing: predictive",
    "other pairs": "a pair without water: predictive, over our pure curves",
    "solutes, fitted": "a measured solid in water: fitted, each composition held out",
    "salts": "a salt with no data, at 20% by mass: the median of these same salts",
    "organic solids": "an organic solid with no data, at 20% by mass: likewise",
}
"""What each class of source is, and how it was scored."""


def under_pressure(name: str) -> Ratios:
    """Return the effect of pressure over CoolProp's, to 0.93 Tc and 200 bar, with the fluid held out."""
    held_out = compression.held_out(name)
    cases = (case for case in compression.cases(name) if case.is_scored.any())
    return {case.fluid.name: held_out[case.fluid.name][case.is_scored] for case in cases}


def table_errors(name: str) -> Ratios:
    """Return ours over CoolProp's tables of solutions, at other points than those that were fitted."""
    return {
        code: solution_tables.in_water(solute, points.c).value(name, points.T) / points.value
        for code, solute in solution_tables.tables()
        if (points := solution_tables.grid(code, name, 8, 7))
    }


def product_errors(name: str) -> Ratios:
    """Return ours over CoolProp's tables of the oils, ready-mixed coolants and melts."""
    found = {}
    for product in products.everything():
        if product.kind in ("oil", "liquid", "melt") and incompressibles.has(product.code, name):
            T = incompressibles.pure_points(product.code, 15)[0]
            with unwarned():
                ours = tl.liquid(f"INCOMP::{product.code}").properties(T).flat(name)
            found[product.code] = ours / incompressibles.of_liquid(product.code, name, T)
    return found


def _pressure_row(name: str) -> list[Any]:
    cases = [case for case in compression.cases(name) if case.is_scored.any()]
    left_out = [score((c.states.at_base / c.states.value)[c.is_scored]).aard for c in cases]
    whole = [
        score(
            (compression.alone(c.fluid).value(name, c.states.T, c.states.P) / c.states.value)[
                c.is_scored
            ]
        ).aard
        for c in cases
    ]
    return [
        WORDS[name],
        len(cases),
        *(f"{np.mean(e):.2f}" for e in (left_out, aards(under_pressure(name)), whole)),
    ]


def section() -> str:
    """Return the part of the report that needs only CoolProp."""
    tables = [
        [
            title,
            word,
            len(ratios),
            f"{aards(ratios).mean():.2f}",
            f"{max(score(r).maximum for r in ratios.values()):.2f}",
        ]
        for title, of in (("solutions", table_errors), ("oils, coolants and melts", product_errors))
        for name, word in WORDS.items()
        if (ratios := of(name))
    ]
    header = [
        "property",
        "fluids",
        "with no effect",
        "the effect, with the fluid held out",
        "our value, fitted to the fluid",
    ]
    return f"""## Against CoolProp

These are mean errors in % of its compressed liquids, up to 0.93 Tc and 200 bar. Each fluid counts once.

{table(header, map(_pressure_row, bulk.NAMES))}

We are fitted to its `INCOMP` tables, which include Melinder's, LiBr and seawater. So these errors in % show only that the
tables are reproduced, over their whole ranges.

{table(["tables", "property", "count", "mean", "worst point"], tables)}
"""


def _shipped_row(folder: Path, name: str) -> list[Any]:
    """Return the errors of our pure liquids and of thermo's, against the data that stand."""
    ours, stock, believed = [], [], []
    for cas in fit_pure_bulk.everything(folder, name):
        of_kind = (w for w in fit_pure_bulk.witnesses(folder, cas, name) if not w.function)
        witness = next(
            (w for w in of_kind if (w.source == bulk.MEASURED) == (name == DENSITY)), None
        )
        if witness is None:
            continue
        ours.append(score(fit_bulk_pairs.pure_values(cas, name, witness.T) / witness.value).aard)
        winner = fit_pure_bulk.chosen(folder, cas, name)
        if winner and fit_pure_bulk.between(cas, name, winner, witness) < 0.1:
            believed.append(ours[-1])
        chemical = thermo.Chemical(cas)
        values = [
            getattr(chemical, "rhol" if name == DENSITY else "Cpl") or 0.0
            for chemical.T in witness.T.tolist()
        ]
        stock.append(min(score(np.array(values) / witness.value).aard, 100.0))
    errors = (f"{of(found):.2f}" for found in (ours, stock) for of in (np.mean, np.median))
    return [WORDS[name], len(ours), *errors, len(believed), f"{np.mean(believed):.2f}"]


def _fuel_rows(folder: Path) -> Iterator[list[Any]]:
    points = pd.read_csv(folder / "oils.csv").query("liquid == 'Jet A (POSF 10325)'")
    for column, own in points.groupby("property"):
        name = DENSITY if column.startswith("density") else "nu"
        errors = score(tl.properties("Jet A", own.T_K.to_numpy()).flat(name) / own.value.to_numpy())
        yield ["Jet A", name, len(own), errors.aard, errors.maximum, None]
    oils = pd.read_csv(folder / "petroleum.csv").dropna(subset="API")
    for title, used in (
        ("crudes and fuels, by Tb and SG", oils.dropna(subset="T50_by_mass_K")),
        ("by SG alone", oils.assign(T50_by_mass_K=None)),
    ):
        for column, name in (("density_kg_m3", DENSITY), ("viscosity_Pa_s", VISCOSITY)):
            found = []
            for row in used[used.property == column].itertuples():
                p = tl.properties(None, row.T_K, Tb=row.T50_by_mass_K, API=row.API)
                low, high = p.flat_interval(name) or (0.0, 0.0)
                found.append(
                    (100.0 * abs((p.flat(name) or 0.0) / row.value - 1.0), low <= row.value <= high)
                )
            errors, covered = np.transpose(found)
            yield [
                title,
                name,
                errors.size,
                float(np.median(errors)),
                errors.max(),
                100.0 * covered.mean(),
            ]


def measured_section(folder: Path) -> str:
    """Return the part of the report that needs the folder of properties."""
    by_class = {
        name: calibration_table(fit_bulk.held_out_ratios(folder, name), CLASSES)
        for name in bulk.NAMES
    }
    lacking = [
        sum(r is None for r in fit_bulk_pairs.without_water(folder, name)) for name in bulk.NAMES
    ]
    amines = [score(fit_bulk_pairs.rich_amines(folder, name)).aard for name in bulk.NAMES]
    salts = {name: list(fit_ionic_properties.held_out(folder, name)) for name in bulk.NAMES}
    of_salts = [np.mean([score(ratio).aard for ratio in salts[name]]) for name in bulk.NAMES]
    with unwarned():
        fuels = table(
            [
                "liquid",
                "property",
                "points",
                "mean of Jet A, else median",
                "worst",
                "% in the interval",
            ],
            _fuel_rows(folder),
        )
    rejected = sorted(
        compound(cas).name
        for cas in fit_pure_bulk.everything(folder, HEAT_CAPACITY)
        if fit_pure_bulk.chosen(folder, cas, HEAT_CAPACITY) is None
    )
    return f"""## {HEADING}

Errors are in %, and each liquid or pair counts once. The half-width is that of the 90% interval which the package gives
that class. The coverage is of one half of the liquids, by a half-width that was calibrated on the other half.

### Density

{by_class[DENSITY]}

### Heat capacity

{by_class[HEAT_CAPACITY]}

The form of the estimate of a pure liquid's heat capacity was changed once after its held-out errors were seen, so that row is
not a wholly independent test. It is scored against the source that won the weighing, and so leaves out the {len(rejected)} liquids whose only
values were judged not credible. The estimate itself had a vote in that, which flatters it. We give no value for {lacking[0]} of the pairs
of densities and {lacking[1]} of those of heat capacities, which hold a solid with no liquid curve.

### Pure liquids as they are shipped

These are all measured densities, and all single listed heat capacities, whether or not we believe them. Ours are anchored
to these values or chosen by them, so this is no test of prediction. No liquid counts for more than 100% against thermo.
A value is shown to be wrong if it is over 10% from a source that outvotes it, or is alone and far from the estimate.

{table(["property", "liquids", "our mean", "median", "stock thermo's mean", "median", "not shown to be wrong", "our mean of those"], (_shipped_row(folder, name) for name in bulk.NAMES))}

### Amines, ionic liquids and petroleum

MEA with CO2 is {amines[0]:.2f}% off in density and {amines[1]:.2f}% in heat capacity; one constant of each is fitted to these points.

An ionic liquid with no data is estimated from its atoms. With the salt held out, that is {of_salts[0]:.1f}% off in density on
{len(salts[DENSITY])} salts, and {of_salts[1]:.1f}% in heat capacity on {len(salts[HEAT_CAPACITY])}.

The equations of petroleum are predictive. The crudes were measured at 0 to 15 °C, where wax thickens many of them, and
every viscosity of a heavy cut comes with a warning. The intervals of those viscosities were widened to suit these points.

{fuels}

### Intervals that are assumed

No data test the intervals of the makers' tables, of the tables and equations of solutions, of your own values, of grades
and typical oils, of gases bound in amines, of drinks, or within 4% of a critical temperature. Those are assumptions.
Where two tables of one liquid disagree, the interval covers both.
"""
