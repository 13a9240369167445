"""What both classes keep in their `latini` entry has one format version."""

from typing import Any

from thermo_latini.errors import ConductivityError

VERSION = 1


def check_version(entry: dict[str, Any]) -> None:
    """Raise if a stored object is from a later release."""
    if entry["version"] != VERSION:
        raise ConductivityError(
            f"The stored viscosity object has format version {entry['version']}, and this release "
            f"reads {VERSION}; upgrade thermo_latini."
        )
