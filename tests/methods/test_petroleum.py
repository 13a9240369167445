"""Petroleum fractions from their boiling point and gravity."""

import csv
import json
from pathlib import Path

import pytest
import thermo

import thermo_latini as tl
from thermo_latini import data
from validation.training import fit_petroleum

JET_A = {"Tb": 483.1, "SG": 0.8055}  # POSF 10325 (Edwards, AFRL)


@pytest.mark.parametrize(
    ("cut", "T", "k"),
    [
        (JET_A, 293.15, 0.1202),
        (JET_A, 333.15, 0.1122),
        ({"Tb": 469.8, "SG": 0.7838}, 303.15, 0.124),
        (
            {"Tb": 483.1, "SG": 0.812},
            265.15,
            0.120,
        ),  # JP-8, CRC Handbook of Aviation Fuel Properties
        ({"Tb": 705.0, "SG": 0.86}, 313.15, 0.132),  # Texatherm 22, in CoolProp
    ],
)
def test_real_cuts(cut, T, k, quiet):
    result = tl.estimate(None, T, **cut)
    assert (result.method, result.k) == ("PETROLEUM", pytest.approx(k, rel=0.05))


def test_the_shipped_constants_are_a_fresh_fit():
    fresh, shipped = fit_petroleum._fit(fit_petroleum.hydrocarbons()), data.document("petroleum")
    for name, values in fresh.items():
        assert shipped[name] == pytest.approx(list(values), rel=1e-4)


def test_api_gravity_and_estimated_constants():
    dodecane = tl.liquid("my cut", Tb=489.5, API=56.5)
    assert dodecane(300.0) == pytest.approx(tl.conductivity(None, 300.0, Tb=489.5, SG=141.5 / 188))
    assert dodecane.Tc == pytest.approx(658.1, rel=0.01)


@pytest.mark.parametrize("name", ["kerosene", "jet fuel", "Diesel", "gasoline"])
def test_a_typical_cut_states_its_assumption_until_it_is_described(name):
    typical, given = tl.estimate(name, 300.0), tl.estimate(name, 300.0, **JET_A)
    assert "typical cut" in " ".join(typical.notes) and "typical cut" not in " ".join(given.notes)
    assert typical.high / typical.k > 1.17 > given.high / given.k


def test_a_reference_scales_the_cuts_own_curve():
    result = tl.estimate("kerosene", 300.0, reference=(300.0, 0.115))
    assert (result.method, result.k) == ("PETROLEUM", pytest.approx(0.115))


def test_a_known_compound_keeps_its_curve():
    assert tl.liquid("decane", SG=0.734).method == "REFPROP_FIT"


def test_a_heavy_aromatic_oil_is_warned_of():
    with pytest.warns(tl.RangeWarning, match="outside the hydrocarbons"):
        result = tl.estimate("VGO", 400.0, Tb=720.0, SG=0.92)
    assert result.high / result.k > 1.2


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"Tb": 483.0, "SG": 805.0}, "SG is 805"),
        ({"Tb": 483.0, "SG": 44.0}, "use API="),
        ({"Tb": 483.0, "SG": 0.8, "API": 44.0}, "give one"),
        ({"Tb": 120.0, "SG": 0.8}, "Is Tb in K"),
        ({"Tb": 483.0, "API": "heavy"}, "API"),
    ],
)
def test_bad_cuts(keywords, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.liquid(None, **keywords)


@pytest.mark.parametrize("density", [{"rhol_60Fs_mass": [804.707]}, {"Vml_60Fs": [0.16 / 804.707]}])
def test_a_pseudo_component_of_thermos(density):
    given = {"MW": 160.0, "Tb": 483.1, "Tc": 665.0, "Pc": 2.1e6, "omega": 0.48}
    constants = thermo.ChemicalConstantsPackage(
        names=["PC1"], **{f"{n}s": [v] for n, v in given.items()}, **density
    )
    obj = tl.attach(
        thermo.PropertyCorrelationsPackage(constants), viscosity=False
    ).ThermalConductivityLiquids[0]
    k = tl.conductivity(None, 350.0, 5e6, SG=0.8055, **given)
    loaded = tl.ThermalConductivityLiquid.from_json(json.loads(json.dumps(obj.as_json())))
    assert [obj(350.0, 5e6), loaded(350.0, 5e6)] == pytest.approx([k, k], rel=1e-5)
    assert tl.attach(obj, Tm=226.0).method == "PETROLEUM"


def test_the_commands_take_a_cut(cli):
    assert cli("estimate", "cut", "--Tb", "209.95C", "--SG", "0.8055", "-T", "20C", "--json").json[
        "k"
    ] == pytest.approx(0.1202, rel=0.043)
    Path("cuts.csv").write_text(
        "fluid,Tb (°C),API,T_C\nJet A 10325,209.95,44.17,20\ntoluene,111,31,20\n", "utf-8"
    )
    outcome = cli("batch", "cuts.csv")
    cut, toluene = csv.DictReader(outcome.out.splitlines())
    assert float(cut["k_W_mK"]) == pytest.approx(tl.conductivity(None, 293.15, **JET_A), rel=1e-4)
    assert toluene["method"] == "REFPROP_FIT" and "warning:" not in outcome.err


def test_compare_shows_the_error_of_the_variant_that_a_liquid_gets():
    def tested_on(method, *fluid, **keywords):
        return next(c for c in tl.compare(*fluid, **keywords) if c.method == method).tested_on

    assert "real fuels and oils" in tested_on("PETROLEUM", None, Tb=480.0, SG=0.81)
    assert "pure hydrocarbons" in tested_on("PETROLEUM", "decane", SG=0.734)
    assert "each salt held out" in tested_on("IONIC_STRUCTURE", "[bmim][BF4]")
    new_anion = "SMILES=CCCC[n+]1ccn(C)c1.[O-]C(=O)CCCl"
    assert "each anion held out" in tested_on("IONIC_STRUCTURE", new_anion)
