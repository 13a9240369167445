"""PETROLEUM, this package's own method: the golden-ratio A and a from Tb and the specific gravity."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from chemicals.utils import Watson_K

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.constants import GUESSED, TYPICAL
from thermo_latini.equations.elementwise import clip, smooth_step
from thermo_latini.equations.petroleum import CRAGOE_SLOPE, Cragoe, Riazi_Daubert
from thermo_latini.equations.pure import Latini_golden, power_series
from thermo_latini.errors import NotApplicable
from thermo_latini.kinds.petroleum import HEAVY, USUAL_WATSON, guessed
from thermo_latini.methods.base import Accuracy, Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options

LIGHTEST = 295.0
"""The least boiling point of a cut, in K: it is a liquid at room temperature."""
TYPICAL_SPREAD = 0.12
"""What not knowing a cut's boiling point and gravity adds to its half-width in ln k; an assumption."""
GUESSED_SPREAD = 0.25
"""What it adds not to know that a liquid is a hydrocarbon at all; an assumption."""
_REAL_CUTS = (400.0, 750.0)
"""The boiling points in K from which a real cut parts from a pure hydrocarbon, and parts no further."""
_WATSON_OF_FUELS, _HEAVINESS_OF_FUELS = (11.75, 12.1), 0.17
"""The jet fuels that the correction for paraffins rests on; it is not carried beyond them."""
_SURELY_LIGHT = 0.80
"""From this gravity up to `HEAVY`, a cut with no boiling point passes over into a heavy oil."""


def terms(Tb: float, SG: float) -> list[float]:
    """Return the terms in which ln A and a are linear."""
    size, paraffinity = math.log(Tb / 450.0), 0.5 * (Watson_K(Tb, SG) - 11.5)
    return [1.0, size, paraffinity, size * size, size * paraffinity, paraffinity * paraffinity]


def _held(Tb: float, SG: float, model: dict[str, list[float]]) -> tuple[float, float]:
    """Return the nearest Tb and Watson factor that lie among those of the training hydrocarbons."""
    nodes = model["Watson"]
    watson = clip(Watson_K(Tb, SG), nodes[0], nodes[-1])
    return clip(Tb, LIGHTEST, float(np.interp(watson, nodes, model["heaviest"]))), watson


def parameters(Tb: float, SG: float, model: dict[str, list[float]]) -> dict[str, float]:
    """Return Tc, A and a. Outside the training hydrocarbons, A and a are those at their edge."""
    edge, watson = _held(Tb, SG, model)
    x = terms(edge, Watson_K(edge, 1.0) / watson)
    level, a = (sum(c * term for c, term in zip(model[n], x, strict=False)) for n in ("ln A", "a"))
    return {"Tc": Riazi_Daubert(Tb, SG)[0], "A": math.exp(level), "a": a}


def as_real_cut(
    pure: dict[str, float], Tb: float, SG: float, constants: Iterable[float]
) -> dict[str, float]:
    """Return Tc, A and a of a real cut, from those of a pure hydrocarbon like it.

    The heavy hydrocarbons with data are mostly straight chains, which conduct better, and lose more
    when heated, than the branched and ringed ones of an oil.
    """
    level, bend, flattening, by_paraffins = constants
    heaviness = math.log(clip(Tb, *_REAL_CUTS) / _REAL_CUTS[0])
    # Among fuels of one boiling range, the more paraffinic conducts better.
    paraffinity = clip(Watson_K(Tb, SG), *_WATSON_OF_FUELS) - USUAL_WATSON
    by_type = by_paraffins * paraffinity * min(heaviness, _HEAVINESS_OF_FUELS)
    A = pure["A"] * math.exp(level * heaviness + bend * heaviness**2 + by_type)
    return pure | {"A": A, "a": pure["a"] * (1.0 + flattening * heaviness**2)}


def _towards_a_heavy_oil(light: Curve, SG: float) -> Curve:
    """Return a curve between a light cut's and Cragoe's, so that no gravity makes k jump."""
    share = float(smooth_step(SG, _SURELY_LIGHT, HEAVY))
    T = np.linspace(light.Tmin, light.Tmax, 25)
    k = (1.0 - share) * light(T) + share * Cragoe(T, SG)
    coefficients = np.polynomial.polynomial.polyfit(T - 273.15, k, 3).tolist()
    note = f"It may as well be a heavy oil, so the value is {share:.0%} that of CRAGOE."
    return replace(
        light,
        equation=power_series,
        parameters={"coefficients": coefficients, "T0": 273.15},
        notes=(*light.notes, note),
        has_tangents=True,
    )


class Petroleum(Method):
    name = "PETROLEUM"
    source = "this package's fit to pure hydrocarbons, corrected on real fuels and oils"
    specialist = "petroleum fractions, and needs SG= or API="

    def by_default(self, compound: Compound, options: Options) -> bool:
        if compound.SG:
            return compound.kind.is_formulated
        # The general estimators need these constants. Those that ask for fewer are far off.
        has_more = compound.Tb or (compound.Pc and compound.omega)
        return options.family is None and not (compound.MW and compound.Tc and has_more)

    def accuracy(self, compound: Compound) -> Accuracy:
        pure, real = data.document("petroleum"), data.document("real_cuts")
        if not compound.SG or compound.origins.get("Tb") == GUESSED:
            return Accuracy(None, pure["spread"], 0, "none", "its gravity or its Tb is guessed")
        if not compound.kind.is_formulated:
            return Accuracy(
                pure["mean"], pure["spread"], pure["size"], "pure hydrocarbons", "fitted, held out"
            )
        basis = "fitted to other cuts; not an independent test"
        return Accuracy(real["mean"], pure["spread"], real["size"], "real fuels and oils", basis)

    def build(self, compound: Compound, options: Options) -> Curve:
        if compound.structure and compound.structure.elements.keys() != {"C", "H"}:
            raise NotApplicable("it is no hydrocarbon")
        model, cautions = data.document("petroleum"), []
        spread = model["spread"]
        if compound.SG:
            Tb, SG = compound.need("Tb"), compound.SG
            if compound.origins["Tb"] == GUESSED:
                spread = math.hypot(spread, TYPICAL_SPREAD)
                cautions.append(
                    f"Gravity alone describes only heavy oils, from SG = {HEAVY} up. The boiling "
                    f"point of {compound.name} is guessed to be {Tb:.0f} K; give yours as Tb=."
                )
        elif compound.Tb or compound.MW:
            Tb, SG = guessed(compound.Tb, compound.MW)
            spread = math.hypot(spread, GUESSED_SPREAD)
            cautions.append(
                f"So little is known of {compound.name} that it is guessed to be a hydrocarbon. "
                "Give its gravity as SG=, or its Tb, Tc and MW."
            )
        else:
            raise NotApplicable(f"it is for {self.specialist}")
        watson = Watson_K(Tb, SG)
        notes = [f"It is taken as a petroleum fraction with Tb = {Tb:.4g} K and SG = {SG:.4g}."]
        if TYPICAL in (compound.origins.get("Tb"), compound.origins.get("SG")):
            notes.append(
                "Those are the values of a typical cut, so the interval is wide. Give your own Tb "
                "and SG to narrow it."
            )
            spread = math.hypot(spread, TYPICAL_SPREAD)
        edge, held = _held(Tb, SG, model)
        beyond = 0.5 * abs(math.log(Tb / edge)) + 0.1 * abs(watson - held)
        outside = (
            f"{compound.name}, with Tb = {Tb:.0f} K and a Watson factor of {watson:.1f}, lies "
            "outside the hydrocarbons that PETROLEUM was fitted to. The nearest of those has "
            f"Tb = {edge:.0f} K and a Watson factor of {held:.1f}."
        )
        constants = parameters(Tb, SG, model)
        if compound.kind.is_formulated:
            constants = as_real_cut(constants, Tb, SG, data.document("real_cuts")["constants"])
        curve = Curve(
            self.name,
            Latini_golden,
            constants,
            *reduced_range(compound.Tc or constants["Tc"]),
            inputs=("Tc",),
            notes=tuple(notes),
            cautions=(*cautions, outside) if beyond else tuple(cautions),
            spread=spread + beyond,
        )
        is_between = compound.origins.get("Tb") == GUESSED and SG > _SURELY_LIGHT
        return _towards_a_heavy_oil(curve, SG) if is_between else curve


class CragoeOil(Method):
    name = "CRAGOE"
    source = (
        "Cragoe, US Bureau of Standards, Miscellaneous Publication 97 (1929), as another program "
        "has it"
    )
    specialist = f"heavy oils, and needs SG= from {HEAVY} up, or API="

    TESTED_T = (253.15, 593.15)
    """The temperatures of the oils' tables that the report sets it beside, [K]"""
    SPREAD = 0.15
    """The half-width in ln k, chosen to hold those oils; they lie up to 10% to either side."""

    def accuracy(self, compound: Compound) -> Accuracy:
        return Accuracy(None, self.SPREAD, 0, "a few oils' tables", "predictive")

    def by_default(self, compound: Compound, options: Options) -> bool:
        return True

    def build(self, compound: Compound, options: Options) -> Curve:
        SG = compound.need("SG")
        at_0C = Cragoe(273.15, SG)
        note = f"It is assumed to be a heavy mineral oil with SG = {SG:.4g}."
        if compound.origins["SG"] == TYPICAL:
            note += " That is a typical gravity; give your own as SG=, or a value as reference=."
        return Curve(
            self.name,
            power_series,
            {"coefficients": [at_0C, -CRAGOE_SLOPE * at_0C], "T0": 273.15},
            *self.TESTED_T,
            notes=(note,),
            has_tangents=True,
        )
