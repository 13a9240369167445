"""Compare the patched chemicals with this package. `python -m validation.upstream` runs it."""

import math
import random
from typing import Any

from chemicals import thermal_conductivity as theirs

from thermo_latini import data
from thermo_latini.equations import mixing, pure
from thermo_latini.methods.sastri import ALCOHOLS, OTHERS


def pairs(draw: random.Random) -> list[tuple[str, Any, Any]]:
    """Return each function's name, and its value there and here, for one random input."""
    Tc, MW, w = draw.uniform(300, 800), draw.uniform(30, 300), draw.random()
    T, Tb, A, a = draw.uniform(0.3, 0.9) * Tc, 0.65 * Tc, draw.uniform(0.05, 0.3), draw.random()
    ws, ks, Tcs = [w, 1 - w], [A, draw.uniform(0.05, 0.6)], [Tc, 1.1 * Tc]
    found = [
        ("Latini_golden", theirs.Latini_golden(T, Tc, A, a), pure.Latini_golden(T, Tc, A, a)),
        ("Sastri", theirs.Sastri(T, Tb, Tc, A), pure.Sastri(T, Tb, Tc, A, **OTHERS)),
        ("Sastri", theirs.Sastri(T, Tb, Tc, A, True), pure.Sastri(T, Tb, Tc, A, **ALCOHOLS)),
        ("Jamieson", theirs.Jamieson(ws, ks, a), mixing.Jamieson(ws, ks, a)),
        ("Filippov", theirs.Filippov(ws, ks), mixing.Filippov(ws, ks)),
        ("Baroncini", theirs.Baroncini(T, ws, Tcs, ks), mixing.Baroncini(T, ws, Tcs, ks)),
    ]
    for row in data.table("kdb_families"):
        ours = pure.Latini_A(
            MW, Tb, Tc, *(float(row[c]) for c in ("A_star", "alpha", "beta", "gamma"))
        )
        patched = theirs.Latini(T, MW, Tb, Tc, *theirs.Latini_families[row["family"]])
        found.append((f"Latini, {row['family']}", patched, pure.Latini(T, Tc, ours)))
    return found


if __name__ == "__main__":
    draw = random.Random(1618)
    compared = [pair for _ in range(500) for pair in pairs(draw)]
    if unequal := {name for name, x, y in compared if not math.isclose(x, y, rel_tol=1e-12)}:
        raise SystemExit(f"The patched functions differ from ours: {sorted(unequal)}")
    print(f"{len(compared)} values of the patched functions equal ours to 1e-12.")
