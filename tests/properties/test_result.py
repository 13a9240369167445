"""The forms that `properties` takes and gives."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pint
import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl


def water(key, T=330.0):
    return PropsSI(key, "T", T, "P", 3e5, "water")


def test_what_follows_from_the_four():
    p = tl.properties("water", 330.0, 3e5)
    assert p.Pr == pytest.approx(water("Prandtl"), rel=0.005)
    assert p.nu == pytest.approx(water("V") / water("D"), rel=0.005)
    assert p.alpha == pytest.approx(water("L") / water("D") / water("C"), rel=0.005)
    assert p.beta == pytest.approx(water("isobaric_expansion_coefficient"), rel=0.01)
    rise = p.H - tl.properties("water", 290.0, 3e5).H
    assert rise == pytest.approx(water("H") - water("H", 290.0), rel=0.002)


def test_quantities_frames_and_pickles():
    p = tl.properties("water", pint.Quantity([56.85, 16.85], "degC"), pint.Quantity(3, "bar"))
    for found in (p, pickle.loads(pickle.dumps(p))):
        assert found.mu.to("cP").magnitude[0] == pytest.approx(1e3 * water("V"), rel=0.005)
        assert found.interval("rho")[0].to("kg/l").magnitude[0] < 1e-3 * water("D")
        frame = found.to_frame()
        assert frame["Cp_J_kgK"].tolist() == pytest.approx([water("C"), water("C", 290)], rel=0.002)
        assert "IAPWS" in found.sources["rho"]


@pytest.mark.parametrize("state", [("toluene", 700.0), ("toluene", -1.0), ("nosuch", 300.0)])
def test_bad_input_gets_the_error_of_conductivity(state):
    errors = []
    for function in (tl.conductivity, tl.properties):
        with pytest.raises(tl.ConductivityError) as error:
            function(*state)
        errors.append(str(error.value))
    assert errors[0] == errors[1]


NAMES = ["water", "R454B", "toluene", "Therminol 66", "30 wt% MEG", "55% LiBr", "dichloromethane"]
WITHOUT_COOLPROP = f"""
import sys
sys.modules["CoolProp"] = None
import thermo_latini as tl
for name in {NAMES}:
    p = tl.properties(name, 310.0, 4e6)
    print(p.k, p.mu, p.Cp, p.rho)
"""


def test_the_numbers_are_the_same_without_coolprop():
    printed = subprocess.check_output([sys.executable, "-c", WITHOUT_COOLPROP], text=True)
    for name, line in zip(NAMES, printed.splitlines(), strict=True):
        p = tl.properties(name, 310.0, 4e6)
        assert [p.k, p.mu, p.Cp, p.rho] == pytest.approx(list(map(float, line.split())), rel=1e-12)


def test_coolprop_is_not_imported():
    code = "import sys, thermo_latini as tl; tl.properties('30 wt% MEG', 300.0, 1e6).H\n"
    code += "tl.properties('toluene', 300.0); print('CoolProp' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_batch_gives_each_row_its_own_result_and_warnings():
    rows = [{"fluid": "water", "T": 330, "P": 3e5}, {"fluid": "nosuch", "T": 300.0}]
    rows += [{"fluid": "PAO 6", "T": T} for T in (373.0, 300.0)]
    good, bad, near, far = tl.batch(rows, properties=True)
    assert good.Pr == pytest.approx(water("Prandtl"), rel=0.005) and good.warnings == []
    assert isinstance(bad, tl.ConductivityError)
    assert ["extrapolated" in " ".join(p.warnings) for p in (near, far)] == [False, True]


def test_a_frame_gains_the_fields_only_when_asked():
    frame = pd.DataFrame({"fluid": ["water", "heavy cream", "nosuch"], "T": 330.0, "P": 3e5})
    plain, whole = tl.batch(frame), tl.batch(frame, properties=True)
    added = ["mu_Pa_s", "Cp_J_kgK", "rho_kg_m3", "Pr", "beta_1_K"]
    assert [name for name in whole if name not in plain] == added
    assert whole["rho_kg_m3"][0] == pytest.approx(water("D"), rel=1e-3)
    assert np.isnan(whole["mu_Pa_s"]).tolist() == [False, True, True]


def test_the_interval_of_pr_holds_a_viscosity_that_is_off(quiet):
    p = tl.properties("hydraulic oil", 313.15)  # It may be of any grade from 15 to 150.
    low, high = p.interval("Pr")
    assert low < 15e-6 / p.alpha and 150e-6 / p.alpha < high
