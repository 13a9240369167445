"""The viscosity, heat capacity and density of each kind of liquid, against references."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.api.liquid import property_model_of

KEYS = {"mu": "V", "Cp": "C", "rho": "D"}


def coolprop(name, fluid, T, P=5e6):
    return PropsSI(KEYS[name], "T", T, "P", P, fluid)


def warned(p, name):
    return [warning for warning in p.warnings if f"({name}):" in warning]


@pytest.mark.parametrize(
    ("fluid", "Cp"),  # CRC Handbook, 25 °C, in J/(mol K) over g/mol
    [
        ("dichloromethane", 101.2 / 84.93),
        ("chloroform", 114.2 / 119.38),
        ("aniline", 191.9 / 93.13),
    ],
)
def test_a_listed_heat_capacity_wins_over_an_estimate(fluid, Cp):
    assert tl.properties(fluid, 298.15).Cp == pytest.approx(1e3 * Cp, rel=0.02)


def test_a_listed_heat_capacity_that_cannot_be_right_gives_way(quiet):
    p = tl.properties("ethyl methyl carbonate", 298.15)
    between = np.mean([164.0 / 90.08, 212.4 / 118.13])  # Its dimethyl and its diethyl relative
    assert p.Cp == pytest.approx(1e3 * between, rel=0.07) and warned(p, "Cp")


def test_a_measured_density_replaces_an_estimate(quiet):
    rho = tl.properties("MDEA", np.array([303.15, 353.15])).rho
    assert rho == pytest.approx([1034.7, 995.05], rel=0.003)  # NIST's ThermoML Archive


@pytest.mark.parametrize(
    ("fluid", "T", "P"), [("CO2", 280.0, 1e7), ("propane", 340.0, 2e7), ("R134a", 345.0, 1e7)]
)
def test_all_three_respond_to_pressure(fluid, T, P):
    p = tl.properties(fluid, T, P)
    for name, within in (("mu", 0.04), ("Cp", 0.03), ("rho", 0.01)):
        assert getattr(p, name) == pytest.approx(coolprop(name, fluid, T, P), rel=within)


@pytest.mark.parametrize(("blend", "T"), [("R410A", 290.0), ("R404A", 260.0), ("R407C", 300.0)])
def test_a_blend(blend, T):
    p = tl.properties(blend, T, 3e6)
    for name, within in (("Cp", 0.03), ("rho", 0.01)):
        assert getattr(p, name) == pytest.approx(coolprop(name, blend, T, 3e6), rel=within)


@pytest.mark.parametrize(
    ("fluid", "code", "T"),
    [
        ("50 wt% ethylene glycol", "MEG-50%", 243.15),
        ("25 wt% propylene glycol", "MPG-25%", 333.15),
        ("30% potassium formate", "MKF-30%", 263.15),
        ("20% MgCl2", "MMG-20%", 253.15),
        ("25% CaCl2", "MCA-25%", 253.15),
        ("55% LiBr", "LiBr-55%", 333.15),
        ("seawater", "MITSW[0.035]", 333.15),
        ("Therminol 66", "T66", 523.15),
        ("Syltherm 800", "S800", 600.0),
        ("Antifrogen N 35%", "AN[0.35]", 273.15),
    ],
)
def test_a_tabulated_liquid(fluid, code, T):
    p = tl.properties(fluid, T)
    for name, within in (("mu", 0.03), ("Cp", 0.01), ("rho", 0.003)):
        assert getattr(p, name) == pytest.approx(coolprop(name, f"INCOMP::{code}", T), rel=within)


def test_a_cold_glycol_expands_when_heated():
    cold, warm = (coolprop("rho", "INCOMP::MEG-50%", T) for T in (247.0, 249.0))
    beta = tl.properties("50 wt% ethylene glycol", 248.0).beta
    assert beta == pytest.approx(np.log(cold / warm) / 2.0, rel=0.15)


def test_hot_strong_ethanol_is_near_pure_ethanol(quiet):
    Cp = tl.properties("95 wt% ethanol", 423.15, 2e6).Cp
    assert 1.0 < Cp / coolprop("Cp", "ethanol", 423.15, 2e6) < 1.1


@pytest.mark.parametrize(("loading", "rho", "mu"), [(0.0, 1003.4, 1.67e-3), (0.5, 1114.0, 2.7e-3)])
def test_mea_with_co2(loading, rho, mu, quiet):
    """The values are those of Amundsen, Øi and Eimer, J. Chem. Eng. Data 54 (2009) 3096."""
    amine = {"MEA": 30.0, "water": 70.0, "CO2": 30.0 * loading * 44.01 / 61.08}
    amine = {name: kg / sum(amine.values()) for name, kg in amine.items()}
    p = tl.properties(amine, 313.15, basis="mass")
    assert p.rho == pytest.approx(rho, rel=0.006) and p.mu == pytest.approx(mu, rel=0.1)


def test_strong_caustic_follows_olsson(quiet):
    p = tl.properties("50% NaOH", 333.15)
    assert (p.rho, p.Cp) == pytest.approx((1495.7, 3214.0), rel=0.01)


@pytest.mark.parametrize(("fluid", "rho"), [("AdBlue", 1090.0), ("98% sulfuric acid", 1836.0)])
def test_a_density_beyond_the_data_is_near_and_warned_of(fluid, rho, quiet):
    p = tl.properties(fluid, 293.15)
    assert p.rho == pytest.approx(rho, rel=0.015) and warned(p, "rho")


def test_jet_a(quiet):
    p = tl.properties("Jet A", np.array([253.15, 313.15]))  # POSF 10325, by Edwards
    assert p.nu == pytest.approx([4.5e-6, 1.31e-6], rel=0.1)
    assert p.rho == pytest.approx([829.7, 787.3], rel=0.01)


@pytest.mark.parametrize("name", ["ISO VG 46", "iso vg 46 hydraulic oil"])
def test_an_iso_grade_is_its_viscosity_at_40_C(name, quiet):
    nu = tl.properties(name, np.array([313.15, 373.15])).nu
    assert nu == pytest.approx([46e-6, 6.75e-6], rel=0.015)  # A viscosity index of 100


def test_a_gravity_alone_gives_cragoes_heat_capacity_and_a_guess(quiet):
    p = tl.properties("Lube 7", 288.7, SG=0.87)
    assert p.rho == pytest.approx(0.87 * 999.0, rel=1e-3)
    assert p.Cp == pytest.approx(4186.8 * (0.388 + 0.00045 * 60) / 0.87**0.5, rel=0.01)
    assert "guess" in warned(p, "mu")[0] and not warned(p, "rho")


def test_solar_salt_and_an_ionic_liquid():
    salt = tl.properties("solar salt", 703.0)  # Zavoico, SAND2001-2100
    assert (salt.rho, salt.Cp) == pytest.approx((1816.6, 1516.9), rel=0.01)
    ionic = tl.properties("[bmim][BF4]", 323.15)  # NIST's ILThermo
    assert (ionic.rho, ionic.Cp) == pytest.approx((1183.5, 1676.4), rel=0.015)


def test_a_food_adds_its_parts_by_choi_and_okos(quiet):
    p = tl.properties({"water": 60, "carbohydrate": 40}, 293.15, basis="mass")
    assert p.rho == pytest.approx(1.0 / (0.6 / 997.0 + 0.4 / 1592.9), rel=0.003)
    assert p.Cp == pytest.approx(0.6 * 4177.0 + 0.4 * 1585.7, rel=0.01)


def test_what_cannot_be_known_is_none_with_one_warning():
    with pytest.warns(tl.RangeWarning, match="mu= or nu=") as caught:
        p = tl.properties("heavy cream", 300.0)
    assert len(caught) == 1 and (p.mu, p.nu, p.Pr, p.interval("Pr")) == (None,) * 4
    assert p.alpha == pytest.approx(p.k / (p.rho * p.Cp))
    assert tl.estimate("heavy cream", 300.0).warnings == []


@pytest.mark.parametrize("refrigerant", ["R32", "R1233zd(E)"])
def test_the_viscosity_of_a_refrigerant_in_oil_is_a_guess(refrigerant, quiet):
    p = tl.properties({refrigerant: 30, "ISO VG 46": 70}, 300.0, basis="mass")
    assert "guess" in warned(p, "mu")[0] and p.interval("mu")[1] > 2.0 * p.mu


def test_an_estimate_has_a_wider_interval_than_a_reference(quiet):
    known, new = (tl.properties(name, 300.0) for name in ("toluene", "SMILES=CCCCOC(=O)CCF"))
    for name in ("mu", "Cp", "rho", "Pr"):
        widths = [p.interval(name)[1] / getattr(p, name) for p in (known, new)]
        assert 1.0 < widths[0] < widths[1]
    assert "estimate" in new.sources["mu"]


def test_a_dissolved_gas_counts_as_at_its_critical_temperature():
    liquid = tl.liquid({"nitrogen": 0.2, "decane": 0.8}, basis="mole")
    Tr, _ = property_model_of(liquid).liquid.effect.reduced(350.0, 3e7)
    gas, decane = 0.2 * 126.19 / 3.396, 0.8 * 617.7 / 2.103  # Li's weights, with Tc / Pc for Vc
    assert Tr == pytest.approx((gas + decane * 350.0 / 617.7) / (gas + decane), rel=1e-3)
