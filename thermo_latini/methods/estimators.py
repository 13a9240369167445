"""The general estimators of chemicals, under thermo's names for them."""

import inspect
from collections.abc import Callable

import numpy as np
from chemicals import phase_change
from chemicals import thermal_conductivity as functions

from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.values import Values
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


def _sato_riedel(T: Values, MW: float, Tb: float, Tc: float) -> Values:
    # The only one of these functions that branches on T, and so cannot take an array.
    return np.vectorize(functions.Sato_Riedel, otypes=[float])(T, MW, Tb, Tc)[()]


class Estimator(Method):
    """One of chemicals' functions, whose arguments are named as a compound's constants are."""

    def __init__(self, name: str, source: str, function: Callable[..., Values]) -> None:
        self.name, self.source, self.function = name, source, function
        self.inputs = tuple(inspect.signature(function).parameters)[1:]

    def by_default(self, compound: Compound, options: Options) -> bool:
        # The user's family asks for a method that reads it, unless the structure has one too.
        return super().by_default(compound, options) or (
            compound.kind.is_estimated_unasked(compound) and options.family is None
        )

    def build(self, compound: Compound, options: Options) -> Curve:
        parameters = {name: self._constant(compound, name) for name in self.inputs}
        notes = ("The melting point is Joback's estimate.",) if "Tm" in parameters else ()
        caution = (
            f"{self.name} was made for organic liquids, and may be far off for {compound.name}."
        )
        return Curve(
            self.name,
            self.function,
            parameters,
            *reduced_range(compound.need("Tc")),
            inputs=self.inputs,
            notes=() if compound.Tm else notes,
            cautions=(caution,) if compound.structure and compound.structure.obstacle else (),
        )

    def _constant(self, compound: Compound, name: str) -> float:
        if name == "Hfus":
            if value := compound.cas and phase_change.Hfus(compound.cas):
                return float(value)
            raise NotApplicable("its enthalpy of fusion is not known")
        if name == "Tm" and not compound.Tm and compound.cas:
            return float(phase_change.Tm(compound.cas) or compound.need(name))
        return compound.need(name)


ESTIMATORS = [
    Estimator("GHARAGHEIZI_L", "Gharagheizi et al. (2013)", functions.Gharagheizi_liquid),
    Estimator("SHEFFY_JOHNSON", "Scheffy and Johnson (1961)", functions.Sheffy_Johnson),
    Estimator("SATO_RIEDEL", "Sato and Riedel, in Poling et al. (2001)", _sato_riedel),
    Estimator("LAKSHMI_PRASAD", "Lakshmi and Prasad (1992)", functions.Lakshmi_Prasad),
    Estimator("BAHADORI_L", "Bahadori and Mokhatab (2008)", functions.Bahadori_liquid),
    Estimator("NICOLA", "Di Nicola et al. (2014), as modified", functions.Nicola),
    Estimator("NICOLA_ORIGINAL", "Di Nicola et al. (2014)", functions.Nicola_original),
]
