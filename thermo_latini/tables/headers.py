"""What a column of a user's table holds, and in which unit, from its heading."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from thermo_latini.tables.units import Unit, find_unit, normalised

PLAIN, LIKELY, ASIDE = 0, 1, 2
"""How sure a heading is: it says just that; it may; or it names another quantity of that kind."""

_QUANTITIES = {
    "T": r"temperature?s?|temp|t|θ|ϑ|theta|t[eé]mp[eé]ratur[ae]",
    "P": r"pressures?|press|pres|p|druck|pression",
    # A code page that lacks λ saves it as a question mark.
    "k": r"(?:thermal |therm |th )?(?:conductivity|cond)(?: [kλ])?|thermalconductivity|tcx"
    r"|wärmeleitfähigkeit|lambda|λ|\?|κ|k",
}
_MEASURED = r"(?: ?(?:exptl?|exp|experimental|measured|meas|obs|liquid|liq|l|abs|absolute))*"
_SAYS = {
    kind: re.compile(rf"(?:liquid (?:phase )?|measured )?(?:{names}){_MEASURED}")
    for kind, names in _QUANTITIES.items()
}
_MENTIONS = {
    kind: re.compile(rf"\b(?:{names})(?:in|out|\d)?\b") for kind, names in _QUANTITIES.items()
}
_T_NAME = re.compile(rf"{_MENTIONS['T'].pattern}|^t[a-z]{{1,4}}$")
_UNCERTAINTY = re.compile(
    r"\b(?:u[cr]?|uncertainty|uncert|unc|σ|sigma|std|stdev|sd|err|error)\b|^[±δ]"
)
_OTHER_QUANTITY = {
    "T": r"ambient|amb|room|wall|design|rise|difference|diff|boiling|melting|freezing|critical|bubble"
    r"|dew|flash|pour|approach|lmtd|superheat|subcooling|^(?:t ?(?:b|c|m|f|sat|crit)|dt|delta.*|1000 t|1 t)$",
    "P": r"drop|loss|difference|diff|design|vapou?r|partial|critical|modulus|stress|ambient|barometric"
    r"|^(?:p ?(?:c|v|vap|crit)|dp|delta.*)$",
    "k": r"vapou?r|gas|solid|wall|electric|calc|cal$|ref|lit|fit|pred|model|low|high|dev|\bv$",
}
_NAMES = {
    "fluid": "fluid|fluid name|liquid|refrigerant|medium|compound|substance|chemical|component|identifier",
    "cas": "cas|cas no|cas number|cas rn|casrn",
    "smiles": "smiles",
    "inchi": "inchi",
    "name": "name|compound name|chemical name",
    "sample": "(?:sample|specimen|system)(?: (?:name|id|no|label))?",
    "phase": "phase|state",
    "method": "method",
    "mixing": "mixing|mixing rule",
    "basis": "basis",
    "pressure_method": "pressure method",
    "first cas": "cas ?1",
    "second cas": "cas ?2",
    "first name": "(?:name|fluid|component) ?1",
    "second name": "(?:name|fluid|component) ?2",
}
_LIKELY_FLUID = re.compile(
    r"(?:\w+ )*(?:fluid|medium|media|coolant|solvent|material|product)(?: name| type)?"
)
_SHARE = r"(?: ?(?:fraction|frac|percent|pct|%))"
_BASES = {
    "mass": rf"(?:mass|weight|wt|w w|m m){_SHARE}|% (?:by )?(?:mass|weight|wt|w w|m m|w)|^w ?[12]?(?= |$)",
    "mole": rf"(?:molar|mole?){_SHARE}|% (?:by )?mole?|^[xz] ?[12]?(?= |$)",
    "volume": rf"(?:volume|vol|v v){_SHARE}|% (?:by )?(?:volume|vol|v v)|^(?:φ|phi) ?[12]?(?= |$)",
}
_STRENGTH = r"\b(?:concentration|conc|strength|fraction ?[12]?|composition|content)\b"
_OTHER_STRENGTH = re.compile(r"molality|molarity|salinity|brix|\b(?:mol (?:kg|l)|g (?:kg|l)|ppm)\b")
_POWER = re.compile(
    r"[×x·*]?\s*(?:10\s*(?:\^|\*\*|(?=-))\s*([-+]?\d{1,2})|1e([-+]?\d{1,2})|\b1(0{2,6})(?!\d))\s*[×x·*]?",
    re.I,
)


class Column(NamedTuple):
    """A column's place and heading, what it holds, and how sure that is.

    `subject` is the rest of the heading, which may name a fluid. A fraction has a `basis`, and in
    per cent a `unit`; `second` is set if it is the second component's.
    """

    place: int
    heading: str
    role: str
    sureness: int = PLAIN
    unit: Unit | None = None
    subject: str = ""
    basis: str | None = None
    second: bool = False


PERCENT, RELATIVE = Unit("%", 0.01), Unit("parts of k")


def _words(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).replace("%", " % ")
    return " ".join(re.sub(r"[-_.,:/()\[\]{}#*·=^]", " ", spaced.lower()).split())


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Yield each way to part a heading into a name and a unit, the longest unit first."""
    depth = 0
    yield "", text
    for place, character in enumerate(text):
        if (not depth and character in " _/([{,:°") or (depth == 1 and character == ","):
            yield text[:place], text[place:]
        depth += (character in "([{") - (character in ")]}")


def name_and_unit(heading: str) -> tuple[str, str | None, Unit | None]:
    """Return a heading without its unit, and the kind and the unit if it ends in one.

    >>> name, kind, unit = name_and_unit("λ·10^3 (W/(m K))")
    >>> name.strip(), kind, unit.factor
    ('λ', 'k', 0.001)
    """
    text = normalised(re.sub(r"[ᵃᵇᶜᵈᵉᶠ*†‡]+$|(?<=[)\]])[¹²³]$", "", heading.strip()))
    power = _POWER.search(text)
    bare = text if power is None else f"{text[: power.start()]} {text[power.end() :]}"
    for name, rest in _splits(bare):
        for kind in ("k", "P", "T"):
            unit = find_unit(kind, re.sub(r"^\W*in\b", "", rest))
            # One letter is a temperature's unit only if it is marked as one, or the name agrees.
            marked = re.search(r"[°(\[]|deg", rest) or _T_NAME.search(_words(name))
            if unit and (kind != "T" or marked):
                return name, kind, _scaled(kind, unit, power, len(name)) if power else unit
    return (heading if power else text), None, None


def _scaled(kind: str, unit: Unit, power: re.Match[str], name_ends: int) -> Unit:
    exponent = len(power[3]) if power[3] else int(power[1] or power[2])
    # Tables write the sign either way. What they mean is to be rid of zeros, which no value of
    # k has before the point, and none in Pa after it.
    if kind == "k":
        return unit.times(-abs(exponent))
    if unit.symbol == "Pa":
        return unit.times(abs(exponent))
    return unit.times(-exponent if power.start() <= name_ends else exponent)


def _quantity(heading: str) -> Column | None:
    name, kind, unit = name_and_unit(re.sub(r"^([uU][cr_]*)\s*\(k\)", r"\1 k", heading))
    words = _words(name)
    if kind is None:
        # With no unit, or an unknown one, the name must say what it is.
        words = _words(re.split(r"[(\[/]", name)[0]) if not _UNCERTAINTY.search(words) else words
        kind = next((kind for kind, said in _MENTIONS.items() if said.search(words)), None)
    if (_UNCERTAINTY.search(words) and not re.fullmatch("err|error", words)) or words.startswith(
        "±"
    ):
        relative = "%" in heading or (re.search(r"\b(?:u ?r|rel|relative)\b", words) and not unit)
        share = PERCENT if "%" in heading else RELATIVE
        return (
            Column(0, heading, "u", PLAIN, share if relative else unit)
            if kind in ("k", None)
            else None
        )
    if kind is None:
        return None
    unknown_unit = unit is None and bool(re.search(r"[(\[/]\s*\S", name))
    if _SAYS[kind].fullmatch(words) and not (unknown_unit and kind != "P"):
        sureness = PLAIN
    elif re.search(_OTHER_QUANTITY[kind], words) or (
        unit is None and (kind == "k" or (unknown_unit and kind == "T"))
    ):
        sureness = ASIDE
    else:
        sureness = LIKELY
    if unit is None and sureness != PLAIN and not re.search("temp|press|cond|^[tp]", words):
        return None
    subject = re.sub(rf"^\W*(?:{_QUANTITIES['k']})\b\W*(?:of\b)?", "", name, flags=re.I)
    return Column(0, heading, kind, sureness, unit, subject.strip(" _,:/()"))


def _fraction(heading: str) -> Column | None:
    text = normalised(heading)
    power = re.match(r"\s*(?:100|10\^2)\s*[×x·*]?\s*(?=[wxzφ])", text)
    text = text[power.end() :] if power else text
    words = _words(text)
    if re.search(r"vapou?r|quality|humidity|purity|dev|flow|density|\bgas\b", words):
        return None
    if _OTHER_STRENGTH.search(words):
        return Column(0, heading, "x", ASIDE)
    basis = next((name for name, pattern in _BASES.items() if re.search(pattern, words)), None)
    if not basis and not re.search(_STRENGTH, words):
        return None
    rest = re.sub(f"{_BASES[basis] if basis else '%'}|{_STRENGTH}|%|\\bof\\b", " ", words).strip()
    second = rest == "2" or bool(re.match(r"(?:[wxz]|fraction) ?2\b", words))
    subject = "" if rest in ("1", "2") else rest
    unit = PERCENT if power or re.search("%|percent|pct", words) else None
    return Column(0, heading, "x", LIKELY if subject else PLAIN, unit, subject, basis, second)


@lru_cache(maxsize=4096)
def _classified(heading: str) -> Column | None:
    words = _words(normalised(heading))
    for role, names in _NAMES.items():
        if re.fullmatch(names, words):
            return Column(0, heading, role)
    if _LIKELY_FLUID.fullmatch(words):
        return Column(0, heading, "fluid", LIKELY)
    quantity = _quantity(heading)
    return (
        quantity
        if quantity and (quantity.unit or quantity.role == "u")
        else _fraction(heading) or quantity
    )


def classify(cell: Any, place: int = 0) -> Column | None:
    """Return what a heading says of its column, if anything.

    >>> found = classify("Operating pressure (barg)")
    >>> found.role, found.sureness == LIKELY, found.unit.symbol
    ('P', True, 'barg')
    """
    found = _classified(cell.strip()) if isinstance(cell, str) and len(cell) < 200 else None
    return found and found._replace(place=place)


def columns_of(cells: Sequence[Any]) -> list[Column]:
    """Return the columns that a row would head."""
    return [column for place, cell in enumerate(cells) if (column := classify(cell, place))]
