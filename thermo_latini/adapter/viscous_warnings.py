"""The warnings of `attach` about viscosity: what ours guesses, and where thermo's is far off."""

import math
from collections.abc import Iterator

from chemicals.utils import ws_to_zs, zs_to_ws

from thermo_latini.adapter.viscous import Held, drafted
from thermo_latini.viscosity import guesses, mixture, pure, solutes
from thermo_latini.viscosity.guesses import Guess
from thermo_latini.viscosity.liquids import ESTIMATED

ROOM_T = 298.15
FAR_OFF = 1.25
"""thermo's viscosity is far off if it differs from one that rests on data by more than this factor."""
MINOR_SHARE = 0.02
"""A guess about less than this share of a liquid, by mole, does not cast doubt on the whole."""
_HOTTEST_TR = 0.8


def _guesses(draft: Held, zs: list[float] | None) -> list[Guess]:
    """Return what is guessed of a liquid of this composition, or for None of any."""
    mixed, names = draft.mixed, draft.names
    found, unused = [], set()
    ws = zs and mixed and zs_to_ws(zs, mixed.MWs)
    if mixed is not None and mixed.method == mixture.LALIBERTE:
        found = guesses.of_brine(mixed.CASs, names, ws)
        unused = set(range(len(names)))
    elif mixed is not None and mixed.method == mixture.GRUNBERG_NISSAN:
        rule = mixture.rule_of(mixed)
        found, unused = guesses.of_solution(rule, names, ws), set(rule.dissolved)
    of_pures = (
        guesses.of_pure_liquid(i, names[i], obj.method, obj.T_dependent_property(ROOM_T))
        for i, obj in enumerate(draft.pures)
        if i not in unused
    )
    return [guess for guess in (*of_pures, *found) if guess and (zs is None or zs[guess.place])]


def of_guesses(draft: Held) -> list[str]:
    """Return the warning, if any, that names what is only estimated or not covered."""
    found = _guesses(draft, draft.zs)
    return [guesses.warning(found)] if found else []


def _probes(draft: Held) -> Iterator[list[float]]:
    """Yield the compositions to compare: the target's, or each liquid alone and beside water."""
    if draft.zs is not None:
        yield draft.zs
        return
    places = range(len(draft.pures))
    yield from ([float(i == j) for j in places] for i in places)
    rule = mixture.rule_of(draft.mixed) if draft.mixed else None
    if rule is None or rule.water is None:
        return
    for i in (*rule.with_water, *rule.dissolved):
        w = min(rule.dissolved[i].strongest or 0.5, 0.5) if i in rule.dissolved else 0.5
        ws = [w if j == i else 1.0 - w if j == rule.water else 0.0 for j in places]
        yield ws_to_zs(ws, draft.mixed.MWs)


def _value(held: Held, T: float, zs: list[float]) -> float | None:
    if max(zs) < 1.0:
        return held.mixed and held.mixed.mixture_property(T, 101325.0, zs)
    obj = held.pures[zs.index(1.0)]
    compound = pure.compound_of(obj)
    is_liquid = compound and not solutes.has_no_liquid(compound) and _HOTTEST_TR * (obj.Tc or T) > T
    return obj.T_dependent_property(T) if is_liquid else None


def _far_off(held: Held, draft: Held, zs: list[float]) -> str | None:
    """Return how thermo's viscosity at a composition is far off, if that is known."""
    T = held.T or ROOM_T
    thermos, ours = _value(held, T, zs), _value(draft, T, zs)
    if not (thermos and ours):
        return None
    doubts = [guess.error for guess in _guesses(draft, zs) if zs[guess.place] > MINOR_SHARE]
    if any(z > MINOR_SHARE and o.method == ESTIMATED for z, o in zip(zs, draft.pures, strict=True)):
        return None  # One estimate of a pure liquid does not prove another wrong.
    if abs(math.log(thermos / ours)) <= math.log(FAR_OFF) + 2.0 * sum(doubts):
        return None
    names = " + ".join(name for name, z in zip(held.names, zs, strict=True) if z)
    return f"too {'low' if thermos < ours else 'high'} for {names}"


def of_thermos(held: Held) -> list[str]:
    """Return the warning, if any, that thermo's own viscosity of a target is known to be far off."""
    if any(type(obj) is not pure.Stock for obj in held.pures):
        return []  # It is ours already, or the user's.
    if held.mixed is not None and type(held.mixed) is not mixture.Stock:
        return []
    draft = drafted(held)
    if draft.mixed is not None:
        # An estimated G of two organic liquids is too unsure to contradict thermo.
        for i, j, pair in mixture.rule_of(draft.mixed).others:
            if not pair.is_fitted:
                draft.mixed.latini["Gs"][i][j] = draft.mixed.latini["Gs"][j][i] = 0.0
        draft.mixed._rule = None
    found = [text for zs in _probes(draft) if (text := _far_off(held, draft, zs))]
    if not found:
        return []
    return [
        f"thermo's liquid viscosity is known to be far off: {'; '.join(found)}. A film coefficient "
        "from it would be wrong. Add viscosity=True to correct it, or viscosity=False to keep it "
        "without this warning."
    ]
