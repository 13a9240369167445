"""The commands that evaluate one fluid: `estimate`, `compare` and `export`."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

import thermo_latini as tl
from thermo_latini.api.comparison import usual_temperature
from thermo_latini.api.liquid import model_of
from thermo_latini.cli import options, plots
from thermo_latini.cli.options import Fluid, Json, Plot, Pressure, with_options
from thermo_latini.cli.printing import remark, show_json, show_notes, show_table, state
from thermo_latini.fitting.points import at_states
from thermo_latini.tables import measurements, sheets, units
from thermo_latini.tables.table import Form

_LIQUID = (options.selection, options.constants, options.parameters)
_T_HELP = "In K, or as 25C or 77F; or a range, START:STOP or START:STOP:STEP."


@with_options(*_LIQUID)
def estimate(
    fluid: Fluid,
    temperature: Annotated[
        list[str],
        typer.Option("-T", "--temperature", help=f"{_T_HELP} May be repeated.", show_default=False),
    ],
    pressure: Pressure = None,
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
    liquid = tl.liquid(units.fluid(fluid), **keywords)
    result, title = liquid.estimate(T, P), model_of(liquid).title
    if as_json:
        show_json({**asdict(result), "T": T, "P": P})
        return
    notes = [note for note in result.notes if note not in result.warnings]
    points = np.column_stack([T, result.k, result.low, result.high]).tolist()
    if as_csv:
        rows = ([f"{t:.10g}", P, *(f"{k:.6g}" for k in ks), result.method] for t, *ks in points)
        sheets.write_delimited(
            sys.stdout, [["T_K", "P_Pa", "k_W_mK", "low_W_mK", "high_W_mK", "method"], *rows]
        )
        remark(*notes)
        return
    if isinstance(T, list):
        print(f"{title}{'' if P is None else f' at {P:g} Pa'}, by {result.method}")
        print(f"{'T, K':>10}  {'k, W/(m K)':>10}  90% interval")
        for t, k, low, high in points:
            print(f"{t:10.2f}  {k:#10.4g}  {low:#.4g} to {high:#.4g}")
    else:
        print(f"{title} at {state(T, P)}: k = {result.k:#.4g} W/(m K), by {result.method}")
        print(f"90% interval: {result.low:#.4g} to {result.high:#.4g}")
    show_notes(notes)


def _deviation(candidate: tl.Candidate, data: measurements.Measurements | None) -> float | None:
    if not (data and candidate.liquid):
        return None
    try:
        return float(
            100 * np.abs(at_states(model_of(candidate.liquid), data.T, data.P) / data.k - 1).mean()
        )
    except tl.ConductivityError:
        return None


@with_options(*_LIQUID, options.file_form)
def compare(
    fluid: Fluid,
    form: Form,
    temperature: Annotated[
        str | None,
        typer.Option("-T", "--temperature", help=f"{_T_HELP} By default 25C, if it is in range."),
    ] = None,
    pressure: Pressure = None,
    measured: Annotated[
        Path | None, typer.Option("--measured", "--data", help="A table of measurements.")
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
    named, P = units.fluid(fluid), options.pressure(pressure)
    chosen = tl.liquid(named, **keywords)
    T = (
        usual_temperature(model_of(chosen))
        if temperature is None
        else units.temperatures(temperature)
    )
    candidates, data = tl.compare(named, T, P, **keywords), None
    if measured:
        sheets.protect(plot, measured)
        data = measurements.read(measured, [named] if isinstance(named, str) else [], form)
        remark(*data.remarks)
    if plot:
        plots.comparison(plot, candidates, T, P, data)
    entries: list[dict[str, Any]] = [
        {n: v for n, v in vars(c).items() if n != "liquid"} | {"measured_aard": _deviation(c, data)}
        for c in candidates
    ]
    if as_json:
        show_json({"fluid": chosen.name, "cas": chosen.cas, "T": T, "P": P, "methods": entries})
        return
    shown = T[len(T) // 2] if isinstance(T, list) else T
    print(
        f"{model_of(chosen).title} at {state(shown, P)}; k in W/(m K), errors in %."
        " The first is the one in use."
    )
    rows = []
    for entry in entries:
        if not entry["reason"]:
            k, low, high = (np.ravel(entry[n])[np.size(T) // 2] for n in ("k", "low", "high"))
            errors = (
                "" if entry[n] is None else f"{entry[n]:.1f}" for n in ("error", "measured_aard")
            )
            value = f"{k:#.4g}{' !' if entry['warnings'] else ''}"
            rows.append(
                [entry["method"], value, f"{low:#.3g}-{high:#.3g}", *errors, entry["validated_on"]]
            )
    show_table(
        ["method", "k", "90% interval", "error", "vs. file" if data else "", "validated on"], rows
    )
    warnings = dict.fromkeys(warning for candidate in candidates for warning in candidate.warnings)
    for title, lines in (
        ("Warnings (!):", list(warnings)),
        ("No value from:", [f"{c.method}: {c.reason}" for c in candidates if c.reason]),
    ):
        if lines:
            print(f"\n{title}")
            show_notes(lines)


@with_options(*_LIQUID)
def export(
    fluid: Fluid,
    temperature: Annotated[
        str | None,
        typer.Option("-T", "--temperature", help="START:STOP; by default the tested range."),
    ] = None,
    pressure: Pressure = None,
    as_json: Json = False,
    **keywords: Any,
) -> None:
    """Give DIPPR-100 and KDB polynomial coefficients, for other simulators and stock thermo.

    \b
    Examples:
      thermo-latini export R454B -T -40C:40C
      thermo-latini export MDM --json
    """
    Tmin, Tmax = (
        (None, None) if temperature is None else options.temperature_range("-T", temperature)
    )
    result = tl.export(units.fluid(fluid), Tmin, Tmax, options.pressure(pressure), **keywords)
    if as_json:
        show_json({**asdict(result), "add_correlation": result.add_correlation})
        return
    title = model_of(tl.liquid(units.fluid(fluid), **keywords)).title
    print(f"{title} from {result.Tmin:g} to {state(result.Tmax, result.P)}, by {result.method}")
    print("k = A + B T + C T^2 + D T^3 + E T^4, with T in K and k in W/(m K)")
    for form, coefficients, error in (
        ("DIPPR 100", result.dippr100, result.dippr100_error),
        ("KDB polynomial", result.kdb, result.kdb_error),
    ):
        print(f"\n{form}, at most {error:.2g}% from the method:")
        show_notes(
            f"{letter} = {value:.12g}" for letter, value in zip("ABCDE", coefficients, strict=False)
        )
    arguments = ", ".join(f"{name}={value!r}" for name, value in result.add_correlation.items())
    print(f"\nIn stock thermo:\n  obj.add_correlation({arguments})\n")
    show_notes(result.notes)
