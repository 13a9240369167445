"""A molecule's structure, read by RDKit: its elements, its groups, and what kind of substance it is."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from chemicals.elements import periodic_table

from thermo_latini import data
from thermo_latini.molecules import all_matches, load_rdkit, molecule, pattern, searched

MAX_TEXT = 10_000
"""The most characters that an identifier may have."""

HALOGENS = frozenset({"F", "Cl", "Br", "I"})
MODELLED_ELEMENTS = HALOGENS | {"C", "H", "N", "O", "S", "Si"}
NON_METALS = MODELLED_ELEMENTS | {"B", "P", "As", "Se", "Te", "He", "Ne", "Ar", "Kr", "Xe", "Rn"}
_ELEMENT = re.compile(r"([A-Z][a-z]?)(\d*)")


@dataclass(frozen=True)
class Structure:
    """What the models need to know of a molecule.

    `kind` is "organic" (silicon compounds included), "inorganic", "salt", "metal" or "radical".
    `groups` holds the non-zero counts of the groups in structure_groups.csv, if it is organic.
    """

    formula: str
    elements: dict[str, int]
    MW: float
    atoms: int
    rings: int
    kind: str
    groups: dict[str, int]

    def count(self, *groups: str) -> int:
        """Return how many of these groups the molecule has in all."""
        return sum(self.groups.get(group, 0) for group in groups)

    @property
    def obstacle(self) -> str | None:
        """Why this package's own models cannot describe the molecule, if they cannot."""
        if self.kind != "organic":
            return _OBSTACLES[self.kind]
        if unseen := self.elements.keys() - MODELLED_ELEMENTS:
            return f"it contains {', '.join(sorted(unseen))}, which no training compound does"
        return None


_OBSTACLES = {
    "salt": "it is a salt, an ion or several molecules",
    "metal": "it is a metal or contains one",
    "inorganic": "it is inorganic",
    "radical": "it is a radical or a carbene",
}


@cache
def _group_patterns() -> dict[str, list[tuple[str, Any]]]:
    by_need: dict[str, list[tuple[str, Any]]] = {}
    for row in data.table("structure_groups"):
        by_need.setdefault(row["needs"], []).append((row["group"], pattern(row["smarts"])))
    return by_need


def _kind(mol: Any, smiles: str, formula: str, elements: dict[str, int]) -> str:
    if "." in smiles or "+" in formula or "-" in formula:
        return "salt"
    if not elements.keys() <= NON_METALS:
        return "metal"
    # Carbon without hydrogen, halogen or a second carbon: CO, CO2, COS and CS2.
    bare = elements.get("C") == 1 and elements.keys() <= {"C", "O", "S"}
    if bare or len(elements) == 1 or not elements.keys() & {"C", "Si"}:
        return "inorganic"
    if elements.keys() <= {"Si", "O", "N", "C"} and "Si" in elements:
        return "inorganic"
    if "[" in smiles:
        if mol.HasSubstructMatch(pattern("[+,+2;!$(*~[-,-2])]")):
            return "salt"
        if mol.HasSubstructMatch(pattern("[#6+0!v4,#14+0!v4,#7v2+0,#7v1+0,#8v1+0,#16v1+0]")):
            return "radical"
    return "organic"


def _groups(mol: Any, needs: list[str]) -> dict[str, int]:
    groups, patterns, everywhere = {}, _group_patterns(), all_matches()
    for need in needs:
        for group, query in patterns.get(need, ()):
            if matches := mol.GetSubstructMatches(query, everywhere):
                groups[group] = len(matches)
    return groups


@lru_cache(maxsize=20_000)
def analyse(smiles: str) -> Structure | None:
    """Return the structure of `smiles`, or None if it is not valid SMILES.

    >>> analyse("CC(=O)OC").groups
    {'CH3': 2, 'ester': 1}
    """
    mol = molecule(smiles)
    if mol is None:
        return None
    descriptors = load_rdkit().Chem.rdMolDescriptors
    formula = descriptors.CalcMolFormula(mol)
    elements = {symbol: int(n or 1) for symbol, n in _ELEMENT.findall(formula)}
    sizes = [len(ring) for ring in mol.GetRingInfo().AtomRings()]
    has = {
        "ring": sizes,
        "two rings": sizes[1:],
        "small ring": min(sizes, default=5) < 5,
        "halogen": not HALOGENS.isdisjoint(elements),
        "#": "#" in smiles,
    }
    needs = [*elements, *(need for need, present in has.items() if present)]

    def search() -> tuple[str, dict[str, int]]:
        kind = _kind(mol, smiles, formula, elements)
        return kind, _groups(mol, needs) if kind == "organic" else {}

    kind, groups = searched(search)
    if re.search(r"\[\d", smiles):
        MW = descriptors._CalcMolWt(mol)
    else:
        MW = sum(n * _atomic_mass(symbol) for symbol, n in elements.items())
    return Structure(formula, elements, MW, mol.GetNumHeavyAtoms(), len(sizes), kind, groups)


@cache
def _atomic_mass(symbol: str) -> float:
    return float(periodic_table[symbol].MW)
