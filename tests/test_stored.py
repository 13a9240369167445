"""What users have stored must open in every later release. Never rewrite a file in stored/."""

import json
import pickle
from pathlib import Path

import pytest

import thermo_latini as tl

STORED = Path(__file__).parent / "stored"
PHI = (1 + 5**0.5) / 2


def golden(Tr, A, a):
    return A * (5**0.5 * (PHI - Tr) ** 2 / (PHI + Tr)) ** a


def stored_objects():
    return json.loads((STORED / "thermo_objects_v1.json").read_text(encoding="utf-8"))


def test_thermo_objects_of_version_1():
    mixed = tl.ThermalConductivityLiquidMixture.from_json(stored_objects())
    ester, novel = mixed.ThermalConductivityLiquids
    assert (mixed.method, ester.method, ester.method_P) == ("JAMIESON", "LATINI", "LENOIR")
    low = 0.0415 * 400**1.2 / (116 * 580**0.167) * (1 - 300 / 580) ** 0.38 / (300 / 580) ** (1 / 6)
    high = golden(300 / 600, 0.15, 0.4)
    assert (ester(300, 1e5), novel(300, 1e5)) == pytest.approx((low, high))
    expected = 0.75 * low + 0.25 * high - 0.8 * (high - low) * 0.5 * 0.25
    assert mixed(300, 1e5, ws=[0.75, 0.25]) == pytest.approx(expected)
    ester.method = "own table"
    assert ester(300, 1e5) == pytest.approx(0.13)
    for method in novel.latini["curves"]:
        assert 0.05 < novel.calculate(300, method) < 0.25


def test_a_later_version_is_refused():
    objects = stored_objects()
    objects["pyid_1"]["latini"]["version"] = 99
    with pytest.raises(tl.ConductivityError, match="upgrade"):
        tl.ThermalConductivityLiquidMixture.from_json(objects)


def test_saved_fits_of_version_1():
    k = golden(300 / 591.75, 0.118, 0.45)
    assert tl.conductivity("toluene", 300, fit=STORED / "pure_fit_v1.json") == pytest.approx(k)
    mixture = {"ethanol": 0.5, "water": 0.5}
    k = tl.conductivity(mixture, 300, basis="mass", fit=STORED / "binary_fit_v1.json")
    assert k == pytest.approx(0.4 - 0.5 * 0.25 * 0.4)


def test_pickles_of_version_1(quiet):
    stored = pickle.loads((STORED / "thermo_objects_v1.pickle").read_bytes())
    mixed, scaled = stored["mixture"], stored["scaled"]
    toluene, ester = mixed.ThermalConductivityLiquids
    assert (mixed.method, toluene.method, toluene.method_P) == ("FILIPPOV", "LATINI", "LENOIR")
    low = 0.0346 * 384**1.2 / (92 * 592**0.167) * (1 - 300 / 592) ** 0.38 / (300 / 592) ** (1 / 6)
    high = golden(300 / 640, 0.14, 0.4)
    assert mixed(300, 1e5, ws=[0.5, 0.5]) == pytest.approx((low + high) / 2 - (high - low) / 8)
    ester.method = "own table"
    assert (ester(300, 1e5), scaled(300, 1e5)) == pytest.approx((0.14, 0.62))
    assert stored["default"](400, 1e5) == pytest.approx(
        tl.conductivity("93-58-3", 400, method="Fit 2023")
    )
    assert pickle.loads(pickle.dumps(mixed)) == mixed


def from_json_of_version_2():
    stored = json.loads((STORED / "thermo_objects_v2.json").read_text(encoding="utf-8"))
    classes = dict.fromkeys(("blend", "brine"), tl.ThermalConductivityLiquidMixture)
    return {
        n: classes.get(n, tl.ThermalConductivityLiquid).from_json(own) for n, own in stored.items()
    }


def from_pickle_of_version_2():
    return pickle.loads((STORED / "thermo_objects_v2.pickle").read_bytes())


@pytest.mark.parametrize("load", [from_json_of_version_2, from_pickle_of_version_2])
def test_thermo_objects_of_version_2(load):
    stored = load()
    oil, cut = stored["blend"].ThermalConductivityLiquids
    assert (oil.method, cut.method, stored["brine"].method) == (
        "INCOMP_FIT",
        "PETROLEUM",
        "AQUEOUS",
    )
    low, high = oil(293.15, 1e5), cut(293.15, 1e5)
    assert low == pytest.approx(0.1176, rel=1e-3)  # CoolProp's T66
    assert high == pytest.approx(0.1202, rel=0.043)  # Jet A POSF 10325
    assert stored["blend"](293.15, 1e5, ws=[0.5, 0.5]) == pytest.approx(
        (low + high) / 2 - (high - low) / 8
    )
    assert stored["brine"](263.15, 1e5, ws=[0.8, 0.2]) == pytest.approx(0.5312, rel=0.01)  # Its MCA
    assert stored["own"](400, 1e5) == pytest.approx(golden(320 / 640, 0.14, 0.4))
    assert stored["ionic"](273.15, 1e5) == pytest.approx(0.1208, rel=0.01)
