"""The types of the public functions' arguments."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

from thermo_latini.api.arrays import Numbers
from thermo_latini.api.liquid import Liquid
from thermo_latini.fitting.saved import Fit, MixingFit

FileName: TypeAlias = str | os.PathLike[str]
AnyFit: TypeAlias = Fit | MixingFit | FileName
Fits: TypeAlias = AnyFit | Sequence[AnyFit]
Points: TypeAlias = tuple[float, float] | Sequence[Sequence[float]]
"""One (T, value), or several."""

Mixture: TypeAlias = Mapping[str, float] | Mapping[Liquid, float] | Mapping[str | Liquid, float]
Fluid: TypeAlias = FileName | Fit | Mixture | None
"""A fluid of one composition."""
AnyFluid: TypeAlias = Fluid | Mapping[Any, Numbers]
"""A fluid whose fractions may be arrays."""


class Constants(TypedDict, total=False):
    """The constants that win over the tables."""

    Tb: float | None
    Tc: float | None
    Pc: float | None
    MW: float | None
    omega: float | None
    Tm: float | None
    SG: float | None
    API: float | None


class CompoundKeywords(Constants, total=False):
    """The keywords of `liquid` that describe one compound."""

    family: str | int | None
    reference: tuple[float, float] | None
    A: float | None
    a: float | None
    kb: float | None
    groups: Mapping[str, int] | None
    coefficients: Sequence[float] | None
    limits: tuple[float, float] | None


class OwnKeywords(TypedDict, total=False):
    """The user's own values of the other properties."""

    mu: Points | None
    nu: Points | None
    Cp: Points | None
    rho: Points | None


class Keywords(CompoundKeywords, OwnKeywords, total=False):
    """All the keywords of `liquid`."""

    method: str | Mapping[str, str] | None
    mixing: str | None
    basis: str | None
    pressure_method: str | None
    mixing_constant: float | None
    fit: Fits | None
