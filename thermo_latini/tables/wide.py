"""Wide tables, with a column of k for each fluid, composition, pressure or temperature, made long."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from thermo_latini.errors import ConductivityError
from thermo_latini.tables import decimals, headers, naming, records, units
from thermo_latini.tables.form import Form
from thermo_latini.tables.records import Grid, Record
from thermo_latini.tables.source import is_blank

_CONDITION = re.compile(
    r"(?:(?P<k>.*?)\s*(?:\bat\b|@)\s*)?(?:(?P<name>[^=]+?)\s*=\s*)?(?P<value>-?\d+(?:[.,]\d+)?)\s*(?P<unit>[^=]*)"
)


class _Series(NamedTuple):
    """A column of k: the heading and the cell that say what it is of, and its unit if it has one."""

    place: int
    heading: str
    value: str
    unit: units.Unit | None


def _series(place: int, cell: Any) -> _Series | None:
    if not isinstance(cell, str) or len(cell) > 200:
        return None
    name, kind, unit = headers.name_and_unit(cell)
    text, unit = (name.strip(), unit) if kind == "k" else (units.normalised(cell).strip(), None)
    match = _CONDITION.fullmatch(text)
    if match and (not match["k"] or headers.described(match["k"]).role == "k"):
        heading = " ".join(filter(None, (match["name"], match["unit"] and f"({match['unit']})")))
        column = headers.classify(heading)
        if column and column.role in ("T", "P") and not match["name"]:
            heading = f"{column.role} {heading}"  # Above a column of k, "10 MPa" is its pressure.
        if column and column.role in ("T", "P", "x"):
            return _Series(
                place, heading, match["value"], unit or headers.name_and_unit(match["k"] or "")[2]
            )
    column = headers.classify(cell)
    if column and (column.role != "k" or column.plainness < headers.RELATED):
        return None
    subject = column.subject if column else text
    return (
        _Series(place, "fluid", subject, unit)
        if len(subject) > 2 and naming.is_fluid(subject)
        else None
    )


def series_of(header: Sequence[Any]) -> list[_Series]:
    """Return the columns of k of a wide table's header, or none if it is no such header."""
    columns = headers.columns_of(header)
    if any(c.role == "k" and c.plainness == headers.EXACT for c in columns):
        return []
    found = [series for place, cell in enumerate(header) if (series := _series(place, cell))]
    others = [
        column for column in columns if column.place not in {series.place for series in found}
    ]
    has_axis = any(column.role in ("T", "P", "x") for column in others)
    # Without a column of states, only their units show that "20 °C" and the like stand over k.
    is_wide = len({series.heading for series in found}) == 1 and (
        has_axis or all(s.unit for s in found)
    )
    return found if is_wide else []


def long_header(header: Sequence[Any]) -> list[Any]:
    """Return the header that a table has once it is made long."""
    found = series_of(header)
    places = {column.place for column in found}
    kept = [cell for place, cell in enumerate(header) if place not in places]
    return [*kept, found[0].heading, "k"] if found else list(header)


def _unit(grid: Grid, found: Sequence[_Series], form: Form) -> units.Unit:
    """Return the unit of the columns that have none: the user's, the title's, or the only one that fits."""
    if named := form.units.get("k"):
        return units.unit("k", named)
    for text in grid.above:
        _, kind, unit = headers.name_and_unit(text[-200:])
        if kind == "k" and unit:
            return unit
    cells = (str(row[column.place]) for _, row in grid.rows for column in found)
    if not all(re.match(r"0?[.,]", cell.strip()) for cell in cells if decimals.is_number(cell)):
        raise ConductivityError(
            f"{grid.name} names no unit for its conductivities; give it as in "
            f"{form.unit('k', 'mW/(m K)')}."
        )
    grid.remarks.append(
        "No unit is named for k, and its values are taken as W/(m K); see --k-unit."
    )
    return units.SI["k"]


def made_long(grid: Grid, form: Form) -> Grid:
    """Return a wide table with one row for each value of k, and any other table as it is."""
    found = series_of(grid.header)
    if not found:
        return grid
    stated = {column.unit for column in found} - {None}
    if len(stated) > 1:
        raise ConductivityError(f"{grid.name}: its columns of k have different units.")
    unit = stated.pop() if stated else _unit(grid, found, form)
    assert unit
    long = records.gathered(
        grid.name, _records(grid, found, headers.described(f"k ({unit.symbol})"))
    )
    headings = ", ".join(repr(grid.header[series.place]) for series in found)
    grid.remarks.append(f"Read as a wide table, with k under {headings}.")
    return replace(
        grid, header=long.header, rows=long.rows, phases={}, cautions=grid.cautions | long.cautions
    )


def _records(grid: Grid, found: Sequence[_Series], k: headers.Column) -> Iterator[Record]:
    """Yield the records of each value of k: its row's other cells, what its column is of, and itself."""
    places, condition = {series.place for series in found}, headers.described(found[0].heading)
    for line, cells in grid.rows:
        shared = [
            r
            for p, r in enumerate(records.of_rows(grid.header, [(line, cells)]))
            if p not in places
        ]
        for series in [series for series in found if not is_blank(cells[series.place])] or found[
            :1
        ]:
            point = line, series.place
            yield from (record._replace(stream=point) for record in shared)
            yield Record(point, condition, series.value, line, line)
            yield Record(point, k, cells[series.place], line, line)
