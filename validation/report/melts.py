"""How far the equations of one melt lie from each other."""

from functools import cache

import numpy as np

from thermo_latini import data
from thermo_latini.kinds.melts import REFERENCE_SPREAD, UNCHECKED_SPREAD
from thermo_latini.names.resolving import resolve
from validation.scoring import Ratios, aards, log_errors


@cache
def against_references() -> Ratios:
    """Return each other equation of a metal over its reference correlation, where both hold."""
    ratios = {}
    for row in data.table("melts"):
        compound = resolve(row["cas"] or row["names"].split(";")[0])
        equations = compound.kind.equations(compound)
        for other in equations[1:] if equations and equations[0].is_reference else ():
            best = equations[0]
            T = np.linspace(max(best.Tmin, other.Tmin), min(best.Tmax, other.Tmax), 12)
            ratios[f"{compound.name}, {other.source}"] = np.asarray(other.held(T) / best.held(T))
    return ratios


def section() -> str:
    """Return this part of the report."""
    ratios = against_references()
    gaps = log_errors(np.concatenate(list(ratios.values())))
    return f"""## Molten salts and metals

A melt gets a published equation, and no measurements are included that could check it. What can be said is how well
the equations agree. {len(ratios)} equations from handbooks can be set beside a metal's reference correlation. They are
{aards(ratios).mean():.1f}% from it on average; 90% of their points are within {100 * np.quantile(gaps, 0.9):.0f}%, and the farthest is {100 * gaps.max():.0f}% away.

An equation's interval is its stated uncertainty. Where none is listed, the half-width is
{100 * REFERENCE_SPREAD:.0f}% for a reference correlation and {100 * UNCHECKED_SPREAD:.0f}% for any other equation. The interval is then widened to cover
every other equation of the liquid.
"""
