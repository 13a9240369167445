"""Pickles of results that do not depend on where their classes are defined.

Python's own pickles name a class by its module, and so stop opening when that module moves. Ours
name `reopen`, and the class by its bare name. This module and that function must never move, and
no class that is marked `portable` may be renamed.
"""

from typing import Any, TypeVar

from thermo_latini.errors import ConductivityError

VERSION = 1
PORTABLE: dict[str, Any] = {}
"""The classes that are pickled this way, by name."""

Class = TypeVar("Class", bound=type)


def portable(cls: Class) -> Class:
    """Make the pickles of a class independent of its module.

    What is stored is what its `__getstate__` returns, if it defines that, and else its attributes.
    """

    def reduce(self: Any, protocol: int) -> Any:
        if type(self) is not cls:  # A user's subclass is found in the user's module.
            return object.__reduce_ex__(self, protocol)
        items = list(self) if isinstance(self, list | tuple) else None
        state = (
            self.__getstate__() if "__getstate__" in vars(cls) else getattr(self, "__dict__", {})
        )
        return reopen, (cls.__name__, VERSION, items), state or None

    PORTABLE[cls.__name__] = cls
    cls.__reduce_ex__ = reduce  # type: ignore[assignment, method-assign]
    return cls


def reopen(name: str, version: int, items: list[Any] | None) -> Any:
    """Return an object of a portable class, with its `items` if it is a list or a named tuple.

    pickle then gives it its attributes.
    """
    if version > VERSION or name not in PORTABLE:
        raise ConductivityError(
            f"This {name} was pickled by a later release; upgrade thermo_latini to open it."
        )
    cls = PORTABLE[name]
    if issubclass(cls, tuple):
        return cls(*items or ())
    return cls.__new__(cls) if items is None else cls(items)
