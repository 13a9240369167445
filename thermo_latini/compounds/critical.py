"""This package's estimates of Tb, Tc and Pc from structure.

Three sums over groups, fitted by validation/training/fit_critical.py, stand in well-tried forms:

- Tb = 84 K + S1 / (n^0.66 + 1.7), with n atoms other than hydrogen, after Nannoolal et al.;
- Tb / (Tc - Tb) = S2, after Ambrose, so that Tb always lies below Tc;
- sqrt(M / Pc) = S3, with Pc in bar, after Lydersen.

Unlike Joback's sums they stay bounded for large molecules, and they cover silicon.
"""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.compounds.structure import Structure

Contributions = Mapping[str, tuple[float, float, float]]

TB_OFFSET = 84.0
_DONORS = ("primary OH", "other OH", "phenol OH", "acid", "amide NH", "aromatic NH")


class Estimates(NamedTuple):
    """The normal boiling point in K, the ratio Tb / Tc, and the critical pressure in Pa."""

    Tb: float
    Tbr: float
    Pc: float


def size_divisor(structure: Structure) -> float:
    """Return what the first sum is divided by."""
    return float(structure.atoms**0.66 + 1.7)


def terms(structure: Structure) -> dict[str, float]:
    """Return the terms of the sums: the groups, and a few that describe the whole molecule."""
    elements, atoms = structure.elements, structure.atoms
    donors = structure.count(*_DONORS)
    polar = elements.get("O", 0) + elements.get("N", 0)
    return {
        **structure.groups,
        "molecule": 1.0,
        "atoms": atoms,
        "1/atoms": 1.0 / atoms,
        "rings": structure.rings,
        "O atoms": elements.get("O", 0),
        "N atoms": elements.get("N", 0),
        "S atoms": elements.get("S", 0),
        "no hydrogen": "H" not in elements,
        "any donor": donors > 0,
        "donors/atoms": donors / atoms,
        "polar pairs/atoms": polar * (polar - 1) / atoms,
    }


@cache
def _shipped() -> Contributions:
    return {
        row["term"]: (float(row["Tb"]), float(row["Tc"]), float(row["Pc"]))
        for row in data.table("critical_contributions")
    }


def estimate(structure: Structure, contributions: Contributions | None = None) -> Estimates:
    """Return the estimates for a structure that has no `obstacle`."""
    table = contributions or _shipped()
    boiling = critical = pressure = 0.0
    for term, count in terms(structure).items():
        first, second, third = table[term]
        boiling += count * first
        critical += count * second
        pressure += count * third
    # The bounds lie outside every measured compound; they hold giant and freak molecules.
    Tb = min(max(TB_OFFSET + boiling / size_divisor(structure), 100.0), 1200.0)
    critical = min(max(critical, 1.3), 9.0)
    return Estimates(Tb, critical / (1.0 + critical), 1e5 * structure.MW / max(pressure, 0.5) ** 2)
