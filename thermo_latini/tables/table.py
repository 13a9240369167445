"""The one reader of users' tables: it finds the header, and gives each cell in K, Pa or W/(m K)."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.tables import decimals, sheets, units
from thermo_latini.tables.headers import Column, columns_of
from thermo_latini.tables.sheets import Reading, Row

NAMING = ("fluid", "cas", "smiles", "inchi", "name")
"""The columns that can name a row's fluid; the first that is filled is used."""
_NUMERIC = ("T", "P", "k", "mole fraction", "mass fraction", "fraction")
_EXAMPLES = {
    "T": "T_K or Temperature (°C)",
    "P": "P_bar",
    "k": "k_W_mK or λ [mW/(m K)]",
    "fluid": "fluid",
}
_HEADER_DEPTH = 100


@dataclass(frozen=True)
class Form:
    """What the user has said of a file, for when the file does not say it."""

    units: dict[str, str | None] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None


def _blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _trimmed(cells: Sequence[Any]) -> list[Any]:
    """Return a row without the empty cells at its end."""
    kept = list(cells)
    while kept and _blank(kept[-1]):
        kept.pop()
    return kept


class Table:
    """A user's table, with columns for each of `required`, and perhaps for `optional` ones."""

    def __init__(
        self, path: Path, required: Sequence[str], optional: Sequence[str], form: Form
    ) -> None:
        if form.decimal not in (None, ".", ","):
            raise ConductivityError(f'--decimal takes "." or ",", not {form.decimal!r}.')
        self.path, self._form = path, form
        reading, self.header, found = _locate(path, required, form)
        self.remarks = [
            f"{path} is not UTF-8; read as {reading.code_page} (see --encoding)."
        ] * bool(reading.code_page)
        self.columns = {
            role: _single(path, role, found) for role in (*required, *optional) if role in found
        }
        if "P" in optional and "P" not in found and "doubtful P" in found:
            raise ConductivityError(
                f"{path}: the unit of column {found['doubtful P'][0].heading!r} is not one of "
                "pressure. Name one, as in P_bar, or rename the column."
            )
        self.rows = self._body(reading)
        self._settle_units()
        numeric = [column.place for role, column in self.columns.items() if role in _NUMERIC]
        marks = decimals.marks_in(cells[i] for _, cells in self.rows for i in numeric)
        if not marks and reading.delimiter != ";":
            marks = {"."}
        self._mark = form.decimal or (marks.pop() if len(marks) == 1 else None)

    def _body(self, reading: Reading) -> list[Row]:
        rows: list[Row] = []
        width = len(self.header)
        for line, cells in reading.rows:
            cells = _trimmed(cells)
            comment = bool(cells) and str(cells[0]).startswith("# ")
            if cells and not comment and cells != self.header:
                rows.append((line, cells + [None] * (width - len(cells))))
            if len(rows) > sheets.MAX_ROWS:
                raise sheets.too_many_rows(self.path)
        return rows

    def _settle_units(self) -> None:
        """Take each unit from the heading, a row of units below it, or the user; never guess one."""
        measured = {
            kind: column for kind, column in self.columns.items() if kind in ("T", "P", "k")
        }
        below: dict[str, Any] = {}
        if self.rows and units.find_unit("T", str(self.rows[0][1][measured["T"].place])):
            cells = self.rows.pop(0)[1]
            below = {kind: cells[column.place] for kind, column in measured.items()}
            self.header = [
                h if _blank(c) else f"{h} {c}" for h, c in zip(self.header, cells, strict=False)
            ]
        if not self.rows:
            raise ConductivityError(f"{self.path} has a header but no rows.")
        for kind, column in measured.items():
            named = (below.get(kind), self._form.units.get(kind))
            stated = {column.unit, *(units.unit(kind, str(name)) for name in named if name)} - {
                None
            }
            if len(stated) > 1:
                raise ConductivityError(
                    f"{self.path}: column {column.heading!r} is given two different units."
                )
            if not stated:
                filled = (
                    cells[column.place] for _, cells in self.rows if not _blank(cells[column.place])
                )
                parts = [decimals.split(str(cell)) for cell in filled]
                if parts and not any(part and part[2] for part in parts):
                    raise ConductivityError(self._unitless(kind))
            self.columns[kind] = column._replace(unit=stated.pop() if stated else None)

    def _unitless(self, kind: str) -> str:
        return (
            f"Column {self.columns[kind].heading!r} has no unit, and units are never guessed. "
            f"Put one in the header, as in {_EXAMPLES[kind]}, or give --{kind}-unit."
        )

    def check_width(self, row: Row) -> None:
        """Raise if a row has more cells than the header, as its cells may then have shifted."""
        if len(row[1]) > len(self.header):
            raise ConductivityError(
                f"The row has {len(row[1])} cells and the header {len(self.header)}; put quotes "
                "around a name or number that holds a comma."
            )

    def text(self, row: Row, role: str) -> str | None:
        """Return a cell's text, or None if it is empty or the table has no such column."""
        cell = row[1][self.columns[role].place] if role in self.columns else None
        return None if _blank(cell) else " ".join(str(cell).split())

    def fluid(self, row: Row) -> str | None:
        """Return what names the row's fluid."""
        for role in NAMING:
            if role in self.columns and (text := self.text(row, role)):
                return (
                    f"SMILES={text}" if role == "smiles" and text[:7].upper() != "SMILES=" else text
                )
        return None

    def number(self, row: Row, role: str) -> float | None:
        """Return a cell's value in K, Pa or W/(m K), or None if it is empty."""
        column = self.columns.get(role)
        if column is None or _blank(cell := row[1][column.place]):
            return None
        unit = column.unit
        try:
            if type(cell) in (int, float):
                value = float(cell)
            elif isinstance(cell, str) and (parts := decimals.split(cell)):
                value = decimals.number(*parts[:2], self._mark, self._form.decimal is not None)
                if parts[2] and role not in _EXAMPLES:
                    raise ConductivityError(f"{cell!r} is not a plain number")
                unit = units.unit(role, parts[2]) if parts[2] else unit
            elif role == "P" and str(cell).strip().lower() in ("na", "n/a", "nan", "-", "sat"):
                return None
            else:
                raise ConductivityError(f"{str(cell)!r} is not a number")
        except ConductivityError as error:
            raise ConductivityError(
                f"Column {column.heading!r}: {str(error).rstrip('.')}."
            ) from None
        if unit is None and role in _EXAMPLES:
            raise ConductivityError(self._unitless(role))
        return round(unit.to_si(value), 10) if unit else value


def _single(path: Path, role: str, found: dict[str, list[Column]]) -> Column:
    if len(found[role]) > 1:
        first, second = (column.heading for column in found[role][:2])
        raise ConductivityError(
            f"{path}: columns {first!r} and {second!r} both hold {role}; rename one."
        )
    return found[role][0]


def _locate(
    path: Path, required: Sequence[str], form: Form
) -> tuple[Reading, list[Any], dict[str, list[Column]]]:
    """Return the reading under which some row heads the required columns, with that row."""
    candidates, nearest = [], (0, list[Any](), list(required))
    for reading in sheets.readings(path, form.encoding):
        if form.sheet and reading.sheet and reading.sheet != form.sheet:
            continue
        for _, cells in itertools.islice(reading.rows, _HEADER_DEPTH):
            found = columns_of(cells)
            roles = {*found, *(["fluid"] if found.keys() & NAMING else [])}
            header = _trimmed(cells)
            if not (missing := [role for role in required if role not in roles]):
                candidates.append((reading, header, found))
                break
            if len(found) > nearest[0]:
                nearest = len(found), header, missing
        if candidates and not reading.sheet:
            break
    if len(candidates) > 1:
        names = ", ".join(repr(reading.sheet) for reading, _, _ in candidates)
        raise ConductivityError(
            f"{path} has tables on the sheets {names}; choose one with --sheet."
        )
    if not candidates:
        wanted = "; ".join(f"{role}, such as {_EXAMPLES[role]}" for role in nearest[2])
        seen = f" Its headings are: {', '.join(map(str, nearest[1]))[:200]}." if nearest[1] else ""
        where = f"{path} (sheet {form.sheet!r})" if form.sheet else path
        raise ConductivityError(f"{where} has no column, with a known unit, for {wanted}.{seen}")
    return candidates[0]
