"""Brines and other solutions in water, beside stock thermo."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import thermo
from CoolProp.CoolProp import PropsSI

from thermo_latini import data
from thermo_latini.compounds.compound import WATER
from thermo_latini.equations.solutions import seawater_IAPWS
from thermo_latini.kinds import products
from thermo_latini.names.resolving import resolve
from validation import equations, incompressibles
from validation.scoring import model, score, table
from validation.training import fit_ions

Grid = tuple[np.ndarray, np.ndarray, np.ndarray]
"""Strengths by mass, temperatures, and the reference's k."""


def _ours(solute: str, grid: Grid) -> np.ndarray:
    c, T, k = grid
    return np.asarray(model({solute: c, "water": 1 - c}, basis="mass").k(T) / k)


def _thermos(solute: str, grid: Grid) -> np.ndarray | None:
    """Return thermo's values over the reference's, at the points where it has any."""
    if not (cas := resolve(solute).cas):
        return None
    stock = thermo.Mixture([cas, WATER], ws=[0.1, 0.9]).ThermalConductivityLiquidMixture
    found = [stock(T, 101325.0, ws=[c, 1 - c]) for c, T, _ in zip(*grid, strict=True)]
    ratios = np.array(found, dtype=float) / grid[2]
    return ratios[np.isfinite(ratios)] if np.isfinite(ratios).any() else None


def _sampled(
    k: Callable[[np.ndarray, float], Any], strongest: float, low: float, high: float
) -> Grid:
    T, cs = np.linspace(low, high, 9), np.linspace(0.1, 1.0, 10) * strongest
    return np.repeat(cs, T.size), np.tile(T, cs.size), np.concatenate([k(T, c) for c in cs])


def _table(code: str) -> Grid:
    # Other strengths and temperatures than those of the fit.
    c, T, k = incompressibles.solution_table(code, 18, 7)
    return c, T, k


def _volume_average(T: np.ndarray, w: float) -> np.ndarray:
    share = w / 1593.0 / (w / 1593.0 + (1 - w) / 998.2)
    sugar = PropsSI("L", "T", T, "P", 1e6, "INCOMP::FoodCarbohydrate")
    return np.asarray(share * sugar + (1 - share) * model("water").k(T))


def cases() -> list[tuple[str, str, str, Grid]]:
    """Return each solute with its reference, whether we fitted to that, and its points."""
    water, found = model("water").k, []
    for product in products.everything():
        if product.kind == "solution":
            found.append((product.means, f"`{product.code}`", "fitted", _table(product.code)))
    for code in ("VNA", "VCA", "VMG", "VKC", "MITSW"):
        solute = next(product.means for product in products.everything() if product.code == code)
        found.append((solute, f"`{code}`", "held out", _table(code)))
    sea = _sampled(lambda T, c: water(T) + seawater_IAPWS(T, 1e5, c), 0.17, 274, 373)
    lye = _sampled(lambda T, c: water(T) + equations.naoh_alexandrov(T, c), 0.2, 274, 406)
    found += [
        ("sea salt", "IAPWS", "that equation", sea),
        ("sodium hydroxide", "Alexandrov", "fitted", lye),
        ("sucrose", "cane-juice equation", "fitted", _sampled(equations.cane_juice, 0.7, 274, 373)),
        (
            "sucrose",
            "Choi and Okos, by volume",
            "held out",
            _sampled(_volume_average, 0.7, 274, 353),
        ),
        (
            "ethanolamine",
            "Cheng",
            "one constant fitted",
            _sampled(equations.mea_cheng, 0.9, 293, 353),
        ),
    ]
    for sign in (1.0, -1.0):

        def hot(T: np.ndarray, c: float, sign: float = sign) -> Any:
            return water(T) * equations.nacl_ozbek_phillips(T, c, sign)

        name = f"Ozbek and Phillips to 473 K, last sign {'+' if sign > 0 else '-'}"
        found.append(("sodium chloride", name, "held out", _sampled(hot, 0.23, 293, 473)))
    return found


def errors() -> dict[tuple[str, str], np.ndarray]:
    """Return our values over each reference's, by solute and by whether we fitted to it."""
    return {
        (f"{solute}, {name}", basis): _ours(solute, grid) for solute, name, basis, grid in cases()
    }


def _row(solute: str, name: str, basis: str, grid: Grid) -> Sequence[Any]:
    ours, thermos = score(_ours(solute, grid)), _thermos(solute, grid)
    inside = model({solute: grid[0], "water": 1 - grid[0]}, basis="mass").spread(grid[1])
    covered = 100 * np.mean(np.abs(np.log(_ours(solute, grid))) <= inside)
    stock = "no value" if thermos is None else score(thermos).aard
    return [
        solute,
        name,
        f"{100 * grid[0].max():.0f}",
        basis,
        ours.aard,
        ours.maximum,
        f"{covered:.0f}",
        stock,
    ]


def _stock_on_salts() -> str:
    errors = []
    for salt in fit_ions.salts():
        T, c = np.array([fit_ions.T]), np.array([fit_ions.W])
        found = _thermos(salt.compound.cas, (c, T, np.asarray(salt.ratio * model("water").k(T))))
        if (
            found is not None
            and salt.compound.cas not in thermo.electrochem.Magomedovk_thermal_cond.index
        ):
            errors.append(score(found).aard)
    return f"{np.mean(errors):.0f}% off for the {len(errors)} others that it gives a value for"


def section() -> str:
    """Return this part of the report."""
    header = ["solute", "reference", "to % by mass", "our model is", "AARD", "worst"]
    by_salt, by_ion = (
        {name: 100 * abs(ratio - 1) for name, ratio in left_out.items()}
        for left_out in (fit_ions.salt_left_out(), fit_ions.ion_left_out())
    )
    rows = [
        [
            title,
            np.mean(list(off.values())),
            np.median(list(off.values())),
            max(off.values()),
            max(off, key=off.__getitem__),
        ]
        for title, off in (("each salt", by_salt), ("every salt of its rarer ion", by_ion))
    ]
    return f"""## Brines and solutions

These are the errors in %, from the freezing point up and from 1% by mass. The codes are CoolProp's `INCOMP` tables.
Where our curve is fitted, the error shows only how well it follows its source. The rows that are held
out show how far sources differ. The equations were taken from other programs, and not checked against their papers.

{table([*header, "in the interval", "stock thermo"], (_row(*case) for case in cases()))}

Below 1% a table is almost pure water, and its value for water is up to 1% from ours (4% for `LiBr` at 500 K,
and 3% for `MITSW` at 273 K). `MMG` is used only to 21%: past that its fit turns negative. Phosphoric acid is
fitted to [measurements](measurements.md#against-published-values). No measurements are included of other amines or other sugars,
for sulfuric, hydrochloric or nitric acid, for KOH, or for a salt beside a glycol or an alcohol.

## Salts from their ions

{len(data.document("solutes")["ion constants"])} constants, one for each ion, are fitted to {len(by_salt)} salts at 20% by mass and 25 °C: those above, and those of
Magomedov's table in thermo. The errors are in %.

{table(["left out", "mean", "median", "worst", "which is"], rows)}

Magomedov's constants may themselves have been built from ions, which would flatter these figures. So our
intervals are wider than the figures suggest. Stock thermo has the salts of that table, and is {_stock_on_salts()}.
"""
