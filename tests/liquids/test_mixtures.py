import re

import CoolProp.CoolProp as CP
import numpy as np
import pytest
import thermo
from chemicals.thermal_conductivity import DIPPR9I

import thermo_latini as tl
from thermo_latini import data

PAIR = {"ethanol": 0.3, "water": 0.7}
LISTED = CP.get_global_param_string("predefined_mixtures").split(",")
BLENDS = [name[:-4] for name in LISTED if re.fullmatch(r"R[45]\d\d\w?\.mix", name)]


@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_each_rule_is_its_published_equation():
    low, high = (tl.conductivity(fluid, 300) for fluid in PAIR)
    mean = 0.3 * low + 0.7 * high
    stock = thermo.Mixture(list(PAIR), ws=[0.3, 0.7], T=300)
    for keywords, expected in [
        ({"mixing": "FILIPPOV"}, mean - 0.72 * 0.21 * (high - low)),
        ({"mixing": "FILIPPOV", "mixing_constant": 0}, mean),
        ({"mixing": "JAMIESON"}, mean - (high - low) * (1 - 0.7**0.5) * 0.7),
        (
            {"mixing": "JAMIESON", "mixing_constant": 0.8},
            mean - 0.8 * (high - low) * (1 - 0.7**0.5) * 0.7,
        ),
        ({"mixing": "GEOMETRIC"}, low**0.3 * high**0.7),
        ({"mixing": "LI"}, DIPPR9I(stock.zs, stock.Vmls, [low, high])),
        ({"mixing": "DIPPR_9H"}, stock.kl),
        ({"mixing": "LINEAR"}, stock.zs[0] * low + stock.zs[1] * high),
    ]:
        assert tl.conductivity(PAIR, 300, basis="mass", **keywords) == pytest.approx(
            expected, rel=1e-3
        ), keywords
    by_mole = dict(zip(PAIR, 100 * np.array(stock.zs), strict=True))
    assert tl.conductivity(by_mole, 300, basis="mole", mixing="GEOMETRIC") == pytest.approx(
        low**0.3 * high**0.7
    )


def test_baroncini_with_the_families_factors():
    toluene = tl.liquid("toluene", method="LATINI", Tb=384, Tc=592, MW=92)
    heptane = tl.liquid("heptane", method="LATINI", Tb=372, Tc=540, MW=100)
    A2, A1 = 0.0346 * 384**1.2 / (92 * 592**0.167), 0.0035 * 372**1.2 / (10 * 540**0.167)
    Tr = 300 / (0.4 * 592 + 0.6 * 540)
    expected = (
        (0.36 * A1 + 0.16 * A2 + 2.2 * (A1**3 / A2) ** 0.5 * 0.24)
        * (1 - Tr) ** 0.38
        / Tr ** (1 / 6)
    )
    k = tl.conductivity({toluene: 0.4, heptane: 0.6}, 300, basis="mole", mixing="BARONCINI")
    assert k == pytest.approx(expected)


def test_baroncini_of_twins_is_five_percent_high_as_published():
    twins = {tl.liquid("toluene"): 0.5, tl.liquid("toluene"): 0.5}
    assert tl.conductivity(twins, 300, basis="mole", mixing="BARONCINI") == pytest.approx(
        1.05 * tl.conductivity("toluene", 300)
    )


@pytest.mark.parametrize("rule", ["BARONCINI", "JAMIESON", "FILIPPOV"])
def test_binary_rules_count_only_the_components_that_are_present(rule):
    with pytest.raises(tl.ConductivityError, match="binary.*3 are present"):
        tl.liquid("R407C", mixing=rule)
    k = tl.conductivity({**PAIR, "sodium chloride": 0}, 300, basis="mass", mixing=rule)
    assert k == tl.conductivity(PAIR, 300, basis="mass", mixing=rule)


@pytest.mark.parametrize(
    ("fractions", "keywords", "cause"),
    [
        (PAIR, {"basis": None}, "needs a basis"),
        (PAIR, {"basis": "weight"}, "mass"),
        ({"water": 0.5, "ethanol": 0.4}, {}, "sum to 0.9"),
        ({"water": 1.1, "ethanol": -0.1}, {}, "negative"),
        ({"water": float("nan"), "ethanol": 0.5}, {}, "finite"),
        ({}, {}, "no components"),
        ({"water": 1, "ethanoll": 0}, {}, "Unknown fluid"),
        (PAIR, {"Tc": 600}, "one compound"),
        (PAIR, {"method": "LATINI"}, "does not apply to water"),
        (PAIR, {"method": {"toluene": "LATINI"}}, "not a component"),
        (PAIR, {"mixing_constant": 0.5}, "no adjustable constant"),
        ({"ethanol": 0.9, "sodium chloride": 0.1}, {}, "salt"),
        ({"water": 0.9, "potassium carbonate": 0.1}, {"mixing": "GEOMETRIC"}, "salt"),
    ],
)
def test_bad_mixtures(fractions, keywords, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.liquid(fractions, **{"basis": "mass", **keywords})


@pytest.mark.parametrize(
    ("solute", "code"),
    [
        ("ethanol", "MEA"),
        ("methanol", "MMA"),
        ("MEG", "MEG"),
        ("propylene glycol", "MPG"),
        ("glycerol", "MGL"),
    ],
)
def test_coolants(solute, code):
    result = tl.estimate({solute: 30, "water": 70}, 293.15, basis="mass")
    reference = CP.PropsSI("L", "T", 293.15, "P", 1e5, f"INCOMP::{code}[0.3]")
    assert result.k == pytest.approx(reference, rel=0.03)
    assert result.low < reference < result.high


def test_a_salt_in_magomedovs_table():
    result = tl.estimate(
        {"water": 0.9, "potassium carbonate": 0.1}, 293.15, basis="mass", mixing="MAGOMEDOV"
    )
    assert result.method == "MAGOMEDOV"
    assert result.k == pytest.approx(
        CP.PropsSI("L", "T", 293.15, "P", 1e5, "INCOMP::MKC[0.1]"), rel=0.02
    )


@pytest.mark.parametrize(
    ("fluid", "T", "cause"),
    [
        ({"water": 0.6, "ammonia": 0.4}, 290, "No mixing rule"),
        ({"water": 0.9, "MEG": 0.1}, 250, "may freeze"),
        ({"decane": 0.9, "methane": 0.1}, 300, "dissolved gases"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_warnings(fluid, T, cause):
    with pytest.warns(tl.RangeWarning, match=cause):
        tl.conductivity(fluid, T, basis="mass")


@pytest.mark.parametrize("name", BLENDS)
def test_every_blend_runs_smoothly_up_to_its_critical_point(name, quiet):
    blend = tl.liquid(name.lower().replace("r", "r-"))
    k = blend(np.linspace(0.6, 0.995, 400) * blend.Tc)
    assert np.all((k > 0.02) & (k < 0.25))
    assert np.abs(np.diff(np.log(k))).max() < 0.005
    with pytest.raises(tl.ConductivityError, match="critical"):
        blend(blend.Tc)


@pytest.mark.parametrize("name", ["R410A", "R404A", "R407C", "R507A"])
def test_blends_end_at_their_own_critical_point(name):
    assert tl.liquid(name).Tc == pytest.approx(CP.PropsSI("Tcrit", name), abs=0.3)


def test_blend_compositions_and_blends_as_components():
    assert (
        data.keyed("coolprop_blends", "designation")["R513A"]["mass_fractions"]
        == "R1234yf=0.56;R134a=0.44"
    )
    opened = tl.conductivity({"R32": 0.25, "R125": 0.25, "R134a": 0.5}, 270, basis="mass")
    assert tl.conductivity({"R410A": 0.5, "R134a": 0.5}, 270, basis="mass") == pytest.approx(opened)


def test_a_reference_scales_a_blend():
    assert tl.conductivity("R454B", 280, reference=(280, 0.11)) == pytest.approx(0.11)


def test_a_component_without_a_value_is_named():
    negative = tl.liquid("toluene", coefficients=[0.2, -1e-3])
    with pytest.raises(tl.ConductivityError, match="toluene gives no positive value"):
        tl.conductivity({negative: 0.5, "hexane": 0.5}, 300, basis="mass")
