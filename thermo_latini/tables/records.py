"""What every layout of a table becomes: records, gathered into a row for each stream or point.

A table with one header and a row for each stream is gathered already, so its cells are left where
they are. That keeps a log of a million rows small.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple

from thermo_latini.tables import decimals, headers, units
from thermo_latini.tables.headers import Column
from thermo_latini.tables.source import Row, is_blank

REPEATED = "repeated"
"""The `phase` of a column whose values have the key of an earlier column's."""


class Record(NamedTuple):
    """One cell of a file, and what it says.

    Attributes
    ----------
    stream : hashable
        What is equal for all cells of one stream, or of one measured point
    column : Column
        Its heading, with the quantity, the component, the unit and the phase
    line, number : int
        The cell's line in the file, and what its stream is numbered by: that line, or its column
    """

    stream: Hashable
    column: Column
    cell: Any
    line: int
    number: int


class InUnit(str):
    """A cell whose unit is not that of its column. Its text shows both, for the output."""

    number: Any
    unit: units.Unit

    def __new__(cls, number: Any, unit: units.Unit) -> "InUnit":
        cell = super().__new__(cls, f"{number} {'× ' * unit.symbol[0].isdigit()}{unit.symbol}")
        cell.number, cell.unit = number, unit
        return cell


@dataclass
class Grid:
    """A table's header, and a row for each stream or point.

    Attributes
    ----------
    above : list of str
        The lines of text above the header
    hidden : set of int
        The lines that a workbook hides
    columns : dict
        The columns that records gave, by their places; their headings are not read again
    cautions : dict
        The warnings of single rows, by their numbers
    counted_by : str
        What the rows' numbers count in the file: its lines, or the columns of a report
    """

    name: str
    header: list[Any]
    rows: list[Row]
    above: list[str] = field(default_factory=list)
    hidden: Set[int] = frozenset()
    delimiter: str | None = None
    remarks: list[str] = field(default_factory=list)
    columns: dict[int, Column] = field(default_factory=dict)
    cautions: dict[int, list[str]] = field(default_factory=dict)
    counted_by: str = "line"


def of_rows(
    header: Sequence[Any], rows: Iterable[Row], known: Mapping[int, Column] = {}
) -> Iterable[Record]:
    """Yield the records of rows that stand below a header, of which some columns may be `known`."""
    columns = [known.get(place) or headers.described(text) for place, text in enumerate(header)]
    for line, cells in rows:
        for place, cell in enumerate(cells):
            column = columns[place] if place < len(columns) else headers.described(None)
            yield Record(line, column, cell, line, line)


def _key(column: Column) -> Hashable:
    """Return what is equal for two headings of the same thing, whatever their units."""
    if column.role in units.KINDS and column.unit:
        name = "" if column.plainness == headers.EXACT else headers.name_and_unit(column.heading)[0]
        return column.phase, column.role, name.strip().casefold()
    return column.phase, column.heading.casefold()


def _in_column(record: Record, column: Column) -> Any:
    """Return a record's cell for a column of the same key; with its unit, if that is another."""
    unit, parts = record.column.unit, decimals.split(str(record.cell))
    if unit is None or unit == column.unit or parts is None or parts.unit:
        return record.cell
    return InUnit(record.cell, unit)


def _agree(first: Record, second: Record) -> bool:
    def value(record: Record) -> float:
        number, unit = decimals.number_or_zero(str(record.cell)), record.column.unit
        return unit.to_si(number) if unit else number

    if not (decimals.is_number(first.cell) and decimals.is_number(second.cell)):
        return str(first.cell).strip() == str(second.cell).strip()
    return math.isclose(value(first), value(second), rel_tol=1e-3)


def gathered(name: str, records: Iterable[Record]) -> Grid:
    """Return the grid of some records, with a warning on each row that they leave in doubt.

    Two records with one key and different values are a conflict: the first is used, and the other
    gets a column of its own. A number that no heading or label describes is left over.
    """
    grid = Grid(name, [], [])
    columns: dict[tuple[Hashable, int], Column] = {}
    streams: dict[Hashable, tuple[int, dict[int, Record]]] = {}
    for record in records:
        number, held = streams.setdefault(record.stream, (record.number, {}))
        key = _key(record.column)
        column = columns.setdefault((key, 0), record.column._replace(place=len(columns)))
        if is_blank(record.cell):
            continue
        first, doubt = held.get(column.place), None
        if not column.heading and decimals.is_number(record.cell):
            doubt = f"The {record.cell} on line {record.line} has no heading, and is not used."
        elif first and _agree(first, record):
            continue
        elif first and column.role:
            doubt = (
                f"{column.heading!r} is given twice: {first.cell} on line {first.line}, which is "
                f"used, and {record.cell} on line {record.line}."
            )
        if doubt:
            grid.cautions.setdefault(number, []).append(doubt)
        copies = (
            columns.setdefault((key, n), column._replace(place=len(columns))) for n in count()
        )
        held[next(copy.place for copy in copies if copy.place not in held)] = record
    grid.header = [column.heading or None for column in columns.values()]
    for (_, copy), column in columns.items():
        grid.columns[column.place] = column._replace(phase=REPEATED) if copy else column
    for number, held in streams.values():
        cells = [
            _in_column(held[c.place], c) if c.place in held else None for c in columns.values()
        ]
        grid.rows += [(number, cells)] if held else []
    return grid
