"""Wide tables, with a column of values for each fluid, composition, pressure or temperature, made long."""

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
    """A column of values: the heading and the cell that say what it is of, and its unit if it has one."""

    place: int
    heading: str
    value: str
    unit: units.Unit | None


def _series(place: int, cell: Any, quantity: str) -> _Series | None:
    if not isinstance(cell, str) or len(cell) > 200:
        return None
    name, kind, unit = headers.name_and_unit(cell)
    text, unit = (
        (name.strip(), unit) if kind == quantity else (units.normalised(cell).strip(), None)
    )
    match = _CONDITION.fullmatch(text)
    if match and _is_of(quantity, match["k"], unit):
        heading = " ".join(filter(None, (match["name"], match["unit"] and f"({match['unit']})")))
        column = headers.classify(heading)
        if column and column.role in ("T", "P") and not match["name"]:
            heading = f"{column.role} {heading}"  # Above a column of k, "10 MPa" is its pressure.
        if column and column.role in ("T", "P", "x"):
            return _Series(
                place, heading, match["value"], unit or headers.name_and_unit(match["k"] or "")[2]
            )
    column = headers.classify(cell)
    if quantity != "k" or (column and (column.role != "k" or column.plainness < headers.RELATED)):
        return None
    subject = column.subject if column else text
    return (
        _Series(place, "fluid", subject, unit)
        if len(subject) > 2 and naming.is_fluid(subject)
        else None
    )


def _is_of(quantity: str, name: str | None, unit: units.Unit | None) -> bool:
    """Return whether the words before a condition, as in "Density at 15 °C", name the liquid's quantity."""
    if not name:
        return quantity == "k"
    column = headers.described(f"{name} ({unit.symbol})" if unit else name)
    is_the_liquids = column.plainness < headers.RELATED or headers.may_be_the_liquids(column)
    return column.role == quantity and is_the_liquids


def series_of(header: Sequence[Any], quantity: str) -> list[_Series]:
    """Return the columns of one quantity in a wide table's header, or none if it is no such header."""
    columns = headers.columns_of(header)
    if any(c.role == quantity and c.plainness == headers.EXACT for c in columns):
        return []
    found = [
        series for place, cell in enumerate(header) if (series := _series(place, cell, quantity))
    ]
    others = [
        column for column in columns if column.place not in {series.place for series in found}
    ]
    has_axis = any(column.role in ("T", "P", "x") for column in others)
    # Without a column of states, only their units show that "20 °C" and the like stand over k.
    is_wide = _vary_one_thing(found) and (has_axis or all(series.unit for series in found))
    return found if is_wide else []


def _vary_one_thing(found: Sequence[_Series]) -> bool:
    """Return whether some columns differ in one condition. A T or a P may come in several units."""
    conditions = {headers.described(series.heading) for series in found}
    return len(conditions) == 1 or {column.role for column in conditions} in ({"T"}, {"P"})


def long_header(header: Sequence[Any], quantity: str) -> list[Any]:
    """Return the header that a table has once it is made long."""
    found = series_of(header, quantity)
    places = {column.place for column in found}
    kept = [cell for place, cell in enumerate(header) if place not in places]
    return (
        [*kept, found[0].heading, f"{quantity} ({units.SI[quantity].symbol})"]
        if found
        else list(header)
    )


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
    guess = f"No unit is named for k, and it is taken as W/(m K). Say so with {form.unit('k', 'W/(m K)')}."
    for line, _ in grid.rows[:1]:
        grid.cautions[line] = [*grid.cautions.get(line, ()), guess]
    return units.SI["k"]


def made_long(grid: Grid, form: Form, quantity: str) -> Grid:
    """Return a wide table with one row for each value of a quantity, and any other table as it is."""
    found = series_of(grid.header, quantity)
    if not found:
        return grid
    grid = replace(grid, remarks=list(grid.remarks), cautions=dict(grid.cautions))
    unit = next((series.unit for series in found if series.unit), None)
    if unit is None and quantity == "k":
        unit = _unit(grid, found, form)
    if unit is None or (not all(s.unit for s in found) and len({s.unit for s in found}) > 2):
        raise ConductivityError(
            f"{grid.name}: a column of {quantity} has no unit; head it with one."
        )
    measured = headers.described(f"{quantity} ({units.SI[quantity].symbol})")
    measured = measured._replace(heading=f"{quantity} ({unit.symbol})", unit=unit)
    long = records.gathered(grid.name, _records(grid, found, measured))
    headings = ", ".join(repr(grid.header[series.place]) for series in found)
    grid.remarks.append(f"Read as a wide table, with {quantity} under {headings}.")
    return replace(
        grid,
        header=long.header,
        rows=long.rows,
        columns=long.columns,
        cautions=grid.cautions | long.cautions,
    )


def _records(grid: Grid, found: Sequence[_Series], measured: headers.Column) -> Iterator[Record]:
    """Yield the records of each value: its row's other cells, what its column is of, and itself."""
    places = {series.place for series in found}
    for line, cells in grid.rows:
        filled = [series for series in found if not is_blank(cells[series.place])]
        if grid.counted_by == "column" and not any(
            decimals.is_number(cells[s.place]) for s in filled
        ):
            continue  # A datasheet's column of test methods
        shared = [
            r
            for p, r in enumerate(records.of_rows(grid.header, [(line, cells)], grid.columns))
            if p not in places
        ]
        for series in filled or found[:1]:
            point = line, series.place
            column = measured._replace(unit=series.unit or measured.unit)
            yield from (record._replace(stream=point) for record in shared)
            yield Record(point, headers.described(series.heading), series.value, line, line)
            yield Record(point, column, cells[series.place], line, line)
