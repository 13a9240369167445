"""Fitting the constant of a binary's mixing rule."""

from typing import Any

import numpy as np

from thermo_latini.compounds.compound import resolve
from thermo_latini.errors import ConductivityError
from thermo_latini.fitting.points import (
    Points,
    at_states,
    check_level,
    column,
    least_squares,
    statistics,
)
from thermo_latini.fitting.pure import fit_pure
from thermo_latini.fitting.saved import Fits, MixingFit, Substance
from thermo_latini.liquids.assembly import Request, assemble


def fit_binary(fluids: Any, points: Points, x: Any, basis: Any, rule: str, fits: Fits) -> MixingFit:
    compounds = [resolve(fluid) for fluid in fluids]
    if len(compounds) != 2 or compounds[0].key == compounds[1].key:
        raise ConductivityError("A mixing constant is fitted for two different components.")
    if x is None:
        raise ConductivityError("A binary needs x=, the first component's fraction at each point.")
    x = column("x", x, points.T.size)
    if not np.all((x >= 0) & (x <= 1)):
        raise ConductivityError("Each fraction x must lie from 0 to 1.")
    fits.check(compounds)
    pure_fits, notes = list(fits.pure), []
    for compound, end in zip(compounds, (x == 1, x == 0), strict=True):
        if end.any() and not fits.of(compound):
            pure_fits.append(fit_pure(compound, points.where(end)))
            notes.append(f"The curve of pure {compound.name} was fitted to the data's end points.")
    between = (x > 0) & (x < 1)
    if not between.any():
        raise ConductivityError("The data hold pure liquids only, and no mixture.")
    (T, k, P), x = points.where(between), x[between]

    # Both rules are linear in their constant, so two evaluations give the whole model.
    plain, lowered = np.empty((2, T.size))
    for fraction in np.unique(x).tolist():
        at, recipe = x == fraction, {fluids[0]: fraction, fluids[1]: 1 - fraction}
        for values, constant in ((plain, 0.0), (lowered, 0.5)):
            model = assemble(
                recipe, basis, Request(None, rule, constant, None, Fits(pure_fits), {})
            )
            values[at] = at_states(model, T[at], P[at])
    notes += check_level(float(np.median(k / lowered)), model.name)
    effect = 2.0 * (lowered - plain)
    (constant,), (error,) = least_squares((effect / k)[:, None], (k - plain) / k)
    fitted = plain + constant * effect
    if np.abs(effect / k).max() < 0.002 or fitted.min() <= 0:
        raise ConductivityError(
            f"These data cannot fix the constant of {rule}: it barely changes the result."
        )
    return MixingFit(
        **statistics(T, fitted / k, 1),
        notes=tuple(notes),
        components=tuple(map(Substance.of, compounds)),
        mixing=rule,
        constant=constant,
        constant_error=error,
        pure_fits=tuple(pure_fits),
    )
