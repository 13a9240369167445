"""The warnings of `attach` about viscosity: what ours guesses, and where thermo's is far off."""

import itertools
import math
from collections.abc import Iterator, Sequence

from chemicals.utils import ws_to_zs, zs_to_ws

from thermo_latini.adapter import viscosity_mixture as mixture
from thermo_latini.adapter import viscosity_pure as pure
from thermo_latini.adapter.targets import Contents, Held
from thermo_latini.adapter.viscosity_state import Known
from thermo_latini.adapter.viscous import drafted
from thermo_latini.errors import unwarned
from thermo_latini.methods.solutes import is_dissolved
from thermo_latini.properties.doubts import MINOR_SHARE, Doubt

ROOM_T = 298.15
FAR_OFF = 1.25
"""thermo's viscosity is far off if it differs from one that rests on data by more than this factor."""
HOTTEST_TR = 0.8
"""Nearer to the critical point than this, thermo's values are not judged."""


def _equal_shares(draft: Held) -> list[float]:
    return [1.0 / len(draft.pures)] * len(draft.pures)


def _doubts(draft: Held, T: float, zs: list[float], of_any_share: bool = False) -> list[Doubt]:
    """Return the doubts that hold at a state."""
    if draft.mixed is None:
        present = (obj for obj, z in zip(draft.pures, zs, strict=True) if z)
        found = [doubt for obj in present for doubt in pure.doubts_of(obj, T)]
    else:
        ws = zs_to_ws(zs, draft.mixed.MWs) if all(draft.mixed.MWs or [None]) else zs
        found = mixture.doubts_of(draft.mixed, T, zs, ws, of_any_share)
    return [doubt for doubt in found if doubt.holds]


def of_guesses(contents: Contents, draft: Held) -> list[Doubt]:
    """Return what is doubtful at the target's own state or, if it has none, whatever the state."""
    zs = contents.zs or _equal_shares(draft)
    found = _doubts(draft, contents.T or ROOM_T, zs, of_any_share=contents.zs is None)
    return [doubt for doubt in found if contents.T or doubt.where is None]


def _probes(contents: Contents, draft: Held) -> Iterator[list[float]]:
    """Yield the compositions to compare: the target's, or each liquid alone and beside water."""
    if contents.zs is not None:
        yield contents.zs
        return
    places = range(len(draft.pures))
    yield from ([float(i == j) for j in places] for i in places)
    if draft.mixed is None or not all(draft.mixed.MWs or [None]):
        return
    rule = mixture.rule_for(draft.mixed, tuple(places))
    for i in (*rule.with_water, *rule.solutes):
        w = min(rule.solutes[i].strongest or 0.5, 0.5) if i in rule.solutes else 0.5
        ws = {i: w, rule.components.water: 1.0 - w}
        yield ws_to_zs([ws.get(j, 0.0) for j in places], draft.mixed.MWs)


def _value(held: Held, known: Sequence[Known], T: float, zs: list[float]) -> float | None:
    if max(zs) < 1.0:
        return held.mixed and held.mixed.mixture_property(T, 101325.0, zs)
    obj, compound = held.pures[zs.index(1.0)], known[zs.index(1.0)].compound
    is_liquid = not is_dissolved(compound) and HOTTEST_TR * (compound.Tc or math.inf) > T
    return obj.T_dependent_property(T) if is_liquid else None


def _far_off(
    held: Held, draft: Held, known: Sequence[Known], T: float, zs: list[float]
) -> str | None:
    """Return how thermo's viscosity at a state is far off, if that is known."""
    thermos, ours = _value(held, known, T, zs), _value(draft, known, T, zs)
    if not (thermos and ours):
        return None
    curves = [
        pure.selected_curve(o) for z, o in zip(zs, draft.pures, strict=True) if z > MINOR_SHARE
    ]
    if any(curve and curve.doubt and curve.method in pure.ADDED for curve in curves):
        return None  # One estimate of a pure liquid does not prove another wrong.
    unsure = sum(doubt.error for doubt in _doubts(draft, T, zs))
    if abs(math.log(thermos / ours)) <= math.log(FAR_OFF) + 2.0 * unsure:
        return None
    names = " + ".join(identity.name for identity, z in zip(known, zs, strict=True) if z)
    return f"too {'low' if thermos < ours else 'high'} for {names}"


def of_thermos(contents: Contents, held: Held, known: Sequence[Known]) -> list[str]:
    """Return the warning, if any, that thermo's own viscosity of a target is known to be far off."""
    if any(type(obj) is not pure.Stock for obj in held.pures):
        return []  # It is ours already, or the user's.
    if held.mixed is not None and type(held.mixed) is not mixture.Stock:
        return []
    draft, T = drafted(contents, held, known), contents.T or ROOM_T
    if draft.mixed is not None:
        # An estimated G of two organic liquids is too unsure to contradict thermo.
        Gs = draft.mixed.latini["Gs"]
        others = mixture.rule_for(draft.mixed, tuple(range(len(Gs)))).others
        for i, j in itertools.filterfalse(lambda places: others[places].is_fitted, others):
            Gs[i][j] = Gs[j][i] = 0.0
        draft.mixed._derive()
    with unwarned():
        found = [_far_off(held, draft, known, T, zs) for zs in _probes(contents, draft)]
    if not any(found):
        return []
    return [
        f"thermo's liquid viscosity is known to be far off: {'; '.join(filter(None, found))}. A film "
        "coefficient from it would be wrong. Add viscosity=True to correct it, or viscosity=False to "
        "keep it without this warning."
    ]
