"""Putting this package's methods into thermo objects that exist already."""

from typing import Any, NamedTuple, TypeVar

import thermo

from thermo_latini.adapter import mixture, pure
from thermo_latini.adapter.mixture import ThermalConductivityLiquidMixture, compound_of
from thermo_latini.adapter.pure import ThermalConductivityLiquid, staged
from thermo_latini.adapter.state import compound_of as described
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.errors import ConductivityError, check_keywords, warn
from thermo_latini.fitting.saved import Fits
from thermo_latini.liquids.selection import per_component
from thermo_latini.methods.mixing import checked_rule
from thermo_latini.methods.options import OPTION_NAMES

Target = TypeVar("Target")


class _Contents(NamedTuple):
    """A target's property objects, the phases that cache their values, and its composition."""

    pures: list[Any]
    mixture: Any = None
    phases: tuple[Any, ...] = ()
    zs: Any = None


def _contents(target: Any) -> _Contents:
    if isinstance(target, pure.Stock):
        return _Contents([target])
    if isinstance(target, thermo.Chemical):
        return _Contents([target.ThermalConductivityLiquid])
    if isinstance(target, mixture.Stock):
        return _Contents(list(target.ThermalConductivityLiquids), target)
    if isinstance(target, thermo.Mixture):
        return _contents(target.ThermalConductivityLiquidMixture)._replace(zs=target.zs)
    if isinstance(target, thermo.PropertyCorrelationsPackage):
        if target.ThermalConductivityLiquidMixture is not None:
            return _contents(target.ThermalConductivityLiquidMixture)
        if not target.ThermalConductivityLiquids:
            raise ConductivityError(
                "The package has no liquid conductivity objects; build it without skip_missing."
            )
        return _Contents(list(target.ThermalConductivityLiquids))
    if isinstance(getattr(target, "correlations", None), thermo.PropertyCorrelationsPackage):
        bulks = (getattr(target, name, None) for name in ("bulk", "liquid_bulk"))
        phases = (target, *getattr(target, "phases", ()), *bulks)
        return _contents(target.correlations)._replace(phases=phases)
    raise ConductivityError(
        f"Cannot attach to a {type(target).__name__}. Give one of thermo's liquid conductivity "
        "objects, or a Chemical, Mixture, Stream, PropertyCorrelationsPackage, flasher or its result."
    )


def _stage(obj: Any, stock: type, ours: type) -> tuple[Any, bool]:
    """Return a copy of `obj` as one of ours, and whether it was one already."""
    if isinstance(obj, ours):
        return staged(obj, type(obj)), True
    if type(obj) is not stock:
        raise ConductivityError(
            f"Attaching would lose the code of your class {type(obj).__name__}; derive it from "
            f"thermo_latini.{ours.__name__} instead."
        )
    return staged(obj, ours), False


def _stage_pure(obj: Any, method: Any, method_P: Any, keywords: dict[str, Any]) -> Any:
    clone, attached = _stage(obj, pure.Stock, ThermalConductivityLiquid)
    if attached:
        method_P = method_P or clone.method_P
    if attached and not keywords:
        clone._select(method or clone.method, method_P)
    else:
        clone._extend(
            {"smiles": clone.latini["keywords"].get("smiles")} | keywords if attached else keywords
        )
        clone._select(method, method_P)
    return clone


def _stage_mixture(contents: _Contents, pures: list[Any], rule: Any, constant: Any) -> Any:
    clone, attached = _stage(contents.mixture, mixture.Stock, ThermalConductivityLiquidMixture)
    clone.ThermalConductivityLiquids = pures
    if not attached:
        clone._extend()
    clone._select(rule or (clone.method if attached else None), constant, contents.zs)
    clone.ThermalConductivityLiquids = contents.mixture.ThermalConductivityLiquids
    return clone


def attach(
    target: Target,
    method: str | dict[str, str] | None = None,
    mixing: str | None = None,
    *,
    pressure_method: str | None = None,
    mixing_constant: float | None = None,
    fit: Any = None,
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
        `PropertyCorrelationsPackage`, flasher, `EquilibriumState` or `EquilibriumStream`
    method : str or dict, optional
        The pure method of all components, or a dict of methods by component
    mixing, pressure_method, mixing_constant, fit : optional
        As for `liquid`
    **keywords
        For a single compound: `smiles`, and the constants and options of `liquid`

    Examples
    --------
    >>> import thermo
    >>> round(attach(thermo.Chemical("toluene", T=300.0), method="LATINI").kl, 4)
    0.1396
    """
    check_keywords(keywords, (*OVERRIDABLE, *OPTION_NAMES, "smiles"))
    keywords = {name: value for name, value in keywords.items() if value is not None}
    contents, fits = _contents(target), Fits(fit)
    if keywords and len(contents.pures) > 1:
        raise ConductivityError(
            f"{next(iter(keywords))}= describes one compound. Attach it to that component's own "
            "property object first, and then attach the whole."
        )
    compounds = [described(p, keywords) if keywords else compound_of(p) for p in contents.pures]
    fits.check(compounds)
    mixing, mixing_constant = fits.mixing(mixing, mixing_constant)
    methods = per_component(method, compounds)
    pures = [
        _stage_pure(obj, name, pressure_method, fits.keywords(compound, keywords))
        for obj, name, compound in zip(contents.pures, methods, compounds, strict=True)
    ]
    changes = list(zip(contents.pures, pures, strict=True))
    if contents.mixture is not None:
        mixed = _stage_mixture(contents, pures, mixing, mixing_constant)
        # Mixture and Stream switch the correction off, since thermo's own is wrong at 1 atm.
        if pressure_method or (
            isinstance(target, thermo.Mixture) and "latini" not in vars(contents.mixture)
        ):
            mixed.correct_pressure_pure = True
        changes.append((contents.mixture, mixed))
    else:
        checked_rule(mixing)
    for phase in contents.phases:
        if isinstance(phase, thermo.phases.IAPWS95Liquid | thermo.phases.CoolPropLiquid):
            warn(f"{type(phase).__name__} computes its own conductivity, whatever is attached.")

    for original, clone in changes:
        original.__class__ = type(clone)
        # One by one: after `__dict__` is replaced, Python 3.13.0 may still read the old values.
        for name, value in vars(clone).items():
            setattr(original, name, value)
    for phase in contents.phases:
        for cached in ("_k", "_kls"):
            if _holds(phase, cached):
                delattr(phase, cached)
    return target


def _holds(obj: Any, name: str) -> bool:
    try:
        object.__getattribute__(obj, name)
    except AttributeError:
        return False
    return True
