"""Tables of one solute in water, such as Melinder's. Each corrects the rule that serves without it."""

from collections.abc import Mapping
from functools import cache

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import (
    clip,
    greatest,
    horner,
    levelled,
    minimum,
    share,
    smooth_step,
)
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

    def coldest(self, c: Values) -> Values:
        """Return the temperature at which the table starts."""
        return horner(clip(c, self.weakest, self.strongest), self._coldest)

    def scaled_strength(self, c: Values) -> Values:
        """Return what runs from -1 to 1 over the table's strengths."""
        return clip(2.0 * (c - self.weakest) / (self.strongest - self.weakest) - 1.0, -1.0, 1.0)

    def correction(self, c: Values, own_share: Values) -> OfTemperature:
        """Return the curve of what is added to the logarithm of the rule's value.

        `own_share` is the solute's share of all that acts at the strength `c`.
        """
        held = clip(c, self.weakest, self.strongest)
        weight = c / held
        if not self._is_dissolved:
            weight = minimum(weight, share(1.0 - c, 1.0 - held))
        terms = coefficients_at(self.scaled_strength(c), self._rows)
        coefficients = [own_share * weight * term for term in terms]
        coldest, Tmax = self.coldest(c), self.Tmax

        def curve(T: Values) -> Values:
            scaled = levelled(2.0 * (T - coldest) / (Tmax - coldest) - 1.0, -1.0, 1.0, _REACH)
            value = horner(scaled, coefficients)
            if self._gives_way and greatest(T) > Tmax:
                return value * (1.0 - smooth_step(T, Tmax, Tmax + GIVES_WAY_OVER))
            return value

        return curve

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
