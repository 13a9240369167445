"""A user's file as bytes, and the forms in which its rows are passed on."""

import os
import sys
from collections.abc import Iterator, Sequence, Set
from typing import Any, NamedTuple

from thermo_latini.errors import ConductivityError

MAX_ROWS = 1_000_000
MAX_BYTES = 250_000_000

Row = tuple[int, Sequence[Any]]
"""A row's line number and its cells."""


class Source(NamedTuple):
    """A file's content, and its name for messages."""

    name: str
    content: bytes


class Reading(NamedTuple):
    """One way to read a file: a sheet of a workbook, or an encoding with a delimiter."""

    rows: Iterator[Row]
    sheet: str | None = None
    delimiter: str | None = None
    code_page: str | None = None
    hidden: Set[int] = frozenset()


class Formula(str):
    """A cell with a formula, for which the workbook holds no value."""


def is_blank(cell: Any) -> bool:
    """Return whether a cell shows nothing."""
    return cell is None or (isinstance(cell, str) and not cell.strip())


def too_many_rows(name: str) -> ConductivityError:
    """Return the error for a file that is past the limit."""
    return ConductivityError(f"{name} has over {MAX_ROWS:,} rows, the limit; split it.")


def load(path: str | os.PathLike[str]) -> Source:
    """Return the content of a file, or for "-" of standard input."""
    name = os.fspath(path)
    try:
        if name == "-":
            name, content = "standard input", sys.stdin.buffer.read(MAX_BYTES + 1)
        elif os.path.getsize(path) > MAX_BYTES:
            content = None
        else:
            with open(path, "rb") as file:
                content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise ConductivityError(f"Cannot read {name}: {reason}.") from error
    if content is None or len(content) > MAX_BYTES:
        raise ConductivityError(
            f"{name} is larger than {MAX_BYTES // 10**6} MB, the limit; split it."
        )
    if not content.strip():
        raise ConductivityError(f"{name} is empty.")
    return Source(name, content)
