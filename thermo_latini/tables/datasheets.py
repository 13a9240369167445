"""A maker's datasheet: the points of k, and those of each other property that it has."""

import os
from typing import NamedTuple

import numpy as np

from thermo_latini.conditions.own_values import OwnPoints, checked_values
from thermo_latini.errors import ConductivityError, unwarned, warn
from thermo_latini.tables import headers, measurements, points, source, thermoml
from thermo_latini.tables.form import Form
from thermo_latini.tables.layout import NoTable
from thermo_latini.tables.measurements import Measurements
from thermo_latini.tables.records import Grid
from thermo_latini.tables.table import of_unused
from thermo_latini.tables.units import KINDS, OTHER_PROPERTIES, SI, Unit

HIGHEST_PRESSURE = 1e6
"""A point of another property than k counts as one at 1 atm up to this pressure, in Pa."""


class Datasheet(NamedTuple):
    """The points of k if there are any, those of the others by keyword, and how the file was read."""

    k: Measurements | None
    others: dict[str, OwnPoints]
    notes: list[str]
    T_unit: Unit


def _others_points(
    grid: Grid, form: Form, fluid: str, quantity: str
) -> tuple[OwnPoints, points.FilePoints]:
    file = points.of_grid(grid, form, quantity, of_a_pair=False)
    with unwarned():
        found = measurements.select(file, [fluid])
    is_low = ~(found.P > HIGHEST_PRESSURE)
    if not is_low.any():
        raise ConductivityError(f"all its points lie above {HIGHEST_PRESSURE / 1e5:g} bar.")
    if not is_low.all():
        file.remarks.append(f"Left out {np.sum(~is_low)} point(s) of {quantity} under pressure.")
    return checked_values({quantity: np.c_[found.T, found.k][is_low]})[quantity], file


def _account(files: list[points.FilePoints]) -> list[str]:
    """Return how the file was read. A column is unused only if no property was read from it."""
    notes = dict.fromkeys(note for file in files for note in file.remarks)
    unused = [heading for heading in files[0].unused if all(heading in f.unused for f in files)]
    return [*notes, *of_unused(unused)]


def read(path: str | os.PathLike[str], fluid: str, form: Form) -> Datasheet:
    """Return what a file holds of one fluid. A fault in k is an error, and in another a warning."""
    file = source.load(path)
    if thermoml.is_xml(file):
        found = measurements.select(thermoml.read_points(file), [fluid])
        return Datasheet(found, {}, found.notes, SI["T"])
    of_k, others, files, notes = None, {}, [], list[str]()
    try:
        grid = points.locate(file, form, ("k",))
    except NoTable as error:
        try:
            grid = points.locate(file, form, OTHER_PROPERTIES)
        except NoTable:
            raise error from None
    else:
        files.append(points.of_grid(grid, form, "k", of_a_pair=False))
        of_k = measurements.select(files[0], [fluid])
    for quantity in (q for q in OTHER_PROPERTIES if not points.lacking(grid.header, form, (q,))):
        try:
            others[quantity], read_as = _others_points(grid, form, fluid, quantity)
        except ConductivityError as error:
            text = f"The {KINDS[quantity][0]} is not used: {error}"
            has_a_unit = any(c.role == quantity and c.unit for c in headers.columns_of(grid.header))
            (warn if has_a_unit or not of_k else notes.append)(text)
        else:
            files.append(read_as)
    if not files:
        raise ConductivityError(
            f"{file.name} has no conductivity, and nothing else that can be used."
        )
    told = files[0].warnings if of_k else []
    for warning in dict.fromkeys(w for read_as in files for w in read_as.warnings if w not in told):
        warn(warning)
    return Datasheet(of_k, others, _account(files) + notes, files[0].T_unit)
