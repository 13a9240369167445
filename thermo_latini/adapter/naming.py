"""Which liquid one of thermo's objects stands for. Names go the way that `conductivity` takes."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import chemicals
import thermo

from thermo_latini.adapter import premixed
from thermo_latini.compounds.compound import WATER, Compound, Identity
from thermo_latini.compounds.constants import GRAVITIES, IN_THERMO, OVERRIDABLE
from thermo_latini.compounds.structure import analyse
from thermo_latini.equations.petroleum import SIXTY_F, gravity_of
from thermo_latini.errors import ConductivityError, UnclearName, warn
from thermo_latini.fitting.saved import Fits
from thermo_latini.kinds import petroleum
from thermo_latini.kinds.registry import build
from thermo_latini.names import unclear
from thermo_latini.names.identity import CAS_FORM, by_smiles, identify, is_tag
from thermo_latini.names.mixtures import blend
from thermo_latini.names.resolving import (
    describes_a_liquid,
    identify_or_name,
    resolve,
    takes_gravity,
)

IDENTIFIERS = ("smiles", "fluid")
"""The keywords that say which liquid an object stands for, where its CAS number cannot."""
_OF_MIXTURES = ("fluid", "reference")
AGREEMENT = {"MW": 0.02, "Tb": 0.06}
"""How far, as a share, a package's constant may be from that of the compound that it names."""


def keywords_of(obj: Any) -> dict[str, Any]:
    """Return the keywords that an object was given before; one of thermo's own has none."""
    return vars(obj)["latini"]["keywords"] if "latini" in vars(obj) else {}


def _with_cas(cas: str) -> Identity | None:
    try:
        return identify(cas) if CAS_FORM.fullmatch(cas) else None
    except ConductivityError:
        return None


def _identity(
    cas: str, smiles: str | None, fluid: str | None, load_data: bool, is_described: bool
) -> Identity:
    listed = _with_cas(cas) if load_data else None
    if fluid is not None:
        if smiles is not None:
            raise ConductivityError("fluid= and smiles= both name the liquid; give one.")
        if blend(fluid):
            named = identify(premixed.model(fluid).cas or fluid)
        else:
            named = identify_or_name(fluid) if is_described else identify(fluid)
        if listed and named.cas != listed.cas:
            raise ConductivityError(f"The object is that of CAS {cas}, which {fluid!r} is not.")
        return named
    if not (load_data and CAS_FORM.fullmatch(cas)):
        return Identity(cas or "the liquid") if smiles is None else by_smiles(smiles)
    identity = listed or Identity(cas, cas)
    return identity if smiles is None else identity._replace(smiles=by_smiles(smiles).smiles)


def compound_of(obj: Any, keywords: dict[str, Any], load_data: bool = True) -> Compound:
    """Return the compound that one of thermo's pure property objects describes."""
    smiles, fluid = map(keywords.get, IDENTIFIERS)
    if mixed := premixed.mixture(fluid):
        if _with_cas(obj.CASRN or ""):
            raise ConductivityError(
                f"The object is that of CAS {obj.CASRN}, which {fluid!r} is not."
            )
        if refused := [n for n, v in keywords.items() if v is not None and n not in _OF_MIXTURES]:
            raise ConductivityError(f"{refused[0]}= describes one compound, which {fluid} is not.")
        return premixed.compound(mixed)
    constants = tuple(
        getattr(obj, name, None) if name in IN_THERMO else None for name in OVERRIDABLE
    )
    given = tuple(keywords.get(name) for name in OVERRIDABLE)
    is_described = describes_a_liquid({"Tc": obj.Tc} | {n: v for n, v in keywords.items() if v})
    return _compound(obj.CASRN or "", smiles, fluid, constants, given, load_data, is_described)


def with_own_fit(
    obj: Any, keywords: dict[str, Any], fits: Fits, name: str | None = None
) -> dict[str, Any]:
    """Return the keywords with the name and the fit of the user's own liquid, if the object is that.

    `name` is what a package calls the object. One with no name of any kind takes any such fit.
    """
    before = keywords_of(obj)
    name = keywords.get("fluid") or before.get("fluid") or name
    is_known = keywords.get("smiles") or before.get("smiles") or _with_cas(obj.CASRN or "")
    fit_name = None if is_known else fits.own_name(name)
    if fit_name is None:
        return keywords
    return fits.keywords(build(Identity(fit_name)), keywords | {"fluid": fit_name})


@lru_cache(maxsize=1024)
def _compound(
    cas: str,
    smiles: str | None,
    fluid: str | None,
    constants: tuple[Any, ...],
    given: tuple[Any, ...],
    load_data: bool,
    is_described: bool,
) -> Compound:
    """A constant that is just what chemicals gives is not the user's, and is chosen anew.

    thermo takes Joback's values and misprints as they come; this way an attached object gives
    what `conductivity` gives.
    """
    identity = _identity(cas, smiles, fluid, load_data, is_described)
    structure = analyse(identity.smiles) if identity.smiles else None
    held = dict(zip(OVERRIDABLE, constants, strict=True))
    usual = _thermos_constants(identity.cas) if identity.cas else {}
    if structure:
        usual["MW"] = structure.MW
    overrides = {}
    for name, override in zip(OVERRIDABLE, given, strict=True):
        value, listed = held[name], usual.get(name)
        is_usual = (
            value is not None and listed is not None and math.isclose(value, listed, rel_tol=1e-6)
        )
        overrides[name] = override if override is not None or is_usual else value
    return build(identity, overrides)


def _thermos_constants(cas: str) -> dict[str, float | None]:
    """Return the constants that thermo gives a compound by itself."""
    return {name: getattr(chemicals, name)(cas) for name in IN_THERMO if name != "MW"}


def remembered(obj: Any, keywords: dict[str, Any]) -> dict[str, Any]:
    """Return new keywords, if there are any, with what an earlier call said the liquid is."""
    before = keywords_of(obj)
    kept: dict[str, Any] = {}
    for group in (IDENTIFIERS, GRAVITIES) if keywords else ():
        if keywords.keys().isdisjoint(group):
            kept |= {name: before[name] for name in group if name in before}
    return kept | keywords


def _meaning(name: str, cas: str, beside_water: bool) -> str | None:
    """Return what the name means here, if that is not the compound with this CAS number."""
    if recipe := blend(name):
        return f"Here it is a blend of {', '.join(recipe.fractions)}; give thermo those."
    try:
        ours = identify((beside_water and unclear.acid_solute(name)) or name)
    except UnclearName as reason:
        return str(reason)
    except ConductivityError:
        return None
    if ours.cas == cas:
        return None
    return f"Here it is {ours.name}; give thermo {repr(ours.cas) if ours.cas else 'its constants'}."


def misread(target: Any) -> list[str]:
    """Return a warning for each such name that a `Chemical`, `Mixture` or `Stream` still holds."""
    if isinstance(target, thermo.Mixture):
        chemicals = target.Chemicals
    else:
        chemicals = [target] if isinstance(target, thermo.Chemical) else []
    beside_water = any(chemical.CAS == WATER for chemical in chemicals)
    return [
        f"thermo took {c.ID!r} for {c.name} (CAS {c.CAS}), and the value is that compound's. {meaning}"
        for c in chemicals
        if isinstance(c.ID, str) and (meaning := _meaning(c.ID, c.CAS, beside_water))
    ]


def _listed(constants: Any, name: str, place: int) -> Any:
    values = getattr(constants, name, None)
    return None if values is None else values[place]


def _gravity(constants: Any, place: int) -> float | None:
    """Return the specific gravity that a package's constants hold, in any of their forms."""
    MW = _listed(constants, "MWs", place)
    for at, T in (("60F", SIXTY_F), ("STP", 298.15)):
        density, volume = (_listed(constants, n, place) for n in (f"rhol_{at}s_mass", f"Vml_{at}s"))
        if molar := _listed(constants, f"rhol_{at}s", place):
            volume = 1.0 / molar
        if density or (volume and MW):
            return gravity_of(density or 1e-3 * MW / volume, T)
    return None


def _contradiction(compound: Compound, obj: Any) -> str | None:
    """Return which of an object's constants is not that of a molecule, if any."""
    for name, tolerance in AGREEMENT.items() if compound.structure else ():
        given, listed = getattr(obj, name), getattr(compound, name)
        comparable = given and listed and not compound.is_estimated(name)
        if comparable and not math.isclose(given, listed, rel_tol=tolerance):
            return f"its {name} is {given:.4g}, and that of {compound.name} is {listed:.4g}"
    return None


def _is_named_by(name: Any, obj: Any) -> bool:
    """Return whether a component's name is that of a known liquid, which its constants agree with."""
    if not isinstance(name, str) or is_tag(name):
        return False
    try:
        contradiction = None if blend(name) else _contradiction(resolve(name), obj)
    except ConductivityError:
        return False
    if contradiction:
        warn(f"The component {name!r} is taken as a pseudo-component, since {contradiction}.")
    return not contradiction


def _described(constants: Any, place: int, obj: Any) -> dict[str, Any]:
    """Return the keywords that say what a package's component is."""
    name, smiles, inchi = (
        _listed(constants, field, place) for field in ("names", "smiless", "InChIs")
    )
    if smiles and analyse(smiles):
        return {"smiles": smiles}
    if inchi and not inchi.startswith("InChI="):
        inchi = f"InChI=1S/{inchi}"  # thermo keeps it without its prefix.
    fluid = next(
        (identifier for identifier in (inchi, name) if _is_named_by(identifier, obj)), None
    )
    found = {} if fluid is None else {"fluid": fluid}
    SG = _gravity(constants, place)
    is_cut = fluid is None or takes_gravity(fluid)
    if is_cut and SG and obj.Tb and petroleum.is_plausible(obj.Tb, SG):
        found["SG"] = SG
    return found


def from_constants(constants: Any, pures: Sequence[Any]) -> list[dict[str, Any]]:
    """Return the keywords that a package's constants give each component with no known CAS number.

    One that an earlier `attach` was told about gets none.
    """

    def is_unknown(obj: Any) -> bool:
        return not keywords_of(obj) and _with_cas(obj.CASRN or "") is None

    return [
        _described(constants, place, obj) if constants is not None and is_unknown(obj) else {}
        for place, obj in enumerate(pures)
    ]
