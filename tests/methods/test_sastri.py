import pytest

import thermo_latini as tl

TWO, SEVERAL = "two hydrocarbon groups with other groups", "several other groups"
ONE, SMALL = "one CH3 with other groups", "carbons short of five"
RING, PRIMARY = "hydrocarbon ring", "-OH primary or phenol"

GROUPS = {
    "hydrocarbons": {
        "C": {"-CH3": 1, "-H": 1, SMALL: 4},
        "CC(C)C": {"-CH3": 3, ">CH-": 1, SMALL: 1},
        "CCC(C)(C)C": {"-CH3": 4, "-CH2-": 1, ">C<": 1},
        "C=C(C)C=C": {"=CH2": 2, "=C<": 1, "=CH-": 1, "-CH3": 1},
        "CCc1ccccc1": {"-CH3": 1, "-CH2-": 1, "=CH-": 5, "=C<": 1, RING: 1},
        "c1ccc2ccccc2c1": {"=CH-": 8, "=C<": 2, RING: 2},
        "C1C2CC3CC1CC(C2)C3": {"-CH2-": 6, ">CH-": 4, RING: 3},
    },
    "alcohols": {
        "CO": {"-CH3": 1, PRIMARY: 1, ONE: 1},
        "CCCCO": {"-CH3": 1, "-CH2-": 3, PRIMARY: 1},
        "CC(C)CO": {"-CH3": 2, ">CH-": 1, "-CH2-": 1, "-OH other": 1},
        "CC(C)O": {"-CH3": 2, ">CH-": 1, "-OH other": 1},
        "Oc1ccccc1": {"=CH-": 5, "=C<": 1, RING: 1, PRIMARY: 1},
    },
    "carbonyls and ethers": {
        "CC(C)=O": {"-CH3": 2, ">CO": 1, TWO: 1},
        "CCCC=O": {"-CH3": 1, "-CH2-": 2, "-CHO": 1},
        "CC(=O)O": {"-CH3": 1, "-COOH": 1},
        "OC=O": {"-COOH": 1, "-H": 1, "no hydrocarbon group": 1},
        "CCCOC=O": {"-CH3": 1, "-CH2-": 2, "-COO-": 1, "-H": 1},
        "CCOC(C)=O": {"-CH3": 2, "-CH2-": 1, "-COO-": 1},
        "C1CO1": {"-CH2-": 2, "-O-": 1, "other ring of 3": 1, TWO: 1},
        "C1CCOC1": {"-CH2-": 4, "-O-": 1, "other ring": 1},
    },
    "nitrogen and sulfur": {
        "C=CCN": {
            "=CH2": 1,
            "=CH-": 1,
            "-CH2-": 1,
            "-NH2": 1,
            "unsaturated with three hydrocarbon groups": 1,
        },
        "CCNCC": {"-CH3": 2, "-CH2-": 2, "-NH-": 1},
        "CN(C)C": {"-CH3": 3, ">N-": 1},
        "C1CCNCC1": {"-CH2-": 5, "-NH- in ring": 1, "other ring": 1},
        "c1ccncc1": {"=CH-": 5, "N in ring": 1, "other ring": 1},
        "CC#N": {"-CH3": 1, "-CN": 1, ONE: 1},
        "CC[N+](=O)[O-]": {"-CH3": 1, "-CH2-": 1, "-NO2": 1, TWO: 1},
        "CCSCC": {"-CH3": 2, "-CH2-": 2, "S": 1},
    },
    "halogens": {
        "CCl": {"-CH3": 1, "-Cl": 1, ONE: 1},
        "CI": {"-CH3": 1, "-I": 1},
        "CCBr": {"-CH3": 1, "-CH2-": 1, "-Br": 1},
        "ClCCCl": {"-CH2-": 2, "-Cl": 2, "Cl(CH2)nCl": 1},
        "ClC(Cl)Cl": {">CH-": 1, "-Cl": 3, SEVERAL: 1},
        "FC(F)(F)C(F)(F)F": {">C<": 2, "-F perfluorocarbon": 6, SEVERAL: 1},
        "FCC(F)(F)F": {">C<": 1, "-CH2-": 1, "-F other": 4, SEVERAL: 1},
    },
}


@pytest.mark.parametrize(("family", "smiles"), [(f, s) for f in GROUPS for s in GROUPS[f]])
def test_groups(family, smiles):
    assert tl.sastri_groups(f"SMILES={smiles}") == GROUPS[family][smiles]


@pytest.mark.parametrize(
    ("fluid", "kb", "a", "n"),
    [
        ("ethylbenzene", 0.1137, 0.16, 0.2),
        ("acetone", 0.1550, 0.16, 0.2),
        ("chloroform", 0.1145, 0.16, 0.2),
        ("1-butanol", 0.1351, 0.856, 1.23),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_value_at_the_boiling_point_and_both_sets_of_constants(fluid, kb, a, n):
    k = tl.conductivity(fluid, [380, 300], method="SASTRI", Tb=380, Tc=580)
    assert k == pytest.approx([kb, kb * a ** (1 - (280 / 200) ** n)])


@pytest.mark.parametrize(
    ("smiles", "atom"),
    [
        ("CC=C=CC", "allene"),
        ("CCCC#C", "triple-bonded C"),
        ("CC[Si](C)(C)C", "Si .atom 3"),
        ("CCCCS", "thiol S"),
        ("CS(C)=O", "its S "),
    ],
)
def test_an_atom_that_no_group_covers_is_named(smiles, atom):
    with pytest.raises(tl.ConductivityError, match=atom):
        tl.liquid(f"SMILES={smiles}", method="SASTRI")


@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_the_user_can_supply_groups_or_kb():
    at_boiling = {"T": 330, "Tb": 330}
    assert tl.conductivity("MM", groups={"-CH3": 2, ">CO": 1}, **at_boiling) == pytest.approx(0.155)
    assert tl.conductivity("MM", kb=0.09, **at_boiling) == pytest.approx(0.09)
    with pytest.raises(tl.ConductivityError, match="Unknown Sastri group '-CH4'"):
        tl.liquid("MM", groups={"-CH4": 1})


def test_unconfirmed_values_are_marked():
    notes = " ".join(tl.estimate("acetone", 300, method="SASTRI").notes)
    assert ">CO*" in notes and "-CH3*" not in notes and "unconfirmed" in notes
