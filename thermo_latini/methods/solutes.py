"""What a solute does to water's conductivity: one small class for each kind of solute."""

from abc import ABC, abstractmethod

from thermo_latini import data
from thermo_latini.compounds.compound import WATER, Compound, resolve
from thermo_latini.compounds.saturation import molar_volume
from thermo_latini.equations import Values, mixing
from thermo_latini.equations.elementwise import log


class Solute(ABC):
    """One compound in water, at the strength `c`: its share by mass of the two."""

    def __init__(self, compound: Compound) -> None:
        self.compound = compound

    @classmethod
    @abstractmethod
    def covers(cls, compound: Compound) -> bool:
        """Return whether the compound is of this kind."""

    @abstractmethod
    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        """Return ln of the solution's k over the geometric mean of water's and the solute's."""

    @abstractmethod
    def spread(self, c: Values, T: Values) -> Values:
        """Return the half-width in ln k that the solute adds to the 90% interval."""


class Polyol(Solute):
    """Li's rule, which is the best of the predictive ones for water with glycols."""

    def __init__(self, compound: Compound) -> None:
        super().__init__(compound)
        self._pair = resolve(WATER), compound

    @classmethod
    def covers(cls, compound: Compound) -> bool:
        return compound.family == "polyols"

    def excess(self, c: Values, T: Values, k_water: Values, k_own: Values) -> Values:
        ws, ks = (1.0 - c, c), (k_water, k_own)
        moles = [w / compound.need("MW") for w, compound in zip(ws, self._pair, strict=True)]
        volumes = [molar_volume(compound, T) for compound in self._pair]
        return log(mixing.Li(moles, volumes, ks) / mixing.geometric(ws, ks))

    def spread(self, c: Values, T: Values) -> Values:
        return data.document("accuracy")["mixing"]["water with polyols"]["LI"]["spread"]


KINDS: tuple[type[Solute], ...] = (Polyol,)
"""The kinds of solute, in the order in which they are tried."""


def solute_of(compound: Compound) -> Solute | None:
    """Return the model of a compound in water, if there is one."""
    return next((kind(compound) for kind in KINDS if kind.covers(compound)), None)
