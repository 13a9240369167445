"""What a table's own column of phases says of its rows.

A label that does not plainly say liquid is warned of, so no word for another phase can be missed.
"""

import re
from typing import Any

from thermo_latini.tables import roles
from thermo_latini.tables.source import is_blank
from thermo_latini.tables.table import Table

_LIQUID = re.compile(
    r"(?:(?:saturated|sat|sub.?cooled|compressed|single.phase|all)\W+)?"
    r"(?:l[ií]quid[eoa]?|liq|l|flüssig|aqueous|aq|sub.?cooled)(?:\W+phase)?\W*\d?",
    re.IGNORECASE,
)
OTHER_PHASE = re.compile(r"\s*(?:vapou?r|gas|solid|crystal|supercritical$|[vgs]$)", re.IGNORECASE)
"""How a label starts that plainly names another phase."""
_OF_PHASES = re.compile(r"phase|liq|vap|gas|steam|mixed|superheat|^(?:vl|lv)l?e?$", re.IGNORECASE)


def not_liquid(table: Table) -> dict[Any, str]:
    """Return the cells in the column of phases that do not say liquid, each with its text.

    A column "State" may as well number the points of a cycle, or say that a pump is running. It is
    taken for the phases only if one of its cells speaks of a phase, or if the user chose it.
    """
    column = table.columns.get("phase")
    if column is None:
        return {}
    cells = dict.fromkeys(cells[column.place] for _, cells in table.rows)
    labels = {cell: " ".join(str(cell).split()) for cell in cells if not is_blank(cell)}
    holds_phases = column.plainness == roles.CHOSEN or any(
        _OF_PHASES.search(text) or _LIQUID.fullmatch(text) or OTHER_PHASE.match(text)
        for text in (column.heading, *labels.values())
    )
    if not holds_phases:
        return {}
    return {cell: text for cell, text in labels.items() if not _LIQUID.fullmatch(text)}
