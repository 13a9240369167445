"""Weigh the sources of each molecule's density and heat capacity, and fit the estimates to them."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval

from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY
from thermo_latini.compounds.saturation import R
from thermo_latini.molecules import inchi_key
from thermo_latini.properties import estimates, pure
from thermo_latini.properties.doubts import spread_of
from thermo_latini.properties.estimates import Trend
from validation import bulk
from validation.bulk import Witness, sampled
from validation.training.equation_rows import Entry
from validation.training.folds import fold_of
from validation.training.regression import robust_ridge
from validation.viscosities import compound

AGREE = {DENSITY: 0.003, HEAT_CAPACITY: 0.05}
"""Two sources agree if they are this near, in the logarithm."""
INCREDIBLE = {DENSITY: 0.12, HEAT_CAPACITY: 0.15}
"""Lone points that are this far from the estimate are wrong. A lone curve may be twice as far."""
_AS_COOLPROP = {DENSITY: 0.005, HEAT_CAPACITY: 0.03}
"""thermo's curve stands if it is nowhere farther than this from CoolProp's."""
_NOISE = {DENSITY: 0.015, HEAT_CAPACITY: 0.03}
_WEIGHT_SPREAD = {DENSITY: 10.0, HEAT_CAPACITY: 8.0}
"""How large the weight of a group is expected to be, in cm^3/mol and in J/(mol K)."""
_SHARED = ("molecule", "heavy atom", "hydrogen", "omega", "near boiling", "near boiling, squared")
HOTTEST_TR = 0.85
"""The estimates are fitted and scored up to this reduced temperature."""


def witnesses(folder: Path, cas: str, name: str) -> list[Witness]:
    """Return all that is known of a molecule, the most trusted first."""
    measured = bulk.pure_points(folder, name).get(cas)
    return [*bulk.listed_witnesses(cas, name), *([measured] if measured else [])]


def everything(folder: Path, name: str) -> list[str]:
    """Return the molecules that have a witness."""
    numbers = sorted({*bulk.listed_compounds(name), *bulk.pure_points(folder, name)})
    return [cas for cas in numbers if witnesses(folder, cas, name)]


def fold(cas: str) -> int:
    """Return the fold of a molecule."""
    return fold_of(inchi_key(compound(cas).smiles)[:14])


def cool_points(cas: str, witness: Witness) -> tuple[np.ndarray, np.ndarray]:
    """Return those of its points that are not near the critical point; its first, if all are."""
    kept = max(HOTTEST_TR * (compound(cas).Tc or np.inf), witness.T[0]) >= witness.T
    return witness.T[kept], witness.value[kept]


def _linear(cas: str, name: str, witness: Witness) -> tuple[list[dict[Any, float]], np.ndarray]:
    """Return the terms and the target at each point, both as shares of the value."""
    liquid, (Ts, values) = compound(cas), cool_points(cas, witness)
    MW = liquid.need("MW")
    if name == DENSITY:
        T0, terms = estimates.volume_terms(liquid)
        near = int(np.argmin(abs(Ts - T0)))
        density = values[near] * estimates.rackett(liquid, T0) / estimates.rackett(liquid, Ts[near])
        return [{(part, 0): x * density / (1000.0 * MW) for part, x in terms.items()}], np.ones(1)
    # A misprinted value must not weigh itself, so the shares are of a usual value for its atoms.
    counts = estimates.counts(liquid)
    usual = R * (4.0 + 2.0 * counts["heavy atom"] + counts["hydrogen"])
    rows = [
        {
            (part, place): n * term / usual
            for part, n in counts.items()
            for place, term in enumerate(estimates.heat_capacity_terms(T))
        }
        for T in Ts
    ]
    return rows, (1e-3 * MW * values - sampled(partial(estimates.over_the_gas, liquid), Ts)) / usual


def fitted_weights(name: str, chosen: dict[str, Witness]) -> dict[str, list[float]]:
    """Return the weights of the groups. Each molecule counts alike, and a stray one for little."""
    parts = [_linear(cas, name, witness) for cas, witness in chosen.items()]
    rows, target = [row for part, _ in parts for row in part], np.concatenate([y for _, y in parts])
    keys = sorted({key for row in rows for key in row})
    design = np.array([[row.get(key, 0.0) for key in keys] for row in rows])
    shares = np.concatenate([np.full(y.size, y.size**-0.5) for _, y in parts])
    spreads = np.array(
        [_WEIGHT_SPREAD[name] * (5.0 if part in _SHARED else 1.0) for part, _ in keys]
    )
    noise = _NOISE[name]
    found = robust_ridge(
        design, target, weights=shares / noise**2, spreads=spreads, stray=2.0 * noise, passes=8
    )
    weights: dict[str, list[float]] = {}
    for (part, _), weight in zip(keys, found.round(3), strict=True):
        weights.setdefault(part, []).append(weight)
    return weights


@cache
def first_witnesses(folder: Path, name: str) -> dict[str, Witness]:
    """Return the most trusted source of each molecule that has groups."""
    numbers = (cas for cas in everything(folder, name) if estimates.has_groups(compound(cas)))
    return {cas: witnesses(folder, cas, name)[0] for cas in numbers}


@cache
def _weights_without(folder: Path, name: str, left_out: int) -> dict[str, list[float]]:
    chosen = first_witnesses(folder, name)
    return fitted_weights(name, {cas: w for cas, w in chosen.items() if fold(cas) != left_out})


def held_out(folder: Path, cas: str, name: str) -> Trend | None:
    """Return a molecule's estimate, from weights that were fitted without it."""
    if not estimates.has_groups(compound(cas)):
        return None
    by_groups = (
        estimates.density_by_groups if name == DENSITY else estimates.heat_capacity_by_groups
    )
    return by_groups(compound(cas), _weights_without(folder, name, fold(cas)))


def gap(cas: str, witness: Witness, function: Any) -> float:
    """Return the median of ln of a function over a witness."""
    T, value = cool_points(cas, witness)
    return float(np.nanmedian(np.log(sampled(function, T) / value)))


def through_points(cas: str, name: str, witness: Witness) -> Trend:
    """Return the trend of a molecule, brought to some points. A stray point counts for little."""
    trend = estimates.estimate(compound(cas), name) or (lambda T: 1.0)
    T, middle = witness.T, float(witness.T.mean())
    ratios = np.log(witness.value / sampled(trend, T))
    design = np.vander((T - middle) / 100.0, 3, increasing=True)
    noise, spreads = AGREE[name] / 5.0, np.array([1e3, 4.0, 1.0]) * AGREE[name]
    found = robust_ridge(
        design, ratios, weights=noise**-2, spreads=spreads, stray=2.0 * noise, passes=6
    )
    return lambda T: trend(T) * np.exp(polyval((T - middle) / 100.0, found))


def between(cas: str, name: str, one: Witness, other: Witness) -> float:
    """Return how far apart two sources are, where the shorter one lies."""
    short, long = sorted((one, other), key=lambda witness: np.ptp(witness.T))
    inside = (long.T[0] - 1.0 <= short.T) & (long.T[-1] + 1.0 >= short.T)
    if long.function and inside.any():
        return abs(gap(cas, Witness("", short.T[inside], short.value[inside]), long.function))
    return abs(gap(cas, short, through_points(cas, name, long)))


def _sound(folder: Path, cas: str, name: str) -> list[Witness]:
    """Return the sources that the others, and the estimate, do not show to be wrong."""
    found, estimate = witnesses(folder, cas, name), held_out(folder, cas, name)
    if found[0].source in (bulk.COOLPROP, "thermo's HEOS_FIT"):
        return found[:1]
    off = [abs(gap(cas, witness, estimate)) if estimate else 0.0 for witness in found]
    near = [[between(cas, name, a, b) < AGREE[name] for a in found] for b in found]
    votes = [sum(row) for row in near]
    kept = [
        place
        for place, witness in enumerate(found)
        if off[place] < INCREDIBLE[name] * (2.0 if witness.function or witness.T.size > 2 else 1.0)
        or (votes[place] > 1 and any(w.function for w in found))
    ]
    if not kept:
        return []
    # Several measurements decide. Else most votes do, with half a vote for the estimate's nearest.
    nearest = min(kept, key=off.__getitem__)
    winner = max(kept, key=lambda place: votes[place] + 0.5 * (place == nearest))
    if found[-1].source == bulk.MEASURED and len(found) - 1 in kept:
        is_clear = found[-1].T.size > 1 or between(cas, name, found[-1], found[winner]) < 0.02
        winner = len(found) - 1 if is_clear else winner
    return [found[place] for place in kept if near[winner][place]]


@cache
def chosen(folder: Path, cas: str, name: str) -> Witness | None:
    """Return the most trusted sound source, unless another reaches much farther."""
    sound = _sound(folder, cas, name)
    if not sound:
        return None
    wider = (w for w in sound if np.ptp(w.T) > 1.5 * np.ptp(sound[0].T) + 30.0)
    return next(wider, sound[0])


def _stands(cas: str, name: str, witness: Witness) -> bool:
    """Return whether the package gives this source's values with no row of its own."""
    liquid = compound(cas)
    thermos = pure.thermos(liquid, name)
    if thermos is None or witness.source != bulk.COOLPROP:
        return bool(thermos and thermos.source == witness.source)
    ours: Any = pure.continued(liquid, thermos, estimates.estimate(liquid, name)).at(witness.T)
    return bool(np.max(np.abs(np.log(ours / witness.value))) < _AS_COOLPROP[name])


def _entry(folder: Path, cas: str, name: str) -> Entry | None:
    liquid, witness = compound(cas), chosen(folder, cas, name)
    if witness is None:
        trend, wrong = estimates.estimate(liquid, name), witnesses(folder, cas, name)[0]
        span = 0.35 * liquid.need("Tc"), 0.8 * liquid.need("Tc")
        doubt = f"is estimated, since the {np.median(wrong.value):.5g} of {wrong.source} is not credible"
        spread = max(
            spread_of("estimate", name), min(abs(gap(cas, wrong, trend)), 2 * INCREDIBLE[name])
        )
        source = "an estimate from the structure"
        return Entry(cas, name, lambda T: sampled(trend, T), span, span, spread, source, doubt)  # type: ignore[arg-type]
    if _stands(cas, name, witness):
        return None
    data = witness.T[0], witness.T[-1]
    if witness.function:
        spread = spread_of("HEOS_FIT" if witness.source == bulk.COOLPROP else "listed", name)
        spread = pure.WATERS_SPREAD[name] if liquid.is_water else spread
        return Entry(cas, name, witness.curve, data, data, spread, witness.source)
    curve, span = through_points(cas, name, witness), (data[0] - 1.0, data[1] + 1.0)
    spread = spread_of("one value" if name == HEAT_CAPACITY else "measured", name)
    return Entry(cas, name, lambda T: sampled(curve, T), span, data, spread, witness.source)


def entries(folder: Path) -> Iterator[Entry]:
    """Yield the curve of each molecule for which thermo has none that is sound."""
    for name in bulk.NAMES:
        yield from filter(None, (_entry(folder, cas, name) for cas in everything(folder, name)))


def _ratios_to(cas: str, witness: Witness, function: Any) -> np.ndarray:
    T, value = cool_points(cas, witness)
    return np.array(sampled(function, T) / value)


def _first_against_second(folder: Path, name: str) -> Iterator[tuple[str, float]]:
    """Yield the class of each first source, and its distance from a source of another origin."""
    for cas in everything(folder, name):
        found = [w for w in witnesses(folder, cas, name) if w.source != bulk.COOLPROP]
        others = [witness for witness in found[1:] if "ZABRANSKY" not in witness.source]
        if not others or not found[0].function:
            continue
        if found[0].source == "thermo's HEOS_FIT":  # Only the best of the others can test it.
            yield "HEOS_FIT", between(cas, name, found[0], found[1])
        else:
            yield "listed", between(cas, name, found[0], others[-1])
        if others[-1].T.size == 1:
            yield "one value", between(cas, name, found[0], others[-1])


def _drifts(folder: Path, name: str) -> Iterator[np.ndarray]:
    """Yield how fast the held-out trend leaves each wide curve that it is anchored to at one end."""
    for cas, witness in first_witnesses(folder, name).items():
        T, value = cool_points(cas, witness)
        if witness.function and np.ptp(T) > 100.0:
            errors = np.log(sampled(held_out(folder, cas, name), T) / value)  # type: ignore[arg-type]
            anchor = int(np.argmin(abs(T - bulk.ROOM_T)))
            distance = np.delete(abs(np.log(T / T[anchor])), anchor)
            yield np.exp(np.delete(errors - errors[anchor], anchor) / distance)


def _left_out_points(cas: str, name: str, witness: Witness) -> np.ndarray:
    """Return calculated over measured at each point, from the curve through the others."""
    ratios = []
    for place, (T, value) in enumerate(zip(witness.T, witness.value, strict=True)):
        rest = Witness("", np.delete(witness.T, place), np.delete(witness.value, place))
        ratios.append(through_points(cas, name, rest)(T) / value)
    return np.array(ratios)


def held_out_ratios(folder: Path, name: str) -> dict[str, Sequence[np.ndarray]]:
    """Return calculated over reference for each class of source, with one entry for each molecule."""
    found: dict[str, Any] = {"estimate": [], "drift": list(_drifts(folder, name))}
    for cas in first_witnesses(folder, name):
        if witness := chosen(folder, cas, name):
            found["estimate"].append(_ratios_to(cas, witness, held_out(folder, cas, name)))
    for key, distance in _first_against_second(folder, name):
        found.setdefault(key, []).append(np.exp([distance]))
    if name == DENSITY:
        measured = bulk.pure_points(folder, name).items()
        found["measured"] = [_left_out_points(c, name, w) for c, w in measured if w.T.size > 1]
        found["one value"] = [
            _ratios_to(cas, witness, curve.at)
            for cas, witness in measured
            if (trend := held_out(folder, cas, name))
            and not bulk.listed_witnesses(cas, name)
            and (curve := pure.handbooks(compound(cas), trend))
        ]
    return found
