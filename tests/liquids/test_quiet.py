"""The fast call for one state gives what the checked one gives, and loses no warning."""

import numpy as np
import pytest

import thermo_latini as tl
from thermo_latini.api.liquid import model_of
from thermo_latini.liquids.quiet import CALLS_BEFORE

# Each liquid has a plain state, and one just beyond a limit that is known from a handbook.
CASES = [
    ("benzene", None, 300.0, 277.0, "melting point"),  # It melts at 278.7 K.
    ("benzene", 1e5, 340.0, 360.0, "not liquid"),  # It boils at 353.2 K.
    ("water", 2e4, 320.0, 338.0, "not liquid"),  # It boils at 333.2 K there.
    ("water", 3e6, 490.0, 512.0, "not liquid"),  # It boils at 507.0 K there.
    ("propane", None, 250.0, 365.0, "close to the critical point"),  # Tc is 369.9 K.
    ("R410A", 3e6, 300.0, 330.0, "not liquid"),  # It boils at 322 K there.
    ("INCOMP::MPG-30%", None, 270.0, 258.0, "freeze"),  # It freezes at 260.4 K.
    ("20% NaCl", 1e5, 280.0, 255.0, "freeze"),  # It freezes at 256.7 K.
    ("Dowtherm Q", None, 400.0, 640.0, "outside the range"),  # Its table ends at 633 K.
    ("FLiBe", None, 900.0, 725.0, "melting point"),  # It melts at 732 K.
]


@pytest.mark.parametrize(("name", "P", "plain", "beyond", "warning"), CASES)
def test_the_fast_call_is_taken_and_loses_no_warning(name, P, plain, beyond, warning):
    liquid = tl.liquid(name)
    checked = liquid(plain, P)
    for _ in range(CALLS_BEFORE):
        liquid(plain, P)
    assert model_of(liquid).quick(plain, P) == checked
    with pytest.warns(tl.RangeWarning) as caught:
        liquid(beyond, P)
    assert any(warning in str(each.message) for each in caught)


@pytest.mark.parametrize(("name", "P", "plain", "beyond", "warning"), CASES)
def test_the_fast_call_ends_where_the_warnings_begin(name, P, plain, beyond, warning):
    model = model_of(tl.liquid(name))
    for _ in range(CALLS_BEFORE):
        model.quick(plain, P)
    Ts = np.linspace(plain, beyond, 300).tolist()
    fast = [T for T in Ts if model.quick(T, P) is not None]
    unwarned = [T for T in Ts if not model.evaluate(T, P)[1]]
    assert set(fast) <= set(unwarned) and 0.6 * len(unwarned) < len(fast) < len(Ts)


def test_a_solid_is_warned_of_however_often_the_liquid_was_called():
    benzene = tl.liquid("benzene", method="SATO_RIEDEL")
    for _ in range(50):
        benzene(300.0)
    with pytest.warns(tl.RangeWarning, match="melting point"):
        benzene(275.0)  # It melts at 278.7 K.
