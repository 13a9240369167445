"""The package's tables. Lines that start with `#` give each one's source and corrections."""

import csv
import json
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent


@cache
def table(name: str) -> list[dict[str, str]]:
    """Return the rows of `name`.csv; a row with missing or extra fields is an error."""
    with open(FOLDER / f"{name}.csv", encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(line for line in file if not line.startswith("#"))
    return [dict(zip(header, row, strict=True)) for row in rows]


@cache
def keyed(name: str, column: str) -> dict[str, dict[str, str]]:
    """Return the rows of `name`.csv by the value in `column`."""
    return {row[column]: row for row in table(name)}


@cache
def document(name: str) -> Any:
    """Return the content of `name`.json."""
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
