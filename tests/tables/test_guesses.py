"""The reader's two rules: a guess is shown on its row, and no component or unit is dropped."""

from pathlib import Path

import pytest

import thermo_latini as tl

ROOM = 298.15


@pytest.fixture
def batch(cli):
    def rows(text, *options):
        Path("in.csv").write_text(text, encoding="utf-8")
        return cli("batch", "in.csv", "--json", *options).json

    return rows


def k_of(fluid, T=ROOM, P=None, basis="mass"):
    return pytest.approx(tl.conductivity(fluid, T, P, basis=basis), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "heading", "T", "P"),
    [
        ("fluid,T_C,Rail pressure (bar)\nhexane,25,200", "Rail pressure", ROOM, 2e7),
        ("fluid,T_C,Überdruck (bar)\nhexane,25,200", "Überdruck", ROOM, 2e7 + 101325),
        ("fluid,Pour point (°C)\nhexane,25", "Pour point", ROOM, None),
    ],
)
def test_a_guessed_column_is_named_on_its_rows(text, heading, T, P, batch):
    (row,) = batch(text)
    assert row["k_W_mK"] == k_of("hexane", T, P) and heading in row["warnings"]


def test_choosing_the_column_ends_the_warning(batch):
    (row,) = batch("fluid,T_C,Rail pressure (bar)\nhexane,25,200", "--column", "P=3")
    assert row["k_W_mK"] == k_of("hexane", P=2e7) and not row["warnings"]


def test_a_guess_is_shown_in_python_and_in_a_fit():
    Path("in.csv").write_text("fluid,T_C,Rig pressure (bar),k_W_mK\nhexane,25,200,0.13\n")
    assert "Rig pressure" in tl.batch(tl.read_table("in.csv"))["warnings"].iloc[0]
    with pytest.warns(tl.RangeWarning, match="Rig pressure"):
        assert tl.read_measurements("in.csv", "hexane").P[0] == 2e7


@pytest.mark.parametrize("cell", ["0", "-3", "open"])
def test_a_guessed_pressure_that_cannot_be_used_is_left_out(cell, batch):
    (row,) = batch(f"fluid,T_C,Rail pressure (bar)\nhexane,25,{cell}")
    assert row["k_W_mK"] == k_of("hexane") and cell in row["warnings"]


@pytest.mark.parametrize("flows", ["Water (kg/h),Steam (kg/h)", "Cooling water (t/h),Duty (kW)"])
def test_a_utility_is_no_composition(flows, batch):
    (row,) = batch(f"Name,T_C,{flows}\nhexane,25,100,20")
    assert row["k_W_mK"] == k_of("hexane") and "is not used" in row["warnings"]


def test_flows_beside_the_name_of_a_fluid_say_which_was_read(batch):
    (row,) = batch("Name,T_C,Hexane (kg/h),Toluene (kg/h)\nethanol,25,1,3")
    assert (
        row["k_W_mK"] == k_of({"hexane": 25, "toluene": 75}) and "only its label" in row["warnings"]
    )


@pytest.mark.parametrize(
    "other", ["Toluene (kmol/h)", "Toluene (drums)", "Toluene", "Toluene (m3/h)", "Cut 7* (kg/h)"]
)
def test_an_unread_component_is_an_error_on_the_rows_that_have_it(other, batch):
    whole, touched = batch(f"Stream,T_C,Hexane (kg/h),{other}\nA,25,10,0\nB,25,10,30")
    assert whole["k_W_mK"] == k_of("hexane")
    assert touched["k_W_mK"] is None and other.split(" (")[0] in touched["error"]


def test_a_strength_that_is_given_twice_counts_once(batch):
    (row,) = batch("fluid,wt%,T_C\n30 wt% methanol,30,25")
    assert row["k_W_mK"] == k_of("30 wt% methanol") and "taken once" in row["warnings"]


@pytest.mark.parametrize("word", ["aqueous", "DI", "-"])
def test_words_for_water_as_the_solvent(word, batch):
    assert batch(f"fluid,Solvent,wt%,T_C\nKCl,{word},5,25")[0]["k_W_mK"] == k_of("5% KCl")


@pytest.mark.parametrize(
    "text",
    [
        "fluid,T,P\n,°C,bar\nhexane,25,50\n\nfluid,T,P\n,°F,MPa\nhexane,122,5",
        "Stream,A,Unit,B,Unit\nTemperature,25,C,122,F\nPressure,50,bar,5,MPa\n"
        "Mass Frac (Hexane),1,,1,\nMass Frac (Water),0,,0,",
    ],
)
def test_a_later_unit_wins(text, batch):
    assert [row["k_W_mK"] for row in batch(text)] == [
        k_of("hexane", T, 5e6) for T in (ROOM, 323.15)
    ]


def test_a_second_block_keeps_its_power_of_ten():
    text = "T_C,k_W_mK\n10,0.135\n\nT_C,λ·10³ [W/(m K)]\n50,124\n"
    Path("in.csv").write_text(text, encoding="utf-8")
    assert tl.read_measurements("in.csv", "toluene").k.tolist() == pytest.approx([0.135, 0.124])


def test_the_files_basis_wins_over_the_option(batch):
    text = "Stream,Units,A\nTemperature,C,25\nComposition,mol%,\nWater,,60\nEthanol,,40"
    (row,) = batch(text, "--basis", "mass")
    assert row["k_W_mK"] == k_of({"water": 60, "ethanol": 40}, basis="mole")


@pytest.mark.parametrize(
    ("section", "basis"),
    [
        ("Molar Comp. Percents,", "mole"),
        ("Flow rates in kg/h,", "mass"),
        ("Mass Fraction,%", "mass"),
    ],
)
def test_a_sections_title_gives_the_basis(section, basis, batch):
    (row,) = batch(f"Stream,A\nTemperature (C),25\n{section}\nHexane,30\nDecane,70")
    assert row["k_W_mK"] == k_of({"hexane": 30, "decane": 70}, basis=basis)


def test_a_viscosity_is_no_pressure(batch):
    assert not batch("fluid,T_C,Viscosity (mPa s)\nhexane,25,0.3")[0]["warnings"]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (
            "Ethanol (kg/h),Cooling water (kg/h)\nA,25,30,70",
            "'Cooling water' is taken as a component",
        ),
        ("Ethanol (wt%),Water (wt%),Acetone (l/h)\nA,25,30,70,2", "'Acetone (l/h)' is not used"),
    ],
)
def test_a_whole_stream_warns_of_a_doubtful_component(text, warning, batch):
    (row,) = batch(f"Stream,T_C,{text}")
    assert row["k_W_mK"] == k_of("30 wt% ethanol") and warning in row["warnings"]
