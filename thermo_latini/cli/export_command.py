"""The `export` command."""

from dataclasses import asdict
from typing import Annotated, Any

import typer

import thermo_latini as tl
from thermo_latini import display
from thermo_latini.cli import options
from thermo_latini.cli.options import (
    LIQUID,
    Fluid,
    Json,
    Pressure,
    with_options,
)
from thermo_latini.cli.printing import Units, show_json, show_notes
from thermo_latini.tables.mixtures import parse_fluid


@with_options(*LIQUID)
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
    result = tl.export(parse_fluid(fluid), Tmin, Tmax, options.pressure(pressure), **keywords)
    if as_json:
        show_json({**asdict(result), "add_correlation": result.add_correlation})
        return
    units = Units.of(temperature, pressure, None)
    print(
        f"{result.description} from {units.T.from_si(result.Tmin):g} to "
        f"{units.state(result.Tmax, result.P)}, by {result.method}"
    )
    print("k = A + B T + C T^2 + D T^3 + E T^4, with T in K and k in W/(m K)")
    print(*display.wrapped([result.notes[-1]]), sep="\n")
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
    show_notes(result.notes[:-1])
