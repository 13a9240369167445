"""The `estimate` command."""

import itertools
import sys
from dataclasses import asdict
from typing import Annotated, Any

import numpy as np
import typer

import thermo_latini as tl
from thermo_latini import display
from thermo_latini.api.liquid import model_of
from thermo_latini.cli import options, typed
from thermo_latini.cli.options import LIQUID, P_HELP, T_HELP, Fluid, Json, KUnit, with_options
from thermo_latini.cli.printing import Units, remark, show_json, show_notes
from thermo_latini.liquids import rows as engine
from thermo_latini.liquids.model import Model
from thermo_latini.tables import writing
from thermo_latini.tables.mixtures import parse_fluid


def _csv(model: Model, Ts: list[float], Ps: list[float], units: Units) -> None:
    """Print a row for each temperature at each pressure, with that state's own warnings."""
    header = ["T_K", "P_Pa", "k_W_mK", "low_W_mK", "high_W_mK", "method"]
    rows: list[list[Any]] = [[*header, *units.further_fields, "warnings"]]
    pressures: list[float | None] = [*Ps] or [None]
    for P in pressures:
        outcomes = engine.each(model, Ts, None if P is None else [P] * len(Ts))
        for T, outcome in zip(Ts, outcomes, strict=True):
            if isinstance(outcome, tl.ConductivityError):
                raise outcome
            *values, words = outcome
            cells = [f"{k:.6g}" for k in values]
            further = [f"{k:.6g}" for k in units.further_values(*values)]
            rows.append([f"{T:.10g}", P, *cells, words.method, *further, " ".join(words.warnings)])
    writing.write_delimited(sys.stdout, rows)


def _text(title: str, result: tl.Estimate[Any], T: Any, P: float | None, units: Units) -> None:
    shown, symbol = units.conductivity, units.k.symbol
    if not isinstance(T, list):
        print(f"{title} at {units.state(T, P)}: k = {shown(result.k)} {symbol}, by {result.method}")
        print(f"90% interval: {shown(result.low)} to {shown(result.high)}")
        return
    heading = f"k, {symbol}"
    print(f"{title}{units.pressure(P, 'at')}, by {result.method}")
    print(f"{f'T, {units.T.symbol}':>10}  {heading}  90% interval")
    for temperature, k, low, high in zip(T, result.k, result.low, result.high, strict=True):
        print(
            f"{units.T.from_si(temperature):10.2f}  {shown(k):>{len(heading)}}  {shown(low)} to {shown(high)}"
        )


def _grid(
    title: str, result: tl.Estimate[Any], Ts: list[float], Ps: list[float], units: Units
) -> None:
    """Print a table with a row for each temperature and a column for each pressure."""
    print(f"{title}, by {result.method}: k in {units.k.symbol}, with its 90% interval")
    header = [f"T, {units.T.symbol}", *(f"{units.P.from_si(P):g} {units.P.symbol}" for P in Ps)]
    values = (
        map(units.conductivity, np.ravel(array)) for array in (result.k, result.low, result.high)
    )
    cells = (f"{k} ({low} to {high})" for k, low, high in zip(*values, strict=True))
    rows = [[f"{units.T.from_si(T):.2f}", *itertools.islice(cells, len(Ps))] for T in Ts]
    print(*display.text_table(header, rows), sep="\n")


@with_options(*LIQUID)
def estimate(
    fluid: Fluid,
    temperature: Annotated[
        list[str],
        typer.Option("-T", "--temperature", help=f"{T_HELP} May be repeated.", show_default=False),
    ],
    pressure: Annotated[
        list[str] | None,
        typer.Option("-P", "--pressure", help=f"{P_HELP} Repeat it for a table of T by P."),
    ] = None,
    k_unit: KUnit = None,
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    **keywords: Any,
) -> None:
    """Give a liquid's conductivity, with its 90% interval.

    \b
    Examples:
      thermo-latini estimate "R1233zd(E)" -T 300
      thermo-latini estimate toluene -T 25C -P 50MPa --json
      thermo-latini estimate toluene -T 0:80:20C -P 1bar -P 100bar
      thermo-latini estimate "water=50, ethylene glycol=50" --basis mass -T 0:80:20C --csv
    """
    if as_json and as_csv:
        raise tl.ConductivityError("Choose one of --json and --csv.")
    T, Ps = (
        options.temperatures(temperature),
        [typed.quantity("P", one_pressure) for one_pressure in pressure or ()],
    )
    Ts, is_grid = T if isinstance(T, list) else [T], len(Ps) > 1
    typed.check_size(len(Ts) * len(Ps))
    P: Any = Ps if is_grid else next(iter(Ps), None)
    liquid = tl.liquid(parse_fluid(fluid), **keywords)
    result = liquid.estimate(np.c_[T] if is_grid and isinstance(T, list) else T, P)
    units = Units.of(temperature[0], pressure[0] if pressure else None, k_unit)
    title = model_of(liquid).title
    notes = [note for note in result.notes if note not in result.warnings]
    if as_json:
        further = units.further_values(result.k, result.low, result.high)
        in_unit = dict(zip(units.further_fields, further, strict=True))
        show_json({**asdict(result), "T": T, "P": P, **in_unit})
    elif as_csv:
        _csv(model_of(liquid), Ts, Ps, units)
        remark(*notes)
    elif is_grid:
        _grid(title, result, Ts, Ps, units)
        show_notes(notes)
    else:
        _text(title, result, T, P, units)
        show_notes(notes)
