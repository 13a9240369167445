"""A state that is not one liquid is warned of, and its neighbour that is one is not."""

import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.kinds import products
from validation.incompressibles import freezing_point


@pytest.mark.parametrize(
    ("fluid", "T"),
    [("water", 380.0), ("water", 300.0), ("R125", 298.0), ("ethanol", 355.0), ("toluene", 500.0)],
)
def test_a_vapour(fluid, T):
    boiling = PropsSI("P", "T", T, "Q", 0, fluid)
    tl.conductivity(fluid, T, boiling)
    for P in (0.95 * boiling, [2 * boiling, 0.95 * boiling]):
        with pytest.warns(tl.RangeWarning, match="is not liquid"):
            tl.conductivity(fluid, T, P)


@pytest.mark.parametrize(("fluid", "Tb"), [("aniline", 457.2), ("1-butanol", 390.8)])
def test_a_vapour_by_a_handbooks_curve(fluid, Tb, quiet):
    def boils(T):
        return any("not liquid" in warning for warning in tl.estimate(fluid, T, 101325).warnings)

    assert (boils(Tb), boils(Tb + 3)) == (False, True)


@pytest.mark.parametrize("name", ["R410A", "R404A", "R407C", "R507A"])
def test_a_blend_at_its_bubble_point_is_liquid(name):
    boiling = PropsSI("P", "T", 280, "Q", 0, name)
    tl.conductivity(name, 280, boiling)
    with pytest.warns(tl.RangeWarning, match="is not liquid"):
        tl.conductivity(name, 280, 0.8 * boiling)


@pytest.mark.parametrize(
    "oil", ["toluene", "hexane", "DCM", "1-octanol", "ethyl acetate", "MM", "R134a"]
)
def test_two_liquids(oil):
    with pytest.warns(tl.RangeWarning, match="two liquids"):
        tl.conductivity({"water": 50, oil: 50}, 298, basis="mass")
    for w in (1e-4, 1 - 3e-5):
        tl.conductivity({"water": w, oil: 1 - w}, 298, basis="mass")


@pytest.mark.parametrize(
    "others",
    [
        *({name: 50} for name in ("acetone", "THF", "pyridine", "tert-butanol", "MDEA", "NMP")),
        {"ethanol": 90, "toluene": 5},
        {"1-butanol": 2},
    ],
)
def test_one_liquid(others):
    assert tl.conductivity({"water": 100 - sum(others.values()), **others}, 300, basis="mass") > 0.1


@pytest.mark.parametrize("code", ["MEG", "MPG", "MEA", "MMA", "MGL"])
@pytest.mark.parametrize("w", [0.1, 0.3, 0.5, 0.6])
def test_a_coolant_freezes_where_melinder_says(code, w):
    coolant = tl.liquid({products.find(f"INCOMP::{code}").means: w, "water": 1 - w}, basis="mass")
    coolant(freezing_point(code, w) + 0.3)
    with pytest.warns(tl.RangeWarning, match="may freeze"):
        coolant(freezing_point(code, w) - 0.7)


@pytest.mark.parametrize(
    ("options", "question"),
    [
        (["-T", "25"], "Was 25C meant"),
        (["-T", "-10"], "For -10 °C, write 263.15"),
        (["-T", "300", "--A", "112"], "mW/(m K)?"),
        (["-T", "300", "--kb", "110"], "mW/(m K)?"),
        (["-T", "300", "--coefficients", "190,-0.2"], "mW/(m K)?"),
        (["-T", "300", "-P", "5"], "was 5bar meant"),
        (["-T", "300", "--Pc", "41", "--method", "LATINI"], "Is it in bar"),
        (["-T", "300", "--Tc", "590", "--Tc", "592"], "--Tc is given 2 times"),
    ],
)
def test_slips(cli, options, question):
    assert question in cli("estimate", "toluene", *options).err


def test_a_cryogen_is_not_asked_about_and_a_repeated_temperature_is_used(cli):
    assert cli("estimate", "hydrogen", "-T", "25").err == ""
    result = cli("estimate", "toluene", "-T", "300", "-T", "0:10:10C", "--json").json
    assert result["T"] == [
        300,
        273.15,
        283.15,
    ]
