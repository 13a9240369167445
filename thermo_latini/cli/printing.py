"""Showing results. Users' text is printed as it is, never as markup."""

import json
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from thermo_latini import display
from thermo_latini.cli import typed
from thermo_latini.tables.units import SI, Unit, unit


def show_json(content: Any) -> None:
    """Print one JSON document, with arrays as lists."""
    print(json.dumps(content, indent=2, allow_nan=False, default=_plain))


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)


def rounded(*values: float | None) -> list[float | None]:
    """Return numbers with the six figures that a file of results holds."""
    return [None if value is None else float(f"{value:.6g}") for value in values]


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


def show_wrapped(notes: Iterable[str]) -> None:
    """Print notes below a table, within its width."""
    for lines in display.wrapped(notes):
        print(lines)


def remark(*messages: str) -> None:
    """Print on the error stream, so that a piped result stays clean."""
    for message in messages:
        print(message, file=sys.stderr)


class Units(NamedTuple):
    """The units in which the user typed T and P, and asked for k."""

    T: Unit
    P: Unit
    k: Unit

    @classmethod
    def of(cls, T: str | None, P: str | None, k: str | None) -> "Units":
        """Return the units of the options as they were typed."""
        return cls(typed.unit_of("T", T), typed.unit_of("P", P), unit("k", k) if k else SI["k"])

    def temperature(self, T: float) -> str:
        """Return a temperature in K as the user would write it."""
        return f"{self.T.from_si(T):g} {self.T.symbol}"

    def pressure(self, P: float | None, before: str) -> str:
        """Return a pressure in Pa as the user would write it, after some words; for None, nothing."""
        return "" if P is None else f" {before} {self.P.from_si(P):g} {self.P.symbol}"

    def state(self, T: float, P: float | None) -> str:
        """Return a state in words."""
        return self.temperature(T) + self.pressure(P, "and")

    def conductivity(self, k: float) -> str:
        """Return the number of a conductivity in W/(m K), in the user's unit."""
        return f"{k / self.k.factor:#.4g}".rstrip(".")

    @property
    def further_fields(self) -> list[str]:
        """The names of k and its interval's ends in CSV and JSON, if their unit is not W/(m K)."""
        suffix = re.sub(r"\W", "", self.k.symbol.replace("/", "_"))
        return [] if self.k.factor == 1.0 else [f"{name}_{suffix}" for name in ("k", "low", "high")]

    def further_values(self, *values: Any) -> list[Any]:
        """Return the values of those fields."""
        return [value / self.k.factor for value in values] if self.k.factor != 1.0 else []
