"""What our thermo objects keep of a compound: plain data that JSON, pickle and hash all take."""

import math
from functools import lru_cache
from typing import Any

import chemicals

from thermo_latini.compounds.blends import blend
from thermo_latini.compounds.compound import Compound, build
from thermo_latini.compounds.constants import IN_THERMO, OVERRIDABLE
from thermo_latini.compounds.database import Identity
from thermo_latini.compounds.identity import CAS_FORM, by_cas, by_smiles, identify
from thermo_latini.compounds.structure import analyse
from thermo_latini.errors import ConductivityError
from thermo_latini.methods.curve import EQUATIONS, Curve
from thermo_latini.methods.handbooks import continued

VERSION = 2
IDENTIFIERS = ("smiles", "fluid")
"""The keywords that say which liquid an object stands for, where its CAS number cannot."""
_UNSTORED = ("structure", "loose", "note", "doubt", "other_meanings")
_EQUATION_NAMES = {equation: name for name, equation in EQUATIONS.items()}


def migrated(stored: dict[str, Any], added: dict[str, Any]) -> dict[str, Any]:
    """Return an object's `latini` entry in today's format; `added` is what version 1 lacks."""
    if stored["version"] not in (1, VERSION):
        raise ConductivityError(
            f"The stored object has format version {stored['version']}, and this release reads up "
            f"to {VERSION}; upgrade thermo_latini."
        )
    return added | stored | {"version": VERSION}


def compound_of(obj: Any, keywords: dict[str, Any], load_data: bool = True) -> Compound:
    """Return the compound that one of thermo's pure property objects describes."""
    constants = tuple(getattr(obj, name) if name in IN_THERMO else None for name in OVERRIDABLE)
    given = tuple(keywords.get(name) for name in OVERRIDABLE)
    smiles, fluid = map(keywords.get, IDENTIFIERS)
    return _compound(obj.CASRN or "", smiles, fluid, constants, given, load_data)


def _identity(cas: str, smiles: str | None, fluid: str | None, known: bool) -> Identity:
    if fluid is not None:
        if smiles is not None:
            raise ConductivityError("fluid= and smiles= both name the liquid; give one.")
        if recipe := blend(fluid):
            shares = ", ".join(f"{100 * w:.3g}% {name}" for name, w in recipe.fractions.items())
            raise ConductivityError(
                f"{fluid} is a mixture, {shares} by {recipe.basis}. Give thermo those components, "
                "with fluid= on the object of each that it does not know."
            )
        return identify(fluid)
    identity = (by_cas(cas) or Identity(cas, cas)) if known else Identity(cas or "the liquid")
    if smiles is None:
        return identity
    return identity._replace(smiles=by_smiles(smiles).smiles) if known else by_smiles(smiles)


@lru_cache(maxsize=1024)
def _compound(
    cas: str,
    smiles: str | None,
    fluid: str | None,
    constants: tuple[Any, ...],
    given: tuple[Any, ...],
    load_data: bool,
) -> Compound:
    """A constant that is just what chemicals gives is not the user's, and is chosen anew.

    thermo takes Joback's values and misprints as they come; this way an attached object gives
    what `conductivity` gives.
    """
    known = load_data and bool(CAS_FORM.fullmatch(cas))
    identity = _identity(cas, smiles, fluid, known)
    if known and fluid is not None and identity.cas != cas and by_cas(cas):
        raise ConductivityError(f"The object is that of CAS {cas}, which {fluid!r} is not.")
    structure = analyse(identity.smiles) if identity.smiles else None
    own = dict(zip(OVERRIDABLE, constants, strict=True))
    usual = _thermos_constants(cas) if known else {}
    if structure:
        usual["MW"] = structure.MW
    overrides = {}
    for name, override in zip(OVERRIDABLE, given, strict=True):
        value, listed = own[name], usual.get(name)
        is_usual = (
            value is not None and listed is not None and math.isclose(value, listed, rel_tol=1e-6)
        )
        overrides[name] = override if override is not None or is_usual else value
    return build(identity, overrides)


def _thermos_constants(cas: str) -> dict[str, float | None]:
    """Return the constants that thermo gives a compound by itself."""
    return {name: getattr(chemicals, name)(cas) for name in IN_THERMO if name != "MW"}


def store_compound(compound: Compound) -> dict[str, Any]:
    """Return a compound as plain data."""
    return {name: value for name, value in vars(compound).items() if name not in _UNSTORED}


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


def load_curve(name: str, stored: dict[str, Any], limits: Any, compound: Compound) -> Curve:
    """Return the curve that `store_curve` made `stored` from, which holds between `limits`."""
    equation, cautions = EQUATIONS[stored["equation"]], tuple(stored["cautions"])
    curve = Curve(
        name,
        equation,
        stored["parameters"],
        limits[0],
        limits[1],
        cautions=cautions,
        scale=stored["scale"],
    )
    fitted = stored["equation"] in ("polynomial", "Mehmadi_Kartalaie") and name != "KDB_POLYNOMIAL"
    return continued(curve, compound) if fitted else curve
