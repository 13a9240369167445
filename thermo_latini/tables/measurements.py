"""The measurements of one fluid, or of one pair, among the points of a user's file."""

import os
import re
from collections.abc import Sequence, Set
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from thermo_latini.errors import ConductivityError, warn
from thermo_latini.names.blends import checked_basis
from thermo_latini.names.mixtures import blend
from thermo_latini.names.resolving import resolve
from thermo_latini.names.unclear import acid_solute
from thermo_latini.pickling import portable
from thermo_latini.tables import points, source, thermoml
from thermo_latini.tables.form import Form
from thermo_latini.tables.points import FilePoints, Point
from thermo_latini.tables.table import of_unused


@portable
class Measurements(NamedTuple):
    """What `read_measurements` returns: arrays with one entry for each point.

    Attributes
    ----------
    T, k, P, uncertainty : array
        [K], [W/(m K)], [Pa] and [W/(m K)]; the last two are NaN where the file has none
    x, basis : array and str, or None
        For a pair, the first component's fractions, and whether by "mass", "mole" or "volume"
    lines : array of int
        Where each point stands in the file
    notes : list of str
        Which columns were read as what, and what was left out

    Examples
    --------
    >>> from pathlib import Path
    >>> import thermo_latini as tl
    >>> _ = Path("lab.csv").write_text("T_K,k_W_mK\\n300,0.130\\n340,0.119\\n")
    >>> points = tl.read_measurements("lab.csv", "toluene")
    >>> tl.fit("toluene", points.T, points.k, points.P).points
    2
    """

    T: np.ndarray
    k: np.ndarray
    P: np.ndarray
    uncertainty: np.ndarray
    x: np.ndarray | None
    basis: str | None
    lines: np.ndarray
    notes: list[str]


@lru_cache(maxsize=4096)
def key_of(name: str) -> str | None:
    """Return what is equal for two names of one fluid; None if the name is not known."""
    try:
        recipe = blend(name)
        return (
            recipe.designation or repr(recipe) if recipe else resolve(acid_solute(name) or name).key
        )
    except ConductivityError:
        return None


def _meaning(names: Sequence[str], labelled: bool) -> str | None:
    """Return the key of the first name that is known. A label may end in the number of a run."""
    for name in names:
        stem = re.sub(
            r"[\s,_-]+\(?(?:run|sample|batch|no\.?|#)?\s*\w{1,2}\)?$", "", name, flags=re.I
        )
        if not (labelled and len(name) < 3) and (
            key := key_of(name) or (labelled and key_of(stem))
        ):
            return key
    return None


def _is(names: Sequence[str], fluid: str, labelled: bool = False) -> bool:
    same_text = fluid.casefold() in map(str.casefold, names)
    return same_text or (key_of(fluid) is not None and _meaning(names, labelled) == key_of(fluid))


def all_points(
    path: str | os.PathLike[str], form: Form, of_a_pair: bool | None = None
) -> FilePoints:
    """Return every point of a table or a ThermoML file; `of_a_pair` is that of `points.of_grid`."""
    file = source.load(path)
    if thermoml.is_xml(file):
        return thermoml.read_points(file)
    found = points.of_grid(points.locate(file, form, ("k",)), form, "k", of_a_pair)
    found.remarks.extend(of_unused(found.unused))
    return found


def as_pure(point: Point) -> Point:
    """Return a binary's point at either end as one of the pure liquid, and any other as it is."""
    if point.x not in (0.0, 1.0):
        return point
    return point._replace(names=(point.names[point.x == 0.0],), x=None, basis=None)


def _listing(found: Sequence[Point]) -> str:
    names = {" + ".join(spelt[-1] for spelt in point.names if spelt) for point in found}
    return "; ".join(sorted(names - {""})[:8])


def _left_out(file: FilePoints) -> str:
    """Return what was left out of a file and why, to follow an error."""
    return "".join(
        f" {text}" for text in (*file.remarks, *file.warnings) if text.startswith("Left out")
    )


def _of_pure(file: FilePoints, fluid: str) -> list[Point]:
    """Return the points of one fluid. Labels that name no compound are taken for its samples'."""
    if file.fraction:
        raise ConductivityError(
            f"{file.name} holds mixtures (column {file.fraction!r}); fit them with --fluid twice, "
            "once for each component."
        )
    pure = [point for point in map(as_pure, file.points) if len(point.names) == 1]
    labelled, names = file.labelled is not None, {point.names[0] for point in pure} - {()}
    ours = {spellings for spellings in names if _is(spellings, fluid, labelled)}
    if ours:
        _check_the_others(file, pure, names - ours)
    if ours or not file.points or (pure and not names):
        return [point for point in pure if point.names[0] in ours or not point.names[0]]
    file.warnings.append(_why_all_are_taken(file, pure, fluid))
    return pure


def _check_the_others(
    file: FilePoints, pure: Sequence[Point], others: Set[tuple[str, ...]]
) -> None:
    """Raise if rows with no name may be of other fluids, and warn of names that are not known."""
    if others and any(not point.names[0] and not point.fault for point in pure):
        raise ConductivityError(f"{file.name} holds several fluids, and some rows name none.")
    if unknown := [other[-1] for other in others if not _meaning(other, bool(file.labelled))]:
        listing = "; ".join(sorted(unknown)[:8])
        file.warnings.append(f"Left out the rows of {listing}, which name no known fluid.")


def _why_all_are_taken(file: FilePoints, pure: Sequence[Point], fluid: str) -> str:
    """Return the warning of a file in which no row names the fluid, or raise if they are of others."""
    labelled, names = bool(file.labelled), {point.names[0] for point in pure} - {()}
    if file.incidental and len(names) == 1:
        return (
            f"Column {file.incidental!r} says {_listing(pure)}, but the rows are taken for {fluid}."
        )
    are_several = not labelled and len(names) > 1
    if not pure or are_several or any(_meaning(spellings, labelled) for spellings in names):
        raise ConductivityError(
            f"{file.name} has no rows of {fluid}; it has {_listing(file.points)}.{_left_out(file)}"
        )
    return f"The rows of {_listing(pure)} are all taken for {fluid}, as they name no known fluid."


def _by_mass(point: Point, fluids: Sequence[str]) -> Point:
    if point.basis != "mole" or point.x is None:
        return point
    first, second = (resolve(acid_solute(fluid) or fluid).need("MW") for fluid in fluids)
    return point._replace(
        x=point.x * first / (point.x * first + (1 - point.x) * second), basis="mass"
    )


def _of_pair(file: FilePoints, fluids: Sequence[str]) -> list[Point]:
    """Return the points of a binary and of its two ends, with the first fluid's fractions."""
    if not any(len(point.names) == 2 for point in file.points) and file.points:
        raise ConductivityError(
            f"{file.name} has no column x1 (mole) or w1 (mass) for the first component's fraction."
            f"{_left_out(file)}"
        )
    found = []
    for point in file.points:
        names, x = (point.names, point.x) if len(point.names) == 2 else ((*point.names, ()), 1.0)
        for order in (fluids, fluids[::-1]):
            if all(
                not spellings or _is(spellings, fluid)
                for spellings, fluid in zip(names, order, strict=True)
            ):
                found.append(point._replace(x=x if order is fluids or x is None else 1.0 - x))
                break
    if not any(len(point.names) == 2 for point in found) and file.points:
        raise ConductivityError(
            f"{file.name} has no rows of {' with '.join(fluids)}; it has "
            f"{_listing(file.points)}.{_left_out(file)}"
        )
    several_bases = len({point.basis for point in found} - {None}) > 1
    return [_by_mass(point, fluids) for point in found] if several_bases else found


def points_for(
    path: str | os.PathLike[str], fluids: Sequence[str], form: Form, basis: str | None = None
) -> FilePoints:
    """Return every point of a file that is to hold one fluid, or a binary's two."""
    of_a_pair = len(fluids) == 2
    return all_points(path, replace(form, basis=basis if of_a_pair else None), of_a_pair)


def read(
    path: str | os.PathLike[str], fluids: Sequence[str], form: Form, basis: str | None = None
) -> Measurements:
    """Return a file's points of one fluid, or of a binary's two."""
    return select(points_for(path, fluids, form, basis), fluids, basis)


def select(file: FilePoints, fluids: Sequence[str], basis: str | None = None) -> Measurements:
    """Return the points of one fluid, of a binary's two, or with no fluid all; and warn."""
    if len(fluids) == 2:
        found = _of_pair(file, fluids)
    else:
        found = _of_pure(file, fluids[0]) if fluids else file.points
    for point in found:
        if point.fault:
            raise ConductivityError(f"{file.name}, line {point.line}: {point.fault}")
    if not found:
        wanted = " with ".join(fluids) or "any fluid"
        raise ConductivityError(
            f"{file.name} has no liquid conductivities of {wanted}.{_left_out(file)}"
        )
    notes, x = file.remarks, None
    if len(found) < len(file.points):
        notes.append(f"Left out {len(file.points) - len(found)} row(s) of other fluids.")
    if len(fluids) == 2:
        x = np.array([point.x for point in found])
        basis = checked_basis(next((point.basis for point in found if point.basis), basis))
        notes.append(f"The fractions are those of {fluids[0]}, by {basis}.")
    for warning in file.warnings:
        warn(warning)
    T, k, P, u = (np.array([getattr(p, name) for p in found], dtype=float) for name in "TkPu")
    lines = np.array([point.line for point in found])
    return Measurements(T, k, P, u, x, None if x is None else basis, lines, notes)
