"""Which column is read as what; and a word on each that looks as if it mattered, and is not read."""

from collections.abc import Sequence
from typing import Any

from thermo_latini.errors import ConductivityError, choose
from thermo_latini.tables import headers
from thermo_latini.tables.headers import ASIDE, LIKELY, PLAIN, Column
from thermo_latini.tables.layout import Form

NAMING = ("fluid", "cas", "smiles", "inchi", "name", "sample")
"""The columns that can name a row's fluid; the first that is filled is used."""
_CHOOSABLE = (
    "T",
    "P",
    "k",
    "u",
    "x",
    "fluid",
    "cas",
    "smiles",
    "method",
    "mixing",
    "basis",
    "phase",
)
_LOOKS_LIKE = {
    "T": "a temperature",
    "P": "a pressure",
    "k": "a conductivity",
    "x": "a concentration",
    **dict.fromkeys(("fluid", "name", "sample"), "the name of a fluid or sample"),
}


def _chosen(header: Sequence[Any], role: str, heading: str) -> Column | None:
    """Return the column that the user named, by its whole heading or by that without its unit."""
    texts = {place: str(cell).strip() for place, cell in enumerate(header) if cell is not None}
    for shorten in (str, lambda text: headers.name_and_unit(text)[0].strip()):
        places = [
            p for p, text in texts.items() if shorten(text).casefold() == heading.strip().casefold()
        ]
        if len(places) == 1:
            text = texts[places[0]]
            said = headers.classify(text, places[0])
            if said and said.role == role:
                return said._replace(sureness=PLAIN)
            _, kind, unit = headers.name_and_unit(text)
            if role == "x":
                return Column(places[0], text, role, unit=headers.PERCENT if "%" in text else None)
            return Column(
                places[0], text, role, unit=unit if kind == role.replace("u", "k") else None
            )
    return None


def candidates(header: Sequence[Any], form: Form) -> list[Column]:
    """Return the header's columns; for a role that the user settled, only the one that was named."""
    named = {
        choose("role of a column", role, _CHOOSABLE): text for role, text in form.columns.items()
    }
    chosen = [
        column for role, text in named.items() if text and (column := _chosen(header, role, text))
    ]
    taken = {column.place for column in chosen}
    others = (c for c in headers.columns_of(header) if c.role not in named and c.place not in taken)
    return [*chosen, *others]


def lacking(header: Sequence[Any], required: Sequence[str], form: Form) -> list[str]:
    """Return those of the required roles, and of the user's, for which a header has no column."""
    found = {column.role for column in candidates(header, form) if column.sureness < ASIDE}
    if not found.isdisjoint(NAMING):
        found.add("fluid")
    asked = [role for role, text in form.columns.items() if text and role not in required]
    return [role for role in (*required, *asked) if role.lower() not in map(str.lower, found)]


def _best(name: str, role: str, columns: Sequence[Column]) -> Column | None:
    usable = [column for column in columns if column.sureness < ASIDE]
    best = [column for column in usable if column.sureness == PLAIN] or usable
    if role in ("T", "P"):
        # A status or a time that is merely called so gives way to a column with a unit.
        best = [column for column in best if column.unit] or [c for c in usable if c.unit] or best
        best = [
            column for column in best if column.unit or column.sureness != LIKELY or role == "T"
        ]
    if len(best) > 1 and role not in ("u", "x"):
        raise ConductivityError(
            f"{name}: columns {best[0].heading!r} and {best[1].heading!r} both hold {role}; "
            f'choose one with --column {role}="{best[0].heading}".'
        )
    return best[0] if best else None


def assign(name: str, columns: Sequence[Column], wanted: Sequence[str]) -> dict[str, Column]:
    """Return the column of each of the wanted roles that has one."""
    found = {role: _best(name, role, [c for c in columns if c.role == role]) for role in wanted}
    if found.get("fluid"):
        # Beside the fluid, a name is the tag of a stream or a sample.
        found["name"] = found["sample"] = None
    elif any(found.get(role) for role in NAMING[:-1]):
        found["sample"] = None
    return {role: column for role, column in found.items() if column}


def unused(columns: Sequence[Column], used: dict[str, Column], wanted: Sequence[str]) -> list[str]:
    """Return a warning for each column that looks as if it mattered, and is not read."""
    places = {column.place for column in used.values()}
    warnings = []
    for column in columns:
        matters = column.role in _LOOKS_LIKE and (column.role != "k" or "k" in wanted)
        if matters and column.place not in places:
            role = "fluid" if column.role in NAMING else column.role
            instead = f", since {used[role].heading!r} is" if role in used else ""
            warnings.append(
                f"Column {column.heading!r} looks like {_LOOKS_LIKE[column.role]}, and is not used"
                f'{instead}. To use it, give --column {role}="{column.heading}".'
            )
    return warnings
