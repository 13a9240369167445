"""States that are no single liquid. The limits quoted here are those of handbooks."""

import re

import numpy as np
import pytest

import thermo_latini as tl


def warnings_of(fluid, T, P=None, basis="mass"):
    (result,) = tl.batch([{"fluid": fluid, "T": T, "P": P, "basis": basis}])
    return " ".join(result.warnings)


@pytest.mark.parametrize(
    ("fluid", "bad", "good", "words"),
    [
        ("20% ammonia", (335.0, 101325.0), (305.0, 101325.0), "not liquid"),  # It boils at 49 °C.
        ("30 wt% ethanol", (360.0, 101325.0), (345.0, 101325.0), "may boil"),  # At 85 °C.
        ("70% LiBr", (313.15, None), (393.15, None), "crystallise"),  # At 101 °C.
        ("20% Na2SO4", (285.0, None), (313.15, None), "crystallise"),  # At 24 °C.
        ({"CO2": 3, "water": 97}, (300.0, 5e5), (300.0, 5e6), "does not dissolve"),
        ("SMILES=CCCCOC(=O)CCCl", (455.0, 101325.0), (380.0, 101325.0), "only estimated"),
    ],
)
def test_a_limit_is_warned_of_only_beyond_it(fluid, bad, good, words):
    assert words in warnings_of(fluid, *bad) and warnings_of(fluid, *good) == ""


def test_strong_ammonia_boils_when_warm():
    assert "not liquid" in warnings_of("30% ammonia", 323.15, 101325.0)  # It boils at 27 °C.


def test_two_phases_with_water():
    assert "two phases" in warnings_of({"CO2": 50, "water": 50}, 300.0, 1e7)
    assert "two liquids" in warnings_of({"[bmim][PF6]": 50, "water": 50}, 300.0)
    assert warnings_of({"[bmim][BF4]": 50, "water": 50}, 300.0) == ""
    assert "may not mix" in warnings_of({"1-butanol": 10, "water": 90}, 300.0)  # 7% dissolves.


def test_a_freezing_point_has_no_jump_and_says_where_it_is_estimated():
    texts = [warnings_of(f"{w} wt% glycerol", 225.0) for w in np.arange(58.0, 66.0, 0.5)]
    points = [float(re.search(r"freeze at (?:about )?([\d.]+) K", text)[1]) for text in texts]
    assert np.abs(np.diff(points)).max() < 1.0
    assert "estimate" not in texts[0] and "estimate" in texts[-1]
    # Ice forms from 20% acetone at about -6.5 °C.
    assert "estimate" in warnings_of("20 wt% acetone", 266.3)


@pytest.mark.parametrize(("solute", "density"), [("sulfuric acid", 1830), ("heavy water", 1105)])
def test_a_volume_uses_the_listed_density(solute, density, quiet):
    result = tl.estimate({solute: 10, "water": 90}, 300.0, basis="volume")
    by_mass = float(re.search(r"as ([\d.]+)%", result.notes[0])[1])
    assert by_mass == pytest.approx(100 * density / (density + 9 * 998.2), rel=0.005)
    assert "estimated to be" not in " ".join(result.notes)


def test_an_estimated_density_gets_a_note():
    result = tl.estimate({"SMILES=CCCCOC(=O)CCCF": 50, "toluene": 50}, 300.0, basis="volume")
    assert "estimated to be" in " ".join(result.notes)
