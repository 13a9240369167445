"""Every mixing rule by name, and the choice among them."""

from collections.abc import Sequence
from typing import Any

from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, choose
from thermo_latini.liquids.aqueous import Aqueous, Magomedov
from thermo_latini.liquids.foods import Foods
from thermo_latini.liquids.mixer import Component, Mixer
from thermo_latini.methods.mixing import RULES

MIXERS: dict[str, type[Mixer]] = {
    "AQUEOUS": Aqueous,
    "MAGOMEDOV": Magomedov,
    "CHOI_OKOS": Foods,
    **dict.fromkeys(RULES, Mixer),
}


def checked_rule(name: Any) -> str | None:
    """Return the mixing rule that `name` spells, if it is not None."""
    return None if name is None else choose("mixing rule", name, MIXERS)


def default_rule(compounds: Sequence[Compound]) -> str:
    """Return the rule for a user who names none.

    `AQUEOUS` is `GEOMETRIC` wherever it has no solute, so no value depends on what else is listed.
    """
    if Foods.suits(compounds):
        return "CHOI_OKOS"
    return "AQUEOUS" if Aqueous.suits(compounds) else "GEOMETRIC"


def for_water(compounds: Sequence[Compound]) -> list[str]:
    """Return those of the rules for solutions in water that have something to add."""
    if Foods.suits(compounds):
        return ["CHOI_OKOS"]
    if not Aqueous.suits(compounds):
        return []
    # Asking Magomedov loads thermo's tables of electrolytes, which a glycol has no need of.
    salts = any(compound.family == "other" and not compound.is_water for compound in compounds)
    return ["AQUEOUS", "MAGOMEDOV"] if salts and Magomedov.suits(compounds) else ["AQUEOUS"]


def check_constant(rule: str) -> None:
    """Raise unless the rule has an adjustable constant."""
    if rule not in RULES or RULES[rule].constant is None:
        raise ConductivityError(f"{rule} has no adjustable constant; FILIPPOV and JAMIESON have.")


def mixer(components: Sequence[Component], rule: str, constant: float | None = None) -> Mixer:
    """Return the components under a rule, or raise if it cannot take them."""
    if constant is not None:
        check_constant(rule)
    return MIXERS[rule](components, rule, constant)
