"""Speed, as ratios to peers in the same run. Run as `python -m validation.report.benchmark` (3 minutes)."""

import os
import platform
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import CoolProp.CoolProp as CP
import numpy as np
import thermo

import thermo_latini as tl
from thermo_latini.names.database import whole_database
from validation.scoring import table
from validation.training.folds import SEED

COMMAND = (sys.executable, "-m", "thermo_latini")
THERMO_LOOP = """
import sys, thermo
for line in list(open(sys.argv[1]))[1:]:
    try:
        thermo.Chemical(line.split(",")[0], T=320.0).kl
    except Exception:
        pass
"""
PANDAS_COPY = "import sys, pandas; pandas.read_csv(sys.argv[1]).to_csv(sys.argv[2], index=False)"
# A child's peak memory counts that of its parent at the fork, so a small parent measures it.
PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def fastest(calls: Sequence[Callable[[], object]], number: int, rounds: int) -> list[float]:
    """Return each call's best time; the calls take turns, so that all meet the same load."""
    times = [[timeit.timeit(call, number=number) / number for call in calls] for _ in range(rounds)]
    return list(np.min(times, axis=0).tolist())


def run(*command: object) -> tuple[float, str]:
    """Return the seconds that a command takes, and what it prints."""
    as_users_have_it = {n: v for n, v in os.environ.items() if n != "OPENBLAS_NUM_THREADS"}
    start = time.perf_counter()
    done = subprocess.run(
        list(map(str, command)), check=True, capture_output=True, text=True, env=as_users_have_it
    )
    return time.perf_counter() - start, done.stdout


def row(work: str, target: str, value: float, met: bool, detail: str) -> list[str]:
    """Return a row of the table; a figure that misses its target is bold."""
    return [work, target, f"{value:.3g}" if met else f"**{value:.3g}**", detail]


def _scalar() -> list[str]:
    peer = thermo.Chemical("811-97-2").ThermalConductivityLiquid
    peer.method = "SATO_RIEDEL"
    methods = ("LATINI", "LATINI_GOLDEN", "SASTRI", "MEHMADI_KARTALAIE", "GOLDEN_STRUCTURE")
    ours = [tl.ThermalConductivityLiquid(CASRN="811-97-2", method=method) for method in methods]
    base, *times = fastest(
        [partial(o.T_dependent_property, 280.0) for o in (peer, *ours)], 20_000, 15
    )
    ratio, detail = (
        max(times) / base,
        f"slowest of five, {1e9 * max(times):.0f} ns against {1e9 * base:.0f} ns",
    )
    return row(
        "`T_dependent_property`, time over `SATO_RIEDEL`'s", "1 at most", ratio, ratio <= 1, detail
    )


def _array(method: str) -> list[str]:
    state, T = CP.AbstractState("HEOS", "Toluene"), np.linspace(250.0, 450.0, 1_000_000)
    sample = T[::200].tolist()

    def peer() -> None:
        for t in sample:
            state.update(CP.QT_INPUTS, 0.0, t)
            state.conductivity()

    base, ours = fastest([peer, partial(tl.liquid("toluene", method=method), T)], 1, 9)
    base, ours = base / len(sample), ours / T.size
    detail = f"{1e9 * ours:.1f} ns a point against {1e9 * base:.0f} ns"
    work = f"a million temperatures by `{method}`, speed over CoolProp's"
    return row(work, "200", base / ours, base / ours >= 200, detail)


def _each(call: Callable[[float], object], Ts: Sequence[float]) -> Callable[[], None]:
    def loop() -> None:
        for T in Ts:
            call(T)

    return loop


def one_call(
    work: str,
    target: float,
    peer: Callable[[float], object],
    our_call: Callable[[float], object],
    Ts: Sequence[float],
) -> list[str]:
    """Return the row of a call with one temperature, as time over that of a peer."""
    base, ours = fastest([_each(peer, Ts), _each(our_call, Ts)], 1, 9)
    detail = f"{1e6 * ours / len(Ts):.1f} µs against {1e6 * base / len(Ts):.1f} µs"
    return row(work, f"{target} at most", ours / base, ours <= target * base, detail)


def _mixtures_under_pressure() -> list[list[str]]:
    state, P = CP.AbstractState("HEOS", "R410A"), 4e6
    blend, coolant = tl.liquid("R410A"), tl.liquid("INCOMP::MPG-30%")

    def coolprop(T: float) -> None:
        state.update(CP.PT_INPUTS, P, T)
        state.conductivity()

    return [
        one_call(
            '`liquid("R410A")(T, P)`, time over `AbstractState`\'s',
            4,
            coolprop,
            lambda T: blend(T, P),
            np.linspace(230.0, 305.0, 2000).tolist(),
        ),
        one_call(
            '`liquid("INCOMP::MPG-30%")(T, P)`, time over `PropsSI`\'s',
            6,
            lambda T: CP.PropsSI("L", "T", T, "P", 3e5, "INCOMP::MPG-30%"),
            lambda T: coolant(T, 3e5),
            np.linspace(265.0, 360.0, 2000).tolist(),
        ),
    ]


def _under_pressure() -> list[list[str]]:
    """Time the calls that a simulator makes: each with a pressure, and a new temperature."""
    state, toluene, P = CP.AbstractState("HEOS", "Toluene"), tl.liquid("toluene"), 5e6
    Ts = np.linspace(250.0, 450.0, 2000).tolist()

    def coolprop(T: float) -> None:
        state.update(CP.PT_INPUTS, P, T)
        state.conductivity()

    def mixture_call(mixture: thermo.Mixture) -> Callable[[float], object]:
        return lambda T: mixture.ThermalConductivityLiquidMixture(T, P, mixture.zs, mixture.ws)

    stock, attached = (
        thermo.Mixture(["toluene", "heptane", "octane"], zs=[0.3, 0.3, 0.4]) for _ in range(2)
    )
    cases: list[tuple[str, float, Callable[[float], object], Callable[[float], object]]] = [
        (
            '`liquid("toluene")(T, P)`, time over `AbstractState`\'s',
            1,
            coolprop,
            lambda T: toluene(T, P),
        ),
        (
            '`conductivity("toluene", T, P)`, time over `PropsSI`\'s',
            0.25,
            lambda T: CP.PropsSI("L", "T", T, "P", P, "Toluene"),
            lambda T: tl.conductivity("toluene", T, P),
        ),
        (
            "an attached three-component `Mixture`'s property call, time over stock's",
            3,
            mixture_call(stock),
            mixture_call(tl.attach(attached)),
        ),
    ]
    rows = [one_call(*case, Ts) for case in cases]
    pairs = np.linspace(250.0, 450.0, 1_000_000), np.linspace(1e6, 5e7, 1_000_000)
    base, ours = fastest([_each(coolprop, Ts), partial(toluene, *pairs)], 1, 9)
    base, ours = base / len(Ts), ours / pairs[0].size
    detail = f"{1e9 * ours:.1f} ns a point against {1e9 * base:.0f} ns"
    work = "a million (T, P) pairs, speed over `AbstractState`'s"
    return [*rows, row(work, "100", base / ours, base >= 100 * ours, detail)]


def _viscosity(names: list[str]) -> list[str]:
    def call(mixture: thermo.Mixture) -> Callable[[float], object]:
        return lambda T: mixture.ViscosityLiquidMixture(T, 2e5, mixture.zs, mixture.ws)

    stock, attached = (thermo.Mixture(names, ws=[0.6, 0.25, 0.15]) for _ in range(2))
    return one_call(
        f"the viscosity of {', '.join(names)}, time over stock's",
        3,
        call(stock),
        call(tl.attach(attached, viscosity=True)),
        np.linspace(280.0, 330.0, 2000).tolist(),
    )


def _cold() -> list[str]:
    peer = partial(run, sys.executable, "-c", "import thermo; thermo.Chemical('toluene').kl")
    base, ours = fastest([peer, partial(run, *COMMAND, "estimate", "toluene", "-T", "300")], 1, 5)
    detail = f"{ours:.2f} s against {base:.2f} s"
    return row(
        "cold `estimate`, time over a cold `Chemical`'s",
        "0.4 at most",
        ours / base,
        ours <= 0.4 * base,
        detail,
    )


def gigabytes(peak: str) -> float:
    """Return the memory that `PEAK_MEMORY` printed."""
    return int(peak) / (1e9 if sys.platform == "darwin" else 1e6)


def _batch() -> list[list[str]]:
    known = sorted(record.CASs for record in whole_database().CAS_index.values() if record.smiles)
    numbers = np.random.default_rng(SEED).choice(known, 10_000, replace=False)
    with tempfile.TemporaryDirectory() as folder:
        small, large, output = (
            Path(folder) / name for name in ("small.csv", "large.csv", "out.csv")
        )
        for path, count in ((small, 1), (large, 10)):
            rows = (f"{cas},{320 + step}\n" for step in range(count) for cas in numbers)
            path.write_text("fluid,T_K\n" + "".join(rows))
        peer = partial(run, sys.executable, "-c", THERMO_LOOP, small)
        batch = (*COMMAND, "batch", "-o", output)
        runs = [partial(run, *batch, small), partial(run, *batch, small, "--workers", 1)]
        base, ours, alone = fastest([peer, *runs], 1, 3)
        longer, peak = run(sys.executable, "-c", PEAK_MEMORY, *batch, large, "--workers", 1)
    size = gigabytes(peak)
    work = "`batch` of 10,000 distinct compounds, speed over a loop of `Chemical`"
    return [
        row(
            work,
            "5",
            base / ours,
            base >= 5 * ours,
            f"{ours:.1f} s, on all cores, against {base:.1f} s",
        ),
        ["the same with `--workers 1`", "", f"{base / alone:.3g}", f"{alone:.1f} s"],
        row(
            "ten times the rows (ten temperatures each), time over that",
            "10 at most",
            longer / alone,
            longer <= 10 * alone,
            f"{longer:.1f} s",
        ),
        row(
            "its peak memory, GB",
            "1 at most",
            size,
            size <= 1,
            "one process, 100,000 rows",
        ),
    ]


def write_log(path: Path, rows: int) -> None:
    """Write a plant's log of a coolant, whose temperatures and pressures hardly ever repeat."""
    draw = np.random.default_rng(SEED)
    states = zip(draw.uniform(-10.0, 60.0, rows), draw.uniform(2.0, 6.0, rows), strict=True)
    lines = (f"{second},INCOMP::MPG-30%,{t:.3f},{p:.3f}\n" for second, (t, p) in enumerate(states))
    path.write_text("time,fluid,T_C,P_bar\n" + "".join(lines), encoding="utf-8")


def _log() -> list[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        log, output, copy = (Path(folder) / name for name in ("log.csv", "out.csv", "copy.csv"))
        command = (*COMMAND, "batch", log, "-o", output)
        write_log(log, 200_000)
        peer = partial(run, sys.executable, "-c", PANDAS_COPY, output, copy)
        ours, base = fastest([partial(run, *command), peer], 1, 3)
        write_log(log, 1_000_000)
        size = gigabytes(run(sys.executable, "-c", PEAK_MEMORY, *command)[1])
    work = "`batch` of 200,000 rows of one coolant, time over pandas reading and writing its output"
    detail = f"{ours:.1f} s against {base:.1f} s"
    return [
        row(work, "2 at most", ours / base, ours <= 2 * base, detail),
        row("peak memory for a million such rows, GB", "1 at most", size, size <= 1, ""),
    ]


def _other_scalars() -> list[list[str]]:
    toluene, Ts = tl.liquid("toluene"), np.linspace(280.0, 360.0, 2000)
    floats = _each(lambda T: toluene(T, 1e6), Ts.tolist())
    cases = {
        "a numpy scalar for T": _each(lambda T: toluene(T, 1e6), list(Ts)),
        "a whole number for P": _each(lambda T: toluene(T, 1_000_000), Ts.tolist()),
    }
    base, *times = fastest([floats, *cases.values()], 1, 9)
    return [
        row(
            f"One call with {name}, time over that with floats",
            "1.5 at most",
            seconds / base,
            seconds <= 1.5 * base,
            f"{1e6 * seconds / Ts.size:.1f} µs against {1e6 * base / Ts.size:.1f} µs",
        )
        for name, seconds in zip(cases, times, strict=True)
    ]


def section() -> str:
    """Return this part of the report."""
    rows = [
        _scalar(),
        _array("REFPROP_FIT"),
        _array("LATINI"),
        _array("GOLDEN_STRUCTURE"),
        *_other_scalars(),
        *_under_pressure(),
        *_mixtures_under_pressure(),
        _viscosity(["toluene", "heptane", "octane"]),
        _viscosity(["water", "ethylene glycol", "methanol"]),
        _viscosity(["water", "ethanolamine", "carbon dioxide"]),
        _viscosity(["water", "ethylene glycol", "sodium chloride"]),
        _cold(),
        *_batch(),
        *_log(),
    ]
    return f"""## Speed

Each figure is a ratio to a peer that ran in the same run, on {os.cpu_count()} cores ({platform.machine()}, Python {platform.python_version()}).
`python -m validation.report.benchmark` measures them. A bare limit is a least value, and a figure that is outside its
limit is printed in bold. Commands and their peers start cold. The peer of the arrays is CoolProp's `AbstractState` on saturated toluene, whose default here is `REFPROP_FIT`.
The arrays' ratios depend on the processor: numpy's powers and logarithms are several times slower on one without AVX-512.

{table(["work", "limit", "measured", "times"], rows)}
"""


if __name__ == "__main__":
    print(section())
