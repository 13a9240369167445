"""The plots of `compare`, `fit` and `properties`."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.api.comparison import Candidate
from thermo_latini.api.functions import liquid
from thermo_latini.api.liquid import model_of
from thermo_latini.cli.printing import Units
from thermo_latini.errors import ConductivityError
from thermo_latini.files import replacing
from thermo_latini.fitting.points import at_states
from thermo_latini.fitting.saved import Fit, MixingFit
from thermo_latini.liquids.model import Model
from thermo_latini.methods.registry import METHODS
from thermo_latini.tables.measurements import Measurements
from thermo_latini.tables.units import Unit


def check(path: Path | None) -> None:
    """Raise, before any work is done, if the plot cannot be made."""
    if path is None:
        return
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise ConductivityError(f"A plot is saved as .png, .svg or .pdf, which {path} is not.")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise ConductivityError(
            'Plots need matplotlib: run "pip install matplotlib", or install thermo_latini[plot].'
        ) from None


@contextmanager
def _figure(path: Path, height: float) -> Iterator[Any]:
    """Yield a figure on which users' text stays text, and save it once it is drawn."""
    import matplotlib
    from matplotlib.figure import Figure

    with matplotlib.rc_context({"text.parse_math": False}):
        figure = Figure(figsize=(9, height), layout="constrained")
        yield figure
        with replacing(path) as scratch:
            figure.savefig(scratch, dpi=120, format=path.suffix[1:].lower())


@contextmanager
def _axes(path: Path, title: str, xlabel: str, residuals: bool = False) -> Iterator[Any]:
    """Yield the axes of k, and below them those of a fit's residuals."""
    with _figure(path, 6 if residuals else 5) as figure:
        ratios = [3, 1] if residuals else [1]
        axes = figure.subplots(len(ratios), sharex=True, height_ratios=ratios, squeeze=False)[:, 0]
        axes[0].set_title(textwrap.fill(title[:200], 80), fontsize=11)
        axes[0].set_ylabel("k, W/(m K)")
        axes[-1].set_xlabel(xlabel)
        for ax in axes:
            ax.grid(alpha=0.3)
        if residuals:
            axes[1].axhline(0.0, color="black", lw=1)
            axes[1].set_ylabel("residual, %")
        yield axes
        figure.legend(loc="outside right upper", fontsize=8)


def _shown(T: Any, unit: Unit) -> Any:
    """Return temperatures in K in the unit of the plot."""
    return (T - unit.offset) / unit.factor


def _pair(fluids: Sequence[str], x: Any, basis: str | None, keywords: dict[str, Any]) -> Model:
    keywords = keywords | {"basis": basis}
    return model_of(liquid({fluids[0]: x, fluids[1]: 1 - x}, **keywords))


def _with_interval(ax: Any, model: Model, T: Any, P: float | None, label: str, unit: Unit) -> Any:
    result, T = model.assess(T, P), _shown(T, unit)
    ax.plot(T, result.k, color="black", lw=2, label=label, zorder=3)
    ax.fill_between(
        T, result.low, result.high, color="grey", alpha=0.25, lw=0, label="its 90% interval"
    )
    return result


def _points(
    ax: Any, model: Model, at_points: Model, data: Measurements, P: float | None, unit: Unit
) -> Any:
    """Draw the measurements, brought to the pressure and composition of the plot's model."""
    k = data.k * model.assess(data.T, P).k / at_states(at_points, data.T, data.P)
    moved = np.abs(k / data.k - 1).max() > 0.002
    what = "pressure" if data.x is None else "composition"
    label = f"measured,\nat this {what}" if moved else "measured"
    ax.plot(_shown(data.T, unit), k, "o", color="crimson", mfc="none", label=label, zorder=4)
    return k


def comparison(
    path: Path,
    candidates: Sequence[Candidate],
    T: Any,
    P: float | None,
    data: Measurements | None,
    fluid: Any,
    keywords: dict[str, Any],
    units: Units,
) -> None:
    """Draw every method; the compound's own curves, where it has any, are the solid ones."""
    chosen, *others = [model_of(candidate.liquid) for candidate in candidates if candidate.liquid]
    ends = [
        *(T if isinstance(T, list) else (T, *chosen.liquid_range())),
        *(data.T if data else ()),
    ]
    grid = np.linspace(min(ends), max(ends), 80)
    at_points = chosen
    if data and data.x is not None:
        at_points = _pair(list(fluid), data.x, data.basis, keywords)
    with _axes(path, chosen.description + units.pressure(P, "at"), f"T, {units.T.symbol}") as (ax,):
        result = _with_interval(ax, chosen, grid, P, f"{chosen.method} (chosen)", units.T)
        for i, model in enumerate(others):
            measured = model.method in METHODS and METHODS[model.method].is_listed
            tested = grid[(model.limits[0] <= grid) & (model.limits[1] >= grid)]
            style = {
                "ls": "-" if measured else "--" if i < 10 else ":",
                "lw": 1.2,
                "color": f"C{i % 10}",
            }
            try:
                ax.plot(
                    _shown(tested, units.T),
                    model.assess(tested, P).k,
                    label=f"{model.method} (reference)" if measured else model.method,
                    **style,
                )
            except ConductivityError:
                continue  # It gives no positive value over part of the range.
        k = np.r_[result.k, _points(ax, chosen, at_points, data, P, units.T) if data else []]
        ax.set_ylim(0.7 * k.min(), 1.3 * k.max())


def pure_fit(path: Path, fit: Fit, model: Model, data: Measurements, unit: Unit) -> None:
    """Draw a pure fit through its points."""
    margin = max(0.1 * (fit.Tmax - fit.Tmin), 5.0)
    hottest = min(fit.Tmax + margin, 0.9999 * (fit.Tc or np.inf))
    grid = np.linspace(max(fit.Tmin - margin, 0.5 * fit.Tmin), hottest, 80)
    label = "the polynomial" if fit.coefficients else f"A = {fit.A:.4g}, a = {fit.a:.3g}"
    title = f"{fit.fluid.name}: AARD {fit.aard:.2f}%"
    with _axes(path, title, f"T, {unit.symbol}", residuals=True) as (ax, below):
        _with_interval(ax, model, grid, None, label, unit)
        _points(ax, model, model, data, None, unit)
        residuals = 100 * (data.k / at_states(model, data.T, data.P) - 1)
        below.errorbar(
            _shown(data.T, unit),
            residuals,
            100 * np.nan_to_num(data.uncertainty) / data.k,
            fmt="o",
            color="crimson",
            mfc="none",
            lw=0.8,
        )


def binary_fit(
    path: Path, fit: MixingFit, fluids: Sequence[str], data: Measurements, unit: Unit
) -> None:
    """Draw a binary fit against composition, at the coldest and the hottest of its points."""
    assert data.x is not None
    x = np.linspace(0.0, 1.0, 41)
    models = [_pair(fluids, fraction, data.basis, {"fit": fit}) for fraction in x]
    names = " + ".join(component.name for component in fit.components)
    title = f"{names}: {fit.mixing} with the constant {fit.constant:.3g}, AARD {fit.aard:.2f}%"
    label = f"{data.basis} fraction of {fit.components[0].name}"
    with _axes(path, title, label, residuals=True) as (ax, below):
        for T, colour in {fit.Tmin: "blue", fit.Tmax: "red"}.items():
            liquids = [
                (fraction, m) for fraction, m in zip(x, models, strict=True) if not m.Tc or m.Tc > T
            ]
            k = [model.assess(T).k for _, model in liquids]
            at = f"fit at {unit.from_si(T):g} {unit.symbol}"
            ax.plot([fraction for fraction, _ in liquids], k, color=colour, lw=1, label=at)
        style = {"c": data.T, "cmap": "coolwarm", "edgecolors": "black", "s": 25}
        ax.scatter(data.x, data.k, label="measured", **style)
        fitted = at_states(_pair(fluids, data.x, data.basis, {"fit": fit}), data.T, data.P)
        below.scatter(data.x, 100 * (data.k / fitted - 1), **style)


class Band(NamedTuple):
    """One property at one pressure, with its interval and whether each state has a warning."""

    label: str
    T: np.ndarray
    value: np.ndarray
    low: np.ndarray
    high: np.ndarray
    is_warned: np.ndarray


def _draw_band(ax: Any, band: Band, colour: str) -> None:
    ax.plot(
        band.T,
        band.value,
        ".-" if band.T.size < 30 else "-",
        color=colour,
        label=band.label or None,
    )
    ax.fill_between(band.T, band.low, band.high, color=colour, alpha=0.2, lw=4 * (band.T.size == 1))
    warned = band.is_warned > 0
    if warned.any():
        ax.plot(band.T[warned], band.value[warned], "x", color="crimson", label="has a warning")


def bands(path: Path, title: str, xlabel: str, panels: Mapping[str, Sequence[Band]]) -> None:
    """Draw the four properties, each by its heading."""
    from matplotlib.ticker import LogFormatter

    with _figure(path, 6.5) as figure:
        figure.suptitle(textwrap.fill(f"{title[:200]}, with 90% intervals", 80), fontsize=11)
        for ax, (heading, drawn) in zip(
            figure.subplots(2, 2, sharex=True).flat, panels.items(), strict=True
        ):
            ax.set(xlabel=xlabel, ylabel=heading)
            ax.grid(alpha=0.3)
            for place, band in enumerate(drawn):
                _draw_band(ax, band, f"C{place % 10}")
            if not drawn:
                ax.text(0.5, 0.5, "not known", ha="center", transform=ax.transAxes)
                ax.set_yticks([])
            elif drawn[0].high.max() > 20.0 * drawn[0].low.min():
                ax.set_yscale("log")
                ax.yaxis.set(
                    major_formatter="{x:g}", minor_formatter=LogFormatter(labelOnlyBase=True)
                )
        handles, labels = figure.axes[0].get_legend_handles_labels()
        if entries := dict(zip(labels, handles, strict=True)):
            figure.axes[0].legend(entries.values(), entries, fontsize=8)
