"""A user's table with its columns known, which gives each cell in K, Pa or W/(m K)."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from thermo_latini.conditions.states import HIGHEST_PRESSURE
from thermo_latini.errors import ConductivityError
from thermo_latini.tables import decimals, naming, phases, roles, units
from thermo_latini.tables.form import EXAMPLES, Form
from thermo_latini.tables.headers import EXACT, PERCENT, RELATED, Column
from thermo_latini.tables.records import Grid, InUnit
from thermo_latini.tables.source import Formula, Row, is_blank

SATURATED = ("sat", "sat.", "saturated")
"""Cells that say on purpose that there is no pressure."""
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
    "***",
    "<empty>",
    *SATURATED,
)
_SPREADSHEET_ERRORS = ("#N/A", "#REF", "#VALUE", "#DIV", "#NAME", "#NUM")
_NUMERIC = (*units.KINDS, "x", "flow", "u")
_IN_A_SECOND_UNIT = re.compile(r"\(\s*-?[\d.,]+\s*\)")
_READ_AS = {
    "u": "the uncertainty of k",
    "x": "a fraction",
    "flow": "a flow",
    "rest": "the solvent",
    "pressure_method": "the pressure method",
    "vapour": "the vapour fraction",
    **dict.fromkeys(naming.ROLES, "the fluid"),
}

Number = float | ConductivityError | None
"""A cell's value, why it has none that can be read, or None if it is empty."""


def of_unused(headings: Sequence[str]) -> list[str]:
    """Return the remark on the columns that were not read, if there are any."""
    return [f"Not used: {', '.join(map(repr, headings))}."] if headings else []


class Table:
    """The rows of a grid, with a column for each of the `wanted` roles that it has one for.

    Attributes
    ----------
    components : list of Column
        The fractions or flows of a stream's components, if the table has a column for each
    remarks : list of str
        What there is to say of how the file was read
    harmless : set of int
        The places of unused columns that are known to change nothing
    cautions : dict
        The warnings of single rows, by their numbers
    takes_strength : bool
        Whether a column that the user chooses as x is read as the fluid's share in water
    """

    def __init__(
        self, grid: Grid, wanted: Sequence[str], form: Form, components: Sequence[Column] = ()
    ) -> None:
        if form.decimal not in (None, ".", ","):
            raise ConductivityError(f'--decimal takes "." or ",", not {form.decimal!r}.')
        self.name, self.header, self.form = grid.name, grid.header, form
        self.hidden, self.above, self.counted_by = grid.hidden, grid.above, grid.counted_by
        self.candidates = roles.candidates(grid.header, form, grid.columns)
        self.components, self.cautions = list(components), grid.cautions
        self.harmless = {place for place, column in grid.columns.items() if column.phase}
        self.remarks, self.takes_strength = list(grid.remarks), False
        self.columns = roles.assign(grid, self.candidates, wanted, form)
        self.rows = grid.rows
        if form.caller != "frame":
            self.rows = [row for row in grid.rows if not self._is_comment(row[1])]
        if left_out := len(grid.rows) - len(self.rows):
            self.remarks.append(f"Left out {left_out} comment line(s), which start with #.")
        if not self.rows:
            raise ConductivityError(f"{self.name} has a header but no rows.")
        for kind in self.columns.keys() & units.KINDS.keys():
            self._settle_unit(kind)
        numeric = [column for role, column in self.columns.items() if role in _NUMERIC]
        places = [column.place for column in (*numeric, *components)]
        marks = decimals.marks_in(cells[i] for _, cells in self.rows for i in places)
        if not marks and grid.delimiter != ";":
            marks = {"."}
        self._mark = form.decimal or (marks.pop() if len(marks) == 1 else None)

    @property
    def naming(self) -> list[Column]:
        """The columns that name the fluid, the preferred first."""
        return [column for role, column in self.columns.items() if role in naming.ROLES]

    @cached_property
    def not_liquid(self) -> dict[Any, str]:
        """The cells in the column of phases that do not say liquid, each with its text."""
        column = self.columns.get("phase")
        if column is None:
            return {}
        cells = (cells[column.place] for _, cells in self.rows)
        return phases.not_liquid(column.heading, cells, column.plainness == roles.CHOSEN)

    def guess_of(self, role: str) -> tuple[str, ...]:
        """Return the warning of the rows that use a quantity's column, if no heading plainly names it."""
        column = self.columns.get(role)
        if column is None or column.plainness != RELATED:
            return ()
        advice = f"If that is right, {self.form.choosing(self.header, {role: column.place})}"
        advice += f"; if it is not, {self.form.switching_off(role)}" if role == "P" else ""
        return (
            f"No heading plainly names {role}, so {column.heading!r} is taken for it. {advice}.",
        )

    def pressures(self, rows: Sequence[Row]) -> list[Number]:
        """Return the `numbers` of P. Unless a heading says just that, one that cannot be used is None."""
        found = self.numbers("P", rows)
        if "P" not in self.columns or self.columns["P"].plainness <= EXACT:
            return found
        return [P if isinstance(P, float) and 0.0 < P <= HIGHEST_PRESSURE else None for P in found]

    def _is_comment(self, cells: Sequence[Any]) -> bool:
        """Return whether a row starts with "#" that is not part of a tag, such as "#1 cooler"."""
        first = cells[0]
        if type(first) is not str or first[:1] != "#" or first.startswith(_SPREADSHEET_ERRORS):
            return False
        hides_the_fluid = any(
            column.place == 0 and column.role == "fluid" for column in self.naming
        )
        return hides_the_fluid or not decimals.is_number(cells[self.columns["T"].place])

    def _settle_unit(self, kind: str) -> None:
        """Take a unit from the heading, the cells or the user; never guess one."""
        column, named = self.columns[kind], self.form.units.get(kind)
        given = units.unit(kind, named) if named else None
        # --k-unit is that of the output too, so a column may have another.
        if given and column.unit and given[1:] != column.unit[1:] and kind != "k":
            raise ConductivityError(
                f"{self.name}: column {column.heading!r} is given two different units."
            )
        self.columns[kind] = column._replace(unit=column.unit or given)
        if self.columns[kind].unit or column.unit_place is not None:
            return
        if kind == "P" and re.search(r"[(\[/]", column.heading):
            raise ConductivityError(
                f"{self.name}: the unit of column {column.heading!r} is not one of pressure. Name "
                "one, as in P_bar, or switch the column off with --column P=."
            )
        cells = (cells[column.place] for _, cells in self.rows)
        filled = [cell for cell in cells if not is_blank(cell)]
        if filled and not any(
            parts and parts.unit for parts in map(decimals.split, map(str, filled))
        ):
            raise ConductivityError(self._unitless(self.columns[kind]))

    def _unitless(self, column: Column) -> str:
        if column.role == "Tb":
            return f"Column {column.heading!r} has no unit; write it as Tb_K or Tb_C."
        if column.role in units.OTHER_PROPERTIES:
            return f"Column {column.heading!r} has no unit; head it with {units.KINDS[column.role][1]}."
        message = (
            f"Column {column.heading!r} has no unit, and units are never guessed. Put one in the "
            f"header, as in {EXAMPLES[column.role]}"
        )
        option = self.form.unit(column.role, units.SI[column.role].symbol)
        return (
            f"{message}."
            if self.form.caller == "frame"
            else f"{message}, or give it as in {option}."
        )

    def unused_places(self) -> list[int]:
        """Return the places of the columns that have a heading, and are not read."""
        columns = [*self.columns.values(), *self.components]
        used = {column.place for column in columns} | {column.unit_place for column in columns}
        return [
            p for p, heading in enumerate(self.header) if p not in used and not is_blank(heading)
        ]

    @property
    def unused_headings(self) -> list[str]:
        """The headings at the `unused_places`."""
        return [str(self.header[place]).strip() for place in self.unused_places()]

    def account(self, with_unused: bool = True) -> list[str]:
        """Return how the file was read: its remarks, each column's role, and the unused columns."""

        def described(column: Column) -> str:
            what = _READ_AS.get(column.role, column.role)
            what = what.replace("a ", f"a {column.basis} ") if column.basis else what
            unit = f" in {column.unit.symbol}" if column.unit and column.role != "u" else ""
            return f"{column.heading!r} as {what}{unit}"

        read = sorted((*self.columns.values(), *self.components))
        lines = [*self.remarks, f"Read {', '.join(map(described, read))}."]
        if with_unused:
            lines += of_unused(self.unused_headings)
        return lines

    def too_wide(self, cells: Sequence[Any]) -> ConductivityError:
        """Return the error of a row that has more cells than the header, which may have shifted."""
        return ConductivityError(
            f"The row has {len(cells)} cells and the header {len(self.header)}; put quotes "
            "around a name or number that holds a comma."
        )

    def _stored(self, cell: Any, column: Column) -> Any:
        if isinstance(cell, Formula):
            raise ConductivityError(
                f"Column {column.heading!r}: the formula {cell} has no stored value. Open the "
                "workbook in a spreadsheet program, and save it."
            )
        return cell

    def text(self, row: Row, role: str) -> str | None:
        """Return a cell's text, or None if it is empty or the table has no such column."""
        column = self.columns.get(role)
        if column is None or is_blank(cell := row[1][column.place]):
            return None
        return " ".join(str(self._stored(cell, column)).split())

    def fluid(self, row: Row) -> str | None:
        """Return what names the row's fluid."""
        for column in self.naming:
            if text := self.text(row, column.role):
                bare_smiles = column.role == "smiles" and text[:7].upper() != "SMILES="
                return f"SMILES={text}" if bare_smiles else self.form.alias(text)
        return None

    def numbers(self, role: str, rows: Sequence[Row]) -> list[Number]:
        """Return a column's values in K, Pa or W/(m K), or as fractions. Each text is read once."""
        column = self.columns.get(role)
        if column is None:
            return [None] * len(rows)
        cells = [cells[column.place] for _, cells in rows]
        if column.unit_place is not None:
            pairs = zip(cells, (cells[column.unit_place] for _, cells in rows), strict=True)
            cells = [
                f"{number} {unit}" if unit and decimals.is_number(number) else number
                for number, unit in pairs
            ]
        read: dict[Any, Number] = {}
        for cell in set(cells):
            try:
                read[cell] = self.number(cell, column)
            except ConductivityError as error:
                read[cell] = error.with_traceback(None)
        return list(map(read.__getitem__, cells))

    def number(self, cell: Any, column: Column) -> float | None:
        """Return one cell's value in K, Pa or W/(m K), or as a fraction; None if it has none."""
        unit = column.unit
        if unit and type(cell) is str and self._mark == "." and decimals.PLAIN.fullmatch(cell):
            return unit.to_si(float(cell))
        is_missing = column.role != "T" and str(cell).strip().lower() in _NO_VALUE
        if is_blank(self._stored(cell, column)) or is_missing:
            return None
        try:
            value, unit = self._parsed(cell, column)
        except ConductivityError as error:
            reason = str(error).rstrip(".")
            raise ConductivityError(f"Column {column.heading!r}: {reason}.") from None
        if unit is None and column.role in (*units.KINDS, "Tb"):
            raise ConductivityError(self._unitless(column))
        return unit.to_si(value) if unit else value

    def uncertainty_in(self, cell: Any) -> float | None:
        """Return the relative uncertainty that is written beside a value that can be read."""
        parts = decimals.split(cell) if isinstance(cell, str) else None
        if parts is None or not parts.uncertainty:
            return None
        return decimals.relative_uncertainty(parts, self._value(parts))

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
        sure = self.form.decimal is not None
        return decimals.number(parts.digits, parts.exponent, self._mark, sure)

    def _parsed(self, cell: Any, column: Column) -> tuple[float, units.Unit | None]:
        if isinstance(cell, InUnit):
            return self._parsed(cell.number, column._replace(unit=cell.unit))
        if type(cell) in (int, float) and abs(cell) < 1e300:
            return float(cell), column.unit
        parts = decimals.split(cell) if isinstance(cell, str) else None
        if parts is None:
            raise ConductivityError(decimals.unreadable(cell))
        value, kind = self._value(parts), "T" if column.role == "Tb" else column.role
        if not parts.unit or _IN_A_SECOND_UNIT.fullmatch(parts.unit):
            return value, column.unit
        if kind in units.KINDS:
            return value, units.unit(kind, parts.unit)
        if parts.unit == "%" and kind in ("x", "vapour"):
            return value, PERCENT
        if kind == "flow" and (flow := units.find_flow(parts.unit)) and flow[1] == column.basis:
            return value, flow[2]
        raise ConductivityError(f"{cell!r} is not a plain number")

    def in_percent_if_large(self, column: Column) -> Column:
        """Return a column of fractions that the user chose, as percentages if any is above 1."""
        cells = {cells[column.place] for _, cells in self.rows}
        values = (number for number in map(self.as_number, cells) if type(number) in (int, float))
        if column.unit or column.plainness != roles.CHOSEN or max(values, default=0.0) <= 1.0:
            return column
        return column._replace(unit=PERCENT)
