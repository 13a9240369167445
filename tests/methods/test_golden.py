import chemicals
import pytest
import thermo
from CoolProp.CoolProp import PropsSI
from rdkit import Chem
from rdkit.Chem.Descriptors import MolWt

import thermo_latini as tl
from thermo_latini import data

PHI = (1 + 5**0.5) / 2
SILANES, AROMATICS = data.table("latini_2021_silanes"), data.table("latini_2014_aromatics")


def golden(Tr, A, a):
    return A * (5**0.5 * (PHI - Tr) ** 2 / (PHI + Tr)) ** a


def test_the_tables_are_whole():
    assert [sum(row["table"] == str(n) for row in SILANES) for n in range(1, 6)] == [
        21,
        5,
        10,
        10,
        19,
    ]
    assert len({row["cas"] for row in SILANES + AROMATICS}) == 65 + 23


@pytest.mark.parametrize("row", SILANES, ids=lambda row: row["name"])
def test_each_silane_is_the_compound_that_its_row_describes(row, quiet):
    assert MolWt(Chem.MolFromSmiles(row["smiles"])) == pytest.approx(float(row["MW"]), rel=3e-4)
    assert chemicals.MW(row["cas"]) == pytest.approx(float(row["MW"]), rel=3e-4)
    if (
        chemicals.Tc_methods(row["cas"])[:1] not in ([], ["WILSON_JASPERSON"])
        and "Tc" not in row["note"]
    ):
        assert chemicals.Tc(row["cas"]) == pytest.approx(float(row["Tc"]), rel=0.005)


@pytest.mark.parametrize("row", AROMATICS, ids=lambda row: row["name"])
def test_each_aromatic_gives_the_range_of_k_that_the_paper_prints(row, quiet):
    ends = tl.conductivity(
        row["cas"], [float(row["Tmin"]), float(row["Tmax"])], method="LATINI_GOLDEN"
    )
    assert sorted(ends) == pytest.approx([float(row["k_min"]), float(row["k_max"])], rel=0.1)


@pytest.mark.parametrize(
    ("fluid", "Tc", "A", "a"),
    [
        ("MDM", 564.4, 0.09824, 0.35),
        ("D3", 554.2, 0.10272, 0.5),
        ("hexachlorodisilane", 599.7, 0.083807, 0.5),
    ],
)
def test_the_table_is_evaluated_with_its_own_tc(fluid, Tc, A, a):
    assert tl.conductivity(fluid, 380, method="LATINI_GOLDEN") == pytest.approx(
        golden(380 / Tc, A, a)
    )


def test_range_stated_error_and_unreadable_digits_are_reported():
    oil = tl.liquid("D6", method="LATINI_GOLDEN")
    assert oil.limits == pytest.approx((0.42 * 645.8, 0.80 * 645.8))
    notes = " ".join(oil.estimate(350).notes)
    assert "under 10%" in notes and "uncertain" in notes and "REFPROP_FIT" in notes


@pytest.mark.parametrize(("fluid", "a"), [("R22", 0.60), ("R134a", 0.66), ("R245fa", 0.55)])
def test_refrigerants_take_the_series_exponent(fluid, a):
    Tc = PropsSI("Tcrit", fluid)
    A = PropsSI("L", "T", (PHI - 1) * Tc, "Q", 0, fluid)
    assert tl.conductivity(fluid, 0.8 * Tc, method="LATINI_GOLDEN") == pytest.approx(
        golden(0.8, A, a), rel=2e-3
    )


def test_r114_is_not_anchored_where_its_fit_is_wild(quiet):
    paper = 1.0365 - 1.0101 * 0.618**0.0618 + 0.4169 * 0.618 - 0.4063 * 0.618**1.0618
    assert tl.conductivity("R114", 0.618 * 418.83, method="LATINI_GOLDEN") == pytest.approx(
        paper, rel=0.04
    )


def test_the_outlier_is_never_the_default():
    assert tl.liquid("717-74-8").method == "GOLDEN_STRUCTURE"
    with pytest.warns(tl.RangeWarning, match="anomalous"):
        tl.conductivity("717-74-8", 300, method="LATINI_GOLDEN")


def test_a_and_a_given_outright():
    assert tl.conductivity("pyridine", 300, A=0.14, a=0.4, Tc=620) == pytest.approx(
        golden(300 / 620, 0.14, 0.4)
    )
    assert tl.conductivity("pyridine", 300, A=0.14, a=0) == 0.14


@pytest.mark.parametrize(
    "method", [None, "LATINI_GOLDEN", "SASTRI", "GOLDEN_STRUCTURE", "SATO_RIEDEL"]
)
def test_a_reference_fixes_the_level(method):
    assert tl.conductivity("pyridine", 310, method=method, reference=(310, 0.171)) == pytest.approx(
        0.171
    )


def test_the_aromatic_equation_is_attempt_four_without_the_root_of_five():
    Tr = 300 / 591.75
    printed = 0.158 * ((PHI - Tr) ** 2 / (PHI + Tr)) ** 0.434
    assert tl.conductivity("toluene", 300, method="LATINI_AROMATIC") == pytest.approx(
        printed, rel=1e-3
    )
    with pytest.raises(tl.ConductivityError, match="not an aromatic"):
        tl.liquid("hexane", method="LATINI_AROMATIC")


@pytest.mark.parametrize("cas", ["71-41-0", "111-65-9", "107-87-9", "75-77-4"])
@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_the_family_equation_for_an_alcohol_an_alkane_a_ketone_and_a_silane(cas):
    def A(Tc, MW):
        return tl.conductivity(cas, (PHI - 1) * Tc, method="LATINI_GOLDEN_FAMILY", Tc=Tc, MW=MW)

    assert A(660, 144) / A(600, 100) == pytest.approx(1.1**1.25 / 1.2)
    measured = thermo.ThermalConductivityLiquid(CASRN=cas).T_dependent_property(300)
    assert tl.conductivity(cas, 300, method="LATINI_GOLDEN_FAMILY") == pytest.approx(
        measured, rel=0.15
    )
