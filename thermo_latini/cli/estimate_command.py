"""The `estimate` command."""

import sys
from dataclasses import asdict
from typing import Annotated, Any

import numpy as np
import typer

import thermo_latini as tl
from thermo_latini.api.liquid import model_of
from thermo_latini.cli import options
from thermo_latini.cli.options import (
    LIQUID,
    T_HELP,
    Fluid,
    Json,
    KUnit,
    Pressure,
    with_options,
)
from thermo_latini.cli.printing import Units, remark, show_json, show_notes
from thermo_latini.tables import writing
from thermo_latini.tables.mixtures import parse_fluid


def _csv(result: tl.Estimate[Any], T: Any, P: float | None, units: Units) -> None:
    values = result.k, result.low, result.high
    points = np.column_stack([T, *values, *units.further_values(*values)]).tolist()
    header = ["T_K", "P_Pa", "k_W_mK", "low_W_mK", "high_W_mK", "method", *units.further_fields]
    rows = []
    for own, *ks in points:
        texts = [f"{k:.6g}" for k in ks]
        rows.append([f"{own:.10g}", P, *texts[:3], result.method, *texts[3:]])
    writing.write_delimited(sys.stdout, [header, *rows])


def _text(title: str, result: tl.Estimate[Any], T: Any, P: float | None, units: Units) -> None:
    shown, symbol = units.conductivity, units.k.symbol
    if not isinstance(T, list):
        print(f"{title} at {units.state(T, P)}: k = {shown(result.k)} {symbol}, by {result.method}")
        print(f"90% interval: {shown(result.low)} to {shown(result.high)}")
        return
    heading = f"k, {symbol}"
    print(f"{title}{units.pressure(P, 'at')}, by {result.method}")
    print(f"{f'T, {units.T.symbol}':>10}  {heading}  90% interval")
    for own, k, low, high in zip(T, result.k, result.low, result.high, strict=True):
        print(
            f"{units.T.from_si(own):10.2f}  {shown(k):>{len(heading)}}  {shown(low)} to {shown(high)}"
        )


@with_options(*LIQUID)
def estimate(
    fluid: Fluid,
    temperature: Annotated[
        list[str],
        typer.Option("-T", "--temperature", help=f"{T_HELP} May be repeated.", show_default=False),
    ],
    pressure: Pressure = None,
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
      thermo-latini estimate "water=50, ethylene glycol=50" --basis mass -T 0:80:20C --csv
    """
    if as_json and as_csv:
        raise tl.ConductivityError("Choose one of --json and --csv.")
    T, P = options.temperatures(temperature), options.pressure(pressure)
    liquid = tl.liquid(parse_fluid(fluid), **keywords)
    result, title = liquid.estimate(T, P), model_of(liquid).title
    units = Units.of(temperature[0], pressure, k_unit)
    notes = [note for note in result.notes if note not in result.warnings]
    if as_json:
        further = units.further_values(result.k, result.low, result.high)
        show_json(
            {
                **asdict(result),
                "T": T,
                "P": P,
                **dict(zip(units.further_fields, further, strict=True)),
            }
        )
    elif as_csv:
        _csv(result, T, P, units)
        remark(*notes)
    else:
        _text(title, result, T, P, units)
        show_notes(notes)
