"""Predictions of the fitted methods for compounds that were held out of all their fitting."""

import multiprocessing
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from thermo_latini.compounds import critical
from thermo_latini.compounds.compound import Compound, Identity
from thermo_latini.equations.pure import Latini_golden, Latini_golden_A
from thermo_latini.kinds.registry import build
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.structure_model import Model
from thermo_latini.molecules import inchi_key
from validation.references import Reference, organics
from validation.scoring import curve_of
from validation.training import fit_critical, fit_golden, fit_structure
from validation.training.folds import FOLDS, fold_of
from validation.training.output import rounded

FITTED = ("GOLDEN_STRUCTURE", "LATINI_GOLDEN_FAMILY")


@dataclass(frozen=True)
class Fold:
    """The models that were fitted without one fold."""

    structure: Model
    families: dict[str, dict[str, float]]
    contributions: critical.Contributions

    def curve(self, method: str, compound: Compound) -> Curve | None:
        """Return a method's curve, from this fold's models if it is a fitted one."""
        if method not in FITTED:
            return curve_of(method, compound)
        if method == "GOLDEN_STRUCTURE":
            return None if compound.family == "other" else structure_curve(self.structure, compound)
        if not (row := self.families.get(compound.family)):
            return None
        Tc = compound.need("Tc")
        parameters = {
            "Tc": Tc,
            "A": Latini_golden_A(compound.need("MW"), Tc, row["h"]),
            "a": row["a"],
        }
        return Curve(method, Latini_golden, parameters, 0.0, Tc)

    def from_structure(self, compound: Compound) -> Compound:
        """Return the compound as if it were in no database."""
        assert compound.structure
        guess = critical.estimate(compound.structure, self.contributions)
        constants = {"Tb": guess.Tb, "Tc": guess.Tb / guess.Tbr, "Pc": guess.Pc}
        return replace(build(Identity(compound.name, "", compound.smiles), constants), origins={})


def structure_curve(model: Model, compound: Compound) -> Curve:
    """Return the curve of GOLDEN_STRUCTURE by a given model."""
    found, Tc = model.predict(compound), compound.need("Tc")
    parameters = {"Tc": Tc, "A": found.A, "a": found.a}
    return Curve("GOLDEN_STRUCTURE", Latini_golden, parameters, 0.0, Tc, spread=found.spread)


def _train(references: Sequence[Reference]) -> Model:
    return Model(rounded(fit_structure.train(references)))


def models_without(groups: Sequence[set[str]]) -> list[Model]:
    """Return a model of GOLDEN_STRUCTURE trained without each group of skeletons."""
    training = [[r for r in organics() if r.skeleton not in group] for group in groups]
    with multiprocessing.Pool() as pool:
        return pool.map(_train, training, chunksize=1)


@cache
def folds() -> list[Fold]:
    """Return the ten folds' models."""
    skeletons = {r.skeleton for r in organics()} | {s.skeleton for s in fit_critical.samples()}
    groups = [{s for s in skeletons if fold_of(s) == fold} for fold in range(FOLDS)]
    return [
        Fold(
            model,
            fit_golden.fit_families([r for r in organics() if r.skeleton not in group]),
            fit_critical.fit(group),
        )
        for model, group in zip(models_without(groups), groups, strict=True)
    ]


def fold_for(compound: Compound) -> Fold:
    """Return the models that never saw this compound."""
    return folds()[fold_of(inchi_key(compound.smiles)[:14])]


def curves_without(groups: Sequence[Sequence[Reference]]) -> dict[str, Curve]:
    """Return each compound's curve from a model trained without the whole of its group."""
    models = models_without([{r.skeleton for r in group} for group in groups])
    pairs = zip(models, groups, strict=True)
    return {
        r.compound.cas: structure_curve(model, r.compound) for model, group in pairs for r in group
    }


def curve(method: str, compound: Compound) -> Curve | None:
    """Return a method's curve; that of a fitted one comes from models that never saw the compound."""
    if method in FITTED and compound.family != "other":
        return fold_for(compound).curve(method, compound)
    return curve_of(method, compound)
