"""A Gaussian process with a Matern kernel, one length scale a feature and one noise a source."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack
from scipy.optimize import minimize
from scipy.spatial.distance import cdist

from thermo_latini.methods.structure_model import matern

DOUBT = 1.5
"""A target that lies more than this many deviations from its leave-one-out prediction gets the
noise that brings it back to that many."""


class Targets(NamedTuple):
    """Values to fit, with each one's source (a small integer) and known extra variance."""

    y: np.ndarray
    source: np.ndarray
    variance: np.ndarray


class Fitted(NamedTuple):
    """The hyperparameters, as logs, and each target's added variance: all that tuning finds."""

    parameters: np.ndarray
    doubt: np.ndarray


class Solution(NamedTuple):
    """Inverse length scales, kernel weights, smoothed targets, and the inverse covariance.

    `dual` is the inverse covariance times the targets.
    """

    scales: np.ndarray
    weights: np.ndarray
    smoothed: np.ndarray
    inverse: np.ndarray
    dual: np.ndarray

    def residuals(self, labels: np.ndarray) -> np.ndarray:
        """Return each target less its prediction from the targets that have another label."""
        residuals = np.empty_like(self.dual)
        for label in np.unique(labels):
            group = np.flatnonzero(labels == label)
            residuals[group] = np.linalg.solve(self.inverse[np.ix_(group, group)], self.dual[group])
        return residuals


class Process:
    """The process on standardised features `X`.

    Its parameters are the logs of the inverse length scales, the amplitude and the noises.
    """

    def __init__(self, X: np.ndarray, targets: Targets, sources: int) -> None:
        self.X, self.targets, self.d = X, targets, X.shape[1]
        self.prior = np.r_[np.full(self.d, -2.0), np.log(0.2), np.full(sources, np.log(0.03))]

    def _invert(self, fitted: Fitted) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
        """Return the distances, the noises, the inverse covariance and its half log-determinant."""
        p, Z = fitted.parameters, self.X * np.exp(fitted.parameters[: self.d])
        distance = cdist(Z, Z)
        noise = (
            np.exp(2 * p[self.d + 1 :])[self.targets.source] + self.targets.variance + fitted.doubt
        )
        factor, _ = lapack.dpotrf(
            np.exp(2 * p[self.d]) * matern(distance) + np.diag(noise), lower=1
        )
        inverse, _ = lapack.dpotri(factor, lower=1)
        return distance, noise, inverse + np.tril(inverse, -1).T, np.log(np.diag(factor)).sum()

    def _loss(self, p: np.ndarray, doubt: np.ndarray) -> tuple[float, np.ndarray]:
        """Return the negative log posterior, under a unit normal prior, and its gradient."""
        distance, _, inverse, half_log_det = self._invert(Fitted(p, doubt))
        y, source = self.targets.y, self.targets.source
        alpha = inverse @ y
        W = inverse - np.outer(alpha, alpha)
        M = W * np.exp(2 * p[self.d] - distance)
        Z, noises = self.X * np.exp(p[: self.d]), np.exp(2 * p[self.d + 1 :])
        gradient = np.r_[
            (Z * (M @ Z)).sum(axis=0) - M.sum(axis=1) @ Z**2,
            np.vdot(M, 1.0 + distance),
            np.bincount(source, np.diag(W), len(noises)) * noises,
        ]
        offset = p - self.prior
        loss = 0.5 * y @ alpha + half_log_det + 0.5 * offset @ offset
        # The search's first step is the gradient itself, so this keeps it short.
        return loss / 50, (gradient + offset) / 50

    def _doubt(self, fitted: Fitted, passes: int) -> Fitted:
        for _ in range(passes):
            inverse = self._invert(fitted)[2]
            variance = 1.0 / np.diag(inverse)
            excess = (inverse @ self.targets.y * variance / DOUBT) ** 2 - (variance - fitted.doubt)
            fitted = fitted._replace(doubt=np.maximum(excess, 0.0))
        return fitted

    def tune(self) -> Fitted:
        """Return the hyperparameters, alternating their search with the doubting of targets."""
        fitted = Fitted(self.prior, np.zeros(len(self.X)))
        for _ in range(3):
            fitted = self._doubt(fitted, 3)
            found = minimize(
                self._loss,
                fitted.parameters,
                args=(fitted.doubt,),
                method="L-BFGS-B",
                jac=True,
                bounds=np.c_[self.prior - 4.0, self.prior + 4.0],
                options={"maxiter": 10},
            )
            fitted = fitted._replace(parameters=found.x)
        return self._doubt(fitted, 1)

    def solve(self, fitted: Fitted) -> Solution:
        """Return what prediction needs."""
        _, noise, inverse, _ = self._invert(fitted)
        alpha, p = inverse @ self.targets.y, fitted.parameters
        return Solution(
            np.exp(p[: self.d]),
            np.exp(2 * p[self.d]) * alpha,
            self.targets.y - noise * alpha,
            inverse,
            alpha,
        )
