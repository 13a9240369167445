"""The fast call for one state gives what the checked one gives, and loses no warning."""

import warnings

import numpy as np
import pytest

import thermo_latini as tl
from thermo_latini.api.liquid import model_of


@pytest.mark.parametrize(
    "name", ["benzene", "R410A", "INCOMP::MPG-30%", "Dowtherm Q", "FLiBe", "20% NaCl", "xylene"]
)
@pytest.mark.parametrize("P", [None, 2e4, 1e5, 3e6, 2e8])
def test_the_fast_call_is_taken_only_where_there_is_no_warning(name, P):
    liquid, fast = tl.liquid(name), 0
    low, high = liquid.limits
    Ts = np.random.default_rng(1).uniform(0.9 * low, min(1.05 * high, liquid.Tc or 1e4), 120)
    for T in Ts.tolist():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            k = liquid(T, P)
        checked, cautions = model_of(liquid).evaluate(T, P)
        assert (k, [str(warning.message) for warning in caught]) == (checked, cautions)
        fast += model_of(liquid).quick(T, P) is not None
    assert fast > 30 or name == "xylene" or P is not None


def test_a_solid_is_warned_of_however_often_the_liquid_was_called():
    benzene = tl.liquid("benzene", method="SATO_RIEDEL")
    for _ in range(50):
        benzene(300.0)
    with pytest.warns(tl.RangeWarning, match="melting point"):
        benzene(275.0)  # It melts at 278.7 K.
