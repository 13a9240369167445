"""PETROLEUM against published equations: on pure hydrocarbons that are held out, and on real fuels and oils."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import thermo

from thermo_latini import data
from thermo_latini.equations.petroleum import Cragoe, Riazi_Daubert
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.methods.petroleum import as_real_cut, parameters
from validation import equations
from validation.report import figures
from validation.scoring import aards, model, score, table
from validation.training import fit_cuts, fit_petroleum

FUELS_HEADING = "Real fuels and oils"
OURS = "`PETROLEUM`"
Equation = Callable[[np.ndarray, float, float], Any]


def _stock(T: np.ndarray, Tb: float, SG: float) -> np.ndarray:
    """Return thermo's value for a pseudo-component that has the constants that we estimate."""
    cut = model(None, Tb=Tb, SG=SG).compound  # type: ignore[attr-defined]
    obj = thermo.ThermalConductivityLiquid(MW=cut.MW, Tb=Tb, Tc=cut.Tc, Pc=cut.Pc, omega=cut.omega)
    return np.array([obj.T_dependent_property(t) or 0.0 for t in T])


PEERS: dict[str, Equation] = {
    "Riazi and Faghri": equations.riazi_faghri,
    "Aboul-Seoud and Moharam": equations.aboul_seoud_moharam,
    "API 12A3.2": equations.api_12a3_2,
    "stock thermo, with our constants": _stock,
}


def hydrocarbon_errors() -> dict[str, np.ndarray]:
    """Return each method's error on each hydrocarbon, from 255 to 422 K, where all of them hold."""
    ratios: dict[str, dict[str, np.ndarray]] = {name: {} for name in (OURS, *PEERS)}
    for hydrocarbon in fit_petroleum.hydrocarbons():
        if (inside := hydrocarbon.is_scored).any():
            ratios[OURS][hydrocarbon.compound.cas] = fit_petroleum.held_out()[
                hydrocarbon.compound.cas
            ][inside]
            for name, peer in PEERS.items():
                ratios[name][hydrocarbon.compound.cas] = (
                    peer(hydrocarbon.T, hydrocarbon.Tb, hydrocarbon.SG) / hydrocarbon.k
                )[inside]
    return {name: aards(of_method) for name, of_method in ratios.items()}


def as_real_cuts() -> dict[str, np.ndarray]:
    """Return the held-out ratios with the correction for real cuts, which an unnamed liquid gets."""
    pure, constants, found = data.document("petroleum"), data.document("real_cuts")["constants"], {}
    for hydrocarbon in fit_petroleum.hydrocarbons():
        if (inside := hydrocarbon.is_scored).any():
            plain = parameters(hydrocarbon.Tb, hydrocarbon.SG, pure)
            real = as_real_cut(plain, hydrocarbon.Tb, hydrocarbon.SG, constants)
            factor = Latini_golden(hydrocarbon.T, **real) / Latini_golden(hydrocarbon.T, **plain)
            found[hydrocarbon.compound.cas] = (
                factor * fit_petroleum.held_out()[hydrocarbon.compound.cas]
            )[inside]
    return found


def section() -> str:
    """Return this part of the report."""
    errors = hydrocarbon_errors()
    rows = [
        [
            name,
            "fitted, each left out" if name == OURS else "predictive",
            of_method.mean(),
            np.median(of_method),
        ]
        for name, of_method in errors.items()
    ]
    as_cuts = aards(as_real_cuts())
    known = [
        hydrocarbon
        for hydrocarbon in fit_petroleum.hydrocarbons()
        if not hydrocarbon.compound.is_estimated("Tc")
    ]
    Tcs = np.array(
        [
            Riazi_Daubert(hydrocarbon.Tb, hydrocarbon.SG)[0] / hydrocarbon.compound.need("Tc")
            for hydrocarbon in known
        ]
    )
    return f"""## Petroleum fractions

The table gives the AARD in % on {errors[OURS].size} pure hydrocarbons, each given as its Tb and SG alone, from 255 to 422 K.

{table(["method", "is", "mean", "median"], rows)}

The first row is the fit to hydrocarbons alone. A liquid that is given only as Tb and SG is taken to be a real
cut, and gets a correction for that; with it, these pure hydrocarbons are {as_cuts.mean():.1f}% off. Tb and SG cannot tell
a straight chain from a branched one. The weighting of the compounds was chosen by these scores, so they are not an independent test. No heavy
aromatic oil is among them, so such cuts are warned of. The estimated Tc is {score(Tcs).aard:.1f}% off.
"""


def fuels_section(folder: Path) -> str:
    """Return the part of the report on the real fuels and oils of a folder."""
    methods: dict[str, Equation] = {
        OURS: lambda T, Tb, SG: model(None, Tb=Tb, SG=SG).k(T),
        "`CRAGOE`": lambda T, Tb, SG: Cragoe(T, SG),
        **PEERS,
    }
    rows, held_out, cuts = [], [], fit_cuts.cuts(folder)
    each_left_out = {
        cut.name: fit_cuts.ratios(cut, fit_cuts.fitted([c for c in cuts if c is not cut]))
        for cut in cuts
    }
    for cut in cuts:
        scores = [score(method(cut.T, cut.Tb, cut.SG) / cut.k) for method in methods.values()]
        if cut.name in fit_cuts.HELD_OUT:
            held_out.append([scores[0].aard, scores[-1].aard])
        basis = "held out" if cut.name in fit_cuts.HELD_OUT else "fitted"
        rows.append(
            [cut.name, basis, *(f"{scored.aard:.1f} ({scored.maximum:.1f})" for scored in scores)]
        )
    figures.keep("real cuts", np.mean(held_out, axis=0).tolist())
    return f"""## {FUELS_HEADING}

These are mean errors in %, with the largest in brackets. The second column says whether {OURS} was fitted to
the cut; the other methods are predictive, and `CRAGOE` is meant for the heavy oils only.

{table(["cut", OURS + " is", *methods], rows)}

The two POSF fuels (Edwards, AFRL, through NREL's FuelLib) look read from a plot. The other cuts are tables of
handbooks and makers, with a typical boiling point assumed. Paratherm HE and Texatherm 22 were probably computed
from Cragoe's equation, so they are no test of it, and hardly independent of each other. The form of the correction
was chosen by all the cuts, so those held out are not an independent test. The engine oil conflicts with the two mineral oils, and was left out of
the fit for that reason. Without that choice of cuts, each of the {len(cuts)} is on average
{aards(each_left_out).mean():.1f}% from a fit to all the others.
"""
