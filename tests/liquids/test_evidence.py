"""The default curve and its interval follow from all that is known of a compound."""

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.methods.curve import Curve
from thermo_latini.names.resolving import resolve
from validation import fluids
from validation.training import witnesses

pytestmark = pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")

PUBLISHED = [
    ("DMSO", 328.22, None, 0.1811),  # 10.1021/je301171y
    ("dimethyl ether", 275.91, None, 0.15768),  # 10.1021/je049818g
    ("sulfolane", 323.15, 101325.0, 0.1634),  # 10.1016/j.tca.2013.03.017
    ("2-butoxyethanol", 351.37, None, 0.1337),  # 10.1021/je049818g
    ("1,2-dimethoxyethane", 287.46, 5010500.0, 0.153),  # 10.1007/s10765-008-0549-z
    ("R1336mzz(Z)", 350.0, 395273.0, 0.067272),  # 10.1007/s10765-020-02681-0
    ("R1336mzz(E)", 330.0, 522905.0, 0.0650255),  # Akasaka et al. 2023
    ("HFE-7200", 328.3, None, 0.059),  # Warrier and Teja 2011
    ("1-methylimidazole", 294.2, 20000000.0, 0.196),  # 10.1007/s10765-008-0506-x
    ("R1336mzz(E)", 300.0, 22737527.0, 0.0758546),  # Its published check value
]


@pytest.mark.parametrize(("fluid", "T", "P", "k"), PUBLISHED)
def test_our_own_curves_follow_their_sources(fluid, T, P, k):
    result = tl.estimate(fluid, T, P)
    assert (result.method, result.k) == ("LITERATURE_FIT", pytest.approx(k, rel=0.02))
    assert tl.attach(thermo.ThermalConductivityLiquid(CASRN=result.cas))(T, P) == pytest.approx(
        result.k
    )


@pytest.mark.parametrize(
    ("fluid", "method"), [("DMSO", "Fit 2023"), ("DME", "REFPROP_FIT"), ("R218", "REFPROP_FIT")]
)
def test_an_overruled_curve_is_unchanged_when_named_and_lies_in_the_interval(fluid, method):
    T = sum(tl.liquid(fluid, method=method).limits) / 2
    result, named = tl.estimate(fluid, T), tl.conductivity(fluid, T, method=method)
    assert named == pytest.approx(
        thermo.ThermalConductivityLiquid(CASRN=result.cas).calculate(T, method)
    )
    assert result.method != method and result.low < named < result.high
    assert "cover the conflict" in " ".join(result.notes)


def test_two_witnesses_that_agree_win():
    assert tl.conductivity("R218", 250) == pytest.approx(
        PropsSI("L", "T", 250, "Q", 0, "R218"), rel=0.005
    )


def test_a_single_point_gives_way_and_the_interval_covers_the_sources():
    result = tl.estimate("hydrazine", 293.15)
    assert "is a single point" in " ".join(result.notes)
    assert result.low < 0.49 and result.high > 0.89


@pytest.mark.parametrize("method", ["Fit 2023", "DIPPR_PERRY_8E", "LATINI"])
def test_the_interval_grows_with_the_distance_from_the_data(method):
    liquid = tl.liquid("ethyl benzoate", method=method)
    result = liquid.estimate(liquid.limits[1] + np.array([0.0, 30.0, 60.0]))
    assert np.all(np.diff(result.high / result.k) > 0)


def test_a_confirmed_curve_keeps_a_narrow_interval():
    result = tl.estimate("toluene", 300)
    assert result.high / result.k < 1.031 and "confirms" not in " ".join(result.notes)


@pytest.mark.parametrize(
    ("levels", "estimate", "winner"),
    [
        ({"REFPROP_FIT": 1.0, "Fit 2023": 1.2, "VDI_PPDS": 1.22}, None, "Fit 2023"),
        ({"REFPROP_FIT": 1.0, "Fit 2023": 1.2, "VDI_PPDS": 1.2}, None, "REFPROP_FIT"),  # A copy
        ({"REFPROP_FIT": 1.0, "DIPPR_PERRY_8E": 1.2, "VDI_PPDS": 1.22}, None, "REFPROP_FIT"),  # Kin
        ({"Fit 2023": 1.0, "VDI_PPDS": 1.2}, 1.22, "VDI_PPDS"),
        ({"Fit 2023": 1.0, "VDI_PPDS": 1.2}, 0.8, "Fit 2023"),
        ({"REFPROP_FIT": 1.0, "Fit 2023": 1.02, "VDI_PPDS": 1.2}, 1.22, "REFPROP_FIT"),  # Confirmed
        ({"LITERATURE_FIT": 1.0, "Fit 2023": 1.2}, 1.22, "LITERATURE_FIT"),
    ],
)
def test_the_rule(monkeypatch, levels, estimate, winner):
    def witness(name, level):
        return witnesses.Witness(
            name, Curve(name, lambda T: 0.3 * level + 0 * T, {}, 250, 350), 0.05
        )

    monkeypatch.setattr(
        witnesses, "listed_witnesses", lambda _: [witness(*item) for item in levels.items()]
    )
    verdict = witnesses.weigh(
        resolve("toluene"), estimate and witness(witnesses.ESTIMATE, estimate)
    )
    assert verdict.curves[0].name == winner


def test_every_conflict_between_two_curves_is_covered():
    for row in data.table("conflicts"):
        cas, method = row["curve"].split(" ", 1)
        if row["witness"] in tl.liquid(cas).methods and method != "COOLPROP":
            own, other = (tl.liquid(cas, method=name) for name in (method, row["witness"]))
            T = np.linspace(float(row["Tmin"]), float(row["Tmax"]), 9)
            shared = (other.limits[0] <= T) & (other.limits[1] >= T)
            try:
                gaps = np.abs(np.log(own(T[shared]) / other(T[shared])))
            except tl.ConductivityError:
                continue  # The curve turns negative.
            assert np.all(gaps < np.array(row["spreads"].split(), float)[shared]), row


@pytest.mark.parametrize("fluid", [fluid.name for fluid in fluids.modelled()])
def test_dense_liquids_follow_coolprop(fluid):
    liquid, Tc, Pc = tl.liquid(fluid), PropsSI("Tcrit", fluid), PropsSI("pcrit", fluid)
    for T in np.array([0.82, 0.91, 0.95, 0.975, 0.99]) * Tc:
        P = np.array([1.3, 2.2, 4.0, 8.0]) * Pc
        theirs = PropsSI("L", "T", T, "P", P, fluid)
        level = liquid(T) / PropsSI("L", "T", T, "Q", 0, fluid) if fluid == "R32" else 1.0
        known = np.isfinite(theirs)
        assert liquid(T, P)[known] == pytest.approx(level * theirs[known], rel=0.03)
        just_above = PropsSI("P", "T", T, "Q", 0, fluid) * 1.0001
        assert liquid(T, max(just_above, 101325)) == pytest.approx(liquid(T), rel=0.02)


def test_a_named_method_keeps_its_saturated_values_and_gets_the_dense_ones():
    named, saturated = tl.liquid("R23", method="REFPROP_FIT"), PropsSI("L", "T", 296, "Q", 0, "R23")
    assert abs(named(296) / saturated - 1) > 0.05 > abs(tl.conductivity("R23", 296) / saturated - 1)
    assert named(296, 1e7) == pytest.approx(PropsSI("L", "T", 296, "P", 1e7, "R23"), rel=0.03)


@pytest.mark.parametrize(
    "smiles", ["CCCS(=O)(=O)CCC", "CCCCS(=O)CC", "OCC(O)CCCO", "CCCS(=O)(=O)O"]
)
def test_what_few_training_compounds_support_has_a_wide_interval(smiles):
    result = tl.estimate(f"SMILES={smiles}", 380)
    assert result.high / result.k > 1.18 and "few or doubtful" in " ".join(result.notes)
