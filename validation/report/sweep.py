"""Ask for every compound in chemicals that has a structure."""

import multiprocessing
from collections import Counter
from typing import NamedTuple

import numpy as np

import thermo_latini as tl
from thermo_latini.names.database import whole_database
from validation.scoring import model, table

PLAUSIBLE = (0.025, 0.7)
"""Bounds on a molecular liquid's k in W/(m K): perfluorocarbons near the one, water at the other."""


class Outcome(NamedTuple):
    """A compound's method or the cause of its refusal, with k at three temperatures."""

    name: str
    kind: str
    k: tuple[float, ...] = ()
    width: float = 0.0
    remote: bool = False


def outcome(cas: str) -> Outcome:
    """Return what the default gives at the ends and the middle of its range."""
    try:
        liquid = model(cas)
        low, high = liquid.liquid_range()
        result = liquid.assess(np.linspace(low, high, 3))
    except tl.ConductivityError as error:
        return Outcome(cas, f"refused: {error.cause or 'another cause'}")
    remote = any("farther" in warning for warning in result.warnings)
    return Outcome(
        liquid.name, result.method, tuple(result.k), result.high[1] / result.k[1] - 1, remote
    )


def section() -> str:
    """Return this part of the report."""
    numbers = sorted(record.CASs for record in whole_database().CAS_index.values() if record.smiles)
    with multiprocessing.Pool() as pool:
        outcomes = pool.map(outcome, numbers, chunksize=500)
    estimated = sorted((o for o in outcomes if o.kind == "GOLDEN_STRUCTURE"), key=lambda o: o.k[1])
    k = np.array([o.k for o in estimated])
    implausible = ~((k > PLAUSIBLE[0]) & (k < PLAUSIBLE[1])).all(axis=1)

    def named(chosen: list[Outcome]) -> str:
        return "; ".join(f"`{o.name[:50]}` {o.k[1]:.3f}" for o in chosen)

    return f"""## Every compound in chemicals

The table counts what the default method gives for the {len(numbers):,} entries that have a structure. Any other exception stops the report.

{table(["outcome", "compounds"], Counter(o.kind for o in outcomes).most_common())}

Over its whole range `GOLDEN_STRUCTURE` gives from {k.min():.3f} to {k.max():.3f} W/(m K); {implausible.sum()} compounds fall outside
{PLAUSIBLE[0]}-{PLAUSIBLE[1]}. The median interval reaches {100 * np.median([o.width for o in estimated]):.0f}% above the value, and {sum(o.remote for o in estimated):,} compounds are warned of
as far from the training set. Most entries are large, solid at room temperature, and unlike anything
that could be validated. The lowest at mid-range: {named(estimated[:3])}. The highest:
{named(estimated[-3:])}.
"""
