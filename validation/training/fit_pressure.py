"""Fit REDUCED_TAIT to CoolProp's compressed liquids: its constants, and then the table of the rest."""

import itertools
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from CoolProp.CoolProp import PropsSI
from scipy.optimize import least_squares

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.equations.pressure import reduced_Tait
from thermo_latini.methods import dense, pressure
from validation import fluids
from validation.scoring import model
from validation.training.output import write_table

EXCESS = (0.0, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0)
"""The pressures above 1 atm or saturation, over the critical pressure."""
STEEPEST = 9.0
"""The most that the rise may add to ln k for each unit of Tr."""
LIGHT = 375.0
"""Fluids with a lower Tc, in K, get a table of their own above it."""
GOOD_ENOUGH = 0.022
"""The table is zero at a temperature at which Tait's form is off by no more, up to 8 Pc."""


class Compressed(NamedTuple):
    """One fluid's states, with k at P0 and its true ratio at P."""

    compound: Compound
    T: np.ndarray
    P: np.ndarray
    P0: np.ndarray
    excess: np.ndarray
    k0: np.ndarray
    ratio: np.ndarray


def liquid_k(fluid: str, T: float, P: float, sure_to: float = 0.0) -> float:
    """Return CoolProp's k, or NaN where it has none, as for a solid.

    Up to the pressure `sure_to`, it is asked even past the range of its equation of state.
    """
    try:
        return (
            float(PropsSI("L", "T", T, "P", P, fluid))
            if max(PropsSI("pmax", fluid), sure_to) >= P
            else np.nan
        )
    except ValueError:
        return np.nan


@cache
def states() -> dict[str, Compressed]:
    """Return the states of every fluid that CoolProp models, over Tr 0.3-0.9."""
    found = {}
    for fluid in fluids.modelled():
        Tc, Pc, rows = fluid.compound.need("Tc"), fluid.compound.need("Pc"), []
        for T in np.linspace(max(0.3 * Tc, 1.02 * fluid.Tmin), 0.9 * Tc, 8):
            P0 = max(101325.0, 1.002 * PropsSI("P", "T", T, "Q", 0, fluid.name))
            k0 = liquid_k(fluid.name, T, P0)
            for excess in EXCESS:
                P = P0 + excess * Pc
                rows.append((T, P, P0, excess, k0, liquid_k(fluid.name, T, P) / k0))
        points = np.array(rows)
        found[fluid.name] = Compressed(fluid.compound, *points[np.isfinite(points[:, -1])].T)
    return found


def tait(state: Compressed, constants: Sequence[float]) -> np.ndarray:
    """Return Tait's ratio at a fluid's states."""
    Tr = state.T / state.compound.need("Tc")
    omega = pressure.tait_omega(state.compound)
    return np.asarray(reduced_Tait(Tr, state.excess, omega, *constants))


def _fit(used: Sequence[Compressed], start: Sequence[float], pull: float) -> list[float]:
    """Return the constants; `pull` holds those that the states leave open near `start`."""

    def residuals(constants: np.ndarray) -> np.ndarray:
        errors = [np.log(tait(state, constants.tolist()) / state.ratio) for state in used]
        return np.concatenate([*errors, pull * (constants - start) / [30, 1, 0.1, 1, 1]])

    bounds = ([0.5, 0, -5, 0, 0], [1000, 5, 5, 1, 1])
    found = least_squares(residuals, start, bounds=bounds, loss="soft_l1", f_scale=0.02)
    return list(found.x.round(6).tolist())


def general(held_out: str = "") -> list[float]:
    """Return the constants for any fluid, fitted without one."""
    return _fit(
        [s for name, s in states().items() if name != held_out], [60, 1.5, 0.5, 0.3, 0.1], 0.0
    )


def _compressed(fluid: fluids.Fluid, T: float) -> np.ndarray:
    """Return CoolProp's k at the table's pressures; NaN where it has none."""
    Pc = fluid.compound.need("Pc")
    P0 = max(float(RoughVapourPressure(fluid.compound)(T)), ATMOSPHERE)
    boiling = 1.002 * PropsSI("P", "T", T, "Q", 0, fluid.name) if fluid.Tmax > T else 0.0
    pressures = [max(P0 + excess * Pc, boiling) for excess in dense.EXCESS_PRESSURES]
    k = np.array([liquid_k(fluid.name, T, P, 9.1 * Pc) for P in pressures])
    if boiling > ATMOSPHERE:
        k[0] = fluid.k(np.array([T]))[0]
    return k


def _residuals(fluid: fluids.Fluid) -> np.ndarray:
    """Return ln of CoolProp's k over ours without the table, with the two levelled at Tr 0.9 or below."""
    compound, curve = fluid.compound, model(fluid.name).curve  # type: ignore[attr-defined]
    Tc, excess = compound.need("Tc"), np.array(dense.EXCESS_PRESSURES)
    constants = pressure.tait_omega(compound), *pressure.tait_constants()[compound.cas]
    rows = []
    for Tr in dense.TRS:
        T = max(min(0.999 * Tc, 0.9999 * fluid.Tmax) if Tr == 1.0 else Tr * Tc, 1.005 * fluid.Tmin)
        tait_ratio = reduced_Tait(min(T / Tc, pressure.HELD_ABOVE_TR), excess, *constants)
        row = np.log(_compressed(fluid, T) / (curve(T) * tait_ratio))
        known = np.isfinite(row)
        if Tr <= 0.9:
            level = row[0]
        # Where the fluid is solid, or past CoolProp's model, the nearest value holds.
        if known[0] and np.isfinite(level):
            # Part of a wide gap between two models at saturation is in their critical terms, and
            # so fades under pressure.
            fading = (
                np.sign(level)
                * np.clip(abs(level) - 0.02, 0.0, 0.018)
                * np.minimum(excess / 0.3, 1.0)
            )
            residual = np.interp(excess, excess[known], row[known]) - level + fading
            tested = residual[excess <= 8.0]
            off = max(np.abs(tested).max(), np.abs(tested + level).max())
            needed = Tr >= 0.9 or off > GOOD_ENOUGH
            rows.append(residual if needed else 0.0 * residual)
        else:
            rows.append(rows[-1] if rows else np.zeros(excess.size))
    table = np.array(rows)
    _bound_rise(table[:, 0])
    return table


def _bound_rise(rise: np.ndarray) -> None:
    """Keep the saturated liquid's rise, which is infinite at Tc, from being steeper than `STEEPEST`."""
    for i, (colder, hotter) in enumerate(itertools.pairwise(dense.TRS)):
        if 0.97 <= colder < 1.0:
            step = 0.0 if hotter == 1.0 else STEEPEST * (hotter - colder)
            rise[i + 1] = min(rise[i + 1], rise[i] + step)


def _dense_row(fluid: fluids.Fluid) -> dict[str, str]:
    table = _residuals(fluid)
    start = int(np.argmax(np.abs(table).max(axis=1) > 0.0))
    thousandths = _thousandths(table[start:])
    return {"cas": fluid.compound.cas, "fluid": fluid.name, "thousandths": thousandths}


def _above_Tc(fluid: fluids.Fluid) -> np.ndarray:
    """Return ln of CoolProp's k above Tc over that of its liquid at 0.9 Tc, on the table's grid."""
    Tc, Pc = fluid.compound.need("Tc"), fluid.compound.need("Pc")
    rows: list[np.ndarray] = []
    for Tr in dense.FLUID_TRS:
        k = np.array([liquid_k(fluid.name, Tr * Tc, Pr * Pc, np.inf) for Pr in dense.FLUID_PRS])
        known = k > 0.0
        if known.any():
            rows.append(np.interp(dense.FLUID_PRS, np.array(dense.FLUID_PRS)[known], k[known]))
        else:  # It is past the range of CoolProp's model.
            rows.append(rows[-1])
    return np.log(np.array(rows) / fluid.k(np.array([0.9 * Tc]))[0])


def gas_rows() -> list[dict[str, str]]:
    """Return the rows of the table of dense gases: the median, and each light fluid's."""
    light = [fluid for fluid in fluids.modelled() if fluid.compound.need("Tc") < LIGHT]
    tables = {(fluid.compound.cas, fluid.name): _above_Tc(fluid) for fluid in light}
    tables = {("any", ""): np.median(list(tables.values()), axis=0)} | tables
    return [
        {"cas": cas, "fluid": name, "thousandths": _thousandths(table)}
        for (cas, name), table in tables.items()
    ]


def _thousandths(table: np.ndarray) -> str:
    return " ".join(map(str, np.rint(1000 * table).astype(int).flat))


def main() -> None:
    """Write the package's three tables."""
    start = general()
    rows = [["any", "", *start]]
    rows += [[s.compound.cas, name, *_fit([s], start, 0.01)] for name, s in states().items()]
    write_table(
        "reduced_tait",
        """Constants of the REDUCED_TAIT pressure correction. They are ours, fitted to CoolProp's compressed
        liquids: the first row to all of them, for any other fluid. Written by validation/training/fit_pressure.py.""",
        (
            dict(zip(("cas", "fluid", "b0", "b1", "b2", "c0", "c1"), row, strict=True))
            for row in rows
        ),
    )
    pressure.tait_constants.cache_clear()
    write_table(
        "dense_liquids",
        """What Tait's form misses, fitted to CoolProp (Bell et al., doi:10.1021/ie4033999), in thousandths of
        ln k: row by row on the grid of methods/dense.py, less the first rows, which are zero.
        Written by validation/training/fit_pressure.py.""",
        map(_dense_row, fluids.modelled()),
    )
    dense.dense_table.cache_clear()
    write_table(
        "dense_gases",
        """ln of k above the critical temperature over that of the saturated liquid at 0.9 Tc, in thousandths,
        from CoolProp (Bell et al., doi:10.1021/ie4033999): row by row on the second grid of methods/dense.py.
        The first is the median of the others. Written by validation/training/fit_pressure.py.""",
        gas_rows(),
    )
    dense.fluid_table.cache_clear()


if __name__ == "__main__":
    main()
