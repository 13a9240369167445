"""Our estimates of Tb, Tc and Pc beside Joback's, and Constantinou and Gani's."""

import chemicals
import numpy as np

from thermo_latini.compounds import critical
from thermo_latini.equations import Constantinou_Gani
from thermo_latini.errors import ConductivityError
from thermo_latini.names.database import whole_database
from validation.scoring import table
from validation.training import fit_critical, held_out
from validation.training.folds import fold_of


def _by_constantinou_gani(cas: str) -> dict[str, float | None]:
    try:
        return Constantinou_Gani(whole_database().search_CAS(cas).smiles)._asdict()
    except ConductivityError:
        return {}


def _row(name: str, ratios: list[list[float]]) -> list[object]:
    errors = 100 * np.abs(np.array(ratios) - 1).T
    return [name, len(ratios), *(f"{e.mean():.1f} ({np.median(e):.1f})" for e in errors)]


def section() -> str:
    """Return this part of the report."""
    ratios: dict[str, list[list[float]]] = {"Tb": [], "Tc": [], "Pc": []}
    for sample in fit_critical.samples():
        contributions = held_out.folds()[fold_of(sample.skeleton)].contributions
        guess, theirs = (
            critical.estimate(sample.structure, contributions),
            _by_constantinou_gani(sample.cas),
        )
        for name, ours in (("Tb", guess.Tb), ("Tc", guess.Tb / guess.Tbr), ("Pc", guess.Pc)):
            listed, of_groups = getattr(sample, name), theirs.get(name)
            if (
                listed > 0
                and of_groups
                and (joback := getattr(chemicals, name)(sample.cas, method="JOBACK"))
            ):
                ratios[name].append([value / listed for value in (ours, joback, of_groups)])
    header = [
        "constant",
        "compounds",
        "ours (fitted, held out)",
        "Joback (predictive)",
        "Constantinou and Gani (predictive)",
    ]
    return f"""## Boiling and critical points

The table gives the mean error in %, and the median in brackets, from structure alone, against the values that chemicals lists. It holds
the compounds that all three methods cover. Constantinou and Gani's is to first order. Some listed boiling points were taken under
vacuum, which raises all the means.

{table(header, (_row(name, found) for name, found in ratios.items()))}
"""
