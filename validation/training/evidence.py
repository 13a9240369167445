"""Write each compound's default curve, and the conflicts that widen its intervals."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.liquids import accuracy
from thermo_latini.methods.curve import Curve
from validation.references import listed_compounds
from validation.scoring import curve_of
from validation.training import held_out, witnesses
from validation.training.output import series_text, write_table
from validation.training.witnesses import Witness


def estimate_of(
    compound: Compound, unseen_curve: Callable[[str, Compound], Curve | None] = held_out.curve
) -> Witness | None:
    """Return what is expected of a compound by a model that has not seen its data."""
    if compound.family != "other":
        curve = unseen_curve("GOLDEN_STRUCTURE", compound)
        assert curve and curve.spread
        return Witness(witnesses.ESTIMATE, replace(curve, Tmin=0.0), curve.spread)
    # An inorganic has only a general estimator to be held against, and a cryogen not even that.
    curve = curve_of("GHARAGHEIZI_L", compound)
    if curve is None or compound.need("Tc") < 200.0:
        return None
    return Witness("a general estimate", curve, accuracy.of_method(curve.method, compound).spread)


def _makers(winner: Witness, compound: Compound) -> list[Witness]:
    """Return the maker's value, with the winner's shape, if it lies outside both their intervals."""
    row = data.keyed("makers_values", "cas").get(compound.cas)
    if row is None:
        return []
    scaled = winner.curve.through(float(row["T"]), float(row["k"]))
    maker = Witness("the value said to be its maker's", scaled, 0.05)
    return [maker] if witnesses.gap(winner, maker, compound) > winner.spread + maker.spread else []


def _conflict(curve: Witness, against: list[Witness], compound: Compound) -> dict[str, Any]:
    """Return the farthest witness, and the half-widths that cover all of them along the curve."""
    T, gaps = witnesses.temperatures(compound, curve, count=9), {}
    for other in against:
        shared = witnesses.temperatures(compound, curve, other)
        gaps[other.name] = witnesses.log_ratios(other, curve, np.clip(T, shared[0], shared[-1]))
    farthest = max(gaps, key=lambda name: np.abs(gaps[name]).mean())
    # A little more than the gap, since the witness has an error of its own.
    spreads = np.abs(list(gaps.values())).max(axis=0) + 0.015
    return {
        "curve": f"{compound.cas} {curve.name}",
        "witness": farthest,
        "mean": round(100 * np.abs(np.expm1(gaps[farthest])).mean()),
        "Tmin": T[0],
        "Tmax": T[-1],
        "spreads": series_text(spreads.round(3)),
    }


def weighed(
    compound: Compound, estimate: Witness | None
) -> tuple[dict[str, str], list[dict[str, Any]]]:
    """Return a compound's row of the table of defaults, and its rows of the table of conflicts."""
    row = {"cas": compound.cas, "name": compound.name}
    verdict = witnesses.weigh(compound)
    if verdict is None:
        return row | {"default": "", "confirmed_by": "", "reason": ""}, []
    winner, *others = verdict.curves
    row |= {"default": winner.name, "confirmed_by": verdict.confirmed_by, "reason": verdict.reason}
    against = witnesses.conflicting(verdict, estimate, compound) + _makers(winner, compound)
    conflicts = [_conflict(winner, against, compound)] if against else []
    conflicts += [
        _conflict(other, [winner], compound)
        for other in others
        if witnesses.gap(other, winner, compound) > other.spread
    ]
    return row, conflicts


def main() -> None:
    """Write the two tables."""
    rows = [weighed(compound, estimate_of(compound)) for compound in listed_compounds()]
    defaults = [default for default, _ in rows]
    conflicts = [conflict for _, found in rows for conflict in found]
    made = "Written by validation/training/evidence.py, by the rule in validation/training/witnesses.py."
    write_table(
        "listed_curves",
        f"The compounds that have a curve of their own, and the one that the evidence favours.\n{made}",
        defaults,
    )
    write_table(
        "conflicts",
        f"Curves that another witness conflicts with: the mean gap in %, and the half-widths in ln k that\ncover it, at even steps from Tmin to Tmax.\n{made}",
        conflicts,
    )


if __name__ == "__main__":
    main()
