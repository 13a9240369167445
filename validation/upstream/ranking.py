"""The evidence for thermo-heat-capacity-ranking.patch. Run as `python -m validation.upstream.ranking`.

It scores two of thermo's estimates against the CRC Handbook's heat capacities at 25 °C, on every
liquid for which thermo 0.6.1 selects `DADGOSTAR_SHAW` and offers both. Both are predictive.
"""

import numpy as np
from chemicals import heat_capacity
from thermo import Chemical

METHODS = ("DADGOSTAR_SHAW", "ROWLINSON_POLING")
T = 298.15


def errors() -> list[list[float]]:
    """Return the relative error of each method for each liquid."""
    found = []
    for cas, measured in heat_capacity.CRC_standard_data["Cpl"].dropna().items():
        try:
            stock = Chemical(cas).HeatCapacityLiquid
        except ValueError:  # It is not in chemicals' list of names.
            continue
        if stock.method == METHODS[0] and METHODS[1] in stock.all_methods and stock.Tc > T:
            found.append([stock.calculate(T, method) / measured - 1.0 for method in METHODS])
    return found


if __name__ == "__main__":
    percents = 100.0 * np.abs(errors())
    for method, column in zip(METHODS, percents.T, strict=True):
        print(f"{method}: mean {column.mean():.1f}%, median {np.median(column):.1f}%")
    closer = np.sum(percents[:, 1] < percents[:, 0])
    print(f"{METHODS[1]} is the closer for {closer} of {len(percents)} liquids.")
