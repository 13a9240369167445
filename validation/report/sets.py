"""How many of the points that we did not fit lie in the interval, for each set of values by itself."""

import csv
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.estimate import Estimate
from validation import measured
from validation.scoring import model, table
from validation.training import fit_cuts

HEADING = "The intervals on each set"
_SETS = {
    "ThermoML files": "thermoml/*.xml",
    "pure liquids, measured": "pure.csv",
    "pure liquids, smoothed": "smoothed.csv",
    "refrigerants": "refrigerants.csv",
    "ionic liquids": "ionic-liquids.csv",
    "sulfolane with water": "sulfolane-water.csv",
    "propellants": "propellants.csv",
}
_MELTS = {"LiF-BeF2 (FLiBe)": "FLiBe", "LiF-NaF-KF (FLiNaK)": "FLiNaK"}
Outcome = tuple[bool, float]
"""Whether a point lies in its interval, and the upper half-width of that."""


def _outcomes(result: Estimate[Any], k: np.ndarray) -> Iterator[Outcome]:
    inside = (result.low <= k) & (k <= result.high)
    return zip(inside.tolist(), (result.high / result.k - 1).tolist(), strict=True)


def _of_files(paths: Iterator[Path]) -> Iterator[Outcome]:
    for point in measured.points_in(paths, []):
        with suppress(ConductivityError):
            own = measured.score_point(point)
            if own.group in (measured.UNFITTED, measured.MIXTURES):
                yield own.inside, own.half_width


def _of_cuts(folder: Path) -> Iterator[Outcome]:
    for cut in fit_cuts.cuts(folder):
        if cut.name in fit_cuts.HELD_OUT:
            yield from _outcomes(model(None, Tb=cut.Tb, SG=cut.SG).assess(cut.T), cut.k)


def _of_equations(folder: Path) -> Iterator[Outcome]:
    """Yield five points of each equation of a melt that is not our default for it."""
    with open(folder / "correlations.csv", encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["class"] in ("metal", "salt")]
    for row in rows:
        liquid = model(_MELTS.get(row["fluid"], row["fluid"]))
        T = np.linspace(
            float(row["Tmin_K"] or liquid.limits[0]), float(row["Tmax_K"] or liquid.limits[1]), 5
        )
        series = [float(row[name]) for name in "dcba"]
        k = np.polyval(series, T - float(row["T0_K"])) + float(row["s"]) * np.sqrt(T)
        result = liquid.assess(T)
        if not np.allclose(result.k, k, rtol=2e-3):
            yield from _outcomes(result, k)


def section(folder: Path) -> str:
    """Return this part of the report."""
    sets = {name: list(_of_files(folder.glob(pattern))) for name, pattern in _SETS.items()}
    sets["fuels and oils, held out"] = list(_of_cuts(folder))
    sets["other equations of melts"] = list(_of_equations(folder))
    rows = []
    for name, outcomes in sets.items():
        if outcomes:
            inside, widths = 100 * np.transpose(outcomes)
            rows.append([name, len(outcomes), float(inside.mean()), float(np.median(widths))])
        else:
            rows.append([name, 0, "", ""])
    return f"""## {HEADING}

Only points that we did not fit are counted, so a set may have none. The figures are in %. The interval of a
melt is widened to cover its other equations, so the last row shows only that this was done.

{table(["set", "points", "in the interval", "median half-width"], rows)}
"""
