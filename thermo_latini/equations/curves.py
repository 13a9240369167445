"""Curves of one property against temperature, for floats and for arrays."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from thermo_latini.equations.elementwise import clip, exp, horner, is_within, where
from thermo_latini.equations.values import Values

OfTemperature = Callable[[Values], Values]
_INTERVALS = 400
_MOST_FOLDS = 20.0
"""The most by which a continuation changes the logarithm of a value; it keeps the value finite."""


class Sampled:
    """A cubic spline through a positive function that takes one float at a time.

    Its knots crowd towards `Tmax`, where a liquid's properties change fastest. Outside its range it
    is level. Where the function gives None, its neighbours stand in.
    """

    def __init__(self, function: Callable[[float], float | None], Tmin: float, Tmax: float) -> None:
        self._function, self._Tmin, self._Tmax = function, float(Tmin), float(Tmax)
        self._scale = _INTERVALS**2 / (Tmax - Tmin)

    @cached_property
    def _columns(self) -> np.ndarray:
        """The coefficients of ln(value) in each interval, a row for each power, the highest first."""
        from scipy.interpolate import CubicSpline  # It takes a third of a second to load.

        knots = np.arange(_INTERVALS + 1.0)
        Ts = np.maximum(self._Tmax - knots**2 / self._scale, self._Tmin)
        values = np.array([self._function(T) or 0.0 for T in Ts.tolist()])
        known = values > 0.0
        logarithms = np.interp(knots, knots[known], np.log(values[known]))
        last = [[0.0], [0.0], [0.0], [logarithms[-1]]]
        return np.hstack([CubicSpline(knots, logarithms).c, last])

    @cached_property
    def _rows(self) -> list[list[float]]:
        return list(self._columns.T.tolist())

    def __call__(self, T: Values) -> Values:
        if type(T) is float and self._Tmin <= T <= self._Tmax:  # A loop's call skips numpy.
            place = math.sqrt((self._Tmax - T) * self._scale)
            interval = int(place)
            along, (cubic, square, slope, level) = place - interval, self._rows[interval]
            return math.exp(((cubic * along + square) * along + slope) * along + level)
        if not isinstance(T, np.ndarray):
            return self(clip(float(T), self._Tmin, self._Tmax)) if not math.isnan(T) else math.nan
        places = np.sqrt((self._Tmax - np.clip(T, self._Tmin, self._Tmax)) * self._scale)
        intervals = places.astype(np.intp)
        coefficients = [column.take(intervals) for column in self._columns[::-1]]
        return np.exp(horner(places - intervals, coefficients))


class Continued:
    """A curve that goes on beyond its range, with no kink: its logarithm runs straight.

    That of a viscosity runs straight in 1/T, as in Arrhenius's equation, and any other in T.
    """

    def __init__(self, curve: OfTemperature, Tmin: float, Tmax: float, is_viscosity: bool) -> None:
        self._curve, self._Tmin, self._Tmax, self._is_viscosity = curve, Tmin, Tmax, is_viscosity

    @cached_property
    def _slopes(self) -> tuple[float, float]:
        """The slopes of ln(value) in T at the two ends."""
        step = 1e-6 * self._Tmax
        cold = math.log(self._curve(self._Tmin + step) / self._curve(self._Tmin)) / step
        hot = math.log(self._curve(self._Tmax) / self._curve(self._Tmax - step)) / step
        return cold, hot

    def __call__(self, T: Values) -> Values:
        if is_within(T, self._Tmin, self._Tmax):
            return self._curve(T)
        inside = clip(T, self._Tmin, self._Tmax)
        distance = T - inside
        if self._is_viscosity:
            distance = distance * inside / T
        folds = distance * where(distance < 0.0, *self._slopes)
        return self._curve(inside) * exp(clip(folds, -_MOST_FOLDS, _MOST_FOLDS))
