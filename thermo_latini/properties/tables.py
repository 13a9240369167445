"""Tables of one solute in water, such as Melinder's. Each corrects the rule that serves without it."""

from collections.abc import Mapping
from functools import cache

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.elementwise import (
    clip,
    for_last_float,
    greatest,
    levelled,
    minimum,
    share,
    smooth_step,
)
from thermo_latini.equations.pure import polynomial
from thermo_latini.equations.solutions import coefficients_at
from thermo_latini.equations.values import Conditions, Values

GIVES_WAY_OVER = 30.0
"""Above a table, its correction fades over this many kelvin if the rule has data of its own there."""
_REACH = 0.15
"""Outside a table, the correction levels off within this share of half its range of temperature."""
_COVERED_BEYOND = (0.01, 10.0)
"""A table counts as covering this much more by mass, and this many kelvin more, than it holds."""


class SolutionTable:
    """ln of a table's value over the rule's, as a polynomial in the strength and the temperature.

    The strength `c` is the solute's share by mass. The table's temperatures run from the freezing
    point at that strength to `Tmax`. The correction falls to zero for pure water and, unless the
    solute `is_dissolved`, for the pure solute. `spread` is how far, in the logarithm, a second table
    or a maker's lies from the main table of its solute.
    """

    def __init__(self, row: Mapping[str, str], is_dissolved: bool) -> None:
        self.weakest, self.strongest = float(row["weakest"]), float(row["strongest"])
        self.Tmax, self.source = float(row["Tmax"]), row["source"]
        self.spread, self.doubt = float(row["spread"]), row["doubt"]
        self._coldest = list(map(float, row["coldest"].split()))
        self._rows = [list(map(float, part.split())) for part in row["coefficients"].split(";")]
        self._gives_way, self._is_dissolved = row["gives_way"] == "1", is_dissolved
        self._terms = for_last_float(self._at_strength)

    def coldest(self, c: Values) -> Values:
        """Return the temperature at which the table starts."""
        return polynomial(clip(c, self.weakest, self.strongest), self._coldest)

    def scaled_strength(self, c: Values) -> Values:
        """Return what runs from -1 to 1 over the table's strengths."""
        return clip(2.0 * (c - self.weakest) / (self.strongest - self.weakest) - 1.0, -1.0, 1.0)

    def _at_strength(self, c: Values) -> tuple[Values, Values, list[Values]]:
        """Return the table's coldest T, the share of the correction that holds, and its terms in T."""
        held = clip(c, self.weakest, self.strongest)
        weight = c / held
        if not self._is_dissolved:
            weight = minimum(weight, share(1.0 - c, 1.0 - held))
        return self.coldest(c), weight, coefficients_at(self.scaled_strength(c), self._rows)

    def correction(self, c: Values, T: Values) -> Values:
        """Return what is added to the logarithm of the rule's value."""
        coldest, weight, coefficients = self._terms(c)
        scaled = levelled(2.0 * (T - coldest) / (self.Tmax - coldest) - 1.0, -1.0, 1.0, _REACH)
        if self._gives_way and greatest(T) > self.Tmax:
            weight = weight * (1.0 - smooth_step(T, self.Tmax, self.Tmax + GIVES_WAY_OVER))
        return weight * polynomial(scaled, coefficients)

    def covers(self, c: Values, T: Values) -> Conditions:
        """Return whether each state is within the table, or between it and pure water."""
        more, kelvins = _COVERED_BEYOND
        in_range = (self.coldest(c) - kelvins < T) & (self.Tmax + kelvins > T)
        return in_range & (c < self.strongest + more)


@cache
def rows() -> dict[tuple[str, str], dict[str, str]]:
    """Return the tables' rows, by solute and property."""
    return {(row["solute"], row["property"]): row for row in data.table("solution_tables")}


def table_of(compound: Compound, name: str, is_dissolved: bool) -> SolutionTable | None:
    """Return the table of one property of a compound in water, if there is one."""
    row = rows().get((compound.key, name))
    return SolutionTable(row, is_dissolved) if row else None
