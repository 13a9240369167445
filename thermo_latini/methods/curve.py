"""A method applied to one compound: an equation with its parameters and its range."""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.equations import pure
from thermo_latini.equations.elementwise import exp, levelled, minimum
from thermo_latini.equations.values import Values
from thermo_latini.errors import NotApplicable

EQUATIONS: dict[str, Callable[..., Values]] = {
    "Latini": pure.Latini,
    "Latini_golden": pure.Latini_golden,
    "Sastri": pure.Sastri,
    "Mehmadi_Kartalaie": pure.Mehmadi_Kartalaie,
    "polynomial": pure.polynomial,
    "power series": pure.power_series,
}
"""The equations of our methods, as stored thermo objects name them. No name may change."""
LEVELS_OFF = 1.2
"""The reduced temperature above which a continued curve is constant."""
_BEST_METAL = 195.0
"""No curve is carried on past this, in W/(m K); thermo takes 200 for impossible."""


@cache
def _parameters(equation: Callable[..., Values]) -> list[inspect.Parameter]:
    return list(inspect.signature(equation).parameters.values())[1:]


def positional(equation: Callable[..., Values], parameters: dict[str, Any]) -> tuple[Any, ...]:
    """Return the named parameters of an equation in its order, which makes calls faster."""
    return tuple(parameters.get(p.name, p.default) for p in _parameters(equation))


def _long_polynomial(
    T: np.ndarray, coefficients: list[float], offset: float, scale: float
) -> Values:
    """Return `polynomial` in blocks of six terms, in under half of its passes over the array."""
    powers = np.empty((6, T.size))
    powers[0] = 1.0
    np.multiply(T, scale, out=powers[1])
    powers[1] += offset
    for i in range(2, 6):
        np.multiply(powers[i - 1], powers[1], out=powers[i])
    blocks = np.reshape([*coefficients, *[0.0] * (-len(coefficients) % 6)], (-1, 6)) @ powers
    sixth, total = powers[5] * powers[1], blocks[-1]
    for block in blocks[-2::-1]:
        total *= sixth
        total += block
    return total


class Continuation(NamedTuple):
    """The golden-ratio curve that carries another on past the end of its range.

    A polynomial may do anything outside its range; this stays positive and smooth, and levels off
    at 1.2 Tc, where it stands for a gas that is dissolved in a liquid.
    """

    Tc: float
    A: float
    a: float

    def __call__(self, T: Values) -> Values:
        Tc, A, a = self
        return pure.Latini_golden(minimum(T, LEVELS_OFF * Tc), Tc, A, a)


def continuation(
    f: Callable[[float], Values], edge: float, inner: float, Tc: float, a: float | None = None
) -> Continuation:
    """Return what carries `f` on from `edge`.

    Without `a`, the exponent is that of `f` between `inner` and `edge`, within bounds.
    """
    k_edge = float(f(edge))
    if a is None:
        span = math.log(pure.Latini_golden(edge, Tc, 1, 1) / pure.Latini_golden(inner, Tc, 1, 1))
        a = math.log(k_edge / f(inner)) / span if span else 0.5
        a = min(max(a, 0.0), 2.0) if edge > inner else min(max(a, -1.0), 1.0)
    return Continuation(Tc, float(k_edge / pure.Latini_golden(edge, Tc, 1.0, a)), a)


class Tangent(NamedTuple):
    """What carries on the curve of a liquid that has no critical temperature.

    ln k goes on from `edge` with the `slope` that it has there, and levels off slowly.
    """

    edge: float
    k: float
    slope: float

    def __call__(self, T: Values) -> Values:
        edge, k, slope = self
        return minimum(k * exp(slope * (levelled(T, edge, edge, 2.0 * edge) - edge)), _BEST_METAL)


@dataclass(frozen=True)
class Curve:
    """k(T) of one compound by one method, at 1 atm or at saturation.

    Attributes
    ----------
    Tmin, Tmax : float
        The range in which the method has been tested, [K]
    Tc : float or None
        Set on a fitted polynomial, which then has a `Continuation` outside its range, [K]
    has_tangents : bool
        Set in its place where the liquid has no Tc; a `Tangent` then carries the curve on
    exponent : float or None
        The golden-ratio exponent that continues a polynomial too short to have a slope of its own
    inputs : tuple of str
        The compound's constants that the value rests on
    notes, cautions : tuple of str
        What was assumed; cautions are warned of as well
    spread : float or None
        Half-width in ln k of this compound's own 90% interval, where the method has one
    anchor : float or None
        Temperature of the user's measurement that fixes the level, [K]
    """

    method: str
    equation: Callable[..., Values]
    parameters: dict[str, Any]
    Tmin: float
    Tmax: float
    Tc: float | None = None
    exponent: float | None = None
    inputs: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    spread: float | None = None
    anchor: float | None = None
    scale: float = 1.0
    has_tangents: bool = False

    @cached_property
    def arguments(self) -> tuple[Any, ...]:
        """The equation's parameters in its own order."""
        return positional(self.equation, self.parameters)

    @property
    def is_continued(self) -> bool:
        """Whether another curve takes over outside the range."""
        return self.Tc is not None or self.has_tangents

    def raw(self, T: Values) -> Values:
        """Return the equation's own value, whatever the range."""
        if type(T) is float:
            return self.scale * self.equation(T, *self.arguments)
        long = self.equation is pure.polynomial and len(self.arguments[0]) > 12
        if long and isinstance(T, np.ndarray) and T.ndim == 1:
            k = _long_polynomial(T, *self.arguments)
        else:
            k = self.equation(T, *self.arguments)
        return k if self.scale == 1.0 else k * self.scale

    def __call__(self, T: Values) -> Values:
        if isinstance(T, float):
            if self.Tmin <= T <= self.Tmax or not self.is_continued:
                return self.scale * self.equation(T, *self.arguments)
            return self._above(T) if self.Tmax < T else self._below(T)
        if not self.is_continued or (self.Tmin <= T.min() and T.max() <= self.Tmax):
            return self.raw(T)
        k = np.asarray(self.raw(np.clip(T, self.Tmin, self.Tmax)))
        if (cold := self.Tmin > T).any():
            k[cold] = self._below(T[cold])
        if (hot := self.Tmax < T).any():
            k[hot] = self._above(T[hot])
        return k

    def _continuation(self, edge: float, inward: float) -> Continuation | Tangent:
        if self.Tc is None:
            k = float(self.raw(float(edge)))
            return Tangent(float(edge), k, inward * math.log(self.raw(edge + inward) / k))
        step = inward * min(0.05 * self.Tc, self.Tmax - self.Tmin)
        return continuation(self.raw, edge, edge + step, self.Tc, self.exponent)

    @cached_property
    def _below(self) -> Continuation | Tangent:
        return self._continuation(self.Tmin, 1.0)

    @cached_property
    def _above(self) -> Continuation | Tangent:
        return self._continuation(self.Tmax, -1.0)

    def through(self, T: float, k: float) -> "Curve":
        """Return this curve scaled to pass through one measured point."""
        k_curve = self(T)
        if not k_curve > 0:
            raise NotApplicable(f"it gives no positive value at the reference, {T:g} K")
        factor = float(k / k_curve)
        note = (
            f"The curve is scaled by {factor:.4f} to pass through the reference, "
            f"{k:g} W/(m K) at {T:g} K."
        )
        doubt = (
            f"The reference is {factor:.3g} times {self.method}: is it in W/(m K), or in mW/(m K)?"
        )
        return replace(
            self,
            scale=self.scale * factor,
            anchor=T,
            notes=(*self.notes, note),
            cautions=self.cautions if 0.5 < factor < 2.0 else (*self.cautions, doubt),
        )
