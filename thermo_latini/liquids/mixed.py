"""A mixture of one composition, or of arrays of them: its range, warnings and interval."""

import copy
import math
from collections.abc import Iterator
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.freezing import freezing_error, freezing_point
from thermo_latini.compounds.saturation import MEASURED_OUT_BELOW, density_at_20C, known_density
from thermo_latini.conditions.own_values import OwnValues
from thermo_latini.conditions.remarks import Remark, Spot, always
from thermo_latini.conditions.states import States, flat
from thermo_latini.equations.elementwise import (
    absolute,
    clip,
    greatest,
    least,
    minimum,
    smooth_step,
    where,
)
from thermo_latini.equations.values import Conditions, Fractions, Values
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids import accuracy, bound_gases, mixture_classes, rules
from thermo_latini.liquids.compression import Compression
from thermo_latini.liquids.mixer import TRACE, Mixer, mixedness
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.pure import NEAR_CRITICAL
from thermo_latini.methods.base import Accuracy
from thermo_latini.methods.curve import LEVELS_OFF
from thermo_latini.methods.mixing import CONTINUED_FROM_TR
from thermo_latini.names.blends import Recipe
from thermo_latini.names.resolving import label
from thermo_latini.phases import boiling, separation

CLOSE_BOILING = 1.15
"""Liquids whose Tc differ by less than this factor, as in R410A, near it as one liquid does."""
RICH_IN_GAS = (0.1, 0.35)
"""The mole fractions of gas over which a polar solvent's interval widens by `POLAR_SPREAD`."""
POLAR_SPREAD = 0.5
"""The half-width in ln k for each unit by mass of a gas in a polar solvent; an assumption.

The rule takes carbon dioxide as its own dense fluid, but in such a solvent it packs more densely.
"""
GAS_SPREAD = 0.25
"""The half-width in ln k of what a dissolved gas brings to a liquid; an assumption."""


class Fitted(NamedTuple):
    """The range of the data behind a fitted constant, and the half-width in ln k within it."""

    Tmin: float
    Tmax: float
    spread: float


class MixedModel(Model):
    """Two or more components with their fractions by mass and by mole, under one rule."""

    scale = 1.0
    anchor: float | None = None
    fitted: Fitted | None = None

    def __init__(
        self,
        mixer: Mixer,
        ws: Fractions,
        zs: Fractions,
        recipe: Recipe,
    ) -> None:
        mixer.check(ws)
        self.mixer, self.method, self.recipe = mixer, mixer.name, recipe
        self.name = recipe.designation or " + ".join(c.name for c in mixer.compounds)
        self.title = recipe.designation or " + ".join(c.title for c in mixer.compounds)
        self.pressure_method = max(
            zip(mixer.pures, map(greatest, mixer.among_liquids(ws)), strict=True),
            key=lambda pair: pair[1],
        )[0].pressure_method
        self._compose(ws, zs)
        ranges = [recipe.tested_T, mixer.tested_T]
        if self.Tc is None:  # Then the liquids that have none set the range.
            ranges += [pure.limits for pure in mixer.pures if not pure.compound.Tc]
        self._tested_T = max(low for low, _ in ranges), min(high for _, high in ranges)
        coldest, hottest = greatest(self._coldest), self._tested_Tr * least(self._end)
        self.limits = max(coldest, self._tested_T[0]), min(hottest, self._tested_T[1])

    def _compose(self, ws: Fractions, zs: Fractions) -> None:
        mixer = self.mixer
        self.ws, self.zs, self.shape = ws, zs, np.shape(ws[0]) or None
        self._liquid_ws, self._liquid_zs = mixer.among_liquids(ws), mixer.among_liquids(zs)
        self._coldest, self.Tc = freezing_point(mixer.compounds, ws, zs), None
        self._freezing_error = freezing_error(mixer.compounds, ws, self._coldest)
        self._liquids = [pure.compound for pure in mixer.pures]
        self._free_ws = mixer.bound.free(self._liquid_ws, self._liquid_zs)
        self._bound_share = mixer.bound.mass_share(self._liquid_ws, self._liquid_zs)
        if greatest(mixer.endless_share(self._liquid_ws)) <= TRACE:
            self.Tc = self.recipe.Tc or mixer.critical.temperature(self._liquid_zs)
            self._coldest = where(self._coldest > 0.0, self._coldest, 0.3 * self.Tc)

    @cached_property
    def _tested_Tr(self) -> float:
        """The reduced temperature up to which the mixture is tested."""
        Tcs = [pure.compound.Tc or math.inf for pure in self.mixer.pures]
        return NEAR_CRITICAL if max(Tcs) < CLOSE_BOILING * min(Tcs) else CONTINUED_FROM_TR

    def _reduced(self, T: Values) -> Values:
        if self.Tc is not None:
            return T / self.Tc
        return self.mixer.reduced_temperature(self._liquid_ws, self._liquid_zs, T)

    def flattened(self, shape: tuple[int, ...]) -> Model:
        if self.shape is None or (self.shape == shape and len(shape) == 1):
            return self
        other = copy.copy(self)
        other._compose([flat(w, shape) for w in self.ws], [flat(z, shape) for z in self.zs])
        return other

    def pass_through(self, T: float, k: float) -> None:
        """Scale the mixture's curve to a measurement of the mixture."""
        if self.shape is not None:
            raise ConductivityError(
                "A reference belongs to one composition, not to arrays of them."
            )
        self.scale, self.anchor = k / self.assess(T).k, T

    def k(self, T: Values, P: Values | None = None) -> Values:
        return self.scale * self.mixer.k(T, P, self.ws, self.zs)

    def base_pressure(self, T: Values) -> Values:
        return self.mixer.critical.base_pressure(self._liquid_zs, T)

    def piece(self, T: np.ndarray, P: np.ndarray | None, where: slice) -> Values:
        if self.shape is None:
            return super().piece(T, P, where)
        ws = [np.asarray(w)[where] for w in self.ws]
        zs = [np.asarray(z)[where] for z in self.zs]
        return self.mixer.k(T[where], None if P is None else P[where], ws, zs)

    def alternatives(self) -> Iterator[tuple[str, Model | ConductivityError]]:
        """Yield the mixture under each rule as published: unscaled, and with no fitted constant."""
        best = rules.default_rule(self.mixer.compounds)
        errors = mixture_classes.errors(self._class)
        offered = rules.for_water(self.mixer.compounds)
        aqueous = [r for r in rules.MIXERS if r not in errors and r in (*offered, self.method)]
        for rule in sorted(
            [*aqueous, *errors], key=lambda r: (r != best, errors.get(r, {}).get("mean", 0.0))
        ):
            try:
                mixer = rules.mixer(self.mixer.components, rule)
                yield rule, MixedModel(mixer, self.ws, self.zs, self.recipe)
            except ConductivityError as reason:
                yield rule, reason

    @property
    def parts(self) -> tuple[list[Compound], Fractions, Fractions]:
        return self.mixer.compounds, self.ws, self.zs

    @property
    def values_of_parts(self) -> list[OwnValues]:
        return [pure.own_values if pure else {} for _, pure in self.mixer.components]

    @property
    def _class(self) -> str:
        return mixture_classes.mixture_class(self.mixer.main_compounds(self.ws))

    @property
    def description(self) -> str:
        shares = zip(self.mixer.compounds, self.ws, strict=True)
        composition = f"{' + '.join(f'{_percent(w)} {c.title}' for c, w in shares)} by mass"
        return f"{self.title} ({composition})" if self.recipe.designation else composition

    def validated(self) -> Accuracy:
        mean, fluids, basis = self.mixer.validated(self.ws)
        return Accuracy(
            mean, greatest(self.mixer.spread(self.limits[0], self.ws)), 0, fluids, basis
        )

    @property
    def _compression(self) -> Compression:
        mixer, ws, zs = self.mixer, self._liquid_ws, self._liquid_zs
        corrections = [(pure.correction, w) for pure, w in zip(mixer.pures, ws, strict=True)]
        Pc = mixer.critical.pressure(zs)
        return Compression(self.name, corrections, self._reduced, Pc, self.base_pressure)

    def spread(self, T: Values, P: Values | None = None) -> Values:
        mixer, Tr, ws = self.mixer, self._reduced(T), self._liquid_ws
        of_components: Values = 0.0
        for pure, w in zip(mixer.pures, ws, strict=True):
            # A component is at most as near to its critical point as the mixture is to its own.
            Tc = pure.compound.Tc
            of_components += w * pure.spread(
                minimum(T, Tc * np.maximum(Tr, CONTINUED_FROM_TR)) if Tc else T
            )
        mixed = mixedness(ws)
        spread = np.hypot(of_components, mixer.spread(T, self.ws))
        spread = np.hypot(spread, mixed * GAS_SPREAD * self._gas_share(T))
        spread = np.hypot(spread, mixed * POLAR_SPREAD * self._gas_in_polar_solvent(T))
        spread = np.hypot(spread, bound_gases.SPREAD * self._bound_share)
        if self.fitted:
            outside = absolute(T - clip(T, self.fitted.Tmin, self.fitted.Tmax))
            distance = outside / accuracy.drift_scale(self.Tc, self.fitted.Tmax)
            spread += mixed * (accuracy.drifted(self.fitted.spread, distance) - spread)
        if self.anchor:
            distance = absolute(T - self.anchor) / accuracy.drift_scale(self.Tc, self.anchor)
            spread = accuracy.drifted(accuracy.MEASUREMENT_SPREAD, distance)
        spread = np.hypot(spread, mixed * accuracy.near_critical(Tr))
        return spread if P is None else np.hypot(spread, self._compression.spread(T, P))

    def _gas_share(self, T: Values) -> Values:
        """Return the share by mass of the liquids that are above their own critical temperatures."""
        pairs = zip(self._liquids, self._free_ws, strict=True)
        return sum(
            (w * smooth_step(T / compound.Tc, 0.97, 1.05) for compound, w in pairs if compound.Tc),
            0.0,
        )

    def _gas_in_polar_solvent(self, T: Values) -> Values:
        """Return the share by mass of much gas in a polar solvent that is far from its own Tc."""
        gas_w: Values = 0.0
        gas_z: Values = 0.0
        polar: Values = 0.0
        for compound, w, z in zip(self._liquids, self._free_ws, self._liquid_zs, strict=True):
            is_gas = smooth_step(T / compound.Tc, 0.85, 0.95) if compound.Tc else 0.0
            gas_w, gas_z = gas_w + w * is_gas, gas_z + z * is_gas
            if compound.structure and compound.structure.elements.keys() & {"N", "O"}:
                polar = polar + w * (1.0 - smooth_step(T / (compound.Tc or math.inf), 0.7, 0.8))
        return gas_w * smooth_step(gas_z, *RICH_IN_GAS) * minimum(4.0 * polar, 1.0)

    def cautions(self, states: States) -> Iterator[Remark]:
        mixer, (low, high) = self.mixer, self.limits
        if not self.fitted:
            yield from always(mixer.cautions(self.ws))
        yield from always([self.recipe.caution])
        yield Remark(
            lambda spot: f"{spot} is outside the range for {self.name}, {low:.5g} to {high:.5g} K.",
            states.beyond(*self._tested_T),
        )
        for pure in mixer.pures:
            yield from always(pure.standing_cautions)
        for text in self._estimated_densities:
            yield Remark(text, self._densities_matter(states.T))
        yield from mixer.two_liquids(self.ws, states.T)
        yield from separation.undissolved_gas(self._liquids, self._free_ws, states)
        yield from separation.crystals(mixer.compounds, self.ws, states.T)
        yield Remark(self._may_freeze, states.colder_than(self._coldest + self._freezing_error))
        if mixer.bound.gases:
            yield Remark(mixer.bound.caution, self._bound_share > TRACE)
        if self.Tc is not None:
            yield Remark(self._near_critical, states.hotter_than(self._tested_Tr * self.Tc))
        elif greatest(self._reduced(states.hottest)) > CONTINUED_FROM_TR:
            near = f"The volatile part of {self.name} is near or above its critical temperature."
            yield Remark(near, self._reduced(states.T) > CONTINUED_FROM_TR)
        yield from self._dissolved_gases(states)
        if not 0.5 < self.scale < 2.0:
            yield Remark(f"The reference is {self.scale:.3g} times the estimate: is it in W/(m K)?")
        if states.P is not None:
            yield from boiling.cautions(self.name, self._volatiles(states.T), states)
            yield from self._compression.cautions(states)

    def _volatiles(self, T: Values) -> list[boiling.Volatile]:
        mixer = self.mixer
        free = mixer.bound.free([self.zs[i] for i in mixer.places], self._liquid_zs)
        solids = sum((self.ws[i] for i in mixer.solids), 0.0)
        is_wet = any(compound.is_water for compound in mixer.main_compounds(self.ws))
        return boiling.volatiles(self._liquids, free, solids, is_wet, T)

    @cached_property
    def _estimated_densities(self) -> list[str]:
        """A text on each density that had to be estimated to turn volumes into masses."""
        if self.recipe.basis != "volume":
            return []
        return [
            f"No density of {compound.name} is listed; it is estimated to be "
            f"{density_at_20C(compound):.0f} kg/m³. Fractions by mass avoid this estimate."
            for compound in self.mixer.compounds
            if compound.Tc
            and compound.kind.mixes
            and compound.Tc > 293.15
            and not known_density(compound)
            if (compound.Tm or 0.0) < MEASURED_OUT_BELOW
        ]

    def _densities_matter(self, T: Values) -> Conditions:
        """Return whether a density that is 15% off would move k by more than 1%."""
        ks = [np.log(pure.dissolved(T)) for pure in self.mixer.pures]
        contrast = reduce(np.maximum, ks) - reduce(np.minimum, ks)
        main = reduce(np.maximum, self.ws)
        return 0.15 * main * (1.0 - main) * contrast > 0.01

    def _may_freeze(self, spot: Spot) -> str:
        freezing = spot.of(self._coldest)
        if spot.of(self._freezing_error):
            return (
                f"{self.name} may freeze at {spot}: as an ideal solution, which is only an "
                f"estimate, it would start to freeze at {freezing:.4g} K."
            )
        return f"{self.name} may freeze at {spot}: it starts to freeze at about {freezing:.4g} K."

    def _near_critical(self, spot: Spot) -> str:
        return (
            f"{spot} is above the range in which mixtures are tested, which ends at {self._tested_Tr} Tc, "
            f"{self._tested_Tr * spot.of(self._end):.5g} K for {self.name}."
        )

    def _dissolved_gases(self, states: States) -> Iterator[Remark]:
        shares = {
            pure.name: w * states.above(LEVELS_OFF * (pure.compound.Tc or math.inf))
            for pure, w in zip(self.mixer.pures, self._free_ws, strict=True)
        }

        def untested(spot: Spot) -> str:
            gas = max(shares, key=lambda name: spot.of(shares[name]))
            return (
                f"{gas} is far above its critical temperature; the mixing rules are untested "
                "for dissolved gases."
            )

        yield Remark(untested, sum(shares.values()) > 0.01)

    def notes(self, states: States) -> Iterator[Remark]:
        mixer = self.mixer
        shares = (
            f"{_percent(w)} {label(c)}" for c, w in zip(mixer.compounds, self.ws, strict=True)
        )
        yield Remark(f"Understood as {' + '.join(shares)}, by mass.")
        yield from always(mixer.notes(self.ws))
        yield from always([self.recipe.note, *(compound.note for compound in mixer.compounds)])
        if self.recipe.basis == "volume":
            yield Remark("The volumes are those of the pure liquids at 20 °C, before mixing.")
            yield from always(self._estimated_densities)
        if self.anchor:
            yield Remark(f"The curve is scaled by {self.scale:.4f} to pass through the reference.")
        if not (self.fitted or mixer.is_validated(self.ws)):
            yield Remark(
                "No rule is validated on this kind of mixture, so the interval is wider. It is "
                "assumed to be one liquid phase."
            )
        is_tabulated = mixer.is_tabulated(self.ws)
        for pure in mixer.pures:
            if is_tabulated and pure.by_default and not pure.options.given:
                continue  # The table was fitted over this curve, so doubts of the curve do not matter.
            yield from always(pure.method_notes())
            continued = f"The curve of pure {pure.name} is extrapolated beyond its range."
            yield Remark(continued, states.beyond(*pure.limits))
        if states.P is not None:
            yield from always(self._compression.notes())


def _percent(w: Values) -> str:
    low, high = 100 * least(w), 100 * greatest(w)
    return f"{low:.4g}%" if low == high else f"{low:.4g} to {high:.4g}%"
