"""Switching our own fits off, so that the values that they were fitted to become a test.

A compound gets a fit of ours only where its listed curve is far off. Scoring just the compounds
that have none would therefore score just those on which the package does well.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from unittest.mock import patch

from thermo_latini import data
from thermo_latini.methods import structure_model
from thermo_latini.molecules import inchi_key
from thermo_latini.names.resolving import resolve
from validation.scoring import curve_of
from validation.training import evidence, held_out

FITTED_TO_MEASUREMENTS = ("7664-38-2",)
"""The solutes whose curve in water is our fit to the folder's measurements: phosphoric acid."""


@cache
def _trained_without(skeletons: frozenset[str]) -> structure_model.Model:
    return held_out.models_without([set(skeletons)])[0]


@contextmanager
def switched_off(table: str) -> Iterator[None]:
    """Let the package answer as it would without one of its tables of fitted curves.

    The model from structure is trained without those compounds, and their remaining curves are
    weighed anew, so that the fits leave no trace in a value, a default or a conflict.
    """
    compounds = [resolve(cas) for cas in data.keyed(table, "cas")]
    model = _trained_without(frozenset(inchi_key(c.smiles)[:14] for c in compounds if c.smiles))
    defaults, conflicts = data.keyed("listed_curves", "cas"), data.keyed("conflicts", "curve")
    solutes = data.keyed("solute_curves", "solute")
    with ExitStack() as changes:
        changes.enter_context(patch.object(structure_model, "shipped", lambda: model))
        changes.enter_context(patch.dict(data.keyed(table, "cas"), clear=True))
        for rows in (defaults, conflicts, solutes):
            changes.enter_context(patch.dict(rows))
        for cas in FITTED_TO_MEASUREMENTS:
            del solutes[cas]
        for compound in compounds:
            for key in [key for key in conflicts if key.split()[0] == compound.cas]:
                del conflicts[key]
            default, found = evidence.weighed(compound, evidence.estimate_of(compound, curve_of))
            defaults[compound.cas] = default
            conflicts |= {row["curve"]: {k: str(v) for k, v in row.items()} for row in found}
        yield
