"""The front page's figures that rest on the folder of measurements, kept for runs without one."""

import json
from collections.abc import Sequence
from pathlib import Path

_FILE = Path(__file__).with_suffix(".json")


def kept() -> dict[str, list[float | None]]:
    """Return each figure by name: our mean error, and stock thermo's, in %."""
    return json.loads(_FILE.read_text("utf-8")) if _FILE.exists() else {}


def keep(name: str, errors: Sequence[float | None]) -> None:
    """Renew one figure."""
    rounded = [None if error is None else round(float(error), 3) for error in errors]
    _FILE.write_text(json.dumps(kept() | {name: rounded}, indent=1, sort_keys=True) + "\n", "utf-8")
