"""What Tait's form misses for the fluids that CoolProp models, chiefly near their critical points.

The table holds ln of CoolProp's k over that of the listed curve times Tait's ratio. Its first
column, at the vapour pressure, is the rise of k towards the critical point. A second table holds
the fluid above its critical temperature.
"""

from bisect import bisect_right
from functools import cache
from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.equations.elementwise import clip
from thermo_latini.equations.values import Values

TRS: tuple[float, ...] = (0.3, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85)
TRS += (0.9, 0.92, 0.935, 0.95, 0.96, 0.97, 0.98, 0.99, 1.0)
EXCESS_PRESSURES = (0.0, 0.05, 0.15, 0.3, 0.5, 0.8, 1.3, 2.0, 3.0, 5.0, 8.0, 16.0, 32.0)
"""The pressures above 1 atm or saturation, over the critical pressure."""
FLUID_TRS = (1.01, 1.02, 1.035, 1.05, 1.075, 1.1, 1.14, 1.2, 1.3, 1.45, 1.7, 2.1, 2.8, 4.0)
FLUID_PRS = (
    0.02,
    0.5,
    0.8,
    1.0,
    1.1,
    1.2,
    1.3,
    1.45,
    1.6,
    1.8,
    2.1,
    2.5,
    3.2,
    4.5,
    7.0,
    12.0,
    24.0,
)
"""The reduced temperatures and pressures of the table of the fluid above its Tc."""
TESTED_UP_TO_TR = 0.99
"""The reduced temperature up to which the table is tested."""


def _located(nodes: tuple[float, ...], x: Values) -> tuple[Any, Values]:
    """Return the interval of the nodes in which `x` lies, and how far along it."""
    x = clip(x, nodes[0], nodes[-1])
    if type(x) is float:
        i = min(bisect_right(nodes, x), len(nodes) - 1) - 1
        return i, (x - nodes[i]) / (nodes[i + 1] - nodes[i])
    position = np.interp(x, nodes, np.arange(len(nodes)))
    start = np.minimum(position.astype(int), len(nodes) - 2)
    return start, position - start


class Dense:
    """One fluid's table, which is zero up to the reduced temperature `start`."""

    def __init__(
        self,
        thousandths: str,
        rows: tuple[float, ...] = TRS,
        columns: tuple[float, ...] = EXCESS_PRESSURES,
    ) -> None:
        self._rows, self._columns = rows, columns
        values = [0.001 * int(value) for value in thousandths.split()]
        self._list = [0.0] * (len(rows) * len(columns) - len(values)) + values
        self._array = np.array(self._list)
        unlisted = len(rows) - len(values) // len(columns)
        self.start = rows[unlisted - 1] if unlisted else 0.0

    def __call__(self, Tr: Values, dPr: Values = 0.0) -> Values:
        """Return the table's value, interpolated."""
        return self.beyond_saturation(Tr, dPr, 0.0)

    def beyond_saturation(self, Tr: Values, dPr: Values, share: Values) -> Values:
        """Return the table's value, less a `share` of that in its first column."""
        (row, down), (column, across) = _located(self._rows, Tr), _located(self._columns, dPr)
        width = len(self._columns)
        first = row * width
        near = first + column
        far = near + width
        table: Any = self._list if type(near) is int else self._array
        colder = table[near] + across * (table[near + 1] - table[near])
        hotter = table[far] + across * (table[far + 1] - table[far])
        saturated = table[first] + down * (table[first + width] - table[first])
        return colder + down * (hotter - colder) - share * saturated


@cache
def dense_table(cas: str) -> Dense | None:
    """Return a fluid's table, if it has one."""
    row = data.keyed("dense_liquids", "cas").get(cas)
    return Dense(row["thousandths"]) if row else None


@cache
def fluid_table(cas: str) -> Dense:
    """Return ln of a fluid's k above Tc over its saturated liquid's at 0.9 Tc, by Tr and P / Pc.

    A fluid that has no table of its own gets the median of those that have.
    """
    rows = data.keyed("dense_gases", "cas")
    return Dense((rows.get(cas) or rows["any"])["thousandths"], FLUID_TRS, FLUID_PRS)
