"""Which of a table's columns name the fluid. Their headings alone cannot say, so the cells are read."""

import itertools
import math
import re
from collections.abc import Sequence
from functools import lru_cache

from thermo_latini import data
from thermo_latini.errors import ConductivityError, UnclearName, UnknownName
from thermo_latini.names.identity import identify, is_tag
from thermo_latini.names.mixtures import blend
from thermo_latini.names.resolving import resolve
from thermo_latini.tables.headers import Column, words_for
from thermo_latini.tables.mixtures import parse_fluid
from thermo_latini.tables.source import Row, is_blank

ROLES = ("fluid", "cas", "smiles", "inchi", "name", "medium", "solvent", "material", "sample")
"""The roles of the columns that can name a row's fluid, the preferred first."""
INCIDENTAL = ("solvent", "material")
"""Those of them that as often name something else."""
_AQUEOUS = re.compile(r"\(?aq(?:\.|ueous)?\)?|DI|demin\.?|n/a|none|[-–—]+", re.IGNORECASE)
_WALL_MELTS_ABOVE = 800.0
_IDENTIFIERS = ("cas", "smiles", "inchi")
_SAMPLE_ROWS, _SAMPLE_CELLS = 1000, 12


@lru_cache(maxsize=4096)
def is_fluid(text: str) -> bool:
    """Return whether a cell or a heading is the name of a fluid, and not a tag or a plain word."""
    try:
        if not isinstance(parse_fluid(text), str) or blend(text):
            return True
        if is_tag(text):
            return False
        found = identify(text)
    except UnclearName as reason:
        return "Unknown" not in str(reason)  # "LPG" is a fluid, though it gets no value.
    except UnknownName:
        return False
    except ConductivityError:
        return True
    # Many a plain word is some drug's trade name, and many a letter is valid SMILES.
    is_listed = found.cas in data.keyed("listed_curves", "cas")
    return len(text) > 1 and (is_listed or not found.loose)


def is_water(text: str) -> bool:
    """Return whether a cell, or the component in a heading, is water."""
    return bool(re.fullmatch(words_for("water"), text, re.IGNORECASE))


def is_a_utility(text: str) -> bool:
    """Return whether the component in a heading is steam, or water of some kind, as cooling water is."""
    words = text.casefold().split()
    return "steam" in words or (len(words) > 1 and any(map(is_water, words)))


def solvent(text: str) -> str:
    """Return the solvent that a cell names; one that says "aqueous", or that there is none, is water."""
    return "water" if _AQUEOUS.fullmatch(text) else text


@lru_cache(maxsize=4096)
def is_known(text: str) -> bool:
    """Return whether a component's name leads to a liquid, however loosely."""
    try:
        return bool(blend(text) or identify(text))
    except ConductivityError as error:
        return not isinstance(error, UnknownName)


def strengths_in(name: str) -> list[float]:
    """Return the shares of the components of a name that states a strength, as "50% glycerol" does."""
    recipe = blend(name) if "%" in name or re.search(r"[GA] ?\d\d$", name) else None
    amounts = [float(x) for x in recipe.fractions.values()] if recipe else []
    return [amount / sum(amounts) for amount in amounts]


def is_other_fluid(component: str, fluid: str) -> bool:
    """Return whether the component in a heading is a fluid, and not the one that a row names."""
    if not component or component.casefold() in fluid.casefold() or not is_fluid(component):
        return False
    try:
        first, second = identify(component), identify(fluid)
    except ConductivityError:
        return False
    return first.cas != second.cas and component.casefold() not in second.name.casefold()


def _is_of_a_wall(text: str) -> bool:
    """Return whether a material is a metal that pipes are made of, and no liquid that runs in them."""
    try:
        compound = resolve(text)
    except ConductivityError:
        return False
    return compound.chemistry == "metal" and (compound.Tm or math.inf) > _WALL_MELTS_ABOVE


def _sample(column: Column, rows: Sequence[Row]) -> list[str]:
    cells = (cells[column.place] for _, cells in rows[:_SAMPLE_ROWS])
    texts = dict.fromkeys(" ".join(str(cell).split()) for cell in cells if not is_blank(cell))
    return list(itertools.islice(texts, _SAMPLE_CELLS))


def holds_fluids(column: Column, rows: Sequence[Row]) -> bool:
    """Return whether at least half of a column's first few different cells are fluids."""
    texts = _sample(column, rows)
    if column.role in _IDENTIFIERS:
        return bool(texts)
    if column.role == "material" and any(map(_is_of_a_wall, texts)):
        return False
    return 0 < len(texts) <= 2 * sum(map(is_fluid, texts))


def naming_columns(
    columns: Sequence[Column], rows: Sequence[Row], only_fluids: bool
) -> list[Column]:
    """Return the columns that name the fluid, of which each row uses the first that is filled.

    Unless `only_fluids` is set, a column of unknown names is better than none: its rows then fail
    one by one, or are the user's own liquids.
    """
    found = sorted((c for c in columns if c.role in ROLES), key=lambda c: ROLES.index(c.role))
    if len(found) == 1 and found[0].role not in INCIDENTAL and not only_fluids:
        return found
    holding = [column for column in found if holds_fluids(column, rows)]

    def of_roles(*roles: str) -> list[Column]:
        return [column for column in holding if column.role in roles]

    # Beside a column that is headed as the fluid, names such as TEG and MEA are those of streams.
    for column in of_roles("name") if of_roles("fluid", "medium") else ():
        if all(re.fullmatch(r"[A-Z\d]{1,4}", text) for text in _sample(column, rows)):
            holding.remove(column)
    if best := of_roles("fluid", *_IDENTIFIERS, "name") or of_roles("medium"):
        return best
    headed = [column for column in found if column.role in ("fluid", *_IDENTIFIERS, "medium")]
    if not headed and (last := of_roles(*INCIDENTAL) or of_roles("sample")):
        return last
    others = [column for column in found if column.role not in INCIDENTAL]
    return [] if only_fluids else (headed or others)[:1]
