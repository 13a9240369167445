"""Write the tables of liquid viscosity: `python -m validation.training.fit_viscosity FOLDER`.

validation/viscosities.py says what the folder holds. Without it, the tables stay as they are.
"""

from pathlib import Path
from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.properties import pairs
from validation import viscosities
from validation.scoring import score, spread_of
from validation.training import fit_pure_viscosity as pures
from validation.training import fit_viscosity_pairs as mixed
from validation.training.fit_viscosity_pairs import Regression, Series
from validation.training.output import folder_argument, write_document, write_table

_MEASUREMENTS = """NIST TRC's measurements, mostly as curated by Bilodeau et al., Chem. Eng. J. 464 (2023) 142454 (CC BY 4.0)"""
_WRITTEN_BY = "Written by validation/training/fit_viscosity.py."


def _surface_cells(regression: Regression, terms: int) -> dict[str, Any]:
    series = regression.series
    surface = mixed.surface(series, regression.coefficients(), terms)
    text = ";".join(" ".join(f"{value:.5g}" for value in row) for row in surface.rows)
    return {"Tmin": round(surface.Tmin, 2), "Tmax": round(surface.Tmax, 2), "coefficients": text}


def _named(series: Series) -> dict[str, Any]:
    return {"cas": series.first, "name": viscosities.compound(series.first).name}


def _write_pairs(folder: Path) -> None:
    with_water, others = mixed.estimates(folder)
    write_table(
        "viscosity_with_water",
        f"""The excess of water with each liquid, which properties/pairs.py explains. They are our fits to
        {_MEASUREMENTS};
        for the coolants also to Melinder's tables in CoolProp and ASHRAE's in EnergyPlus; and to Laliberté's
        equation in thermo, for the liquids that it has. {_WRITTEN_BY}""",
        (
            _named(series)
            | {"compositions": np.unique(series.compositions).size}
            | _surface_cells(
                mixed.water_regression(series, with_water), mixed.water_terms(series)[1]
            )
            for series in mixed.water_series(folder)
        ),
    )
    rows = []
    for series in mixed.other_series(folder):
        if not series.weights.any() or pures.misfiled(folder) & {series.first, series.second}:
            continue
        level, slope = mixed.other_regression(series, others).coefficients().round(3) + 0.0
        rows.append(
            {"first": series.first, "second": series.second, "level": level, "slope": slope}
        )
    write_table(
        "viscosity_pairs",
        f"""Grunberg and Nissan's G at 300 K of two liquids, as level + slope (x1 - x2). They are our fits to
        {_MEASUREMENTS}.
        {_WRITTEN_BY}""",
        rows,
    )
    write_table(
        "viscosity_solutes",
        f"""The ratio to water's viscosity of solids that Laliberté's table lacks, which properties/solutes.py explains.
        They are our fits to CoolProp's table of LiBr, and for the rest to NIST TRC's measurements.
        {_WRITTEN_BY}""",
        (
            _named(series)
            | {"strongest": round(mixed.strongest(series), 4)}
            | _surface_cells(mixed.solute_regression(series), mixed.solute_terms(series)[1])
            for series in mixed.solute_series(folder)
        ),
    )
    pairs.fitted_pairs.cache_clear()


def held_out_ratios(folder: Path) -> dict[str, list[Any]]:
    """Return calculated over measured for each class of source: one entry for each liquid or pair."""
    with_water, others = mixed.estimates(folder)
    in_water, without = mixed.water_series(folder), mixed.other_series(folder)

    def estimated(all_series: list[Series], estimate: Any) -> list[np.ndarray]:
        return [np.exp(s.excess_by(estimate.held_out(s)) - s.excess) for s in all_series]

    def fitted(all_series: list[Series], regression: Any, estimate: Any) -> list[np.ndarray]:
        with_two_sources = (s for s in all_series if np.unique(s.sources).size > 1)
        return [regression(s, estimate).held_out(s.sources) for s in with_two_sources]

    ratios: dict[str, list[Any]] = pures.estimators_ratios(folder) | pures.listed_ratios(folder)
    ratios |= {
        "with water": estimated(in_water, with_water),
        "with water, fitted": fitted(in_water, mixed.water_regression, with_water),
        "not covered with water": [np.exp(-series.excess) for series in in_water],
        "other pairs": estimated(without, others),
        "other pairs, fitted": fitted(without, mixed.other_regression, others),
    }
    ratios["drift"] = [
        (1.0 + errors / 100.0) ** (1.0 / abs(np.log(T / pures.ANCHOR)))
        for T, errors in pures.away_from_the_anchor().items()
    ]
    for group, found in mixed.solute_slopes(folder):
        gaps = (np.median(np.delete(found, i)) - slope for i, slope in enumerate(found))
        ratios[group] = [np.exp(0.25 * gap) for gap in gaps]
    return {key: list(map(np.atleast_1d, found)) for key, found in ratios.items()}


def _write_estimates(folder: Path) -> None:
    (with_water, others), slopes = mixed.estimates(folder), dict(mixed.solute_slopes(folder))
    ratios = held_out_ratios(folder)
    errors = {key: np.median([score(r).aard for r in found]) for key, found in ratios.items()}
    write_document(
        "viscosity_estimates",
        {
            "source": f"Our fits to {_MEASUREMENTS}, and to thermo's curves. The errors are medians in %, "
            "and the spreads are half-widths in ln(viscosity) that hold 90% of the points, both "
            f"on what was held out. {_WRITTEN_BY}",
            "pure liquids": data.document("viscosity_estimates")["pure liquids"],
            "with water": with_water.weights,
            "other pairs": others.weights,
            "solutes": {group: float(np.median(found)) for group, found in slopes.items()},
            "errors": errors,
            "spreads": data.document("viscosity_estimates")["spreads"]
            | {key: spread_of(found) for key, found in ratios.items()},
        },
    )


def main(folder: Path | None) -> None:
    """Write the tables. The pairs are fitted over the pure liquids, which therefore come first."""
    if folder is None:
        print("No folder of viscosities is given, so the tables of viscosity stay as they are.")
        return
    weights = pures.fitted_weights(pures.reference_points(folder))
    write_document(
        "viscosity_estimates", data.document("viscosity_estimates") | {"pure liquids": weights}
    )
    pures.write_liquids(folder)
    _write_pairs(folder)
    _write_estimates(folder)


if __name__ == "__main__":
    main(folder_argument())
