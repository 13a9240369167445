import pytest
from chemicals.thermal_conductivity import k_data_Perrys_8E_2_315 as perry

import thermo_latini as tl

CONSTANTS = {"Tb": 350.0, "Tc": 550.0, "MW": 90.0}

# KDB's Table 1, with the olefins' misprint corrected.
ROWS = [
    ("CCCCCC", 1, 0.00350, 1.2, 0.5, 0.167),
    ("C=CCCCC", 5, 0.0361, 1.2, 1.0, 0.167),
    ("C1CCCCC1", 6, 0.0310, 1.2, 1.0, 0.167),
    ("Cc1ccccc1", 10, 0.0346, 1.2, 1.0, 0.167),
    ("CCCCO", 11, 0.00339, 1.2, 0.5, 0.167),
    ("CCC(=O)O", 19, 0.00319, 1.2, 0.5, 0.167),
    ("CCC(C)=O", 28, 0.00383, 1.2, 0.5, 0.167),
    ("CCOC(C)=O", 27, 0.0415, 1.2, 1.0, 0.167),
    ("CCOCC", 20, 0.0385, 1.2, 1.0, 0.167),
    ("FC(F)Cl", 48, 0.562, 0.0, 0.5, -0.167),
    ("FCC(F)(F)F", 48, 0.494, 0.0, 0.5, -0.167),
]


@pytest.mark.parametrize(("smiles", "iclass", "A_star", "alpha", "beta", "gamma"), ROWS)
def test_each_row_of_the_table(smiles, iclass, A_star, alpha, beta, gamma):
    Tr = 300 / 550
    expected = A_star * 350**alpha / (90**beta * 550**gamma) * (1 - Tr) ** 0.38 / Tr ** (1 / 6)
    for family in (None, iclass):
        k = tl.conductivity(f"SMILES={smiles}", 300, method="LATINI", family=family, **CONSTANTS)
        assert k == pytest.approx(expected, rel=1e-12)


def test_the_corrected_olefin_row_matches_perry():
    row = perry.loc["592-41-6"]
    assert tl.conductivity("1-hexene", 300, method="LATINI") == pytest.approx(
        sum(row[f"C{i + 1}"] * 300**i for i in range(5)), rel=0.1
    )


@pytest.mark.parametrize(
    ("smiles", "family"),
    [
        ("C=Cc1ccccc1", "aromatics"),
        ("C1=CCCCC1", "olefins"),
        ("OCc1ccccc1", "alcohols"),
        ("COc1ccccc1", "ethers"),
        ("COCCOC", "ethers"),
        ("COC=O", "esters"),
        ("ClC(Cl)Cl", "R20-R23"),
        ("FC(F)(F)/C=C/Cl", "refrigerants"),
    ],
)
def test_family_from_structure(smiles, family, quiet):
    assert f"Family: {family}." in tl.estimate(f"SMILES={smiles}", 290, method="LATINI").notes


@pytest.mark.parametrize(
    "fluid",
    [
        "pyridine",
        "butylamine",
        "water",
        "chlorobenzene",
        "1-hexyne",
        "butanal",
        "2-methoxyethanol",
        "glycerol",
        "MDM",
        "acetic anhydride",
        "dimethyl carbonate",
    ],
)
def test_a_molecule_outside_the_families_is_refused(fluid):
    with pytest.raises(tl.ConductivityError, match="Methods that do: .*SATO_RIEDEL.*815") as error:
        tl.liquid(fluid, method="LATINI")
    assert error.value.status == 815


def test_a_family_can_be_named():
    by_name, by_number = (
        tl.conductivity("pyridine", 300, method="LATINI", family=f) for f in ("Aromatic", 8)
    )
    assert by_name == by_number
    assert tl.liquid(None, family="esters", **CONSTANTS).method == "LATINI"


@pytest.mark.parametrize(("missing", "status"), [("Tc", 811), ("Tb", 812), ("MW", 813)])
def test_status_of_a_missing_constant(missing, status):
    with pytest.raises(tl.ConductivityError, match=f"give {missing}=") as error:
        tl.liquid(None, method="LATINI", family=1, **{**CONSTANTS, missing: None})
    assert error.value.status == status


@pytest.mark.parametrize(
    ("T", "keywords", "status"),
    [
        (600, {"method": "LATINI"}, 814),
        (300, {"method": "LATINI", "family": 40}, 815),
        (300, {"method": "KDB_POLYNOMIAL"}, 801),
        (600, {"coefficients": [0.2, -2e-4]}, 802),
        (400, {"coefficients": [0.2, -2e-4], "limits": (250, 350)}, 802),
        (400, {"coefficients": [0.2, -1e-3]}, 802),
    ],
)
def test_other_statuses(T, keywords, status):
    with pytest.raises(tl.ConductivityError, match=str(status)) as error:
        tl.conductivity("toluene", T, **keywords)
    assert error.value.status == status


def test_the_polynomial():
    result = tl.estimate("toluene", 300, coefficients=[0.2, -3e-4, 2e-7, -1e-10])
    assert (result.method, result.k) == (
        "KDB_POLYNOMIAL",
        pytest.approx(0.2 - 0.09 + 0.018 - 0.0027),
    )


@pytest.mark.parametrize(("fluid", "T"), [("R32", 250), ("R41", 200), ("hexadecane", 350)])
@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_it_warns_where_it_is_known_to_be_poor(fluid, T):
    with pytest.warns(tl.RangeWarning, match="g/mol"):
        tl.conductivity(fluid, T, method="LATINI")
