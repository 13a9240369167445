"""Everything that is known by name, to be listed, searched, and offered for a misspelling."""

import difflib
from functools import cache

from thermo_latini import data
from thermo_latini.compounds.answers import Listing
from thermo_latini.kinds.registry import KINDS
from thermo_latini.names import blends, database, own_tables
from thermo_latini.spelling import designation_key


def _described(entry: own_tables.Entry) -> Listing:
    full_names = _full_names()
    if entry.means in full_names:
        return Listing(entry.name, entry.kind, full_names[entry.means], entry.means)
    return Listing(entry.name, entry.kind, entry.means, "")


@cache
def _full_names() -> dict[str, str]:
    found = {cas: record.name for cas, record in database.common_records().items()}
    found |= {row["cas"]: row["name"] for row in data.table("listed_curves")}
    return found | {
        identity.cas: identity.name for identity in own_tables.own_names().values() if identity.cas
    }


@cache
def listings() -> list[Listing]:
    """Return the package's own names, and the compounds that have a curve."""
    found = [_described(entry) for entry in own_tables.entries().values() if entry.kind != "isomer"]
    found += [
        Listing(row["designation"], "blend", row["mass_fractions"].replace(";", ", "), "")
        for row in blends.rows().values()
    ]
    of_kinds = (listing for kind in KINDS for listing in kind.listings())
    found += [
        listing._replace(means=_full_names().get(listing.means, listing.means))
        for listing in of_kinds
    ]
    found += [
        Listing(name, "solution", row["means"])
        for row in data.table("named_solutions")
        for name in row["names"].split(";")
    ]
    found += [
        Listing(name, "food", f"{row['water']}% water", "", "food")
        for row in data.table("foods")
        for name in row["names"].split(";")
    ]
    found += [
        Listing(identity.name, "compound", "", identity.cas)
        for identity in own_tables.own_names().values()
    ]
    found += [Listing(r["name"], "compound", "", r["cas"]) for r in data.table("listed_curves")]
    unique = {listing.name.lower(): listing for listing in found}
    return sorted(unique.values(), key=lambda listing: (listing.kind, listing.name.lower()))


def _uses(listing: Listing) -> set[str]:
    return {
        designation_key(use) for use in (*listing.uses.split(";"), listing.kind) if listing.uses
    }


def search(text: str) -> list[Listing]:
    """Return the listings that hold `text`, whatever its case, spaces and hyphens; equal ones first.

    A word such as "oil" or "molten salt" gives the liquids of that use or kind, and no others.
    """
    key = designation_key(text)
    by_use = [listing for listing in listings() if key.removesuffix("s") in _uses(listing)]
    found = by_use or [
        listing for listing in listings() if any(key in designation_key(cell) for cell in listing)
    ]
    return sorted(
        found, key=lambda listing: key not in map(designation_key, (listing.name, listing.means))
    )


@cache
def _by_key() -> dict[str, str]:
    return {designation_key(listing.name): listing.name for listing in reversed(listings())}


def nearest(text: str, likeness: float = 0.7) -> str:
    """Return the known names that are spelled most like `text`, in a row; empty if none is."""
    keys = difflib.get_close_matches(designation_key(text[:80]), _by_key(), n=3, cutoff=likeness)
    return "; ".join(_by_key()[key] for key in keys)
