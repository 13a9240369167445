"""The equations of Latini's papers, as plain functions that are named for their authors.

The units are those of `chemicals`: K, Pa, g/mol, m^3/mol, W/(m K) and Pa s. Bad input raises
`ConductivityError`. What `__all__` lists is public; the submodules are free to change.
"""

from thermo_latini.equations import checks, gases, liquid_viscosity, mixing, pressure, pure
from thermo_latini.equations.critical import Constantinou_Gani

Latini = checks.public(pure.Latini)
Latini_A = checks.public(pure.Latini_A)
Latini_golden = checks.public(pure.Latini_golden)
Latini_golden_A = checks.public(pure.Latini_golden_A)
Sastri = checks.public(pure.Sastri)
Mehmadi_Kartalaie = checks.public(pure.Mehmadi_Kartalaie)
Lenoir = checks.public(pressure.Lenoir)
Filippov = checks.public(mixing.Filippov, is_binary=True)
Jamieson = checks.public(mixing.Jamieson, is_binary=True)
Baroncini = checks.public(mixing.Baroncini, is_binary=True)
Sastri_viscosity = checks.public(liquid_viscosity.Sastri_viscosity)
Grunberg_Nissan = checks.public(liquid_viscosity.Grunberg_Nissan)
Chapman_Enskog_viscosity = checks.public(gases.Chapman_Enskog_viscosity, of_liquid=False)
Chapman_Enskog_conductivity = checks.public(gases.Chapman_Enskog_conductivity, of_liquid=False)
Chung = checks.public(gases.Chung, of_liquid=False)
Reichenberg = checks.public(gases.Reichenberg, of_liquid=False)

__all__ = [
    "Baroncini",
    "Chapman_Enskog_conductivity",
    "Chapman_Enskog_viscosity",
    "Chung",
    "Constantinou_Gani",
    "Filippov",
    "Grunberg_Nissan",
    "Jamieson",
    "Latini",
    "Latini_A",
    "Latini_golden",
    "Latini_golden_A",
    "Lenoir",
    "Mehmadi_Kartalaie",
    "Reichenberg",
    "Sastri",
    "Sastri_viscosity",
]
