"""Many fluids and states, where a bad row does not stop the rest."""

from __future__ import annotations

import gc
import signal
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext, suppress
from functools import lru_cache, partial
from itertools import islice
from numbers import Real
from pathlib import PurePath
from typing import Any, Literal, NamedTuple, TypeAlias, overload

import numpy as np
from typing_extensions import Unpack

from thermo_latini import molecules
from thermo_latini.api import frames
from thermo_latini.api.arrays import DataFrame
from thermo_latini.api.functions import liquid
from thermo_latini.api.liquid import Liquid, model_of, property_model_of
from thermo_latini.api.types import Fluid, Keywords
from thermo_latini.compounds.structure import analyse
from thermo_latini.conditions.states import checked
from thermo_latini.errors import ConductivityError, UnknownName
from thermo_latini.fitting.saved import Fits
from thermo_latini.liquids import rows as engine
from thermo_latini.liquids.estimate import Estimate
from thermo_latini.liquids.rows import Outcome
from thermo_latini.names.identity import CAS_FORM, identify
from thermo_latini.names.mixtures import blend
from thermo_latini.names.resolving import describes_a_liquid, resolve_or_name
from thermo_latini.properties import rows as property_rows
from thermo_latini.properties.result import Properties
from thermo_latini.quantities import magnitude
from thermo_latini.tables.form import checked_aliases
from thermo_latini.tables.streams import Request

Row = Mapping[str, Any]
Result: TypeAlias = Estimate[Any] | ConductivityError

BLOCK = 100_000
"""So many rows are answered at a time, which bounds the memory that a long table takes."""
_FIRST_BLOCK = 100
_FLUIDS_A_TASK = 100
_LEAST_TASKS = 11


def _is_plain(value: Any) -> bool:
    """Return whether a value is made of texts, paths and numbers alone."""
    if isinstance(value, (str, float, type(None))):
        return True
    if isinstance(value, dict):
        return all(map(_is_plain, value)) and all(map(_is_plain, value.values()))
    if isinstance(value, list | tuple):
        return all(map(_is_plain, value))
    return isinstance(value, Real | PurePath)


class _Fluid:
    """A row's fluid and keywords, as the key of a cache."""

    def __init__(self, keywords: dict[str, Any]) -> None:
        self.keywords = keywords
        # Only plain values can be told apart by their text; others are resolved anew each time.
        self.text: Any = repr(keywords) if _is_plain(keywords) else object()

    def __hash__(self) -> int:
        return hash(self.text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Fluid) and self.text == other.text


def _own_fits(fits: Fits, keywords: dict[str, Any]) -> list[Any]:
    """Return those of the fits that belong to a row's fluid."""
    fluid = keywords["fluid"]
    if fits.own_name(fluid) is None and describes_a_liquid(keywords) and isinstance(fluid, str):
        fit = None if blend(fluid, keywords.get("basis")) else fits.of(resolve_or_name(fluid, {}))
        return [fit] if fit else []
    recipe = None if fits.own_name(fluid) else blend(fluid, keywords.get("basis"))
    names = recipe.fractions if recipe else fluid if isinstance(fluid, Mapping) else [fluid]
    singles = (n for n in names if isinstance(n, str) and (fits.own_name(n) or not blend(n)))
    compounds = [fits.resolve(name, {}) for name in singles]
    belonging: list[Any] = [fit for compound in compounds if (fit := fits.of(compound))]
    return (
        [*belonging, fits.binary] if fits.binary and fits.binary.matches(compounds) else belonging
    )


def _resolve(fits: Fits, fluid: _Fluid) -> Liquid | ConductivityError:
    try:
        belonging = _own_fits(fits, fluid.keywords) if fits.pure or fits.binary else None
        keywords: dict[str, Any] = {"fit": belonging, **fluid.keywords}
        return liquid(**keywords)
    except ConductivityError as error:
        return error.with_traceback(None)


class _Group(NamedTuple):
    """The rows of one liquid that all have a pressure, or all have none: their places and states."""

    fluid: _Fluid
    places: list[int]
    Ts: list[Any]
    Ps: list[Any]


def _read_structure(fluid: Any) -> None:
    """Have RDKit analyse a compound now. The result is cached, and an error is met again later."""
    # Only these are sure to be quick to look up; an unknown name would be searched for twice.
    if isinstance(fluid, str) and (CAS_FORM.fullmatch(fluid) or fluid.startswith("SMILES=")):
        with suppress(ConductivityError):
            analyse(identify(fluid).smiles)


def _answer(
    resolved: Callable[[_Fluid], Any], with_properties: bool, groups: Sequence[_Group]
) -> list[list[Outcome]]:
    """Return the outcomes of each group's rows."""
    # Each step runs over many fluids, and so stays in the processor's cache.
    for group in groups:
        _read_structure(group.fluid.keywords["fluid"])
    liquids, answers = [resolved(group.fluid) for group in groups], list[list[Outcome]]()
    rows: Any = property_rows if with_properties else engine
    for found, (_, _, Ts, Ps) in zip(liquids, groups, strict=True):
        if isinstance(found, ConductivityError):
            answers.append([found] * len(Ts))
            continue
        model = property_model_of(found) if with_properties else model_of(found)
        if {*map(type, Ts), *map(type, Ps)} <= {float, int, type(None)}:
            answers.append(rows.each(model, Ts, None if Ps[0] is None else Ps))
        else:
            answers.append([rows.alone(model, *state) for state in zip(Ts, Ps, strict=True)])
    return answers


def _start_worker() -> None:
    # Ctrl-C is the parent's to handle. It is held back for good, so a search needs no guard.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    molecules.around_searches = nullcontext
    gc.freeze()  # A collection among the parent's tables would copy the memory that they share.


class Batch:
    """Answers requests, block after block. A fluid is resolved once for all its rows."""

    def __init__(
        self, workers: int, keywords: Mapping[str, Any], with_properties: bool = False
    ) -> None:
        if not isinstance(workers, int) or workers < 1:
            raise ConductivityError(f"workers must be a whole number from 1 up, not {workers!r}.")
        self._workers, self._resolve = workers, partial(_resolve, Fits(keywords.get("fit")))
        self._keywords = {n: v for n, v in keywords.items() if n != "fit" and v is not None}
        self._resolved = lru_cache(maxsize=20_000)(self._resolve)
        self.with_properties = with_properties

    def liquid_of(self, request: Request) -> Any:
        """Return the liquid of a request that has been answered."""
        return self._resolved(_Fluid(self._keywords | request.liquid))

    def _grouped(
        self, requests: Sequence[Request | ConductivityError]
    ) -> tuple[list[_Group], list[Any]]:
        """Return the groups, and for each row the error that it has already, if any."""
        fluids: dict[int, _Fluid] = {}
        groups: dict[tuple[Any, bool], _Group] = {}
        errors: list[Any] = [None] * len(requests)
        for place, request in enumerate(requests):
            if isinstance(request, ConductivityError):
                errors[place] = request
                continue
            keywords, T, P, _, _ = request
            if (fluid := fluids.get(id(keywords))) is None:
                fluid = fluids[id(keywords)] = _Fluid(self._keywords | keywords)
            if T is None or "fluid" not in fluid.keywords:
                lacks = "T" if "fluid" in fluid.keywords else "fluid"
                errors[place] = ConductivityError(f"The row has no {lacks}.")
                continue
            key = fluid.text, P is None
            group = groups.get(key)
            if group is None:
                group = groups[key] = _Group(fluid, [], [], [])
            group.places.append(place)
            group.Ts.append(T)
            group.Ps.append(P)
        return list(groups.values()), errors

    def _answers(self, groups: list[_Group]) -> Iterator[list[Outcome]]:
        tasks = [groups[i : i + _FLUIDS_A_TASK] for i in range(0, len(groups), _FLUIDS_A_TASK)]
        is_shared = self._workers > 1 and len(tasks) >= _LEAST_TASKS
        # The first is done here in any case: it loads the tables for forked workers to share.
        for task in tasks[:1] if is_shared else tasks:
            yield from _answer(self._resolved, self.with_properties, task)
        if is_shared:
            pool = ProcessPoolExecutor(self._workers, initializer=_start_worker)
            try:
                for answers in pool.map(
                    partial(_answer, self._resolve, self.with_properties), tasks[1:]
                ):
                    yield from answers
            finally:
                pool.shutdown(cancel_futures=True)

    def outcomes(
        self,
        requests: Sequence[Request | ConductivityError],
        advance: Callable[[int], None] = lambda rows: None,
    ) -> list[Outcome]:
        """Return each request's outcome; `advance` is told of the rows as they are answered."""
        groups, found = self._grouped(requests)
        for group, answers in zip(groups, self._answers(groups), strict=True):
            for place, outcome in zip(group.places, answers, strict=True):
                found[place] = outcome
            advance(len(answers))
        worded: dict[Any, tuple[engine.Words, engine.Words]] = {}
        for place, request in enumerate(requests):
            if (
                isinstance(request, Request)
                and request.cautions
                and isinstance(found[place], tuple)
            ):
                *values, words = found[place]
                key = id(words), request.cautions  # Like rows go on sharing their words.
                if key not in worded:
                    worded[key] = words, words._replace(warnings=request.cautions + words.warnings)
                found[place] = *values, worded[key][1]
            elif (
                isinstance(found[place], UnknownName)
                and isinstance(request, Request)
                and request.if_unknown
            ):
                found[place] = UnknownName(f"{found[place]} {request.if_unknown}")
        return found


def _is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and value != value)


def _request(row: Row, state: Mapping[str, Any]) -> Request:
    given = {**state, **{name: value for name, value in row.items() if not _is_missing(value)}}
    T, P = given.pop("T", None), given.pop("P", None)
    return Request(given, T, P)


def _estimate(request: Request, outcome: Outcome) -> Result:
    if isinstance(outcome, ConductivityError):
        return outcome
    k, low, high, words = outcome
    notes, warnings = [*words.notes, *words.warnings], list(words.warnings)
    states = checked(request.T, request.P, getattr(k, "shape", None) or None)
    about = words.title, states._replace(quantity=None)
    return Estimate(
        k,
        low,
        high,
        words.method,
        notes,
        words.fluid,
        words.cas,
        words.pressure_method,
        warnings,
        about,
    )


def _properties(
    run: Batch, request: Request, outcome: Outcome
) -> Properties[Any] | ConductivityError:
    if isinstance(outcome, ConductivityError):
        return outcome
    model, words = property_model_of(run.liquid_of(request)), outcome[-1]
    states = checked(request.T, request.P, model.conductivity.shape)
    four = tuple(magnitude(outcome[place]) for place in (0, 3, 4, 5))
    if states.shape is not None:
        four = tuple(None if values is None else np.ravel(values) for values in four)
    return Properties(model.for_states(states), states, four, list(words.warnings))


def _estimates(
    rows: Iterable[Row], run: Batch, state: Mapping[str, Any], size: int
) -> Iterator[Any]:
    """Yield the results. The blocks start at `size` and grow, so that the first comes at once."""
    remaining = iter(rows)
    while requests := [_request(row, state) for row in islice(remaining, size)]:
        result = partial(_properties, run) if run.with_properties else _estimate
        yield from map(result, requests, run.outcomes(requests))
        size = min(2 * size, BLOCK)


@overload
def batch(
    rows: Iterable[Row],
    *,
    workers: int = 1,
    fluid: Fluid = None,
    properties: Literal[False] = False,
    **keywords: Unpack[Keywords],
) -> Iterator[Result]: ...
@overload
def batch(
    rows: Iterable[Row],
    *,
    workers: int = 1,
    fluid: Fluid = None,
    properties: Literal[True],
    **keywords: Unpack[Keywords],
) -> Iterator[Properties[Any] | ConductivityError]: ...
@overload
def batch(
    rows: DataFrame,
    *,
    workers: int = 1,
    fluid: Fluid = None,
    aliases: Mapping[str, str] | None = None,
    properties: bool = False,
    **keywords: Unpack[Keywords],
) -> DataFrame: ...
def batch(
    rows: Iterable[Row] | DataFrame,
    *,
    workers: int = 1,
    fluid: Fluid = None,
    aliases: Mapping[str, str] | None = None,
    properties: bool = False,
    **keywords: Unpack[Keywords],
) -> Iterator[Result | Properties[Any]] | DataFrame:
    """Yield each row's `Estimate`, or the `ConductivityError` that it would raise.

    For a DataFrame it returns one with the same index, and the columns `k`, `low`, `high`,
    `method`, `error`, `compound`, `notes` and `warnings`. Its `attrs["notes"]` say which
    columns were read as what.

    No row issues a warning; each estimate lists its own. A fluid is resolved once, and its
    rows are evaluated as arrays.

    Parameters
    ----------
    rows : iterable of dict, or DataFrame
        Each with `fluid`, `T`, and optionally `P` and the keywords of `liquid`. A missing value
        means that none was given. A DataFrame's headings may also be a file's, such as `T_C`.
    workers : int, optional
        How many processes share a table of more than a thousand different fluids
    fluid : str or dict, optional
        The fluid of the rows that name none
    aliases : dict, optional
        What names in a DataFrame's headings and cells stand for, as in {"TEGlycol": "TEG"}
    properties : bool, optional
        Whether to give all four properties. Each result is then a `Properties`, and a DataFrame
        gains `mu_Pa_s`, `Cp_J_kgK`, `rho_kg_m3`, `Pr` and `beta_1_K`.
    **keywords
        Keywords of `liquid`, for the rows that do not have them. Each `fit` is used for the rows
        of its own fluid.

    Returns
    -------
    iterator or DataFrame
        An `Estimate` or a `ConductivityError` for each row, in order; for a DataFrame, a DataFrame

    Examples
    --------
    >>> good, bad = batch([{"fluid": "water", "T": 300.0}, {"fluid": "water", "T": 700.0}])
    >>> round(good.k, 2), bad
    (0.61, ConductivityError('T = 700 K is at or above the critical temperature of water...'))
    """
    given: dict[str, Any] = {"fluid": fluid, **keywords}
    state: dict[str, Any] = {name: given.pop(name) for name in ("T", "P") if name in given}
    run, names = Batch(workers, given, bool(properties)), checked_aliases(aliases or {})
    if not (hasattr(rows, "columns") and hasattr(rows, "index")):
        if names:
            raise ConductivityError(
                "aliases= is for a DataFrame; in rows of your own, write the names."
            )
        return _estimates(rows, run, state, _FIRST_BLOCK if workers == 1 else BLOCK)
    requests, index, account = frames.requests(rows, fluid, keywords.get("basis"), state, names)
    return frames.results_frame(run.outcomes(requests), index, account, properties)
