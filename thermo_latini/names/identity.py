"""Which compound an identifier means. Our own tables come first, as chemicals misreads many names."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from chemicals.elements import periodic_table, serialize_formula

from thermo_latini import data, molecules, spelling
from thermo_latini.compounds import structure
from thermo_latini.compounds.answers import Claim
from thermo_latini.compounds.compound import Identity
from thermo_latini.compounds.ions import ions_of
from thermo_latini.errors import ConductivityError, UnknownName
from thermo_latini.kinds.registry import KINDS
from thermo_latini.names import (
    blends,
    catalogue,
    classes,
    database,
    isomers,
    own_tables,
    salts,
    unclear,
)

LIKELY_MISSPELT = 0.76
"""How alike an unknown name and a known one must be, from 0 to 1, for that one to be offered."""
CAS_FORM = re.compile(r"[0-9]{2,12}-[0-9]{2}-[0-9]")
_FORMULA = re.compile(r"(?:[A-Z][a-z]?\d*|[()\[\]]\d*)+(?:[+-]\d?)?")
_TAG = re.compile(r"#?[A-Za-z]{0,4}[-_ .]?\d{1,5}[A-Za-z]?")
_BRACKETS = re.compile(r"(?P<name>.+?)\s+[(\[](?P<inner>.+)[)\]]")
_EXACT = re.compile(rf"{CAS_FORM.pattern}|(?:inchikey|pubchem)=.*", re.IGNORECASE)


@cache
def _own_keys() -> dict[str, Identity]:
    compounds = own_tables.own_compounds().values()
    plain = (identity for identity in compounds if not identity.name.startswith(("ortho", "para")))
    return {molecules.inchi_key(identity.smiles): identity for identity in plain}


def _own_or(found: Identity) -> Identity:
    return own_tables.own_compounds().get(found.cas, found)


def by_cas(cas: str) -> Identity | None:
    """Return the compound with this CAS number, if any table has it."""
    if cas in own_tables.own_compounds():
        return own_tables.own_compounds()[cas]
    return database.with_cas(cas) if CAS_FORM.fullmatch(cas) else None


def by_smiles(smiles: str) -> Identity:
    """Return the known compound with this structure, or else one that is named by it."""
    if structure.analyse(smiles) is None:
        raise ConductivityError(f"{smiles!r} is not valid SMILES.")
    key = molecules.inchi_key(smiles)
    found = key and (_own_keys().get(key) or database.with_key(key))
    return _own_or(found)._replace(smiles=smiles) if found else Identity(smiles, "", smiles)


def identify(identifier: Any) -> Identity:
    """Return the compound that a name, CAS number, designation, SMILES or InChI stands for.

    >>> identify("r-744")[:3]
    ('carbon dioxide', '124-38-9', 'C(=O)=O')
    """
    if not isinstance(identifier, str):
        raise ConductivityError(f"A fluid's name must be text, not {identifier!r}.")
    return _identify(identifier.strip())


@lru_cache(maxsize=20_000)
def _identify(text: str) -> Identity:
    if len(text) > structure.MAX_TEXT:
        raise ConductivityError(
            f"The fluid's name has {len(text)} characters; the limit is {structure.MAX_TEXT}."
        )
    prefix, _, rest = text.partition("=")
    if prefix.strip().lower() == "smiles":
        return by_smiles(rest.strip())
    if prefix.strip().lower() == "inchi":
        smiles = molecules.smiles_from_inchi("InChI=" + rest.strip().removeprefix("InChI="))
        if not smiles:
            raise ConductivityError(f"{text!r} is not a valid InChI.")
        return by_smiles(smiles)
    name = spelling.plain(text)
    if not name:
        raise ConductivityError("The fluid's name is empty.")
    if found := by_cas(name) or _claimed(name) or _by_spelling_or_code(name):
        return found
    if not text.isascii() and (found := _by_database(text)):
        return found  # A few of chemicals' synonyms hold typographic characters themselves.
    if found := _with_brackets(name):
        return found
    if advice := classes.advice(name):
        raise UnknownName(f"Unknown fluid {text!r}. {advice}")
    near = catalogue.nearest(name, LIKELY_MISSPELT)
    raise UnknownName(
        f"Unknown fluid {text!r}.{f' Close to it: {near}.' if near else ''} Check the spelling, "
        f"or give a CAS number or SMILES=... {unclear.OWN_LIQUID}"
    )


def is_tag(text: str) -> bool:
    """Return whether a name is only the tag of a stream or a pseudo-component.

    chemicals reads many a tag as a formula: S1 as sulfur. Letters with a number are a fluid only
    if our own tables have them, or if they spell a salt or a compound with a listed curve.

    >>> [is_tag(name) for name in ("S1", "PC-1", "R32", "CO2", "CaCl2", "toluene")]
    [True, True, False, False, False, False]
    """
    text = text.strip()
    if not _TAG.fullmatch(text) or spelling.designation_key(text) in own_tables.entries():
        return False
    try:
        if blends.listed(text) or _claimed(text) or any(k.claim_at_last(text) for k in KINDS):
            return False
        found = identify(text)
    except ConductivityError:
        return True
    molecule = structure.analyse(found.smiles) if found.smiles else None
    if found.loose or molecule is None or sum(molecule.elements.values()) == 1:
        return True
    return not (found.cas in data.keyed("listed_curves", "cas") or ions_of(found.smiles))


def _by_spelling_or_code(text: str) -> Identity | None:
    """Return the compound of a name, or the product of a bare code. If it may be either, say so."""
    by_code = _of_claims(kind.claim_at_last(text) for kind in KINDS)
    if by_code is None:
        return _by_any_spelling(text)
    is_as_written = len(text) > 3 or not (text.islower() or text.istitle())
    try:
        found = _by_any_spelling(text)
    except UnknownName:
        found = None
    if found is None or not found.cas or found.cas == by_code.cas:
        return by_code
    # The prefix HC is that of a hydrocarbon, so HC-30 is not R30.
    is_misread = text[:2].upper() == "HC" and "Cl" in found.smiles and not found.loose
    if is_misread:
        return by_code
    taken, other = (by_code, found) if found.loose and is_as_written else (found, by_code)
    doubt = (
        f"{text!r} is taken as {taken.name}, but is also short for {other.name}. Write the name."
    )
    return taken._replace(doubt=taken.doubt or doubt)


def _with_brackets(text: str) -> Identity | None:
    """Return the liquid of a name such as "Isopropanol (IPA)", if the brackets agree with the rest."""
    match = _BRACKETS.fullmatch(text)
    if match is None:
        return None
    try:
        first, second = _identify(match["name"]), _identify(match["inner"].strip())
    except ConductivityError:
        return None
    if (first.cas or first.name) != (second.cas or second.name):
        raise UnknownName(f"{text!r} names both {first.name} and {second.name}. Give one.")
    return second if first.doubt or (first.loose and not second.doubt) else first


def _claimed(text: str) -> Identity | None:
    """Return the liquid of a name that one of the kinds knows as its own."""
    spellings = dict.fromkeys((text, spelling.without_state(text)))
    return _of_claims(kind.claim(spelt) for spelt in spellings for kind in KINDS)


def _of_claims(claims: Iterable[Claim | None]) -> Identity | None:
    claim = next(filter(None, claims), None)
    if claim is None:
        return None
    if not claim.stands_for:
        return Identity(claim.name, note=claim.note)
    found = _identify(claim.stands_for)
    is_nameless = claim.name and found.name in (found.smiles, found.cas)
    name = claim.name if is_nameless else found.name
    return found._replace(name=name, note=f"{claim.note} {found.note}".strip())


def _by_any_spelling(text: str) -> Identity | None:
    stateless = spelling.without_state(text)
    if stateless != text:
        unclear.check_listed(text)
    if "anhydrous" in text.lower():
        stateless = unclear.acid_solute(stateless) or stateless
    # chemicals files "sulphur" under hydrogen sulfide.
    american = re.sub("(?<=sul)ph", "f", stateless, flags=re.IGNORECASE)
    for spelled in dict.fromkeys((american, text, *spelling.respellings(american))):
        for search in (_by_own_tables, _as_mixed_isomers, _as_salt, _by_formula, _by_database):
            if found := search(spelled):
                return found
    return None


def _as_mixed_isomers(text: str) -> Identity | None:
    """Return the usual isomer for a name such as "hexanes" or "xylene (mixed isomers)"."""
    name, found = isomers.singular(text), None
    if name is None and not isomers.says_mixed(text):
        return None
    with suppress(UnknownName):
        found = _by_any_spelling(name) if name else None
    if found is None and (record := database.search_name(text)):
        found = _own_or(database.from_record(record))
    return isomers.of_mixed(text, found) if found else None


def _by_own_tables(text: str) -> Identity | None:
    if known := own_tables.own_names().get(text.lower()):
        return by_cas(known.cas) or known
    if meanings := unclear.meanings(text):
        usual, *others = map(_identify, meanings)
        return isomers.in_doubt(text, usual, others)
    key = spelling.designation_key(text)
    entry = own_tables.entries().get(key)
    is_symbol = len(text) < 3 and text in periodic_table
    # Folding drops what tells structures apart: C(O)S is not COS, nor is CO2 spelled C(O2).
    if entry and not (is_symbol and entry.kind != "designation"):
        if "(" not in text or not structure.analyse(text):
            return _identify(entry.means)._replace(note=entry.note)
    elif own_tables.R_NUMBER.fullmatch(key) and text[0] in "Rr":
        near = catalogue.nearest(text)
        raise ConductivityError(
            f"Unknown refrigerant number {text!r}.{f' Close to it: {near}.' if near else ''} "
            "Give its CAS number or SMILES, or its components."
        )
    if not is_symbol:
        unclear.check_listed(text)
    return None


def _as_salt(text: str) -> Identity | None:
    """Return a simple salt by its name or formula. chemicals lacks some, and draws others as molecules."""
    salt = salts.find(text)
    if salt is None:
        return None
    found = by_smiles(salt.smiles)
    if found.cas:
        return found
    formula = structure.analyse(salt.smiles).formula  # type: ignore[union-attr]
    record = database.search_name(salt.name) or database.search(formula)
    cas = record.CASs if record and record.formula == formula else ""
    return Identity(salt.name, cas, salt.smiles)


def _by_formula(text: str) -> Identity | None:
    """Return the compound of a condensed formula, which chemicals would take for any isomer."""
    smiles = spelling.condensed_smiles(text) if "H" in text or "F3" in text else None
    found = structure.analyse(smiles) if smiles else None
    if smiles and found and found.kind == "organic":
        return by_smiles(molecules.canonical(smiles))
    return None


def _by_database(text: str) -> Identity | None:
    # chemicals reads a bare number as an atomic number.
    record = None if text.isdecimal() else database.search(text)
    if record and _spells_formula(text, record) and not _FORMULA.fullmatch(text):
        # It also reads "N-methyl-1,3-propanediamine" as the formula of an ion.
        record = database.search_name(text)
    if record and not _spells_formula(text, record):
        return _named(text, record)
    # "CO" is carbon monoxide as it is written; "OCC" and "N" are SMILES.
    as_written = record and text == record.formula and len(text) > 1
    if not as_written and structure.analyse(text):
        return by_smiles(text)
    if record and not re.search(r"[A-Za-z]-?0*1$", text):  # S1 is a tag: no formula counts to one.
        _refuse_isomers(text, record.formula)
        unclear.check_alloy(text, record.formula)
        return _own_or(database.from_record(record))
    return None


def _named(text: str, record: Any) -> Identity:
    """Return the compound of a record that was found by name, if the name can be trusted."""
    found = _own_or(database.from_record(record))
    proper = (found.name, record.common_name, record.iupac_name or "")
    if CAS_FORM.fullmatch(text) and text != found.cas:
        return _under_another_number(text, found, record.formula)
    if text.lower() in map(str.lower, proper) or text == record.smiles or _EXACT.fullmatch(text):
        return found
    unclear.check_synonym(text, found)
    found = isomers.of_synonym(text, found._replace(loose=True))
    return found._replace(doubt=found.doubt or unclear.of_a_concentrate(text, found))


def _under_another_number(cas: str, found: Identity, formula: str) -> Identity:
    """Return a compound that has `cas` only among its synonyms, where many a number is misfiled.

    It is believed if the CRC Handbook's name of that number leads to the same formula.
    """
    name, is_inorganic = database.in_the_handbook(cas)
    record = database.search_name(name) if name else None
    if record and record.formula == formula:
        return found
    if is_inorganic:
        raise UnknownName(
            f"CAS {cas} is {name.lower()}, which is not covered; chemicals misfiles the number under "
            f"{found.name}. {unclear.OWN_LIQUID}"
        )
    in_handbook = f" The CRC Handbook has it as {name}." if name else ""
    return found._replace(
        doubt=f"CAS {cas} is taken as {found.name} (CAS {found.cas}) through a list of synonyms, "
        f"which may be wrong.{in_handbook} Give the name or SMILES to be sure."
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
