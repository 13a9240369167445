"""One liquid at many states, evaluated as arrays, where each state gets its own words or error."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.conditions.remarks import Remark, Spot, patterns
from thermo_latini.conditions.states import COLDEST, HIGHEST_PRESSURE, States, checked
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.options import K_MAX

FEWEST = 12
"""Fewer states than this are evaluated faster one by one."""


class Words(NamedTuple):
    """What is said of a result. States of which the same is said share one of these.

    `notes` leaves out the `warnings`. The other fields are those of `Estimate` and of `Model`.
    """

    method: str
    fluid: str
    cas: str | None
    pressure_method: str | None
    title: str
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


Outcome = tuple[Any, ...] | ConductivityError
"""k, the two ends of its interval, any further values, and last its `Words`; or why there is no value."""


def _words(model: Model, P: Any, notes: tuple[str, ...], warnings: tuple[str, ...]) -> Words:
    correction = None if P is None else model.pressure_method
    return Words(model.method, model.name, model.cas, correction, model.title, notes, warnings)


def alone(model: Model, T: Any, P: Any) -> Outcome:
    """Return the outcome of one call."""
    try:
        result = model.assess(T, P)
    except ConductivityError as error:
        return error.with_traceback(None)
    notes = tuple(note for note in result.notes if note not in result.warnings)
    return result.k, result.low, result.high, _words(model, P, notes, tuple(result.warnings))


def _texts(remarks: Sequence[Remark], spot: Spot) -> tuple[str, ...]:
    return tuple(dict.fromkeys(remark.at(spot) for remark in remarks))


def _words_of_each(model: Model, states: States, factor: Values) -> list[Any]:
    """Return each state's `Words`. They are put together once for each set of remarks that occurs."""
    notes, warnings = list(model.notes(states)), list(model.warnings(states, factor))
    pattern = patterns(notes + warnings, np.size(states.T))
    found: list[Any] = [None] * np.size(states.T)
    for code in np.unique(pattern):
        places = np.flatnonzero(pattern == code).tolist()
        first = Spot(states, places[0], alone=True)
        said = _texts([note for note in notes if first.of(note.where)], first)
        warned = [warning for warning in warnings if first.of(warning.where)]
        words = _words(model, states.P, said, _texts(warned, first))
        names_the_state = any(not isinstance(warning.text, str) for warning in warned)
        for place in places:
            if names_the_state:
                words = Words(*words[:-1], _texts(warned, Spot(states, place, alone=True)))
            found[place] = words
    return found


def _together(model: Model, T: np.ndarray, P: np.ndarray | None) -> Iterator[tuple[int, Outcome]]:
    """Yield the place and the outcome of the states that can be evaluated as one array."""

    def states_at(places: np.ndarray) -> States:
        return checked(T[places], None if P is None else P[places])

    usable = (T >= COLDEST) & np.isfinite(T)
    if P is not None:
        usable &= (P > 0.0) & (P <= HIGHEST_PRESSURE)
    places = np.flatnonzero(usable)
    refused = np.zeros(places.size, dtype=bool)
    for refusal, _ in model.refusals(states_at(places)):
        refused |= refusal.where
    places = places[~refused]
    if not places.size:
        return
    states = states_at(places)
    k, factor = model.unchecked(states), model.interval_factor(states)
    values = [np.asarray(array).tolist() for array in (k, k / factor, k * factor)]
    outcomes = zip(*values, _words_of_each(model, states, factor), strict=True)
    for place, outcome in zip(places.tolist(), outcomes, strict=True):
        if 0.0 < outcome[0] < K_MAX:
            yield place, outcome


def each(model: Model, Ts: Sequence[float], Ps: Sequence[float] | None) -> list[Outcome]:
    """Return for each state what `alone` would."""
    outcomes: list[Any] = [None] * len(Ts)
    if len(Ts) >= FEWEST and model.shape is None:
        try:
            for place, outcome in _together(
                model, np.array(Ts), None if Ps is None else np.array(Ps)
            ):
                outcomes[place] = outcome
        except ConductivityError:
            # The method itself refuses one of the states; halving finds it.
            halves = slice(len(Ts) // 2), slice(len(Ts) // 2, None)
            return [
                outcome for half in halves for outcome in each(model, Ts[half], Ps and Ps[half])
            ]
    for place, outcome in enumerate(outcomes):
        if outcome is None:
            outcomes[place] = alone(model, Ts[place], None if Ps is None else Ps[place])
    return outcomes
