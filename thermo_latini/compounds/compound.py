"""A pure compound with everything that the methods ask of it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from thermo_latini.compounds import constants, petroleum
from thermo_latini.compounds.database import Identity
from thermo_latini.compounds.families import family_of
from thermo_latini.compounds.identity import identify, is_tag
from thermo_latini.compounds.ions import is_ionic_liquid
from thermo_latini.compounds.names import r_numbers
from thermo_latini.compounds.structure import Structure, analyse, inchi_key
from thermo_latini.errors import NotApplicable, UnknownName, finite, positive
from thermo_latini.quantities import in_unit

WATER = "7732-18-5"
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


@dataclass(frozen=True)
class Compound:
    """A compound's identity, structure and constants, with the origin of each constant.

    The fields from `loose` on are those of its `Identity`.
    """

    name: str
    cas: str
    smiles: str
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
    def kind(self) -> str:
        """The structure's kind, or "unknown"."""
        return self.structure.kind if self.structure else "unknown"

    @property
    def is_salt_or_metal(self) -> bool:
        """Whether it is no molecular liquid, so that no general estimate may take it."""
        return self.kind in ("salt", "metal")

    @property
    def is_pseudo(self) -> bool:
        """Whether it is known by the user's constants alone, as a simulator's cuts of an oil are."""
        return self.structure is None and (
            constants.GIVEN in self.origins.values() or bool(self.SG)
        )

    @property
    def is_ionic_liquid(self) -> bool:
        """Whether it is a salt with an organic cation."""
        return self.kind == "salt" and is_ionic_liquid(self.smiles)

    @property
    def mixes_as_liquid(self) -> bool:
        """Whether the mixing rules may take it with a conductivity of its own."""
        return not self.is_salt_or_metal or self.is_ionic_liquid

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
    def label(self) -> str:
        """The title with the CAS number, and a halocarbon's R-number, as notes show it."""
        if not self.cas:
            return self.title
        number = r_numbers().get(self.cas) if self.family == "refrigerants" else None
        return f"{self.title} ({f'{number}, ' if number else ''}CAS {self.cas})"

    @property
    def identity(self) -> Identity:
        """What the compound was built from."""
        return Identity(*(getattr(self, field) for field in Identity._fields))


def _checked(name: str, value: Any) -> float:
    value = in_unit(name, value, _UNITS[name].strip())
    return finite(name, value) if name == "omega" else positive(name, value)


def build(identity: Identity, overrides: Mapping[str, Any] | None = None) -> Compound:
    """Return the compound of an identity; `overrides` that are not None win over any table."""
    given = {
        name: _checked(name, value)
        for name, value in (overrides or {}).items()
        if value is not None and name not in petroleum.GRAVITIES
    }
    if SG := petroleum.gravity(overrides or {}):
        given["SG"] = SG
    structure = analyse(identity.smiles) if identity.smiles else None
    found = constants.settle(identity, structure, given)
    return Compound(
        identity.name,
        identity.cas,
        identity.smiles,
        structure,
        family_of(structure) if structure else "other",
        {name: item.source for name, item in found.items()},
        **{name: item.value for name, item in found.items()},
        loose=identity.loose,
        note=identity.note,
        doubt=identity.doubt,
        other_meanings=identity.other_meanings,
    )


def compound_as_data(compound: Compound) -> dict[str, Any]:
    """Return a compound as plain data, for a stored object. No field may be renamed."""
    return {name: value for name, value in vars(compound).items() if name != "structure"}


def compound_from_data(stored: Mapping[str, Any]) -> Compound:
    """Return the compound that `compound_as_data` made `stored` from."""
    return Compound(structure=analyse(stored["smiles"]) if stored["smiles"] else None, **stored)


def resolve(fluid: Any, overrides: Mapping[str, Any] | None = None) -> Compound:
    """Return the compound that `fluid` names; None stands for one known by its constants alone.

    >>> toluene = resolve("toluene", {"Tc": 592.0})
    >>> toluene.family, toluene.Tc, toluene.origins["Tc"]
    ('aromatics', 592.0, 'given')
    """
    return build(Identity(UNNAMED) if fluid is None else identify(fluid), overrides)


def resolve_or_name(fluid: Any, overrides: Mapping[str, Any]) -> Compound:
    """Return the compound that `fluid` names, or else the user's own liquid of that name."""
    if not (isinstance(fluid, str) and is_tag(fluid)):
        with suppress(UnknownName):
            return resolve(fluid, overrides)
    note = f"{fluid!r} is in no database, so it is known by your data alone."
    return build(Identity(fluid.strip(), note=note), overrides)
