"""Which curve a pure liquid gets. The expected values are handbook ones, in mPa s."""

import json
import pickle
import warnings

import numpy as np
import pytest
import thermo
from chemicals.viscosity import Lucas
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.equations.liquid_viscosity import Lucas_liquid
from thermo_latini.names.resolving import resolve
from thermo_latini.properties import viscosity


def attached(name, T=298.15):
    return tl.attach(thermo.Chemical(name, T=T), viscosity=True)


@pytest.mark.parametrize(
    ("name", "T", "mu", "within"),
    [
        ("triethanolamine", 298.15, 609.0, 0.1),  # CRC Handbook; thermo has only an estimate.
        ("triethanolamine", 348.15, 31.5, 0.1),
        ("872-50-4", 298.15, 1.66, 0.05),
        ("mesitylene", 298.15, 0.66, 0.05),  # thermo gives VDI's equation the wrong limits.
        ("benzyl chloride", 298.15, 1.29, 0.05),
        ("dimethylacetamide", 298.15, 0.93, 0.05),
        ("diethanolamine", 298.15, 566.0, 0.05),  # Two other curves outvote thermo's.
        ("ethylene glycol", 273.15, 57.0, 0.05),
        ("glycerol", 353.15, 31.9, 0.03),  # Segur and Oberstar, doi:10.1021/ie50501a040
    ],
)
def test_a_wrong_curve_is_replaced(name, T, mu, within, quiet):
    assert 1e3 * attached(name, T).mul == pytest.approx(mu, rel=within)


@pytest.mark.parametrize("name", ["water", "toluene", "ethanol", "heptane", "811-97-2", "ammonia"])
def test_a_right_curve_stays(name):
    stock, ours = thermo.Chemical(name).ViscosityLiquid, attached(name).ViscosityLiquid
    assert ours.method == stock.method


def test_every_curve_falls_smoothly_up_to_tc():
    rows = [row for row in data.table("viscosity_liquids") if not row["method"]]
    for row in rows:
        curve = viscosity.measured(resolve(row["cas"]))
        logarithms = np.log([curve(T) for T in np.linspace(curve.T0, curve.limits[1], 200)])
        assert np.diff(logarithms).max() < 0 and abs(np.diff(logarithms, 2)).max() < 0.02, row
    assert len(rows) > 200


def test_the_estimate_is_right_both_cold_and_hot():
    obj = tl.ViscosityLiquid(CASRN="112-40-3", method="ESTIMATED")
    for T in (290.0, 350.0, 450.0, 550.0, 620.0):
        expected = PropsSI("V", "T", T, "Q", 0, "n-Dodecane")
        assert obj.T_dependent_property(T) == pytest.approx(expected, rel=0.25)


def test_a_liquid_with_no_data_is_estimated_and_named():
    with pytest.warns(
        tl.RangeWarning, match=r"pure dibutyl sebacate is estimated \(usually \d+% off"
    ):
        ester = attached("dibutyl sebacate")
    # The makers give 8 mPa s, and Letsou and Stiel's equation under 1.
    assert ester.ViscosityLiquid.method == "ESTIMATED" and 4e-3 < ester.mul < 16e-3


def unlisted(name, **constants):
    """Return the viscosity object of an attached package's one component, which has no CAS number."""
    lists = {key: [value] for key, value in constants.items()}
    package = thermo.PropertyCorrelationsPackage(
        thermo.ChemicalConstantsPackage(names=[name], **lists)
    )
    return tl.attach(package, viscosity=True).ViscosityLiquidMixture


def test_a_pseudo_component_with_no_gravity_is_taken_as_a_cut():
    with pytest.warns(tl.RangeWarning, match="pure PC-1 is that of .* gravity is guessed"):
        cut = unlisted("PC-1", MWs=226.4, Tbs=560.0, Tcs=722.0, Pcs=1.4e6, omegas=0.72)
    # Its constants are those of hexadecane.
    assert cut(298.15, 1e5, [1.0]) == pytest.approx(3.03e-3, rel=0.25)


@pytest.mark.parametrize(("Tb", "SG", "mu"), [(560, 0.85, 1.1), (720, 0.92, 7), (830, 0.97, 42)])
def test_a_petroleum_cut_is_near_the_apis_equation(Tb, SG, mu, quiet):
    cut = unlisted("NBP 1", MWs=300.0, Tbs=Tb, Tcs=Tb + 180.0, Pcs=1e6, rhol_60Fs_mass=999 * SG)
    assert 1e3 * cut(373.15, 1e5, [1.0]) == pytest.approx(mu, rel=0.13)


@pytest.mark.parametrize(
    ("name", "MW", "code"),
    [("water", 18.015, "Water"), ("Therminol 66", 252.0, "INCOMP::T66"), ("R410A", 72.6, "R410A")],
)
def test_a_component_that_has_only_a_name_gets_that_liquids_viscosity(name, MW, code):
    expected, mixed = PropsSI("V", "T", 293.15, "P", 3e6, code), unlisted(name, MWs=MW)
    alone = tl.ViscosityLiquid(fluid=name)
    for mu in (mixed(293.15, 3e6, [1.0]), pickle.loads(pickle.dumps(alone))(293.15, 3e6)):
        assert mu == pytest.approx(expected, rel=0.05 if name == "R410A" else 0.005)
    assert eval(alone.as_string(references=False), {})(293.15, 3e6) == alone(293.15, 3e6)


def test_metals_and_sulfur(quiet):
    assert 1e3 * attached("sodium", 673.0).mul == pytest.approx(0.278, rel=0.02)  # ANL/RE-95/2
    with pytest.warns(tl.RangeWarning, match="thousands of times thicker above 432 K"):
        assert 5e-3 < attached("sulfur", 413.0).mul < 12e-3
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        attached("7783-80-4", 240.0)  # Tellurium hexafluoride
    assert any("suits no method" in str(warning.message) for warning in caught)


def test_measurements_of_mixed_isomers_do_not_replace_the_curve_of_one():
    assert attached("493-01-6", 373.0).mul == pytest.approx(0.925e-3, rel=0.01)  # Viswanath's


def test_a_curve_through_one_point_warns_far_from_it_once():
    row = next(row for row in data.table("viscosity_liquids") if row["basis"] == "1 measured")
    T0, obj = float(row["T0"]), tl.ViscosityLiquid(CASRN=row["cas"])
    assert obj(T0 + 10.0, 1e5) < obj(T0, 1e5)
    with pytest.warns(tl.RangeWarning, match=f"extrapolated far from its data, at {T0:.0f} K"):
        far = obj(T0 + 60.0, 1e5)
    assert obj(T0 + 70.0, 1e5) < far
    with pytest.warns(tl.RangeWarning, match="far from its data"):
        attached(row["cas"], T0 + 60.0)


def test_what_an_earlier_release_answered_is_still_a_number(quiet):
    glycerol = attached("glycerol", 600.0)
    glycerol.ViscosityLiquid.method = "SASTRI"
    assert 1e-5 < glycerol.mul < 1e-3
    assert 1e-6 < attached("62108-54-7").ViscosityLiquid.T_dependent_property(1000.0) < 1e-3


@pytest.mark.parametrize(
    ("name", "T", "P"),
    [("propane", 350, 2e7), ("water", 280, 5e7), ("CO2", 280, 2e7), ("toluene", 300, 2e7)],
)
def test_a_liquid_responds_to_pressure(name, T, P):
    expected = PropsSI("V", "T", T, "P", P, name)
    assert tl.liquid(name).to_thermo(T, P).mul == pytest.approx(expected, rel=0.04)


def test_lucas_equation_is_that_of_chemicals():
    for Tr in (0.4, 0.7, 0.99):
        expected = Lucas(500.0 * Tr, 2e7, 500.0, 4e6, 0.3, 0.0, 1.0)
        assert Lucas_liquid(Tr, 5.0, 0.3) == pytest.approx(expected)


def test_a_method_that_the_user_selected_stays():
    chemical = thermo.Chemical("triethanolamine")
    chemical.ViscosityLiquid.add_tabular_data([290, 300, 310, 320, 330], [5, 4, 3, 2, 1], "mine")
    assert tl.attach(chemical, viscosity=True).ViscosityLiquid.method == "mine"
    chemical = thermo.Chemical("mesitylene")
    chemical.ViscosityLiquid.method = "JOBACK"
    with pytest.warns(tl.RangeWarning, match="thermo's JOBACK"):
        assert tl.attach(chemical, viscosity=True).ViscosityLiquid.method == "JOBACK"
    named = tl.ViscosityLiquid(CASRN="56-81-5", method="Fit 2023")
    assert (named.method, tl.ViscosityLiquid(CASRN="56-81-5").method) == ("Fit 2023", "VDI_PPDS")


def test_a_measured_curve_is_stored_and_printed():
    obj = attached("triethanolamine").ViscosityLiquid
    from_json = tl.ViscosityLiquid.from_json(json.loads(json.dumps(obj.as_json())))
    for copy in (from_json, pickle.loads(pickle.dumps(obj))):
        assert copy == obj and copy(330.0, 1e5) == obj(330.0, 1e5)
    rebuilt = eval(obj.as_string(references=False), {})
    assert rebuilt.method == "MEASURED" and rebuilt(330.0, None) == obj(330.0, None)
