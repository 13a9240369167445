"""This package's own tables of names: designations, abbreviations and trade names."""

import re
from functools import cache
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.compounds.compound import Identity
from thermo_latini.spelling import designation_key

R_NUMBER = re.compile(r"r[ce]?\d+[a-z\d]{0,5}")


class Entry(NamedTuple):
    """A name as it is spelled, its kind, and the CAS number, SMILES or designation that it means."""

    name: str
    kind: str
    means: str
    note: str = ""


@cache
def entries() -> dict[str, Entry]:
    """Return every name of the tables, by its key."""
    found = [
        Entry(name, "designation", row["cas"])
        for row in data.table("coolprop_fluids")
        for name in (*filter(None, row["aliases"].split(";")), row["fluid"])
    ]
    found += [Entry(r["designation"], "designation", r["cas"]) for r in data.table("designations")]
    for row in data.table("abbreviations"):
        means = row["cas"] or f"SMILES={row['smiles']}"
        found += [Entry(name, "abbreviation", means) for name in row["abbreviations"].split(";")]
    for row in data.table("trade_names"):
        names = row["names"].split(";")
        note = (
            f"{names[0]} is a pair of isomers, and this one stands for both." if row["twin"] else ""
        )
        found += [Entry(name, "trade name", row["means"], note) for name in names]
        if row["twin"]:
            found.append(Entry(row["twin"], "isomer", row["means"], note))
    return {designation_key(entry.name): entry for entry in found}


@cache
def r_numbers() -> dict[str, str]:
    """Return the refrigerant number of each CAS number that has one."""
    return {e.means: e.name for key, e in entries().items() if R_NUMBER.fullmatch(key)}


@cache
def own_compounds() -> dict[str, Identity]:
    """Return, by CAS number, the compounds that chemicals lacks or names less well."""
    # Reversed, so that hydrogen and deuterium win against the spin isomers that borrow their numbers.
    rows = [*data.table("latini_2021_silanes"), *reversed(data.table("coolprop_fluids"))]
    rows += [row | {"cas": row["means"]} for row in data.table("trade_names") if row["smiles"]]
    rows += [row for row in data.table("abbreviations") if row["name"] == "hydrogen fluoride"]
    return {row["cas"]: Identity(row["name"], row["cas"], row["smiles"]) for row in rows}


@cache
def own_names() -> dict[str, Identity]:
    """Return those compounds, and the ones that the abbreviations stand for, by their full names."""
    spelled_out = [Identity(r["name"], r["cas"], r["smiles"]) for r in data.table("abbreviations")]
    return {
        identity.name.lower(): identity for identity in (*spelled_out, *own_compounds().values())
    }
