"""Write the tables of liquid viscosity: `python -m validation.training.fit_viscosity FOLDER`.

validation/viscosities.py says what the folder holds. Without it, the tables stay as they are.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.viscosity import pairs
from validation import viscosities
from validation.scoring import score
from validation.training import fit_pure_viscosity as pures
from validation.training import fit_viscosity_pairs as mixed
from validation.training.fit_viscosity_pairs import Regression, Series
from validation.training.output import folder_argument, write_document, write_table

_MEASUREMENTS = """NIST TRC's measurements, mostly as curated by Bilodeau et al., Chem. Eng. J. 464 (2023) 142454 (CC BY 4.0)"""
_WRITTEN_BY = "Written by validation/training/fit_viscosity.py."


def _surface_cells(regression: Regression, terms: int) -> dict[str, Any]:
    series = regression.series
    rows, Tmin, Tmax = mixed.surface(series, regression.coefficients(), terms)
    text = ";".join(" ".join(f"{value:.5g}" for value in row) for row in rows)
    return {"Tmin": round(Tmin, 2), "Tmax": round(Tmax, 2), "coefficients": text}


def _named(series: Series) -> dict[str, Any]:
    return {"cas": series.first, "name": viscosities.compound(series.first).name}


def _write_pairs(folder: Path) -> None:
    with_water, others = mixed.estimates(folder)
    write_table(
        "viscosity_with_water",
        f"""The excess of water with each liquid, which viscosity/pairs.py explains. They are our fits to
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
        if not series.weights.any():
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
        f"""The ratio to water's viscosity of solids that Laliberté's table lacks, which viscosity/solutes.py explains.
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


def _median_error(ratios: Iterable[np.ndarray]) -> float:
    return float(np.median([score(ratio).aard for ratio in ratios]))


def _write_estimates(folder: Path) -> None:
    with_water, others = mixed.estimates(folder)
    in_water, slopes = mixed.water_series(folder), dict(mixed.solute_slopes(folder))
    errors = pures.usual_errors(folder) | {
        "with water": _median_error(
            np.exp(series.excess_by(with_water.held_out(series)) - series.excess)
            for series in in_water
        ),
        "no G with water": _median_error(np.exp(-series.excess) for series in in_water),
    }
    for group, found in slopes.items():
        gaps = (np.median(np.delete(found, i)) - slope for i, slope in enumerate(found))
        errors[group] = _median_error(np.exp([0.25 * gap]) for gap in gaps)
    write_document(
        "viscosity_estimates",
        {
            "source": f"Our fits to {_MEASUREMENTS}, and to thermo's curves. The errors are medians in %, "
            f"on what was held out. {_WRITTEN_BY}",
            "pure liquids": data.document("viscosity_estimates")["pure liquids"],
            "with water": with_water.weights,
            "other pairs": others.weights,
            "solutes": {group: float(np.median(found)) for group, found in slopes.items()},
            "errors": errors,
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
