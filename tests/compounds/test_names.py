"""A name means what an engineer means, or is refused with what to write instead."""

import pytest
import thermo
from chemicals.identifiers import search_chemical
from rdkit import Chem

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.names import database, own_tables
from thermo_latini.names.identity import identify
from thermo_latini.names.mixtures import blend
from thermo_latini.spelling import designation_key

ABBREVIATIONS = data.table("abbreviations")


def skeleton(smiles):
    return Chem.MolToInchiKey(Chem.MolFromSmiles(smiles))[:14]


@pytest.mark.parametrize(
    ("name", "smiles"),
    [
        *[("MDEA", "CN(CCO)CCO"), ("mdea", "CN(CCO)CCO"), ("DEA", "OCCNCCO"), ("DETA", "NCCNCCN")],
        *[("PX", "Cc1ccc(C)cc1"), ("MEA", "NCCO"), ("IPA", "CC(C)O"), ("EG", "OCCO")],
        *[("DCM", "ClCCl"), ("LN2", "N#N"), ("liquid nitrogen", "N#N"), ("PC", "CC1COC(=O)O1")],
        *[("sulphur", "[S]"), ("molten sulfur", "[S]"), ("carbon disulphide", "S=C=S")],
        *[("C2H5OH", "CCO"), ("CH3OCH3", "COC"), ("CH3COOH", "CC(=O)O"), ("(CH3)2CO", "CC(C)=O")],
        *[("CH3COOC2H5", "CCOC(C)=O"), ("HOCH2CH2OH", "OCCO"), ("CH3(CH2)4CH3", "CCCCCC")],
        *[("CH2Cl2", "ClCCl"), ("C6H5CH3", "Cc1ccccc1"), ("CF3CH2F", "FCC(F)(F)F"), ("H₂O", "O")],
        *[("EthyleneGlycol", "OCCO"), ("propylene_glycol", "CC(O)CO"), ("butanol", "CCCCO")],
        *[
            ("HEOS::R134a", "FCC(F)(F)F"),
            ("Freon 22", "FC(F)Cl"),
            ("Solstice® yf", "C=C(F)C(F)(F)F"),
        ],
        *[("HFE-7100", "COC(F)(F)C(F)(F)C(F)(F)C(F)(F)F"), ("anhydrous hydrofluoric acid", "F")],
        *[("N-methyl-1,3-propanediamine", "CNCCCN"), ("heptane, 99.5%", "CCCCCCC"), ("Po", "[Po]")],
    ],
)
def test_what_is_understood(name, smiles):
    assert skeleton(identify(name).smiles) == skeleton(smiles)


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        ("LPG; BTX; petroleum ether; natural gas; alcohols; flue gas", "mixture.*components"),
        (
            "vinegar; formalin; aqueous ammonia; hydrochloric acid",
            "solution.*strength",
        ),
        ("ammonium hydroxide; methanol solution; NaOH(aq)", "solution.*strength"),
        ("96% ethanol; 30% MEG", "by mass or by volume"),
        ("DIPA", "ambiguous.*diisopropanolamine or diisopropylamine"),
        ("TEA; dichloroethylene; ACN", "ambiguous.* or "),
        ("THC; LSD; GABA; ATP", "Unknown abbreviation"),
        ("toluenne", "Close to it: .*toluene"),
        ("Opteon XL14", "Close to it: .*Opteon XL41"),
    ],
)
def test_what_is_refused(names, cause):
    for name in names.split("; "):
        with pytest.raises(tl.ConductivityError, match=cause):
            tl.liquid(name)


@pytest.mark.parametrize(
    ("name", "usual", "others"),
    [
        ("xylene", "o-xylene", ["m-xylene", "p-xylene"]),
        ("mixed xylenes", "o-xylene", ["m-xylene", "p-xylene"]),
        ("hexanes", "hexane", ["2-methylpentane", "3-methylpentane", "2,2-dimethylbutane"]),
        ("cresols", "p-cresol", ["o-cresol", "m-cresol"]),
        ("dimethoxyethane", "1,2-dimethoxyethane", ["1,1-dimethoxyethane"]),
        ("difluoroethane", "1,1-difluoroethane", ["1,2-difluoroethane"]),
        ("trimethylpentane", "isooctane", ["2,3,4-trimethylpentane"]),
        ("cymene", "p-cymene", ["m-cymene", "o-cymene"]),
        ("dichlorobenzene", "1,4-dichlorobenzene", ["1,2-dichlorobenzene", "1,3-dichlorobenzene"]),
        ("octanol (all isomers)", "1-octanol", ["2-octanol"]),
        ("DCE", "1,2-dichloroethane", ["1,1-dichloroethane", "trans-1,2-dichloroethylene"]),
    ],
)
def test_a_name_that_leaves_the_isomer_open(name, usual, others, quiet):
    T = 330.0 if "benzene" in name else 310.0
    with pytest.warns(tl.RangeWarning, match="may also mean") as warned:
        tl.conductivity(name, T)
    result = tl.estimate(name, T)
    assert result.cas == tl.liquid(usual).cas
    for other in others:
        assert other in " ".join(str(warning.message).lower() for warning in warned)
        assert result.low < tl.conductivity(other, T) < result.high


def test_the_doubt_of_a_name_reaches_mixtures_and_ends_with_the_users_data():
    with pytest.warns(tl.RangeWarning, match="may also mean"):
        mixed = tl.estimate({"hexanes": 0.9, "toluene": 0.1}, 300, basis="mass")
    assert mixed.low < tl.conductivity({"isohexane": 0.9, "toluene": 0.1}, 300, basis="mass")
    measured = tl.estimate("hexanes", 300, reference=(300, 0.115))
    assert measured.high / measured.k < 1.03
    assert tl.estimate("butanol", 300).warnings == []


def test_each_abbreviation_is_its_structure():
    keys = [designation_key(n) for row in ABBREVIATIONS for n in row["abbreviations"].split(";")]
    assert len(keys) == len(set(keys)) > 400
    for row in ABBREVIATIONS:
        for name in (*row["abbreviations"].split(";"), row["name"]):
            assert skeleton(identify(name).smiles) == skeleton(row["smiles"]), name
        if row["cas"] and "propanediamine" not in row["name"]:
            assert skeleton(search_chemical(row["name"]).smiles) == skeleton(row["smiles"]), row


def test_what_a_refusal_offers_can_be_used():
    for row in data.table("unclear_names"):
        assert not own_tables.entries().keys() & map(designation_key, row["names"].split(";")), row
        for name in filter(None, row["means"].split(";")):
            assert blend(name) or identify(name.partition("=")[0]).name


def test_the_synonyms_of_compounds_with_a_curve_still_work():
    whole, kept, total = database.whole_database(), 0, 0
    for cas in data.keyed("listed_curves", "cas"):
        record = whole.search_CAS(cas)
        for synonym in record.synonyms if record else ():
            if whole.search_name(synonym) is record and len(synonym) > 4:
                total += 1
                try:
                    kept += identify(synonym).cas == cas
                except tl.ConductivityError:
                    continue
    assert total > 20_000 and kept > 0.96 * total


def test_a_match_through_a_synonym_shows_the_formula(cli):
    assert "toluene [C7H8]" in tl.estimate("toluol", 300).notes[0]
    assert cli("estimate", "toluol", "-T", "300").out.startswith("toluene [C7H8] at 300 K")
    assert cli("estimate", "toluene", "-T", "300").out.startswith("toluene at 300 K")


def test_an_acid_beside_water_is_its_solute(quiet):
    one, other = (
        tl.conductivity({acid: 10, "water": 90}, 290, basis="mass")
        for acid in ("hydrochloric acid", "HCl")
    )
    assert one == other


@pytest.mark.parametrize(
    ("name", "fractions"),
    [
        ("R515B", {"R1234ze(E)": 91.1, "R227ea": 8.9}),
        ("R514A", {"R1336mzz(Z)": 74.7, "R1130(E)": 25.3}),
        ("Opteon XL41", {"R32": 68.9, "R1234yf": 31.1}),
        ("R410A.mix", {"R32": 50, "R125": 50}),
        ("R484A", {"propylene": 12, "butane": 88}),
    ],
)
def test_blends_and_trade_names(name, fractions):
    result = tl.estimate(name, 280)
    assert result.k == pytest.approx(tl.conductivity(fractions, 280, basis="mass"))
    assert ("one list" in " ".join(result.notes)) == (name == "R484A")


def test_every_blend_and_trade_name_is_whole(quiet):
    for row in data.table("other_blends"):
        shares = [float(part.split("=")[1]) for part in row["mass_fractions"].split(";")]
        assert sum(shares) == pytest.approx(1.0), row
    for row in data.table("trade_names"):
        assert 0.04 < tl.conductivity(row["names"].split(";")[0], 280) < 0.13


def test_coolprops_notation_of_a_mixture():
    k = tl.conductivity({"R32": 0.7, "R125": 0.3}, 280, basis="mole")
    assert tl.conductivity("HEOS::R32[0.7]&R125[0.3]", 280) == k


def test_fractions_by_volume():
    # At 20 °C ethylene glycol has 1113.5 kg/m^3, and water 998.2.
    w = 30 * 1113.5 / (30 * 1113.5 + 70 * 998.2)
    k = tl.conductivity({"water": 1 - w, "EG": w}, 293.15, basis="mass")
    assert tl.conductivity({"water": 0.7, "EG": 0.3}, 293.15, basis="volume") == pytest.approx(
        k, rel=1e-3
    )
    with pytest.raises(tl.ConductivityError, match="no liquid at 20"):
        tl.liquid({"water": 0.7, "sucrose": 0.3}, basis="volume")


@pytest.mark.parametrize(
    ("name", "cause"),
    [("R125", "give thermo '354-33-6'"), ("MDEA", "105-59-9"), ("LPG", "mixture")],
)
def test_attach_says_when_thermo_understood_another_compound(name, cause):
    for target in (thermo.Chemical(name), thermo.Mixture([name, "ethanol"], zs=[0.5, 0.5])):
        with pytest.warns(tl.RangeWarning, match=f"thermo took '{name}'.*{cause}"):
            tl.attach(target)


def test_names_mean_the_same_after_another_package_replaces_the_database(monkeypatch):
    # thermosteam puts an object of its own in its place, which lacks most of its attributes.
    monkeypatch.setattr("chemicals.identifiers.pubchem_db", object())
    assert database.with_cas("98-01-1").smiles == database.search("furfural").smiles
    assert tl.liquid("furan-2-carbaldehyde").cas == "98-01-1"


def test_the_fluids_command(cli):
    assert "N-methyldiethanolamine" in cli("fluids", "mdea").out
    assert cli("fluids", "opteon xl41", "--json").json[0]["means"] == "R454B"
    assert len(cli("fluids", "--json").json) > 1500
    assert "Close to it" in cli("fluids", "toluenne").err
