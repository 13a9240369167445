"""A user's measurements, and what every fit does with them."""

import math
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.conditions.states import numbers
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids.accuracy import MEASUREMENT_SPREAD
from thermo_latini.liquids.model import Model
from thermo_latini.quantities import in_unit

POOR_AARD, POOR_POINT = 3.0, 10.0
"""A fit is poor if its mean deviation, or that of one point, is more than this, [%]."""


class Points(NamedTuple):
    """Measurements. `P` is NaN where none was reported, and so is `u`, the uncertainty of ln k."""

    T: np.ndarray
    k: np.ndarray
    P: np.ndarray
    u: np.ndarray
    labels: np.ndarray

    def where(self, chosen: np.ndarray) -> "Points":
        """Return some of the points."""
        return Points(*(values[chosen] for values in self))

    @property
    def weights(self) -> np.ndarray:
        """What each residual is multiplied by; a point with no uncertainty has the largest one's."""
        if np.isnan(self.u).all():
            return np.ones(self.u.size)
        return 1.0 / np.where(np.isnan(self.u), np.nanmax(self.u), self.u)


def checked_points(T: Any, k: Any, P: Any, uncertainty: Any, lines: Any) -> Points:
    """Return the user's measurements, or raise on the first that is none."""
    T, k = np.ravel(numbers("T", "K", T)[0]), np.ravel(numbers("k", "W/(m K)", k)[0])
    if T.size != k.size or not T.size:
        raise ConductivityError(
            f"A fit needs as many T as k, and one at least; got {T.size} and {k.size}."
        )
    optional = []
    for name, given, unit in (("P", P, "Pa"), ("uncertainty", uncertainty, "W/(m K)")):
        values = column(name, np.nan if given is None else in_unit(name, given, unit), T.size)
        numbers(name, unit, np.where(np.isnan(values), 1.0, values))
        optional.append(values)
    if lines is None:
        labels = [f"point {place}" for place in range(T.size)]
    else:
        labels = [f"line {line:.0f}" for line in column("lines", lines, T.size)]
    return Points(T, k, optional[0], optional[1] / k, np.array(labels))


def column(name: str, values: Any, size: int) -> np.ndarray:
    """Return one number for each measurement."""
    try:
        return np.broadcast_to(np.asarray(values, dtype=float), size)
    except (TypeError, ValueError):
        raise ConductivityError(
            f"{name} must be one number, or one for each measurement."
        ) from None


def at_states(model: Model, T: np.ndarray, P: np.ndarray) -> np.ndarray:
    """Return a liquid's k at measured states, some without a pressure, and warn of nothing."""
    reported = ~np.isnan(P)
    if reported.all():
        return np.asarray(model.evaluate(T, P)[0])
    k = model.evaluate(T)[0]
    if not reported.any():
        return np.asarray(k)
    pressed = model.evaluate(T, np.where(reported, P, ATMOSPHERE))[0]
    return np.asarray(np.where(reported, pressed, k))


def check_level(ratio: float, name: str, advice: str = "") -> list[str]:
    """Warn, or raise, if the measurements are `ratio` times the best method's values."""
    message = f"The measurements are {ratio:.3g} times what is expected of {name}"
    if not 0.2 < ratio < 5.0:
        raise ConductivityError(f"{message}. Check their units and the fluid.{advice}")
    if 0.7 < ratio < 1.4:
        return []
    warn(f"{message}.{advice}")
    return [f"{message}.{advice}"]


def check_residuals(points: Points, ratio: np.ndarray, advice: str = "") -> list[str]:
    """Warn, with the worst points, if the ratios of fitted to measured values show a poor fit."""
    deviations = 100.0 * (1.0 / ratio - 1.0)
    sizes = np.abs(deviations)
    # A point that its stated uncertainty excuses is no sign of a fault.
    blamed = np.where(sizes > 300.0 * np.nan_to_num(points.u), sizes, 0.0)
    if blamed.mean() <= POOR_AARD and blamed.max() <= POOR_POINT:
        return []
    worst = (
        f"{points.labels[i]} ({deviations[i]:+.0f}%)" for i in np.argsort(-blamed)[:3] if blamed[i]
    )
    message = (
        f"The fit is poor, with an AARD of {100 * np.abs(ratio - 1).mean():.1f}%. "
        f"Farthest from it: {', '.join(worst)}."
    )
    warn(message + advice)
    return [message + advice]


def statistics(points: Points, ratio: np.ndarray, parameters: int) -> dict[str, Any]:
    """Return what every fit reports, from the ratios of fitted to measured values."""
    from scipy.special import stdtrit

    free, scatter = ratio.size - parameters, 0.0
    if free > 0:
        squares = np.average(np.log(ratio) ** 2, weights=points.weights**2) * ratio.size
        scatter = stdtrit(free, 0.95) * math.sqrt(squares / free)
    # One instrument's errors do not average out, so the level is no better than a typical point.
    stated = 0.0 if np.isnan(points.u).all() else 1.645 * float(np.nanmedian(points.u))
    return {
        "aard": float(100 * np.abs(ratio - 1).mean()),
        "points": ratio.size,
        "Tmin": float(points.T.min()),
        "Tmax": float(points.T.max()),
        "spread": math.hypot(scatter, max(MEASUREMENT_SPREAD, stated)),
    }


def least_squares(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray
) -> tuple[list[float], list[float | None]]:
    """Return the coefficients and their standard errors, which need a spare point."""
    X, y = X * weights[:, None], y * weights
    beta, free = np.linalg.lstsq(X, y, rcond=None)[0], X.shape[0] - X.shape[1]
    if free < 1:
        return beta.tolist(), [None] * X.shape[1]
    variance = ((y - X @ beta) ** 2).sum() / free
    return beta.tolist(), np.sqrt(variance * np.abs(np.diag(np.linalg.pinv(X.T @ X)))).tolist()
