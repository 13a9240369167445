"""Checking what a user may tell the pure methods."""

from collections.abc import Mapping
from typing import Any

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.constants import GIVEN, LEVELS
from thermo_latini.compounds.families import named_family
from thermo_latini.compounds.sastri_groups import contributions
from thermo_latini.equations.pure import polynomial
from thermo_latini.errors import ConductivityError, choose, finite, positive
from thermo_latini.methods.options import Options
from thermo_latini.quantities import K_UNIT, in_unit

K_MAX = 200.0
"""No liquid conducts better than this, not even a metal; thermo has the same bound, [W/(m K)]."""


def _numbers(name: str, value: Any, counts: range, what: str, *units: str) -> tuple[float, ...]:
    try:
        items = [] if isinstance(value, str | Mapping) else list(value)
    except TypeError:
        items = []
    if len(items) not in counts:
        raise ConductivityError(f"{name} must be {what}, not {value!r}.")
    items[: len(units)] = (
        in_unit(name, item, unit) for item, unit in zip(items, units, strict=False)
    )
    return tuple(finite(f"Each number of {name}", item) for item in items)


def _conductivity(name: str, value: Any) -> float:
    k = positive(name, in_unit(name, value, K_UNIT))
    if k > K_MAX:
        raise ConductivityError(
            f"{name} is {k:g} W/(m K), more than any liquid has. Is it in mW/(m K)?"
        )
    return k


def _reference(value: Any) -> tuple[float, float]:
    T, k = _numbers("reference", value, range(2, 3), "a pair (T in K, k in W/(m K))", "K", K_UNIT)
    return positive("The reference's T", T), _conductivity("The reference's k", k)


def _limits(value: Any) -> tuple[float, float]:
    low, high = _numbers("limits", value, range(2, 3), "a pair (Tmin, Tmax) in K", "K", "K")
    if not 0 < low <= high:
        raise ConductivityError(f"limits must be positive and in rising order, not {value!r}.")
    return low, high


def _exponent(value: Any) -> float:
    a = finite("a", value)
    if abs(a) > 10:
        raise ConductivityError(f"a is {a:g}; the exponents of real liquids lie from -2 to 3.")
    return a


def _groups(value: Any) -> dict[str, int]:
    if not isinstance(value, Mapping) or not value:
        raise ConductivityError(f"groups must map Sastri's groups to counts, not {value!r}.")
    groups = {}
    for group, count in value.items():
        if finite(f"The count of {group}", count) < 0 or count != int(count):
            raise ConductivityError(f"The count of {group} must be a whole number, not {count!r}.")
        if count:
            groups[choose("Sastri group", group, contributions())] = int(count)
    return groups


_CHECKS = {
    "family": named_family,
    "reference": _reference,
    "A": lambda value: _conductivity("A", value),
    "a": _exponent,
    "kb": lambda value: _conductivity("kb", value),
    "groups": _groups,
    "coefficients": lambda value: _numbers(
        "coefficients", value, range(1, 5), "one to four numbers, the constant term first"
    ),
    "series": lambda value: _numbers("series", value, range(1, 5), "one to four numbers"),
    "T_shape": lambda value: positive("T_shape", value),
    "limits": _limits,
    "spread": lambda value: positive("spread", value),
}


def checked_options(values: Mapping[str, Any]) -> Options:
    """Return the options among `values`, or raise on one that is bad or contradicts another."""
    given: dict[str, Any] = {
        name: check(values[name]) for name, check in _CHECKS.items() if values.get(name) is not None
    }
    levels = [n for n in LEVELS if n in given]
    if len(levels) > 1:
        raise ConductivityError(f"{levels[0]}= and {levels[1]}= both fix the level; give one.")
    return Options(**given)


def doubts(compound: Compound, options: Options) -> list[str]:
    """Return the warning of a liquid's name, unless the user's data settle which meaning it has."""
    is_settled = compound.other_meanings and options.fix_the_level
    return [compound.doubt] if compound.doubt and not is_settled else []


def wrong_gravity(compound: Compound) -> list[str]:
    """Return a warning if the user's gravity is not that of the liquid that the name means."""
    usual = compound.kind.usual_gravity(compound) if compound.origins.get("SG") == GIVEN else None
    if usual is None or abs(compound.need("SG") / usual[0] - 1.0) <= usual[1]:
        return []
    name, given = compound.name, f"SG = {compound.SG:.4g}"
    if compound.kind.is_formulated:
        return [f"{given} is not the gravity of {name}, about {usual[0]:.2f}. Check both."]
    return [
        f"{given} is not the gravity of pure {name}, about {usual[0]:.3f}, and the value is the pure "
        f'liquid\'s. For a solution in water give its strength, as in "30 wt% {name}".'
    ]


def slips(compound: Compound, options: Options) -> list[str]:
    """Return a question on each of the user's numbers that looks to be in another unit."""
    asked = []
    if compound.kind.is_molecular:
        levels = {"A": options.A, "kb": options.kb}
        if options.reference and compound.kind.is_formulated and not compound.Tc:
            levels["The reference"] = options.reference[1]
        if options.coefficients:
            T = 0.6 * compound.Tc if compound.Tc else 300.0
            levels["The polynomial's value"] = float(polynomial(T, list(options.coefficients)))
        asked += [
            f"{name} is {k:.4g} W/(m K), more than any molecular liquid has. Is it in mW/(m K)?"
            for name, k in levels.items()
            if k and k > 2.0
        ]
    for name, lowest, unit, other in (
        ("Pc", 1e4, "Pa", "bar or MPa"),
        ("MW", 1.0, "g/mol", "kg/mol"),
    ):
        if compound.origins.get(name) == GIVEN and compound.need(name) < lowest:
            asked.append(f"{name} is taken as {compound.need(name):g} {unit}. Is it in {other}?")
    return asked
