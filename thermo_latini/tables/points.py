"""The measured points of a table, of whichever fluids it holds."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from thermo_latini.errors import ConductivityError
from thermo_latini.names.blends import checked_basis
from thermo_latini.tables import decimals, layout, naming, phases, roles, unused, wide
from thermo_latini.tables.form import Form
from thermo_latini.tables.headers import PERCENT, RELATED, RELATIVE, Column, words_for
from thermo_latini.tables.records import Grid
from thermo_latini.tables.source import Formula, Row, Source, is_blank
from thermo_latini.tables.table import Number, Table
from thermo_latini.tables.units import KINDS, MEASURED, SI, Unit

_COMPONENTS = (("first cas", "first name"), ("second cas", "second name"))
_NAMING = (*naming.ROLES, *_COMPONENTS[0], *_COMPONENTS[1])
_WANTED = ("T", "P", "phase", *_NAMING)
_BESIDE = re.compile(r"±|\+/?-|\(")
_NO_READING = re.compile(rf"\s*(?:{words_for('no reading')})", re.IGNORECASE)
"""What a plant's historian writes in place of a value."""
_SUMMARY = re.compile(rf"\W*(?:grand |sub)?(?:{words_for('summary')})", re.IGNORECASE)

Names = tuple[tuple[str, ...], ...]


class Point(NamedTuple):
    """One measurement in SI units, or the `fault` that keeps its row from being one.

    `k` is the value of the quantity that was read, which in a datasheet may be another.
    `names` has an entry for each component, with every name that the file gives it. `x` is the
    first component's fraction, and `u` the standard uncertainty of k.
    """

    line: int
    names: Names
    T: float = 0.0
    k: float = 0.0
    P: float | None = None
    u: float | None = None
    x: float | None = None
    basis: str | None = None
    fault: str | None = None


class FilePoints(NamedTuple):
    """A file's points, how it was read, and what in it was passed over that may matter.

    `labelled` is set if the names may be those of samples; `fraction` is the heading of x.
    `incidental` is the heading of the names, if that is one such as "Coolant".
    `T_unit` is the unit in which the file gives its temperatures, and `unused` holds the headings
    of the columns that were not read.
    """

    name: str
    points: list[Point]
    remarks: list[str]
    warnings: list[str]
    labelled: str | None = None
    fraction: str | None = None
    T_unit: Unit = SI["T"]
    incidental: str | None = None
    unused: Sequence[str] = ()


def _lines(lines: Sequence[int]) -> str:
    unique = list(dict.fromkeys(lines))
    shown = ", ".join(map(str, unique[:8])) + (", ..." if len(unique) > 8 else "")
    return f"lines {shown}" if len(unique) > 1 else f"line {shown}"


def _measured(table: Table) -> str:
    """Return the quantity whose points are read."""
    return next(role for role in MEASURED if role in table.columns)


def _fraction_column(table: Table, of_a_pair: bool | None) -> Column | None:
    """Return the column of a binary's fractions that suits the basis, the first component's first.

    Where one fluid was asked for, only a heading such as w1 says that the file holds mixtures:
    "Water content" is an impurity. `of_a_pair` is None if that is for the file to say.
    """
    columns = [
        column for column in table.candidates if column.role == "x" and column.plainness < RELATED
    ]
    if not of_a_pair:
        certain = [column for column in columns if column.basis or column.plainness == roles.CHOSEN]
        columns = [column for column in certain if of_a_pair is None or not column.subject]
    if (basis := table.form.basis) is not None and columns:
        suited = [column for column in columns if column.basis in (None, checked_basis(basis))]
        # A basis that the file states wins.
        columns = [column._replace(basis=checked_basis(basis)) for column in suited] or columns
    best = min(columns, key=lambda column: (column.second, column.plainness), default=None)
    return best and table.in_percent_if_large(best)


def _names_of(table: Table, row: Row) -> Names:
    if "x" not in table.columns:
        return (tuple(dict.fromkeys(filter(None, [table.fluid(row), table.text(row, "cas")]))),)
    column = table.columns["x"]
    pair = [
        tuple(filter(None, (table.text(row, role) for role in of_component)))
        for of_component in _COMPONENTS
    ]
    if not any(pair) and column.subject:
        return (column.subject,), ()
    return tuple(pair)


def _names(table: Table, rows: Sequence[Row]) -> Iterator[Names]:
    """Yield each row's names. A name that is written once holds for the rows below it."""
    places = [column.place for role, column in table.columns.items() if role in _NAMING]
    seen: dict[tuple[Any, ...], Names] = {}
    last = None
    for row in rows:
        key = tuple([row[1][place] for place in places])
        if key not in seen:
            seen[key] = _names_of(table, row)
        last = seen[key] if last is None or any(seen[key]) else last
        yield last


def _uncertainty(table: Table, row: Row, k: float) -> float | None:
    if "k" not in table.columns:
        return None
    k_cell = row[1][table.columns["k"].place]
    if (
        isinstance(k_cell, str)
        and _BESIDE.search(k_cell)
        and (beside := table.uncertainty_in(k_cell))
    ):
        return beside * k
    if "u" not in table.columns:
        return None
    cell, unit = table.text(row, "u") or "", table.columns["u"].unit
    u = abs(decimals.number_or_zero(cell.lstrip("± ")))
    if unit in (PERCENT, RELATIVE) or cell.endswith("%"):
        return u * k * (1.0 if unit == RELATIVE and not cell.endswith("%") else 0.01) or None
    unit = unit or table.columns["k"].unit
    return u * (unit.factor if unit else 1.0) or None


def _point(table: Table, row: Row, names: Names, values: Sequence[Any]) -> Point | None:
    """Return a row's point from its T, k, P and x, or None if a cell that it needs is empty."""
    line, (T, k, P, x) = row[0], values
    if len(row[1]) > len(table.header):
        return Point(line, names, fault=str(table.too_wide(row[1])))
    for value in values:
        if isinstance(value, ConductivityError):
            return Point(line, names, fault=str(value))
    column = table.columns.get("x")
    if T is None or k is None or (column and x is None):
        return None
    if T <= 0 or k <= 0 or (P is not None and P <= 0) or (column and not 0 <= x <= 1):
        fault = f"T (in K), {_measured(table)} and P must be positive, and a fraction from 0 to 1."
        return Point(line, names, fault=fault)
    if column and column.second and not column.subject:
        x = 1.0 - x
    u = _uncertainty(table, row, k)
    return Point(line, names, T, k, P, u if u and u < 0.5 * k else None, x, column and column.basis)


def _is_text(table: Table, row: Row) -> bool:
    """Return whether a row has no number where the measurements are, as a footer has none."""
    cells = [row[1][table.columns[role].place] for role in ("T", _measured(table))]
    numbers = [cell for cell in cells if decimals.is_number(cell)]
    is_note = len(numbers) == 1 and is_blank(cells[1]) and len(str(cells[0]).split()) > 2
    return (not numbers or is_note) and not any(isinstance(cell, Formula) for cell in cells)


def _mean_line(table: Table) -> set[int]:
    """Return the last line if, whatever its language, it is the mean of numbered rows above it."""
    *above, (line, last) = table.rows
    if (
        len(above) < 2
        or decimals.is_number(last[0])
        or not all(decimals.is_number(c[0]) for _, c in above)
    ):
        return set()
    for role in ("T", _measured(table)):
        *values, mean = (
            value if isinstance(value, float) else 0.0 for value in table.numbers(role, table.rows)
        )
        if not math.isclose(sum(values) / len(values), mean, rel_tol=2e-3):
            return set()
    return {line}


def _fill_pressures(table: Table, rows: Sequence[Row], pressures: list[Number]) -> list[str]:
    """Carry each pressure down, if all are written once above empty cells; return the warning."""
    column = table.columns.get("P")
    is_empty = [is_blank(cells[column.place]) for _, cells in rows] if column else []
    if (
        not is_empty
        or is_empty[0]
        or not all(a or b for a, b in itertools.pairwise([*is_empty, False]))
    ):
        return []
    for i in itertools.compress(range(len(rows)), is_empty):
        pressures[i] = pressures[i - 1]
    return [
        "Each pressure is written once, and is taken for the rows below it too. "
        'Write "sat" where a row has none.'
    ]


def _of_unused_pressures(table: Table, rows: Sequence[Row], pressures: list[Number]) -> list[str]:
    """Return a warning if some pressures are written, but cannot be used."""
    written = zip(rows, table.numbers("P", rows), pressures, strict=True)
    lines = [line for (line, _), number, used in written if number is not None and used is None]
    return [f"The pressure on {_lines(lines)} cannot be used, and is left out."] if lines else []


def _of_guesses(table: Table, rows: Sequence[Row]) -> list[str]:
    """Return the warnings of what the file does not plainly state, or states against the user."""
    found = [guess for role in KINDS for guess in table.guess_of(role)]
    if table.naming and rows and table.fluid(rows[0]) and not table.fluid(rows[-1]):
        found.append("A row that names no fluid is taken to be of the one named above it.")
    column, basis = table.columns.get("x"), table.form.basis
    if column and basis and column.basis != checked_basis(basis):
        found.append(
            f"Column {column.heading!r} is by {column.basis}, so the basis {basis} is not used."
        )
    return found


def _sorted_out(table: Table) -> tuple[list[Row], dict[str, list[int]]]:
    """Return the rows of measurements, and the lines that are left out for each reason."""
    last = next((row[0] for row in reversed(table.rows) if not _is_text(table, row)), 0)
    numeric = [table.columns[role].place for role in KINDS if role in table.columns]
    phase = [table.columns["phase"].place] if "phase" in table.columns else []

    def lines_with(pattern: re.Pattern[str], places: Iterable[int]) -> set[int]:
        lines: set[int] = set()
        for place in places:
            texts = {cells[place] for _, cells in table.rows if isinstance(cells[place], str)}
            if found := {text for text in texts if len(text.split()) < 4 and pattern.match(text)}:
                lines.update(line for line, cells in table.rows if cells[place] in found)
        return lines

    reasons = {
        "hidden in the workbook": table.hidden,
        "a total or a mean": lines_with(_SUMMARY, range(min(2, len(table.header))))
        | _mean_line(table),
        "no reading": lines_with(_NO_READING, numeric),
        "text below the table": {line for line, _ in table.rows if line > last},
        "not liquid": lines_with(phases.OTHER_PHASE, phase),
    }
    left_out, lines = dict[str, list[int]](), {line for line, _ in table.rows}
    for reason, its_lines in reasons.items():
        if found := lines & its_lines:
            left_out[reason], lines = sorted(found), lines - found
    return [row for row in table.rows if row[0] in lines], left_out


def _of_doubtful_phases(table: Table, rows: Sequence[Row]) -> list[str]:
    """Return a warning if some of the rows that are kept are not called liquid."""
    labels, place = table.not_liquid, table.columns["phase"].place if table.not_liquid else 0
    doubtful = {line: labels[cells[place]] for line, cells in rows if cells[place] in labels}
    if not doubtful:
        return []
    called = ", ".join(map(repr, dict.fromkeys(doubtful.values())))[:200]
    return [
        f"Kept {_lines(list(doubtful))} as liquid, though the phase is {called}. "
        "Remove any row that is not all liquid."
    ]


def lacking(
    header: Sequence[Any], form: Form, quantities: Sequence[str], only_plain: bool = False
) -> list[str]:
    """Return the roles that a header lacks; nothing if it has T and any one of some quantities."""
    chosen = roles.settled(form)
    missing = [
        roles.lacking(
            header if q in chosen else wide.long_header(header, q), ("T", q), form, only_plain
        )
        for q in quantities
    ]
    return min(missing, key=len)


def locate(source: Source, form: Form, quantities: Sequence[str]) -> Grid:
    """Return the table of a text file or a workbook that has points of one of some quantities."""
    return layout.locate(
        source, lambda header, plain: lacking(header, form, quantities, plain), form
    )


def _table_of(grid: Grid, form: Form, quantity: str, of_a_pair: bool | None) -> Table:
    """Return the long table of one quantity, with its columns chosen."""
    long = grid if quantity in roles.settled(form) else wide.made_long(grid, form, quantity)
    table = Table(long, (*_WANTED, quantity, *(["u"] if quantity == "k" else [])), form)
    if long is not grid and table.columns["T"].heading not in grid.header:
        # Each value has its own temperature, so one such as a flash point is no rival.
        table.harmless |= {column.place for column in table.candidates if column.role == "T"}
    if column := _fraction_column(table, of_a_pair):
        table.columns = {r: c for r, c in table.columns.items() if r not in naming.ROLES}
        table.columns["x"] = column
        # The other component's fraction, or the same on another basis, says nothing new.
        table.harmless |= {c.place for c in table.candidates if c.role == "x" and not c.subject}
    return table


def _of_gaps(table: Table, rows: Sequence[Row], found: Sequence[Point | None]) -> Iterator[str]:
    """Yield the remarks on the rows that gave no point, and on the points with no pressure."""
    if empty := [line for (line, _), point in zip(rows, found, strict=True) if not point]:
        cell = "an empty cell" if "k" in table.columns else f"an empty cell of {_measured(table)}"
        yield f"Left out {len(empty)} row(s) with {cell}, the first on line {empty[0]}."
    bare = [point.line for point in found if point and point.P is None and not point.fault]
    if bare and "P" in table.columns:
        yield f"No pressure on {_lines(bare)}: taken as 1 atm or saturation."


def _heading(table: Table, *of_roles: str) -> str | None:
    """Return the heading of the first column that is read as one of some roles."""
    return next((c.heading for role, c in table.columns.items() if role in of_roles), None)


def of_grid(grid: Grid, form: Form, quantity: str, of_a_pair: bool | None = None) -> FilePoints:
    """Return a table's points of one quantity.

    `of_a_pair` says whether two fluids were asked for or one; None leaves that to the file.
    """
    table = _table_of(grid, form, quantity, of_a_pair)
    rows, left_out = _sorted_out(table)
    doubts = _of_doubtful_phases(table, rows)
    table.rows = rows or table.rows
    Ps = table.pressures(rows)
    doubts += _fill_pressures(table, rows, Ps) + _of_unused_pressures(table, rows, Ps)
    Ts, values, xs = (table.numbers(role, rows) for role in ("T", quantity, "x"))
    each = zip(rows, _names(table, rows), zip(Ts, values, Ps, xs, strict=True), strict=True)
    found = [_point(table, *point) for point in each]
    warnings = unused.warnings(table) + doubts + _of_guesses(table, rows)
    for line, cautions in itertools.islice(table.cautions.items(), 8):
        warnings += [f"{table.counted_by.capitalize()} {line}: {caution}" for caution in cautions]
    warnings += [f"Left out {_lines(lines)}: {reason}." for reason, lines in left_out.items()]
    return FilePoints(
        grid.name,
        [point for point in found if point],
        [*table.account(with_unused=False), *_of_gaps(table, rows, found)],
        warnings,
        labelled=_heading(table, "name", "sample"),
        fraction=_heading(table, "x"),
        T_unit=table.columns["T"].unit or SI["T"],
        incidental=_heading(table, "medium", *naming.INCIDENTAL),
        unused=table.unused_headings,
    )
