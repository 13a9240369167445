"""Keeping Ctrl-C away from RDKit's substructure search.

During a search RDKit takes SIGINT for itself, returns the matches that it has so far, and tells
nobody. So the signal is held back meanwhile. That is enough only if no other thread can take it,
which is why numpy's threads are started with it held back too.
"""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Found = TypeVar("Found")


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


def _threads() -> int | None:
    try:
        return len(os.listdir("/proc/self/task"))
    except OSError:
        return None


def _import_numpy() -> int:
    """Return how many threads are known to hold the signal back, this one included."""
    alone = _threads() == 1 and "numpy" not in sys.modules
    with deferred():
        import numpy  # noqa: F401
    return (_threads() or 0) if alone else 0


_SHIELDED = _import_numpy()


def whole(search: Callable[[], Found]) -> Found:
    """Return the result of some searches, which no interrupt has cut short.

    Where another thread may have taken the signal they are run twice, and a difference is the
    interrupt.
    """
    with deferred():
        found = search()
        if not 0 < (_threads() or 0) <= _SHIELDED and search() != found:
            raise KeyboardInterrupt
    return found
