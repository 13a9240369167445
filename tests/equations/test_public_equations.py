"""The public equations, each against a printed value.

"Poling" is The Properties of Gases and Liquids, 5th edition. Where no source prints a result of
the equation itself, it is held to printed measurements within the accuracy that its authors claim.
"""

import inspect
import math
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from chemicals.lennard_jones import collision_integral_Neufeld_Janzen_Aziz
from chemicals.viscosity import Lucas_gas

import thermo_latini as tl
from thermo_latini import equations as eq
from thermo_latini.equations import gases

DOCS = Path(__file__).parents[2] / "docs"
TOLUENE_AT_298 = 0.1311  # The standard reference value of Ramires et al. (2000)


def test_latini_with_the_constants_of_kdbs_table():
    A = eq.Latini_A(92.14, 383.8, 591.8, 0.0346, 1.2, 1.0, 0.167)
    assert pytest.approx(0.0346 * 1261.6 / (92.14 * 2.9035), rel=1e-3) == A
    assert eq.Latini(298.15, 591.8, A) == pytest.approx(TOLUENE_AT_298, rel=0.1)
    assert eq.Latini(300.0, 600.0, 1.0) == pytest.approx(2 ** (1 / 6 - 0.38))


def test_the_golden_equation_gives_the_range_that_the_paper_on_aromatics_prints():
    ends = eq.Latini_golden([229.33, 442.53], 649.1, 0.108, 0.5)  # 1,2,4-Trimethylbenzene
    assert ends == pytest.approx([0.1439, 0.099], rel=0.04)
    assert eq.Latini_golden_A(MW=16.0, Tc=81.0, h=1e-3) == pytest.approx(1e-3 * 243 / 4)


def test_sastri_for_ethylbenzene():
    assert eq.Sastri(293.0, 409.3, 617.2, 0.1137) == pytest.approx(0.135, abs=5e-4)


def test_mehmadi_kartalaie_gives_the_range_that_their_table_3_prints():
    ends = eq.Mehmadi_Kartalaie([252.6, 312.8], 351.26, 1.7899, -1.7683, 4.6771, -4.6207)  # R32
    assert ends == pytest.approx([0.170, 0.111], rel=0.05)


def test_lenoir_gives_the_example_of_the_api_procedure():
    Tr = 303.98 / 591.79
    assert eq.Lenoir(Tr, 151.99 / 4.109) / eq.Lenoir(Tr, 0.101325 / 4.109) == pytest.approx(
        1.222, abs=1e-3
    )


def test_the_mixing_rules_against_melinders_table():
    """Half ethylene glycol by mass in water has 0.389 W/(m K) at 20 °C."""
    ks = [0.598, 0.252]
    assert eq.Filippov([0.5, 0.5], ks, C=0.4) == pytest.approx(0.389, rel=0.01)
    assert eq.Filippov([0.5, 0.5], ks) == pytest.approx(0.425 - 0.18 * 0.346)
    assert eq.Jamieson([0.5, 0.5], ks) == pytest.approx(0.389, rel=0.07)
    by_hand = (0.04 * 0.2 + 0.64 * 0.05 + 2.2 * 0.025 * 0.16) * 2 ** (1 / 6 - 0.38)
    assert eq.Baroncini(300.0, [0.2, 0.8], [800.0, 550.0], [0.2, 0.05]) == pytest.approx(by_hand)


def test_the_liquid_viscosities():
    """Acetone and chloroform at 305.65 K (Bilodeau et al.), and toluene at 500 K (REFPROP)."""
    G = 4 * math.log(0.4585 / math.sqrt(0.2873 * 0.5224))  # From the equimolar point
    mixed = eq.Grunberg_Nissan([0.3, 0.7], [0.2873e-3, 0.5224e-3], [[0, G], [G, 0]])
    assert mixed == pytest.approx(0.506e-3, rel=0.02)
    assert eq.Sastri_viscosity(500.0, 383.75, 591.75, 0.249e-3) == pytest.approx(0.115e-3, rel=0.2)


def test_chapman_and_enskog_for_argon():
    """Poling's table has 3.542 angstrom and 93.3 K; the CRC Handbook 22.7 µPa s and 17.7 mW/(m K)."""
    Omega = collision_integral_Neufeld_Janzen_Aziz(300 / 93.3, 2, 2)
    assert eq.Chapman_Enskog_viscosity(300.0, 39.948, 3.542, Omega) == pytest.approx(
        22.7e-6, rel=0.01
    )
    assert eq.Chapman_Enskog_conductivity(300.0, 39.948, 3.542, Omega) == pytest.approx(
        0.0177, rel=0.01
    )


def test_chung_gives_polings_example_9_1():
    mu = eq.Chung(T=573.15, MW=64.065, Tc=430.8, Vc=122e-6, omega=0.257, dipole=1.6)
    assert mu == pytest.approx(245.5e-7, rel=1e-3)


def test_lucas_gives_polings_example_9_10():
    Tc, Pc, Zc = 405.5, 113.53e5, 0.244
    polar = gases.Lucas_polar_factor(420 / Tc, Zc, gases.reduced_dipole(1.47, Tc, Pc))
    ratio = gases.Lucas_pressure_ratio(420 / Tc, 300e5 / Pc, polar)
    assert ratio * Lucas_gas(420.0, Tc, Pc, Zc, 17.031, 1.47) == pytest.approx(603e-7, rel=2e-3)


def test_lucass_factors_are_those_in_chemicals():
    plain = Lucas_gas(50.0, 5.2, 2.27e5, 0.301, 4.003)
    helium = Lucas_gas(50.0, 5.2, 2.27e5, 0.301, 4.003, CASRN="7440-59-7")
    assert gases.Lucas_quantum_factor(50 / 5.2, 4.003, 1.38) == pytest.approx(helium / plain)
    assert (
        gases.Lucas_polar_factor(1.0, 0.3, 0.05) == 1.0
    )  # There chemicals gives a complex number.


def test_reichenberg_for_a_polar_gas():
    """The CRC Handbook has 11.6 µPa s for ethanol at 400 K."""
    mu = eq.Reichenberg(400.0, 46.07, 513.9, 61.48e5, "CCO", dipole=1.7)
    assert mu == pytest.approx(11.6e-6, rel=0.04)
    groups = {"-CH3": 1, ">CH2": 1, "-OH alcohol": 1}
    assert eq.Reichenberg(400.0, 46.07, 513.9, 61.48e5, groups, dipole=1.7) == pytest.approx(mu)
    # Here the reduced dipole is 0.2, so the polar factor at half of Tc is 0.5 (1.432) / 0.932.
    polar, plain = (eq.Reichenberg(250.0, 50.0, 500.0, 50e5, "CC", D) for D in (4.366, 0.0))
    assert polar / plain == pytest.approx(0.716 / 0.932, rel=1e-3)


def test_constantinou_and_gani_give_polings_example_2_3():
    butanol = eq.Constantinou_Gani("CCCCO")
    assert butanol == pytest.approx(eq.Constantinou_Gani({"OH": 1, "CH2": 3, "CH3": 1}))
    assert butanol.Tc == pytest.approx(558.91, abs=0.01)
    assert butanol[1:] == pytest.approx((44.1e5, 275e-6, 390.9), rel=0.05)  # As measured
    assert eq.Constantinou_Gani("CC(Cl)(Cl)C").Tc is None  # Its CCl2 has a value for Tb alone.


@pytest.mark.parametrize(
    ("smiles", "groups"),
    [
        ("CCOC(C)=O", {"CH3COO": 1, "CH2": 1, "CH3": 1}),
        ("CCc1ccccc1O", {"CH3": 1, "ACCH2": 1, "ACH": 4, "ACOH": 1}),
        ("CCC(C)=O", {"CH3CO": 1, "CH2": 1, "CH3": 1}),
        ("CCNCC", {"CH2NH": 1, "CH2": 1, "CH3": 2}),
        ("Cc1ccccn1", {"C5H4N": 1, "CH3": 1}),
        ("C=CCOC", {"CH2=CH": 1, "CH2": 1, "CH3O": 1}),
        ("FC(F)(F)C(Cl)Cl", {"CF3": 1, "CHCl2": 1}),
    ],
)
def test_the_groups_of_a_structure(smiles, groups):
    assert eq.Constantinou_Gani(smiles) == pytest.approx(eq.Constantinou_Gani(groups))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: eq.Latini(700.0, 600.0, 0.15), "above the critical"),
        (lambda: eq.Latini([300.0, -5.0], 600.0, 0.15), "T must be positive"),
        (lambda: eq.Latini_golden("300", 600.0, 0.15, 0.5), "T must be a finite number"),
        (lambda: eq.Sastri(300.0, 650.0, 600.0, 0.1), "Tb must be below Tc"),
        (lambda: eq.Filippov([0.2, 0.3, 0.5], [0.1, 0.2, 0.3]), "binary"),
        (lambda: eq.Jamieson([50, 50], [0.1, 0.2]), "sum to 1"),
        (lambda: eq.Baroncini(650.0, [0.5, 0.5], [500.0, 700.0], [0.1, 0.1]), "above the critical"),
        (lambda: eq.Grunberg_Nissan([0.5, 0.5], [1e-3]), "each component"),
        (lambda: eq.Grunberg_Nissan([0.5, 0.5], [1e-3, 1e-3], [[0, 1], [0, 0]]), "symmetric"),
        (lambda: eq.Chung(573.15, 64.065, 430.8, 122.0, 0.257), "Vc is in m"),
        (lambda: eq.Mehmadi_Kartalaie(300.0, 350.0, -1.0, 0.0, 0.0, 0.0), "no positive value"),
        (lambda: eq.Reichenberg(400.0, 60.0, 500.0, 4e6, "C[SiH3]"), "covers the Si"),
        (lambda: eq.Constantinou_Gani({"CH4": 1}), "Choose from: .*CH3"),
        (lambda: eq.Constantinou_Gani({"CH3": -2}), "negative"),
        (lambda: eq.Constantinou_Gani("butanol"), "no valid SMILES"),
        (lambda: eq.Constantinou_Gani("CC.CC"), "No group"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        call()


def test_arrays_give_what_single_values_give():
    Ts = np.array([400.0, 450.0])
    for call in (
        lambda T: eq.Chung(T, 64.0, 430.0, 1.2e-4, 0.25),
        lambda T: eq.Reichenberg(T, 44.0, 370.0, 4e6, "CCC"),
        lambda T: eq.Sastri_viscosity(T, 380.0, 590.0, 2.5e-4),
        lambda T: eq.Baroncini(T, [0.5, 0.5], [600.0, 700.0], [0.1, 0.2]),
    ):
        assert call(Ts) == pytest.approx([call(400), call(450)]) and type(call(400)) is float


@pytest.mark.parametrize("name", eq.__all__)
def test_each_is_documented_and_can_be_pickled(name):
    function = getattr(eq, name)
    text = inspect.getdoc(function)
    sections = set(re.findall(r"(\w+)\n\s*---+", text))
    assert sections >= {"Parameters", "Returns", "Examples", "References"} and ".. math::" in text
    assert f"`{name}`" in (DOCS / "equations.md").read_text(encoding="utf-8")
    assert pickle.loads(pickle.dumps(function)) is function


def test_what_the_table_of_equations_points_to_exists():
    import chemicals
    import thermo

    names = re.findall(
        r"`((?:chemicals|thermo)\.[\w.]+)`", (DOCS / "equations.md").read_text("utf-8")
    )
    assert len(names) > 8
    for name in names:
        assert callable(eval(name, {"chemicals": chemicals, "thermo": thermo})), name
