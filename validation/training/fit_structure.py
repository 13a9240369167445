"""Train GOLDEN_STRUCTURE. Run as `python -m validation.training.fit_structure`; nothing in it is random."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.optimize import minimize
from scipy.spatial.distance import cdist

from thermo_latini.compounds.descriptors import COMBINATIONS, describe, group_positions, traits
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.methods.structure_model import NEIGHBOURS, PIVOT, spread_from
from validation.references import Reference, organics
from validation.training.gaussian_process import Process, Solution, Targets
from validation.training.output import write_document
from validation.training.regression import robust_ridge

RARE, FEW = 4, 20
"""Under the first number of training compounds a trait is rare, and under the second it is checked."""
WIDEST = 0.4
SKELETON_GROUPS = {
    *("CH3", "CH2", "CH", "C", "ring CH2", "ring CH or C"),
    *("=CH2", "aromatic C", "CH with halogen"),
}
"""The groups in which the homologues and isomers of one series differ."""

NOISES = ("confirmed", "REFPROP_FIT", "Fit 2023", "DIPPR_PERRY_8E", "VDI_PPDS", "LATINI_GOLDEN")
"""The kinds of reference that each have a noise of their own."""


def _noise_class(reference: Reference) -> int:
    source = reference.best.source
    return NOISES.index(source) if source in NOISES and not reference.confirmed else 0


def log_bracket(reference: Reference) -> np.ndarray:
    """Return the log of the golden-ratio bracket at the compound's points."""
    return np.log(Latini_golden(reference.best.T, reference.compound.need("Tc"), 1.0, 1.0))


def _trend(terms: np.ndarray, y: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """Return the general correlation's coefficients, by ridge regression under a Cauchy loss."""
    stray = np.sqrt(2.0 * variance)
    return robust_ridge(terms, y, weights=1.0 / variance, spreads=1.0, stray=stray, passes=20)


def _fit(
    terms: np.ndarray, features: np.ndarray, targets: Targets
) -> tuple[dict[str, Any], Solution]:
    """Return one part of the model, and its process's solution."""
    deviation = features.std(axis=0)
    # A rare group has a tiny deviation, which would make its one molecule remote from all others.
    groups = len(group_positions())
    deviation[:groups] = np.maximum(deviation[:groups], 0.1)
    deviation[deviation == 0] = 1.0
    trend = _trend(terms, targets.y, targets.variance + 0.08**2)
    standard = (features - features.mean(axis=0)) / deviation
    process = Process(standard, targets._replace(y=targets.y - terms @ trend), len(NOISES))
    solution = process.solve(process.tune())
    return {
        "trend": trend,
        "scales": solution.scales / deviation,
        "weights": solution.weights,
    }, solution


def series_of(reference: Reference) -> str:
    """Return a compound's series: its functional groups, whatever the carbon skeleton that bears them."""
    assert reference.compound.structure
    return "; ".join(sorted(reference.compound.structure.groups.keys() - SKELETON_GROUPS))


def _neighbours(scaled: np.ndarray, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return each compound's nearest compounds of another label, and its mean distance to them."""
    distances = cdist(scaled, scaled)
    distances[np.equal.outer(labels, labels)] = np.inf
    nearest = np.argsort(distances, axis=1, kind="stable")[:, :NEIGHBOURS]
    return nearest, np.take_along_axis(distances, nearest, axis=1).mean(axis=1)


def _interval(
    scaled: np.ndarray, labels: np.ndarray, errors: np.ndarray, of_neighbours: np.ndarray
) -> np.ndarray:
    """Return the constants of an interval that holds 90% of the errors of leaving each label out."""
    nearest, distance = _neighbours(scaled, labels)
    local = of_neighbours[nearest].mean(axis=1)

    def pinball(logs: np.ndarray) -> float:
        gap = errors - spread_from(distance, local, np.exp(logs).tolist())[:, None]
        return float(np.maximum(0.9 * gap, -0.1 * gap).mean())

    options = {"xatol": 1e-6, "fatol": 1e-12}
    found = minimize(pinball, np.log([0.02, 0.1, 1.0]), method="Nelder-Mead", options=options)
    return np.exp(found.x)


def _weak_traits(
    references: Sequence[Reference], errors: np.ndarray, general: float
) -> dict[str, float]:
    """Return the least half-width for each trait that has few or doubtful training compounds.

    `errors` are those of leaving each compound out, and `general` is the half-width of the general
    correlation, which is all that a rare trait can count on.
    """
    each = [traits(r.compound.structure) for r in references if r.compound.structure]
    found = {}
    for trait in (*group_positions(), *COMBINATIONS):
        with_trait = errors[[trait in has for has in each]]
        shown = (
            min(float(np.quantile(with_trait, 0.9)), WIDEST) if len(with_trait) else 1.5 * general
        )
        if len(with_trait) < RARE or (len(with_trait) < FEW and shown > general):
            found[trait] = max(shown, general)
    return found


def train(references: Sequence[Reference]) -> dict[str, Any]:
    """Return the model's data, with all fitting, tuning and calibration done on `references`."""
    terms, features = map(np.array, zip(*(describe(r.compound) for r in references), strict=True))
    features = features.round(4)
    source = np.array([_noise_class(r) for r in references])
    x = np.array([log_bracket(r) for r in references])
    y = np.log([r.best.k for r in references])
    dx, to_pivot = x - x.mean(axis=1, keepdims=True), PIVOT - x.mean(axis=1)
    slope = (dx * y).sum(axis=1) / ((dx * dx).sum(axis=1) + 1e-9)

    # A short curve says little of the exponent, and a curve far from the pivot less of the level.
    slope_variance = (0.01 / (np.ptp(x, axis=1) + 1e-3)) ** 2
    exponent, of_slope = _fit(terms, features, Targets(slope, source, slope_variance))
    at_pivot = y.mean(axis=1) + (terms @ exponent["trend"] + of_slope.smoothed) * to_pivot
    level, of_level = _fit(terms, features, Targets(at_pivot, source, (0.05 * to_pivot) ** 2))

    def errors(levels: np.ndarray, slopes: np.ndarray) -> np.ndarray:
        return np.abs(levels[:, None] + slopes[:, None] * (x - PIVOT) - y)

    def errors_without(labels: np.ndarray) -> np.ndarray:
        return errors(at_pivot - of_level.residuals(labels), slope - of_slope.residuals(labels))

    singly = np.arange(len(references))
    series = np.unique([series_of(r) for r in references], return_inverse=True)[1]
    left_out, scaled = errors_without(singly), features * level["scales"]
    held_out = np.minimum(left_out.mean(axis=1), 0.3)
    general = np.quantile(errors(terms @ level["trend"], terms @ exponent["trend"]), 0.9)
    return {
        "about": "GOLDEN_STRUCTURE, written by validation/training/fit_structure.py.",
        "names": [r.compound.name for r in references],
        "features": features,
        "level": level,
        "exponent": exponent,
        "weak_traits": _weak_traits(references, left_out, general),
        "held_out_errors": held_out,
        # A user's molecule may have close relatives with data, or none; the wider interval is used.
        "spreads": {
            "each compound left out": _interval(scaled, singly, left_out, held_out),
            "each series left out": _interval(scaled, series, errors_without(series), held_out),
        },
        "remote": np.quantile(_neighbours(scaled, singly)[1], 0.99),
    }


def main() -> None:
    """Write the package's model."""
    write_document("golden_structure", train(organics()))


if __name__ == "__main__":
    main()
