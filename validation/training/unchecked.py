"""How far curves turn out to be off when a check turns up. A curve with no check gets that interval."""

from collections import defaultdict

import numpy as np

from thermo_latini.compounds.compound import Compound
from thermo_latini.liquids import accuracy
from validation.references import listed_compounds
from validation.scoring import Ratios, curve_of, summary
from validation.training import witnesses
from validation.training.witnesses import Witness


def _checks(compound: Compound, curves: list[Witness]) -> list[Witness]:
    """Return what may check a compound's curves: a reference correlation, or else the traced ones first."""
    equations = compound.kind.equations(compound)
    if equations and equations[0].is_reference:
        published = curve_of("PUBLISHED_EQUATION", compound)
        assert published
        return [Witness("PUBLISHED_EQUATION", published, equations[0].spread)]
    return sorted(curves, key=lambda witness: not accuracy.is_traced(witness.name, compound))


def _ratios(curve: Witness, check: Witness, compound: Compound) -> np.ndarray:
    """Return the curve over the check where both hold; nothing if that is no check of it."""
    low, high = max(curve.curve.Tmin, check.curve.Tmin), min(curve.curve.Tmax, check.curve.Tmax)
    T = np.linspace(low, high, 12 if low <= high else 0)
    if compound.kind.is_molecular:
        T = witnesses.temperatures(compound, curve, check)
    logs = witnesses.log_ratios(check, curve, T) if T.size else T
    if accuracy.is_traced(curve.name, compound):
        # That CoolProp has the same model shows it to be a published one, and so counts.
        is_check = accuracy.is_traced(check.name, compound)
    else:
        is_check = witnesses.independent(curve, check, compound)
    is_check = is_check and T.size > 0 and np.abs(logs).mean() < witnesses.MISPRINT
    return np.exp(logs) if is_check else np.empty(0)


def by_class() -> dict[str, dict[str, float]]:
    """Return the mean error and the spread of each class of `accuracy.class_of_curve`."""
    found: dict[str, Ratios] = defaultdict(dict)
    for compound in listed_compounds():
        curves = witnesses.listed_witnesses(compound)
        checks = _checks(compound, curves)
        for curve in curves:
            name = accuracy.class_of_curve(curve.curve, compound)
            others = (witness for witness in checks if witness is not curve)
            ratios = (_ratios(curve, check, compound) for check in others)
            if name and (ratio := next((r for r in ratios if r.size), None)) is not None:
                found[name][f"{compound.cas} {curve.name}"] = ratio
    return {name: summary(ratios) for name, ratios in sorted(found.items())}
