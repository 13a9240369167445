"""`to_flasher`, and the warning of `attach` about thermo's density and heat capacity."""

import pickle

import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl


def stream(name, T, m):
    return thermo.EquilibriumStream(tl.liquid(name).to_flasher(), T=T, P=1e6, m=m, zs=[1.0])


def test_an_energy_balance_over_two_streams():
    oil, water = stream("Therminol 66", 500.0, 2.0), stream("water", 300.0, 3.0)
    cooled = thermo.EquilibriumStream(oil.flasher, T=400.0, P=1e6, m=2.0, zs=[1.0])
    duty = oil.energy - cooled.energy
    heated = water.flasher.flash(H=water.H() + duty / water.n, P=1e6, zs=[1.0])
    hot, cold = (PropsSI("H", "T", T, "P", 1e6, "INCOMP::T66") for T in (500.0, 400.0))
    assert duty == pytest.approx(2.0 * (hot - cold), rel=0.005)
    H = PropsSI("H", "T", 300.0, "P", 1e6, "water") + duty / 3.0
    assert pytest.approx(PropsSI("T", "H", H, "P", 1e6, "water"), abs=0.05) == heated.T


def test_a_product_has_a_nominal_molar_mass_and_pickles():
    flasher = pickle.loads(pickle.dumps(tl.liquid("Therminol 66").to_flasher()))
    state = flasher.flash(T=450.0, P=5e5)
    assert state.MW() == 250.0
    expected = PropsSI("Prandtl", "T", 450.0, "P", 5e5, "INCOMP::T66")
    assert state.Prandtl() == pytest.approx(expected, rel=0.02)


def test_a_flash_warns_and_refuses_as_properties_does():
    flasher = tl.liquid("toluene").to_flasher()
    with pytest.warns(tl.RangeWarning, match="not liquid"):
        flasher.flash(T=420.0, P=1e5)
    with pytest.warns(tl.RangeWarning, match="not liquid"):
        flasher.flash(H_mass=flasher.flash(T=370.0, P=1e5).H_mass() + 1e5, P=1e5)
    with pytest.raises(tl.ConductivityError, match="critical temperature"):
        flasher.flash(T=700.0, P=1e7)
    with pytest.raises(tl.ConductivityError, match="duty is too large"):
        flasher.flash(H_mass=1e8, P=1e5)


def test_a_liquid_that_lacks_a_property_is_told_which_keyword_gives_it(quiet):
    with pytest.raises(tl.ConductivityError, match="mu= or nu="):
        tl.liquid("heavy cream").to_flasher()
    flasher = tl.liquid("heavy cream", mu=(293.15, 0.02)).to_flasher()
    assert flasher.flash(T=293.15, P=101325.0).mu() == pytest.approx(0.02)


def test_attach_warns_of_a_wrong_heat_capacity_and_leaves_it():
    chemical = thermo.Chemical("dichloromethane")
    chemical.HeatCapacityLiquid.method = "DADGOSTAR_SHAW"
    before = chemical.Cpl, chemical.rhol
    with pytest.warns(tl.RangeWarning, match=r"heat capacity of .* by -3\d%.*properties") as caught:
        tl.attach(chemical, viscosity=True)
    assert len(caught) == 1 and (chemical.Cpl, chemical.rhol) == before
