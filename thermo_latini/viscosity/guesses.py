"""Which parts of a viscosity are only estimated or not covered, and how far off those usually are."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.viscosity import liquids, solutes
from thermo_latini.viscosity.pairs import WaterPair
from thermo_latini.viscosity.rule import Rule
from thermo_latini.viscosity.solutes import Ratio, Salt

FEWEST_COMPOSITIONS = 3
"""A pair with water that was measured at fewer compositions than this still counts as estimated."""
ASSUMED_STRENGTH = 0.1
"""The share by mass at which a solute's data are judged, where the composition is not known."""
THICK = 5e-3
"""The estimate of a pure liquid is much less sure above this viscosity, in Pa s."""
PURE_ADVICE = "Give a pure liquid your own values with its ViscosityLiquid's add_tabular_data."
PAIR_ADVICE = "Give a pair your own G with the ViscosityLiquidMixture's set_G."


class Guess(NamedTuple):
    """What is guessed of one component, and what the user can do about it.

    `error` is the usual error as a share; it is infinite for something that is not covered.
    """

    place: int
    text: str
    error: float
    advice: str = ""


def _usual_error(name: str) -> float:
    """Return the mean error in % of an estimate, on liquids that it was not fitted to."""
    return float(data.document("viscosity_estimates")["errors"][name])


def _estimate(place: int, subject: str, error_name: str, advice: str = "") -> Guess:
    error = _usual_error(error_name)
    return Guess(place, f"{subject} (usually {error:.0f}% off)", error / 100.0, advice)


def of_pure_liquid(place: int, name: str, method: str | None, mu: float | None) -> Guess | None:
    """Return what is guessed of a pure liquid, whose `method` gives `mu` near room temperature."""
    if method is None:
        return Guess(place, f"pure {name} is not covered, and has no value", math.inf, PURE_ADVICE)
    if method in liquids.THERMOS_ESTIMATORS:
        subject = f"pure {name} is estimated by thermo's {method}"
        return _estimate(place, subject, method, PURE_ADVICE)
    if method != liquids.ESTIMATED:
        return None
    error_name = "thick pure liquids" if mu and mu > THICK else "thin pure liquids"
    return _estimate(place, f"pure {name} is estimated", error_name, PURE_ADVICE)


def _of_solute(place: int, name: str, solute: Salt | Ratio, w: float | None) -> Guess | None:
    if isinstance(solute, Ratio) and solute.typical_of:
        subject = f"{name} in water is estimated from other {solute.typical_of}"
        error = _usual_error(solute.typical_of)
        return Guess(place, f"{subject} (usually {error:.0f}% off at 20% by mass)", error / 100.0)
    if (ASSUMED_STRENGTH if w is None else w) > 1.05 * solute.strongest:
        limit = f"{100 * solute.strongest:.2g}% by mass"
        return Guess(place, f"{name} in water is not covered above {limit}", math.inf)
    return None


def _of_pair(place: int, name: str, pair: WaterPair | None) -> Guess | None:
    if pair is None:
        text = (
            f"{name} with water is not covered, and gets thermo's rule (usually "
            f"{_usual_error('no G with water'):.0f}% off where both are present in bulk)"
        )
        return Guess(place, text, math.inf, PAIR_ADVICE)
    if pair.compositions < FEWEST_COMPOSITIONS:
        return _estimate(place, f"{name} with water is estimated", "with water", PAIR_ADVICE)
    return None


def _with_water(
    rule: Rule, names: Sequence[str], ws: Sequence[float] | None
) -> Iterator[Guess | None]:
    def is_present(place: int) -> bool:
        return ws is None or ws[place] > 0.0

    amines = [i for i in rule.amines if is_present(i)]
    for i, pair in rule.with_water.items():
        if i != rule.co2 or not amines:
            yield _of_pair(i, names[i], pair)
        elif others := [names[j] for j in amines if rule.components[j].cas != solutes.MEA]:
            text = (
                f"CO2 in {' and '.join(others)} is estimated as if in MEA (its error is not known)"
            )
            yield Guess(i, text, math.inf)
    cosolvents = [names[i] for i in rule.with_water if is_present(i)]
    for i, solute in rule.dissolved.items():
        yield _of_solute(i, names[i], solute, None if ws is None else ws[i])
        if cosolvents:
            text = f"{names[i]} is taken to thicken {' and '.join(cosolvents)} as it does water"
            yield Guess(i, f"{text} (its error is not known)", math.inf)


def of_solution(rule: Rule, names: Sequence[str], ws: Sequence[float] | None) -> list[Guess]:
    """Return what is guessed of the components beside water; `ws` is None for any composition."""
    if rule.water is None or (ws is not None and not ws[rule.water]):
        return []
    return [guess for guess in _with_water(rule, names, ws) if guess]


def of_brine(CASs: Sequence[str], names: Sequence[str], ws: Sequence[float] | None) -> list[Guess]:
    """Return the solutes that are stronger than the data behind Laliberté's rule."""
    found = (
        _of_solute(i, names[i], solutes.salts()[cas], None if ws is None else ws[i])
        for i, cas in enumerate(CASs)
        if cas in solutes.salts()
    )
    return [guess for guess in found if guess]


def warning(guesses: Sequence[Guess]) -> str:
    """Return the one warning that names them all."""
    advice = dict.fromkeys(guess.advice for guess in guesses if guess.advice)
    listed = "; ".join(guess.text for guess in guesses)
    return " ".join([f"The liquid viscosity is partly a guess: {listed}.", *advice])
