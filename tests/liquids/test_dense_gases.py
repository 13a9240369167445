"""A light component above its critical temperature: dissolved, in a dense mixture, and by itself."""

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl

pytestmark = pytest.mark.usefixtures("quiet")


def rule_of(*names):
    mixture = thermo.Mixture(list(names), zs=[1 / len(names)] * len(names))
    return tl.attach(mixture).ThermalConductivityLiquidMixture


@pytest.mark.parametrize("fluid", ["CO2", "ethane", "methane"])
def test_a_pure_dense_fluid_follows_coolprop(fluid):
    obj = tl.ThermalConductivityLiquid(CASRN=tl.liquid(fluid).cas)
    Tc, Pc = PropsSI("Tcrit", fluid), PropsSI("pcrit", fluid)
    for T in np.array([1.004, 1.03, 1.06, 1.12, 1.25, 1.6]) * Tc:
        for P in np.array([1.15, 1.4, 1.7, 2.3, 4.0, 6.5]) * Pc:
            assert obj(T, P) == pytest.approx(PropsSI("L", "T", T, "P", P, fluid), rel=0.08)
    with pytest.raises(tl.ConductivityError, match="critical temperature"):
        tl.conductivity(fluid, 1.1 * Tc, 3 * Pc)


def test_dense_co2_with_decane_lies_between_the_two():
    rule, shares = rule_of("CO2", "decane"), np.geomspace(1e-5, 0.9, 150)
    co2, decane = (PropsSI("L", "T", 344.0, "P", 3e7, name) for name in ("CO2", "decane"))
    ks = np.array([rule(344.0, 3e7, zs=[1 - z, z]) for z in shares])
    assert ks[0] == pytest.approx(co2, rel=0.02) and np.all((0.98 * co2 < ks) & (ks < decane))
    assert np.abs(np.diff(np.log(ks))).max() < 0.02
    result = tl.estimate({"CO2": 0.9, "decane": 0.1}, 344.0, 3e7, basis="mole")
    assert (
        result.k == pytest.approx(rule(344.0, 3e7, zs=[0.9, 0.1])) and result.high > 1.15 * result.k
    )


def test_natural_gas_is_smooth_and_rises_with_pressure():
    rule, zs = rule_of("methane", "ethane", "propane"), [0.9, 0.07, 0.03]
    along_T = np.array([rule(T, 1e7, zs=zs) for T in np.arange(170.0, 320.0, 0.5)])
    along_P = np.array([rule(280.0, P, zs=zs) for P in np.geomspace(5e6, 6e7, 200)])
    assert np.abs(np.diff(np.log(along_T))).max() < 0.03
    assert np.all(np.diff(along_P) > 0) and np.diff(np.log(along_P)).max() < 0.02
    for T, P in ((230.0, 1e7), (280.0, 2e7), (300.0, 3e7)):
        theirs = PropsSI("L", "T", T, "P", P, "methane[0.9]&ethane[0.07]&propane[0.03]")
        assert rule(T, P, zs=zs) == pytest.approx(theirs, rel=0.1)


def test_co2_in_an_amine_is_bound():
    lean = tl.conductivity({"MEA": 30, "water": 70}, 313.0, 1e5, basis="mass")
    rich = tl.estimate({"MEA": 27.3, "water": 63.7, "CO2": 9}, 313.0, 1e5, basis="mass")
    assert 0.9 * lean < rich.k < lean < rich.high
    assert len(rich.warnings) == 1 and "bound by the amine" in rich.warnings[0]
