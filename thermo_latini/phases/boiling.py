"""Warnings of states at which a liquid boils, or may."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from thermo_latini.compounds.compound import AMMONIA, Compound
from thermo_latini.compounds.miscibility import associates
from thermo_latini.compounds.vapour import is_volatile, lowest_vapour_pressure
from thermo_latini.conditions.remarks import Remark, Spot
from thermo_latini.conditions.states import States
from thermo_latini.equations.elementwise import exp, greatest, least, maximum
from thermo_latini.equations.values import Values
from thermo_latini.phases.separation import water_share

RAOULT = 0.97
"""The share of Raoult's bubble pressure below which a mixture of like liquids surely boils."""
STRONGLY_BOUND = 0.1
"""The same for an inorganic liquid in water, which binds it."""
AMMONIA_IN_WATER, AMMONIA_ERROR = -2.8, 1.25
"""Margules's constant at 20 °C, from model-recalled vapour pressures; and the factor of its error."""
ORGANIC_IN_WATER = 1.7
"""Margules's constant of ethanol in water, which stands for any solvent that mixes with it."""
ESTIMATED_TB_ERROR = 6.0
"""How many times its lower bound a vapour pressure may be if the boiling point is an estimate."""


class Volatile(NamedTuple):
    """A liquid, with the least and the greatest share of its vapour pressure that it exerts."""

    compound: Compound
    least: Values = 1.0
    most: Values = 1.0


def volatiles(
    liquids: Sequence[Compound], free: Sequence[Values], solids: Values, is_wet: bool, T: Values
) -> list[Volatile]:
    """Return a mixture's liquids with their shares, which are Raoult's unless water changes them.

    `free` holds their mole fractions, less what an amine binds, and `solids` is the share by mass
    of what is dissolved in them. `is_wet` says that the water is more than a trace.
    """
    unbound = maximum(1.0 - 2.0 * solids, 0.02)  # Salts bind water.
    water = water_share(liquids, free)
    found = []
    for compound, z in zip(liquids, free, strict=True):
        low = high = RAOULT * z * unbound
        if compound.cas == AMMONIA and is_wet:
            activity = z * exp(AMMONIA_IN_WATER * (293.15 / T) ** 2 * water**2)
            error = AMMONIA_ERROR**water
            low, high = activity / error, activity * error
        elif associates(compound) and is_wet:
            low = high = STRONGLY_BOUND * z
        elif compound.chemistry == "organic" and compound.family not in ("polyols", "amines"):
            high = high * exp(ORGANIC_IN_WATER * water**2)
        found.append(Volatile(compound, low, high))
    return found


def _highest(liquid: Volatile, T: Values) -> Values:
    is_guess = liquid.compound.is_estimated("Tb")
    return lowest_vapour_pressure(liquid.compound, T) * (ESTIMATED_TB_ERROR if is_guess else 1.0)


def cautions(name: str, liquids: Sequence[Volatile], states: States) -> Iterator[Remark]:
    """Yield the warnings of pressures below the bubble pressure, or within the error of its estimate."""
    liquids = [liquid for liquid in liquids if is_volatile(liquid.compound)]
    if least(states.pressures) >= sum(
        greatest(liquid.most) * _highest(liquid, states.hottest) for liquid in liquids
    ):
        return
    low = sum(
        liquid.least * lowest_vapour_pressure(liquid.compound, states.T) for liquid in liquids
    )
    high = sum(liquid.most * _highest(liquid, states.T) for liquid in liquids)

    def boils(spot: Spot) -> str:
        slip = f" Pressures are in Pa: was {spot.P:g}bar meant?" if spot.P <= 500.0 else ""
        return (
            f"{name} is not liquid at {spot.T:g} K and {spot.P:g} Pa: its vapour pressure is over "
            f"{spot.of(low):.3g} Pa. The value is that of the saturated liquid.{slip}"
        )

    def may_boil(spot: Spot) -> str:
        return (
            f"{name} may boil at {spot.T:g} K and {spot.P:g} Pa: its vapour pressure is only "
            f"estimated, at {spot.of(low):.3g} to {spot.of(high):.3g} Pa."
        )

    yield Remark(boils, low > states.pressures)
    yield Remark(may_boil, (low <= states.pressures) & (high > states.pressures))
