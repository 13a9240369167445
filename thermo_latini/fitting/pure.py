"""Fitting the golden-ratio A and a of a pure liquid."""

import math

import numpy as np

from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.fitting.points import (
    Points,
    at_states,
    check_level,
    check_residuals,
    least_squares,
    statistics,
)
from thermo_latini.fitting.saved import Fit, Substance
from thermo_latini.fitting.series import fit_series
from thermo_latini.liquids.options import checked_options
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods.options import Options

MIN_SPAN = 0.03
"""The least span of reduced temperature from which the exponent is fitted."""
MAX_EXPONENT_ERROR = 0.15
"""An exponent with a larger standard error is worse than a predicted one, and is not used."""
CRYOGENIC = 200.0
"""Below this temperature, in K, few liquids are pumped."""
LEAST_T_SHAPE = 1000.0
"""The least temperature, in K, that stands for Tc in the curve of a kind that is fitted without one."""


def _known(compound: Compound, points: Points) -> PureModel | None:
    """Return the liquid by its best method. If it has none, ask about points that look too high."""
    try:
        return PureModel.selected(compound, Options())
    except ConductivityError:
        k = np.median(points.k)
        if k > 2.0 and compound.kind.is_molecular:
            warn(f"The measurements are about {k:.3g} W/(m K). Are they in mW/(m K)?")
        return None


def _in_celsius(known: PureModel | None, points: Points) -> list[str]:
    """Warn if a point is so cold, for this liquid or for any but a cryogen, that it may be in °C."""
    T = float(points.T.min())
    if min(0.7 * known.liquid_range()[0] if known else CRYOGENIC, CRYOGENIC) <= T:
        return []
    message = f"Temperatures are in K. Was {T:g}C meant, which is {T + 273.15:g} K?"
    warn(message)
    return [message]


def _level(known: PureModel, T: np.ndarray, k: np.ndarray) -> float:
    return float(np.median(k / known.assess(T).k))


def fit_pure(compound: Compound, points: Points, advice: str = "") -> Fit:
    """Return A and a by least squares on ln k, or A alone where the points cannot fix a.

    A liquid with no critical temperature gets a polynomial, unless its kind keeps this form.
    `advice` follows the warning of points that are far from what is expected of the compound.
    """
    notes = [compound.note] if compound.note else []
    if compound.doubt and not compound.other_meanings:
        warn(compound.doubt)
    known = _known(compound, points)
    notes += _in_celsius(known, points)
    if compound.Tc is None and not compound.kind.shapes_fits:
        if known:
            notes += check_level(_level(known, points.T, points.k), compound.name, advice)
        return fit_series(compound, points, notes)
    T, Tc = points.T, compound.Tc
    if Tc is None:
        Tc = max(LEAST_T_SHAPE, 1.5 * float(T.max()))
        notes.append(f"It has no known Tc; {Tc:.4g} K only shapes the curve.")
    shape = PureModel.selected(compound, Options(A=1.0, a=1.0, T_shape=Tc))
    bracket = shape.assess(T).k
    compression = at_states(shape, T, points.P) / bracket
    if compression.max() > 1.001:
        notes.append(
            f"Points under pressure were reduced to 1 atm or saturation by {shape.pressure_method}."
        )
    x, k = np.log(bracket), points.k / compression
    usual, origin = 0.5, "that of a usual organic liquid"
    if known:
        notes += check_level(_level(known, T, k), compound.name, advice)
        pair = np.array([0.97, 1.0]) * T.mean()
        usual = float(
            np.diff(np.log(known.assess(pair).k))[0] / np.diff(np.log(shape.assess(pair).k))[0]
        )
        origin = f"that of {known.method}"

    a_error: float | None = math.inf
    if np.ptp(T) >= (MIN_SPAN if T.size > 2 else 3 * MIN_SPAN) * Tc:
        (log_A, a), (log_error, a_error) = least_squares(
            np.c_[np.ones(T.size), x], np.log(k), points.weights
        )
    held = (a_error or 0.0) > MAX_EXPONENT_ERROR
    if held:
        a, a_error = usual, None
        (log_A,), (log_error,) = least_squares(
            np.ones((T.size, 1)), np.log(k) - a * x, points.weights
        )
        notes.append(f"The data cannot fix a, so only A was fitted; a is {origin}.")
    A = math.exp(log_A)
    checked_options({"A": A, "a": a})
    ratio = Latini_golden(T, Tc, A, a) / k
    notes += check_residuals(points, ratio)
    return Fit(
        **statistics(points, ratio, 1 if held else 2),
        notes=(*notes, *compound.estimate_notes(("Tc",))),
        fluid=Substance.of(compound),
        Tc=Tc,
        A=A,
        a=a,
        A_error=None if log_error is None else A * log_error,
        a_error=a_error,
    )
