"""What is dissolved in water, and has no liquid of its own to mix.

Each solute has an apparent value: what a unit of its mass brings to a solution in which all solutes
together have the share `W` by mass. For the viscosity that is ln of its ratio to the solvent's, for
the density a volume in m^3/kg, and for the heat capacity one in J/(kg K). Several solutes add up in
that way, which is Laliberté's rule (J. Chem. Eng. Data 52 (2007) 321 and 54 (2009) 1725).
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.elementwise import (
    clip,
    exp,
    for_last_float,
    is_within,
    levelled,
    log,
    minimum,
    where,
)
from thermo_latini.equations.values import TINY, Values
from thermo_latini.properties import pure
from thermo_latini.properties.components import DRIES_FROM
from thermo_latini.properties.doubts import constants_of
from thermo_latini.properties.pairs import Surface

LALIBERTE = "Laliberté's equation"
TRUSTED_BEYOND = 1.3
"""Laliberté's viscosity is followed up to this many times the greatest strength of his data."""
_REACHES_IN_T, _REACH_IN_W = (30.0, 200.0), 0.1
"""Beyond its data, an equation levels off at what it would be this many kelvin colder or hotter, and
with this much more by mass."""
_LEAST_RANGE = 4.0
"""Data that span fewer kelvin say nothing of the effect of temperature."""
_WEAKEST = 1e-3
"""Some of Laliberté's equations have a pole in pure water, so they are level below this strength."""
_COLUMNS = {
    VISCOSITY: ("v1", "v2", "v3", "v4", "v5", "v6", "Min T.1", "Max T.1", "Max w.1"),
    DENSITY: ("c0", "c1", "c2", "c3", "c4", "Min T", "Max T", "Max w"),
    HEAT_CAPACITY: ("a1", "a2", "a3", "a4", "a5", "a6", "Min T.2", "Max T.2", "Max w.2"),
}
_ADDITIVE_REACH_IN_T = 15.0
"""Beyond its data, a volume or a heat capacity levels off at what it would be this much farther out."""
Apparent = Callable[[Values, Values], Values]


class Dissolved(NamedTuple):
    """How a solute acts on one property.

    Attributes
    ----------
    apparent : function
        Its apparent value, from `W` and T
    strongest, Tmin, Tmax : float
        The greatest share by mass of its data, and their range in K
    typical_of : str
        For a solute with no data, "salts" or "organic solids", whose usual value it has
    recalled_from : float
        The share by mass above which its data are model-recalled values
    """

    apparent: Apparent
    source: str
    strongest: float = 0.0
    Tmin: float = 0.0
    Tmax: float = math.inf
    typical_of: str = ""
    recalled_from: float = math.inf


class LalibertesFit(NamedTuple):
    """The constants of one property of one solute, and the range of the data behind them."""

    constants: Sequence[float]
    strongest: float
    Tmin: float
    Tmax: float


@cache
def lalibertes_fits(name: str) -> dict[str, LalibertesFit]:
    """Return the solutes of Laliberté's table that have one property, by CAS number."""
    from thermo.electrochem import Laliberte_data

    rows = Laliberte_data[list(_COLUMNS[name])].to_numpy(float).tolist()
    return {
        cas.strip(): LalibertesFit(constants, strongest, coldest + 273.15, hottest + 273.15)
        for cas, (*constants, coldest, hottest, strongest) in zip(
            Laliberte_data.index, rows, strict=True
        )
        if math.isfinite(constants[0])
    }


def _per_mass(per_strength: Values, W: Values) -> Values:
    """Return an apparent value, from what each unit of the solutes' mass over the solvent's brings."""
    return per_strength / (1.0 - minimum(W, DRIES_FROM))


def _reaches(fit: LalibertesFit) -> tuple[float, float]:
    """Return how far below and above its data a viscosity is followed, in K; well short of its pole."""
    if fit.Tmax - fit.Tmin < _LEAST_RANGE:
        return TINY, TINY
    colder, hotter = _REACHES_IN_T
    pole = 273.15 - 1.0 / (fit.constants[3] or TINY)
    if pole < fit.Tmin:
        return min(colder, (fit.Tmin - pole) / 4.0), hotter
    return colder, min(hotter, max(pole - fit.Tmax, TINY) / 4.0)


class _LalibertesViscosity:
    """The apparent viscosity by Laliberté's equations. thermo has them too, but not for arrays."""

    def __init__(self, fit: LalibertesFit) -> None:
        self._fit, self._reaches = fit, _reaches(fit)
        self._terms = for_last_float(self._of_strength)

    def _of_strength(self, W: Values) -> tuple[Values, Values, Values]:
        v1, v2, v3, _, v5, v6 = self._fit.constants
        has_a_pole = v5 < 0.0  # It may then lie just beyond the strongest data.
        trusted = self._fit.strongest * (1.0 if has_a_pole else TRUSTED_BEYOND)
        held = clip(W, _WEAKEST, min(trusted, DRIES_FROM))
        return v1 * held**v2 + v3, v5 * held**v6 + 1.0, _per_mass(1.0 - held, W)

    def __call__(self, W: Values, T: Values) -> Values:
        fit, (exponent, divisor, growth) = self._fit, self._terms(W)
        if not is_within(T, fit.Tmin, fit.Tmax):
            T = levelled(T, fit.Tmin, fit.Tmax, where(fit.Tmin > T, *self._reaches))
        t = T - 273.15
        of_water = (t + 246.0) / ((0.05594 * t + 5.2842) * t + 137.37)
        return growth * (exponent / (fit.constants[3] * t + 1.0) - log(divisor * of_water))


def fitted_viscosity(surface: Surface, strongest: float, W: Values, T: Values) -> Values:
    """Return the apparent value of a solute whose ln(ratio) is a surface times its mass over water's."""
    return _per_mass(surface(levelled(W, 0.0, strongest, _REACH_IN_W), T), W)


def typical_group(compound: Compound) -> str:
    """Return the group of solutes whose usual value a solute with no data gets."""
    return "organic solids" if compound.chemistry == "organic" else "salts"


def for_viscosity(compound: Compound) -> Dissolved:
    """Return how a solute thickens water."""
    if fit := lalibertes_fits(VISCOSITY).get(compound.cas):
        return Dissolved(_LalibertesViscosity(fit), LALIBERTE, *fit[1:])
    if row := data.keyed("viscosity_solutes", "cas").get(compound.cas):
        surface, strongest = Surface.of_row(row), float(row["strongest"])
        apparent = partial(fitted_viscosity, surface, strongest)
        return Dissolved(apparent, "our fit", strongest, surface.Tmin, surface.Tmax)
    group = typical_group(compound)
    usual = data.document("viscosity_estimates")["solutes"][group]
    if compound.kind.is_formulated:
        usual = 0.0  # A concentrate has a table, which then needs no trend beneath it.
    return Dissolved(lambda W, T: _per_mass(usual, W), f"that of other {group}", typical_of=group)


def lalibertes_apparent(name: str, fit: LalibertesFit, W: Values, T: Values) -> Values:
    """Return the apparent volume or heat capacity by Laliberté's equations, for arrays too."""
    reach = _ADDITIVE_REACH_IN_T if fit.Tmax - fit.Tmin >= _LEAST_RANGE else TINY
    t = levelled(T, fit.Tmin, fit.Tmax, reach) - 273.15
    if name == DENSITY:
        c0, c1, c2, c3, c4 = fit.constants
        return (W + c2 + c3 * t) / ((c0 * W + c1) * exp(1e-6 * (t + c4) ** 2))
    a1, a2, a3, a4, a5, a6 = fit.constants
    return 1000.0 * (a1 * exp(a2 * t + a3 * exp(0.01 * t) + a4 * W) + a5 * W**a6)


def _at_any_strength(name: str, within: Apparent, strongest: float, W: Values, T: Values) -> Values:
    """Return an apparent value that has data up to the share `strongest`.

    Beyond that, a volume stays as it is there. A heat capacity does not: the first ions take that
    of the water around them, and later ones bring what they usually bring to a strong brine.
    """
    held = clip(W, _WEAKEST, strongest)
    if name == DENSITY:
        return within(held, T)
    covered = minimum(strongest / (W + TINY), 1.0)
    further: float = constants_of(name)["solutes"]["in a strong brine"]
    return covered * within(held, T) + (1.0 - covered) * further


@cache
def fits_with_water() -> dict[tuple[str, str], dict[str, str]]:
    """Return the rows of our fits of density and heat capacity, by CAS number and property."""
    return {(row["cas"], row["property"]): row for row in data.table("fits_with_water")}


def additive_group(compound: Compound) -> str:
    """Return the `typical_group` of a volume or a heat capacity.

    An ionic liquid, or the salt of a long acid, takes as much room as a molecule does.
    """
    is_small = compound.structure and compound.structure.elements.get("C", 0) < 4
    return typical_group(compound) if is_small else "organic solids"


def without_data(compound: Compound, name: str) -> Dissolved:
    """Return a solute's usual volume or heat capacity: its own as a liquid, or that of other salts."""
    usual, group = constants_of(name)["solutes"], additive_group(compound)
    curve = pure.best_curve(compound, name) if group == "organic solids" else None
    if curve is None:
        return Dissolved(lambda W, T: usual[group], f"that of other {group}", typical_of=group)
    at, power = curve.at, -1.0 if name == DENSITY else 1.0
    factor = usual["over its liquid's"] if compound.kind.is_molecular else 1.0
    return Dissolved(lambda W, T: factor * at(T) ** power, "that of its liquid", typical_of=group)


def for_addition(compound: Compound, name: str) -> Dissolved:
    """Return the volume or the heat capacity that a solute brings to water."""
    if row := fits_with_water().get((compound.cas, name)):
        surface, strongest = Surface.of_row(row), float(row["strongest"])
        apparent = partial(_at_any_strength, name, surface, strongest)
        span, recalled_from = (surface.Tmin, surface.Tmax), float(row["recalled_from"] or math.inf)
        return Dissolved(apparent, "our fit", strongest, *span, recalled_from=recalled_from)
    if fit := lalibertes_fits(name).get(compound.cas):
        within = partial(lalibertes_apparent, name, fit)
        return Dissolved(
            partial(_at_any_strength, name, within, fit.strongest), LALIBERTE, *fit[1:]
        )
    return without_data(compound, name)
