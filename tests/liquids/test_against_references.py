"""The engine's own steps, each against CoolProp, a published equation or a calculation by hand."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl

pytestmark = pytest.mark.usefixtures("quiet")


def holds(result, k):
    return bool(np.all((result.low <= k) & (k <= result.high)))


def half_width(result):
    return np.log(result.high / result.k)


def test_the_interval_holds_the_error_of_a_poor_pressure_correction():
    truth = PropsSI("L", "T", 450.0, "P", 6e7, "toluene")
    ignored = tl.estimate("toluene", 450.0, 6e7, pressure_method="NEGLECT_P")
    assert ignored.k < 0.85 * truth and holds(ignored, truth)
    blend = tl.estimate("R410A", 280.0, 4e7, pressure_method="NEGLECT_P")
    assert holds(blend, PropsSI("L", "T", 280.0, "P", 4e7, "R410A"))


def test_a_fluids_own_pressure_constants_keep_the_interval_narrow():
    result = tl.estimate("decane", 350.0, 6e7)
    assert holds(result, PropsSI("L", "T", 350.0, "P", 6e7, "decane")) and half_width(result) < 0.07


def test_the_interval_holds_the_rise_towards_the_critical_point():
    truth = PropsSI("L", "T", 302.5, "Q", 0, "CO2")
    named = tl.estimate("CO2", 302.5, method="REFPROP_FIT")
    assert named.k < 0.93 * truth and holds(named, truth)
    assert half_width(tl.estimate("R134a", 372.0)) > half_width(tl.estimate("R134a", 330.0)) + 0.02
    assert half_width(tl.estimate("R410A", 340.0)) > half_width(tl.estimate("R410A", 280.0)) + 0.04


def test_the_interval_grows_outside_a_curve_and_holds_the_truth():
    inside = tl.fit("my toluene", [290.0, 300.0, 310.0], [0.1326, 0.1299, 0.1271])
    result = tl.estimate(inside, 430.0)
    assert holds(result, PropsSI("L", "T", 430.0, "Q", 0, "toluene")) and half_width(result) > 0.05


def test_the_interval_of_a_mixture_holds_the_error_of_its_rule():
    poor = tl.estimate({"water": 60, "MEG": 40}, 300.0, basis="mass", mixing="DIPPR_9H")
    truth = PropsSI("L", "T", 300.0, "P", 1e5, "INCOMP::MEG-40%")
    assert poor.k < 0.9 * truth and holds(poor, truth)


def lenoir(Tr, Pr):
    return 17.77 + 0.065 * Pr - 7.764 * Tr - 2.054 * Tr**2 * np.exp(-0.2 * Pr)


def test_a_mixture_under_pressure_by_hand():
    """Each ratio is taken at the mixture's Tr, by Li's rule for Tc, and enters by mass."""
    names, zs, T, P = ("pentane", "dodecane"), np.array([0.7, 0.3]), 300.0, 6e7
    Tcs, Pcs, MWs = (
        np.array([PropsSI(key, f"n-{name.title()}") for name in names])
        for key in ("Tcrit", "pcrit", "molar_mass")
    )
    volumes, ws = zs * Tcs / Pcs, zs * MWs / (zs @ MWs)
    Tc = volumes @ Tcs / volumes.sum()
    ratio = np.prod((lenoir(T / Tc, P / Pcs) / lenoir(T / Tc, 101325.0 / Pcs)) ** ws)
    mixture = tl.liquid(dict(zip(names, zs, strict=True)), basis="mole", pressure_method="LENOIR")
    assert mixture.Tc == pytest.approx(Tc, rel=2e-3)
    assert mixture(T, P) / mixture(T) == pytest.approx(ratio, rel=1e-3)


def test_the_critical_temperature_of_a_wide_mixture():
    # Equal moles of ethane and heptane are critical near 486 K (Kay 1938); the mole average is 423 K.
    mixture = tl.liquid({"ethane": 0.5, "heptane": 0.5}, basis="mole")
    assert mixture.Tc == pytest.approx(486.0, rel=0.03)


@pytest.mark.parametrize("blend", ["R410A", "R407C"])
def test_a_blend_under_pressure_follows_coolprop(blend):
    T, P = 310.0, 2e7
    ratio = PropsSI("L", "T", T, "P", P, blend) / PropsSI("L", "T", T, "Q", 0, blend)
    assert tl.conductivity(blend, T, P) / tl.conductivity(blend, T) == pytest.approx(
        ratio, rel=0.04
    )
    bubble = PropsSI("P", "T", T, "Q", 0, blend)
    assert tl.conductivity(blend, T, bubble) == pytest.approx(tl.conductivity(blend, T), rel=0.006)


def test_a_reference_scales_a_mixture_and_narrows_its_interval():
    result = tl.estimate("R410A", 280.0, reference=(280.0, 0.1))
    assert result.k == pytest.approx(0.1) and half_width(result) == pytest.approx(0.02, abs=0.002)


def test_a_blend_near_its_critical_point_is_less_sure_than_its_components_near_theirs():
    result = tl.estimate("R410A", 0.996 * PropsSI("Tcrit", "R410A"))
    parts = [tl.estimate(name, 0.996 * tl.liquid(name).Tc) for name in ("R32", "R125")]
    assert half_width(result) > 1.3 * np.mean([half_width(part) for part in parts])


def test_an_oil_keeps_a_refrigerant_far_from_its_critical_point():
    # Mostly oil, it is no more compressible than toluene is at that temperature.
    oily = tl.liquid({"R134a": 10, "POE oil": 90}, basis="mass")
    toluene = PropsSI("L", "T", 365.0, "P", 2e7, "toluene") / PropsSI(
        "L", "T", 365.0, "Q", 0, "toluene"
    )
    assert 1.0 < (oily(320.0, 2e7) / oily(320.0)) ** 10 < 1.03 * toluene


def test_an_ignored_pressure_widens_the_interval_by_what_it_does_to_toluene():
    effect = PropsSI("L", "T", 300.0, "P", 1e8, "toluene") / PropsSI(
        "L", "T", 300.0, "Q", 0, "toluene"
    )
    oil = tl.estimate("Therminol 66", 300.0, 1e8)
    assert oil.high / oil.k > effect


def test_the_interval_of_a_metal_covers_an_equation_that_is_far_from_it():
    assert holds(tl.estimate("bismuth", 600.0), 7.34 + 0.0095 * 600)  # The OECD's handbook
    assert holds(tl.estimate("bismuth", 1000.0), 15.5)  # Iida and Guthrie
    assert holds(tl.estimate("copper", 1700.0), 126.458 + 0.029193 * 1700)
    assert holds(tl.estimate("cadmium", 850.0), 1.18907 + 0.068384 * 850)


def test_a_third_liquid_dilutes_the_excess_of_a_solute():
    """By hand: k is that of the solution to the power of its share, times that of the third liquid."""
    solution = tl.conductivity({"MEG": 40, "water": 60}, 300.0, basis="mass")
    three = tl.conductivity({"MEG": 20, "water": 30, "acetone": 50}, 300.0, basis="mass")
    assert three == pytest.approx((solution * tl.conductivity("acetone", 300.0)) ** 0.5, rel=1e-4)


def test_a_salt_beside_a_glycol_is_less_sure_than_either_alone():
    alone = [{"NaCl": 15, "water": 85}, {"MEG": 30, "water": 70}]
    both = tl.estimate({"NaCl": 15, "MEG": 25, "water": 60}, 300.0, basis="mass")
    widths = [half_width(tl.estimate(single, 300.0, basis="mass")) for single in alone]
    assert half_width(both) > np.hypot(*widths) + 0.02


def test_a_salt_keeps_its_water_from_boiling():
    # 58% lithium bromide at 40 °C has a vapour pressure under 1 kPa; water's is 7.4 kPa.
    boiling = PropsSI("P", "T", 313.15, "Q", 0, "INCOMP::LiBr[0.58]")
    assert tl.estimate("58% LiBr", 313.15, 1.2 * boiling).warnings == []
