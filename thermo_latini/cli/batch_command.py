"""The `batch` command."""

import itertools
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

import thermo_latini as tl
from thermo_latini import files
from thermo_latini.api.batching import BLOCK, Batch
from thermo_latini.cli import interrupts, options
from thermo_latini.cli.options import FitFiles, Json, with_options
from thermo_latini.cli.printing import Units, remark, rounded
from thermo_latini.errors import warn
from thermo_latini.liquids.rows import Words
from thermo_latini.tables import streams, writing
from thermo_latini.tables.form import Form
from thermo_latini.tables.mixtures import parse_fluid
from thermo_latini.tables.streams import PROPERTIES, RESULTS, WARNINGS, Streams
from thermo_latini.tables.table import Table

_CORES = min(os.cpu_count() or 1, 4)
Advance = Callable[[int], None]


def _header(table: Table, added: list[str]) -> list[str]:
    """Return the input's headings and ours, all different."""
    headings: list[str] = []
    for place, heading in enumerate([*table.header, *RESULTS, *added, WARNINGS]):
        name = "" if heading is None else str(heading).strip()
        while not name or name.lower() in map(str.lower, headings):
            name = f"result_{name}" if place >= len(table.header) else f"{name}_{place + 1}"
        headings.append(name)
    return headings


def _texts(words: Words) -> tuple[str, str | None]:
    """Return the cells of the notes, which hold the warnings too, and of the warnings alone."""
    marked = (f"Warning: {warning}" for warning in words.warnings)
    return " ".join([*words.notes, *marked]), " ".join(words.warnings) or None


class _Results:
    """The rows of the output, made block after block, and the count of how they went."""

    def __init__(self, read: Streams, units: Units, run: Batch) -> None:
        self._read, self._units, self._run = read, units, run
        self.added = [*units.further_fields, *(PROPERTIES if run.with_properties else ())]
        self.warned, self.failed, self.first_error = 0, 0, ""

    def rows(self, advance: Advance) -> Iterator[list[Any]]:
        """Yield each row of the input with its results; `advance` is told of each row twice."""
        table = self._read.table
        last, notes, warnings = None, "", None
        for start in range(0, len(table.rows), BLOCK):
            block = table.rows[start : start + BLOCK]
            outcomes = self._run.outcomes(self._read.requests(block), advance)
            for (_, cells), outcome in zip(block, outcomes, strict=True):
                advance(1)
                if isinstance(outcome, tl.ConductivityError):
                    yield self._failed(cells, outcome)
                    continue
                k, low, high, *others, words = outcome
                if words is not last:
                    last, (notes, warnings) = words, _texts(words)
                self.warned += warnings is not None
                further = rounded(*self._units.further_values(k, low, high), *others)
                values = rounded(k, low, high)
                yield [*cells, *values, words.method, words.fluid, notes, None, *further, warnings]

    def _failed(self, cells: Any, error: tl.ConductivityError) -> list[Any]:
        width = len(self._read.table.header)
        spare = ", ".join(map(str, cells[width:]))
        text = f"{error} Its further cells: {spare}" if spare else str(error)
        self.failed, self.first_error = self.failed + 1, self.first_error or text
        before, after = len(RESULTS) - 1, len(self.added) + 1
        return [*cells[:width], *[None] * before, text, *[None] * after]


@contextmanager
def _progress(total: int, is_shown: bool) -> Iterator[Advance]:
    """Yield what is told of the work that is done, and shows it in a terminal."""
    if not is_shown:
        yield lambda steps: None
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task("Estimating", total=total + 1)  # The last step is to finish the file.
    try:
        with interrupts.deferred():
            bar.start()
        yield lambda steps: bar.advance(task, steps)
    finally:
        bar.stop()


def _with_numbers(table: Table, rows: Iterable[list[Any]]) -> Iterator[list[Any]]:
    """Yield the rows with their states and fractions as numbers, however they were written."""
    numeric = [column for role, column in table.columns.items() if role in ("T", "P", "x", "flow")]
    for row in rows:
        cells = list(row)
        for column in (*numeric, *table.components):
            cells[column.place] = table.as_number(cells[column.place])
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
    fluid: Annotated[
        str | None, typer.Option(help="The fluid of the rows that name none, as in a plant's log.")
    ] = None,
    workers: Annotated[
        int, typer.Option(min=1, help="Processes for over a thousand different fluids.")
    ] = _CORES,
    fit: FitFiles = None,
    as_json: Json = False,
    with_properties: Annotated[
        bool,
        typer.Option("--properties", help="Add the viscosity, Cp, the density, Pr and beta."),
    ] = False,
    **keywords: Any,
) -> None:
    """Add k, its interval, the method and notes to each stream of a table.

    A bad row gets its reason in the column "error", and the rest go on.

    \b
    Examples:
      thermo-latini batch streams.csv -o results.csv
      thermo-latini batch streams.xlsx --fit toluene.json --json
      thermo-latini batch log.csv --fluid "Dowtherm Q" --properties
    """
    files.protect(output, file, *(fit or ()))
    if output:
        writing.check_format(output)
    form = replace(form, fluid=fluid and parse_fluid(fluid), basis=keywords.get("basis"))
    units, read = Units.of(None, None, form.units["k"]), streams.read(file, form)
    table = read.table
    remark(*table.account())
    for warning in read.doubts:
        warn(warning)
    results = _Results(read, units, Batch(workers, {"fit": fit, **keywords}, with_properties))
    header, count = _header(table, results.added), len(table.rows)
    prints_rows = (as_json or not output) and sys.stdout.isatty()
    with _progress(2 * count, sys.stderr.isatty() and not prints_rows) as advance:
        rows: Iterable[list[Any]] = results.rows(advance)
        if output:
            rows = list(rows) if as_json else rows
            written = _with_numbers(table, rows) if writing.is_workbook(output) else rows
            writing.write(output, itertools.chain([header], written))
        if as_json:
            writing.write_json(sys.stdout, itertools.chain([header], rows))
        elif not output:
            writing.write_delimited(sys.stdout, itertools.chain([header], rows))
    remark(
        f"{count} rows: {count - results.failed} with a value, "
        f"{results.warned} of them with a warning; {results.failed} failed."
    )
    if results.failed == count:
        raise tl.ConductivityError(f"No row gave a value. The first: {results.first_error}")
