"""What the viscosity's classes keep in their `latini` entry has one format version."""

from typing import Any

from thermo_latini.errors import ConductivityError

VERSION = 2
"""Version 2 gave a pure liquid its `curves`, `smiles` and `for_mixtures`, and added the gases."""


def check_version(entry: dict[str, Any]) -> None:
    """Raise if a stored object is from a later release."""
    if entry["version"] not in range(1, VERSION + 1):
        raise ConductivityError(
            f"The stored viscosity object has format version {entry['version']}, and this release "
            f"reads up to {VERSION}; upgrade thermo_latini."
        )


def is_current(entry: dict[str, Any]) -> bool:
    """Return whether a stored entry has today's format, and raise if it is from a later release."""
    check_version(entry)
    return bool(entry["version"] == VERSION)


def restore(obj: Any, state: dict[str, Any]) -> None:
    """Give a mixture's object its pickled attributes, unless they are from a later release."""
    check_version(state["latini"])
    for name, value in state.items():
        setattr(obj, name, value)
