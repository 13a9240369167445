"""The numbers by which GOLDEN_STRUCTURE describes a molecule."""

from functools import cache
from math import log, sqrt

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.structure import Structure


@cache
def group_positions() -> dict[str, int]:
    """Return each group's place among the features, which start with the group counts."""
    return {row["group"]: i for i, row in enumerate(data.table("structure_groups"))}


def describe(compound: Compound) -> tuple[list[float], list[float]]:
    """Return the terms of the general correlation, and the features that measure similarity.

    The terms are all bounded, and so is the correlation, however large the molecule. They are
    mostly shares of the atoms other than hydrogen.
    """
    structure = compound.structure
    assert structure
    MW, Tb, Tc = structure.MW, compound.need("Tb"), compound.need("Tc")
    n, element, group = structure.atoms, structure.elements.get, structure.groups.get
    total = sum(structure.elements.values())
    hydroxyls = group("primary OH", 0) + group("other OH", 0)
    shares = (
        hydroxyls + group("phenol OH", 0),
        group("NH2", 0) + group("NH", 0) + group("amide NH", 0),
        element("O", 0) + element("N", 0),
        group("CH", 0) + group("ring CH or C", 0) + 2 * group("C", 0),
    )
    terms = [1.0, log(MW / total), 1.0 / max(n, 3), *(share / n for share in shares)]

    positions, root = group_positions(), sqrt(n)
    features = [0.0] * len(positions)
    for name, count in structure.groups.items():
        features[positions[name]] = count / (3.0 * root)
    features += terms[1:]
    # Three hydroxyls or more, close together as in glycerol, bind the liquid into a network.
    terms.append((2.0 * hydroxyls / n) ** 3 if hydroxyls > 2 else 0.0)
    features += (
        *(log(MW), log(Tb), log(Tc), Tb / Tc, log(Tb / MW), log(n), 1.0 / n, log(MW / n)),
        *(structure.rings / n, min(hydroxyls, 2), element("H", 0) / total),
        (group("aromatic CH", 0) + group("aromatic C", 0) + group("fused aromatic C", 0)) / n,
        *(group(name, 0) / n for name in ("CH3", "CH2", "ring CH2", "acid")),
        *(element(name, 0) / n for name in ("F", "Cl", "Si")),
    )
    return terms, features


COMBINATIONS = ("three hydroxyls", "four hydroxyls or more", "S=O beside other polar atoms")


def traits(structure: Structure) -> set[str]:
    """Return a molecule's groups, and those of the `COMBINATIONS` of them that it has."""
    hydroxyls, oxidised = structure.count("primary OH", "other OH"), structure.count("S=O")
    polar = structure.elements.get("O", 0) + structure.elements.get("N", 0)
    has = hydroxyls == 3, hydroxyls > 3, 0 < oxidised < polar
    return {
        *structure.groups,
        *(name for name, is_present in zip(COMBINATIONS, has, strict=True) if is_present),
    }
