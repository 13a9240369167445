"""What the user has said of a file, and how a message tells them to say more."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from thermo_latini.errors import ConductivityError
from thermo_latini.names.blends import added_up

EXAMPLES = {
    "T": "T_K or Temperature (°C)",
    "P": "P_bar",
    "k": "k_W_mK or λ [mW/(m K)]",
    "rho": "Density (kg/m3)",
    "Cp": "Heat capacity (kJ/(kg K))",
    "mu": "Viscosity (cP)",
    "nu": "Viscosity (cSt)",
    "x": "wt%",
    "fluid": "fluid",
    "stream": "Stream",
}
"""Headings that are read as each role."""


@dataclass(frozen=True)
class Form:
    """What the user has said of a file, for when the file does not say it.

    Attributes
    ----------
    columns : dict
        The heading, or the position from 1, of the column for T, P, k and so on; "" means none
    fluid, basis : str or None
        The fluid of the rows that name none, and the basis of fractions that state none
    aliases : dict
        What some names in the file stand for
    caller : str
        Whether advice is for the command line, for a function that reads a file, or for a frame
    """

    units: Mapping[str, str | None] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str | int] = field(default_factory=dict)
    fluid: Any = None
    basis: str | None = None
    caller: Literal["command", "function", "frame"] = "function"
    aliases: Mapping[str, str] = field(default_factory=dict)

    def alias(self, name: str) -> str:
        """Return what a name in the file stands for; it may differ in case from the user's."""
        meanings = (new for old, new in self.aliases.items() if old.casefold() == name.casefold())
        return next(meanings, name)

    def aliased(self, fractions: Mapping[Any, Any]) -> dict[Any, Any]:
        """Return a mixture with what its components' names stand for."""
        return added_up(
            (self.alias(name) if isinstance(name, str) else name, x)
            for name, x in fractions.items()
        )

    def aliasing(self, names: Sequence[str]) -> str:
        """Return how to say what some unknown names stand for."""
        options = " ".join(f'--alias "{name}=NAME"' for name in names)
        entries = ", ".join(f'"{name}": "NAME"' for name in names)
        keywords = f"aliases={{{entries}}}"
        how = keywords if self.caller == "frame" else self._either(options, keywords)
        return f"Say what the table's names stand for with {how}, where NAME is a name or a CAS number."

    def switching_off(self, role: str) -> str:
        """Return what to do so that no column is read as a role."""
        if self.caller == "frame":
            return f"drop the column of the {role}"
        return "give " + self._either(f"--column {role}=", f'columns={{"{role}": ""}}')

    def _either(self, options: str, keywords: str) -> str:
        return options if self.caller == "command" else f"{options} (in Python, {keywords})"

    def option(self, name: str, value: str) -> str:
        """Return how to give one of `decimal`, `encoding`, `sheet`, `fluid` and `basis`."""
        return self._either(f'--{name} "{value}"', f'{name}="{value}"')

    def unit(self, role: str, example: str) -> str:
        """Return how to give the unit of a column."""
        return self._either(f'--{role}-unit "{example}"', f'units={{"{role}": "{example}"}}')

    def choosing(self, header: Sequence[Any], places: Mapping[str, int], basis: str = "") -> str:
        """Return what to do so that the columns at these places are read as these roles."""
        if self.caller == "frame":
            renamed = (
                f"{header[at]!r} as in {EXAMPLES.get(role, role)}" for role, at in places.items()
            )
            return f"rename {' and '.join(renamed)}"
        named = {role: _name_or_position(header, place) for role, place in places.items()}
        options = " ".join(f"--column {role}={name}" for role, name in named.items())
        entries = ", ".join(f'"{role}": {name}' for role, name in named.items())
        keywords = f"columns={{{entries}}}"
        if basis:
            options, keywords = f"{options} --basis {basis}", f'{keywords}, basis="{basis}"'
        return f"give {self._either(options, keywords)}"


def checked_aliases(aliases: Any) -> dict[str, str]:
    """Return the user's aliases, or raise unless each is one name for another."""
    pairs: list[Any] = list(aliases.items()) if isinstance(aliases, Mapping) else [(aliases, None)]
    for old, new in pairs:
        if not (old and new and isinstance(old, str) and isinstance(new, str)):
            raise ConductivityError(
                f'{old!r} is no alias. Write --alias "TEGlycol=TEG" '
                f'(in Python, aliases={{"TEGlycol": "TEG"}}).'
            )
    return dict(pairs)


def _name_or_position(header: Sequence[Any], place: int) -> str:
    """Return a column's heading in quotes, or its position where a shell or a twin would spoil that."""
    texts = [str(cell).strip() for cell in header]
    text = texts[place]
    is_unique = [heading.casefold() for heading in texts].count(text.casefold()) == 1
    is_safe = text.isprintable() and set(text).isdisjoint('"`$!\\')
    return f'"{text}"' if is_unique and is_safe and text else str(place + 1)
