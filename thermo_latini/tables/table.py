"""A user's table with its columns known, which gives each cell in K, Pa or W/(m K)."""

import re
from collections.abc import Sequence
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.tables import decimals, roles, units
from thermo_latini.tables.headers import PERCENT, Column
from thermo_latini.tables.layout import EXAMPLES, Form, Grid
from thermo_latini.tables.roles import NAMING
from thermo_latini.tables.source import Formula, Row, is_blank

_NUMERIC = ("T", "P", "k", "x", "u")
_NO_VALUE = (
    "na",
    "n/a",
    "n.a.",
    "nan",
    "none",
    "null",
    "-",
    "--",
    "–",
    "—",
    "sat",
    "sat.",
    "saturated",
)
_READ_AS = {
    **{"u": "the uncertainty of k", "x": "a fraction", "pressure_method": "the pressure method"},
    **dict.fromkeys(NAMING, "the fluid"),
}
_STATED_PRESSURE = re.compile(
    rf"({units.NUMBER})\s*([kMG]?Pa|barg?|psi[ag]?|atm)\b|\b([kMG]?Pa|barg?|psi[ag]?|atm)\W+({units.NUMBER})"
)


class Table:
    """The rows of a grid, with a column for each of the `wanted` roles that it has one for.

    Attributes
    ----------
    remarks : list of str
        What there is to say of how the file was read
    aside : dict
        Further columns by role, which only some rows use
    """

    def __init__(
        self, grid: Grid, wanted: Sequence[str], form: Form, comments: bool = True
    ) -> None:
        if form.decimal not in (None, ".", ","):
            raise ConductivityError(f'--decimal takes "." or ",", not {form.decimal!r}.')
        self.name, self.header, self.hidden, self._form = grid.name, grid.header, grid.hidden, form
        self.candidates = roles.candidates(grid.header, form)
        self.columns = roles.assign(self.name, self.candidates, wanted)
        self.aside: dict[str, Column] = {}
        self.remarks, self._wanted = list(grid.remarks), wanted
        self.rows = [row for row in grid.rows if not (comments and self._is_comment(row))]
        if left_out := len(grid.rows) - len(self.rows):
            self.remarks.append(f"Left out {left_out} comment line(s), which start with #.")
        if not self.rows:
            raise ConductivityError(f"{self.name} has a header but no rows.")
        for kind in self.columns.keys() & units.KINDS.keys():
            self._settle_unit(kind)
        numeric = [column.place for role, column in self.columns.items() if role in _NUMERIC]
        marks = decimals.marks_in(cells[i] for _, cells in self.rows for i in numeric)
        if not marks and grid.delimiter != ";":
            marks = {"."}
        self._mark = form.decimal or (marks.pop() if len(marks) == 1 else None)
        self._above = grid.above

    def _is_comment(self, row: Row) -> bool:
        """Return whether a row starts with "#" and has no temperature, as one with a tag does."""
        first = row[1][0]
        if not (isinstance(first, str) and first.startswith("#")):
            return False
        if first.startswith(("#N/A", "#REF", "#VALUE", "#DIV", "#NAME", "#NUM")):
            return False
        return not decimals.is_number(row[1][self.columns["T"].place])

    def _settle_unit(self, kind: str) -> None:
        """Take a unit from the heading, the cells or the user; never guess one."""
        column, named = self.columns[kind], self._form.units.get(kind)
        given = units.unit(kind, named) if named else None
        # --k-unit is that of the output too, so a column may have another.
        if given and column.unit and given[1:] != column.unit[1:] and kind != "k":
            raise ConductivityError(
                f"{self.name}: column {column.heading!r} is given two different units."
            )
        if kind == "P" and not (column.unit or given) and re.search(r"[(\[/]", column.heading):
            raise ConductivityError(
                f"{self.name}: the unit of column {column.heading!r} is not one of pressure. Name "
                "one, as in P_bar, or rename the column."
            )
        self.columns[kind] = column._replace(unit=column.unit or given)
        if not self.columns[kind].unit:
            filled = (cells[column.place] for _, cells in self.rows)
            parts = [decimals.split(str(cell)) for cell in filled if not is_blank(cell)]
            if parts and not any(part and part.unit for part in parts):
                raise ConductivityError(self._unitless(kind))

    def _unitless(self, kind: str) -> str:
        return (
            f"Column {self.columns[kind].heading!r} has no unit, and units are never guessed. "
            f"Put one in the header, as in {EXAMPLES[kind]}, or give --{kind}-unit."
        )

    def account(self) -> str:
        """Return which columns are read as what."""

        def described(role: str, column: Column) -> str:
            what = f"a {column.basis} fraction" if column.basis else _READ_AS.get(role, role)
            unit = f" in {column.unit.symbol}" if column.unit and role != "u" else ""
            return f"{column.heading!r} as {what}{unit}"

        read = sorted(self.columns.items(), key=lambda item: item[1].place)
        return f"Read {', '.join(described(*item) for item in read)}."

    def passed_over(self) -> list[str]:
        """Return a warning for each column, and each line above the header, that may matter."""
        aside = {column.place for column in self.aside.values()} if len(self.aside) > 1 else set()
        others = [column for column in self.candidates if column.place not in aside]
        warnings = roles.unused(others, self.columns, self._wanted)
        for text in self._above if "P" not in self.columns else ():
            for found in _STATED_PRESSURE.finditer(text):
                unit = units.unit("P", found[2] or found[3])
                if unit.to_si(float(found[1] or found[4])) > 5e5:
                    warnings.append(
                        f"The pressure above the header, in {text[:80]!r}, is not used; give it a column."
                    )
        return warnings

    def check_width(self, row: Row) -> None:
        """Raise if a row has more cells than the header, as its cells may then have shifted."""
        if len(row[1]) > len(self.header):
            raise ConductivityError(
                f"The row has {len(row[1])} cells and the header {len(self.header)}; put quotes "
                "around a name or number that holds a comma."
            )

    def cell(self, row: Row, role: str) -> Any:
        """Return a cell as it is, or None if it is empty or the table has no such column."""
        column = self.columns.get(role) or self.aside.get(role)
        if column is None or is_blank(cell := row[1][column.place]):
            return None
        if isinstance(cell, Formula):
            raise ConductivityError(
                f"Column {column.heading!r}: the formula {cell} has no stored value. Open the "
                "workbook in a spreadsheet program, and save it."
            )
        return cell

    def text(self, row: Row, role: str) -> str | None:
        """Return a cell's text, or None."""
        cell = self.cell(row, role)
        return None if cell is None else " ".join(str(cell).split())

    def fluid(self, row: Row) -> str | None:
        """Return what names the row's fluid."""
        for role in NAMING:
            if role in self.columns and (text := self.text(row, role)):
                bare_smiles = role == "smiles" and text[:7].upper() != "SMILES="
                return f"SMILES={text}" if bare_smiles else text
        return None

    def number(self, row: Row, role: str) -> float | None:
        """Return a cell's value in K, Pa or W/(m K), or as a fraction; None if it has none."""
        return self.measurement(row, role)[0]

    def measurement(self, row: Row, role: str) -> tuple[float | None, float | None]:
        """Return a cell's value, and the relative uncertainty that is written beside it."""
        cell = self.cell(row, role)
        if cell is None or (role != "T" and str(cell).strip().lower() in _NO_VALUE):
            return None, None
        column = self.columns.get(role) or self.aside[role]
        try:
            value, unit, uncertainty = self._parsed(cell, column)
        except ConductivityError as error:
            raise ConductivityError(
                f"Column {column.heading!r}: {str(error).rstrip('.')}."
            ) from None
        if unit is None and role in units.KINDS:
            raise ConductivityError(self._unitless(role))
        return unit.to_si(value) if unit else value, uncertainty

    def as_number(self, cell: Any) -> Any:
        """Return a cell as a number if it holds nothing but one, and else as it is."""
        parts = decimals.split(cell) if isinstance(cell, str) else None
        if parts is None or parts.unit or parts.uncertainty:
            return cell
        try:
            return self._value(parts)
        except ConductivityError:
            return cell

    def _value(self, parts: decimals.Parts) -> float:
        sure = self._form.decimal is not None
        return decimals.number(parts.digits, parts.exponent, self._mark, sure)

    def _parsed(self, cell: Any, column: Column) -> tuple[float, units.Unit | None, float | None]:
        if type(cell) in (int, float) and abs(cell) < 1e300:
            return float(cell), column.unit, None
        parts = decimals.split(cell) if isinstance(cell, str) else None
        if parts is None:
            raise ConductivityError(f"{str(cell)[:60]!r} is not a number")
        value, unit = self._value(parts), column.unit
        if parts.unit and column.role in units.KINDS:
            unit = units.unit(column.role, parts.unit)
        elif parts.unit == "%" and (column.role == "x" or unit == PERCENT):
            unit = PERCENT
        elif parts.unit:
            raise ConductivityError(f"{cell!r} is not a plain number")
        return (
            value,
            unit,
            decimals.relative_uncertainty(parts, value) if parts.uncertainty else None,
        )
