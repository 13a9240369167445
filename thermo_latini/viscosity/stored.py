"""What the viscosity's classes keep in their `latini` entry has one format version."""

from typing import Any

from thermo_latini.errors import ConductivityError

VERSION = 2
"""Version 2 gave a pure liquid its `curves`, `smiles` and `for_mixtures`."""


def is_current(entry: dict[str, Any]) -> bool:
    """Return whether a stored entry has today's format, and raise if it is from a later release."""
    if entry["version"] not in range(1, VERSION + 1):
        raise ConductivityError(
            f"The stored viscosity object has format version {entry['version']}, and this release "
            f"reads up to {VERSION}; upgrade thermo_latini."
        )
    return bool(entry["version"] == VERSION)
