"""Choose the viscosity of each pure liquid whose curve in thermo is an estimate, or contradicted.

It also fits the estimate from structure, to the measurements and to thermo's curves.
"""

import itertools
import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import thermo
from scipy.optimize import least_squares

from thermo_latini.adapter import drafts
from thermo_latini.equations.liquid_viscosity import LEWIS_SQUIRES_WIDTH, Lewis_Squires
from thermo_latini.molecules import inchi_key
from thermo_latini.properties import viscosity
from thermo_latini.properties.viscosity import THERMOS_ESTIMATORS, FluidityCurve
from validation import viscosities
from validation.training.folds import FOLDS, fold_of
from validation.training.output import write_table
from validation.viscosities import compound, known_compound, thermos_liquid, values

WIDE_CURVES = ("REFPROP_FIT", "DIPPR_PERRY_8E", "VDI_PPDS", "Fit 2023")
"""The sources whose curves span most of the liquid's range; only they replace another."""
TOLERANCE, TOLERANCE_OF_FEW, FEW = 0.06, 0.15, 3
"""How far in ln(viscosity) a curve may be from the measurements, and from fewer than `FEW`."""
AGREEING, OUTVOTED = 0.2, 0.5
"""Two curves that agree within the first, in ln(viscosity), outvote one that is the second away."""
CREDIBLE = (0.25, 30.0)
"""The factors on the estimate from structure between which a short curve that stands alone is
believed. Some are misprinted, and the estimate errs far more often on the thin side."""
COLDEST_VOTE = 250.0
"""Below this temperature in K the handbooks are extrapolations themselves, and outvote nothing."""
ANCHOR = 303.15
"""The temperature in K of the one point through which a curve is tested away from its data."""


class Point(NamedTuple):
    """A liquid's viscosity at one temperature, from measurements or from a listed curve."""

    cas: str
    T: float
    mu: float
    is_measured: bool


@cache
def listed_compounds() -> list[str]:
    """Return the CAS numbers of the known compounds for which thermo lists a curve."""
    thermo.coolprop.has_CoolProp()  # It loads the tables that the next line needs.
    numbers = set(itertools.chain(*thermo.ViscosityLiquid._method_indexes().values()))
    for path in (Path(thermo.__file__).parent / "Misc").glob("*_correlations.json"):
        content = json.loads(path.read_text(encoding="utf-8"))
        numbers |= {cas for cas, curves in content.items() if "ViscosityLiquid" in curves}
    return sorted(filter(_is_known, numbers))


def _is_known(cas: str) -> bool:
    try:
        return bool(known_compound(cas)) and cas == thermos_liquid(cas).CASRN
    except ValueError:
        return False


def by_method(cas: str, method: str) -> Any:
    """Return a copy of thermo's object, with one of its methods selected."""
    obj = drafts.clone(thermos_liquid(cas), thermo.ViscosityLiquid)
    obj.method = method
    return obj


def _listed_methods(cas: str) -> list[str]:
    """Return the methods of a liquid that rest on data, thermo's choice first."""
    obj = thermos_liquid(cas)
    ranked = dict.fromkeys([obj.method, *WIDE_CURVES, *obj.ranked_methods])
    return [
        m for m in ranked if m in obj.all_methods and m not in (*THERMOS_ESTIMATORS, "COOLPROP")
    ]


def _has_wrong_limits(cas: str, method: str) -> bool:
    """Return whether thermo confines VDI's equation to the wrong side of its cusp, near Tc."""
    obj = thermos_liquid(cas)
    coldest = max(0.6 * (obj.Tc or np.inf), (obj.Tm or 0.0) + 20.0)
    return method == "VDI_PPDS" and bool(obj.T_limits[method][0] > coldest)


def _is_of_a_solid(cas: str, method: str) -> bool:
    """Return whether a short curve ends far below the melting point, and so is another liquid's."""
    hottest = thermos_liquid(cas).T_limits[method][1]
    return method not in WIDE_CURVES and bool(hottest < 0.8 * (compound(cas).Tm or 0.0))


@cache
def _stereoisomers() -> dict[str, list[str]]:
    """Return the compounds that have a listed curve, by the skeleton of their structure."""
    found: dict[str, list[str]] = {}
    for cas in listed_compounds():
        if compound(cas).structure and _listed_methods(cas):
            found.setdefault(inchi_key(compound(cas).smiles)[:14], []).append(cas)
    return found


@cache
def misfiled(folder: Path) -> set[str]:
    """Return the compounds whose measurements lie far nearer to a stereoisomer's curve than to theirs.

    Those are of the isomers' mixture, as it is sold, and say nothing of the pure isomer.
    """
    found = set()
    for group in _stereoisomers().values():
        for cas in set(group).intersection(viscosities.pure_points(folder)):
            points = viscosities.pure_points(folder)[cas]
            gaps = {
                isomer: abs(
                    np.log(values(thermos_liquid(isomer), points["T"]) / points.mu).median()
                )
                for isomer in group
            }
            if gaps[cas] > min(gaps.values()) + TOLERANCE:
                found.add(cas)
    return found


def _is_outvoted(cas: str, method: str) -> bool:
    """Return whether, somewhere in the cold liquid, two other curves agree and this one is far off."""
    obj = thermos_liquid(cas)
    others = [other for other in _listed_methods(cas) if other != method]
    for pair in itertools.combinations(others, 2):
        low = max(COLDEST_VOTE, obj.Tm or 0.0, *(obj.T_limits[other][0] for other in pair))
        high = min(0.8 * (obj.Tc or np.inf), *(obj.T_limits[other][1] for other in pair))
        Ts = np.linspace(low, high, 20 if low < high else 0)
        ours, first, second = (np.log(values(by_method(cas, m), Ts)) for m in (method, *pair))
        gap = np.minimum(abs(ours - first), abs(ours - second))
        if np.any((abs(first - second) < AGREEING) & (gap > OUTVOTED)):
            return True
    return False


def _is_incredible(cas: str, method: str) -> bool:
    """Return whether a short curve is too far from the estimate, at the end nearest to its data."""
    curve = viscosity.estimated(compound(cas))
    if method in WIDE_CURVES or curve is None:
        return False
    T = float(np.clip(curve.T0, *thermos_liquid(cas).T_limits[method]))
    factor = values(by_method(cas, method), [T])[0] / estimate_at(curve, T)
    return not CREDIBLE[0] < factor < CREDIBLE[1]


def _meets(cas: str, method: str, points: Any) -> bool:
    """Return whether a curve meets the measurements.

    Against few of them, it also stands if a second curve agrees with it, or if the estimate from
    structure is nearer to it than to them.
    """
    if points is None:
        return True
    mus = values(by_method(cas, method), points["T"])
    gap = abs(np.median(np.log(mus / points.mu)))
    if len(points) >= FEW:
        return bool(gap < TOLERANCE)
    others = (values(by_method(cas, m), points["T"]) for m in _listed_methods(cas) if m != method)
    if gap < TOLERANCE_OF_FEW or any(max(abs(np.log(mu / mus))) < TOLERANCE for mu in others):
        return True
    curve = viscosity.estimated(compound(cas))
    if curve is None:
        return False
    estimates = np.array([estimate_at(curve, T) for T in points["T"]])
    return bool(abs(np.log(mus / estimates)).sum() < abs(np.log(points.mu / estimates)).sum())


def through(Ts: np.ndarray, mus: np.ndarray, width_spread: float = 0.1) -> dict[str, float]:
    """Return Lewis and Squires's curve through some points; a stray one counts for little.

    The width stays near theirs, within `width_spread` in its logarithm, unless the points say otherwise.
    """
    T0 = float(np.median(Ts))

    def residuals(parameters: np.ndarray) -> np.ndarray:
        width = LEWIS_SQUIRES_WIDTH * np.exp(parameters[1])
        with np.errstate(invalid="ignore"):
            gaps = np.log(Lewis_Squires(Ts, T0, np.exp(parameters[0]), width) / mus) / 0.03
        return np.nan_to_num(gaps, nan=100.0)

    def with_prior(parameters: np.ndarray) -> np.ndarray:
        gaps = residuals(parameters)
        softened = np.sign(gaps) * np.sqrt(2.0 * (np.sqrt(1.0 + gaps**2) - 1.0))
        return np.append(softened, parameters[1] / width_spread)

    log_mu0, log_width = least_squares(with_prior, [np.median(np.log(mus)), 0.0]).x
    return {"T0": T0, "mu0": np.exp(log_mu0), "width": LEWIS_SQUIRES_WIDTH * np.exp(log_width)}


def _row(cas: str, points: Any) -> dict[str, Any] | None:
    """Return a liquid's row of the table, or None if thermo's choice stands or there are no data."""
    obj, methods = thermos_liquid(cas), _listed_methods(cas)
    sound = [m for m in methods if not (_has_wrong_limits(cas, m) or _is_outvoted(cas, m))]
    sound = [method for method in sound if not _is_of_a_solid(cas, method)]
    if points is None and len(methods) == 1 and _is_incredible(cas, methods[0]):
        sound = []
    standing = [method for method in sound if _meets(cas, method, points)]
    if obj.method in standing:
        return None
    row = {"cas": cas, "name": compound(cas).name, "method": "", "T0": "", "mu0": "", "width": ""}
    row |= {"Tmin": "", "Tmax": "", "replaces": obj.method or ""}
    if wide := [method for method in standing if method in WIDE_CURVES]:
        return row | {"method": wide[0], "basis": "listed"}
    if points is not None:
        curve = through(points["T"].to_numpy(), points.mu.to_numpy())
        curve |= {"Tmin": points["T"].min(), "Tmax": points["T"].max()}
        return row | curve | {"basis": f"{len(points)} measured"}
    if obj.method in methods and _has_wrong_limits(cas, obj.method):
        low = max(obj.Tm or 0.0, 0.45 * obj.Tc)
        Ts = np.linspace(low, low + 0.1 * obj.Tc, 8)
        mus = np.array([obj.calculate(T, obj.method) for T in Ts])
        return (
            row | through(Ts, mus, 1.0) | {"Tmin": Ts[0], "Tmax": Ts[-1], "basis": "VDI's equation"}
        )
    if standing:
        return row | {"method": standing[0], "basis": "listed"}
    return row | {"method": viscosity.ESTIMATED, "basis": "estimate"} if methods else None


def write_liquids(folder: Path) -> None:
    """Write the table of the liquids whose curve in thermo is replaced."""
    everything = viscosities.pure_points(folder)
    measured = {cas: everything[cas] for cas in everything.keys() - misfiled(folder)}
    rows = (_row(cas, measured.get(cas)) for cas in sorted({*listed_compounds(), *measured}))
    write_table(
        "viscosity_liquids",
        """The pure liquids whose viscosity in thermo is an estimate, or is contradicted by measurements, by two other
        curves, or by the structure. `method` is what to select in its place. Without one, Lewis and Squires's
        equation passes through mu0, in Pa s, at T0, from data between Tmin and Tmax. They are our fits to NIST TRC's measurements, mostly as
        curated by Bilodeau et al., Chem. Eng. J. 464 (2023) 142454 (CC BY 4.0), or to VDI's equation where thermo
        gives it the wrong limits. Written by validation/training/fit_pure_viscosity.py.""",
        filter(None, rows),
    )
    viscosities.our_liquid.cache_clear()


def _can_be_estimated(cas: str) -> bool:
    found = compound(cas)
    return found.family != "other" and viscosity.critical_constants(found) is not None


@cache
def reference_points(folder: Path) -> list[Point]:
    """Return one point for each organic liquid with data, as near to a room's temperature as can be."""
    measured, found = viscosities.pure_points(folder), []
    for cas in filter(_can_be_estimated, sorted({*listed_compounds(), *measured})):
        obj, Tc = thermos_liquid(cas), compound(cas).need("Tc")
        if cas in measured:
            curve = through(measured[cas]["T"].to_numpy(), measured[cas].mu.to_numpy())
            found.append(Point(cas, curve["T0"], curve["mu0"], True))
        elif obj.method in _listed_methods(cas) and not _has_wrong_limits(cas, obj.method):
            T = float(np.clip(viscosity.usual_temperature(Tc), *obj.T_limits[obj.method]))
            if 0.3 * Tc < T < 0.65 * Tc:
                found.append(Point(cas, T, float(values(obj, [T])[0]), False))
    return found


def fitted_weights(points: Sequence[Point]) -> dict[str, float]:
    """Return the weights of the estimate, by a ridge regression in which a stray curve counts for little."""
    terms = []
    for point in points:
        liquid = compound(point.cas)
        assert liquid.structure
        groups, MW, Tb = liquid.structure.groups, liquid.need("MW"), liquid.need("Tb")
        terms.append(viscosity.descriptors(groups, MW, Tb, point.T))
    names = sorted(set().union(*terms))
    design = np.array([[row.get(name, 0.0) for name in names] for row in terms])
    target = np.log([point.mu for point in points])
    is_general = [all(name in row for row in terms) for name in names]
    penalty, trust = np.diag(np.where(is_general, 1e-4, 0.3)), np.ones(len(points))
    for _ in range(15):
        weights = np.linalg.solve(
            (design.T * trust) @ design + penalty, (design.T * trust) @ target
        )
        trust = 1.0 / np.hypot(1.0, (design @ weights - target) / 0.15)
    return dict(zip(names, weights.tolist(), strict=True))


@cache
def held_out_curves(folder: Path) -> dict[str, FluidityCurve]:
    """Return each reference liquid's estimate, from a fit without its fold."""
    points, curves = reference_points(folder), {}
    folds = {point.cas: fold_of(inchi_key(compound(point.cas).smiles)[:14]) for point in points}
    for fold in range(FOLDS):
        weights = fitted_weights([point for point in points if folds[point.cas] != fold])
        for liquid in (compound(cas) for cas in folds if folds[cas] == fold):
            critical = viscosity.critical_constants(liquid)
            assert liquid.structure and critical
            groups, Tb = liquid.structure.groups, liquid.need("Tb")
            curves[liquid.cas] = viscosity.estimated_curve(groups, Tb, critical, weights)
    return curves


def estimate_at(curve: FluidityCurve, T: float) -> float:
    """Return an estimate's viscosity; below its range, that at the end of the range."""
    return float(curve(max(T, curve.limits[0])))


def estimators_ratios(folder: Path) -> dict[str, list[float]]:
    """Return each estimator's value over the measured one, on the measured liquids that it covers."""
    ratios: dict[str, list[float]] = {}
    for cas, T, mu, is_measured in reference_points(folder):
        if not is_measured:
            continue
        estimate = estimate_at(held_out_curves(folder)[cas], T)
        name = "thick pure liquids" if estimate > viscosity.THICK else "thin pure liquids"
        ratios.setdefault(name, []).append(estimate / mu)
        for method in sorted(thermos_liquid(cas).all_methods.intersection(THERMOS_ESTIMATORS)):
            ratios.setdefault(method, []).append(values(by_method(cas, method), [T])[0] / mu)
    return dict(sorted(ratios.items()))


def listed_ratios(folder: Path) -> dict[str, list[float]]:
    """Return thermo's own choice over the measurements, before any curve was replaced by them."""
    ratios: dict[str, list[float]] = {"REFPROP_FIT": [], "listed": []}
    for cas, T, mu, is_measured in reference_points(folder):
        obj = thermos_liquid(cas)
        if (
            is_measured
            and obj.method in _listed_methods(cas)
            and obj.test_method_validity(T, obj.method)
        ):
            ratios.get(obj.method, ratios["listed"]).append(values(obj, [T])[0] / mu)
    return ratios


@cache
def away_from_the_anchor() -> dict[float, np.ndarray]:
    """Return the errors in % of `MEASURED` through one point at 303 K of each of Perry's curves."""
    errors: dict[float, list[float]] = {T: [] for T in (273.15, 323.15, 353.15, 393.15)}
    for cas in listed_compounds():
        limits = thermos_liquid(cas).T_limits.get("DIPPR_PERRY_8E", (0.0, 0.0))
        if not limits[0] < ANCHOR < limits[1] or 0.7 * (compound(cas).Tc or 0.0) < ANCHOR:
            continue
        perrys = by_method(cas, "DIPPR_PERRY_8E").T_dependent_property
        critical = viscosity.critical_constants(compound(cas))
        curve = viscosity.FluidityCurve(ANCHOR, perrys(ANCHOR), LEWIS_SQUIRES_WIDTH, critical)
        for T in filter(lambda T: limits[0] < T < limits[1], errors):
            errors[T].append(100.0 * (estimate_at(curve, T) / perrys(T) - 1.0))
    return {T: np.array(found) for T, found in errors.items()}
