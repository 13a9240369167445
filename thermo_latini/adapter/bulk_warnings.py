"""The warning of `attach` that thermo's density or heat capacity, which it leaves alone, is far off."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import thermo
from chemicals.utils import mixing_simple, ws_to_zs, zs_to_ws

from thermo_latini.adapter import targets
from thermo_latini.adapter.targets import Contents
from thermo_latini.adapter.viscosity_state import Known
from thermo_latini.adapter.viscous_warnings import HOTTEST_TR, ROOM_T
from thermo_latini.compounds.answers import DENSITY, HEAT_CAPACITY
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.methods.solutes import is_dissolved
from thermo_latini.properties.doubts import WORDS
from thermo_latini.properties.liquid import Ingredients, LiquidProperties

FAR_OFF = 0.1
"""The share by which a value of thermo's must differ from ours."""
_OBJECTS = {DENSITY: "VolumeLiquid", HEAT_CAPACITY: "HeatCapacityLiquid"}
_IN_WATER = 0.3
"""The share by mass at which each component of a package is tried in water."""


def _probes(contents: Contents, known: Sequence[Known], MWs: list[float]) -> Iterator[list[float]]:
    """Yield the mole fractions to compare: the target's, or each liquid alone and in water."""
    if contents.zs is not None:
        yield list(contents.zs)
        return
    places = range(len(known))
    water = next((i for i in places if known[i].compound.is_water), None)
    for i in places:
        yield [float(i == j) for j in places]
        if water not in (None, i):
            yield ws_to_zs(
                [{i: _IN_WATER, water: 1.0 - _IN_WATER}.get(j, 0.0) for j in places], MWs
            )


def _thermos(contents: Contents, name: str, T: float, P: float, zs: list[float]) -> Any:
    """Return the molar volume or heat capacity that the target's liquid would have, or None."""
    phases = (p for p in contents.phases if isinstance(p, thermo.phases.Phase) and p.is_liquid)
    if phase := next(phases, None):  # Its values may be those of an equation of state.
        try:
            moved = phase.to(T=T, P=P, zs=zs)
            return moved.V() if name == DENSITY else moved.Cp()
        except (ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError):
            return None
    held = targets.held_by(contents.holder, _OBJECTS[name])
    if held.mixed is not None:
        return held.mixed.mixture_property(T, P, zs)
    return held.pures[0].T_dependent_property(T) if len(held.pures) == 1 else None


def _far_off(
    contents: Contents, known: Sequence[Known], zs: list[float], MWs: list[float]
) -> Iterator[str]:
    """Yield how each of the two is far off at one composition, where data show that."""
    T, ws, present = contents.T or ROOM_T, zs_to_ws(zs, MWs), [i for i, z in enumerate(zs) if z]
    compounds = [known[i].compound for i in present]
    liquid = LiquidProperties(
        Ingredients(compounds), [ws[i] for i in present], [zs[i] for i in present]
    )
    if (
        all(map(is_dissolved, compounds)) and contents.T is None
    ) or HOTTEST_TR * liquid.effect.Tc < T:
        return
    # At this pressure every such liquid is liquid, and it changes neither property by 1%.
    P, kilograms = 20.0 * ATMOSPHERE, 1e-3 * mixing_simple(zs, MWs)
    for name in _OBJECTS:
        base, molar = liquid.base(name), _thermos(contents, name, T, P, zs)
        if not (base and molar and molar > 0.0):
            continue
        ratio = (kilograms / molar if name == DENSITY else molar / kilograms) / float(base.at(T))
        is_guessed = any(doubt.holds for doubt in base.doubts(T))
        # A guess of ours counts only for what lies beyond twice its interval.
        margin = 2.0 * float(base.spread(T)) if is_guessed else 0.0
        if abs(ratio - 1.0) > FAR_OFF + math.expm1(margin):
            names = " + ".join(known[i].name for i in present)
            yield f"its {WORDS[name]} of {names} by {ratio - 1.0:+.0%}"


def of_thermos(contents: Contents, known: Sequence[Known]) -> list[str]:
    """Return the warning, if there is one."""
    MWs = contents.listed("MW")
    if len(MWs) != len(known) or not all(MWs):
        return []
    probes = _probes(contents, known, MWs)
    found = [text for zs in probes for text in _far_off(contents, known, zs, MWs)]
    if not found:
        return []
    return [
        f"thermo's liquid is far off: {'; '.join(found)}. `attach` leaves the density and the heat "
        "capacity alone; take them from `thermo_latini.properties` for a film coefficient."
    ]
