"""Simple salts by name or by formula, drawn from their two ions."""

import math
import re
from functools import cache
from typing import NamedTuple

from thermo_latini import data


class Salt(NamedTuple):
    """A salt's usual name, and its ions as SMILES."""

    name: str
    smiles: str


def _in_formula(ion: str, count: int) -> str:
    if count == 1:
        return ion
    return f"{ion}{count}" if re.fullmatch("[A-Z][a-z]?", ion) else f"({ion}){count}"


def _name_key(text: str) -> str:
    return re.sub(r"\s+", "", text.lower())


@cache
def _salts() -> dict[str, Salt]:
    """Return every salt of two listed ions, by each formula and by the key of each name."""
    ions = data.table("simple_ions")
    found: dict[str, Salt] = {}
    for cation in (ion for ion in ions if int(ion["charge"]) > 0):
        for anion in (ion for ion in ions if int(ion["charge"]) < 0):
            plus, minus = int(cation["charge"]), -int(anion["charge"])
            cations, anions = minus // math.gcd(plus, minus), plus // math.gcd(plus, minus)
            names = [
                f"{first} {second}"
                for first in cation["names"].split(";")
                for second in anion["names"].split(";")
            ]
            smiles = ".".join([cation["smiles"]] * cations + [anion["smiles"]] * anions)
            formulas = (
                _in_formula(cation["formula"], cations) + _in_formula(spelt, anions)
                for spelt in anion["formula"].split(";")
            )
            found |= dict.fromkeys((*map(_name_key, names), *formulas), Salt(names[0], smiles))
    return found


def find(text: str) -> Salt | None:
    """Return the salt of a name or of a formula.

    >>> find("zinc bromide").smiles, find("Mg(NO3)2").name
    ('[Zn+2].[Br-].[Br-]', 'magnesium nitrate')
    """
    return _salts().get(text) or _salts().get(_name_key(text))
