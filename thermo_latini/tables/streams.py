"""A table of fluids and states, as the requests that `batch` answers."""

import os
import re
from collections.abc import Sequence
from functools import partial
from operator import itemgetter
from typing import Any, NamedTuple

from thermo_latini.errors import ConductivityError
from thermo_latini.names.blends import added_up
from thermo_latini.names.resolving import takes_gravity
from thermo_latini.tables import compositions, layout, naming, roles, source, thermoml, unused
from thermo_latini.tables.form import Form
from thermo_latini.tables.headers import EXACT, LIQUID, Column
from thermo_latini.tables.mixtures import parse_fluid
from thermo_latini.tables.records import Grid
from thermo_latini.tables.source import Row, is_blank
from thermo_latini.tables.table import SATURATED, Table

RESULTS = ("k_W_mK", "low_W_mK", "high_W_mK", "method", "compound", "notes", "error")
"""The columns that the `batch` command adds. Then come those of --k-unit, `PROPERTIES` and `WARNINGS`."""
PROPERTIES = ("mu_Pa_s", "Cp_J_kgK", "rho_kg_m3", "Pr", "beta_1_K")
WARNINGS = "warnings"
_CHOICES = ("method", "mixing", "basis", "pressure_method")
_OF_A_CUT = ("Tb", "SG", "API")
_OF_EVERY_TABLE = ("T", "P", "phase", "vapour", "caution", *_CHOICES)


class Request(NamedTuple):
    """A row: the keywords of `liquid`, which like rows share; its state; and the table's warnings.

    `if_unknown` is the advice to add if one of its names turns out to be unknown.
    """

    liquid: dict[str, Any]
    T: Any
    P: Any
    cautions: tuple[str, ...] = ()
    if_unknown: str = ""


class _Liquid(NamedTuple):
    """The keywords of `liquid` that a row gives, whether they are of its liquid phase, and the doubts."""

    keywords: dict[str, Any]
    is_of_liquid: bool = False
    doubts: Sequence[str] = ()


def _earlier_results(header: Sequence[Any]) -> range:
    """Return the places of the columns that an earlier run added, if it is one's output."""
    names = [re.sub("^(?:result_)+", "", str(cell)) for cell in header]
    for start in range(len(names)):
        end = start + len(RESULTS)
        if tuple(names[start:end]) == RESULTS:
            if [name.partition("_")[0] for name in names[end : end + 3]] == ["k", "low", "high"]:
                end += 3
            if tuple(names[end : end + len(PROPERTIES)]) == PROPERTIES:
                end += len(PROPERTIES)
            return range(start, end + 1 if names[end : end + 1] == [WARNINGS] else end)
    return range(0)


def _without(cells: Sequence[Any], places: range) -> list[Any]:
    return [*cells[: places.start], *cells[places.stop :]]


def _lacking(header: Sequence[Any], only_plain: bool, form: Form) -> list[str]:
    header = _without(header, _earlier_results(header))
    missing = roles.lacking(
        header, ("fluid", "T") if form.fluid is None else ("T",), form, only_plain
    )
    if missing == ["fluid"] and compositions.component_columns(
        header, roles.candidates(header, form), form
    ):
        return []
    return missing


class Streams:
    """A table with one row for each stream, whichever way its file gave the compositions.

    Attributes
    ----------
    doubts : list of str
        The warnings of the whole table, which each request carries too
    """

    def __init__(self, grid: Grid, form: Form) -> None:
        if missing := _lacking(grid.header, False, form):
            raise layout.no_table(grid.name, grid.header, missing, form)
        self._members: dict[int, list[Row]] = {}
        self._amounts: Column | None = None
        self._strengths: list[Column] = []
        self.doubts: list[str] = []
        self.table = self._by_components(grid, form) or self._by_fluid(grid, form)
        self._strays = compositions.strays(self.table)
        self._of_unused = unused.warnings(self.table)
        self.doubts += [*self._of_unused, *self.table.guess_of("T")]
        if hidden := sum(line in grid.hidden for line, _ in grid.rows) if grid.hidden else 0:
            self.table.remarks.append(f"{hidden} row(s) that the workbook hides are included.")

    def _by_components(self, grid: Grid, form: Form) -> Table | None:
        """Return the table with a column for each component, if it is one."""
        found = compositions.component_columns(
            grid.header, roles.candidates(grid.header, form, grid.columns), form
        )
        if not found:
            return None
        table = Table(grid, _OF_EVERY_TABLE, form, found)
        named = naming.naming_columns(table.candidates, grid.rows, only_fluids=True)
        # Beside a fluid, fractions that make no whole are those of its impurities, and flows are
        # those of its utilities. A stream's mere name counts only against flows of water and steam.
        has_fractions = any(column.role == "x" for column in found)
        subjects = [column.subject for column in found if column.subject]
        yields = has_fractions or all(
            naming.is_water(s) or naming.is_a_utility(s) for s in subjects
        )
        is_named = form.fluid is not None or any(yields or c.role != "name" for c in named)
        is_whole = (
            has_fractions
            and sum(bool(c.subject) for c in found) > 1
            and compositions.has_whole_streams(table)
        )
        if is_named and not is_whole:
            return None
        if named and not has_fractions:
            advice = form.choosing(grid.header, {"fluid": named[0].place})
            self.doubts.append(
                f"The liquid is made up from the flows, and {named[0].heading!r} is only its label. "
                f"If that names the liquid, {advice}."
            )
        if not (found[0].basis or form.basis or "basis" in table.columns):
            raise ConductivityError(
                f"{grid.name} does not say whether the fractions under {found[0].heading!r} are "
                f"by mass or by mole; give {form.option('basis', 'mass')} or mole."
            )
        return table

    def _by_fluid(self, grid: Grid, form: Form) -> Table:
        """Return the table whose rows name their fluids, or each one component of a stream."""
        table = Table(grid, (*_OF_EVERY_TABLE, *naming.ROLES, "x", "flow", *_OF_A_CUT), form)
        if not table.naming and form.fluid is None:
            material = next(column for column in table.candidates if column.role in naming.ROLES)
            raise ConductivityError(
                f"{grid.name}: column {material.heading!r} does not plainly name the liquid. If it "
                f"does, {form.choosing(grid.header, {'fluid': material.place})}."
            )
        table.takes_strength = True
        if "x" in table.columns:
            table.columns["x"] = table.in_percent_if_large(table.columns["x"])
        self._join_components(table)
        if self._amounts is not table.columns.get("flow"):
            table.columns.pop("flow", None)
        if "x" in table.columns and not self._members:
            self._settle_strength(table, table.columns["x"])
        if "Tb" in table.columns and table.columns.keys() & {"SG", "API"}:
            table.remarks.append(
                "A fluid that is in no database is taken as a petroleum fraction, with its row's "
                "boiling point and gravity."
            )
        return table

    def _join_components(self, table: Table) -> None:
        """Give the table one row for each stream, if it has one for each component."""
        shares = (table.columns.get(role) for role in ("x", "flow"))
        amounts = next(
            (c for c in shares if c and (not c.subject or c.plainness == roles.CHOSEN)), None
        )
        if amounts is None or not table.naming:
            return
        labels = (c for c in table.candidates if c.role in ("stream", "name", "sample"))
        label = next((column for column in labels if column not in table.naming), None)
        streams, in_doubt, doubt = compositions.grouping(table, label, amounts)
        for line, _ in in_doubt:
            table.cautions.setdefault(line, []).append(doubt)
        if streams:
            self._members, self._amounts = {rows[0][0]: rows for rows in streams}, amounts
            table.rows = [compositions.as_one_row(table, rows, amounts) for rows in streams]
            table.columns |= {"stream": label._replace(role="stream")} if label else {}
            table.remarks.append(
                "The table has a row for each component; each stream is one result."
            )

    def _settle_strength(self, table: Table, column: Column) -> None:
        """Take a column of fractions as the strength of each row's fluid, or not at all."""
        if column.plainness != roles.CHOSEN and not (
            column.plainness == EXACT and _states_a_strength(table, column)
        ):
            del table.columns["x"]
            return
        # A later block of the file may give the strengths on another basis.
        self._strengths = [
            column,
            *(c for c in table.candidates if c.role == "x" and c.plainness == EXACT and c.basis),
        ]
        solvents = (c for c in table.candidates if c.role == "solvent" and c not in table.naming)
        if solvent := next(solvents, None):
            table.columns["rest"] = solvent._replace(role="rest")
        table.remarks.append(
            f"{column.heading!r} is taken as {unused.meaning_of_share(table, column)}."
        )

    def _of_components(self, row: Row, found: dict[str, Any]) -> _Liquid:
        """Return the liquid of a stream that has a row or a column for each component."""
        table = self.table
        if self._amounts:
            records = compositions.in_rows(table, self._members[row[0]], self._amounts)
        else:
            records = compositions.in_columns(row, table.components)
        unread = compositions.in_columns(row, self._strays)
        found["fluid"], column = compositions.composition(table, records, unread)
        doubts = list(compositions.doubts(found["fluid"], unread))
        return _Liquid(_on_basis(found, column, table.form), column.phase == LIQUID, doubts)

    def _liquid(self, row: Row) -> _Liquid:
        """Return what a row says of its liquid."""
        table = self.table
        found: dict[str, Any] = {role: text for role in _CHOICES if (text := table.text(row, role))}
        if table.components or self._amounts:
            return self._of_components(row, found)
        name = table.fluid(row)
        if (fluid := parse_fluid(name) if name else table.form.fluid) is not None:
            found["fluid"] = fluid
        if isinstance(fluid, dict) and table.form.aliases:
            found["fluid"] = table.form.aliased(fluid)
        of_a_cut = [table.columns[role] for role in _OF_A_CUT if role in table.columns]
        for column in of_a_cut if of_a_cut and takes_gravity(fluid) else ():
            if (value := table.number(row[1][column.place], column)) is not None:
                found[column.role] = value
        for column in self._strengths if fluid else ():
            if (share := table.number(row[1][column.place], column)) is not None:
                return self._diluted(row, found, column, share)
        return _Liquid(found)

    def _diluted(self, row: Row, found: dict[str, Any], column: Column, share: float) -> _Liquid:
        """Return the liquid of a row that has a strength."""
        table, fluid, doubts = self.table, found["fluid"], list[str]()
        if not (0 <= share <= 1 and isinstance(fluid, str)) and fluid != "water":
            raise ConductivityError(
                f"Column {column.heading!r} must hold the share of one fluid, from 0 to 1 or in % if "
                "its heading says so."
            )
        if named := naming.strengths_in(fluid):
            twice = f"Both the name and column {column.heading!r} give a strength"
            if any(abs(share - strength) < 0.005 for strength in named):
                return _Liquid(found, doubts=[f"{twice}. It is taken once, as the name has it."])
            doubts.append(f"{twice}, and they differ. {fluid} is taken to be diluted further.")
        rest = naming.solvent(table.form.alias(table.text(row, "rest") or "water"))
        parts = [(fluid, share), (rest, 1.0 - share)]
        # The heading may name another component, whose share it then is; "Glycol" is the row's own.
        if naming.is_water(column.subject):
            parts = [("water", share), (fluid, 1.0 - share)]
        elif naming.is_other_fluid(column.subject, fluid):
            parts = [(column.subject, share), (fluid, 1.0 - share)]
        if len(mixture := added_up(parts)) == 1:
            return _Liquid(found)
        return _Liquid(_on_basis(found | {"fluid": mixture}, column, table.form), doubts=doubts)

    def _phase_cautions(self, row: Row, is_of_liquid: bool) -> tuple[str, ...]:
        """Return a warning if the table itself does not call the stream all liquid."""
        table = self.table
        value = "its liquid phase" if is_of_liquid else "a liquid of the whole stream's composition"
        (fraction,), vapour = table.numbers("vapour", [row]), table.columns.get("vapour")
        written = None if vapour is None else table.text(row, "vapour")
        column = table.columns.get("phase")
        if (
            vapour
            and written
            and (fraction is None or isinstance(fraction, ConductivityError) or fraction > 0.0)
        ):
            verb = "calls this stream" if isinstance(fraction, float) else "does not rule out"
            said = f"The table {verb} vapour: its {vapour.heading!r} is {written}."
        elif column and (label := table.not_liquid.get(row[1][column.place])):
            said = f"The table calls this stream {label!r}, so it may be or hold vapour or solid."
        else:
            return ()
        return (f"{said} The value is that of {value}.",)

    def _described(self, row: Row) -> Request | ConductivityError:
        try:
            keywords, is_of_liquid, doubts = self._liquid(row)
        except ConductivityError as error:
            return error.with_traceback(None)
        fluid, handed_on = keywords.get("fluid"), self.table.text(row, "caution")
        names = [name for name in fluid if isinstance(name, str)] if isinstance(fluid, dict) else []
        unknown = [name for name in names if not naming.is_known(name)]
        cautions = (
            *self.doubts,
            *doubts,
            *self._phase_cautions(row, is_of_liquid),
            *filter(None, [handed_on]),
        )
        return Request(
            keywords, None, None, cautions, self.table.form.aliasing(unknown) if unknown else ""
        )

    def requests(self, rows: Sequence[Row]) -> list[Request | ConductivityError]:
        """Return what each of some rows asks for, or the error that keeps it from being read."""
        table, width = self.table, len(self.table.header)
        describing = [
            column.place for role, column in table.columns.items() if role not in ("T", "P")
        ]
        describing += [
            column.place for column in (*table.components, *self._strays, *self._strengths)
        ]
        description = itemgetter(*describing) if describing else lambda cells: None
        of_pressure = table.guess_of("P")
        seen: dict[Any, Request | ConductivityError] = {}
        found: list[Request | ConductivityError] = []
        for row, T, P in zip(rows, table.numbers("T", rows), table.pressures(rows), strict=True):
            line, cells = row
            if (key := line if self._members else description(cells)) not in seen:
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
                cautions = like.cautions + (of_pressure if P else self._of_no_pressure(cells))
                if line in table.cautions:
                    cautions += tuple(table.cautions[line])
                found.append(Request(like.liquid, T, P, cautions, like.if_unknown))
        return found

    def of_the_reading(self, row: Row, request: Request) -> list[str]:
        """Return a row's warnings, but for those that its unused cells and its phase give anew."""
        of_phase = (*self._phase_cautions(row, True), *self._phase_cautions(row, False))
        return [text for text in request.cautions if text not in (*self._of_unused, *of_phase)]

    def _of_no_pressure(self, cells: Sequence[Any]) -> tuple[str, ...]:
        """Return a warning if a row's pressure is missing, and not merely left empty."""
        column = self.table.columns.get("P")
        cell = cells[column.place] if column else None
        if is_blank(cell):
            return ()
        text = str(cell).strip()
        is_plain = column is not None and column.plainness <= EXACT
        if text.lower() in SATURATED or (is_plain and text[0].isdigit()):
            return ()
        return (f"The pressure is {text!r}, so the value is that at 1 atm or saturation.",)


def _states_a_strength(table: Table, column: Column) -> bool:
    """Return whether a column is plainly the fluid's share in water: it has a basis and fits that."""
    if len(column.heading) < 3:  # A bare x or z is as likely a vapour fraction or a height.
        return False
    if column.basis:
        return True
    values = [strength for strength in table.numbers("x", table.rows) if strength is not None]
    are_shares = all(isinstance(value, float) and 0.0 <= value <= 1.0 for value in values)
    return are_shares and bool(table.form.basis or "basis" in table.columns)


def _on_basis(found: dict[str, Any], column: Column, form: Form) -> dict[str, Any]:
    basis = column.basis or found.get("basis") or form.basis
    if not basis:
        raise ConductivityError(
            f"Column {column.heading!r} does not say whether it is by mass, mole or volume; give "
            f"{form.option('basis', 'mass')} or another."
        )
    return found | {"basis": basis}


def read(path: str | os.PathLike[str], form: Form) -> Streams:
    """Return the streams of a file."""
    file = source.load(path)
    if thermoml.is_xml(file):
        raise ConductivityError(
            f"{file.name} is XML. ThermoML is read by fit and compare --measured."
        )
    grid = layout.locate(file, partial(_lacking, form=form), form)
    if earlier := _earlier_results(grid.header):
        grid.header, grid.columns = _without(grid.header, earlier), {}
        for place, (line, cells) in enumerate(grid.rows):
            grid.rows[place] = line, _without(cells, earlier)
        grid.remarks.append("The results of an earlier run are replaced.")
    return Streams(grid, form)
