"""Polynomial coefficients of any liquid, for other simulators and for stock thermo."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from typing_extensions import Unpack

from thermo_latini.api.functions import liquid
from thermo_latini.api.liquid import model_of
from thermo_latini.api.types import Fluid, Keywords
from thermo_latini.equations.pure import polynomial
from thermo_latini.errors import ConductivityError, positive, warn
from thermo_latini.pickling import portable
from thermo_latini.quantities import in_unit


@portable
@dataclass(frozen=True)
class Export:
    """Power series in T, the constant term first, for k in W/(m K) and T in K.

    Attributes
    ----------
    dippr100, kdb : list of float
        The five coefficients A to E of DIPPR equation 100, and the four of KDB's cubic
    dippr100_error, kdb_error : float
        Each one's largest deviation from the method between `Tmin` and `Tmax`, [%]. The
        method's own error comes on top of that.
    description : str
        The liquid's name, with a mixture's composition
    interval : float or None
        That error: how far the method's 90% interval reaches above k, at its widest, [%]

    Examples
    --------
    >>> found = export("toluene", 280.0, 360.0)
    >>> len(found.dippr100), found.add_correlation["model"]
    (5, 'DIPPR100')
    """

    fluid: str
    method: str
    Tmin: float
    Tmax: float
    P: float | None
    dippr100: list[float]
    dippr100_error: float
    kdb: list[float]
    kdb_error: float
    notes: list[str]
    description: str = ""
    interval: float | None = None

    @property
    def add_correlation(self) -> dict[str, Any]:
        """The keywords for `add_correlation` of thermo's `ThermalConductivityLiquid`."""
        limits = {"Tmin": self.Tmin, "Tmax": self.Tmax}
        coefficients = dict(zip("ABCDE", self.dippr100, strict=True))
        return {
            "name": f"thermo_latini {self.method}",
            "model": "DIPPR100",
            **limits,
            **coefficients,
        }


def _series(T: np.ndarray, k: np.ndarray, terms: int) -> tuple[list[float], float]:
    series = np.polynomial.Polynomial.fit(T, k, terms - 1, w=1.0 / k).convert()
    coefficients = [float(value) for value in series.coef]
    coefficients += [0.0] * (terms - len(coefficients))
    return coefficients, float(100 * np.abs(polynomial(T, coefficients) / k - 1).max())


def export(
    fluid: Fluid,
    Tmin: float | None = None,
    Tmax: float | None = None,
    P: float | None = None,
    **keywords: Unpack[Keywords],
) -> Export:
    """Return DIPPR-100 and KDB coefficients of a liquid over a range.

    Parameters
    ----------
    fluid, P, **keywords
        As for `conductivity`
    Tmin, Tmax : float, optional
        The range, [K]; by default the liquid part of the method's tested one

    Returns
    -------
    Export
        The coefficients, with how well they follow the method

    Examples
    --------
    >>> export("R454B", 230.0, 310.0).dippr100_error < 0.1
    True
    """
    resolved = liquid(fluid, **keywords)
    model = model_of(resolved)
    if model.shape is not None:
        raise ConductivityError("Coefficients belong to one composition, not to arrays of them.")
    low, high = model.liquid_range()
    low = low if Tmin is None else positive("Tmin", in_unit("Tmin", Tmin, "K"))
    high = high if Tmax is None else positive("Tmax", in_unit("Tmax", Tmax, "K"))
    if high - low < 1.0:
        raise ConductivityError(
            f"Tmax must be 1 K or more above Tmin, but the range is {low:g} to {high:g} K."
        )
    P = None if P is None else positive("P", in_unit("P", P, "Pa"))
    for end in (low, high):
        model.assess(end, P)  # So that an error names the user's number, not a point of the grid.
    T = np.linspace(low, high, 201)
    result = resolved.estimate(T, P)
    dippr100, kdb = _series(T, result.k, 5), _series(T, result.k, 4)
    if kdb[1] > 1.0:
        warn(f"The cubic is up to {kdb[1]:.1f}% from {model.method}; a narrower range fits better.")
    interval = float(100 * (result.high / result.k - 1).max())
    terms = (
        f"The coefficients hold from {low:g} to {high:g} K, where the 90% interval is within "
        f"{interval:.2g}% of k. Do not extrapolate them: outside that range a polynomial may give "
        "any value."
    )
    notes = [*result.notes, terms]
    return Export(
        model.name, model.method, low, high, P, *dippr100, *kdb, notes, model.description, interval
    )
