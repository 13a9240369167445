"""The mixing rules against CoolProp's pseudo-pure blends and its water mixtures.

CoolProp's `.mix` conductivities are never used: that of R410A is over 40% high.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
import thermo
from CoolProp.CoolProp import PropsSI

from thermo_latini.liquids import mixture_classes
from thermo_latini.methods import mixing
from thermo_latini.names.mixtures import blend
from thermo_latini.names.resolving import resolve
from validation.scoring import Ratios, aards, model, panels, saved, score, summary, table

BLENDS = ("R410A", "R404A", "R407C", "R507A")
SOLUTES = {
    "ethanol": "MEA",
    "methanol": "MMA",
    "ethylene glycol": "MEG",
    "propylene glycol": "MPG",
    "glycerol": "MGL",
    "ammonia": "MAM",
}
DEFAULT, STOCK = "our default", "stock thermo"


class Series(NamedTuple):
    """One composition, as `liquid` takes it and by mass, with its reference points."""

    fluid: Any
    ws: dict[str, float]
    T: np.ndarray
    k: np.ndarray


def _solution(solute: str, code: str, highest: float = 1.0) -> list[Series]:
    """Return points from the freezing point to the top of CoolProp's range, every 10% by mass."""
    found, name = [], f"INCOMP::{code}"
    for percent in range(10, round(100 * min(highest, PropsSI("fraction_max", name))) + 1, 10):
        state, ws = f"{name}[{percent / 100}]", {solute: percent / 100, "water": 1 - percent / 100}
        T = np.linspace(
            PropsSI("T_freeze", "T", 300, "P", 1e6, state) + 1, PropsSI("Tmax", name) - 1, 12
        )
        found.append(Series(ws, ws, T, PropsSI("L", "T", T, "P", 1e6, state)))
    return found


@cache
def cases() -> dict[str, list[Series]]:
    """Return the reference points of each mixture."""
    found = {}
    for name in BLENDS:
        T, recipe = np.linspace(0.6, 0.9, 13) * PropsSI("Tcrit", name), blend(name)
        assert recipe
        found[name] = [
            Series(
                name,
                {part: float(w) for part, w in recipe.fractions.items()},
                T,
                PropsSI("L", "T", T, "Q", 0, name),
            )
        ]
    return found | {f"water, {solute}": _solution(solute, code) for solute, code in SOLUTES.items()}


def _ratio(series: Series, rule: str) -> np.ndarray:
    if rule == STOCK:
        stock = thermo.Mixture(
            [resolve(name).cas for name in series.ws], ws=list(series.ws.values())
        )
        k = [
            stock.ThermalConductivityLiquidMixture(T, 101325.0, stock.zs, stock.ws)
            for T in series.T
        ]
        return np.array(k) / series.k
    liquid = model(series.fluid, basis="mass", mixing=None if rule == DEFAULT else rule)
    return liquid.k(series.T) / series.k


@cache
def ratios(rule: str) -> Ratios:
    """Return a rule's values over the reference's, for the mixtures that it can take."""
    binary = rule in mixing.RULES and mixing.RULES[rule].binary
    taken = {name: case for name, case in cases().items() if not binary or len(case[0].ws) == 2}
    return {name: np.concatenate([_ratio(s, rule) for s in case]) for name, case in taken.items()}


def _class(name: str) -> str:
    return mixture_classes.mixture_class([resolve(fluid) for fluid in cases()[name][0].ws])


def by_class() -> dict[str, Any]:
    """Return each rule's accuracy on each class of mixture, and on all but ammonia and water."""
    classes: dict[str, list[str]] = {
        "all": [n for n in cases() if _class(n) != mixture_classes.WATER_INORGANIC]
    }
    for name in cases():
        classes.setdefault(_class(name), []).append(name)

    def entry(rule: str, names: list[str]) -> dict[str, float]:
        chosen = {name: ratio for name, ratio in ratios(rule).items() if name in names}
        return summary(chosen) | {"worst": aards(chosen).max()}

    return {
        kind: {rule: entry(rule, names) for rule in mixing.RULES} for kind, names in classes.items()
    }


def predicted_coolants() -> np.ndarray:
    """Return the error of each coolant by the best predictive rule of its class."""
    names = [f"water, {solute}" for solute in SOLUTES if solute != "ammonia"]
    rules = [
        "LI" if _class(name) == mixture_classes.WATER_POLYOL else "GEOMETRIC" for name in names
    ]
    return np.array(
        [score(ratios(rule)[name]).aard for rule, name in zip(rules, names, strict=True)]
    )


def salt() -> dict[str, float]:
    """Return the accuracy of MAGOMEDOV on the one salt of its table that CoolProp has."""
    series = _solution("potassium carbonate", "MKC", highest=0.2)
    return summary({"K2CO3": np.concatenate([_ratio(s, "MAGOMEDOV") for s in series])})


def _figure() -> str:
    figure, (left, right) = panels(1, 2, 4.2)
    for i, name in enumerate(BLENDS):
        for rule, style in ((DEFAULT, "-"), (STOCK, ":")):
            label = name if rule == DEFAULT else None
            left.plot(
                np.linspace(0.6, 0.9, 13),
                100 * (ratios(rule)[name] - 1),
                style,
                color=f"C{i}",
                label=label,
            )
    for i, solute in enumerate(list(SOLUTES)[:-1]):
        case = cases()[f"water, {solute}"]
        for rule, style in ((DEFAULT, "-"), ("GEOMETRIC", "--"), (STOCK, ":")):
            biases = [
                score(ratio).bias
                for ratio in ratios(rule)[f"water, {solute}"].reshape(len(case), -1)
            ]
            label = solute if rule == DEFAULT else None
            right.plot(
                [100 * s.ws[solute] for s in case], biases, style, color=f"C{i}", label=label
            )
    left.set(xlabel="Tr", ylabel="deviation from CoolProp, %", title="Blends", ylim=(-48, 8))
    right.set(xlabel="% by mass in water", title="Coolants", ylim=(-48, 8))
    for ax in (left, right):
        ax.legend(
            fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2, frameon=False
        )
    figure.suptitle("thermo_latini (solid), GEOMETRIC (dashed) and stock thermo (dotted)")
    return saved(figure, "mixtures", "Deviations of blends and coolants")


def section() -> str:
    """Return this part of the report."""
    rules = [DEFAULT, STOCK, *mixing.RULES]
    rows = (
        [
            name,
            model(case[0].fluid, basis="mass").method,
            *(score(ratios(r)[name]).aard if name in ratios(r) else None for r in rules),
        ]
        for name, case in cases().items()
    )
    blends = aards(ratios(DEFAULT), BLENDS)
    return f"""## Mixtures

The table gives the AARD in % against CoolProp. The references are its pseudo-pure blends over Tr 0.6-0.9, and its water mixtures (fits to
Melinder's tables) from their freezing points to the top of their range, at every 10% by mass. The
pure values are the default ones. Every rule is predictive, with no fitted constant, though `GEOMETRIC`
was made the default on these same mixtures. `AQUEOUS` is fitted to these tables.

{table(["mixture", "default rule", *rules], rows)}

The blends average {blends.mean():.1f}%, the worst being {blends.max():.1f}%. As predictions, with `LI` for
the polyols and `GEOMETRIC` for the alcohols, the worst of the five coolants is {predicted_coolants().max():.1f}%. R404A and R507A are nearly the same mixture, so part of the gap between
them lies in the references. Every rule fails for ammonia and water.
`MAGOMEDOV` is {salt()["mean"]:.1f}% off for potassium carbonate, the one salt of its table that CoolProp has.

{_figure()}
"""
