"""Mixtures as users name them: by a blend's designation, or as fractions on a basis."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.identity import designation_key
from thermo_latini.equations import Values
from thermo_latini.equations.elementwise import anywhere, first, least
from thermo_latini.errors import ConductivityError, finite

_ALIASES = {"r507": "r507a", "r509": "r509a", "r729": "air"}


class Recipe(NamedTuple):
    """Components with fractions that sum to 1, and a named blend's critical temperature in K."""

    fractions: dict[Any, Values]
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


def _normalised(fractions: dict[Any, Values]) -> dict[Any, Values]:
    total = sum(fractions.values())
    return {name: fraction / total for name, fraction in fractions.items()}


def checked_basis(basis: Any) -> str:
    """Return "mass" or "mole", or raise."""
    if basis is None:
        raise ConductivityError('A mixture needs a basis, "mass" or "mole": it is never guessed.')
    if str(basis).strip().lower() not in ("mass", "mole"):
        raise ConductivityError(f'The basis must be "mass" or "mole", not {basis!r}.')
    return str(basis).strip().lower()


def _fraction(name: Any, given: Any) -> Values:
    """Return a fraction as a float or an array, or raise unless it is finite and not negative."""
    if isinstance(given, list | tuple) or np.ndim(given):
        try:
            values = np.asarray(given)
        except ValueError:
            values = np.asarray("")
        if values.dtype.kind not in "fiu" or not values.size or np.ma.is_masked(given):
            raise ConductivityError(f"The fractions of {name} must be an array of numbers.")
        fraction: Values = values.astype(float)
        finite(f"Each fraction of {name}", fraction.flat[np.argmin(np.isfinite(fraction))].item())
    else:
        fraction = finite(f"The fraction of {name}", given)
    if least(fraction) < 0:
        raise ConductivityError(f"The fraction of {name} is negative, {least(fraction):g}.")
    return fraction


def recipe(fractions: Mapping[Any, Any], basis: Any) -> Recipe:
    """Return the user's mixture, whose fractions must sum to 1 or to 100, within 0.1%."""
    basis = checked_basis(basis)
    if not fractions:
        raise ConductivityError("The mixture has no components.")
    values = {name: _fraction(name, value) for name, value in fractions.items()}
    try:
        total = sum(values.values())
    except ValueError:
        shapes = " and ".join(str(np.shape(value)) for value in values.values())
        raise ConductivityError(
            f"The fractions have the shapes {shapes}, which do not match."
        ) from None
    if anywhere(wrong := (abs(total - 1.0) > 1.0001e-3) & (abs(total - 100.0) > 0.10001)):
        raise ConductivityError(
            f"The fractions sum to {first(wrong, total)[0]:g}; they must sum to 1 or to 100."
        )
    return Recipe(_normalised(values), basis)
