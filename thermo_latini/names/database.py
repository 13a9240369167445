"""Looking up chemicals' identifier database."""

import importlib.util
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import chemicals.identifiers

from thermo_latini.compounds.compound import Identity

# Columns of its tab-separated files.
_CAS, _FORMULA, _SMILES, _KEY, _SYSTEMATIC_NAME, _NAME = 1, 2, 4, 6, 7, 8


class CommonCompound(NamedTuple):
    """A compound of the database's small part, which holds the common ones."""

    name: str
    systematic_name: str
    cas: str
    formula: str
    smiles: str


@cache
def _own_copy() -> Any:
    """Return chemicals' module of identifiers loaded anew, where no other package can change it."""
    spec = importlib.util.find_spec("chemicals.identifiers")
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _identifiers() -> Any:
    """Return chemicals' module of identifiers.

    thermosteam replaces its database with one that reads names differently. A name must mean the
    same whatever else is imported, so the package then keeps a copy of its own.
    """
    shared = chemicals.identifiers
    return shared if hasattr(shared.get_pubchem_db(), "user_dbs") else _own_copy()


def _database() -> Any:
    return _identifiers().get_pubchem_db()


def from_record(record: Any) -> Identity:
    """Return the identity in one of chemicals' records."""
    return Identity(record.common_name or record.CASs, record.CASs, record.smiles or "")


def whole_database() -> Any:
    """Return the database with its large part loaded, which takes over a second."""
    database = _database()
    database.finish_loading()
    return database


@cache
def _large_part(column: int) -> dict[bytes, tuple[bytes, bytes, bytes]]:
    """Return the large file's rows by one column.

    Loading it through chemicals indexes a million synonyms, and takes ten times as long.
    """
    with open(Path(_database().main_db), "rb") as file:
        rows = (line.split(b"\t", _NAME + 1) for line in file)
        return {row[column]: (row[_NAME], row[_CAS], row[_SMILES]) for row in rows}


def _from_large_part(column: int, text: str) -> Identity | None:
    if row := _large_part(column).get(text.encode()):
        name, cas, smiles = (cell.decode().strip() for cell in row)
        return Identity(name or cas, cas, smiles)
    return None


def with_cas(cas: str) -> Identity | None:
    """Return the compound with exactly this CAS number."""
    record = _database().search_CAS(cas, autoload=False)
    if record and (found := from_record(record)).cas == cas:
        return found
    return _from_large_part(_CAS, cas)


def with_key(key: str) -> Identity | None:
    """Return the compound with this InChIKey."""
    record = _database().search_InChI_key(key, autoload=False)
    return from_record(record) if record else _from_large_part(_KEY, key)


def search(text: str) -> Any:
    """Return chemicals' record for any kind of identifier, or None."""
    try:
        return _identifiers().search_chemical(text)
    except (ValueError, IndexError, KeyError):
        return None


def search_name(text: str) -> Any:
    """Return chemicals' record that has `text` among its names, or None."""
    database = _database()
    return database.search_name(text) or database.search_name(text.lower()) or None


@cache
def common_records() -> dict[str, CommonCompound]:
    """Return the compounds of the database's small part, by CAS number."""
    found = {}
    for path in _database().user_dbs:
        with open(path, encoding="utf-8") as file:
            for row in (line.split("\t", _NAME + 1) for line in file):
                found[row[_CAS]] = CommonCompound(
                    row[_NAME].strip(),
                    row[_SYSTEMATIC_NAME],
                    row[_CAS],
                    row[_FORMULA],
                    row[_SMILES],
                )
    return found


def in_the_handbook(cas: str) -> tuple[str, bool]:
    """Return the CRC Handbook's name of a CAS number, if it has one, and whether that is inorganic."""
    from chemicals.miscdata import CRC_inorganic_data, CRC_organic_data

    if inorganic := CRC_inorganic_data["Chemical"].get(cas):
        return inorganic, True
    return CRC_organic_data["Name"].get(cas, ""), False
