"""The viscosity objects of a target of `attach`, and what they become."""

from typing import Any

import thermo

from thermo_latini.adapter import translation
from thermo_latini.errors import warn
from thermo_latini.viscosity import mixture, pure


def _objects(target: Any) -> tuple[list[Any], Any, list[Any]]:
    """Return a target's pure viscosity objects, its mixture's, and the boiling points that it holds."""
    if isinstance(target, thermo.Chemical):
        return [target.ViscosityLiquid], None, [target.Tb]
    if isinstance(target, thermo.Mixture):
        return list(target.ViscosityLiquids), target.ViscosityLiquidMixture, target.Tbs
    package = getattr(target, "correlations", None)
    package = target if isinstance(target, thermo.PropertyCorrelationsPackage) else package
    if not isinstance(package, thermo.PropertyCorrelationsPackage):
        return [], None, []
    pures = list(package.ViscosityLiquids or ())
    return pures, package.ViscosityLiquidMixture, package.constants.Tbs or [None] * len(pures)


def changes(target: Any, with_pures: bool = True) -> list[tuple[Any, Any]]:
    """Return each viscosity object that is not ours yet, with a draft of what it becomes."""
    pures, mixed, Tbs = _objects(target)
    if not pures:
        warn(
            f"viscosity=True does nothing: this {type(target).__name__} holds no liquid viscosity."
        )
    found = []
    for obj, Tb in zip(pures, Tbs, strict=True):
        if with_pures and not isinstance(obj, pure.ViscosityLiquid):
            draft = translation.draft(obj, pure.Stock, pure.ViscosityLiquid)[0]
            pure.extend(draft, Tb)
            found.append((obj, draft))
    if mixed is not None and not isinstance(mixed, mixture.ViscosityLiquidMixture):
        draft = translation.draft(mixed, mixture.Stock, mixture.ViscosityLiquidMixture)[0]
        mixture.extend(draft)
        found.append((mixed, draft))
    return found
