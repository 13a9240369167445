"""Grunberg and Nissan's G for water with the five usual antifreezes, fitted to Melinder's tables."""

from functools import cache
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.equations.elementwise import levelled

TERMS = [(i, j) for i in range(3) for j in range(3)]
"""The powers of the solute's share by mass, and of 300 K / T - 1, in each term of G."""
_REACH_IN_STRENGTH, _REACH_IN_T = 0.05, 15.0
"""Outside its table, G levels off at what it would be this much farther out."""


def terms(strength: float, T: float) -> list[float]:
    """Return the terms in which G is linear."""
    coldness = 300.0 / T - 1.0
    return [strength**i * coldness**j for i, j in TERMS]


class Coolant(NamedTuple):
    """One solute's coefficients, with the greatest strength and the temperatures of its table."""

    coefficients: list[float]
    strongest: float
    Tmin: float
    Tmax: float

    def G(self, strength: float, T: float) -> float:
        """Return G at `T`, where `strength` is the solute's share by mass of it and the water."""
        held_strength = float(levelled(strength, 0.0, self.strongest, _REACH_IN_STRENGTH))
        held_T = float(levelled(T, self.Tmin, self.Tmax, _REACH_IN_T))
        pairs = zip(self.coefficients, terms(held_strength, held_T), strict=True)
        return sum(coefficient * term for coefficient, term in pairs)


@cache
def coolants() -> dict[str, Coolant]:
    """Return the solutes that have a G with water, by CAS number."""
    return {
        row["cas"]: Coolant(
            [float(own) for own in row["coefficients"].split()],
            *(float(row[name]) for name in ("strongest", "Tmin", "Tmax")),
        )
        for row in data.table("viscosity_pairs")
    }
