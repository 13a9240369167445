"""Letting a stored package open in a process that has not built any of thermo's objects yet.

thermo fills its table of CoolProp's fluids when it first builds a property object, but reads that
table when it opens a stored one, and so fails with a `KeyError`. Filling it when this package is
imported would import CoolProp for every user. So the table is made to fill itself when it is read.
"""

from typing import Any

from thermo import coolprop, heat_capacity
from thermo.utils import t_dependent_property

_OURS = ("ThermalConductivityLiquid", "ThermalConductivityLiquids")


class _FilledWhenRead:
    """Stands for `thermo.coolprop.coolprop_fluids` in the modules that open stored objects."""

    def __getitem__(self, cas: str) -> Any:
        if cas in coolprop.coolprop_dict:
            coolprop.has_CoolProp()
        return coolprop.coolprop_fluids[cas]


def install() -> None:
    """Make thermo load CoolProp's fluids when a stored object needs them. No result changes."""
    for module in (heat_capacity, t_dependent_property):
        module.coolprop_fluids = _FilledWhenRead()


def put_ours_first(holder: Any) -> None:
    """Reorder a holder's attributes, so that opening its pickle imports this package before all else."""
    attributes = vars(holder)
    for name in [name for name in attributes if name not in _OURS]:
        attributes[name] = attributes.pop(name)
