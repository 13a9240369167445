"""What a column of a user's table holds, and in which unit, from its heading.

A heading names a quantity of the liquid if it is one of that quantity's words, alone or with some
of the `_QUALIFIERS`. With any other word it may be another quantity, and is only `RELATED`.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from thermo_latini.tables.units import Unit, as_gauge, find_unit, normalised

EXACT, QUALIFIED, RELATED = 0, 1, 2
"""How a heading stands to its role: "Pressure", "Inlet pressure", and "Test pressure" or "MAWP (bar)"."""

_QUANTITIES = {
    "T": r"t[eé]mp[eé]ratur[ae]?s?|temp|t|θ|ϑ|theta|температура|温度",
    "P": r"pressures?|press|pres|p|druck|pression|давление|压力",
    # A code page that lacks λ saves it as a question mark.
    "k": r"(?:thermal ?|therm |th )?(?:conductivity|cond)(?: [kλ])?|tcx|lambda|λ|\?|κ|k"
    r"|wärmeleitfähigkeit|conductivité thermique|теплопроводность|导热系数",
}
_OF_THE_VALUE = (
    "liquid phase|liquid|liq|l|measured|meas|experimental|exptl|expt|exp|obs"
    "|absolute|abs|gauge|gage|in"
)
"""Words that leave a heading `EXACT`."""
_QUALIFIERS = (
    f"{_OF_THE_VALUE}|fluid|medium|coolant|sample|cell|bath|bulk|mean|average|avg|actual|value|pv"
    "|operating|oper|op|working|betriebs|process|stream|line|system|static|inlet|outlet|out|feed|supply"
    r"|return|suction|discharge|pump|tank|storage|vessel|reactor|\d+"
)
"""Words that say only where, or how, the liquid's own value was taken."""
_INSTRUMENT = r"(?:\d+ ?)?{}(?:i|t|e|r|ic|it|ir) ?\d+ ?[a-z]?(?: pv)?"
"""The tag of a thermometer or a pressure gauge, such as TI-101.PV."""


def _with(words: str, quantity: str) -> str:
    # A short word in front must stand apart: "lp" is no liquid's pressure.
    return rf"(?:(?:{words})(?: |(?<=[a-z]{{5}})))*(?:{quantity})(?: ?(?:{words}))*"


_SAYS = {kind: re.compile(_with(_OF_THE_VALUE, own)) for kind, own in _QUANTITIES.items()}
_QUALIFIES = {
    kind: re.compile(f"{_with(_QUALIFIERS, own)}|{_INSTRUMENT.format(kind.lower())}")
    for kind, own in _QUANTITIES.items()
}
_MENTIONS = {kind: re.compile(rf"\b(?:{own})(?:in|out|\d)?\b") for kind, own in _QUANTITIES.items()}
_T_NAME = re.compile(rf"{_MENTIONS['T'].pattern}|^t[a-z]{{1,4}}$|^{_INSTRUMENT.format('t')}$")
_OF_POWER_OR_TIME = re.compile(r"[(\[/_]\s*(?:[mkMµμ]?W|m?s|min|hr?|d)\s*[)\]]?$")
_UNCERTAINTY = re.compile(
    r"\b(?:u[cr]?|uncertainty|uncert|unc|σ|sigma|std|stdev|sd|err|error)\b|^[±δ]"
)
_NAMES = {
    "fluid": "fluid|fluid name|liquid|refrigerant|compound|substance|chemical|component|identifier",
    "cas": "cas|cas no|cas number|cas rn|casrn",
    "smiles": "smiles",
    "inchi": "inchi",
    "name": "name|compound name|chemical name",
    "medium": r"(?:\w+ )*(?:fluid|medium|media|coolant)(?: name| type)?|species|component name",
    "material": r"(?:\w+ )*(?:solvent|material|product)(?: name| type)?",
    "sample": "(?:sample|specimen|system)(?: (?:name|id|no|label))?",
    "stream": "(?:stream|tag|case|line)(?: (?:name|id|no|number))?|id",
    "phase": "phase|state",
    "vapour": "(?:molar |mole |mass )?vap(?:ou?r)? (?:phase )?(?:molar |mole |mass )?frac(?:tion)?"
    "(?: molar| mole| mass)?(?: %)?|(?:molar|mole|mass) fraction vapou?r|vapou?r quality|vf",
    "method": "method",
    "mixing": "mixing|mixing rule",
    "basis": "basis",
    "pressure_method": "pressure method",
    "SG": "(?:sg|specific gravity)(?: ?(?:at )?60 ?°?f?(?: ?60 ?°?f?)?)?",
    "API": "°?api(?: gravity)?",
    "first cas": "cas ?1",
    "second cas": "cas ?2",
    "first name": "(?:name|fluid|component) ?1",
    "second name": "(?:name|fluid|component) ?2",
    **{
        f"unit of {kind}": f"(?:{own}) units?|units? (?:of )?(?:{own})"
        for kind, own in _QUANTITIES.items()
    },
    "unit": "units?|uom",
}
_BOILING_POINT = re.compile(
    r"t ?b|nbp|m[ae]{1,2}bp|(?:mean |average |mean average |normal )?boiling (?:point|temperature)"
)
_GAP = r"[\s.\-(\[]*"
_SHARE = rf"{_GAP}(?:fractions?|frac\b\.?|percent(?:age)?|pct|%)"
_SYMBOL = r"^(?:{})\s?[12]?(?=$|[\s(\[/])"
_BASES = {
    basis: re.compile(
        rf"\b(?:{words}){_SHARE}|%{_GAP}(?:by )?(?:{words})\b|{_SYMBOL.format(symbols)}", re.I
    )
    for basis, words, symbols in (
        ("mass", "mass|weight|wt|w/w|m/m|w", "w"),
        ("mole", "molar|mole?", "x|z"),
        ("volume", "volume|vol|v/v", "φ|phi"),
    )
}
_STRENGTH = re.compile(
    r"\b(?:concentration|conc|strength|fraction ?[12]?|composition|content)\b\.?", re.I
)
_AROUND_A_COMPONENT = re.compile(
    r"\b(?:master|comp|component|of|overall|mixture|liquid|phase)\b|%|[(\[]\s*-\s*[)\]]", re.I
)
_OTHER_STRENGTH = re.compile(r"molality|molarity|salinity|brix|\b(?:mol (?:kg|l)|g (?:kg|l)|ppm)\b")
_POWER = re.compile(
    r"[×x·*]?\s*(?:10\s*(?:\^|\*\*|(?=-))\s*([-+]?\d{1,2})|1e([-+]?\d{1,2})|\b1(0{2,6})(?!\d))\s*[×x·*]?",
    re.I,
)


class Column(NamedTuple):
    """A column's place and heading, what it holds, and how plainly the heading says so.

    `subject` is the rest of the heading, which may name a fluid. A fraction has a `basis`, and in
    per cent a `unit`; `second` is set if it is the second component's. `unit_place` is that of
    a column that holds each row's unit.
    """

    place: int
    heading: str
    role: str
    plainness: int = EXACT
    unit: Unit | None = None
    subject: str = ""
    basis: str | None = None
    second: bool = False
    unit_place: int | None = None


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


def _uncertainty(heading: str, words: str, kind: str | None, unit: Unit | None) -> Column | None:
    if kind not in ("k", None):
        return None
    if "%" in heading:
        unit = PERCENT
    elif unit is None and re.search(r"\b(?:u ?r|rel|relative)\b", words):
        unit = RELATIVE
    return Column(0, heading, "u", unit=unit)


def _plainness(kind: str, words: str) -> int:
    if _SAYS[kind].fullmatch(words):
        return EXACT
    return QUALIFIED if _QUALIFIES[kind].fullmatch(words) else RELATED


def _quantity(heading: str) -> Column | None:
    name, kind, unit = name_and_unit(re.sub(r"^([uU][cr_]*)\s*\(k\)", r"\1 k", heading))
    words, has_unknown_unit = _words(name), unit is None and bool(re.search(r"[(\[/]\s*\S", name))
    is_uncertainty = _UNCERTAINTY.search(words) and not re.fullmatch("err|error", words)
    if kind is None:
        # With no unit, or an unknown one, the name must say what it is.
        words = words if is_uncertainty else _words(re.split(r"[(\[/]", name)[0])
        named = (own for own in _QUANTITIES if _plainness(own, words) < RELATED)
        mentioned = (own for own, pattern in _MENTIONS.items() if pattern.search(words))
        kind = next(named, None) or next(mentioned, None)
    if is_uncertainty:
        return _uncertainty(heading, words, kind, unit)
    if _BOILING_POINT.fullmatch(words):
        return Column(0, heading, "Tb", unit=unit if kind == "T" else None)
    if kind is None or (unit is None and _OF_POWER_OR_TIME.search(heading)):
        return None
    plainness = _plainness(kind, words)
    if unit is None and plainness == RELATED and not re.search("temp|press|cond", words):
        return None
    if has_unknown_unit and (kind, plainness) != ("P", EXACT):
        plainness = RELATED
    if unit and kind == "P" and re.search("gauge|gage", words):
        unit = as_gauge(unit)
    subject = re.sub(rf"^\W*(?:{_QUANTITIES['k']})\b\W*(?:of\b)?", "", name, flags=re.I)
    return Column(0, heading, kind, plainness, unit, subject.strip(" _,:/()"))


def _subject(text: str) -> str:
    """Return what is left of a fraction's heading as the name of a component, spelled as it was."""
    text = _AROUND_A_COMPONENT.sub(" ", _STRENGTH.sub(" ", text))
    text = re.sub(r"[(\[]\s*[)\]]", " ", text).strip(" ,:/-")
    for opening, closing in ("()", "[]"):
        if text.count(opening) != text.count(closing):  # The basis took the other half with it.
            text = text.removeprefix(closing).removesuffix(closing).removesuffix(opening).strip()
    enclosed = re.fullmatch(r"\((.*)\)|\[([^\[\]]*)\]", text)
    return " ".join((enclosed[1] or enclosed[2] or "" if enclosed else text).split())


def _fraction(heading: str) -> Column | None:
    text = normalised(heading).replace("_", " ")
    power = re.match(r"\s*(?:100|10\^2)\s*[×x·*]?\s*(?=[wxzφ])", text)
    text = text[power.end() :] if power else text
    words = _words(text)
    if re.search(
        r"vapou?r|quality|humidity|purity|\bdev|flow|density|\bgas\b(?! oil)|\bsolid\b", words
    ):
        return None
    if _OTHER_STRENGTH.search(words):
        return Column(0, heading, "x", RELATED)
    basis = next((name for name, pattern in _BASES.items() if pattern.search(text)), None)
    if not basis and not _STRENGTH.search(text):
        return None
    subject = _subject(_BASES[basis].sub(" ", text) if basis else text)
    second = subject == "2" or bool(re.match(r"(?:[wxz]|fraction) ?2$", words))
    subject = "" if subject in ("1", "2") else subject
    unit = PERCENT if power or re.search("%|percent|pct", words) else None
    return Column(0, heading, "x", QUALIFIED if subject else EXACT, unit, subject, basis, second)


@lru_cache(maxsize=4096)
def _classified(heading: str) -> Column | None:
    words = _words(normalised(heading))
    for role, names in _NAMES.items():
        if re.fullmatch(names, words):
            return Column(0, heading, role)
    quantity = _quantity(heading)
    if quantity and (quantity.unit or quantity.role == "Tb"):
        return quantity
    return _fraction(heading) or quantity


def classify(cell: Any, place: int = 0) -> Column | None:
    """Return what a heading says of its column, if anything.

    >>> [classify(text).plainness for text in ("P_bar", "Inlet pressure (barg)", "MAWP (barg)")]
    [0, 1, 2]
    """
    found = _classified(cell.strip()) if isinstance(cell, str) and len(cell) < 200 else None
    return found and found._replace(place=place)


def columns_of(cells: Sequence[Any]) -> list[Column]:
    """Return the columns that a row would head."""
    return [column for place, cell in enumerate(cells) if (column := classify(cell, place))]
