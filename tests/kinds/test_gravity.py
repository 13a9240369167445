"""A gravity describes a petroleum liquid, and is checked against the name."""

import numpy as np
import pytest

import thermo_latini as tl

pytestmark = pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")


def cragoe(T, SG):
    """Cragoe's equation in the units of its paper, Btu in/(h ft2 °F), turned into W/(m K)."""
    return 0.144228 * 0.813 / SG * (1 - 0.0003 * (1.8 * T - 459.67 - 32))


@pytest.mark.parametrize(
    ("name", "SG", "k"), [("vegetable oil", 0.92, 0.17), ("POE oil", 0.99, 0.145)]
)
def test_a_named_oil_stays_itself_beside_its_gravity(name, SG, k):
    found = tl.estimate(name, 300.0, SG=SG)
    assert found.k == pytest.approx(k, rel=0.03) and not found.warnings


def test_a_named_oil_may_still_be_asked_for_by_its_gravity():
    k = tl.conductivity("vegetable oil", 300.0, SG=0.92, method="CRAGOE")
    assert k == pytest.approx(cragoe(300.0, 0.92), rel=2e-3)


@pytest.mark.parametrize(
    ("name", "SG", "said"),
    [
        ("aqueous ammonia", 0.9, "Give its strength"),
        ("ethylene glycol", 1.04, "not the gravity of pure ethylene glycol"),
        ("olive oil", 0.8, "not the gravity of olive oil"),
        ("diesel", 0.99, "not the gravity of diesel"),
        ("Zorbo", 0.9, '"silicone oil"'),
        ("sesame oil", 0.92, '"vegetable oil"'),
        ("milk", 1.03, "is not used"),
    ],
)
def test_a_gravity_that_the_name_contradicts_is_warned_of(name, SG, said):
    assert said in " ".join(tl.estimate(name, 300.0, SG=SG).warnings)


@pytest.mark.parametrize("name", [None, "crude oil", "Cut 3", "S1", "HVGO", "engine oil"])
def test_a_petroleum_name_takes_its_gravity_quietly(name):
    found = tl.estimate(name, 300.0, SG=0.9)
    assert found.k == pytest.approx(cragoe(300.0, 0.9), rel=2e-3) and not found.warnings


def test_no_warning_where_the_gravity_is_right_or_a_measurement_decides():
    assert not tl.estimate("ethylene glycol", 300.0, SG=1.115).warnings
    assert not tl.estimate("Zorbo", 300.0, SG=0.9, reference=(300.0, 0.15)).warnings


@pytest.mark.parametrize("T", [280.0, 350.0, 450.0])
def test_no_gravity_makes_k_jump(T):
    ks = [tl.conductivity(None, T, SG=SG) for SG in np.arange(0.78, 0.86, 0.001).tolist()]
    assert np.abs(np.diff(np.log(ks))).max() < 0.015


def test_own_data_win_over_a_typical_name():
    assert tl.conductivity("beer", 300.0, coefficients=[0.5]) == pytest.approx(0.5)
    fit = tl.fit("milk", [280.0, 300.0, 320.0], [0.50, 0.52, 0.54])
    assert tl.conductivity("milk", 310.0, fit=fit) == pytest.approx(0.53, rel=1e-3)
