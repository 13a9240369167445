"""Fit PETROLEUM to pure hydrocarbons. No real fuel is used."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from chemicals.utils import Watson_K

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import listed_density
from thermo_latini.equations.petroleum import Riazi_Daubert, gravity_of
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.methods import petroleum
from validation.references import organics
from validation.scoring import Ratios, summary
from validation.training.output import write_document

EXPONENT_TERMS = 3


class Hydrocarbon(NamedTuple):
    """A hydrocarbon with its boiling point, its gravity and its reference points."""

    compound: Compound
    skeleton: str
    Tb: float
    SG: float
    T: np.ndarray
    k: np.ndarray

    @property
    def is_scored(self) -> np.ndarray:
        """Whether each point lies from 255 to 422 K, where all the published equations hold."""
        return (self.T > 255.0) & (self.T < 422.0)


@cache
def hydrocarbons() -> list[Hydrocarbon]:
    """Return those that have a curve, a listed boiling point and a listed density."""
    found = []
    for reference in organics():
        compound, points = reference.compound, reference.best
        assert compound.structure
        if compound.structure.elements.keys() != {"C", "H"} or compound.is_estimated("Tb"):
            continue
        density = listed_density(compound)
        if density and compound.need("Tb") > petroleum.LIGHTEST and (compound.Tm or 0.0) < 345.0:
            SG = gravity_of(density, 293.15)
            found.append(
                Hydrocarbon(
                    compound, reference.skeleton, compound.need("Tb"), SG, points.T, points.k
                )
            )
    return found


def _fit(used: Sequence[Hydrocarbon]) -> dict[str, Any]:
    rows, targets = [], []
    for hydrocarbon in used:
        x = np.array(petroleum.terms(hydrocarbon.Tb, hydrocarbon.SG))
        bracket = np.log(
            Latini_golden(hydrocarbon.T, Riazi_Daubert(hydrocarbon.Tb, hydrocarbon.SG)[0], 1.0, 1.0)
        )
        rows.append(
            np.hstack([np.tile(x, (hydrocarbon.T.size, 1)), np.outer(bracket, x[:EXPONENT_TERMS])])
        )
        targets.append(np.log(hydrocarbon.k))
    found = np.linalg.lstsq(np.vstack(rows), np.concatenate(targets), rcond=None)[0]
    Tbs, watsons = np.array(
        [(hydrocarbon.Tb, Watson_K(hydrocarbon.Tb, hydrocarbon.SG)) for hydrocarbon in used]
    ).T
    nodes = np.linspace(watsons.min(), watsons.max(), 9)
    return {
        "ln A": found[:-EXPONENT_TERMS].tolist(),
        "a": found[-EXPONENT_TERMS:].tolist(),
        "Watson": nodes,
        "heaviest": [Tbs[abs(watsons - node) < 1.0].max() for node in nodes],
    }


@cache
def held_out() -> Ratios:
    """Return the method over the reference for each hydrocarbon, from a fit without it."""
    ratios = {}
    for hydrocarbon in hydrocarbons():
        model = _fit([other for other in hydrocarbons() if other.skeleton != hydrocarbon.skeleton])
        k = Latini_golden(
            hydrocarbon.T, **petroleum.parameters(hydrocarbon.Tb, hydrocarbon.SG, model)
        )
        ratios[hydrocarbon.compound.cas] = k / hydrocarbon.k
    return ratios


def main() -> None:
    """Write the package's file."""
    about = "The constants of PETROLEUM, fitted by validation/training/fit_petroleum.py."
    scored = {
        hydrocarbon.compound.cas: held_out()[hydrocarbon.compound.cas][hydrocarbon.is_scored]
        for hydrocarbon in hydrocarbons()
        if hydrocarbon.is_scored.any()
    }
    # The mean is the report's. The interval must hold at every temperature.
    errors = summary(scored) | {"spread": summary(held_out())["spread"]}
    write_document("petroleum", {"about": about} | _fit(hydrocarbons()) | errors)


if __name__ == "__main__":
    main()
