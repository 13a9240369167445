"""The `batch` command."""

import itertools
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import thermo_latini as tl
from thermo_latini import files, interrupts
from thermo_latini.api.batching import results_of
from thermo_latini.cli import options
from thermo_latini.cli.options import FitFiles, Json, with_options
from thermo_latini.cli.printing import Units, remark
from thermo_latini.errors import warn
from thermo_latini.liquids.estimate import marked_notes
from thermo_latini.tables import streams, writing
from thermo_latini.tables.layout import Form
from thermo_latini.tables.streams import RESULTS
from thermo_latini.tables.table import Table

_CORES = min(os.cpu_count() or 1, 4)
Tracker = Callable[[Iterable[list[Any]], str], Iterable[list[Any]]]


def _header(table: Table, units: Units) -> list[str]:
    """Return the input's headings and ours, all different."""
    headings: list[str] = []
    for place, heading in enumerate([*table.header, *RESULTS, *units.further_fields]):
        name = "" if heading is None else str(heading).strip()
        while not name or name.lower() in map(str.lower, headings):
            name = f"result_{name}" if place >= len(table.header) else f"{name}_{place + 1}"
        headings.append(name)
    return headings


def _rounded(values: Iterable[float]) -> list[float]:
    return [float(f"{value:.6g}") for value in values]


def _rows(
    table: Table, units: Units, workers: int, keywords: dict[str, Any]
) -> Iterator[list[Any]]:
    requests = [streams.request(table, row, keywords.get("basis")) for row in table.rows]
    width = len(table.header)
    for (_, cells), result in zip(table.rows, results_of(requests, workers, keywords), strict=True):
        if isinstance(result, tl.Estimate):
            values, notes = (result.k, result.low, result.high), " ".join(marked_notes(result))
            further = _rounded(units.further_values(*values))
            yield [*cells, *_rounded(values), result.method, result.fluid, notes, None, *further]
        else:
            spare = ", ".join(map(str, cells[width:]))
            error = f"{result} Its further cells: {spare}" if spare else str(result)
            empty = [None] * (len(RESULTS) - 1)
            yield [*cells[:width], *empty, error, *[None] * len(units.further_fields)]


@contextmanager
def _progress(total: int) -> Iterator[Tracker]:
    """Yield what passes rows on and shows, in a terminal, how far each step is."""
    if not sys.stderr.isatty():
        yield lambda rows, step: rows
        return
    from rich.console import Console
    from rich.progress import Progress

    def tracked(rows: Iterable[list[Any]], step: str) -> Iterator[list[Any]]:
        task = bar.add_task(step, total=total + 1)  # The last step is to finish the file.
        for row in rows:
            yield row
            bar.advance(task)

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    try:
        with interrupts.deferred():
            bar.start()
        yield tracked
    finally:
        bar.stop()


def _with_numbers(table: Table, rows: Sequence[list[Any]]) -> Iterator[list[Any]]:
    """Yield the rows with their temperatures and pressures as numbers, however they were written."""
    for row in rows:
        cells = list(row)
        for role in table.columns.keys() & {"T", "P", "x"}:
            cells[table.columns[role].place] = table.as_number(cells[table.columns[role].place])
        yield cells


@with_options(options.selection, options.file_form)
def batch(
    file: Annotated[
        Path, typer.Argument(help="A table with a fluid, T and perhaps P; - is standard input.")
    ],
    form: Form,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", help="A .csv, .tsv, .json or .xlsx file; by default CSV is printed."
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
    files.protect(output, file, *(fit or ()))
    if output:
        writing.check_format(output)
    units, table = Units.of(None, None, form.units["k"]), streams.read(file, form)
    remark(*table.remarks, table.account())
    for warning in table.passed_over():
        warn(warning)
    header = _header(table, units)
    with _progress(len(table.rows)) as tracked:
        rows = list(tracked(_rows(table, units, workers, {"fit": fit, **keywords}), "Estimating"))
        if output:
            written = _with_numbers(table, rows) if writing.is_workbook(output) else rows
            writing.write(output, itertools.chain([header], tracked(written, "Writing")))
    if as_json:
        writing.write_json(sys.stdout, [header, *rows])
    elif not output:
        writing.write_delimited(sys.stdout, [header, *rows])
    notes, errors = (len(table.header) + RESULTS.index(name) for name in ("notes", "error"))
    failed = sum(row[errors] is not None for row in rows)
    warned = sum("Warning: " in (row[notes] or "") for row in rows)
    remark(
        f"{len(rows)} rows: {len(rows) - failed} with a value, "
        f"{warned} of them with a warning; {failed} failed."
    )
    if failed == len(rows):
        raise tl.ConductivityError(f"No row gave a value. The first: {rows[0][errors]}")
