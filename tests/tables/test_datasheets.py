"""A maker's datasheet gives all the properties that it has, in whatever units and layout."""

from pathlib import Path

import numpy as np
import pytest

import thermo_latini as tl

K = [(293.15, 0.131), (373.15, 0.125)]
RHO = [(293.15, 880.0), (373.15, 830.0)]


def read(text):
    Path("sheet.csv").write_text(text.strip(), encoding="utf-8")
    found = tl.read_datasheet("sheet.csv", "Plant oil 7")
    if found.get("k") is not None:
        found["k"] = list(zip(found["T"], found["k"], strict=True))
    return found


def same(points, expected):
    return np.ravel(points) == pytest.approx(np.ravel(expected), rel=2e-3)


@pytest.mark.parametrize(
    ("heading", "name", "cells", "values"),
    [
        ("Density (kg/l)", "rho", (0.88, 0.83), (880, 830)),
        ("Density lb/ft³", "rho", (54.94, 51.82), (880, 830)),
        ("Dichte [kg/m³]", "rho", (880, 830), (880, 830)),
        ("Masse volumique (g/cm3)", "rho", (0.88, 0.83), (880, 830)),
        ("Specific heat (Btu/(lb °F))", "Cp", (0.45, 0.52), (1884, 2177)),
        ("Spezifische Wärmekapazität (kJ/(kg K))", "Cp", (1.9, 2.2), (1900, 2200)),
        ("Viscosity (cP)", "mu", (60, 4), (0.06, 0.004)),
        ("Viscosidad (mPa·s)", "mu", (60, 4), (0.06, 0.004)),
        ("Viscosity (cSt)", "nu", (70, 5), (70e-6, 5e-6)),
        ("Kinematische Viskosität mm²/s", "nu", (70, 5), (70e-6, 5e-6)),
    ],
)
def test_units_and_languages(heading, name, cells, values):
    found = read(f"T_C;k_W_mK;{heading}\n20;0.131;{cells[0]}\n60;0.128;\n100;0.125;{cells[1]}")
    assert same(found[name], list(zip((293.15, 373.15), values, strict=True)))


LAYOUTS = {
    "a column of test methods": """
Property,Unit,Test method,Typical
Density at 20°C,kg/m3,ASTM D4052,880
Density at 100°C,kg/m3,ASTM D4052,830
Thermal conductivity at 20°C,W/mK,ASTM D7896,0.131
Thermal conductivity at 100°C,W/mK,ASTM D7896,0.125
Pour point,°C,ASTM D97,-20""",
    "two units in a cell": """
Temp. °C (°F),Conductivity W/mK (Btu/hr ft °F),Density kg/m3 (lb/ft3)
20 (68),0.131 (0.0757),880 (54.9)
100 (212),0.125 (0.0722),830 (51.8)""",
    "a unit on each row": """
Property,Value,Unit
Thermal conductivity @ 68°F,0.0757,Btu/(hr ft °F)
Thermal conductivity @ 100°C,125,mW/mK
Density @ 20°C,0.88,g/cm3
Density @ 212°F,830,kg/m3""",
    "pasted from a page": """
Temperature °C 20 100
Density kg/m3 880 830
Thermal Conductivity W/m*K 0.131 0.125
Prandtl No. 900 70""",
    "the vapour's values too": """
Property,Unit,Value
Liquid thermal conductivity @ 20°C,W/mK,0.131
Liquid thermal conductivity @ 100°C,W/mK,0.125
Vapor thermal conductivity @ 200°C,W/mK,0.02
Liquid density @ 20°C,kg/m3,880
Liquid density @ 100°C,kg/m3,830
Vapor density @ 200°C,kg/m3,35""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    found = read(LAYOUTS[layout])
    assert same(found["k"], K) and same(found["rho"], RHO)


def test_a_lubricants_sheet_has_no_k(quiet):
    found = read("""
Property,Unit,Value
Density at 15 °C,kg/m3,880
Viscosity at 40 °C,cSt,100
Viscosity at 100 °C,cSt,11.1
Flash point,°C,240""")
    p = tl.properties("Plant oil 7", 313.15, fit=tl.fit("Plant oil 7", **found))
    assert [text.split(":")[0] for text in p.warnings] == ["Conductivity (k)", "Heat capacity (Cp)"]
    assert p.nu == pytest.approx(100e-6)
    assert p.k == pytest.approx(0.1172 * (1 - 0.00054 * 40) / 0.88, rel=0.01)  # Cragoe


def test_a_property_that_cannot_be_right_is_warned_of_and_k_stays():
    with pytest.warns(tl.RangeWarning, match="density is not used.*another unit"):
        found = read("T_C,k_W_mK,Density (kg/m3)\n20,0.131,0.88\n100,0.125,0.83")
    assert same(found["k"], K) and "rho" not in found


def test_a_sheet_of_a_known_solution_is_told_to_take_another_name():
    with pytest.raises(tl.ConductivityError, match="under a name of your own"):
        tl.fit("40 wt% ethylene glycol", [273.15, 293.15], [0.42, 0.44])


def test_a_density_under_pressure_is_left_out():
    rows = "20,1,0.131,880\n100,1,0.125,830\n100,500,0.14,860"
    assert same(read(f"T_C,P_bar,k_W_mK,Density (kg/m3)\n{rows}")["rho"], RHO)
