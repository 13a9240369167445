"""A liquid as the methods see it: its constants, and the kind that answers all other questions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from thermo_latini.compounds import constants
from thermo_latini.compounds.answers import Claim, Equation, Listing, PropertyCurve
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.errors import ConductivityError, NotApplicable, finite, positive
from thermo_latini.molecules import inchi_key
from thermo_latini.quantities import in_unit

WATER = "7732-18-5"
AMMONIA = "7664-41-7"
SEA_SALT = "sea salt"
UNNAMED = "the unnamed liquid"

_LONG_NAMES = {
    "Tc": "critical temperature",
    "Tb": "normal boiling point",
    "MW": "molar mass",
    "Pc": "critical pressure",
    "omega": "acentric factor",
    "Tm": "melting point",
}
_UNITS = {"Tc": " K", "Tb": " K", "Tm": " K", "Pc": " Pa", "MW": " g/mol", "omega": ""}


class Identity(NamedTuple):
    """A compound's name, with its CAS number and SMILES where it has them.

    Attributes
    ----------
    loose : bool
        Whether it was found through a synonym alone
    note : str
        What its name assumed
    doubt, other_meanings : str and tuple of str
        The warning of a name with several meanings, and the CAS numbers of those not taken
    """

    name: str
    cas: str = ""
    smiles: str = ""
    loose: bool = False
    note: str = ""
    doubt: str = ""
    other_meanings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Compound:
    """A compound's identity, kind, structure and constants, with the origin of each constant.

    The fields from `loose` on are those of its `Identity`.
    """

    name: str
    cas: str
    smiles: str
    kind: Kind
    structure: Structure | None
    family: str
    origins: dict[str, str]
    MW: float | None = None
    Tb: float | None = None
    Tc: float | None = None
    Pc: float | None = None
    omega: float | None = None
    Tm: float | None = None
    SG: float | None = None
    loose: bool = False
    note: str = ""
    doubt: str = ""
    other_meanings: tuple[str, ...] = ()

    def __hash__(self) -> int:
        return hash((self.name, self.cas, self.smiles, self.Tb))

    def need(self, name: str, status: int | None = None) -> float:
        """Return a constant, or raise `NotApplicable` if the compound lacks it."""
        value = getattr(self, name)
        if value is None:
            raise NotApplicable(f"its {_LONG_NAMES[name]} is not known; give {name}=", status)
        return float(value)

    @cached_property
    def methods(self) -> tuple[str, ...]:
        """The methods, and groups of them, that its kind says suit it; the best first."""
        return self.kind.methods(self)

    @property
    def mixing_MW(self) -> float:
        """The molar mass or, lacking one, that of an oil; it only weighs a mixture's vapour pressures."""
        return self.MW or 300.0

    def is_estimated(self, name: str) -> bool:
        """Return whether a constant is itself an estimate."""
        return self.origins.get(name) == constants.ESTIMATED

    def estimate_notes(self, names: tuple[str, ...]) -> list[str]:
        """Return a note on those of the named constants that are estimates."""
        values = [
            f"{name} = {getattr(self, name):.4g}{_UNITS[name]}"
            for name in names
            if self.is_estimated(name)
        ]
        return [f"Estimated inputs for {self.name}: {', '.join(values)}."] if values else []

    @property
    def chemistry(self) -> str:
        """What its structure is: "organic", "inorganic" and so on, or "unknown"."""
        return self.structure.kind if self.structure else "unknown"

    @property
    def is_water(self) -> bool:
        """Whether it is water."""
        return self.cas == WATER

    @property
    def key(self) -> str:
        """What is equal for two spellings of one compound."""
        return self.cas or (inchi_key(self.smiles) if self.structure else self.name)

    @property
    def title(self) -> str:
        """The name, with the formula if the compound was found through a synonym alone."""
        return (
            f"{self.name} [{self.structure.formula}]"
            if self.loose and self.structure
            else self.name
        )

    @property
    def identity(self) -> Identity:
        """What the compound was built from."""
        return Identity(*(getattr(self, field) for field in Identity._fields))


class Kind(ABC):
    """What a kind of liquid must answer, so that no other code need ask which kind a liquid is.

    kinds/registry.py lists an object of each kind.

    Attributes
    ----------
    is_molecular : bool
        Whether it is made of molecules. Only then do the pressure corrections suit it, does it
        freeze out of a mixture as an ideal solution would, and is a k above 2 W/(m K) suspect.
    is_formulated : bool
        Whether it is a product, an oil or a cut, whose make-up no formula gives
    is_compressible : bool
        Whether the pressures of a plant change its viscosity, as they do an oil's and not a melt's
    mixes : bool
        Whether the mixing rules may take it, with a conductivity of its own
    shapes_fits : bool
        Whether it is fitted in the golden-ratio form even though it has no critical temperature
    """

    is_molecular = True
    is_formulated = False
    is_compressible = True
    mixes = True
    shapes_fits = False

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    # Which names are mine?

    def claim(self, text: str) -> Claim | None:
        """Return what a name means, if it is one of this kind's."""
        return None

    def claim_at_last(self, text: str) -> Claim | None:
        """Look up a name that is no compound's, such as the bare code of a product."""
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

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        """Return what it knows of `VISCOSITY`, `DENSITY` or `HEAT_CAPACITY`; that wins over thermo's."""
        return None

    # What do I mix with?

    def compositions(self) -> Mapping[str, tuple[dict[str, float], str]]:
        """Return the fractions and their basis, by name, of those of this kind that are mixtures."""
        return {}

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        """Return its solubility in water and water's in it, by mass; None if they mix, or it is unknown."""
        return None

    def base_liquid(self, compound: Compound) -> str:
        """Return the name of the compound that a concentrate mostly is, if it is one."""
        return ""

    # Which methods suit me?

    def second_table_of(self, compound: Compound) -> str:
        """Return the name of the liquid that this one is an older or a second table of, if any."""
        return ""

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


def checked_constant(name: str, value: Any) -> float:
    """Return one of the user's constants in the package's unit, or raise."""
    value = in_unit(name, value, _UNITS[name].strip())
    return finite(name, value) if name == "omega" else positive(name, value)
