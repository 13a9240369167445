"""Make the golden-ratio tables that the papers do not print: refrigerants' A, and families' h and a."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from thermo_latini.equations.pure import GOLDEN_TR, Latini_golden_A
from thermo_latini.methods.golden import series_exponent
from validation import fluids
from validation.references import Reference, organics
from validation.scoring import curve_of, score, values
from validation.training.fit_structure import log_bracket
from validation.training.output import write_table

PAPERS_FAMILIES = ("alcohols", "saturated hydrocarbons", "ketones", "silanes")
LEAST_COMPOUNDS = 8


def _anchor(fluid: fluids.Fluid) -> dict[str, Any]:
    T = GOLDEN_TR * fluid.compound.need("Tc")
    if fluid.source == "CoolProp" and fluid.Tmin <= T:
        A, source = fluid.k(np.array([T]))[0], "CoolProp's value"
    else:
        # R114's fit starts above this point, and its polynomial is wild there.
        curve = curve_of("REFPROP_FIT", fluid.compound)
        assert curve
        A, source = curve(T), "thermo's REFPROP fit" + (", continued," if curve.Tmin > T else "")
    row = {"cas": fluid.compound.cas, "designation": fluid.designation, "A": float(A)}
    return row | {"a": series_exponent(fluid.compound), "source": source}


def _family(family: str, members: Sequence[Reference]) -> dict[str, Any] | None:
    """Return h and a, as medians over the family, if the data support them.

    They do for the families that the paper names, and wherever the fit is within 10% on
    average and beats thermo's estimator.
    """
    x = np.array([log_bracket(r) for r in members])
    size = [Latini_golden_A(r.compound.need("MW"), r.compound.need("Tc"), 1.0) for r in members]
    y = np.log([r.best.k for r in members]) - np.log(size)[:, None]
    # The exponent comes from the slopes alone, so that errors of level do not tilt it.
    a = float(
        np.median([np.polyfit(u, v, 1)[0] for u, v in zip(x, y, strict=True) if np.ptp(u) > 0.1])
    )
    log_h = np.median(y - a * x)
    error = np.mean([score(ratio).aard for ratio in np.exp(log_h + a * x - y)])
    rivals = ((curve_of("GHARAGHEIZI_L", r.compound), r.best) for r in members)
    rival = np.mean([score(values(c, best.T) / best.k).aard for c, best in rivals if c])
    if family not in PAPERS_FAMILIES and error >= min(float(rival), 10.0):
        return None
    MWs = [r.compound.need("MW") for r in members]
    row = {"family": family, "h": float(np.exp(log_h)), "a": a, "compounds": len(members)}
    return row | {"MW_min": min(MWs), "MW_max": max(MWs)}


def fit_families(references: Sequence[Reference]) -> dict[str, dict[str, Any]]:
    """Return the row of each family that `references` support."""
    by_family: dict[str, list[Reference]] = {}
    for reference in references:
        by_family.setdefault(reference.compound.family, []).append(reference)
    rows = (_family(f, m) for f, m in sorted(by_family.items()) if len(m) >= LEAST_COMPOUNDS)
    return {row["family"]: row for row in rows if row}


def main() -> None:
    """Write both tables."""
    series = ("refrigerants", "saturated hydrocarbons", "olefins", "cycloparaffins")
    write_table(
        "golden_refrigerants",
        """A, W/(m K), is the reference's value at Tr = 0.618, and a is the exponent of the series in
        Latini and Sotte, Int. J. Air-Cond. Refrig. 19 (2011) 37, as Mehmadi-Kartalaie et al. (2019) give it.
        Written by validation/training/fit_golden.py.""",
        (_anchor(f) for f in fluids.refrigerants() if f.source and f.compound.family in series),
    )
    write_table(
        "golden_families",
        """h and a of A = h Tc^(5/4) / M^(1/2), with Tc in K, M in g/mol and A in W/(m K). They are ours:
        Latini and Passerini (2021) give the equation but print no h. Written by validation/training/fit_golden.py.""",
        fit_families(organics()).values(),
    )
