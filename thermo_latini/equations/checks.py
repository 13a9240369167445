"""The checks of arguments that turn a formula into a public function.

An argument's name says what it must be, so every function treats the same name alike.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from thermo_latini.errors import ConductivityError

Formula = TypeVar("Formula", bound=Callable[..., Any])

_POSITIVE = {"T", "Tb", "Tc", "Tcs", "Tr", "Pc", "Vc", "MW", "sigma", "Omega"}
_POSITIVE |= {"A", "As", "A_star", "h", "kb", "ks", "mu_b", "mus"}
_NOT_NEGATIVE = {"Pr", "dipole", "ws", "zs"}
_NOT_NUMBERS = {"groups", "is_alcohol"}
_BY_COMPONENT = ("ws", "zs", "ks", "mus", "Tcs", "As", "Gs")
_LARGEST_VC = 0.02
"""No molecule has a larger critical volume in m^3/mol; more was given in another unit."""


def _numbers(name: str, value: Any) -> Any:
    """Return an argument as a float or an array, or raise unless it suits its name."""
    try:
        array = np.asarray(value)
    except ValueError:  # Its rows differ in length.
        array = np.asarray(None)
    if array.dtype.kind not in "fiu" or not np.isfinite(array).all():
        raise ConductivityError(f"{name} must be a finite number, or several, not {value!r}.")
    if name in _POSITIVE and (array <= 0).any():
        raise ConductivityError(f"{name} must be positive, not {array.min():g}.")
    if name in _NOT_NEGATIVE and (array < 0).any():
        raise ConductivityError(f"{name} must not be negative.")
    return array.astype(float) if array.ndim else float(array)


def _check_components(given: dict[str, Any], is_binary: bool) -> None:
    lists = {name: given[name] for name in _BY_COMPONENT if given.get(name) is not None}
    sizes = {np.shape(values)[:1] for values in lists.values()}
    if len(sizes) > 1 or () in sizes or (is_binary and sizes != {(2,)}):
        count = (
            "two values, as the rule is for a binary" if is_binary else "a value for each component"
        )
        raise ConductivityError(f"Each of {', '.join(lists)} must have {count}.")
    for name in lists.keys() & {"ws", "zs"}:
        if not np.allclose(lists[name].sum(axis=0), 1.0, atol=1e-3):
            raise ConductivityError(f"The fractions {name} must sum to 1.")
    if "Gs" in lists and not (lists["Gs"].ndim == 2 and np.array_equal(lists["Gs"], lists["Gs"].T)):
        raise ConductivityError("Gs must be a symmetric matrix.")


def _check_temperatures(given: dict[str, Any], of_liquid: bool) -> None:
    Tc = np.tensordot(given["Tcs"], given["zs"], 1) if "Tcs" in given else given.get("Tc", np.inf)
    if np.any(given.get("Tb", 0.0) >= Tc):
        raise ConductivityError("Tb must be below Tc.")
    if of_liquid and (np.any(given.get("T", 0.0) > Tc) or np.any(given.get("Tr", 0.0) > 1.0)):
        raise ConductivityError("T is above the critical temperature, where there is no liquid.")


def public(formula: Formula, of_liquid: bool = True, is_binary: bool = False) -> Formula:
    """Return a formula as a function that raises `ConductivityError` on bad input."""
    signature = inspect.signature(formula)

    @functools.wraps(formula)
    def checked(*args: Any, **kwargs: Any) -> Any:
        given = {
            name: value
            if name in _NOT_NUMBERS or (name == "Gs" and value is None)
            else _numbers(name, value)
            for name, value in signature.bind(*args, **kwargs).arguments.items()
        }
        _check_components(given, is_binary)
        _check_temperatures(given, of_liquid)
        if np.any(given.get("Vc", 0.0) > _LARGEST_VC):
            raise ConductivityError("Vc is in m^3/mol; multiply one in cm^3/mol by 1e-6.")
        result = formula(**given)
        if np.iscomplexobj(result) or not np.all(result > 0):
            raise ConductivityError(
                f"{formula.__name__} gives no positive value for these arguments."
            )
        return result if np.ndim(result) else float(result)

    checked.__module__ = "thermo_latini.equations"  # So that it is pickled by its public name.
    return cast(Formula, checked)
