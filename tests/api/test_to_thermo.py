"""From a liquid's name to its composition, and to thermo's `Mixture`."""

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl


def test_compositions():
    assert tl.liquid("toluene").composition == {"108-88-3": 1.0}
    assert tl.liquid("R410A").composition == pytest.approx({"75-10-5": 0.5, "354-33-6": 0.5})
    assert tl.liquid("solar salt").composition == pytest.approx(
        {"7631-99-4": 0.6, "7757-79-1": 0.4}
    )
    by_mole = tl.liquid({"water": 0.5, "methanol": 0.5}, basis="mole").composition
    assert by_mole["67-56-1"] == pytest.approx(32.04 / (32.04 + 18.015), rel=1e-3)
    constants = thermo.ChemicalConstantsPackage.from_IDs(list(tl.liquid("R454B").composition))[0]
    assert constants.formulas == ["CH2F2", "C3H2F4"]


@pytest.mark.parametrize(
    ("name", "T", "P", "within"),
    [
        ("Water", 300.0, 2e5, 0.01),
        ("R410A", 290.0, 3e6, 0.06),
        ("INCOMP::MPG-30%", 280.0, 2e5, 0.08),
        ("INCOMP::MCA-20%", 270.0, 2e5, 0.08),
    ],
)
def test_the_prandtl_number_is_coolprops(name, T, P, within):
    mixture = tl.liquid(name).to_thermo(T=T, P=P)
    assert isinstance(mixture, thermo.Mixture) and mixture.kl == pytest.approx(
        tl.conductivity(name, T, P)
    )
    assert mixture.Prl == pytest.approx(PropsSI("PRANDTL", "T", T, "P", P, name), rel=within)


def test_without_a_pressure_a_refrigerant_is_at_its_bubble_point():
    mixture = tl.liquid("R134a").to_thermo(T=300.0)
    assert pytest.approx(PropsSI("P", "T", 300.0, "Q", 0, "R134a"), rel=0.03) == mixture.P
    assert mixture.Pr == pytest.approx(PropsSI("PRANDTL", "T", 300.0, "Q", 0, "R134a"), rel=0.05)


def test_thermos_flash_does_not_boil_the_co2_out_of_an_amine(quiet):
    loaded = tl.liquid({"water": 63, "MEA": 27, "CO2": 10}, basis="mass").to_thermo(313.15, 1e5)
    assert loaded.wsl == pytest.approx([0.63, 0.27, 0.1])


@pytest.mark.parametrize(
    ("fluid", "keywords"),
    [
        ("toluene", {"reference": (300.0, 0.14)}),
        ("toluene", {"method": "LATINI", "pressure_method": "LENOIR", "Tc": 600.0}),
        ("toluene", {"fit": tl.fit("toluene", [280, 320, 360], [0.14, 0.13, 0.12])}),
        (
            {"toluene": 0.4, "ethanol": 0.6},
            {"basis": "mass", "mixing": "FILIPPOV", "mixing_constant": 0.9},
        ),
        ({tl.liquid("toluene", reference=(300, 0.15)): 0.4, "heptane": 0.6}, {"basis": "mass"}),
    ],
)
def test_the_users_choices_go_along(fluid, keywords):
    liquid = tl.liquid(fluid, **keywords)
    assert liquid.to_thermo(320.0, 5e6).kl == pytest.approx(liquid(320.0, 5e6))


@pytest.mark.parametrize(
    ("name", "T"),
    [
        ("Therminol 66", 400),
        ("kerosene", 300),
        ("seawater", 300),
        ("solar salt", 700),
    ],
)
def test_what_thermo_cannot_represent(name, T, quiet):
    with pytest.raises(tl.ConductivityError, match="thermo cannot represent .*to_flasher"):
        tl.liquid(name).to_thermo(T)


def test_a_trade_oil_has_no_composition():
    with pytest.raises(tl.ConductivityError, match="no CAS number.*to_flasher"):
        _ = tl.liquid("Therminol 66").composition


def test_thermos_wrong_values_are_replaced(quiet):
    brine = tl.liquid("55% LiBr").to_thermo(313.15)
    assert brine.Cpl == pytest.approx(
        PropsSI("C", "T", 313.15, "P", 1e5, "INCOMP::LiBr[0.55]"), rel=0.01
    )
    solvent = tl.liquid("dichloromethane").to_thermo(298.15)
    assert solvent.Cplm == pytest.approx(101.2, rel=0.01)  # CRC Handbook
    assert solvent.isobaric_expansion_l == pytest.approx(1.39e-3, rel=0.05)


def test_a_guess_is_warned_of_once_at_any_state():
    mixture = tl.liquid("95 wt% ethanol").to_thermo(300.0, 2e6)
    mixture.T = 423.0
    with pytest.warns(tl.RangeWarning, match="Heat capacity") as caught:
        assert mixture.Cpl == mixture.Cp
    assert len(caught) == 1


def test_the_users_values_go_along():
    liquid = tl.liquid("40 wt% ethanol", mu=(300.0, 2.4e-3), rho=(300.0, 935.0))
    mixture = liquid.to_thermo(300.0)
    assert (mixture.mul, mixture.rhol) == pytest.approx((2.4e-3, 935.0))


def test_a_flash_to_a_vapour_fraction_is_thermos(quiet):
    mixture = tl.liquid({"pentane": 0.5, "octane": 0.5}, basis="mass").to_thermo(300.0)
    mixture.flash_caloric(P=1e5, VF=0.5)
    liquid = tl.liquid(dict(zip(mixture.CASs, mixture.wsl, strict=True)), basis="mass")
    assert mixture.wsl[0] < 0.3
    assert mixture.rhol == pytest.approx(liquid.properties(mixture.T, 1e5).rho)


def test_bad_states():
    for liquid, T, cause in (
        (tl.liquid("toluene"), np.array([300.0, 310.0]), "not arrays"),
        (tl.liquid("toluene"), 700.0, "critical temperature"),
        (tl.liquid("R410A", reference=(280.0, 0.09)), 280.0, "reference of the whole"),
    ):
        with pytest.raises(tl.ConductivityError, match=cause):
            liquid.to_thermo(T)
    with pytest.warns(tl.RangeWarning, match="vapour pressure"):
        tl.liquid("R134a").to_thermo(300.0, 1e5)
