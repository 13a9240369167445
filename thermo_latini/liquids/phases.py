"""Warnings of states that are not one liquid."""

from collections.abc import Sequence

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.equations import Values
from thermo_latini.equations.elementwise import anywhere, first, greatest, least, where
from thermo_latini.liquids.states import States


def vapour(
    name: str, compounds: Sequence[Compound], zs: Sequence[Values], states: States
) -> list[str]:
    """Return a warning if a pressure lies below the bubble pressure."""
    volatile = [(c, z) for c, z in zip(compounds, zs, strict=True) if c.Tc and c.Pc]
    curves = [(RoughVapourPressure(c), z) for c, z in volatile]
    if least(states.P) > sum(greatest(z) * curve(states.hottest) for curve, z in curves):
        return []
    boiling = sum((z * curve(states.T) for curve, z in curves), 0.0)
    # The vapour pressure is rough, and more so far below 1 atm or from estimated constants.
    sure = (boiling > 0.5 * ATMOSPHERE) & (not any(c.is_estimated("Tb") for c in compounds))
    if not anywhere(boils := where(sure, 0.8, 0.25) * boiling > states.P):
        return []
    T, P, bubble = first(boils, states.T, states.P, boiling)
    return [
        f"{name} is not liquid at {T:g} K and {P:g} Pa, well below its vapour pressure "
        f"of about {bubble:.3g} Pa. The value is that of the saturated liquid."
    ]
