"""The model behind GOLDEN_STRUCTURE, evaluated from plain data.

The level of the curve and its exponent are each a general correlation plus a Gaussian process
on what that leaves over. The process fades with distance from the training compounds, so far
from them the general correlation remains. validation/training/fit_structure.py builds the data.
"""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.descriptors import describe, group_positions, traits

PIVOT = 0.15
"""The level is ln k where the log of the golden-ratio bracket has this value (Tr = 0.53), amid
the data, so that errors of the level and of the exponent are nearly independent."""
NEIGHBOURS = 5
A_BOUNDS = (-0.5, 1.2)


def matern(distance: np.ndarray) -> np.ndarray:
    """Return the Matern 3/2 correlation at scaled distances."""
    return (1.0 + distance) * np.exp(-distance)


def spread_from(distance: Any, local_error: Any, constants: Sequence[float]) -> Any:
    """Return the 90% half-width in ln k, from the neighbours' distance and held-out errors."""
    floor, per_distance, per_error = constants
    return floor + per_distance * distance + per_error * local_error


class Prediction(NamedTuple):
    """A and a, the half-width in ln k of the 90% interval, and the nearest training compounds."""

    A: float
    a: float
    spread: float
    nearest: list[str]
    rare_groups: list[str]
    remote: bool


class Model:
    """The level's and the exponent's processes, stacked so that one pass evaluates both."""

    def __init__(self, content: Mapping[str, Any]) -> None:
        self._content = content
        features = np.array(content["features"])
        self._centre = features.mean(axis=0)
        parts = [content["level"], content["exponent"]]
        self._scales = np.array([part["scales"] for part in parts])
        self._trends = np.array([part["trend"] for part in parts])
        self._weights = np.array([part["weights"] for part in parts])
        scaled = (features - self._centre) * self._scales[:, None, :]
        cross = -2.0 * (scaled * self._scales[:, None, :]).reshape(-1, features.shape[1])
        self._cross = np.ascontiguousarray(cross.T)
        # Most group counts are zero, so only the rows of a molecule's own groups are summed.
        self._offsets = (scaled * scaled).sum(axis=2) - (cross @ self._centre).reshape(2, -1)

    def predict(self, compound: Compound) -> Prediction:
        """Return the prediction for a compound whose structure has no `obstacle`."""
        assert compound.structure
        content = self._content
        terms, features = describe(compound)
        x = np.array(features)
        scaled, groups = self._scales * (x - self._centre), len(group_positions())
        present = x[:groups].nonzero()[0]
        cross = x[groups:] @ self._cross[groups:] + x[present] @ self._cross[present]
        squares = cross.reshape(2, -1) + self._offsets
        squares += (scaled * scaled).sum(axis=1)[:, None]
        distances = np.sqrt(np.abs(squares))
        level, a = (self._trends @ terms + (matern(distances) * self._weights).sum(axis=1)).tolist()
        a = min(max(a, A_BOUNDS[0]), A_BOUNDS[1])

        nearest = distances[0].argpartition(NEIGHBOURS)[:NEIGHBOURS]
        ranked = sorted(zip(distances[0][nearest].tolist(), nearest.tolist(), strict=True))
        distance = sum(d for d, _ in ranked) / NEIGHBOURS
        local_error = sum(content["held_out_errors"][i] for _, i in ranked) / NEIGHBOURS
        calibrations = content["spreads"].values()
        spread = min(max(spread_from(distance, local_error, each) for each in calibrations), 0.7)
        rare = sorted(traits(compound.structure) & content["weak_traits"].keys())
        spread = max([spread, *(content["weak_traits"][trait] for trait in rare)])
        names = [content["names"][i] for _, i in ranked[:3]]
        remote = distance > content["remote"]
        return Prediction(math.exp(level - a * PIVOT), a, spread, names, rare, remote)


@cache
def shipped() -> Model:
    """Return the model that the package holds."""
    return Model(data.document("golden_structure"))
