"""A compound's constants as the tables of chemicals and of this package list them."""

from functools import cache
from typing import NamedTuple

from thermo_latini import data

REFERENCE_SOURCES = frozenset({"HEOS", "CoolProp"})
"""Sources whose values come from a reference equation of state, and are never doubted."""
_PREDICTIONS = ("JOBACK", "WILSON_JASPERSON")


class Listed(NamedTuple):
    """A value and the table that it comes from."""

    value: float
    source: str


def _number(cas: str) -> int:
    return int(cas.replace("-", ""))


@cache
def _tables(name: str) -> list[tuple[str, dict[int, float]]]:
    """Return each source's values by CAS number, in the order in which chemicals prefers them.

    chemicals' own functions do not say which source they used, and take 100 times as long.
    """
    from chemicals import critical, phase_change

    module = phase_change if name in ("Tb", "Tm", "Hfus") else critical
    tables = []
    for source, frame in getattr(module, f"{name}_sources").items():
        if source not in _PREDICTIONS:
            column = frame[name].dropna()
            numbers = column.index.tolist()
            if column.index.dtype != "int64":
                numbers = [_number(cas) if cas[-1].isdigit() else 0 for cas in numbers]
            tables.append((source, dict(zip(numbers, column.tolist(), strict=True))))
    for source, rank, table in (
        ("CoolProp", 1, "coolprop_fluids"),
        ("Latini and Passerini", len(tables) + 1, "latini_2021_silanes"),
    ):
        rows = reversed(data.table(table))
        tables.insert(
            rank, (source, {_number(r["cas"]): float(r[name]) for r in rows if r.get(name)})
        )
    return tables


def listed(name: str, cas: str) -> list[Listed]:
    """Return the listed values of Tb, Tc, Pc, omega, Tm or Hfus, the preferred one first.

    Predictions by Joback's and Wilson and Jasperson's methods are left out.

    >>> listed("Tc", "108-88-3")[0]
    Listed(value=591.75, source='HEOS')
    """
    if not cas:
        return []
    number = _number(cas)
    return [Listed(table[number], source) for source, table in _tables(name) if number in table]
