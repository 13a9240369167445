import CoolProp.CoolProp as CP
import pytest

import thermo_latini as tl
from thermo_latini.names.resolving import resolve

PURE = [fluid for fluid in CP.FluidsList() if CP.get_fluid_param_string(fluid, "pure") == "true"]


@pytest.mark.parametrize("fluid", PURE)
def test_every_coolprop_fluid_in_any_spelling(fluid):
    hyphenated = f"R-{fluid[1:]}" if fluid[0] == "R" else fluid
    (liquid, *others) = (
        tl.liquid(name) for name in (fluid, fluid.lower(), fluid.upper(), hyphenated)
    )
    assert {other.cas for other in others} == {liquid.cas}
    assert liquid.Tc == pytest.approx(CP.PropsSI("Tcrit", fluid), rel=0.01)
    assert pytest.approx(1e3 * CP.PropsSI("molar_mass", fluid), rel=1e-3) == resolve(fluid).MW


@pytest.mark.parametrize(
    ("name", "cas"),
    [
        ("R124", "2837-89-0"),
        ("R125", "354-33-6"),
        ("R744", "124-38-9"),
        ("R290", "74-98-6"),
        ("R600a", "75-28-5"),
        ("R717", "7664-41-7"),
        ("HFC-134a", "811-97-2"),
        ("r-1336mzz(e)", "66711-86-2"),
        ("R1336mzz(Z)", "692-49-9"),
        ("D4", "556-67-2"),
        (" Toluene ", "108-88-3"),
        ("SMILES=c1ccccc1C", "108-88-3"),
        ("OCC", "64-17-5"),
        ("CO", "630-08-0"),
        ("SMILES=CO", "67-56-1"),
        ("InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3", "64-17-5"),
        ("SMILES=FC(F)(F)/C=C/C(F)(F)F", "66711-86-2"),
    ],
)
def test_identifiers(name, cas):
    assert tl.liquid(name).cas == cas


@pytest.mark.parametrize("name", ["R999", "R-1234zz", "R499Z", "r1233zd", "R7"])
def test_an_unknown_refrigerant_number_is_an_error(name):
    with pytest.raises(tl.ConductivityError, match="Unknown refrigerant"):
        tl.liquid(name)


def test_a_formula_with_isomers_is_not_guessed():
    with pytest.raises(tl.ConductivityError, match="ethanol"):
        tl.liquid("C2H6O")


def test_misprinted_constants_are_passed_over():
    assert resolve("phenanthrene").Tc == pytest.approx(869, rel=0.01)  # chemicals: 0.869 K
    assert resolve("MD6M").Tb > 560  # chemicals: 426 K, under vacuum


def test_the_result_says_what_was_understood_and_estimated():
    notes = " ".join(tl.estimate("butyl chloroacetate", 320).notes)
    assert "590-02-3" in notes and "Tc = " in notes and "Tb = " not in notes
    assert "Estimated" not in " ".join(tl.estimate("butyl chloroacetate", 320, Tc=640).notes)


@pytest.mark.parametrize("name", ["PEG", "polyethylene glycol", "polystyrene"])
def test_a_polymer_is_not_taken_for_its_monomer(name):
    with pytest.raises(tl.ConductivityError, match="polymer|Unknown fluid"):
        tl.liquid(name)
