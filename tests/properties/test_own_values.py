"""A user's own viscosities, heat capacities and densities, as keywords and in a fit."""

import json
from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl

KEYS = {"mu": "V", "Cp": "C", "rho": "D"}
FIVE = np.linspace(293.15, 533.15, 5)
BETWEEN = np.linspace(293.15, 533.15, 25)


def therminol(key, T):
    return PropsSI(key, "T", T, "P", 1e6, "INCOMP::T66")


def sheet():
    points = {
        name: list(zip(FIVE, therminol(key, FIVE), strict=True)) for name, key in KEYS.items()
    }
    return tl.fit("Plant oil 7", FIVE, therminol("L", FIVE), **points)


def test_five_points_give_the_curves_between_them():
    p = tl.properties("Plant oil 7", BETWEEN, fit=sheet())
    for name, within in (("mu", 0.08), ("Cp", 0.01), ("rho", 0.01)):
        assert getattr(p, name) == pytest.approx(therminol(KEYS[name], BETWEEN), rel=within)


@pytest.mark.parametrize("name", KEYS)
def test_one_point_scales_our_curve(name, quiet):
    at_300, at_360 = (PropsSI(KEYS[name], "T", T, "P", 1e5, "toluene") for T in (300, 360))
    p = tl.properties("toluene", 360.0, **{name: (300.0, 1.02 * at_300)})
    assert getattr(p, name) == pytest.approx(1.02 * at_360, rel=0.003)


def test_two_viscosities_follow_astm_d341():
    p = tl.properties("Lube 7", 333.15, SG=0.87, nu=[(313.15, 68e-6), (373.15, 8.7e-6)])
    heights = np.log(np.log([68.7, 9.4]))
    height = np.interp(np.log(333.15), np.log([313.15, 373.15]), heights)
    assert 1e6 * p.nu == pytest.approx(np.exp(np.exp(height)) - 0.7, rel=2e-3)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"mu": (300.0, -1e-3)}, "negative"),
        ({"nu": (313.15, 46.0)}, "cSt"),
        ({"Cp": (300.0, 1.9)}, "kJ"),
        ({"rho": (300.0, 0.87)}, "kg/l"),
        ({"rho": [(300.0, 870.0), (300.0, 950.0)]}, "disagree"),
        ({"mu": [(300.0, 0.01), (350.0, 0.05)]}, "falls as it gets hotter"),
        ({"mu": (40.0, 0.04)}, "°C"),
        ({"Cp": 1900.0}, r"\(T, value\)"),
    ],
)
def test_bad_points_name_their_cause(keywords, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.properties("hydraulic oil", 330.0, **keywords)


def test_far_from_the_points_there_is_a_warning_and_a_wider_interval():
    oil = tl.liquid("Lube 7", SG=0.87, nu=(313.15, 68e-6))
    near = oil.properties(315.0)
    with pytest.warns(tl.RangeWarning, match="extrapolated far"):
        far = oil.properties(400.0)
    assert far.interval("mu")[1] / far.mu > 1.2 * near.interval("mu")[1] / near.mu


def test_a_saved_fit_has_a_new_version_only_with_such_values():
    sheet().save("whole.json")
    tl.fit("Plant oil 7", FIVE, therminol("L", FIVE)).save("k.json")
    versions = [json.loads(Path(name).read_text())["version"] for name in ("whole.json", "k.json")]
    assert versions == [3, 2]
    rho = tl.properties("Plant oil 7", 400.0, fit="whole.json").rho
    assert rho == pytest.approx(therminol("D", 400.0), rel=0.005)


def test_a_fit_with_k_alone_knows_nothing_else(quiet):
    p = tl.properties("Plant oil 7", 400.0, fit=tl.fit("Plant oil 7", FIVE, therminol("L", FIVE)))
    assert (p.mu, p.Cp, p.rho, p.H, p.beta) == (None,) * 5


def test_a_fit_reaches_a_mixture_and_a_flasher(quiet):
    mixed = tl.properties({"Plant oil 7": 50, "toluene": 50}, 350.0, basis="mass", fit=sheet())
    volumes = 1.0 / therminol("D", 350.0), 1.0 / PropsSI("D", "T", 350, "P", 1e5, "toluene")
    assert mixed.rho == pytest.approx(1.0 / np.mean(volumes), rel=0.005)
    state = tl.liquid("Plant oil 7", fit=sheet()).to_flasher().flash(T=400.0, P=2e5)
    assert state.Prandtl() == pytest.approx(therminol("Prandtl", 400.0), rel=0.08)
