"""Whether a liquid mixes with water, roughly, from its structure.

Each polar group keeps some carbon and halogen atoms in solution. Every atom beyond those cuts the
solubility to a third. validation/report/states.py scores the rule.
"""

from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.compounds.structure import HALOGENS

GAS_BELOW = 315.0
"""A compound with a lower Tc, in K, is a gas such as nitrogen or CO2."""
_ATOMS_DISSOLVED = {
    "primary OH": 3.0,
    "other OH": 3.5,
    "phenol OH": 3.0,
    "acid": 4.0,
    "ester": 3.0,
    "ketone": 3.0,
    "aldehyde": 2.5,
    "ether O": 2.5,
    "ring ether O": 4.0,
    "lactone or lactam": 2.0,
    "NH2": 6.0,
    "NH": 6.0,
    "N": 5.0,
    "aniline": -3.0,
    "aromatic N": 6.0,
    "aromatic NH": 2.0,
    "amide NH": 6.0,
    "amide N": 7.0,
    "nitrile": 2.0,
    "S=O": 3.0,
    "peroxide": 2.0,
}
_CARBON_DISULFIDE = "75-15-0"


def _excess(compound: Compound) -> float:
    """Return how many atoms more the molecule has than its polar groups can dissolve."""
    structure = compound.structure
    assert structure
    count = structure.elements.get
    unsaturated = structure.count("aromatic CH", "aromatic C", "fused aromatic C")
    atoms = count("C", 0) - 0.3 * unsaturated + 2 * count("Si", 0) + structure.count("S", "SH")
    atoms += sum(count(halogen, 0) * (0.3 if halogen == "F" else 1.0) for halogen in HALOGENS)
    polar = sum(n * structure.count(group) for group, n in _ATOMS_DISSOLVED.items())
    # A quaternary carbon makes a polar molecule compact, as in tert-butanol.
    return atoms - polar - (structure.count("C") if polar else 0)


def solubilities(compound: Compound) -> tuple[float, float] | None:
    """Return its solubility in water and water's in it, by mass; None if they mix, or it is unknown."""
    if compound.cas == _CARBON_DISULFIDE:
        return 2e-3, 1e-4
    structure = compound.structure
    if not structure or structure.kind != "organic":
        return None
    excess = _excess(compound)
    if excess < 0.9:
        return None
    in_water = max(0.15 * 3.0**-excess, 1e-4)
    if structure.count("primary OH", "other OH", "phenol OH", "acid", "NH2", "NH"):
        return in_water, max(0.02, 2.0 * in_water)
    return in_water, max(0.005, 0.3 * in_water) if structure.elements.keys() & {"O", "N"} else 1e-3


def dissolving_power(compound: Compound) -> float:
    """Return 1 for a solvent that holds water and oil together, and 0 for a glycol, which does not."""
    structure = compound.structure
    return float(bool(structure and structure.count("primary OH", "other OH") < 2))


def associates(compound: Compound) -> bool:
    """Return whether water binds it: it is inorganic, and neither water nor a gas such as CO2."""
    is_gas = compound.Tc is not None and compound.Tc <= GAS_BELOW
    return compound.chemistry == "inorganic" and compound.cas != WATER and not is_gas
