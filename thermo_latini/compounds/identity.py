"""Which compound an identifier means. Designations come first, as chemicals misreads several."""

import difflib
import re
from functools import cache, lru_cache
from typing import Any

from chemicals import identifiers
from chemicals.elements import serialize_formula

from thermo_latini import data
from thermo_latini.compounds import database, structure
from thermo_latini.compounds.database import Identity
from thermo_latini.errors import ConductivityError

_PREFIX = re.compile(r"^(refrigerant|freon|hcfc|hcfo|hfc|hfo|cfc|pfc|hc)(?=c?\d+[a-z\d]{0,5}$)")
_R_NUMBER = re.compile(r"r[ce]?\d+[a-z\d]{0,5}")
CAS_FORM = re.compile(r"[0-9]{2,12}-[0-9]{2}-[0-9]")
_POLYMER = re.compile(r"poly|(peg|ppg|pdms)(?![a-z])", re.IGNORECASE)
_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015_()]")


def designation_key(text: str) -> str:
    """Return a designation without its case, hyphens and brackets, and with R for any prefix.

    >>> designation_key("HFO-1234ze(E)")
    'r1234zee'
    """
    return _PREFIX.sub("r", _SEPARATORS.sub("", text.lower()))


@cache
def _designations() -> dict[str, tuple[str, str]]:
    """Return the spelling and the CAS number of each designation, by its key."""
    names = [
        (name, row["cas"])
        for row in data.table("coolprop_fluids")
        for name in (*filter(None, row["aliases"].split(";")), row["fluid"])
    ]
    names += [(row["designation"], row["cas"]) for row in data.table("designations")]
    return {designation_key(name): (name, cas) for name, cas in names}


@cache
def r_numbers() -> dict[str, str]:
    """Return the refrigerant number of each CAS number that has one."""
    return {cas: name for key, (name, cas) in _designations().items() if _R_NUMBER.fullmatch(key)}


@cache
def _own_compounds() -> dict[str, Identity]:
    # Reversed, so that hydrogen and deuterium win against the spin isomers that borrow their numbers.
    rows = [*data.table("latini_2021_silanes"), *reversed(data.table("coolprop_fluids"))]
    return {row["cas"]: Identity(row["name"], row["cas"], row["smiles"]) for row in rows}


@cache
def _own_names() -> dict[str, Identity]:
    return {identity.name.lower(): identity for identity in _own_compounds().values()}


@cache
def _own_keys() -> dict[str, Identity]:
    plain = (own for own in _own_compounds().values() if not own.name.startswith(("ortho", "para")))
    return {structure.inchi_key(own.smiles): own for own in plain}


def _own_or(found: Identity) -> Identity:
    return _own_compounds().get(found.cas, found)


def by_cas(cas: str) -> Identity | None:
    """Return the compound with this CAS number, if any table has it."""
    if cas in _own_compounds():
        return _own_compounds()[cas]
    return database.with_cas(cas) if CAS_FORM.fullmatch(cas) else None


def by_smiles(smiles: str) -> Identity:
    """Return the known compound with this structure, or else one that is named by it."""
    if structure.analyse(smiles) is None:
        raise ConductivityError(f"{smiles!r} is not valid SMILES.")
    key = structure.inchi_key(smiles)
    found = key and (_own_keys().get(key) or database.with_key(key))
    return _own_or(found)._replace(smiles=smiles) if found else Identity(smiles, "", smiles)


def identify(identifier: Any) -> Identity:
    """Return the compound that a name, CAS number, designation, SMILES or InChI stands for.

    >>> identify("r-744")
    Identity(name='carbon dioxide', cas='124-38-9', smiles='C(=O)=O')
    """
    if not isinstance(identifier, str):
        raise ConductivityError(f"A fluid's name must be text, not {identifier!r}.")
    return _identify(identifier.strip())


@lru_cache(maxsize=20_000)
def _identify(text: str) -> Identity:
    if not text:
        raise ConductivityError("The fluid's name is empty.")
    if len(text) > structure.MAX_TEXT:
        raise ConductivityError(
            f"The fluid's name has {len(text)} characters; the limit is {structure.MAX_TEXT}."
        )
    if known := by_cas(text):
        return known
    prefix, _, rest = text.partition("=")
    if prefix.strip().lower() == "smiles":
        return by_smiles(rest.strip())
    if prefix.strip().lower() == "inchi":
        smiles = structure.smiles_from_inchi("InChI=" + rest.strip().removeprefix("InChI="))
        if not smiles:
            raise ConductivityError(f"{text!r} is not a valid InChI.")
        return by_smiles(smiles)
    return _own_names().get(text.lower()) or _by_designation(text) or _by_name(text)


def _by_designation(text: str) -> Identity | None:
    key = designation_key(text)
    known = _designations()
    # Folding drops what tells structures apart: C(O)S is not COS, nor is CO2 spelled C(O2).
    if key in known and not ("(" in text and structure.analyse(text)):
        return by_cas(known[key][1])
    if _R_NUMBER.fullmatch(key) and text[0] in "Rr":
        names = {key: name for key, (name, _) in known.items()}
        names |= {designation_key(n): n for n in data.keyed("coolprop_blends", "designation")}
        near = ", ".join(names[match] for match in difflib.get_close_matches(key, names, n=3))
        raise ConductivityError(
            f"Unknown refrigerant number {text!r}.{f' Close to it: {near}.' if near else ''} "
            "Give its CAS number or SMILES, or its components."
        )
    return None


def _by_name(text: str) -> Identity:
    try:
        # chemicals reads a bare number as an atomic number.
        record = None if text.isdecimal() else identifiers.search_chemical(text)
    except (ValueError, IndexError, KeyError):
        record = None
    if record and _POLYMER.match(text) and not _POLYMER.match(record.common_name):
        raise ConductivityError(
            f"{text} is a polymer, which chemicals would take for {record.common_name}. Give the "
            "SMILES of a chain of the mean length."
        )
    if record and not _spells_formula(text, record):
        return _own_or(database.from_record(record))
    # "CO" is carbon monoxide as it is written; "OCC" and "N" are SMILES.
    as_written = record and text == record.formula and len(text) > 1
    if not as_written and structure.analyse(text):
        return by_smiles(text)
    if record:
        _refuse_isomers(text, record.formula)
        return _own_or(database.from_record(record))
    raise ConductivityError(
        f"Unknown fluid {text!r}. Check the spelling, or give a CAS number or SMILES=..."
    )


def _spells_formula(text: str, record: Any) -> bool:
    try:
        return bool(serialize_formula(text) == record.formula)
    except (ValueError, IndexError, KeyError):
        return False


def _refuse_isomers(text: str, formula: str) -> None:
    """Raise if several compounds have this formula, since chemicals would pick any one."""
    if not re.match(r"C\d", formula):
        return
    records = database.whole_database().CAS_index.values()
    isomers = {r.InChI_key[:14]: r.common_name for r in records if r.formula == formula}
    if len(isomers) > 1:
        examples = "; ".join(sorted(isomers.values(), key=len)[:4])
        raise ConductivityError(
            f"The formula {text} fits {len(isomers)} compounds ({examples}). Give a name, a CAS "
            "number or SMILES."
        )
