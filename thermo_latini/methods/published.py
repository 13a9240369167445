"""PUBLISHED_EQUATION: the equation that a liquid's kind holds for it."""

from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.pure import power_series
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Accuracy, Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


class PublishedEquation(Method):
    name = "PUBLISHED_EQUATION"
    source = "an equation or a datasheet for this very liquid"
    trust = 1
    specialist = "the molten salts, metals and oils that have one"

    def accuracy(self, compound: Compound) -> Accuracy:
        spread = compound.kind.equations(compound)[0].spread
        return Accuracy(None, spread, 0, "none", "as published, and not checked here")

    def build(self, compound: Compound, options: Options) -> Curve:
        equations = compound.kind.equations(compound)
        if not equations:
            raise NotApplicable("no equation is listed for it")
        best = equations[0]
        return Curve(
            self.name,
            power_series,
            best.parameters,
            best.Tmin,
            best.Tmax,
            notes=(f"The equation is from {best.source}. {best.note}".strip(),),
            has_tangents=True,
        )
