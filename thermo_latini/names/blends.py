"""Mixtures as users name them: by a blend's designation, or as fractions on a basis."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from thermo_latini import data
from thermo_latini.equations.elementwise import absolute, anywhere, first, least
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError, finite
from thermo_latini.kinds import products
from thermo_latini.names import own_tables
from thermo_latini.quantities import in_unit
from thermo_latini.spelling import designation_key, plain, without_state

_ALIASES = {"r507": "r507a", "r509": "r509a", "r729": "air"}
BASES = ("mass", "mole", "volume")
_SLACK = 1.0001e-3
"""Fractions may miss their sum by 0.1%, and by a rounding error more."""
_BARE_SOLUTION = re.compile(r"\w+\[0?\.\d+\]")
_COOLPROP_PART = re.compile(r"(.+)\[(\d*\.?\d+(?:[eE][-+]?\d+)?|\d+\.)\]")


class Recipe(NamedTuple):
    """Components with fractions that sum to 1.

    A named blend may have a Tc, a `note` on its source, and a table whose range is `tested_T`, in K;
    `caution` is warned of at every state. One that `is_typical`, such as "beer", only assumes what the
    name means, and gives way to the user's own data of a liquid of that name.
    """

    fractions: Mapping[Any, Values]
    basis: str
    designation: str | None = None
    Tc: float | None = None
    note: str = ""
    tested_T: tuple[float, float] = (0.0, math.inf)
    caution: str = ""
    is_typical: bool = False


@cache
def rows() -> dict[str, dict[str, str]]:
    """Return each blend's row, by the key of its designation."""
    listed = [*data.table("other_blends"), *data.table("coolprop_blends")]
    return {designation_key(row["designation"]): row for row in listed}


def listed(name: Any) -> Recipe | None:
    """Return the mixture that a designation, a trade name or CoolProp's notation stands for, if any.

    >>> listed("r-454b").fractions
    {'R32': 0.689, 'R1234yf': 0.311}
    """
    if not isinstance(name, str) or name.replace("-", "").isdecimal():
        return None
    text = without_state(plain(name))
    if "&" not in text and (solution := products.with_strength(text)):
        return _in_water(text, *solution)
    if _BARE_SOLUTION.fullmatch(text):
        # CoolProp's code of a solution without its INCOMP::. No lone fraction sums to 1.
        with suppress(ConductivityError):
            if solution := products.with_strength(f"INCOMP::{text}"):
                found = _in_water(text, *solution)
                meant = f"{text} is taken as INCOMP::{text}, {solution[0].solute} in water."
                return found._replace(caution=f"{meant} {found.caution}".strip())
    if all(parts := [_COOLPROP_PART.fullmatch(part.strip()) for part in text.split("&")]):
        return recipe(added_up((part[1], float(part[2])) for part in parts if part), "mole")
    key = designation_key(text)
    if entry := own_tables.entries().get(key):
        key = designation_key(entry.means)
    row = rows().get(_ALIASES.get(key, key))
    if row is None:
        return None
    shares = (part.split("=") for part in row["mass_fractions"].split(";"))
    fractions = _normalised({fluid: float(w) for fluid, w in shares})
    Tc = float(row["Tc"]) if row.get("Tc") else None
    unconfirmed = f"The composition of {row['designation']} is from one list only; check it."
    return Recipe(
        fractions, "mass", row["designation"], Tc, unconfirmed if row.get("lists") == "1" else ""
    )


def _in_water(text: str, product: products.Product, c: float) -> Recipe:
    """Return a solution whose strength `c` is on the basis of its table."""
    row = products.solution_row(product) or {"basis": "mass"}
    # A concentrate has no value of its own, so even at 100% it is a solution.
    water = max(1.0 - c, 1e-9) if product.kind == "concentrate" else 1.0 - c
    note = f"The strength is by {row['basis']}. {product.remark}".strip()
    found = Recipe({product.solute: c, "water": water}, row["basis"], text, note=note)
    if product.kind == "concentrate":
        return found
    caution = f"{text} is past the strengths of its table, {100 * float(row['strongest']):.3g}%."
    return found._replace(
        tested_T=(float(row["Tmin"]), float(row["Tmax"])),
        caution=caution if c > float(row["strongest"]) + 1e-9 else "",
    )


def added_up(amounts: Iterable[tuple[str, float]]) -> dict[str, float]:
    """Return the amount of each name; one that is repeated gets the sum."""
    found: dict[str, float] = {}
    for name, amount in amounts:
        found[name] = found.get(name, 0.0) + amount
    return found


def _normalised(fractions: dict[Any, Values]) -> dict[Any, Values]:
    total = sum(fractions.values())
    return {name: fraction / total for name, fraction in fractions.items()}


def checked_basis(basis: Any) -> str:
    """Return "mass", "mole" or "volume", or raise."""
    if basis is None:
        raise ConductivityError(
            'A mixture needs a basis, "mass", "mole" or "volume": it is never guessed.'
        )
    if str(basis).strip().lower() not in BASES:
        raise ConductivityError(f'The basis must be "mass", "mole" or "volume", not {basis!r}.')
    return str(basis).strip().lower()


def _fraction(name: Any, given: Any) -> Values:
    """Return a fraction as a float or an array, or raise unless it is finite and not negative."""
    given = in_unit(f"The fraction of {name}", given, "dimensionless")
    if isinstance(given, list | tuple) or np.ndim(given):
        try:
            values = np.asarray(given)
        except ValueError:
            values = np.asarray("")
        if values.dtype.kind not in "fiu" or not values.size or np.ma.is_masked(given):
            raise ConductivityError(f"The fractions of {name} must be an array of numbers.")
        fraction: Values = values.astype(float)
        finite(f"Each fraction of {name}", values.flat[np.argmin(np.isfinite(values))].item())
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
    wrong = (absolute(total - 1.0) > _SLACK) & (absolute(total / 100.0 - 1.0) > _SLACK)
    if anywhere(wrong):
        raise ConductivityError(
            f"The fractions sum to {first(wrong, total)[0]:g}; they must sum to 1 or to 100."
        )
    return Recipe(_normalised(values), basis)
