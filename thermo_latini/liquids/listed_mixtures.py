"""Melts and alloys that are given by their components. No rule mixes them, but some are listed."""

from collections.abc import Sequence
from functools import cache

from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.values import Values
from thermo_latini.errors import NotApplicable
from thermo_latini.kinds.registry import KINDS, build
from thermo_latini.liquids.mixer import TRACE
from thermo_latini.names.identity import identify
from thermo_latini.names.resolving import resolve

SAME, NEAR = 0.011, 0.05
"""The gaps in any mass fraction up to which a mixture is a listed one, and is warned of as near it."""


@cache
def components_of(name: str) -> list[tuple[Compound, float]]:
    """Return the compounds of a listed mixture with their mass fractions; none for another name."""
    for kind in KINDS:
        if name in kind.compositions():
            fractions, basis = kind.compositions()[name]
            parts = [(resolve(part), amount) for part, amount in fractions.items()]
            masses = [amount * (c.need("MW") if basis == "mole" else 1.0) for c, amount in parts]
            return [(c, mass / sum(masses)) for (c, _), mass in zip(parts, masses, strict=True)]
    return []


def _gap(name: str, shares: dict[str, float]) -> float | None:
    """Return how far some mass fractions are from a listed mixture's, if it has those components."""
    listed = {compound.key: w for compound, w in components_of(name)}
    if listed.keys() != shares.keys():
        return None
    return max(abs(shares[key] - w) for key, w in listed.items())


def find(
    compounds: Sequence[Compound], ws: Sequence[Values], farthest: float = NEAR
) -> Compound | None:
    """Return the listed mixture that these are; raise if a share is more than `farthest` from its."""
    if all(compound.kind.mixes for compound in compounds) or not all(
        isinstance(w, float) for w in ws
    ):
        return None
    present = [(compound, w) for compound, w in zip(compounds, ws, strict=True) if w > TRACE]
    if len(present) < 2 or any(compound.kind.mixes for compound, _ in present):
        return None
    shares = {compound.key: float(w) for compound, w in present}
    names = (name for kind in KINDS for name in kind.compositions())
    gaps = {name: gap for name in names if (gap := _gap(name, shares)) is not None}
    if not gaps:
        return None
    name = min(gaps, key=gaps.__getitem__)
    listed = " + ".join(f"{100 * w:.3g}% {c.name}" for c, w in components_of(name))
    other = f"No rule mixes melts, and this composition is not that of {name}, {listed} by mass."
    if gaps[name] > farthest:
        raise NotApplicable(
            f"{other} Give the melt a name of your own, and a measurement as reference=(T, k)."
        )
    doubt = f"{other} The value is that of {name}." if gaps[name] > SAME else ""
    return build(identify(name)._replace(doubt=doubt))
