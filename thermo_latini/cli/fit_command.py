"""The `fit` command."""

from pathlib import Path
from typing import Annotated, Any

import typer

import thermo_latini as tl
from thermo_latini import files
from thermo_latini.api.liquid import model_of
from thermo_latini.api.reading import fit_keywords
from thermo_latini.cli import options, plots
from thermo_latini.cli.options import FitFiles, Json, Plot, with_options
from thermo_latini.cli.printing import Units, remark, show_json
from thermo_latini.errors import unwarned, warn
from thermo_latini.fitting.saved import fit_text
from thermo_latini.tables import datasheets, measurements
from thermo_latini.tables.datasheets import Datasheet
from thermo_latini.tables.form import Form
from thermo_latini.tables.units import KINDS

_TABLES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".xml", ".png", ".svg", ".pdf")


def _pure_fit(fluid: str, sheet: Datasheet, keywords: dict[str, Any]) -> Any:
    """Return the fit of a datasheet. Another property that cannot be right does not keep k from one."""
    keywords = keywords | fit_keywords(sheet.k)
    others: dict[str, Any] = dict(sheet.others)
    for name in list(others) if sheet.k else ():
        try:
            with unwarned():
                tl.fit(fluid, **keywords, **{n: others[n] for n in ("rho", name) if n in others})
        except tl.ConductivityError as error:
            with unwarned():
                tl.fit(fluid, **keywords)  # A fault of k itself is an error.
            warn(f"The {KINDS[name][0]} is not used: {error}")
            del others[name]
    return tl.fit(fluid, **keywords, **others)


@with_options(options.constants, options.file_form)
def fit(
    file: Annotated[
        Path,
        typer.Argument(help="A table with T and k, a datasheet, or ThermoML; - is standard input."),
    ],
    fluid: Annotated[
        list[str], typer.Option(help="The fluid; for a binary, give it twice.", show_default=False)
    ],
    form: Form,
    mixing: Annotated[
        str | None, typer.Option(help="For a binary: FILIPPOV (the default) or JAMIESON.")
    ] = None,
    basis: Annotated[
        str | None,
        typer.Option(help="For a binary: mass, mole or volume, if the header does not say."),
    ] = None,
    pure_fits: FitFiles = None,
    save: Annotated[
        Path | None, typer.Option("--save", "--output", "-o", help="Save the fit as JSON.")
    ] = None,
    plot: Plot = None,
    as_json: Json = False,
    **constants: Any,
) -> None:
    """Fit a liquid to your measurements or its datasheet, or a binary's mixing constant.

    Beside k, it reads the density, the heat capacity and either viscosity.

    \b
    Examples:
      thermo-latini fit lab.csv --fluid toluene --save toluene.json --plot fit.png
      thermo-latini fit datasheet.csv --fluid "Plant oil 7" --save oil.json
      thermo-latini fit mix.csv --fluid ethanol --fluid water --mixing JAMIESON --json
    """
    plots.check(plot)
    if len(fluid) > 2 or (len(fluid) == 1 and mixing):
        raise tl.ConductivityError(
            "Give --fluid once for a pure liquid, or twice for a binary and its --mixing."
        )
    units = Units.of(None, None, form.units["k"])
    for output in (save, plot):
        files.protect(output, file, *(pure_fits or ()))
    if save and save.suffix.lower() in _TABLES:
        raise tl.ConductivityError(
            f"A fit is saved as JSON, not as {save.suffix}; name a .json file."
        )
    result: tl.Fit | tl.MixingFit
    if len(fluid) == 2:
        points = measurements.points_for(file, fluid, form, basis)
        data = measurements.select(points, fluid, basis)
        remark(*data.notes)
        binary: dict[str, Any] = {"x": data.x, "basis": data.basis, "mixing": mixing or "FILIPPOV"}
        result = tl.fit(fluid, **fit_keywords(data), fit=pure_fits or None, **binary, **constants)
        if plot and isinstance(result, tl.MixingFit):
            plots.binary_fit(plot, result, fluid, data, points.T_unit)
    else:
        sheet = datasheets.read(file, fluid[0], form)
        remark(*sheet.notes)
        result = _pure_fit(fluid[0], sheet, constants | {"fit": pure_fits or None})
        if plot and sheet.k is None:
            raise tl.ConductivityError(
                "The file has no k to plot; save the fit, and use `properties --plot`."
            )
        if plot and sheet.k:
            model = model_of(tl.liquid(fluid[0], fit=result, **constants))
            plots.pure_fit(plot, result, model, sheet.k, sheet.T_unit)
    if save:
        result.save(save)
    if as_json:
        show_json(result.as_dict())
    else:
        print(fit_text(result, units.k.symbol, units.k.factor))
