"""All four properties of one liquid at many states, where each state gets its own words or error."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from thermo_latini.conditions.remarks import patterns
from thermo_latini.conditions.states import checked
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids import rows as of_conductivity
from thermo_latini.liquids.rows import Outcome, Words
from thermo_latini.properties.model import PropertyModel, labelled
from thermo_latini.properties.result import FIELDS, Properties, assess

OTHERS = tuple(name for name in FIELDS if name != "k")
"""What an outcome holds between the interval of k and its `Words`."""


def _with_others(words: Words, found: Properties[Any], warnings: Sequence[str]) -> Words:
    """Return what is said of k, with the sources and the warnings of the other properties."""
    sources = (labelled(name, f"{text}.") for name, text in found.sources.items() if name != "k")
    of_k = (labelled("k", warning) for warning in words.warnings)
    return words._replace(notes=(*words.notes, *sources), warnings=(*of_k, *warnings))


def alone(model: PropertyModel, T: Any, P: Any) -> Outcome:
    """Return the outcome of one call."""
    outcome = of_conductivity.alone(model.conductivity, T, P)
    if isinstance(outcome, ConductivityError):
        return outcome
    *values, words = outcome
    found = assess(model, T, P)
    others = found.warnings[len(words.warnings) :]
    return *values, *(getattr(found, name) for name in OTHERS), _with_others(words, found, others)


def each(model: PropertyModel, Ts: Sequence[float], Ps: Sequence[float] | None) -> list[Outcome]:
    """Return for each state what `alone` would."""
    if model.conductivity.shape is not None:
        return [alone(model, T, None if Ps is None else Ps[i]) for i, T in enumerate(Ts)]
    outcomes: list[Any] = of_conductivity.each(model.conductivity, Ts, Ps)
    places = [place for place, outcome in enumerate(outcomes) if isinstance(outcome, tuple)]
    if not places:
        return outcomes
    states = checked(np.take(Ts, places), None if Ps is None else np.take(Ps, places))
    k = np.array([outcomes[place][0] for place in places])
    found: Properties[Any] = Properties(model, states, (k, *model.values(states)), [])
    columns = [found.flat(name) for name in OTHERS]
    columns = [[None] * k.size if column is None else column.tolist() for column in columns]
    remarks = list(model.remarks(states.T, states.P))
    codes = patterns(remarks, k.size).tolist()
    shared: dict[Any, Words] = {}
    for row, (place, *others) in enumerate(zip(places, *columns, strict=True)):
        *values, words = outcomes[place]
        if (key := (words, codes[row])) not in shared:
            holding = (str(text) for text, where in remarks if np.broadcast_to(where, k.size)[row])
            shared[key] = _with_others(words, found, list(dict.fromkeys(holding)))
        outcomes[place] = *values, *others, shared[key]
    return outcomes
