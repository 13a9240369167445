"""One constant an ion: how much a mole of it in a kilogram of solution lowers water's conductivity."""

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.ions import Ion, ions_of, is_organic_cation

STRONGEST, HOTTEST = 0.25, 473.15
"""The range of Magomedov's equation, from which most of the constants come."""
LIMIT = 0.8
"""The share of salt by mass above which a mixture is refused: it is a melt or a wet solid."""
_HEAVIEST = 260.0


def size(ion: Ion) -> list[float]:
    """Return the terms from which the constant of an ion with no data is estimated."""
    count = ion.structure.elements.get
    is_anion = float(ion.charge < 0)
    mass = 0.01 * ion.structure.MW
    return [1.0, is_anion * mass, (1.0 - is_anion) * mass, ion.charge, count("O", 0), count("C", 0)]


def covers(compound: Compound) -> bool:
    """Return whether the compound is small ions alone: no soap, and no ionic liquid."""
    ions = [ion for ion, _ in ions_of(compound.smiles)]
    return bool(ions) and all(
        ion.structure.MW < _HEAVIEST
        and ion.structure.elements.get("C", 0) <= 7
        and ion.structure.formula not in ("H-", "O-2", "N-3", "H2N-")  # These react with water.
        and not is_organic_cation(ion)
        for ion in ions
    )


def factor(compound: Compound) -> tuple[float, list[str]]:
    """Return the A of k / k_water = 1 - A w, and the ions whose constants had to be estimated."""
    model, total, unlisted = data.document("solutes"), 0.0, []
    for ion, count in ions_of(compound.smiles):
        constant = model["ion constants"].get(ion.structure.formula)
        if constant is None:
            constant = sum(a * b for a, b in zip(model["ion trend"], size(ion), strict=True))
            unlisted.append(ion.smiles)
        total += count * constant
    return 1000.0 * total / compound.need("MW"), unlisted
