"""A pure compound with everything that the methods ask of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from thermo_latini.compounds import constants
from thermo_latini.compounds.kind import Kind
from thermo_latini.compounds.structure import Structure
from thermo_latini.errors import NotApplicable, finite, positive
from thermo_latini.molecules import inchi_key
from thermo_latini.quantities import in_unit

WATER = "7732-18-5"
AMMONIA = "7664-41-7"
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


def checked_constant(name: str, value: Any) -> float:
    """Return one of the user's constants in the package's unit, or raise."""
    value = in_unit(name, value, _UNITS[name].strip())
    return finite(name, value) if name == "omega" else positive(name, value)
