"""The regression that most of the fitted tables come from."""

from typing import Any

import numpy as np


def robust_ridge(
    design: np.ndarray, target: np.ndarray, *, weights: Any, spreads: Any, stray: Any, passes: int
) -> np.ndarray:
    """Return the coefficients of a ridge regression under a Cauchy loss.

    Parameters
    ----------
    weights : float or array
        What each point counts for: the inverse of its variance, or a share of that
    spreads : float or array
        How far each coefficient is expected to be from zero
    stray : float or array
        The residual at which a point counts for half
    passes : int
        How often the points are weighted anew by their residuals
    """
    pull = np.diag(np.broadcast_to(spreads, design.shape[1]) ** -2.0)
    trust = np.ones(target.size)
    for _ in range(passes):
        weighted = design.T * (weights * trust)
        found = np.linalg.solve(weighted @ design + pull, weighted @ target)
        trust = 1.0 / (1.0 + ((design @ found - target) / stray) ** 2)
    return found
