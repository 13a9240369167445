"""The objects of gas viscosity in a target of `attach`, and what they become."""

from typing import Any, NamedTuple

import thermo

from thermo_latini import drafts
from thermo_latini.viscosity import gas


class HeldGases(NamedTuple):
    """A target's objects of gas viscosity and of gas conductivity, and its components' constants."""

    pures: list[Any]
    mixed: Any
    conductivities: list[Any]
    mixed_conductivity: Any
    omegas: list[float | None]


def held_by(holder: Any) -> HeldGases:
    """Return the objects of a `Chemical`, a `Mixture` or a package."""
    if isinstance(holder, thermo.Chemical):
        return HeldGases(
            [holder.ViscosityGas], None, [holder.ThermalConductivityGas], None, [holder.omega]
        )
    pures = list(holder.ViscosityGases or ())
    constants = holder if isinstance(holder, thermo.Mixture) else holder.constants
    return HeldGases(
        pures,
        holder.ViscosityGasMixture,
        list(holder.ThermalConductivityGases or ()),
        holder.ThermalConductivityGasMixture,
        constants.omegas or [None] * len(pures),
    )


def _with(obj: Any, **attributes: Any) -> tuple[Any, Any]:
    """Return an object with a draft of it that has these attributes."""
    draft = drafts.clone(obj, type(obj))
    for name, value in attributes.items():
        setattr(draft, name, value)
    return obj, draft


def changes(held: HeldGases, smiless: list[str | None]) -> list[tuple[Any, Any]]:
    """Return each object with the draft to commit to it. One of the user's own class stays."""
    found = [
        (obj, gas.extended_copy(obj, omega, None if obj.CASRN else smiles))
        for obj, omega, smiles in zip(held.pures, held.omegas, smiless, strict=False)
        if type(obj) is gas.Stock
    ]
    # thermo's methods of gas conductivity ask these objects for the dilute gas's viscosity, at
    # the real pressure. They get copies that go on giving that.
    extended = {id(obj): draft for obj, draft in found}
    dilute = {id(obj): gas.dilute_copy(extended.get(id(obj), obj)) for obj in held.pures}
    found += [
        _with(obj, mug=dilute[id(obj.mug)]) for obj in held.conductivities if id(obj.mug) in dilute
    ]
    if (mixed := held.mixed_conductivity) is not None:
        found.append(
            _with(mixed, ViscosityGases=[dilute.get(id(obj), obj) for obj in mixed.ViscosityGases])
        )
    if type(held.mixed) is gas.StockMixture:
        found.append((held.mixed, gas.extended_copy(held.mixed)))
    return found
