"""The viscosity of gases inside thermo, against CoolProp."""

import json
import pickle

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.equations.gases import Chung, Lucas_pressure_ratio

NATURAL_GAS = {"methane": 0.9, "ethane": 0.06, "nitrogen": 0.04}


def chemical(name, T, P):
    return tl.attach(thermo.Chemical(name, T=T, P=P), viscosity=True)


def coolprop(composition, T, P):
    name = "HEOS::" + "&".join(f"{part}[{y}]" for part, y in composition.items())
    return PropsSI("V", "T", T, "P", P, name)


@pytest.mark.parametrize(
    ("name", "T", "P", "within"),
    [
        ("74-82-8", 300.0, 2e7, 0.03),
        ("7727-37-9", 200.0, 3e7, 0.04),
        ("1333-74-0", 80.0, 2e7, 0.1),
        ("124-38-9", 330.0, 1.5e7, 0.06),
        ("811-97-2", 355.0, 2.7e6, 0.05),  # R134a, all but saturated
    ],
)
def test_a_pure_gas_under_pressure(name, T, P, within):
    expected, stock = PropsSI("V", "T", T, "P", P, name), thermo.Chemical(name, T=T, P=P)
    assert chemical(name, T, P).mug == pytest.approx(expected, rel=within) != stock.mug
    assert stock.mug < 0.93 * expected


def test_natural_gas_by_every_route(flasher_of):
    names, zs = list(NATURAL_GAS), list(NATURAL_GAS.values())
    mixture = tl.attach(thermo.Mixture(names, zs=zs, T=300.0, P=2e7), viscosity=True)
    state = tl.attach(flasher_of(*names), viscosity=True).flash(T=300.0, P=2e7, zs=zs)
    with tl.enable(viscosity=True):
        subset = thermo.ChemicalConstantsPackage.from_IDs([*names, "CO2"])[1].subset([0, 1, 2])
    mu = mixture.ViscosityGasMixture(300.0, 2e7, zs)
    assert mu == pytest.approx(coolprop(NATURAL_GAS, 300.0, 2e7), rel=0.05)
    assert [state.mu(), subset.ViscosityGasMixture(300.0, 2e7, zs)] == pytest.approx(
        [mu, mu], rel=1e-3
    )


@pytest.mark.parametrize("name", ["helium", "methane", "water", "hexadecane", "811-97-2"])
def test_nothing_moves_at_one_atmosphere(name):
    stock, ours = thermo.Chemical(name, T=450.0), chemical(name, 450.0, 101325.0)
    assert ours.mug == stock.ViscosityGas.T_dependent_property(450.0)


def test_the_conductivity_of_a_gas_stays_as_it_was():
    def values(package):
        pure = package.ThermalConductivityGases[0]
        mixed = package.ThermalConductivityGasMixture(320.0, 2e7, [0.5, 0.5])
        return pure.calculate_P(320.0, 2e7, "CHUNG_DENSE"), mixed

    stock, ours = (thermo.ChemicalConstantsPackage.from_IDs(["methane", "ethane"])[1] for _ in "ab")
    assert None not in values(stock) and values(tl.attach(ours, viscosity=True)) == values(stock)


@pytest.mark.parametrize(
    ("composition", "T", "P"),
    [({"methane": 0.95, "ethane": 0.05}, 230.0, 2e7), ({"CO2": 1.0}, 320.0, 2.5e7)],
)
def test_a_dense_gas_that_the_flasher_calls_liquid(flasher_of, composition, T, P):
    flasher = tl.attach(flasher_of(*composition), viscosity=True)
    state = flasher.flash(T=T, P=P, zs=list(composition.values()))
    assert state.phase == "L" and state.mu() == pytest.approx(coolprop(composition, T, P), rel=0.08)


@pytest.mark.parametrize("P", [1e6, 8e6, 3e7])
def test_it_is_continuous_across_tc(P):
    co2, Ts = chemical("CO2", 300.0, P), np.linspace(303.0, 316.0, 1301).tolist()
    co2.ViscosityLiquid.method_P = "LUCAS"
    mixed = tl.attach(thermo.Mixture(["CO2", "ethane"], zs=[0.9, 0.1]), viscosity=True)
    for mu in (
        lambda T: co2.ViscosityGas(T, P),
        lambda T: co2.ViscosityLiquid(T, P),
        lambda T: mixed.ViscosityLiquidMixture(T, P, [0.9, 0.1]),
    ):
        assert abs(np.diff(np.log(list(map(mu, Ts))))).max() < 0.01
    assert co2.ViscosityLiquid(316.0, P) == co2.ViscosityGas(316.0, P)


def test_an_oil_with_a_dissolved_gas_is_still_a_liquid():
    mixed = tl.attach(thermo.Mixture(["methane", "decane"], zs=[0.5, 0.5]), viscosity=True)
    liquid, gas = (
        rule(450.0, 2e7, [0.5, 0.5])
        for rule in (mixed.ViscosityLiquidMixture, mixed.ViscosityGasMixture)
    )
    assert liquid != pytest.approx(gas, rel=0.05)


@pytest.mark.parametrize("method", ["CHUNG", "REICHENBERG"])
@pytest.mark.parametrize(
    ("name", "T"), [("propane", 350.0), ("toluene", 500.0), ("ethanol", 450.0)]
)
def test_the_estimators_are_selectable(method, name, T):
    gas = chemical(name, T, 5e4)
    before, gas.ViscosityGas.method = gas.mug, method
    assert before != gas.mug == pytest.approx(PropsSI("V", "T", T, "P", 5e4, name), rel=0.07)


def test_what_is_offered_and_what_stays():
    assert "REICHENBERG" not in chemical("nitrogen", 300.0, 1e5).ViscosityGas.all_methods
    methane = thermo.Chemical("methane")
    methane.ViscosityGas.method_P = "COOLPROP"
    assert tl.attach(methane, viscosity=True).ViscosityGas.method_P == "COOLPROP"
    assert type(tl.attach(thermo.Chemical("methane")).ViscosityGas) is thermo.ViscosityGas
    novel = tl.ViscosityGas(smiles="CCCC(F)(F)COC", method="REICHENBERG")
    assert 8e-6 < novel(450.0, 1e5) < 14e-6


def test_json_pickle_hash_and_repr(flasher_of):
    package = tl.attach(flasher_of("methane", "propane").correlations, viscosity=True)
    package.ViscosityGases[1].method = "REICHENBERG"
    for rule in (package.ViscosityGasMixture, package.ViscosityLiquidMixture):
        before, mu = hash(rule), rule(400.0, 2e7, [0.8, 0.2])
        loaded = type(rule).from_json(json.loads(json.dumps(rule.as_json())))
        for copy in (loaded, pickle.loads(pickle.dumps(rule))):
            assert type(copy) is type(rule) and hash(copy) == hash(rule) == before
            assert copy(400.0, 2e7, [0.8, 0.2]) == mu
    whole = thermo.PropertyCorrelationsPackage.from_json(json.loads(json.dumps(package.as_json())))
    assert whole.ViscosityLiquidMixture.as_gas is whole.ViscosityGasMixture
    gas = tl.ViscosityGas(CASRN="74-98-6", method="CHUNG")
    mixed = tl.ViscosityGasMixture(MWs=[44.1], CASs=["74-98-6"], ViscosityGases=[gas])
    assert eval(repr(mixed), {})(400.0, 1e7, [1.0]) == pytest.approx(gas(400.0, 1e7))
    package.ViscosityGases[1].method = "CHUNG"
    assert hash(package.ViscosityLiquidMixture) != before


@pytest.mark.parametrize(
    ("name", "method", "within"),
    [("1-propanol", "CHUNG", 0.05), ("1-butanol", "CHUNG", 0.07), ("propyne", "REICHENBERG", 0.05)],
)
def test_an_estimator_on_groups_that_need_their_own_constants(name, method, within):
    gas = tl.attach(thermo.Chemical(name), viscosity=True).ViscosityGas
    perrys = gas.calculate(450.0, "DIPPR_PERRY_8E")
    assert gas.calculate(450.0, method) == pytest.approx(perrys, rel=within)


def test_a_subset_has_the_gas_of_the_whole_and_thermos_conductivity():
    names, zs = ["nitrogen", "CO2", "methane"], [0.3, 0.3, 0.4]
    stock = thermo.ChemicalConstantsPackage.from_IDs(names)[1]
    whole = thermo.ChemicalConstantsPackage.from_IDs([*names, "ethane"])[1]
    subset = tl.attach(whole, viscosity=True).subset([0, 1, 2])
    expected = whole.ViscosityGasMixture(300.0, 8e6, [*zs, 0.0])
    assert subset.ViscosityGasMixture(300.0, 8e6, zs) == pytest.approx(expected)
    assert subset.ViscosityGasMixture(300.0, None, zs) == stock.ViscosityGasMixture(300.0, 1e5, zs)
    found, thermos = (p.ThermalConductivityGasMixture(300.0, 8e6, zs) for p in (subset, stock))
    assert found == thermos


def test_dense_hydrogen_by_hand():
    """Lucas's factor for quantum gases, with Q = 0.76, fades as the gas grows dense."""
    gas = chemical("hydrogen", 50.0, 2e7)
    Tr, Q = 50.0 / gas.Tc, 0.76
    factor = 1.22 * Q**0.15 * (1.0 - 0.00385 * ((Tr - 12.0) ** 2) ** (1.0 / gas.MW))

    def ratio(P):
        Y = Lucas_pressure_ratio(Tr, P / gas.Pc)
        return Y * (1.0 + (factor - 1.0) * (1.0 / Y - 0.007 * np.log(Y) ** 4))

    dilute = gas.ViscosityGas.T_dependent_property(50.0)
    assert gas.mug == pytest.approx(dilute * ratio(2e7) / ratio(101325.0), rel=1e-6)


def test_chungs_kappa_of_an_alcohol(quiet):
    gas = chemical("1-propanol", 450.0, 1e5)
    kappa = 0.0682 + 4.704 / gas.MW
    expected = Chung(450.0, gas.MW, gas.Tc, gas.Vc, gas.omega, gas.dipole, kappa)
    assert gas.ViscosityGas.calculate(450.0, "CHUNG") == pytest.approx(expected, rel=1e-5)
