"""Mixing rules: which one suits a mixture, and its value from the components' curves."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.compounds.saturation import molar_volume
from thermo_latini.equations import Values, mixing
from thermo_latini.equations.pure import Latini
from thermo_latini.errors import ConductivityError, choose
from thermo_latini.methods.curve import continued

HOTTEST_TR = 0.9
"""Above this reduced temperature a component's curve is `continued`, through its own Tc."""


class Part(NamedTuple):
    """A component that is present: its mole and mass fractions, and its k(T) as a pure liquid."""

    compound: Compound
    z: float
    w: float
    pure: Callable[[Values], Values]

    def _positive(self, T: Values) -> Values:
        k = self.pure(T)
        if k is None or not np.all(k > 0):
            raise ConductivityError(
                f"The method of {self.compound.name} gives no positive value there."
            )
        return k

    def k(self, T: Values) -> Values:
        """Return the conductivity that the component brings to a liquid mixture."""
        Tc = self.compound.Tc
        if Tc is None or np.all(HOTTEST_TR * Tc >= T):
            return self._positive(T)
        edge = HOTTEST_TR * Tc
        hot = continued(self._positive, T, edge, edge - 0.05 * Tc, Tc)
        return (
            hot
            if isinstance(T, float)
            else np.where(edge < T, hot, self._positive(np.minimum(T, edge)))
        )


Formula = Callable[[Sequence[Part], Values, float], Values]


class Rule(NamedTuple):
    """A mixing rule, with the published value of its constant if that is adjustable."""

    formula: Formula
    binary: bool = False
    constant: float | None = None


def _ws(parts: Sequence[Part]) -> list[float]:
    return [part.w for part in parts]


def _ks(parts: Sequence[Part], T: Values) -> list[Values]:
    return [part.k(T) for part in parts]


def _li(parts: Sequence[Part], T: Values, constant: float) -> Values:
    if lacking := [part.compound.name for part in parts if not part.compound.Pc]:
        raise ConductivityError(f"LI needs the volume of {lacking[0]}, and so its Pc; give Pc=.")
    return mixing.Li(
        [p.z for p in parts], [molar_volume(p.compound, T) for p in parts], _ks(parts, T)
    )


def _baroncini(parts: Sequence[Part], T: Values, constant: float) -> Values:
    """Each A is the pure value over Latini's function of Tr: with LATINI, the family's A."""
    Tcs, zs, As = [p.compound.need("Tc") for p in parts], [p.z for p in parts], []
    Tc_mix = zs[0] * Tcs[0] + zs[1] * Tcs[1]
    if np.any(Tc_mix <= T):
        raise ConductivityError(
            f"BARONCINI ends at the mole-averaged critical temperature, {Tc_mix:.5g} K; use GEOMETRIC."
        )
    for part, Tc in zip(parts, Tcs, strict=True):
        held = np.minimum(T, HOTTEST_TR * Tc)
        As.append(part.k(held) / Latini(held, Tc, 1.0))
    return mixing.Baroncini(T, zs, Tcs, As)


ADDED: dict[str, Rule] = {
    "GEOMETRIC": Rule(lambda parts, T, c: mixing.geometric(_ws(parts), _ks(parts, T))),
    "LI": Rule(_li),
    "JAMIESON": Rule(lambda parts, T, c: mixing.Jamieson(_ws(parts), _ks(parts, T), c), True, 1.0),
    "FILIPPOV": Rule(lambda parts, T, c: mixing.Filippov(_ws(parts), _ks(parts, T), c), True, 0.72),
    "BARONCINI": Rule(_baroncini, True),
}
"""The rules that this package adds to thermo, or mends."""

RULES = ADDED | {
    "DIPPR_9H": Rule(lambda parts, T, c: sum(p.w / p.k(T) ** 2 for p in parts) ** -0.5),
    "LINEAR": Rule(lambda parts, T, c: sum(p.z * p.k(T) for p in parts)),
}

NAMES = ("MAGOMEDOV", *RULES)
"""Every rule that a user may name; thermo itself evaluates the first."""

WATER_POLYOL = "water with polyols"
WATER_ALCOHOL = "water with alcohols"
WATER_OTHER = "water with other organics"
WATER_INORGANIC = "water with ammonia or other inorganics"
BLEND = "refrigerant blends"
UNTESTED = "other mixtures"


def _associates(compound: Compound) -> bool:
    """Return whether it is an inorganic that is not water, nor a gas such as nitrogen or CO2."""
    return compound.family == "other" and compound.cas != WATER and (compound.Tc or 1e3) > 315.0


def mixture_class(compounds: Sequence[Compound]) -> str:
    """Return the class of the validation that a mixture falls in."""
    families = {c.family for c in compounds if c.cas != WATER}
    if all(c.cas != WATER for c in compounds):
        return BLEND if "refrigerants" in families else UNTESTED
    if any(map(_associates, compounds)):
        return WATER_INORGANIC
    if families == {"polyols"}:
        return WATER_POLYOL
    return WATER_ALCOHOL if families <= {"alcohols", "polyols"} else WATER_OTHER


def is_validated(compounds: Sequence[Compound]) -> bool:
    """Return whether the validation has data for the mixture's class."""
    return mixture_class(compounds) in data.document("accuracy")["mixing"]


def validated(compounds: Sequence[Compound]) -> dict[str, dict[str, float]]:
    """Return each rule's mean error and spread on the mixture's class, or else on all data."""
    table = data.document("accuracy")["mixing"]
    return dict(table.get(mixture_class(compounds), table["all"]))


def default_rule(compounds: Sequence[Compound]) -> str:
    """Return the rule, of those for any number of components, whose worst mixture of the class is best.

    Classes with no data, or on which every rule fails, get the best rule over all data.
    """
    hopeless = mixture_class(compounds) == WATER_INORGANIC
    errors = data.document("accuracy")["mixing"]["all"] if hopeless else validated(compounds)
    return min((r for r in RULES if not RULES[r].binary), key=lambda r: errors[r]["worst"])


def spread(rule: str, compounds: Sequence[Compound], ws: Sequence[float]) -> float:
    """Return the spread that a rule adds; it fades as the mixture nears a pure liquid."""
    width = validated(compounds)[rule]["spread"]
    if not is_validated(compounds):
        # Jamieson et al. state 7% for binaries of every type. Water's contrast doubles it.
        width = max(width, 0.14 if mixture_class(compounds) == WATER_OTHER else 0.07)
    return width * min(1.0, 10.0 * (1.0 - max(ws)))


def cautions(compounds: Sequence[Compound]) -> list[str]:
    """Return a warning for a mixture on which the rules are known to be poor."""
    if len(compounds) < 2 or mixture_class(compounds) != WATER_INORGANIC:
        return []
    others = ", ".join(c.name for c in compounds if _associates(c))
    error = min(rule["mean"] for rule in validated(compounds).values())
    return [
        f"No mixing rule is known to suit water with {others}: for ammonia and water the best "
        f"is {error:.0f}% off. Use measurements if you can."
    ]


def checked_rule(name: Any) -> str | None:
    """Return the mixing rule that `name` spells, if it is not None."""
    return None if name is None else choose("mixing rule", name, NAMES)


def check_salts(rule: str, compounds: Sequence[Compound]) -> None:
    """Raise if the rule would treat a salt as an organic liquid."""
    if len(compounds) > 1 and (found := [c for c in compounds if c.is_salt_or_metal]):
        raise ConductivityError(
            f"{found[0].name} is a salt or a metal compound, and {rule} is for molecular liquids. "
            "Only MAGOMEDOV covers salts: those in its table, in water."
        )


def check_count(rule: str, compounds: Sequence[Compound]) -> None:
    """Raise if the rule cannot mix as many components as are present."""
    if RULES[rule].binary and len(compounds) > 2:
        raise ConductivityError(
            f"{rule} is a binary rule, for two components, but {len(compounds)} are present. "
            "Use GEOMETRIC or LI."
        )


def check_constant(rule: str) -> None:
    """Raise unless the rule has an adjustable constant."""
    if rule not in RULES or RULES[rule].constant is None:
        raise ConductivityError(f"{rule} has no adjustable constant; FILIPPOV and JAMIESON have.")


def mix(rule: str, parts: Sequence[Part], T: Values, constant: float | None = None) -> Values:
    """Return the conductivity of the parts together, at 1 atm or at the bubble point."""
    if len(parts) == 1:
        return parts[0].pure(T)
    chosen = RULES[rule]
    constant = (chosen.constant or 0.0) if constant is None else constant
    return chosen.formula(parts, T, constant)
