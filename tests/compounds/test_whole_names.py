"""No word of a name is thrown away, and no name gets another liquid's value in silence."""

import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini import data


@pytest.mark.parametrize(("name", "code"), [("HC30", "HC30"), ("HC-10", "HC10"), ("hc40", "HC40")])
def test_a_code_of_dynalenes_is_its_brine(name, code):
    expected = PropsSI("L", "T", 280.0, "P", 1e5, f"INCOMP::{code}")
    assert tl.conductivity(name, 280.0) == pytest.approx(expected, rel=0.01)


def test_no_products_code_gives_another_liquid_in_silence(quiet):
    compared = 0
    for code in (row["code"] for row in data.table("products")):
        try:
            bare, product = (tl.estimate(name, 300.0) for name in (code, f"INCOMP::{code}"))
        except tl.ConductivityError:
            continue
        compared += 1
        assert bare.k == pytest.approx(product.k, rel=0.05) or bare.warnings, code
    assert compared > 40


@pytest.mark.parametrize("name", ["propylene glycol 30 brix", "brine 10 Brix"])
def test_degrees_brix_beside_another_liquid(name):
    with pytest.warns(tl.RangeWarning, match="taken as a solution of sucrose"):
        tl.conductivity(name, 300.0)


@pytest.mark.parametrize(
    ("name", "share"),  # The CRC Handbook's concentrative properties
    [
        ("1 M calcium chloride dihydrate", 0.102),
        ("147 g/L CaCl2·2H2O", 0.102),
        ("18 M sulfuric acid", 0.96),
        ("Sodium chloride [20% sol]", 0.2),
        ("Brine (NaCl 20%)", 0.2),
    ],
)
def test_strengths(name, share, quiet):
    assert 1.0 - tl.liquid(name).composition["7732-18-5"] == pytest.approx(share, rel=0.01)


def test_brackets_must_agree_with_the_name():
    assert tl.liquid("Isopropanol (IPA)").cas == "67-63-0"
    with pytest.raises(tl.ConductivityError, match="names both"):
        tl.liquid("Isopropanol (MEK)")
    with pytest.raises(tl.ConductivityError, match=r"'glycol \(NaCl 20%\)'"):
        tl.liquid("glycol (NaCl 20%)")


def test_a_coolant_of_unknown_base_is_not_called_a_glycol():
    with pytest.raises(tl.ConductivityError, match="base is not known: give its datasheet"):
        tl.liquid("Kilfrost GEO")


@pytest.mark.parametrize(
    ("name", "own", "of_a_solution"), [("ethylene glycol", 1.115, 1.104), ("MPG", 1.038, 1.029)]
)
def test_a_glycol_with_the_gravity_of_its_solution(name, own, of_a_solution):
    assert tl.estimate(name, 300.0, SG=own).warnings == []
    with pytest.warns(tl.RangeWarning, match="not the gravity of pure"):
        tl.conductivity(name, 300.0, SG=of_a_solution)
