"""Names that leave the isomer open, such as "xylene" and "hexanes", and what else they may mean."""

import re
from collections.abc import Iterable
from functools import cache

from thermo_latini import data
from thermo_latini.compounds.compound import Identity
from thermo_latini.compounds.families import family_of
from thermo_latini.compounds.structure import analyse
from thermo_latini.names import database
from thermo_latini.names.database import CommonCompound

MOST_NAMED = 6
"""A warning names at most so many of the other meanings."""
_LOCANTS = re.compile(r"^(?:(?:\(?[ez]\)?|cis|trans|[nomp]|\d(?:,\d)*)-)+|-\d(?:,\d)*-")
_MIXED = re.compile(
    r"^mixed\s+|[\s,]*\(?(?:all isomers|mixed(?: isomers?)?|isomers|(?:mixture of isomers"
    r"|(?:mixture of |mixed )cis (?:and|&) trans)(?: isomers)?)\)?$",
    re.IGNORECASE,
)
_SAYS_MIXED = re.compile(r"isomer|\bmixed\b|mixture of cis|\b[om]-?[,/]p-", re.IGNORECASE)
_PLURAL = re.compile(r"(.+(?:[aeiy]ne|ol|one|hyde))s", re.IGNORECASE)


def _stem(name: str) -> str:
    """Return a name without the numbers and prefixes that tell isomers apart."""
    return _LOCANTS.sub("", name.lower())


@cache
def _by_stem() -> dict[str, dict[str, CommonCompound]]:
    """Return the common compounds, by CAS number, whose names differ only in their locants."""
    found: dict[str, dict[str, CommonCompound]] = {}
    for record in database.common_records().values():
        for name in (record.name, record.systematic_name):
            if _stem(name) != name.lower():
                found.setdefault(_stem(name), {}).setdefault(record.cas, record._replace(name=name))
    return found


def open_names() -> list[str]:
    """Return the names that several common compounds have once their locants are left out."""
    return [stem for stem, records in _by_stem().items() if len(records) > 1]


def _formula(found: Identity) -> str | None:
    structure = analyse(found.smiles) if found.smiles else None
    return structure.formula if structure else None


def _with_other_locants(name: str, found: Identity) -> list[CommonCompound]:
    alike = _by_stem().get(name.lower(), {}).values()
    return [
        isomer for isomer in alike if isomer.cas != found.cas and isomer.formula == _formula(found)
    ]


def _with_other_branches(found: Identity) -> list[CommonCompound]:
    """Return the compounds with a listed curve that have the same formula and family."""

    def family(smiles: str) -> str | None:
        structure = analyse(smiles)
        return family_of(structure) if structure else None

    formula, with_curve = _formula(found), data.keyed("listed_curves", "cas")
    return [
        record
        for record in database.common_records().values()
        if record.formula == formula and record.cas != found.cas and record.cas in with_curve
        if family(record.smiles) == family(found.smiles)
    ]


def in_doubt(text: str, found: Identity, others: Iterable[Identity | CommonCompound]) -> Identity:
    """Return `found` as the usual meaning of a name, with a warning if it has other meanings."""
    names = {other.cas: other.name for other in others}
    if not names:
        return found
    listing = "; ".join(sorted(names.values(), key=str.lower)[:MOST_NAMED])
    if len(names) > MOST_NAMED:
        listing += f"; and {len(names) - MOST_NAMED} more"
    doubt = (
        f"{text!r} is taken as {found.name}, but it may also mean: {listing}. The interval covers "
        "them all; give the full name to narrow it."
    )
    return found._replace(doubt=doubt, other_meanings=tuple(names))


def of_synonym(text: str, found: Identity) -> Identity:
    """Return what was found through a synonym, in doubt if the synonym lacks its locants."""
    isomer = _by_stem().get(text.lower(), {}).get(found.cas)
    # By custom "butanol" is 1-butanol, and "butyl acetate" is n-butyl acetate.
    if isomer and re.search("(?:^|-)[1n]-", isomer.name):
        return found
    return in_doubt(text, found, _with_other_locants(text, found))


def singular(text: str) -> str | None:
    """Return the one compound's name within a name for its mixed isomers, if it is such a name.

    >>> singular("hexanes"), singular("xylene (mixed isomers)"), singular("toluene")
    ('hexane', 'xylene', None)
    """
    bare = _MIXED.sub("", text)
    if plural := _PLURAL.fullmatch(bare):
        return plural[1]
    return bare if bare and bare != text else None


def says_mixed(text: str) -> bool:
    """Return whether a name says in words that it is of mixed isomers."""
    return bool(_SAYS_MIXED.search(text))


def of_mixed(text: str, found: Identity) -> Identity | None:
    """Return `found` as the usual one of the mixed isomers that `text` names.

    The result is None for a class of compounds: "alcohols" are not ethanol, though "alcohol" is.
    """
    record = database.common_records().get(found.cas)
    names = [found.name, *([record.name, record.systematic_name] if record else [])]
    stems = list(map(_stem, names))
    if not says_mixed(text) and _stem(singular(text) or text) not in stems:
        return None
    others = [isomer for stem in reversed(stems) for isomer in _with_other_locants(stem, found)]
    others = others or _with_other_branches(found)
    return in_doubt(text, found, others) if others or database.search_name(text) else None
