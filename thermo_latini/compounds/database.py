"""Looking up chemicals' identifier database by CAS number or InChIKey."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from chemicals import identifiers

_CAS, _SMILES, _KEY, _NAME = 1, 4, 6, 8  # Columns of its tab-separated files.


class Identity(NamedTuple):
    """A compound's name, with its CAS number and SMILES where it has them.

    `loose` is set if it was found through a synonym alone; `note` says what its name assumed.
    """

    name: str
    cas: str = ""
    smiles: str = ""
    loose: bool = False
    note: str = ""


def from_record(record: Any) -> Identity:
    """Return the identity in one of chemicals' records."""
    return Identity(record.common_name or record.CASs, record.CASs, record.smiles or "")


def whole_database() -> Any:
    """Return the database with its large part loaded, which takes over a second."""
    database = identifiers.get_pubchem_db()
    database.finish_loading()
    return database


@cache
def _large_part(column: int) -> dict[bytes, tuple[bytes, bytes, bytes]]:
    """Return the large file's rows by one column.

    Loading it through chemicals indexes a million synonyms, and takes ten times as long.
    """
    with open(Path(identifiers.get_pubchem_db().main_db), "rb") as file:
        rows = (line.split(b"\t", _NAME + 1) for line in file)
        return {row[column]: (row[_NAME], row[_CAS], row[_SMILES]) for row in rows}


def _from_large_part(column: int, text: str) -> Identity | None:
    if row := _large_part(column).get(text.encode()):
        name, cas, smiles = (cell.decode().strip() for cell in row)
        return Identity(name or cas, cas, smiles)
    return None


def with_cas(cas: str) -> Identity | None:
    """Return the compound with exactly this CAS number."""
    record = identifiers.get_pubchem_db().search_CAS(cas, autoload=False)
    if record and (found := from_record(record)).cas == cas:
        return found
    return _from_large_part(_CAS, cas)


def with_key(key: str) -> Identity | None:
    """Return the compound with this InChIKey."""
    record = identifiers.get_pubchem_db().search_InChI_key(key, autoload=False)
    return from_record(record) if record else _from_large_part(_KEY, key)


def search(text: str) -> Any:
    """Return chemicals' record for any kind of identifier, or None."""
    try:
        return identifiers.search_chemical(text)
    except (ValueError, IndexError, KeyError):
        return None


def search_name(text: str) -> Any:
    """Return chemicals' record that has `text` among its names, or None."""
    database = identifiers.get_pubchem_db()
    return database.search_name(text) or database.search_name(text.lower()) or None


@cache
def common_names() -> dict[str, tuple[str, str]]:
    """Return the usual and the systematic name of each compound in the database's small part."""
    found: dict[str, tuple[str, str]] = {}
    for path in identifiers.get_pubchem_db().user_dbs:
        with open(path, encoding="utf-8") as file:
            rows = (line.split("\t", _NAME + 1) for line in file)
            found |= {row[_CAS]: (row[_NAME].strip(), row[_NAME - 1]) for row in rows}
    return found
