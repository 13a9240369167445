"""What a user may tell the pure methods."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

from thermo_latini.compounds.constants import LEVELS


@dataclass(frozen=True)
class Options:
    """The user's inputs to the methods; `thermo_latini.liquid` describes each.

    The last three come from a fit: the half-width in ln k of its 90% interval, its polynomial in T,
    and what stands for Tc in the golden-ratio equation of a liquid that has none.
    """

    family: str | None = None
    reference: tuple[float, float] | None = None
    A: float | None = None
    a: float | None = None
    kb: float | None = None
    groups: dict[str, int] | None = None
    coefficients: tuple[float, ...] | None = None
    limits: tuple[float, float] | None = None
    spread: float | None = None
    series: tuple[float, ...] | None = None
    T_shape: float | None = None

    @cached_property
    def given(self) -> dict[str, Any]:
        """The options that are set."""
        return {name: value for name, value in vars(self).items() if value is not None}

    @property
    def fix_the_level(self) -> bool:
        """Whether the user's own data say how high the curve lies."""
        return not self.given.keys().isdisjoint(LEVELS)


OPTION_NAMES = tuple(field.name for field in fields(Options))
