"""Names that are no one compound: mixtures, solutions, polymers, and those with several meanings."""

import re
from collections.abc import Sequence

from thermo_latini import data
from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.compounds.structure import NON_METALS
from thermo_latini.errors import UnclearName, UnknownName
from thermo_latini.names import classes
from thermo_latini.spelling import designation_key, rows_by_name

OWN_LIQUID = (
    "For a liquid of your own, give one value as reference=(T, k) or a datasheet's points to `fit`; "
    "for a mineral oil, its gravity as SG=."
)
_STRENGTH = r"\d+(?:\.\d+)?\s*(?:wt\.?\s*)?%"
_SOLUTION = re.compile(
    rf"^(?:aqueous|aq\.?|diluted?|concentrated|conc\.?|{_STRENGTH})\s+(?P<after>.+?)(?: solution)?$"
    r"|^(?P<before>.+?)(?:[-/]water(?: mixture)?|\s*\(aq\.?\)"
    rf"|[\s,]+(?:aqueous )?(?:solutions?|soln\.?|aqueous|brine|lye|(?:in|and) water|{_STRENGTH}))$",
    re.IGNORECASE,
)
_NO_COMPOUND = re.compile(
    r"\b(?:solutions?|mixtures?|mixed|isomers|resins?|suspensions?|emulsions?|pastes?)\b"
    r"|^[a-z ]+(?:[aey]nes|ols|ones|hydes|amines|acids|oils|esters|ethers|diesels)$",
    re.IGNORECASE,
)
_POLYMER = re.compile(r"poly|(?:peg|ppg|pdms)(?![a-z])|.*\b(?:homo|co)?polymers?\b", re.IGNORECASE)
_SOLID_ABOVE = 300.0
"""A solute that melts above this temperature, in K, is weighed out and never measured by volume."""
_GLYCOLS = ("107-21-1", "57-55-6")
_COOLANT = re.compile(
    "dowfrost|dowtherm|norkool|zerex|fridex|tescol|ucar|solar|chilisa|ilexan|freeze", re.IGNORECASE
)
_ABBREVIATION = re.compile(
    r"(?:\d(?:,\d)*-)?(?:[A-Za-z]{1,5}|[A-Z]{6}|[A-Za-z]{1,4}[- ]?\d{1,4}[a-zA-Z]?)"
)


def _row(text: str) -> dict[str, str] | None:
    rows, key = rows_by_name("unclear_names"), designation_key(text)
    return rows.get(key) or (rows.get(key.removesuffix("s")) if len(key) > 5 else None)


def refusal(text: str, kind: str, meanings: Sequence[str] = ()) -> UnclearName:
    """Return the error for a name of one kind, which says what to write in its place."""
    if kind == "ambiguous":
        return UnclearName(f"{text!r} is ambiguous: it may be {' or '.join(meanings)}. Name one.")
    if kind == "polymer":
        return UnclearName(
            f"{text} is a polymer. Give the SMILES of a chain of the mean length. {OWN_LIQUID}"
        )
    if kind == "petroleum":
        error = UnclearName(
            f"{text} is a mixture of hydrocarbons that varies too much to be guessed. Give its mean "
            "boiling point and its gravity, as Tb= and SG= or API= (--Tb, --SG, --API). For a heavy "
            "oil the gravity alone will do."
        )
        error.is_petroleum = True
        return error
    if kind == "alloy":
        return UnclearName(f"{text} is an alloy for which no equation is listed. {OWN_LIQUID}")
    parts = [
        meaning.rpartition("=") if "=" in meaning else (meaning, "", "10") for meaning in meanings
    ]
    if kind != "mixture":
        solute, _, percent = parts[0]
        return UnclearName(
            f"{text} is a solution in water, not one compound. Give its strength, as in "
            f'"{percent} wt% {solute}".'
        )
    parts = parts or [("hexane", "", "50"), ("heptane", "", "50")]
    typed = ", ".join(f"{name}={percent}" for name, _, percent in parts)
    in_python = ", ".join(f'"{name}": {percent}' for name, _, percent in parts)
    return UnclearName(
        f'{text} is a mixture, not one compound. Give its components, as in "{typed}" with '
        f'--basis mass, or in Python {{{in_python}}} with basis="mass".'
    )


def solute(text: str) -> str:
    """Return what a name with a strength means: sodium hydroxide for the caustic of "50% caustic"."""
    row = _row(text)
    return row["means"].rpartition("=")[0] if row and row["kind"] in ("acid", "solution") else text


def acid_solute(text: str) -> str | None:
    """Return what an acid's name means as a component beside water: HCl, for hydrochloric acid."""
    row = _row(text)
    return solute(text) if row and row["kind"] == "acid" else None


def meanings(text: str) -> list[str]:
    """Return the meanings of a name that the table gives a usual one, which comes first."""
    row = _row(text)
    return row["means"].split(";") if row and row["kind"] == "usual" else []


def is_sold_by_mass(solute: Compound) -> bool:
    """Return whether a bare percentage is by mass, as it is of salts, acids, alkalis and solids."""
    structure = solute.structure
    if structure is None or structure.kind != "organic":
        return structure is not None
    return bool(structure.count("acid", "NH2", "NH", "N")) or (solute.Tm or 0.0) > _SOLID_ABOVE


def is_grade(text: str) -> bool:
    """Return whether a percentage is a supplier's purity. In "96% ethanol" the rest is water."""
    percent = re.search(r"(\d+(?:\.\d+)?)\s*%", text)
    wet = re.search("ethanol|alcohol|glycer|acid", text, re.IGNORECASE)
    return bool(percent and float(percent[1]) >= (99.0 if wet else 95.0))


def check_listed(text: str) -> None:
    """Raise if the table, or the form of the name, shows that it is no one compound."""
    if (row := _row(text)) and row["kind"] != "usual":
        raise refusal(text, row["kind"], [name for name in row["means"].split(";") if name])
    if not is_grade(text) and (match := _SOLUTION.match(text)):
        dissolved = solute(match["after"] or match["before"])
        percent = re.search(r"(\d+(?:\.\d+)?)\s*(?:wt\.?\s*)?%", text)
        raise refusal(text, "solution", [f"{dissolved}={percent[1]}" if percent else dissolved])


def of_a_concentrate(text: str, found: Identity) -> str:
    """Return a warning if a name that led to a glycol is that of a coolant, which is used in water."""
    if found.cas not in _GLYCOLS or not _COOLANT.search(text):
        return ""
    return (
        f"{text} is a concentrate, and is taken as pure {found.name}. In use it is diluted, and "
        f'conducts up to twice as well: give its strength, as in "30 vol% {text}".'
    )


def check_alloy(text: str, formula: str) -> None:
    """Raise if a formula holds nothing but metals. chemicals has a compound of one to one for some."""
    elements = re.findall("[A-Z][a-z]?", formula)
    if len(elements) > 1 and NON_METALS.isdisjoint(elements):
        raise refusal(text, "alloy")


def check_synonym(text: str, found: Identity) -> None:
    """Raise if a match through a synonym alone is of a kind that goes wrong."""
    if _POLYMER.match(text) and not _POLYMER.match(found.name):
        raise refusal(text, "polymer")
    if _NO_COMPOUND.search(text):
        raise refusal(text, "mixture")
    if text.lower() == f"{found.name} hydrate" and "." in found.smiles:
        raise UnclearName(f'{text} has some water. Say how much, as in "{found.name} dihydrate".')
    if _ABBREVIATION.fullmatch(text) and found.cas not in data.keyed("listed_curves", "cas"):
        if text.isalpha() and len(text) == 6 and sum(c in "AEIOUY" for c in text) > 1:
            return  # A word in capitals.
        if advice := classes.advice(text):
            raise UnknownName(f"Unknown fluid {text!r}. {advice}")
        raise UnclearName(
            f"Unknown abbreviation {text!r}. A list of synonyms has it for {found.name} (CAS "
            f"{found.cas}), but is often wrong about abbreviations. Give the full name or the CAS "
            "number."
        )
