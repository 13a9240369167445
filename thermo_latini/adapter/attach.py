"""Putting this package's methods into thermo objects that exist already."""

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from functools import partial
from typing import Any, NamedTuple, TypeVar

import thermo

from thermo_latini import drafts
from thermo_latini.adapter import (
    choices,
    extending,
    mixture,
    naming,
    numbers,
    pure,
    reopening,
    translation,
    viscous,
    viscous_warnings,
)
from thermo_latini.adapter.mixture import ThermalConductivityLiquidMixture
from thermo_latini.adapter.pure import ThermalConductivityLiquid
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.errors import ConductivityError, check_keywords, unwarned, warn
from thermo_latini.fitting.saved import Fits
from thermo_latini.liquids.rules import checked_rule
from thermo_latini.liquids.selection import per_component
from thermo_latini.methods.options import OPTION_NAMES
from thermo_latini.methods.registry import METHODS
from thermo_latini.methods.solutes import is_dissolved

Target = TypeVar("Target")


class Selection(NamedTuple):
    """The choices of `attach` or `enable`.

    Attributes
    ----------
    lenient : bool
        Whether a choice that does not apply gives way to the best one, and is no error
    kept : dict
        The method and the pressure method that some components keep, by their place
    """

    method: Any = None
    mixing: Any = None
    pressure_method: Any = None
    mixing_constant: Any = None
    fit: Any = None
    lenient: bool = False
    kept: Mapping[int, tuple[Any, Any]] = {}
    viscosity: bool | None = None


class _Contents(NamedTuple):
    """A target's property objects, the phases that cache their values, and its composition."""

    pures: list[Any]
    mixture: Any = None
    phases: tuple[Any, ...] = ()
    zs: Any = None
    constants: Any = None


def _unwrapped(target: Any) -> Any:
    """Return the object that one of `thermo.units` wraps, and any other as it is."""
    with_units = any(cls.__name__ == "UnitAwareClass" for cls in type(target).__mro__)
    return target.wrapped if with_units else target


def _contents(target: Any) -> _Contents:
    if isinstance(target, translation.Stock):
        return _Contents([target])
    if isinstance(target, thermo.Chemical):
        return _Contents([target.ThermalConductivityLiquid])
    if isinstance(target, mixture.Stock):
        return _Contents(list(target.ThermalConductivityLiquids), target)
    if isinstance(target, thermo.Mixture):
        return _contents(target.ThermalConductivityLiquidMixture)._replace(zs=target.zs)
    if isinstance(target, thermo.PropertyCorrelationsPackage):
        if target.ThermalConductivityLiquidMixture is not None:
            found = _contents(target.ThermalConductivityLiquidMixture)
            return found._replace(constants=target.constants)
        if not target.ThermalConductivityLiquids:
            raise ConductivityError(
                "The package has no liquid conductivity objects; build it without skip_missing."
            )
        return _Contents(list(target.ThermalConductivityLiquids), constants=target.constants)
    if isinstance(getattr(target, "correlations", None), thermo.PropertyCorrelationsPackage):
        bulks = (getattr(target, name, None) for name in ("bulk", "liquid_bulk"))
        phases = (target, *getattr(target, "phases", ()), *bulks)
        return _contents(target.correlations)._replace(phases=phases)
    library = type(target).__module__.partition(".")[0]
    if library in ("biosteam", "thermosteam"):
        raise ConductivityError(
            f"This {type(target).__name__} is BioSTEAM's (from {library}), and not thermo's, though "
            "their classes share names. Take k from `thermo_latini.liquid(name)`, or attach to a "
            "thermo.Chemical or thermo.Mixture of the same compounds."
        )
    raise ConductivityError(
        f"Cannot attach to a {type(target).__name__}. Give one of thermo's liquid conductivity "
        "objects, or a Chemical, Mixture, Stream, PropertyCorrelationsPackage, flasher or its result."
    )


def _draft_pure(obj: Any, method: Any, method_P: Any, keywords: dict[str, Any]) -> Any:
    draft, attached = drafts.draft(obj, translation.Stock, ThermalConductivityLiquid)
    if attached and not keywords and draft.method != draft.latini["default"]:
        method = method or draft.method
    # A liquid that was nameless until now may gain a better pressure method.
    if attached and draft.method_P != choices.default_P(pure.compound_of(draft)):
        method_P = method_P or draft.method_P
    if keywords or not attached:
        extending.extend(draft, naming.remembered(obj, keywords))
    choices.select(draft, pure.compound_of(draft), method, method_P)
    return draft


def _draft_mixture(contents: _Contents, pures: list[Any], rule: Any, constant: Any) -> Any:
    draft, attached = drafts.draft(
        contents.mixture, mixture.Stock, ThermalConductivityLiquidMixture
    )
    draft.ThermalConductivityLiquids = pures
    if not attached:
        mixture.extend(draft)
    elif not draft.latini["fallback"]:
        rule = rule or draft.method
    mixture.select(draft, rule, constant, contents.zs)
    draft.ThermalConductivityLiquids = contents.mixture.ThermalConductivityLiquids
    return draft


def _or_else_best(draft: Callable[..., Any], *selection: Any) -> Any:
    """Return the draft with this selection or, with a warning, with the best choice."""
    try:
        return draft(*selection)
    except ConductivityError as error:
        found = draft(*[None] * len(selection))
        warn(f"{error} The best choice is used instead.")
        return found


def commit(original: Any, draft: Any) -> None:
    """Make an object what its draft is."""
    original.__class__ = type(draft)
    # One by one: after `__dict__` is replaced, Python 3.13.0 may still read the old values.
    for name, value in vars(draft).items():
        setattr(original, name, value)
    if isinstance(original, ThermalConductivityLiquid):
        extending.derive(original)


def attach(
    target: Target,
    method: str | dict[str, str] | None = None,
    mixing: str | None = None,
    *,
    pressure_method: str | None = None,
    mixing_constant: float | None = None,
    fit: Any = None,
    viscosity: bool | None = None,
    **keywords: Any,
) -> Target:
    """Give a thermo object this package's methods, select among them, and return the object.

    Its property objects are changed in place, and keep all that was added to them. On an error
    nothing is changed. What is not named is set to the best choice; but a method that the user
    added and selected stays, as does the choice of an earlier `attach`.

    Parameters
    ----------
    target : object
        A liquid conductivity object, `Chemical`, `Mixture`, `Stream`,
        `PropertyCorrelationsPackage`, flasher, `EquilibriumState` or `EquilibriumStream`; or
        its twin from `thermo.units`
    method : str or dict, optional
        The pure method of all components, or a dict of methods by component
    mixing, pressure_method, mixing_constant, fit : optional
        As for `liquid`
    viscosity : bool, optional
        Whether its viscosity, as a liquid and as a gas, is corrected too. With True, one warning
        names what is only estimated. Without the keyword, the viscosity stays thermo's, and you
        are warned if that is known to be far off; False leaves it without a warning.
    **keywords
        For a single compound: `smiles`, or as `fluid` a name such as "Therminol 66"; and the
        constants and options of `liquid`

    Returns
    -------
    object
        The target itself

    Examples
    --------
    >>> import thermo
    >>> round(attach(thermo.Chemical("toluene", T=300.0), method="LATINI").kl, 4)
    0.1396
    """
    check_keywords(keywords, (*OVERRIDABLE, *OPTION_NAMES, *naming.IDENTIFIERS))
    selection = Selection(
        method, mixing, pressure_method, mixing_constant, fit, viscosity=checked_switch(viscosity)
    )
    apply(_unwrapped(target), selection, numbers.plain_keywords(keywords))
    return target


def checked_switch(viscosity: Any) -> bool | None:
    """Return the keyword `viscosity`, or raise unless it is True, False or left out."""
    if viscosity is None:
        return None
    if viscosity not in (True, False):
        raise ConductivityError(f"viscosity must be True or False, not {viscosity!r}.")
    return bool(viscosity)


def _draft_pures(contents: _Contents, selection: Selection, keywords: dict[str, Any]) -> list[Any]:
    """Return a draft of each pure object, with the liquid that it names and the selected methods."""
    known = naming.from_constants(contents.constants, contents.pures)
    fits = Fits(selection.fit)
    names = getattr(contents.constants, "names", None) or [None] * len(known)
    described = [
        naming.with_own_fit(obj, naming.remembered(obj, keywords) or constants, fits, name)
        for obj, constants, name in zip(contents.pures, known, names, strict=True)
    ]
    compounds = [
        naming.compound_of(obj, description) if description else pure.compound_of(obj)
        for obj, description in zip(contents.pures, described, strict=True)
    ]
    methods = per_component(selection.method, compounds)
    fits.check(compounds)
    in_water = contents.mixture is not None and any(compound.is_water for compound in compounds)
    found = []
    for i, (obj, compound) in enumerate(zip(contents.pures, compounds, strict=True)):
        draft = partial(_draft_pure, obj, keywords=fits.keywords(compound, described[i]))
        kept = selection.kept.get(i, (None, None))
        named = kept[0] or methods[i], kept[1] or selection.pressure_method
        # Nothing rests on the pure value of a sugar or an acid that is dissolved.
        is_unused = in_water and is_dissolved(compound) and not selection.mixing
        with unwarned() if is_unused else nullcontext():
            found.append(_or_else_best(draft, *named) if selection.lenient else draft(*named))
    return found


def _cautions(target: Any, contents: _Contents, pures: list[Any]) -> list[str]:
    """Return the warnings of a target that will not give what its user expects."""
    cautions = naming.misread(target)
    if isinstance(target, thermo.Chemical) and not pure.compound_of(pures[0]).kind.is_molecular:
        selected = METHODS.get(pures[0].method)
        if selected and not (selected.is_listed or selected.name in choices.ADDED):
            cautions.append(choices.unvalidated(pures[0], pure.compound_of(pures[0])))
    for phase in contents.phases:
        if isinstance(phase, thermo.phases.IAPWS95Liquid | thermo.phases.CoolPropLiquid):
            name = type(phase).__name__
            cautions.append(f"{name} computes its own conductivity, whatever is attached.")
    return cautions


def viscosity_changes(target: Any, switch: bool | None) -> tuple[list[tuple[Any, Any]], list[str]]:
    """Return the viscosity objects to change, each with its draft, and the warnings."""
    held = None if switch is False else viscous.held_by(target)
    if held is None:
        nothing = (
            f"viscosity=True does nothing: this {type(target).__name__} holds no liquid viscosity."
        )
        return [], [nothing] if switch else []
    if not switch:
        return [], viscous_warnings.of_thermos(held)
    draft = viscous.drafted(held)
    return viscous.changes(held, draft), viscous_warnings.of_guesses(draft)


def apply(target: Any, selection: Selection, keywords: dict[str, Any]) -> None:
    """Do what `attach` says, whole or not at all."""
    contents = _contents(target)
    if keywords and len(contents.pures) > 1:
        raise ConductivityError(
            f"{next(iter(keywords))}= describes one compound. Attach it to that component's own "
            "property object first, and then attach the whole."
        )
    rule, constant = Fits(selection.fit).mixing(selection.mixing, selection.mixing_constant)
    pures = _draft_pures(contents, selection._replace(mixing=rule), keywords)
    changes = list(zip(contents.pures, pures, strict=True))
    if contents.mixture is None:
        checked_rule(rule)
    else:
        draft = partial(_draft_mixture, contents, pures)
        mixed = _or_else_best(draft, rule, constant) if selection.lenient else draft(rule, constant)
        # Mixture and Stream switch the correction off, since thermo's own is wrong at 1 atm.
        if selection.pressure_method or (
            isinstance(target, thermo.Mixture) and "latini" not in vars(contents.mixture)
        ):
            mixed.correct_pressure_pure = True
        changes.append((contents.mixture, mixed))
    of_viscosity, viscosity_cautions = viscosity_changes(target, selection.viscosity)
    for caution in (*_cautions(target, contents, pures), *viscosity_cautions):
        warn(caution)

    for original, changed in (*changes, *of_viscosity):
        commit(original, changed)
    # A flasher's `correlations` is its package, but a package's own is a list of names.
    holder = getattr(target, "correlations", target) if contents.phases else target
    if isinstance(holder, thermo.Chemical | thermo.Mixture | thermo.PropertyCorrelationsPackage):
        reopening.put_ours_first(holder)
    if (
        isinstance(target, thermo.Mixture)
        and not _holds(target, "wsl")
        and _is_brine_or_melt(pures)
    ):
        take_as_liquid(target)
    for phase in contents.phases:
        for cached in ("_k", "_kls", "_mu", "_muls"):
            if _holds(phase, cached):
                delattr(phase, cached)


def _is_brine_or_melt(pures: list[Any]) -> bool:
    """Return whether the components are of the kinds on which thermo's flash gives up."""
    compounds = list(map(pure.compound_of, pures))
    has_water = any(compound.is_water for compound in compounds)
    is_solution = has_water and any(map(is_dissolved, compounds))
    return is_solution or not any(compound.kind.mixes for compound in compounds)


def take_as_liquid(mixture: Any) -> None:
    """Make the whole of a `thermo.Mixture` its liquid."""
    mixture.xs, mixture.wsl, mixture.MWl = mixture.zs, mixture.ws, mixture.MW


def _holds(obj: Any, name: str) -> bool:
    try:
        object.__getattribute__(obj, name)
    except AttributeError:
        return False
    return True
