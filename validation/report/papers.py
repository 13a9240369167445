"""Our figures beside the papers' own tables."""

import csv
from pathlib import Path
from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.methods.options import Options
from thermo_latini.methods.registry import METHODS
from thermo_latini.names.resolving import resolve
from validation import fluids
from validation.report.compounds import by_cas
from validation.scoring import curve_of, score, table, values

ANCHORED = "SASTRI, anchored at Tb"
Comparison = dict[str, dict[str, tuple[float, float]]]
"""Our AARD and the paper's, by fluid and method."""


def _published(name: str) -> list[dict[str, str]]:
    with open(Path(__file__).parent / "published" / f"{name}.csv", encoding="utf-8") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def _beside(
    row: dict[str, str], fluid: str, T: np.ndarray, k: np.ndarray
) -> dict[str, tuple[float, float]]:
    curves = {method: curve_of(method, resolve(fluid)) for method in row if method.isupper()}
    return {m: (score(values(c, T) / k).aard, float(row[m])) for m, c in curves.items() if c}


def _anchored_sastri(
    fluid: fluids.Fluid, row: dict[str, str], T: np.ndarray, k: np.ndarray
) -> dict[str, tuple[float, float]]:
    """Return the score of SASTRI with kb from the reference, if that reaches the boiling point."""
    Tb = fluid.compound.need("Tb")
    if fluid.Tmin > Tb:
        return {}
    curve = METHODS["SASTRI"].curve(fluid.compound, Options(kb=float(fluid.k(np.array([Tb]))[0])))
    return {ANCHORED: (score(values(curve, T) / k).aard, float(row["SASTRI"]))}


def refrigerant_paper() -> Comparison:
    """Return the AARDs over the paper's ranges, up to Tr = 0.9."""
    by_number, found = {fluid.compound.cas: fluid for fluid in fluids.refrigerants()}, {}
    ranges = data.keyed("mehmadi_kartalaie_2019", "designation")
    for row in _published("mehmadi_kartalaie_2019_table2"):
        limits = ranges[row["designation"]]
        fluid = by_number[limits["cas"]]
        T, k = fluid.points(
            float(limits["Tmin"]), min(float(limits["Tmax"]), 0.9 * fluid.compound.need("Tc"))
        )
        found[row["designation"]] = _beside(row, limits["cas"], T, k) | _anchored_sastri(
            fluid, row, T, k
        )
    return found


def aromatics_paper() -> Comparison:
    """Return the AARDs over the paper's ranges, for compounds that have another source's curve."""
    found = {}
    for row in _published("latini_2014_table4"):
        printed, best = (
            data.keyed("latini_2014_aromatics", "cas")[row["cas"]],
            by_cas()[row["cas"]].best,
        )
        inside = (float(printed["Tmin"]) <= best.T) & (float(printed["Tmax"]) >= best.T)
        if best.source != "LATINI_GOLDEN" and inside.any():
            found[f"{row['name']} ({best.source})"] = _beside(
                row, row["cas"], best.T[inside], best.k[inside]
            )
    return found


def _table(comparison: Comparison) -> str:
    methods = list(next(iter(comparison.values())))
    means: dict[str, Any] = {
        m: np.mean([row[m] for row in comparison.values() if m in row], axis=0) for m in methods
    }
    rows = {**comparison, "**mean**": means}.items()
    cells = (
        [name, *("{:.2f} / {:.2f}".format(*row[m]) if m in row else "" for m in methods)]
        for name, row in rows
    )
    return table(["fluid", *methods], cells)


def _silanes() -> str:
    rows = []
    for row in data.table("latini_2021_silanes"):
        reference = by_cas()[row["cas"]]
        curve, best = curve_of("LATINI_GOLDEN", reference.compound), reference.best
        assert curve
        inside = (curve.Tmin <= best.T) & (curve.Tmax >= best.T)
        if best.source != "LATINI_GOLDEN" and inside.any():
            found = score(curve(best.T[inside]) / best.k[inside])
            rows.append(
                [row["name"], best.source, f"< {row['data_error']}", found.aard, found.bias]
            )
    return table(["compound", "reference", "DIPPR's stated error", "AARD", "bias"], rows)


def _correlation() -> float:
    pairs = [row[ANCHORED] for row in refrigerant_paper().values() if ANCHORED in row]
    return float(np.corrcoef(np.transpose(pairs))[0, 1])


def section() -> str:
    """Return this part of the report."""
    return f"""## The papers' own tables

Each cell is our AARD / the paper's, in %.

### Refrigerants: Mehmadi-Kartalaie et al. (2019), Table 2

{_table(refrigerant_paper())}

- The paper scores against the NIST WebBook up to the critical point. We use CoolProp or thermo's
  REFPROP fits, and stop at Tr = 0.9, where those fits end. That spares `SATO_RIEDEL`, `GHARAGHEIZI_L` and
  `SASTRI` their worst points. Where `MEHMADI_KARTALAIE` differs by over a point, the two
  references probably hold different models of the fluid.
- `MEHMADI_KARTALAIE` is fitted to the WebBook. `LATINI_GOLDEN` (the paper's Latini-Sotte) is anchored to
  the reference at Tr = 0.618, so neither score is that of a prediction.
- The column `SASTRI` is predictive, from groups. The paper does not say where its value at Tb comes
  from, but its errors are reproduced with that value taken from the reference: the last column, whose
  correlation with the paper's is {_correlation():.2f}.

### Aromatics: Latini et al. (2014), Table 4

{_table(aromatics_paper())}

The paper scores against DIPPR data, to which `LATINI_GOLDEN` and `LATINI_AROMATIC` were fitted; the others are
predictive. Those data are not open, so we score against the curve named in each row, and leave out
compounds that have none. Our errors therefore include the gap between the two sources.

### Silanes and siloxanes: Latini and Passerini (2021)

`LATINI_GOLDEN`, fitted to DIPPR's curves, against other sources. The heavier siloxanes lie well above
thermo's REFPROP fits, which are therefore the default.

{_silanes()}
"""
