"""What the viscosity's classes keep in their `latini` entry, which has one format version."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from thermo_latini.adapter import naming, state
from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.errors import ConductivityError, unknown_format
from thermo_latini.kinds.registry import build

VERSION = 3
"""Version 2 gave a pure liquid its `curves` and `smiles`, and added the gases. Version 3 gave each pure
object its `compound`, its `name` and its `keywords`, in place of `smiles`."""


class Known(NamedTuple):
    """Which liquid a pure object stands for, what to call it, and the keywords that said so."""

    compound: Compound
    name: str
    keywords: dict[str, Any]

    def with_values(self, given: Mapping[str, Any]) -> "Known":
        """Return it with those of a user's values, among some keywords, that its viscosity rests on."""
        if not given.keys() & {"mu", "nu"}:
            return self
        points = {
            name: list(map(list, given[name])) for name in ("mu", "nu", "rho") if name in given
        }
        return self._replace(keywords=self.keywords | points)

    @property
    def entry(self) -> dict[str, Any]:
        """The part of `latini` that holds it."""
        stored = {"compound": state.store_compound(self.compound), "name": self.name}
        return {"version": VERSION, "keywords": self.keywords} | stored


def known_from(obj: Any, **given: Any) -> Known:
    """Return the liquid of an object that stands alone, from its CAS number, constants and keywords."""
    keywords = {name: value for name, value in given.items() if value is not None}
    try:
        compound = naming.compound_of(obj, keywords)
    except ConductivityError:
        if keywords.keys() & {"fluid", "SG"}:
            raise
        compound = build(Identity(obj.CASRN or "the liquid"))  # thermo takes any constants.
    return Known(compound, compound.name, keywords)


def version_of(entry: dict[str, Any]) -> int:
    """Return the version of a stored entry, or raise if it is from a later release."""
    if entry["version"] not in range(1, VERSION + 1):
        raise unknown_format("The stored viscosity object", entry["version"], VERSION)
    return int(entry["version"])


def fresh_copy(obj: Any, stock: Any, cas: str) -> Any:
    """Return the object that thermo builds by itself from the same constants, for a CAS number."""
    return stock(cas, **{name: getattr(obj, name) for name in stock.custom_args})


def with_listed_curves(obj: Any, stock: Any, compound: Compound) -> Any:
    """Return one of thermo's own objects, built anew if it lacks the CAS number of its compound.

    Only with that does thermo load the compound's curves. An object that the user changed stays.
    """
    if obj.CASRN or not compound.cas or type(obj) is not stock:
        return obj
    untouched = fresh_copy(obj, stock, obj.CASRN)
    if any(getattr(obj, n) != getattr(untouched, n) for n in ("all_methods", "method", "method_P")):
        return obj
    return fresh_copy(obj, stock, compound.cas)
