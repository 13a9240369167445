"""Fit the curves of measured ionic liquids, and the model that estimates the others.

Run as `python -m validation.training.fit_ionic FOLDER`. The folder holds ionic-liquids.csv, with the
columns name, smiles, T_K, P_Pa and k_W_mK. The values are not ours to publish, so only the fits ship.
"""

import csv
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from rdkit import Chem
from rdkit.Chem import rdChemReactions
from scipy.optimize import minimize

from thermo_latini.compounds.compound import Compound
from thermo_latini.kinds import ionic_names
from thermo_latini.methods import ionic
from thermo_latini.molecules import canonical, inchi_key
from thermo_latini.names.resolving import resolve
from validation.scoring import Ratios, summary
from validation.training.output import folder_argument, write_document, write_table

FILE = "ionic-liquids.csv"
MASS_TERMS = 4
USUAL_T = (273.15, 353.15)
_AROMATISE = "[NH+:1]1[C:2]=[C:3][N:4][C:5]1>>[nH0+:1]1:[c:2]:[c:3]:[n:4]:[c:5]:1"


class Salt(NamedTuple):
    """An ionic liquid with its measurements at 1 atm."""

    compound: Compound
    skeleton: str
    name: str
    anion: str
    features: list[float]
    T: np.ndarray
    k: np.ndarray


def _mended(smiles: str) -> str:
    """Return an imidazolium that one compilation draws with two hydrogens too many as what it is."""
    cation = next(part for part in smiles.split(".") if "+]" in part and "-]" not in part)
    reaction = rdChemReactions.ReactionFromSmarts(_AROMATISE)
    if found := reaction.RunReactants((Chem.MolFromSmiles(cation),)):
        smiles = smiles.replace(cation, Chem.MolToSmiles(found[0][0]))
    return canonical(smiles)


def salts(folder: Path) -> list[Salt]:
    """Return each salt once, with each of its points once."""
    points, smiles, names = defaultdict(set), {}, defaultdict(set)
    with open(folder / FILE, encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            mended = _mended(row["smiles"])
            skeleton = inchi_key(mended)[:14]
            smiles[skeleton] = mended
            if ionic_names.smiles_of(row["name"]):
                names[skeleton].add(re.sub("-1H(?=-)", "", row["name"]))
            if float(row["P_Pa"] or 0.0) < 1e6:
                points[skeleton].add((float(row["T_K"]), float(row["k_W_mK"])))
    found = []
    for key, measured in sorted(points.items()):
        compound, name = resolve(f"SMILES={smiles[key]}"), min(names[key], default="")
        described = ionic.anion_of(compound), ionic.features(compound)
        found.append(Salt(compound, key, name, *described, *np.array(sorted(measured)).T))
    return found


def _slope(used: Sequence[Salt]) -> float:
    """Return the median slope of ln k."""
    return float(np.median([np.polyfit(s.T, np.log(s.k), 1)[0] for s in used if np.ptp(s.T) > 30]))


def _fit(used: Sequence[Salt]) -> dict[str, Any]:
    """Return a ridge regression, whose penalties are those that make its own salts most likely."""
    slope, x = _slope(used), np.array([salt.features for salt in used])
    y = np.array([np.mean(np.log(salt.k) - slope * (salt.T - ionic.PIVOT)) for salt in used])
    anions = sorted({salt.anion for salt in used})
    by_anion = np.array(
        [[ionic.smallness(s.compound) * (s.anion == a) for a in anions] for s in used]
    )
    centred = x - x.mean(axis=0)
    blocks = [centred[:, :MASS_TERMS], centred[:, MASS_TERMS:], by_anion]
    kernels = np.array([block @ block.T for block in blocks] + [np.eye(len(used))])

    def unlikelihood(log_variances: np.ndarray) -> float:
        lower = np.linalg.cholesky(np.tensordot(np.exp(log_variances), kernels, 1))
        scaled = np.linalg.solve(lower, y - y.mean())
        return float(0.5 * scaled @ scaled + np.log(np.diag(lower)).sum())

    variances = np.exp(minimize(unlikelihood, np.full(4, -5.0), bounds=[(-14, 2)] * 4).x)
    dual = np.linalg.solve(np.tensordot(variances, kernels, 1), y - y.mean())
    masses, shares, constants = (v * b.T @ dual for v, b in zip(variances, blocks, strict=False))
    weights = np.concatenate([masses, shares])
    return {
        "constant": y.mean() - weights @ x.mean(axis=0),
        "weights": weights,
        "slope": slope,
        "least": x.min(axis=0),
        "most": x.max(axis=0),
        "anions": dict(zip(anions, constants.tolist(), strict=True)),
    }


def held_out(everyone: Sequence[Salt], group: Callable[[Salt], str]) -> Ratios:
    """Return the model over each salt's points, from a fit without any salt of its group."""
    ratios = {}
    for name in dict.fromkeys(map(group, everyone)):
        model = _fit([salt for salt in everyone if group(salt) != name])
        for salt in (salt for salt in everyone if group(salt) == name):
            anion = model["anions"].get(salt.anion, 0.0) * ionic.smallness(salt.compound)
            line = ionic.line(ionic.level_of(salt.features, anion, model)[0], model["slope"])
            ratios[salt.skeleton] = np.polynomial.polynomial.polyval(salt.T, line) / salt.k
    return ratios


def _row(salt: Salt, usual_slope: float) -> dict[str, Any]:
    """Return a line through the points. Its slope is drawn to the usual one, as laboratories differ."""
    x, y = salt.T - salt.T.mean(), np.log(salt.k)
    scatter = np.std(y - np.polyval(np.polyfit(x, y, 1), x)) if len(set(x)) > 2 else 0.01
    pull = (max(scatter, 0.003) / 4e-4) ** 2
    slope = (x @ y + pull * usual_slope) / (x @ x + pull)
    level = y.mean() + slope * (ionic.PIVOT - salt.T.mean())
    errors = np.abs(np.log(np.polynomial.polynomial.polyval(salt.T, ionic.line(level, slope))) - y)
    low, high = salt.T.min(), salt.T.max()
    span = f"{x.size} from {low:.0f} to {high:.0f} K" if high > low else f"at {low:.0f} K alone"
    assert salt.compound.structure
    return {
        "skeleton": salt.skeleton,
        "formula": salt.compound.structure.formula,
        "name": salt.name,
        "smiles": salt.compound.smiles,
        "Tmin": min(low, USUAL_T[0]),
        "Tmax": max(high, USUAL_T[1]),
        "level": level,
        "slope": slope,
        "spread": round(max(0.07, errors.max() + 0.015), 3),
        "measured": span,
        "mean_error": round(100 * errors.mean(), 2),
        "max_error": np.ceil(1000 * errors.max()) / 10,
    }


def main(folder: Path | None) -> None:
    """Write the package's two files, if the folder of values is given."""
    if folder is None or not (folder / FILE).exists():
        print(f"No folder with {FILE} is given, so the ionic liquids' fits stay as they are.")
        return
    everyone = salts(folder)
    model = _fit(everyone)
    by_salt = summary(held_out(everyone, lambda salt: salt.skeleton))
    by_anion = summary(held_out(everyone, lambda salt: salt.anion))
    structures = [salt.compound.structure for salt in everyone if salt.compound.structure]
    write_document(
        "ionic_structure",
        {"about": "The constants of IONIC_STRUCTURE, fitted by validation/training/fit_ionic.py."}
        | model
        | by_salt
        | {
            "spread of a new anion": by_anion["spread"],
            "mean of a new anion": by_anion["mean"],
            "T": [min(s.T.min() for s in everyone), max(s.T.max() for s in everyone)],
            "elements": sorted(
                {element for structure in structures for element in structure.elements}
            ),
        },
    )
    write_table(
        "ionic_fits",
        """Our own lines through measurements at 1 atm: ln k at 320 K, and its slope in 1/K. The measurements are
        from NIST ILThermo and the literature, through salty (MIT) and ILTransR (Apache-2.0). Laboratories differ
        by up to 15%, so no spread is under 0.07. Errors are in %. Written by validation/training/fit_ionic.py.""",
        (_row(salt, model["slope"]) for salt in everyone),
    )


if __name__ == "__main__":
    main(folder_argument())
