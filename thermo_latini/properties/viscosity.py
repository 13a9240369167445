"""What is known of a pure liquid's viscosity: which curve is right, and an estimate without one."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from chemicals.viscosity import Letsou_Stiel

from thermo_latini import data
from thermo_latini.compounds.answers import VISCOSITY, PropertyCurve
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations import liquid_viscosity as equations
from thermo_latini.equations.curves import Continued, Sampled
from thermo_latini.equations.elementwise import clip, greatest, smooth_step
from thermo_latini.equations.values import Values
from thermo_latini.properties.doubts import spread_of, usual_error
from thermo_latini.properties.listed import ThermosCurve, thermos_curves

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
THICK = 5e-3
"""The estimate of a pure liquid is much less sure above this viscosity, in Pa s."""
UNSUITED_SPREAD = 3.0
"""The half-width in ln(viscosity) of an estimate for a liquid that it was not made for."""


class FluidityCurve(NamedTuple):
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

    def __call__(self, T: Values) -> Values:
        """Return the viscosity in Pa s."""
        if self.critical is None:
            return self._cold(T)
        Tc = self.critical[1]
        start = max(HOT_FROM_TR[0] * Tc, self.T0)
        if start >= greatest(T):
            return self._cold(T)
        end = start + (HOT_FROM_TR[1] - HOT_FROM_TR[0]) * Tc
        middle = 0.5 * (start + end)
        hot_over_cold = float(Letsou_Stiel(middle, *self.critical) / self._cold(middle))
        hot = Letsou_Stiel(T, *self.critical) * min(MOST_HOT_OVER_COLD / hot_over_cold, 1.0)
        hot_share = smooth_step(T, start, end)
        return self._cold(T) ** (1.0 - hot_share) * hot**hot_share

    def _cold(self, T: Values) -> Values:
        return equations.Lewis_Squires(T, self.T0, self.mu0, self.width)

    @property
    def limits(self) -> tuple[float, float]:
        """The temperatures between which it is used, in K."""
        thickest = max(THICKEST, self.mu0)
        coldest = equations.Lewis_Squires_temperature(thickest, self.T0, self.mu0, self.width)
        hottest = self.critical[1] if self.critical else self.T0 + 150.0
        return max(coldest, 0.4 * self.T0), hottest


def critical_constants(liquid: Compound) -> list[float] | None:
    """Return what Letsou and Stiel's equation needs of a compound."""
    constants = [getattr(liquid, name) for name in ("MW", "Tc", "Pc", "omega")]
    return None if None in constants else [float(value) for value in constants]


def measured(compound: Compound) -> FluidityCurve | None:
    """Return the curve through a liquid's data, where thermo has none that is right."""
    row = data.keyed("viscosity_liquids", "cas").get(compound.cas)
    if row is None or row["method"]:
        return None
    T0, mu0, width = (float(row[name]) for name in ("T0", "mu0", "width"))
    return FluidityCurve(T0, mu0, width, critical_constants(compound))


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
) -> FluidityCurve:
    """Return the curve that some weights of the `descriptors` give a molecule."""
    MW, Tc = critical[:2]
    T0 = usual_temperature(Tc)
    terms = descriptors(groups, MW, Tb, T0).items()
    logarithm = sum(weights.get(name, 0.0) * term for name, term in terms)
    mu0 = math.exp(clip(logarithm, math.log(1e-4), math.log(THICKEST)))
    return FluidityCurve(T0, mu0, equations.LEWIS_SQUIRES_WIDTH, critical)


def estimated(compound: Compound) -> FluidityCurve | None:
    """Return the curve from an organic molecule's groups and boiling point."""
    structure, critical = compound.structure, critical_constants(compound)
    if structure is None or structure.obstacle or critical is None:
        return None
    weights = data.document("viscosity_estimates")["pure liquids"]
    return estimated_curve(structure.groups, compound.need("Tb"), critical, weights)


def of_fluidity(compound: Compound, method: str, curve: FluidityCurve) -> PropertyCurve:
    """Return `MEASURED` or `ESTIMATED`, with what is known of its error."""
    continued = Continued(curve.__call__, *curve.limits, is_viscosity=True)
    row = data.keyed("viscosity_liquids", "cas").get(compound.cas, {})
    if method == MEASURED:
        Tmin, Tmax = (float(row.get(end) or curve.T0) for end in ("Tmin", "Tmax"))
        source = "our curve through measurements"
        return PropertyCurve(continued, Tmin, Tmax, spread_of("listed"), MEASURED, source)
    key = "thick pure liquids" if curve.mu0 > THICK else "thin pure liquids"
    doubt = f"is estimated (usually {usual_error(key):.0%} off)"
    source = "an estimate from the structure"
    return PropertyCurve(continued, 0.0, math.inf, spread_of(key), ESTIMATED, source, doubt)


def of_thermo(compound: Compound, method: str, curve: ThermosCurve) -> PropertyCurve:
    """Return one of thermo's methods, with what is known of its error."""
    hottest = compound.Tc or max(1.5 * curve.Tmax, 1000.0)
    sampled = Sampled(curve.function, min(0.15 * hottest, 0.7 * curve.Tmin), hottest)
    source = f"thermo's {method}"
    if method not in THERMOS_ESTIMATORS:
        key = "REFPROP_FIT" if method == "REFPROP_FIT" else "listed"
        return PropertyCurve(sampled, curve.Tmin, curve.Tmax, spread_of(key), method, source)
    spread = spread_of(method)
    doubt = f"is estimated by {source} (usually {usual_error(method):.0%} off)"
    if compound.structure and compound.chemistry != "organic":
        spread = UNSUITED_SPREAD
        doubt = f"suits no method, and {source} may be off by a factor of ten or more"
    return PropertyCurve(sampled, 0.0, math.inf, spread, method, source, doubt)


def best_curve(compound: Compound) -> PropertyCurve | None:
    """Return a pure liquid's viscosity by the first source that has it.

    Those are its kind, a curve that we chose by data, thermo's listed curve, and then the estimates.
    """
    if curve := compound.kind.property_curve(compound, VISCOSITY):
        return curve
    if through_data := measured(compound):
        return of_fluidity(compound, MEASURED, through_data)
    thermos = thermos_curves(compound, VISCOSITY)
    chosen = data.keyed("viscosity_liquids", "cas").get(compound.cas, {}).get("method")
    listed = [method for method in thermos if method not in THERMOS_ESTIMATORS]
    if listed and chosen != ESTIMATED:
        method = chosen if chosen in listed else listed[0]
        return of_thermo(compound, method, thermos[method])
    if estimate := estimated(compound):
        return of_fluidity(compound, ESTIMATED, estimate)
    estimator = next((method for method in thermos if method in THERMOS_ESTIMATORS), None)
    if estimator is None or not compound.kind.is_molecular:
        return None
    return of_thermo(compound, estimator, thermos[estimator])
