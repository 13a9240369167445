"""Which curve a pure liquid gets. The expected values are handbook ones, in mPa s."""

import json
import pickle

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.viscosity import liquids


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
def test_a_wrong_curve_is_replaced(name, T, mu, within):
    assert 1e3 * attached(name, T).mul == pytest.approx(mu, rel=within)


@pytest.mark.parametrize("name", ["water", "toluene", "ethanol", "heptane", "811-97-2", "ammonia"])
def test_a_right_curve_stays(name):
    stock, ours = thermo.Chemical(name).ViscosityLiquid, attached(name).ViscosityLiquid
    assert (ours.method, ours.method_P) == (stock.method, stock.method_P)


def test_every_curve_falls_smoothly_up_to_tc():
    rows = [row for row in data.table("viscosity_liquids") if not row["method"]]
    for row in rows:
        curve = liquids.measured(liquids.known_compound(row["cas"]))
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


def test_a_pseudo_component_is_taken_as_a_paraffin():
    constants = thermo.ChemicalConstantsPackage(
        names=["PC-1"], MWs=[226.4], Tbs=[560.0], Tcs=[722.0], Pcs=[1.4e6], omegas=[0.72]
    )
    with pytest.warns(tl.RangeWarning, match="pure PC-1 is estimated"):
        package = tl.attach(thermo.PropertyCorrelationsPackage(constants), viscosity=True)
    mu = package.ViscosityLiquids[0].T_dependent_property(298.15)
    assert mu == pytest.approx(3.03e-3, rel=0.25)  # Its constants are those of hexadecane.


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
