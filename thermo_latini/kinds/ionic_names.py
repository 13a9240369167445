"""The structure of an ionic liquid that is written as [bmim][BF4], or by the names of its ions."""

import re
from functools import cache

from thermo_latini import data

_CHAINS = "meth eth prop but pent hex hept oct non dec undec dodec tridec tetradec pentadec hexadec"
_GROUPS = {f"{stem}yl": "C" * n for n, stem in enumerate(_CHAINS.split(), 1)}
_GROUPS |= {"octadecyl": "C" * 18, "allyl": "CC=C", "vinyl": "C=C", "benzyl": "Cc9ccccc9"}
_GROUPS |= {"2hydroxyethyl": "CCO", "2methoxyethyl": "CCOC", "dimethylamino": "N(C)C"}
_MULTIPLES = {"": 1, "di": 2, "tri": 3, "tetra": 4}
# The shortest multiplier wins, so that "tetradecyl" is one chain.
_SUBSTITUENT = re.compile(rf"(\d*?)(|di|tri|tetra)({'|'.join(sorted(_GROUPS, key=len)[::-1])})")
_RINGS = {
    "imidazolium": "[n+]1{1}c{2}n{3}c{4}c1{5}",
    "pyridinium": "[n+]1{1}c{2}c{3}c{4}c{5}c1{6}",
    "pyrrolidinium": "[N+]1{1}CCCC1",
    "piperidinium": "[N+]1{1}CCCCC1",
    "morpholinium": "[N+]1{1}CCOCC1",
}
_CENTRES = {"ammonium": ("N", 4), "phosphonium": ("P", 4), "sulfonium": ("S", 3)}
_LETTERS = {"m": 1, "e": 2, "p": 3, "pr": 3, "b": 4, "h": 6, "hx": 6, "o": 8, "d": 10}
_CHAIN = rf"(c\d\d?|{'|'.join(_LETTERS)})"
_BRACKETS = re.compile(r"\[([^\[\]]+)\]\+?\s*(?:\[([^\[\]]+)\]|(\w+))-?")


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower().replace("sulph", "sulf"))


@cache
def _listed(column: str, anions: bool) -> dict[str, str]:
    rows = (r for r in data.table("ion_names") if ("-]" in r["smiles"]) == anions)
    return {_key(name): row["smiles"] for row in rows for name in row[column].split(";")}


def _ring(core: str, placed: list[tuple[int, str]]) -> str | None:
    """Return a ring's SMILES, if each nitrogen has its groups and no place has too many."""
    template, places = _RINGS[core], [place for place, _ in placed]
    needed = {"imidazolium": [1, 3], "pyridinium": [1]}.get(core, [1, 1])
    others = [place for place in places if place not in needed]
    if sorted(places) != sorted(needed + list(set(others))):
        return None
    if any(f"{{{place}}}" not in template for place in places):
        return None
    return template.format(*("".join(f"({g})" for p, g in placed if p == n) for n in range(7)))


def _centre(core: str, groups: list[str]) -> str | None:
    element, bonds = _CENTRES[core]
    hydrogens = bonds - len(groups)
    if not groups or hydrogens < 0 or (hydrogens and element != "N"):
        return None
    return f"[{element}H{hydrogens}+]" + "".join(f"({group})" for group in groups)


def _named_cation(text: str) -> str | None:
    """Return the SMILES of a name such as 1-butyl-3-methylimidazolium."""
    text = re.sub(r"(?<![A-Za-z])n-(?=[a-z]{3})|[13]H-", "", text)
    # "N,N-dibutyl-N-methyl-1-butanaminium" is an ammonium with one more butyl.
    text = re.sub(r"(?:1-)?([a-z]+?)an(?:-1-)?aminium$", r"\1ylammonium", text)
    key = _key(re.sub(r"(?<![A-Za-z])N(?=[,-])", "1", text))
    core = next((core for core in (*_RINGS, *_CENTRES) if key.endswith(core)), None)
    if core is None:
        return None
    placed, position, end = [], 0, len(key) - len(core)
    while match := _SUBSTITUENT.match(key, position, end):
        count, position = _MULTIPLES[match[2]], match.end()
        locants = match[1] or "1" * count
        if len(locants) != count:
            return None
        placed += [(int(locant), _GROUPS[match[3]]) for locant in locants]
    if position < end:
        return None
    if core in _CENTRES:
        return _centre(core, [g for _, g in placed]) if all(p == 1 for p, _ in placed) else None
    return _ring(core, [(1 if core == "morpholinium" and p == 4 else p, g) for p, g in placed])


def _chain(text: str) -> str:
    return "C" * (_LETTERS.get(text) or int(text[1:]))


def _abbreviated_cation(key: str) -> str | None:
    """Return the SMILES of bmim, C4mim, C4C1im, bpy, bmpyr, Pyr14, N1888 and the like."""
    if match := re.fullmatch(rf"{_CHAIN}{_CHAIN}im", key):
        return _ring("imidazolium", [(1, _chain(match[1])), (3, _chain(match[2]))])
    if match := re.fullmatch(rf"{_CHAIN}py", key):
        return _ring("pyridinium", [(1, _chain(match[1]))])
    match = re.fullmatch(rf"{_CHAIN}{_CHAIN}(pyrr?o?|pip)", key)
    if match := match or re.fullmatch(r"(?=pyr(\d)(\d)$)(pyr)\d\d", key):
        chains = [_chain(code if code[0].isalpha() else f"c{code}") for code in match.groups()[:2]]
        return _ring(
            "piperidinium" if match[3] == "pip" else "pyrrolidinium", [(1, c) for c in chains]
        )
    if match := re.fullmatch(r"([np])([1-9])([1-9])([1-9])(1[0-8]|[1-9])", key):
        core = "ammonium" if match[1] == "n" else "phosphonium"
        return _centre(core, ["C" * int(n) for n in match.groups()[1:]])
    return None


def _by_names(text: str) -> tuple[str | None, str | None]:
    # Chemical Abstracts puts the ring first: "1H-imidazolium, 3-ethyl-1-methyl-, acetate".
    text = re.sub(r"^(\S+ium), (\S+-), ", r"\2\1 ", text)
    cation, _, anion = text.partition(" ")
    anion = _listed("names", True).get(_key(anion), "")
    if not anion:
        return None, None
    return _listed("names", False).get(_key(cation)) or _named_cation(cation), anion


def smiles_of(text: str) -> str | None:
    """Return the SMILES of an ionic liquid's name, or None if either ion is not understood.

    >>> smiles_of("[emim]Cl"), smiles_of("tetramethylammonium acetate")
    ('[n+]1(CC)cn(C)cc1.[Cl-]', '[NH0+](C)(C)(C)(C).CC(=O)[O-]')
    """
    match = _BRACKETS.fullmatch(text) or re.fullmatch(r"(\w*(?i:mim|pyr))[- ]?(\S+)()", text)
    if match:
        key = _key(match[1])
        cation = _listed("abbreviations", False).get(key) or _abbreviated_cation(key)
        anion = _listed("abbreviations", True).get(_key(match[2] or match[3]))
    else:
        cation, anion = _by_names(text) if " " in text else (None, None)
    return f"{cation}.{anion}" if cation and anion else None
