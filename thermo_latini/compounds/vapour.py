"""The pressure below which a compound is surely a vapour, from listed curves where there are any."""

from functools import cache

import numpy as np

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.constants import GIVEN
from thermo_latini.compounds.saturation import ATMOSPHERE, RoughVapourPressure
from thermo_latini.equations.elementwise import clip, exp, log, maximum, minimum, where
from thermo_latini.equations.values import Values

MARGIN = 0.97
"""The share of a listed vapour pressure from which a state counts as liquid."""
WAGNER_POWERS = (1.0, 1.5, 2.5, 5.0)


@cache
def _wagner() -> dict[str, list[float]]:
    from chemicals.vapor_pressure import Psat_data_VDI_PPDS_3 as vdi

    columns = ["Tc", "Pc", "A", "B", "C", "D"]
    found = dict(zip(vdi.index, vdi[columns].to_numpy(float).tolist(), strict=True))
    return found | {r["cas"]: [float(r[c]) for c in columns] for r in data.table("coolprop_vapour")}


@cache
def _perry() -> dict[str, list[float]]:
    from chemicals.vapor_pressure import Psat_data_Perrys2_8 as perry

    values = perry[["C1", "C2", "C3", "C4", "C5", "Tmax"]].to_numpy(float).tolist()
    return dict(zip(perry.index, values, strict=True))


def listed_vapour_pressure(cas: str, T: Values) -> Values | None:
    """Return that of CoolProp, the VDI Heat Atlas or Perry's handbook in Pa, or None."""
    if cas in _wagner():
        Tc, Pc, *coefficients = _wagner()[cas]
        Tr = clip(T / Tc, 0.1, 1.0)
        terms = zip(coefficients, WAGNER_POWERS, strict=True)
        return Pc * exp(sum(c * (1.0 - Tr) ** power for c, power in terms) / Tr)
    if cas in _perry():
        A, B, C, D, E, Tmax = _perry()[cas]
        T = clip(T, 0.1 * Tmax, Tmax)
        return exp(A + B / T + C * log(T) + D * T**E)
    return None


def is_volatile(compound: Compound) -> bool:
    """Return whether anything is known of its vapour pressure."""
    return bool((compound.Tc and compound.Pc) or compound.kind.boiling_points(compound))


def lowest_vapour_pressure(compound: Compound, T: Values) -> Values:
    """Return the vapour pressure in Pa, less a margin for how well it is known."""
    if points := compound.kind.boiling_points(compound):
        Ts, Ps = np.transpose(points)
        return 0.9 * np.exp(np.interp(-1.0 / T, -1.0 / Ts, np.log(Ps), left=-np.inf))
    listed = (
        None if compound.origins.get("Tb") == GIVEN else listed_vapour_pressure(compound.cas, T)
    )
    Tc, rough = compound.need("Tc"), RoughVapourPressure(compound)(T)
    if listed is None:
        # Corresponding states is poor far below 1 atm, and from an estimated boiling point.
        sure = (rough > 0.5 * ATMOSPHERE) & (not compound.is_estimated("Tb"))
        listed = where(sure, 0.88, 0.25) * minimum(rough, compound.need("Pc"))
    # A gas above its Tc may dissolve better than Raoult's law says.
    return where(Tc < T, maximum(0.5 * rough, MARGIN * listed), MARGIN * listed)
