"""PETROLEUM against published equations: on pure hydrocarbons that are held out, and on jet fuels."""

import csv
from collections.abc import Callable
from pathlib import Path

import numpy as np
import thermo

from thermo_latini.equations.petroleum import Riazi_Daubert
from validation import equations
from validation.scoring import aards, model, score, table
from validation.training import fit_petroleum

FUELS_HEADING = "Jet fuels"
OURS = "`PETROLEUM`"
Equation = Callable[[np.ndarray, float, float], np.ndarray]


def _stock(T: np.ndarray, Tb: float, SG: float) -> np.ndarray:
    """Return thermo's value for a pseudo-component that has the constants that we estimate."""
    cut = model(None, Tb=Tb, SG=SG).compound  # type: ignore[attr-defined]
    obj = thermo.ThermalConductivityLiquid(MW=cut.MW, Tb=Tb, Tc=cut.Tc, Pc=cut.Pc, omega=cut.omega)
    return np.array([obj.T_dependent_property(own) or 0.0 for own in T])


PEERS: dict[str, Equation] = {
    "Riazi and Faghri": equations.riazi_faghri,
    "Aboul-Seoud and Moharam": equations.aboul_seoud_moharam,
    "API 12A3.2": equations.api_12a3_2,
    "stock thermo, with our constants": _stock,
}


def hydrocarbon_errors() -> dict[str, np.ndarray]:
    """Return each method's error on each hydrocarbon, from 255 to 422 K, where all of them hold."""
    ratios: dict[str, dict[str, np.ndarray]] = {name: {} for name in (OURS, *PEERS)}
    for own in fit_petroleum.hydrocarbons():
        if (inside := (own.T > 255.0) & (own.T < 422.0)).any():
            ratios[OURS][own.compound.cas] = fit_petroleum.held_out()[own.compound.cas][inside]
            for name, peer in PEERS.items():
                ratios[name][own.compound.cas] = (peer(own.T, own.Tb, own.SG) / own.k)[inside]
    return {name: aards(own) for name, own in ratios.items()}


def section() -> str:
    """Return this part of the report."""
    errors = hydrocarbon_errors()
    rows = [
        [
            name,
            "fitted, each left out" if name == OURS else "predictive",
            own.mean(),
            np.median(own),
        ]
        for name, own in errors.items()
    ]
    known = [own for own in fit_petroleum.hydrocarbons() if not own.compound.is_estimated("Tc")]
    Tcs = np.array([Riazi_Daubert(own.Tb, own.SG)[0] / own.compound.need("Tc") for own in known])
    return f"""## Petroleum fractions

AARD in % on {errors[OURS].size} pure hydrocarbons, each given as its Tb and SG alone, from 255 to 422 K.

{table(["method", "is", "mean", "median"], rows)}

Tb and SG cannot tell a straight chain from a branched one, which real cuts average over. The form of the
fit was fixed beforehand. Six weightings of the compounds were tried, with these scores and the jet fuels' in
view, and the plainest was kept: all of them alike. No heavy
aromatic oil is among the compounds, so such cuts are warned of. The estimated Tc is {score(Tcs).aard:.1f}% off.
"""


def fuels_section(folder: Path) -> str:
    """Return the part of the report on the fuels in the folder's jet-fuels.csv."""
    with open(folder / "jet-fuels.csv", encoding="utf-8", newline="") as file:
        points = [
            [float(row[c]) for c in ("T_K", "Tb_K", "SG", "k_W_mK")] for row in csv.DictReader(file)
        ]
    methods = {OURS: lambda T, Tb, SG: model(None, Tb=Tb, SG=SG).k(T), **PEERS}
    scores = {
        name: score(np.concatenate([f(np.array([T]), Tb, SG) / k for T, Tb, SG, k in points]))
        for name, f in methods.items()
    }
    return f"""## {FUELS_HEADING}

Errors in % on {len(points)} points of JP-8 and Jet A (Edwards, AFRL, through NREL's FuelLib), which look read from a
plot. No method is fitted to them (target 4).

{table(["method", "AARD", "worst"], ([name, own.aard, own.maximum] for name, own in scores.items()))}
"""
