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
        errors.mean(),
        np.median(errors),
        score(np.concatenate(list(ratios.values()))).aard,
    ]


def section(folder: Path) -> str:
    """Return this part of the report."""
    salts = fit_ionic.salts(folder)
    by_anion = fit_ionic.held_out(salts, lambda s: s.anion)
    figures.keep("a new anion", [aards(by_anion).mean(), None])
    others = {s.skeleton: np.mean([o.k.mean() for o in salts if o is not s]) / s.k for s in salts}
    rows = [
        _row(
            "`IONIC_STRUCTURE`, each salt held out", fit_ionic.held_out(salts, lambda s: s.skeleton)
        ),
        _row("the same, each anion held out", by_anion),
        _row("the mean of the other salts", others),
    ]
    numbers = [salt.compound.cas for salt in salts if salt.compound.cas]
    stock = sum(thermo.ThermalConductivityLiquid(CASRN=cas).method is not None for cas in numbers)
    fitted = np.mean([float(row["mean_error"]) for row in data.table("ionic_fits")])
    return f"""## {HEADING}

The table gives the AARD in % on {len(salts)} salts with {len({salt.anion for salt in salts})} anions at 1 atm, from NIST ILThermo and the literature, through salty and
ILTransR. A salt that is drawn in two ways counts once, so that it is never scored on a fit that saw it.

{table(["", "mean of the salts", "median", "over all points"], rows)}

The form of the model was chosen on these
same salts, so its figures are somewhat too good. Laboratories differ by up to 15%, and the measured salts'
own lines (`IONIC_FIT`) are {fitted:.1f}% from their points. Stock thermo has a listed curve for {stock} of the salts; where it knows
a salt's molar mass, it answers with an estimator that was made for organic liquids.
"""
