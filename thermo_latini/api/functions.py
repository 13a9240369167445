"""`liquid`, `conductivity`, `estimate` and `properties`."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, overload

from typing_extensions import Unpack

from thermo_latini.api.arrays import Array, Numbers
from thermo_latini.api.liquid import Liquid, model_of, property_model_of
from thermo_latini.api.types import AnyFluid, Fits, Fluid, Keywords, Points
from thermo_latini.conditions.own_values import checked_values
from thermo_latini.errors import ConductivityError, NotApplicable, check_keywords
from thermo_latini.fitting import saved
from thermo_latini.liquids import assembly
from thermo_latini.liquids.estimate import Estimate
from thermo_latini.liquids.pure import PureModel
from thermo_latini.liquids.rules import checked_rule
from thermo_latini.methods.sastri import groups_of
from thermo_latini.names.resolving import resolve
from thermo_latini.properties.result import Properties


def liquid(
    fluid: AnyFluid,
    *,
    method: str | Mapping[str, str] | None = None,
    mixing: str | None = None,
    basis: str | None = None,
    pressure_method: str | None = None,
    family: str | int | None = None,
    reference: tuple[float, float] | None = None,
    Tb: float | None = None,
    Tc: float | None = None,
    Pc: float | None = None,
    MW: float | None = None,
    omega: float | None = None,
    Tm: float | None = None,
    SG: float | None = None,
    API: float | None = None,
    A: float | None = None,
    a: float | None = None,
    kb: float | None = None,
    groups: Mapping[str, int] | None = None,
    coefficients: Sequence[float] | None = None,
    limits: tuple[float, float] | None = None,
    mixing_constant: float | None = None,
    fit: Fits | None = None,
    mu: Points | None = None,
    nu: Points | None = None,
    Cp: Points | None = None,
    rho: Points | None = None,
    **unknown: object,
) -> Liquid:
    """Resolve a fluid once, to evaluate it often.

    Parameters
    ----------
    fluid : str, dict or None
        A name, CAS number, designation, ``SMILES=...``, ``InChI=...`` or bare SMILES; a pure fit
        or its ``.json`` file; a dict of names or pure liquids and their fractions; or None for a
        liquid known by its constants alone
    method : str or dict, optional
        The pure method, or a dict of them by component; by default the best
    mixing : str, optional
        The mixing rule; by default the best
    basis : {"mass", "mole", "volume"}
        What a dict's fractions are; required with one. Volumes are the pure liquids' at 20 °C.
    pressure_method : str, optional
        The pressure correction; by default `REDUCED_TAIT`
    family : str or int, optional
        A family's name or KDB ICLASS number, in place of the one that the structure gives
    reference : (float, float), optional
        A measured (T, k) at 1 atm or saturation, which the curve is scaled to pass through
    Tb, Tc, Pc, MW, omega, Tm : float, optional
        Constants that win over the tables, [K], [K], [Pa], [g/mol], [-], [K]
    SG, API : float, optional
        A petroleum fraction's specific gravity at 60 °F, or its API gravity; with `Tb` it
        describes any cut, and alone a heavy oil
    A, a : float, optional
        The factor, [W/(m K)], and the exponent of `LATINI_GOLDEN`
    kb : float, optional
        The conductivity at the normal boiling point for `SASTRI`, [W/(m K)]
    groups : dict, optional
        The groups for `SASTRI`, named as `sastri_groups` names them
    coefficients : sequence of float, optional
        Up to four coefficients of `KDB_POLYNOMIAL`, the constant term first
    limits : (float, float), optional
        The range in which the user's `coefficients`, or `A` and `a`, hold, [K]
    mixing_constant : float, optional
        The constant of `FILIPPOV` or `JAMIESON`
    fit : Fit, MixingFit, path or list of them, optional
        What `fit` returned or saved
    mu, nu, Cp, rho : (float, float) or list of them, optional
        Your own values for `properties`, each as (T, value) at 1 atm or saturation: the dynamic or
        the kinematic viscosity, the heat capacity and the density, [Pa s], [m^2/s], [J/(kg K)],
        [kg/m^3]. One point scales our curve, two viscosities follow ASTM D341, and more are fitted.

    Returns
    -------
    Liquid
        Call it with a temperature, and perhaps a pressure, for k

    Raises
    ------
    ConductivityError
        If the fluid is unknown, an argument is bad, or the method does not apply

    Examples
    --------
    >>> oil = liquid("MDM", method="LATINI_GOLDEN")
    >>> oil.name, round(oil(350.0), 4)
    ('octamethyltrisiloxane', 0.0981)
    """
    keywords = {
        "family": family,
        "reference": reference,
        "A": A,
        "a": a,
        "kb": kb,
        "groups": groups,
        "Tb": Tb,
        "Tc": Tc,
        "Pc": Pc,
        "MW": MW,
        "omega": omega,
        "Tm": Tm,
        "SG": SG,
        "API": API,
        "coefficients": coefficients,
        "limits": limits,
    }
    own_values = {"mu": mu, "nu": nu, "Cp": Cp, "rho": rho}
    if unknown:
        named = ("method", "mixing", "basis", "pressure_method", "mixing_constant", "fit")
        check_keywords(unknown, (*named, *keywords, *own_values))
    if isinstance(fluid, os.PathLike) or _is_saved_fit(fluid):
        fluid = saved.load_fit(fluid)  # type: ignore[arg-type, assignment]
    if isinstance(fluid, saved.Fit) and fit is None:
        fluid, fit = fluid.fluid.identifier, fluid
    elif isinstance(fluid, saved.Fit | saved.MixingFit):
        raise ConductivityError(
            "Give the fluid, or the mixture's composition, and the fit as fit=."
        )
    fits = saved.Fits(fit)
    rule, constant = fits.mixing(checked_rule(mixing), mixing_constant)
    given = {name: value for name, value in keywords.items() if value is not None}
    if fluid is None and not (given or fits.pure):
        raise ConductivityError(
            "The fluid is None; give its name, or its constants, such as Tb and SG."
        )
    request = assembly.Request(method, rule, constant, pressure_method, fits, given)
    if isinstance(fluid, Mapping):
        fluid = {_component(name): fraction for name, fraction in fluid.items()}
    model, points = assembly.assemble(fluid, basis, request), checked_values(own_values)
    found = Liquid(assembly.with_own_values(model, points) if points else model)
    if points:
        property_model_of(found).check_own_values()
    return found


def _is_saved_fit(fluid: object) -> bool:
    return isinstance(fluid, str) and fluid.endswith(".json")


def _component(name: object) -> object:
    if not isinstance(name, Liquid):
        return name
    if not isinstance(model := model_of(name), PureModel):
        raise ConductivityError(f"{name.name} is a mixture; list its components in its place.")
    return model


@lru_cache(maxsize=512, typed=True)
def _remembered(fluid: str | tuple[tuple[str, float], ...], **keywords: Any) -> Liquid:
    return liquid(fluid if isinstance(fluid, str) else dict(fluid), **keywords)


def _resolved(fluid: Any, keywords: Mapping[str, Any]) -> Liquid:
    """Return the liquid, from a cache if plain names and numbers describe it, and no file."""
    if not keywords and type(fluid) is str and not _is_saved_fit(fluid):
        return _remembered(fluid)
    if "fit" not in keywords and all(type(v) in (str, float, int) for v in keywords.values()):
        if type(fluid) is str and not _is_saved_fit(fluid):
            return _remembered(fluid, **keywords)
        plain = ((str, float), (str, int))
        if type(fluid) is dict and all((type(n), type(x)) in plain for n, x in fluid.items()):
            return _remembered(tuple(fluid.items()), **keywords)
    return liquid(fluid, **keywords)


@overload
def conductivity(
    fluid: Fluid, T: float, P: float | None = None, **keywords: Unpack[Keywords]
) -> float: ...
@overload
def conductivity(
    fluid: AnyFluid, T: Numbers, P: Numbers | None = None, **keywords: Unpack[Keywords]
) -> Array: ...
def conductivity(
    fluid: AnyFluid, T: Numbers, P: Numbers | None = None, **keywords: Unpack[Keywords]
) -> float | Array:
    """Return a liquid's thermal conductivity, [W/(m K)].

    Parameters
    ----------
    fluid, **keywords
        As for `liquid`
    T : float or array
        Temperature, [K]
    P : float or array, optional
        Pressure, [Pa]; by default 1 atm, or the vapour pressure where that is higher

    Returns
    -------
    float or array
        The conductivity; an array if T, P or the fractions are arrays, [W/(m K)]

    Warns
    -----
    RangeWarning
        Below the melting point or the vapour pressure, or outside the method's tested range

    Examples
    --------
    >>> round(conductivity("toluene", 300.0), 4)
    0.1299
    """
    return _resolved(fluid, keywords)(T, P)


@overload
def estimate(
    fluid: Fluid, T: float, P: float | None = None, **keywords: Unpack[Keywords]
) -> Estimate[float]: ...
@overload
def estimate(
    fluid: AnyFluid, T: Numbers, P: Numbers | None = None, **keywords: Unpack[Keywords]
) -> Estimate[Array]: ...
def estimate(
    fluid: AnyFluid, T: Numbers, P: Numbers | None = None, **keywords: Unpack[Keywords]
) -> Estimate[float] | Estimate[Array]:
    """Return what `conductivity` returns, with its 90% interval, its method and notes.

    Parameters
    ----------
    fluid, T, P, **keywords
        As for `conductivity`

    Returns
    -------
    Estimate
        The value, the ends of its interval, the method, and the notes and warnings

    Examples
    --------
    >>> result = estimate("R1233zd(E)", 300.0)
    >>> result.method, result.low < result.k < result.high
    ('REFPROP_FIT', True)
    """
    return _resolved(fluid, keywords).estimate(T, P)


@overload
def properties(
    fluid: Fluid, T: float, P: float | None = None, **keywords: Unpack[Keywords]
) -> Properties[float]: ...
@overload
def properties(
    fluid: AnyFluid, T: Numbers, P: Numbers | None = None, **keywords: Unpack[Keywords]
) -> Properties[Array]: ...
def properties(
    fluid: AnyFluid, T: Numbers, P: Numbers | None = None, **keywords: Unpack[Keywords]
) -> Properties[float] | Properties[Array]:
    """Return the four properties of a film coefficient: k, the viscosity, Cp and the density.

    Parameters
    ----------
    fluid, T, P, **keywords
        As for `conductivity`

    Returns
    -------
    Properties
        The four, what follows from them, and their intervals, sources and warnings

    Warns
    -----
    RangeWarning
        Where `conductivity` does, and where another property is a guess or is not known

    Examples
    --------
    >>> p = properties("30 wt% MEA", 313.15, 2e5)
    >>> round(p.rho), round(p.Pr)
    (1004, 13)
    """
    return _resolved(fluid, keywords).properties(T, P)


def sastri_groups(fluid: str) -> dict[str, int]:
    """Return the groups and the correction that `SASTRI` finds in a compound.

    Parameters
    ----------
    fluid : str
        A compound, named as for `liquid`

    Returns
    -------
    dict
        How often each group occurs; it can be changed, and passed back as `groups=`

    Examples
    --------
    >>> sastri_groups("chloroform")
    {'-Cl': 3, '>CH-': 1, 'several other groups': 1}
    """
    compound = resolve(fluid)
    try:
        return groups_of(compound)
    except NotApplicable as reason:
        raise ConductivityError(f"SASTRI does not apply to {compound.name}: {reason}.") from None
