"""The classes of mixture that the validation tells apart, and each rule's error on them."""

from collections.abc import Sequence

from thermo_latini import data
from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.compounds.miscibility import associates

WATER_POLYOL = "water with polyols"
WATER_ALCOHOL = "water with alcohols"
WATER_OTHER = "water with other organics"
WATER_INORGANIC = "water with ammonia or other inorganics"
BLEND = "refrigerant blends"
UNTESTED = "other mixtures"


def mixture_class(compounds: Sequence[Compound]) -> str:
    """Return the class that a mixture falls in."""
    families = {c.family for c in compounds if c.cas != WATER}
    if all(c.cas != WATER for c in compounds):
        return BLEND if "refrigerants" in families else UNTESTED
    if any(map(associates, compounds)):
        return WATER_INORGANIC
    if families == {"polyols"}:
        return WATER_POLYOL
    return WATER_ALCOHOL if families <= {"alcohols", "polyols"} else WATER_OTHER


def is_validated(kind: str) -> bool:
    """Return whether the validation has data for a class."""
    return kind in data.document("accuracy")["mixing"]


def errors(kind: str) -> dict[str, dict[str, float]]:
    """Return each rule's mean error and spread on a class, or else on all data."""
    table = data.document("accuracy")["mixing"]
    return table.get(kind, table["all"])


def spread(rule: str, kind: str) -> float:
    """Return the half-width in ln k that a rule adds for a class."""
    width = errors(kind)[rule]["spread"]
    # Jamieson et al. state 7% for binaries of every type. Water's contrast doubles it.
    return width if is_validated(kind) else max(width, 0.14 if kind == WATER_OTHER else 0.07)
