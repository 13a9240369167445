"""The units of users' tables, against pint's definitions."""

import pint
import pytest

from thermo_latini.tables import phases, units

Quantity = pint.UnitRegistry().Quantity
PRESSURES = {
    **{name: name for name in ("hPa", "kPa", "MPa", "GPa", "mbar", "bar", "kbar", "psi", "atm")},
    **{name: name for name in ("mmHg", "inHg", "ksi")},
    **{"mmH2O": "kgf/m**2", "inH2O": "inch * gf/cm**3", "ftH2O": "foot * gf/cm**3"},
    **{"Torr": "torr", "ksc": "kgf/cm**2", "kg/cm2": "kgf/cm**2", "kgf/m2": "kgf/m**2"},
    **{"N/mm2": "N/mm**2", "kN/m2": "kN/m**2", "MN/m2": "MN/m**2", "dyn/cm2": "dyn/cm**2"},
    **{"lb/in2": "psi", "lbf/ft2": "lbf/ft**2", "psf": "lbf/ft**2"},
}


@pytest.mark.parametrize(("ours", "pints"), PRESSURES.items())
def test_a_unit_of_pressure(ours, pints):
    expected = Quantity(3.0, pints).m_as("Pa")
    assert units.unit("P", ours).to_si(3.0) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("ours", "pints"),
    [
        *((name, name) for name in ("kg/s", "g/min", "lb/hr", "klb/hr", "tonne/day")),
        ("kmol/h", "kg/hour"),  # A mole is to a kilomole as a gram is to a kilogram.
        ("lbmol/hr", "lb/hour"),
        ("gmol/s", "g/s"),
    ],
)
def test_a_unit_of_flow(ours, pints):
    assert units.find_flow(ours)[2].factor == pytest.approx(Quantity(1.0, pints).m_as("g/hour"))


def test_a_second_liquid_is_not_taken_for_the_liquid():
    assert phases.of_section("Liquid 1") == phases.LIQUID != phases.of_section("Liquid 2")
