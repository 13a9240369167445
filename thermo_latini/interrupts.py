"""Keeping Ctrl-C away from RDKit's substructure search, in the command line and its workers.

During a search RDKit takes SIGINT for itself, returns the matches that it has so far, and tells
nobody. So the command holds the signal back meanwhile. That is enough only if no other thread can
take it, which is why the command starts numpy's threads with it held back too. In a program that
imports the package, signals are left as they are.
"""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Found = TypeVar("Found")
_is_guarded = False


def hold_back() -> set[int | signal.Signals] | None:
    """Block SIGINT in this thread, and in those that it starts; return the mask before, if any."""
    if not hasattr(signal, "pthread_sigmask"):
        return None
    return signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


@contextmanager
def deferred() -> Iterator[None]:
    """Put off an interrupt until the block ends."""
    before = hold_back()
    try:
        yield
    finally:
        if before is not None:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def guard() -> None:
    """Guard every search from now on. The command calls this before anything imports numpy."""
    global _is_guarded
    _is_guarded = True
    with deferred():
        import numpy  # noqa: F401


def leave_to_the_parent() -> None:
    """Hold every interrupt back from a worker for good, so that its searches need no guard."""
    global _is_guarded
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    hold_back()
    _is_guarded = False


def whole(search: Callable[[], Found]) -> Found:
    """Return the result of some searches. Under `guard`, no interrupt has cut them short."""
    if not _is_guarded:
        return search()
    with deferred():
        return search()
