import pickle
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import thermo_latini as tl

pytestmark = pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")

NAMES = [
    "water",
    "ethanol",
    "toluene",
    "heptane",
    "acetone",
    "glycerol",
    "MDM",
    "R245fa",
    "butyl chloroacetate",
]
pairs = st.lists(st.sampled_from(NAMES), min_size=2, max_size=2, unique=True)
rules = st.sampled_from(
    [None, "GEOMETRIC", "LI", "JAMIESON", "FILIPPOV", "BARONCINI", "DIPPR_9H", "LINEAR"]
)
bases, temperatures = st.sampled_from(["mass", "mole"]), st.floats(250, 380)
pressures = st.none() | st.floats(1e3, 1e8)


@given(pairs, st.floats(0, 1), rules, bases, temperatures, pressures)
def test_order_does_not_matter_and_results_are_positive(pair, x, rule, basis, T, P):
    items = list(zip(pair, (x, 1 - x), strict=True))
    one, other = (
        tl.estimate(dict(order), T, P, basis=basis, mixing=rule) for order in (items, items[::-1])
    )
    assert one.k == pytest.approx(other.k, rel=1e-12)
    assert 0 < one.low < one.k < one.high < 2


@given(pairs, st.sampled_from([0, 1e-12]), rules, bases, temperatures, pressures)
def test_an_end_point_is_the_pure_liquid(pair, trace, rule, basis, T, P):
    k = tl.conductivity({pair[0]: 1 - trace, pair[1]: trace}, T, P, basis=basis, mixing=rule)
    assert k == pytest.approx(tl.conductivity(pair[0], T, P), rel=1e-5)


@given(st.permutations(NAMES[:4]), st.sampled_from(["LI", "GEOMETRIC"]), temperatures)
def test_many_components_lie_between_the_pure_values(order, rule, T):
    k = tl.conductivity(dict.fromkeys(order, 25), T, basis="mass", mixing=rule)
    pure = [tl.conductivity(name, T) for name in order]
    assert min(pure) < k < max(pure)
    assert k == pytest.approx(
        tl.conductivity(dict.fromkeys(NAMES[:4], 25), T, basis="mass", mixing=rule)
    )


@given(st.sampled_from([*NAMES, "R410A", "mercury"]), st.floats(), st.none() | st.floats())
def test_any_state_gives_a_positive_number_or_our_error(fluid, T, P):
    try:
        result = tl.estimate(fluid, T, P)
    except tl.ConductivityError:
        return
    assert 0 <= result.low <= result.k <= result.high < float("inf") and result.k > 0


@given(st.text(max_size=12) | st.text("CNOSFl()=#[]1c@+-.H", max_size=12))
def test_any_text_gives_a_liquid_or_our_error(text):
    try:
        liquid = tl.liquid(text)
    except tl.ConductivityError:
        return
    assert liquid(liquid.limits[1] * 0.95) > 0


def test_liquids_and_errors_pickle():
    liquids = [
        tl.liquid("toluene", method=method)
        for method in tl.liquid("toluene").methods
        if "LAK" not in method
    ]
    liquids += [
        tl.liquid("R454B", mixing="BARONCINI"),
        tl.liquid({"water": 9e1, "KF": 10}, basis="mass"),
    ]
    for liquid in liquids:
        assert pickle.loads(pickle.dumps(liquid))(300, 5e6) == liquid(300, 5e6)
    error = pickle.loads(pickle.dumps(tl.ConductivityError("Too hot.", 814)))
    assert (str(error), error.status) == ("Too hot. (KDB status 814)", 814)


THIRDS = ["nitrogen", "toluene", "ethanol", "TEG", "ammonia", "CO2", "mercury", "sodium chloride"]


@given(pairs, st.floats(0, 1), st.sampled_from(THIRDS), temperatures, pressures)
def test_a_trace_changes_neither_the_value_nor_the_interval(pair, x, third, T, P):
    fractions = {pair[0]: x, pair[1]: 1 - x}
    plain, traced = (
        tl.estimate({third: trace} | fractions, T, P, basis="mass") for trace in (0.0, 1e-9)
    )
    assert (traced.k, traced.high) == pytest.approx((plain.k, plain.high), rel=1e-5)


@given(st.sampled_from([*NAMES, "CO2"]), st.floats(0.9, 0.999), pressures)
def test_near_its_critical_point_an_almost_pure_liquid_is_the_pure_one(name, Tr, P):
    T = Tr * tl.liquid(name).Tc
    k = tl.conductivity({name: 1 - 1e-10, "nitrogen": 1e-10}, T, P, basis="mole")
    assert k == pytest.approx(tl.conductivity(name, T, P), rel=1e-4)


@given(pairs, st.floats(0, 1), st.floats(0.5, 0.9), st.floats(1e4, 5e7))
def test_no_jump_along_temperature_pressure_or_composition(pair, x, Tr, P):
    def k(x, T, P):
        return tl.conductivity({pair[0]: x, pair[1]: 1 - x}, T, P, basis="mass")

    line = np.linspace(0, 1, 20_001)
    T = Tr * min(tl.liquid(name).Tc for name in pair)
    Tc = tl.liquid({pair[0]: x, pair[1]: 1 - x}, basis="mass").Tc
    for values in (k(line, T, P), k(x, (0.4 + 0.59 * line) * Tc, P), k(x, T, 1e3 * 1e5**line)):
        assert np.abs(np.diff(np.log(values))).max() < 1e-3


@given(st.sampled_from([*NAMES, "mercury", "CO2"]), st.floats(50, 900), pressures)
def test_a_float_and_an_array_give_the_same_value_and_warnings(name, T, P):
    def outcome(T):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                return float(np.squeeze(tl.conductivity(name, T, P))), len(caught)
            except tl.ConductivityError:
                return 0.0, -1

    assert outcome(T) == pytest.approx(outcome([T]))
