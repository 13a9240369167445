"""The errors that the package reports, and how the evidence on each compound came out."""

from collections import Counter

import numpy as np

from thermo_latini import data
from thermo_latini.liquids import accuracy
from validation.report import compounds
from validation.report.compounds import ESTIMATES, OURS
from validation.scoring import aards, folded, table
from validation.training.fit_accuracy import CURVE_FLOOR, LEAST_COMPOUNDS, REFERENCE_FLOOR


def _evidence() -> str:
    listed, conflicts = data.table("listed_curves"), data.keyed("conflicts", "curve")
    defaults = [row for row in listed if row["default"]]
    confirmed = Counter(row["default"] for row in defaults if row["confirmed_by"])
    widened = Counter(
        row["default"] for row in defaults if f"{row['cas']} {row['default']}" in conflicts
    )
    rows = [
        [m, n, confirmed[m], widened[m]]
        for m, n in Counter(r["default"] for r in defaults).most_common()
    ]
    changed = [[row["name"], row["default"], row["reason"]] for row in defaults if row["reason"]]
    return f"""## Which curve is the default

This is the outcome of [the rule](../methods.md#which-curve-is-used) on the {len(defaults)} compounds that have a listed curve.

{table(["default", "compounds", "confirmed by a second source", "widened for a conflict"], rows)}

{folded(f"The {len(changed)} whose most trusted curve does not win", table(["compound", "default", "why"], changed))}
"""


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
    unchecked = (
        [name, entry["size"], entry["mean"], 100 * entry["spread"]]
        for name, entry in stored["unchecked"].items()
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
    return f"""{_evidence()}
## The intervals

These are the errors that the package reports, in %, over all compounds. The half-width, in ln k, held 90%
of the points. For an estimate the package uses that of the compound's family and mass band, where
{LEAST_COMPOUNDS} compounds or more stand behind it; `{OURS}` has one for each molecule.

{table(["method", "basis", "compounds", "mean error", "half-width"], rows)}

A curve that no second source confirms gets at least the half-width of its class below. Each is what the curves of that
class need where a check exists: a reference model, our fit to measurements, or else an independent handbook. For the
metals the check is a reference correlation. Two of the classes rest on few curves.

{table(["class", "curves checked", "mean error", "half-width"], unchecked)}

- Sources often share their data, so the agreement of listed curves understates their error. That of
  REFPROP, CoolProp and our own fits is given a floor of {100 * REFERENCE_FLOOR:.0f}%, and that of other curves {100 * CURVE_FLOOR:.0f}%.
- With Tb estimated, the interval of `{OURS}` is {stored["estimated_widening"]:.2f} times as wide, a factor set on the held-out points.
- Anchored to one point in the middle of each curve, `{OURS}` is {aards(anchored).mean():.1f}% off on average.
- Another estimate replaces `{OURS}` as the default where it is better with 95% confidence on the same
  compounds: {others or "nowhere at present"}.
"""
