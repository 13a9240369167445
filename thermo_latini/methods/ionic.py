"""Ionic liquids: this package's fits to measurements, and its estimate from structure."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.ions import Ion, ions_of
from thermo_latini.compounds.structure import NON_METALS
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Accuracy, Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.handbooks import fitted_curve
from thermo_latini.methods.options import Options
from thermo_latini.molecules import inchi_key, molecule, pattern, searched

PIVOT = 320.0
"""The temperature, amid the data, at which the level is given, [K]"""
_SHARES = ("[F]", "[O]", "[#7]", "[#16]", "[#15]", "[a]", "[NX1]", "[Cl,Br,I]", "[OX2H,NX3H2]")


def features(compound: Compound) -> list[float]:
    """Return the terms in which ln k is linear: four of the ions' masses, then the shares of atoms."""
    assert compound.structure
    mol, atoms, MW = molecule(compound.smiles), compound.structure.atoms, compound.need("MW")
    counts = searched(lambda: [len(mol.GetSubstructMatches(pattern(s))) for s in _SHARES])
    ions = ions_of(compound.smiles)
    cation, anion = (math.log(ions[i][0].structure.MW / 150.0) for i in (0, -1))
    per_atom = math.log(MW / sum(compound.structure.elements.values()))
    masses = [per_atom, cation, anion, cation * anion]
    return [*masses, math.log(MW / 300.0), smallness(compound), *(n / atoms for n in counts)]


def smallness(compound: Compound) -> float:
    """Return how much the anion's own constant counts: ten over the number of atoms."""
    assert compound.structure
    return 10.0 / compound.structure.atoms


def level_of(x: Sequence[float], anion: float, model: Mapping[str, Any]) -> tuple[float, float]:
    """Return ln k at `PIVOT`, with each term held within the training salts', and what that cuts off."""
    inside = [
        min(max(term, a), b) for term, a, b in zip(x, model["least"], model["most"], strict=True)
    ]
    terms = list(zip(model["weights"], x, inside, strict=True))
    level = model["constant"] + anion + sum(weight * held for weight, _, held in terms)
    return level, sum(abs(weight * (term - held)) for weight, term, held in terms)


def anion_of(compound: Compound) -> str:
    """Return what is equal for all spellings of the anion."""
    return inchi_key(ions_of(compound.smiles)[-1][0].smiles)[:14]


def line(level: float, slope: float) -> list[float]:
    """Return the polynomial in T with ln k = `level` and its derivative `slope` at `PIVOT`."""
    return [math.exp(level) * (1.0 - slope * PIVOT), math.exp(level) * slope]


def _is_usual(cation: Ion) -> bool:
    """Return whether a cation is like the training ones. Salts of dyes and of amines are mostly solids."""
    return cation.structure.rings < 2 and not re.search(r"\[[nN]@*H[123]?\+", cation.smiles)


def _measured_row(compound: Compound) -> dict[str, str] | None:
    """Return the salt's row in the table of fits. Its formula rules most salts out at little cost."""
    if compound.structure and compound.structure.formula in data.keyed("ionic_fits", "formula"):
        return data.keyed("ionic_fits", "skeleton").get(inchi_key(compound.smiles)[:14])
    return None


class IonicFit(Method):
    name = "IONIC_FIT"
    source = "this package's fit to the measurements in NIST ILThermo and the literature"
    trust = 12
    specialist = "ionic liquids"

    def build(self, compound: Compound, options: Options) -> Curve:
        row = _measured_row(compound)
        if row is None:
            raise NotApplicable("this package has no measurement of it")
        low, high = float(row["Tmin"]), float(row["Tmax"])
        coefficients = line(float(row["level"]), float(row["slope"]))
        curve = fitted_curve(self.name, compound, low, high, coefficients=coefficients)
        note = f"It is within {row['max_error']}% of the measurements ({row['measured']})."
        return replace(curve, notes=(note,), spread=float(row["spread"]))


def _estimates_accuracy(knows_the_anion: bool) -> Accuracy:
    model = data.document("ionic_structure")
    if knows_the_anion:
        mean, spread, left_out = model["mean"], model["spread"], "salt"
    else:
        mean, spread = model["mean of a new anion"], model["spread of a new anion"]
        left_out = "anion"
    return Accuracy(
        mean, spread, model["size"], "ionic liquids", f"fitted, each {left_out} held out"
    )


class IonicStructure(Method):
    name = "IONIC_STRUCTURE"
    source = "this package's own model of ionic liquids"
    specialist = "ionic liquids"

    def by_default(self, compound: Compound, options: Options) -> bool:
        return True

    def accuracy(self, compound: Compound) -> Accuracy:
        return _estimates_accuracy(anion_of(compound) in data.document("ionic_structure")["anions"])

    def build(self, compound: Compound, options: Options) -> Curve:
        assert compound.structure
        if not compound.structure.elements.keys() <= NON_METALS:
            raise NotApplicable("it contains a metal, which no training salt does")
        model = data.document("ionic_structure")
        anion = model["anions"].get(anion_of(compound))
        level, beyond = level_of(features(compound), (anion or 0.0) * smallness(compound), model)
        unseen = compound.structure.elements.keys() - model["elements"]
        beyond += 0.05 * (bool(unseen) + (sum(count for _, count in ions_of(compound.smiles)) > 2))
        curve = fitted_curve(
            self.name, compound, *model["T"], coefficients=line(level, model["slope"])
        )
        known = anion is not None
        note = "The model has no data on this anion, so the interval is wider."
        caution = f"{compound.name} is unlike the ionic liquids that {self.name} was fitted to; is it molten?"
        beyond += 0.05 * (not _is_usual(ions_of(compound.smiles)[0][0]))
        return replace(
            curve,
            notes=() if known else (note,),
            cautions=(caution,) if beyond > 0.03 else (),
            spread=_estimates_accuracy(known).spread + beyond,
        )
