"""Ionic liquids: their names, their measured curves and the estimate."""

import pytest
import thermo

import thermo_latini as tl
from thermo_latini.molecules import inchi_key
from thermo_latini.names.resolving import resolve

NTF2 = "O=S(=O)([N-]S(=O)(=O)C(F)(F)F)C(F)(F)F"
BMIM_BF4 = "CCCCn1cc[n+](C)c1.F[B-](F)(F)F"
MEASURED = [
    ("[emim][NTf2]", 273.15, 0.1208),  # doi:10.1007/s10765-010-0889-3
    ("1-ethyl-3-methylimidazolium acetate", 273.15, 0.2137),  # The same
    ("[omim][PF6]", 295.1, 0.145),  # doi:10.1007/s10765-007-0241-8
    ("[C10mim][B(CN)4]", 283.15, 0.1665),  # doi:10.1007/s10765-014-1617-1
]


@pytest.mark.parametrize(
    ("name", "smiles"),
    [
        *(
            (spelling, BMIM_BF4)
            for spelling in (
                "[bmim][BF4]",
                "[C4mim][BF4]",
                "[C4C1im]BF4",
                "BMIM-BF4",
                "[BMIm]+[BF4]-",
            )
        ),
        ("1-n-butyl-3-methyl-1H-imidazolium tetrafluoroborate", BMIM_BF4),
        ("1H-imidazolium, 3-butyl-1-methyl-, tetrafluoroborate", BMIM_BF4),
        (
            "1,2-dimethyl-3-propylimidazolium bis[(trifluoromethyl)sulfonyl]imide",
            f"CCCn1cc[n+](C)c1C.{NTF2}",
        ),
        ("[Pyr14][TFSI]", f"CCCC[N+]1(C)CCCC1.{NTF2}"),
        ("N-butyl-N-methylpyrrolidinium dicyanamide", "CCCC[N+]1(C)CCCC1.N#C[N-]C#N"),
        ("1-butyl-4-methylpyridinium bromide", "CCCC[n+]1ccc(C)cc1.[Br-]"),
        ("[P66614]Cl", "CCCCCCCCCCCCCC[P+](CCCCCC)(CCCCCC)CCCCCC.[Cl-]"),
        ("tributyl(tetradecyl)phosphonium chloride", "CCCCCCCCCCCCCC[P+](CCCC)(CCCC)CCCC.[Cl-]"),
        ("N,N-dibutyl-N-methyl-1-butanaminium acetate", "CCCC[N+](C)(CCCC)CCCC.CC(=O)[O-]"),
        ("ethylammonium nitrate", "CC[NH3+].[O-][N+](=O)[O-]"),
    ],
)
def test_names(name, smiles):
    assert inchi_key(resolve(name).smiles) == inchi_key(smiles)


@pytest.mark.parametrize(
    "name", ["[bmim][XY9]", "[xmim][BF4]", "1-butyl-7-methylimidazolium tetracyanoborate"]
)
def test_an_unknown_ion_is_refused(name):
    with pytest.raises(tl.ConductivityError, match="Unknown fluid"):
        tl.liquid(name)


@pytest.mark.parametrize(("name", "T", "k"), MEASURED)
def test_measured_salts(name, T, k):
    result = tl.estimate(name, T)
    assert (result.method, result.k) == ("IONIC_FIT", pytest.approx(k, rel=0.015))
    assert tl.conductivity(name, T, method="IONIC_STRUCTURE") == pytest.approx(k, rel=0.1)
    obj = tl.ThermalConductivityLiquid(smiles=resolve(name).smiles)
    assert obj(T, 1e5) == pytest.approx(result.k)


def test_a_homologue_lies_between_its_neighbours_and_a_new_anion_is_less_sure():
    result, new = tl.estimate("[C5mim][BF4]", 300.0), tl.estimate("[hmim][OTs]", 300.0)
    assert result.method == "IONIC_STRUCTURE" and 0.151 < result.k < 0.186  # Those of C6 and C4
    assert new.high / new.k > result.high / result.k and "anion" in " ".join(new.notes)
    assert tl.liquid("[C5mim][BF4]").Tc is None


@pytest.mark.parametrize(
    "salt", ["CaCl2", "ammonium nitrate", "sodium acetate", "SMILES=CC[n+]1ccn(C)c1"]
)
def test_other_salts_and_lone_ions_stay_refused(salt):
    with pytest.raises(tl.ConductivityError, match="No validated method"):
        tl.liquid(salt)


@pytest.mark.parametrize(
    "salt", ["triethylammonium chloride", "SMILES=C[n+]1cccc2ccccc12.[Br-]", "[emim][I]"]
)
def test_a_salt_that_is_unlike_the_training_ones_is_warned_of(salt):
    with pytest.warns(tl.RangeWarning) as caught:
        tl.conductivity(salt, 300.0)
    assert "is it molten" in str(caught[0].message)


def test_an_ionic_liquid_mixes_as_a_liquid():
    ks = [tl.conductivity(fluid, 300.0) for fluid in ("[bmim][BF4]", "water")]
    mixed = tl.conductivity({"[bmim][BF4]": 0.5, "water": 0.5}, 300.0, basis="mass")
    assert mixed == pytest.approx((ks[0] * ks[1]) ** 0.5)


def test_a_chemical_that_gets_our_method_is_not_said_to_keep_thermos():
    salt = tl.attach(thermo.Chemical("1941-27-1", T=350.0))  # Tetrabutylammonium nitrate
    assert salt.ThermalConductivityLiquid.method == "IONIC_STRUCTURE"
    melt = tl.attach(thermo.Chemical("sodium acetate", T=620.0), coefficients=[0.4])
    assert melt.kl == pytest.approx(0.4)
