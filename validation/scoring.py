"""Error measures, and the tables and figures that show them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

import thermo_latini as tl
from thermo_latini.api.liquid import model_of
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import NotApplicable
from thermo_latini.liquids.model import Model
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options
from thermo_latini.methods.registry import METHODS
from validation.training.output import ROOT

Ratios = dict[str, np.ndarray]
"""Calculated over reference values at each point, by fluid."""


class Score(NamedTuple):
    """Deviations from the reference, in %; a positive bias means too high."""

    aard: float
    bias: float
    rmsd: float
    maximum: float


def score(ratio: np.ndarray) -> Score:
    """Return the deviations of one fluid's points."""
    error = 100.0 * (ratio - 1.0)
    return Score(abs(error).mean(), error.mean(), np.sqrt((error**2).mean()), abs(error).max())


def aards(ratios: Ratios, fluids: Iterable[str] | None = None) -> np.ndarray:
    """Return each fluid's mean absolute deviation in %."""
    return np.array([score(ratios[f]).aard for f in (ratios if fluids is None else fluids)])


def log_errors(ratio: np.ndarray) -> np.ndarray:
    """Return the size of the errors in ln k; no value at all counts as a factor of 20."""
    return np.abs(np.log(np.maximum(ratio, 0.05)))


def summary(ratios: Ratios) -> dict[str, float]:
    """Return the mean of the fluids' errors, and the spread that holds 90% of the points."""
    points = log_errors(np.concatenate(list(ratios.values())))
    return {"mean": aards(ratios).mean(), "spread": np.quantile(points, 0.9), "size": len(ratios)}


def spread_of(ratios: Iterable[np.ndarray]) -> float:
    """Return the half-width in the logarithm that holds 90% of the points; each series counts alike."""
    series = list(map(log_errors, ratios))
    errors = np.concatenate(series)
    weights = np.concatenate([np.full(one.size, 1.0 / one.size) for one in series])
    order = np.argsort(errors)
    return float(errors[order][np.searchsorted(np.cumsum(weights[order]), 0.9 * len(series))])


def curve_of(method: str, compound: Compound) -> Curve | None:
    """Return a method's curve, if it applies."""
    try:
        return METHODS[method].curve(compound, Options())
    except NotApplicable:
        return None


def model(fluid: Any, **keywords: Any) -> Model:
    """Return the engine's model of a fluid, whose `k` and `assess` warn of nothing."""
    return model_of(tl.liquid(fluid, **keywords))


def values(curve: Curve, T: np.ndarray) -> np.ndarray:
    """Return a curve's values; where it has none it gives 0, which is an error of 100%."""
    with np.errstate(invalid="ignore"):
        return np.maximum(np.nan_to_num(curve(T)), 0.0)


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """Return a Markdown table, with floats to one decimal."""

    def cell(value: Any) -> str:
        return "" if value is None else f"{value:.1f}" if isinstance(value, float) else str(value)

    lines = [header, ["---"] * len(header), *([cell(value) for value in row] for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def coverage(series: Sequence[np.ndarray]) -> float:
    """Return the % of each half of some series that lies within the `spread_of` the other half."""
    halves = series[::2], series[1::2]
    spreads = spread_of(halves[1]), spread_of(halves[0])
    inside = [
        (log_errors(r) <= s).mean() for half, s in zip(halves, spreads, strict=True) for r in half
    ]
    return 100.0 * float(np.mean(inside))


def calibration_table(ratios: Mapping[str, Sequence[np.ndarray]], titles: Mapping[str, str]) -> str:
    """Return the errors, the half-width and its coverage, for each class of source that has a title."""
    rows = []
    for key in filter(ratios.__contains__, titles):
        errors = [score(np.minimum(ratio, 11.0)).aard for ratio in ratios[key]]
        figures = np.mean(errors), np.median(errors), 100.0 * spread_of(ratios[key])
        cells = (f"{figure:.2f}" if figure < 10.0 else f"{figure:.0f}" for figure in figures)
        rows.append([titles[key], len(errors), *cells, f"{coverage(ratios[key]):.0f}"])
    header = ["source, and how it was scored", "count", "mean", "median", "half-width", "coverage"]
    return table(header, rows)


def folded(title: str, content: str) -> str:
    """Return a long table as a block that opens on a click."""
    return f"<details><summary>{title}</summary>\n\n{content}\n\n</details>"


def panels(rows: int, columns: int, height: float = 3.0) -> tuple[Any, list[Any]]:
    """Return a figure and its axes."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(3.7 * columns, height * rows), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False).flat)
    for ax in axes:
        ax.grid(alpha=0.3)
    return figure, axes


def saved(figure: Any, name: str, caption: str) -> str:
    """Save a figure among the docs, and return the Markdown that shows it."""
    (ROOT / "docs" / "figures").mkdir(exist_ok=True)
    figure.savefig(ROOT / "docs" / "figures" / f"{name}.png", dpi=80, metadata={"Software": None})
    return f"![{caption}](../figures/{name}.png)"
