"""The order in which methods are tried: listed curves, specialists, then estimates by error."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import NotApplicable
from thermo_latini.liquids import accuracy
from thermo_latini.methods.base import Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


def selected_methods(methods: Mapping[str, Method], options: Options) -> list[Method]:
    """Return the methods whose own options the user gave."""
    return [m for m in methods.values() if m.selected_by(options)] if options.given else []


def ranked(methods: Mapping[str, Method], compound: Compound, options: Options) -> Iterator[Method]:
    """Yield the methods, best first. One that the user's options select comes before all."""
    selected = selected_methods(methods, options)
    yield from selected
    listed = (m for m in methods.values() if m.trust and m not in selected)
    winner = accuracy.verdict(compound).get("default")
    yield from sorted(listed, key=lambda method: (method.name != winner, method.trust))
    others = [m for m in methods.values() if not (m.trust or m in selected)]
    # A real molecule with a gravity is better known by its structure.
    first = [m for m in others if m.specialist and compound.kind != "organic"]
    yield from first
    estimates = tuple(m.name for m in others if m not in first)
    order = _by_error(estimates, tuple(accuracy.classes(compound)), compound.is_estimated("Tb"))
    yield from (methods[name] for name in order)


@lru_cache(maxsize=512)
def _by_error(names: tuple[str, ...], classes: tuple[str, ...], estimated: bool) -> list[str]:
    return sorted(names, key=lambda name: accuracy.rank(name, list(classes), estimated))


def best(methods: Mapping[str, Method], compound: Compound, options: Options) -> Curve | None:
    """Return the best curve for a user who names no method, if any method has one."""
    for method in ranked(methods, compound, options):
        if method.by_default(compound, options):
            try:
                return method.curve(compound, options)
            except NotApplicable:
                continue
    return None


def survey(
    methods: Mapping[str, Method], compound: Compound, options: Options
) -> dict[str, Curve | NotApplicable]:
    """Return each method's curve, or the reason why it has none, best first."""
    results: dict[str, Curve | NotApplicable] = {}
    for method in ranked(methods, compound, options):
        try:
            results[method.name] = method.curve(compound, options)
        except NotApplicable as reason:
            results[method.name] = reason
    return results
