"""Fit REDUCED_TAIT, and score every pressure correction on CoolProp's compressed liquids."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from CoolProp.CoolProp import PropsSI
from scipy.optimize import least_squares

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.equations.pressure import reduced_Tait
from thermo_latini.methods import pressure
from validation import fluids
from validation.scoring import Ratios, aards, log_errors, model, panels, saved, score, table
from validation.training.output import write_table

EXCESS = (0.0, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0)
"""The pressures above 1 atm or saturation, over the critical pressure."""
TARGETS = ("Toluene", "n-Heptane")
OURS, GENERAL = "REDUCED_TAIT", "REDUCED_TAIT, general constants"
CORRECTIONS = {OURS: pressure.ADDED[OURS], GENERAL: pressure.ADDED[OURS], **pressure.CORRECTIONS}
del CORRECTIONS["COOLPROP"]


class Compressed(NamedTuple):
    """One fluid's states, with k at P0 and its true ratio at P."""

    compound: Compound
    T: np.ndarray
    P: np.ndarray
    P0: np.ndarray
    excess: np.ndarray
    k0: np.ndarray
    ratio: np.ndarray


def _liquid_k(fluid: str, T: float, P: float) -> float:
    """Return CoolProp's k, or NaN where it has none, as for a solid."""
    try:
        return float(PropsSI("L", "T", T, "P", P, fluid)) if PropsSI("pmax", fluid) >= P else np.nan
    except ValueError:
        return np.nan


@cache
def states() -> dict[str, Compressed]:
    """Return the states of every fluid that CoolProp models, over Tr 0.3-0.9."""
    found = {}
    for fluid in fluids.modelled():
        Tc, Pc, rows = fluid.compound.need("Tc"), fluid.compound.need("Pc"), []
        for T in np.linspace(max(0.3 * Tc, 1.02 * fluid.Tmin), 0.9 * Tc, 8):
            P0 = max(101325.0, 1.002 * PropsSI("P", "T", T, "Q", 0, fluid.name))
            k0 = _liquid_k(fluid.name, T, P0)
            for excess in EXCESS:
                P = P0 + excess * Pc
                rows.append((T, P, P0, excess, k0, _liquid_k(fluid.name, T, P) / k0))
        points = np.array(rows)
        found[fluid.name] = Compressed(fluid.compound, *points[np.isfinite(points[:, -1])].T)
    return found


def _tait(state: Compressed, constants: Sequence[float]) -> np.ndarray:
    Tr = state.T / state.compound.need("Tc")
    return reduced_Tait(Tr, state.excess, pressure.tait_omega(state.compound), *constants)


def _fit(used: Sequence[Compressed], start: Sequence[float], pull: float) -> list[float]:
    """Return the constants; `pull` holds those that the states leave open near `start`."""

    def residuals(constants: np.ndarray) -> np.ndarray:
        errors = [np.log(_tait(state, constants.tolist()) / state.ratio) for state in used]
        return np.concatenate([*errors, pull * (constants - start) / [30, 1, 0.1, 1, 1]])

    bounds = ([0.5, 0, -5, 0, 0], [1000, 5, 5, 1, 1])
    found = least_squares(residuals, start, bounds=bounds, loss="soft_l1", f_scale=0.02)
    return list(found.x.round(6).tolist())


def general(held_out: str = "") -> list[float]:
    """Return the constants for any fluid, fitted without one."""
    return _fit(
        [s for name, s in states().items() if name != held_out], [60, 1.5, 0.5, 0.3, 0.1], 0.0
    )


def main() -> None:
    """Write the package's table."""
    start = general()
    rows = [["any", "", *start]]
    rows += [[s.compound.cas, name, *_fit([s], start, 0.01)] for name, s in states().items()]
    write_table(
        "reduced_tait",
        """Constants of the REDUCED_TAIT pressure correction. They are ours, fitted to CoolProp's compressed
        liquids: the first row to all of them, for any other fluid. Written by validation/report/pressures.py.""",
        (
            dict(zip(("cas", "fluid", "b0", "b1", "b2", "c0", "c1"), row, strict=True))
            for row in rows
        ),
    )


@cache
def ratios(name: str) -> Ratios:
    """Return a correction's ratio over the true one; `GENERAL` is fitted without the fluid."""
    correction, found = CORRECTIONS[name], {}
    for fluid, s in states().items():
        if name == GENERAL:
            found[fluid] = _tait(s, general(fluid)) / s.ratio
        elif correction.covers(s.compound):
            liquid = model(fluid, pressure_method=name)
            found[fluid] = liquid.k(s.T, s.P) / liquid.k(s.T) / s.ratio
    return found


def spreads() -> dict[str, Any]:
    """Return each correction's spread at each excess pressure."""
    found: dict[str, Any] = {"dPr": EXCESS, "COOLPROP": [0.0] * len(EXCESS)}
    for name in (name for name in CORRECTIONS if name != GENERAL):
        # The interval must hold for fluids without constants of their own.
        errors = log_errors(
            np.concatenate(list(ratios(GENERAL if name == OURS else name).values()))
        )
        excess = np.concatenate([states()[fluid].excess for fluid in ratios(name)])
        found[name] = np.maximum.accumulate([np.quantile(errors[excess == e], 0.9) for e in EXCESS])
    return found


def end_to_end(fluid: str, name: str | None = None) -> np.ndarray:
    """Return `liquid`'s k over CoolProp's: a row for each Tr, from 5 to 50 MPa."""
    liquid = model(fluid, pressure_method=None if name == GENERAL else name)
    T, P = np.meshgrid(
        np.linspace(0.35, 0.9, 12) * states()[fluid].compound.need("Tc"),
        np.linspace(5e6, 5e7, 10),
        indexing="ij",
    )
    k = liquid.assess(T, P).k
    if name == GENERAL:
        compound = states()[fluid].compound
        excess = (P - np.maximum(RoughVapourPressure(compound)(T), ATMOSPHERE)) / compound.need(
            "Pc"
        )
        k = liquid.assess(T).k * _tait(states()[fluid]._replace(T=T, excess=excess), general(fluid))
    return k / np.vectorize(_liquid_k)(fluid, T, P)


def section() -> str:
    """Return this part of the report."""
    rows = []
    for name, correction in CORRECTIONS.items():
        inside = {}
        for fluid, ratio in ratios(name).items():
            Tr = states()[fluid].T / states()[fluid].compound.need("Tc")
            if (
                chosen := (Tr >= correction.Tr_range[0]) & (Tr <= correction.Tr_range[1] + 1e-9)
            ).any():
                inside[fluid] = ratio[chosen]
        errors = [float(aards(r).mean()) for r in (inside, ratios(name))]
        checks = [score(end_to_end(fluid, name)).maximum for fluid in TARGETS]
        rows.append(
            [
                name,
                {OURS: "fitted to the reference", GENERAL: "fitted, held out"}.get(
                    name, "predictive"
                ),
                len(ratios(name)),
                *errors,
                *checks,
            ]
        )
    figure, axes = panels(1, 2, 3.6)
    Trs = list(np.linspace(0.35, 0.9, 12))
    for ax, fluid in zip(axes, TARGETS, strict=True):
        for name in (OURS, GENERAL, "LENOIR", "LATINI_BARONCINI", "DIPPR_9G"):
            ax.plot(Trs, 100 * (end_to_end(fluid, name)[:, -1] - 1), label=name)
        ax.set(title=f"{fluid} at 50 MPa", xlabel="Tr", ylabel="deviation from CoolProp, %")
    figure.legend(
        *axes[0].get_legend_handles_labels(), fontsize=8, loc="outside lower center", ncols=3
    )
    ranked = sorted(zip(aards(ratios(GENERAL)), ratios(GENERAL), strict=True), reverse=True)
    header = [
        "correction",
        "basis",
        "fluids",
        "AARD in its own range of Tr",
        "AARD",
        "toluene, maximum",
        "heptane, maximum",
    ]
    return f"""## Pressure

The ratio of compressed to uncompressed k for the {len(states())} fluids that CoolProp models, over Tr 0.3-0.9 and up to
{EXCESS[-1]:.0f} critical pressures, in %. `{OURS}`, the default, has constants fitted to each of these fluids, so its
first row is no prediction. Every other fluid gets the general constants, which are refitted here without
each fluid that they are scored on. The last two columns are the largest errors of k itself, from 5 to
50 MPa over Tr 0.35-0.9, where the target is 4%.

{table(header, rows)}

The general constants are worst for {", ".join(f"{fluid} ({error:.0f}%)" for error, fluid in ranked[:5])}.

{saved(figure, "pressure", "The pressure corrections at 50 MPa")}
"""
