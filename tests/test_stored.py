"""What users have stored must open in every later release. Never rewrite a file in stored/."""

import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import thermo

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


def test_viscosity_objects_of_version_1():
    stored = json.loads((STORED / "viscosity_objects_v1.json").read_text(encoding="utf-8"))
    pickled = (STORED / "viscosity_objects_v1.pickle").read_bytes()
    for mixed in (tl.ViscosityLiquidMixture.from_json(stored), pickle.loads(pickled)):
        # At acetone's Tb, where it is anchored, water has 0.497 mPa s. G is 2.
        expected = (2.4e-4 * 4.97e-4) ** 0.5 * 2.718282**0.5
        assert mixed(329.0, 1e5, zs=[0.5, 0.5]) == pytest.approx(expected, rel=2e-3)
        assert mixed.ViscosityLiquids[1].method == "SASTRI"


def viscosity_objects_of_version_2():
    stored = json.loads((STORED / "viscosity_objects_v2.json").read_text(encoding="utf-8"))
    pickled = (STORED / "viscosity_objects_v2.pickle").read_bytes()
    return tl.ViscosityLiquidMixture.from_json(stored), pickle.loads(pickled)


def test_viscosity_objects_of_version_2():
    for mixed in viscosity_objects_of_version_2():
        _, amine, methane = mixed.ViscosityLiquids
        assert (amine.method, methane.as_gas.method) == ("MEASURED", "CHUNG")
        assert amine(298.15, 1e5) == pytest.approx(0.609, rel=0.1)  # CRC Handbook
        assert "[1.5, None, None]" in repr(mixed)
        for rule in (mixed, mixed.as_gas):  # CoolProp has 19.4 µPa s for this methane.
            assert rule(300.0, 2e7, zs=[0.0, 0.0, 1.0]) == pytest.approx(19.4e-6, rel=0.03)


def test_a_package_with_viscosity_objects_of_version_3(quiet):
    stored = json.loads((STORED / "viscosity_objects_v3.json").read_text(encoding="utf-8"))
    pickled = (STORED / "viscosity_objects_v3.pickle").read_bytes()
    for package in (thermo.PropertyCorrelationsPackage.from_json(stored), pickle.loads(pickled)):
        water, oil, cut, acetone = (obj(293.15, 1e5) for obj in package.ViscosityLiquids)
        assert (water, oil) == pytest.approx((1.002e-3, 0.129), rel=0.01)  # IAPWS; CoolProp's T66
        assert cut == pytest.approx(1.6e-3, rel=0.15)  # Jet A
        expected = (water * acetone) ** 0.5 * 2.718282**0.5  # The user's G is 2.
        mu = package.subset([0, 3]).ViscosityLiquidMixture(293.15, 1e5, zs=[0.5, 0.5])
        assert mu == pytest.approx(expected, rel=1e-4)


def test_a_viscosity_object_of_version_1_gains_the_corrections():
    """Its G goes with Perry's curve of ethylene glycol, which version 1 did not select."""
    stock = thermo.Mixture(["water", "ethylene glycol"], ws=[0.5, 0.5]).ViscosityLiquidMixture
    old = tl.ViscosityLiquidMixture(stock.CASs, stock.ViscosityLiquids, stock.MWs)
    old.ViscosityLiquids, old.latini["version"] = stock.ViscosityLiquids, 1
    mu = pickle.loads(pickle.dumps(old))(243.15, 1e5, ws=[0.5, 0.5])
    assert mu == pytest.approx(0.043, rel=0.07)  # Melinder's table


def test_a_saved_fit_of_version_2():
    k = tl.conductivity("Plant oil 7", 375, fit=STORED / "datasheet_fit_v2.json")
    assert k == pytest.approx(0.1225)  # Its points were 0.125 at 350 K and 0.120 at 400 K.


def test_a_saved_fit_of_version_3():
    p = tl.properties("Plant oil 7", 350.0, fit=STORED / "datasheet_fit_v3.json")
    # Halfway between its points, at 300 and 400 K
    assert (p.k, p.Cp, p.rho) == pytest.approx((0.125, 2100.0, 850.0), rel=0.015)
    assert 8.7e-6 < p.nu < 68e-6


def test_whole_liquids_of_version_1(quiet):
    stored = pickle.loads((STORED / "whole_liquids_v1.pickle").read_bytes())
    as_json = json.loads((STORED / "whole_liquids_v1.json").read_text(encoding="utf-8"))
    for flasher in (stored["flasher"], thermo.FlashPureVLS.from_json(as_json)):
        state = flasher.flash(T=313.15, P=1e5)
        assert state.mu() / state.rho_mass() == pytest.approx(68e-6, rel=1e-3)
    assert stored["liquid"].properties(313.15).nu == pytest.approx(68e-6)
    assert stored["fit"].rho == ((300.0, 880.0), (400.0, 820.0))
    glycol = stored["mixture"]
    glycol.flash_caloric(T=293.15, P=2e5)
    assert (glycol.rhol, glycol.Cpl) == pytest.approx((1038.0, 3718.0), rel=0.005)  # Melinder
    water = stored["properties"]
    assert water.rho == pytest.approx([996.56, 973.73], rel=1e-3)  # IAPWS
    assert water.H[1] - water.H[0] == pytest.approx(209.2e3, rel=2e-3)
    assert water.interval("mu")[0][0] < 853.7e-6 and "IAPWS" in str(water)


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
        n: classes.get(n, tl.ThermalConductivityLiquid).from_json(entry)
        for n, entry in stored.items()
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


def results(release):
    return pickle.loads((STORED / f"results_{release}.pickle").read_bytes())


RESULTS = sorted(path.stem.removeprefix("results_") for path in STORED.glob("results_*.pickle"))


@pytest.mark.parametrize("release", RESULTS)
def test_pickled_fits_and_estimates(release):
    stored = results(release)
    assert isinstance(stored["fit"], tl.Fit) and "toluene" in str(stored["fit"])
    assert tl.conductivity("toluene", 320, fit=stored["fit"]) == pytest.approx(0.1248, rel=2e-3)
    mixture = {"ethanol": 0.4, "water": 0.6}
    k = tl.conductivity(mixture, 300, basis="mass", fit=stored["mixing fit"])
    assert k == pytest.approx(0.363, rel=0.01)
    one, several = stored["estimate"], stored["estimates"]
    assert isinstance(one, tl.Estimate) and one.low < 0.1337 < one.high  # CoolProp, at 10 MPa
    assert "toluene" in repr(one) and "R410A" in str(several) and several.k.shape == (2,)
    assert stored["export"].add_correlation["Tmax"] == 360
    assert all(isinstance(error, tl.ConductivityError) for error in stored["errors"])
    assert pickle.loads(pickle.dumps(stored["mixing fit"])) == stored["mixing fit"]


@pytest.mark.parametrize("release", RESULTS)
def test_pickled_candidates_keep_their_liquids(release, quiet):
    stored, opened = results(release), 0
    for name in stored.keys() & {"pure", "own", "blend", "binary", "brine", "oil", "coolant"}:
        T = {"blend": 280.0, "oil": 450.0}.get(name, 300.0)
        for candidate in stored[name]:
            assert isinstance(candidate, tl.Candidate) and candidate.method in repr(candidate)
            if candidate.liquid:
                assert candidate.liquid.method == candidate.method
                # A pickled liquid gets today's curves, and the fitted ones move a little.
                assert candidate.liquid.estimate(T).k == pytest.approx(candidate.k, rel=0.02)
                opened += 1
    assert opened > 30 and stored["own"][0].liquid.pressure_method == "LENOIR"


@pytest.mark.parametrize("release", RESULTS)
def test_a_pickle_opens_before_the_package_is_imported(release):
    code = "import pickle, sys; print(pickle.load(open(sys.argv[1], 'rb'))['fit'].fluid.name)"
    command = [sys.executable, "-c", code, STORED / f"results_{release}.pickle"]
    assert subprocess.run(command, capture_output=True, text=True).stdout == "toluene\n"


def test_new_pickles_name_no_module_that_may_move():
    named = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            named.add(module)
            return super().find_class(module, name)

    Watching(io.BytesIO(pickle.dumps(results("6795cdc")))).load()
    ours = {module for module in named if module.startswith("thermo_latini")}
    assert ours == {"thermo_latini.pickling", "thermo_latini.errors"}


def test_a_stored_object_of_version_1_keeps_its_linear_extrapolation():
    mixed = tl.ThermalConductivityLiquidMixture.from_json(stored_objects())
    ester = mixed.ThermalConductivityLiquids[0]
    edge = ester.T_limits["LATINI"][1]
    slope = ester(edge, None) * (-0.38 / (580 - edge) - 1 / (6 * edge))
    assert ester.extrapolation == "linear"
    for obj in (ester, pickle.loads(pickle.dumps(ester))):
        assert obj(edge + 100, None) == pytest.approx(ester(edge, None) + 100 * slope)


OPENING = {
    "json": "import json, thermo, thermo_latini\n"
    "found = thermo.PropertyCorrelationsPackage.from_json(json.loads(open('stored').read()))",
    "pickle": "import pickle\nfound = pickle.load(open('stored', 'rb'))",
}


@pytest.mark.parametrize("form", OPENING)
def test_a_package_opens_in_a_fresh_process(form):
    package = tl.attach(thermo.ChemicalConstantsPackage.from_IDs(["water", "toluene"])[1])
    stored = json.dumps(package.as_json()).encode() if form == "json" else pickle.dumps(package)
    Path("stored").write_bytes(stored)
    code = f"{OPENING[form]}\nprint(found.ThermalConductivityLiquids[0](298.15, 1e5))"
    printed = subprocess.check_output([sys.executable, "-c", code])
    assert float(printed) == pytest.approx(0.6065, rel=0.002)  # IAPWS
