"""The `batch` command."""

import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

import thermo_latini as tl
from thermo_latini.cli import options
from thermo_latini.cli.options import FitFiles, Json, with_options
from thermo_latini.cli.printing import remark, show_json
from thermo_latini.tables import sheets, units
from thermo_latini.tables.sheets import Row
from thermo_latini.tables.table import NAMING, Form, Table

_CORES = min(os.cpu_count() or 1, 4)
_CHOICES = ("method", "mixing", "basis", "pressure_method")
_ADDED = ("k_W_mK", "low_W_mK", "high_W_mK", "method", "compound", "notes", "error")


def _request(table: Table, row: Row) -> dict[str, Any] | tl.ConductivityError:
    try:
        table.check_width(row)
        name = table.fluid(row)
        request = {
            "fluid": name and units.fluid(name),
            "T": table.number(row, "T"),
            "P": table.number(row, "P"),
        }
    except tl.ConductivityError as error:
        return error.with_traceback(None)
    return request | {
        choice: table.text(row, choice) for choice in _CHOICES if choice in table.columns
    }


def _header(table: Table) -> list[str]:
    """Return the input's headings and ours, all different."""
    headings: list[str] = []
    for place, heading in enumerate([*table.header, *_ADDED]):
        name = "" if heading is None else str(heading).strip()
        while not name or name.lower() in map(str.lower, headings):
            name = f"result_{name}" if place >= len(table.header) else f"{name}_{place + 1}"
        headings.append(name)
    return headings


def _rows(table: Table, keywords: dict[str, Any]) -> Iterator[list[Any]]:
    requests = [_request(table, row) for row in table.rows]
    results = tl.batch((request for request in requests if isinstance(request, dict)), **keywords)
    width = len(table.header)
    for (_, cells), request in zip(table.rows, requests, strict=True):
        result = next(results) if isinstance(request, dict) else request
        if isinstance(result, tl.Estimate):
            numbers = (float(f"{value:.6g}") for value in (result.k, result.low, result.high))
            notes = [
                f"Warning: {note}" if note in result.warnings else note for note in result.notes
            ]
            yield [*cells, *numbers, result.method, result.fluid, " ".join(notes), None]
        else:
            spare = (
                f" Its further cells: {', '.join(map(str, cells[width:]))}" if cells[width:] else ""
            )
            yield [*cells[:width], *[None] * (len(_ADDED) - 1), f"{result}{spare}"]


def _with_progress(rows: Iterable[list[Any]], total: int) -> Iterable[list[Any]]:
    if not sys.stderr.isatty():
        return rows
    from rich.console import Console
    from rich.progress import track

    return track(rows, "Estimating", total, console=Console(stderr=True), transient=True)


@with_options(options.selection, options.file_form)
def batch(
    file: Annotated[
        Path, typer.Argument(help="CSV, TSV or xlsx, with a fluid and T, and perhaps P.")
    ],
    form: Form,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", help="A .csv, .tsv or .xlsx file; by default CSV is printed."
        ),
    ] = None,
    workers: Annotated[
        int, typer.Option(min=1, help="Processes for over a thousand different fluids.")
    ] = _CORES,
    fit: FitFiles = None,
    as_json: Json = False,
    **keywords: Any,
) -> None:
    """Add k, its interval, the method and notes to each row of a table of fluids and states.

    A bad row gets its reason in the column "error", and the rest go on.

    \b
    Examples:
      thermo-latini batch streams.csv -o results.csv
      thermo-latini batch streams.xlsx --fit toluene.json --json
    """
    sheets.protect(output, file, *(fit or ()))
    if output and not output.resolve().parent.is_dir():
        raise tl.ConductivityError(f"Cannot write {output}: there is no such folder.")
    table = Table(file, ("fluid", "T"), ("P", *NAMING, *_CHOICES), form)
    remark(*table.remarks)
    header = _header(table)
    rows = list(
        _with_progress(_rows(table, {"fit": fit, "workers": workers, **keywords}), len(table.rows))
    )
    if output:
        sheets.write(output, [header, *rows])
    if as_json:
        show_json([dict(zip(header, row, strict=True)) for row in rows])
    elif not output:
        sheets.write_delimited(sys.stdout, [header, *rows])
    failed = sum(row[-1] is not None for row in rows)
    warned = sum("Warning: " in (row[-2] or "") for row in rows)
    remark(
        f"{len(rows)} rows: {len(rows) - failed} with a value, "
        f"{warned} of them with a warning; {failed} failed."
    )
    if failed == len(rows):
        raise tl.ConductivityError(f"No row gave a value. The first: {rows[0][-1]}")
