"""The error, and how many of the points lie in the interval, for each set of values by itself."""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from thermo_latini.liquids.estimate import Estimate
from validation import measured, refits
from validation.scoring import model, table
from validation.training import fit_cuts

HEADING = "Each set by itself"
_SETS = {
    "raw measurements of pure liquids": (measured.MOLECULES, "thermoml/*.xml", "pure.csv"),
    "smoothed curves through measurements": (measured.MOLECULES, "smoothed.csv"),
    "refrigerants: mostly check values of reference models": (
        measured.MOLECULES,
        "refrigerants.csv",
    ),
    "propellants: smoothed curves of handbooks": (measured.MOLECULES, "propellants.csv"),
    "raw measurements of binaries": (measured.MIXTURES, "thermoml/*.xml", "sulfolane-water.csv"),
}
"""What each set's references are, with its group of liquids and its files."""
_MELTS = {"LiF-BeF2 (FLiBe)": "FLiBe", "LiF-NaF-KF (FLiNaK)": "FLiNaK"}
Outcome = tuple[bool, float]
"""Whether a point lies in its interval, and the upper half-width of that."""


def _outcomes(result: Estimate[Any], k: np.ndarray) -> Iterator[Outcome]:
    inside = (result.low <= k) & (k <= result.high)
    return zip(inside.tolist(), (result.high / result.k - 1).tolist(), strict=True)


def _row_of_files(title: str, folder: Path) -> list[Any]:
    group, *patterns = _SETS[title]
    paths = [path for pattern in patterns for path in folder.glob(pattern)]
    scored, _ = measured.scores(measured.points_in(paths, []))
    return measured.row(title, [point for point in scored if point.group == group])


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


def _coverage(title: str, outcomes: list[Outcome]) -> list[Any]:
    inside, widths = 100 * np.transpose(outcomes)
    return [title, len(outcomes), float(inside.mean()), float(np.median(widths))]


def section(folder: Path) -> str:
    """Return this part of the report."""
    with refits.switched_off("literature_fits"):
        rows = [_row_of_files(title, folder) for title in _SETS]
    others = [
        _coverage("fuels and oils, held out", list(_of_cuts(folder))),
        _coverage("other equations of melts", list(_of_equations(folder))),
    ]
    return f"""## {HEADING}

Our refits are switched off here too, and the figures are in %.

{table(["references", *measured.COLUMNS], rows)}

The interval of a melt is widened to cover its other equations, so the last row below shows only that this was done.
The interval of an ionic liquid is set on the only measurements that there are, so those cannot test it.

{table(["set", "points", "in the interval", "median half-width"], others)}
"""
