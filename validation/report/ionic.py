"""IONIC_STRUCTURE on ionic liquids that are held out."""

from pathlib import Path

import numpy as np
import thermo

from thermo_latini import data
from validation.report import figures
from validation.scoring import Ratios, aards, score, table
from validation.training import fit_ionic

HEADING = "Ionic liquids"


def _row(title: str, ratios: Ratios) -> list[object]:
    errors = aards(ratios)
    return [
        title,
        len(errors),
        errors.mean(),
        np.median(errors),
        score(np.concatenate(list(ratios.values()))).aard,
    ]


def _thermos(salts: list[fit_ionic.Salt]) -> Ratios:
    """Return stock thermo's values over the measurements, for the salts that it answers for."""
    found = {}
    for salt in salts:
        try:
            stock = thermo.Chemical(salt.compound.cas or "none").ThermalConductivityLiquid
        except ValueError:
            continue
        k = np.array([stock.T_dependent_property(T) for T in salt.T.tolist()], dtype=float)
        if np.isfinite(k).all():
            found[salt.skeleton] = k / salt.k
    return found


def section(folder: Path) -> str:
    """Return this part of the report."""
    salts = fit_ionic.salts(folder)
    by_salt = fit_ionic.held_out(salts, lambda s: s.skeleton)
    by_anion = fit_ionic.held_out(salts, lambda s: s.anion)
    thermos = _thermos(salts)
    figures.keep("a new anion", [aards(by_anion).mean(), None])
    figures.keep("salts that thermo has", [aards(by_salt, thermos).mean(), aards(thermos).mean()])
    others = {s.skeleton: np.mean([o.k.mean() for o in salts if o is not s]) / s.k for s in salts}
    rows = [
        _row("`IONIC_STRUCTURE`, each salt held out", by_salt),
        _row("the same, each anion held out", by_anion),
        _row("the mean of the other salts", others),
        _row("stock thermo, on the salts that it answers for", thermos),
        _row("`IONIC_STRUCTURE` on those, each held out", {key: by_salt[key] for key in thermos}),
    ]
    fitted = np.mean([float(row["mean_error"]) for row in data.table("ionic_fits")])
    return f"""## {HEADING}

The table gives the AARD in % on salts with {len({salt.anion for salt in salts})} anions at 1 atm, from NIST ILThermo and the literature, through salty and
ILTransR. A salt that is drawn in two ways counts once, so that it is never scored on a fit that saw it.

{table(["", "salts", "mean of the salts", "median", "over all points"], rows)}

The form of the model was chosen on these same salts, so its figures are somewhat too good. Laboratories differ by
up to 15%, and the measured salts' own lines (`IONIC_FIT`) are {fitted:.1f}% from their points. Stock thermo's values come from
estimators that were made for organic liquids.
"""
