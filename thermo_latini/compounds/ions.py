"""The ions of a salt or a strong acid, and which salts are ionic liquids."""

import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from thermo_latini.compounds.structure import Structure, analyse
from thermo_latini.molecules import canonical, molecule, pattern, searched

_ACIDS = {
    "HCl": "[H+].[Cl-]",
    "HBr": "[H+].[Br-]",
    "HI": "[H+].[I-]",
    "HNO3": "[H+].O=[N+]([O-])[O-]",
    "HClO4": "[H+].[O-][Cl+3]([O-])([O-])[O-]",
    "H2O4S": "[H+].[H+].O=S(=O)([O-])[O-]",
    "H3O4P": "[H+].O=P([O-])(O)O",
}
_VALENCES = {
    **dict.fromkeys(("Li", "Na", "K", "Rb", "Cs", "Ag", "Tl"), (1,)),
    **dict.fromkeys(("Be", "Mg", "Ca", "Sr", "Ba", "Zn", "Cd", "Ni", "Co", "Mn", "Pb", "Sn"), (2,)),
    **dict.fromkeys(("Al", "La", "Y", "Ce"), (3,)),
    "Cu": (1, 2),
    "Fe": (2, 3),
    "Cr": (2, 3),
}
_ONIUM = re.compile(r"\[[NnPpSs]@*H?\d?\+\d?\](?!\(=O\))")
_BARE_CATION = re.compile(r"(?:^|\.)\[(?:[A-Z][a-z]?|NH4)\+\d?\](?:$|\.)")
_ORGANIC_CATION = "[#7+,#15+,#16+;!$(*~[-]);$(*~[#6])]"


class Ion(NamedTuple):
    """An ion with its canonical SMILES."""

    smiles: str
    charge: int
    structure: Structure


def _with_halides_parted(smiles: str, structure: Structure) -> str:
    """Return a metal halide that is drawn as one molecule, such as Cl[Cu]Cl, as its ions."""
    metals = [element for element in structure.elements if element in _VALENCES]
    halogens = [element for element in structure.elements if element in ("F", "Cl", "Br", "I")]
    if not len(metals) == len(halogens) == len(structure.elements) - 1 == 1:
        return smiles
    charge = structure.elements[halogens[0]] // structure.elements[metals[0]]
    if charge not in _VALENCES[metals[0]] or structure.elements[metals[0]] > 1:
        return smiles
    return ".".join([f"[{metals[0]}+{charge}]", *[f"[{halogens[0]}-]"] * charge])


@lru_cache(maxsize=4096)
def _ion(smiles: str) -> Ion | None:
    mol, structure = molecule(smiles), analyse(smiles)
    if mol is None or structure is None:
        return None
    charge = sum(atom.GetFormalCharge() for atom in mol.GetAtoms())
    return Ion(canonical(smiles), charge, structure) if charge else None


@lru_cache(maxsize=4096)
def ions_of(smiles: str) -> tuple[tuple[Ion, int], ...]:
    """Return each ion with its count, the cations first; nothing unless it is ions alone, and neutral.

    >>> [(ion.smiles, count) for ion, count in ions_of("Cl[Cu]Cl")]
    [('[Cu+2]', 1), ('[Cl-]', 2)]
    """
    structure = analyse(smiles) if smiles else None
    if structure is None or structure.kind in ("organic", "radical"):
        return ()
    parted = _ACIDS.get(structure.formula) or _with_halides_parted(smiles, structure)
    found = []
    for part, count in Counter(parted.split(".")).items():
        if (ion := _ion(part)) is None:
            return ()
        found.append((ion, count))
    if sum(ion.charge * count for ion, count in found):
        return ()
    return tuple(sorted(found, key=lambda item: -item[0].charge))


def is_organic_cation(ion: Ion) -> bool:
    """Return whether it is an onium ion with carbon, as imidazolium is and ammonium is not."""
    mol, query = molecule(ion.smiles), pattern(_ORGANIC_CATION)
    return ion.charge > 0 and bool(searched(lambda: mol.HasSubstructMatch(query)))


@lru_cache(maxsize=4096)
def is_ionic_liquid(smiles: str) -> bool:
    """Return whether it is a salt whose cations are all organic. It may yet melt far above 100 °C."""
    if "." not in smiles or not _ONIUM.search(smiles) or _BARE_CATION.search(smiles):
        return False  # Most salts need no parsing.
    cations = [ion for ion, _ in ions_of(smiles) if ion.charge > 0]
    return bool(cations) and all(map(is_organic_cation, cations))


def is_scarcely_soluble(smiles: str) -> bool:
    """Return whether the schoolbook rules of solubility rule out a solution of the salt."""
    ions = [ion for ion, _ in ions_of(smiles)]
    if len(ions) != 2:
        return False
    metal, anion = next(iter(ions[0].structure.elements)), ions[1].structure.formula
    if anion in ("Cl-", "Br-", "I-"):
        return ions[0].smiles in ("[Ag+]", "[Pb+2]", "[Cu+]")
    if anion == "O4S-2":
        return metal in ("Ca", "Sr", "Ba", "Pb", "Ag")
    binding = anion in ("CO3-2", "O4P-3", "HO4P-2", "HO-", "F-", "O3S-2", "C2O4-2", "O-2", "S-2")
    return binding and (ions[0].charge > 1 or (metal == "Li" and anion != "HO-"))
