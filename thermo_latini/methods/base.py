"""What every pure method has in common."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

from thermo_latini.compounds.answers import GENERAL, LISTED
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options

TESTED_TR = (0.3, 0.85)
"""The reduced temperatures over which the validation scores the estimates."""
UNTESTED_SPREAD = 0.3
"""The half-width in ln k of a method of which nothing is known: that of the poorer estimators."""


class Accuracy(NamedTuple):
    """How good a method is, on `size` liquids of the kind that `fluids` describes.

    Attributes
    ----------
    mean : float or None
        The mean absolute error, if it has been measured, [%]
    spread : float
        The half-width in ln k of the 90% interval
    basis : str
        Whether the method was predictive there, or fitted, or what else the figures rest on
    """

    mean: float | None
    spread: float
    size: int
    fluids: str
    basis: str


class Method(ABC):
    """One way to get k(T) of a pure liquid.

    Attributes
    ----------
    trust : int or None
        Set on a listed curve: its place among those, before the evidence is weighed; 1 is first
    specialist : str
        Set on a method that suits only the kinds of liquid that name it: what it is for
    own_options : tuple of str
        Options that only this method reads; giving one selects it
    hot_status, range_status : int or None
        The KDB status numbers of a temperature at or above Tc, and of one outside the range.
        With the second, leaving the range is an error and not a warning.
    """

    name: str
    source: str
    trust: int | None = None
    specialist = ""
    own_options: tuple[str, ...] = ()
    hot_status: int | None = None
    range_status: int | None = None

    @property
    def is_listed(self) -> bool:
        """Whether a table lists the curve for this very compound. It may yet be someone's estimate."""
        return self.trust is not None

    @abstractmethod
    def build(self, compound: Compound, options: Options) -> Curve:
        """Return the compound's curve, or raise `NotApplicable` with the reason."""

    def accuracy(self, compound: Compound) -> Accuracy:
        """Return the method's own account of its accuracy, for one that accuracy.json does not score."""
        return Accuracy(None, UNTESTED_SPREAD, 0, "none", "not validated")

    def by_default(self, compound: Compound, options: Options) -> bool:
        """Return whether the method may be chosen for a user who names none."""
        return self.is_listed or compound.family != "other"

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Its own name, and those of the groups of methods that it is in."""
        if self.specialist:
            return (self.name,)
        return self.name, LISTED if self.is_listed else GENERAL

    def suits(self, compound: Compound, options: Options) -> bool:
        """Return whether the method is for this kind of liquid, or the user's options select it."""
        return not set(self.names).isdisjoint(compound.methods) or self.selected_by(options)

    def _unsuited(self, compound: Compound) -> str:
        if self.specialist:
            return f"it is for {self.specialist}"
        if self.is_listed:
            return "it lists single compounds only"
        if compound.structure:
            return f"{compound.structure.obstacle}, not an organic liquid"
        return "it is for organic liquids whose critical temperature is known"

    def curve(self, compound: Compound, options: Options) -> Curve:
        """Return the compound's curve, scaled to the user's reference if there is one."""
        if not self.suits(compound, options):
            raise NotApplicable(self._unsuited(compound))
        if options.reference and compound.Tc and options.reference[0] >= compound.Tc:
            raise ConductivityError(
                f"The reference, at {options.reference[0]:g} K, is not below the critical "
                f"temperature of {compound.name}, {compound.Tc:.5g} K."
            )
        curve = self.build(compound, options)
        return (
            curve.through(*options.reference) if options.reference and not curve.anchor else curve
        )

    def selected_by(self, options: Options) -> bool:
        """Return whether the user gave an option that only this method reads."""
        return bool(self.own_options) and not options.given.keys().isdisjoint(self.own_options)


def reduced_range(Tc: float, Trs: tuple[float, float] = TESTED_TR) -> tuple[float, float]:
    """Return the temperatures at two reduced temperatures."""
    return Trs[0] * Tc, Trs[1] * Tc
