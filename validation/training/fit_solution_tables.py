"""Fit the corrections that make the rules of solutions follow CoolProp's tables of them.

Each is fitted over the rule that serves without it, so this step comes after the fits of those rules.
"""

import itertools
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.polynomial import polyvander2d

from thermo_latini import data
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.compounds.compound import SEA_SALT, WATER, Compound
from thermo_latini.kinds import products
from thermo_latini.names.resolving import resolve
from thermo_latini.properties.liquid import LiquidProperties
from thermo_latini.properties.tables import GIVES_WAY_OVER, SolutionTable
from validation import bulk, incompressibles
from validation.training.fit_solutes import by_mass
from validation.training.output import series_text, write_table

WITHIN = {VISCOSITY: 0.005, DENSITY: 2e-4, HEAT_CAPACITY: 0.002}
"""How near, in its logarithm, a fit must come to each point of a table."""
_CONTRADICTED = {VISCOSITY: 0.8, DENSITY: 0.03, HEAT_CAPACITY: 0.2}
"""A table is warned of if any point is this far from the main table of its solute."""
_MOST_TERMS = 12


class Grid(NamedTuple):
    """One property over a table: the strength as CoolProp takes it and by mass, T, and the value."""

    fraction: np.ndarray
    c: np.ndarray
    T: np.ndarray
    value: np.ndarray


def tables() -> Iterator[tuple[str, Compound]]:
    """Yield the code of each table, with its solute."""
    for product in products.everything():
        if product.is_solution and product.code:
            yield product.code, resolve(product.solute)
    yield "MITSW", resolve(SEA_SALT)


def grid(code: str, name: str, steps: int = 30, count: int = 36) -> Grid | None:
    """Return a table's values from the freezing point up; None if CoolProp lacks the property."""
    fraction, T, _ = incompressibles.solution_table(code, steps, count)
    value = incompressibles.of_solution(code, name, fraction, T)
    density = float(data.keyed("solute_curves", "code")[code]["density"] or 0.0)
    return None if value is None else Grid(fraction, by_mass(fraction, density), T, value)


def in_water(solute: Compound, c: Any) -> LiquidProperties:
    """Return the engine's properties of a solute in water, at its shares by mass."""
    return bulk.of_masses([resolve(WATER), solute], [1.0 - c, c])


def _coldest(points: Grid) -> list[float]:
    """Return a parabola in the strength that lies just below the coldest point of each strength."""
    cs = np.unique(points.c)
    Ts = np.array([points.T[points.c == c].min() for c in cs])
    parabola = Polynomial.fit(cs, Ts, 2).convert()
    return list((parabola - np.max(parabola(cs) - Ts)).coef.round(3))


def _coefficients(x: np.ndarray, y: np.ndarray, target: np.ndarray, within: float) -> np.ndarray:
    """Return the polynomial with the fewest terms that fits, or else the best."""
    fits = []
    for shape in sorted(itertools.product(range(1, _MOST_TERMS + 1), repeat=2), key=np.prod):
        terms = polyvander2d(x, y, [count - 1 for count in shape])
        found = np.linalg.lstsq(terms, target, rcond=None)[0].round(6)
        fits.append((np.abs(terms @ found - target).max(), found.reshape(shape)))
        if fits[-1][0] < within:
            break
    return np.array(min(fits, key=lambda fit: fit[0])[1]) + 0.0


def _disagreement(solute: Compound, name: str, points: Grid) -> tuple[float, str]:
    """Return how far, in the logarithm, a table is from the main one of its solute, and its doubt."""
    main = solute.kind.second_table_of(solute) or solute.kind.base_liquid(solute)
    if not main:
        return 0.0, ""
    ratios = points.value / in_water(resolve(main), points.c).value(name, points.T)
    gaps, doubt = np.abs(np.log(ratios)), ""
    if gaps.max() > _CONTRADICTED[name]:
        worst = int(np.argmax(gaps))
        doubt = f"is CoolProp's table, which may be wrong: at {points.c[worst]:.0%} by mass and "
        doubt += f"{points.T[worst]:.0f} K it has {ratios[worst]:.3g} times the value of {main}"
    return round(float(np.quantile(gaps, 0.9)), 3), doubt


def _row(code: str, solute: Compound, name: str, points: Grid) -> dict[str, Any]:
    liquid = in_water(solute, points.c)
    rule, Tmax = liquid.ingredients.rule(name), round(points.T.max(), 1)
    rule.tables.clear()
    has_hotter_data = 1 not in rule.solutes or (
        not rule.solutes[1].typical_of and rule.solutes[1].Tmax > Tmax + GIVES_WAY_OVER
    )
    # A density whose correction faded would get a wrong slope, which is the expansion coefficient.
    gives_way = has_hotter_data and name != DENSITY
    cited = "Melinder's table" if code[0] == "M" and len(code) == 3 else "the table"
    row: dict[str, Any] = {
        "solute": solute.key,
        "property": name,
        "weakest": f"{points.c.min():.6f}",
        "strongest": f"{points.c.max():.6f}",
        "coldest": series_text(_coldest(points)),
        "Tmax": str(Tmax),
        "gives_way": str(int(gives_way)),
        "source": f"{cited} in CoolProp (INCOMP::{code})",
        "spread": 0.0,
        "doubt": "",
        "coefficients": "0",
    }
    table = SolutionTable(row, 1 in rule.solutes)
    coldest, x = table.coldest(points.c), np.asarray(table.scaled_strength(points.c))
    y = 2.0 * (points.T - coldest) / (Tmax - coldest) - 1.0
    target = np.log(points.value / liquid.value(name, points.T))
    coefficients = _coefficients(x, y, target, WITHIN[name])
    row["spread"], row["doubt"] = _disagreement(solute, name, points)
    return row | {"coefficients": ";".join(map(series_text, coefficients))}


def main() -> None:
    """Write the package's table."""
    write_table(
        "solution_tables",
        """ln of a table's viscosity, density or heat capacity over that of our rule without it, which
        properties/tables.py explains. spread is how far it lies from the main table of its solute.
        The tables are CoolProp's INCOMP solutions (Bell et al., doi:10.1021/ie4033999).
        Written by validation/training/fit_solution_tables.py.""",
        (
            _row(code, solute, name, points)
            for code, solute in tables()
            for name in WITHIN
            if (points := grid(code, name))
        ),
    )


if __name__ == "__main__":
    main()
