"""The speed of all four properties. Run as `python -m validation.report.benchmark_properties`."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from validation.report import benchmark
from validation.report.benchmark import COMMAND, fastest, one_call, row, run
from validation.scoring import table

P = 5e5
CASES = (
    ("toluene", "Toluene", (280.0, 420.0), 0.2, 0.1),
    ("Therminol 66", "INCOMP::T66", (300.0, 600.0), 1.0, 0.2),
    ("INCOMP::MPG-30%", "INCOMP::MPG-30%", (265.0, 360.0), 4.0, 1.5),
)
"""A liquid, CoolProp's name of it, its temperatures, and the limits of one state and of an array."""
A_MILLION_STATES = """
import numpy as np, thermo_latini as tl
p = tl.properties("INCOMP::MPG-30%", np.linspace(265.0, 360.0, 10**6), np.linspace(2e5, 9e5, 10**6))
p.Pr, p.beta, p.interval("Pr")
"""


def _coolprops(fluid: str, T: object) -> object:
    return [PropsSI(output, "T", T, "P", P, fluid) for output in "LVCD"]


def _ours(liquid: tl.Liquid, T: float) -> object:
    p = liquid.properties(T, P)
    return p.k, p.mu, p.Cp, p.rho


def _of_liquid(
    name: str, fluid: str, span: tuple[float, float], one: float, many: float
) -> list[list[str]]:
    peer, ours = partial(_coolprops, fluid), partial(_ours, tl.liquid(name))
    T = np.linspace(*span, 20_000)
    base, seconds = fastest([partial(peer, T), partial(ours, T)], 1, 9)
    detail = f"{1e9 * seconds / T.size:.0f} ns a state against {1e9 * base / T.size:.0f} ns"
    return [
        one_call(f"one state of {name}", one, peer, ours, T[::40].tolist()),
        row(
            "an array of 20,000", f"{many} at most", seconds / base, seconds <= many * base, detail
        ),
    ]


def _batch() -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        log, output = Path(folder) / "log.csv", Path(folder) / "out.csv"
        benchmark.write_log(log, 200_000)
        plain = partial(run, *COMMAND, "batch", log, "-o", output)
        base, ours = fastest([plain, partial(plain, "--properties")], 1, 3)
    work = "`batch --properties` of 200,000 rows, time over the same without"
    return row(
        work, "2 at most", ours / base, ours <= 2 * base, f"{ours:.1f} s against {base:.1f} s"
    )


def section() -> str:
    """Return this part of the report."""
    rows = [line for case in CASES for line in _of_liquid(*case)]
    command = sys.executable, "-c", benchmark.PEAK_MEMORY, sys.executable, "-c", A_MILLION_STATES
    peak = run(*command)[1]
    gigabytes = benchmark.gigabytes(peak)
    rows.append(
        row("peak memory of a million states, GB", "0.5 at most", gigabytes, gigabytes <= 0.5, "")
    )
    return f"""## All four properties

These are times of a kept `Liquid`'s `properties` at 5 bar, over those of four calls of CoolProp's `PropsSI`.
`python -m validation.report.benchmark_properties` measures them.

{table(["work", "limit", "measured", "times"], [*rows, _batch()])}
"""


if __name__ == "__main__":
    print(section())
