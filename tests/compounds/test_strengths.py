"""Names that hold a strength, a hydrate, a simple salt or one of CoolProp's spellings."""

import re

import pytest

import thermo_latini as tl
from thermo_latini import data
from thermo_latini.names import salts

pytestmark = pytest.mark.usefixtures("quiet")


@pytest.mark.parametrize(
    ("names", "solute", "percent", "basis"),
    [
        ("50% NaOH; NaOH 50%; 50% caustic; 50 % w/w sodium hydroxide solution", "NaOH", 50, "mass"),
        ("40 wt% propylene glycol; MPG, 40% by weight; PG (40 wt%)", "MPG", 40, "mass"),
        ("30 vol% MEG; ethylene glycol 30% v/v", "MEG", 30, "volume"),
        ("10 mol% methanol", "methanol", 10, "mole"),
        ("98% sulfuric acid", "sulfuric acid", 98, "mass"),
        ("AdBlue; DEF", "urea", 32.5, "mass"),
        ("30% MEA; monoethanolamine 30%", "141-43-5", 30, "mass"),  # Amines are sold by mass,
        ("20% acetic acid", "acetic acid", 20, "mass"),  # and so are acids and solids.
        ("20% urea", "urea", 20, "mass"),
        # The dihydrate has 147.01 g/mol, and the dry salt 110.98.
        ("20% calcium chloride dihydrate; 20% CaCl2·2H2O", "CaCl2", 20 * 110.98 / 147.01, "mass"),
    ],
)
def test_a_strength_in_the_name(names, solute, percent, basis):
    k = tl.conductivity({solute: percent, "water": 100 - percent}, 300.0, basis=basis)
    for name in names.split("; "):
        assert tl.conductivity(name, 300.0) == pytest.approx(k, rel=1e-5), name


@pytest.mark.parametrize(
    ("hydrate", "MW_dry", "MW"),
    [  # The molar masses of the CRC Handbook
        ("calcium sulfate hemihydrate", 136.14, 145.15),
        ("sodium carbonate monohydrate", 105.99, 124.00),
        ("potassium carbonate sesquihydrate", 138.21, 165.23),
        ("sodium acetate trihydrate", 82.03, 136.08),
        ("calcium nitrate tetrahydrate", 164.09, 236.15),
        ("sodium thiosulfate pentahydrate", 158.11, 248.18),
        ("magnesium chloride hexahydrate", 95.21, 203.30),
        ("magnesium sulfate heptahydrate", 120.37, 246.47),
        ("barium hydroxide octahydrate", 171.34, 315.46),
        ("ferric nitrate nonahydrate", 241.86, 404.00),
        ("sodium sulfate decahydrate", 142.04, 322.20),
        ("trisodium phosphate dodecahydrate", 163.94, 380.12),
    ],
)
def test_a_hydrate_brings_its_water(hydrate, MW_dry, MW):
    water = tl.liquid(f"10% {hydrate}").composition["7732-18-5"]
    assert 1 - water == pytest.approx(0.1 * MW_dry / MW, rel=1e-3)


def test_a_bare_percentage_of_a_glycol_needs_a_basis():
    with pytest.raises(tl.ConductivityError, match="35 wt% MEG.*35 vol% MEG"):
        tl.liquid("35% MEG")
    assert tl.conductivity("35% MEG", 300, basis="volume") == tl.conductivity("35 vol% MEG", 300)


def test_the_advice_of_a_refusal_is_typical_and_works():
    with pytest.raises(tl.ConductivityError, match="methane=92, ethane=8"):
        tl.liquid("LNG")
    for row in data.table("unclear_names"):
        if row["kind"] in ("solution", "acid"):
            with pytest.raises(tl.ConductivityError) as refusal:
                tl.liquid(row["names"].split(";")[0])
            assert 0.1 < tl.conductivity(re.search('"(.+)"', str(refusal.value))[1], 290.0) < 0.7


@pytest.mark.parametrize(
    ("names", "same"),
    [
        ("demin water; cooling water; boiler feed water", "water"),
        ("100% ethanol; ethanol 100 vol%", "ethanol"),
        ("T66", "Therminol 66"),
        ("DowJ", "Dowtherm J"),
        ("NTO", "10544-72-6"),
        ("HEOS::R32[1.0]; R32[0.25]&R32[0.75]", "R32"),
        ("R32[0.5]&R125[1e-5]&R32[0.49999]", "R32[0.99999]&R125[0.00001]"),
    ],
)
def test_other_spellings(names, same):
    for name in names.split("; "):
        assert tl.conductivity(name, 290.0) == pytest.approx(tl.conductivity(same, 290.0)), name


def test_names_that_chemicals_misreads():
    for name, cause in (("PEG", "polymer"), ("PbLi", "alloy"), ("CuNi", "Unknown|alloy")):
        with pytest.raises(tl.ConductivityError, match=cause):
            tl.liquid(name)
    assert "morpholine" in tl.liquid("FC-770").name


def test_every_simple_salt_dissolves_by_name_and_by_formula():
    values = {}
    for key, salt in salts._salts().items():
        if salt.name != "ammonium hydroxide":  # It is ammonia in water.
            name = salt.name if key.islower() else key
            k = tl.conductivity({name: 5, "water": 95}, 300.0, basis="mass")
            assert 0.55 < k < 0.65 and values.setdefault(salt.name, k) == k, name
