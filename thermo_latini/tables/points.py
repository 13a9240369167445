"""The measured points of a table, of whichever fluids it holds."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from thermo_latini.compounds.blends import checked_basis
from thermo_latini.errors import ConductivityError
from thermo_latini.tables import decimals, layout, roles, wide
from thermo_latini.tables.headers import ASIDE, PERCENT, RELATIVE, Column
from thermo_latini.tables.layout import Form
from thermo_latini.tables.roles import NAMING
from thermo_latini.tables.source import Formula, Row, Source, is_blank
from thermo_latini.tables.table import Table

_COMPONENTS = (("first cas", "first name"), ("second cas", "second name"))
_WANTED = ("T", "k", "P", "u", "x", "phase", *NAMING, *_COMPONENTS[0], *_COMPONENTS[1])
_SUMMARY = re.compile(
    r"\W*(?:grand |sub)?(?:totals?|sums?|summe|mean|average|avg|median|min|max|count|std"
    r"|st\.? ?dev|standard dev)",
    re.IGNORECASE,
)


class Point(NamedTuple):
    """One measurement in K, W/(m K) and Pa, or the `fault` that keeps its row from being one.

    `names` has an entry for each component, with every name that the file gives it. `x` is the
    first component's fraction, and `u` the standard uncertainty of k.
    """

    line: int
    names: tuple[tuple[str, ...], ...]
    T: float = 0.0
    k: float = 0.0
    P: float | None = None
    u: float | None = None
    x: float | None = None
    basis: str | None = None
    fault: str | None = None


class Points(NamedTuple):
    """A file's points, how it was read, and what in it was passed over that may matter.

    `labelled` is set if the names may be those of samples; `fraction` is the heading of x.
    """

    name: str
    points: list[Point]
    remarks: list[str]
    warnings: list[str]
    labelled: str | None = None
    fraction: str | None = None


def _lines(lines: list[int]) -> str:
    unique = list(dict.fromkeys(lines))
    return f"line{'s' * (len(unique) > 1)} {', '.join(map(str, unique[:8]))}{', ...' * (len(unique) > 8)}"


def _fraction_column(table: Table, basis: str | None) -> Column | None:
    """Return the column of fractions that suits the basis, the first component's before others."""
    columns = [c for c in table.candidates if c.role == "x" and c.sureness < ASIDE]
    if basis is not None and columns:
        suited = [column for column in columns if column.basis in (None, checked_basis(basis))]
        if not suited:
            raise ConductivityError(
                f"{table.name}: column {columns[0].heading!r} holds {columns[0].basis} fractions, "
                f"but the basis is given as {basis}."
            )
        columns = [column._replace(basis=checked_basis(basis)) for column in suited]
    return min(columns, key=lambda column: (column.second, column.sureness), default=None)


def _names(table: Table, row: Row) -> tuple[tuple[str, ...], ...]:
    if "x" not in table.columns:
        return (tuple(dict.fromkeys(filter(None, [table.fluid(row), table.text(row, "cas")]))),)
    column = table.columns["x"]
    pair = [tuple(filter(None, (table.text(row, role) for role in own))) for own in _COMPONENTS]
    if not any(pair) and column.subject:
        return (column.subject,), ()
    return tuple(pair)


def _uncertainty(table: Table, row: Row, k: float, in_cell: float | None) -> float | None:
    if in_cell or "u" not in table.columns:
        return in_cell * k if in_cell else None
    cell, unit = table.text(row, "u") or "", table.columns["u"].unit
    parts = decimals.split(cell.lstrip("± "))
    try:
        u = abs(float(parts.digits.replace(",", ".") + parts.exponent)) if parts else 0.0
    except ValueError:
        return None
    if unit in (PERCENT, RELATIVE) or cell.endswith("%"):
        return u * k * (1.0 if unit == RELATIVE and not cell.endswith("%") else 0.01) or None
    unit = unit or table.columns["k"].unit
    return u * (unit.factor if unit else 1.0) or None


def _point(table: Table, row: Row) -> Point | None:
    """Return a row's point, or None if a cell that it needs is empty."""
    names: tuple[tuple[str, ...], ...] = ((),) * (1 + ("x" in table.columns))
    try:
        names = _names(table, row)
        table.check_width(row)
        T, P, x = (table.number(row, role) for role in ("T", "P", "x"))
        k, in_cell = table.measurement(row, "k")
        if T is None or k is None or (x is None and "x" in table.columns):
            return None
        if min(T, k, 1.0 if P is None else P) <= 0 or not 0 <= (x or 0.0) <= 1:
            raise ConductivityError(
                "T (in K), k and P must be positive, and a fraction from 0 to 1."
            )
        u, basis = _uncertainty(table, row, k, in_cell), None
        if x is not None:
            column = table.columns["x"]
            x, basis = 1.0 - x if column.second and not column.subject else x, column.basis
    except ConductivityError as error:
        return Point(row[0], names, fault=str(error))
    return Point(row[0], names, T, k, P, u if u and u < 0.5 * k else None, x, basis)


def _is_text(table: Table, row: Row) -> bool:
    """Return whether a row has no number where the measurements are, as a footer has none."""
    cells = [row[1][table.columns[role].place] for role in ("T", "k")]
    numbers = [cell for cell in cells if decimals.is_number(cell)]
    is_note = len(numbers) == 1 and is_blank(cells[1]) and len(str(cells[0]).split()) > 2
    return (not numbers or is_note) and not any(isinstance(cell, Formula) for cell in cells)


def _sorted_out(table: Table) -> tuple[list[Row], dict[str, list[int]]]:
    """Return the rows of measurements, and the lines that are left out for each reason."""
    rows, left_out = [], dict[str, list[int]]()
    last = max((row[0] for row in table.rows if not _is_text(table, row)), default=0)
    for row in table.rows:
        phase = row[1][table.columns["phase"].place] if "phase" in table.columns else None
        if row[0] in table.hidden:
            reason = "hidden in the workbook"
        elif any(
            isinstance(cell, str) and _SUMMARY.match(cell) and len(cell.split()) < 4
            for cell in row[1][:2]
        ):
            reason = "a total or a mean"
        elif row[0] > last:
            reason = "text below the table"
        elif re.match(r"\s*(?:vapou?r|gas|solid|crystal|supercritical$|[vgs]$)", str(phase), re.I):
            reason = "not liquid"
        else:
            rows.append(row)
            continue
        left_out.setdefault(reason, []).append(row[0])
    return rows, left_out


def read_points(source: Source, form: Form, basis: str | None = None) -> Points:
    """Return the points of a text file or a workbook."""

    def lacking(header: Sequence[Any]) -> list[str]:
        return roles.lacking(
            header if "k" in form.columns else wide.long_header(header), ("T", "k"), form
        )

    grid = layout.locate(source, lacking, form)
    table = Table(grid if "k" in form.columns else wide.made_long(grid, form), _WANTED, form)
    if column := _fraction_column(table, basis):
        table.columns = {r: c for r, c in table.columns.items() if r not in NAMING} | {"x": column}
        # The other component's fraction, or the same on another basis, says nothing new.
        table.candidates = [
            c for c in table.candidates if c.role != "x" or c.subject or c == column
        ]
    rows, left_out = _sorted_out(table)
    found = [_point(table, row) for row in rows]
    points = [point for point in found if point]
    remarks = [*table.remarks, table.account()]
    if empty := [row[0] for row, point in zip(rows, found, strict=True) if not point]:
        remarks.append(
            f"Left out {len(empty)} row(s) with an empty cell, the first on line {empty[0]}."
        )
    if "P" in table.columns and (bare := [p.line for p in points if p.P is None and not p.fault]):
        remarks.append(f"No pressure on {_lines(bare)}: taken as 1 atm or saturation.")
    warnings = table.passed_over()
    warnings += [f"Left out {_lines(lines)}: {reason}." for reason, lines in left_out.items()]
    label = next((table.columns[r].heading for r in ("name", "sample") if r in table.columns), None)
    return Points(source.name, points, remarks, warnings, label, column.heading if column else None)
