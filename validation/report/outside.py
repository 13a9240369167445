"""GOLDEN_STRUCTURE on ChemSep's compounds, which nothing here is trained on or chosen by."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import chemicals
import numpy as np
from defusedxml import ElementTree

from thermo_latini.kinds.registry import build
from thermo_latini.molecules import inchi_key
from thermo_latini.names.identity import by_cas
from validation.references import POINTS, organics
from validation.report.compounds import OURS, STOCK, stock_estimate
from validation.scoring import Ratios, aards, curve_of, log_errors, table
from validation.training.witnesses import TR_RANGE


class Outside(NamedTuple):
    """Our values and thermo's over ChemSep's, and the share of points in our interval, in %."""

    ours: Ratios
    thermos: Ratios
    coverage: float


def _curves() -> dict[str, dict[str, float]]:
    """Return the coefficients and range of each curve in ChemSep's equation 16, by CAS number."""
    path = next((Path(chemicals.__file__).parent / "Misc").glob("ChemSep*.xml"))
    found = {}
    for compound in ElementTree.parse(path).getroot():
        cas, curve = compound.find("CAS"), compound.find("LiquidThermalConductivity")
        if cas is not None and curve is not None:
            found[cas.get("value")] = {child.tag: float(child.get("value")) for child in curve}
    return {cas: curve for cas, curve in found.items() if curve["eqno"] == 16}


@cache
def scores() -> Outside:
    """Return the scores on the organic compounds whose skeleton is not among the training compounds'."""
    seen, ours, thermos, inside = {r.skeleton for r in organics()}, {}, {}, []
    for cas, c in _curves().items():
        compound = build(identity) if (identity := by_cas(cas)) else None
        if not compound or compound.family == "other" or inchi_key(compound.smiles)[:14] in seen:
            continue
        Tc, curve = compound.need("Tc"), curve_of(OURS, compound)
        low, high = max(c["Tmin"], TR_RANGE[0] * Tc), min(c["Tmax"], TR_RANGE[1] * Tc)
        if curve and low <= high:
            T = np.linspace(low, high, POINTS)
            k = c["A"] + np.exp(c["B"] / T + c["C"] + c["D"] * T + c["E"] * T * T)
            ours[cas], thermos[cas] = curve(T) / k, stock_estimate(compound, T) / k
            inside += (log_errors(ours[cas]) <= curve.spread).tolist()
    return Outside(ours, thermos, 100 * float(np.mean(inside)))


def section() -> str:
    """Return this part of the report."""
    found = scores()
    rows = [
        [name, basis, aards(ratios).mean(), float(np.median(aards(ratios))), coverage]
        for name, basis, ratios, coverage in (
            (OURS, "fitted to other compounds", found.ours, found.coverage),
            (STOCK, "predictive, with our constants", found.thermos, None),
        )
    ]
    return f"""## An outside check: ChemSep

This check uses the {len(found.ours)} organic compounds of the ChemSep file in chemicals (Kooijman and Taylor) that the model never saw, over
Tr 0.3-0.85. Nothing here is trained on that file or chosen by it. Its curves are correlations too, and many
may be estimates.

{table(["method", "basis", "mean error, %", "median", "points in the interval, %"], rows)}
"""
