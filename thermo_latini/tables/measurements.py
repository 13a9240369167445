"""One fluid's measured points, from a user's table."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from thermo_latini.compounds.blends import blend, checked_basis
from thermo_latini.compounds.compound import resolve
from thermo_latini.errors import ConductivityError
from thermo_latini.tables.sheets import Row
from thermo_latini.tables.table import NAMING, Form, Table

_FRACTIONS = {"mole fraction": "mole", "mass fraction": "mass", "fraction": None}
_COMPONENTS = (("first cas", "first name"), ("second cas", "second name"))


class Measurements(NamedTuple):
    """Points in K, W/(m K) and Pa (NaN for none); `x` is the first component's fraction."""

    T: np.ndarray
    k: np.ndarray
    P: np.ndarray
    x: np.ndarray | None
    basis: str | None
    remarks: list[str]


@cache
def _key(name: str) -> str | None:
    recipe = blend(name)
    return recipe.designation if recipe else resolve(name).key


def _same(name: str | None, fluid: str) -> bool:
    try:
        return name is not None and _key(name) == _key(fluid)
    except ConductivityError:
        return False


def _pure_rows(table: Table, fluid: str) -> list[Row]:
    """Return the rows of one fluid. Labels that name no compound, such as samples', are ignored."""
    names = {table.fluid(row) for row in table.rows} - {None}
    if any(_same(name, fluid) for name in names):
        if len(names) > 1 and any(table.fluid(row) is None for row in table.rows):
            raise ConductivityError(f"{table.path} holds several fluids, and some rows name none.")
        return [
            row for row in table.rows if table.fluid(row) is None or _same(table.fluid(row), fluid)
        ]
    if others := sorted(str(name) for name in names if _same(name, str(name))):
        raise ConductivityError(
            f"{table.path} has no rows of {fluid}; it has {', '.join(others[:8])}."
        )
    return table.rows


def _order(table: Table, row: Row, fluids: Sequence[str]) -> int:
    """Return 1 if a row has the components in this order or names none, -1 if reversed, else 0."""
    names = [table.text(row, cas) or table.text(row, name) for cas, name in _COMPONENTS]
    for direction in (1, -1):
        if all(n is None or _same(n, f) for n, f in zip(names, fluids[::direction], strict=True)):
            return direction
    return 0


def _fraction_column(table: Table, basis: str | None) -> tuple[str, str]:
    roles = [role for role in _FRACTIONS if role in table.columns]
    if basis is not None:
        roles = [role for role in roles if _FRACTIONS[role] in (None, checked_basis(basis))]
    if not roles:
        wanted = {"mole": "x1", "mass": "w1"}.get(str(basis), "x1 (mole) or w1 (mass)")
        raise ConductivityError(
            f"{table.path} has no column {wanted} for the first component's fraction."
        )
    return roles[0], checked_basis(_FRACTIONS[roles[0]] or basis)


def read(path: Path, fluids: Sequence[str], form: Form, basis: str | None = None) -> Measurements:
    """Return the points of one fluid, or of a binary's two; a file may hold others as well."""
    optional = ("P", *NAMING, *_FRACTIONS, *_COMPONENTS[0], *_COMPONENTS[1])
    table = Table(path, ("T", "k"), optional, form)
    for fluid in fluids:
        _key(fluid)
    role = None
    if len(fluids) == 2:
        role, basis = _fraction_column(table, basis)
        rows = [row for row in table.rows if _order(table, row, fluids)]
    elif mixed := table.columns.keys() & _FRACTIONS.keys():
        heading = table.columns[mixed.pop()].heading
        raise ConductivityError(
            f"{path} holds mixtures (column {heading!r}); "
            "fit them with --fluid twice, once for each component."
        )
    else:
        rows = _pure_rows(table, fluids[0]) if fluids else table.rows
    points, skipped = [], []
    for row in rows:
        try:
            table.check_width(row)
            T, k, P = (table.number(row, kind) for kind in ("T", "k", "P"))
            x = table.number(row, role) if role else 0.0
            if T is None or k is None or x is None:
                skipped.append(row[0])
                continue
            if min(T, k, 1.0 if P is None else P) <= 0 or not 0 <= x <= 1:
                raise ConductivityError(
                    "T (in K), k and P must be positive, and a fraction from 0 to 1."
                )
        except ConductivityError as error:
            raise ConductivityError(f"{path}, line {row[0]}: {error}") from None
        points.append(
            (
                T,
                k,
                np.nan if P is None else P,
                1 - x if role and _order(table, row, fluids) < 0 else x,
            )
        )
    if not points:
        raise ConductivityError(
            f"{path} has no complete rows of {' with '.join(fluids) or 'data'}."
        )
    remarks = table.remarks
    if skipped:
        remarks.append(
            f"Left out {len(skipped)} row(s) with an empty cell, the first on line {skipped[0]}."
        )
    if len(rows) < len(table.rows):
        remarks.append(f"Left out {len(table.rows) - len(rows)} row(s) of other fluids.")
    if role:
        remarks.append(f"Column {table.columns[role].heading!r} is read as a {basis} fraction.")
    Ts, ks, Ps, xs = np.array(points).T
    return Measurements(Ts, ks, Ps, xs if role else None, basis, remarks)
