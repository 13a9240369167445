"""Molten salts and metals. The expected values are the published equations, worked by hand."""

import pytest
import thermo

import thermo_latini as tl
from thermo_latini import data


@pytest.mark.parametrize(
    ("name", "T", "k"),
    [
        ("NaNO3", 633.15, 0.5191 - 1.37e-4 * 50),  # Chliatzou et al. (2018)
        ("molten NaCl", 1181.15, 0.4755 - 1.8e-4 * 100),
        ("FLiBe", 900.0, 0.629697 + 5e-4 * 900),
        ("FLiNaK", 900.0, 0.36 + 5.6e-4 * 900),
        ("Hitec", 600.0, 0.7663 - 6.47e-4 * 600),
        ("Hitec", 500.0, 2.2627 - 0.01176 * 500 + 2.551e-5 * 500**2 - 1.863e-8 * 500**3),
        ("NaK", 573.15, 21.4 + 0.0207 * 300 - 2.2e-5 * 300**2),
        ("LBE", 700.0, 3.284 + 0.01617 * 700 - 2.305e-6 * 700**2),
        ("lead", 700.61, 16.093 + 0.0078526 * 100),  # Assael et al. (2017)
        ("gallium", 402.914, 28.403 + 0.071896 * 100),
    ],
)
def test_the_published_equation_is_the_default(name, T, k):
    assert tl.conductivity(name, T) == pytest.approx(k)
    assert tl.ThermalConductivityLiquid(fluid=name)(T, 1e5) == pytest.approx(k)


def test_the_interval_holds_the_stated_uncertainty_and_every_other_equation():
    salt, bismuth = tl.estimate("NaCl", 1200.0), tl.estimate("bismuth", 700.0)
    assert salt.high / salt.k > 1.2
    assert bismuth.low < 7.34 + 0.0095 * 700 < bismuth.k  # The OECD's handbook
    with pytest.warns(tl.RangeWarning, match="outside the range"):
        tl.conductivity("NaNO3", 800.0)


@pytest.mark.parametrize("row", data.table("melts"), ids=lambda row: row["names"][:12])
def test_every_melt_has_a_value(row, quiet):
    liquid = tl.liquid(row["cas"] or row["names"].split(";")[0])
    assert 0.1 < liquid(liquid.limits[0]) < 200 and len(liquid.methods) < 6


@pytest.mark.parametrize(
    ("name", "fractions", "basis"),
    [
        ("solar salt", {"NaNO3": 60, "KNO3": 40}, "mass"),
        ("solar salt", {"NaNO3": 64, "KNO3": 36}, "mole"),
        ("NaK", {"sodium": 22, "potassium": 78}, "mass"),
        ("LBE", {"Pb": 44.5, "Bi": 55.5}, "mass"),
        ("FLiBe", {"LiF": 2 / 3, "BeF2": 1 / 3}, "mole"),
    ],
)
def test_a_listed_melt_by_its_components(name, fractions, basis):
    assert tl.conductivity(fractions, 800.0, basis=basis) == tl.conductivity(name, 800.0)


def test_another_composition_is_warned_of_or_refused():
    with pytest.warns(tl.RangeWarning, match="not that of solar salt"):
        tl.conductivity({"NaNO3": 57, "KNO3": 43}, 673.15, basis="mass")
    with pytest.raises(tl.ConductivityError, match="not that of NaK"):
        tl.conductivity({"sodium": 56, "potassium": 44}, 673.15, basis="mass")


def test_solar_salt_in_a_mixture_of_thermos():
    mixture = tl.attach(thermo.Mixture(["NaNO3", "KNO3"], ws=[0.6, 0.4], T=673.15))
    assert mixture.kl == pytest.approx(0.443 + 1.9e-4 * 400)


def test_with_water_a_salt_is_a_solution():
    dissolved = tl.conductivity({"NaNO3": 6, "KNO3": 4, "water": 90}, 300.0, basis="mass")
    melt = tl.conductivity({"solar salt": 10, "water": 90}, 300.0, basis="mass")
    assert melt == pytest.approx(dissolved)
    with pytest.warns(tl.RangeWarning, match="tested strengths"):
        tl.conductivity({"solar salt": 50, "water": 50}, 350.0, basis="mass")
    with pytest.raises(tl.ConductivityError, match="20% sodium chloride"):
        tl.conductivity("NaCl", 300.0)


@pytest.mark.parametrize("T", [298.15, 373.15])
def test_a_salt_at_a_brines_temperature_is_asked_for_its_strength(T):
    with pytest.raises(tl.ConductivityError, match="give the strength"):
        tl.conductivity("sodium nitrate", T)
