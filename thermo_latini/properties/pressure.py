"""How a liquid's properties change from 1 atm, or from its bubble point, to a higher pressure."""

from collections.abc import Collection
from functools import cache
from typing import Any

from thermo_latini import data
from thermo_latini.compounds.answers import VISCOSITY
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.equations import liquid_viscosity
from thermo_latini.equations.elementwise import clip, greatest, maximum, minimum
from thermo_latini.equations.pure import polynomial
from thermo_latini.equations.values import Values
from thermo_latini.properties.components import Composition

COLDEST_TR = 0.3
"""A liquid that is colder than this reduced temperature responds as it does there."""
USUAL_OMEGA, MOST_OMEGA = 0.3, 1.2
"""The acentric factor of a compound that has none, and the greatest that the equations take."""
AS_PUBLISHED = (1.0, 0.0, 0.0, 0.0)


@cache
def _factors() -> dict[tuple[str, str], list[float]]:
    return {
        (row["cas"], row["property"]): list(map(float, row["coefficients"].split()))
        for row in data.table("pressure_factors")
    }


def responds(compound: Compound) -> bool:
    """Return whether a liquid has the critical point that the equations need."""
    return bool(compound.Tc and compound.Pc and compound.kind.is_molecular)


class PressureEffect:
    """The effect of pressure on one composition, by corresponding states.

    The whole liquid has one reduced state, so a dissolved gas is not taken for a gas.
    Each of CoolProp's fluids scales the published effect by a polynomial in the reduced temperature,
    and these factors are averaged by mass. That of a liquid with no critical point is zero.

    Parameters
    ----------
    left_out : collection of int
        The places of the components whose pure values hold the effect of pressure already

    Attributes
    ----------
    Tc : float or array
        The temperature at which the liquid ends; it is infinite if that is not known, [K]
    """

    def __init__(self, composition: Composition, left_out: Collection[int] = ()) -> None:
        self._compounds, self._critical = (
            composition.components.compounds,
            composition.components.critical,
        )
        self._ws = composition.as_liquids(composition.ws, composition.dryness)
        self._zs = composition.as_liquids(composition.zs, composition.dryness)
        self._places = [
            place
            for place, compound in enumerate(self._compounds)
            if responds(compound) and place not in left_out
        ]
        self.Tc, self._Pc = self._critical.temperature(self._zs), self._critical.pressure(self._zs)
        self._shares = self._critical.volume_shares(self._zs)
        self.omega: Values = 0.0
        for z, compound in zip(self._zs, self._compounds, strict=True):
            omega = USUAL_OMEGA if compound.omega is None else compound.omega
            self.omega = self.omega + z * clip(omega, 0.0, MOST_OMEGA)
        self._factors: dict[str, list[Values]] = {}

    def reduced(self, T: Values, P: Values | None) -> tuple[Values, Values] | None:
        """Return the mean T over Tc, and the rise of pressure over Pc; None if nothing changes."""
        if P is None or not self._places or greatest(P) <= ATMOSPHERE:
            return None
        assert self._Pc is not None
        rise = maximum(P - self._critical.base_pressure(self._zs, T), 0.0)
        Tr: Values = 0.0
        for weight, Tc in self._shares:  # As its curve is, each liquid is held at its own Tc.
            Tr = Tr + weight / Tc * minimum(T, Tc)
        return clip(Tr, COLDEST_TR, 1.0), rise / self._Pc

    def _factor(self, name: str, Tr: Values) -> Values:
        if name not in self._factors:
            mean: list[Any] = [0.0] * len(AS_PUBLISHED)
            for place in self._places:
                own = _factors().get((self._compounds[place].cas, name), AS_PUBLISHED)
                mean = [term + self._ws[place] * c for term, c in zip(mean, own, strict=True)]
            self._factors[name] = mean
        return polynomial(Tr, self._factors[name])

    def on_viscosity(self, Tr: Values, rise: Values) -> Values:
        """Return the factor on the viscosity at a `reduced` state."""
        return liquid_viscosity.Lucas_liquid(Tr, rise, self.omega) ** self._factor(VISCOSITY, Tr)
