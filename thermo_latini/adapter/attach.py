"""Putting this package's methods into thermo objects that exist already."""

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from functools import partial
from typing import Any, NamedTuple, TypeVar

import thermo

from thermo_latini.adapter import (
    bulk_warnings,
    choices,
    drafts,
    extending,
    mixture,
    naming,
    numbers,
    packages,
    pure,
    reopening,
    targets,
    translation,
    viscosity_pure,
    viscous,
    viscous_warnings,
)
from thermo_latini.adapter.drafts import Change
from thermo_latini.adapter.mixture import ThermalConductivityLiquidMixture
from thermo_latini.adapter.pure import ThermalConductivityLiquid
from thermo_latini.adapter.targets import Contents
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.errors import ConductivityError, check_keywords, unwarned, warn
from thermo_latini.fitting.saved import Fits
from thermo_latini.liquids.rules import checked_rule
from thermo_latini.liquids.selection import per_component
from thermo_latini.methods.options import OPTION_NAMES
from thermo_latini.methods.registry import METHODS
from thermo_latini.methods.solutes import is_covered_only_in_water
from thermo_latini.properties.doubts import Doubt

Target = TypeVar("Target")


class Selection(NamedTuple):
    """The choices of `attach` or `enable`.

    Attributes
    ----------
    lenient : bool
        Whether a choice that does not apply gives way to the best one, and is no error
    kept : dict
        The method and the pressure method that some components keep, by their place
    checks_thermo : bool
        Whether `viscosity=True` warns of a density or a heat capacity that is far off
    """

    method: Any = None
    mixing: Any = None
    pressure_method: Any = None
    mixing_constant: Any = None
    fit: Any = None
    lenient: bool = False
    kept: Mapping[int, tuple[Any, Any]] = {}
    viscosity: bool | None = None
    checks_thermo: bool = True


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


def _draft_mixture(contents: Contents, pures: list[Any], rule: Any, constant: Any) -> Any:
    draft, attached = drafts.draft(
        contents.conductivity.mixed, mixture.Stock, ThermalConductivityLiquidMixture
    )
    draft.ThermalConductivityLiquids = pures
    if not attached:
        mixture.extend(draft)
    elif not draft.latini["fallback"]:
        rule = rule or draft.method
    mixture.select(draft, rule, constant, getattr(contents.holder, "zs", None))
    draft.ThermalConductivityLiquids = contents.conductivity.mixed.ThermalConductivityLiquids
    return draft


def _or_else_best(draft: Callable[..., Any], *selection: Any) -> Any:
    """Return the draft with this selection or, with a warning, with the best choice."""
    try:
        return draft(*selection)
    except ConductivityError as error:
        found = draft(*[None] * len(selection))
        warn(f"{error} The best choice is used instead.")
        return found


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
        names what is only estimated, and another says if thermo's density or heat capacity is
        over 10% off. Without the keyword, the viscosity stays thermo's, and you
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
    apply(targets.unwrapped(target), selection, numbers.plain_keywords(keywords))
    return target


def checked_switch(viscosity: Any) -> bool | None:
    """Return the keyword `viscosity`, or raise unless it is True, False or left out."""
    if viscosity is None:
        return None
    if viscosity not in (True, False):
        raise ConductivityError(f"viscosity must be True or False, not {viscosity!r}.")
    return bool(viscosity)


def _draft_pures(contents: Contents, selection: Selection, keywords: dict[str, Any]) -> list[Any]:
    """Return a draft of each pure object, with the liquid that it names and the selected methods."""
    known = naming.from_constants(contents.constants, contents.conductivity.pures)
    fits = Fits(selection.fit)
    names = getattr(contents.constants, "names", None) or [None] * len(known)
    described = [
        naming.with_own_fit(obj, naming.remembered(obj, keywords) or constants, fits, name)
        for obj, constants, name in zip(contents.conductivity.pures, known, names, strict=True)
    ]
    compounds = [
        naming.compound_of(obj, description) if description else pure.compound_of(obj)
        for obj, description in zip(contents.conductivity.pures, described, strict=True)
    ]
    methods = per_component(selection.method, compounds)
    fits.check(compounds)
    in_water = contents.conductivity.mixed is not None and any(
        compound.is_water for compound in compounds
    )
    found = []
    for i, (obj, compound) in enumerate(zip(contents.conductivity.pures, compounds, strict=True)):
        draft = partial(_draft_pure, obj, keywords=fits.keywords(compound, described[i]))
        kept = selection.kept.get(i, (None, None))
        named = kept[0] or methods[i], kept[1] or selection.pressure_method
        # Nothing rests on the pure value of a sugar or an acid that is dissolved.
        is_unused = in_water and is_covered_only_in_water(compound) and not selection.mixing
        with unwarned() if is_unused else nullcontext():
            found.append(_or_else_best(draft, *named) if selection.lenient else draft(*named))
    return found


def _cautions(target: Any, contents: Contents, pures: list[Any]) -> list[str]:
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


class _OfViscosity(NamedTuple):
    """The viscosity objects to change, the warnings, and the doubts that those name."""

    changes: list[Change] = []
    cautions: list[str] = []
    doubts: list[Doubt] = []


def _of_viscosity(
    target: Any, contents: Contents, pures: list[Any], selection: Selection
) -> _OfViscosity:
    """Return what the keyword `viscosity` does; `pures` are the objects of conductivity."""
    held, switch = targets.held_by(contents.holder, targets.VISCOSITY), selection.viscosity
    if switch and not held.pures:
        name = type(target).__name__
        return _OfViscosity(
            [], [f"viscosity=True does nothing: this {name} holds no liquid viscosity."]
        )
    if switch is False or not held.pures:
        return _OfViscosity()
    known = viscous.identities(contents, pures, Fits(selection.fit))
    if not switch:
        return _OfViscosity([], viscous_warnings.of_thermos(contents, held, known))
    draft = viscous.drafted(contents, held, known)
    doubts = viscous_warnings.of_guesses(contents, draft)
    cautions = [viscosity_pure.warning(doubts)] if doubts else []
    if selection.checks_thermo:
        cautions += bulk_warnings.of_thermos(contents, known)
    return _OfViscosity(viscous.changes(contents, held, draft, known), cautions, doubts)


def _commit(contents: Contents, changes: list[Change], of_viscosity: _OfViscosity) -> None:
    """Make the changes, after which nothing can fail."""
    for original, changed in (*changes, *of_viscosity.changes):
        drafts.commit(original, changed)
        if hasattr(original, "_told"):  # It need not warn again when it is used.
            original._told.update(doubt.text for doubt in of_viscosity.doubts)
    if contents.holder is not None:
        packages.adopt(contents.holder)
        reopening.put_ours_first(contents.holder)
    for phase in contents.phases:
        for cached in ("_k", "_kls", "_mu", "_muls"):
            if _holds(phase, cached):
                delattr(phase, cached)


def apply_to_viscosity(package: Any, switch: bool | None) -> None:
    """Do what `attach` says of a package's viscosity, and leave its conductivity as it is."""
    contents = targets.contents_of(package)
    of_viscosity = _of_viscosity(
        package, contents, contents.conductivity.pures, Selection(viscosity=switch)
    )
    for caution in of_viscosity.cautions:
        warn(caution)
    _commit(contents, [], of_viscosity)


def apply(target: Any, selection: Selection, keywords: dict[str, Any]) -> None:
    """Do what `attach` says, whole or not at all."""
    contents = targets.contents_of(target)
    if not contents.conductivity.pures:
        raise ConductivityError(
            "The package has no liquid conductivity objects; build it without skip_missing."
        )
    if keywords and len(contents.conductivity.pures) > 1:
        raise ConductivityError(
            f"{next(iter(keywords))}= describes one compound. Attach it to that component's own "
            "property object first, and then attach the whole."
        )
    rule, constant = Fits(selection.fit).mixing(selection.mixing, selection.mixing_constant)
    pures = _draft_pures(contents, selection._replace(mixing=rule), keywords)
    changes = list(zip(contents.conductivity.pures, pures, strict=True))
    if contents.conductivity.mixed is None:
        checked_rule(rule)
    else:
        draft = partial(_draft_mixture, contents, pures)
        mixed = _or_else_best(draft, rule, constant) if selection.lenient else draft(rule, constant)
        # Mixture and Stream switch the correction off, since thermo's own is wrong at 1 atm.
        if selection.pressure_method or (
            isinstance(target, thermo.Mixture) and "latini" not in vars(contents.conductivity.mixed)
        ):
            mixed.correct_pressure_pure = True
        changes.append((contents.conductivity.mixed, mixed))
    of_viscosity = _of_viscosity(target, contents, pures, selection)
    for caution in (*_cautions(target, contents, pures), *of_viscosity.cautions):
        warn(caution)
    _commit(contents, changes, of_viscosity)
    is_unflashed = isinstance(target, thermo.Mixture) and not _holds(target, "wsl")
    if is_unflashed and _is_brine_or_melt(pures):
        take_as_liquid(target)


def _is_brine_or_melt(pures: list[Any]) -> bool:
    """Return whether the components are of the kinds on which thermo's flash gives up."""
    compounds = list(map(pure.compound_of, pures))
    has_water = any(compound.is_water for compound in compounds)
    is_solution = has_water and any(map(is_covered_only_in_water, compounds))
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
