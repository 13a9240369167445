"""Mixing rules: each gives a mixture's k from those of its liquids."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.saturation import molar_volume
from thermo_latini.equations import mixing
from thermo_latini.equations.elementwise import anywhere, first, minimum
from thermo_latini.equations.pure import Latini
from thermo_latini.equations.values import Values
from thermo_latini.errors import ConductivityError

CONTINUED_FROM_TR = 0.9
"""Above this reduced temperature a component's curve is continued, through its own Tc."""


class Parts(NamedTuple):
    """A mixture's liquids at `T`: their fractions by mass and by mole, their k, and its curves."""

    T: Values
    compounds: Sequence[Compound]
    ws: Sequence[Values]
    zs: Sequence[Values]
    ks: Sequence[Values]
    curves: Sequence[Callable[[Values], Values]]


class Rule(NamedTuple):
    """A mixing rule, with the published value of its constant if that is adjustable."""

    formula: Callable[[Parts, float], Values]
    binary: bool = False
    constant: float | None = None


def _geometric(parts: Parts, constant: float) -> Values:
    return mixing.geometric(parts.ws, parts.ks)


def _li(parts: Parts, constant: float) -> Values:
    if lacking := [compound.name for compound in parts.compounds if not compound.Pc]:
        raise ConductivityError(f"LI needs the volume of {lacking[0]}, and so its Pc; give Pc=.")
    return mixing.Li(parts.zs, [molar_volume(c, parts.T) for c in parts.compounds], parts.ks)


def _jamieson(parts: Parts, constant: float) -> Values:
    return mixing.Jamieson(parts.ws, parts.ks, constant)


def _filippov(parts: Parts, constant: float) -> Values:
    return mixing.Filippov(parts.ws, parts.ks, constant)


def _baroncini(parts: Parts, constant: float) -> Values:
    """Each A is the pure value over Latini's function of Tr: with LATINI, the family's A."""
    T, zs, Tcs = parts.T, parts.zs, [compound.need("Tc") for compound in parts.compounds]
    Tc_mix = zs[0] * Tcs[0] + zs[1] * Tcs[1]
    if anywhere(Tc_mix <= T):
        raise ConductivityError(
            "BARONCINI ends at the mole-averaged critical temperature, "
            f"{first(Tc_mix <= T, Tc_mix)[0]:.5g} K; use GEOMETRIC."
        )
    As = []
    for curve, Tc in zip(parts.curves, Tcs, strict=True):
        held = minimum(T, CONTINUED_FROM_TR * Tc)
        As.append(curve(held) / Latini(held, Tc, 1.0))
    return mixing.Baroncini(T, zs, Tcs, As)


def _dippr_9h(parts: Parts, constant: float) -> Values:
    return sum(w / (k * k) for w, k in zip(parts.ws, parts.ks, strict=True)) ** -0.5


def _linear(parts: Parts, constant: float) -> Values:
    return sum(z * k for z, k in zip(parts.zs, parts.ks, strict=True))


RULES: dict[str, Rule] = {
    "GEOMETRIC": Rule(_geometric),
    "LI": Rule(_li),
    "JAMIESON": Rule(_jamieson, True, 1.0),
    "FILIPPOV": Rule(_filippov, True, 0.72),
    "BARONCINI": Rule(_baroncini, True),
    "DIPPR_9H": Rule(_dippr_9h),
    "LINEAR": Rule(_linear),
}
"""The rules for molecular liquids; the last two are thermo's."""
