"""Fit Grunberg and Nissan's G of each pair with data, and the estimates for the other pairs.

The rule is linear in all these coefficients. So each column of a regression is found by asking the
package's own formulas with that one coefficient set to 1.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from thermo_latini.compounds.answers import VISCOSITY
from thermo_latini.compounds.compound import AMMONIA, WATER
from thermo_latini.equations.liquid_viscosity import G_with_water, cold_factor
from thermo_latini.methods.solutes import is_dissolved
from thermo_latini.molecules import inchi_key
from thermo_latini.properties import pairs, solutes
from thermo_latini.properties.pairs import OtherPair, Surface, WaterPair
from validation import viscosities
from validation.training.folds import FOLDS, fold_of
from validation.viscosities import COOLANTS, compound, our_liquid, values

SCATTER = 0.02
"""The usual scatter of a point in ln(viscosity), which weighs the data against the estimate."""
STRAY = 1.0
"""Two liquids of one class mix nearly ideally. A point that says otherwise by this much in
ln(viscosity) was filed under the wrong pair: it is scored, but not fitted to."""
_MOST_WEIGHT = 100
"""No source counts for more than this many points, however many it has."""
_SIZE_TERMS = ("m^2", "m L", "L^2")


def ridge(
    design: np.ndarray, target: np.ndarray, weights: Any, prior: Any, spreads: Any
) -> np.ndarray:
    """Return the coefficients that are best in least squares, each drawn to a prior within its spread."""
    penalty = np.diag((SCATTER / np.broadcast_to(spreads, design.shape[1])) ** 2)
    weighted = design.T * weights
    return prior + np.linalg.solve(
        weighted @ design + penalty, weighted @ (target - design @ prior)
    )


@dataclass
class Series:
    """All the points of one pair, with the logarithmic mean of the pure liquids that we select."""

    first: str
    second: str
    x: np.ndarray
    T: np.ndarray
    mu: np.ndarray
    sources: np.ndarray

    @classmethod
    def of(cls, points: pd.DataFrame) -> "Series":
        """Return the series of a table's rows, which are all of one pair."""
        columns = (points[name].to_numpy() for name in ("x1", "T", "mu", "source"))
        return cls(points.cas1.iloc[0], points.cas2.iloc[0], *columns)

    @cached_property
    def log_ratio(self) -> np.ndarray:
        """ln of the first liquid's viscosity over the second's."""
        return np.log(values(our_liquid(self.first), self.T) / self._of_second)

    @cached_property
    def _of_second(self) -> np.ndarray:
        return values(our_liquid(self.second), self.T)

    @cached_property
    def over_second(self) -> np.ndarray:
        """ln of the measured viscosity over the second liquid's."""
        return np.log(self.mu / self._of_second)

    @cached_property
    def excess(self) -> np.ndarray:
        """ln of the measured viscosity over the logarithmic mean."""
        return self.over_second - self.x * self.log_ratio

    @cached_property
    def weights(self) -> np.ndarray:
        """What each point counts for."""
        _, places, counts = np.unique(self.sources, return_inverse=True, return_counts=True)
        weights = np.minimum(_MOST_WEIGHT / counts, 1.0)[places]
        classes = {pairs.chemical_class(compound(cas)) for cas in (self.first, self.second)}
        is_alike = len(classes) == 1 and classes != {"other"}
        return np.where(is_alike & (abs(self.excess) > STRAY), 0.0, weights)

    @property
    def compositions(self) -> np.ndarray:
        """A label for each point that is equal for compositions which are all but the same."""
        return np.round(np.log(self.x / (1.0 - self.x)), 1)

    @property
    def mass_ratio(self) -> float:
        """The first liquid's molar mass over the second's."""
        return compound(self.first).need("MW") / compound(self.second).need("MW")

    @cached_property
    def fold(self) -> int:
        """The fold in which the pair is held out."""
        return fold_of(
            "".join(inchi_key(compound(c).smiles)[:14] for c in (self.first, self.second))
        )

    def excess_by(self, pair: WaterPair | OtherPair | None) -> np.ndarray:
        """Return the excess that a pair gives at each point; None stands for a G of zero."""
        if pair is None:
            return np.zeros(self.x.size)
        x, T, size = self.x, self.T, math.sqrt(self.mass_ratio)
        if isinstance(pair, OtherPair):
            G = pair.G(2.0 * x - 1.0, self.log_ratio, cold_factor(T))
        else:
            mean_size = x * size + 1.0 - x
            difference = 1.0 - 2.0 * (1.0 - x) / mean_size
            excess = pair.surface(difference, T) * cold_factor(T)
            excess = excess + pair.per_unit_of_log_ratio(difference) * self.log_ratio
            G = G_with_water(size, mean_size, self.log_ratio, excess)
        return np.array(x * (1.0 - x) * G)

    def linear_in(
        self, pair_of: Callable[[np.ndarray], Any], count: int
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the design and the target of a regression for the coefficients of a kind of pair."""
        without = self.excess_by(pair_of(np.zeros(count)))
        columns = [self.excess_by(pair_of(unit)) - without for unit in np.eye(count)]
        return np.column_stack(columns), self.excess - without


@dataclass
class Regression:
    """The fit of one pair, or of one solute, which can be repeated on some of its points."""

    series: Series
    design: np.ndarray
    target: np.ndarray
    prior: np.ndarray
    spreads: Any

    def coefficients(self, used: Any = slice(None)) -> np.ndarray:
        """Return the coefficients that some of the points give."""
        design, target, weights = self.design[used], self.target[used], self.series.weights[used]
        trust = np.ones(target.size)
        for _ in range(4):  # A point that is far from the others comes to count for less.
            coefficients = ridge(design, target, weights * trust, self.prior, self.spreads)
            trust = 1.0 / np.hypot(1.0, (design @ coefficients - target) / 0.05)
        return coefficients

    def held_out(self, labels: np.ndarray) -> np.ndarray:
        """Return calculated over measured at each point, from a fit without all points of its label."""
        ratios = np.empty(labels.size)
        for out in (labels == label for label in np.unique(labels)):
            ratios[out] = np.exp(self.design[out] @ self.coefficients(~out) - self.target[out])
        return ratios


def _is_solute(cas: str) -> bool:
    return is_dissolved(compound(cas))


def _lalibertes_liquids() -> list[str]:
    """Return the liquids of Laliberté's table, which mix with water in any proportion."""
    return [
        AMMONIA,
        *(cas for cas, salt in solutes.lalibertes_fits(VISCOSITY).items() if salt.strongest == 1.0),
    ]


def _beyond_melinder(points: pd.DataFrame) -> pd.DataFrame:
    """Return those of a solute's points that Melinder's table of it, if there is one, does not reach."""
    if points.cas1.iloc[0] not in COOLANTS:
        return points
    table = viscosities.melinders_points(points.cas1.iloc[0])
    return points[(points.x1 > table.x1.max()) | (points["T"] > table["T"].max())]


@cache
def all_series(folder: Path) -> list[Series]:
    """Return every pair: the measurements, and the tables of the coolants and of some solutes."""
    tables = [
        viscosities.mixture_points(folder),
        *map(viscosities.melinders_points, COOLANTS),
        *map(_beyond_melinder, map(viscosities.lalibertes_points, _lalibertes_liquids())),
        viscosities.lithium_bromide_points(),
    ]
    return [Series.of(points) for _, points in pd.concat(tables).groupby(["cas1", "cas2"])]


def water_series(folder: Path) -> list[Series]:
    """Return the pairs of water with a liquid."""
    return [s for s in all_series(folder) if s.second == WATER and not _is_solute(s.first)]


def solute_series(folder: Path) -> list[Series]:
    """Return the pairs of water with a solid that Laliberté's table lacks."""
    in_water = (s for s in all_series(folder) if s.second == WATER)
    return [
        s
        for s in in_water
        if _is_solute(s.first) and s.first not in solutes.lalibertes_fits(VISCOSITY)
    ]


def other_series(folder: Path) -> list[Series]:
    """Return the pairs without water."""
    return [series for series in all_series(folder) if series.second != WATER]


def _pooled(parts: Sequence[tuple[np.ndarray, np.ndarray]], spreads: Any) -> np.ndarray:
    """Return the coefficients that suit many pairs; each counts alike, and a stray one for little."""
    design, target = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    shares = np.concatenate([np.full(len(points), 1.0 / len(points)) for _, points in parts])
    trust = np.ones(target.size)
    for _ in range(8):
        coefficients = ridge(design, target, shares * trust, np.zeros(design.shape[1]), spreads)
        trust = 1.0 / np.hypot(1.0, (design @ coefficients - target) / 0.05)
    return coefficients


class WaterEstimate:
    """The estimate for a liquid with water, fitted to all pairs and without each fold."""

    def __init__(self, all_pairs: Sequence[Series]) -> None:
        used = [s for s in all_pairs if pairs.can_be_estimated_with_water(compound(s.first))]
        self._names = [*pairs.water_descriptors(compound(used[0].first)), "log ratio"]
        parts = [self._linear(series) for series in used]
        self.weights = self._named(_pooled(parts, 1.0))
        self._without = [
            self._named(
                _pooled([p for p, s in zip(parts, used, strict=True) if s.fold != fold], 1.0)
            )
            for fold in range(FOLDS)
        ]

    def _named(self, coefficients: np.ndarray) -> dict[str, list[float]]:
        return dict(zip(self._names, coefficients.reshape(-1, 2).tolist(), strict=True))

    def _linear(self, series: Series) -> tuple[np.ndarray, np.ndarray]:
        liquid = compound(series.first)
        return series.linear_in(
            lambda unit: pairs.estimate_with_water(liquid, self._named(unit)), 2 * len(self._names)
        )

    def held_out(self, series: Series) -> WaterPair | None:
        """Return what a pair would get if it had no data."""
        liquid = compound(series.first)
        if not pairs.can_be_estimated_with_water(liquid):
            return None
        return pairs.estimate_with_water(liquid, self._without[series.fold])


class OtherEstimate:
    """The estimate for two liquids without water, fitted to all pairs and without each fold."""

    def __init__(self, used: Sequence[Series]) -> None:
        self._names = [*_SIZE_TERMS, *sorted({self._classes(series) for series in used})]
        parts = [self._linear(series) for series in used]
        spreads = [1.0] * len(_SIZE_TERMS) + [0.15] * (len(self._names) - len(_SIZE_TERMS))
        self.weights = self._named(_pooled(parts, spreads))
        self._without = [
            self._named(
                _pooled([p for p, s in zip(parts, used, strict=True) if s.fold != fold], spreads)
            )
            for fold in range(FOLDS)
        ]

    @staticmethod
    def _classes(series: Series) -> str:
        return pairs.class_pair(compound(series.first), compound(series.second))

    def _named(self, coefficients: np.ndarray) -> dict[str, float]:
        return dict(zip(self._names, coefficients.tolist(), strict=True))

    def _linear(self, series: Series) -> tuple[np.ndarray, np.ndarray]:
        names = [*_SIZE_TERMS, self._classes(series)]

        def pair_of(unit: np.ndarray) -> OtherPair:
            weights = dict(zip(names, unit.tolist(), strict=True))
            return pairs.estimate_of_others(names[-1], series.mass_ratio, weights)

        columns, target = series.linear_in(pair_of, len(names))
        design = np.zeros((target.size, len(self._names)))
        design[:, [self._names.index(name) for name in names]] = columns
        return design, target

    def held_out(self, series: Series) -> OtherPair:
        """Return what a pair would get if it had no data."""
        weights = self._without[series.fold]
        return pairs.estimate_of_others(self._classes(series), series.mass_ratio, weights)


@cache
def estimates(folder: Path) -> tuple[WaterEstimate, OtherEstimate]:
    """Return the two estimates."""
    return WaterEstimate(water_series(folder)), OtherEstimate(other_series(folder))


def surface(series: Series, coefficients: np.ndarray, terms: int) -> Surface:
    """Return the surface of some coefficients, with so many terms in the composition."""
    rows = coefficients.reshape(-1, terms).tolist()
    return Surface(rows, float(series.T.min()), float(series.T.max()))


def water_terms(series: Series) -> tuple[int, int]:
    """Return how many terms a pair with water gets in the temperature, and in the composition."""
    return (3, 5) if series.first in COOLANTS else (1, 4)


def _drawn_to(estimate: Any, series: Series, design: np.ndarray, target: np.ndarray) -> np.ndarray:
    """Return the coefficients whose first two terms come nearest to an estimate of the pair."""
    estimated_target = target - series.excess + series.excess_by(estimate)
    line = ridge(design[:, :2], estimated_target, 1.0, np.zeros(2), [100.0, 3.0])
    return np.concatenate([line, np.zeros(design.shape[1] - 2)])


def water_regression(series: Series, estimate: WaterEstimate) -> Regression:
    """Return the fit of a pair with water, which is drawn to its estimate where data are few."""
    in_T, in_composition = water_terms(series)
    design, target = series.linear_in(
        lambda unit: WaterPair(surface(series, unit, in_composition)), in_T * in_composition
    )
    prior = _drawn_to(estimate.held_out(series), series, design, target)
    # The higher terms are held closer to zero, or a curve would wave between its last point and
    # the pure liquid.
    in_coolant = np.outer([1.0, 10.0, 20.0], [3.0, 1.5, 0.4, 0.1, 0.05]).ravel()
    spreads = in_coolant if series.first in COOLANTS else [1.5, 1.5, 1.0, 0.7]
    return Regression(series, design, target, prior, spreads)


def other_regression(series: Series, estimate: OtherEstimate) -> Regression:
    """Return the fit of a pair without water, which is drawn to its estimate where data are few."""
    design, target = series.linear_in(lambda unit: OtherPair(*unit.tolist()), 2)
    prior = _drawn_to(estimate.held_out(series), series, design, target)
    return Regression(series, design, target, prior, [0.6, 0.3])


def solute_terms(series: Series) -> tuple[int, int]:
    """Return how many terms a solute gets in the temperature, and in the strength."""
    if series.first == viscosities.LITHIUM_BROMIDE:
        return 3, 4
    return 1, 2 if viscosities.strength(series.first, series.x.max()) > 0.3 else 1


def solute_regression(series: Series) -> Regression:
    """Return the fit of a solid's ratio to water."""
    in_T, in_strength = solute_terms(series)
    strengths = viscosities.strength(series.first, series.x)
    W, columns = strengths / (1.0 + strengths), []
    for unit in np.eye(in_T * in_strength):
        fitted = surface(series, unit, in_strength)
        columns.append(W * solutes.fitted_viscosity(fitted, strongest(series), W, series.T))
    prior = np.zeros(len(columns))
    prior[0] = 2.0  # That of a usual organic solid, for those whose data are all very dilute.
    return Regression(series, np.transpose(columns), series.over_second, prior, 3.0 * in_T**3)


def strongest(series: Series) -> float:
    """Return the greatest share by mass among a solute's points."""
    strength = float(viscosities.strength(series.first, series.x.max()))
    return strength / (1.0 + strength)


def solute_slopes(folder: Path) -> Iterator[tuple[str, list[float]]]:
    """Yield ln(viscosity over water's) over the strength of the known salts, and of the organic solids.

    It is taken at 298 K and 20% by mass, from the solutes whose data reach a tenth by mass.
    """
    slopes: dict[str, list[float]] = {"salts": [], "organic solids": []}
    for cas, salt in solutes.lalibertes_fits(VISCOSITY).items():
        found = viscosities.known_compound(cas)
        if found and salt.strongest >= 0.2 and is_dissolved(found):
            slope = 0.2 * solutes.for_viscosity(found).apparent(0.2, 298.15) / 0.25
            slopes[solutes.typical_group(found)].append(float(slope))
    for series in solute_series(folder):
        if compound(series.first).chemistry == "organic" and strongest(series) >= 0.1:
            slopes["organic solids"].append(float(solute_regression(series).coefficients()[0]))
    yield from slopes.items()
