"""Warnings of states that are not one liquid: a vapour, or two liquids."""

from collections.abc import Iterator, Sequence

import numpy as np

from thermo_latini.compounds import miscibility
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.vapour import is_volatile, lowest_vapour_pressure
from thermo_latini.equations import Values
from thermo_latini.equations.elementwise import anywhere, greatest, least, share
from thermo_latini.liquids.remarks import Remark, Spot
from thermo_latini.liquids.states import States

MARGIN = 3.0
"""A second liquid is warned of from this many times the estimated solubility."""


def vapour(
    name: str, volatility: Sequence[tuple[Compound, Values]], states: States
) -> Iterator[Remark]:
    """Yield a warning of pressures below the sum of the liquids' shares of vapour pressure."""
    volatile = [(c, own) for c, own in volatility if is_volatile(c)]
    highest = sum(greatest(own) * lowest_vapour_pressure(c, states.hottest) for c, own in volatile)
    if least(states.P) >= highest:
        return
    boiling = sum(own * lowest_vapour_pressure(c, states.T) for c, own in volatile)

    def boils(spot: Spot) -> str:
        slip = f" Pressures are in Pa: was {spot.P:g}bar meant?" if spot.P <= 500.0 else ""
        return (
            f"{name} is not liquid at {spot.T:g} K and {spot.P:g} Pa: its vapour pressure is over "
            f"{spot.of(boiling):.3g} Pa. The value is that of the saturated liquid.{slip}"
        )

    yield Remark(boils, boiling > states.P)


def two_liquids(compounds: Sequence[Compound], ws: Sequence[Values], T: Values) -> Iterator[Remark]:
    """Yield a warning if water is mixed with more of some liquids than either can dissolve."""
    pairs = list(zip(compounds, ws, strict=True))
    water = sum(w for compound, w in pairs if compound.is_water)
    if not anywhere(np.greater(water, 0.0)):
        return
    oil = saturation = capacity = cosolvent = 0.0
    oils = {}
    for compound, w in pairs:
        if limits := compound.kind.solubilities(compound):
            w = w * ((compound.Tc or np.inf) > T)  # Above its Tc it is a gas, not a second liquid.
            oil, saturation, capacity = (
                oil + w,
                saturation + w / limits[0],
                capacity + w * limits[1],
            )
            oils[compound.name] = w / limits[0]
        elif compound.chemistry == "organic":
            cosolvent = cosolvent + w * miscibility.dissolving_power(compound)
    split = (share(saturation, water + oil) > MARGIN) & (water > MARGIN * capacity)

    def do_not_mix(spot: Spot) -> str:
        least_soluble = max(oils, key=lambda name: spot.of(oils[name]))
        return (
            f"Water and {least_soluble} do not mix in these amounts, so there are probably two "
            "liquids. The value is that of one liquid of this composition; ask for each liquid by "
            "itself."
        )

    yield Remark(do_not_mix, np.logical_and(split, cosolvent < 1.5 * water))
