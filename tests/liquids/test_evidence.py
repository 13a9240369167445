"""The default curve and its interval follow from all that is known of a compound."""

import numpy as np
import pytest
import thermo
from chemicals import miscdata
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.methods.curve import Curve
from thermo_latini.names.identity import by_cas
from thermo_latini.names.resolving import resolve
from validation import fluids
from validation.references import listed_numbers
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


def test_a_reference_correlation_is_not_outvoted_or_widened_by_a_handbook():
    hexadecane, THF = tl.estimate("hexadecane", 500.0), tl.estimate("THF", 300.0)
    assert hexadecane.k == pytest.approx(0.1107, rel=0.01)  # doi:10.1063/1.5021459, Table 6
    assert hexadecane.high / hexadecane.k < 1.06 and THF.high / THF.k < 1.06


def test_an_overruled_curve_is_unchanged_when_named():
    named = tl.conductivity("DME", 260.0, method="REFPROP_FIT")
    stock = thermo.ThermalConductivityLiquid(CASRN="115-10-6")
    assert named == pytest.approx(stock.calculate(260.0, "REFPROP_FIT"))
    result = tl.estimate("DME", 260.0)  # REFPROP is traced too, so the interval covers it.
    assert result.low < named < result.high and "cover the conflict" in " ".join(result.notes)


def test_two_witnesses_that_agree_win():
    assert tl.conductivity("R218", 250) == pytest.approx(
        PropsSI("L", "T", 250, "Q", 0, "R218"), rel=0.005
    )


@pytest.mark.parametrize(
    ("fluid", "T", "k"),
    [
        ("hydrazine", 293.6, 0.49),  # AFRPL-TR-69-149
        ("methylhydrazine", 293.68, 0.2494),
        ("1,1-dimethylhydrazine", 292.76, 0.1592),
        ("NTO", 295.79, 0.1314),  # AFRPL-TR-76-76
        ("FC-72", 300.0, 0.090672 - 1.168e-4 * 300),
    ],
)
def test_an_untraced_curve_follows_its_source_and_is_not_called_sure(fluid, T, k):
    result = tl.estimate(fluid, T)
    assert result.k == pytest.approx(k, rel=0.01) and result.high / result.k > 1.08


def test_an_interval_of_over_30_percent_is_warned_of():
    assert "rough guess" in tl.estimate("hydrazine", 300.0).warnings[0]
    assert "rough guess" in tl.estimate("hydrazine", np.linspace(294, 400, 500)).warnings[0]
    for name in ("toluene", "SMILES=CCCS(=O)(=O)O", "SMILES=C[Si](F)(F)C#N", "sodium", "50% NaOH"):
        for T in np.linspace(*tl.liquid(name).limits, 5).clip(200, 1200):
            result = tl.estimate(name, T)
            assert (result.high / result.k > 1.3) == ("rough guess" in " ".join(result.warnings))


def test_silicone_chains():
    def chain(n):
        return "SMILES=C[Si](C)(C)O" + "[Si](C)(C)O" * (n - 2) + "[Si](C)(C)C"

    ks = [tl.conductivity(chain(n), 298.15) for n in (5, 7, 9, 12, 17)]
    assert ks == sorted(ks)
    # Syltherm 800 is a silicone oil of about 10 cSt, which is about 17 units.
    assert ks[-1] == pytest.approx(PropsSI("L", "T", 298.15, "P", 1e6, "INCOMP::S800"), rel=0.05)


def test_a_branded_glycol_overlaps_its_base():
    branded, plain = tl.estimate("Antifrogen N 50%", 243.0), tl.estimate("50 vol% MEG", 243.0)
    assert branded.low < plain.high and "conflicts with Melinder" in " ".join(branded.notes)


def test_a_class_with_no_check_gets_a_wider_interval_than_one_with():
    lye, brine = tl.estimate("21% KOH", 305.0), tl.estimate("21% KCl", 305.0)
    assert lye.high / lye.k > 1.1 > 1.06 > brine.high / brine.k


@pytest.mark.parametrize("method", ["Fit 2023", "DIPPR_PERRY_8E", "LATINI"])
def test_the_interval_grows_with_the_distance_from_the_data(method):
    liquid = tl.liquid("ethyl benzoate", method=method)
    result = liquid.estimate(liquid.limits[1] + np.array([0.0, 30.0, 60.0]))
    assert np.all(np.diff(result.high / result.k) > 0)


def test_a_confirmed_curve_keeps_a_narrow_interval():
    result = tl.estimate("toluene", 300)
    assert result.high / result.k < 1.031 and "confirms" not in " ".join(result.notes)


@pytest.mark.parametrize(
    ("levels", "winner"),
    [
        ({"REFPROP_FIT": 1.0, "Fit 2023": 1.2, "VDI_PPDS": 1.22}, "REFPROP_FIT"),  # Untraced
        ({"REFPROP_FIT": 1.0, "COOLPROP_FIT": 1.2, "VDI_PPDS": 1.22}, "COOLPROP_FIT"),
        ({"REFPROP_FIT": 1.0, "COOLPROP_FIT": 1.2, "VDI_PPDS": 1.2}, "REFPROP_FIT"),  # A copy
        ({"Fit 2023": 1.0, "DIPPR_PERRY_8E": 1.2, "VDI_PPDS": 1.22}, "Fit 2023"),  # Kin
        ({"Fit 2023": 1.0, "DIPPR_PERRY_8E": 1.2, "MEHMADI_KARTALAIE": 1.22}, "DIPPR_PERRY_8E"),
        ({"LITERATURE_FIT": 1.0, "Fit 2023": 1.2, "VDI_PPDS": 1.22}, "LITERATURE_FIT"),
    ],
)
def test_the_rule(monkeypatch, levels, winner):
    def witness(name, level):
        return witnesses.Witness(
            name, Curve(name, lambda T: 0.3 * level + 0 * T, {}, 250, 350), 0.05
        )

    monkeypatch.setattr(
        witnesses, "listed_witnesses", lambda _: [witness(*item) for item in levels.items()]
    )
    assert witnesses.weigh(resolve("toluene")).curves[0].name == winner


def test_every_conflict_between_two_curves_is_covered():
    for row in data.table("conflicts"):
        cas, method = row["curve"].split(" ", 1)
        if row["witness"] in tl.liquid(cas).methods and method != "COOLPROP":
            ours, other = (tl.liquid(cas, method=name) for name in (method, row["witness"]))
            T = np.linspace(float(row["Tmin"]), float(row["Tmax"]), 9)
            shared = (other.limits[0] <= T) & (other.limits[1] >= T)
            try:
                gaps = np.abs(np.log(ours(T[shared]) / other(T[shared])))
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


def test_the_table_of_defaults_has_every_compound_with_a_curve():
    numbers = {*listed_numbers(), *miscdata.VDI_saturation_dict}
    for table in ("mehmadi_kartalaie_2019", "golden_refrigerants"):
        numbers |= data.keyed(table, "cas").keys()
    known = {cas for cas in numbers if (identity := by_cas(cas)) and identity.smiles}
    assert known - data.keyed("listed_curves", "cas").keys() == set()
