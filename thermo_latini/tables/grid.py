"""A table's cells, before anything is known of what its columns hold."""

from collections.abc import Set
from dataclasses import dataclass, field
from typing import Any

from thermo_latini.tables.source import Row


@dataclass
class Grid:
    """A table's header and rows.

    Attributes
    ----------
    above : list of str
        The lines of text above the header
    hidden : set of int
        The lines that a workbook hides
    ignored : set of int
        The places of columns that are never read, whatever their headings say
    counted_by : str
        What the rows' numbers count in the file: its lines, or its columns if it was turned
    """

    name: str
    header: list[Any]
    rows: list[Row]
    above: list[str] = field(default_factory=list)
    hidden: Set[int] = frozenset()
    delimiter: str | None = None
    remarks: list[str] = field(default_factory=list)
    ignored: Set[int] = frozenset()
    counted_by: str = "line"

    @property
    def headings(self) -> list[Any]:
        """The header, with None for each column that is ignored."""
        return [None if place in self.ignored else cell for place, cell in enumerate(self.header)]
