"""Every estimate against the reference curves of all organic and silicon compounds."""

from collections import Counter
from collections.abc import Mapping
from functools import cache

import chemicals
import numpy as np
import thermo

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.sastri_groups import contributions, find_groups
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.registry import METHODS
from validation.references import Reference, organics
from validation.scoring import (
    Ratios,
    aards,
    folded,
    log_errors,
    panels,
    saved,
    score,
    table,
    values,
)
from validation.training import held_out
from validation.training.fit_structure import series_of
from validation.training.folds import FOLDS, fold_of

OURS = "GOLDEN_STRUCTURE"
STOCK = "thermo's estimate"
ESTIMATES = [
    name
    for name, method in METHODS.items()
    if not (method.is_listed or method.specialist or name == "KDB_POLYNOMIAL")
]


@cache
def by_cas() -> dict[str, Reference]:
    """Return the references by CAS number."""
    return {r.compound.cas: r for r in organics()}


@cache
def curves(method: str, estimated: bool = False) -> dict[str, Curve]:
    """Return a method's held-out curves; with `estimated`, from the structure alone."""
    found = {}
    for cas, reference in by_cas().items():
        fold, compound = held_out.fold_for(reference.compound), reference.compound
        if curve := fold.curve(method, fold.from_structure(compound) if estimated else compound):
            found[cas] = curve
    return found


def over_reference(found: Mapping[str, Curve]) -> Ratios:
    """Return the values of some compounds' curves over the reference's."""
    return {
        cas: values(curve, by_cas()[cas].best.T) / by_cas()[cas].best.k
        for cas, curve in found.items()
    }


def stock_estimate(compound: Compound, T: np.ndarray) -> np.ndarray:
    """Return what thermo selects when it has no data, given the constants that our methods get."""
    constants = {name: getattr(compound, name) for name in ("MW", "Tb", "Tc", "Pc", "omega")}
    stock = thermo.ThermalConductivityLiquid(
        Tm=compound.Tm or chemicals.Tm(compound.cas), **constants
    )
    return np.array([stock.T_dependent_property(t) or 0.0 for t in T])


@cache
def ratios(method: str, estimated: bool = False) -> Ratios:
    """Return a method's held-out values over the reference's."""
    if method == STOCK:
        return {cas: stock_estimate(r.compound, r.best.T) / r.best.k for cas, r in by_cas().items()}
    return over_reference(curves(method, estimated))


def widths(found: Mapping[str, Curve]) -> np.ndarray:
    """Return each point's error as a multiple of its own interval's half-width."""
    return np.concatenate(
        [log_errors(ratio) / found[cas].spread for cas, ratio in over_reference(found).items()]
    )


def _both(errors: np.ndarray) -> str:
    return f"{errors.mean():.1f} ({np.median(errors):.1f})" if errors.size else ""


def _overall() -> str:
    rows = []
    for method in [STOCK, *sorted(ESTIMATES, key=lambda m: aards(ratios(m)).mean())]:
        held, bare = ratios(method), {} if method == STOCK else ratios(method, True)
        basis = "fitted, held out" if method in held_out.FITTED else "predictive"
        same = _both(aards(ratios(OURS), held))
        rows.append([method, basis, len(held), _both(aards(held)), same, _both(aards(bare))])
    header = [
        "method",
        "basis",
        "compounds",
        "error",
        f"{OURS} on the same",
        "from structure alone",
    ]
    return table(header, rows)


def _grouped(title: str, groups: Mapping[str, list[str]], methods: list[str]) -> str:
    rows = []
    for name, members in groups.items():
        cells = []
        for method in methods:
            covered = [cas for cas in members if cas in ratios(method)]
            mean = f"{aards(ratios(method), covered).mean():.1f}" if covered else ""
            if 0 < len(covered) < len(members):
                mean += f" [{len(covered)}: {aards(ratios(OURS), covered).mean():.1f}]"
            cells.append(mean)
        rows.append([name, len(members), *cells])
    return table([title, "compounds", *methods], rows)


def _families() -> dict[str, list[str]]:
    names = sorted({r.compound.family for r in organics()})
    return {n: [cas for cas, r in by_cas().items() if r.compound.family == n] for n in names}


@cache
def without_their_family() -> dict[str, Curve]:
    """Return each compound's curve from a model that saw no compound of its family."""
    families = [[by_cas()[cas] for cas in members] for members in _families().values()]
    return held_out.curves_without(families)


@cache
def without_their_series() -> dict[str, Curve]:
    """Return each compound's curve from a model that saw none with the same functional groups."""
    folds = [[r for r in organics() if fold_of(series_of(r)) == fold] for fold in range(FOLDS)]
    return held_out.curves_without(folds)


def _far() -> str:
    families = {name: [by_cas()[cas] for cas in members] for name, members in _families().items()}
    heavy = sorted(organics(), key=lambda r: r.compound.need("MW"))[-len(organics()) // 10 :]
    by_family = without_their_family()
    cases = {
        f"without {n}": {r.compound.cas: by_family[r.compound.cas] for r in f}
        for n, f in families.items()
    }
    lightest = heavy[0].compound.MW
    cases = {
        f"**the heaviest tenth** (M over {lightest:.0f})": held_out.curves_without([heavy]),
        "**whole series, in ten folds**": without_their_series(),
        "**each family in turn**": by_family,
        **cases,
    }
    rows = (
        [
            name,
            len(found),
            _both(aards(over_reference(found))),
            _both(aards(ratios(STOCK), found)),
            100 * (widths(found) <= 1).mean(),
        ]
        for name, found in cases.items()
    )
    return table(["held out", "compounds", OURS, STOCK, "points in the interval, %"], rows)


def _sastri() -> str:
    at_boiling: dict[str, list[float]] = {}
    for cas, curve in curves("SASTRI").items():
        best, Tb = by_cas()[cas].best, by_cas()[cas].compound.need("Tb")
        nearest = int(np.abs(best.T - Tb).argmin())
        for group in find_groups(by_cas()[cas].compound.smiles):
            at_boiling.setdefault(group, []).append(curve(best.T[nearest]) / best.k[nearest])
    rows = []
    for group, row in contributions().items():
        found = score(np.array(at_boiling[group]))[:2] if group in at_boiling else (None, None)
        rows.append(
            [f"`{group}`", row["value"], row["status"], len(at_boiling.get(group, ())), *found]
        )
    return table(["group", "value", "status", "compounds", "AARD", "bias"], rows)


def _figure() -> str:
    figure, (left, right) = panels(1, 2, 3.6)
    for method in (OURS, "SASTRI", "LATINI", STOCK):
        errors = np.sort(aards(ratios(method)))
        left.plot(errors, np.linspace(0, 100, errors.size), label=f"{method} ({errors.size})")
    left.set(xlim=(0, 30), xlabel="a compound's mean error, %", ylabel="compounds with less, %")
    figure.legend(fontsize=8, loc="outside lower center", ncols=4)
    k = np.array([r.best.k.mean() for r in organics()])
    for method, colour in ((STOCK, "C3"), (OURS, "C0")):
        right.plot(
            k, k * [ratio.mean() for ratio in ratios(method).values()], ".", color=colour, ms=3
        )
    right.axline((0, 0), slope=1, color="black", lw=0.6)
    right.set(
        xlim=(0, 0.36), ylim=(0, 0.36), xlabel="reference k, W/(m K)", ylabel="estimated k, W/(m K)"
    )
    return saved(figure, "compounds", "Errors of the estimates on held-out compounds")


def section() -> str:
    """Return this part of the report."""
    errors = aards(ratios(OURS))
    names = Counter(r.best.source for r in organics()).most_common()
    sources = {s: [cas for cas, r in by_cas().items() if r.best.source == s] for s, _ in names}
    confirmed = aards(ratios(OURS), [cas for cas, r in by_cas().items() if r.confirmed])
    main = [OURS, STOCK, "SASTRI", "LATINI", "LATINI_GOLDEN_FAMILY"]
    rest = [method for method in ESTIMATES if method not in main]
    worst = [(list(by_cas().values())[i], errors[i]) for i in np.argsort(-errors)[:10]]
    lost = (errors > aards(ratios(STOCK))).mean()
    coverage = 100 * (widths(curves(OURS)) <= 1).mean()
    return f"""## All compounds

The reference is the best listed curve of each of the {errors.size} organic and silicon compounds that have
a structure and a curve within Tr 0.3-0.85, chosen by [the rule](../methods.md#which-curve-is-used).
These are correlations, not measurements, and some are themselves estimates. None is dropped for being
doubtful. Errors are the mean (median) over compounds of each one's mean absolute
error, in %; a point without a value, as thermo gives for a few silicon compounds, counts as 100%.
Fitted methods are scored by 10-fold cross-validation, split by InChIKey skeleton, with
the weights, length scales and intervals tuned inside each fold. The choice of features and kernel
was made on another split of these same compounds, which flatters {OURS} a little.
"From structure alone" has Tb, Tc and Pc estimated too, by contributions fitted without the fold.

The 90% interval of {OURS} holds {coverage:.1f}% of the points. On the {confirmed.size} compounds whose curve a second
source confirms, its mean error is {confirmed.mean():.1f}% and its median error {np.median(confirmed):.1f}%. It is worse than {STOCK} (the estimator that
thermo selects when it has no data, given the same constants as ours) on {100 * lost:.0f}% of the compounds.

{_overall()}

{_figure()}

These are its worst compounds, some of which have doubtful references:
{"; ".join(f"{r.compound.name} {error:.0f}% ({r.best.source})" for r, error in worst)}.

### By family and by source

These are mean errors in %. Where a method covers only part of a row, brackets give how many compounds, and the
error of {OURS} on those.

{_grouped("family", _families(), main)}

{_grouped("source", sources, main)}

{folded("The other estimates", _grouped("family", _families(), rest) + chr(10) * 2 + _grouped("source", sources, rest))}

### Far from the training set

A series is the homologues and isomers that have the same functional groups, and a family is wider. The model is trained,
and its interval calibrated, without any of the compounds that a row scores.

{_far()}

### Sastri's groups

This is the error of `SASTRI`, which is predictive, at the reference point nearest Tb, over the compounds that hold
each group. A large bias points at a wrong value, or at a group that the method does not suit.

{_sastri()}
"""
