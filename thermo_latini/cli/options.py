"""The options that several commands share, declared once."""

import functools
import inspect
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from thermo_latini.cli import typed
from thermo_latini.errors import ConductivityError
from thermo_latini.tables.form import Form, checked_aliases

Fluid = Annotated[
    str,
    typer.Argument(
        help="A name, CAS number, designation, SMILES=..., InChI=..., "
        'or a mixture such as "water=60, ethanol=40".',
        show_default=False,
    ),
]
P_HELP = "In Pa, or as 5bar, 2MPa, 100psi. By default 1 atm or saturation."
Pressure = Annotated[str | None, typer.Option("-P", "--pressure", help=P_HELP)]
KUnit = Annotated[
    str | None,
    typer.Option("--k-unit", help="Of the results: mW/(m K), Btu/(h ft F), kcal/(m h C)..."),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Plot = Annotated[Path | None, typer.Option(help="Save a plot as PNG, SVG or PDF.")]
FitFiles = Annotated[
    list[Path] | None, typer.Option("--fit", help="A saved fit to use; may be repeated.")
]
_OWN_EXAMPLES = {"mu": "40C,12cP", "nu": "40C,46cSt", "Cp": "40C,1.9kJ/kgK", "rho": "15C,870"}


def _option(name: str, text: str, panel: str) -> Any:
    return typer.Option(name, help=text, rich_help_panel=panel)


def _numbers(name: str, text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",")]
    except ValueError:
        raise ConductivityError(
            f"{name} takes numbers with commas between them, not {text!r}."
        ) from None


def _point(option: str, kind: str, text: str, example: str) -> tuple[float, float]:
    parts = text.split(",")
    if len(parts) != 2:
        raise ConductivityError(f"{option} takes T,{kind} as in {example}, not {text!r}.")
    return typed.quantity("T", parts[0]), typed.quantity(kind, parts[1])


def _groups(text: str) -> dict[str, float]:
    pairs = [re.fullmatch(r"\s*(.+):\s*(\d+)\s*", part) for part in text.split(",")]
    if not all(pairs):
        raise ConductivityError(f'--groups takes GROUP:COUNT as in "-CH3:2,>CO:1", not {text!r}.')
    return {pair[1].strip(): int(pair[2]) for pair in pairs if pair}


def temperature_range(name: str, text: str) -> tuple[float, float]:
    """Return the ends of a range that is written START:STOP."""
    T = typed.temperatures(text)
    if not isinstance(T, list):
        raise ConductivityError(f"{name} takes a range such as 280:360 or 0C:80C, not {text!r}.")
    return T[0], T[-1]


def _given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def selection(
    method: Annotated[
        str | None, _option("--method", "The pure method; by default the best.", "Methods")
    ] = None,
    mixing: Annotated[
        str | None, _option("--mixing", "The mixing rule; by default the best.", "Methods")
    ] = None,
    basis: Annotated[
        str | None, _option("--basis", "mass, mole or volume; a mixture needs it.", "Methods")
    ] = None,
    pressure_method: Annotated[
        str | None, _option("--pressure-method", "The pressure correction.", "Methods")
    ] = None,
) -> dict[str, Any]:
    """Return the keywords that choose the methods."""
    return _given(method=method, mixing=mixing, basis=basis, pressure_method=pressure_method)


def constants(
    boiling: Annotated[
        str | None, _option("--Tb", "Normal boiling point, as 383.8 or 110.6C.", "Constants")
    ] = None,
    critical: Annotated[str | None, _option("--Tc", "Critical temperature.", "Constants")] = None,
    melting: Annotated[str | None, _option("--Tm", "Melting point.", "Constants")] = None,
    critical_pressure: Annotated[
        str | None, _option("--Pc", "Critical pressure.", "Constants")
    ] = None,
    mass: Annotated[float | None, _option("--MW", "Molar mass in g/mol.", "Constants")] = None,
    omega: Annotated[float | None, _option("--omega", "Acentric factor.", "Constants")] = None,
    gravity: Annotated[
        float | None,
        _option("--SG", "Specific gravity of a heavy oil, or with --Tb of any cut.", "Constants"),
    ] = None,
    api: Annotated[float | None, _option("--API", "Its API gravity.", "Constants")] = None,
) -> dict[str, Any]:
    """Return the keywords that override a compound's constants."""
    texts = _given(Tb=boiling, Tc=critical, Tm=melting, Pc=critical_pressure)
    return _given(MW=mass, omega=omega, SG=gravity, API=api) | {
        n: typed.quantity(n[0], text) for n, text in texts.items()
    }


def parameters(
    family: Annotated[
        str | None, _option("--family", "Latini's family, or a KDB ICLASS.", "Your data")
    ] = None,
    reference: Annotated[
        str | None, _option("--reference", "One measurement, as 25C,0.131.", "Your data")
    ] = None,
    factor: Annotated[float | None, _option("--A", "A of LATINI_GOLDEN.", "Your data")] = None,
    exponent: Annotated[float | None, _option("--a", "a of LATINI_GOLDEN.", "Your data")] = None,
    kb: Annotated[
        float | None, _option("--kb", "k at the boiling point, for SASTRI.", "Your data")
    ] = None,
    groups: Annotated[
        str | None, _option("--groups", 'For SASTRI, as "-CH3:2,>CO:1".', "Your data")
    ] = None,
    coefficients: Annotated[
        str | None, _option("--coefficients", "Of KDB_POLYNOMIAL, as 0.2,-2e-4.", "Your data")
    ] = None,
    limits: Annotated[
        str | None, _option("--limits", "The range of your coefficients.", "Your data")
    ] = None,
    mixing_constant: Annotated[
        float | None, _option("--mixing-constant", "Of FILIPPOV or JAMIESON.", "Your data")
    ] = None,
    fit: FitFiles = None,
) -> dict[str, Any]:
    """Return the keywords that carry the user's own data."""
    return _given(
        family=family,
        reference=None if reference is None else _point("--reference", "k", reference, "25C,0.131"),
        A=factor,
        a=exponent,
        kb=kb,
        groups=None if groups is None else _groups(groups),
        coefficients=None if coefficients is None else _numbers("--coefficients", coefficients),
        limits=None if limits is None else temperature_range("--limits", limits),
        mixing_constant=mixing_constant,
        fit=fit or None,
    )


def _own(name: str, title: str) -> Any:
    return _option(f"--{name}", f"{title}, as {_OWN_EXAMPLES[name]}; may be repeated.", "Your data")


def own_values(
    mu: Annotated[list[str] | None, _own("mu", "A viscosity")] = None,
    nu: Annotated[list[str] | None, _own("nu", "A kinematic viscosity")] = None,
    heat_capacity: Annotated[list[str] | None, _own("Cp", "A heat capacity")] = None,
    rho: Annotated[list[str] | None, _own("rho", "A density")] = None,
) -> dict[str, Any]:
    """Return the keywords that carry the user's points of the other properties."""
    return {
        name: [_point(f"--{name}", name, text, _OWN_EXAMPLES[name]) for text in texts]
        for name, texts in zip(_OWN_EXAMPLES, (mu, nu, heat_capacity, rho), strict=True)
        if texts
    }


def file_form(
    t_unit: Annotated[
        str | None, _option("--T-unit", "For a temperature column with no unit.", "File")
    ] = None,
    p_unit: Annotated[
        str | None, _option("--P-unit", "For a pressure column with no unit.", "File")
    ] = None,
    k_unit: Annotated[
        str | None,
        _option("--k-unit", "Of the results, and of a conductivity column with no unit.", "File"),
    ] = None,
    decimal: Annotated[
        str | None, _option("--decimal", 'The decimal mark, "." or ",".', "File")
    ] = None,
    encoding: Annotated[str | None, _option("--encoding", "Such as cp1250.", "File")] = None,
    sheet: Annotated[str | None, _option("--sheet", "The workbook's sheet.", "File")] = None,
    column: Annotated[
        list[str] | None,
        _option(
            "--column",
            "Which column holds T, P, k, u, x, fluid, mu, nu, Cp or rho: "
            'T="Inlet temperature" by heading, T=3 by '
            "position, or P= for none.",
            "File",
        ),
    ] = None,
    alias: Annotated[
        list[str] | None,
        _option(
            "--alias",
            'What a name in the file stands for, as in "TEGlycol=TEG"; give one for each.',
            "File",
        ),
    ] = None,
) -> dict[str, Any]:
    """Return what the user says of a file, as the keyword `form`."""
    columns: dict[str, str] = {}
    for text in column or ():
        role, equals, heading = text.partition("=")
        if not equals or role.strip() in columns:
            raise ConductivityError(
                f"--column takes ROLE=HEADING, once for each role, not {text!r}."
            )
        columns[role.strip()] = heading.strip().strip('"')
    pairs = [text.partition("=") for text in alias or ()]
    aliases = checked_aliases({old.strip(): new.strip() for old, _, new in pairs})
    units = {"T": t_unit, "P": p_unit, "k": k_unit}
    return {
        "form": Form(units, decimal, encoding, sheet, columns, caller="command", aliases=aliases)
    }


LIQUID = (selection, constants, parameters)
"""The groups of options that describe one liquid."""
T_HELP = "In K, or as 25C or 77F; or a range, START:STOP or START:STOP:STEP."


def with_options(*groups: Callable[..., dict[str, Any]]) -> Callable[[Callable[..., None]], Any]:
    """Give a command the options of each group; it receives what they return as keywords."""

    def decorate(command: Callable[..., None]) -> Any:
        @functools.wraps(command)
        def run(**values: Any) -> None:
            keywords: dict[str, Any] = {}
            for group in groups:
                keywords |= group(**{n: values.pop(n) for n in inspect.signature(group).parameters})
            command(**values, **keywords)

        declared = [
            parameter.replace(kind=parameter.KEYWORD_ONLY)
            for function in (command, *groups)
            for parameter in inspect.signature(function).parameters.values()
            if parameter.kind != parameter.VAR_KEYWORD and parameter.name != "form"
        ]
        run.__signature__ = inspect.Signature(declared)  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in declared}
        return run

    return decorate


def pressure(text: str | None) -> float | None:
    """Return the pressure option in Pa."""
    return None if text is None else typed.quantity("P", text)


def temperatures(texts: Sequence[str]) -> float | list[float]:
    """Return the temperature in K, or all those of some ranges and repeated options."""
    each = [typed.temperatures(text) for text in texts]
    return each[0] if len(each) == 1 else np.hstack(each).tolist()
