"""A user's measurements, and what every fit does with them."""

import math
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids.accuracy import MEASUREMENT_SPREAD
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.states import numbers


class Points(NamedTuple):
    """Measurements; `P` is NaN where none was reported."""

    T: np.ndarray
    k: np.ndarray
    P: np.ndarray

    def where(self, chosen: np.ndarray) -> "Points":
        return Points(self.T[chosen], self.k[chosen], self.P[chosen])


def checked_points(T: Any, k: Any, P: Any) -> Points:
    T, k = np.ravel(numbers("T", "K", T)[0]), np.ravel(numbers("k", "W/(m K)", k)[0])
    if T.size != k.size or not T.size:
        raise ConductivityError(
            f"A fit needs as many T as k, and one at least; got {T.size} and {k.size}."
        )
    P = column("P", np.nan if P is None else P, T.size)
    numbers("P", "Pa", np.where(np.isnan(P), ATMOSPHERE, P))
    return Points(T, k, P)


def column(name: str, values: Any, size: int) -> np.ndarray:
    try:
        return np.broadcast_to(np.asarray(values, dtype=float), size)
    except (TypeError, ValueError):
        raise ConductivityError(
            f"{name} must be one number, or one for each measurement."
        ) from None


def at_states(model: Model, T: np.ndarray, P: np.ndarray) -> np.ndarray:
    """Return a liquid's k at measured states, some without a pressure, and warn of nothing."""
    k, reported = np.array(model.assess(T).k), ~np.isnan(P)
    k[reported] = model.assess(T[reported], P[reported]).k
    return k


def check_level(ratio: float, name: str) -> list[str]:
    message = f"The measurements are {ratio:.3g} times what is expected of {name}"
    if not 0.2 < ratio < 5.0:
        raise ConductivityError(f"{message}. Check their units and the fluid.")
    if 0.7 < ratio < 1.4:
        return []
    warn(f"{message}.")
    return [f"{message}."]


def statistics(T: np.ndarray, ratio: np.ndarray, parameters: int) -> dict[str, Any]:
    """Return what every fit reports, from the ratios of fitted to measured values."""
    from scipy.special import stdtrit

    free = ratio.size - parameters
    scatter = (
        stdtrit(free, 0.95) * math.sqrt((np.log(ratio) ** 2).sum() / free) if free > 0 else 0.0
    )
    return {
        "aard": float(100 * np.abs(ratio - 1).mean()),
        "points": ratio.size,
        "Tmin": float(T.min()),
        "Tmax": float(T.max()),
        "spread": math.hypot(scatter, MEASUREMENT_SPREAD),
    }


def least_squares(X: np.ndarray, y: np.ndarray) -> tuple[list[float], list[float | None]]:
    """Return the coefficients and their standard errors, which need a spare point."""
    beta, free = np.linalg.lstsq(X, y, rcond=None)[0], X.shape[0] - X.shape[1]
    if free < 1:
        return beta.tolist(), [None] * X.shape[1]
    variance = ((y - X @ beta) ** 2).sum() / free
    return beta.tolist(), np.sqrt(variance * np.diag(np.linalg.inv(X.T @ X))).tolist()
