"""The viscosity of gases: under pressure against CoolProp, and dilute against listed curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.adapter import viscosity_gas
from thermo_latini.adapter.viscosity_state import known_from
from thermo_latini.errors import unwarned
from validation import fluids
from validation.scoring import score, table
from validation.training.fit_pure_viscosity import listed_compounds

BLENDS = ("R404A", "R407C", "R410A", "R507A")
NATURAL_GAS = {"Methane": 0.9, "Ethane": 0.05, "Propane": 0.02, "Nitrogen": 0.02, "CO2": 0.01}
SATURATED = (0.8, 0.85, 0.9, 0.93, 0.96)
"""The reduced temperatures of the saturated vapours."""
DENSE = [(Tr, Pr) for Tr in (1.02, 1.1, 1.2, 1.5) for Pr in (0.5, 1.0, 1.5, 2.0, 3.0, 5.0)]
ESTIMATORS = ("CHUNG", "REICHENBERG", "GHARAGHEIZI", "LUCAS_GAS", "YOON_THODOS", "STIEL_THODOS")

State = tuple[float, float, float]
"""T, P and CoolProp's viscosity."""


def _states(name: str, is_dense: bool) -> Iterator[State]:
    """Yield those of a fluid's states that lie within CoolProp's equation and its model of viscosity."""
    Tc, Pc, Tmin, Tmax = (PropsSI(key, name) for key in ("Tcrit", "Pcrit", "Tmin", "Tmax"))
    given = (
        [(Tr * Tc, "P", Pr * Pc) for Tr, Pr in DENSE]
        if is_dense
        else [(Tr * Tc, "Q", 1) for Tr in SATURATED]
    )
    for T, key, value in given:
        try:
            if Tmin <= T <= Tmax:
                yield (
                    T,
                    PropsSI("P", "T", T, key, value, name),
                    PropsSI("V", "T", T, key, value, name),
                )
        except ValueError:
            continue


def errors(composition: dict[str, float], states: list[State]) -> list[float]:
    """Return the mean errors in % of ours and of stock thermo; the composition is by mass."""
    found = []
    for corrected in (True, False):
        package = thermo.ChemicalConstantsPackage.from_IDs(list(composition))[1]
        with unwarned():
            rule = tl.attach(package, viscosity=corrected).ViscosityGasMixture
        ws = list(composition.values())
        found.append(score(np.array([(rule(T, P, ws=ws) or 0.0) / mu for T, P, mu in states])).aard)
    return found


def _natural_gas_row() -> list[Any]:
    name = "HEOS::" + "&".join(f"{part}[{y}]" for part, y in NATURAL_GAS.items())
    states = [
        (T, P, PropsSI("V", "T", T, "P", P, name))
        for T in (280.0, 310.0, 350.0)
        for P in (3e6, 1e7, 2e7, 3e7)
    ]
    ours, stock = errors(tl.liquid(NATURAL_GAS, basis="mole").composition, states)
    return ["a natural gas, 30 to 300 bar", 1, ours, None, stock]


def under_pressure() -> dict[str, np.ndarray]:
    """Return each fluid's errors, ours and stock thermo's, by the kind of fluid and of state."""
    pures = {fluid.name: {fluid.compound.cas: 1.0} for fluid in fluids.everything()}
    halocarbons = {f.name for f in fluids.everything() if f.compound.family == "refrigerants"}
    kinds = {
        "pure halocarbons": {name: pures[name] for name in pures if name in halocarbons},
        "other pure fluids": {name: pures[name] for name in pures if name not in halocarbons},
    }
    blends = {name: tl.liquid(name).composition for name in BLENDS}
    found = {}
    for kind, compositions in (kinds | {"refrigerant blends": blends}).items():
        for state, is_dense in (("saturated vapour", False), ("above Tc", True)):
            states = {name: list(_states(name, is_dense)) for name in compositions}
            found[f"{kind}, {state}"] = np.array(
                [errors(compositions[n], s) for n, s in states.items() if s]
            )
    return found


def _dilute_rows() -> list[list[Any]]:
    """Return the estimators' errors on the compounds that have Perry's curve, and that all cover."""
    found = []
    for cas in listed_compounds():
        stock = thermo.Chemical(cas).ViscosityGas
        obj = viscosity_gas.extended_copy(stock, known_from(stock), None)
        if not obj.all_methods.issuperset([*ESTIMATORS, "DIPPR_PERRY_8E"]):
            continue
        low, high = obj.T_limits["DIPPR_PERRY_8E"]
        Ts = np.linspace(max(low, 0.6 * obj.Tc), min(high, 1.5 * obj.Tc), 8).tolist()
        reference = np.array([obj.calculate(T, "DIPPR_PERRY_8E") for T in Ts])
        # thermo's LUCAS_GAS is complex where Zc is above 0.292.
        values = (np.abs([obj.calculate(T, method) for T in Ts]) for method in ESTIMATORS)
        found.append([score(mus / reference).aard for mus in values])
    return [
        [f"`{method}`", len(found), float(np.median(column)), f"{100 * (column > 10).mean():.0f}"]
        for method, column in zip(ESTIMATORS, np.transpose(found), strict=True)
    ]


def section() -> str:
    """Return this part of the report."""
    scores = under_pressure()
    scores["all of these"] = np.concatenate(list(scores.values()))
    rows = [
        [name, len(e), e[:, 0].mean(), float(np.median(e[:, 0])), e[:, 1].mean()]
        for name, e in scores.items()
    ]
    return f"""## Gases

`LUCAS` is predictive, as a ratio on thermo's own dilute value, which for most of these fluids is a fit to the same models
as CoolProp's. Every fluid that has a viscosity in CoolProp is scored. The saturated vapours lie from {SATURATED[0]} to {SATURATED[-1]} Tc, and the
other states from 1.02 to 1.5 Tc and from 0.5 to 5 Pc. CoolProp's natural gas is itself an estimate. Errors are in %,
and no value counts as 100%: thermo has none for parahydrogen. CoolProp's dense pentane looks wrong, and is scored too.

{table(["fluids", "count", "ours, mean", "median", "stock thermo, mean"], [*rows, _natural_gas_row()])}

The estimators of the dilute gas are scored against Perry's curves from 0.6 to 1.5 Tc, on the compounds that all of them
cover. All are predictive here, but many of those curves are themselves estimates, and `GHARAGHEIZI`, which thermo
selects, was fitted by its authors to such curves.

{table(["method", "compounds", "median error", "% of compounds over 10% off"], _dilute_rows())}
"""
