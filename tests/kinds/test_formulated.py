"""Foods, classes of oil, and strengths in the words of a trade."""

import re

import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl

pytestmark = pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")


@pytest.mark.parametrize("T", [278.15, 343.15])
def test_a_food_follows_choi_and_okos_as_coolprop_has_them(T):
    cream = {"Water": 57.71, "Protein": 2.05, "Fat": 37.0, "Ash": 0.45, "Carbohydrate": 2.79}

    def of(part, output):
        return PropsSI(output, "T", T, "P", 1e5, f"INCOMP::Food{part}")

    volumes = {part: w / of(part, "D") for part, w in cream.items()}
    expected = sum(v * of(part, "L") for part, v in volumes.items()) / sum(volumes.values())
    by_name = tl.estimate("heavy cream", T)
    assert by_name.k == pytest.approx(expected, rel=0.025) and not by_name.warnings
    assert by_name.high / by_name.k == pytest.approx(1.15, abs=0.01)
    composed = tl.conductivity({part.lower(): w for part, w in cream.items()}, T, basis="mass")
    assert composed == pytest.approx(by_name.k)


def test_wine_counts_its_ethanol():
    spirit = PropsSI("L", "T", 293.15, "P", 1e5, "INCOMP::MEA[0.107]")
    assert tl.conductivity("wine", 293.15) == pytest.approx(spirit, rel=0.025)


def test_a_frozen_food_is_warned_of():
    assert tl.estimate("whole milk", 270.0).warnings


@pytest.mark.parametrize(
    ("name", "T", "k"),
    [
        ("PAO", 374.85, 0.1387),  # ThermoS
        ("synthetic immersion fluid", 313.15, 0.126),  # Castrol ON DC 15
        ("synthetic immersion fluid", 313.15, 0.1568),  # ElectroCool EC-140
        ("natural ester", 293.15, 0.1644),  # NatureCool 2000
        ("silicone oil", 298.15, 0.11),  # KF-96 of 2 cSt
        ("fluorinated coolant", 298.15, 0.057),  # FC-72
        ("FC-70", 298.15, 0.07),
        ("Opteon SF33", 298.15, 0.077),
        ("propylene carbonate", 298.15, 0.16),
    ],
)
def test_an_interval_holds_the_values_of_its_class(name, T, k):
    found = tl.estimate(name, T)
    assert found.low < k < found.high


@pytest.mark.parametrize(
    ("name", "cas", "percent"),
    [  # The concentrative properties of aqueous solutions, in the CRC Handbook
        ("1 M NaCl", "7647-14-5", 5.63),
        ("NaCl 107.1 g/L", "7647-14-5", 10.0),
        ("NaCl 107.1 kg/m3", "7647-14-5", 10.0),
        ("14.3 M NaOH", "1310-73-2", 40.0),
        ("14.09 M sulfuric acid", "7664-93-9", 80.0),  # Beyond Laliberté's data
        ("6.02 mol/L HCl", "7647-01-0", 20.0),
        ("12 Brix", "57-50-1", 12.0),
        ("65 °Bx", "57-50-1", 65.0),
        ("PG25", "57-55-6", 25.7),  # From 1036 and 998 kg/m3
        ("50/50 ethylene glycol water", "107-21-1", 52.7),  # From 1113 and 998 kg/m3
        ("water/ethylene glycol 60/40", "107-21-1", 42.6),
        ("30/70 MEA/water", "141-43-5", 30.0),
        ("MPG[0.25]", "57-55-6", 25.0),
    ],
)
def test_a_strength_in_the_words_of_a_trade(name, cas, percent):
    assert 100 * tl.liquid(name).composition[cas] == pytest.approx(percent, rel=0.006)
    assert any("is taken as" in note for note in tl.estimate(name, 300.0).notes)


def test_a_concentrate_is_warned_of_until_it_has_a_strength():
    (warning,) = tl.estimate("Dowfrost", 300.0).warnings
    diluted = tl.estimate(re.findall(r'"(.+?)"', warning)[-1], 300.0)
    assert not diluted.warnings
    assert diluted.k == pytest.approx(
        PropsSI("L", "T", 300, "P", 1e5, "INCOMP::APG[0.3]"), rel=0.05
    )


@pytest.mark.parametrize(
    ("name", "low", "high"),
    [
        ("sesame oil", 0.15, 0.18),
        ("corn syrup", 0.3, 0.6),
        ("FC-43", 0.055, 0.075),
        ("Dowfrost HD", 0.4, 0.5),
        ("SAE 10W-40", 0.13, 0.15),
        ("silicone oil 30 cSt", 0.14, 0.16),
        ("whisky", 0.3, 0.6),
        ("ISO VG 47", 0.12, 0.14),
    ],
)
def test_advice_leads_to_a_liquid_of_the_same_class(name, low, high):
    with pytest.raises(tl.ConductivityError) as error:
        tl.liquid(name)
    offered = re.findall(r'"(.+?)"', str(error.value))
    assert offered and all(
        low < tl.conductivity(name_offered, 300.0) < high for name_offered in offered
    )


@pytest.mark.parametrize("name", ["coal slurry", "Al2O3 nanofluid"])
def test_slurries_are_refused_plainly(name):
    with pytest.raises(tl.ConductivityError, match="not covered"):
        tl.liquid(name)


def test_a_food_is_a_mean_by_volume_with_choi_and_okoss_densities():
    def of_coolprop(output, code):
        return PropsSI(output, "T", 293.15, "P", 1e5, code)

    parts = {"Water": 0.5, "INCOMP::FoodCarbohydrate": 0.3, "INCOMP::FoodProtein": 0.2}
    volumes = {code: w / of_coolprop("D", code) for code, w in parts.items()}
    expected = sum(v * of_coolprop("L", code) for code, v in volumes.items()) / sum(
        volumes.values()
    )
    food = {"water": 0.5, "carbohydrate": 0.3, "protein": 0.2}
    assert tl.conductivity(food, 293.15, basis="mass") == pytest.approx(expected, rel=0.005)
