"""Every method against CoolProp's refrigerants, or thermo's REFPROP fits where CoolProp has no model."""

import csv
import itertools
from functools import cache
from typing import Any

import numpy as np
import thermo

from thermo_latini.methods.registry import METHODS
from validation import fluids, refits
from validation.report.compounds import STOCK, stock_estimate
from validation.scoring import Ratios, aards, model, panels, saved, score, table, values
from validation.training import held_out
from validation.training.output import ROOT

DEFAULT, THERMOS = "our default", "thermo's default"
BASIS = {
    **dict.fromkeys((DEFAULT, THERMOS), "fitted to a like reference"),
    "LATINI_GOLDEN": "anchored to the reference",
    **dict.fromkeys(("REFPROP_FIT", "MEHMADI_KARTALAIE"), "fitted to a like reference"),
    "COOLPROP_FIT": "fitted to the reference",
    **dict.fromkeys(held_out.FITTED, "fitted, held out"),
}


@cache
def points() -> dict[str, tuple[fluids.Fluid, np.ndarray, np.ndarray]]:
    """Return each refrigerant that has a reference, with T and k over Tr 0.3-0.9."""
    found = {}
    for fluid in fluids.refrigerants():
        if fluid.source:
            Tc = fluid.compound.need("Tc")
            found[fluid.designation] = (fluid, *fluid.points(0.3 * Tc, 0.9 * Tc))
    return found


@cache
def ratios(method: str) -> Ratios:
    """Return a method's values over the reference's, for the refrigerants that it covers."""
    found = {}
    for name, (fluid, T, k) in points().items():
        compound = fluid.compound
        if method == DEFAULT:
            found[name] = model(fluid.name).k(T) / k
        elif method == THERMOS:
            stock = thermo.Chemical(compound.cas).ThermalConductivityLiquid
            found[name] = np.array([stock.T_dependent_property(t) or 0.0 for t in T]) / k
        elif method == STOCK:
            found[name] = stock_estimate(compound, T) / k
        elif curve := held_out.curve(method, compound):
            found[name] = values(curve, T) / k
    return found


@cache
def without_our_fits() -> Ratios:
    """Return our default over CoolProp's models, without the curves that are fitted to those."""
    modelled = {name: at for name, at in points().items() if at[0].source == "CoolProp"}
    with refits.switched_off("coolprop_fits"):
        return {name: model(fluid.name).k(T) / k for name, (fluid, T, k) in modelled.items()}


def _figure() -> str:
    shown = [DEFAULT, "MEHMADI_KARTALAIE", "LATINI_GOLDEN", "GOLDEN_STRUCTURE", "LATINI", "SASTRI"]
    figure, axes = panels(3, 3, 3.3)
    for ax, method in zip(axes, [*shown, "NICOLA", "SATO_RIEDEL", STOCK], strict=True):
        halocarbons = {
            n: r
            for n, r in ratios(method).items()
            if points()[n][0].compound.family == "refrigerants"
        }
        worst = sorted(halocarbons, key=lambda name: -score(halocarbons[name]).aard)[:3]
        for name, ratio in halocarbons.items():
            fluid, T, _ = points()[name]
            style = {"label": name} if name in worst else {"color": "grey", "lw": 0.5}
            ax.plot(T / fluid.compound.need("Tc"), 100 * (ratio - 1), **style)
        ax.set(xlabel="Tr", ylabel="deviation, %", xlim=(0.3, 0.9), ylim=(-55, 55))
        ax.set_title(method, pad=20, fontsize=11)
        ax.legend(
            fontsize=8,
            loc="lower center",
            bbox_to_anchor=(0.5, 0.99),
            ncols=3,
            frameon=False,
            columnspacing=0.8,
            handlelength=1.0,
            handletextpad=0.4,
        )
    return saved(
        figure,
        "refrigerants",
        "Deviations for the halocarbon refrigerants, the worst three in colour",
    )


def section() -> str:
    """Return this part of the report."""
    methods = [m for m in (DEFAULT, THERMOS, *METHODS, STOCK) if m != "COOLPROP" and ratios(m)]
    halocarbons = [
        n for n, (fluid, _, _) in points().items() if fluid.compound.family == "refrigerants"
    ]
    overall: list[list[Any]] = []
    for method in methods:
        scores = np.array([score(ratio) for ratio in ratios(method).values()])
        among = [score(ratios(method)[name]).aard for name in halocarbons if name in ratios(method)]
        measured = method in METHODS and METHODS[method].is_listed
        basis = BASIS.get(method, "fitted to other data" if measured else "predictive")
        row = [method, basis, len(scores), *scores.mean(axis=0)[:3], scores[:, 3].max()]
        overall.append([*row, float(np.mean(among)) if among else None])
    overall.sort(key=lambda row: row[3])
    with open(ROOT / "docs" / "refrigerants.csv", "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["fluid", "reference", "method", "AARD_%", "bias_%", "RMSD_%", "maximum_%"])
        for (name, (fluid, _, _)), method in itertools.product(points().items(), methods):
            if name in ratios(method):
                writer.writerow(
                    [name, fluid.source, method, *np.round(score(ratios(method)[name]), 1)]
                )
    missing = ", ".join(fluid.designation for fluid in fluids.refrigerants() if not fluid.source)
    modelled = sum(fluid.source == "CoolProp" for fluid, _, _ in points().values())
    return f"""## Refrigerants

We score the {len(points())} pure fluids of CoolProp's that have a refrigerant number, as saturated liquids over Tr 0.3-0.9:
{modelled} against CoolProp, and the rest against thermo's REFPROP fits. No reference exists for {missing}.
Our default and thermo's are both nearly always `REFPROP_FIT`, so their rows show only how far the two references
agree; ours is farther off where it follows newer values. Against the REFPROP fits both are mostly right by
construction, and `COOLPROP_FIT` exists only where REFPROP's model is lacking or over 3% from CoolProp's. So the front page
counts only the {modelled} that CoolProp models, with that fit switched off: we are then {aards(without_our_fits()).mean():.1f}% off, and thermo {aards(ratios(THERMOS), without_our_fits()).mean():.1f}%.
"{STOCK}" is what thermo gives with its data removed,
to be held against our estimates.
AARD, bias and RMSD are means over fluids, in %. The last column leaves out hydrocarbons and
inorganics, water and helium among them, for which the general estimators were not made.

{table(["method", "basis", "fluids", "AARD", "bias", "RMSD", "maximum", "AARD, halocarbons"], overall)}

{_figure()}

[refrigerants.csv](../refrigerants.csv) has the scores of each fluid.
"""
