"""Heat-transfer fluids and coolants against the `INCOMP` tables that they come from."""

import numpy as np
import thermo

from thermo_latini.kinds import products
from validation import incompressibles
from validation.scoring import Ratios, aards, model, score, table


def pure_ratios() -> Ratios:
    """Return our value over CoolProp's for each entry that has no strength, and a sound k."""
    ratios = {}
    for product in products.everything():
        if (
            not product.is_solution
            and product.kind != "refused"
            and product.code not in ("HFE", "Acetone")
        ):
            T, k = incompressibles.pure_points(product.code, 23)
            ratios[product.code] = model(f"INCOMP::{product.code}").k(T) / k
    return ratios


def solution_ratios() -> Ratios:
    """Return the same for each solution, as CoolProp spells it."""
    ratios = {}
    for product in products.everything():
        if product.is_solution and product.code:
            c, T, k = incompressibles.solution_table(product.code, 8, 7)
            ours = [model(f"INCOMP::{product.code}[{x:.10f}]").k(T[c == x]) for x in np.unique(c)]
            ratios[product.code] = np.concatenate(ours) / k
    return ratios


def second_tables() -> Ratios:
    """Return each heat-transfer fluid over CoolProp's second table of it."""
    ratios = {}
    for product in products.everything():
        if product.kind == "oil" and product.means:
            first, (T, k) = model(product.means), incompressibles.pure_points(product.code)
            inside = (first.limits[0] <= T) & (first.limits[1] >= T)
            ratios[product.code] = first.k(T[inside]) / k[inside]
    return ratios


def _row(title: str, ratios: Ratios) -> list[object]:
    worst = max(ratios, key=lambda code: score(ratios[code]).maximum)
    return [
        title,
        len(ratios),
        f"{aards(ratios).mean():.2f}",
        f"{score(ratios[worst]).maximum:.2f}",
        f"`{worst}`",
    ]


def _known_to_thermo(name: str) -> bool:
    try:
        return thermo.Chemical(name).ThermalConductivityLiquid.method is not None
    except ValueError:
        return False


def section() -> str:
    """Return this part of the report."""
    rows = [
        _row("without a strength; fitted", pure_ratios()),
        _row("solutions, from 1%; fitted", solution_ratios()),
        _row("an oil's second table; held out", second_tables()),
    ]
    names = [
        product.name for product in products.everything() if product.name and not product.means
    ]
    T, k = incompressibles.pure_points("TVP1")
    mixed = model({"diphenyl ether": 0.735, "biphenyl": 0.265}, basis="mass").k(T) / k
    return f"""## Heat-transfer fluids

These are the errors in % against CoolProp's `INCOMP` tables, over their whole range. Water, ethanol and hexane
get their usual curves, which are not fitted to these tables.

{table(["entries", "number", "mean", "worst point", "in"], rows)}

The makers' own errors are unknown, so the interval comes from the oils that have a second table. `DowJ2` is left out
of that, since it parts from Dow's own table when hot, and gets a warning. Therminol VP-1 from its two components, as a prediction, is
{score(mixed).aard:.1f}% from its table. Stock thermo finds {sum(map(_known_to_thermo, names))} of the {len(names)} names.
"""
