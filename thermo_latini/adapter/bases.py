"""What all our subclasses of thermo's property objects share, above all how they are stored."""

from typing import Any

from chemicals.utils import hash_any_primitive, normalize
from thermo.serialize import object_lookups


class Ours:
    """A property object that keeps plain data in its entry `latini`, and derives the rest from that.

    A subclass sets `__module__` to "thermo_latini", so that stored objects name it wherever it moves.
    """

    derived: tuple[str, ...] = ()
    """The attributes that are neither stored nor hashed."""
    latini: dict[str, Any]
    non_json_attributes: list[str]
    hash_ignore_props: set[str]
    __full_path__: str

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__module__ == "thermo_latini":
            cls.non_json_attributes = [*cls.non_json_attributes, *cls.derived]
            cls.hash_ignore_props = {*getattr(cls, "hash_ignore_props", ()), *cls.derived}
            object_lookups[cls.__full_path__] = cls

    def _derive(self) -> None:
        """Bring `latini` to today's format, and build anew all that follows from it."""
        raise NotImplementedError

    def _with_keywords(self, call: str, keywords: dict[str, Any]) -> str:
        """Return thermo's `repr` with more keywords. It names our class even where thermo's is imported."""
        prefix = '__import__("thermo_latini").' if type(self).__module__ == "thermo_latini" else ""
        ours = "".join(f", {name}={value!r}" for name, value in keywords.items())
        return f"{prefix}{call[:-1]}{ours})"

    def _custom_from_json(self, *args: Any) -> None:
        super()._custom_from_json(*args)  # type: ignore[misc]
        self._derive()

    def __getstate__(self) -> dict[str, Any]:
        state: Any = getattr(super(), "__getstate__", lambda: vars(self))()
        return {name: value for name, value in state.items() if name not in self.derived}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if thermos_way := getattr(super(), "__setstate__", None):
            thermos_way(state)
        else:
            for name, value in state.items():
                setattr(self, name, value)
        self._derive()


class OurMixture(Ours):
    """A property object of a mixture."""

    mixture_property: Any
    _complete_zs_ws: Any

    def __call__(self, T: float, P: float, zs: Any = None, ws: Any = None) -> Any:
        """Return the property. thermo's cache is left out: it outlives a change of a pure method."""
        return self.mixture_property(T, P, zs, ws)

    def partial_property(self, T: float, P: float, i: int, zs: Any = None, ws: Any = None) -> Any:
        """Return a component's partial molar value, as in thermo, but never from a negative fraction."""
        if zs is None:
            zs = self._complete_zs_ws(zs, ws)[0]

        def extensive(added: float) -> Any:
            moles = [z + added * (j == i) for j, z in enumerate(zs)]
            return sum(moles) * self.mixture_property(T, P, normalize(moles))

        less, more = -min(zs[i], 1e-6), 1e-6
        return (extensive(more) - extensive(less)) / (more - less)

    def __hash__(self) -> int:
        """Return the hash of what is stored. thermo's own changes with each result."""
        kept = {n: v for n, v in vars(self).items() if n not in self.non_json_attributes}
        return int(hash_any_primitive((type(self), kept)))
