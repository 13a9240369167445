"""`fit`: a user's measurements as A and a of a pure liquid, or as the constant of a binary."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, overload

import numpy as np
from typing_extensions import Unpack

from thermo_latini.api import types
from thermo_latini.api.arrays import Numbers
from thermo_latini.api.functions import liquid
from thermo_latini.api.liquid import property_model_of
from thermo_latini.api.types import Constants, Points
from thermo_latini.compounds.answers import DENSITY, VISCOSITY
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.conditions.own_values import checked_values
from thermo_latini.errors import ConductivityError, check_keywords, choose, unwarned, warn
from thermo_latini.fitting import sheets
from thermo_latini.fitting.binary import fit_binary
from thermo_latini.fitting.points import checked_points
from thermo_latini.fitting.pure import fit_pure
from thermo_latini.fitting.saved import Fit, Fits, MixingFit
from thermo_latini.names.mixtures import blend
from thermo_latini.names.resolving import resolve_or_name
from thermo_latini.properties.doubts import span
from thermo_latini.properties.model import LABELS

_TITLES = LABELS | {"nu": "Kinematic viscosity (nu)"}


@overload
def fit(
    fluid: str | None,
    T: Numbers | None = None,
    k: Numbers | None = None,
    P: Numbers | None = None,
    *,
    mu: Points | None = None,
    nu: Points | None = None,
    Cp: Points | None = None,
    rho: Points | None = None,
    uncertainty: Numbers | None = None,
    lines: Numbers | None = None,
    **constants: Unpack[Constants],
) -> Fit: ...
@overload
def fit(
    fluid: list[str] | tuple[str, str],
    T: Numbers,
    k: Numbers,
    P: Numbers | None = None,
    *,
    x: Numbers,
    basis: str,
    mixing: str = "FILIPPOV",
    fit: types.Fits | None = None,
    uncertainty: Numbers | None = None,
    lines: Numbers | None = None,
) -> MixingFit: ...
def fit(
    fluid: str | list[str] | tuple[str, str] | None,
    T: Numbers | None = None,
    k: Numbers | None = None,
    P: Numbers | None = None,
    *,
    mu: Points | None = None,
    nu: Points | None = None,
    Cp: Points | None = None,
    rho: Points | None = None,
    x: Numbers | None = None,
    basis: str | None = None,
    mixing: str = "FILIPPOV",
    fit: types.Fits | None = None,
    uncertainty: Numbers | None = None,
    lines: Numbers | None = None,
    **constants: Unpack[Constants],
) -> Fit | MixingFit:
    """Fit the golden-ratio A and a of a pure liquid, or the mixing constant of a binary.

    Least squares on ln k give A and a. Where the temperatures span less than 0.03 Tc, or the
    standard error of a exceeds 0.15, a is taken from the best method and A alone is fitted.
    A liquid with no critical temperature, such as a datasheet's oil, gets a polynomial in T.

    Parameters
    ----------
    fluid : str, or a pair of them for a binary
        As for `liquid`. It may also be None, or any name of your own.
    T, k : array
        The measurements, [K] and [W/(m K)]. A datasheet with no k may leave both out; a liquid of
        your own is then taken as a mineral oil of its density, with a warning.
    P : float or array, optional
        Their pressures, NaN where there is none, [Pa]
    mu, nu, Cp, rho : (float, float) or list of them, optional
        For a pure liquid, points of the other properties, as for `liquid`. The fit holds them.
    x, basis : array and {"mass", "mole"}
        For a binary, the first component's fractions. Points at 0 or 1 fix the pure curves.
    mixing : {"FILIPPOV", "JAMIESON"}
        For a binary, the rule
    fit : Fit, path or list of them, optional
        For a binary, pure fits to use in place of the best methods
    uncertainty : float or array, optional
        The standard uncertainty of each k, which weights it; NaN where there is none, [W/(m K)]
    lines : array of int, optional
        Where each point stands in its file, for the warning of a poor fit
    **constants
        For a pure liquid: `Tb`, `Tc`, `Pc`, `MW`, `omega`, `Tm`, `SG`, `API`

    Returns
    -------
    Fit or MixingFit
        The first for one fluid, and the second for a pair. Pass it on as `fit=`, or save it.

    Examples
    --------
    >>> result = fit("toluene", [280.0, 320.0, 360.0], [0.1365, 0.1248, 0.1135])
    >>> round(result.A, 3), round(result.a, 2)
    (0.112, 0.59)
    """
    others = {"mu": mu, "nu": nu, "Cp": Cp, "rho": rho}
    check_keywords(constants, (*OVERRIDABLE, *others))
    given = checked_values(others)
    has_k = not (given and T is None and k is None)
    points = checked_points(T, k, P, uncertainty, lines) if has_k else None
    if isinstance(fluid, list | tuple):
        if points is None or given or any(value is not None for value in constants.values()):
            what = f"{next(iter(given))}= describes" if given else "Constants describe"
            raise ConductivityError(f"{what} one compound; give a binary its pure fits as fit=.")
        rule = choose("rule with a constant", mixing, ("FILIPPOV", "JAMIESON"))
        return fit_binary(fluid, points, x, basis, rule, Fits(fit))
    if (recipe := blend(fluid)) and not recipe.is_typical:
        raise ConductivityError(
            f"{fluid} is a blend, which the package knows already. Fit your values under a name of "
            'your own, such as "Plant coolant 1"; or scale it to one of them with reference=(T, k).'
        )
    if x is not None or fit is not None:
        raise ConductivityError("x= and fit= belong to a binary; give a pair of fluids.")
    compound = resolve_or_name(fluid, constants)
    if points is None:
        return _with_qualities(sheets.without_conductivity(compound, given))
    found = fit_pure(compound, points)
    return _with_qualities(sheets.with_values(found, compound, given)) if given else found


def _with_qualities(sheet: Fit) -> Fit:
    """Return a fit with a note of how well each curve follows its points, or raise if they are wrong."""
    with unwarned():
        model = property_model_of(liquid(sheet.fluid.identifier or sheet.fluid.name, fit=sheet))
    model.check_own_values()
    notes = []
    for keyword, points in model.conductivity.own_values.items():
        name = VISCOSITY if keyword == "nu" else keyword
        T, values = np.transpose(points)
        curve = model.liquid.value(name, T)
        if curve is None:
            notes.append(model.why_unknown(name))
            warn(notes[-1])
            continue
        density: Any = model.liquid.value(DENSITY, T) if keyword == "nu" else 1.0
        errors = 100.0 * abs(curve / density / values - 1.0)
        where = span(T[0], T[-1])
        quality = (
            f"AARD {errors.mean():.2f}% (at most {errors.max():.2f}%) on {T.size} points, {where}"
        )
        notes.append(f"{_TITLES[keyword]}: {quality if T.size > 1 else f'one point, at {where}'}.")
        if doubt := model.liquid.base(name).as_curve(T[0]).doubt:  # type: ignore[union-attr]
            notes.append(f"{_TITLES[keyword]}: the curve {doubt}.")
            warn(notes[-1])
    return replace(sheet, notes=(*sheet.notes, *notes))
