"""What our thermo objects keep of a compound: plain data that JSON, pickle and hash all take."""

import math
from functools import lru_cache
from typing import Any

import chemicals

from thermo_latini.compounds.compound import Compound, build
from thermo_latini.compounds.constants import OVERRIDABLE
from thermo_latini.compounds.database import Identity
from thermo_latini.compounds.identity import CAS_FORM, by_cas, by_smiles
from thermo_latini.compounds.structure import analyse
from thermo_latini.errors import ConductivityError
from thermo_latini.methods.curve import EQUATIONS, Curve

VERSION = 1
_EQUATION_NAMES = {equation: name for name, equation in EQUATIONS.items()}


def check_version(state: dict[str, Any]) -> None:
    """Raise if a stored object comes from a release with a later format."""
    if state["version"] != VERSION:
        raise ConductivityError(
            f"The stored object has format version {state['version']}, and this release reads "
            f"{VERSION}; upgrade thermo_latini."
        )


def compound_of(obj: Any, keywords: dict[str, Any], load_data: bool = True) -> Compound:
    """Return the compound that one of thermo's pure property objects describes."""
    constants = tuple(getattr(obj, name) for name in OVERRIDABLE)
    given = tuple(keywords.get(name) for name in OVERRIDABLE)
    return _compound(obj.CASRN or "", keywords.get("smiles"), constants, given, load_data)


@lru_cache(maxsize=1024)
def _compound(
    cas: str,
    smiles: str | None,
    constants: tuple[Any, ...],
    given: tuple[Any, ...],
    load_data: bool,
) -> Compound:
    """A constant that is just what chemicals gives is not the user's, and is chosen anew.

    thermo takes Joback's values and misprints as they come; this way an attached object gives
    what `conductivity` gives.
    """
    known = load_data and CAS_FORM.fullmatch(cas)
    identity = (by_cas(cas) or Identity(cas, cas)) if known else Identity(cas or "the liquid")
    if smiles is not None:
        identity = (
            identity._replace(smiles=by_smiles(smiles).smiles) if known else by_smiles(smiles)
        )
    structure = analyse(identity.smiles) if identity.smiles else None
    overrides = {}
    for name, own, override in zip(OVERRIDABLE, constants, given, strict=True):
        if name == "MW":
            usual = own and structure and math.isclose(own, structure.MW, rel_tol=1e-6)
        else:
            usual = known and own == getattr(chemicals, name)(cas)
        overrides[name] = override if override is not None or usual else own
    return build(identity, overrides)


def store_compound(compound: Compound) -> dict[str, Any]:
    """Return a compound as plain data."""
    return {name: value for name, value in vars(compound).items() if name != "structure"}


def load_compound(stored: dict[str, Any]) -> Compound:
    """Return the compound that `store_compound` made `stored` from."""
    return Compound(structure=analyse(stored["smiles"]) if stored["smiles"] else None, **stored)


def store_curve(curve: Curve) -> dict[str, Any]:
    """Return a curve's equation as plain data, so that later tables do not change a stored object."""
    return {
        "equation": _EQUATION_NAMES[curve.equation],
        "parameters": curve.parameters,
        "scale": curve.scale,
        "cautions": list(curve.cautions),
    }
