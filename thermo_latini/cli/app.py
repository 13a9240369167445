"""The `thermo-latini` command."""

import gc
import io
import signal
import sys
import warnings
from collections import Counter
from concurrent.futures.process import BrokenProcessPool
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

import thermo_latini as tl
from thermo_latini.cli import (
    batch_command,
    compare_command,
    estimate_command,
    export_command,
    fit_command,
    fluids_command,
    properties_command,
    startup,
)
from thermo_latini.cli.printing import remark
from thermo_latini.errors import warn


class _Command(TyperCommand):
    """A command that says so when an option is given twice and only the last counts."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        given = Counter(self.make_parser(ctx).parse_args(args=list(args))[2])
        for option, times in given.items():
            if times > 1 and not (option.multiple or getattr(option, "is_flag", False)):
                warn(f"{option.opts[0]} is given {times} times, and only the last is used.")
        return super().parse_args(ctx, args)


app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    estimate_command.estimate,
    properties_command.properties,
    compare_command.compare,
    fit_command.fit,
    batch_command.batch,
    export_command.export,
    fluids_command.fluids,
):
    app.command(cls=_Command)(command)


def _version(asked: bool) -> None:
    if asked:
        print(tl.__version__)
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Liquid thermal conductivity, and what else a film coefficient needs, with error bars.

    \b
    Example:
      thermo-latini estimate "R1233zd(E)" -T 300
    """


def _show_warning(message: Any, *where: Any, **more: Any) -> None:
    remark(f"warning: {message}")


def run(arguments: list[str] | None = None) -> None:
    """Run a command; errors and warnings are printed as single lines."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", tl.RangeWarning)
        warnings.showwarning = _show_warning
        try:
            try:
                app(arguments, prog_name="thermo-latini")
            finally:
                sys.stdout.flush()
        except tl.ConductivityError as error:
            remark(f"error: {' '.join(str(error).splitlines())}")
            sys.exit(1)
        except MemoryError:
            remark(startup.OUT_OF_MEMORY)
            sys.exit(1)
        except BrokenProcessPool:
            remark("error: A worker was killed, perhaps for lack of memory. Try --workers 1.")
            sys.exit(1)
        except OSError as error:
            if not isinstance(error, BrokenPipeError):
                remark(f"error: Cannot write the result: {error.strerror or error}.")
            sys.stdout = io.StringIO()  # Or Python would try again on its way out, and say so.
            sys.exit(1)


def main() -> None:
    """Run the command line as a program."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows console or pipe may have no λ; piped CSV is UTF-8 like a written file.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    # A workbook that could not be written fails once more when openpyxl's objects are collected.
    sys.unraisablehook = lambda unraisable: None
    # So that a run that is told to stop removes its scratch file.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        startup.loaded()
        run()
    except KeyboardInterrupt:
        remark(startup.INTERRUPTED)
        sys.exit(128 + signal.SIGINT)
    finally:
        gc.freeze()
