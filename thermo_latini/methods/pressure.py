"""Pressure corrections: each gives the ratio of k under pressure to k at 1 atm or saturation."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cache

import numpy as np
from chemicals.thermal_conductivity import DIPPR9G, Missenard

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, bubble_pressure
from thermo_latini.equations import Values, pressure
from thermo_latini.equations.pure import Latini
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.mixing import Part


class Correction(ABC):
    """One way to correct for pressure, tested over `Tr_range` and up to `Pr_max`."""

    name: str
    Tr_range = (0.3, 0.9)
    Pr_max = 50.0

    def check(self, compound: Compound) -> None:
        """Raise `NotApplicable` unless the correction covers the compound."""
        if compound.is_salt_or_metal:
            raise NotApplicable("no pressure correction covers salts or metals")
        compound.need("Tc")
        compound.need("Pc")

    def covers(self, compound: Compound) -> bool:
        """Return whether `check` passes."""
        try:
            self.check(compound)
        except NotApplicable:
            return False
        return True

    @abstractmethod
    def ratio(self, compound: Compound, T: Values, P: Values, P0: Values, k0: Values) -> Values:
        """Return k / k0 at `P`, where k0 holds at `P0`."""


class _Relative(Correction):
    """A correction that is exactly 1 at and below P0, and holds its value above Tr = 0.95."""

    def ratio(self, compound: Compound, T: Values, P: Values, P0: Values, k0: Values) -> Values:
        Pc = compound.need("Pc")
        Tr = np.minimum(T / compound.need("Tc"), 0.95)
        return self.reduced(compound, Tr, np.maximum(P, P0) / Pc, P0 / Pc, k0)

    @abstractmethod
    def reduced(
        self, compound: Compound, Tr: Values, Pr: Values, Pr0: Values, k0: Values
    ) -> Values:
        """Return the ratio from reduced variables."""


@cache
def _tait_constants() -> dict[str, list[float]]:
    rows = data.table("reduced_tait")
    return {
        row["cas"]: [float(row[name]) for name in ("b0", "b1", "b2", "c0", "c1")] for row in rows
    }


def tait_omega(compound: Compound) -> float:
    """Return the acentric factor, held within the range of the fluids behind `ReducedTait`."""
    return min(max(compound.omega or 0.0, 0.0), 0.65)


class ReducedTait(_Relative):
    """Ours. The fluids that CoolProp models have their own constants, and others general ones."""

    name = "REDUCED_TAIT"
    Pr_max = 32.0

    def reduced(
        self, compound: Compound, Tr: Values, Pr: Values, Pr0: Values, k0: Values
    ) -> Values:
        constants = _tait_constants().get(compound.cas) or _tait_constants()["any"]
        return pressure.reduced_Tait(Tr, Pr - Pr0, tait_omega(compound), *constants)


class Lenoir(_Relative):
    name = "LENOIR"
    Tr_range = (0.4, 0.8)

    def reduced(
        self, compound: Compound, Tr: Values, Pr: Values, Pr0: Values, k0: Values
    ) -> Values:
        return pressure.Lenoir(Tr, Pr) / pressure.Lenoir(Tr, Pr0)


class LatiniBaroncini(_Relative):
    name = "LATINI_BARONCINI"
    Tr_range = (0.3, 0.8)

    def check(self, compound: Compound) -> None:
        super().check(compound)
        if compound.family not in data.keyed("latini_baroncini_1983", "family"):
            raise NotApplicable("it has constants for saturated hydrocarbons and aromatics only")

    def reduced(
        self, compound: Compound, Tr: Values, Pr: Values, Pr0: Values, k0: Values
    ) -> Values:
        row = data.keyed("latini_baroncini_1983", "family")[compound.family]
        A1 = float(row["coefficient"]) / compound.need("MW") ** float(row["exponent"])
        A0 = k0 / Latini(Tr, 1.0, 1.0)
        return pressure.Latini_Baroncini(Pr - Pr0, A0, A1) / A0


class Dippr9G(Correction):
    """thermo's method, unchanged: it takes 2% off at 1 atm."""

    name = "DIPPR_9G"

    def ratio(self, compound: Compound, T: Values, P: Values, P0: Values, k0: Values) -> Values:
        return DIPPR9G(T, P, compound.need("Tc"), compound.need("Pc"), 1.0)


class MissenardTable(Correction):
    """thermo's method, unchanged."""

    name = "MISSENARD"
    Tr_range = (0.5, 0.8)
    Pr_max = 200.0

    def ratio(self, compound: Compound, T: Values, P: Values, P0: Values, k0: Values) -> Values:
        return np.vectorize(Missenard, otypes=[float])(T, P, compound.Tc, compound.Pc, 1.0)


class NeglectPressure(Correction):
    name = "NEGLECT_P"
    Tr_range = (0.0, np.inf)
    Pr_max = 2.0

    def check(self, compound: Compound) -> None:
        """Every compound can do without a correction."""

    def ratio(self, compound: Compound, T: Values, P: Values, P0: Values, k0: Values) -> Values:
        return 1.0


ADDED: dict[str, Correction] = {c.name: c for c in (ReducedTait(), Lenoir(), LatiniBaroncini())}
"""The corrections that this package adds to thermo; the first is the default."""

CORRECTIONS = ADDED | {c.name: c for c in (Dippr9G(), MissenardTable(), NeglectPressure())}


def base_pressure(compounds: Sequence[Compound], zs: Sequence[float], T: Values) -> Values:
    """Return the pressure at which the pure curves hold: 1 atm, or the bubble pressure above it."""
    return np.maximum(bubble_pressure(compounds, zs, T), ATMOSPHERE)


def in_mixture(
    correction: Correction, part: Part, Tc: float, T: Values, P: Values, P0: Values
) -> Values:
    """Return a component's factor in the ratio of a mixture whose critical temperature is `Tc`.

    The component is taken at the mixture's reduced temperature, which is what decides how
    compressible the liquid is. Its ratio enters by mass, as in `GEOMETRIC`.
    """
    own_T = T * (part.compound.need("Tc") / Tc)
    return correction.ratio(part.compound, own_T, P, P0, part.k(own_T)) ** part.w


def applicable(compound: Compound) -> list[str]:
    """Return the names of the corrections that cover a compound."""
    return [name for name, correction in CORRECTIONS.items() if correction.covers(compound)]


def default(compounds: Sequence[Compound]) -> Correction:
    """Return the first correction that covers all the compounds."""
    return next(c for c in CORRECTIONS.values() if all(map(c.covers, compounds)))
