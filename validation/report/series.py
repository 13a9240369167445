"""GOLDEN_STRUCTURE along homologous series, far past the training compounds."""

from collections.abc import Callable

import numpy as np

from thermo_latini.compounds.compound import Identity
from thermo_latini.kinds.registry import build
from thermo_latini.methods.options import Options
from thermo_latini.methods.structure import GoldenStructure
from thermo_latini.names.identity import by_smiles
from validation.report.compounds import by_cas, stock_estimate
from validation.scoring import model, panels, saved

SERIES: dict[str, tuple[range, Callable[[int], str]]] = {
    "alkanes": (range(5, 31), lambda n: "C" * n),
    "1-alcohols": (range(3, 31), lambda n: "C" * n + "O"),
    "acids": (range(3, 31), lambda n: "C" * n + "(=O)O"),
    "methyl esters": (range(4, 31), lambda n: "C" * (n - 1) + "(=O)OC"),
    "dialkyl ethers": (range(6, 31, 2), lambda n: "C" * (n // 2) + "O" + "C" * (n // 2)),
    "ethylene glycols": (range(2, 31, 2), lambda n: "O" + "CCO" * (n // 2)),
    "linear siloxanes": (
        range(6, 31, 2),
        lambda n: "C" + "[Si](C)(C)O" * (n // 2 - 2) + "[Si](C)(C)C",
    ),
    "terminal diols": (range(2, 31), lambda n: "O" + "C" * n + "O"),
    "sugar alcohols": (range(2, 13), lambda n: "C(O)" * n),
    "glymes": (range(4, 31, 2), lambda n: "CO" + "CCO" * (n // 2 - 1) + "C"),
    "amino alcohols": (range(2, 31), lambda n: "N" + "C" * n + "O"),
    "triglycerides": (
        range(9, 58, 3),
        lambda n: "{0}OCC(COC(=O){1})OC(=O){1}".format(
            "C" * (n // 3 - 1) + "(=O)", "C" * (n // 3 - 2)
        ),
    ),
}
"""The numbers of carbon atoms, and the SMILES of each."""
T = 350.0


def walk(name: str) -> np.ndarray:
    """Return k and its interval's ends at 350 K along a series, from the structures alone."""
    rows = []
    for n in SERIES[name][0]:
        smiles = SERIES[name][1](n)
        curve = GoldenStructure().build(build(Identity(smiles, "", smiles)), Options())
        assert curve.spread
        rows.append(curve(T) * np.exp([0.0, -curve.spread, curve.spread]))
    return np.array(rows)


def section() -> str:
    """Return this part of the report."""
    figure, axes = panels(4, 3, 2.6)
    for ax, (name, (carbons, smiles)) in zip(axes, SERIES.items(), strict=True):
        k, low, high = walk(name).T
        ax.plot(carbons, k, label="from structure alone")
        ax.fill_between(carbons, low, high, alpha=0.2, lw=0)
        known = [(n, build(by_smiles(smiles(n)))) for n in carbons]
        listed = [model(f"SMILES={c.smiles}", method="GOLDEN_STRUCTURE").k(T) for _, c in known]
        ax.plot(carbons, listed, ".", color="C0", label="with listed Tb and Tc")
        stock = [(n, stock_estimate(c, np.array([T]))[0]) for n, c in known if c.cas]
        ax.plot(*zip(*stock, strict=True), ":", color="C3", label="thermo's estimate")
        for n, compound in known:
            if (r := by_cas().get(compound.cas)) and r.best.T[0] - 30 < T < r.best.T[-1] + 30:
                ax.plot(n, model(compound.cas).k(T), "o", color="black", mfc="none")
        ax.set(
            title=name,
            xlabel="carbon atoms",
            ylabel="k, W/(m K)",
            ylim=(0.7 * low.min(), 1.15 * high.max()),
        )
    figure.legend(
        *axes[0].get_legend_handles_labels(), fontsize=9, loc="outside upper center", ncols=3
    )
    return f"""## Homologous series

The plots show `GOLDEN_STRUCTURE` at {T:.0f} K, with its interval. Circles are reference curves, which the model
was trained on, so this shows smoothness and not accuracy.

{saved(figure, "series", "GOLDEN_STRUCTURE along twelve homologous series")}
"""
