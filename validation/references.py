"""The reference curves: every compound that has one in thermo, chemicals or this package's tables.

Which of a compound's curves is its reference is settled by the sources alone, with no word from the
model that is scored on it. ChemSep is not used.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import thermo
from chemicals import thermal_conductivity as tables

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.kinds.registry import build
from thermo_latini.methods.borrowed import thermo_fits
from thermo_latini.molecules import inchi_key
from thermo_latini.names.identity import by_cas
from validation.training import witnesses
from validation.training.witnesses import TR_RANGE

POINTS = 12


@dataclass(frozen=True)
class Points:
    """Evenly spaced points of one source's curve, within its range and `TR_RANGE`."""

    source: str
    T: np.ndarray
    k: np.ndarray


@dataclass(frozen=True)
class Reference:
    """A compound with its curves, the reference first, and whether a second source confirms that."""

    compound: Compound
    skeleton: str
    curves: tuple[Points, ...]
    confirmed: bool

    @property
    def best(self) -> Points:
        """The curve that the compound is scored on."""
        return self.curves[0]


@cache
def stock(cas: str) -> thermo.ThermalConductivityLiquid:
    """Return thermo's property object with the data that it has for a CAS number."""
    return thermo.ThermalConductivityLiquid(CASRN=cas)


def _points(witness: witnesses.Witness, Tc: float) -> Points | None:
    curve = witness.curve
    low, high = max(curve.Tmin, TR_RANGE[0] * Tc), min(curve.Tmax, TR_RANGE[1] * Tc)
    T = np.linspace(low, high, POINTS)
    return Points(witness.name, T, np.asarray(curve(T))) if low <= high else None


def listed_numbers() -> list[str]:
    """Return the CAS number of everything that has a curve."""
    numbers = set(thermo_fits())
    numbers.update(tables.k_data_Perrys_8E_2_315.index, tables.k_data_VDI_PPDS_9.index)
    for table in (
        "latini_2021_silanes",
        "latini_2014_aromatics",
        "coolprop_fits",
        "literature_fits",
    ):
        numbers.update(data.keyed(table, "cas"))
    return sorted(numbers)


@cache
def listed_compounds() -> list[Compound]:
    """Return those of them that are known by more than their number."""
    return [build(identity) for cas in listed_numbers() if (identity := by_cas(cas))]


@cache
def everything() -> list[Reference]:
    """Return each compound that has a structure, a Tc, and a curve within `TR_RANGE`."""
    references = []
    for compound in listed_compounds():
        if not (compound.structure and compound.Tc):
            continue
        verdict = witnesses.weigh(compound)
        # A curve that is never the default, as the papers' own outlier, is still scored on.
        ranked = verdict.curves if verdict else witnesses.listed_witnesses(compound)
        found = (_points(witness, compound.Tc) for witness in ranked if witness.name != "COOLPROP")
        if curves := tuple(filter(None, found)):
            skeleton = inchi_key(compound.smiles)[:14]
            references.append(
                Reference(compound, skeleton, curves, bool(verdict and verdict.confirmed_by))
            )
    return references


@cache
def organics() -> list[Reference]:
    """Return the organic and silicon compounds, on which models are trained and scored."""
    return [r for r in everything() if r.compound.family != "other"]
