"""Keeping Ctrl-C away from RDKit's substructure search, in the command line and its workers.

During a search RDKit takes SIGINT for itself, returns the matches that it has so far, and tells
nobody. So the command holds the signal back meanwhile. That is enough only if no other thread can
take it, which is why the command starts numpy's threads with it held back too. In a program that
imports the package, signals are left as they are.
"""

import signal
from collections.abc import Iterator
from contextlib import contextmanager

from thermo_latini import molecules


@contextmanager
def deferred() -> Iterator[None]:
    """Put off an interrupt until the block ends, in this thread and in those that it starts."""
    if not hasattr(signal, "pthread_sigmask"):  # Windows
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def guard() -> None:
    """Guard every search from now on. The command calls this before anything imports numpy."""
    molecules.around_searches = deferred
    with deferred():
        import numpy  # noqa: F401
