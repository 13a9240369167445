"""Fit the effect of pressure on density and heat capacity, and scale each effect to CoolProp's fluids."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from CoolProp.CoolProp import PropsSI
from numpy.polynomial.polynomial import polyvander
from scipy.optimize import least_squares

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.compounds.saturation import ATMOSPHERE, R
from thermo_latini.equations import compression
from thermo_latini.equations.liquid_viscosity import Lucas_liquid
from thermo_latini.properties import pressure
from thermo_latini.properties.doubts import WORDS, constants_of
from thermo_latini.properties.liquid import Ingredients, LiquidProperties
from thermo_latini.properties.pressure import DENSE_UP_TO_TR
from validation import fluids
from validation.fluids import Fluid
from validation.incompressibles import OUTPUTS
from validation.scoring import spread_of
from validation.training.folds import FOLDS
from validation.training.output import series_text, update_constants, write_table

_START = {DENSITY: [0.089, 30.0, 60.0, 1.5, 0.5], HEAT_CAPACITY: [0.59, 0.92, 53.0, 1.58]}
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
    return LiquidProperties(Ingredients([fluid.compound]), [1.0], [1.0])


class Case(NamedTuple):
    """A fluid's compressed states, with what the equations take of them."""

    fluid: Fluid
    states: Compressed
    Tr: np.ndarray
    rise: np.ndarray
    omega: float

    @property
    def is_scored(self) -> np.ndarray:
        """Which states lie below 0.93 Tc and 200 bar."""
        return (self.Tr < 0.93) & (self.states.P <= 2e7)

    def change(self, name: str, ratios: np.ndarray) -> np.ndarray:
        """Return the effect in the form that a fluid's factor scales, from value over that at base."""
        return ratios - 1.0 if name == HEAT_CAPACITY else np.log(ratios)

    def predicted(self, name: str, constants: Sequence[float]) -> np.ndarray:
        """Return the value over that at base, as a liquid with no factor of its own gets it."""
        if name == VISCOSITY:
            return np.asarray(Lucas_liquid(self.Tr, self.rise, self.omega))
        if name == DENSITY:
            return np.asarray(compression.Tait(self.Tr, self.rise, self.omega, constants))
        critical = compression.critical_heat_capacity(
            np.minimum(self.Tr, DENSE_UP_TO_TR), constants
        )
        lost = critical * compression.suppressed_share(self.Tr, self.rise, constants)
        at_base = 1e-3 * self.fluid.compound.need("MW") * self.states.at_base / R
        return np.maximum(1.0 - lost / at_base, pressure.LEAST_SHARE_OF_CP)

    def ratios(self, name: str, constants: Sequence[float]) -> np.ndarray:
        """Return the `predicted` effect over CoolProp's."""
        return np.asarray(self.predicted(name, constants) * self.states.at_base / self.states.value)


@cache
def cases(name: str) -> list[Case]:
    """Return each fluid for which CoolProp has a property."""
    found = []
    for fluid, states in references(name):
        effect = alone(fluid).effect
        reduced: Any = effect.reduced(states.T, states.P)
        found.append(Case(fluid, states, reduced[0], reduced[1], float(effect.omega)))
    return found


def fitted_constants(name: str, used: Sequence[Case]) -> list[float]:
    """Return the constants of the effect on a density or a heat capacity; Lucas's are not fitted."""
    if name == VISCOSITY:
        return []

    def errors(constants: Any) -> np.ndarray:
        with np.errstate(invalid="ignore"):
            return np.nan_to_num(
                np.concatenate([case.ratios(name, constants) - 1.0 for case in used]), nan=1.0
            )

    return list(least_squares(errors, _START[name], loss="soft_l1", f_scale=0.003).x.round(4))


@cache
def held_out(name: str) -> dict[str, np.ndarray]:
    """Return the predicted effect over CoolProp's at every state, with the fluid's fold held out."""
    found: dict[str, np.ndarray] = {}
    everything = cases(name)
    for fold in range(FOLDS):
        constants = fitted_constants(
            name, [c for i, c in enumerate(everything) if i % FOLDS != fold]
        )
        found |= {case.fluid.name: case.ratios(name, constants) for case in everything[fold::FOLDS]}
    return found


def _spread(name: str) -> float:
    """Return the share of a predicted effect that holds 90% of its errors, where it is over 1%."""
    shares = []
    for case in cases(name):
        errors = np.log(held_out(name)[case.fluid.name])
        effect = np.abs(errors + np.log(case.states.value / case.states.at_base))
        if (effect > 0.01).any():
            shares.append(np.exp(errors[effect > 0.01] / effect[effect > 0.01]))
    return spread_of(shares)


def _row(name: str, case: Case, constants: Sequence[float]) -> dict[str, Any]:
    effect, states = case.change(name, case.predicted(name, constants)), case.states
    degree, anywhere = len(pressure.AS_PUBLISHED) - 1, np.linspace(pressure.COLDEST_TR, 1.0, 8)
    pull = _PULL * np.abs(effect).mean()
    design = np.vstack(
        [polyvander(case.Tr, degree) * effect[:, None], pull * polyvander(anywhere, degree)]
    )
    target = np.append(
        case.change(name, states.value / states.at_base), np.full(anywhere.size, pull)
    )
    coefficients = np.linalg.lstsq(design, target, rcond=None)[0].round(4)
    row = {"cas": case.fluid.compound.cas, "fluid": case.fluid.name, "property": name}
    return row | {"coefficients": series_text(coefficients)}


def main() -> None:
    """Write the constants of the equations, and the table of each fluid's factor on them."""
    rows = []
    for name in WORDS:
        constants = fitted_constants(name, cases(name))
        spreads = constants_of(name)["spreads"] | {"share of the effect of pressure": _spread(name)}
        update_constants(name, spreads=spreads, **({"pressure": constants} if constants else {}))
        rows += [_row(name, case, constants) for case in cases(name)]
    write_table(
        "pressure_factors",
        """The factor on the general effect of pressure, which properties/pressure.py explains, as a polynomial in
        T/Tc with the constant term first. They are our fits to CoolProp's fluids, up to 0.96 Tc and 500 bar.
        Written by validation/training/fit_pressure_factors.py.""",
        rows,
    )


if __name__ == "__main__":
    main()
