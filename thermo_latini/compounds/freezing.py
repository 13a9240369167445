"""Where a mixture starts to freeze: by real curves for coolants and brines, else as an ideal one."""

from collections.abc import Sequence
from functools import cache, reduce

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.ions import ions_of
from thermo_latini.compounds.saturation import R
from thermo_latini.compounds.tabulated import listed
from thermo_latini.equations.elementwise import log, maximum, minimum, share, where
from thermo_latini.equations.pure import polynomial
from thermo_latini.equations.values import Conditions, Values

_ICE = 273.15
WALDEN = 56.5
"""Walden's usual entropy of melting, [J/(mol K)]"""
IDEAL_ERROR, GREATEST_ERROR = 0.2, 5.0
"""The share of its depression by which an ideal freezing point may be too low, and the most in K."""


def _ideal(compound: Compound, z: Values) -> Values:
    """Return the temperature at which a compound freezes out of an ideal solution; 0 if unknown."""
    if not compound.Tm:
        return 0.0
    heats = [item.value for item in listed("Hfus", compound.cas) if item.value > 0]
    entropy = heats[0] / compound.Tm if heats else WALDEN
    return compound.Tm / (1.0 - R * log(maximum(z, 1e-300)) / entropy)


@cache
def _curves() -> dict[str, tuple[float, list[float]]]:
    """Return each solute's greatest strength, and the series of its depression of ice's melting point."""
    return {
        row["solute"]: (float(row["strongest"]), [0.0, *map(float, row["depression"].split())])
        for row in data.table("freezing_curves")
    }


def _particles(compound: Compound) -> int:
    return sum(count for _, count in ions_of(compound.smiles)) or 1


def _ice(water: Compound, pairs: Sequence[tuple[Compound, Values]], w_water: Values) -> Values:
    """Return where ice forms. Solutes with a curve share the water, and the rest add as ideal ones."""
    melting, moles_water = water.need("Tm"), w_water / water.need("MW")

    def ideal_depression(solutes: Sequence[tuple[Compound, Values]]) -> Values:
        particles = sum(w * _particles(c) / c.mixing_MW for c, w in solutes)
        return melting - _ideal(water, share(moles_water, moles_water + particles))

    curved = [(compound, w) for compound, w in pairs if compound.key in _curves()]
    total = sum(w for _, w in curved)
    strength = share(total, total + w_water)
    depression: Values = 0.0
    for compound, w in curved:
        strongest, series = _curves()[compound.key]
        lowering = polynomial(minimum(strength, strongest), series)
        lowering = where(
            strength > strongest, maximum(lowering, ideal_depression(curved)), lowering
        )
        depression = depression + share(w, total) * lowering
    return melting - depression - ideal_depression([p for p in pairs if p[0].key not in _curves()])


def freezing_point(
    compounds: Sequence[Compound], ws: Sequence[Values], zs: Sequence[Values]
) -> Values:
    """Return the temperature at which ice, or another solvent, first freezes out; 0 if unknown.

    The solubility of salts and sugars is not checked.
    """
    solutes = [(c, w) for c, w in zip(compounds, ws, strict=True) if not c.is_water]
    in_water = len(solutes) < len(compounds)
    points: list[Values] = [0.0]
    for compound, w, z in zip(compounds, ws, zs, strict=True):
        if compound.is_water and compound.Tm:
            points.append(_ice(compound, solutes, w))
        elif compound.kind.is_molecular and not (in_water and (compound.Tm or 0.0) > 350.0):
            has_curve = in_water and compound.key in _curves()
            points.append(_past_its_curve(compound, w, z) if has_curve else _ideal(compound, z))
    return reduce(maximum, points)


def _past_its_curve(compound: Compound, w: Values, z: Values) -> Values:
    """Return where a solute itself freezes out of water. Within its curve's range it does not.

    From the curve's end, it is at most on the straight line to the pure solute's melting point.
    """
    strongest, series = _curves()[compound.key]
    if not compound.Tm or strongest >= 1.0:
        return 0.0
    at_the_end = _ICE - polynomial(strongest, series)
    line = at_the_end + (compound.Tm - at_the_end) * (w - strongest) / (1.0 - strongest)
    return minimum(_ideal(compound, z), line) * (w > strongest + 1e-9)


def freezing_error(compounds: Sequence[Compound], ws: Sequence[Values], point: Values) -> Values:
    """Return how much higher in K the freezing `point` may be; 0 where it is on a real curve."""
    solutes = [(c, w) for c, w in zip(compounds, ws, strict=True) if not c.is_water]
    total = sum((w for _, w in solutes), 0.0)
    is_known: Conditions = len(solutes) < len(compounds)
    for compound, w in solutes:
        strongest = _curves().get(compound.key, (-1.0,))[0]
        is_known = is_known & ((total <= strongest + 1e-9) | (w < 1e-3))
    # The error is a share of the depression, which is counted from the main liquid's melting point.
    melting = sum(w * (c.Tm or 0.0) for c, w in zip(compounds, ws, strict=True) if c.kind.mixes)
    melting = where(total < 1.0 - 1e-9, maximum(melting, _ICE), melting)
    error = minimum(IDEAL_ERROR * maximum(melting - point, 0.0), GREATEST_ERROR)
    return where(is_known, 0.0, error * (point > 0.0))
