"""Functions that take a float or an array, so that the physics above them is written once.

numpy's own take floats too, but need ten times as long for one.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeVar, overload

import numpy as np

from thermo_latini.equations.values import TINY, Conditions, Values

Result = TypeVar("Result")


def log(x: Values) -> Values:
    """Return the natural logarithm."""
    return math.log(x) if type(x) is float else np.log(x)


def exp(x: Values) -> Values:
    """Return e to the power `x`."""
    return math.exp(x) if type(x) is float else np.exp(x)


def absolute(x: Values) -> Values:
    """Return the size of each, without its sign."""
    return abs(x) if isinstance(x, float) else np.abs(x)


def minimum(x: Values, y: Values) -> Values:
    """Return the lesser of each pair."""
    if type(x) is float and type(y) is float:
        return x if x < y else y
    return np.minimum(x, y)


def maximum(x: Values, y: Values) -> Values:
    """Return the greater of each pair."""
    if type(x) is float and type(y) is float:
        return x if x > y else y
    return np.maximum(x, y)


@overload
def clip(x: float, low: float, high: float) -> float: ...
@overload
def clip(x: Values, low: float, high: float) -> Values: ...
def clip(x: Values, low: float, high: float) -> Values:
    """Return `x` held between two bounds."""
    if type(x) is float:
        return low if x < low else high if x > high else x
    return np.clip(x, low, high)


def is_within(x: Values, low: float, high: float) -> bool:
    """Return whether all of `x` lies between two bounds."""
    if type(x) is float:
        return low <= x <= high
    return least(x) >= low and greatest(x) <= high


def levelled(x: Values, low: float, high: float, reach: Values) -> Values:
    """Return `x` between two bounds; past one it levels off, with no kink, within `reach` of it."""
    if type(x) is float:
        if low <= x <= high:
            return x
    elif is_within(x, low, high):
        return x
    inside = clip(x, low, high)
    return inside + (x - inside) / (1.0 + absolute(x - inside) / reach)


def where(condition: Conditions, x: Values, y: Values) -> Values:
    """Return `x` where the condition holds, and `y` elsewhere."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, x, y)
    return x if condition else y


def anywhere(condition: Conditions) -> bool:
    """Return whether a condition holds for any element."""
    return condition if type(condition) is bool else bool(np.any(condition))


def negated(condition: Conditions) -> Conditions:
    """Return whether a condition fails, for each element."""
    return ~condition if isinstance(condition, np.ndarray) else not condition


def share(part: Values, whole: Values) -> Values:
    """Return `part` over `whole`, and zero where both are zero."""
    return part / (whole + TINY)


def first(condition: Conditions, *values: Values) -> list[float]:
    """Return each of `values` at the first place where a condition holds."""
    place = int(np.argmax(condition))
    return [float(np.ravel(value)[place] if np.ndim(value) else value) for value in values]


def least(x: Values) -> float:
    """Return the least element."""
    return x if type(x) is float else float(np.min(x, initial=math.inf))


def greatest(x: Values) -> float:
    """Return the greatest element."""
    return x if type(x) is float else float(np.max(x, initial=-math.inf))


def smooth_step(x: Values, start: Values, end: Values) -> Values:
    """Return 0 up to `start` and 1 from `end`, with a smooth rise between them."""
    along = clip((x - start) / (end - start), 0.0, 1.0)
    return along * along * (3.0 - 2.0 * along)


def horner(x: Values, coefficients: Sequence[Values]) -> Values:
    """Return a polynomial whose constant term comes first."""
    total: Values = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def for_last_float(function: Callable[[Values], Result]) -> Callable[[Values], Result]:
    """Return a function that remembers its result for the last float, as a loop keeps its composition."""
    remembered = lru_cache(maxsize=1)(function)
    return lambda x: remembered(x) if type(x) is float else function(x)
