"""pint's quantities, for users who have it. The package never imports pint."""

from typing import Any

from thermo_latini.errors import ConductivityError

K_UNIT = "W/(m*K)"


def is_quantity(value: Any) -> bool:
    """Return whether a value carries a unit."""
    return hasattr(type(value), "magnitude") and hasattr(type(value), "to")


def in_unit(name: str, value: Any, unit: str) -> Any:
    """Return a quantity's magnitude in `unit`, and any other value as it is."""
    if not is_quantity(value):
        return value
    try:
        return value.to(unit).magnitude
    except TypeError:
        raise ConductivityError(
            f"{name} is in {value.units}, which is no unit like {unit}."
        ) from None


def magnitude(value: Any) -> Any:
    """Return a value without its unit, if it has one."""
    return value.magnitude if is_quantity(value) else value
