"""What a table says of its phases, in a column of them or in the titles of its sections.

A label that does not plainly say liquid is warned of, so no word for another phase can be missed.
"""

import re
from collections.abc import Iterable
from typing import Any

from thermo_latini.tables.headers import LIQUID, OTHER, words_for
from thermo_latini.tables.source import is_blank

_LIQUID = re.compile(
    r"(?:(?:saturated|sat|sub.?cooled|compressed|single.phase|all)\W+)?"
    rf"(?:{words_for('liquid phase')})(?:\W+phase)?\W*\d?",
    re.IGNORECASE,
)
OTHER_PHASE = re.compile(rf"\s*(?:{words_for('other phase')})", re.IGNORECASE)
"""How a label starts that plainly names another phase."""
_ANY_PHASE = re.compile(words_for("any phase"), re.IGNORECASE)
_WHOLE_STREAM = re.compile(r"overall|total|mixed|mixture|substream", re.IGNORECASE)


def of_section(title: str) -> str | None:
    """Return the phase that a title names: `LIQUID`, `OTHER`, or "" for the whole stream; else None."""
    name = re.sub(r"(?i)^\W*(?:phase\W+|1st |first )|\s+properties\W*$", "", title)
    if _LIQUID.fullmatch(name) and not name.endswith("2"):
        return LIQUID
    if _WHOLE_STREAM.search(name):
        return ""
    is_short = len(name.split()) < 3 and not re.search(r"(?i)fra|oil|press", name)
    return OTHER if is_short and (OTHER_PHASE.match(name) or _ANY_PHASE.search(name)) else None


def not_liquid(heading: str, cells: Iterable[Any], is_chosen: bool) -> dict[Any, str]:
    """Return the cells of a column of phases that do not say liquid, each with its text.

    A column "State" may as well number the points of a cycle, or say that a pump is running. It is
    taken for the phases only if one of its cells speaks of a phase, or if the user chose it.
    """
    labels = {
        cell: " ".join(str(cell).split()) for cell in dict.fromkeys(cells) if not is_blank(cell)
    }
    holds_phases = is_chosen or any(
        _ANY_PHASE.search(text) or _LIQUID.fullmatch(text) or OTHER_PHASE.match(text)
        for text in (heading, *labels.values())
    )
    return {
        cell: text for cell, text in labels.items() if holds_phases and not _LIQUID.fullmatch(text)
    }
