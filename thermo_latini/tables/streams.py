"""A table of fluids and states, as the rows that `batch` takes."""

import os
import re
from collections.abc import Sequence
from typing import Any

from thermo_latini.errors import ConductivityError
from thermo_latini.tables import cuts, layout, roles, source, thermoml
from thermo_latini.tables.headers import PLAIN
from thermo_latini.tables.layout import Form, Grid
from thermo_latini.tables.mixtures import parse_fluid
from thermo_latini.tables.source import Row
from thermo_latini.tables.table import Table

RESULTS = ("k_W_mK", "low_W_mK", "high_W_mK", "method", "compound", "notes", "error")
"""The columns that the `batch` command adds."""
_CHOICES = ("method", "mixing", "basis", "pressure_method")
_REQUIRED = ("fluid", "T")


def _earlier_results(header: Sequence[Any]) -> range:
    """Return the places of the columns that an earlier run added, if it is one's output."""
    names = [re.sub("^(?:result_)+", "", str(cell)) for cell in header]
    for start in range(len(names)):
        end = start + len(RESULTS)
        if tuple(names[start:end]) == RESULTS:
            in_a_unit = [name.partition("_")[0] for name in names[end : end + 3]] == [
                "k",
                "low",
                "high",
            ]
            return range(start, end + 3 * in_a_unit)
    return range(0)


def _without(cells: Sequence[Any], places: range) -> list[Any]:
    return [*cells[: places.start], *cells[places.stop :]]


def table_of(grid: Grid, form: Form, comments: bool = True) -> Table:
    """Return the table of a grid, which must have a fluid and a temperature."""
    if missing := roles.lacking(grid.header, _REQUIRED, form):
        raise layout.no_table(grid.name, grid.header, missing, form)
    table = Table(grid, ("T", "P", "x", *roles.NAMING, *_CHOICES), form, comments)
    strength = table.columns.get("x")
    # A bare x or z is as likely a vapour fraction or a height, and "ethanol wt%" may be an impurity.
    if (
        strength
        and "x" not in form.columns
        and (strength.sureness != PLAIN or len(strength.heading) < 3)
    ):
        del table.columns["x"]
    elif strength:
        table.remarks.append(
            f"{strength.heading!r} is taken as the strength of the fluid in water."
        )
    cuts.add_columns(table)
    if table.aside.keys() > {"Tb"}:
        table.remarks.append(
            "A fluid that is in no database is taken as a petroleum fraction, with its row's "
            "boiling point and gravity."
        )
    if hidden := sum(line in table.hidden for line, _ in table.rows):
        table.remarks.append(f"{hidden} row(s) that the workbook hides are included.")
    return table


def read(path: str | os.PathLike[str], form: Form) -> Table:
    """Return the table of a file."""
    file = source.load(path)
    if thermoml.is_xml(file):
        raise ConductivityError(
            f"{file.name} is XML. ThermoML is read by fit and compare --measured."
        )
    grid = layout.locate(
        file,
        lambda header: roles.lacking(_without(header, _earlier_results(header)), _REQUIRED, form),
        form,
    )
    if earlier := _earlier_results(grid.header):
        grid.header = _without(grid.header, earlier)
        grid.rows = [(line, _without(cells, earlier)) for line, cells in grid.rows]
        grid.remarks.append("The results of an earlier run are replaced.")
    return table_of(grid, form)


def _diluted(table: Table, row: Row, fluid: Any, basis: str | None) -> dict[str, Any]:
    """Return the fluid and the basis of a row that may have a strength in water."""
    strength, column = table.number(row, "x"), table.columns["x"]
    if strength is None:
        return {}
    if not (0 <= strength <= 1 and isinstance(fluid, str)):
        raise ConductivityError(
            f"Column {column.heading!r} must hold the share of one fluid in water, from 0 to 1 or "
            "in % if its heading says so."
        )
    if not (column.basis or basis):
        raise ConductivityError(f"Column {column.heading!r} needs a basis: mass, mole or volume.")
    fractions = {fluid: strength, "water": 1.0 - strength}
    return {"fluid": fractions, "basis": column.basis or basis} if len(fractions) == 2 else {}


def request(table: Table, row: Row, basis: str | None = None) -> dict[str, Any] | ConductivityError:
    """Return a row as the keywords of `batch`, or the error that keeps it from being read."""
    try:
        table.check_width(row)
        name = table.fluid(row)
        found = {choice: table.text(row, choice) for choice in _CHOICES if choice in table.columns}
        states = {"T": table.number(row, "T"), "P": table.number(row, "P")}
        keywords = {"fluid": name and parse_fluid(name), **states, **found}
        keywords |= cuts.constants(table, row, keywords["fluid"])
        if "x" in table.columns and name:
            keywords |= _diluted(table, row, keywords["fluid"], found.get("basis") or basis)
    except ConductivityError as error:
        return error.with_traceback(None)
    return keywords
