"""Write accuracy.json: the errors that the package reports, ranks by, and builds its intervals from."""

from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.liquids import accuracy
from thermo_latini.methods.curve import continuation
from thermo_latini.methods.registry import METHODS
from validation import fluids, references
from validation.report import compounds, mixtures, pressures
from validation.report.compounds import ESTIMATES, OURS
from validation.scoring import Ratios, aards, curve_of, log_errors, score, summary, table, values
from validation.training import held_out
from validation.training.output import write_document

LEAST_COMPOUNDS = 8
"""A class with fewer compounds than this gives way to a wider one."""
REFERENCE_FLOOR, CURVE_FLOOR = 0.03, 0.05
"""The least spread of the reference models, and of other curves. Sources often share their data,
so their agreement understates their error."""
DISPUTE = 10.0
MODELS = ("REFPROP_FIT", "COOLPROP", "COOLPROP_FIT")
CURVES = [name for name, method in METHODS.items() if method.measured and name not in MODELS]
NEAR_CRITICAL = (0.85, 0.9, 0.95, 0.98, 0.99, 0.999)


def _by_class(method: str, estimated: bool) -> dict[str, Any]:
    own, members = compounds.ratios(method, estimated), dict[str, list[str]]()
    for cas in own:
        for name in accuracy.classes(compounds.by_cas()[cas].compound):
            members.setdefault(name, []).append(cas)
    entries = {}
    for name, numbers in members.items():
        if len(numbers) >= LEAST_COMPOUNDS:
            ours = aards(compounds.ratios(OURS, estimated), numbers)
            gap = aards(own, numbers) - ours
            ratio = 1.0 + (gap.mean() + 1.645 * gap.std(ddof=1) / np.sqrt(gap.size)) / ours.mean()
            entries[name] = summary({cas: own[cas] for cas in numbers}) | {"ratio": ratio}
    inorganic = {
        r.compound.cas: values(curve, r.best.T) / r.best.k
        for r in references.everything()
        if not estimated
        and r.compound.family == "other"
        and (curve := curve_of(method, r.compound))
    }
    return entries | ({"other": summary(inorganic)} if len(inorganic) >= LEAST_COMPOUNDS else {})


def _against_others(method: str) -> tuple[Ratios, dict[str, str]]:
    """Return a measured curve over each compound's most trusted other source, and which that is."""
    ratios, sources = {}, {}
    for reference in references.everything():
        if not (curve := curve_of(method, reference.compound)):
            continue
        for other in reference.curves:
            inside = (curve.Tmin <= other.T) & (curve.Tmax >= other.T)
            if other.source != {"LATINI_GOLDEN": "papers"}.get(method, method) and inside.any():
                ratios[reference.compound.cas] = curve(other.T[inside]) / other.k[inside]
                sources[reference.compound.cas] = other.source.replace("papers", "LATINI_GOLDEN")
                break
    return ratios, sources


def _floored(entry: dict[str, float], floor: float) -> dict[str, float]:
    return entry | {"spread": max(entry["spread"], floor)}


def _measured() -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the accuracy of the measured curves, and the curves that others dispute."""
    entries, disputed = {}, {}

    def record(cas: str, method: str, ratio: np.ndarray, source: str, limit: float) -> None:
        if score(ratio).aard > limit:
            disputed[f"{cas} {method}"] = summary({cas: ratio}) | {"source": source}

    for method in CURVES:
        ratios, sources = _against_others(method)
        entries[method] = {"all": _floored(summary(ratios), CURVE_FLOOR)}
        for cas, ratio in ratios.items():
            record(cas, method, ratio, sources[cas], DISPUTE)
        for cas, ratio in compounds.ratios(OURS).items():
            if cas not in ratios and compounds.by_cas()[cas].best.source == method:
                record(cas, method, 1 / ratio, "the estimate from structure", DISPUTE)
    ratios = {}
    for fluid in fluids.modelled():
        if curve := curve_of("REFPROP_FIT", fluid.compound):
            T, k = fluid.points(curve.Tmin, curve.Tmax)
            ratios[fluid.name] = curve(T) / k
            record(
                fluid.compound.cas, "REFPROP_FIT", curve(T) / k, "CoolProp", 100 * REFERENCE_FLOOR
            )
            record(
                fluid.compound.cas, "COOLPROP", k / curve(T), "REFPROP_FIT", 100 * REFERENCE_FLOOR
            )
    entry = _floored(summary(ratios), REFERENCE_FLOOR)
    entries |= {method: {"all": entry} for method in MODELS}
    return entries | {"KDB_POLYNOMIAL": entries["DIPPR_PERRY_8E"]}, disputed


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
    """Return the same for a measured curve that is cut at its middle and continued both ways."""
    slopes = []
    for reference in references.everything():
        curve, Tc = (
            curve_of(reference.best.source.replace("papers", "LATINI_GOLDEN"), reference.compound),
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
    measured, disputed = _measured()
    basis = {
        **dict.fromkeys(ESTIMATES, "predictive"),
        **dict.fromkeys(held_out.FITTED, "fitted, held out"),
        **dict.fromkeys(CURVES, "measured, against another source"),
        **dict.fromkeys(MODELS, "REFPROP against CoolProp"),
        "LATINI_GOLDEN": "fitted or anchored, against another source",
        "KDB_POLYNOMIAL": "taken to be as good as Perry's",
    }
    write_document(
        "accuracy",
        {
            "about": "Validated errors, written by validation/report/intervals.py.",
            "basis": basis,
            "methods": measured | {method: _by_class(method, False) for method in ESTIMATES},
            "estimated": {
                method: _by_class(method, True)
                for method in ESTIMATES
                if compounds.ratios(method, True)
            },
            "estimated_widening": np.quantile(compounds.widths(compounds.curves(OURS, True)), 0.9),
            "disputed": disputed,
            "anchored": {method: _drift(method) for method in ESTIMATES},
            "extrapolated": _extrapolated(),
            "near_critical": _near_critical(),
            "pressure": pressures.spreads(),
            "mixing": mixtures.by_class(),
            "MAGOMEDOV": mixtures.salt(),
        },
    )


def section() -> str:
    """Return this part of the report."""
    stored = data.document("accuracy")
    rows = (
        [
            method,
            stored["basis"][method],
            entry["all"]["size"],
            entry["all"]["mean"],
            100 * entry["all"]["spread"],
        ]
        for method, entry in stored["methods"].items()
    )
    anchored = {
        cas: ratio / ratio[len(ratio) // 2] for cas, ratio in compounds.ratios(OURS).items()
    }
    families = {
        name: min(
            ESTIMATES,
            key=lambda method: (
                accuracy.rank(method, [name, name.rpartition(", ")[2]], False)
                if name in stored["methods"][method]
                else np.inf
            ),
        )
        for name in stored["methods"][OURS]
    }
    others = "; ".join(
        f"`{method}` for {name}" for name, method in families.items() if method != OURS
    )
    return f"""## The intervals

These are the errors that the package reports, in %, over all compounds. The half-width, in ln k, held 90%
of the points. For an estimate the package uses that of the compound's family and mass band, where
{LEAST_COMPOUNDS} compounds or more stand behind it; `{OURS}` has one for each molecule.

{table(["method", "basis", "compounds", "mean error", "half-width"], rows)}

- Sources often share their data, so the agreement of measured curves understates their error. That of
  REFPROP and CoolProp is given a floor of {100 * REFERENCE_FLOOR:.0f}%, and that of other curves {100 * CURVE_FLOOR:.0f}%.
- {len(stored["disputed"])} curves lie far from another source or, having none, from the estimate. Each gets a note and a
  wider interval.
- With Tb estimated, the interval of `{OURS}` is {stored["estimated_widening"]:.2f} times as wide, a factor set on the held-out points.
- Anchored to one point in the middle of each curve, `{OURS}` is {aards(anchored).mean():.1f}% off on average.
- Another estimate replaces `{OURS}` as the default where it is better with 95% confidence on the same
  compounds: {others or "nowhere at present"}.
"""
