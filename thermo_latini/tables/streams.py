"""A table of fluids and states, as the requests that `batch` answers."""

import os
import re
from collections.abc import Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from thermo_latini.errors import ConductivityError
from thermo_latini.names.resolving import takes_gravity
from thermo_latini.tables import compositions, layout, naming, phases, roles, source, thermoml
from thermo_latini.tables.form import Form
from thermo_latini.tables.grid import Grid
from thermo_latini.tables.headers import EXACT, Column
from thermo_latini.tables.mixtures import parse_fluid
from thermo_latini.tables.source import Row, is_blank
from thermo_latini.tables.table import SATURATED, Table

RESULTS = ("k_W_mK", "low_W_mK", "high_W_mK", "method", "compound", "notes", "error")
"""The columns that the `batch` command adds. Those of --k-unit follow, and then `WARNINGS`."""
WARNINGS = "warnings"
_CHOICES = ("method", "mixing", "basis", "pressure_method")
_OF_A_CUT = ("Tb", "SG", "API")
_OF_EVERY_TABLE = ("T", "P", "phase", "vapour", *_CHOICES)


class Request(NamedTuple):
    """A row: the keywords of `liquid`, which like rows share; its state; and the table's warnings."""

    liquid: dict[str, Any]
    T: Any
    P: Any
    cautions: tuple[str, ...] = ()


def _earlier_results(header: Sequence[Any]) -> range:
    """Return the places of the columns that an earlier run added, if it is one's output."""
    names = [re.sub("^(?:result_)+", "", str(cell)) for cell in header]
    for start in range(len(names)):
        end = start + len(RESULTS)
        if tuple(names[start:end]) == RESULTS:
            if [name.partition("_")[0] for name in names[end : end + 3]] == ["k", "low", "high"]:
                end += 3
            return range(start, end + 1 if names[end : end + 1] == [WARNINGS] else end)
    return range(0)


def _without(cells: Sequence[Any], places: range) -> list[Any]:
    return [*cells[: places.start], *cells[places.stop :]]


def _lacking(header: Sequence[Any], form: Form) -> list[str]:
    header = _without(header, _earlier_results(header))
    missing = roles.lacking(header, ("fluid", "T") if form.fluid is None else ("T",), form)
    return [] if missing == ["fluid"] and compositions.component_sets(header, form) else missing


class Streams:
    """A table with one row for each stream, whichever way its file gave the compositions."""

    def __init__(self, grid: Grid, form: Form) -> None:
        if missing := _lacking(grid.headings, form):
            raise layout.no_table(grid.name, grid.header, missing, form)
        self._joined: dict[int, Any] = {}
        self.table = self._by_components(grid, form) or self._by_fluid(grid, form)
        self._not_liquid = phases.not_liquid(self.table)
        if hidden := sum(line in grid.hidden for line, _ in grid.rows) if grid.hidden else 0:
            self.table.remarks.append(f"{hidden} row(s) that the workbook hides are included.")

    def _by_components(self, grid: Grid, form: Form) -> Table | None:
        """Return the table with a column for each component, if it is one."""
        sets = compositions.component_sets(grid.headings, form)
        if not sets:
            return None
        table = Table(grid, _OF_EVERY_TABLE, form, sets[0])
        # Beside a fluid, fractions that make no whole are those of its impurities.
        has_fluid = not roles.lacking(grid.headings, ["fluid"], form) or form.fluid is not None
        if has_fluid and not (len(sets[0]) > 1 and compositions.has_whole_streams(table)):
            named = naming.naming_columns(table.candidates, grid.rows, only_fluids=True)
            if named or form.fluid is not None:
                return None
        if not (sets[0][0].basis or form.basis or "basis" in table.columns):
            raise ConductivityError(
                f"{grid.name} does not say whether the fractions under {sets[0][0].heading!r} are "
                f"by mass or by mole; give {form.option('basis', 'mass')} or mole."
            )
        table.harmless |= {column.place for other in sets[1:] for column in other}
        return table

    def _by_fluid(self, grid: Grid, form: Form) -> Table:
        """Return the table whose rows name their fluids, or each one component of a stream."""
        table = Table(grid, (*_OF_EVERY_TABLE, *naming.ROLES, "x", *_OF_A_CUT), form)
        if not table.naming and form.fluid is None:
            material = next(own for own in table.candidates if own.role in naming.ROLES)
            raise ConductivityError(
                f"{grid.name}: column {material.heading!r} does not plainly name the liquid. If it "
                f"does, {form.choosing(grid.header, {'fluid': material.place})}."
            )
        table.takes_strength = True
        if "x" in table.columns:
            self._settle_fractions(table, table.columns["x"])
        if "Tb" in table.columns and table.columns.keys() & {"SG", "API"}:
            table.remarks.append(
                "A fluid that is in no database is taken as a petroleum fraction, with its row's "
                "boiling point and gravity."
            )
        return table

    def _settle_fractions(self, table: Table, column: Column) -> None:
        """Take a column of fractions as those of a stream's rows, as strengths, or not at all."""
        table.columns["x"] = column = table.in_percent_if_large(column)
        labels = (own for own in table.candidates if own.role in ("stream", "name", "sample"))
        label = next((own for own in labels if own not in table.naming), None)
        is_plain = column.plainness <= EXACT
        if is_plain and table.naming and (groups := compositions.streams_in_rows(table, label)):
            table.rows, self._joined = compositions.joined(table, groups)
            table.columns |= {"stream": label._replace(role="stream")} if label else {}
            table.remarks.append(
                "The table has a row for each component; each stream is one result."
            )
        elif column.plainness == roles.CHOSEN or (is_plain and _states_a_strength(table, column)):
            table.remarks.append(
                f"{column.heading!r} is taken as the strength of the fluid in water."
            )
        else:
            del table.columns["x"]

    def _liquid(self, row: Row) -> dict[str, Any]:
        """Return the keywords of `liquid` that a row gives."""
        table = self.table
        found: dict[str, Any] = {own: text for own in _CHOICES if (text := table.text(row, own))}
        if table.components:
            found["fluid"] = compositions.whole(compositions.fractions_of(table, row))
            return _on_basis(found, table.components[0], table.form)
        if self._joined:
            found["fluid"] = self._joined[row[0]]
            if isinstance(found["fluid"], ConductivityError):
                raise found["fluid"]
            return _on_basis(found, table.columns["x"], table.form)
        name = table.fluid(row)
        if (fluid := parse_fluid(name) if name else table.form.fluid) is not None:
            found["fluid"] = fluid
        of_a_cut = [table.columns[role] for role in _OF_A_CUT if role in table.columns]
        for column in of_a_cut if of_a_cut and takes_gravity(fluid) else ():
            if (value := table.number(row[1][column.place], column)) is not None:
                found[column.role] = value
        return _diluted(table, row, found) if "x" in table.columns and fluid else found

    def _phase_cautions(self, row: Row) -> tuple[str, ...]:
        """Return a warning if the table itself does not call the stream all liquid."""
        value = "The value is that of a liquid of the whole stream's composition."
        (fraction,) = self.table.numbers("vapour", [row])
        if isinstance(fraction, float) and fraction > 0.0:
            vapour = self.table.columns["vapour"]
            said = f"its {vapour.heading!r} is {str(row[1][vapour.place]).strip()}"
            return (f"The table calls this stream vapour: {said}. {value}",)
        column = self.table.columns.get("phase")
        if column and (label := self._not_liquid.get(row[1][column.place])):
            return (
                f"The table calls this stream {label!r}, so it may be or hold vapour or solid. {value}",
            )
        return ()

    def _described(self, row: Row) -> Request | ConductivityError:
        try:
            return Request(self._liquid(row), None, None, self._phase_cautions(row))
        except ConductivityError as error:
            return error.with_traceback(None)

    def requests(self, rows: Sequence[Row]) -> list[Request | ConductivityError]:
        """Return what each of some rows asks for, or the error that keeps it from being read."""
        table, width = self.table, len(self.table.header)
        describing = [own.place for role, own in table.columns.items() if role not in ("T", "P")]
        describing += [column.place for column in table.components]
        description = itemgetter(*describing) if describing else lambda cells: None
        seen: dict[Any, Request | ConductivityError] = {}
        found: list[Request | ConductivityError] = []
        for row, T, P in zip(rows, table.numbers("T", rows), table.numbers("P", rows), strict=True):
            cells = row[1]
            if (key := description(cells)) not in seen:
                seen[key] = self._described(row)
            like = seen[key]
            if len(cells) > width:
                found.append(table.too_wide(cells))
            elif isinstance(like, ConductivityError):
                found.append(like)
            elif isinstance(T, ConductivityError):
                found.append(T)
            elif isinstance(P, ConductivityError):
                found.append(P)
            else:
                cautions = like.cautions if P else like.cautions + self._of_no_pressure(cells)
                found.append(Request(like.liquid, T, P, cautions))
        return found

    def _of_no_pressure(self, cells: Sequence[Any]) -> tuple[str, ...]:
        """Return a warning if a row's pressure is missing, and not merely left empty."""
        column = self.table.columns.get("P")
        cell = cells[column.place] if column else None
        if is_blank(cell) or (text := str(cell).strip()).lower() in SATURATED or text[0].isdigit():
            return ()
        return (f"The pressure is {text!r}, so the value is that at 1 atm or saturation.",)


def _states_a_strength(table: Table, column: Column) -> bool:
    """Return whether a column is plainly the fluid's share in water: it has a basis and fits that."""
    if len(column.heading) < 3:  # A bare x or z is as likely a vapour fraction or a height.
        return False
    if column.basis:
        return True
    values = [own for own in table.numbers("x", table.rows) if own is not None]
    are_shares = all(isinstance(own, float) and 0.0 <= own <= 1.0 for own in values)
    return are_shares and bool(table.form.basis or "basis" in table.columns)


def _on_basis(found: dict[str, Any], column: Column, form: Form) -> dict[str, Any]:
    basis = column.basis or found.get("basis") or form.basis
    if not basis:
        raise ConductivityError(
            f"Column {column.heading!r} does not say whether it is by mass, mole or volume; give "
            f"{form.option('basis', 'mass')} or another."
        )
    return found | {"basis": basis}


def _diluted(table: Table, row: Row, found: dict[str, Any]) -> dict[str, Any]:
    """Return the keywords of a row that may have a strength in water."""
    column, fluid = table.columns["x"], found["fluid"]
    strength = table.number(row[1][column.place], column)
    if strength is None or fluid == "water":
        return found
    if not (0 <= strength <= 1 and isinstance(fluid, str)):
        raise ConductivityError(
            f"Column {column.heading!r} must hold the share of one fluid in water, from 0 to 1 or "
            "in % if its heading says so."
        )
    return _on_basis(
        found | {"fluid": {fluid: strength, "water": 1.0 - strength}}, column, table.form
    )


def read(path: str | os.PathLike[str], form: Form) -> Streams:
    """Return the streams of a file."""
    file = source.load(path)
    if thermoml.is_xml(file):
        raise ConductivityError(
            f"{file.name} is XML. ThermoML is read by fit and compare --measured."
        )
    grid = layout.locate(file, lambda header: _lacking(header, form), form)
    if earlier := _earlier_results(grid.header):
        grid.header = _without(grid.header, earlier)
        for place, (line, cells) in enumerate(grid.rows):
            grid.rows[place] = line, _without(cells, earlier)
        grid.remarks.append("The results of an earlier run are replaced.")
    return Streams(grid, form)
