"""Checking the temperatures and pressures that a user gives."""

import math
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.equations.elementwise import greatest, least
from thermo_latini.equations.values import Conditions, Values
from thermo_latini.errors import ConductivityError
from thermo_latini.pickling import portable
from thermo_latini.quantities import K_UNIT, in_unit, is_quantity

COLDEST, HIGHEST_PRESSURE = 0.1, 1e10
ROUNDING = 0.001
"""The share by which a temperature may lie outside a range whose ends are rounded."""


@portable
class States(NamedTuple):
    """Checked states: floats, or flat arrays of one length that came in `shape`.

    `quantity` is pint's class, if they came with units. A pickled `Estimate` holds these fields, in
    this order.
    """

    T: Values
    P: Values | None
    coldest: float
    hottest: float
    shape: tuple[int, ...] | None = None
    quantity: type | None = None

    @property
    def pressures(self) -> Values:
        """The pressures of states that are known to have them."""
        assert self.P is not None
        return self.P

    def shaped(self, values: Values) -> Values:
        """Return one value a state, in the form in which the states came."""
        values = float(values) if self.shape is None else np.reshape(values, self.shape)
        return values if self.quantity is None else self.quantity(values, K_UNIT)

    def text(self, place: int) -> str:
        """Return one of the states in words."""
        pressure = "" if self.P is None else f" and {np.ravel(self.P)[place]:g} Pa"
        return f"{np.ravel(self.T)[place]:g} K{pressure}"

    def subscript(self, place: int) -> str:
        """Return where a state stood in the user's array, as "[2, 0]"; nothing if there was none."""
        return _place(place, self.shape or ())

    def colder_than(self, low: Values) -> Conditions:
        """Return whether each temperature is below `low` by more than the rounding of a range's end."""
        return self.coldest < (1.0 - ROUNDING) * greatest(low) and (1.0 - ROUNDING) * low > self.T

    def hotter_than(self, high: Values) -> Conditions:
        """Return whether each temperature is above `high` by more than that rounding."""
        return self.hottest > (1.0 + ROUNDING) * least(high) and (1.0 + ROUNDING) * high < self.T

    def above(self, T: Values) -> Conditions:
        """Return whether each temperature is above `T`."""
        return self.hottest > least(T) and T < self.T

    def beyond(self, low: float, high: float) -> Conditions:
        """Return whether each temperature lies outside a range."""
        return self.colder_than(low) | self.hotter_than(high)


def _place(index: int, shape: tuple[int, ...]) -> str:
    return str([int(i) for i in np.unravel_index(index, shape)]) if shape else ""


def numbers(name: str, unit: str, given: Any) -> tuple[Values, float, float]:
    """Return a float or an array of positive finite floats, with its least and greatest value."""
    if type(given) is float and 0.0 < given < math.inf:
        return given, given, given
    given = in_unit(name, given, unit)
    if np.ma.is_masked(given) or (
        isinstance(given, list | tuple) and any(map(is_quantity, given[:1]))
    ):
        raise ConductivityError(
            f"{name} must be plain numbers in {unit} or one quantity, with no mask."
        )
    try:
        values = np.asarray(given)
        if values.dtype.kind == "O" and not any(isinstance(v, str | None) for v in values.flat):
            values = values.astype(float)
    except (TypeError, ValueError, OverflowError):
        values = np.asarray("")
    if values.dtype.kind not in "fiu":
        raise ConductivityError(
            f"{name} must be a number or an array of numbers in {unit}, not {given!r:.60}."
        )
    values = values.astype(float, copy=False)
    lowest, highest = values.min(initial=math.inf), values.max(initial=0.0)
    if not (lowest > 0.0 and highest < math.inf):
        place = int(np.argmin((values > 0.0) & (values < math.inf)))
        bad = values.flat[place]
        cause = f"{bad:g} {unit}{', which is negative' if bad < 0 else ''}"
        hint = (
            f" For {bad:g} °C, write {bad + 273.15:g}." if unit == "K" and -273 < bad <= 0 else ""
        )
        raise ConductivityError(
            f"{name}{_place(place, values.shape)} is {'NaN, not a number' if math.isnan(bad) else cause}; "
            f"it must be finite and positive.{hint}"
        )
    return values if values.ndim else float(values), float(lowest), float(highest)


def checked(T: Any, P: Any, fractions: tuple[int, ...] | None = None) -> States:
    """Return the states, or raise on the first value that is not one.

    `fractions` is the shape of a mixture's arrays of fractions, with which the states broadcast.
    """
    quantity = next((type(given) for given in (T, P) if is_quantity(given)), None)
    T, coldest, hottest = numbers("The temperature T", "K", T)
    if coldest < COLDEST:
        raise ConductivityError(f"T = {coldest:g} K is colder than any method reaches.")
    if P is not None:
        P, _, highest = numbers("The pressure P", "Pa", P)
        if highest > HIGHEST_PRESSURE:
            raise ConductivityError(f"P = {highest:g} Pa is higher than any method reaches.")
    if isinstance(T, float) and not isinstance(P, np.ndarray) and fractions is None:
        return States(T, P, coldest, hottest, None, quantity)
    shapes = {"T": np.shape(T), "P": np.shape(P), "the fractions": fractions or ()}
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        arrays = {name: str(given_shape) for name, given_shape in shapes.items() if given_shape}
        raise ConductivityError(
            f"{' and '.join(arrays)} have the shapes {' and '.join(arrays.values())}, which do "
            "not match."
        ) from None
    P = None if P is None else flat(P, shape)
    return States(flat(T, shape), P, coldest, hottest, shape, quantity)


def flat(values: Values, shape: tuple[int, ...]) -> np.ndarray:
    """Return one value for each element of `shape`, in a row."""
    return np.broadcast_to(values, shape).reshape(-1)
