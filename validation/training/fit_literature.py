"""Fit curves of our own to published values, where the listed ones are missing or plainly off.

Run as `python -m validation.training.fit_literature FOLDER`. The folder holds tables with the
columns cas or fluid, T_K, k_W_mK, perhaps P_Pa, and source or kind: those of `FILES`. Its
correlations.csv gives FC-72. The values are not ours to publish, so the package ships only the fits.
"""

import csv
import re
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.equations.pressure import reduced_Tait
from thermo_latini.equations.values import Values
from thermo_latini.methods.pressure import tait_constants, tait_omega
from thermo_latini.names.resolving import resolve
from validation.scoring import values
from validation.training import witnesses
from validation.training.output import folder_argument, series_text, write_table

FILES = ("pure.csv", "smoothed.csv", "refrigerants.csv", "propellants.csv")
UNTRACED_T = np.linspace(253.15, 353.15, 6)
"""Where an equation that names no range is taken, [K]"""
OFF = 0.04
"""A compound gets a curve if its most trusted one is off by more than this on average."""
CHECK_VALUE = "published check value"


class Value(NamedTuple):
    """One published value; `P` is 0 for 1 atm or saturation."""

    T: float
    P: float
    k: float
    source: str
    is_traced: bool = True


def _values(folder: Path) -> dict[str, list[Value]]:
    found = defaultdict(list)
    for name in FILES:
        with open(folder / name, encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                T, P, k = (float(row.get(column) or 0.0) for column in ("T_K", "P_Pa", "k_W_mK"))
                source, is_traced = row.get("source") or row["kind"], row.get("kind") != "handbook"
                cas = row.get("cas") or resolve(row["fluid"]).cas
                found[cas].append(Value(T, P, k, source, is_traced))
    with open(folder / "correlations.csv", encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["class"] == "dielectric":
                source = "an equation of the University of Pisa's LOTHAR laboratory"
                found[resolve(row["fluid"]).cas] += [
                    Value(T, 0.0, float(row["a"]) + float(row["b"]) * T, source, False)
                    for T in UNTRACED_T.tolist()
                ]
    return found


def _compression(compound: Compound, used: list[Value], stiffness: float) -> Values:
    """Return the general correction's ratios, with its pressure scale times `stiffness`."""
    T, P = np.array([value[:2] for value in used]).T
    dPr = np.maximum(
        P - np.maximum(RoughVapourPressure(compound)(T), ATMOSPHERE), 0.0
    ) / compound.need("Pc")
    b0, *others = tait_constants()["any"]
    return reduced_Tait(T / compound.need("Tc"), dPr, tait_omega(compound), stiffness * b0, *others)


def _fitted(compound: Compound, used: list[Value], stiffness: float) -> tuple[Any, np.ndarray]:
    """Return the shortest polynomial that is within 1.5% of the values, and its errors."""
    T = np.array([value.T for value in used])
    k = np.array([value.k for value in used]) / _compression(compound, used, stiffness)
    distinct = len(set(T.round(-1)))
    for degree in range(min(distinct - 1, 1), max(min(distinct - 2, 4), min(distinct, 2))):
        series = np.polynomial.Polynomial.fit(T, k, degree, domain=[200, 400], w=1 / k).convert()
        if np.abs(series(T) / k - 1).max() < 0.015:
            break
    return series, series(T) / k - 1


def _is_needed(compound: Compound, used: list[Value]) -> bool:
    listed = [w for w in witnesses.listed_witnesses(compound) if w.name != "LITERATURE_FIT"]
    T, k = np.array([(value.T, value.k) for value in used]).T
    if not listed:
        return True
    return bool(
        np.abs(values(listed[0].curve, T) * _compression(compound, used, 1.0) / k - 1).mean() > OFF
    )


def _source(used: list[Value]) -> str:
    parts = {part.strip() for value in used for part in value.source.split(";")} - {CHECK_VALUE}
    return "; ".join(
        sorted(re.sub(r"(?<!\S)(?=10\.\d{4})|(?<=\()(?=10\.\d{4})", "doi:", part) for part in parts)
    )


def _row(compound: Compound, listed: list[Value]) -> dict[str, Any] | None:
    used = [value for value in listed if value.source != CHECK_VALUE]
    if len(used) < 2 or not _is_needed(compound, used):
        return None
    # A check value may be that of an older model. It counts if it is all that tells of high pressures.
    used += [value for value in listed if value.source == CHECK_VALUE and value.P > 1e7]
    stiffness = 1.0
    if np.ptp([value.P for value in used]) > 1.5e7:

        def misfit(log_stiffness: float) -> float:
            return float((_fitted(compound, used, np.exp(log_stiffness))[1] ** 2).sum())

        stiffness = float(np.exp(minimize_scalar(misfit, bounds=(-1.5, 1.5), method="bounded").x))
    series, errors = _fitted(compound, used, stiffness)
    Ts = [value.T for value in used]
    return {
        "cas": compound.cas,
        "name": compound.name,
        "Tmin": min(Ts),
        "Tmax": max(Ts),
        "coefficients": series_text(series.coef),
        "stiffness": round(stiffness, 3),
        "points": len(used),
        "max_error": np.ceil(1000 * np.abs(errors).max()) / 10,
        "traced": "yes" if all(value.is_traced for value in used) else "no",
        "source": _source(used),
    }


def main(folder: Path | None) -> None:
    """Write the package's table, if the folder of values is given."""
    if folder is None:
        print("No folder of measurements is given, so literature_fits.csv stays as it is.")
        return
    rows = [_row(resolve(cas), listed) for cas, listed in sorted(_values(folder).items())]
    write_table(
        "literature_fits",
        """Our own polynomials in T, the constant term first, fitted to the values of each row's source. The
        measurements came through the NIST ThermoML Archive (doi:10.18434/mds2-2422), some as the choupo
        project's fits to it, and the rest through other programs; the papers themselves were not seen.
        stiffness scales the B of REDUCED_TAIT where the values reach high pressures; max_error is in %.
        traced is no where the values are a handbook's, or name no paper; hydrazine's are marked as estimates.
        Written by validation/training/fit_literature.py.""",
        filter(None, rows),
    )


if __name__ == "__main__":
    main(folder_argument())
