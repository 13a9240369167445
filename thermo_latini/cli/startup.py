"""Ending the command in one line if it is stopped, or runs out of memory, while it is still loading.

Loading takes a second, and comes before any code of the command line. So this module is imported
first, and acts only if the process is the command itself. For the same reason it is here that the
command's garbage collector is slowed down. A program that imports the package is left as it is.
"""

import gc
import os
import signal
import sys
from types import TracebackType
from typing import NoReturn

from thermo_latini.cli import interrupts

INTERRUPTED = "error: Interrupted."
OUT_OF_MEMORY = "error: The memory ran out. Close other programs, or split the table."


def is_the_command() -> bool:
    """Return whether the process was started as `thermo-latini` or `python -m thermo_latini`."""
    script = os.path.basename(sys.argv[0]) if sys.argv else ""
    if script == "-m":  # While Python looks for the module, its name follows the last option.
        return sys.orig_argv[-len(sys.argv)].removeprefix("-m") == "thermo_latini"
    return os.path.splitext(script)[0] == "thermo-latini"


def _end(message: str, status: int) -> NoReturn:
    # An exception could be swallowed or reworded by whichever library is loading.
    os.write(2, f"{message}\n".encode())
    os._exit(status)


def _on_error(kind: type[BaseException], error: BaseException, where: TracebackType | None) -> None:
    # A library that cannot be mapped into the memory fails as an ImportError.
    said = str(error).lower()
    if issubclass(kind, MemoryError) or "failed to map segment" in said or "allocate" in said:
        _end(OUT_OF_MEMORY, 1)
    sys.__excepthook__(kind, error, where)


def _on_interrupt(number: int, frame: object) -> None:
    _end(INTERRUPTED, 128 + number)


def loaded() -> None:
    """Let Ctrl-C raise again, so that a command can remove its scratch file."""
    if signal.getsignal(signal.SIGINT) is _on_interrupt:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if is_the_command():
    # The modules and tables that load now live until the end; collecting among them only costs time.
    gc.set_threshold(500_000, 50, 1000)
    sys.excepthook = _on_error
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _on_interrupt)
    interrupts.guard()
