"""The one rule by which a compound's listed curves are weighed against each other.

A curve is *traced* if it is a reference model, or our fit to measurements with a named paper.

1. The curves stand in their order of trust, but one that spans under 15 K gives way to
   every longer one.
2. Two curves are independent unless they share a lineage, as the handbooks do, or one is a copy
   of the other, or of Latini's estimate. A curve is confirmed if an independent one agrees with
   it, or if REFPROP and CoolProp both have it: CoolProp takes only published reference models.
3. A first curve that is not confirmed loses to two independent curves that agree with each other
   and not with it. A traced curve loses only to a traced one. An estimate has no vote.
4. The interval covers each curve that conflicts with the winner, by lying outside both their
   intervals. That of a traced winner covers only traced curves, and that of a confirmed one only
   those that rank above it. That of any other covers the estimate from structure too.
"""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.liquids import accuracy
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options
from thermo_latini.methods.registry import METHODS
from validation.scoring import curve_of, values

COPY, AGREE, DISAGREE = 0.005, 0.04, 0.06
"""Mean gaps in ln k: under the first a curve is a copy, and so on."""
MISPRINT = 1.6
"""A curve that is five times off is another compound's, or in another unit, and is no witness."""
TR_RANGE = (0.3, 0.85)
ESTIMATE = "the estimate from structure"
_LINEAGES = {
    **dict.fromkeys(("DIPPR_PERRY_8E", "VDI_PPDS", "VDI_TABULAR", "LATINI_GOLDEN"), "handbooks"),
    **dict.fromkeys(("COOLPROP", "COOLPROP_FIT"), "CoolProp"),
}
_MODELS = ("REFPROP_FIT", "COOLPROP", "COOLPROP_FIT")


class Witness(NamedTuple):
    """A curve or an estimate, with the half-width in ln k of its own 90% interval."""

    name: str
    curve: Curve
    spread: float


class Verdict(NamedTuple):
    """The curves with the winner first, why that is not the most trusted, and which confirms it."""

    curves: list[Witness]
    reason: str
    confirmed_by: str


def _is_narrow(witness: Witness, compound: Compound) -> bool:
    return accuracy.is_narrow(witness.curve, compound)


def listed_witnesses(compound: Compound) -> list[Witness]:
    """Return a compound's listed curves in their order of trust."""
    found = []
    # A melt's published equations are not weighed: its kind ranks them, and they are all covered.
    names = [name for name in METHODS if METHODS[name].trust and name != "PUBLISHED_EQUATION"]
    for name in sorted(names, key=lambda name: METHODS[name].trust or 0):
        # The refrigerants' golden-ratio curves take their level from the other sources.
        anchored = name == "LATINI_GOLDEN" and compound.cas in data.keyed(
            "golden_refrigerants", "cas"
        )
        if not anchored and (curve := curve_of(name, compound)):
            spread = curve.spread or accuracy.of_method(name, compound).spread
            found.append(Witness(name, curve, spread))
    return found


def temperatures(compound: Compound, *witnesses: Witness, count: int = 12) -> np.ndarray:
    """Return evenly spaced temperatures at which all the witnesses hold; empty if there are none."""
    low = max(TR_RANGE[0] * (compound.Tc or 0.0), *(witness.curve.Tmin for witness in witnesses))
    high = min(
        TR_RANGE[1] * (compound.Tc or np.inf), *(witness.curve.Tmax for witness in witnesses)
    )
    return np.linspace(low, high, count if low <= high else 0)


def log_ratios(one: Witness, other: Witness, T: np.ndarray) -> np.ndarray:
    """Return ln of the other's k over the one's."""
    return np.log(np.maximum(values(other.curve, T), 1e-3) / np.maximum(values(one.curve, T), 1e-3))


def gap(one: Witness, other: Witness, compound: Compound) -> float:
    """Return the mean size of the gap in ln k; NaN if the two share no temperature."""
    T = temperatures(compound, one, other)
    return float(np.abs(log_ratios(one, other, T)).mean()) if T.size else np.nan


def is_latinis(witness: Witness, compound: Compound) -> bool:
    """Return whether a handbook's curve is probably the output of Latini's equation."""
    latini = (
        curve_of("LATINI", compound) if witness.name in ("DIPPR_PERRY_8E", "VDI_PPDS") else None
    )
    return bool(latini and gap(witness, Witness("LATINI", latini, 0.0), compound) < 0.01)


def independent(one: Witness, other: Witness, compound: Compound) -> bool:
    lineages = {_LINEAGES.get(witness.name, witness.name) for witness in (one, other)}
    derived = is_latinis(one, compound) or is_latinis(other, compound)
    return len(lineages) == 2 and not derived and not gap(one, other, compound) < COPY


def _confirmation(first: Witness, others: Sequence[Witness], compound: Compound) -> str:
    for other in others:
        both_models = {first.name, other.name} == {"REFPROP_FIT", "COOLPROP"}
        if gap(first, other, compound) <= AGREE and (
            both_models or independent(first, other, compound)
        ):
            return other.name
    return ""


def _overruling(
    first: Witness, others: Sequence[Witness], compound: Compound
) -> tuple[Witness, Witness] | None:
    is_traced = accuracy.is_traced(first.name, compound)
    dissenting = [other for other in others if gap(first, other, compound) > DISAGREE]
    for one, other in itertools.combinations(dissenting, 2):
        may_win = one.name != "COOLPROP" and not _is_narrow(one, compound)
        may_win &= accuracy.is_traced(one.name, compound) or not is_traced
        if may_win and gap(one, other, compound) <= AGREE and independent(one, other, compound):
            return one, other
    return None


def weigh(compound: Compound) -> Verdict | None:
    """Return the verdict on a compound's curves, if it has any that may be the default."""
    trusted = listed_witnesses(compound)
    eligible = [w for w in trusted if METHODS[w.name].by_default(compound, Options())]
    if not eligible:
        return None
    winner, reason = min(eligible, key=lambda witness: _is_narrow(witness, compound)), ""
    if winner is not eligible[0]:
        span = eligible[0].curve.Tmax - eligible[0].curve.Tmin
        extent = f"spans only {span:.2g} K" if span > 0.1 else "is a single point"
        reason = f"{eligible[0].name} {extent}, and gives way to this curve."
    others = [witness for witness in trusted if witness is not winner]
    is_confirmed = _confirmation(winner, others, compound)
    if not is_confirmed and (pair := _overruling(winner, others, compound)):
        reason = f"It is preferred to {winner.name}, since {pair[1].name} agrees with it and not with that."
        winner = pair[0]
    others = [witness for witness in trusted if witness is not winner]
    return Verdict([winner, *others], reason, _confirmation(winner, others, compound))


def conflicting(verdict: Verdict, estimate: Witness | None, compound: Compound) -> list[Witness]:
    """Return the witnesses that the winner's interval must cover."""
    winner, *others = verdict.curves
    if accuracy.is_traced(winner.name, compound):
        others, estimate = [o for o in others if accuracy.is_traced(o.name, compound)], None
    if verdict.confirmed_by:
        rank = METHODS[winner.name].trust or 0
        peers = _MODELS if winner.name in _MODELS else ()
        others = [o for o in others if (METHODS[o.name].trust or 0) < rank or o.name in peers]
    elif estimate:
        others.append(estimate)
    return [o for o in others if max(winner.spread, o.spread) < gap(winner, o, compound) < MISPRINT]
