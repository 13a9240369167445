"""What holds for every property of every liquid, by every route.

A property joins by one line of `PROPERTIES`.
"""

import json
import pickle
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pytest
import thermo
from chemicals.utils import normalize
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import trapezoid

import thermo_latini as tl


class Property(NamedTuple):
    """How to ask for a property: of thermo's objects, of a `Chemical`, of a phase, and of a `Liquid`."""

    objects: str
    attribute: str
    of_phase: str
    of_liquid: Any = None


def of_result(name):
    return lambda liquid, T, P: getattr(liquid.properties(T, P), name)


PROPERTIES = {
    "k": Property("ThermalConductivityLiquid", "kl", "k", tl.Liquid.__call__),
    "mu": Property("ViscosityLiquid", "mul", "mu", of_result("mu")),
    "mu of the gas": Property("ViscosityGas", "mug", "mu"),
    "Cp": Property("", "Cpl", "Cp_mass", of_result("Cp")),
    "rho": Property("", "rhol", "rho_mass", of_result("rho")),
    "Pr": Property("", "Prl", "Prandtl", of_result("Pr")),
}
"""`attach` leaves those alone that name no objects."""
ATTACHED = [name for name, of in PROPERTIES.items() if of.objects]
OF_LIQUIDS = [name for name, of in PROPERTIES.items() if of.of_liquid]

MEA, MDEA, R32, R125 = "141-43-5", "105-59-9", "75-10-5", "354-33-6"
MIXTURES = [
    {"water": 1.0},
    {"propane": 1.0},
    {"triethanolamine": 1.0},
    {"dibutyl sebacate": 1.0},
    {"mercury": 1.0},
    {"toluene": 0.3, "heptane": 0.5, "ethanol": 0.2},
    {R32: 0.7, R125: 0.3},
    {"methane": 0.2, "decane": 0.8},
    {"water": 0.85, "ethanol": 0.15},
    {"water": 0.7, "propylene glycol": 0.2, "methanol": 0.1},
    {"water": 0.95, "magnesium chloride": 0.05},
    {"water": 0.85, "ethylene glycol": 0.12, "sodium chloride": 0.03},
    {"water": 0.8, "lithium bromide": 0.2},
    {"water": 0.97, "sucrose": 0.03},
    {"water": 0.84, MEA: 0.11, "CO2": 0.05},
    {"water": 0.87, MDEA: 0.13},
    {"triethylamine": 0.95, "CO2": 0.05},
    {"phthalic anhydride": 1.0},
]
"""Mole fractions of liquids that thermo can hold."""
NAMES = [
    *("Therminol 66", "Dynalene HC-30", "solar salt", "sodium", "kerosene", "R454B", "seawater"),
    *("Antifrogen N 35%", "50% NaOH", "30 wt% MEA", "PG25", "SMILES=CCCCOC(=O)CCl"),
]
GUESTS = ["water", "hexane", "CO2", "ethanol", "sodium chloride", "sucrose", MEA]

places = st.integers(0, len(MIXTURES) - 1)
shares = st.floats(0.0, 1.0)
pressures = st.sampled_from([1e5, 6e5, 5e6, 2.5e7])
few = settings(max_examples=30)


def attached(target):
    return tl.attach(target, viscosity=True)


@cache
def package(*names):
    return attached(thermo.ChemicalConstantsPackage.from_IDs(list(names))[1])


def of_package(correlations, name, T, P, zs):
    return getattr(correlations, f"{PROPERTIES[name].objects}Mixture")(T, P, list(zs))


@cache
def liquid_of(place):
    if place < len(MIXTURES):
        return tl.liquid(MIXTURES[place], basis="mole")
    return tl.liquid(NAMES[place - len(MIXTURES)])


def temperature(place, share):
    """Return a whole number of kelvin within a liquid's tested range."""
    low, high = liquid_of(place).limits
    return float(round(low + 1.0 + share * (min(high, low + 250.0) - low - 2.0)))


@cache
def packages_of(place):
    """Return a liquid's package as each route to one gives it."""
    names = list(MIXTURES[place])
    whole, more = package(*names), package("octane", *names)
    with tl.enable(viscosity=True):
        enabled = thermo.ChemicalConstantsPackage.from_IDs(names)[1]
    stored = json.loads(json.dumps(more.as_json()))
    return {
        "package": whole,
        "subset": more.subset(slice(1, None)),
        "enable": enabled,
        "pickle": pickle.loads(pickle.dumps(whole)),
        "subset after JSON": thermo.PropertyCorrelationsPackage.from_json(stored).subset(
            slice(1, None)
        ),
    }


@cache
def holders_of(place):
    names, zs = list(MIXTURES[place]), list(MIXTURES[place].values())
    return {
        "Mixture": attached(thermo.Mixture(names, zs=zs)),
        "Stream": attached(thermo.Stream(names, zs=zs, T=298.15, P=1e5, n=1.0)),
    }


@cache
def chemical(name):
    return attached(thermo.Chemical(name))


def of_phase(correlations, name, T, P, zs):
    if name == "mu of the gas":
        phase = thermo.IdealGas(correlations.HeatCapacityGases, T=T, P=P, zs=zs)
    else:
        phase = thermo.GibbsExcessLiquid(correlations.VaporPressures, T=T, P=P, zs=zs)
    phase.correlations, phase.constants = correlations, correlations.constants
    return getattr(phase, PROPERTIES[name].of_phase)()


@pytest.mark.parametrize("name", ATTACHED)
@pytest.mark.parametrize("place", range(len(MIXTURES)))
@settings(max_examples=4)
@given(share=shares, P=pressures)
def test_every_route_gives_the_same_number(name, place, share, P):
    of, T, zs = PROPERTIES[name], temperature(place, share), list(MIXTURES[place].values())
    holders = packages_of(place) | holders_of(place)
    found = {route: of_package(holder, name, T, P, zs) for route, holder in holders.items()}
    found["phase"] = of_phase(holders["package"], name, T, P, zs)
    if len(zs) == 1:
        pure = chemical(*MIXTURES[place])
        pure.calculate(T=T, P=P)
        found["Chemical"] = getattr(pure, of.attribute)
    if of.of_liquid:
        found["Liquid"] = of.of_liquid(liquid_of(place), T, P)
    assert found == pytest.approx(dict.fromkeys(found, found["package"]), rel=2e-4)


@pytest.mark.parametrize("place", range(len(MIXTURES)))
def test_to_thermo_gives_that_number_at_any_state(place):
    liquid = liquid_of(place)
    mixture = liquid.to_thermo(temperature(place, 0.3), 5e6)
    flashed = pickle.loads(pickle.dumps(mixture))
    flashed.flash_caloric(T=temperature(place, 0.8), P=1e5)  # thermo would boil most of them.
    mixture.T, mixture.P = temperature(place, 0.7), 1.2e7
    for moved in (mixture, flashed):
        for of in map(PROPERTIES.get, OF_LIQUIDS):
            expected = of.of_liquid(liquid, moved.T, moved.P)
            assert getattr(moved, of.attribute) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize("place", range(len(MIXTURES) + len(NAMES)))
def test_a_flasher_gives_that_number_at_any_state(place):
    liquid, T = liquid_of(place), temperature(place, 0.6)
    for flasher in (liquid.to_flasher(), pickle.loads(pickle.dumps(liquid.to_flasher()))):
        stream = thermo.EquilibriumStream(flasher, T=int(T), P=8_000_000, m=2.0, zs=[1.0])
        for state in (stream, flasher.flash(H=stream.H(), P=8e6)):
            for of in map(PROPERTIES.get, OF_LIQUIDS):
                assert getattr(state, of.of_phase)() == pytest.approx(of.of_liquid(liquid, T, 8e6))


@pytest.mark.parametrize("place", range(len(MIXTURES) + len(NAMES)))
@pytest.mark.parametrize("P", [None, 1.2e7])
def test_the_enthalpy_and_the_expansion_agree_with_the_values(place, P):
    T = np.linspace(temperature(place, 0.0), temperature(place, 0.95), 2001)
    p = liquid_of(place).properties(T, P)
    assert p.H[-1] - p.H[0] == pytest.approx(trapezoid(p.Cp, T), rel=1e-4)
    assert np.log(p.rho[0] / p.rho[-1]) == pytest.approx(trapezoid(p.beta, T), rel=1e-3)


@pytest.mark.parametrize("name", OF_LIQUIDS)
@few
@given(place=places, share=shares, P=pressures, guest=st.sampled_from([*GUESTS, "Therminol 66"]))
def test_a_trace_changes_a_liquid_by_next_to_nothing(name, place, share, P, guest):
    of, T, zs = PROPERTIES[name].of_liquid, temperature(place, share), MIXTURES[place]
    if (
        guest in zs
        or "mercury" in zs
        or (guest in ("sodium chloride", "sucrose") and "water" not in zs)
    ):
        return  # The conductivity has no rule for these.
    ws = liquid_of(place).composition
    for trace in (0.0, 1e-10):
        with_guest = tl.liquid({guest: trace} | ws, basis="mass")
        assert of(with_guest, T, P) == pytest.approx(of(liquid_of(place), T, P), rel=2e-4)


@pytest.mark.parametrize("name", OF_LIQUIDS)
@pytest.mark.parametrize("solute", ["ethanol", "ammonia", "sulfuric acid", "lithium bromide", MEA])
def test_nothing_jumps_with_the_strength(name, solute):
    def of_strength(w):
        liquid = tl.liquid({"water": 1.0 - np.array([w]), solute: np.array([w])}, basis="mass")
        return PROPERTIES[name].of_liquid(liquid, 310.0, 3e6)[0]

    assert largest_step(of_strength, 0.0, 0.75 if solute == "lithium bromide" else 0.999) < 1e-5


@pytest.mark.parametrize("name", ATTACHED)
@given(place=places, share=shares, kind=st.sampled_from([int, np.int64, np.float64, np.float32]))
def test_the_type_of_a_number_does_not_matter_in_thermo(name, place, share, kind):
    names, zs = list(MIXTURES[place]), list(MIXTURES[place].values())
    T, correlations = temperature(place, share), package(*names)
    mixed = getattr(correlations, f"{PROPERTIES[name].objects}Mixture")
    expected = mixed(T, 2e6, zs)
    assert mixed(kind(T), kind(2e6), np.array(zs)) == pytest.approx(expected, rel=1e-6)
    if len(zs) == 1:
        assert mixed(kind(T), kind(2e6), (1,)) == pytest.approx(expected, rel=1e-6)
        assert mixed.pure_objs()[0](kind(T), kind(2e6)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("name", OF_LIQUIDS)
@pytest.mark.parametrize("place", range(len(MIXTURES) + len(NAMES)))
def test_an_array_gives_what_its_numbers_give(name, place):
    of, liquid = PROPERTIES[name].of_liquid, liquid_of(place)
    Ts, Ps = (
        [int(temperature(place, share)) for share in (0.0, 0.4, 1.0)],
        [100_000, 8_000_000, 10**6],
    )
    one_by_one = [of(liquid, T, P) for T, P in zip(Ts, Ps, strict=True)]
    assert of(liquid, np.array(Ts), np.array(Ps)) == pytest.approx(one_by_one, rel=1e-9)
    assert of(pickle.loads(pickle.dumps(liquid)), Ts[1], Ps[1]) == pytest.approx(one_by_one[1])


@pytest.mark.parametrize("name", OF_LIQUIDS)
@few
@given(place=places.filter(lambda place: len(MIXTURES[place]) > 1), share=shares)
def test_arrays_of_fractions_in_any_order(name, place, share):
    of, T, zs = PROPERTIES[name].of_liquid, temperature(place, share), MIXTURES[place]
    first, *_ = zs
    # The second composition is the first component alone, so that all others are at zero.
    arrays = {part: np.array([z, float(part == first)]) for part, z in reversed(zs.items())}
    if (liquid_alone := tl.liquid(first)).Tc > T:
        expected = [of(liquid_of(place), T, 3e6), of(liquid_alone, T, 3e6)]
        assert of(tl.liquid(arrays, basis="mole"), T, 3e6) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize("name", ATTACHED)
@few
@given(place=places, share=shares, P=pressures, guest=st.sampled_from(GUESTS))
def test_a_component_at_zero_changes_nothing_and_a_trace_next_to_nothing(
    name, place, share, P, guest
):
    names, zs = list(MIXTURES[place]), list(MIXTURES[place].values())
    T, others = temperature(place, share), [part for part in reversed(names) if part != guest]
    expected = of_package(package(*names), name, T, P, zs)
    # The order of the components is turned round too.
    with_guest, rest = package(guest, *others), [MIXTURES[place][part] for part in others]
    for trace, within in ((0.0, 1e-9), (1e-10, 1e-5)):
        amount = MIXTURES[place].get(guest, 0.0) + trace
        found = of_package(with_guest, name, T, P, normalize([amount, *rest]))
        assert found == pytest.approx(expected, rel=within)


def largest_step(function, low, high):
    """Return the step in ln(value) that is left when the steepest stretch is narrowed again and again."""
    for _ in range(7):
        points = np.linspace(low, high, 41).tolist()
        steps = np.diff(np.log([function(point) for point in points]))
        oddest = int(np.argmax(abs(steps - np.median(steps))))
        low, high = points[oddest : oddest + 2]
    return abs(steps[oddest])


@pytest.mark.parametrize("name", ATTACHED)
@pytest.mark.parametrize("place", range(len(MIXTURES)))
def test_nothing_jumps_in_thermo(name, place):
    names, zs = list(MIXTURES[place]), np.array(list(MIXTURES[place].values()))
    correlations, liquid, T = package(*names), liquid_of(place), temperature(place, 0.3)
    along = {
        "T": (
            lambda T: of_package(correlations, name, T, 2.5e7, zs),
            liquid.limits[0],
            1.1 * liquid.Tc,
        ),
        "P": (lambda P: of_package(correlations, name, T, P, zs), 1e4, 3e7),
    }
    if len(zs) > 1:
        alone = np.eye(len(zs))[0]
        along["z"] = (
            lambda x: of_package(correlations, name, T, 5e6, x * zs + (1 - x) * alone),
            0,
            1,
        )
    steps = {variable: largest_step(*arguments) for variable, arguments in along.items()}
    assert max(steps.values()) < 1e-4, steps


@pytest.mark.parametrize("name", OF_LIQUIDS)
@pytest.mark.parametrize("place", range(len(MIXTURES) + len(NAMES)))
def test_nothing_jumps_at_the_end_of_a_range(name, place):
    of, liquid = PROPERTIES[name].of_liquid, liquid_of(place)
    low, high = liquid.limits
    high = min(high + 60.0, 0.999 * (liquid.Tc or np.inf))
    assert largest_step(lambda T: of(liquid, T, 3e6), 0.9 * low, high) < 1e-5


@pytest.mark.parametrize("name", ATTACHED)
@pytest.mark.parametrize("place", range(len(MIXTURES)))
@pytest.mark.parametrize("Tr", [0.55, 0.7, 0.9, 1.01, 1.1])
def test_derivatives_agree_with_the_values(name, place, Tr):
    names, zs = list(MIXTURES[place]), list(MIXTURES[place].values())
    mixed = getattr(package(*names), f"{PROPERTIES[name].objects}Mixture")
    T, P = Tr * liquid_of(place).Tc, 3e7
    found = {
        lambda T, P: mixed(T, P, zs): (
            mixed.property_derivative_T(T, P, zs),
            mixed.property_derivative_P(T, P, zs),
        )
    }
    if len(zs) == 1:
        pure = mixed.pure_objs()[0]
        found[pure.__call__] = (
            pure.TP_dependent_property_derivative_T(T, P),
            pure.TP_dependent_property_derivative_P(T, P),
        )
    for value, (of_T, of_P) in found.items():
        by_T = (value(T + 0.002, P) - value(T - 0.002, P)) / 0.004
        by_P = (value(T, P + 1e3) - value(T, P - 1e3)) / 2e3
        assert of_T == pytest.approx(by_T, rel=0.01, abs=1e-7 * value(T, P))
        assert of_P == pytest.approx(by_P, rel=0.01, abs=1e-12 * value(T, P))


@pytest.mark.parametrize("place", [5, 9, 11])
def test_what_is_done_to_one_object_changes_no_other(place):
    names, zs = list(MIXTURES[place]), list(MIXTURES[place].values())

    def build():
        return thermo.ChemicalConstantsPackage.from_IDs(names)[1]

    def values(holder):
        return [of_package(holder, name, 310.0, 5e6, zs) for name in ATTACHED]

    stock, whole = build(), attached(build())
    others = [stock, whole, whole.subset([0, 1, 2]), attached(thermo.Mixture(names, zs=zs))]
    before = list(map(values, others))
    subset, copy = whole.subset([0, 1, 2]), pickle.loads(pickle.dumps(whole))
    for changed in (subset, copy, attached(build())):
        changed.ViscosityLiquidMixture.set_G(0, 1, 3.0)
        changed.ViscosityGasMixture.method = "WILKE"
        changed.ThermalConductivityLiquidMixture.correct_pressure_pure = False
        assert all(new != old for new, old in zip(values(changed), before[1], strict=True))
    copy.ViscosityLiquids[0].method = "LETSOU_STIEL"
    assert list(map(values, others)) == before
    assert values(whole.subset([0, 1, 2])) == before[1] == values(attached(build()))
