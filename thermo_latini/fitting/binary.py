"""Fitting the constant of a binary's mixing rule."""

from typing import Any, NamedTuple

import numpy as np

from thermo_latini.errors import ConductivityError, warn
from thermo_latini.fitting.points import (
    Points,
    at_states,
    check_level,
    check_residuals,
    column,
    least_squares,
    statistics,
)
from thermo_latini.fitting.pure import fit_pure
from thermo_latini.fitting.saved import Fits, MixingFit, Substance
from thermo_latini.liquids.assembly import Request, assemble
from thermo_latini.quantities import in_unit


class _Solution(NamedTuple):
    """The constant with its standard error, the rule's k with it and with 0.5, and its effect."""

    constant: float
    error: float | None
    k: np.ndarray
    leverage: float
    usual: np.ndarray


def _solve(
    fluids: Any, points: Points, x: np.ndarray, basis: Any, rule: str, fits: Fits
) -> _Solution:
    """Both rules are linear in their constant, so two evaluations give the whole model."""

    def values(constant: float) -> np.ndarray:
        request = Request(None, rule, constant, None, fits, {})
        model = assemble({fluids[0]: x, fluids[1]: 1 - x}, basis, request)
        return at_states(model, points.T, points.P)

    plain, k = values(0.0), points.k
    effect = 2.0 * (values(0.5) - plain)
    (constant,), (error,) = least_squares((effect / k)[:, None], (k - plain) / k, points.weights)
    leverage = np.abs(effect / k).max()
    return _Solution(constant, error, plain + constant * effect, leverage, plain + 0.5 * effect)


def _aard(fitted: np.ndarray, points: Points) -> float:
    return float(np.abs(fitted / points.k - 1).mean())


def fit_binary(fluids: Any, points: Points, x: Any, basis: Any, rule: str, fits: Fits) -> MixingFit:
    """Return the rule's constant; points at the two ends fix the pure curves."""
    compounds = [fits.resolve(fluid, {}) for fluid in fluids]
    if len(compounds) != 2 or compounds[0].key == compounds[1].key:
        raise ConductivityError("A mixing constant is fitted for two different components.")
    if x is None:
        raise ConductivityError("A binary needs x=, the first component's fraction at each point.")
    x = column("x", in_unit("x", x, "dimensionless"), points.T.size)
    if not np.all((x >= 0) & (x <= 1)):
        raise ConductivityError("Each fraction x must lie from 0 to 1.")
    fits.check(compounds)
    swapped = f" Is the order swapped? The fractions are taken as those of {compounds[0].name}."
    pure_fits, notes = list(fits.pure), []
    for compound, end in zip(compounds, (x == 1, x == 0), strict=True):
        if end.any() and not fits.of(compound):
            pure_fits.append(fit_pure(compound, points.where(end), swapped))
            notes.append(f"The curve of pure {compound.name} was fitted to the data's end points.")
    between = (x > 0) & (x < 1)
    if not between.any():
        raise ConductivityError("The data hold pure liquids only, and no mixture.")
    points, x, fits = points.where(between), x[between], Fits(pure_fits)

    found = _solve(fluids, points, x, basis, rule, fits)
    other_way = _solve(fluids, points, 1 - x, basis, rule, fits)
    advice = swapped * (_aard(other_way.k, points) < 0.5 * _aard(found.k, points))
    if found.leverage < 0.002 or found.k.min() <= 0:
        raise ConductivityError(f"These data cannot fix the constant of {rule}.{advice}")
    notes += check_level(
        float(np.median(points.k / found.usual)), " + ".join(c.name for c in compounds)
    )
    notes += check_residuals(points, found.k / points.k, advice)
    if not notes and not -1.0 < found.constant < 2.0:
        warn(f"The constant, {found.constant:.3g}, is far from those of real mixtures.{swapped}")
    return MixingFit(
        **statistics(points, found.k / points.k, 1),
        notes=tuple(notes),
        components=tuple(map(Substance.of, compounds)),
        mixing=rule,
        constant=found.constant,
        constant_error=found.error,
        pure_fits=tuple(pure_fits),
    )
