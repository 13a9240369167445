"""Letting a stored package open in a process that has not built any of thermo's objects yet.

thermo fills its table of CoolProp's fluids when it first builds a property object, but reads that
table when it opens a stored one, and so fails with a `KeyError`. Filling it when this package is
imported would import CoolProp for every user. So the table is made to fill itself when it is read.
"""

from collections.abc import Iterator, MutableMapping
from typing import Any

from thermo import coolprop, heat_capacity
from thermo.utils import t_dependent_property

_OURS = ("ThermalConductivityLiquid", "ThermalConductivityLiquids")


class _FilledWhenRead(MutableMapping[str, Any]):
    """A view of `thermo.coolprop.coolprop_fluids`, for the modules that open stored objects."""

    @property
    def _table(self) -> Any:
        coolprop.has_CoolProp()
        return coolprop.coolprop_fluids

    def __getitem__(self, cas: str) -> Any:
        # thermo looks up every compound here, and most are none of CoolProp's.
        return (self._table if cas in coolprop.coolprop_dict else coolprop.coolprop_fluids)[cas]

    def __setitem__(self, cas: str, fluid: Any) -> None:
        self._table[cas] = fluid

    def __delitem__(self, cas: str) -> None:
        del self._table[cas]

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def copy(self) -> dict[str, Any]:
        """Return a plain copy, as a dict does."""
        return dict(self._table)


def _reads_it_unfilled(stock: Any) -> bool:
    """Return whether a class of thermo's opens stored objects without filling the table first."""
    names = stock._load_json_CAS_references.__code__.co_names
    return "coolprop_fluids" in names and "has_CoolProp" not in names


def install() -> None:
    """Make thermo load CoolProp's fluids when a stored object needs them, unless it does so itself."""
    for module, stock in (
        (heat_capacity, heat_capacity.HeatCapacityLiquid),
        (t_dependent_property, t_dependent_property.TDependentProperty),
    ):
        # Another package's stand-in stays.
        if _reads_it_unfilled(stock) and module.coolprop_fluids is coolprop.coolprop_fluids:
            module.coolprop_fluids = _FilledWhenRead()


def put_ours_first(holder: Any) -> None:
    """Reorder a holder's attributes, so that opening its pickle imports this package before all else."""
    attributes = vars(holder)
    for name in [name for name in attributes if name not in _OURS]:
        attributes[name] = attributes.pop(name)
