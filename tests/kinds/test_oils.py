"""Named oils, typical oils, and heavy oils by their gravity."""

import pytest

import thermo_latini as tl
from thermo_latini import data


@pytest.mark.parametrize(
    ("name", "T", "k"),
    [
        ("Therminol 59", 373.15, 0.1227 - 6e-3 - 1e-3),
        ("Marlotherm SH", 400.0, 0.1693 - 1.318e-4 * 400),  # The VDI Heat Atlas
        ("MIL-PRF-23699", 399.95, 0.1307),  # NIST IR 8263, Table A4
        ("engine oil", 300.0, 0.145),  # Incropera et al., Table A.5
    ],
)
def test_a_named_oil_follows_its_source(name, T, k):
    assert tl.conductivity(name, T) == pytest.approx(k, rel=0.01)


def test_every_row_of_the_table_is_an_oil():
    for row in data.table("oils"):
        if row["names"].startswith("silicone oil;"):
            continue  # With no grade it is warned of, which the next test holds.
        low, high = 0.08, 0.18
        if row["base"] == "water":
            low, high = 0.3, 0.6
        elif "fluorinated" in row["uses"]:
            low, high = 0.05, 0.08
        T = min(350.0, float(row["Tmax"])) if "fluorinated" in row["uses"] else 350.0
        for name in row["names"].split(";"):
            liquid = tl.liquid(name)
            assert liquid.Tc is None and low < liquid(T) < high, name


def test_silicone_oil_with_no_grade_is_a_rough_guess():
    row = next(row for row in data.table("oils") if row["names"].startswith("silicone oil;"))
    for name in row["names"].split(";"):
        liquid = tl.liquid(name)
        with pytest.warns(tl.RangeWarning, match="rough guess"):
            assert liquid.Tc is None and 0.08 < liquid(350.0) < 0.18, name


def test_a_heavy_oil_by_its_gravity_alone():
    cragoe = 0.1172 * (1 - 0.00054 * 76.85) / 0.87
    assert tl.conductivity(None, 350.0, SG=0.87) == pytest.approx(cragoe)
    assert tl.conductivity("Lube 7", 350.0, API=141.5 / 0.87 - 131.5) == pytest.approx(cragoe)
    with pytest.warns(tl.RangeWarning, match="only heavy oils"):
        assert tl.conductivity(None, 293.15, SG=0.8055) == pytest.approx(0.1202, rel=0.06)
    with pytest.warns(tl.RangeWarning, match="taken to be a mineral oil"):
        tl.conductivity("Plant brine", 300.0, SG=1.15)


@pytest.mark.parametrize(
    "name", ["mineral oil", "transformer oil", "polyol ester oil", "vegetable oil", "RP-1"]
)
def test_a_typical_oil_says_so_and_mixes_with_a_refrigerant(name):
    oil = tl.estimate(name, 300.0)
    assert "typical" in " ".join(oil.notes) and oil.high / oil.k > 1.12
    mixed = tl.conductivity({"R134a": 90, name: 10}, 300.0, 2e6, basis="mass")
    assert tl.conductivity("R134a", 300.0, 2e6) < mixed < oil.k


def test_no_critical_temperature_is_invented():
    assert tl.liquid({"Therminol 66": 50, "Dowtherm Q": 50}, basis="mass").Tc is None
    assert tl.liquid(tl.fit("Therminol 66", [300, 400, 500], [0.117, 0.111, 0.103])).Tc is None


@pytest.mark.parametrize(
    ("word", "listed", "not_listed"),
    [
        ("oil", "Therminol 59", "boiler feed"),
        ("coolant", "Antifrogen N", "Therminol 66"),
        ("brine", "seawater", "FLiBe"),
        ("molten salt", "FLiBe", "NaK"),
    ],
)
def test_fluids_lists_a_kind(cli, word, listed, not_listed):
    names = [row["name"] for row in cli("fluids", word, "--json").json]
    assert listed in names and not_listed not in names
