"""Mixtures as users name them: by a blend's designation, or as fractions on a basis."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.identity import designation_key
from thermo_latini.errors import ConductivityError, finite

_ALIASES = {"r507": "r507a", "r509": "r509a", "r729": "air"}


class Recipe(NamedTuple):
    """Components with fractions that sum to 1, and a named blend's critical temperature in K."""

    fractions: dict[Any, float]
    basis: str
    designation: str | None = None
    Tc: float | None = None


@cache
def _blends() -> dict[str, dict[str, str]]:
    return {designation_key(row["designation"]): row for row in data.table("coolprop_blends")}


def blend(name: Any) -> Recipe | None:
    """Return the blend with this designation, if it is one.

    >>> blend("r-454b").fractions
    {'R32': 0.689, 'R1234yf': 0.311}
    """
    key = designation_key(name) if isinstance(name, str) else ""
    row = _blends().get(_ALIASES.get(key, key))
    if row is None:
        return None
    parts = dict(part.split("=") for part in row["mass_fractions"].split(";"))
    fractions = _normalised({fluid: float(w) for fluid, w in parts.items()})
    return Recipe(fractions, "mass", row["designation"], float(row["Tc"]) if row["Tc"] else None)


def _normalised(fractions: dict[Any, float]) -> dict[Any, float]:
    total = math.fsum(fractions.values())
    return {name: fraction / total for name, fraction in fractions.items()}


def checked_basis(basis: Any) -> str:
    """Return "mass" or "mole", or raise."""
    if basis is None:
        raise ConductivityError('A mixture needs a basis, "mass" or "mole": it is never guessed.')
    if str(basis).strip().lower() not in ("mass", "mole"):
        raise ConductivityError(f'The basis must be "mass" or "mole", not {basis!r}.')
    return str(basis).strip().lower()


def recipe(fractions: Mapping[Any, Any], basis: Any) -> Recipe:
    """Return the user's mixture, whose fractions must sum to 1 or to 100, within 0.1%."""
    basis = checked_basis(basis)
    if not fractions:
        raise ConductivityError("The mixture has no components.")
    values = {name: finite(f"The fraction of {name}", value) for name, value in fractions.items()}
    for name, value in values.items():
        if value < 0:
            raise ConductivityError(f"The fraction of {name} is negative, {value:g}.")
    total = sum(values.values())
    if not any(abs(total / whole - 1.0) <= 1.0001e-3 for whole in (1.0, 100.0)):
        raise ConductivityError(f"The fractions sum to {total:g}; they must sum to 1 or to 100.")
    return Recipe(_normalised(values), basis)


def critical_temperature(compounds: Sequence[Compound], zs: Sequence[float]) -> float:
    """Return a mixture's critical temperature by Li's rule, with Tc / Pc standing for Vc.

    Where a component has no Pc, the weights are the mole fractions.
    """
    weights = list(zs)
    if all(compound.Pc for compound in compounds):
        weights = [z * c.need("Tc") / c.need("Pc") for c, z in zip(compounds, zs, strict=True)]
    return sum(w * c.need("Tc") for c, w in zip(compounds, weights, strict=True)) / sum(weights)
