"""Mixtures in the words of a trade: foods, PG25, 50/50, degrees Brix, molarity and g/L."""

import re
from contextlib import suppress

from thermo_latini.compounds import saturation
from thermo_latini.compounds.answers import DENSITY
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, UnknownName
from thermo_latini.kinds.registry import build
from thermo_latini.names import unclear
from thermo_latini.names.blends import Recipe, checked_basis
from thermo_latini.names.identity import identify
from thermo_latini.spelling import designation_key, first_match, rows_by_name

_NUMBER = r"\d+(?:\.\d+)?"
_GLYCOLS = {"EG": "ethylene glycol", "PG": "propylene glycol"}
_GLYCOL_CODE = re.compile(r"M?(?P<glycol>[EP]G)-?(?P<percent>[1-6][05])", re.IGNORECASE)
_RATIO = rf"(?P<first>{_NUMBER})\s*[/:]\s*(?P<second>{_NUMBER})"
_AND = r"(?:\s*[/-]\s*|\s+(?:and\s+)?)"
_PAIR = rf"(?:(?P<solute>.+?){_AND}water|water{_AND}(?P<after_water>.+?))(?:\s+mix(?:ture)?)?"
_RATIOS = [re.compile(form, re.I) for form in (rf"{_RATIO}\s+{_PAIR}", rf"{_PAIR},?\s+{_RATIO}")]
_BRIX = re.compile(
    rf"(?:(?P<before>[a-z ]+?),?\s+(?:at\s+)?)?(?P<degrees>{_NUMBER})\s*(?:°|deg(?:rees?)?\.?)?\s*"
    r"(?:brix|bx)(?:\s+(?P<after>[a-z ]+))?",
    re.IGNORECASE,
)
_PER_LITRE = rf"(?P<amount>{_NUMBER})\s*(?P<unit>M|(?i:molar|mol/l|mol/dm3|g/l|kg/m3))"
_IN_WATER = r"(?:\s+(?:solution|in water)|\s*\(aq\))?"
_CONCENTRATIONS = [
    re.compile(rf"{_PER_LITRE}\s+(?:of |aqueous )?(?P<name>.+?){_IN_WATER}"),
    re.compile(rf"(?P<name>.+?){_IN_WATER},?\s+{_PER_LITRE}"),
]
_COUNTS = {"hemi": 0.5, "mono": 1, "sesqui": 1.5, "di": 2, "tri": 3, "tetra": 4, "penta": 5}
_COUNTS |= {"hexa": 6, "hepta": 7, "octa": 8, "nona": 9, "deca": 10, "dodeca": 12}
_HYDRATE = re.compile(
    rf"(?P<name>.+?)(?:,?\s+(?P<word>(?i:{'|'.join(_COUNTS)}))(?i:hydrate)"
    r"|\s*[·•.*]\s*(?P<number>\d*\.?\d*)\s*H2O)"
)
_SUGARY = re.compile(
    r"\b(?:sugars?|sucrose|syrups?|juices?|nectar|must|wort|molasses|honey|cola|soda|drinks?|concentrate"
    r"|pur[eé]e|liquor|glucose|fructose|dextrose|hfcs)\b|^(?:aqueous )?(?:solution|water)?$",
    re.IGNORECASE,
)
"""The words beside degrees Brix that agree with a solution of sugar."""
_WATER_DENSITY, _WATER_MW = 998.2, 18.015
_NEARS_ITS_LIQUID_BY = 1.3
"""The power of the strength by which an acid's volume nears that of its liquid; it fits sulfuric acid."""


def formulation(text: str, basis: str | None) -> Recipe | None:
    """Return the mixture that a name of one of these forms stands for.

    `basis` is that of a ratio such as 50/50, which is by volume unless the user says otherwise.

    >>> formulation("PG25", None)[:2]
    ({'propylene glycol': 0.25, 'water': 0.75}, 'volume')
    """
    found = _food(text)
    if found is None and any(map(str.isdigit, text)):
        with suppress(UnknownName):  # Then the name only looks like one of these forms.
            found = _code(text) or _ratio(text, basis) or _brix(text) or _concentration(text)
    return found._replace(is_typical=True) if found else None


def hydrate(text: str) -> tuple[str, float] | None:
    """Return the name of a hydrate's dry compound, and its moles of water.

    >>> hydrate("calcium chloride dihydrate")
    ('calcium chloride', 2)
    """
    match = _HYDRATE.fullmatch(text) if "ydrate" in text.lower() or "H2O" in text else None
    if match is None:
        return None
    waters = _COUNTS[match["word"].lower()] if match["word"] else float(match["number"] or 1)
    return match["name"], waters


def _in_water(text: str, solute: str, share: float, basis: str, assumed: str = "") -> Recipe:
    if not 0.0 < share < 1.0:
        raise ConductivityError(f"The strength in {text!r} must lie between 0 and 100%.")
    note = f"{text} is taken as {100 * share:.3g}% of {solute} by {basis}, in water. {assumed}"
    return Recipe({solute: share, "water": 1.0 - share}, basis, text, note=note.strip())


def _food(text: str) -> Recipe | None:
    row = rows_by_name("foods").get(designation_key(text))
    if row is None:
        return None
    parts = {
        part: float(cell) for part, cell in row.items() if cell and not part.startswith("name")
    }
    total = sum(parts.values())
    note = f"The composition is the USDA's for typical {row['name']}; give your own as a mixture."
    return Recipe({part: w / total for part, w in parts.items()}, "mass", row["name"], note=note)


def _code(text: str) -> Recipe | None:
    match = _GLYCOL_CODE.fullmatch(text)
    if match is None:
        return None
    glycol, share = _GLYCOLS[match["glycol"].upper()], float(match["percent"]) / 100.0
    return _in_water(text, glycol, share, "volume", "Its inhibitors are left out.")


def _ratio(text: str, basis: str | None) -> Recipe | None:
    match = first_match(_RATIOS, text)
    if match is None:
        return None
    first, second = float(match["first"]), float(match["second"])
    if first + second != 100.0:
        return None
    solute = unclear.solute(match["solute"] or match["after_water"])
    share = (first if match["solute"] else second) / 100.0
    if basis is not None:
        return _in_water(text, solute, share, checked_basis(basis))
    compound = build(identify(solute))
    if unclear.is_sold_by_mass(compound):
        return _in_water(text, solute, share, "mass")
    return _in_water(text, solute, share, "volume", 'Give basis="mass" if it is by mass.')


def _brix(text: str) -> Recipe | None:
    match = _BRIX.fullmatch(text)
    if match is None:
        return None
    assumed = "All of its dissolved solids count as sucrose."
    found = _in_water(text, "sucrose", float(match["degrees"]) / 100.0, "mass", assumed)
    for words in filter(None, (match["before"], match["after"])):
        if not _SUGARY.search(words):
            caution = (
                f"{text!r} is taken as a solution of sucrose, and the words {words!r} are not used. "
                "If it is no syrup, give its strength in wt%: degrees Brix measure only sugar."
            )
            return found._replace(caution=caution)
    return found


def _concentration(text: str) -> Recipe | None:
    match = first_match(_CONCENTRATIONS, text)
    if match is None:
        return None
    name, waters = hydrate(match["name"]) or (match["name"], 0.0)
    solute = unclear.solute(name)
    compound = build(identify(solute))
    by_mass = match["unit"].lower() in ("g/l", "kg/m3")
    grams = float(match["amount"])
    if waters or not by_mass:  # A hydrate's own water joins the rest.
        MW = compound.need("MW")
        grams *= MW / (MW + waters * _WATER_MW) if by_mass else MW
    if grams >= 0.99 * _density(compound, 0.99):
        raise ConductivityError(f"{text!r} is more {solute} than a litre can hold.")
    from scipy.optimize import brentq  # It takes a third of a second to load.

    share = brentq(lambda w: w * _density(compound, w) - grams, 0.0, 0.99)
    density = _density(compound, share)
    found = _in_water(
        text, solute, share, "mass", f"A litre is taken as {density:.0f} g, at 20 °C."
    )
    strongest = saturation.strongest_solution(compound)
    # Below a tenth by mass, no error of the density moves k by 1%.
    if share > max(1.1 * strongest, 0.1) and not saturation.known_density(compound):
        return found._replace(
            caution=f"The density of {text} is only estimated; give its strength in wt% to be sure."
        )
    return found


def _density(solute: Compound, w: float) -> float:
    """Return a solution's density at 20 °C in kg/m^3.

    It is Laliberté's as far as his data reach. Beyond, a solid keeps the volume that it had there,
    and a liquid nears its own.
    """
    if strongest := saturation.strongest_solution(solute):
        if w <= strongest:
            return saturation.solution_density(solute, w)
        edge = 1.0 / saturation.solution_density(solute, strongest)
        volume = (edge - (1.0 - strongest) / _WATER_DENSITY) / strongest
        is_liquid = (solute.Tm or 0.0) < saturation.MEASURED_OUT_BELOW
        if (
            is_liquid
            and (curve := solute.kind.property_curve(solute, DENSITY))
            and curve.Tmax > 290.0
        ):
            along = ((w - strongest) / (1.0 - strongest)) ** _NEARS_ITS_LIQUID_BY
            volume += along * (1.0 / float(curve.at(293.15)) - volume)
    else:
        volume = 1.0 / (saturation.known_density(solute) or saturation.estimated_density(solute))
    return 1.0 / (w * volume + (1.0 - w) / _WATER_DENSITY)
