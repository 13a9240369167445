"""CoolProp's INCOMP fluids, by trade name and by its spelling."""

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI, get_global_param_string

import thermo_latini as tl
from validation import incompressibles

NO_LIQUIDS = ("Air", "FoodIce", "Ice", "Example")
PURE, SOLUTIONS = (
    [
        code
        for code in get_global_param_string(f"incompressible_list_{kind}").split(",")
        if not code.startswith(NO_LIQUIDS)
    ]
    for kind in ("pure", "solution")
)


@pytest.mark.parametrize("code", sorted(set(PURE) - {"HFE", "Acetone"}))
def test_each_fluid_over_its_range(code, quiet):
    T, k = incompressibles.pure_points(code, 9)
    assert tl.conductivity(f"INCOMP::{code}", T) == pytest.approx(k, rel=0.0105)


@pytest.mark.parametrize("code", sorted(SOLUTIONS))
def test_each_solution_over_its_range(code, quiet):
    weakest, strongest = incompressibles.strengths(code)
    for c in (weakest + share * (strongest - weakest) for share in (0.1, 0.47, 0.99)):
        T, k = incompressibles.solution_points(code, c, 5)
        result = tl.estimate(f"INCOMP::{code}[{c:.10f}]", T)
        assert result.k == pytest.approx(k, rel=0.01)
        assert not any("outside" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("name", "theirs"),
    [
        *(
            ("Therminol 66", "T66"),
            ("therminol® VP1", "TVP1"),
            ("Dowtherm A", "TVP1"),
            ("DowthermQ", "DowQ"),
        ),
        *(("Syltherm 800", "S800"), ("Dynalene HC-30", "HC30"), ("Tyfoxit 1.20", "TY20")),
        *(("Novec 7100", "HFE2"), ("INCOMP::HFE", "HFE2"), ("INCOMP::MEG-30%", "MEG-30%")),
        *(
            ("Antifrogen N 35%", "AN[0.35]"),
            ("Zitrec M[1.0]", "ZM[1.0]"),
            ("INCOMP::MEA-30%", "MEA[0.3]"),
        ),
    ],
)
def test_names(name, theirs):
    assert tl.conductivity(name, 300.0) == pytest.approx(
        PropsSI("L", "T", 300, "P", 1e6, f"INCOMP::{theirs}"), rel=0.01
    )


def test_a_concentrate_by_volume_takes_arrays():
    share = np.array([0.2, 0.5])
    theirs = [PropsSI("L", "T", 290, "P", 1e6, f"INCOMP::AL[{fraction}]") for fraction in share]
    coolant = {"Antifrogen L": share, "water": 1 - share}
    assert tl.conductivity(coolant, 290.0, basis="volume") == pytest.approx(theirs, rel=0.01)


@pytest.mark.parametrize(
    ("name", "T", "cause"),
    [
        ("Therminol 66", 680.0, "outside the range"),
        ("INCOMP::MCA-20%", 340.0, "outside the range"),
        ("Antifrogen N 30%", 370.0, "outside the range"),
        ("Antifrogen N 30%", 245.0, "may freeze"),
        ("INCOMP::AN-5%", 300.0, "tested strengths"),
        ("INCOMP::MEG-70%", 300.0, "past the strengths"),
        ("INCOMP::DowJ2", 550.0, "from that of 'Dowtherm J'"),
        ("INCOMP::FoodProtein", 300.0, "no liquid by itself"),
        ({"Therminol 66": 0.5, "water": 0.5}, 300.0, "two liquids"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_warnings(name, T, cause):
    with pytest.warns(tl.RangeWarning, match=cause):
        tl.conductivity(name, T, basis="mass")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        *(
            ("INCOMP::Air", "not a liquid"),
            ("INCOMP::IceEA-20%", "slurry"),
            ("INCOMP::ExamplePure", "example"),
        ),
        *(("INCOMP::MEG", "Give its strength"), ("Antifrogen N", "Give its strength")),
        *(
            ("INCOMP::T66-30%", "takes no strength"),
            ("INCOMP::MEG[30]", "over 100%"),
            ("INCOMP::X", "none of"),
        ),
        ({"Therminol 66": 0.5, "toluene": 0.5}, "no molar mass"),
    ],
)
def test_refusals(name, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.liquid(name, basis="mole")


def test_an_oil_below_its_vapour_pressure_is_warned_of():
    boiling = PropsSI("P", "T", 620, "Q", 0, "INCOMP::TVP1")
    tl.conductivity("Dowtherm A", 620.0, 1.01 * boiling)
    with pytest.warns(tl.RangeWarning, match="is not liquid"):
        tl.conductivity("Dowtherm A", 620.0, 0.8 * boiling)


def test_misleading_codes_say_what_they_are():
    assert "not the alloy" in " ".join(tl.estimate("INCOMP::NaK", 700.0).notes)
    assert "not the amine" in " ".join(tl.estimate("INCOMP::MEA-30%", 300.0).notes)


def test_thermos_objects_take_a_trade_name():
    k = PropsSI("L", "T", 450, "P", 1e6, "INCOMP::T66")
    assert tl.ThermalConductivityLiquid(fluid="Therminol 66")(450.0, 1e5) == pytest.approx(
        k, rel=1e-3
    )
    constants = thermo.ChemicalConstantsPackage(names=["Therminol 66"], MWs=[252.0])
    package = tl.attach(thermo.PropertyCorrelationsPackage(constants))
    assert package.ThermalConductivityLiquids[0](450.0, 1e5) == pytest.approx(k, rel=1e-3)
    with pytest.raises(tl.ConductivityError, match="is not"):
        tl.attach(thermo.Chemical("water"), fluid="Therminol 66")
    with pytest.raises(tl.ConductivityError, match="describes one compound"):
        tl.ThermalConductivityLiquid(fluid="seawater", A=0.6)


def test_a_fit_needs_no_critical_temperature():
    fitted = tl.fit("Therminol 66", [300.0, 350.0, 400.0], [0.118, 0.1145, 0.111])
    assert tl.conductivity("Therminol 66", 350.0, fit=fitted) == pytest.approx(0.1145, rel=0.005)
