"""Showing results. Users' text is printed as it is, never as markup."""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any


def show_json(content: Any) -> None:
    """Print one JSON document, with arrays as lists."""
    print(json.dumps(content, indent=2, allow_nan=False, default=_plain))


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)


def show_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print a table that fits the terminal."""
    from rich.console import Console
    from rich.table import Table

    table = Table(*header, box=None, pad_edge=False)
    for column in table.columns[:-1]:
        column.no_wrap = True
    for row in rows:
        table.add_row(*row)
    width = None if sys.stdout.isatty() else 200
    Console(markup=False, highlight=False, emoji=False, width=width).print(table)


def show_notes(notes: Iterable[str]) -> None:
    """Print notes below a result."""
    for note in notes:
        print(f"  {note}")


def remark(*messages: str) -> None:
    """Print on the error stream, so that a piped result stays clean."""
    for message in messages:
        print(message, file=sys.stderr)


def state(T: float, P: float | None) -> str:
    """Return a state in words."""
    return f"{T:g} K" + ("" if P is None else f" and {P:g} Pa")
