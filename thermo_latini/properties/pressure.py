"""How a liquid's properties change from 1 atm, or from its bubble point, to a higher pressure."""

import math
from collections.abc import Collection, Iterator
from functools import cache, cached_property
from typing import Any

from thermo_latini import data
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, R
from thermo_latini.equations import compression, liquid_viscosity
from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import (
    absolute,
    clip,
    greatest,
    horner,
    log,
    maximum,
    minimum,
)
from thermo_latini.equations.values import Values
from thermo_latini.properties.components import Composition
from thermo_latini.properties.doubts import Doubt, constants_of, spread_of

COLDEST_TR = 0.3
"""A liquid that is colder than this reduced temperature responds as it does there."""
HOTTEST_TR = 0.995
"""A heat capacity has a pole at the critical point, and is held at its value here."""
DENSE_UP_TO_TR = 0.95
"""Nearer to Tc, the heat capacity of the fully compressed liquid is held at its value here."""
LEAST_SHARE_OF_CP = 0.2
"""No pressure leaves less than this share of a heat capacity, whatever the constants."""
USUAL_OMEGA, MOST_OMEGA = 0.3, 1.2
"""The acentric factor of a compound that has none, and the greatest that the equations take."""
AS_PUBLISHED = (1.0, 0.0, 0.0, 0.0)
NEAR_CRITICAL_TR = 0.96
"""Above this reduced temperature the properties change so fast that they are warned of."""
HIGHEST_PRESSURE = 5.5e7
"""The equations were fitted up to about this pressure, in Pa."""
OF_OILS = {VISCOSITY: 2e-8, DENSITY: 7e-10, HEAT_CAPACITY: 5e-10}
"""About how much each pascal changes the logarithms of an oil's properties; model-recalled."""
_NEGLIGIBLE = 0.1
"""An effect of pressure that is left out is warned of where it may exceed this, in the logarithm."""
_NEAR_CRITICAL_SPREAD = {VISCOSITY: 0.2, DENSITY: 0.1, HEAT_CAPACITY: 0.6}
"""The half-width that is added at Tc itself; an assumption."""
_SPREAD_OF_SCALED = 0.1
"""The share by which the effect may be off for a pure fluid with a factor of its own; an assumption."""
Reduced = tuple[Values, Values]


@cache
def factors() -> dict[tuple[str, str], list[float]]:
    """Return the polynomial of each of CoolProp's fluids, by CAS number and property."""
    return {
        (row["cas"], row["property"]): list(map(float, row["coefficients"].split()))
        for row in data.table("pressure_factors")
    }


def acentric_factor(compound: Compound) -> float:
    """Return the acentric factor, as far as the equations of corresponding states take it."""
    return clip(USUAL_OMEGA if compound.omega is None else float(compound.omega), 0.0, MOST_OMEGA)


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
        self.Tc, self._Pc = composition.Tc, self._critical.pressure(self._zs)
        self._shares = self._critical.volume_shares(self._zs)
        self._per_kelvin = sum((weight / Tc for weight, Tc in self._shares), 0.0)
        self._lowest_Tc = min((Tc for _, Tc in self._shares), default=math.inf)
        self.omega: Values = 0.0
        for z, compound in zip(self._zs, self._compounds, strict=True):
            self.omega = self.omega + z * acentric_factor(compound)
        self._factors: dict[str, list[Values]] = {}

    @cached_property
    def gas_constant(self) -> Values:
        """That of a unit of its mass, [J/(kg K)]"""
        pairs = zip(self._ws, self._compounds, strict=True)
        return 1000.0 * R * sum(w / compound.mixing_MW for w, compound in pairs)

    @cached_property
    def _left_alone(self) -> Values:
        """The share by mass that pressure would change, but that has no critical point."""
        pairs = zip(self._ws, self._compounds, strict=True)
        return sum(
            (w for w, part in pairs if not responds(part) and part.kind.is_compressible), 0.0
        )

    @cached_property
    def _constants(self) -> dict[str, list[float]]:
        return {name: constants_of(name)["pressure"] for name in (DENSITY, HEAT_CAPACITY)}

    def reduced(self, T: Values, P: Values | None) -> Reduced | None:
        """Return the mean T over Tc, and the rise of pressure over Pc; None if nothing changes."""
        if P is None or not self._places or greatest(P) <= ATMOSPHERE:
            return None
        assert self._Pc is not None
        rise = maximum(P - self._critical.base_pressure(self._zs, T), 0.0)
        Tr = T * self._per_kelvin
        if greatest(T) > self._lowest_Tc:  # As its curve is, each liquid is held at its own Tc.
            for weight, Tc in self._shares:
                Tr = Tr - weight * maximum(T / Tc - 1.0, 0.0)
        return clip(Tr, COLDEST_TR, 1.0), rise / self._Pc

    def _factor(self, name: str, Tr: Values) -> Values:
        if name not in self._factors:
            mean: list[Any] = [0.0] * len(AS_PUBLISHED)
            for place in self._places:
                own = factors().get((self._compounds[place].cas, name), AS_PUBLISHED)
                mean = [term + self._ws[place] * c for term, c in zip(mean, own, strict=True)]
            self._factors[name] = mean
        return horner(Tr, self._factors[name])

    def on_viscosity(self, Tr: Values, rise: Values) -> Values:
        """Return the factor on the viscosity at a `reduced` state."""
        return liquid_viscosity.Lucas_liquid(Tr, rise, self.omega) ** self._factor(VISCOSITY, Tr)

    def on_density(self, Tr: Values, rise: Values) -> Values:
        """Return the factor on the density at a `reduced` state."""
        constants, held = self._constants[DENSITY], minimum(Tr, HOTTEST_TR)
        return compression.Tait(held, rise, self.omega, constants) ** self._factor(DENSITY, Tr)

    def heat_capacity(self, at_base: OfTemperature, T: Values, Tr: Values, rise: Values) -> Values:
        """Return the heat capacity at a `reduced` state; `at_base` gives it without the pressure."""
        constants, held = self._constants[HEAT_CAPACITY], minimum(Tr, DENSE_UP_TO_TR)
        saturated = dense = at_base(T)
        if greatest(Tr) > DENSE_UP_TO_TR:
            dense = at_base(minimum(T, self.Tc) * held / Tr)
        critical = self.gas_constant * compression.critical_heat_capacity(held, constants)
        dense = maximum(
            dense - self._factor(HEAT_CAPACITY, held) * critical, LEAST_SHARE_OF_CP * dense
        )
        share = compression.suppressed_share(minimum(Tr, HOTTEST_TR), rise, constants)
        return saturated + share * (dense - saturated)

    def applied(
        self, name: str, at_base: OfTemperature, T: Values, reduced: Reduced | None
    ) -> Values:
        """Return one property at a `reduced` state; `at_base` gives it without the pressure."""
        if reduced is None:
            return at_base(T)
        if name == HEAT_CAPACITY:
            return self.heat_capacity(at_base, T, *reduced)
        if name == DENSITY:
            return at_base(T) * self.on_density(*reduced)
        return at_base(T) * self.on_viscosity(*reduced)

    def _neglected(self, name: str, P: Values | None) -> Values:
        """Return about how much pressure would change the logarithm of what does not respond."""
        if P is None:
            return 0.0
        return self._left_alone * OF_OILS[name] * maximum(P - ATMOSPHERE, 0.0)

    def spread(self, name: str, at_base: OfTemperature, T: Values, P: Values | None) -> Values:
        """Return the half-width that pressure, and a nearby critical point, add to an interval."""
        effect = absolute(log(self.applied(name, at_base, T, self.reduced(T, P)) / at_base(T)))
        nearness = maximum(T / self.Tc - NEAR_CRITICAL_TR, 0.0) / (1.0 - NEAR_CRITICAL_TR)
        scaled = (i for i in self._places if (self._compounds[i].cas, name) in factors())
        purity = sum((self._ws[i] ** 2 for i in scaled), 0.0)
        general = spread_of("share of the effect of pressure", name)
        return (
            (purity * _SPREAD_OF_SCALED + (1.0 - purity) * general) * effect
            + self._neglected(name, P)
            + _NEAR_CRITICAL_SPREAD[name] * nearness**2
        )

    def doubts(self, name: str, T: Values, P: Values | None) -> Iterator[Doubt]:
        """Yield what may be doubtful of one property at these states."""
        text = f"it changes fast within {1.0 - NEAR_CRITICAL_TR:.0%} of the critical temperature"
        yield Doubt((), f"{text}, and is only rough there", where=NEAR_CRITICAL_TR * self.Tc < T)
        if P is None:
            return
        text = f"the effect of pressure is extrapolated above {HIGHEST_PRESSURE / 1e5:.0f} bar"
        yield Doubt((), text, where=bool(self._places) and P > HIGHEST_PRESSURE)
        text = "the effect of pressure is left out for a liquid with no known critical point, "
        text += f"and may be over {_NEGLIGIBLE:.0%}"
        yield Doubt((), text, where=self._neglected(name, P) > _NEGLIGIBLE)
