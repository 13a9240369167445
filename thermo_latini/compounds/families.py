"""The chemical family of a structure. Some families are Latini's; all serve to report errors."""

from typing import Any

from thermo_latini import data
from thermo_latini.compounds.structure import HALOGENS, Structure
from thermo_latini.errors import ConductivityError, choose

# The groups of each oxygen function, and how many oxygen atoms one of them holds.
_OXYGEN_FUNCTIONS = {
    "alcohols": (("primary OH", "other OH", "phenol OH"), 1),
    "acids": (("acid",), 2),
    "ketones": (("ketone",), 1),
    "aldehydes": (("aldehyde",), 1),
    "esters": (("ester",), 2),
    "ethers": (("ether O", "ring ether O"), 1),
}
_R20_TO_R23 = {"CHCl3", "CHCl2F", "CHClF2", "CHF3"}
_ALIASES = {
    "alkanes": "saturated hydrocarbons",
    "paraffins": "saturated hydrocarbons",
    "alkenes": "olefins",
    "cycloalkanes": "cycloparaffins",
    "organic acids": "acids",
}
_OTHERS = (
    "alkynes",
    "polyols",
    "aldehydes",
    "other halocarbons",
    "amines",
    "other nitrogen compounds",
    "sulfur compounds",
    "silanes",
    "siloxanes",
    "several functions",
)


def family_of(structure: Structure) -> str:
    """Return the family of a structure; "other" if it is outside this package's own models.

    >>> from thermo_latini.compounds.structure import analyse
    >>> [family_of(analyse(s)) for s in ("OCc1ccccc1", "COCCO", "C=Cc1ccccc1")]
    ['alcohols', 'several functions', 'aromatics']
    """
    if structure.obstacle:
        return "other"
    hetero = structure.elements.keys() - {"C", "H"}
    if not hetero:
        return _hydrocarbon(structure)
    if "Si" in hetero:
        return "siloxanes" if structure.count("Si-O-Si") else "silanes"
    if hetero <= HALOGENS:
        return _halocarbon(structure)
    if hetero == {"O"}:
        return _oxygenate(structure)
    if hetero == {"N"} and structure.count("NH2", "NH", "N") == structure.elements["N"]:
        return "amines"
    if hetero == {"N"} or (hetero == {"N", "O"} and _only_nitro_or_amide(structure)):
        return "other nitrogen compounds"
    return "sulfur compounds" if hetero == {"S"} else "several functions"


def _aromatic(structure: Structure) -> bool:
    return structure.count("aromatic CH", "aromatic C", "fused aromatic C") > 0


def _hydrocarbon(structure: Structure) -> str:
    if structure.count("C#C"):
        return "alkynes"
    if _aromatic(structure):
        return "aromatics"
    if structure.count("C=C"):
        return "olefins"
    return "cycloparaffins" if structure.rings else "saturated hydrocarbons"


def _halocarbon(structure: Structure) -> str:
    carbons = structure.elements["C"]
    if "F" in structure.elements:
        refrigerant = carbons <= 6 and not _aromatic(structure)
    else:
        refrigerant = carbons <= 2 and not structure.count("Br", "I")
    return "refrigerants" if refrigerant else "other halocarbons"


def _oxygenate(structure: Structure) -> str:
    for family, (groups, oxygens) in _OXYGEN_FUNCTIONS.items():
        count = structure.count(*groups)
        if count * oxygens == structure.elements["O"]:
            return "polyols" if family == "alcohols" and count > 1 else family
    return "several functions"


def _only_nitro_or_amide(structure: Structure) -> bool:
    oxygens = 2 * structure.count("nitro") + structure.count("amide NH", "amide N")
    return oxygens == structure.elements["O"]


def kdb_row(family: str | None, structure: Structure | None) -> dict[str, str] | None:
    """Return the family's row of the KDB table, in which four refrigerants have their own."""
    if family == "refrigerants" and structure and structure.formula in _R20_TO_R23:
        family = "R20-R23"
    return data.keyed("kdb_families", "family").get(family or "")


def named_family(family: Any) -> str:
    """Return the family that a name, singular or plural, or a KDB ICLASS number stands for.

    >>> named_family("Alkane"), named_family(26)
    ('saturated hydrocarbons', 'esters')
    """
    rows = data.table("kdb_families")
    text = str(family).strip()
    if text.isdecimal():
        for row in rows:
            if int(row["first_iclass"]) <= int(text) <= int(row["last_iclass"]):
                return row["family"]
        raise ConductivityError(
            f"ICLASS {text} is in none of Latini's families, which are 1-30 and 48.", status=815
        )
    names = [*(row["family"] for row in rows), *_OTHERS, *_ALIASES]
    plural = text.lower().replace("_", " ") + "s"
    name = plural if plural in names else choose("family", family, names)
    return _ALIASES.get(name, name)
