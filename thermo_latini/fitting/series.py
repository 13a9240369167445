"""Fitting a polynomial in T, for a liquid that has no critical temperature."""

import numpy as np
from numpy.polynomial import Polynomial

from thermo_latini.compounds.compound import Compound
from thermo_latini.fitting.points import Points, check_residuals, statistics
from thermo_latini.fitting.saved import Fit, Substance
from thermo_latini.liquids.compression import NEGLIGIBLE
from thermo_latini.methods.datasheet import usual_slope

MIN_SPAN = 10.0
"""The least span of temperatures, in K, from which a slope is fitted."""
CLOSE = 0.003
"""A polynomial whose relative deviations have a root mean square below this gets no further term."""
GAIN = 0.6
"""A further term is taken if it brings those deviations down to this share."""


def _best_polynomial(points: Points) -> Polynomial:
    """Return a line, or a parabola or a cubic where the points clearly bend, and are enough."""
    weights = points.weights / points.k

    def deviation(series: Polynomial) -> float:
        relative = series(points.T) / points.k - 1.0
        return float(np.sqrt(np.average(relative**2, weights=points.weights**2)))

    best = Polynomial.fit(points.T, points.k, 1, w=weights)
    for degree in (2, 3):
        if np.unique(points.T).size < 2 * degree or deviation(best) < CLOSE:
            break
        bent = Polynomial.fit(points.T, points.k, degree, w=weights)
        if deviation(bent) < GAIN * deviation(best):
            best = bent
    return best.convert()


def fit_series(compound: Compound, points: Points, notes: list[str]) -> Fit:
    """Return the polynomial through a datasheet's points; `notes` are those that it has already."""
    notes = list(notes)
    if np.ptp(points.T) >= MIN_SPAN:
        series = _best_polynomial(points)
        parameters = series.coef.size
    else:
        T, k = (
            float(np.average(column, weights=points.weights**2)) for column in (points.T, points.k)
        )
        slope, assumed = usual_slope(k)
        series, parameters = Polynomial([k * (1.0 - slope * T), k * slope]), 1
        notes.append(f"The data cannot fix a slope, so {assumed}.")
    if np.nan_to_num(points.P).max() > NEGLIGIBLE:
        notes.append("The pressures are ignored, since the liquid has no critical constants.")
    ratio = series(points.T) / points.k
    notes += check_residuals(points, ratio)
    return Fit(
        **statistics(points, ratio, parameters),
        notes=tuple(notes),
        fluid=Substance.of(compound),
        Tc=None,
        A=None,
        a=None,
        A_error=None,
        a_error=None,
        coefficients=tuple(float(coefficient.real) for coefficient in series.coef),
    )
