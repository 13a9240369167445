"""Checking the temperatures and pressures that a user gives."""

import math
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.equations import Values
from thermo_latini.errors import ConductivityError


class States(NamedTuple):
    """Checked states: floats, or flat arrays of one length that came in `shape`."""

    T: Values
    P: Values
    coldest: float
    hottest: float
    shape: tuple[int, ...] | None = None

    def shaped(self, values: Values) -> Values:
        """Return one value a state, in the form in which the states came."""
        return float(values) if self.shape is None else np.reshape(values, self.shape)

    def describe(self, T: float) -> str:
        """Name one of the temperatures, with its place if it is in an array."""
        if self.shape is None:
            return f"T = {T:g} K"
        return f"T{_place(int(np.argmax(self.T == T)), self.shape)} = {T:g} K"


def _place(flat: int, shape: tuple[int, ...]) -> str:
    return str([int(i) for i in np.unravel_index(flat, shape)]) if shape else ""


def numbers(name: str, unit: str, given: Any) -> tuple[Values, float, float]:
    """Return a float or an array of positive finite floats, with its least and greatest value."""
    if type(given) is float and 0.0 < given < math.inf:
        return given, given, given
    if hasattr(given, "magnitude") or np.ma.is_masked(given):
        raise ConductivityError(f"{name} must be plain numbers in {unit}, without units or a mask.")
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
    least, greatest = values.min(initial=math.inf), values.max(initial=0.0)
    if not (least > 0.0 and greatest < math.inf):
        flat = int(np.argmin((values > 0.0) & (values < math.inf)))
        bad = values.flat[flat]
        cause = (
            "NaN, not a number"
            if math.isnan(bad)
            else f"{bad:g} {unit}, which is negative"
            if bad < 0
            else f"{bad:g} {unit}"
        )
        raise ConductivityError(
            f"{name}{_place(flat, values.shape)} is {cause}; it must be finite and positive."
        )
    return values if values.ndim else float(values), float(least), float(greatest)


def checked(T: Any, P: Any) -> States:
    """Return the states, or raise on the first value that is not one."""
    T, coldest, hottest = numbers("The temperature T", "K", T)
    if coldest < 0.1:
        raise ConductivityError(f"T = {coldest:g} K is colder than any method reaches.")
    if P is not None:
        P, _, highest = numbers("The pressure P", "Pa", P)
        if highest > 1e10:
            raise ConductivityError(f"P = {highest:g} Pa is higher than any method reaches.")
    if isinstance(T, float) and not isinstance(P, np.ndarray):
        return States(T, P, coldest, hottest)
    if P is not None:
        try:
            T, P = np.broadcast_arrays(T, P)
        except ValueError:
            raise ConductivityError(
                f"T and P have the shapes {np.shape(T)} and {np.shape(P)}, which do not match."
            ) from None
    return States(T.ravel(), None if P is None else P.ravel(), coldest, hottest, T.shape)
