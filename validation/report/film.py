"""The error of a turbulent film coefficient, on CoolProp's liquids and blends."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.adapter.attach import take_as_liquid
from thermo_latini.errors import unwarned
from validation import fluids
from validation.incompressibles import OUTPUTS
from validation.report.mixtures import BLENDS
from validation.scoring import table

POWERS = {"k": 0.6, "mu": -0.4, "Cp": 0.4, "rho": 0.8}
"""Those of the properties in Dittus and Boelter's equation, at one velocity in one tube."""
HOTTEST_TR, PRESSURES = 0.93, (5e6, 2e7)
_OBJECTS = ("ThermalConductivityLiquid", "ViscosityLiquid", "HeatCapacityLiquid", "VolumeLiquid")


class Point(NamedTuple):
    """One state, with our film coefficient and stock thermo's over CoolProp's."""

    fluid: str
    T: float
    ours: float
    stock: float
    is_warned: bool


def _film(values: Any) -> float:
    """Return what the film coefficient is proportional to; 0 if a property is lacking."""
    if not all(value and value > 0.0 for value in values):
        return 0.0
    return float(np.prod(np.power(values, list(POWERS.values()))))


def _states(fluid: str) -> Iterator[tuple[float, float, float]]:
    """Yield T, P and CoolProp's film coefficient, from near the triple point up."""
    coldest = max(PropsSI("Ttriple", fluid), PropsSI("Tmin", fluid)) + 2.0
    for T in np.linspace(coldest, HOTTEST_TR * PropsSI("Tcrit", fluid), 12).tolist():
        least = max(1.1 * PropsSI("P", "T", T, "Q", 0, fluid), 101325.0)
        for P in (least, *(P for P in PRESSURES if least < P <= PropsSI("pmax", fluid))):
            try:
                film = _film([PropsSI(OUTPUTS[name], "T", T, "P", P, fluid) for name in POWERS])
            except ValueError:  # It is solid there, or lacks a model.
                continue
            if film:
                yield T, P, film


def _without_coolprop(chemical: Any) -> None:
    """Make a `Chemical` what it is where CoolProp is not installed."""
    for obj in (getattr(chemical, name) for name in _OBJECTS):
        if obj.method == "COOLPROP":
            obj.method = next(m for m in obj.ranked_methods if m in obj.all_methods - {"COOLPROP"})
        if getattr(obj, "method_P", None) == "COOLPROP":
            others = obj.all_methods_P - {"COOLPROP"}
            obj.method_P = next(m for m in obj.ranked_methods_P if m in others)


def _stock(liquid: tl.Liquid) -> Any:
    ws = liquid.composition
    if len(ws) == 1:
        found = thermo.Chemical(*ws)
        _without_coolprop(found)
        return found
    found = thermo.Mixture(list(ws), ws=list(ws.values()))
    take_as_liquid(found)
    for chemical in found.Chemicals:
        _without_coolprop(chemical)
    return found


@cache
def points() -> list[Point]:
    """Return the states of every fluid for which CoolProp has all four properties."""
    found = []
    for name in (*(fluid.name for fluid in fluids.modelled()), *BLENDS):
        liquid = tl.liquid(name)
        stock = _stock(liquid)
        for stock.T, stock.P, film in _states(name):
            with unwarned():
                p = liquid.properties(stock.T, stock.P)
            ours, thermos = (p.k, p.mu, p.Cp, p.rho), (stock.kl, stock.mul, stock.Cpl, stock.rhol)
            ratios = _film(ours) / film, _film(thermos) / film
            found.append(Point(name, stock.T, *ratios, bool(p.warnings)))
    return found


def errors(side: str, blends: bool | None = None) -> np.ndarray:
    """Return the errors in % of "ours" or "stock": of the blends, of the others, or of both."""
    used = (point for point in points() if blends in (None, point.fluid in BLENDS))
    return np.array([100.0 * abs(getattr(point, side) - 1.0) for point in used])


def _unwarned_rows() -> list[list[Any]]:
    far = [point for point in points() if abs(point.ours - 1.0) > 0.1 and not point.is_warned]
    rows = []
    for name in dict.fromkeys(point.fluid for point in far):
        own = [point for point in far if point.fluid == name]
        worst = max(own, key=lambda point: abs(point.ours - 1.0))
        span = f"{min(p.T for p in own):.0f} to {max(p.T for p in own):.0f}"
        rows.append([name, len(own), span, 100.0 * (worst.ours - 1.0), 100.0 * (worst.stock - 1.0)])
    return rows


def section() -> str:
    """Return this part of the report."""
    rows = [
        [
            title,
            who,
            found.size,
            found.mean(),
            float(np.median(found)),
            100.0 * (found < 5.0).mean(),
        ]
        for title, blends in (("all", None), ("pure liquids", False), ("blends", True))
        for side, who in (("ours", "thermo_latini"), ("stock", "stock thermo"))
        if (found := errors(side, blends)).size
    ]
    count = len({point.fluid for point in points()}) - len(BLENDS)
    return f"""## A film coefficient

This is the error in % of a turbulent film coefficient, which at one velocity goes as k^0.6 mu^-0.4 Cp^0.4 rho^0.8. The
reference is CoolProp, for its {count} pure liquids that have all four properties and its {len(BLENDS)} blends. Each is taken at 12 temperatures
from the triple point to {HOTTEST_TR} Tc, just above the vapour pressure and at 50 and 200 bar. Stock thermo is as it is without CoolProp.

**For the pure liquids this is no test of prediction.** The effect of pressure on all four properties is fitted to these
very fluids, and so are some of the saturated curves. The other curves, which stock thermo has too, are thermo's fits to
REFPROP, whose equations are mostly CoolProp's. The blends are predicted from those pure liquids.

{table(["liquids", "by", "states", "mean", "median", "% of states within 5%"], rows)}

The aim is 95% of states within 5%. These states are over 10% off with no warning:

{table(["fluid", "states", "T, K", "our worst error", "stock thermo's there"], _unwarned_rows())}

Nearly all of that is the viscosity, where CoolProp's model differs from thermo's fit to REFPROP, mostly far below any
temperature of use. [We keep REFPROP's](viscosity.md#liquids-against-coolprop).
"""
