"""Tables whose properties are in rows, as in a simulator's stream report, turned to have them in columns."""

from collections.abc import Sequence
from typing import Any

from thermo_latini.tables import decimals, headers, naming, units
from thermo_latini.tables.grid import Grid
from thermo_latini.tables.source import Row, is_blank

MOST_PROPERTIES = 5000


def _cell(cells: Sequence[Any], place: int | None) -> Any:
    return cells[place] if place is not None and place < len(cells) else None


def _of_temperature(rows: Sequence[Row]) -> tuple[int, Sequence[Any]] | None:
    """Return the place of the column of labels, and the row of temperatures."""
    for _, cells in rows:
        start = next(place for place, cell in enumerate(cells) if not is_blank(cell))
        label = headers.classify(cells[start])
        is_named = label and label.role == "T" and label.plainness < headers.RELATED
        if is_named and any(map(decimals.is_number, cells[start + 1 :])):
            return start, cells
    return None


class _Labels:
    """Makes the heading of each row from its label, its unit, and the section that it stands in.

    Below a line such as "Mass Fractions" each label is a component's. That section ends at a row
    with a unit of its own, or once the fractions are whole and a label is no fluid.
    """

    def __init__(self) -> None:
        self._section, self._total = "", 0.0

    def start_section(self, label: str) -> None:
        """Take a label that has no values beside it."""
        column = headers.classify(label)
        is_composition = column and column.role == "x" and not column.subject
        self._section, self._total = label if is_composition else "", 0.0

    def heading(self, label: str, unit: Any, values: Sequence[Any]) -> str:
        """Return the heading of a row that has values."""
        unit = "" if is_blank(unit) else str(unit).strip(" []-")
        is_whole = abs(self._total - 1.0) < 0.005 or self._total > 99.5
        has_own_unit = unit and not headers.classify(unit) and unit != "%"
        if has_own_unit or (is_whole and not naming.is_fluid(label)):
            self._section = ""
        if self._section:
            self._total += decimals.number_or_zero(str(values[0]))
            return f"{self._section} / {label}"
        return f"{label} ({unit})" if unit and not unit.lower().startswith("unit") else label


def turned(name: str, rows: Sequence[Row]) -> Grid | None:
    """Return the table with a row for each of the file's columns, if a row holds temperatures."""
    found = _of_temperature(rows) if len(rows) <= MOST_PROPERTIES else None
    if found is None:
        return None
    start, temperatures = found
    others = range(start + 1, max(len(cells) for _, cells in rows))
    texts = ((place, _cell(temperatures, place)) for place in others)
    unit_place = next(
        (
            place
            for place, cell in texts
            if isinstance(cell, str) and not decimals.is_number(cell) and units.find_unit("T", cell)
        ),
        None,
    )
    places = [place for place in others if place != unit_place]
    labels, header, columns, above = _Labels(), list[str](), [], []
    for _, cells in rows:
        label, values = _cell(cells, start), [_cell(cells, place) for place in places]
        label = "Stream" if is_blank(label) else " ".join(str(label).split())
        if all(map(is_blank, values)):
            labels.start_section(label)
            above += [] if header else [label]
        else:
            header.append(labels.heading(label, _cell(cells, unit_place), values))
            columns.append(values)
    streams = zip(places, zip(*columns, strict=True), strict=True)
    # A report repeats its labels for each phase; the first are those of the whole stream.
    repeated = {place for place, heading in enumerate(header) if heading in header[:place]}
    return Grid(
        name,
        list(header),
        [(place + 1, cells) for place, cells in streams if not all(map(is_blank, cells))],
        above,
        remarks=["The table has its properties in rows; each of its columns is read as one row."],
        ignored=repeated,
        counted_by="column",
    )
