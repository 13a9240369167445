"""Opening the pickles of the first two releases, which name each class by its module of that time.

former_names.csv lists what those pickles can name. A public class stands there for today's class.
The rest are parts of the engine inside a pickled `Liquid`; they need only hold their attributes
until `liquid_as_data` has read them.
"""

import sys
from collections.abc import Mapping
from importlib import import_module
from types import ModuleType
from typing import Any

from thermo_latini import data, errors
from thermo_latini.names.blends import Recipe
from thermo_latini.pickling import PORTABLE


class _Remnant:
    """Stands in for a class or a function of the engine that is gone."""

    items: tuple[Any, ...]

    def __new__(cls, *items: Any) -> "_Remnant":
        remnant = super().__new__(cls)
        remnant.items = items  # Those of a named tuple.
        return remnant

    def __iter__(self) -> Any:
        return iter(self.items)


def _module(name: str) -> ModuleType:
    try:
        return import_module(name)
    except ModuleNotFoundError:
        module = sys.modules.setdefault(name, ModuleType(name, __doc__))
        parent, _, child = name.rpartition(".")
        vars(_module(parent)).setdefault(child, module)
        return module


def restore_former_names(public: Mapping[str, Any]) -> None:
    """Make each name that pickles may hold importable from its former module."""
    today = vars(errors) | PORTABLE | dict(public)
    for row in data.table("former_names"):
        module = _module(f"thermo_latini.{row['module']}")
        for entry in row["names"].split():
            name, _, current = entry.partition("=")
            if not hasattr(module, name):
                setattr(module, name, today[current] if current else type(name, (_Remnant,), {}))


_CORRECTIONS = {
    "ReducedTait": "REDUCED_TAIT",
    "Lenoir": "LENOIR",
    "LatiniBaroncini": "LATINI_BARONCINI",
    "Dippr9G": "DIPPR_9G",
    "MissenardTable": "MISSENARD",
    "NeglectPressure": "NEGLECT_P",
    "CoolPropPressure": "COOLPROP",
}


def _compound(old: Any) -> dict[str, Any]:
    return {name: value for name, value in vars(old).items() if name != "structure"}


def _pure(compound: Any, options: Any, method: str, correction: Any, by_default: bool) -> Any:
    given = {name: option for name, option in vars(options).items() if name != "given"}
    return {
        "compound": _compound(compound),
        "options": given,
        "method": method,
        "pressure_method": _CORRECTIONS[type(correction).__name__],
        "by_default": by_default,
    }


def _of_second_release(old: Mapping[str, Any]) -> dict[str, Any]:
    """Return the data of a model from its attributes."""
    if "mixer" not in old:
        return _pure(
            old["compound"], old["options"], old["method"], old["correction"], old["_by_default"]
        )
    fields = ("fractions", "basis", "designation", "Tc", "note", "tested_T", "caution")
    return {
        "components": [
            _of_second_release(vars(pure)) if pure else {"compound": _compound(compound)}
            for compound, pure in old["mixer"].components
        ],
        "mixing": old["method"],
        "mixing_constant": old["mixer"].constant,
        "ws": old["ws"],
        "zs": old["zs"],
        "recipe": dict(zip(fields, old["_recipe"], strict=False)) | {"fractions": {}},
        "scale": old.get("scale", 1.0),
        "anchor": old.get("anchor"),
        "fitted": tuple(old["fitted"]) if old.get("fitted") else None,
    }


def _of_first_release(old: Mapping[str, Any]) -> dict[str, Any]:
    """Return the data of a liquid from its attributes; the liquids within it are open already."""
    if "_compound" in old:
        return _pure(old["_compound"], old["_options"], old["method"], old["_correction"], False)
    if "_water" in old:
        liquids, salts, ws = [old["_water"]], old["_salts"], [1.0 - sum(old["_ws"]), *old["_ws"]]
    else:
        liquids, salts, ws = old["_pures"], [], old["_ws"]
    components = [liquid.__getstate__()["data"] for liquid in liquids]
    for component in components:
        component["pressure_method"] = _CORRECTIONS[type(old["_correction"]).__name__]
    components += [{"compound": _compound(salt)} for salt in salts]
    moles = [w / component["compound"]["MW"] for w, component in zip(ws, components, strict=True)]
    designation = None if " + " in old["name"] else old["name"]
    return {
        "components": components,
        "mixing": old.get("method", "MAGOMEDOV"),
        "mixing_constant": old.get("_constant"),
        "ws": ws,
        "zs": [amount / sum(moles) for amount in moles],
        "recipe": Recipe({}, "mass", designation, old["Tc"] if designation else None)._asdict(),
        "scale": old.get("_scale", 1.0),
        "anchor": old.get("_anchor"),
        "fitted": old.get("_fitted"),
    }


def liquid_as_data(state: Mapping[str, Any]) -> dict[str, Any]:
    """Return what `liquids.stored` takes, from the attributes of a `Liquid` of those releases."""
    if "_model" in state:
        return _of_second_release(vars(state["_model"]))
    return _of_first_release(state)
