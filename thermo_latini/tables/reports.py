"""The records of a table whose properties are in rows, as in a simulator's stream report.

It may have several blocks, one below or beside the other. A stream is known by its name, so that
it may stand in another column of the next block.
"""

import itertools
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from thermo_latini.tables import decimals, headers, naming, phases, records, units
from thermo_latini.tables.records import Grid, Record
from thermo_latini.tables.source import Row, is_blank

MOST_PROPERTIES = 5000
_PROPERTIES = (*units.KINDS, "x", "flow", "vapour")

Values = dict[int, Any]
"""The filled cells of a row beside its label, by their places."""
Line = tuple[int, str, Values]
"""A row's line number, its label and its values."""


def label_places(rows: Sequence[Row]) -> list[int]:
    """Return the places of the columns of labels: those where T or k stands before numbers."""
    for _, cells in rows:
        start = next(place for place, cell in enumerate(cells) if not is_blank(cell))
        is_label = headers.described(cells[start]).role in ("T", "k") and not decimals.is_number(
            cells[start]
        )
        if is_label and any(map(decimals.is_number, cells[start + 1 :])):
            return [place for place, cell in enumerate(cells) if cell == cells[start]]
    return []


def _lines(rows: Sequence[Row], start: int, end: int | None) -> Iterator[Line]:
    for line, cells in rows:
        label, *rest = cells[start:end] or [None]
        values = {place: cell for place, cell in enumerate(rest, start + 1) if not is_blank(cell)}
        if values or not is_blank(label):
            yield line, "" if is_blank(label) else " ".join(str(label).split()), values


def _unit_places(lines: Sequence[Line]) -> list[int]:
    """Return the places of the columns of units: those where the first row that has any has them."""
    for _, _, values in lines:
        texts = {place: cell for place, cell in values.items() if not decimals.is_number(cell)}
        kinds = ("T", *units.MEASURED) if len(texts) < len(values) else ()
        if found := [
            p for p, cell in texts.items() if any(units.find_unit(k, str(cell)) for k in kinds)
        ]:
            return found
    return []


def _unit_of(place: int, cells: Values, unit_places: Sequence[int], come_first: bool) -> Any:
    """Return the unit of a value: the row's only one, or else the one beside it."""
    if len(unit_places) == 1:
        return cells.get(unit_places[0])
    beside = place - 1 if come_first else place + 1
    return cells.get(beside) if beside in unit_places else None


def _is_a_composition(title: str) -> bool:
    column = headers.described(title)
    return column.role in ("x", "flow") and not column.subject


class _Sections:
    """Makes the heading of each row from its label, its unit, and the sections that it stands in.

    A line such as "Liquid Phase" holds until the next such. Below one such as "Mass Fractions" each
    label is a component's, until a row has a unit of its own, or the fractions are whole and a
    label is no fluid.
    """

    def __init__(self) -> None:
        self.phase, self._composition, self._total = "", "", 0.0

    def open(self, label: str, unit: Any = None) -> None:
        """Take a label that has no values beside it, but perhaps a unit."""
        titles = (label,) if is_blank(unit) else (f"{label} ({unit})", label)
        phase = phases.of_section(label)
        if title := next(filter(_is_a_composition, titles), None):
            self._composition, self._total = title, 0.0
        elif phase is not None:
            self.phase, self._composition = phase, ""
        elif not (self._composition and naming.is_fluid(label)):
            self._composition = ""

    def heading(self, label: str, unit: Any, first_value: Any) -> str:
        """Return the heading of a row that has values."""
        unit = "" if is_blank(unit) else str(unit).strip(" []-")
        unit = "" if unit.lower().startswith(("unit", "dimensionless")) else unit
        is_whole = abs(self._total - 1.0) < 0.005 or self._total > 99.5
        has_own_unit = unit and headers.described(unit).role != "x" and unit != "%"
        is_property = headers.described(label).role in _PROPERTIES
        if has_own_unit or ((is_whole or is_property) and not naming.is_fluid(label)):
            self._composition = ""
        if not self._composition:
            return f"{label} ({unit})" if unit else label
        if headers.described(self._composition).role == "x":  # Flows make no whole.
            self._total += decimals.number_or_zero(str(first_value))
        return f"{self._composition} / {label}"


class _Report:
    """The streams of a file, and the row of names that each block starts with."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._label: str | None = None

    def _starts_block(self, label: str, values: Values) -> bool:
        """Return whether a row below some properties names the streams anew."""
        names = {str(cell).strip() for cell in values.values()}
        if not values or (label and label == self._label):
            return bool(values)
        is_known = sum((name, 0) in self._numbers for name in names) >= max(len(names) - 1, 1)
        if label:
            return is_known and headers.described(label).role in ("stream", "name")
        return len(names) == len(values) and (is_known or not any(map(decimals.is_number, names)))

    def _names(self, top: Sequence[Line]) -> Values:
        """Return the names of a block's streams, from the rows above its first property."""
        filled = [line for line in top if line[2]]
        headed = (
            line
            for line in filled
            if not line[1] or headers.described(line[1]).role in ("stream", "name")
        )
        _, label, names = next(headed, None) or max(
            filled, key=lambda line: len(line[2]), default=(0, None, {})
        )
        self._label = self._label or label
        return names

    def _streams(self, names: Values) -> dict[int, Hashable]:
        """Return the stream in each named column; two of one name are told apart by their order."""
        seen: Counter[str] = Counter()
        streams: dict[int, Hashable] = {}
        for place, name in ((place, str(cell).strip()) for place, cell in names.items()):
            streams[place] = name, seen[name]
            seen[name] += 1
        return streams

    def _number(self, stream: Hashable, place: int) -> int:
        """Return a stream's column or, if an earlier block has taken that, the next free number."""
        if stream not in self._numbers:
            self._numbers[stream] = max(place, *self._numbers.values(), 0) + 1
        return self._numbers[stream]

    def records(self, lines: list[Line]) -> Iterator[Record]:
        """Yield the records of the blocks that stand one below the other."""
        unit_places: list[int] = []
        while lines:
            properties = (
                i for i, (_, label, values) in enumerate(lines) if _is_property(label, values)
            )
            first = next(properties, len(lines))
            names = self._names(lines[:first])
            unit_places = _unit_places(lines[: first + 20]) or unit_places
            streams = self._streams({p: name for p, name in names.items() if p not in unit_places})
            sections, count = _Sections(), 0
            for line, label, cells in lines:
                values = {place: cell for place, cell in cells.items() if place not in unit_places}
                if count > first and self._starts_block(label, values):
                    break
                count += 1
                if cells is names:
                    is_of_T = all(map(_is_temperature, values.values()))
                    headings = dict.fromkeys(values, "T" if is_of_T else self._label or "Stream")
                else:
                    headings = _headings(sections, label, cells, unit_places)
                for place, heading in headings.items():
                    column, stream = headers.described(heading), streams.get(place, place)
                    column = column._replace(phase=column.phase or sections.phase)
                    yield Record(stream, column, cells[place], line, self._number(stream, place))
            lines = lines[count:]


def _headings(
    sections: _Sections, label: str, cells: Values, unit_places: list[int]
) -> dict[int, str]:
    """Return the heading of each value of a row; a row that opens a section has none."""
    values = {place: cell for place, cell in cells.items() if place not in unit_places}
    are_units = {*map(str, values.values())} <= {"%"} or all(
        units.find_flow(str(c)) and not decimals.is_number(c) for c in values.values()
    )
    if are_units:
        sections.open(label, next(iter(cells.values()), None))
        return {}
    first, *_ = values
    come_first = bool(unit_places) and unit_places[0] < first
    own = {place: _unit_of(place, cells, unit_places, come_first) for place in values}
    heading = sections.heading(label, own[first], values[first])
    return {
        place: heading if unit in (own[first], None) else f"{label} ({unit})"
        for place, unit in own.items()
    }


def _is_property(label: str, values: Values) -> bool:
    """Return whether a row holds numbers of the streams, and not their names or other words."""
    is_name = not label or headers.described(label).role in ("stream", "name")
    is_known = headers.described(label).role in _PROPERTIES or naming.is_fluid(label)
    return not is_name and is_known and any(map(decimals.is_number, values.values()))


def _is_temperature(cell: Any) -> bool:
    parts = decimals.split(str(cell))
    return bool(parts and "°" in parts.unit and units.find_unit("T", parts.unit))


def grid_of(name: str, rows: Sequence[Row]) -> Grid | None:
    """Return the table with a row for each stream, if the file has its properties in rows."""
    starts = label_places(rows) if len(rows) <= MOST_PROPERTIES else []
    if not starts:
        return None
    report, sides = _Report(), itertools.zip_longest(starts, starts[1:])
    found = (
        record for start, end in sides for record in report.records(list(_lines(rows, start, end)))
    )
    grid = records.gathered(name, found)
    titles = itertools.takewhile(lambda line: not line[2], _lines(rows, starts[0], None))
    grid.above, grid.counted_by = [label for _, label, _ in titles], "column"
    grid.remarks.append(
        "The table has its properties in rows; each of its columns is read as one row."
    )
    return grid
