"""What a kind of liquid must answer, so that no other code need ask which kind a liquid is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from thermo_latini.equations.elementwise import clip
from thermo_latini.equations.pure import power_series
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError

if TYPE_CHECKING:
    from thermo_latini.compounds.compound import Compound, Identity
    from thermo_latini.compounds.structure import Structure
    from thermo_latini.compounds.tabulated import Listed

LISTED = "the listed curves of single compounds"
GENERAL = "the general estimates"
OWN_DATA = "the methods for the user's own data"
"""The three groups of methods, which a kind names beside single methods."""


class Claim(NamedTuple):
    """What a kind makes of a name: the liquid's own name, or a molecule that it stands for.

    `note` says what the name assumed.
    """

    name: str = ""
    stands_for: str = ""
    note: str = ""


class Listing(NamedTuple):
    """A name, its kind, what it stands for, and the CAS number of that if it has one.

    `uses` holds the words, such as "coolant" or "oil", that list it; semicolons part them.
    """

    name: str
    kind: str
    means: str
    cas: str = ""
    uses: str = ""


class Equation(NamedTuple):
    """A published equation for k, whose terms `equations.pure.power_series` explains.

    Attributes
    ----------
    spread : float
        The half-width in ln k of its 90% interval
    note : str
        What a user should know of it
    is_reference : bool
        Whether it is a reference correlation, from a critical review of the measurements
    """

    coefficients: tuple[float, ...]
    Tmin: float
    Tmax: float
    spread: float
    source: str
    T0: float = 0.0
    root: float = 0.0
    colder: tuple[float, ...] | None = None
    note: str = ""
    is_reference: bool = False

    @property
    def parameters(self) -> dict[str, Any]:
        """The keywords of `power_series`."""
        colder = list(self.colder) if self.colder else None
        return {
            "coefficients": list(self.coefficients),
            "T0": self.T0,
            "root": self.root,
            "colder": colder,
        }

    def held(self, T: Values) -> Values:
        """Return k at `T`, or at the nearer end of the range."""
        return power_series(clip(T, self.Tmin, self.Tmax), **self.parameters)


class Kind(ABC):
    """One kind of liquid. kinds/registry.py lists an object of each.

    Attributes
    ----------
    is_molecular : bool
        Whether it is made of molecules. Only then do the pressure corrections suit it, does it
        freeze out of a mixture as an ideal solution would, and is a k above 2 W/(m K) suspect.
    is_one_compound : bool
        Whether it is a pure compound, and not a product or a cut that is a mixture of many
    mixes : bool
        Whether the mixing rules may take it, with a conductivity of its own
    shapes_fits : bool
        Whether it is fitted in the golden-ratio form even though it has no critical temperature
    """

    is_molecular = True
    is_one_compound = False
    mixes = True
    shapes_fits = False

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    # Which names are mine?

    def claim(self, text: str) -> Claim | None:
        """Return what a name means, if it is one of this kind's."""
        return None

    def claim_at_last(self, text: str) -> Claim | None:
        """Return what a name means that no compound has, if it is a lesser one of this kind's."""
        return None

    def listings(self) -> Iterable[Listing]:
        """Return the names that the `fluids` command lists."""
        return ()

    @abstractmethod
    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        """Return whether a liquid is of this kind, given that it is of none before it in the registry."""

    # What are my constants, and where does my liquid end?

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        """Return each constant that can be had, with its origin. The user's are `given`, and win."""
        return dict(given)

    def takes_gravity(self, compound: Compound) -> bool:
        """Return whether a boiling point and a gravity beside its name, in a table, describe it."""
        return False

    def usual_gravity(self, compound: Compound) -> tuple[float, float] | None:
        """Return the specific gravity that its name implies, and the share by which that may be off."""
        return None

    def density(self, compound: Compound) -> float | None:
        """Return the density at 20 °C in kg/m^3, where the handbooks of compounds cannot."""
        return None

    def boiling_points(self, compound: Compound) -> list[tuple[float, float]]:
        """Return points of the vapour pressure, in K and Pa, where Tc and Pc cannot give it."""
        return []

    def too_cold(self, compound: Compound) -> tuple[float, str] | None:
        """Return a temperature in K below which the name cannot mean this liquid, and what to do."""
        return None

    def unlike_a_liquid(self, compound: Compound) -> tuple[float, str] | None:
        """Return a temperature in K below which it is liquid but no curve describes it, and why."""
        return None

    # What do I mix with?

    def compositions(self) -> Mapping[str, tuple[dict[str, float], str]]:
        """Return the fractions and their basis, by name, of those of this kind that are mixtures."""
        return {}

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        """Return its solubility in water and water's in it, by mass; None if they mix, or it is unknown."""
        return None

    # Which methods suit me?

    @abstractmethod
    def methods(self, compound: Compound) -> tuple[str, ...]:
        """Return the names of the methods, or of groups of them, that suit it; the best first."""

    def equations(self, compound: Compound) -> list[Equation]:
        """Return its published equations, the best first.

        `PUBLISHED_EQUATION` gives the first, and every interval covers them all.
        """
        return []

    def is_estimated_unasked(self, compound: Compound) -> bool:
        """Return whether a general estimate may be chosen for a user who names no method."""
        return False

    def without_a_method(self, compound: Compound) -> ConductivityError | None:
        """Return the error for a liquid that no method covers, where the usual advice would mislead."""
        return None
