"""Fit what tells a real petroleum cut from a pure hydrocarbon of the same Tb and SG.

Run as `python -m validation.training.fit_cuts FOLDER`; it reads jet-fuels.csv and oils.csv there.
"""

import csv
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from thermo_latini import data
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.methods import petroleum
from validation.scoring import model, score
from validation.training.output import folder_argument, write_document

HELD_OUT = ("Jet A POSF 10325", "Texatherm 22", "Therminol SP", "engine oil (unused)")
BOUNDS = [(None, None)] * 3 + [(0.0, 0.3)]
"""The last constant rests on two fuels alone, and so may move k by no more than 1.5%."""
_ASSUMED = {
    "JP-8": (483.1, 0.812),
    "engine oil (unused)": (750.0, 0.891),
    "Therminol SP": (624.0, 0.875),
    "Paratherm HE": (705.0, 0.86),
    "Texatherm 22": (705.0, 0.86),
}
"""Tb and SG of the fuels and oils whose tables give no boiling point; each Tb is a typical one."""


class Cut(NamedTuple):
    """A fuel or an oil with its values."""

    name: str
    Tb: float
    SG: float
    T: np.ndarray
    k: np.ndarray


def cuts(folder: Path) -> list[Cut]:
    """Return the real cuts of the folder, and two mineral oils of CoolProp's."""
    points: dict[str, list[tuple[float, float]]] = {}
    constants = dict(_ASSUMED)
    for name in ("jet-fuels.csv", "oils.csv"):
        with open(folder / name, encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                points.setdefault(row["fluid"], []).append(
                    (float(row["T_K"]), float(row["k_W_mK"]))
                )
                if "Tb_K" in row:
                    constants[row["fluid"]] = float(row["Tb_K"]), float(row["SG"])
    for name in ("Paratherm HE", "Texatherm 22"):
        points[name] = [
            (T, float(model(name).k(T))) for T in np.linspace(293.15, 553.15, 8).tolist()
        ]
    return [
        Cut(name, *Tb_and_SG, *np.transpose(points[name])) for name, Tb_and_SG in constants.items()
    ]


def ratios(cut: Cut, constants: Iterable[float]) -> np.ndarray:
    """Return the values of PETROLEUM with these constants over a cut's."""
    pure = petroleum.parameters(cut.Tb, cut.SG, data.document("petroleum"))
    real = petroleum.as_real_cut(pure, cut.Tb, cut.SG, constants)
    return np.asarray(Latini_golden(cut.T, **real) / cut.k)


def _worst(constants: np.ndarray, used: list[Cut]) -> float:
    """Return a norm of the errors in ln k that the largest of them rules."""
    errors = [np.mean((100 * np.log(ratios(cut, constants))) ** 16) for cut in used]
    return float(sum(errors) ** (1 / 16))


def fitted(used: list[Cut]) -> np.ndarray:
    """Return the constants that fit some cuts best."""
    start, options = [-0.2, 0.0, 0.0, 0.1], {"xatol": 1e-6}
    found = minimize(_worst, start, (used,), "Nelder-Mead", bounds=BOUNDS, options=options)
    return found.x.round(4)


def main(folder: Path | None) -> None:
    """Write the package's file, if the folder is given."""
    if folder is None:
        print("No folder of measurements is given, so real_cuts.json stays as it is.")
        return
    everything = cuts(folder)
    used = [cut for cut in everything if cut.name not in HELD_OUT]
    constants = fitted(used)
    errors = [score(ratios(cut, constants)).aard for cut in everything if cut.name in HELD_OUT]
    about = "The constants of petroleum.as_real_cut, fitted by validation/training/fit_cuts.py."
    content = {
        "about": about,
        "fitted to": [cut.name for cut in used],
        "constants": constants,
        "mean": np.mean(errors),
        "size": len(errors),
    }
    write_document("real_cuts", content)


if __name__ == "__main__":
    main(folder_argument())
