"""What is known of a gas: the constants of Lucas's, Chung's and Reichenberg's methods."""

from collections.abc import Sequence
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.compounds.compound import WATER, Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, R
from thermo_latini.equations import gases as equations
from thermo_latini.equations.elementwise import smooth_step
from thermo_latini.errors import ConductivityError
from thermo_latini.molecules import group_counts

ACROSS_TC = (1.0, 1.03)
"""The reduced temperatures over which the dense gas takes over from the liquid."""
USUAL_ZC = 0.27
"""The critical compressibility of a compound that has none listed."""
_QUANTUM = {"7440-59-7": 1.38, "1333-74-0": 0.76, "7782-39-0": 0.52}
"""Lucas's Q of helium, hydrogen and deuterium."""
_KAPPAS = {WATER: 0.076, "67-56-1": 0.215, "64-17-5": 0.175}
"""Chung's correction for the hydrogen bonds of water, methanol and ethanol."""


class Gas(NamedTuple):
    """A gas's constants, in the units of `chemicals`."""

    cas: str
    MW: float
    Tc: float
    Pc: float
    Zc: float
    dipole: float

    @property
    def Vc(self) -> float:
        """The critical volume in m^3/mol."""
        return self.Zc * R * self.Tc / self.Pc


def pressure_ratio(T: float, P: float, parts: Sequence[tuple[float, Gas]]) -> float:
    """Return the viscosity of some gases at `P` over that at 1 atm, by Lucas's rules for a mixture.

    `parts` holds each gas with its mole fraction. Where those sum to less than 1, the rest is
    taken not to respond to pressure.
    """
    total = Tc = Zc = Vc = polar = quantum = 0.0
    for y, gas in parts:
        Tr, reduced = T / gas.Tc, equations.reduced_dipole(gas.dipole, gas.Tc, gas.Pc)
        total, Tc, Zc, Vc = total + y, Tc + y * gas.Tc, Zc + y * gas.Zc, Vc + y * gas.Vc
        polar += y * equations.Lucas_polar_factor(Tr, gas.Zc, reduced)
        quantum += y * equations.Lucas_quantum_factor(Tr, gas.MW, _QUANTUM.get(gas.cas, 0.0))
    if P <= ATMOSPHERE or not total:
        return 1.0
    Tc, factors = Tc / total, (polar / total, quantum / total)
    Pc = R * Tc * Zc / Vc
    at_P, at_1_atm = (
        equations.Lucas_pressure_ratio(T / Tc, p / Pc, *factors) for p in (P, ATMOSPHERE)
    )
    return float((at_P / at_1_atm) ** total)


def across_Tc(Tr: float, of_liquid: float | None, of_gas: float | None) -> float | None:
    """Return the viscosity above Tc of a fluid that is called a liquid.

    It starts from the liquid's value at Tc, and passes smoothly into the gas's.
    """
    if not (of_liquid and of_gas):
        return of_gas or of_liquid
    gas_share = float(smooth_step(Tr, *ACROSS_TC))
    return float(of_liquid ** (1.0 - gas_share) * of_gas**gas_share)


def chungs_kappa(compound: Compound) -> float:
    """Return Chung's correction for a compound's hydrogen bonds."""
    if compound.structure is None:
        return 0.0
    hydroxyls = compound.structure.count("primary OH", "other OH")
    of_alcohol = 0.0682 + 4.704 * hydroxyls / compound.need("MW") if hydroxyls else 0.0
    return _KAPPAS.get(compound.cas, of_alcohol)


def reichenbergs_groups(compound: Compound) -> dict[str, float] | None:
    """Return an organic compound's groups, if Reichenberg's cover it."""
    if compound.chemistry != "organic":
        return None
    try:
        return dict(group_counts(compound.smiles, data.table("reichenberg"), "Reichenberg's"))
    except ConductivityError:
        return None
