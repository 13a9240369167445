"""Fit what a liquid or a solute does to the density and the heat capacity of water."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander2d
from scipy.optimize import minimize_scalar

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY
from thermo_latini.compounds.compound import WATER
from thermo_latini.methods.solutes import is_dissolved
from thermo_latini.properties import additive, pairs, pure, solutes
from thermo_latini.properties.doubts import constants_of
from validation import bulk
from validation.bulk import Series
from validation.training import fit_solution_tables
from validation.training.regression import robust_ridge
from validation.viscosities import COOLANTS, compound

UREA, HCL, NITRIC_ACID, NAOH = "57-13-6", "7647-01-0", "7697-37-2", "1310-73-2"
_RECALLED = {
    (UREA, DENSITY): {
        (0.1, 293.15): 1025.6,
        (0.2, 293.15): 1053.5,
        (0.325, 293.15): 1089.5,
        (0.4, 293.15): 1111.4,
        (0.5, 293.15): 1141.0,
        (0.325, 323.15): 1073.5,
    },
    (UREA, HEAT_CAPACITY): {(0.1, 298.15): 3920.0, (0.325, 298.15): 3400.0},
    (HCL, HEAT_CAPACITY): {(0.2, 293.15): 2990.0, (0.3, 293.15): 2600.0, (0.38, 293.15): 2430.0},
    (NITRIC_ACID, HEAT_CAPACITY): {
        (0.2, 293.15): 3390.0,
        (0.4, 293.15): 2830.0,
        (0.6, 293.15): 2680.0,
        (0.8, 293.15): 2410.0,
    },
}
"""Values at a share by mass and a temperature, model-recalled from handbooks and from ISO 22241."""
_LALIBERTE_UP_TO = {(NAOH, DENSITY): 0.25}
"""By Laliberté's constants, stronger NaOH than this would hardly expand when it is heated."""
_MELINDERS = COOLANTS | {"7664-41-7": "MAM"}
_NOISE = {DENSITY: 5e-4, HEAT_CAPACITY: 8e-3}
"""How far the logarithm of a point is expected to scatter."""
_EXCESS = {DENSITY: 0.05, HEAT_CAPACITY: 0.15}
"""How large a term of an excess is expected to be."""
_FALLS_BY_POWER = np.array([1.0, 1.0, 0.7, 0.5, 0.4, 0.3, 0.2])
_IN_T = np.array([1.0, 2.0, 3.0])
"""How the expected size goes with each power of the composition, and of 300 K / T - 1."""
_STRENGTHS = 25
"""Points whose shares by mass round to the same one of so many steps count as one composition."""
_CO2, _MEA = "124-38-9", "141-43-5"


def additive_of(name: str, value: Any) -> Any:
    """Return the quantity that adds up by mass, or the property from that."""
    return 1.0 / value if name == DENSITY else value


def pure_values(cas: str, name: str, T: np.ndarray) -> np.ndarray:
    """Return the package's values of a pure liquid."""
    curve = pure.best_curve(compound(cas), name)
    assert curve, cas
    return np.asarray(curve.at(T))


def ideal(series: Series, name: str) -> np.ndarray:
    """Return a pair of liquids' property with no excess and no table."""
    liquid = series.liquid()
    rule = liquid.ingredients.rule(name)
    rule.with_water.clear()
    rule.tables.clear()
    return np.asarray(liquid.value(name, series.T))


def compositions(series: Series) -> np.ndarray:
    """Return the number of each point's composition."""
    return np.round(series.w * _STRENGTHS).astype(int)


def _lalibertes(cas: str, name: str) -> Series:
    """Return a grid over Laliberté's equation, within the range of his data."""
    fit = solutes.lalibertes_fits(name)[cas]
    Ts = np.unique(np.linspace(max(fit.Tmin, 273.15), fit.Tmax, 6))
    w, T = (axis.ravel() for axis in np.meshgrid(np.linspace(0.05, 0.97, 12) * fit.strongest, Ts))
    # His heat capacity of strong ammonia lacks the pure liquid's rise towards its critical point.
    is_sound = (w < 0.6) | (0.75 * (compound(cas).Tc or np.inf) > T)
    is_sound &= w < _LALIBERTE_UP_TO.get((cas, name), 1.0)
    w, T = w[is_sound], T[is_sound]
    of_water = (1.0 - w) * additive_of(name, pure_values(WATER, name, T))
    total = of_water + w * solutes.lalibertes_apparent(name, fit, w, T)
    return Series(cas, WATER, w, T, additive_of(name, total))


def _melinders(cas: str, name: str) -> Series:
    grid = fit_solution_tables.grid(_MELINDERS[cas], name, 12, 8)
    assert grid
    return Series(cas, WATER, grid.c, grid.T, grid.value)


def _recalled(name: str) -> Iterator[Series]:
    for (cas, of), points in _RECALLED.items():
        if of == name:
            w, T = np.transpose(list(points))
            yield Series(cas, WATER, w, T, np.array(list(points.values())))


class WithWater(NamedTuple):
    """All points of one compound in water. The first `measured` of them are measurements."""

    series: Series
    measured: int
    is_solute: bool


@cache
def in_water(folder: Path, name: str) -> list[WithWater]:
    """Return what is known of each compound in water, but for solutes that Laliberté covers as far."""
    measured = [series for series in bulk.measured_series(folder, name) if series.second == WATER]
    measured += bulk.lean_amines(folder, name)
    others = [*bulk.of_equations(folder, name), *_recalled(name)]
    others += [_melinders(cas, name) for cas in _MELINDERS]
    of_laliberte = {cas for cas in solutes.lalibertes_fits(name) if bulk.is_known(cas)}
    found = []
    for cas in sorted({series.first for series in (*measured, *others)} | of_laliberte):
        parts = [series for series in (*measured, *others) if series.first == cas]
        is_solute = is_dissolved(compound(cas))
        if cas in of_laliberte:
            reaches = max((series.w.max() for series in parts), default=0.0)
            adds_nothing = reaches <= solutes.lalibertes_fits(name)[cas].strongest + 0.05
            if is_solute and adds_nothing and (cas, name) not in _LALIBERTE_UP_TO:
                continue
            parts.append(_lalibertes(cas, name))
        if is_solute or pure.best_curve(compound(cas), name):
            count = sum(series.w.size for series in measured if series.first == cas)
            found.append(WithWater(Series.joined(parts), count, is_solute))
    return found


class Regression(NamedTuple):
    """A surface's terms at each point, such that their sum is `target`, which is a share of the value.

    The coefficients are drawn to `prior`, from which each is expected to lie `spreads` away.
    """

    design: np.ndarray
    target: np.ndarray
    prior: np.ndarray
    spreads: np.ndarray
    noise: float
    groups: np.ndarray

    def coefficients(self, used: Any = slice(None)) -> np.ndarray:
        """Return the surface through some points. A stray one counts for little, as do repeats."""
        design, groups = self.design[used], self.groups[used]
        rest = self.target[used] - design @ self.prior.ravel()
        weights = np.minimum(8.0 / np.bincount(groups)[groups], 1.0) / self.noise**2
        spreads, stray = self.spreads.ravel(), 4.0 * self.noise
        found = robust_ridge(design, rest, weights=weights, spreads=spreads, stray=stray, passes=6)
        return np.array(self.prior + found.reshape(self.prior.shape))

    def held_out(self) -> np.ndarray:
        """Return calculated over measured, with each composition held out of the fit that gives it."""
        errors = np.empty(self.target.size)
        for group in np.unique(self.groups):
            own = self.groups == group
            errors[own] = self.design[own] @ self.coefficients(~own).ravel() - self.target[own]
        return np.exp(errors)


def _terms(x: np.ndarray, T: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    return np.array(polyvander2d(300.0 / T - 1.0, x, [shape[0] - 1, shape[1] - 1]))


def _powers_of_T(series: Series) -> int:
    return 1 + int(np.ptp(series.T) > 8.0) + int(np.ptp(series.T) > 45.0)


def excess_regression(series: Series, name: str, weights: Any) -> Regression:
    """Return that of a liquid's excess, which is drawn to the estimate that some weights give."""
    groups, c = compositions(series), series.w
    shape = _powers_of_T(series), int(np.clip(np.unique(groups).size - 1, 3, _FALLS_BY_POWER.size))
    prior = np.zeros(shape)
    if pairs.can_be_estimated_with_water(compound(series.first)):
        prior[0, :3] = additive.estimated_excess(compound(series.first), weights).rows[0]
    spreads = _EXCESS[name] * np.outer(_IN_T[: shape[0]], _FALLS_BY_POWER[: shape[1]])
    design = _terms(2.0 * c - 1.0, series.T, shape) * (c * (1.0 - c))[:, None]
    target = np.log(series.value / ideal(series, name))
    return Regression(design, target, prior, spreads, _NOISE[name], groups)


def apparent_values(series: Series, name: str) -> np.ndarray:
    """Return a solute's apparent volume or heat capacity at each point."""
    of_water = (1.0 - series.w) * additive_of(name, pure_values(WATER, name, series.T))
    return np.array((additive_of(name, series.value) - of_water) / series.w)


def solute_regression(series: Series, name: str) -> Regression:
    """Return that of a solute's apparent value, which is drawn to what it would get with no data."""
    groups, total = compositions(series), additive_of(name, series.value)
    shape = _powers_of_T(series), int(np.clip(np.unique(groups).size - 1, 1, 4))
    prior = np.zeros(shape)
    prior[0, 0] = solutes.without_data(compound(series.first), name).apparent(0.2, 300.0)
    spreads = 0.5 * total.mean() * np.outer(_IN_T[: shape[0]], np.ones(shape[1]))
    share = series.w / total
    design = _terms(series.w, series.T, shape) * share[:, None]
    return Regression(
        design, apparent_values(series, name) * share, prior, spreads, _NOISE[name], groups
    )


@cache
def _estimable(folder: Path, name: str) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """Return the terms of the estimate, and the excess, at the points of each liquid that it suits."""
    found = {}
    for series, _, is_solute in in_water(folder, name):
        if not is_solute and pairs.can_be_estimated_with_water(compound(series.first)):
            c, terms = series.w, pairs.water_descriptors(compound(series.first)).values()
            in_c = np.vander(2.0 * c - 1.0, 3, increasing=True) * (c * (1.0 - c))[:, None]
            design = np.hstack([term * in_c for term in terms])
            found[series.first] = design, np.log(series.value / ideal(series, name))
    return found


def estimate_weights(folder: Path, name: str, left_out: str = "") -> dict[str, list[float]]:
    """Return the weights of the estimated excess. Each liquid counts alike, as three points."""
    used = [part for cas, part in _estimable(folder, name).items() if cas != left_out]
    design, target = (np.concatenate(column) for column in zip(*used, strict=True))
    shares = np.concatenate([np.full(y.size, 3.0 / y.size) for _, y in used])
    weighted = design.T * shares / (0.15 * _EXCESS[name]) ** 2
    pull = np.eye(design.shape[1]) / _EXCESS[name] ** 2
    found = np.linalg.solve(weighted @ design + pull, weighted @ target).round(4) + 0.0
    names = pairs.water_descriptors(compound("64-17-5"))
    return dict(zip(names, found.reshape(-1, 3).tolist(), strict=True))


def regression_of(folder: Path, known: WithWater, name: str) -> Regression:
    """Return the regression of a compound in water, over an estimate that was fitted without it."""
    if known.is_solute:
        return solute_regression(known.series, name)
    return excess_regression(known.series, name, estimate_weights(folder, name, known.series.first))


def _recalled_from(cas: str, name: str) -> float | str:
    """Return the share by mass above which a fit rests on recalled values; "" if it never does."""
    if (cas, name) not in _RECALLED:
        return ""
    fit = solutes.lalibertes_fits(name).get(cas)
    return round(fit.strongest, 3) if fit else 0.0


def rows(folder: Path) -> Iterator[dict[str, Any]]:
    """Yield the rows of the package's table."""
    for name in bulk.NAMES:
        for known in in_water(folder, name):
            series = known.series
            if known.is_solute and (series.w.max() < 0.02 or series.w.size == 1):  # Too little
                continue
            in_bulk = compositions(series)[(series.w > 0.08) & (series.w < 0.92)]
            surface = regression_of(folder, known, name).coefficients()
            yield {
                "cas": series.first,
                "name": compound(series.first).name,
                "property": name,
                "compositions": np.unique(in_bulk).size,
                "strongest": round(series.w.max(), 3),
                "Tmin": round(series.T.min(), 2),
                "Tmax": round(series.T.max(), 2),
                "coefficients": ";".join(" ".join(f"{x:.5g}" for x in row) for row in surface),
                "recalled_from": _recalled_from(series.first, name),
            }


@cache
def solutes_in_bulk(folder: Path, name: str) -> dict[str, dict[str, float]]:
    """Return the apparent value of each solute with data at 25 °C and 20% by mass, or its strongest."""
    found: dict[str, dict[str, float]] = {"salts": {}, "organic solids": {}}
    for cas, fit in solutes.lalibertes_fits(name).items():
        if bulk.is_known(cas) and is_dissolved(compound(cas)) and fit.strongest > 0.05:
            value = solutes.lalibertes_apparent(name, fit, min(fit.strongest, 0.2), bulk.ROOM_T)
            found[solutes.additive_group(compound(cas))][cas] = float(value)
    for series, _, is_solute in in_water(folder, name):
        if is_solute and series.w.max() > 0.02:
            near = int(np.argmin(abs(series.w - 0.2) + abs(series.T - bulk.ROOM_T) / 300.0))
            group = solutes.additive_group(compound(series.first))
            found[group][series.first] = apparent_values(series, name)[near]
    return found


def _in_a_strong_brine() -> float:
    """Return the usual heat capacity that a salt adds to a brine of over 25% by mass."""
    slopes = []
    for fit in solutes.lalibertes_fits(HEAT_CAPACITY).values():
        if fit.strongest > 0.25:
            W = fit.strongest * np.array([0.5, 1.0])
            total = W * solutes.lalibertes_apparent(HEAT_CAPACITY, fit, W, bulk.ROOM_T)
            slopes.append(np.diff(total)[0] / np.diff(W)[0])
    return float(np.median(slopes))


def usual_solutes(folder: Path, name: str) -> dict[str, float]:
    """Return what a solute with no data gets."""
    groups = solutes_in_bulk(folder, name)
    usual = {group: float(np.median(list(found.values()))) for group, found in groups.items()}
    over_liquids = [
        value / additive_of(name, curve.at(bulk.ROOM_T))
        for cas, value in groups["organic solids"].items()
        if compound(cas).kind.is_molecular and (curve := pure.best_curve(compound(cas), name))
    ]
    usual["over its liquid's"] = float(np.median(over_liquids))
    if name == HEAT_CAPACITY:
        usual["in a strong brine"] = _in_a_strong_brine()
    return usual


def rich_amines(folder: Path, name: str) -> np.ndarray:
    """Return ours over the measurements of MEA with CO2."""
    points = bulk.amine_points(folder, name).query("loading > 0")
    gas = points.loading * points.w * compound(_CO2).need("MW") / compound(_MEA).need("MW")
    ws = [(part / (1.0 + gas)).to_numpy() for part in (points.w, 1.0 - points.w, gas)]
    liquid = bulk.of_masses([compound(cas) for cas in (_MEA, WATER, _CO2)], ws)
    return np.array(liquid.value(name, points.T_K.to_numpy()) / points.value.to_numpy())


def bound_gas(folder: Path, name: str) -> float:
    """Return the volume or the heat capacity of a unit of mass of the CO2 that MEA binds."""
    constants, of_water = (
        constants_of(name),
        additive_of(name, pure_values(WATER, name, np.array(300.0))),
    )

    def misfit(share: float) -> float:
        constants["bound gas"] = float(share * of_water)
        return float(np.sum(np.log(rich_amines(folder, name)) ** 2))

    return float(minimize_scalar(misfit, bounds=(-0.5, 0.5), method="bounded").x * of_water)


@cache
def without_water(folder: Path, name: str) -> list[np.ndarray | None]:
    """Return ours over each measured pair without water, or None where we give no value."""
    found = []
    for series in bulk.measured_series(folder, name):
        if WATER not in (series.first, series.second):
            values = series.liquid().value(name, series.T)
            found.append(None if values is None else np.array(values / series.value))
    return found


def _solutes_held_out(folder: Path, name: str) -> Iterator[tuple[str, list[np.ndarray]]]:
    """Yield the errors at 20% by mass of the value that each solute would get with no data."""
    of_water = 0.8 * additive_of(name, pure_values(WATER, name, np.array([bulk.ROOM_T])))
    for group, found in solutes_in_bulk(folder, name).items():
        ratios = []
        for cas, value in found.items():
            guess = solutes.without_data(compound(cas), name).apparent(0.2, bulk.ROOM_T)
            ratios.append(additive_of(name, (of_water + 0.2 * guess) / (of_water + 0.2 * value)))
        yield group, ratios


def held_out_ratios(folder: Path, name: str) -> dict[str, list[np.ndarray]]:
    """Return calculated over measured for each class of source, with one entry for each pair."""
    found: dict[str, list[np.ndarray]] = {
        "other pairs": [ratios for ratios in without_water(folder, name) if ratios is not None]
    }
    for known in in_water(folder, name):
        if not known.measured:
            continue
        regression, own = regression_of(folder, known, name), slice(known.measured)
        fitted = "solutes, fitted" if known.is_solute else "with water, fitted"
        found.setdefault(fitted, []).append(regression.held_out()[own])
        if not known.is_solute:
            estimated = regression.design @ regression.prior.ravel() - regression.target
            found.setdefault("with water", []).append(np.exp(estimated[own]))
            found.setdefault("not covered with water", []).append(np.exp(-regression.target[own]))
    return found | dict(_solutes_held_out(folder, name))
