"""Known traps of thermo and chemicals. Filippov's order is in test_properties.py too."""

import json
import subprocess
import sys
import threading

import pytest
import thermo

import thermo_latini as tl


def python(code):
    return subprocess.run(
        [sys.executable, "-c", code], check=True, capture_output=True, text=True
    ).stdout.split()


def test_changing_the_method_leaves_no_stale_value():
    chemical = tl.attach(thermo.Chemical("toluene", T=300))
    for method in ("LATINI", "SATO_RIEDEL", "SASTRI"):
        chemical.ThermalConductivityLiquid.method = method
        assert chemical.kl == pytest.approx(tl.conductivity("toluene", 300, method=method))


def test_neither_coolprop_nor_dippr_9g_overrides_the_selection():
    chemical = thermo.Chemical("toluene", T=300)
    obj = chemical.ThermalConductivityLiquid
    assert obj.method_P == "COOLPROP"
    assert tl.attach(chemical, method="LATINI").kl == obj.T_dependent_property(300)
    obj.method_P = "COOLPROP"
    obj.method = "SASTRI"
    assert chemical.kl == obj.calculate(300, "SASTRI")


@pytest.mark.parametrize(("cas", "method"), [("108-88-3", "REFPROP_FIT"), ("56-81-5", "Fit 2023")])
def test_the_subclass_finds_thermos_fits(cas, method):
    ours, stock = (
        tl.ThermalConductivityLiquid(CASRN=cas),
        thermo.ThermalConductivityLiquid(CASRN=cas),
    )
    assert ours.valid_methods()[0] == method
    assert ours.T_dependent_property(320) == stock.calculate(320, method)


def test_a_python_function_is_never_lost_silently_in_json():
    obj = tl.ThermalConductivityLiquid(CASRN="108-88-3")
    obj.add_method(lambda T: 0.3, name="own")
    assert obj.valid_methods()[0] == "own"
    with pytest.raises(tl.ConductivityError, match="JSON cannot"):
        obj.as_json()
    obj.method = "LATINI"
    with pytest.warns(tl.RangeWarning, match="leaves out: own"):
        stored = json.dumps(obj.as_json())
    loaded = thermo.ThermalConductivityLiquid.from_json(json.loads(stored))
    assert "own" in obj.all_methods - loaded.all_methods
    assert loaded(300, 1e5) == obj(300, 1e5)


def test_objects_that_thermo_builds_follow_the_opt_in(flasher_of):
    package = flasher_of("water", "ethanol", "toluene").correlations
    one, other = (thermo.Stream([name], zs=[1], n=1, T=300) for name in ("water", "ethanol"))
    stock, ours = (
        (one + other).kl,
        tl.conductivity({"water": 0.5, "ethanol": 0.5}, 300, basis="mole", mixing="LI"),
    )
    with tl.enable(mixing="LI", viscosity=False):
        assert (one + other).kl == pytest.approx(ours)
        subset = tl.attach(package, viscosity=False).subset([0, 1]).ThermalConductivityLiquidMixture
        assert subset(300, 1e5, zs=[0.5, 0.5]) == pytest.approx(ours)
    assert (one + other).kl == stock != pytest.approx(ours, rel=0.05)


def test_the_opt_in_nests_ends_and_falls_back_aloud():
    def method(name):
        return thermo.Chemical(name).ThermalConductivityLiquid.method

    tl.enable(method="LATINI")
    try:
        with pytest.raises(KeyError), tl.enable(method="SASTRI"):
            assert method("toluene") == "SASTRI"
            raise KeyError
        assert method("toluene") == "LATINI"
        with pytest.warns(tl.RangeWarning, match="does not apply to water"):
            assert method("water") == "REFPROP_FIT"
    finally:
        tl.disable()
    assert (
        type(thermo.Chemical("toluene").ThermalConductivityLiquid)
        is thermo.ThermalConductivityLiquid
    )
    with pytest.raises(tl.ConductivityError, match="Unknown method"):
        tl.enable(method="LATTINI")


def test_the_values_that_phases_have_cached_are_cleared(flasher_of):
    flasher = flasher_of("water", "ethanol")
    state = flasher.flash(T=300, P=1e5, zs=[0.2, 0.8])
    stream = thermo.EquilibriumStream(flasher, zs=[0.2, 0.8], T=300, P=1e5, n=1)
    ours = tl.conductivity({"water": 0.2, "ethanol": 0.8}, 300, basis="mole")
    assert state.k() == stream.k() != pytest.approx(ours, rel=0.02)
    for target in (state, stream):
        assert tl.attach(target).k() == target.liquid0.k() == pytest.approx(ours)


def test_filippov_does_not_depend_on_order():
    names, ws = ["water", "ethanol"], [0.3, 0.7]
    one, other = (
        tl.attach(thermo.Mixture(names[::d], ws=ws[::d]), mixing="FILIPPOV") for d in (1, -1)
    )
    water, ethanol = one.kls
    assert [one.kl, other.kl] == pytest.approx(
        [0.3 * water + 0.7 * ethanol - 0.72 * 0.21 * (water - ethanol)] * 2
    )


def test_jobacks_boiling_point_above_his_critical_point_is_not_used(quiet):
    chemical = thermo.Chemical("1401-55-4", autocalc=False)  # Tannic acid
    assert not chemical.Tc or chemical.Tb > chemical.Tc or chemical.Tb > 2000
    assert tl.liquid("1401-55-4").Tc < 1500


def test_importing_changes_nothing_in_thermo():
    code = """import thermo
print(thermo.Mixture(["water", "ethanol"], ws=[0.5, 0.5]).kl, thermo.Chemical("590-02-3").kl)"""
    assert python("import thermo_latini; " + code) == python(code)


def test_neither_coolprop_nor_matplotlib_is_imported_or_needed():
    code = """
import sys, thermo_latini as tl, thermo_latini.cli.app
tl.estimate("toluene", 300, 5e6), tl.estimate("R454B", 280), tl.liquid("toluene").methods
print(*({"CoolProp", "matplotlib", "scipy.optimize"} & set(sys.modules)))"""
    assert python(code) == []


def test_overlapping_opt_ins_end_once_both_have_left():
    def builds_ours():
        return isinstance(
            thermo.Chemical("water").ThermalConductivityLiquid, tl.ThermalConductivityLiquid
        )

    entered, may_leave = threading.Event(), threading.Event()

    def second():
        with tl.enable():
            entered.set()
            may_leave.wait(60)

    thread = threading.Thread(target=second)
    with tl.enable():
        thread.start()
        entered.wait(60)
    after_the_first = builds_ours()
    may_leave.set()
    thread.join()
    assert (after_the_first, builds_ours()) == (True, False)


def test_biosteams_objects_are_said_not_to_be_thermos():
    theirs = type("Chemical", (), {"__module__": "thermosteam._chemical"})()
    with pytest.raises(tl.ConductivityError, match="BioSTEAM's .* not thermo's"):
        tl.attach(theirs)


def test_a_reference_counts_even_if_thermo_has_a_method_of_the_same_name():
    obj = thermo.Chemical("toluene").ThermalConductivityLiquid
    obj.all_methods.add("LATINI")  # As with the patch in docs/upstream
    obj.T_limits["LATINI"] = (180.0, 470.0)
    tl.attach(obj, method="LATINI", reference=(300.0, 0.2))
    # Latini's equation varies as (1 - Tr)^0.38 / Tr^(1/6).
    shape = ((591.75 - 350) / (591.75 - 300)) ** 0.38 * (300 / 350) ** (1 / 6)
    assert obj.T_dependent_property(350.0) == pytest.approx(0.2 * shape, rel=1e-3)
