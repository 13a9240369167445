"""`fit`: a user's measurements as A and a of a pure liquid, or as the constant of a binary."""

from __future__ import annotations

from typing import overload

from typing_extensions import Unpack

from thermo_latini.api import types
from thermo_latini.api.arrays import Numbers
from thermo_latini.api.types import Constants
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.errors import ConductivityError, check_keywords, choose
from thermo_latini.fitting.binary import fit_binary
from thermo_latini.fitting.points import checked_points
from thermo_latini.fitting.pure import fit_pure
from thermo_latini.fitting.saved import Fit, Fits, MixingFit
from thermo_latini.names.mixtures import blend
from thermo_latini.names.resolving import resolve_or_name


@overload
def fit(
    fluid: str | None,
    T: Numbers,
    k: Numbers,
    P: Numbers | None = None,
    *,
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
    T: Numbers,
    k: Numbers,
    P: Numbers | None = None,
    *,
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
        The measurements, [K] and [W/(m K)]
    P : float or array, optional
        Their pressures, NaN where there is none, [Pa]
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
    check_keywords(constants, OVERRIDABLE)
    points = checked_points(T, k, P, uncertainty, lines)
    if isinstance(fluid, list | tuple):
        if any(value is not None for value in constants.values()):
            raise ConductivityError(
                "Constants describe one compound; give a binary its pure fits as fit=."
            )
        rule = choose("rule with a constant", mixing, ("FILIPPOV", "JAMIESON"))
        return fit_binary(fluid, points, x, basis, rule, Fits(fit))
    if (recipe := blend(fluid)) and not recipe.is_typical:
        raise ConductivityError(
            f"{fluid} is a blend; scale it to a measurement with reference=(T, k)."
        )
    if x is not None or fit is not None:
        raise ConductivityError("x= and fit= belong to a binary; give a pair of fluids.")
    return fit_pure(resolve_or_name(fluid, constants), points)
