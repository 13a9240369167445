"""The spellings of one name, and condensed formulas such as C2H5OH."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from thermo_latini import data

_MAKERS = "freon|genetron|suva|forane|klea|solkane|solstice|opteon|arcton"
_PREFIX = re.compile(
    rf"^(?:refrigerant|{_MAKERS}|hcfc|hcfo|hfc|hfo|cfc|pfc|hc)r?(?=c?\d+[a-z\d]{{0,5}}$)"
)
_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015_()®™]")
_BACKEND = re.compile(r"^(?:HEOS|REFPROP|SRK|PR|IF97|(?:TTSE|BICUBIC)&\w+)::", re.IGNORECASE)
_FILE_ENDING = re.compile(r"\.(?:mix|fld|ppf)$", re.IGNORECASE)
_STATES = "liquid|liquefied|liquified|molten|anhydrous|pure|neat|glacial|absolute|dry|subcooled"
_STATE = re.compile(rf"^(?:{_STATES})\s+|(?:,?\s+(?:{_STATES})|\s*\((?:l|liq|{_STATES})\))$", re.I)


def plain(text: str) -> str:
    """Return a name without CoolProp's backend, REFPROP's file ending, or typographic variants.

    >>> plain("HEOS::R410A.mix"), plain("H₂O")
    ('R410A', 'H2O')
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", re.sub("[®™]", "", text))
        text = re.sub("[\u2010-\u2015\u2212]", "-", text)
    return _FILE_ENDING.sub("", _BACKEND.sub("", text.strip()))


def designation_key(text: str) -> str:
    """Return a designation without its case, hyphens and brackets, and with R for any prefix.

    >>> designation_key("HFO-1234ze(E)")
    'r1234zee'
    """
    return _PREFIX.sub("r", _SEPARATORS.sub("", text.lower()))


@cache
def rows_by_name(table: str) -> dict[str, dict[str, str]]:
    """Return a table's rows by the key of each of their `names`, with the first name as `name`."""
    return {
        designation_key(name): row | {"name": row["names"].split(";")[0]}
        for row in data.table(table)
        for name in row["names"].split(";")
    }


def first_match(forms: Iterable[re.Pattern[str]], text: str) -> re.Match[str] | None:
    """Return the match of the first of some forms that the whole of a text has."""
    return next(filter(None, (form.fullmatch(text) for form in forms)), None)


def without_state(text: str) -> str:
    """Return a name without a word such as "liquid" or "anhydrous"."""
    return _STATE.sub("", text)


def respellings(text: str) -> Iterator[str]:
    """Yield what a name that is not known as it stands may be short for.

    >>> list(respellings("EthyleneGlycol"))
    ['ethylene glycol']
    """
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|_|\s+", " ", text).lower()
    if spaced != text.lower():
        yield spaced


_GROUPS = {
    "C2H5": "CC",
    "C6H5": "c1ccccc1",
    "COOH": "C(=O)[OH]",
    "CO2H": "C(=O)[OH]",
    "HCOO": "O=[CH][O]",
    "COO": "[C](=O)[O]",
    "CHO": "[CH]=O",
    "CN": "C#N",
    "NO2": "[N+](=O)[O-]",
    "CO": "[C](=O)",
    "SO": "[S](=O)",
    "HO": "[OH]",
    "H2N": "[NH2]",
}
_TOKEN = re.compile(
    r"\((?P<inner>[^()]+)\)(?P<times>\d{0,2})"
    r"|(?P<halogen>F|Cl|Br|I)(?P<count>\d?)"
    r"|(?P<group>C2H5|C6H5|COOH|CO2H|HCOO|COO|CHO(?!H)|CN|NO2|CO(?!H)|SO|^HO|^H2N)"
    r"|(?P<atom>[CNOS](?:H\d?)?)|(?P<bond>[=-])"
)


def condensed_smiles(text: str) -> str | None:
    """Return the SMILES that a condensed formula would have; it may yet be no valid molecule.

    >>> condensed_smiles("CH3(CH2)2OH")
    '[CH3][CH2][CH2][OH]'
    """
    tokens = list(_TOKEN.finditer(text))
    if not text or "".join(token[0] for token in tokens) != text:
        return None
    smiles, waiting = "", ""
    for token in tokens:
        if token["inner"] or token["halogen"]:
            unit = token["halogen"] or condensed_smiles(token["inner"])
            if unit is None:
                return None
            copies = int(token["times"] or token["count"] or 1)
            if token["inner"] in ("CH2", "OCH2CH2", "CH2CH2O"):
                smiles += unit * copies
            elif smiles:
                smiles += f"({unit})" * copies
            else:  # As in (CH3)2CO, they belong to the atom that follows.
                smiles, waiting = unit, f"({unit})" * (copies - 1)
        elif token["bond"]:
            smiles += token["bond"]
        else:
            fragment = _GROUPS.get(token[0], f"[{token[0]}]")
            atom = re.match(r"\[.*?\]|.", fragment)
            assert atom
            smiles, waiting = smiles + atom[0] + waiting + fragment[atom.end() :], ""
    return smiles
