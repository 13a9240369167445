"""Fit Grunberg and Nissan's G of water with each antifreeze to Melinder's tables in CoolProp."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import thermo
from CoolProp.CoolProp import PropsSI

from thermo_latini.compounds.compound import WATER
from thermo_latini.names.resolving import resolve
from thermo_latini.viscosity.coolants import Coolant, terms
from validation import incompressibles
from validation.training.output import series_text, write_table

CODES = {
    "ethylene glycol": "MEG",
    "propylene glycol": "MPG",
    "glycerol": "MGL",
    "methanol": "MMA",
    "ethanol": "MEA",
}
STRENGTHS = np.linspace(0.05, 0.6, 12).round(2).tolist()


class Point(NamedTuple):
    """One state with Melinder's viscosity, the logarithmic mean of thermo's pure ones, and x1 x2."""

    strength: float
    T: float
    mu: float
    ideal: float
    product: float

    def by(self, coolant: Coolant) -> float:
        """Return the rule's viscosity over the table's."""
        return float(self.ideal * np.exp(self.product * coolant.G(self.strength, self.T)) / self.mu)


@cache
def points(solute: str) -> list[Point]:
    """Return a grid over a table, from the freezing point up."""
    chemicals = [thermo.Chemical(cas) for cas in (WATER, resolve(solute).cas)]
    found = []
    for w in STRENGTHS:
        moles = np.array([1.0 - w, w]) / [own.MW for own in chemicals]
        zs = moles / moles.sum()
        for T in incompressibles.solution_points(CODES[solute], w, 20)[0].tolist():
            mu = PropsSI("V", "T", T, "P", 5e7, f"INCOMP::{CODES[solute]}[{w}]")
            pures = [own.ViscosityLiquid.T_dependent_property(T) for own in chemicals]
            found.append(Point(w, T, mu, float(np.exp(zs @ np.log(pures))), zs[0] * zs[1]))
    return found


def fitted(used: Sequence[Point]) -> Coolant:
    """Return the G that is best in ln of the viscosity."""
    design = np.array([own.product * np.array(terms(own.strength, own.T)) for own in used])
    excess = np.log([own.mu / own.ideal for own in used])
    coefficients = np.linalg.lstsq(design, excess, rcond=None)[0].tolist()
    Ts = [own.T for own in used]
    return Coolant(coefficients, max(own.strength for own in used), min(Ts), max(Ts))


def held_out(solute: str) -> np.ndarray:
    """Return the rule over the table at each point, from a fit without any point of that strength."""
    ratios, shipped = [], fitted(points(solute))
    for w in STRENGTHS:
        rest = fitted([own for own in points(solute) if own.strength != w])
        # The range is the shipped one, so that the strongest is predicted and not just held level.
        whole = shipped._replace(coefficients=rest.coefficients)
        ratios += [own.by(whole) for own in points(solute) if own.strength == w]
    return np.array(ratios)


def main() -> None:
    """Write the package's table."""
    rows = []
    for solute in CODES:
        found = fitted(points(solute))
        rows.append(
            {
                "cas": resolve(solute).cas,
                "name": solute,
                "strongest": found.strongest,
                "Tmin": round(found.Tmin, 2),
                "Tmax": round(found.Tmax, 2),
                "coefficients": series_text(found.coefficients),
            }
        )
    write_table(
        "viscosity_pairs",
        """Grunberg and Nissan's G of water with each solute; viscosity/coolants.py has the terms. They are our fits
        to Melinder's tables in CoolProp (Bell et al., doi:10.1021/ie4033999), and go with the pure viscosities
        that thermo selects by itself. Written by validation/training/fit_viscosity.py.""",
        rows,
    )


if __name__ == "__main__":
    main()
