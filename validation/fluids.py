"""CoolProp's fluids, and their saturated-liquid reference curves."""

from functools import cache
from typing import NamedTuple

import numpy as np
from CoolProp.CoolProp import PropsSI

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.names.own_tables import r_numbers
from thermo_latini.names.resolving import resolve
from validation.references import stock


class Fluid(NamedTuple):
    """One of CoolProp's fluids; `source` is "CoolProp", "REFPROP_FIT" or empty."""

    name: str
    compound: Compound
    source: str
    Tmin: float
    Tmax: float

    @property
    def designation(self) -> str:
        """Its refrigerant number."""
        name = r_numbers()[self.compound.cas]
        return self.name if self.name.startswith("R") else name.replace("-", "")

    def k(self, T: np.ndarray) -> np.ndarray:
        """Return the reference's values; infinite where CoolProp fails."""
        if self.source == "CoolProp":
            return np.asarray(PropsSI("L", "T", T, "Q", 0, self.name))
        return np.array([stock(self.compound.cas).calculate(t, self.source) for t in T])

    def points(self, Tmin: float, Tmax: float, count: int = 25) -> tuple[np.ndarray, np.ndarray]:
        """Return T and k, evenly over the part of a range that the reference covers."""
        T = np.linspace(max(Tmin, self.Tmin), min(Tmax, self.Tmax), count)
        k = self.k(T)
        return T[np.isfinite(k)], k[np.isfinite(k)]


@cache
def everything() -> list[Fluid]:
    """Return every pure fluid of CoolProp's."""
    fluids = []
    for row in data.table("coolprop_fluids"):
        if "taken as" in row["name"]:
            continue
        compound, fits = resolve(row["fluid"]), stock(row["cas"]).T_limits
        if row["conductivity"] == "yes":
            source, limits = "CoolProp", (float(row["Tmin"]) + 0.01, 0.9995 * float(row["Tc"]))
        else:
            source, limits = (
                "REFPROP_FIT" if "REFPROP_FIT" in fits else "",
                fits.get("REFPROP_FIT", (0, 0)),
            )
        fluids.append(Fluid(row["fluid"], compound, source, *limits))
    return fluids


def modelled() -> list[Fluid]:
    """Return the fluids for which CoolProp has a conductivity model."""
    return [fluid for fluid in everything() if fluid.source == "CoolProp"]


def refrigerants() -> list[Fluid]:
    """Return the fluids that have a refrigerant number, with or without a reference."""
    numbered = (f for f in everything() if f.compound.cas in r_numbers())
    return sorted(
        numbered, key=lambda f: (len(f.designation.rstrip("abcdefyzmAEFMCZ()")), f.designation)
    )
