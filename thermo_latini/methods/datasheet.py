"""DATASHEET: the user's own values of a liquid that has no critical temperature."""

from thermo_latini.compounds.answers import OWN_DATA
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.pure import power_series
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import UNTESTED_SPREAD, Accuracy, Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options

OILY = 0.25
"""A liquid that conducts less than this, in W/(m K), is taken to be organic."""
SLOPE_OF_OILS = -8e-4
"""How ln k changes with each kelvin: about the median of the heat-transfer oils that we list."""
REACH = 60.0
"""How far from a single point, in K, a value is given without a warning."""


def usual_slope(k: float) -> tuple[float, str]:
    """Return the slope of ln k that is assumed for a liquid with this conductivity, and in words."""
    if k < OILY:
        return SLOPE_OF_OILS, "k is assumed to fall by 0.08% for each kelvin, as that of oils does"
    return 0.0, "k is assumed to be constant"  # It rises in brines, and does either in melts.


class Datasheet(Method):
    name = "DATASHEET"
    source = "your own values"
    own_options = ("series",)
    specialist = "a fit, or reference=, of a liquid that has no critical temperature"

    def suits(self, compound: Compound, options: Options) -> bool:
        # It is in no kind's list, and so comes last.
        has_only_a_point = options.reference is not None and compound.Tc is None
        takes_it = has_only_a_point and OWN_DATA in compound.methods
        return takes_it or self.selected_by(options)

    def accuracy(self, compound: Compound) -> Accuracy:
        return Accuracy(None, UNTESTED_SPREAD, 0, "none", "your own values")

    def by_default(self, compound: Compound, options: Options) -> bool:
        return True

    def build(self, compound: Compound, options: Options) -> Curve:
        if options.series and options.limits:
            parameters = {"coefficients": list(options.series)}
            return Curve(
                self.name,
                power_series,
                parameters,
                *options.limits,
                spread=options.spread,
                has_tangents=True,
            )
        if options.reference is None:
            raise NotApplicable("it needs a fit, or reference=(T, k)")
        T, k = options.reference
        slope, assumed = usual_slope(k)
        return Curve(
            self.name,
            power_series,
            {"coefficients": [k, slope * k], "T0": T},
            *(options.limits or (max(T - REACH, 0.8 * T), T + REACH)),
            notes=(f"One point gives no slope, so {assumed}. To use more points, fit them.",),
            anchor=T,
            has_tangents=True,
        )
