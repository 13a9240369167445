"""Rough vapour pressure and liquid volume, as corrections and mixing rules need them."""

import math
from collections.abc import Sequence
from functools import cache

from chemicals import volume
from chemicals.elements import periodic_table

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.tabulated import REFERENCE_SOURCES
from thermo_latini.equations.elementwise import anywhere, clip, exp, log, maximum
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError, NotApplicable

ATMOSPHERE = 101325.0
R = 8.314462618
_WILSON = 5.373
"""The slope of ln Pr in 1/Tr, in Wilson's equation for K-values."""
MEASURED_OUT_BELOW = 308.15
"""Sulfolane, tert-butanol and the like melt below this, in K, and are measured out as liquids."""
_VDI = "rho_data_VDI_PPDS_2", ("Tc", "rhoc", "A", "B", "C", "D")
_PERRY = "rho_data_Perry_8E_105_l", ("C1", "C2", "C3", "C4")


_SIMPLE, _ACENTRIC = (5.92714, -6.09648, -1.28862, 0.169347), (15.2518, -15.6875, -13.4721, 0.43577)
"""The constants of the two terms of Lee and Kesler's ln Pr (AIChE J. 21 (1975) 510)."""


def _lee_kesler(Tr: Values, constants: Sequence[Values]) -> Values:
    """Return one term, or a sum of them. chemicals has the equation too, but not for arrays."""
    a, b, c, d = constants
    cube = Tr * Tr * Tr
    return a + b / Tr + c * log(Tr) + d * cube * cube


class RoughVapourPressure:
    """The vapour pressure in Pa by corresponding states; above Tc, its continuation in 1/T.

    Attributes
    ----------
    below_1_atm_up_to : float
        A temperature up to which it stays below 1 atm, [K]
    """

    def __init__(self, compound: Compound) -> None:
        self._Tc, self._Pc = compound.need("Tc"), compound.need("Pc")
        if compound.Tb and compound.origins.get("omega") not in REFERENCE_SOURCES:
            simple, acentric = (
                _lee_kesler(compound.Tb / self._Tc, c) for c in (_SIMPLE, _ACENTRIC)
            )
            self._omega = max((math.log(ATMOSPHERE / self._Pc) - simple) / acentric, -0.3)
        else:
            self._omega = compound.omega or 0.0
        self._constants = [s + self._omega * a for s, a in zip(_SIMPLE, _ACENTRIC, strict=True)]
        candidates = (share * (compound.Tb or 0.4 * self._Tc) for share in (0.999, 0.98, 0.9))
        self.below_1_atm_up_to = next((T for T in candidates if self(T) <= ATMOSPHERE), 0.0)

    def up_to_critical(self, T: Values) -> Values:
        """Return the vapour pressure, or above Tc the critical pressure."""
        return self._Pc * exp(_lee_kesler(clip(T / self._Tc, 0.1, 1.0), self._constants))

    def __call__(self, T: Values) -> Values:
        pressure = self.up_to_critical(T)
        if anywhere(self._Tc < T):
            slope = _WILSON * (1.0 + self._omega)
            return pressure * exp(slope * maximum(1.0 - self._Tc / T, 0.0))
        return pressure


@cache
def _density_rows(table: str, columns: tuple[str, ...]) -> dict[str, list[float]]:
    frame = getattr(volume, table)
    return dict(zip(frame.index, frame[list(columns)].to_numpy(float).tolist(), strict=True))


def molar_volume(compound: Compound, T: Values) -> Values:
    """Return the liquid's molar volume in m^3/mol, held constant above 0.9 Tc.

    It is from the VDI Heat Atlas, else Perry's handbook, else Rackett's equation with Yamada
    and Gunn's factor.
    """
    vdi = _density_rows(*_VDI)
    perry = _density_rows(*_PERRY)
    if compound.cas in vdi:
        Tc, critical, A, B, C, D = vdi[compound.cas]
        tau = maximum(1.0 - T / Tc, 0.1)
        density = critical + A * tau**0.35 + B * tau ** (2 / 3) + C * tau + D * tau ** (4 / 3)
        return 1e-3 * compound.need("MW") / density
    if compound.cas in perry:
        A, B, Tc, exponent = perry[compound.cas]
    else:
        Tc, exponent = compound.need("Tc"), 2 / 7
        A, B = compound.need("Pc") / (R * Tc), 0.29056 - 0.08775 * min(compound.need("omega"), 1.0)
    return B ** (1.0 + maximum(1.0 - T / Tc, 0.1) ** exponent) / A


def listed_density(compound: Compound) -> float | None:
    """Return the density near 20 °C in kg/m^3, if a handbook has it."""
    if any(compound.cas in _density_rows(*table) for table in (_VDI, _PERRY)):
        return float(1e-3 * compound.need("MW") / molar_volume(compound, 293.15))
    from chemicals.miscdata import CRC_organic_data

    density = CRC_organic_data["rho"].get(compound.cas, math.nan)
    return float(density) if density > 300.0 else None


def _inorganic_density(compound: Compound) -> float | None:
    """Return the density near 20 °C in kg/m^3 of an inorganic liquid in the CRC Handbook."""
    molar = volume.rho_data_CRC_inorg_l_const["Vm"].get(compound.cas)
    if molar:
        return float(1e-3 * compound.need("MW") / molar)
    if compound.chemistry == "organic" or (compound.Tm or math.inf) > MEASURED_OUT_BELOW:
        return None
    return solution_density(compound, 1.0) if strongest_solution(compound) >= 0.8 else None


def strongest_solution(compound: Compound) -> float:
    """Return the share by mass in water up to which Laliberté has its density; 0 if he has none."""
    from thermo import electrochem

    strongest = electrochem.Laliberte_data["Max w"].get(compound.cas, math.nan)
    return 0.0 if math.isnan(strongest) else float(strongest)


def solution_density(compound: Compound, w: float) -> float:
    """Return the density at 20 °C in kg/m^3 of its solution in water, by Laliberté's model."""
    from thermo import electrochem

    return float(electrochem.Laliberte_density(293.15, [w], [compound.cas]))


def gravity_of(density: float) -> float:
    """Return the specific gravity at 60 °F of a usual liquid with this density at 20 °C."""
    return (density + 3.5) / 999.0


def _girolami(compound: Compound) -> float:
    """Return a density in kg/m^3 from the atoms alone (Girolami, J. Chem. Educ. 71 (1994) 962)."""
    assert compound.structure
    by_period = (1.0, 2.0, 4.0, 5.0, 7.5, 9.0, 9.0)
    atoms = compound.structure.elements.items()
    size = sum(count * by_period[periodic_table[element].period - 1] for element, count in atoms)
    bonded = min(compound.structure.count("primary OH", "other OH", "acid", "NH2", "NH"), 3)
    return 200.0 * compound.need("MW") / size * (1.0 + 0.1 * bonded)


def estimated_density(compound: Compound) -> float:
    """Return Rackett's density at 20 °C in kg/m^3, or Girolami's where wrong constants spoil that."""
    rough = _girolami(compound) if compound.structure else None
    if rough and not (compound.Tc and compound.Pc and compound.omega):
        return rough
    density = float(1e-3 * compound.need("MW") / molar_volume(compound, 293.15))
    return rough if rough and abs(density / rough - 1.0) > 0.25 else density


def known_density(compound: Compound) -> float | None:
    """Return the density near 20 °C in kg/m^3, unless it would have to be estimated."""
    if compound.structure is None:
        return compound.kind.density(compound)
    return listed_density(compound) or _inorganic_density(compound)


def density_at_20C(compound: Compound) -> float:
    """Return the pure liquid's density in kg/m^3, or raise if it is no liquid at 20 °C."""
    T = 293.15
    if density := compound.kind.density(compound):
        return density
    if (
        not compound.kind.mixes
        or (compound.Tm or 0.0) > MEASURED_OUT_BELOW
        or (compound.Tc or 1e3) < T
    ):
        raise ConductivityError(
            f"{compound.name} is no liquid at 20 °C, so it has no share by volume. Give the "
            'fractions with the basis "mass".'
        )
    if density := known_density(compound):
        return density
    try:
        return estimated_density(compound)
    except NotApplicable as reason:
        raise ConductivityError(f"The volume of {compound.name} is unknown: {reason}.") from None
