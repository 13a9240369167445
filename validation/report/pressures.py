"""Every pressure correction on CoolProp's compressed liquids."""

from functools import cache
from typing import Any

import numpy as np

from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.methods import pressure
from validation import fluids
from validation.scoring import Ratios, aards, log_errors, model, panels, saved, score, table
from validation.training.fit_pressure import EXCESS, general, liquid_k, states, tait

TARGETS = ("Toluene", "n-Heptane")
REFERENCE_ERROR = 0.04
"""What a reference model is assumed to be off by at the highest pressure, in ln k."""
OURS, GENERAL = "REDUCED_TAIT", "REDUCED_TAIT, general constants"
CORRECTIONS = {OURS: pressure.ADDED[OURS], GENERAL: pressure.ADDED[OURS], **pressure.CORRECTIONS}
del CORRECTIONS["COOLPROP"]


@cache
def ratios(name: str) -> Ratios:
    """Return a correction's ratio over the true one; `GENERAL` is fitted without the fluid."""
    correction, found = CORRECTIONS[name], {}
    for fluid, s in states().items():
        if name == GENERAL:
            found[fluid] = tait(s, general(fluid)) / s.ratio
        elif correction.covers(s.compound):
            liquid = model(fluid, pressure_method=name)
            found[fluid] = liquid.k(s.T, s.P) / liquid.k(s.T) / s.ratio
    return found


def spreads() -> dict[str, Any]:
    """Return each correction's spread at each excess pressure."""
    found: dict[str, Any] = {"dPr": EXCESS, "COOLPROP": [0.0] * len(EXCESS)}
    for name in CORRECTIONS:
        errors = log_errors(np.concatenate(list(ratios(name).values())))
        excess = np.concatenate([states()[fluid].excess for fluid in ratios(name)])
        found[name] = np.maximum.accumulate([np.quantile(errors[excess == e], 0.9) for e in EXCESS])
    # A fluid's own constants are fitted to CoolProp, whose error under pressure adds to theirs.
    reference_error = REFERENCE_ERROR * np.sqrt(np.array(EXCESS) / EXCESS[-1])
    found[pressure.OWN_CONSTANTS] = np.hypot(found[OURS], reference_error)
    found[OURS] = found.pop(GENERAL)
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
        k = liquid.assess(T).k * tait(states()[fluid]._replace(T=T, excess=excess), general(fluid))
    return k / np.vectorize(liquid_k)(fluid, T, P)


def dense_errors(fluid: fluids.Fluid) -> tuple[np.ndarray, np.ndarray]:
    """Return our k over CoolProp's from 1.3 to 8 Pc, and the same of the ratios to saturation."""
    Tc, Pc = fluid.compound.need("Tc"), fluid.compound.need("Pc")
    Trs = [
        Tr
        for Tr in (0.42, 0.57, 0.68, 0.77, 0.83, 0.88, 0.93, 0.96, 0.975, 0.99)
        if Tr * Tc > 1.02 * fluid.Tmin
    ]
    T, P = (
        axis.ravel()
        for axis in np.meshgrid(np.array(Trs) * Tc, np.array([1.3, 1.8, 2.7, 4.5, 8.0]) * Pc)
    )
    theirs, ours = np.vectorize(liquid_k)(fluid.name, T, P, 9 * Pc), model(fluid.name)
    absolute = ours.k(T, P) / theirs
    relative = absolute * fluid.k(T) / ours.k(T)
    return absolute[np.isfinite(relative)], relative[np.isfinite(relative)]


@cache
def dense_worst() -> dict[str, tuple[float, float]]:
    """Return each fluid's largest error in %: of k, and of its ratio to saturation."""
    errors = {fluid.name: dense_errors(fluid) for fluid in fluids.modelled()}
    return {name: (score(k).maximum, score(ratio).maximum) for name, (k, ratio) in errors.items()}


def _dense() -> str:
    worst = dense_worst()
    others = {name: errors for name, errors in worst.items() if errors[0] > 3.0}
    listing = "; ".join(f"{name} {k:.1f} and {ratio:.1f}" for name, (k, ratio) in others.items())
    return f"""### Dense liquids

This covers 1.3 to 8 Pc, and temperatures up to Tr = 0.99. Each fluid's constants and table are fitted to
CoolProp. For {len(worst) - len(others)} of the {len(worst)} fluids k itself is within 3% everywhere; the median fluid's largest error is
{np.median([k for k, _ in worst.values()]):.1f}%. The curves of the others have another source, and their largest errors in %, of k and of its
ratio to saturation, are: {listing}.
"""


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

The table gives the error of the ratio of compressed to uncompressed k for the {len(states())} fluids that CoolProp models, over Tr 0.3-0.9 and up to
{EXCESS[-1]:.0f} critical pressures, in %. `{OURS}`, the default, has constants fitted to each of these fluids, so its
first row is no prediction. Every other fluid gets the general constants, which are refitted here without
each fluid that they are scored on. The last two columns are the largest errors of k itself, from 5 to
50 MPa over Tr 0.35-0.9.

{table(header, rows)}

The general constants are worst for {", ".join(f"{fluid} ({error:.0f}%)" for error, fluid in ranked[:5])}.

{saved(figure, "pressure", "The pressure corrections at 50 MPa")}

{_dense()}"""
