"""The `compare` command."""

import textwrap
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

import thermo_latini as tl
from thermo_latini import display, files
from thermo_latini.api.comparison import comparison_of, comparison_table, usual_temperature
from thermo_latini.api.liquid import model_of
from thermo_latini.cli import options, plots, typed
from thermo_latini.cli.options import (
    LIQUID,
    T_HELP,
    Fluid,
    Json,
    Plot,
    Pressure,
    with_options,
)
from thermo_latini.cli.printing import Units, remark, show_json, show_wrapped
from thermo_latini.fitting.points import at_states
from thermo_latini.tables import measurements
from thermo_latini.tables.form import Form
from thermo_latini.tables.mixtures import parse_fluid
from thermo_latini.tables.units import Unit


def _measured(
    path: Path, fluid: Any, form: Form, basis: str | None
) -> tuple[tl.Measurements, Unit]:
    """Return a pure fluid's points, a pair's at the file's own compositions, or else all points.

    The second result is the file's unit of temperature.
    """
    if isinstance(fluid, str):
        file = measurements.points_for(path, [fluid], form)
        return measurements.select(file, [fluid]), file.T_unit
    file = measurements.all_points(path, form, of_a_pair=True)
    has_fractions = any(len(point.names) == 2 for point in file.points)
    if has_fractions and len(fluid) != 2:
        raise tl.ConductivityError(f"{file.name} holds binaries; name two components.")
    unstated = basis if not any(point.basis for point in file.points) else None
    return measurements.select(file, list(fluid) if has_fractions else [], unstated), file.T_unit


def _deviation(
    candidate: tl.Candidate,
    chosen: str,
    data: tl.Measurements,
    fluid: Any,
    keywords: dict[str, Any],
) -> float | None:
    """Return a method's mean deviation from the measurements, in %; `chosen` is the one in use."""
    try:
        liquid = candidate.liquid
        if liquid and data.x is not None:
            by_rule: dict[str, Any] = keywords | {"basis": data.basis, "mixing": candidate.method}
            if candidate.method != chosen:
                by_rule |= {"mixing_constant": None, "fit": None}
            liquid = tl.liquid(dict(zip(fluid, (data.x, 1 - data.x), strict=True)), **by_rule)
        if liquid is None:
            return None
        return float(100 * np.abs(at_states(model_of(liquid), data.T, data.P) / data.k - 1).mean())
    except tl.ConductivityError:
        return None


def _text(
    candidates: list[tl.Candidate], units: Units, deviations: dict[str, float | None]
) -> None:
    header, rows, footnotes = comparison_table(candidates, units.k.factor, deviations)
    print(f"k in {units.k.symbol}, errors in %. The first is the one in use.")
    print(*display.text_table(header, rows), sep="\n")
    warnings = dict.fromkeys(warning for candidate in candidates for warning in candidate.warnings)
    for title, lines in (
        ("Tested on so many compounds, of these kinds:", footnotes),
        ("Warnings (!):", list(warnings)),
        ("No value from:", [f"{c.method}: {c.reason}" for c in candidates if c.reason]),
    ):
        if lines:
            print(f"\n{title}")
            show_wrapped(lines)


@with_options(*LIQUID, options.file_form)
def compare(
    fluid: Fluid,
    form: Form,
    temperature: Annotated[
        str | None,
        typer.Option("-T", "--temperature", help=f"{T_HELP} By default 25C, if it is in range."),
    ] = None,
    pressure: Pressure = None,
    measured: Annotated[
        Path | None,
        typer.Option("--measured", "--data", help="Measurements, as a table or ThermoML."),
    ] = None,
    plot: Plot = None,
    as_json: Json = False,
    **keywords: Any,
) -> None:
    """Show every method, or every mixing rule, with its validated error.

    \b
    Examples:
      thermo-latini compare toluene -T 300
      thermo-latini compare toluene --measured lab.csv --plot toluene.png
    """
    plots.check(plot)
    files.protect(plot, *filter(None, [measured]))
    named, P = parse_fluid(fluid), options.pressure(pressure)
    units = Units.of(temperature, pressure, form.units["k"])
    chosen = model_of(tl.liquid(named, **keywords))
    T = usual_temperature(chosen) if temperature is None else typed.temperatures(temperature)
    candidates, data, deviations = comparison_of(chosen, T, P), None, {}
    drawn = units
    if measured:
        data, of_the_file = _measured(measured, named, form, keywords.get("basis"))
        remark(*data.notes)
        drawn = units if temperature else units._replace(T=of_the_file)
        deviations = {
            c.method: _deviation(c, chosen.method, data, named, keywords) for c in candidates
        }
    if plot:
        plots.comparison(plot, candidates, T, P, data, named, keywords, drawn)
    if as_json:
        entries = [
            {n: v for n, v in vars(c).items() if n != "liquid"}
            | {"measured_aard": deviations.get(c.method)}
            for c in candidates
        ]
        show_json({"fluid": chosen.name, "cas": chosen.cas, "T": T, "P": P, "methods": entries})
        return
    shown = T[len(T) // 2] if isinstance(T, list) else T
    print(textwrap.fill(f"{chosen.title} at {units.state(shown, P)};", display.WIDTH))
    _text(candidates, units, deviations)
