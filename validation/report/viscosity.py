"""Liquid viscosity, against measurements and against CoolProp."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import thermo
from chemicals.viscosity import Letsou_Stiel
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.compounds.answers import VISCOSITY
from thermo_latini.equations.liquid_viscosity import Sastri_viscosity
from thermo_latini.properties import viscosity
from validation import fluids, viscosities
from validation.scoring import Ratios, aards, calibration_table, score, table
from validation.training import fit_pressure_factors as compression
from validation.training import fit_pure_viscosity as pures
from validation.training import fit_viscosity
from validation.training import fit_viscosity_pairs as mixed
from validation.training.fit_viscosity_pairs import Regression, Series
from validation.viscosities import COOLANTS, MELINDER, compound, thermos_liquid, values

HEADING = "Pure liquids and pairs, against measurements"
WORST = 1000.0
CLASSES = {
    "REFPROP_FIT": "a reference correlation: against measurements",
    "listed": "a handbook's curve: against measurements",
    "thin pure liquids": "an estimate below 5 mPa s: fitted, the compound held out",
    "thick pure liquids": "an estimate above that: likewise",
    "with water, fitted": "a measured pair with water: fitted, each source held out",
    "with water": "an estimated pair with water: fitted, the pair held out",
    "other pairs, fitted": "a measured pair without water: fitted, each source held out",
    "other pairs": "an estimated pair without water: fitted, the pair held out",
    "salts": "a salt with no data, at 20% by mass: fitted, the salt held out",
    "organic solids": "an organic solid with no data: likewise",
}
BLENDS = ("R404A", "R407C", "R410A", "R507A")


def by_object(cls: Any, series: Series) -> np.ndarray:
    """Return a mixture object's viscosity over the measured one, at each point of a pair."""
    CASs = [series.first, series.second]
    liquid_of = thermos_liquid if cls is thermo.ViscosityLiquidMixture else viscosities.our_liquid
    MWs = [compound(cas).need("MW") for cas in CASs]
    rule = cls(CASs, list(map(liquid_of, CASs)), MWs, correct_pressure_pure=False)
    states = zip(series.T.tolist(), series.x.tolist(), strict=True)
    return np.array([rule(T, 1e5, [x, 1.0 - x]) or 0.0 for T, x in states]) / series.mu


def _measured(series: Series) -> np.ndarray:
    """Return which points are measurements, and not those of a table or of an equation."""
    return ~np.isin(series.sources, [MELINDER, viscosities.LALIBERTE, "ASHRAE", "CoolProp"])


def _has_known_pures(series: Series) -> bool:
    """Return whether `attach` would name neither pure liquid as a guess."""
    methods = (viscosities.our_liquid(cas).method for cas in (series.first, series.second))
    return all(
        method not in (None, viscosity.ESTIMATED, *viscosity.THERMOS_ESTIMATORS)
        for method in methods
    )


def _error(ratios: np.ndarray) -> float:
    """Return a pair's mean error in %. No point counts for more than `WORST`, for thermo or for us."""
    return score(np.minimum(ratios, 1.0 + WORST / 100.0)).aard


def _row(
    title: str, all_series: Iterable[Series], ratios: Callable[[Series], np.ndarray]
) -> list[Any]:
    used = [series for series in all_series if _measured(series).any()]
    ours, stock = (
        np.array([_error(of(series)[_measured(series)]) for series in used])
        for of in (ratios, lambda series: by_object(thermo.ViscosityLiquidMixture, series))
    )
    return [
        title,
        len(used),
        ours.mean(),
        float(np.median(ours)),
        stock.mean(),
        float(np.median(stock)),
    ]


def _pair_rows(
    name: str, used: Sequence[Series], regression_of: Any, estimate: Any
) -> list[list[Any]]:
    def without_composition(series: Series) -> np.ndarray:
        return np.array(regression_of(series, estimate).held_out(series.compositions))

    def without_source(series: Series) -> np.ndarray:
        return np.array(regression_of(series, estimate).held_out(series.sources))

    def without_pair(series: Series) -> np.ndarray:
        return np.array(np.exp(series.excess_by(estimate.held_out(series)) - series.excess))

    def without_G(series: Series) -> np.ndarray:
        return np.array(np.exp(-series.excess))

    with_two_sources = [series for series in used if np.unique(series.sources).size > 1]
    known = [series for series in used if _has_known_pures(series)]
    return [
        _row(f"{name}: fitted, each composition held out", used, without_composition),
        _row("those of them whose pure liquids both have data", known, without_composition),
        _row(f"{name}: fitted, each source held out", with_two_sources, without_source),
        _row(f"{name}: estimated, the whole pair held out", used, without_pair),
        _row("those of them whose pure liquids both have data", known, without_pair),
        _row(f"{name}: G = 0 on our own pure curves, to set beside the estimate", used, without_G),
    ]


def _pairs(folder: Path) -> str:
    with_water, others = mixed.estimates(folder)
    rows = [
        *_pair_rows("with water", mixed.water_series(folder), mixed.water_regression, with_water),
        *_pair_rows("other pairs", mixed.other_series(folder), mixed.other_regression, others),
        _row(
            "solids in water: fitted, each composition held out",
            mixed.solute_series(folder),
            lambda series: mixed.solute_regression(series).held_out(series.compositions),
        ),
    ]
    return table(
        [
            "pairs, and how they were scored",
            "count",
            "mean",
            "median",
            "stock thermo, mean",
            "median",
        ],
        rows,
    )


def _coolant_row(regression: Regression) -> list[str]:
    series = regression.series
    ours, stock = (
        regression.held_out(series.compositions),
        by_object(thermo.ViscosityLiquidMixture, series),
    )
    in_table = series.sources == MELINDER
    is_strong = viscosities.strength(series.first, series.x) > 0.61 / 0.39
    cells = [compound(series.first).name]
    for chosen in (slice(None), in_table, is_strong):
        errors = score(ours[chosen]), score(stock[chosen])
        cells += [f"{error.aard:.1f} ({error.maximum:.0f})" for error in errors]
    return cells


def _coolants(folder: Path) -> str:
    estimate = mixed.estimates(folder)[0]
    used = [series for series in mixed.water_series(folder) if series.first in COOLANTS]
    header = [
        "water with",
        "any strength",
        "stock",
        "Melinder's tables",
        "stock",
        "above 60% by mass",
        "stock",
    ]
    return table(
        header, (_coolant_row(mixed.water_regression(series, estimate)) for series in used)
    )


def _letsou_stiel(cas: str, T: float) -> float:
    return float(Letsou_Stiel(T, *(compound(cas).need(n) for n in ("MW", "Tc", "Pc", "omega"))))


def _pure_liquids(folder: Path) -> str:
    points = [point for point in pures.reference_points(folder) if point.is_measured]
    estimates = pures.held_out_curves(folder)

    def row(
        title: str, basis: str, used: Sequence[pures.Point], of: Callable[[str, float], float]
    ) -> list[Any]:
        errors = np.array([100.0 * abs(of(cas, T) / mu - 1.0) for cas, T, mu, _ in used])
        return [
            title,
            basis,
            len(used),
            float(np.median(errors)),
            f"{100 * (errors > 20.0).mean():.0f}",
        ]

    def estimate(cas: str, T: float) -> float:
        return pures.estimate_at(estimates[cas], T)

    def by(object_of: Callable[[str], Any]) -> Callable[[str, float], float]:
        return lambda cas, T: float(values(object_of(cas), [T])[0])

    with_joback = [point for point in points if "JOBACK" in thermos_liquid(point.cas).all_methods]
    rows = [
        row("thermo's choice", "not fitted by us", points, by(thermos_liquid)),
        row(
            "our choice",
            "chosen by, or fitted to, these points",
            points,
            by(viscosities.our_liquid),
        ),
        row("`ESTIMATED`", "fitted; cross-validation", points, estimate),
        row(
            "Letsou and Stiel",
            "predictive",
            points,
            lambda cas, T: _letsou_stiel(cas, T),
        ),
        row(
            "`ESTIMATED`, where Joback's applies", "fitted; cross-validation", with_joback, estimate
        ),
        row("Joback", "predictive", with_joback, by(lambda cas: pures.by_method(cas, "JOBACK"))),
    ]
    return table(["method", "basis", "liquids", "median error", "% of liquids over 20% off"], rows)


def _by_temperature(folder: Path) -> str:
    """Return the estimators' errors against Perry's and REFPROP's curves, cold and hot."""
    rows, estimates = [], pures.held_out_curves(folder)
    for Tr in (0.45, 0.55, 0.65, 0.75, 0.85, 0.95):
        errors = []
        for cas, curve in estimates.items():
            obj, T = viscosities.our_liquid(cas), Tr * compound(cas).need("Tc")
            is_covered = obj.method in (
                "DIPPR_PERRY_8E",
                "REFPROP_FIT",
            ) and obj.test_method_validity(T, obj.method)
            if is_covered and "JOBACK" in obj.all_methods:
                found = [
                    pures.estimate_at(curve, T),
                    obj.calculate(T, "JOBACK"),
                    _letsou_stiel(cas, T),
                ]
                errors.append(100.0 * abs(np.array(found) / obj.T_dependent_property(T) - 1.0))
        rows.append([f"{Tr}", len(errors), *np.median(errors, axis=0).tolist()])
    return table(["T/Tc", "liquids", "`ESTIMATED`", "Joback", "Letsou and Stiel"], rows)


def _anchored() -> str:
    rows = (
        [f"{T:.0f}", found.size, float(np.median(abs(found))), float(np.median(found))]
        for T, found in pures.away_from_the_anchor().items()
    )
    return table(["T, K", "liquids", "median error", "median bias"], rows)


def under_pressure() -> dict[str, Ratios]:
    """Return ours over CoolProp's viscosity of its compressed liquids, up to 0.93 Tc and 200 bar."""
    found: dict[str, Ratios] = {}
    for case in compression.cases(VISCOSITY):
        fluid, states = case.fluid, case.states.where(case.is_scored)
        liquid: Any = compression.alone(fluid)
        effect = states.value / states.at_base
        at_base, ours = (liquid.value(VISCOSITY, states.T, P) for P in (None, states.P))
        rows = {
            "none": 1.0 / effect,
            "published": compression.held_out(VISCOSITY)[fluid.name][case.is_scored],
            "scaled": ours / at_base / effect,
            "whole": ours / states.value,
        }
        for name, ratios in rows.items() if states.T.size else ():
            found.setdefault(name, {})[fluid.name] = np.asarray(ratios)
    return found


def _pressure() -> str:
    found = under_pressure()
    titles = {
        "none": ("the effect of pressure, if it is left out", "predictive"),
        "published": ("the effect by Lucas's equation, as any other liquid gets it", "predictive"),
        "scaled": ("the effect by `SCALED_LUCAS`", "fitted to these fluids"),
        "whole": ("the viscosity itself, with our pure curves", "as above, and a few curves too"),
    }
    rows = [
        [*titles[name], aards(ratios).mean(), float(np.median(aards(ratios)))]
        for name, ratios in found.items()
    ]
    far = sorted((name for name, ratios in found["whole"].items() if score(ratios).aard > 10.0))
    return f"""These are the compressed liquids of {len(found["whole"])} of CoolProp's fluids, up to 0.93 Tc and 200 bar. Each fluid counts once.

{table(["what is scored", "basis", "mean", "median"], rows)}

The last row is over 10% for {", ".join(far)}. For those, CoolProp's saturated curve differs from thermo's fit to REFPROP,
which we keep. For the three pentanes, Perry's handbook sides with REFPROP, and for R143a and R22 the VDI Heat Atlas does."""


def measured_section(folder: Path) -> str:
    """Return the part of the report that needs the folder of viscosities."""
    return f"""## {HEADING}

The measurements are NIST TRC's, mostly as curated by Bilodeau et al. (2023). Those series were interpolated in the
composition and averaged over 293 to 323 K, so holding out one composition flatters a fit. Holding out a source is the
harder test, and needs a pair with two. The forms of the equations were chosen by these scores, so they are not an independent test. Errors are in %.

Some series were left out before the data reached us: those of salts, those of water with a liquid that it does not wholly
dissolve or that it reacts with, 47 series whose pure ends were over 25% from three or more others, and every second point of
the pairs without water. We left none out of the scores. The pairs of {", ".join(sorted(compound(cas).name for cas in pures.misfiled(folder)))} are scored but not shipped, since their
measurements are of a mixture of isomers.

### Pure liquids

Each organic liquid is scored at the middle of its measurements. The second row is no test of prediction: it shows what
is left of the disagreement after our choice.

{_pure_liquids(folder)}

These are the median errors against Perry's and REFPROP's curves, with `ESTIMATED` cross-validated. It passes into Letsou
and Stiel's equation between {viscosity.HOT_FROM_TR[0]} and {viscosity.HOT_FROM_TR[1]} Tc.

{_by_temperature(folder)}

`MEASURED` often rests on a single point. This is that curve, anchored at {pures.ANCHOR:.0f} K on each of Perry's curves, and scored
against the rest of that curve.

{_anchored()}

### Pairs

Each pair counts once, with the mean error of its measured mixtures. Ours are over the pure liquids that we select, which
are anchored to measurements of those pure liquids; stock thermo's are over its own. No point counts for more than
{WORST:.0f}%, since a few of thermo's pure curves are off by many powers of ten.

{_pairs(folder)}

### The five coolants

This is the pair's G alone, without the correction to Melinder's table that the package adds. It is fitted, with each
strength held out. The largest error is in brackets. Melinder's tables reach from 5 to 60% by
mass. The first column adds the measurements, ASHRAE's tables of the strong glycols and, for ethanol beyond Melinder's
table, Laliberté's equation, which is also what stock thermo uses for it.

{_coolants(folder)}

### Intervals

These are the classes of source whose 90% intervals `properties` gives. The half-width is 100 times that in the logarithm. The
coverage is of one half of the liquids, by a half-width that was calibrated on the other half.

{calibration_table(fit_viscosity.held_out_ratios(folder), CLASSES)}
"""


@cache
def hot_liquids() -> tuple[Ratios, Ratios]:
    """Return Sastri's equation, and Letsou and Stiel's, over CoolProp's from Tb to 0.9 Tc."""
    sastri, letsou = {}, {}
    for fluid in fluids.everything():
        liquid = fluid.compound
        try:
            Tb = PropsSI("T", "P", 101325.0, "Q", 0, fluid.name)
            mu_b = PropsSI("V", "T", Tb, "Q", 0, fluid.name)
        except ValueError:  # It has no model of viscosity, or no liquid at 1 atm.
            continue
        Tc, is_alcohol = liquid.need("Tc"), liquid.family == "alcohols"
        constants = [liquid.need(name) for name in ("MW", "Tc", "Pc", "omega")]
        T = np.linspace(Tb, 0.9 * Tc, 12)
        mu = PropsSI("V", "T", T, "Q", 0, fluid.name)
        T, mu = T[np.isfinite(mu)], mu[np.isfinite(mu)]
        sastri[fluid.name] = [Sastri_viscosity(t, Tb, Tc, mu_b, is_alcohol) for t in T] / mu
        letsou[fluid.name] = [Letsou_Stiel(t, *constants) for t in T] / mu
    return sastri, letsou


def blend_row(name: str) -> list[Any]:
    composition, Ts = tl.liquid(name).composition, np.linspace(230.0, 320.0, 10)
    reference = PropsSI("V", "T", Ts, "Q", 0, name)
    row: list[Any] = [name, "predictive"]
    for corrected in (True, False):
        mixture = thermo.Mixture(list(composition), ws=list(composition.values()))
        rule = tl.attach(mixture, viscosity=corrected).ViscosityLiquidMixture
        Ps = PropsSI("P", "T", Ts, "Q", 0, name)
        found = [rule(T, P, mixture.zs) for T, P in zip(Ts.tolist(), Ps.tolist(), strict=True)]
        row.append(score(np.array(found) / reference).aard)
    return row


def _lithium_bromide_row() -> list[Any]:
    series = Series.of(viscosities.lithium_bromide_points())
    ours = mixed.solute_regression(series).held_out(series.compositions)
    stock = by_object(thermo.ViscosityLiquidMixture, series)
    return [
        "LiBr, 10 to 70%",
        "fitted; each strength held out, and without its table",
        score(ours).aard,
        score(stock).aard,
    ]


def section() -> str:
    """Return the part of the report that needs only CoolProp."""
    names = ("`SASTRI`", "anchored at Tb"), ("Letsou and Stiel", "predictive")
    hot = [
        [*name, aards(ratios).mean(), float(np.median(aards(ratios)))]
        for name, ratios in zip(names, hot_liquids(), strict=True)
    ]
    mixtures = [_lithium_bromide_row(), *map(blend_row, BLENDS)]
    return f"""## Liquids, against CoolProp

These are mean errors in %. The refrigerant blends are saturated, from 230 to 320 K, and their G is zero.

{table(["liquid", "basis", "ours", "stock thermo"], mixtures)}

{_pressure()}

Sastri's equation is scored on the saturated liquids of {len(hot_liquids()[0])} of CoolProp's fluids, from the boiling point
to 0.9 Tc.

{table(["method", "basis", "mean", "median"], hot)}
"""
