"""The `fit` command."""

from pathlib import Path
from typing import Annotated, Any

import typer

import thermo_latini as tl
from thermo_latini.api.liquid import model_of
from thermo_latini.cli import options, plots
from thermo_latini.cli.options import FitFiles, Json, Plot, with_options
from thermo_latini.cli.printing import remark, show_json, show_notes
from thermo_latini.tables import measurements, sheets
from thermo_latini.tables.table import Form


def _with_error(value: float, error: float | None) -> str:
    return f"{value:.5g}" + ("" if error is None else f" +/- {error:.2g}")


def _show(result: tl.Fit | tl.MixingFit) -> None:
    if isinstance(result, tl.Fit):
        print(f"{result.fluid.name}: LATINI_GOLDEN with Tc = {result.Tc:g} K")
        print(f"A = {_with_error(result.A, result.A_error)} W/(m K)")
        print(f"a = {_with_error(result.a, result.a_error)}")
    else:
        print(f"{' + '.join(component.name for component in result.components)}: {result.mixing}")
        print(f"constant = {_with_error(result.constant, result.constant_error)}")
    print(
        f"AARD {result.aard:.2f}% on {result.points} points from {result.Tmin:g} to {result.Tmax:g} K"
    )
    show_notes(result.notes)


@with_options(options.constants, options.file_form)
def fit(
    file: Annotated[Path, typer.Argument(help="CSV, TSV or xlsx, with T and k, and perhaps P.")],
    fluid: Annotated[
        list[str], typer.Option(help="The fluid; for a binary, give it twice.", show_default=False)
    ],
    form: Form,
    mixing: Annotated[
        str | None, typer.Option(help="For a binary: FILIPPOV (the default) or JAMIESON.")
    ] = None,
    basis: Annotated[
        str | None, typer.Option(help="For a binary: mass or mole, if the header does not say.")
    ] = None,
    pure_fits: FitFiles = None,
    save: Annotated[
        Path | None, typer.Option("--save", "--output", "-o", help="Save the fit as JSON.")
    ] = None,
    plot: Plot = None,
    as_json: Json = False,
    **constants: Any,
) -> None:
    """Fit the golden-ratio A and a, or a binary's mixing constant, to your measurements.

    \b
    Examples:
      thermo-latini fit lab.csv --fluid toluene --save toluene.json --plot fit.png
      thermo-latini fit mix.csv --fluid ethanol --fluid water --mixing JAMIESON --json
    """
    plots.check(plot)
    if len(fluid) > 2 or (len(fluid) == 1 and mixing):
        raise tl.ConductivityError(
            "Give --fluid once for a pure liquid, or twice for a binary and its --mixing."
        )
    for output in (save, plot):
        sheets.protect(output, file, *(pure_fits or ()))
    data = measurements.read(file, fluid, form, basis)
    remark(*data.remarks)
    binary: dict[str, Any] = {"x": data.x, "basis": data.basis, "mixing": mixing or "FILIPPOV"}
    named: Any = fluid if len(fluid) == 2 else fluid[0]
    result: tl.Fit | tl.MixingFit = tl.fit(
        named,
        data.T,
        data.k,
        data.P,
        fit=pure_fits or None,
        **binary,
        **constants,
    )
    if plot and isinstance(result, tl.Fit):
        plots.pure_fit(plot, result, model_of(tl.liquid(fluid[0], fit=result, **constants)), data)
    elif plot and isinstance(result, tl.MixingFit):
        plots.binary_fit(plot, result, fluid, data)
    if save:
        result.save(save)
    if as_json:
        show_json(result.as_dict())
    else:
        _show(result)
