"""A molecule's density and heat capacity from its structure and its critical point.

Where a liquid has data, these estimates give the trend by which its curve goes on beyond them.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from chemicals.heat_capacity import Rowlinson_Poling

from thermo_latini.compounds.answers import DENSITY
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import R
from thermo_latini.equations.elementwise import clip
from thermo_latini.properties.doubts import constants_of
from thermo_latini.properties.pressure import COLDEST_TR, HOTTEST_TR, acentric_factor

Trend = Callable[[Any], Any]
"""A property in SI units against one temperature."""
ROOM_T = 298.15
_VIBRATIONS = (500.0, 1500.0)
"""The characteristic temperatures, in K, of a molecule's soft vibrations and of its stiff ones."""
_BONDS_BREAK_AT, _BONDS_BREAK_OVER = 400.0, 90.0
"""The middle and the half-width, in K, of the hump that hydrogen bonds give the heat capacity."""


def counts(compound: Compound) -> dict[str, float]:
    """Return how often a molecule has each of the parts that the estimates add up."""
    structure = compound.structure
    assert structure
    hydroxyls = structure.count("primary OH", "other OH")
    return structure.groups | {
        "molecule": 1.0,
        "heavy atom": structure.atoms,
        "hydrogen": structure.elements.get("H", 0),
        "ring": structure.rings,
        "omega": acentric_factor(compound),
        "further OH": max(hydroxyls - 1, 0),
    }


def rackett(compound: Compound, T: float) -> float:
    """Return the density over the critical one, by Rackett's equation with Yamada and Gunn's factor."""
    compressibility = 0.29056 - 0.08775 * acentric_factor(compound)
    return float(compressibility ** -(max(1.0 - T / compound.need("Tc"), 0.0) ** (2 / 7)))


def volume_terms(compound: Compound) -> tuple[float, dict[str, float]]:
    """Return a temperature, and the terms in which the molar volume there is linear."""
    terms, T = counts(compound), min(ROOM_T, 0.6 * compound.need("Tc"))
    nearness = T / compound.need("Tb") - 0.65  # A liquid swells as it nears its boiling point.
    swelling = {"near boiling": nearness, "near boiling, squared": nearness**2}
    return T, terms | {name: x * math.sqrt(terms["heavy atom"]) for name, x in swelling.items()}


def heat_capacity_terms(T: float) -> list[float]:
    """Return the functions of T, of which each part of a molecule has its own amounts."""
    # Einstein's function of one vibration rises from 0 to 1.
    halves = [min(0.5 * theta / T, 50.0) for theta in _VIBRATIONS]
    hump = math.exp(-(((T - _BONDS_BREAK_AT) / _BONDS_BREAK_OVER) ** 2))
    return [1.0, *((half / math.sinh(half)) ** 2 for half in halves), hump]


def over_the_gas(compound: Compound, T: float) -> float:
    """Return what a mole of liquid holds beyond the ideal gas, by Rowlinson and Poling, in J/K."""
    Tr = clip(T / compound.need("Tc"), COLDEST_TR, HOTTEST_TR)
    return float(Rowlinson_Poling(Tr, 1.0, acentric_factor(compound), 0.0))


def density_by_groups(compound: Compound, weights: Mapping[str, Sequence[float]]) -> Trend:
    """Return the density that some weights of the `volume_terms`, in cm^3/mol, give."""
    T0, terms = volume_terms(compound)
    volume = sum(weights[name][0] * term for name, term in terms.items() if name in weights)
    return through(lambda T: rackett(compound, T), T0, 1000.0 * compound.need("MW") / volume)


def heat_capacity_by_groups(compound: Compound, weights: Mapping[str, Sequence[float]]) -> Trend:
    """Return the heat capacity that some weights of the `counts`, in J/(mol K), give."""
    parts = [
        [n * w for w in weights[name]] for name, n in counts(compound).items() if name in weights
    ]
    amounts = [sum(column) for column in zip(*parts, strict=True)]

    def heat_capacity(T: float) -> float:
        by_groups = sum(a * term for a, term in zip(amounts, heat_capacity_terms(T), strict=True))
        molar = max(by_groups, 2.5 * R) + over_the_gas(compound, T)  # A lone atom has 2.5 R.
        return 1000.0 * molar / compound.need("MW")

    return heat_capacity


def through(trend: Trend, T0: float, value: float) -> Trend:
    """Return a trend, scaled to pass through one point."""
    scale = value / trend(T0)
    return lambda T: scale * trend(T)


def has_groups(compound: Compound) -> bool:
    """Return whether a compound is a molecule of the sort that the groups were fitted to."""
    return compound.structure is not None and not compound.structure.obstacle


def estimate(compound: Compound, name: str) -> Trend | None:
    """Return a molecule's estimate; without groups it is by corresponding states, and rough."""
    if has_groups(compound):
        by_groups = density_by_groups if name == DENSITY else heat_capacity_by_groups
        return by_groups(compound, constants_of(name)["pure liquids"])
    structure, Tc, Pc, MW = compound.structure, compound.Tc, compound.Pc, compound.MW
    if not (structure and Tc and Pc and MW and compound.kind.is_molecular):
        return None
    if name == DENSITY:
        critical = 1e-3 * MW * Pc / (R * Tc) * rackett(compound, 0.0)
        return lambda T: critical * rackett(compound, T)
    # A hydrogen's vibrations are frozen, and those of a heavier atom about half so.
    of_gas = R * (1.0 + 1.5 * structure.atoms + 0.75 * structure.elements.get("H", 0))
    return lambda T: 1000.0 * (of_gas + over_the_gas(compound, T)) / MW
