"""The package and stock thermo on any folder of measurements: `python -m validation.measured FOLDER`.

It reads every ThermoML and CSV file below the folder, with the package's own reader, and prints the
scores as Markdown. A file that it cannot read and a liquid that gets no value are counted, not hidden.
"""

import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import thermo

from thermo_latini.errors import ConductivityError
from thermo_latini.kinds.molecule import Molecule
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.pure import PureModel
from thermo_latini.names.resolving import resolve
from thermo_latini.names.unclear import acid_solute
from thermo_latini.tables import measurements
from thermo_latini.tables.form import Form
from thermo_latini.tables.points import Point
from validation import refits
from validation.report import figures
from validation.scoring import folded, model, table
from validation.training.output import folder_argument

MOLECULES, MIXTURES, OTHERS = "pure molecular liquids", "binaries", "ionic liquids and products"
"""The groups of liquids. What a liquid is decides its group, and never how well it scores."""
HEADING = "Against published values"
COLUMNS = [
    *("liquids", "points", "error", "in the interval", "median half-width"),
    *("liquids that thermo has", "our error on those", "thermo's"),
]


class Scored(NamedTuple):
    """Our value and thermo's over a measurement (NaN for none), and whether our interval holds it."""

    liquid: str
    group: str
    method: str
    ours: float
    thermos: float
    inside: bool
    half_width: float


def points_in(paths: Iterable[Path], unread: list[str]) -> Iterator[Point]:
    """Yield each point once, though several files may hold it."""
    seen = set()
    for path in sorted(path for path in paths if path.suffix.lower() in (".xml", ".csv")):
        try:
            found = measurements.all_points(path, Form()).points
        except ConductivityError:
            unread.append(path.name)
            continue
        for point in map(measurements.as_pure, found):
            names = tuple(_known(spellings) for spellings in point.names)
            key = frozenset(measurements.key_of(name) or name for name in names), point.T, point.k
            if not point.fault and key not in seen:
                seen.add(key)
                yield point._replace(names=tuple((name,) for name in names))


@cache
def _known(names: tuple[str, ...]) -> str:
    """Return the first of a component's names that the package knows, or else its last."""
    known = (name for name in names if measurements.key_of(name))
    return next(known, names[-1] if names else "an unnamed liquid")


@cache
def _thermos(names: tuple[str, ...]) -> Any:
    """Return stock thermo's object. It gets CAS numbers, so that only its conductivity is judged."""
    try:
        numbers = [resolve(acid_solute(name) or name).cas for name in names]
        if not all(numbers):
            return None
        if len(numbers) == 1:
            return thermo.Chemical(numbers[0]).ThermalConductivityLiquid
        return thermo.Mixture(numbers, zs=[0.5, 0.5]).ThermalConductivityLiquidMixture
    except (ValueError, TypeError):
        return None


def _thermos_value(names: tuple[str, ...], point: Point) -> float:
    obj = _thermos(names)
    if obj is None or point.basis == "volume":
        return np.nan
    if point.x is None:
        return obj.TP_or_T_dependent_property(point.T, point.P) or np.nan
    fractions = {"ws" if point.basis == "mass" else "zs": [point.x, 1 - point.x]}
    return obj(point.T, point.P or 101325.0, **fractions) or np.nan


def _group(liquid: Model) -> str:
    if not isinstance(liquid, PureModel):
        return MIXTURES
    return MOLECULES if isinstance(liquid.compound.kind, Molecule) else OTHERS


def score_point(point: Point) -> Scored:
    names = tuple(spellings[0] for spellings in point.names)
    fluid = names[0] if point.x is None else {names[0]: point.x, names[1]: 1 - point.x}
    liquid = model(fluid, basis=point.basis)
    result = liquid.assess(point.T, point.P)
    ratios = result.k / point.k, _thermos_value(names, point) / point.k
    inside = result.low <= point.k <= result.high
    name = " + ".join(sorted(liquid.name.split(" + ")))
    return Scored(name, _group(liquid), liquid.method, *ratios, inside, result.high / result.k - 1)


def scores(points: Iterable[Point]) -> tuple[list[Scored], Counter[str]]:
    """Return the scores of the points, and how many of each liquid's got no value."""
    scored, refused = [], Counter[str]()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for point in points:
            try:
                scored.append(score_point(point))
            except ConductivityError:
                refused[" + ".join(names[0] for names in point.names)] += 1
    return scored, refused


def _mean_of_liquids(points: Sequence[Scored], field: str) -> list[float]:
    errors = defaultdict(list)
    for point in points:
        errors[point.liquid].append(100 * abs(getattr(point, field) - 1))
    return [float(np.mean(of_liquid)) for of_liquid in errors.values()]


def row(title: str, points: Sequence[Scored]) -> list[Any]:
    """Return the figures of some points, in the order of `COLUMNS`."""
    both = [point for point in points if np.isfinite(point.thermos)]
    ours = _mean_of_liquids(points, "ours")
    on_equal_terms = [
        float(np.mean(_mean_of_liquids(both, field))) if both else None
        for field in ("ours", "thermos")
    ]
    return [
        title,
        len(ours),
        len(points),
        f"{np.mean(ours):.1f} ({np.median(ours):.1f})",
        100 * float(np.mean([point.inside for point in points])),
        100 * float(np.median([point.half_width for point in points])),
        len({point.liquid for point in both}),
        *on_equal_terms,
    ]


def _table_by(key: Callable[[Scored], str], scored: Sequence[Scored]) -> str:
    groups = defaultdict(list)
    for point in sorted(scored, key=lambda point: (point.group, point.liquid)):
        groups[key(point)].append(point)
    return table(["", *COLUMNS], [row(title, points) for title, points in groups.items()])


def _tables(scored: Sequence[Scored], refused: Counter[str]) -> list[str]:
    no_value = f"No value for {refused.total()} points: {'; '.join(refused)[:1500]}."
    each = _table_by(lambda point: f"`{point.liquid[:60]}`, by `{point.method}`", scored)
    by_group = _table_by(lambda point: point.group, scored)
    return [by_group, no_value if refused else "", folded("Each liquid", each)]


def report(folder: Path, keep_figures: bool = False) -> str:
    """Return the scores as Markdown."""
    unread: list[str] = []
    points = list(points_in(folder.rglob("*"), unread))
    shipped, refused = scores(points)
    with refits.switched_off("literature_fits"):
        unfitted, refused_unfitted = scores(points)
    unfitted = [point for point in unfitted if point.group != OTHERS]
    if keep_figures:
        molecules = [point for point in unfitted if point.group == MOLECULES]
        figures.keep("measured", row(MOLECULES, molecules)[-2:])
    parts = [
        "### With our refits switched off",
        "The package is scored without `LITERATURE_FIT` and the curve of phosphoric acid, and with a model from "
        "structure\nthat has not seen those liquids. This is what to expect of a liquid whose values we have not seen.",
        *_tables(unfitted, refused_unfitted - refused),
        "### As shipped",
        "A liquid whose listed curve was over 4% off has our fit to these very values, as have nearly all the ionic\n"
        "liquids and the products. So these figures show how well the package reproduces the values, and predict nothing.",
        *_tables(shipped, refused),
        f"Not read: {'; '.join(unread)[:1500]}." if unread else "",
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def section(folder: Path) -> str:
    """Return the part of the report on the published values that this project has."""
    return f"""## {HEADING}

`python -m validation.measured FOLDER` prints these tables for any folder of ThermoML or CSV files. Most of the
molecular liquids in ours are known by smoothed curves, and not by raw points; the [next section](#each-set-by-itself)
tells the sets apart. Many of thermo's curves were probably fitted to the same papers, and the package uses those
curves, so even the first table is not always a prediction. The error is the mean (median) of the liquids' AARD, and
all figures are in %.

{report(folder, keep_figures=True)}"""


if __name__ == "__main__":
    given = folder_argument()
    print(
        report(given)
        if given
        else "Name a folder of ThermoML or CSV files; nothing is scored or changed."
    )
