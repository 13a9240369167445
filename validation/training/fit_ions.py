"""Fit one constant an ion, and the constant of aqueous amines; write them with their held-out errors."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.ions import Ion, ions_of
from thermo_latini.equations import mixing
from thermo_latini.equations.solutions import seawater_IAPWS
from thermo_latini.methods import electrolytes
from thermo_latini.methods.borrowed import magomedov, magomedov_salts
from thermo_latini.methods.solutes import Tabulated
from thermo_latini.names.resolving import resolve
from validation import equations, incompressibles
from validation.scoring import model
from validation.training.output import write_document

W, T = 0.2, 298.15
"""The share by mass, and the temperature, at which the salts are fitted and scored."""
PULL = 0.1
"""How strongly an ion's constant is drawn to what its size suggests, in moles a kilogram."""
AMINE_T = np.linspace(293.15, 353.15, 7)


class Salt(NamedTuple):
    """A salt with its ions' moles in a kilogram of solution, and its k over water's."""

    compound: Compound
    moles: dict[str, float]
    ratio: float


def _salt(key: str, ratio: float) -> Salt:
    compound = resolve(key)
    per_kilogram = 1000.0 * W / compound.need("MW")
    moles = {ion.structure.formula: n * per_kilogram for ion, n in ions_of(compound.smiles)}
    return Salt(compound, moles, ratio)


@cache
def salts() -> list[Salt]:
    """Return the salts of Magomedov's table, and those that have a curve, which wins."""
    ratios = {cas: magomedov(T, 101325.0, [W], [cas], 1.0) for cas in magomedov_salts()}
    for key in data.keyed("solute_curves", "solute"):
        if ions_of((compound := resolve(key)).smiles):
            ratios[key] = np.exp(Tabulated(compound).excess(W, T, 1.0, 1.0))
    return [_salt(key, float(ratio)) for key, ratio in ratios.items()]


@cache
def _ions() -> dict[str, Ion]:
    return {i.structure.formula: i for salt in salts() for i, _ in ions_of(salt.compound.smiles)}


def _fit(used: Sequence[Salt]) -> tuple[np.ndarray, np.ndarray]:
    """Return every ion's constant, and the trend with size; an ion in no salt gets the trend's."""
    moles = np.array([[salt.moles.get(name, 0.0) for name in _ions()] for salt in used])
    sizes = np.array([electrolytes.size(ion) for ion in _ions().values()])
    count, terms = sizes.shape
    design = np.block(
        [[moles, np.zeros((len(used), terms))], [PULL * np.eye(count), -PULL * sizes]]
    )
    target = np.concatenate([[1.0 - salt.ratio for salt in used], np.zeros(count)])
    found = np.linalg.lstsq(design, target, rcond=1e-6)[0]
    return found[:count], found[count:]


def _predicted(salt: Salt, left_out: Callable[[Salt], bool]) -> float:
    constants = _fit([other for other in salts() if not left_out(other)])[0]
    moles = np.array([salt.moles.get(name, 0.0) for name in _ions()])
    return float((1.0 - moles @ constants) / salt.ratio)


@cache
def salt_left_out() -> dict[str, float]:
    """Return each salt's k over its reference, from a fit without it."""
    return {salt.compound.name: _predicted(salt, salt.__eq__) for salt in salts()}


@cache
def ion_left_out() -> dict[str, float]:
    """Return the same, from a fit without any salt of the rarer of its ions."""

    def without_ion(salt: Salt) -> float:
        rarer = min(salt.moles, key=lambda name: sum(name in other.moles for other in salts()))
        return _predicted(salt, lambda other: rarer in other.moles)

    return {salt.compound.name: without_ion(salt) for salt in salts()}


def _summary(ratios: Sequence[float] | np.ndarray, floor: float) -> dict[str, float]:
    errors = np.abs(np.log(ratios))
    return {"mean": 100 * errors.mean(), "spread": max(np.quantile(errors, 0.9), floor)}


def _unchecked() -> dict[str, float]:
    """Return the error of acids and alkalis, on which nothing checks the rule.

    Their ions carry heat in another way, so a salt's whole effect is added to a new ion's error.
    """
    effect = _summary([salt.ratio for salt in salts()], 0.0)
    new_ion = _summary(list(ion_left_out().values()), 0.05)
    return effect | {"spread": float(np.hypot(effect["spread"], new_ion["spread"]))}


def _amines() -> dict[str, float]:
    ks = model("water").k(AMINE_T), model("ethanolamine").k(AMINE_T)

    def ratios(constant: float) -> np.ndarray:
        return np.concatenate(
            [
                mixing.Filippov((1 - w, w), ks, constant) / equations.mea_cheng(AMINE_T, w)
                for w in np.linspace(0.1, 0.9, 9)
            ]
        )

    best = minimize_scalar(lambda C: np.abs(ratios(C) - 1).max(), bounds=(0.3, 1.0)).x
    # Filippov's own constant on water with the alcohols shows how far one constant carries.
    others = data.document("accuracy")["mixing"]["water with alcohols"]["FILIPPOV"]["spread"]
    return _summary(ratios(best), 0.02) | {"constant": best, "spread of others": max(others, 0.05)}


def _seawater() -> dict[str, float]:
    c, Ts, k = incompressibles.solution_table("MITSW")
    return _summary((model("water").k(Ts) + seawater_IAPWS(Ts, 1e5, c)) / k, 0.01)


def main() -> None:
    """Write the package's file."""
    constants, trend = _fit(salts())
    write_document(
        "solutes",
        {
            "about": "Constants of ions, in kg/mol, and of amines, fitted by validation/training/fit_ions.py.",
            "ion constants": dict(zip(_ions(), constants.tolist(), strict=True)),
            "ion trend": trend,
            # Magomedov's constants may themselves have been built from ions, which flatters the fit.
            "ions": _summary(list(salt_left_out().values()), 0.03),
            "new ions": _summary(list(ion_left_out().values()), 0.05),
            "acids and alkalis": _unchecked(),
            "amines": _amines(),
            "seawater": _seawater(),
        },
    )


if __name__ == "__main__":
    main()
