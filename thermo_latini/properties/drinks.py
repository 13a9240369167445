"""A guess of a drink's viscosity: that of a sugar solution with as much in solids.

No measurements of foods are included. Fat and protein thicken far more than sugar does, so cream and
egg get no guess.
"""

from collections.abc import Sequence
from typing import NamedTuple

from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.elementwise import greatest
from thermo_latini.equations.values import Fractions, Values
from thermo_latini.liquids import foods
from thermo_latini.names.resolving import resolve
from thermo_latini.properties.base import Guess
from thermo_latini.properties.doubts import Doubt

MOST_SOLIDS, MOST_FAT_OR_PROTEIN = 0.2, 0.05
"""The shares by mass up to which a food counts as a drink."""
SPREAD_PER_SOLIDS = 4.0
"""The half-width in ln(viscosity) for each unit by mass of solids. It reaches milk's 2 mPa s, which
is model-recalled."""
_TEXT = (
    "it is a guess, that of a sugar solution with the same solids; pulp and protein make it thicker"
)


class Drink(NamedTuple):
    """The liquid that stands for a drink."""

    compounds: list[Compound]
    ws: list[Values]
    zs: list[Values]
    guess: Guess


def as_sugared_water(compounds: Sequence[Compound], ws: Fractions) -> Drink | None:
    """Return the liquid with sucrose in place of the parts of foods; None unless it is a drink."""
    if not foods.Foods.suits(compounds):
        return None
    sucrose, pairs = resolve("sucrose"), list(zip(compounds, ws, strict=True))
    is_solid = {c.name: c.name in foods.PARTS or c.key == sucrose.key for c in compounds}
    solids = sum((w for compound, w in pairs if is_solid[compound.name]), 0.0)
    thickeners = [
        greatest(w) for compound, w in pairs if compound.name in (foods.FAT, foods.PROTEIN)
    ]
    if greatest(solids) > MOST_SOLIDS or max(thickeners, default=0.0) > MOST_FAT_OR_PROTEIN:
        return None
    kept = [(compound, w) for compound, w in pairs if not is_solid[compound.name]] + [
        (sucrose, solids)
    ]
    moles = [w / compound.mixing_MW for compound, w in kept]
    guess = Guess(Doubt((), _TEXT), SPREAD_PER_SOLIDS * solids)
    return Drink([c for c, _ in kept], [w for _, w in kept], [n / sum(moles) for n in moles], guess)
