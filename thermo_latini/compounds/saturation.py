"""Rough vapour pressure, liquid volume and freezing point, as corrections and checks need them."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
from chemicals import volume

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.tabulated import REFERENCE_SOURCES, listed
from thermo_latini.equations import Values

ATMOSPHERE = 101325.0
R = 8.314462618


def _lee_kesler(Tr: Values) -> tuple[Values, Values]:
    """Return the two terms of Lee and Kesler's ln Pr (AIChE J. 21 (1975) 510).

    chemicals has the equation too, but not for arrays.
    """
    log, sixth = np.log(Tr), (Tr * Tr * Tr) ** 2
    return (
        5.92714 - 6.09648 / Tr - 1.28862 * log + 0.169347 * sixth,
        15.2518 - 15.6875 / Tr - 13.4721 * log + 0.43577 * sixth,
    )


def vapour_pressure(compound: Compound, T: Values) -> Values:
    """Return the vapour pressure in Pa; above Tc, its continuation in 1/T."""
    Tc, Pc = compound.need("Tc"), compound.need("Pc")
    if compound.Tb and compound.origins.get("omega") not in REFERENCE_SOURCES:
        simple, acentric = _lee_kesler(compound.Tb / Tc)
        omega = max((math.log(ATMOSPHERE / Pc) - simple) / acentric, -0.3)
    else:
        omega = compound.omega or 0.0
    simple, acentric = _lee_kesler(np.clip(T / Tc, 0.1, 1.0))
    above = 5.373 * (1.0 + omega) * np.maximum(1.0 - Tc / T, 0.0)
    return Pc * np.exp(simple + omega * acentric + above)


def bubble_pressure(compounds: Sequence[Compound], zs: Sequence[float], T: Values) -> Values:
    """Return the bubble pressure in Pa by Raoult's law."""
    return sum(z * vapour_pressure(c, T) for c, z in zip(compounds, zs, strict=True))


@cache
def _density_rows(table: str, columns: tuple[str, ...]) -> dict[str, list[float]]:
    frame = getattr(volume, table)
    return dict(zip(frame.index, frame[list(columns)].to_numpy(float).tolist(), strict=True))


def molar_volume(compound: Compound, T: Values) -> Values:
    """Return the liquid's molar volume in m^3/mol, held constant above 0.9 Tc.

    It is from the VDI Heat Atlas, else Perry's handbook, else Rackett's equation with Yamada
    and Gunn's factor.
    """
    vdi = _density_rows("rho_data_VDI_PPDS_2", ("Tc", "rhoc", "A", "B", "C", "D"))
    perry = _density_rows("rho_data_Perry_8E_105_l", ("C1", "C2", "C3", "C4"))
    if compound.cas in vdi:
        Tc, critical, A, B, C, D = vdi[compound.cas]
        tau = np.maximum(1.0 - T / Tc, 0.1)
        density = critical + A * tau**0.35 + B * tau ** (2 / 3) + C * tau + D * tau ** (4 / 3)
        return 1e-3 * compound.need("MW") / density
    if compound.cas in perry:
        A, B, Tc, exponent = perry[compound.cas]
    else:
        Tc, exponent = compound.need("Tc"), 2 / 7
        A, B = compound.need("Pc") / (R * Tc), 0.29056 - 0.08775 * min(compound.need("omega"), 1.0)
    return B ** (1.0 + np.maximum(1.0 - T / Tc, 0.1) ** exponent) / A


def ideal_freezing_point(compounds: Sequence[Compound], zs: Sequence[float]) -> float | None:
    """Return the temperature at which the first component freezes out of an ideal solution."""
    points = []
    for compound, z in zip(compounds, zs, strict=True):
        if compound.Tm:
            heats = [item.value for item in listed("Hfus", compound.cas) if item.value > 0]
            entropy = heats[0] / compound.Tm if heats else 56.5  # Walden's rule, J/(mol K)
            points.append(compound.Tm / (1.0 - R * math.log(z) / entropy))
    return max(points, default=None)
