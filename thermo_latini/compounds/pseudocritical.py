"""The critical point and the bubble pressure that stand for those of a mixture of liquids."""

import math
from collections.abc import Sequence

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.equations.elementwise import greatest, maximum
from thermo_latini.equations.values import TINY, Fractions, Values

USUAL_PC = 2e6
"""What weighs a liquid's Tc in a mixture's where its critical pressure is not known, [Pa]"""


class PseudoCritical:
    """Some liquids, of which any may lack a critical point, as an oil does.

    `zs` are their mole fractions, in their order. A liquid with no Tc counts as if that were
    `Tc_of_others`, or for None is left out.
    """

    def __init__(self, liquids: Sequence[Compound], Tc_of_others: float | None = None) -> None:
        self._temperatures = [
            (place, Tc, Tc / (liquid.Pc or USUAL_PC))
            for place, liquid in enumerate(liquids)
            if (Tc := liquid.Tc or Tc_of_others)
        ]
        self._pressures = [(place, liquid.Pc) for place, liquid in enumerate(liquids) if liquid.Pc]
        self._boiling = [
            (place, RoughVapourPressure(liquid))
            for place, liquid in enumerate(liquids)
            if liquid.Tc and liquid.Pc
        ]
        limits = (vapour.below_1_atm_up_to for _, vapour in self._boiling)
        self._below_1_atm_up_to = min(limits, default=math.inf)

    def temperature(self, zs: Fractions) -> Values:
        """Return that of the liquids that have one, by Li's rule with Tc / Pc standing for Vc.

        A mean by mole would be far too low for an oil with a gas dissolved in it.
        """
        if not self._temperatures:
            return math.inf
        weighted: Values = TINY
        total: Values = TINY
        for place, Tc, volume in self._temperatures:
            weighted = weighted + zs[place] * volume * Tc
            total = total + zs[place] * volume
        return weighted / total

    def volume_shares(self, zs: Fractions) -> list[tuple[Values, float]]:
        """Return the weight that each liquid has in `temperature`, with its own Tc."""
        total = sum((zs[place] + TINY) * volume for place, _, volume in self._temperatures)
        return [((zs[i] + TINY) * volume / total, Tc) for i, Tc, volume in self._temperatures]

    def pressure(self, zs: Fractions) -> Values | None:
        """Return the mole average of the liquids' critical pressures, if any has one."""
        if not self._pressures:
            return None
        weighted = sum((zs[place] + TINY) * Pc for place, Pc in self._pressures)
        return weighted / sum(zs[place] + TINY for place, _ in self._pressures)

    def base_pressure(self, zs: Fractions, T: Values) -> Values:
        """Return the pressure at which the curves hold: 1 atm, or Raoult's bubble pressure above it."""
        if greatest(T) <= self._below_1_atm_up_to:
            return ATMOSPHERE
        bubble: Values = 0.0
        for place, vapour in self._boiling:
            bubble = bubble + zs[place] * vapour.up_to_critical(T)
        return maximum(bubble, ATMOSPHERE)
