"""Warnings of states that are not one liquid: a vapour, or two liquids."""

from collections.abc import Sequence

import numpy as np

from thermo_latini.compounds import miscibility
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.vapour import has_boiling_points, lowest_vapour_pressure
from thermo_latini.equations import Values
from thermo_latini.equations.elementwise import anywhere, first, greatest, least, share
from thermo_latini.liquids.states import States

MARGIN = 3.0
"""A second liquid is warned of from this many times the estimated solubility."""


def vapour(name: str, volatility: Sequence[tuple[Compound, Values]], states: States) -> list[str]:
    """Return a warning if a pressure is below the sum of the liquids' shares of vapour pressure."""
    volatile = [(c, own) for c, own in volatility if (c.Tc and c.Pc) or has_boiling_points(c)]
    highest = sum(greatest(own) * lowest_vapour_pressure(c, states.hottest) for c, own in volatile)
    if least(states.P) >= highest:
        return []
    boiling = sum(own * lowest_vapour_pressure(c, states.T) for c, own in volatile)
    if not anywhere(boils := boiling > states.P):
        return []
    T, P, bubble = first(boils, states.T, states.P, boiling)
    slip = f" Pressures are in Pa: was {P:g}bar meant?" if P <= 500.0 else ""
    return [
        f"{name} is not liquid at {T:g} K and {P:g} Pa: its vapour pressure is over {bubble:.3g} "
        f"Pa. The value is that of the saturated liquid.{slip}"
    ]


def two_liquids(compounds: Sequence[Compound], ws: Sequence[Values], T: Values) -> list[str]:
    """Return a warning if water is mixed with more of some liquids than either can dissolve."""
    pairs = list(zip(compounds, ws, strict=True))
    water = sum(w for compound, w in pairs if compound.is_water)
    if not anywhere(np.greater(water, 0.0)):
        return []
    oil = saturation = capacity = cosolvent = 0.0
    oils = []
    for compound, w in pairs:
        if limits := miscibility.solubilities(compound):
            w = w * ((compound.Tc or np.inf) > T)  # Above its Tc it is a gas, not a second liquid.
            oil, saturation, capacity = (
                oil + w,
                saturation + w / limits[0],
                capacity + w * limits[1],
            )
            oils.append((greatest(w) / limits[0], compound.name))
        elif compound.kind == "organic":
            cosolvent = cosolvent + w * miscibility.dissolving_power(compound)
    split = (share(saturation, water + oil) > MARGIN) & (water > MARGIN * capacity)
    if not anywhere(np.logical_and(split, cosolvent < 1.5 * water)):
        return []
    return [
        f"Water and {max(oils)[1]} do not mix in these amounts, so there are probably two liquids. "
        "The value is that of one liquid of this composition; ask for each liquid by itself."
    ]
