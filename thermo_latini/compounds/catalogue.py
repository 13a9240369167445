"""Everything that is known by name, to be listed, searched, and offered for a misspelling."""

import difflib
from functools import cache
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.compounds import blends, database, names, products
from thermo_latini.compounds.spelling import designation_key


class Listing(NamedTuple):
    """A name, its kind, what it stands for, and the CAS number of that if it has one."""

    name: str
    kind: str
    means: str
    cas: str


def _described(entry: names.Entry) -> Listing:
    full_names = _full_names()
    if entry.means in full_names:
        return Listing(entry.name, entry.kind, full_names[entry.means], entry.means)
    return Listing(entry.name, entry.kind, entry.means, "")


@cache
def _full_names() -> dict[str, str]:
    found = {cas: own.name for cas, own in database.common_records().items()}
    found |= {row["cas"]: row["name"] for row in data.table("listed_curves")}
    return found | {own.cas: own.name for own in names.own_names().values() if own.cas}


def _products() -> list[Listing]:
    """Return the heat-transfer fluids, the solutions, the typical cuts and the measured ionic liquids."""
    found = [Listing("seawater", "solution", "3.5% of sea salt in water", "")]
    for own in products.everything():
        kind = "solution" if own.is_solution else "heat-transfer fluid"
        if own.code and own.kind != "refused":
            means = own.name or _full_names().get(own.means, own.means)
            found.append(Listing(f"INCOMP::{own.code}", kind, means, ""))
    for row in data.table("products"):
        kind = "solution" if row["kind"] == "concentrate" else "heat-transfer fluid"
        if row["names"] and not row["means"]:
            code = f"INCOMP::{row['code']}" if row["code"] else ""
            found += [Listing(name, kind, code, "") for name in row["names"].split(";")]
    for row in data.table("petroleum_cuts"):
        means = f"Tb = {row['Tb']} K, SG = {row['SG']}"
        found += [Listing(name, "petroleum cut", means, "") for name in row["names"].split(";")]
    named = (row for row in data.table("ionic_fits") if row["name"])
    return found + [Listing(row["name"], "ionic liquid", row["smiles"], "") for row in named]


@cache
def listings() -> list[Listing]:
    """Return the package's own names, and the compounds that have a curve."""
    found = [_described(entry) for entry in names.entries().values() if entry.kind != "isomer"]
    found += [
        Listing(row["designation"], "blend", row["mass_fractions"].replace(";", ", "), "")
        for row in blends.rows().values()
    ]
    found += _products()
    found += [Listing(own.name, "compound", "", own.cas) for own in names.own_names().values()]
    found += [Listing(r["name"], "compound", "", r["cas"]) for r in data.table("listed_curves")]
    unique = {listing.name.lower(): listing for listing in found}
    return sorted(unique.values(), key=lambda listing: (listing.kind, listing.name.lower()))


def search(text: str) -> list[Listing]:
    """Return the listings that hold `text`, whatever its case, spaces and hyphens; equal ones first."""
    key = designation_key(text)
    found = [own for own in listings() if any(key in designation_key(cell) for cell in own)]
    return sorted(found, key=lambda own: key not in map(designation_key, (own.name, own.means)))


@cache
def _by_key() -> dict[str, str]:
    return {designation_key(listing.name): listing.name for listing in reversed(listings())}


def nearest(text: str) -> str:
    """Return the known names that are spelled most like `text`, in a row; empty if none is."""
    keys = difflib.get_close_matches(designation_key(text[:80]), _by_key(), n=3, cutoff=0.7)
    return "; ".join(_by_key()[key] for key in keys)
