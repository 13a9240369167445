"""SILOXANE_CHAIN: silicone oils, which the handbooks' estimates put up to 30% too high."""

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.methods.base import Accuracy, Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options

_T = 298.15
EXPONENT = 0.35
"""Latini and Passerini's (2021) exponent for linear siloxanes."""
SPREAD = 0.12
"""The half-width in ln k; an assumption. It holds REFPROP's MD4M, which is 11% above this line."""


class SiloxaneChain(Method):
    name = "SILOXANE_CHAIN"
    source = "a line through three values of silicone oils, by the length of the chain"
    specialist = "chains of six or more dimethylsiloxane units"

    def accuracy(self, compound: Compound) -> Accuracy:
        return Accuracy(None, SPREAD, 0, "none", "anchored to quoted values")

    def build(self, compound: Compound, options: Options) -> Curve:
        assert compound.structure
        rows = data.table("siloxane_chains")[::-1]
        # What a chain's two ends do is in proportion to their share of it.
        ends, ks = [1.0 / float(row["silicons"]) for row in rows], [float(r["k"]) for r in rows]
        k = float(np.interp(1.0 / compound.structure.elements["Si"], ends, ks))
        Tc = compound.need("Tc")
        return Curve(
            self.name,
            Latini_golden,
            {"Tc": Tc, "A": k / Latini_golden(_T, Tc, 1.0, EXPONENT), "a": EXPONENT},
            *reduced_range(Tc, (0.25, 0.85)),
            inputs=("Tc",),
        )
