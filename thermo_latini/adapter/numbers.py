"""Constants as plain floats, which JSON, `repr` and thermo's hash all take."""

from typing import Any

from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.errors import finite
from thermo_latini.quantities import in_unit

_UNITS = {"MW": "g/mol", "Tm": "K", "Tb": "K", "Tc": "K", "Pc": "Pa", "Hfus": "J/mol"}


def plain(name: str, value: Any) -> Any:
    """Return a constant that may be one of numpy's or pint's scalars as Python's own number."""
    if value is None or type(value) in (float, int):
        return value
    return finite(name, in_unit(name, value, _UNITS.get(name, "dimensionless")))


def plain_keywords(keywords: dict[str, Any]) -> dict[str, Any]:
    """Return the keywords that are not None, with their constants and their text as Python's own."""
    given = {name: value for name, value in keywords.items() if value is not None}
    texts = {name: str(value) for name, value in given.items() if isinstance(value, str)}
    return given | texts | {n: plain(n, value) for n, value in given.items() if n in OVERRIDABLE}
