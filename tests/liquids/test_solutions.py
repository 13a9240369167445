"""Brines and other solutions in water, against their references."""

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from validation import equations, incompressibles

TABLES = {
    **{"MNA": "NaCl", "MCA": "calcium chloride", "MMG": "MgCl2", "MLI": "LiCl", "LiBr": "LiBr"},
    **{"MKA": "potassium acetate", "MKF": "potassium formate", "MKC": "K2CO3", "MAM": "ammonia"},
    **{"MEG": "EG", "MPG": "PG", "MGL": "glycerol", "MMA": "methanol", "MEA": "ethanol"},
}


def in_water(solute, w, T=298.15, **keywords):
    return tl.estimate({solute: w, "water": 1 - w}, T, basis="mass", **keywords)


def water(T):
    return PropsSI("L", "T", T, "Q", 0, "Water")


@pytest.mark.parametrize(("code", "solute"), TABLES.items())
@pytest.mark.filterwarnings("ignore:.*(rough guess|crystallise)")
def test_a_tabulated_solution_from_its_freezing_point_up(code, solute):
    for share in (0.13, 0.55, 1.0):
        w = share * incompressibles.strengths(code)[1]
        T, k = incompressibles.solution_points(code, w)
        result = in_water(solute, w, T[1:])
        assert result.k == pytest.approx(k[1:], rel=0.01)
        assert tl.conductivity(f"INCOMP::{code}[{w:.10f}]", T[1:]) == pytest.approx(result.k)


def test_seawater_is_the_guidelines_check_value():
    gap = tl.conductivity("seawater", 293.15) - tl.conductivity("water", 293.15)
    assert gap == pytest.approx(-0.00418604, rel=1e-5)
    assert in_water("sea salt", 0.1, 350.0).k == pytest.approx(
        PropsSI("L", "T", 350, "P", 1e6, "INCOMP::MITSW[0.1]"), rel=0.02
    )


@pytest.mark.parametrize("w", [0.05, 0.12, 0.2])
@pytest.mark.filterwarnings("ignore:.*(rough guess|crystallise)")
def test_published_equations(w):
    T = np.array([295.0, 320.0, 350.0])
    lye = water(T) + equations.naoh_alexandrov(T, w)
    assert in_water("NaOH", w, T).k == pytest.approx(lye, rel=0.01)
    assert in_water("sucrose", 3.5 * w, T).k == pytest.approx(
        equations.cane_juice(T, 3.5 * w), rel=0.015
    )
    assert in_water("MEA", 4 * w, T).k == pytest.approx(equations.mea_cheng(T, 4 * w), rel=0.02)
    hot = water(450.0) * equations.nacl_ozbek_phillips(450.0, w, 1.0)
    assert in_water("NaCl", w, 450.0).k == pytest.approx(hot, rel=0.02)


@pytest.mark.parametrize(
    ("w", "T", "k"), [(0.08, 320.54, 0.607), (0.5, 292.71, 0.482), (0.5, 372.13, 0.56)]
)
def test_phosphoric_acid(w, T, k):  # doi:10.1007/s10765-014-1598-0
    assert in_water("phosphoric acid", w, T).k == pytest.approx(k, rel=0.02)


@pytest.mark.parametrize("salt", ["7761-88-8", "7447-39-4", "10476-85-4", "7789-23-3", "7786-81-4"])
def test_salts_from_their_ions_follow_magomedov(salt):
    assert salt in thermo.electrochem.Magomedovk_thermal_cond.index  # This loads thermo's table.
    theirs = thermo.electrochem.thermal_conductivity_Magomedov(
        298.15, 1e5, [0.2], [salt], water(298.15)
    )
    assert in_water(salt, 0.2).k == pytest.approx(theirs, rel=0.02)


def test_an_ion_without_data_is_marked_and_less_sure():
    known, unknown = in_water("KCl", 0.2), in_water("BaCl2", 0.2)
    assert "estimated from its size" in " ".join(unknown.notes)
    assert unknown.high / unknown.k > known.high / known.k


def test_several_salts_lie_between_each_alone():
    both = tl.conductivity({"NaCl": 0.1, "MgCl2": 0.1, "water": 0.8}, 298.15, basis="mass")
    assert both == pytest.approx(
        (in_water("NaCl", 0.2).k * in_water("MgCl2", 0.2).k) ** 0.5, rel=1e-3
    )


def test_a_salt_in_a_coolant_is_marked_as_untested():
    result = tl.estimate({"NaCl": 0.05, "EG": 0.3, "water": 0.65}, 298.15, basis="mass")
    assert "untested" in " ".join(result.notes)
    assert result.k == pytest.approx(in_water("EG", 0.3 / 0.95).k, rel=0.02)


@pytest.mark.parametrize("solute", ["glucose", "fructose", "sorbitol", "erythritol", "lactose"])
def test_other_sugars_go_as_sucrose_with_a_wider_interval(solute):
    result, sucrose = in_water(solute, 0.4), in_water("sucrose", 0.4)
    assert result.k == pytest.approx(equations.cane_juice(298.15, 0.4), rel=0.01)
    assert result.high > sucrose.high


def test_other_amines_are_marked_and_less_sure():
    result, mea = in_water("DEA", 0.3, 313.0), in_water("MEA", 0.3, 313.0)
    assert (
        "untested on" in " ".join(result.notes) and result.high / result.k > 1.07 > mea.high / mea.k
    )


@pytest.mark.parametrize(
    ("solute", "w", "T", "cause"),
    [
        ("CaCl2", 0.2, 250.0, "may freeze"),
        ("sea salt", 0.035, 270.0, "may freeze"),
        ("CaCl2", 0.4, 300.0, "tested strengths"),
        ("MgCl2", 0.28, 300.0, "tested strengths"),
        ("sucrose", 0.8, 350.0, "tested strengths"),
        ("NaCl", 0.1, 500.0, "outside the range"),
        ("ammonia", 0.5, 280.0, "past 30%"),
        ("CaCO3", 0.1, 300.0, "hardly dissolves"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(rough guess|crystallise)")
def test_warnings(solute, w, T, cause):
    with pytest.warns(tl.RangeWarning, match=cause):
        in_water(solute, w, T)


@pytest.mark.parametrize("mixing", [None, "MAGOMEDOV"])
def test_strong_sulfuric_acid_has_an_interval_that_allows_several_times_the_dilute_formula(mixing):
    with pytest.warns(tl.RangeWarning):
        result = in_water("sulfuric acid", 0.98, mixing=mixing)
    assert result.high > 5 * 0.078 and result.high / result.low > 1.8


@pytest.mark.parametrize(
    ("solute", "w"), [("NaCl", 0.9), ("HCl", 0.7), ("NaCl", np.array([0.1, 1.0]))]
)
def test_what_is_no_solution_is_refused(solute, w):
    with pytest.raises(tl.ConductivityError, match="no solution"):
        in_water(solute, w)


@pytest.mark.parametrize("solute", ["EG", "glycerol", "ethanol", "ammonia", "MEA", "MDEA"])
def test_a_liquid_solute_joins_both_pure_ends_smoothly(solute, quiet):
    w = np.linspace(0.0, 1.0, 2001)
    k = in_water(solute, w, 300.0).k
    assert k[[0, -1]] == pytest.approx(
        [tl.conductivity(fluid, 300.0) for fluid in ("water", solute)]
    )
    assert np.abs(np.diff(np.log(k))).max() < 1.5e-3 and np.abs(np.diff(np.log(k), 2)).max() < 2e-5


@pytest.mark.parametrize("third", ["ethanol", "acetone", "NaCl", "sucrose"])
@pytest.mark.parametrize("solute", ["EG", "CaCl2", "ammonia"])
def test_a_trace_of_a_third_component_changes_nothing(solute, third):
    traced = tl.conductivity({solute: 0.2, "water": 0.8 - 1e-6, third: 1e-6}, 290.0, basis="mass")
    assert traced == pytest.approx(in_water(solute, 0.2, 290.0).k, rel=1e-5)


@pytest.mark.parametrize("solute", ["CaCl2", "KCl", "sucrose", "EG", "NaOH"])
def test_arrays_equal_single_values(solute, quiet):
    w, T = np.array([0.0, 0.1, 0.22, 0.45]), np.array([280.0, 300.0, 330.0, 390.0])
    result = in_water(solute, w, T)
    singles = [in_water(solute, float(a), float(b)) for a, b in zip(w, T, strict=True)]
    assert result.k == pytest.approx([single.k for single in singles])
    assert result.high == pytest.approx([single.high for single in singles])


@pytest.mark.parametrize(
    "solute",
    [
        "calcium chloride",
        "potassium chloride",
        "sucrose",
        "ethanolamine",
        "phosphoric acid",
        "glycerol",
    ],
)
def test_thermo_gives_the_same_number_without_a_warning(solute):
    mixture = thermo.Mixture(["water", solute], ws=[0.8, 0.2], T=300.0, P=5e6)
    tl.attach(mixture, viscosity=False)
    assert mixture.kl == pytest.approx(in_water(solute, 0.2, 300.0, P=5e6).k, rel=1e-6)


def test_a_well_known_coolant_prints_no_doubts_of_its_pure_components():
    notes = " ".join(tl.estimate("INCOMP::MPG-30%", 268.0).notes)
    assert "Melinder" in notes and "second source" not in notes and "beyond its range" not in notes
