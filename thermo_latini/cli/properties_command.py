"""The `properties` command."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
import typer

import thermo_latini as tl
from thermo_latini import display, files
from thermo_latini.api.liquid import property_model_of
from thermo_latini.cli import options, plots, typed
from thermo_latini.cli.options import LIQUID, P_HELP, T_HELP, Fluid, Json, KUnit, Plot, with_options
from thermo_latini.cli.printing import Units, remark, rounded, show_wrapped
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.errors import unwarned, warn
from thermo_latini.properties import rows as engine
from thermo_latini.properties.model import labelled
from thermo_latini.properties.result import FIELDS, FOUR, HEADINGS
from thermo_latini.tables import writing
from thermo_latini.tables.mixtures import parse_fluid

BOILS = "It boils below this temperature at 1 atm, so the values are those at its vapour pressure."
_SHOWN = {
    "mu": ("mPa s", 1e3),
    "Cp": ("J/(kg K)", 1.0),
    "rho": ("kg/m3", 1.0),
    "Pr": ("", 1.0),
    "beta": ("1e-3/K", 1e3),
}
"""The unit and the factor of each column in a terminal."""


class Row(NamedTuple):
    """One state. A row that has an `error` has no values.

    `intervals` holds the two ends for each of the four, and `marks` what sets it apart.
    """

    T: float
    P: float | None
    values: dict[str, float | None] = {}
    intervals: dict[str, tuple[float, float]] = {}
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    error: str | None = None

    @property
    def marks(self) -> tuple[str, ...]:
        """What a table must say of it."""
        boiling = (BOILS,) if BOILS in self.notes else ()
        return (self.error,) if self.error else (*self.warnings, *boiling)


def _rows_at(liquid: tl.Liquid, Ts: list[float], P: float | None) -> Iterator[Row]:
    """Yield a row for each temperature at one pressure."""
    model = property_model_of(liquid)
    outcomes = engine.each(model, Ts, None if P is None else [P] * len(Ts))
    good = np.array([T for T, found in zip(Ts, outcomes, strict=True) if isinstance(found, tuple)])
    with unwarned():
        whole = liquid.properties(good, P)
    ends = {name: pair for name in FOUR if (pair := whole.flat_interval(name))}
    boils = np.broadcast_to(model.conductivity.base_pressure(good) > 1.02 * ATMOSPHERE, good.shape)
    place = 0
    for T, outcome in zip(Ts, outcomes, strict=True):
        if isinstance(outcome, tl.ConductivityError):
            yield Row(T, P, error=str(outcome))
            continue
        k, _, _, *others, words = outcome
        values = dict(zip(FIELDS, (k, *others), strict=True))
        intervals = {name: (low[place], high[place]) for name, (low, high) in ends.items()}
        notes = (labelled("k", f"{words.method}."), *words.notes)
        notes += (BOILS,) if P is None and boils[place] else ()
        yield Row(T, P, values, intervals, notes, words.warnings)
        place += 1


def _cells(rows: list[Row], units: Units) -> Iterator[list[Any]]:
    """Yield the header and the rows of a file, in SI units."""
    ends = [f"{end}_{FIELDS[name]}" for name in FOUR for end in ("low", "high")]
    yield [
        "T_K",
        "P_Pa",
        *FIELDS.values(),
        *ends,
        *units.further_fields,
        "notes",
        "warnings",
        "error",
    ]
    for row in rows:
        numbers = [row.values.get(name) for name in FIELDS]
        numbers += [end for name in FOUR for end in row.intervals.get(name, (None, None))]
        if row.error:
            numbers += [None] * len(units.further_fields)
        else:
            numbers += units.further_values(row.values["k"], *row.intervals["k"])
        texts = (" ".join(row.notes) or None, " ".join(row.warnings) or None, row.error)
        yield [row.T, row.P, *rounded(*numbers), *texts]


def _kind_of(text: str) -> str:
    """Return what is equal for one remark at any two states."""
    return re.sub(r"\d[\d.e+-]*", "", text) if re.search(r"\b[TP] = ", text) else text


def _footnotes(rows: list[Row]) -> dict[str, tuple[str, str]]:
    """Return the mark and the first wording of each kind of remark; one of every row has no mark."""
    firsts: dict[str, str] = {}
    of_every_row = [set(map(_kind_of, row.marks)) for row in rows if not row.error]
    of_errors = {_kind_of(row.error) for row in rows if row.error}
    for row in rows:
        for text in row.marks:
            firsts.setdefault(_kind_of(text), text)
    found, count = {}, 0
    for kind, text in firsts.items():
        if kind not in of_errors and all(kind in kinds for kinds in of_every_row):
            found[kind] = "", text
        else:
            count += 1
            found[kind] = f"[{count}]", text
    return found


def _percent(share: float) -> str:
    return f"{100 * share:.2g}" if share < 0.1 else f"{100 * share:.0f}"


def _widths(rows: list[Row]) -> str:
    """Return how far above the values the intervals reach, in words."""
    parts = []
    for name in FOUR:
        shares = [
            row.intervals[name][1] / (row.values[name] or 1.0) - 1.0
            for row in rows
            if name in row.intervals
        ]
        if shares:
            least, most = _percent(min(shares)), _percent(max(shares))
            parts.append(f"{name} {least}%" if least == most else f"{name} {least} to {most}%")
    return f"The 90% intervals reach this far above the values: {', '.join(parts)}."


def _number(value: float | None, factor: float) -> str:
    if value is None:
        return "-"
    value *= factor
    return f"{value:.0f}" if 1e3 <= value < 1e7 else f"{value:#.4g}".rstrip(".")


def _print(title: str, rows: list[Row], units: Units) -> None:
    """Print a table within 80 columns, and below it the sources and what is doubtful."""
    shown = {"k": (units.k.symbol, 1.0 / units.k.factor)} | _SHOWN
    is_grid, footnotes = len({row.P for row in rows}) > 1, _footnotes(rows)
    header = ["T", "P" if is_grid else "", *shown, " "]
    lines = [[units.T.symbol, units.P.symbol, *(unit for unit, _ in shown.values()), ""]]
    for row in rows:
        state = f"{units.T.from_si(row.T):.2f}", f"{units.P.from_si(row.P or 0.0):g}"
        numbers = (_number(row.values.get(name), factor) for name, (_, factor) in shown.items())
        marks = dict.fromkeys(footnotes[_kind_of(text)][0] for text in row.marks)
        lines.append([*state, *numbers, "".join(marks)])
    print(title + ("" if is_grid else units.pressure(rows[0].P, "at")))
    print(*display.text_table(header, lines), sep="\n")
    notes = dict.fromkeys(note for row in rows for note in row.notes if note != BOILS)
    sources = [
        note for note in notes if note.startswith(tuple(labelled(name, "") for name in FOUR))
    ]
    show_wrapped([*sources, _widths(rows), *(note for note in notes if note not in sources)])
    show_wrapped(
        f"{mark or ('' if text == BOILS else 'Warning:')} {text}".strip()
        for mark, text in footnotes.values()
    )


def _plot(path: Path, title: str, rows: list[Row], units: Units) -> None:
    panels: dict[str, list[plots.Band]] = {}
    for name in FOUR:
        bands = panels.setdefault(HEADINGS[name], [])
        for P in dict.fromkeys(row.P for row in rows):
            used = [row for row in rows if row.P == P and name in row.intervals]
            points = [
                (units.T.from_si(r.T), r.values[name], *r.intervals[name], bool(r.warnings))
                for r in used
            ]
            if points:
                bands.append(
                    plots.Band(units.pressure(P, "at").strip(), *np.transpose(sorted(points)))
                )
    plots.bands(path, title, f"T, {units.T.symbol}", panels)


@with_options(*LIQUID, options.own_values)
def properties(
    fluid: Fluid,
    temperature: Annotated[
        list[str],
        typer.Option("-T", "--temperature", help=f"{T_HELP} May be repeated.", show_default=False),
    ],
    pressure: Annotated[
        list[str] | None, typer.Option("-P", "--pressure", help=f"{P_HELP} May be repeated.")
    ] = None,
    k_unit: KUnit = None,
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", help="Write a .csv, .tsv, .json or .xlsx file.")
    ] = None,
    plot: Plot = None,
    **keywords: Any,
) -> None:
    """Give a table of k, the viscosity, the heat capacity and the density.

    A state that is frozen, boiling or supercritical is marked, and the rest go on.

    \b
    Examples:
      thermo-latini properties PG25 -T 10:60:10C -P 3bar
      thermo-latini properties "Therminol 66" -T 50:300:25C -o oil.xlsx --plot oil.png
      thermo-latini properties "Lube 7" --SG 0.87 --nu 40C,68cSt --nu 100C,8.7cSt -T 60C --csv
    """
    if as_json and as_csv:
        raise tl.ConductivityError("Choose one of --json and --csv.")
    plots.check(plot)
    if output:
        writing.check_format(output)
    for path in (output, plot):
        files.protect(path, Path(fluid), *keywords.get("fit", ()))
    Ts = np.ravel(options.temperatures(temperature)).tolist()
    Ps: list[Any] = [typed.quantity("P", text) for text in pressure or ()] or [None]
    typed.check_size(len(Ts) * len(Ps))
    liquid = tl.liquid(parse_fluid(fluid), **keywords)
    rows = [row for P in Ps for row in _rows_at(liquid, Ts, P)]
    if all(row.error for row in rows):
        raise tl.ConductivityError(str(rows[0].error))
    units = Units.of(temperature[0], pressure[0] if pressure else None, k_unit)
    title = property_model_of(liquid).conductivity.title
    if plot:
        _plot(plot, title, rows, units)
    if output:
        writing.write(output, _cells(rows, units))
    if not (as_json or as_csv or output):
        _print(title, rows, units)
        return
    if as_json or as_csv:
        (writing.write_json if as_json else writing.write_delimited)(
            sys.stdout, _cells(rows, units)
        )
    for _, text in _footnotes(rows).values():
        (remark if text == BOILS else warn)(text)
