"""Our estimates of Tb, Tc and Pc beside Joback's."""

import chemicals
import numpy as np

from thermo_latini.compounds import critical
from validation.scoring import table
from validation.training import fit_critical, held_out
from validation.training.folds import fold_of


def section() -> str:
    """Return this part of the report."""
    ratios: dict[str, list[tuple[float, float]]] = {"Tb": [], "Tc": [], "Pc": []}
    for sample in fit_critical.samples():
        contributions = held_out.folds()[fold_of(sample.skeleton)].contributions
        guess = critical.estimate(sample.structure, contributions)
        for name, ours in (("Tb", guess.Tb), ("Tc", guess.Tb / guess.Tbr), ("Pc", guess.Pc)):
            listed = getattr(sample, name)
            if listed > 0 and (joback := getattr(chemicals, name)(sample.cas, method="JOBACK")):
                ratios[name].append((ours / listed, joback / listed))
    rows = []
    for name, pairs in ratios.items():
        errors = 100 * np.abs(np.array(pairs) - 1).T
        rows.append([name, len(pairs), *(f"{e.mean():.1f} ({np.median(e):.1f})" for e in errors)])
    return f"""## Boiling and critical points

The table gives the mean error in %, and the median in brackets, from structure alone, against the values that chemicals lists, on the compounds
for which it also has Joback's estimate. Some listed boiling points were taken under vacuum, which raises
both means.

{table(["constant", "compounds", "ours (fitted, held out)", "Joback (predictive)"], rows)}
"""
