"""Write the tables of ionic liquids: `python -m validation.training.fit_ionic_properties FOLDER`.

The folder holds ionic_liquids.csv and ionic_compounds.csv. Without it, the tables stay as they are.
"""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial.polynomial import polyval

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY, VISCOSITY
from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.kinds import ionic
from thermo_latini.kinds.registry import build
from thermo_latini.molecules import inchi_key
from thermo_latini.properties import usual
from validation.scoring import score, spread_of
from validation.training.equation_rows import COLUMNS, Entry
from validation.training.folds import FOLDS, fold_of
from validation.training.output import folder_argument, write_document, write_table
from validation.training.regression import robust_ridge

_NOISE = {VISCOSITY: 0.02, DENSITY: 0.001, HEAT_CAPACITY: 0.01}
_BENDS = {VISCOSITY: (0.7, 0.7), DENSITY: (0.01, 0.002), HEAT_CAPACITY: (0.05, 0.02)}
"""How far the slope and the bend over 100 K are expected to be from those of a usual ionic liquid."""
LEAST_SPREAD = {VISCOSITY: 0.15, DENSITY: 0.007, HEAT_CAPACITY: 0.05}
"""Traces of water and of halide part laboratories by about this much; an assumption."""
_SOURCE = "measurements in NIST's ILThermo, through salty (MIT)"
_WRITTEN_BY = "Written by validation/training/fit_ionic_properties.py."


def _entry(salt: str, name: str, points: pd.DataFrame) -> Entry:
    """Return the usual curve, bent to some points. A stray point counts for little."""
    T, values = points.T_K.to_numpy(), points.value.to_numpy()
    T0, middle = T[T.size // 2], values[T.size // 2]

    def trend(T: Any) -> Any:
        if name == VISCOSITY:
            return usual.through(name, T0, middle)(T)
        return middle * np.exp(ionic.SLOPES[name] * (T - T0))

    def scaled(T: Any) -> Any:
        return T0 / 100.0 * (1.0 - T0 / T)

    design, target = np.vander(scaled(T), 3, increasing=True), np.log(values / trend(T))
    noise, spreads = _NOISE[name], [10.0, *_BENDS[name]]
    found = robust_ridge(
        design, target, weights=noise**-2, spreads=spreads, stray=3.0 * noise, passes=6
    )
    scatter = abs(design @ found - target) + np.log1p(points.range_of_those_pct.to_numpy() / 200.0)
    spread = max(float(np.quantile(scatter, 0.9)), LEAST_SPREAD[name])

    def curve(T: Any) -> Any:
        return trend(T) * np.exp(polyval(scaled(T), found))

    span = min(T[0], T0 - 15.0), max(T[-1], T0 + 15.0)
    return Entry(salt, name, curve, span, (T[0], T[-1]), spread, "ILThermo")


@cache
def salts(folder: Path) -> dict[str, Compound]:
    """Return the ionic liquids that the package takes for such, by the key of the folder."""
    rows = pd.read_csv(folder / "ionic_compounds.csv")
    found = {
        row.skeleton: build(Identity(row.name, smiles=row.smiles)) for row in rows.itertuples()
    }
    return {key: salt for key, salt in found.items() if isinstance(salt.kind, ionic.IonicLiquid)}


@cache
def measured(folder: Path) -> list[tuple[Compound, Entry]]:
    """Return the curve of each measured property."""
    points = pd.read_csv(folder / "ionic_liquids.csv").sort_values("T_K")
    return [
        (salt, _entry(inchi_key(salt.smiles)[:14], COLUMNS[column], own))
        for (key, column), own in points.groupby(["skeleton", "property"])
        if (salt := salts(folder).get(key))
    ]


def _molar(salt: Compound, entry: Entry) -> float:
    """Return the molar volume in cm^3, or the heat capacity in J/K, at the estimate's temperature."""
    T = float(np.clip(ionic.ESTIMATED_AT, *entry.data))
    value = entry.curve(np.array(T)) * np.exp(ionic.SLOPES[entry.name] * (ionic.ESTIMATED_AT - T))
    return float(salt.need("MW") * (1000.0 / value if entry.name == DENSITY else value / 1000.0))


def _weights(used: list[tuple[Compound, Entry]]) -> dict[str, float]:
    counts = pd.DataFrame([ionic.counts(salt) for salt, _ in used]).fillna(0.0)
    counts = counts.loc[:, (counts > 0).sum() >= 3]
    design = counts.to_numpy() / np.array([_molar(*both) for both in used])[:, None]
    found = robust_ridge(design, np.ones(len(used)), weights=1.0, spreads=1e3, stray=0.05, passes=6)
    return dict(zip(counts.columns, found.round(3), strict=True))


def held_out(folder: Path, name: str) -> Iterator[np.ndarray]:
    """Yield estimated over measured for each salt whose elements the estimate knows without it."""
    used = [(salt, entry) for salt, entry in measured(folder) if entry.name == name]
    for fold in range(FOLDS):
        weights = _weights([both for both in used if fold_of(both[1].liquid) != fold])
        for salt, entry in used:
            if fold_of(entry.liquid) == fold and (molar := ionic.by_atoms(salt, weights)):
                yield np.array(
                    [(molar / _molar(salt, entry)) ** (-1.0 if name == DENSITY else 1.0)]
                )


def main(folder: Path | None) -> None:
    """Write the curves, and the estimate of those salts that lack a density or a heat capacity."""
    if folder is None:
        print("No folder of properties is given, so those of ionic liquids stay as they are.")
        return
    write_table(
        "ionic_equations",
        f"""The viscosity, density and heat capacity of ionic liquids, by the first block of the InChIKey, in the form of
        property_equations.csv. They are our fits to {_SOURCE}. {_WRITTEN_BY}""",
        (entry.row() for _, entry in measured(folder)),
    )
    content: dict[str, Any] = {
        "source": f"The molar volume in cm^3 and the heat capacity in J/K of each atom: our fit to {_SOURCE}. "
        f"The error is a median in %, on salts that were held out. {_WRITTEN_BY}"
    }
    for name in (DENSITY, HEAT_CAPACITY):
        ratios = list(held_out(folder, name))
        content[name] = {
            "weights": _weights([both for both in measured(folder) if both[1].name == name]),
            "error": np.median([score(ratio).aard for ratio in ratios]),
            "spread": spread_of(ratios),
        }
    write_document("ionic_estimates", content)


if __name__ == "__main__":
    main(folder_argument())
