"""The validated errors: they rank the methods and set the width of every interval.

validation/ writes them into accuracy.json. A `spread` is the half-width, in ln k, of the
interval that held 90% of the validation's points.
"""

import math
from typing import Any

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.answers import LISTED
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.values import Values
from thermo_latini.methods.base import Accuracy
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.registry import METHODS

MEASUREMENT_SPREAD = 0.02
"""Assumed for a user's own measurement, whose uncertainty is not known."""
NARROW = 15.0
"""A curve that spans less than this, in K, is little more than a point."""


def classes(compound: Compound) -> list[str]:
    """Return the classes of the validation that a compound falls in, the narrowest first."""
    if compound.family == "other" and not compound.kind.is_estimated_unasked(compound):
        return ["other"]
    MW = compound.MW or 100.0
    band = "M < 50" if MW < 50 else "M 50-150" if MW <= 150 else "M > 150"
    return [f"{compound.family}, {band}", band, "all"]


def _entry(method: str, fluid_classes: list[str], estimated: bool) -> tuple[str, dict[str, Any]]:
    """Return the first class that the validation has, and its figures.

    `estimated` asks for those with Tb and Tc estimated from structure.
    """
    tables = data.document("accuracy")
    by_class = (estimated and tables["estimated"].get(method)) or tables["methods"][method]
    name = next((name for name in fluid_classes if name in by_class), "all")
    return name, by_class[name]


def rank(method: str, fluid_classes: list[str], estimated: bool) -> float:
    """Return a method's mean error over that of GOLDEN_STRUCTURE on the same compounds.

    Plain means would favour a method that covers only easy compounds. The ratio is the upper
    end of its 90% confidence interval, so that luck on a few compounds does not decide.
    """
    if method not in data.document("accuracy")["methods"]:
        return math.inf
    return float(_entry(method, fluid_classes, estimated)[1].get("ratio", math.inf))


def of_method(method: str, compound: Compound) -> Accuracy:
    """Return the accuracy that a method has shown on compounds like this one, or that it states."""
    tables = data.document("accuracy")
    if method not in tables["methods"]:
        return METHODS[method].accuracy(compound)
    name, entry = _entry(method, classes(compound), compound.is_estimated("Tb"))
    return Accuracy(entry["mean"], entry["spread"], entry["size"], name, tables["basis"][method])


def verdict(compound: Compound) -> dict[str, str]:
    """Return which of a compound's curves the evidence favours, why, and which source confirms it.

    validation/training/witnesses.py states the rule.
    """
    return data.keyed("listed_curves", "cas").get(compound.cas, {})


def is_traced(method: str, compound: Compound) -> bool:
    """Return whether a curve is a reference model, or our fit to measurements with a named paper."""
    if method == "LITERATURE_FIT":
        return data.keyed("literature_fits", "cas").get(compound.cas, {}).get("traced") != "no"
    return method in ("REFPROP_FIT", "COOLPROP", "COOLPROP_FIT")


def is_narrow(curve: Curve, compound: Compound) -> bool:
    """Return whether a curve is little more than one point."""
    return curve.Tmax - curve.Tmin < min(NARROW, 0.1 * (compound.Tc or math.inf))


def class_of_curve(curve: Curve, compound: Compound) -> str | None:
    """Return the class of listed curves that this one is in; None if it needs no second source."""
    if curve.method == "REFPROP_FIT":  # Many of its models are estimates, by corresponding states.
        return "REFPROP's models"
    if is_traced(curve.method, compound):
        return None
    if not compound.kind.is_molecular:
        return "metals"
    if is_narrow(curve, compound):
        return "single points"
    if compound.family == "other":
        return "inorganic compounds"
    return "thermo's fits" if curve.method == "Fit 2023" else "handbook curves"


def unchecked_spread(curve: Curve, compound: Compound) -> float:
    """Return the spread that curves like this one earn when they are checked, if it has not been."""
    method = METHODS.get(curve.method)
    if method is None or LISTED not in method.names or curve.inputs:
        return 0.0
    if verdict(compound).get("confirmed_by"):
        return 0.0
    found = data.document("accuracy")["unchecked"].get(class_of_curve(curve, compound))
    return float(found["spread"]) if found else 0.0


def conflict(curve: Curve, compound: Compound) -> dict[str, str] | None:
    """Return the witness that a listed curve is farthest from, with the size of the gap."""
    if curve.anchor or curve.inputs or not compound.cas:
        return None
    return data.keyed("conflicts", "curve").get(f"{compound.cas} {curve.method}")


def _doubted(curve: Curve, compound: Compound) -> dict[str, str] | None:
    """Return why a compound's listed curve is doubted, unless the user's reference settles that."""
    return None if curve.anchor else data.keyed("doubted_curves", "cas").get(compound.cas)


def _overruled(curve: Curve, compound: Compound) -> dict[str, str] | None:
    """Return the listed curve that is farthest from our fit to measurements, if any conflicts."""
    if curve.method != "LITERATURE_FIT":
        return None
    conflicts = data.keyed("conflicts", "curve")
    rows = (conflicts.get(f"{compound.cas} {name}") for name in METHODS if name != curve.method)
    return max(filter(None, rows), key=lambda row: float(row["mean"]), default=None)


def evidence_notes(curve: Curve, compound: Compound) -> list[str]:
    """Return what the other witnesses say of a listed curve."""
    notes, found = [], verdict(compound)
    is_default = found.get("default") == curve.method and not curve.anchor
    if is_default and found["reason"]:
        notes.append(found["reason"])
    if unchecked_spread(curve, compound) and not curve.anchor:
        notes.append(
            "No second source confirms this curve. Its interval is the one that similar curves "
            "need when they are checked."
        )
    if doubted := _doubted(curve, compound):
        notes.append(doubted["reason"])
    if is_default and (overruled := _overruled(curve, compound)):
        notes.append(
            f"The measurements overrule {overruled['curve'].split(maxsplit=1)[1]}, a listed curve "
            f"that differs from them by {overruled['mean']}% on average."
        )
    if found_conflict := conflict(curve, compound):
        notes.append(
            f"This curve differs by {found_conflict['mean']}% on average from "
            f"{found_conflict['witness']}, and the interval is widened to cover the conflict."
        )
    return notes


def spread(curve: Curve, compound: Compound, T: Values) -> Values:
    """Return the spread of a curve at `T`."""
    tables = data.document("accuracy")
    span = drift_scale(compound.Tc, curve.anchor or curve.Tmax)
    stated = curve.spread or of_method(curve.method, compound).spread
    level: Values = max(stated, unchecked_spread(curve, compound))
    if doubted := _doubted(curve, compound):
        level = max(level, float(doubted["spread"]))
    if found := conflict(curve, compound):
        spreads = [float(value) for value in found["spreads"].split()]
        nodes = np.linspace(float(found["Tmin"]), float(found["Tmax"]), len(spreads))
        level = np.maximum(level, np.interp(T, nodes, spreads))
    variance = level * level
    if curve.anchor:
        # The level is known, and the error of the slope grows with the distance from the point.
        rate = tables["anchored"].get(curve.method, tables["extrapolated"])
        drift = rate * (T - curve.anchor) / span
        variance = MEASUREMENT_SPREAD**2 + (np.minimum(abs(drift), 2 * level)) ** 2
    if isinstance(T, float) and curve.Tmin <= T <= min(
        curve.Tmax, 0.85 * (compound.Tc or math.inf)
    ):
        return math.sqrt(variance)
    outside = np.maximum(np.maximum(curve.Tmin - T, T - curve.Tmax), 0.0) / span
    with_drift = drifted(np.sqrt(variance), outside)
    return (
        np.hypot(with_drift, near_critical(T / compound.Tc, curve)) if compound.Tc else with_drift
    )


def drift_scale(Tc: Values | None, T: float) -> Values:
    """Return what a distance from data at `T` is measured in: Tc, as in the validation.

    The validation's data lie around half of Tc, so a liquid that has none is measured in twice `T`.
    """
    return 2.0 * T if Tc is None else Tc


def drifted(spread: Values, distance: Values) -> Values:
    """Return a spread widened for a `distance` in reduced temperature from the data behind it."""
    return np.hypot(spread, data.document("accuracy")["extrapolated"] * distance)


def pressure_spread(correction: str, dPr: Values) -> Values:
    """Return the spread that a pressure correction adds, `dPr` critical pressures above P0."""
    table = data.document("accuracy")["pressure"]
    tested = np.interp(dPr, table["dPr"], table[correction])
    return tested * np.sqrt(np.maximum(dPr / table["dPr"][-1], 1.0))


def near_critical(Tr: Values, curve: Curve | None = None) -> Values:
    """Return the spread that a curve's shape adds close to the critical point."""
    table = data.document("accuracy")["near_critical"]
    return np.interp(
        Tr, table["Tr"], table.get(curve.method if curve else "", table["REFPROP_FIT"])
    )
