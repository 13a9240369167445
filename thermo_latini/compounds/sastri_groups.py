"""Sastri's groups and corrections, found in a structure."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from thermo_latini import data
from thermo_latini.errors import NotApplicable
from thermo_latini.molecules import divided, molecule, pattern, searched


def contributions() -> dict[str, dict[str, str]]:
    """Return the table of contributions, by group."""
    return data.keyed("sastri_contributions", "group")


def find_groups(smiles: str) -> dict[str, int]:
    """Return the groups of a molecule, with the correction that applies to it.

    >>> find_groups("CC(C)=O")
    {'>CO': 1, '-CH3': 2, 'two hydrocarbon groups with other groups': 1}
    """
    mol = molecule(smiles)
    groups, uncovered = searched(lambda: _search(mol))
    for atom in uncovered:
        raise NotApplicable(
            f"no Sastri group covers its {_describe(atom)} (atom {atom.GetIdx() + 1} of "
            f"{smiles}); give groups=, kb= or reference="
        )
    return with_correction(+groups)


def _search(mol: Any) -> tuple[Counter[str], list[Any]]:
    """Return the groups, and the atoms that none covers."""
    groups, uncovered = divided(mol, data.table("sastri_smarts"))
    _count_rings(mol, groups)
    if mol.HasSubstructMatch(pattern("[CX4]([#6])([#6])[#6]")):
        primary = len(mol.GetSubstructMatches(pattern("[OX2H][CX4H2]")))
        groups.update({"-OH primary or phenol": -primary, "-OH other": primary})
    if not mol.HasSubstructMatch(pattern("[!#6&!#9,!H0]")):
        groups["-F perfluorocarbon"] = groups.pop("-F other", 0)
    return groups, uncovered


def _describe(atom: Any) -> str:
    bonds = [str(bond.GetBondType()) for bond in atom.GetBonds()]
    if "TRIPLE" in bonds:
        return f"triple-bonded {atom.GetSymbol()}"
    if atom.GetSymbol() == "C" and bonds.count("DOUBLE") == 2:
        return "allene or cumulated C"
    return "thiol S" if atom.GetSymbol() == "S" and atom.GetTotalNumHs() else str(atom.GetSymbol())


def _count_rings(mol: Any, groups: Counter[str]) -> None:
    # RDKit also lists rings that are symmetric to others; a cage has only this many of its own.
    independent = mol.GetNumBonds() - mol.GetNumAtoms() + 1
    for ring in mol.GetRingInfo().AtomRings()[:independent]:
        if all(mol.GetAtomWithIdx(i).GetSymbol() == "C" for i in ring):
            groups["hydrocarbon ring"] += 1
        else:
            groups["other ring of 3" if len(ring) == 3 else "other ring"] += 1


def with_correction(groups: Mapping[str, int]) -> dict[str, int]:
    """Return `groups` with the first correction that applies, unless they hold one already."""
    kinds: Counter[str] = Counter()
    for group, count in groups.items():
        if group != "-H":
            kinds[contributions()[group]["kind"]] += count
    carbons, others = kinds["hydrocarbon"], kinds["other"]
    polar = others > sum(groups.get(group, 0) for group in ("-COOH", "-Br", "-I"))
    unsaturated = not kinds["ring"] and any(group.startswith("=") for group in groups)
    cases = {
        "carbons short of five": 0 if others else max(5 - carbons, 0),
        "no hydrocarbon group": not carbons,
        "Cl(CH2)nCl": groups.keys() == {"-Cl", "-CH2-"},
        "several other groups": others > 1,
        "one CH3 with other groups": polar and carbons == groups.get("-CH3") == 1,
        "two hydrocarbon groups with other groups": polar and carbons == 2,
        "unsaturated with three hydrocarbon groups": unsaturated and carbons == 3,
    }
    applying = [(name, int(count)) for name, count in cases.items() if count]
    return {**groups, **dict([] if kinds["correction"] else applying[:1])}
