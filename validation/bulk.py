"""The references of density and heat capacity: a folder of measurements, and thermo's listed values.

docs/sources.md says which files the folder holds.
"""

import json
import math
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import thermo
from chemicals import heat_capacity, miscdata, volume
from chemicals.dippr import EQ100, EQ114
from CoolProp.CoolProp import PropsSI

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY
from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.properties import pure
from thermo_latini.properties.liquid import Ingredients, LiquidProperties
from thermo_latini.properties.listed import thermos_curves
from validation import fluids
from validation.incompressibles import OUTPUTS
from validation.viscosities import compound, known_compound

NAMES = (DENSITY, HEAT_CAPACITY)
COLUMNS = {"density_kg_m3": DENSITY, "cp_J_kgK": HEAT_CAPACITY}
COOLPROP, MEASURED, PERRY = "CoolProp's equation of state", "measurements", "Perry's Table 2-153"
ROOM_T = 298.15
_OTHER_CURVES = {
    DENSITY: ("MMSNM0FIT", "VDI_TABULAR", "CRC_INORG_L"),
    HEAT_CAPACITY: ("VDI_TABULAR", "JANAF", "WEBBOOK_SHOMATE"),
}
_ONE_VALUE = {"POLING_CONST": "Poling's table", "CRCSTD": "the CRC Handbook"}


class Witness(NamedTuple):
    """What one source says of a pure liquid: some points, and its curve if it has one."""

    source: str
    T: np.ndarray
    value: np.ndarray
    function: Callable[[float], float] | None = None

    def curve(self, Ts: np.ndarray) -> np.ndarray:
        """Return the values of its function."""
        assert self.function
        return sampled(self.function, Ts)


def sampled(function: Callable[[Any], Any], Ts: Any) -> np.ndarray:
    """Return the values of a function that takes one float; NaN where it has none."""
    return np.array([function(float(T)) or math.nan for T in Ts])


def _of_curve(source: str, function: Any, Tmin: float, Tmax: float, Tc: float) -> Iterator[Witness]:
    T = np.linspace(Tmin + 0.01, min(Tmax - 0.01, pure.LISTED_UP_TO_TR * Tc), 12)
    if T[0] < T[-1] and np.all(sampled(function, T) > 0.0):
        yield Witness(source, T, sampled(function, T), function)


def _perrys(liquid: Compound) -> Iterator[Witness]:
    MW, Tc = liquid.need("MW"), liquid.Tc or math.inf
    for table, equation in (
        (heat_capacity.Cp_data_Perry_Table_153_114, partial(EQ114, Tc=Tc)),
        (heat_capacity.Cp_data_Perry_Table_153_100, EQ100),
    ):
        if liquid.cas in table.index:
            row = table.loc[[liquid.cas]].iloc[0]
            letters = "ABCDE" if equation is EQ100 else "ABCD"
            molar = partial(equation, **{letter: float(row[letter]) for letter in letters})
            yield from _of_curve(PERRY, lambda T, f=molar: f(T) / MW, row.Tmin, row.Tmax, Tc)


def _coolprops(liquid: Compound, name: str) -> Iterator[Witness]:
    for fluid in fluids.everything():
        if fluid.compound.cas == liquid.cas:
            function = partial(_saturated, fluid.name, name)
            Tc = min(PropsSI("Tcrit", fluid.name), liquid.need("Tc"))
            coldest = max(PropsSI("Ttriple", fluid.name), PropsSI("Tmin", fluid.name))
            yield from _of_curve(COOLPROP, function, coldest, Tc, Tc)
            return


def _saturated(fluid: str, name: str, T: float) -> float:
    return float(PropsSI(OUTPUTS[name], "T", T, "Q", 0, fluid))


@cache
def listed_witnesses(cas: str, name: str) -> list[Witness]:
    """Return what CoolProp, thermo and chemicals say of a compound, the most trusted first."""
    liquid = compound(cas)
    curves, Tc = thermos_curves(liquid, name), liquid.Tc or math.inf

    def of_thermo(methods: Any) -> Iterator[Witness]:
        for method in filter(curves.__contains__, methods):
            yield from _of_curve(f"thermo's {method}", *curves[method], Tc)

    found = [*_coolprops(liquid, name), *of_thermo(pure.SOUND[name])]
    if name == HEAT_CAPACITY:
        found += _perrys(liquid)
    found += of_thermo(_OTHER_CURVES[name])
    for method in _ONE_VALUE.keys() & curves.keys() if 0.9 * Tc > ROOM_T else ():
        T = np.array([ROOM_T])
        found.append(Witness(_ONE_VALUE[method], T, sampled(curves[method].function, T)))
    return sorted(found, key=lambda w: (w.function is None, w.function is None and w.source))


def is_known(cas: str) -> bool:
    """Return whether the package knows a compound by this CAS number."""
    found = known_compound(cas)
    return bool(found and found.cas == cas)


def is_molecule(cas: str) -> bool:
    """Return whether a CAS number `is_known`, and names a molecule."""
    return is_known(cas) and bool(compound(cas).structure) and compound(cas).kind.is_molecular


@cache
def listed_compounds(name: str) -> list[str]:
    """Return the CAS numbers of the molecules for which a value may be listed."""
    numbers = {fluid.compound.cas for fluid in fluids.everything()} | {
        *miscdata.VDI_saturation_dict
    }
    path = Path(thermo.__file__).parent / "Misc" / "refprop_correlations.json"
    numbers |= json.loads(path.read_text(encoding="utf-8")).keys()
    if name == DENSITY:
        tables = volume.rho_data_Perry_8E_105_l, volume.rho_data_VDI_PPDS_2, volume.rho_data_SNM0
        numbers = numbers.union(*(table.index for table in (*tables, volume.rho_data_CRC_inorg_l)))
    else:
        numbers = numbers.union(
            *heat_capacity.zabransky_dicts.values(),
            heat_capacity.Cp_data_Perry_Table_153_100.index,
            heat_capacity.Cp_data_Perry_Table_153_114.index,
            heat_capacity.Cp_data_Poling.Cpl.dropna().index,
            heat_capacity.CRC_standard_data.Cpl.dropna().index,
            heat_capacity.Cp_dict_JANAF_liquid,
        )
    return sorted(filter(is_molecule, numbers))


@cache
def _heat_capacities(folder: Path) -> pd.DataFrame:
    """Return the measured pairs as the densities are: cas1, cas2, x1, T_K and the value."""
    rows = pd.read_csv(folder / "heat_capacity.csv").rename(columns={"cp_J_kgK": "value"})
    return rows[rows.cas3.isna()][["cas1", "cas2", "x1", "T_K", "value"]].dropna()


@cache
def pure_points(folder: Path, name: str) -> dict[str, Witness]:
    """Return the measurements of each pure molecule."""
    if name == DENSITY:
        rows = pd.read_csv(folder / "density_pure.csv").rename(columns={"density_kg_m3": "value"})
    else:
        pairs = _heat_capacities(folder)
        ends = (
            pairs[pairs.x1 == 1.0].assign(cas=pairs.cas1),
            pairs[pairs.x1 == 0.0].assign(cas=pairs.cas2),
        )
        rows = pd.concat(ends)
    return {
        cas: Witness(MEASURED, points.T_K.to_numpy(), points.value.to_numpy())
        for cas, points in rows.sort_values("T_K").groupby("cas")
        if is_molecule(cas)
    }


class Series(NamedTuple):
    """One property of a pair, with the first's share `w` by mass. Water is always the second."""

    first: str
    second: str
    w: np.ndarray
    T: np.ndarray
    value: np.ndarray

    def liquid(self) -> LiquidProperties:
        """Return the engine's properties at its compositions."""
        return of_masses([compound(self.first), compound(self.second)], [self.w, 1.0 - self.w])

    @staticmethod
    def joined(parts: list["Series"]) -> "Series":
        """Return the points of several series of one pair, in their order."""
        columns = zip(*(part[2:] for part in parts), strict=True)
        return Series(parts[0].first, parts[0].second, *map(np.concatenate, columns))


def of_masses(compounds: list[Compound], ws: list[Any]) -> LiquidProperties:
    """Return the engine's properties of some compounds, at their shares by mass."""
    moles = [w / part.mixing_MW for w, part in zip(ws, compounds, strict=True)]
    return LiquidProperties(Ingredients(compounds), ws, [n / sum(moles) for n in moles])


@cache
def measured_series(folder: Path, name: str) -> list[Series]:
    """Return the measured pairs whose compounds the package knows."""
    if name == DENSITY:
        files = (pd.read_csv(folder / f"density_{part}.csv") for part in ("aqueous", "organic"))
        rows = pd.concat(files).rename(columns={"density_kg_m3": "value"})
    else:
        rows = _heat_capacities(folder)
    found = []
    for (first, second), points in rows[(rows.x1 > 0) & (rows.x1 < 1)].groupby(["cas1", "cas2"]):
        if all((part := known_compound(cas)) and part.cas and part.MW for cas in (first, second)):
            mass = points.x1.to_numpy() * compound(first).need("MW")
            w = mass / (mass + (1.0 - points.x1.to_numpy()) * compound(second).need("MW"))
            cas = compound(first).cas, compound(second).cas
            found.append(Series(*cas, w, points.T_K.to_numpy(), points.value.to_numpy()))
    return found


def amine_points(folder: Path, name: str) -> pd.DataFrame:
    """Return the points of amines in water, with the columns amine, w (without CO2), loading, T_K, value."""
    rows = pd.read_csv(folder / "amines.csv")
    rows.columns = ["amine", "w", "loading", *rows.columns[3:]]
    return rows[rows.property.map(COLUMNS) == name]


def lean_amines(folder: Path, name: str) -> Iterator[Series]:
    """Yield the measurements of amines in water with no CO2."""
    amines = amine_points(folder, name)
    for amine, points in amines[(amines.loading == 0) & (amines.w < 1)].groupby("amine"):
        cas = {"MEA": "141-43-5", "MDEA": "105-59-9"}[amine]
        yield Series(cas, WATER, *(points[column].to_numpy() for column in ("w", "T_K", "value")))


def of_equations(folder: Path, name: str) -> Iterator[Series]:
    """Yield NaOH and sucrose in water, whose values are from published equations."""
    rows = pd.read_csv(folder / "solutions.csv")
    # Lyle's syrup expands no more than water does, which Laliberté's measurements contradict.
    is_warm_syrup = (rows.solute == "sucrose") & (rows.T_K > 300.0)
    rows = rows[~(is_warm_syrup & (name == DENSITY))]
    for cas, points in rows[rows.property.map(COLUMNS) == name].groupby("cas"):
        columns = ("mass_fraction", "T_K", "value")
        yield Series(cas, WATER, *(points[column].to_numpy() for column in columns))
