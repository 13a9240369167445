"""Write accuracy.json: the errors that the package reports, ranks by, and builds its intervals from."""

from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.answers import LISTED
from thermo_latini.liquids import accuracy
from thermo_latini.methods.curve import continuation
from thermo_latini.methods.registry import METHODS
from thermo_latini.methods.trade import FAULTY
from validation import fluids, references
from validation.report import compounds, mixtures, pressures, trade
from validation.report.compounds import ESTIMATES, OURS
from validation.scoring import Ratios, aards, curve_of, log_errors, summary, values
from validation.training import held_out, unchecked
from validation.training.output import write_document
from validation.training.witnesses import MISPRINT

LEAST_COMPOUNDS = 8
"""A class with fewer compounds than this gives way to a wider one."""
REFERENCE_FLOOR, CURVE_FLOOR = 0.03, 0.05
"""The least spread of the reference models, and of other curves. Sources often share their data,
so their agreement understates their error."""
MODELS = ("REFPROP_FIT", "COOLPROP", "COOLPROP_FIT", "LITERATURE_FIT")
CURVES = [name for name, method in METHODS.items() if LISTED in method.names and name not in MODELS]
NEAR_CRITICAL = (0.85, 0.9, 0.95, 0.98, 0.99, 0.999)


def _by_class(method: str, estimated: bool) -> dict[str, Any]:
    ratios, members = compounds.ratios(method, estimated), dict[str, list[str]]()
    for cas in ratios:
        for name in accuracy.classes(compounds.by_cas()[cas].compound):
            members.setdefault(name, []).append(cas)
    entries = {}
    for name, numbers in members.items():
        if len(numbers) >= LEAST_COMPOUNDS:
            ours = aards(compounds.ratios(OURS, estimated), numbers)
            gap = aards(ratios, numbers) - ours
            ratio = 1.0 + (gap.mean() + 1.645 * gap.std(ddof=1) / np.sqrt(gap.size)) / ours.mean()
            entries[name] = summary({cas: ratios[cas] for cas in numbers}) | {"ratio": ratio}
    inorganic = {
        r.compound.cas: values(curve, r.best.T) / r.best.k
        for r in references.everything()
        if not estimated
        and r.compound.family == "other"
        and (curve := curve_of(method, r.compound))
    }
    return entries | ({"other": summary(inorganic)} if len(inorganic) >= LEAST_COMPOUNDS else {})


def _against_others(method: str) -> Ratios:
    """Return a listed curve over each compound's most trusted other source that is no misprint."""
    ratios = {}
    for reference in references.everything():
        if not (curve := curve_of(method, reference.compound)):
            continue
        for other in reference.curves:
            inside = (curve.Tmin <= other.T) & (curve.Tmax >= other.T)
            if other.source == method or not inside.any():
                continue
            ratio = curve(other.T[inside]) / other.k[inside]
            if log_errors(ratio).mean() < MISPRINT:
                ratios[reference.compound.cas] = ratio
                break
    return ratios


def _floored(entry: dict[str, float], floor: float) -> dict[str, float]:
    return entry | {"spread": max(entry["spread"], floor)}


def _specialists() -> dict[str, Any]:
    """Return the accuracy of the methods for one kind of liquid, from their own tables."""
    entries = {}
    errors = [float(row["mean_error"]) for row in data.table("ionic_fits")]
    entries["IONIC_FIT"] = {"mean": np.mean(errors), "spread": 0.07, "size": len(errors)}
    sound = {
        c: ratios
        for c, ratios in trade.second_tables().items()
        if log_errors(ratios).max() < FAULTY
    }
    # A faulty second table is warned of, and does not widen the others' interval.
    spread = max(summary(sound)["spread"], CURVE_FLOOR)
    entries["INCOMP_FIT"] = summary(trade.second_tables()) | {"spread": spread}
    return {method: {"all": entry} for method, entry in entries.items()}


def _listed() -> dict[str, Any]:
    """Return the accuracy of the listed curves."""
    entries = {m: {"all": _floored(summary(_against_others(m)), CURVE_FLOOR)} for m in CURVES}
    ratios = {}
    for fluid in fluids.modelled():
        if curve := curve_of("REFPROP_FIT", fluid.compound):
            T, k = fluid.points(curve.Tmin, curve.Tmax)
            ratios[fluid.name] = curve(T) / k
    entries |= {method: {"all": _floored(summary(ratios), REFERENCE_FLOOR)} for method in MODELS}
    errors = [float(row["max_error"]) for row in data.table("literature_fits")]
    own_fits = {"mean": float(np.mean(errors)), "spread": REFERENCE_FLOOR, "size": len(errors)}
    entries["LITERATURE_FIT"] = {"all": own_fits}
    return entries | _specialists() | {"KDB_POLYNOMIAL": entries["DIPPR_PERRY_8E"]}


def _drift(method: str) -> float:
    """Return the error per unit of Tr that holds 90% of points, with the level fixed at another."""
    slopes = []
    for cas, ratio in compounds.ratios(method).items():
        reference, logs = compounds.by_cas()[cas], np.log(np.maximum(ratio, 0.05))
        distance = np.abs(
            np.subtract.outer(*[reference.best.T / reference.compound.need("Tc")] * 2)
        )
        slopes.append(
            np.abs(np.subtract.outer(logs, logs))[distance > 0.05] / distance[distance > 0.05]
        )
    return float(np.quantile(np.concatenate(slopes), 0.9))


def _extrapolated() -> float:
    """Return the same for a listed curve that is cut at its middle and continued both ways."""
    slopes = []
    for reference in references.everything():
        curve, Tc = (
            curve_of(reference.best.source, reference.compound),
            reference.compound.need("Tc"),
        )
        T, k = reference.best.T, reference.best.k
        if curve and np.ptp(T) > 0.2 * Tc:
            for end, side in ((0, 1), (-1, -1)):
                carried = continuation(curve, T.mean(), T.mean() + side * 0.05 * Tc, Tc)(T[end])
                slopes.append(log_errors(carried / k[end]) / (0.5 * np.ptp(T) / Tc))
    # A continuation often takes its exponent from structure, which is the less certain way.
    return max(float(np.quantile(slopes, 0.9)), _drift(OURS))


def _near_critical() -> dict[str, Any]:
    """Return how much each method's error changes from Tr = 0.85 upward, for 90% of fluids."""
    found: dict[str, Any] = {"Tr": NEAR_CRITICAL, "COOLPROP": [0.0] * len(NEAR_CRITICAL)}
    for method in METHODS.keys() - {"COOLPROP"}:
        changes = []
        for fluid in fluids.modelled():
            T = np.array(NEAR_CRITICAL) * fluid.compound.need("Tc")
            if (curve := held_out.curve(method, fluid.compound)) and np.isfinite(
                k := fluid.k(T)
            ).all():
                ratio = values(curve, T) / k
                changes.append(log_errors(ratio / (ratio[0] or 1.0)))
        if len(changes) >= LEAST_COMPOUNDS:
            found[method] = np.maximum.accumulate(np.quantile(changes, 0.9, axis=0))
    return dict(sorted(found.items()))


def main() -> None:
    """Write the package's file."""
    basis = {
        **dict.fromkeys(ESTIMATES, "predictive"),
        **dict.fromkeys(held_out.FITTED, "fitted, held out"),
        **dict.fromkeys(CURVES, "listed, against another source"),
        **dict.fromkeys(MODELS, "REFPROP against CoolProp"),
        "LITERATURE_FIT": "fitted; the mean of its largest misfits to the published values",
        "LATINI_GOLDEN": "fitted or anchored, against another source",
        "IONIC_FIT": "fitted to these measurements",
        "INCOMP_FIT": "listed, against a second table",
        "KDB_POLYNOMIAL": "taken to be as good as Perry's",
    }
    write_document(
        "accuracy",
        {
            "about": "Validated errors, written by validation/training/fit_accuracy.py.",
            "basis": basis,
            "methods": _listed() | {method: _by_class(method, False) for method in ESTIMATES},
            "unchecked": unchecked.by_class(),
            "estimated": {
                method: _by_class(method, True)
                for method in ESTIMATES
                if compounds.ratios(method, True)
            },
            "estimated_widening": np.quantile(compounds.widths(compounds.curves(OURS, True)), 0.9),
            "anchored": {method: _drift(method) for method in ESTIMATES},
            "extrapolated": _extrapolated(),
            "near_critical": _near_critical(),
            "pressure": pressures.spreads(),
            "mixing": mixtures.by_class(),
            "MAGOMEDOV": mixtures.salt(),
        },
    )


if __name__ == "__main__":
    main()
