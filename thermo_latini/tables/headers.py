"""What each column of a user's table holds, and in which unit."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from thermo_latini.tables.units import Unit, find_unit

_QUANTITIES = {
    "T": r"temperature?|temp|t|θ",
    "P": r"pressure|press|pres|p",
    # A code page that lacks λ saves it as a question mark.
    "k": r"(?:liquid )?(?:thermal ?)?conductivity(?: [kλ](?= ))?|lambda|λ|\?|k ?l(?:iq)?(?= |$)|k",
}
_QUANTITY = {
    kind: re.compile(
        rf"(?:{names})(?: ?(?:exp|experimental|measured|meas)\b)?(?: in\b)?(?![a-z])(.*)"
    )
    for kind, names in _QUANTITIES.items()
}
_NAMES = {
    "fluid": "fluid|fluid name|liquid|refrigerant|compound|substance|chemical|component|identifier",
    "cas": "cas|cas no|cas number|cas rn|casrn",
    "smiles": "smiles",
    "inchi": "inchi",
    "name": "name|compound name|chemical name",
    "method": "method",
    "mixing": "mixing|mixing rule",
    "basis": "basis",
    "pressure_method": "pressure method",
    "first cas": "cas ?1",
    "second cas": "cas ?2",
    "first name": "(?:name|fluid|component) ?1",
    "second name": "(?:name|fluid|component) ?2",
    "mole fraction": "x ?1?|z ?1|mole? fraction ?1?",
    "mass fraction": "w ?1?|(?:mass|weight) fraction ?1?",
    "fraction": "fraction ?1?",
}


class Column(NamedTuple):
    """A column's place, its heading, and the unit that the heading names."""

    place: int
    heading: str
    unit: Unit | None = None


def _words(heading: Any) -> str:
    text = unicodedata.normalize("NFKC", str(heading)).lower()
    return " ".join(re.sub(r"[_.,:/()\[\]{}#*]", " ", text).split())


def columns_of(cells: Sequence[Any]) -> dict[str, list[Column]]:
    """Return the columns that a row would head, by what they hold.

    >>> columns_of(["Temperature (°C)", "note"])["T"]
    [Column(place=0, heading='Temperature (°C)', unit=Unit(factor=1.0, offset=273.15))]
    """
    found: dict[str, list[Column]] = {}
    for place, cell in enumerate(cells):
        if not isinstance(cell, str):
            continue
        words = _words(cell)
        for role, names in _NAMES.items():
            if re.fullmatch(names, words):
                found.setdefault(role, []).append(Column(place, cell.strip()))
        for kind, pattern in _QUANTITY.items():
            if match := pattern.fullmatch(words):
                unit = find_unit(kind, match[1])
                if unit or not match[1].strip():
                    found.setdefault(kind, []).append(Column(place, cell.strip(), unit))
                elif re.search(r"[(\[/]", cell) or kind == "P":
                    found.setdefault(f"doubtful {kind}", []).append(Column(place, cell.strip()))
    return found
