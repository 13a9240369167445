"""A result with its interval."""

from dataclasses import InitVar, dataclass
from typing import Generic, TypeVar

import numpy as np

from thermo_latini import display
from thermo_latini.conditions.states import States
from thermo_latini.pickling import portable
from thermo_latini.quantities import magnitude

K = TypeVar("K")
"""A float, or an array."""


@portable
@dataclass(frozen=True, repr=False)
class Estimate(Generic[K]):
    """A conductivity with its 90% interval, and what it rests on.

    Attributes
    ----------
    k, low, high : float or array
        The value and the ends of its interval, [W/(m K)]
    method : str
        The pure method or, for a mixture, the mixing rule
    notes : list of str
        Which fluid was understood, what was assumed or estimated, and any warning
    fluid, cas : str
        The fluid's name, and its CAS number if it has one
    pressure_method : str or None
        The pressure correction, if a pressure was given
    warnings : list of str
        Those of the notes that are warnings

    Examples
    --------
    >>> import thermo_latini as tl
    >>> result = tl.estimate("toluene", 300.0)
    >>> [round(k, 3) for k in (result.low, result.k, result.high)]
    [0.126, 0.13, 0.134]
    """

    k: K
    low: K
    high: K
    method: str
    notes: list[str]
    fluid: str
    cas: str | None
    pressure_method: str | None
    warnings: list[str]
    # The default is not None, with which Python 3.10 cannot read the type hints of `__init__`.
    _about: InitVar[tuple[str, States] | tuple[()]] = ()

    def __post_init__(self, about: tuple[str, States] | tuple[()]) -> None:
        # What is printed beside the result is no field, so that `asdict` gives the result alone.
        object.__setattr__(self, "_about", about)

    def _shown(self) -> tuple[str, list[str], list[list[str]]]:
        """Return the title, and the header and rows of the values; a long array loses its middle."""
        title, states = vars(self).get("_about") or (self.fluid, None)
        k, low, high = (np.ravel(magnitude(values)) for values in (self.k, self.low, self.high))

        def row_at(place: int) -> list[str]:
            state = states.text(place) if states else ""
            return [state, f"{k[place]:#.4g}", f"{low[place]:#.4g} to {high[place]:#.4g}"]

        return (
            f"{title}, by {self.method}",
            ["at" if states else "", "k, W/(m K)", "90% interval"],
            display.shortened(k.size, row_at),
        )

    def __repr__(self) -> str:
        title, _, rows = self._shown()
        value = f"{np.size(magnitude(self.k))} values"
        if len(rows) == 1:
            value = f"k = {rows[0][1]} W/(m K), 90% interval {rows[0][2]}"
        warned = ", with a warning" if self.warnings else ""
        return f"<Estimate of {title}: {value}{warned}>"

    def __str__(self) -> str:
        title, header, rows = self._shown()
        return "\n".join(
            [title, *display.text_table(header, rows), *display.wrapped(marked_notes(self))]
        )

    def _repr_html_(self) -> str:
        return display.html_page(*self._shown(), marked_notes(self))


def marked_notes(result: Estimate[K]) -> list[str]:
    """Return an estimate's notes, with the warnings among them marked."""
    return [f"Warning: {note}" if note in result.warnings else note for note in result.notes]
