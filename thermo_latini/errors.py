"""The package's error and warning, and the checks of single arguments that raise them."""

import difflib
import math
import os
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_PACKAGE = os.path.dirname(__file__) + os.sep
_NUMBER = re.compile(r"[-+]?\d[\d.]*(?:e[-+]?\d+)?")
_is_unwarned: ContextVar[bool] = ContextVar("is_unwarned", default=False)


class ConductivityError(ValueError):
    """No trustworthy value can be given; the message says why and what to do next.

    Parameters
    ----------
    message : str
        The cause, and what to do
    status : int, optional
        See below
    cause : str, optional
        See below

    Attributes
    ----------
    status : int or None
        The KDB status number (801, 802, 811-815), for `LATINI` and `KDB_POLYNOMIAL`.
    cause : str
        For a liquid that is known but gets no value, a few words that all such liquids share; else empty.

    Examples
    --------
    >>> import thermo_latini as tl
    >>> try:
    ...     tl.conductivity("toluene", 700.0, method="LATINI")
    ... except tl.ConductivityError as error:
    ...     print(error.status)
    814
    """

    def __init__(self, message: str, status: int | None = None, *, cause: str = "") -> None:
        super().__init__(f"{message} (KDB status {status})" if status else message)
        self.reason, self.status, self.cause = message, status, cause


class NotApplicable(ConductivityError):
    """A method does not cover this fluid, though another may."""


class UnknownName(ConductivityError):
    """A name is that of no one compound that is known."""


class UnclearName(UnknownName):
    """A name stands for something other than one compound."""

    is_petroleum = False
    """Whether it is that of a petroleum liquid, which a gravity describes."""


class RangeWarning(UserWarning):
    """A value was given, but it is doubtful; the message says why.

    Examples
    --------
    To stop a calculation at the first doubtful value:

    >>> import thermo_latini as tl
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", tl.RangeWarning)
    ...     try:
    ...         tl.conductivity("benzene", 260.0)
    ...     except tl.RangeWarning as doubt:
    ...         print("melting point" in str(doubt))
    True
    """


class _OfOneCause(str):
    """The text of a warning, equal to any other of the same liquid that differs only in its numbers.

    Python's default filter shows a warning once for each text and line. With this text it shows one
    for each cause, while the filters "always" and "error" still see every state.
    """

    liquid = ""

    @property
    def _cause(self) -> tuple[str, str]:
        return self.liquid, _NUMBER.sub("#", self)

    def __hash__(self) -> int:
        return hash(self._cause)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, _OfOneCause):
            return self._cause == other._cause
        return str(self) == other


def warn(message: str, liquid: str | None = None) -> None:
    """Issue a `RangeWarning` that points at the first caller outside this package.

    A warning of a state names its `liquid`, so that a loop over states shows it once.
    """
    if _is_unwarned.get():
        return
    if liquid is not None:
        message = _OfOneCause(message)
        message.liquid = liquid
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RangeWarning, stacklevel=level)


def unknown_format(what: str, version: Any, newest: int) -> ConductivityError:
    """Return the error of something stored in a format that this release does not read."""
    return ConductivityError(
        f"{what} has format version {version}, and this release reads up to {newest}; "
        "upgrade thermo_latini."
    )


def finite(name: str, value: Any) -> float:
    """Return `value` as a float, or raise unless it is one finite real number."""
    try:
        number = math.nan if isinstance(value, str | bytes | bool | complex) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise ConductivityError(f"{name} must be a finite number, not {value!r}.")
    return number


def positive(name: str, value: Any) -> float:
    """Return `value` as a float, or raise unless it is one finite number above zero."""
    number = finite(name, value)
    if number <= 0:
        raise ConductivityError(f"{name} must be positive, not {number:g}.")
    return number


def choose(kind: str, name: Any, choices: Iterable[str]) -> str:
    """Return the choice that `name` spells, in any case, or raise with the nearest one.

    >>> choose("method", "latini-golden", ["LATINI", "LATINI_GOLDEN"])
    'LATINI_GOLDEN'
    """

    def fold(text: Any) -> str:
        return str(text).strip().upper().replace("-", "_").replace(" ", "_")

    spelled = {fold(choice): choice for choice in choices}
    if fold(name) in spelled:
        return spelled[fold(name)]
    near = difflib.get_close_matches(fold(name), spelled, n=1)
    hint = f" Did you mean {spelled[near[0]]}?" if near else ""
    raise ConductivityError(
        f"Unknown {kind} {name!r}.{hint} Choose from: {', '.join(spelled.values())}."
    )


def check_keywords(given: Iterable[str], known: Iterable[str]) -> None:
    """Raise on a keyword that is not exactly one of `known`."""
    known = list(known)
    for name in given:
        if name not in known:
            near = [k for k in known if k.lower() == name.lower()] or difflib.get_close_matches(
                name, known
            )
            hint = f" Did you mean {near[0]}=?" if near else ""
            raise ConductivityError(f"Unknown keyword {name}=.{hint}")


@contextmanager
def unwarned() -> Iterator[None]:
    """Leave out the `RangeWarning`s of a step whose result is not used.

    The filters of the `warnings` module belong to the whole process, so they are left alone.
    """
    token = _is_unwarned.set(True)
    try:
        yield
    finally:
        _is_unwarned.reset(token)
