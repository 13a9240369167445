"""From what a user asked for to one curve, or to an error that says what would work."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, NotApplicable, choose
from thermo_latini.liquids import accuracy, ranking
from thermo_latini.methods.base import Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options
from thermo_latini.methods.solutes import is_covered_only_in_water
from thermo_latini.names.resolving import resolve

POOR = 25.0
"""A method with a greater mean error in %, on a compound's class, is warned of."""


def usable(methods: Mapping[str, Method], compound: Compound, options: Options) -> list[str]:
    """Return the names of the methods that apply, best first."""
    results = ranking.survey(methods, compound, options)
    return [name for name, result in results.items() if isinstance(result, Curve)]


def refusal(
    name: str, compound: Compound, reason: NotApplicable, others: Sequence[str]
) -> ConductivityError:
    """Return the error for a method that does not apply, with those that do."""
    instead = f"Methods that do: {', '.join(others)}." if others else "No other method does."
    return ConductivityError(
        f"{name} does not apply to {compound.name}: {reason.reason}. {instead}", reason.status
    )


def select(methods: Mapping[str, Method], compound: Compound, options: Options, name: Any) -> Curve:
    """Return the curve of the named method, or of the best one if `name` is None."""
    selected = ranking.selected_methods(methods, options)
    name = selected[0].name if name is None and selected else name
    if name is None:
        if curve := ranking.best(methods, compound, options):
            return curve
        raise _no_default(methods, compound, options)
    method = methods[choose("method", name, methods)]
    for other in selected:
        if other is not method:
            given = "= and ".join(n for n in other.own_options if n in options.given)
            raise ConductivityError(f"{method.name} cannot use {given}=; only {other.name} does.")
    try:
        return _doubted(method, method.curve(compound, options), compound, options)
    except NotApplicable as reason:
        raise refusal(method.name, compound, reason, usable(methods, compound, options)) from None


def _doubted(method: Method, curve: Curve, compound: Compound, options: Options) -> Curve:
    """Return the curve, with a caution if it is an estimate that fails on compounds like this."""
    if method.is_listed or curve.cautions or options.given:
        return curve
    found = accuracy.of_method(method.name, compound)
    if found.mean is None or found.mean <= POOR:
        return curve
    caution = (
        f"{method.name} is {found.mean:.0f}% off on average for compounds like {compound.name}."
    )
    return replace(curve, cautions=(caution,))


def _no_default(
    methods: Mapping[str, Method], compound: Compound, options: Options
) -> ConductivityError:
    """Return why no method is chosen for a compound, and what the user can do."""
    if error := compound.kind.without_a_method(compound):
        return error
    obstacle = cause = "its structure is not known"
    if structure := compound.structure:
        obstacle = structure.obstacle or "no estimate applies to it"
        cause = "it has an unseen element" if structure.kind == "organic" else obstacle
    if is_covered_only_in_water(compound):
        advice = (
            f'For its solution give the strength, as in "{compound.name}=20, water=80" with the basis '
            '"mass"; for the pure liquid, your own polynomial as coefficients='
        )
    else:
        advice = "Give a measurement as reference=(T, k)"
        if untested := usable(methods, compound, options):
            advice += f", or name a method that is untested on it: {', '.join(untested)}"
    return ConductivityError(
        f"No validated method covers {compound.name}: no curve is listed for it, and {obstacle}. {advice}.",
        cause=cause,
    )


def per_component(method: Any, compounds: Sequence[Compound]) -> list[Any]:
    """Return each component's method, from one name for all or a dict of names by component."""
    if not isinstance(method, Mapping):
        return [method] * len(compounds)
    names: list[Any] = [None] * len(compounds)
    for fluid, name in method.items():
        key = fluid if any(c.key == fluid for c in compounds) else resolve(fluid).key
        places = [i for i, c in enumerate(compounds) if c.key == key]
        if not places:
            raise ConductivityError(f"method= names {fluid!r}, which is not a component.")
        for place in places:
            names[place] = name
    return names
