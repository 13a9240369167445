"""Mixtures that one name stands for: blends, solutions with a strength, and hydrates."""

import re
from contextlib import suppress
from typing import Any

from thermo_latini.errors import ConductivityError, UnknownName
from thermo_latini.kinds import products
from thermo_latini.kinds.registry import build
from thermo_latini.names import blends, unclear
from thermo_latini.names.blends import Recipe
from thermo_latini.names.formulations import formulation, hydrate
from thermo_latini.names.identity import identify
from thermo_latini.spelling import designation_key, first_match, plain, rows_by_name, without_state

_BASES = {
    "mass": r"wt\.?|w/w|m/m|w|(?:by )?(?:weight|mass)",
    "volume": r"vol\.?|v/v|v|(?:by )?volume",
    "mole": r"mol\.?|(?:by )?mole",
}
_BASIS = "|".join(_BASES.values())
_STRENGTH = (
    rf"(?P<percent>\d+(?:[.,]\d+)?)\s*(?:(?P<before>{_BASIS})[-\s]*)?%"
    rf"(?:\s*\(?(?P<after>{_BASIS})\)?(?![^\s)]))?"
)
_WATER = r"(?:\s*\(aq\.?\)|[\s,]+(?:aqueous )?solution|\s+(?:in water|brine)|[-/]water)?"
_FORMS = [
    re.compile(rf"(?:aqueous )?{form}{_WATER}", re.IGNORECASE)
    for form in (
        rf"{_STRENGTH}\s*(?:of |aqueous )?(?P<name>[^\s].*?)",
        rf"(?P<name>.+?){_WATER}(?:[-\s]+|,\s+|\s*\(){_STRENGTH}\)?",
    )
]
_BRACKETS = re.compile(r"(?P<name>.+?)\s*[(\[](?P<inner>[^()\[\]]*\d[^()\[\]]*)[)\]]")
_SOLUTION_WORD = re.compile(
    r"[\s,]*\b(?:aq(?:ueous)?\.? ?)?(?:sol(?:n|ution)?\.?|in water|aq\.?)$", re.I
)
_ANY_SOLUTION = ("brine", "coolant", "solution", "antifreeze")


def blend(name: Any, basis: Any = None) -> Recipe | None:
    """Return the mixture that a name stands for, if any.

    `basis` is that of a bare percentage of a glycol or an alcohol, which may be meant either way.

    >>> blend("50% NaOH")[:2]
    ({'NaOH': 0.5, 'water': 0.5}, 'mass')
    """
    if not isinstance(name, str):
        return None
    text = without_state(plain(name))
    if row := rows_by_name("named_solutions").get(designation_key(text)):
        means = row["means"]
        found = _solution(means, None)
        assert found
        return found._replace(designation=text, note=f"{text} is {means} in water.")
    if found := _of_brackets(text, basis):
        return found
    if "%" in text and "::" not in text:
        try:
            found = _solution(text, basis)
        except UnknownName as error:
            raise in_a_name(text, error) from None
    return found or blends.listed(name) or formulation(text, basis) or _hydrate(text)


def in_a_name(whole: str, error: UnknownName) -> UnknownName:
    """Return the error of a part of a name, so that it quotes the whole."""
    return error if whole in str(error) else type(error)(f"In {whole!r}: {error}")


def _of_brackets(text: str, basis: Any) -> Recipe | None:
    """Return the solution of a name whose brackets give its strength, as in "Brine (NaCl 20%)"."""
    match = _BRACKETS.fullmatch(text) if text[-1:] in ")]" and "::" not in text else None
    if match is None or not re.search(r"%|\d\s*[/:]\s*\d|\d\s*M\b", match["inner"]):
        return None
    if text.endswith(")") and re.fullmatch(_STRENGTH, match["inner"], re.I):
        return None  # "NaOH (50%)" is one of the plain forms.
    name, inner = match["name"], _SOLUTION_WORD.sub("", match["inner"].strip())
    forms = [f"{name} {inner}"]
    if name.lower() in _ANY_SOLUTION:  # It may be left out, if the brackets name the solute.
        forms.insert(0, inner)
    for form in forms:
        with suppress(UnknownName):
            if found := blend(form, basis):
                return found._replace(designation=text)
    return None


def _hydrate(text: str) -> Recipe | None:
    """Return a hydrate as its dry compound with its water, by mole."""
    found = hydrate(text)
    if found is None:
        return None
    name, waters = found
    return Recipe(
        {name: 1.0 / (1.0 + waters), "water": waters / (1.0 + waters)},
        "mole",
        text,
        caution=f"{text} is taken as {name} dissolved in its own water. It may be solid.",
    )


def _is_purity(text: str) -> bool:
    """Return whether a name is that of a compound in a supplier's grade, as "toluene, 99%" is."""
    try:
        return unclear.is_grade(text) and bool(identify(text))
    except UnknownName:
        return False


def _solution(text: str, basis: Any) -> Recipe | None:
    """Return the solution in water of a name with a strength in it."""
    match = first_match(_FORMS, text)
    if match is None or match["name"].count("(") != match["name"].count(")"):
        return None
    name, percent = match["name"].strip(" ,"), float(match["percent"].replace(",", "."))
    word = match["before"] or match["after"] or ""
    stated = next(
        (spelt_basis for spelt_basis, words in _BASES.items() if re.fullmatch(words, word, re.I)),
        None,
    )
    if not stated and _is_purity(text):
        return None
    if percent > 100.0:
        raise ConductivityError(f"The strength in {text!r} is over 100%.")
    if blends.listed(name) or (unclear.solute(name) == name and formulation(name, None)):
        raise ConductivityError(
            f"{name} is a mixture already, so it takes no strength. Name its solute, as in "
            '"3.5% sea salt", or give it and water as two components.'
        )
    if percent == 100.0 and not products.named(name):  # Then the basis does not matter.
        return Recipe({unclear.solute(name): 1.0}, "mass", text)
    if product := products.named(name):
        if not product.is_solution or stated in (None, products.basis_of(product)):
            return blends.listed(f"{name}-{percent:g}%")
    elif not stated and not _hydrate(name):
        name = unclear.solute(name)
        if not unclear.is_sold_by_mass(build(identify(name))):
            if basis is None:
                raise ConductivityError(
                    f"{text!r} may be by mass or by volume, and the two differ. Write "
                    f'"{percent:g} wt% {name}" or "{percent:g} vol% {name}".'
                )
            stated = blends.checked_basis(basis)
    stated = stated or "mass"
    fractions = {unclear.solute(name): percent / 100.0, "water": 1.0 - percent / 100.0}
    if len(fractions) == 1:
        raise ConductivityError(f"{text!r} does not say what the rest is. Name the solute.")
    return Recipe(fractions, stated, text, note=f"The strength is by {stated}; the rest is water.")
