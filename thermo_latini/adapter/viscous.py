"""What the viscosity objects of a target become, as a liquid and as a gas."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from thermo_latini.adapter import drafts, naming, pure, targets
from thermo_latini.adapter import viscosity_gas as gas
from thermo_latini.adapter import viscosity_mixture as mixture
from thermo_latini.adapter import viscosity_pure as liquid
from thermo_latini.adapter.drafts import Change
from thermo_latini.adapter.targets import Contents, Held
from thermo_latini.adapter.viscosity_state import Known, known_from
from thermo_latini.fitting.saved import Fits


def identities(contents: Contents, of_conductivity: Sequence[Any], fits: Fits) -> list[Known]:
    """Return each component's liquid, which is the one that its conductivity object stands for."""
    pures = targets.held_by(contents.holder, targets.VISCOSITY).pures
    if len(of_conductivity) != len(pures):  # The user's own package may lack those objects.
        return [known_from(obj) for obj in pures]
    found = []
    for place, (obj, name) in enumerate(zip(of_conductivity, contents.listed("name"), strict=True)):
        given = naming.keywords_of(obj)
        keywords = {key: given[key] for key in (*naming.IDENTIFIERS, "SG") if key in given}
        name = name or obj.CASRN or f"component {place}"
        compound = pure.compound_of(obj)
        values = fits.own_values(compound) or naming.keywords_of(pures[place])
        found.append(Known(compound, name, keywords).with_values(values))
    return found


def drafted(contents: Contents, held: Held, known: Sequence[Known]) -> Held:
    """Return what the liquid's objects become. A draft of the mixture holds the pure drafts."""
    described = zip_longest(held.pures, known, contents.listed("Tb")[: len(known)])
    pures = [liquid.extended_copy(*parts) for parts in described]
    if held.mixed is None:
        return Held(pures)
    mixed, is_ours = drafts.draft(held.mixed, mixture.Stock, mixture.ViscosityLiquidMixture)
    # A mixture object that the user built may hold other pure objects than its package does.
    by_original = dict(zip(map(id, held.pures), pures, strict=True))
    mixed.ViscosityLiquids = [by_original.get(id(obj), obj) for obj in mixed.ViscosityLiquids]
    # Mixture and Stream switch the correction off, since thermo's own is wrong at 1 atm.
    is_first = any(liquid.SCALED_LUCAS not in obj.all_methods_P for obj in held.pures)
    if contents.zs is not None and is_first:
        mixed.correct_pressure_pure = True
    if is_ours:
        mixed._derive()
    else:
        mixture.extend(mixed, inherits=True)
    return Held(pures, mixed)


def with_dilute_gases(holder: Any, extended: dict[int, Any]) -> list[Change]:
    """Return the changes that keep the conductivity of gases as it is.

    thermo's methods for it ask the viscosity objects for the dilute gas's value, at the real
    pressure. They get copies that go on giving that. `extended` holds drafts by their originals' id.
    """
    gases = targets.held_by(holder, targets.GAS_VISCOSITY).pures
    dilute = {id(obj): gas.dilute_copy(extended.get(id(obj), obj)) for obj in gases}
    pures, mixed = targets.held_by(holder, targets.GAS_CONDUCTIVITY)
    found = [drafts.changed(obj, mug=dilute[id(obj.mug)]) for obj in pures if id(obj.mug) in dilute]
    if mixed is not None:
        copies = [dilute.get(id(obj), obj) for obj in mixed.ViscosityGases]
        found.append(drafts.changed(mixed, ViscosityGases=copies))
    return found


def changes(contents: Contents, held: Held, draft: Held, known: Sequence[Known]) -> list[Change]:
    """Return each object, of the liquid and of the gas, with the draft to commit to it."""
    gases = targets.held_by(contents.holder, targets.GAS_VISCOSITY)
    found = [
        (obj, gas.extended_copy(obj, identity, omega))
        for obj, identity, omega in zip(gases.pures, known, contents.listed("omega"), strict=False)
        if type(obj) is gas.Stock  # One of the user's own class stays.
    ]
    found += with_dilute_gases(contents.holder, {id(obj): copy for obj, copy in found})
    if type(gases.mixed) is gas.StockMixture:
        found.append((gases.mixed, gas.mixture_copy(gases.mixed)))
    for old, new, as_gas in zip_longest(held.pures, draft.pures, gases.pures):
        found.append((old, drafts.changed(new, as_gas=as_gas)[1]))
    if held.mixed is not None:
        pures = held.mixed.ViscosityLiquids
        linked = drafts.changed(draft.mixed, ViscosityLiquids=pures, as_gas=gases.mixed)[1]
        found.append((held.mixed, linked))
    return found
