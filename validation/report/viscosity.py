"""The two equations of liquid viscosity, against CoolProp."""

from functools import cache

import numpy as np
import thermo
from chemicals.viscosity import Letsou_Stiel
from CoolProp.CoolProp import PropsSI

from thermo_latini.compounds.compound import WATER
from thermo_latini.names.resolving import resolve
from thermo_latini.viscosity.coolants import coolants
from thermo_latini.viscosity.equations import Sastri
from validation import fluids
from validation.scoring import Ratios, aards, score, table
from validation.training import fit_viscosity


def _stock(solute: str) -> np.ndarray:
    rule = thermo.Mixture([WATER, resolve(solute).cas], ws=[0.5, 0.5]).ViscosityLiquidMixture
    found = []
    for own in fit_viscosity.points(solute):
        mu = rule(own.T, 101325.0, ws=[1.0 - own.strength, own.strength])
        found.append((mu or 0.0) / own.mu)
    return np.array(found)


def _coolant_row(solute: str) -> list[str]:
    shipped = coolants()[resolve(solute).cas]
    fitted = np.array([own.by(shipped) for own in fit_viscosity.points(solute)])
    scores = map(score, (fitted, fit_viscosity.held_out(solute), _stock(solute)))
    return [solute, *(f"{own.aard:.1f} ({own.maximum:.0f})" for own in scores)]


@cache
def hot_liquids() -> tuple[Ratios, Ratios]:
    """Return Sastri's equation, and Letsou and Stiel's, over CoolProp's from Tb to 0.9 Tc."""
    sastri, letsou = {}, {}
    for fluid in fluids.everything():
        own = fluid.compound
        try:
            Tb = PropsSI("T", "P", 101325.0, "Q", 0, fluid.name)
            mu_b = PropsSI("V", "T", Tb, "Q", 0, fluid.name)
        except ValueError:  # It has no model of viscosity, or no liquid at 1 atm.
            continue
        Tc, constants = own.need("Tc"), [own.need(name) for name in ("MW", "Tc", "Pc", "omega")]
        T = np.linspace(Tb, 0.9 * Tc, 12)
        mu = PropsSI("V", "T", T, "Q", 0, fluid.name)
        T, mu = T[np.isfinite(mu)], mu[np.isfinite(mu)]
        sastri[fluid.name] = [Sastri(t, Tb, Tc, mu_b, own.family == "alcohols") for t in T] / mu
        letsou[fluid.name] = [Letsou_Stiel(t, *constants) for t in T] / mu
    return sastri, letsou


def section() -> str:
    """Return this part of the report."""
    header = ["water with", "ours, fitted", "ours, each strength held out", "stock thermo"]
    names = ("`SASTRI`", "anchored at Tb"), ("Letsou and Stiel", "predictive")
    hot = [
        [*name, aards(own).mean(), float(np.median(aards(own)))]
        for name, own in zip(names, hot_liquids(), strict=True)
    ]
    return f"""## Viscosity

These are the mean errors in % of `GRUNBERG_NISSAN`, with the largest in brackets. The reference is Melinder's
tables in CoolProp, from 5 to 60% by mass and from the freezing point up. The terms of G were chosen with the
held-out scores in view. For ethanol stock thermo uses Laliberté's equation, and for the others a logarithmic mean.

{table(header, map(_coolant_row, fit_viscosity.CODES))}

Sastri's equation is scored on the saturated liquids of {len(hot_liquids()[0])} of CoolProp's fluids, from the boiling point
to 0.9 Tc. The errors are in %.

{table(["method", "basis", "mean", "median"], hot)}
"""
