"""The order in which methods are tried."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from thermo_latini.compounds.answers import GENERAL, LISTED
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
    """Yield the methods in the order that the liquid's kind gives, and last those that do not suit it.

    One that the user's options select comes before all.
    """
    left = dict(methods)
    for method in selected_methods(methods, options):
        yield left.pop(method.name)
    for entry in compound.methods:
        group = [method for method in left.values() if entry in method.names]
        for name in _in_order(entry, group, compound) if group else ():
            yield left.pop(name)
    yield from left.values()


def _in_order(entry: str, group: list[Method], compound: Compound) -> list[str]:
    """Return the names of a group's methods: listed curves by the evidence, and estimates by error."""
    if entry == LISTED:
        winner = accuracy.verdict(compound).get("default")
        group = sorted(group, key=lambda method: (method.name != winner, method.trust))
    names = tuple(method.name for method in group)
    if entry != GENERAL:
        return list(names)
    return _by_error(names, tuple(accuracy.classes(compound)), compound.is_estimated("Tb"))


@lru_cache(maxsize=512)
def _by_error(names: tuple[str, ...], classes: tuple[str, ...], estimated: bool) -> list[str]:
    return sorted(names, key=lambda name: accuracy.rank(name, list(classes), estimated))


def _is_surely_unlisted(compound: Compound) -> bool:
    """Return whether a molecule is known by name or structure, and no table has a curve of it."""
    is_known = compound.structure is not None and compound.name != compound.cas
    return is_known and not accuracy.verdict(compound)


def best(methods: Mapping[str, Method], compound: Compound, options: Options) -> Curve | None:
    """Return the best curve for a user who names no method, if any method has one."""
    if not options.given and _is_surely_unlisted(compound):
        # Most molecules have no curve, and asking each table for one would slow a long batch.
        methods = {name: method for name, method in methods.items() if LISTED not in method.names}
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
