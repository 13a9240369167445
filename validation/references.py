"""The reference curves: every compound that has one in thermo, chemicals or the papers' tables.

They are read through thermo's own class, not through this package. ChemSep is not used.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import thermo
from chemicals import thermal_conductivity as tables

from thermo_latini import data
from thermo_latini.compounds.compound import Compound, build
from thermo_latini.compounds.database import Identity
from thermo_latini.compounds.identity import by_cas
from thermo_latini.compounds.structure import inchi_key
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.methods.borrowed import thermo_fits

SOURCES = ("REFPROP_FIT", "Fit 2023", "DIPPR_PERRY_8E", "VDI_PPDS", "papers")
"""In order of trust."""
TR_RANGE = (0.3, 0.85)
POINTS = 12


@dataclass(frozen=True)
class Points:
    """Evenly spaced points of one source's curve, within its range and `TR_RANGE`."""

    source: str
    T: np.ndarray
    k: np.ndarray


@dataclass(frozen=True)
class Reference:
    """A compound with its curves, the most trusted first."""

    compound: Compound
    skeleton: str
    curves: tuple[Points, ...]

    @property
    def best(self) -> Points:
        """The curve that the compound is scored on."""
        return self.curves[0]


def _grid(compound: Compound, Tmin: float, Tmax: float) -> np.ndarray:
    Tc = compound.need("Tc")
    low, high = max(Tmin, TR_RANGE[0] * Tc), min(Tmax, TR_RANGE[1] * Tc)
    return np.linspace(low, high, POINTS if low <= high else 0)


@cache
def stock(cas: str) -> thermo.ThermalConductivityLiquid:
    """Return thermo's property object with the data that it has for a CAS number."""
    return thermo.ThermalConductivityLiquid(CASRN=cas)


def _curves(compound: Compound) -> list[Points]:
    curves, source_object = [], stock(compound.cas)
    for source in SOURCES[:-1]:
        if source in source_object.all_methods:
            Tmin, Tmax = source_object.T_limits[source]
            # thermo has no real limits for VDI's curves.
            T = _grid(compound, (compound.Tm or Tmin) if source == "VDI_PPDS" else Tmin, Tmax)
            curves.append(
                Points(source, T, np.array([source_object.calculate(t, source) for t in T]))
            )
    if row := data.keyed("latini_2021_silanes", "cas").get(compound.cas):
        Tc = float(row["Tc"])
        T = _grid(compound, float(row["Tr_min"]) * Tc, float(row["Tr_max"]) * Tc)
    elif row := data.keyed("latini_2014_aromatics", "cas").get(compound.cas):
        Tc = compound.need("Tc")
        T = _grid(compound, float(row["Tmin"]), float(row["Tmax"]))
    if row:
        curves.append(Points("papers", T, Latini_golden(T, Tc, float(row["A"]), float(row["a"]))))
    return [curve for curve in curves if curve.T.size]


def listed_numbers() -> list[str]:
    """Return the CAS number of everything that has a curve."""
    numbers = set(thermo_fits())
    numbers.update(tables.k_data_Perrys_8E_2_315.index, tables.k_data_VDI_PPDS_9.index)
    numbers.update(
        data.keyed("latini_2021_silanes", "cas"), data.keyed("latini_2014_aromatics", "cas")
    )
    return sorted(numbers)


@cache
def everything() -> list[Reference]:
    """Return each compound that has a structure, a Tc, and a curve within `TR_RANGE`."""
    references = []
    for cas in listed_numbers():
        compound = build(by_cas(cas) or Identity(cas))
        if compound.structure and compound.Tc and (curves := _curves(compound)):
            references.append(Reference(compound, inchi_key(compound.smiles)[:14], tuple(curves)))
    return references


@cache
def organics() -> list[Reference]:
    """Return the organic and silicon compounds, on which models are trained and scored."""
    return [r for r in everything() if r.compound.family != "other"]
