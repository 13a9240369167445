import numpy as np
import pytest

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.methods.structure_model import Model, shipped
from validation.references import organics
from validation.report import series
from validation.training import fit_critical, fit_structure
from validation.training.output import rounded

NOVEL = "CCCCC(CC)COC(=O)CCC(C)OCCF"


def test_the_shipped_model_is_what_the_data_give():
    rebuilt = Model(rounded(fit_structure.train(organics())))
    for reference in organics():
        ours, theirs = (model.predict(reference.compound) for model in (shipped(), rebuilt))
        assert (ours.A, ours.a + 1) == pytest.approx((theirs.A, theirs.a + 1), rel=2e-3)
        assert ours.spread == pytest.approx(theirs.spread, rel=0.2)
    assert (data.FOLDER / "golden_structure.json").stat().st_size < 1e6


def test_the_shipped_critical_contributions_are_what_the_data_give():
    rebuilt = fit_critical.fit()
    for row in data.table("critical_contributions"):
        Tb, *others = (float(row[name]) for name in ("Tb", "Tc", "Pc"))
        # One unit of the first sum is about 0.2 K. Releases of chemicals differ in a few rows.
        assert Tb == pytest.approx(rebuilt[row["term"]][0], rel=0.02, abs=1.0)
        assert others == pytest.approx(rebuilt[row["term"]][1:], rel=0.02, abs=2e-3)


@pytest.mark.parametrize(
    "fluid",
    [
        f"SMILES={NOVEL}",
        NOVEL,
        "InChI=1S/C9H19FO/c1-3-4-5-9(2)8-11-7-6-10/h9H,3-8H2,1-2H3",
        "CCCCO[Si](C)(CCC)OCCCl",
    ],
)
def test_a_molecule_in_no_database(fluid):
    result = tl.estimate(fluid, 320)
    notes = " ".join(result.notes)
    assert (result.method, result.cas) == ("GOLDEN_STRUCTURE", None)
    assert 0.07 < result.low < result.k < result.high < 0.2
    assert "Estimated inputs" in notes and "Tb = " in notes and "The most similar" in notes


def test_a_given_boiling_point_is_used():
    low, high = (tl.liquid(NOVEL, Tb=Tb) for Tb in (500, 550))
    assert high.Tc / low.Tc == pytest.approx(1.1)
    assert "Tb = " not in " ".join(low.estimate(320).notes)


def width(fluid, T=320, **keywords):
    result = tl.estimate(fluid, T, method="GOLDEN_STRUCTURE", **keywords)
    return result.high / result.low


def test_the_interval_is_wider_for_unusual_molecules_and_narrower_with_a_reference(quiet):
    assert width("4-methylnonane") < width(NOVEL) < width("BrC1OC(S)N(OO)C1(I)C#N")
    assert (
        width(NOVEL, reference=(320, 0.13))
        < width(NOVEL, 400, reference=(320, 0.13))
        < width(NOVEL)
    )


@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_a_remote_molecule_is_warned_of():
    with pytest.warns(tl.RangeWarning, match="far"):
        k = tl.conductivity("SMILES=" + "C(F)(F)C(O)" * 60, 500)
    assert 0.03 < k < 0.4


@pytest.mark.parametrize(
    ("fluid", "cause"),
    [
        ("calcium chloride", "salt"),
        ("SMILES=CCCC(=O)[O-].[Na+]", "salt"),
        ("tetraethyllead", "metal"),
        ("SMILES=CCC[Se]CCCC", "Se"),
        ("tributyl phosphate", "contains P"),
        ("SMILES=CCCC[CH]C", "radical"),
    ],
)
@pytest.mark.parametrize("method", [None, "GOLDEN_STRUCTURE"])
def test_what_is_refused(fluid, cause, method):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.liquid(fluid, method=method)


def test_no_estimator_takes_a_salt_but_a_metal_keeps_its_measured_curve():
    with pytest.raises(tl.ConductivityError, match="salt"):
        tl.liquid("sodium chloride", method="SATO_RIEDEL")
    assert tl.conductivity("mercury", 300) == pytest.approx(8.4, rel=0.05)


@pytest.mark.parametrize("name", series.SERIES)
def test_homologous_series_are_smooth_and_plausible(name):
    k = series.walk(name)[:, 0]
    assert np.all((k > 0.08) & (k < 0.42))
    assert np.abs(np.diff(np.log(k[2:]), 2)).max() < 0.05


@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_hydroxyl_networks_conduct_like_glycerol():
    # Glycerol has 0.29 W/(m K), and molten sugar alcohols have more.
    assert tl.conductivity("SMILES=OCC(O)C(O)CO", 400) > 0.25
