"""What is known of a pure liquid's viscosity: which curve is right, and an estimate without one."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from chemicals.viscosity import Letsou_Stiel

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations import liquid_viscosity as equations
from thermo_latini.equations.elementwise import clip, smooth_step
from thermo_latini.errors import ConductivityError
from thermo_latini.names.resolving import resolve

MEASURED, ESTIMATED = "MEASURED", "ESTIMATED"
"""The names under which thermo's objects offer a curve through data, and one from the structure."""
THERMOS_ESTIMATORS = ("LETSOU_STIEL", "JOBACK", "PRZEDZIECKI_SRIDHAR")
HOT_FROM_TR = (0.5, 0.8)
"""The reduced temperatures over which Letsou and Stiel's equation takes over from the cold one."""
MOST_HOT_OVER_COLD = 1.5
"""Where the two meet, the hot equation is scaled down to this many times the cold one at most.
More comes of a wrong critical constant, and would make the curve rise."""
THICKEST = 5.0
"""The viscosity in Pa s at which a curve ends, short of its pole. thermo extrapolates from there."""
_MW_OF_CH2, _MW_OF_ETHANE = 14.027, 30.07


class Curve(NamedTuple):
    """Lewis and Squires's equation through one point, which passes into Letsou and Stiel's when hot.

    Its fields are stored in thermo's objects, so none may be renamed.

    Attributes
    ----------
    T0, mu0, width : float
        The arguments of `Lewis_Squires`
    critical : list of float or None
        MW, Tc, Pc and omega, if they are all known
    """

    T0: float
    mu0: float
    width: float
    critical: list[float] | None

    def __call__(self, T: float) -> float:
        """Return the viscosity in Pa s."""
        if self.critical is None:
            return self._cold(T)
        Tc = self.critical[1]
        start = max(HOT_FROM_TR[0] * Tc, self.T0)
        if start >= T:
            return self._cold(T)
        end = start + (HOT_FROM_TR[1] - HOT_FROM_TR[0]) * Tc
        middle = 0.5 * (start + end)
        hot_over_cold = Letsou_Stiel(middle, *self.critical) / self._cold(middle)
        hot = Letsou_Stiel(T, *self.critical) * min(MOST_HOT_OVER_COLD / hot_over_cold, 1.0)
        hot_share = float(smooth_step(T, start, end))
        return float(self._cold(T) ** (1.0 - hot_share) * hot**hot_share)

    def _cold(self, T: float) -> float:
        return float(equations.Lewis_Squires(T, self.T0, self.mu0, self.width))

    @property
    def limits(self) -> tuple[float, float]:
        """The temperatures between which it is used, in K."""
        thickest = max(THICKEST, self.mu0)
        coldest = equations.Lewis_Squires_temperature(thickest, self.T0, self.mu0, self.width)
        hottest = self.critical[1] if self.critical else self.T0 + 150.0
        return max(coldest, 0.4 * self.T0), hottest


@lru_cache(maxsize=4096)
def known_compound(identifier: str | None) -> Compound | None:
    """Return the compound of a CAS number or of "SMILES=...", if it is known."""
    try:
        return resolve(identifier) if identifier else None
    except ConductivityError:
        return None


def compound_of(cas: str | None, smiles: str | None) -> Compound | None:
    """Return the compound of one of thermo's objects, by its CAS number or else its structure."""
    return known_compound(cas) or known_compound(smiles and f"SMILES={smiles}")


def critical_constants(liquid: object) -> list[float] | None:
    """Return what Letsou and Stiel's equation needs of a compound, or of one of thermo's objects."""
    constants = [getattr(liquid, name) for name in ("MW", "Tc", "Pc", "omega")]
    return None if None in constants else [float(value) for value in constants]


def replacement(cas: str) -> str | None:
    """Return the method to select where thermo's curve is contradicted, unless that is `MEASURED`."""
    return data.keyed("viscosity_liquids", "cas").get(cas, {}).get("method") or None


def measured(compound: Compound) -> Curve | None:
    """Return the curve through a liquid's data, where thermo has none that is right."""
    row = data.keyed("viscosity_liquids", "cas").get(compound.cas)
    if row is None or row["method"]:
        return None
    T0, mu0, width = (float(row[name]) for name in ("T0", "mu0", "width"))
    return Curve(T0, mu0, width, critical_constants(compound))


def usual_temperature(Tc: float) -> float:
    """Return a temperature like those of the data behind the estimate: near that of a room."""
    return clip(305.0, 0.4 * Tc, 0.6 * Tc)


def descriptors(groups: Mapping[str, float], MW: float, Tb: float, T: float) -> dict[str, float]:
    """Return the terms in which the estimate of ln(viscosity) is linear."""
    per_group = math.sqrt(100.0 / MW)  # One group tells less in a large molecule.
    hydroxyls = groups.get("primary OH", 0) + groups.get("other OH", 0)
    return {group: count * per_group for group, count in groups.items()} | {
        "second OH": per_group * (hydroxyls > 1),
        "constant": 1.0,
        "Tb/T": Tb / T,
        "(Tb/T)^2": (Tb / T) ** 2,
        "ln MW": math.log(MW),
    }


def estimated_curve(
    groups: Mapping[str, float], Tb: float, critical: list[float], weights: Mapping[str, float]
) -> Curve:
    """Return the curve that some weights of the `descriptors` give a molecule."""
    MW, Tc = critical[:2]
    T0 = usual_temperature(Tc)
    terms = descriptors(groups, MW, Tb, T0).items()
    logarithm = sum(weights.get(name, 0.0) * term for name, term in terms)
    mu0 = math.exp(clip(logarithm, math.log(1e-4), math.log(THICKEST)))
    return Curve(T0, mu0, equations.LEWIS_SQUIRES_WIDTH, critical)


def estimated(compound: Compound) -> Curve | None:
    """Return the curve from an organic molecule's groups and boiling point."""
    structure, critical = compound.structure, critical_constants(compound)
    if structure is None or structure.obstacle or critical is None:
        return None
    weights = data.document("viscosity_estimates")["pure liquids"]
    return estimated_curve(structure.groups, compound.need("Tb"), critical, weights)


def as_a_paraffin(Tb: float, critical: list[float]) -> Curve:
    """Return the curve of a pseudo-component, which is taken to be a straight chain."""
    groups = {"CH3": 2.0, "CH2": max(critical[0] - _MW_OF_ETHANE, 0.0) / _MW_OF_CH2}
    weights = data.document("viscosity_estimates")["pure liquids"]
    return estimated_curve(groups, Tb, critical, weights)
