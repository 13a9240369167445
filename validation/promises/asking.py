"""Asking whichever release is installed. It uses public names alone, so it runs on any release.

As a script it reads calls as JSON from standard input, and prints their answers.
"""

import csv
import io
import json
import math
import shlex
import sys
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout, suppress
from functools import cache
from pathlib import Path
from typing import Any

import thermo

import thermo_latini as tl
from thermo_latini.cli.app import run

FILES = Path(__file__).parent / "files"
NO_INTERVAL = 0.1
"""The half-width in ln k that is allowed where a release stated no interval."""

Answer = list[tuple[float, float] | None]
"""Each value of a call with the half-width in ln k of its interval, or None where it has none."""


def _value(k: Any, high: Any = None) -> tuple[float, float] | None:
    if k is None or not k > 0:
        return None
    return float(k), math.log(high / k) if high else NO_INTERVAL


def _estimate(fluid: Any, T: float, P: float | None = None, **keywords: Any) -> Answer:
    result = tl.estimate(fluid, T, P, **keywords)
    return [_value(result.k, result.high)]


def _usual_temperature(name: str) -> float:
    low, high = tl.liquid(name).limits
    return 298.0 if low <= 298.0 <= high else float(round(0.5 * (low + high)))


def _package(*names: str) -> Any:
    return thermo.ChemicalConstantsPackage.from_IDs(list(names))[1]


def _unlisted(**constants: Any) -> Any:
    """Return a package of components that have no CAS numbers."""
    return thermo.PropertyCorrelationsPackage(thermo.ChemicalConstantsPackage(**constants))


def _enabled(build: Any, **selection: Any) -> Any:
    with tl.enable(**selection):
        return build()


def _with_G(target: Any, *pair_and_G: Any) -> Any:
    tl.attach(target, viscosity=True).ViscosityLiquidMixture.set_G(*pair_and_G)
    return target


@cache
def _built(source: str) -> Any:
    names = {"tl": tl, "package": _package, "unlisted": _unlisted}
    names |= {"enabled": _enabled, "with_G": _with_G}
    return eval(source, vars(thermo) | names)


def _object_and_state(call: str) -> tuple[Any, float, float]:
    """Return the parts of a call that is written as `object @ T, P`."""
    source, _, state = call.rpartition(" @ ")
    T, P = json.loads(f"[{state}]")
    return _built(source), T, P


def _mole_fractions(target: Any, obj: Any) -> list[float]:
    return getattr(target, "zs", None) or [1.0 / len(obj.CASs)] * len(obj.CASs)


def _viscosity(call: str, attribute: str) -> Answer:
    """Return the viscosity of one of thermo's objects; `attribute` names its pure property object."""
    target, T, P = _object_and_state(call)
    if hasattr(target, f"{attribute}Mixture"):
        obj = getattr(target, f"{attribute}Mixture")
        return [_value(obj(T, P, _mole_fractions(target, obj)))]
    return [_value(getattr(target, attribute, target)(T, P))]


def _of_object(call: str) -> Answer:
    """Return the conductivity of one of thermo's objects."""
    target, T, P = _object_and_state(call)
    fluid: Any
    if hasattr(target, "ThermalConductivityLiquidMixture"):
        obj = target.ThermalConductivityLiquidMixture
        zs = _mole_fractions(target, obj)
        k, fluid = obj(T, P, zs), dict(zip(obj.CASs, zs, strict=True))
    else:
        obj = getattr(target, "ThermalConductivityLiquid", target)
        k, fluid = obj(T, P), obj.CASRN
    # An object states no interval, so it is held to that of the same liquid from `estimate`.
    try:
        estimated = tl.estimate(fluid, T, P, basis="mole")
    except tl.ConductivityError:
        return [_value(k)]
    return [_value(k, k and k * estimated.high / estimated.k)]


def _printed(command: str) -> Any:
    words = [str(FILES / word[1:]) if word[0] == "@" else word for word in shlex.split(command)]
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err), suppress(SystemExit):
        run([*words, "--json"])
    if not out.getvalue():
        raise tl.ConductivityError(err.getvalue())
    return json.loads(out.getvalue())


def _of_command(command: str) -> Answer:
    """Return the values that a command prints; in it, @name stands for one of the files."""
    name, printed = command.split()[0], _printed(command)
    if name == "batch":
        return [_value(row["k_W_mK"], row["high_W_mK"]) for row in printed]
    if name == "fit":
        fitted = printed.get("A") or printed.get("constant") or printed["coefficients"][0]
        return [_value(fitted, fitted * math.exp(printed["spread"]))]
    if name == "export":
        T = 0.5 * (printed["Tmin"] + printed["Tmax"])
        return [_value(sum(c * T**power for power, c in enumerate(printed["dippr100"])))]
    result = printed["methods"][0] if name == "compare" else printed
    if isinstance(result["k"], list):
        return list(map(_value, result["k"], result["high"]))
    return [_value(result["k"], result["high"])]


def _of_heading(call: str) -> Answer:
    """Return what a table gives in which the call, `role: heading`, heads the only T, P or k."""
    role, heading = call.split(": ", 1)
    headings = {"T": "T_C", "P": "P_bar", "k": "k_W_mK", role: heading}
    # A misread unit, or a pressure that is left out, moves heptane's k far out of its interval.
    rows: list[list[Any]]
    if role == "k":
        rows = [[headings["T"], heading], [10, 0.1266], [40, 0.1183], [70, 0.11]]
    else:
        rows = [["fluid", headings["T"], headings["P"]], ["heptane", 90, 900]]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        with open(path, "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        quoted = shlex.quote(str(path))
        return _of_command(f"fit {quoted} --fluid heptane" if role == "k" else f"batch {quoted}")


def answer(kind: str, call: str, T: float | None) -> Answer:
    """Return the answer to one call, or raise whatever the release raises."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if kind == "name":
            return _estimate(call, T or _usual_temperature(call))
        if kind == "function":
            return list(eval(f"estimate({call})", {"estimate": _estimate, "tl": tl}))
        if kind == "heading":
            return _of_heading(call)
        if kind == "viscosity":
            return _viscosity(call, "ViscosityLiquid")
        if kind == "gas":
            return _viscosity(call, "ViscosityGas")
        return _of_object(call) if kind == "object" else _of_command(call)


def _answers(calls: list[tuple[str, str, float | None]]) -> Iterator[tuple[float | None, Answer]]:
    for kind, call, T in calls:
        try:
            found = answer(kind, call, T)
        except Exception:  # Whatever an old release raised, it promised nothing there.
            yield T, []
        else:
            yield _usual_temperature(call) if kind == "name" and not T else T, found


if __name__ == "__main__":
    print(json.dumps(list(_answers(json.load(sys.stdin)))))
