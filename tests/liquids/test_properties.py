import pickle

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
