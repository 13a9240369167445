"""Scale the published effect of pressure to each of CoolProp's fluids."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from CoolProp.CoolProp import PropsSI
from numpy.polynomial.polynomial import polyvander

from thermo_latini.compounds.answers import VISCOSITY
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.equations.liquid_viscosity import Lucas_liquid
from thermo_latini.properties import pressure
from thermo_latini.properties.liquid import LiquidProperties
from validation import fluids
from validation.fluids import Fluid
from validation.incompressibles import OUTPUTS
from validation.training.output import series_text, write_table

PRESSURES = (2e6, 3.5e6, 5e6, 7.5e6, 1e7, 1.25e7, 1.5e7, 1.75e7, 2e7, 3e7, 5e7)
_PULL = 0.05
"""How strongly a factor is drawn to 1, at each of some reduced temperatures from cold to critical."""


class Compressed(NamedTuple):
    """Some states of a compressed liquid, with CoolProp's value there and at 1 atm or saturation."""

    T: np.ndarray
    P: np.ndarray
    value: np.ndarray
    at_base: np.ndarray

    def where(self, chosen: np.ndarray) -> "Compressed":
        """Return some of the states."""
        return Compressed(*(column[chosen] for column in self))


@cache
def _states(fluid: str, name: str) -> Compressed | None:
    Tc = PropsSI("Tcrit", fluid)
    Ts = np.linspace(max(PropsSI("Ttriple", fluid) + 2.0, 0.35 * Tc), 0.96 * Tc, 14)
    T, P = (grid.ravel() for grid in np.meshgrid(Ts, PRESSURES))
    try:
        saturated = PropsSI("P", "T", T, "Q", 0, fluid)
        base = np.maximum(1.001 * saturated, ATMOSPHERE)
        values = [PropsSI(OUTPUTS[name], "T", T, "P|liquid", p, fluid) for p in (P, base)]
    except ValueError:  # It has no model of this property.
        return None
    is_sound = (base < P) & (min(PropsSI("pmax", fluid), 20.0 * PropsSI("pcrit", fluid)) >= P)
    is_sound &= np.isfinite(values).all(axis=0) & (np.min(values, axis=0) > 0.0)
    return Compressed(T, P, *values).where(is_sound) if is_sound.any() else None


def references(name: str) -> Iterator[tuple[Fluid, Compressed]]:
    """Yield each fluid for which CoolProp has a property, with a grid of its liquid's states."""
    for fluid in fluids.everything():
        if states := _states(fluid.name, name):
            yield fluid, states


def alone(fluid: Fluid) -> LiquidProperties:
    """Return the engine's properties of a pure fluid."""
    return LiquidProperties([fluid.compound], [1.0], [1.0])


def published(name: str, fluid: Fluid, states: Compressed) -> tuple[np.ndarray, np.ndarray]:
    """Return the reduced temperatures, and ln of the published effect."""
    effect = alone(fluid).effect
    reduced: Any = effect.reduced(states.T, states.P)
    return reduced[0], np.log(Lucas_liquid(reduced[0], reduced[1], effect.omega))


def _row(name: str, fluid: Fluid, states: Compressed) -> dict[str, Any]:
    Tr, effect = published(name, fluid, states)
    degree, anywhere = len(pressure.AS_PUBLISHED) - 1, np.linspace(pressure.COLDEST_TR, 1.0, 8)
    pull = _PULL * np.abs(effect).mean()
    design = np.vstack(
        [polyvander(Tr, degree) * effect[:, None], pull * polyvander(anywhere, degree)]
    )
    target = np.append(np.log(states.value / states.at_base), np.full(anywhere.size, pull))
    coefficients = np.linalg.lstsq(design, target, rcond=None)[0].round(4)
    row = {"cas": fluid.compound.cas, "fluid": fluid.name, "property": name}
    return row | {"coefficients": series_text(coefficients)}


def main() -> None:
    """Write the package's table."""
    write_table(
        "pressure_factors",
        """The factor on the published effect of pressure, which properties/pressure.py explains, as a polynomial in
        T/Tc with the constant term first. They are our fits to CoolProp's fluids, up to 0.96 Tc and 500 bar.
        Written by validation/training/fit_pressure_factors.py.""",
        (_row(name, *reference) for name in (VISCOSITY,) for reference in references(name)),
    )


if __name__ == "__main__":
    main()
