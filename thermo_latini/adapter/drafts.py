"""Copies of thermo's objects, which are changed and then committed, so that an error changes nothing."""

import copy
from typing import Any

from thermo_latini.adapter.bases import Ours
from thermo_latini.errors import ConductivityError

Change = tuple[Any, Any]
"""An object, and the draft of what it is to become."""


def clone(obj: Any, cls: type) -> Any:
    """Return a copy of a thermo object as a `cls`, to be changed without touching the original."""
    other: Any = object.__new__(cls)
    for name, value in vars(obj).items():
        setattr(other, name, copy.copy(value) if isinstance(value, dict | set) else value)
    return other


def draft(obj: Any, stock: type, ours: type) -> tuple[Any, bool]:
    """Return a copy of `obj` as one of ours, and whether it was one already."""
    if isinstance(obj, ours):
        return clone(obj, type(obj)), True
    if type(obj) is not stock:
        raise ConductivityError(
            f"Attaching would lose the code of your class {type(obj).__name__}; derive it from "
            f"thermo_latini.{ours.__name__} instead."
        )
    return clone(obj, ours), False


def changed(obj: Any, **attributes: Any) -> Change:
    """Return an object with a draft of it that has these attributes."""
    other = clone(obj, type(obj))
    for name, value in attributes.items():
        setattr(other, name, value)
    return obj, other


def commit(original: Any, other: Any) -> None:
    """Make an object what its draft is."""
    original.__class__ = type(other)
    # One by one: after `__dict__` is replaced, Python 3.13.0 may still read the old values.
    for name, value in vars(other).items():
        setattr(original, name, value)
    if isinstance(original, Ours):
        original._derive()
