"""The references of liquid viscosity: a folder of measurements, and tables in other programs.

The folder holds mixtures.csv and strong-glycols.csv, with the columns cas1, cas2, x1, T_K, mu_Pa_s
and source. Water is always the second of a pair, and an x1 of 0 or 1 is a pure liquid.
"""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import thermo
from CoolProp.CoolProp import PropsSI
from thermo.electrochem import Laliberte_data, Laliberte_viscosity

from thermo_latini.adapter import viscosity_pure
from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.errors import ConductivityError
from thermo_latini.names.resolving import resolve
from thermo_latini.properties.pairs import WATER_MW
from validation import incompressibles

MELINDER, LALIBERTE = "Melinder", "Laliberté"
COOLANTS = {
    "107-21-1": "MEG",
    "57-55-6": "MPG",
    "56-81-5": "MGL",
    "67-56-1": "MMA",
    "64-17-5": "MEA",
}
"""The five coolants, with the codes of Melinder's tables in CoolProp."""
LITHIUM_BROMIDE = "7550-35-8"
COLUMNS = ["cas1", "cas2", "x1", "T", "mu", "source"]


@cache
def known_compound(cas: str) -> Compound | None:
    """Return the compound of a CAS number, if it is known."""
    try:
        return resolve(cas)
    except ConductivityError:
        return None


def compound(cas: str) -> Compound:
    """Return the compound of a CAS number that must be known."""
    found = known_compound(cas)
    assert found, cas
    return found


@cache
def thermos_liquid(cas: str) -> Any:
    """Return thermo's own object of a pure liquid's viscosity. It must not be changed."""
    return thermo.Chemical(cas).ViscosityLiquid


@cache
def our_liquid(cas: str) -> Any:
    """Return what `attach` makes of that object."""
    return viscosity_pure.extended_copy(thermos_liquid(cas))


def values(obj: Any, Ts: Any) -> np.ndarray:
    """Return a pure object's viscosities; where it has none, a value that is 100% too low."""
    return np.array([obj.T_dependent_property(float(T)) or 1e-12 for T in Ts])


def _read(path: Path) -> pd.DataFrame:
    return pd.read_csv(path).rename(columns={"T_K": "T", "mu_Pa_s": "mu"})[COLUMNS]


@cache
def pure_points(folder: Path) -> dict[str, pd.DataFrame]:
    """Return the distinct measurements of each pure liquid."""
    points = _read(folder / "mixtures.csv")
    first, second = points[points.x1 == 1], points[points.x1 == 0]
    pures = pd.concat([first.assign(cas=first.cas1), second.assign(cas=second.cas2)])
    return dict(list(pures.drop_duplicates(["cas", "T", "mu"]).groupby("cas")))


@cache
def mixture_points(folder: Path) -> pd.DataFrame:
    """Return the measurements of pairs, and ASHRAE's tables of the strong glycols."""
    points = pd.concat([_read(folder / name) for name in ("mixtures.csv", "strong-glycols.csv")])
    return points[(points.x1 > 0) & (points.x1 < 1)].reset_index(drop=True)


def mole_fraction(cas: str, w: Any) -> Any:
    """Return the mole fraction of a solute in water, from its share by mass."""
    moles = w / compound(cas).need("MW")
    return moles / (moles + (1.0 - w) / WATER_MW)


def strength(cas: str, x: Any) -> Any:
    """Return a solute's mass over that of the water, from its mole fraction."""
    return x * compound(cas).need("MW") / ((1.0 - x) * WATER_MW)


def _in_water(cas: str, source: str, states: list[tuple[float, float, float]]) -> pd.DataFrame:
    rows = [(cas, WATER, mole_fraction(cas, w), T, mu, source) for w, T, mu in states]
    return pd.DataFrame(rows, columns=COLUMNS)


def _of_coolprop(code: str, w: float, T: float) -> tuple[float, float, float]:
    return w, T, PropsSI("V", "T", T, "P", 5e7, f"INCOMP::{code}[{w}]")


@cache
def melinders_points(cas: str) -> pd.DataFrame:
    """Return a grid over a coolant's table: 5 to 60% by mass, from the freezing point up."""
    code = COOLANTS[cas]
    states = [
        _of_coolprop(code, w, T)
        for w in np.linspace(0.05, 0.6, 12).round(2).tolist()
        for T in incompressibles.solution_points(code, w, 20)[0].tolist()
    ]
    return _in_water(cas, MELINDER, states)


@cache
def lithium_bromide_points() -> pd.DataFrame:
    """Return a grid over CoolProp's table: 10 to 70% by mass, up to 450 K."""
    states = [
        _of_coolprop("LiBr", w, T)
        for w in np.linspace(0.1, 0.7, 13).round(2).tolist()
        for T in np.linspace(275.0, 450.0, 15).tolist()
    ]
    return _in_water(LITHIUM_BROMIDE, "CoolProp", states)


def lalibertes_points(cas: str) -> pd.DataFrame:
    """Return a grid over Laliberté's equation of a solute, within the range of his data."""
    row = Laliberte_data.loc[cas]
    states = [
        (w, T, Laliberte_viscosity(T, [w], [cas]))
        for w in (np.linspace(0.05, 0.95, 10) * row["Max w.1"]).tolist()
        for T in np.unique(np.linspace(row["Min T.1"], row["Max T.1"], 5) + 273.15).tolist()
    ]
    return _in_water(cas, LALIBERTE, states)
