"""Fitting a user's measurements: A and a of a pure liquid, or the constant of a binary."""

import math
from typing import Any, NamedTuple

import numpy as np

from thermo_latini.api.functions import liquid
from thermo_latini.compounds.blends import blend
from thermo_latini.compounds.compound import Compound, resolve
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.compounds.saturation import ATMOSPHERE
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.errors import ConductivityError, check_keywords, choose, warn
from thermo_latini.fitting.saved import Fit, Fits, MixingFit, Substance
from thermo_latini.liquids.accuracy import MEASUREMENT_SPREAD
from thermo_latini.liquids.model import Liquid
from thermo_latini.liquids.pure import PureLiquid
from thermo_latini.liquids.states import numbers
from thermo_latini.methods.options import Options

MIN_SPAN = 0.03
"""The least span of reduced temperature from which the exponent is fitted."""
MAX_EXPONENT_ERROR = 0.15
"""An exponent with a larger standard error is worse than a predicted one, and is not used."""


class _Points(NamedTuple):
    """Measurements; `P` is NaN where none was reported."""

    T: np.ndarray
    k: np.ndarray
    P: np.ndarray

    def where(self, chosen: np.ndarray) -> "_Points":
        return _Points(self.T[chosen], self.k[chosen], self.P[chosen])


def _points(T: Any, k: Any, P: Any) -> _Points:
    T, k = np.ravel(numbers("T", "K", T)[0]), np.ravel(numbers("k", "W/(m K)", k)[0])
    if T.size != k.size or not T.size:
        raise ConductivityError(
            f"A fit needs as many T as k, and one at least; got {T.size} and {k.size}."
        )
    P = _column("P", np.nan if P is None else P, T.size)
    numbers("P", "Pa", np.where(np.isnan(P), ATMOSPHERE, P))
    return _Points(T, k, P)


def _column(name: str, values: Any, size: int) -> np.ndarray:
    try:
        return np.broadcast_to(np.asarray(values, dtype=float), size)
    except (TypeError, ValueError):
        raise ConductivityError(
            f"{name} must be one number, or one for each measurement."
        ) from None


def at_states(model: Liquid, T: np.ndarray, P: np.ndarray) -> np.ndarray:
    """Return a liquid's k at measured states, some without a pressure, and warn of nothing."""
    k, reported = np.array(model._assess(T).k), ~np.isnan(P)
    k[reported] = model._assess(T[reported], P[reported]).k
    return k


def _check_level(ratio: float, name: str) -> list[str]:
    message = f"The measurements are {ratio:.3g} times what is expected of {name}"
    if not 0.2 < ratio < 5.0:
        raise ConductivityError(f"{message}. Check their units and the fluid.")
    if 0.7 < ratio < 1.4:
        return []
    warn(f"{message}.")
    return [f"{message}."]


def _statistics(T: np.ndarray, ratio: np.ndarray, parameters: int) -> dict[str, Any]:
    """Return what every fit reports, from the ratios of fitted to measured values."""
    from scipy.special import stdtrit

    free = ratio.size - parameters
    scatter = (
        stdtrit(free, 0.95) * math.sqrt((np.log(ratio) ** 2).sum() / free) if free > 0 else 0.0
    )
    return {
        "aard": float(100 * np.abs(ratio - 1).mean()),
        "points": ratio.size,
        "Tmin": float(T.min()),
        "Tmax": float(T.max()),
        "spread": math.hypot(scatter, MEASUREMENT_SPREAD),
    }


def _least_squares(X: np.ndarray, y: np.ndarray) -> tuple[list[float], list[float | None]]:
    """Return the coefficients and their standard errors, which need a spare point."""
    beta, free = np.linalg.lstsq(X, y, rcond=None)[0], X.shape[0] - X.shape[1]
    if free < 1:
        return beta.tolist(), [None] * X.shape[1]
    variance = ((y - X @ beta) ** 2).sum() / free
    return beta.tolist(), np.sqrt(variance * np.diag(np.linalg.inv(X.T @ X))).tolist()


def _substance(compound: Compound) -> Substance:
    return Substance(compound.name, compound.cas, compound.smiles)


def _fit_pure(compound: Compound, points: _Points) -> Fit:
    if compound.Tc is None:
        raise ConductivityError(
            f"The critical temperature of {compound.name} is not known; give Tc=."
        )
    T, Tc, notes = points.T, compound.Tc, []
    shape = PureLiquid(compound, Options(A=1.0, a=1.0))
    bracket = shape._assess(T).k
    compression = at_states(shape, T, points.P) / bracket
    if compression.max() > 1.001:
        notes.append(
            f"Points under pressure were reduced to 1 atm or saturation by {shape.pressure_method}."
        )
    x, k = np.log(bracket), points.k / compression
    try:
        known = PureLiquid(compound, Options())
    except ConductivityError:
        usual, origin = 0.5, "that of a usual organic liquid"
    else:
        notes += _check_level(float(np.median(k / known._assess(T).k)), compound.name)
        pair = np.array([0.97, 1.0]) * T.mean()
        usual = float(
            np.diff(np.log(known._assess(pair).k))[0] / np.diff(np.log(shape._assess(pair).k))[0]
        )
        origin = f"that of {known.method}"

    a_error: float | None = math.inf
    if np.ptp(T) >= (MIN_SPAN if T.size > 2 else 3 * MIN_SPAN) * Tc:
        (log_A, a), (log_error, a_error) = _least_squares(np.c_[np.ones(T.size), x], np.log(k))
    if held := (a_error or 0.0) > MAX_EXPONENT_ERROR:
        a, a_error = usual, None
        (log_A,), (log_error,) = _least_squares(np.ones((T.size, 1)), np.log(k) - a * x)
        notes.append(f"The data cannot fix a, so only A was fitted; a is {origin}.")
    A = math.exp(log_A)
    Options.checked({"A": A, "a": a})
    return Fit(
        **_statistics(T, Latini_golden(T, Tc, A, a) / k, 1 if held else 2),
        notes=(*notes, *compound.estimate_notes(("Tc",))),
        fluid=_substance(compound),
        Tc=Tc,
        A=A,
        a=a,
        A_error=None if log_error is None else A * log_error,
        a_error=a_error,
    )


def _fit_binary(
    fluids: Any, points: _Points, x: Any, basis: Any, rule: str, fits: Fits
) -> MixingFit:
    compounds = [resolve(fluid) for fluid in fluids]
    if len(compounds) != 2 or compounds[0].key == compounds[1].key:
        raise ConductivityError("A mixing constant is fitted for two different components.")
    if x is None:
        raise ConductivityError("A binary needs x=, the first component's fraction at each point.")
    x = _column("x", x, points.T.size)
    if not np.all((x >= 0) & (x <= 1)):
        raise ConductivityError("Each fraction x must lie from 0 to 1.")
    fits.check(compounds)
    pure_fits, notes = list(fits.pure), []
    for compound, end in zip(compounds, (x == 1, x == 0), strict=True):
        if end.any() and not fits.of(compound):
            pure_fits.append(_fit_pure(compound, points.where(end)))
            notes.append(f"The curve of pure {compound.name} was fitted to the data's end points.")
    between = (x > 0) & (x < 1)
    if not between.any():
        raise ConductivityError("The data hold pure liquids only, and no mixture.")
    (T, k, P), x = points.where(between), x[between]

    # Both rules are linear in their constant, so two evaluations give the whole model.
    pures = [liquid(f, fit=Fits(pure_fits).of(c)) for f, c in zip(fluids, compounds, strict=True)]
    plain, lowered = np.empty((2, T.size))
    for fraction in np.unique(x):
        at, recipe = x == fraction, {pures[0]: fraction, pures[1]: 1 - fraction}
        for values, constant in ((plain, 0.0), (lowered, 0.5)):
            model = liquid(recipe, basis=basis, mixing=rule, mixing_constant=constant)
            values[at] = at_states(model, T[at], P[at])
    notes += _check_level(float(np.median(k / lowered)), model.name)
    effect = 2.0 * (lowered - plain)
    (constant,), (error,) = _least_squares((effect / k)[:, None], (k - plain) / k)
    fitted = plain + constant * effect
    if np.abs(effect / k).max() < 0.002 or fitted.min() <= 0:
        raise ConductivityError(
            f"These data cannot fix the constant of {rule}: it barely changes the result."
        )
    return MixingFit(
        **_statistics(T, fitted / k, 1),
        notes=tuple(notes),
        components=tuple(map(_substance, compounds)),
        mixing=rule,
        constant=constant,
        constant_error=error,
        pure_fits=tuple(pure_fits),
    )


def fit(
    fluid: Any,
    T: Any,
    k: Any,
    P: Any = None,
    *,
    x: Any = None,
    basis: str | None = None,
    mixing: str = "FILIPPOV",
    fit: Any = None,
    **constants: Any,
) -> Fit | MixingFit:
    """Fit the golden-ratio A and a of a pure liquid, or the mixing constant of a binary.

    Least squares on ln k give A and a. Where the temperatures span less than 0.03 Tc, or the
    standard error of a exceeds 0.15, a is taken from the best method and A alone is fitted.

    Parameters
    ----------
    fluid : str, or a pair of them for a binary
        As for `liquid`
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
    **constants
        For a pure liquid: `Tb`, `Tc`, `Pc`, `MW`, `omega`, `Tm`

    Examples
    --------
    >>> result = fit("toluene", [280.0, 320.0, 360.0], [0.1365, 0.1248, 0.1135])
    >>> round(result.A, 3), round(result.a, 2)
    (0.112, 0.59)
    """
    check_keywords(constants, OVERRIDABLE)
    points = _points(T, k, P)
    if isinstance(fluid, list | tuple):
        if any(value is not None for value in constants.values()):
            raise ConductivityError(
                "Constants describe one compound; give a binary its pure fits as fit=."
            )
        rule = choose("rule with a constant", mixing, ("FILIPPOV", "JAMIESON"))
        return _fit_binary(fluid, points, x, basis, rule, Fits(fit))
    if blend(fluid):
        raise ConductivityError(
            f"{fluid} is a blend; scale it to a measurement with reference=(T, k)."
        )
    if x is not None or fit is not None:
        raise ConductivityError("x= and fit= belong to a binary; give a pair of fluids.")
    return _fit_pure(resolve(fluid, constants), points)
