"""The states at which a liquid has no warning, so that a call with one of them can skip the checks.

They are found by asking the liquid's own refusals and warnings on a grid, so no limit is stated
twice. Every limit is a bound in T or P, or a curve that rises with T as a vapour pressure does, so
a cell of the grid is quiet if its corners are.
"""

import math
from collections.abc import Callable

import numpy as np

from thermo_latini.errors import ConductivityError

CALLS_BEFORE = 20
"""A band of pressures is mapped once it has been asked for so often, and the work will pay."""
_NODES = 400
_BANDS_AN_OCTAVE = 8
_UNMAPPED = 0.0, 0.0

Remarked = Callable[[np.ndarray, float | None], np.ndarray]
"""Says of each temperature, at one pressure or at none, whether it is refused or warned of."""


class QuietStates:
    """For each narrow band of pressure, and for none, the widest range of T that has no warning."""

    def __init__(self, remarked: Remarked, limits: tuple[float, float]) -> None:
        self._remarked, self._limits = remarked, limits
        self._ranges: dict[int | None, tuple[float, float]] = {}
        self._calls: dict[int | None, int] = {}

    def holds(self, T: float, P: float | None) -> bool:
        """Return whether a state is known to be quiet."""
        if P is None:
            band = None
        elif 1.0 < P < math.inf:
            band = int(_BANDS_AN_OCTAVE * math.log2(P))
        else:
            return False
        low, high = self._ranges.get(band) or self._asked_again(band)
        return low < T < high

    def _asked_again(self, band: int | None) -> tuple[float, float]:
        self._calls[band] = self._calls.get(band, 0) + 1
        if self._calls[band] <= CALLS_BEFORE:
            return _UNMAPPED
        try:
            self._ranges[band] = self._mapped(band)
        except ConductivityError:
            self._ranges[band] = _UNMAPPED
        return self._ranges[band]

    def _mapped(self, band: int | None) -> tuple[float, float]:
        T = np.linspace(*self._limits, _NODES)
        ends = [None] if band is None else [2.0 ** ((band + i) / _BANDS_AN_OCTAVE) for i in (0, 1)]
        remarked = np.logical_or.reduce([self._remarked(T, P) for P in ends])
        # The longest run of nodes between two that are remarked on, or the grid's ends.
        bounds = np.flatnonzero(np.concatenate([[True], remarked, [True]]))
        longest = int(np.argmax(np.diff(bounds)))
        first, last = bounds[longest], bounds[longest + 1] - 2
        return (float(T[first]), float(T[last])) if first < last else _UNMAPPED
