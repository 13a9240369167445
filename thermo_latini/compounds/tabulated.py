"""A compound's constants as the tables of chemicals and of this package list them."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from thermo_latini import data

REFERENCE_SOURCES = frozenset({"HEOS", "CoolProp"})
"""Sources whose values come from a reference equation of state, and are never doubted."""
_PREDICTIONS = ("JOBACK", "WILSON_JASPERSON")


class Listed(NamedTuple):
    """A value and the table that it comes from."""

    value: float
    source: str


@cache
def _tables(name: str) -> list[tuple[str, dict[Any, float], bool]]:
    """Return each source's values, and whether its CAS numbers are integers, the preferred first.

    chemicals' own functions do not say which source they used, and are far slower.
    """
    from chemicals import critical, phase_change

    module = phase_change if name in ("Tb", "Tm", "Hfus") else critical
    tables = []
    for source, frame in getattr(module, f"{name}_sources").items():
        if source not in _PREDICTIONS:
            numbers, values = np.asarray(frame.index), np.asarray(frame[name], dtype=float)
            known = ~np.isnan(values)
            table = dict(zip(numbers[known].tolist(), values[known].tolist(), strict=True))
            tables.append((source, table, numbers.dtype.kind == "i"))
    for source, rank, table_name in (
        ("CoolProp", 1, "coolprop_fluids"),
        ("Latini and Passerini", len(tables) + 1, "latini_2021_silanes"),
    ):
        rows = reversed(data.table(table_name))
        tables.insert(
            rank, (source, {r["cas"]: float(r[name]) for r in rows if r.get(name)}, False)
        )
    return tables


@cache
def _numbers(name: str) -> set[Any]:
    """Return the CAS numbers that any source has, which most compounds are not among."""
    return set().union(*(table for _, table, _ in _tables(name)))


def listed(name: str, cas: str) -> list[Listed]:
    """Return the listed values of Tb, Tc, Pc, omega, Tm or Hfus, the preferred one first.

    Predictions by Joback's and Wilson and Jasperson's methods are left out.

    >>> listed("Tc", "108-88-3")[0]
    Listed(value=591.75, source='HEOS')
    """
    if not cas:
        return []
    keys = cas, int(cas.replace("-", ""))
    tables = () if _numbers(name).isdisjoint(keys) else _tables(name)
    return [Listed(t[key], source) for source, t, by_int in tables if (key := keys[by_int]) in t]
