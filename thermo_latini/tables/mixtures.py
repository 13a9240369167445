"""A mixture that is written in one piece of text, as in a cell or on the command line."""

import re

from thermo_latini.compounds.structure import MAX_TEXT
from thermo_latini.errors import ConductivityError
from thermo_latini.tables.units import NUMBER

_COMPONENT = re.compile(rf"\s*(.+?)\s*[=:]\s*({NUMBER})\s*%?\s*(?:[,;+]|$)")


def parse_fluid(text: str) -> str | dict[str, float]:
    """Return a fluid's name, or the fractions of a mixture written as NAME=FRACTION, ...

    >>> parse_fluid("water=60, 1,2-propanediol=40")
    {'water': 60.0, '1,2-propanediol': 40.0}
    """
    fractions: dict[str, float] = {}
    text, position = text.strip(), 0
    if len(text) > MAX_TEXT or ("::" in text and "=" not in text):
        return text
    while match := _COMPONENT.match(text, position):
        # A component that is repeated adds up.
        fractions[match[1]] = fractions.get(match[1], 0.0) + float(match[2])
        position = match.end()
    if not fractions or any(name.lower() == "pubchem" for name in fractions):
        return text
    if position < len(text):
        raise ConductivityError(
            f"{text[position:].strip()!r} has no fraction; write NAME=FRACTION, ..."
        )
    return fractions
