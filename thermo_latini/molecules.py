"""Molecules through RDKit: reading and naming them, and dividing them into a method's groups."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from functools import cache, lru_cache
from typing import Any, TypeVar

from thermo_latini.errors import ConductivityError, NotApplicable, finite

MAX_ATOMS = 500
"""The most atoms other than hydrogen that a structure may have."""
Found = TypeVar("Found")

around_searches: Callable[[], AbstractContextManager[None]] = nullcontext
"""What every search for a substructure runs inside. The command line holds Ctrl-C back with it."""


def searched(search: Callable[[], Found]) -> Found:
    """Return the result of some searches for substructures."""
    with around_searches():
        return search()


@cache
def load_rdkit() -> Any:
    """Return RDKit, which is imported when it is first needed."""
    import rdkit.Chem.rdMolDescriptors
    import rdkit.rdBase

    return rdkit


@cache
def pattern(smarts: str) -> Any:
    """Return the compiled form of a SMARTS pattern."""
    return load_rdkit().Chem.MolFromSmarts(smarts)


@cache
def all_matches() -> Any:
    """Return the parameters of a search that does not stop at RDKit's usual count."""
    parameters = load_rdkit().Chem.SubstructMatchParameters()
    parameters.maxMatches = parameters.maxRecursiveMatches = 10 * MAX_ATOMS
    return parameters


@cache
def _sanitizing() -> int:
    """Return RDKit's steps of perception, without those that no pattern here depends on."""
    flags = load_rdkit().Chem.SanitizeFlags
    unused = (
        flags.SANITIZE_SETCONJUGATION
        | flags.SANITIZE_SETHYBRIDIZATION
        | flags.SANITIZE_CLEANUPCHIRALITY
    )
    return int(flags.SANITIZE_ALL ^ unused)


def molecule(smiles: str) -> Any:
    """Return RDKit's molecule for `smiles`, or None if it is not valid SMILES."""
    # RDKit would take whatever follows a space as a title, and skips non-ASCII characters.
    if not smiles or not smiles.isascii() or len(smiles.split()) != 1 or "*" in smiles:
        return None
    rdkit = load_rdkit()
    with rdkit.rdBase.BlockLogs():
        mol = rdkit.Chem.MolFromSmiles(smiles, sanitize=False)
        if mol is None:
            return None
        if mol.GetNumHeavyAtoms() > MAX_ATOMS:
            raise ConductivityError(
                f"The structure has {mol.GetNumHeavyAtoms()} atoms other than hydrogen; "
                f"the limit is {MAX_ATOMS}."
            )
        return None if rdkit.Chem.SanitizeMol(mol, _sanitizing(), catchErrors=True) else mol


def smiles_from_inchi(inchi: str) -> str | None:
    """Return the SMILES of an InChI, or None if it is not valid."""
    rdkit = load_rdkit()
    with rdkit.rdBase.BlockLogs():
        mol = rdkit.Chem.MolFromInchi(inchi) if inchi.isascii() else None
    return None if mol is None else str(rdkit.Chem.MolToSmiles(mol))


@lru_cache(maxsize=4096)
def inchi_key(smiles: str) -> str:
    """Return the InChIKey of valid SMILES; its first 14 letters name the skeleton."""
    rdkit = load_rdkit()
    with rdkit.rdBase.BlockLogs():
        return str(rdkit.Chem.MolToInchiKey(rdkit.Chem.MolFromSmiles(smiles)))


def canonical(smiles: str) -> str:
    """Return the one spelling that RDKit gives valid SMILES."""
    rdkit = load_rdkit()
    with rdkit.rdBase.BlockLogs():
        return str(rdkit.Chem.MolToSmiles(rdkit.Chem.MolFromSmiles(smiles)))


def divided(mol: Any, rows: Iterable[Mapping[str, str]]) -> tuple[Counter[str], list[Any]]:
    """Return a molecule's groups, and the atoms other than hydrogen that none of them covers.

    Each row has a `smarts` and its `groups`, joined by +. The rows are tried in order, and a match
    counts if none of its atoms is taken.
    """
    groups: Counter[str] = Counter()
    taken: set[int] = set()
    for row in rows:
        for match in mol.GetSubstructMatches(pattern(row["smarts"]), all_matches()):
            if taken.isdisjoint(match):
                taken.update(match)
                groups.update(row["groups"].split("+"))
    heavy = (atom for atom in mol.GetAtoms() if atom.GetAtomicNum() > 1)
    return groups, [atom for atom in heavy if atom.GetIdx() not in taken]


def group_counts(
    structure: str | Mapping[str, float], rows: list[dict[str, str]], authors: str
) -> Mapping[str, float]:
    """Return the groups of a SMILES, or the given counts once they are checked against the rows."""
    names = [row["groups"] for row in rows]
    if isinstance(structure, Mapping):
        for name, count in structure.items():
            if name not in names:
                raise ConductivityError(
                    f"{name!r} is no group of {authors}. Choose from: {', '.join(names)}."
                )
            if finite(f"The count of {name}", count) < 0:
                raise ConductivityError(f"The count of {name} must not be negative.")
        if not any(structure.values()):
            raise ConductivityError("No groups are given.")
        return structure
    mol = molecule(structure.removeprefix("SMILES=")) if isinstance(structure, str) else None
    if mol is None:
        raise ConductivityError(
            f'{structure!r} is no valid SMILES. Give one, such as "CCCCO", or a dict of groups.'
        )
    groups, uncovered = searched(lambda: divided(mol, rows))
    if uncovered or not groups or len(load_rdkit().Chem.GetMolFrags(mol)) > 1:
        part = (
            f"the {uncovered[0].GetSymbol()} (atom {uncovered[0].GetIdx() + 1}) of "
            if uncovered
            else ""
        )
        raise NotApplicable(f"No group of {authors} covers {part}{structure}.")
    return groups
