"""Pressure corrections: each gives the ratio of k under pressure to k at 1 atm or saturation."""

from abc import ABC, abstractmethod
from functools import cache, cached_property

import numpy as np
from chemicals.thermal_conductivity import DIPPR9G, Missenard

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations import pressure
from thermo_latini.equations.elementwise import exp, greatest, maximum, minimum
from thermo_latini.equations.pure import Latini
from thermo_latini.equations.values import Values
from thermo_latini.errors import NotApplicable
from thermo_latini.methods import dense
from thermo_latini.methods.borrowed import coolprop_ratio, coolprop_row
from thermo_latini.methods.curve import Curve

HELD_ABOVE_TR = 0.95
"""The corrections that this package adds hold their value above this reduced temperature."""
RISE_GAINED_BY = 0.3
"""So many critical pressures above P0, a curve that lacks the rise towards Tc has gained all of it."""
OWN_CONSTANTS = "REDUCED_TAIT, with the fluid's own constants"


class Correction(ABC):
    """One way to correct one compound's curve, tested over `Tr_range` and up to `Pr_max`.

    Attributes
    ----------
    corresponding : bool
        Whether it is taken at a mixture's reduced temperature when the compound is a component
    """

    name: str
    Tr_range = (0.3, 0.9)
    Pr_max = 50.0
    corresponding = True

    def __init__(self, compound: Compound, curve: Curve) -> None:
        self.compound, self.curve = compound, curve
        self.Tc, self.Pc = compound.Tc or np.nan, compound.Pc or np.nan

    @classmethod
    def check(cls, compound: Compound) -> None:
        """Raise `NotApplicable` unless the correction covers the compound."""
        if not compound.kind.is_molecular:
            raise NotApplicable("no pressure correction covers salts or metals")
        compound.need("Tc")
        compound.need("Pc")

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        """Return whether `check` passes."""
        try:
            cls.check(compound)
        except NotApplicable:
            return False
        return True

    @property
    def scored_as(self) -> str:
        """The entry of accuracy.json that holds its error for this compound."""
        return self.name

    def tested_range(self) -> tuple[float, float]:
        """Return the reduced temperatures over which it is tested for this compound."""
        return self.Tr_range

    @abstractmethod
    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        """Return k / k0 at `P`, where k0 holds at `P0`.

        `rise_included` is how much of the sharp rise towards the critical point k0 has, from 0 to 1.
        """


@cache
def tait_constants() -> dict[str, list[float]]:
    """Return the constants of `ReducedTait` by CAS number, and under "any" the general ones."""
    rows = data.table("reduced_tait")
    return {
        row["cas"]: [float(row[name]) for name in ("b0", "b1", "b2", "c0", "c1")] for row in rows
    }


def tait_omega(compound: Compound) -> float:
    """Return the acentric factor, held within the range of the fluids behind `ReducedTait`."""
    return min(max(compound.omega or 0.0, 0.0), 0.65)


class ReducedTait(Correction):
    """Ours. The fluids that CoolProp models have constants and a table; others get general constants."""

    name = "REDUCED_TAIT"
    Pr_max = 32.0

    @cached_property
    def _constants(self) -> tuple[float, ...]:
        b0, *others = tait_constants().get(self.compound.cas) or tait_constants()["any"]
        if row := data.keyed("literature_fits", "cas").get(self.compound.cas):
            b0 *= float(row["stiffness"])
        return tait_omega(self.compound), b0, *others

    @cached_property
    def _dense(self) -> dense.Dense | None:
        return dense.dense_table(self.compound.cas)

    @property
    def scored_as(self) -> str:
        return OWN_CONSTANTS if self._dense else self.name

    def tested_range(self) -> tuple[float, float]:
        return (self.Tr_range[0], dense.TESTED_UP_TO_TR) if self._dense else self.Tr_range

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        Tr, dPr, table = T / self.Tc, maximum(P - P0, 0.0) / self.Pc, self._dense
        ratio = pressure.reduced_Tait(minimum(Tr, HELD_ABOVE_TR), dPr, *self._constants)
        if table is None or greatest(Tr) <= table.start:
            return ratio
        # A curve that lacks the rise gets it as the pressure goes up, and so has no jump at P0.
        lacking = (1.0 - rise_included) * minimum(dPr / RISE_GAINED_BY, 1.0)
        return ratio * exp(table.beyond_saturation(Tr, dPr, 1.0 - lacking))


class Lenoir(Correction):
    name = "LENOIR"
    Tr_range = (0.4, 0.8)

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        Tr = minimum(T / self.Tc, HELD_ABOVE_TR)
        return pressure.Lenoir(Tr, maximum(P, P0) / self.Pc) / pressure.Lenoir(Tr, P0 / self.Pc)


class LatiniBaroncini(Correction):
    name = "LATINI_BARONCINI"
    Tr_range = (0.3, 0.8)

    @classmethod
    def check(cls, compound: Compound) -> None:
        super().check(compound)
        if compound.family not in data.keyed("latini_baroncini_1983", "family"):
            raise NotApplicable("it has constants for saturated hydrocarbons and aromatics only")

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        row = data.keyed("latini_baroncini_1983", "family")[self.compound.family]
        A1 = float(row["coefficient"]) / self.compound.need("MW") ** float(row["exponent"])
        k0 = self.curve(minimum(T, 0.9999 * self.Tc))
        A0 = k0 / Latini(minimum(T / self.Tc, HELD_ABOVE_TR), 1.0, 1.0)
        return pressure.Latini_Baroncini(maximum(P - P0, 0.0) / self.Pc, A0, A1) / A0


class Dippr9G(Correction):
    """thermo's method, unchanged: it takes 2% off at 1 atm."""

    name = "DIPPR_9G"

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        return DIPPR9G(T, P, self.Tc, self.Pc, 1.0)


class MissenardTable(Correction):
    """thermo's method, unchanged."""

    name = "MISSENARD"
    Tr_range = (0.5, 0.8)
    Pr_max = 200.0

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        return np.vectorize(Missenard, otypes=[float])(T, P, self.Tc, self.Pc, 1.0)[()]


class NeglectPressure(Correction):
    name = "NEGLECT_P"
    Tr_range = (0.0, np.inf)
    Pr_max = 2.0
    corresponding = False

    @classmethod
    def check(cls, compound: Compound) -> None:
        """Every compound can do without a correction."""

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        return 1.0


class CoolPropPressure(Correction):
    """CoolProp's ratio, applied to the selected method."""

    name = "COOLPROP"
    Tr_range = (0.0, 1.0)
    corresponding = False

    @classmethod
    def check(cls, compound: Compound) -> None:
        coolprop_row(compound)

    def ratio(self, T: Values, P: Values, P0: Values, rise_included: Values = 0.0) -> Values:
        return coolprop_ratio(self.compound, T, P)


ADDED: dict[str, type[Correction]] = {c.name: c for c in (ReducedTait, Lenoir, LatiniBaroncini)}
"""The corrections that this package adds to thermo; the first is the default."""

CORRECTIONS = ADDED | {
    c.name: c for c in (Dippr9G, MissenardTable, NeglectPressure, CoolPropPressure)
}


def applicable(compound: Compound) -> list[str]:
    """Return the names of the corrections that cover a compound, the default first."""
    return [name for name, correction in CORRECTIONS.items() if correction.covers(compound)]
