"""What a column of a user's table holds, and in which unit, from its heading.

A heading names a quantity of the liquid if it is one of that quantity's words, alone or with some
qualifiers. With any other word it may be another quantity, and is only `RELATED`. The words are in
data/heading_words.csv.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from thermo_latini import data
from thermo_latini.tables.units import (
    KINDS,
    OTHER_PROPERTIES,
    Unit,
    as_gauge,
    find_flow,
    find_unit,
    normalised,
)

EXACT, QUALIFIED, RELATED = 0, 1, 2
"""How a heading stands to its role: "Pressure", "Inlet pressure", and "Oil pressure" or "MAWP (bar)"."""
LIQUID, OTHER = "liquid", "other"
"""The phases that a column may be of; it is "" for the whole stream."""


def words_for(meaning: str) -> str:
    """Return the regular expression of the words that have a meaning."""
    return "|".join(
        row["words"] for row in data.table("heading_words") if row["meaning"] == meaning
    )


_QUANTITIES = {kind: words_for(kind) for kind in KINDS}
_OF_THE_VALUE = words_for("of the value")
_QUALIFIERS = f"{_OF_THE_VALUE}|{words_for('qualifier')}"
_INSTRUMENT = r"(?:\d+ ?)?{}(?:i|t|e|r|ic|it|ir) ?\d+ ?[a-z]?(?: pv)?"
"""The tag of a thermometer or a pressure gauge, such as TI-101.PV."""


def _with(words: str, quantity: str) -> str:
    # A short word in front must stand apart: "lp" is no liquid's pressure.
    return rf"(?:(?:{words})(?: |(?<=[a-z]{{5}})))*(?:{quantity})(?: ?(?:{words}))*"


_SAYS = {kind: re.compile(_with(_OF_THE_VALUE, words)) for kind, words in _QUANTITIES.items()}
_QUALIFIES = {
    kind: re.compile(f"{_with(_QUALIFIERS, words)}|{_INSTRUMENT.format(kind.lower())}")
    for kind, words in _QUANTITIES.items()
}
_MENTIONS = {
    kind: re.compile(rf"\b(?:{words})(?:in|out|\d)?\b") for kind, words in _QUANTITIES.items()
}
_T_NAME = re.compile(rf"{_MENTIONS['T'].pattern}|^t[a-z]{{1,4}}$|^{_INSTRUMENT.format('t')}$")
_OF_POWER_OR_TIME = re.compile(r"[(\[/_]\s*(?:[mkMµμ]?W|m?s|min|hr?|d)\s*[)\]]?$")
_UNCERTAINTY = re.compile(
    r"\b(?:u[cr]?|uncertainty|uncert|unc|σ|sigma|std|stdev|sd|err|error)\b|^[±δ]"
)
_NAMES = {
    meaning.removeprefix("column "): words_for(meaning)
    for meaning in data.keyed("heading_words", "meaning")
    if meaning.startswith("column ")
} | {
    f"unit of {kind}": f"(?:{words}) units?|units? (?:of )?(?:{words})"
    for kind, words in _QUANTITIES.items()
}
_GAP = r"[\s.\-(\[]*"
_SHARE = (
    rf"{_GAP}(?:comp\b{_GAP})?(?:fractions?|frac\b\.?|percent(?:age)?s?|pct|%|ppm|anteile?|bruch)"
)
_SYMBOL = r"^(?:{})\s?[12]?(?=$|[\s(\[/])"
_BASES = {
    basis: re.compile(
        rf"\b(?:{words}){_SHARE}|(?:%|ppm){_GAP}(?:by )?(?:{words})\b|{_SYMBOL.format(symbols)}",
        re.I,
    )
    for basis, symbols in (("mass", "w"), ("mole", "x|z"), ("volume", "φ|phi"))
    for words in [words_for(f"by {basis}")]
}
_OF_A_FLOW = re.compile(r"\b(?:mass|molar|moles?|flows?|flow ?rates?|rates?|stream|in)\b", re.I)
_STRENGTH = re.compile(
    r"\b(?:concentration|conc|strength|fraction ?[12]?|composition|content)\b\.?", re.I
)
_AROUND_A_COMPONENT = re.compile(
    r"\b(?:master|comp|component|of|overall|mixture|total|sum|liquid|vapou?r|phase)\b|%|[(\[]\s*-\s*[)\]]",
    re.I,
)
_OTHER_STRENGTH = re.compile(r"molality|molarity|salinity|brix|\b(?:mol (?:kg|l)|g (?:kg|l)|ppm)\b")
_POWER = re.compile(
    r"[×x·*]?\s*(?:10\s*(?:\^|\*\*|(?=-))\s*([-+]?\d{1,2})|1e([-+]?\d{1,2})"
    r"|(?<![@=])(?<![@=] )(?<!at )\b1(0{2,6})(?!\d|\s*°))\s*[×x·*]?",
    re.I,
)


class Column(NamedTuple):
    """A column's place and heading, what it holds, and how plainly the heading says so.

    `subject` is the rest of the heading, which may name a fluid. A fraction has a `basis`, and in
    per cent a `unit`; `second` is set if it is the second component's. `unit_place` is that of
    a column that holds each row's unit. `phase` is `LIQUID` or `OTHER` if it is not the whole stream's.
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
    phase: str = ""


PERCENT, RELATIVE = Unit("%", 0.01), Unit("parts of k")
_PPM = Unit("ppm", 1e-6)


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
        for kind in ("k", "P", "T", *OTHER_PROPERTIES):
            unit = find_unit(kind, re.sub(r"^\W*in\b", "", rest))
            if not (unit and _may_be_a_unit(kind, name, rest)):
                continue
            if (
                rest.lstrip().startswith("(")
                and name.strip()
                and (first := name_and_unit(name))[1] == kind
                and first[0].strip()
            ):
                return first  # Of two units, as in "T °C (°F)", the first holds.
            return name, kind, _scaled(kind, unit, power, len(name)) if power else unit
    return (heading if power else text), None, None


def _may_be_a_unit(kind: str, name: str, rest: str) -> bool:
    """Return whether the end of a heading is a unit. A "C" or a "cp" may be something else."""
    if kind == "T":
        return bool(re.search(r"[°(\[]|deg", rest) or _T_NAME.search(_words(name)))
    return kind not in OTHER_PROPERTIES or bool(_MENTIONS[kind].search(_words(name)))


def _scaled(kind: str, unit: Unit, power: re.Match[str], name_ends: int) -> Unit:
    exponent = len(power[3]) if power[3] else int(power[1] or power[2])
    # Tables write the sign either way. What they mean is to be rid of zeros, which no value of
    # k has before the point, and none in Pa after it.
    if kind in ("k", "mu", "nu"):
        return unit.times(-abs(exponent))
    if unit.symbol == "Pa" or kind in OTHER_PROPERTIES:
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
        named = (quantity for quantity in _QUANTITIES if _plainness(quantity, words) < RELATED)
        mentioned = (quantity for quantity, pattern in _MENTIONS.items() if pattern.search(words))
        kind = next(named, None) or next((q for q in mentioned if q not in OTHER_PROPERTIES), None)
    if is_uncertainty:
        return _uncertainty(heading, words, kind, unit)
    if re.fullmatch(words_for("boiling point"), words):
        return Column(0, heading, "Tb", unit=unit if kind == "T" else None)
    if kind is None or (unit is None and _OF_POWER_OR_TIME.search(heading)):
        return None
    plainness = _plainness(kind, words)
    if unit is None and plainness == RELATED and not re.search("temp|press|cond", words):
        return None
    if has_unknown_unit and (kind, plainness) != ("P", EXACT):
        plainness = RELATED
    if unit and kind == "P" and re.search(words_for("gauge"), words):
        unit = as_gauge(unit)
    subject = re.sub(
        rf"^\W*(?:{_QUANTITIES['k']})\b\W*(?:of\b)?", "", name.replace("_", " "), flags=re.I
    )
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


def _phase(words: str) -> str:
    """Return the phase that the heading of a fraction or of a flow names."""
    if re.search(r"vapou?r|\bgas\b(?! oil)|\bsolids?\b", words):
        return OTHER
    return LIQUID if "liquid" in words.split() else ""


def _flow(heading: str) -> Column | None:
    """Return the column of a flow by mass or by mole; with no subject it is the total."""
    found = find_flow(heading)
    if found is None:
        return None
    rest, basis, unit = found
    subject = _subject(_OF_A_FLOW.sub(" ", rest.replace("_", " ")))
    return Column(0, heading, "flow", EXACT, unit, subject, basis, phase=_phase(_words(heading)))


def _fraction(heading: str) -> Column | None:
    text = normalised(heading).replace("_", " ")
    power = re.match(r"\s*(?:100|10\^2)\s*[×x·*]?\s*(?=[wxzφ])", text)
    text = text[power.end() :] if power else text
    words, phase = _words(text), _phase(_words(text))
    if re.search(r"quality|humidity|purity|\bdev|flow|density", words):
        return None
    basis = next((name for name, pattern in _BASES.items() if pattern.search(text)), None)
    subject = _subject(_BASES[basis].sub(" ", text) if basis else text)
    if phase == OTHER and not (basis and subject):
        return None
    if _OTHER_STRENGTH.search(words) and not (basis and subject and "ppm" in words):
        return Column(0, heading, "x", RELATED)
    if not basis and not _STRENGTH.search(text):
        return None
    second = subject == "2" or bool(re.match(r"(?:[wxz]|fraction) ?2$", words))
    subject = "" if subject in ("1", "2") else subject
    unit = (
        _PPM if "ppm" in words else PERCENT if power or re.search("%|percent|pct", words) else None
    )
    plainness = QUALIFIED if subject or "total" in words else EXACT
    return Column(0, heading, "x", plainness, unit, subject, basis, second, phase=phase)


def component_in(heading: str) -> str:
    """Return what is left of any heading of a share, such as "Water %", as a component's name."""
    return _subject(heading.replace("_", " "))


def may_be_the_liquids(column: Column) -> bool:
    """Return whether a `RELATED` column may be read as its role, where no other is.

    >>> names = "Rail pressure", "Test pressure", "MAWP"
    >>> [may_be_the_liquids(described(f"{name} (bar)")) for name in names]
    [True, False, False]
    """
    words = _words(name_and_unit(column.heading)[0])
    if column.role == "P":
        is_called = re.search(words_for("calls a pressure"), words)
        return bool(is_called) and not re.search(words_for("not the pressure"), words)
    if column.role in OTHER_PROPERTIES:
        return False
    return not words[:1].isdigit() and (column.role == "T" or _phase(words) != OTHER)


def mentions_its_role(column: Column) -> bool:
    """Return whether the heading of a quantity holds one of its words, and not just its unit."""
    return column.role in _MENTIONS and bool(
        _MENTIONS[column.role].search(_words(name_and_unit(column.heading)[0]))
    )


@lru_cache(maxsize=4096)
def _classified(heading: str) -> Column | None:
    words = _words(normalised(heading))
    for role, names in _NAMES.items():
        if re.fullmatch(names, words):
            return Column(0, heading, role)
    quantity = _quantity(heading)
    if quantity and quantity.unit:
        return quantity
    return _flow(heading) or _fraction(heading) or quantity


def classify(cell: Any, place: int = 0) -> Column | None:
    """Return what a heading says of its column, if anything.

    >>> [classify(text).plainness for text in ("P_bar", "Inlet pressure (barg)", "MAWP (barg)")]
    [0, 1, 2]
    """
    found = _classified(cell.strip()) if isinstance(cell, str) and len(cell) < 200 else None
    return found and found._replace(place=place)


def described(cell: Any) -> Column:
    """Return the column that a cell would head; its role is empty if the heading says nothing."""
    return classify(cell) or Column(0, "" if cell is None else str(cell).strip(), "")


def columns_of(cells: Sequence[Any]) -> list[Column]:
    """Return the columns that a row would head."""
    return [column for place, cell in enumerate(cells) if (column := classify(cell, place))]
