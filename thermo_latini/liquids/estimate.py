"""A result with its interval."""

from dataclasses import dataclass
from typing import Generic, TypeVar

K = TypeVar("K")
"""A float, or an array."""


@dataclass(frozen=True)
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
