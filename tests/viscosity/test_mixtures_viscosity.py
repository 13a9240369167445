"""Pairs, solutes and mixtures of several components. Viscosities are in mPa s."""

import math

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI
from thermo.electrochem import Laliberte_viscosity

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.properties import pairs

MDEA, MEA = "105-59-9", "141-43-5"
pytestmark = pytest.mark.usefixtures("quiet")


def rule_of(*names):
    mixture = thermo.Mixture(list(names), zs=[1 / len(names)] * len(names))
    return tl.attach(mixture, viscosity=True).ViscosityLiquidMixture


def mu(T, **ws):
    names = [{"MDEA": MDEA, "MEA": MEA}.get(name, name.replace("_", " ")) for name in ws]
    return 1e3 * rule_of(*names)(T, 1e5, ws=list(ws.values()))


@pytest.mark.parametrize(
    ("T", "ws", "expected", "within"),
    [
        (313.15, {"water": 0.5, "MDEA": 0.5}, 5.0, 0.05),
        (353.15, {"water": 0.5, "MDEA": 0.5}, 1.65, 0.1),  # 40 K above the data
        (298.15, {"water": 0.5, "isopropanol": 0.5}, 3.1, 0.05),
        (353.15, {"water": 0.1, "glycerol": 0.9}, 10.8, 0.05),
        (293.15, {"water": 0.2, "ethanol": 0.8}, 2.01, 0.06),  # Perry's handbook
        (353.15, {"water": 0.5, "ethanol": 0.5}, 0.612, 0.06),  # Laliberté's rule is 18% high.
        (
            298.15,
            {"water": 0.675, "urea": 0.325},
            0.89 * math.exp(0.855 * 0.325 + 0.959 * 0.325**2),
            0.02,
        ),
        (313.15, {"water": 0.7, "MEA": 0.3}, 1.64, 0.04),  # Weiland's equation, without CO2
        (
            313.15,
            {"water": 0.6317, "MEA": 0.2707, "CO2": 0.0976},
            2.54,
            0.04,
        ),  # At a loading of 0.5
    ],
)
def test_a_solution_in_water(T, ws, expected, within):
    assert mu(T, **ws) == pytest.approx(expected, rel=within)


@pytest.mark.parametrize(("w", "T"), [(0.42, 285.0), (0.55, 313.15), (0.63, 365.0), (0.62, 425.0)])
def test_lithium_bromide(w, T):
    expected = 1e3 * PropsSI("V", "T", T, "P", 2e6, f"INCOMP::LiBr[{w}]")
    assert mu(T, water=1 - w, lithium_bromide=w) == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("glycol", ["ethylene glycol", "propylene glycol", "glycerol"])
@pytest.mark.parametrize("T", [253.15, 273.15, 333.15, 393.15])
def test_a_glycol_thickens_all_the_way_to_the_pure_liquid(glycol, T):
    rule = rule_of("water", glycol)
    assert np.diff([rule(T, 1e6, ws=[1 - w, w]) for w in np.linspace(0.3, 1, 71)]).min() > 0


def test_strong_ammonia_tends_to_the_pure_liquid():
    pure = 1e3 * PropsSI("V", "T", 298.15, "Q", 0, "ammonia")
    assert pure < mu(298.15, water=0.1, ammonia=0.9) < 2.5 * pure


def test_a_pair_without_water_in_either_order():
    # Acetone and chloroform attract each other; the logarithmic mean is 0.39.
    measured = 0.4585  # Bilodeau et al., Chem. Eng. J. 464 (2023) 142454
    assert mu(305.65, acetone=0.327, chloroform=0.673) == pytest.approx(measured, rel=0.03)
    assert mu(310.0, ethanol=0.2, toluene=0.8) == pytest.approx(mu(310.0, toluene=0.8, ethanol=0.2))


def test_three_organic_liquids_by_hand():
    CASs, zs, T = ["108-88-3", "64-17-5", "67-64-1"], [0.5, 0.2, 0.3], 330.0
    rule, x = rule_of(*CASs), dict(zip(CASs, zs, strict=True))
    logarithm = sum(
        z * math.log(obj(T, None)) for z, obj in zip(zs, rule.ViscosityLiquids, strict=True)
    )
    rows = [
        row for row in data.table("viscosity_pairs") if {row["first"], row["second"]} <= x.keys()
    ]
    for row in rows:
        x1, x2 = x[row["first"]], x[row["second"]]
        logarithm += (
            x1 * x2 * (float(row["level"]) + float(row["slope"]) * (x1 - x2)) * (300 / T) ** 3.5
        )
    assert len(rows) == 3 and rule(T, 1e5, zs) == pytest.approx(math.exp(logarithm))


def test_two_liquids_in_water_by_hand():
    """With water, the rule is a mean and an excess in fractions weighted by the root of molar mass."""
    CASs, zs, T = ["67-63-0", "7732-18-5", "67-64-1"], np.array([0.15, 0.6, 0.25]), 285.0
    rule = rule_of(*CASs)
    rule.set_G(0, 2, 0.0)
    logarithms = np.log([obj(T, None) for obj in rule.ViscosityLiquids])
    roots = np.sqrt(rule.MWs)
    shares = zs * roots / (zs @ roots)
    expected = zs @ logarithms
    for i in (0, 2):
        row = data.keyed("viscosity_with_water", "cas")[CASs[i]]
        excess = np.polynomial.Polynomial(list(map(float, row["coefficients"].split())))
        expected += shares[i] * shares[1] * excess(1 - 2 * shares[1]) * (300 / T) ** 3.5
        expected += (shares[i] * zs[1] - zs[i] * shares[1]) * (logarithms[i] - logarithms[1])
    assert rule(T, 1e5, list(zs)) == pytest.approx(math.exp(expected), rel=1e-4)


def test_a_solute_split_in_two_gives_the_same():
    water, glycol = (thermo.Chemical(name) for name in ("water", "ethylene glycol"))
    parts = [water, glycol, glycol]
    twice = tl.ViscosityLiquidMixture(
        [c.CAS for c in parts], [c.ViscosityLiquid for c in parts], [c.MW for c in parts]
    )
    twice.set_G(1, 2, 0.0)
    expected = PropsSI("V", "T", 243.15, "P", 1e5, "INCOMP::MEG-50%")
    assert twice(243.15, 1e5, ws=[0.5, 0.3, 0.2]) == pytest.approx(expected, rel=0.05)
    assert twice(243.15, 1e5, ws=[0.5, 0.3, 0.2]) == pytest.approx(
        twice(243.15, 1e5, ws=[0.5, 0.5, 0])
    )


@pytest.mark.parametrize(
    "absent", ["sodium_chloride", "lithium_bromide", "CO2", "hexane", "sucrose"]
)
@pytest.mark.parametrize("solute", ["ethanol", "propylene_glycol", "MDEA", "calcium_chloride"])
def test_a_component_at_zero_fraction_changes_nothing(solute, absent):
    binary = {"water": 0.7, solute: 0.3}
    assert mu(265.0, **binary, **{absent: 0.0}) == pytest.approx(mu(265.0, **binary))
    assert mu(265.0, **binary, **{absent: 1e-9}) == pytest.approx(mu(265.0, **binary), rel=1e-4)


@pytest.mark.parametrize("solute", ["sodium chloride", "sucrose", "sulfuric acid"])
def test_salts_and_sugars_follow_laliberte_within_his_data(solute):
    stock, ours = thermo.Mixture(["water", solute], ws=[0.8, 0.2]), rule_of("water", solute)
    expected = stock.ViscosityLiquidMixture(325.0, 1e5, ws=[0.8, 0.2])
    assert ours(325.0, 1e5, ws=[0.8, 0.2]) == pytest.approx(expected, rel=0.015)


def test_two_salts_follow_lalibertes_rule():
    expected = Laliberte_viscosity(320.0, [0.1, 0.15], ["7447-40-7", "7631-99-4"])
    found = mu(320.0, water=0.75, potassium_chloride=0.1, sodium_nitrate=0.15)
    assert found == pytest.approx(1e3 * expected, rel=0.005)


@pytest.mark.parametrize(
    ("salt", "code", "w", "T"),
    [
        ("magnesium_chloride", "MMG", 0.2, 253.0),
        ("calcium_chloride", "MCA", 0.28, 236.0),
        ("sodium_chloride", "MNA", 0.22, 256.0),
        ("lithium_chloride", "MLI", 0.2, 230.0),
        ("potassium_formate", "MKF", 0.45, 232.0),
        ("potassium_carbonate", "MKC", 0.35, 250.0),
    ],
)
def test_a_cold_brine_follows_melinder(salt, code, w, T):
    expected = 1e3 * PropsSI("V", "T", T, "P", 1e5, f"INCOMP::{code}[{w}]")
    assert mu(T, water=1 - w, **{salt: w}) == pytest.approx(expected, rel=0.01)


def test_a_solution_passes_into_its_melt_as_the_water_runs_out():
    perrys = 1e3 * thermo.Chemical("phthalic anhydride", T=450.0).mul
    assert mu(450.0, water=1e-12, phthalic_anhydride=1.0) == pytest.approx(perrys, rel=0.02)
    assert mu(293.15, water=0.1, sulfuric_acid=0.9) == pytest.approx(25.0, rel=0.15)


def test_an_amine_binds_nothing_without_water():
    dry = mu(300.0, triethylamine=0.95, CO2=0.05)
    for w in (0.0, 1e-9):
        assert mu(300.0, water=w, triethylamine=0.95, CO2=0.05) == pytest.approx(dry, rel=1e-5)


def test_an_amine_binds_up_to_one_molecule_for_each_group():
    """At 0.58 mol of CO2 for each of MEA, Weiland's equation holds; unbound CO2 would thin it."""
    percent, T, loading = 30.0, 313.15, 0.58
    exponent = (21.186 * percent + 2373.0) * percent / T**2
    ratio = math.exp(exponent * loading * (0.01015 * percent + 0.0093 * T - 2.2589))
    co2 = 0.3 * loading * 44.01 / 61.083
    loaded = mu(T, water=0.7 / (1 + co2), MEA=0.3 / (1 + co2), CO2=co2 / (1 + co2))
    assert loaded == pytest.approx(ratio * mu(T, water=0.7, MEA=0.3), rel=0.002)


def test_a_salt_with_no_data_thickens_water_as_others_do():
    others = [Laliberte_viscosity(298.15, [0.1], [cas]) for cas in ("7631-99-4", "7786-30-3")]
    assert others[0] < 1e-3 * mu(298.15, water=0.9, magnesium_bromide=0.1) < others[1]


def test_the_estimate_with_water_on_a_measured_pair(monkeypatch):
    """The logarithmic mean is a third of the measurement (Bilodeau et al., 2023)."""
    monkeypatch.delitem(data.keyed("viscosity_with_water", "cas"), "111-76-2")
    found = 1e3 * rule_of("111-76-2", "water")(310.15, 1e5, [0.1, 0.9])
    assert found == pytest.approx(2.403, rel=0.25)


def test_the_estimate_without_water_on_a_measured_pair(monkeypatch):
    """Unlike sizes thicken: the logarithmic mean is 22% below the measurement (Bilodeau et al., 2023)."""
    for order in (("110-54-3", "544-76-3"), ("544-76-3", "110-54-3")):
        monkeypatch.delitem(pairs.fitted_pairs(), order, raising=False)
    found = 1e3 * rule_of("hexane", "hexadecane")(318.26, 1e5, [0.5, 0.5])
    assert found == pytest.approx(0.9225, rel=0.08)


def test_a_salt_thickens_a_glycol_as_it_does_water():
    ratio = mu(300.0, water=0.9, sodium_chloride=0.1) / mu(300.0, water=1.0, methanol=0.0)
    salted = mu(300.0, water=0.63, ethylene_glycol=0.27, sodium_chloride=0.1)
    assert salted == pytest.approx(ratio * mu(300.0, water=0.7, ethylene_glycol=0.3), rel=0.005)


def test_a_refrigerant_blend_keeps_the_logarithmic_mean():
    expected = 1e3 * PropsSI("V", "T", 280.0, "Q", 0, "R410A")
    assert 1e3 * rule_of("75-10-5", "354-33-6")(280.0, 1e6, ws=[0.5, 0.5]) == pytest.approx(
        expected, rel=0.03
    )


def package(*names):
    return thermo.ChemicalConstantsPackage.from_IDs(list(names))[1]


def test_a_subset_keeps_the_users_g():
    whole = tl.attach(package("water", "toluene", "acetone"), viscosity=True)
    whole.ViscosityLiquidMixture.set_G("water", "acetone", 2.0)
    with tl.enable(viscosity=True):
        enabled = whole.subset([2, 0])
    for subset in (enabled, whole.subset([2, 0]), tl.attach(whole.subset([2, 0]), viscosity=True)):
        acetone, water = (obj(300.0, 1e5) for obj in subset.ViscosityLiquids)
        expected = math.sqrt(acetone * water) * math.exp(0.5)
        assert subset.ViscosityLiquidMixture(300.0, 1e5, [0.5, 0.5]) == pytest.approx(expected)
    whole.ViscosityLiquidMixture.set_G("water", "acetone", None)
    again = tl.attach(whole.subset([2, 0]), viscosity=True).ViscosityLiquidMixture
    assert again(300.0, 1e5, [0.5, 0.5]) == pytest.approx(
        rule_of("acetone", "water")(300.0, 1e5, [0.5, 0.5]), rel=1e-3
    )


def test_an_explicit_laliberte_stays():
    whole = tl.attach(package("water", "ethanol", "sodium chloride"), viscosity=True)
    rule = whole.ViscosityLiquidMixture
    assert rule.method == "GRUNBERG_NISSAN"
    rule.method = "Laliberte"
    with tl.enable(viscosity=True):
        subset = whole.subset([0, 1])
    built = tl.ViscosityLiquidMixture(
        rule.CASs, rule.ViscosityLiquids, rule.MWs, method="Laliberte"
    )
    again = tl.attach(whole, viscosity=True).ViscosityLiquidMixture
    assert {again.method, subset.ViscosityLiquidMixture.method, built.method} == {"Laliberte"}


def test_a_g_that_is_set_on_a_subset_stays_there():
    whole = tl.attach(package("water", "toluene", "acetone"), viscosity=True)
    before = whole.ViscosityLiquidMixture(300.0, 1e5, [0.5, 0.0, 0.5])
    whole.subset([0, 2]).ViscosityLiquidMixture.set_G(0, 1, -3.0)
    sibling = tl.attach(whole.subset([0, 2]), viscosity=True)
    assert sibling.ViscosityLiquidMixture(300.0, 1e5, [0.5, 0.5]) == pytest.approx(before)
    assert whole.ViscosityLiquidMixture(300.0, 1e5, [0.5, 0.0, 0.5]) == before


def test_a_sum_of_packages_keeps_the_rule():
    first, second = (tl.attach(package(name), viscosity=True) for name in ("water", "glycerol"))
    expected = PropsSI("V", "T", 280.0, "P", 1e5, "INCOMP::MGL-40%")
    found = (first + second).ViscosityLiquidMixture(280.0, 1e5, ws=[0.6, 0.4])
    assert found == pytest.approx(expected, rel=0.01)
