"""The viscosities, heat capacities and densities that a fit holds beside its conductivity."""

from dataclasses import replace
from typing import Any

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.constants import GIVEN
from thermo_latini.conditions.own_values import OwnValues
from thermo_latini.equations.petroleum import SIXTY_F, density_of, gravity_of
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.fitting.saved import AS_A_MINERAL_OIL, Fit, Substance
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods.options import Options

_OF_OILS = (0.7, 1.05)
"""The gravities between which a liquid with no conductivity may be taken for a mineral oil."""


def with_values(fit: Fit, compound: Compound, given: OwnValues) -> Fit:
    """Return a fit with a user's points. A gravity, which no fit of k holds, becomes a density."""
    points = dict(given)
    if compound.SG and compound.origins["SG"] == GIVEN and "rho" not in points:
        points["rho"] = ((SIXTY_F, density_of(compound.SG, SIXTY_F)),)
    return replace(fit, **points)  # type: ignore[arg-type]


def _has_a_conductivity(compound: Compound) -> bool:
    try:
        PureModel.selected(compound, Options())
    except ConductivityError:
        return False
    return True


def _gravity(compound: Compound, given: OwnValues) -> float:
    """Return the gravity by which a liquid of the user's own is taken as a mineral oil."""
    SG = compound.SG
    if SG is None and "rho" in given:
        T, density = min(given["rho"], key=lambda point: abs(point[0] - SIXTY_F))
        SG = round(gravity_of(density, T), 4)
    if SG is None or not _OF_OILS[0] <= SG <= _OF_OILS[1]:
        lacks = "no density" if SG is None else f"a gravity of {SG:.3g}"
        raise ConductivityError(
            f"There is no k of {compound.name}, and with {lacks} it cannot be taken for a mineral "
            "oil. Give one value of k or, if it is such an oil, its density or its gravity as SG=."
        )
    return SG


def without_conductivity(compound: Compound, given: OwnValues) -> Fit:
    """Return the fit of a datasheet that has no k. A liquid that we know keeps ours."""
    Ts = [T for points in given.values() for T, _ in points]
    is_known = compound.origins.get("SG") != GIVEN and _has_a_conductivity(compound)
    SG, note = None, "There is no k among the points, so it stays the package's own."
    if not is_known:
        SG, note = _gravity(compound, given), AS_A_MINERAL_OIL.format(compound.name)
        warn(note)
    no_curve: dict[str, Any] = dict.fromkeys(("Tc", "A", "a", "A_error", "a_error"))
    fit = Fit(0.0, 0, min(Ts), max(Ts), 0.0, (note,), Substance.of(compound), **no_curve, SG=SG)
    return with_values(fit, compound, given)
