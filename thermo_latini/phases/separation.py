"""Warnings of states that are not one liquid: two liquids, a gas that cannot dissolve, or crystals."""

from collections.abc import Iterator, Sequence

import numpy as np

from thermo_latini import data
from thermo_latini.compounds import miscibility
from thermo_latini.compounds.compound import Compound
from thermo_latini.conditions.remarks import Remark, Spot
from thermo_latini.conditions.states import States
from thermo_latini.equations.elementwise import anywhere, exp, minimum, share
from thermo_latini.equations.values import Values

SURELY, PERHAPS = 3.0, 0.5
"""From so many times the estimated solubility, a second liquid is likely, and is possible."""
SOLUBLE_GAS = (1.5e-8, 0.06)
SCARCE_GAS = (3e-10, 0.01)
"""The share by mass that water dissolves for each Pa at 25 °C, and at most: of CO2, and of methane."""
HEAT_OF_SOLUTION = 2400.0
"""How ln of the solubility of CO2 rises with 1/T, [K]"""
WATER_IN_GAS = 0.002
"""About the share by mass of water that a dense gas dissolves."""
_LIKE_CO2 = ("124-38-9", "10024-97-2", "74-86-2")
CRYSTALS_FROM = 0.985
"""The share of a listed solubility from which crystals are warned of."""


def water_share(compounds: Sequence[Compound], fractions: Sequence[Values]) -> Values:
    """Return the fraction of a mixture that is water."""
    pairs = zip(compounds, fractions, strict=True)
    return sum((fraction for compound, fraction in pairs if compound.is_water), 0.0)


def two_liquids(compounds: Sequence[Compound], ws: Sequence[Values], T: Values) -> Iterator[Remark]:
    """Yield a warning if water is mixed with more of some liquids than either can dissolve."""
    pairs = list(zip(compounds, ws, strict=True))
    water = water_share(compounds, ws)
    if not anywhere(water > 0.0):
        return
    oil: Values = 0.0
    saturation: Values = 0.0
    capacity: Values = 0.0
    cosolvent: Values = 0.0
    oils = {}
    for compound, w in pairs:
        if limits := compound.kind.solubilities(compound):
            w = w * ((compound.Tc or np.inf) > T)  # Above its Tc it is a gas, not a second liquid.
            in_water, water_in_it = limits
            oil = oil + w
            saturation = saturation + w / in_water
            capacity = capacity + w * water_in_it
            oils[compound.name] = w / in_water
        elif compound.chemistry == "organic":
            cosolvent = cosolvent + w * miscibility.dissolving_power(compound)
    # How many times more of each there is than the other dissolves.
    excess = np.minimum(share(saturation, water + oil), share(water, capacity + 1e-12))

    def do_not_mix(spot: Spot) -> str:
        least_soluble = max(oils, key=lambda name: spot.of(oils[name]))
        if spot.of(excess) < SURELY:
            return (
                f"Water and {least_soluble} may not mix in these amounts: their solubility is only "
                "estimated. The value is that of one liquid of this composition."
            )
        return (
            f"Water and {least_soluble} do not mix in these amounts, so there are probably two "
            "liquids. The value is that of one liquid of this composition; ask for each liquid by "
            "itself."
        )

    yield Remark(do_not_mix, np.logical_and(excess > PERHAPS, cosolvent < 1.5 * water))


def undissolved_gas(
    compounds: Sequence[Compound], ws: Sequence[Values], states: States
) -> Iterator[Remark]:
    """Yield a warning if a liquid that is mostly water holds more of a gas than dissolves in it."""
    pairs = list(zip(compounds, ws, strict=True))
    water = water_share(compounds, ws)
    gases = [
        (compound, w)
        for compound, w in pairs
        if compound.Tc and compound.Tc < miscibility.GAS_BELOW
    ]
    if not gases or not anywhere(water > 0.0):
        return
    is_watery = water > 0.5 * (1.0 - sum(w for _, w in gases))
    for gas, w in gases:
        at_25C, most = SOLUBLE_GAS if gas.cas in _LIKE_CO2 else SCARCE_GAS
        heat = HEAT_OF_SOLUTION if gas.cas in _LIKE_CO2 else 0.0
        per_pascal = at_25C * exp(heat * (1.0 / states.T - 1.0 / 298.15))
        soluble = most if states.P is None else minimum(per_pascal * states.P, most)
        text = (
            f"Water probably does not dissolve this much {gas.name}, by a rough estimate, so there "
            "are two phases. The value is that of one liquid of this composition."
        )
        yield Remark(text, is_watery & (w > soluble) & (water > WATER_IN_GAS))


def crystals(compounds: Sequence[Compound], ws: Sequence[Values], T: Values) -> Iterator[Remark]:
    """Yield a warning if there is about as much of a solid as the water dissolves, or more."""
    pairs = list(zip(compounds, ws, strict=True))
    water = water_share(compounds, ws)
    for compound, w in pairs if anywhere(water > 0.0) else ():
        if row := data.keyed("solubilities", "cas").get(compound.cas):
            t, percent = np.array([point.split() for point in row["points"].split(";")], float).T
            soluble = 0.01 * np.interp(T - 273.15, t, percent)

            def crystallises(spot: Spot, name: str = compound.name, most: Values = soluble) -> str:
                return (
                    f"The {name} may crystallise at {spot}, where water dissolves only about "
                    f"{100 * spot.of(most):.0f}% of it by mass."
                )

            yield Remark(crystallises, share(w, w + water) > CRYSTALS_FROM * soluble)
