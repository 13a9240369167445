"""CO2 and H2S in an amine. They react with it, and so do not conduct as a dissolved gas would."""

from collections.abc import Sequence

from thermo_latini.compounds.compound import AMMONIA, Compound
from thermo_latini.equations.elementwise import exp, log, minimum, share
from thermo_latini.equations.values import Values

ACID_GASES = ("124-38-9", "7783-06-4")
SPREAD = 1.5
"""The half-width in ln k for each unit by mass of bound gas; it reaches to the lean solution."""


def amine_groups(compound: Compound) -> int:
    """Return how many groups a compound has that bind an acid gas."""
    structure = compound.structure
    if compound.cas == AMMONIA:
        return 1
    return structure.count("NH2", "NH", "N") - structure.count("aniline") if structure else 0


class BoundGases:
    """The acid gases and the amines among some liquids. Each amine group binds one molecule at most.

    No measurements are included, so what is bound is taken to conduct as the amine that holds it.
    """

    def __init__(self, liquids: Sequence[Compound]) -> None:
        self._liquids = liquids
        self.amines = {i: n for i, liquid in enumerate(liquids) if (n := amine_groups(liquid)) > 0}
        self.gases = [
            i for i, liquid in enumerate(liquids) if self.amines and liquid.cas in ACID_GASES
        ]

    def bound_share(self, zs: Sequence[Values]) -> Values:
        """Return the share of the acid gases that is bound."""
        capacity = sum(groups * zs[i] for i, groups in self.amines.items())
        return minimum(share(capacity, sum(zs[i] for i in self.gases)), 1.0)

    def free(self, fractions: Sequence[Values], zs: Sequence[Values]) -> list[Values]:
        """Return the liquids' fractions with only the unbound part of each acid gas."""
        unbound = 1.0 - self.bound_share(zs) if self.gases else 1.0
        return [
            fraction * unbound if i in self.gases else fraction
            for i, fraction in enumerate(fractions)
        ]

    def mass_share(self, ws: Sequence[Values], zs: Sequence[Values]) -> Values:
        """Return the bound gases' share of the liquids' mass."""
        return self.bound_share(zs) * sum(ws[i] for i in self.gases) if self.gases else 0.0

    def with_bound(self, ks: list[Values], zs: Sequence[Values]) -> list[Values]:
        """Return the liquids' conductivities, with each acid gas's as it is when partly bound."""
        amines = sum(zs[i] for i in self.amines)
        log_amine = sum(share(zs[i], amines) * log(ks[i]) for i in self.amines)
        bound = self.bound_share(zs)
        return [
            k ** (1.0 - bound) * exp(bound * log_amine) if i in self.gases else k
            for i, k in enumerate(ks)
        ]

    @property
    def caution(self) -> str:
        """The warning of a mixture in which they are more than traces."""
        gases = " and ".join(self._liquids[i].name for i in self.gases)
        return (
            f"The {gases} is bound by the amine, and not just dissolved. No measurements of loaded "
            "amines are included; the bound gas is taken to conduct as the amine does."
        )
