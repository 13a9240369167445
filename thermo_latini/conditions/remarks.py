"""Notes and warnings, each with the states at which it holds.

A model says once where each of its remarks holds. The warnings of one state, of an array, and of
each row of a long table all follow from that.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from thermo_latini.conditions.states import States
from thermo_latini.equations.elementwise import anywhere
from thermo_latini.equations.values import Conditions, Values


class Spot(NamedTuple):
    """One of some states. It is named with its place in their array, unless it stands `alone`."""

    states: States
    place: int
    alone: bool = False

    def of(self, values: Values | Conditions) -> float:
        """Return the one of `values` that belongs to this state."""
        return float(
            values[self.place] if isinstance(values, np.ndarray) and values.ndim else values
        )

    @property
    def T(self) -> float:
        """The temperature, [K]"""
        return self.of(self.states.T)

    @property
    def P(self) -> float:
        """The pressure, [Pa]"""
        return self.of(self.states.pressures)

    def __str__(self) -> str:
        index = "" if self.alone else self.states.subscript(self.place)
        return f"T{index} = {self.T:g} K"


class Remark(NamedTuple):
    """A text, or what words it for one state; and whether it holds, for all states or for each."""

    text: str | Callable[[Spot], str]
    where: Conditions = True

    def at(self, spot: Spot) -> str:
        """Return the text for one state."""
        return self.text if isinstance(self.text, str) else self.text(spot)


def always(texts: Iterable[str]) -> Iterator[Remark]:
    """Yield those of the texts that are not empty, as remarks that hold at every state."""
    return (Remark(text) for text in texts if text)


def worded(remarks: Iterable[Remark], states: States) -> list[str]:
    """Return each remark that holds at any of the states, as it is worded for the first of them."""
    texts = []
    for text, where in remarks:
        if not anywhere(where):
            continue
        if not isinstance(text, str):
            text = text(Spot(states, 0 if where is True else int(np.argmax(where))))
        texts.append(text)
    return list(dict.fromkeys(texts))


def patterns(remarks: Sequence[Remark], size: int) -> np.ndarray:
    """Return a number for each state, which is equal for two at which the same remarks hold."""
    varying = [remark.where for remark in remarks if np.ndim(remark.where)]
    pattern = np.zeros(size, dtype=np.int64 if len(varying) < 63 else object)
    for where in varying:
        pattern = 2 * pattern + where
    return pattern
