"""Many fluids and states, where a bad row does not stop the rest."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from thermo_latini import interrupts
from thermo_latini.api import frames
from thermo_latini.api.functions import liquid
from thermo_latini.api.liquid import Liquid, model_of
from thermo_latini.api.types import Keywords
from thermo_latini.compounds.blends import blend
from thermo_latini.compounds.compound import resolve
from thermo_latini.compounds.identity import identify
from thermo_latini.compounds.structure import analyse
from thermo_latini.errors import ConductivityError
from thermo_latini.fitting.saved import Fits
from thermo_latini.liquids.estimate import Estimate

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

Row = Mapping[str, Any]
Result: TypeAlias = Estimate[Any] | ConductivityError
Resolver = Callable[["_Fluid"], Liquid | ConductivityError]

_FLUIDS_A_TASK = 100
_LEAST_TASKS = 11


class _Fluid:
    """A row's fluid and keywords, as the key of a cache."""

    def __init__(self, keywords: dict[str, Any]) -> None:
        self.keywords = keywords
        # Only plain values can be told apart by their text; others are resolved anew each time.
        self.text: Any = repr(keywords)
        if "<" in self.text or "..." in self.text:
            self.text = object()

    def __hash__(self) -> int:
        return hash(self.text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Fluid) and self.text == other.text


def _own_fits(fits: Fits, keywords: dict[str, Any]) -> list[Any]:
    """Return those of the fits that belong to a row's fluid."""
    fluid = keywords["fluid"]
    recipe = blend(fluid)
    names = recipe.fractions if recipe else fluid if isinstance(fluid, Mapping) else [fluid]
    compounds = [resolve(name) for name in names if isinstance(name, str) and not blend(name)]
    own: list[Any] = [fit for compound in compounds if (fit := fits.of(compound))]
    return [*own, fits.binary] if fits.binary and fits.binary.matches(compounds) else own


def _resolve(fits: Fits, fluid: _Fluid) -> Liquid | ConductivityError:
    try:
        own = _own_fits(fits, fluid.keywords) if fits.pure or fits.binary else None
        keywords: dict[str, Any] = {"fit": own, **fluid.keywords}
        return liquid(**keywords)
    except ConductivityError as error:
        return error.with_traceback(None)


def _read_structure(fluid: Any) -> None:
    """Put a fluid's structure into the cache; any error is left for `liquid` to report."""
    if isinstance(fluid, str) and not blend(fluid):
        with suppress(ConductivityError):
            analyse(identify(fluid).smiles)


def _result(model: Liquid | ConductivityError, T: Any, P: Any) -> Result:
    try:
        return model_of(model).assess(T, P) if isinstance(model, Liquid) else model
    except ConductivityError as error:
        return error.with_traceback(None)


def _is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and value != value)


def _results(rows: Iterable[Row], keywords: dict[str, Any], resolved: Resolver) -> Iterator[Result]:
    """Yield the results. Each step runs over many rows, to stay in the processor's cache."""
    remaining = iter(rows)
    while chunk := list(islice(remaining, _FLUIDS_A_TASK)):
        given = [keywords | {n: v for n, v in row.items() if not _is_missing(v)} for row in chunk]
        states = [(row.pop("T", None), row.pop("P", None)) for row in given]
        for row in given:
            _read_structure(row.get("fluid"))
        models = [
            resolved(_Fluid(row))
            if "fluid" in row and T is not None
            else ConductivityError(f"The row has no {'T' if 'fluid' in row else 'fluid'}.")
            for row, (T, _) in zip(given, states, strict=True)
        ]
        yield from [_result(model, *state) for model, state in zip(models, states, strict=True)]


def _resolver(fits: Fits) -> Resolver:
    return lru_cache(maxsize=20_000)(partial(_resolve, fits))


def _task(keywords: dict[str, Any], fits: Fits, rows: list[Row]) -> list[Result]:
    return list(_results(rows, keywords, _resolver(fits)))


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    interrupts.hold_back()


def _shared(
    rows: list[Row], keywords: dict[str, Any], fits: Fits, workers: int
) -> Iterator[Result]:
    """Yield the results in order, from processes that each get all the rows of some fluids."""
    task_of: dict[str, int] = {}
    tasks: dict[int, list[Row]] = {}
    order = [
        task_of.setdefault(repr(row.get("fluid")), len(task_of) // _FLUIDS_A_TASK) for row in rows
    ]
    for task, row in zip(order, rows, strict=True):
        tasks.setdefault(task, []).append(row)
    if len(tasks) < _LEAST_TASKS:
        yield from _results(rows, keywords, _resolver(fits))
        return
    work = partial(_task, keywords, fits)
    done = [iter(work(tasks.pop(0)))]  # Done here, it loads the tables for forked workers to share.
    pool = ProcessPoolExecutor(workers, initializer=_leave_interrupts_to_the_parent)
    try:
        pending = pool.map(work, tasks.values())
        for task in order:
            if task == len(done):
                done.append(iter(next(pending)))
            yield next(done[task])
    finally:
        pool.shutdown(cancel_futures=True)


def results_of(
    requests: Sequence[Row | ConductivityError], workers: int, keywords: dict[str, Any]
) -> Iterator[Result]:
    """Yield each row's result; a row that could not be read is its own."""
    readable = (row for row in requests if not isinstance(row, ConductivityError))
    results = _run(readable, workers, keywords)
    for row in requests:
        yield row if isinstance(row, ConductivityError) else next(results)


def _run(rows: Iterable[Row], workers: int, keywords: dict[str, Any]) -> Iterator[Result]:
    fits = Fits(keywords.get("fit"))
    keywords = {name: value for name, value in keywords.items() if name != "fit"}
    if not isinstance(workers, int) or workers < 1:
        raise ConductivityError(f"workers must be a whole number from 1 up, not {workers!r}.")
    if workers == 1:
        return _results(rows, keywords, _resolver(fits))
    return _shared(list(rows), keywords, fits, workers)


@overload
def batch(
    rows: Iterable[Row], *, workers: int = 1, **keywords: Unpack[Keywords]
) -> Iterator[Result]: ...
@overload
def batch(
    rows: pandas.DataFrame, *, workers: int = 1, **keywords: Unpack[Keywords]
) -> pandas.DataFrame: ...
def batch(
    rows: Iterable[Row] | pandas.DataFrame, *, workers: int = 1, **keywords: Unpack[Keywords]
) -> Iterator[Result] | pandas.DataFrame:
    """Yield each row's `Estimate`, or the `ConductivityError` that it would raise.

    For a DataFrame it returns one with the same index, and the columns `k`, `low`, `high`,
    `method`, `error`, `compound`, `notes` and `warnings`.

    No row issues a warning; each estimate lists its own. A fluid is resolved once for all its rows.

    Parameters
    ----------
    rows : iterable of dict, or DataFrame
        Each with `fluid`, `T`, and optionally `P` and the keywords of `liquid`. A missing value
        means that none was given. A DataFrame's headings may also be a file's, such as `T_C`.
    workers : int, optional
        How many processes share a table of more than a thousand different fluids
    **keywords
        Keywords of `liquid`, for the rows that do not have them. Each `fit` is used for the rows
        of its own fluid.

    Examples
    --------
    >>> good, bad = batch([{"fluid": "water", "T": 300.0}, {"fluid": "water", "T": 700.0}])
    >>> round(good.k, 2), bad
    (0.61, ConductivityError('T = 700 K is at or above the critical temperature of water...'))
    """
    if hasattr(rows, "columns") and hasattr(rows, "index"):
        requests = frames.requests(rows, keywords.get("basis"))
        return frames.results_frame(results_of(requests, workers, dict(keywords)), rows.index)
    return _run(rows, workers, dict(keywords))
