"""thermo's `ViscosityLiquidMixture` with Grunberg and Nissan's rule."""

from collections.abc import Sequence
from typing import Any

import thermo
from thermo.serialize import object_lookups

from thermo_latini.compounds.compound import WATER
from thermo_latini.errors import ConductivityError, finite
from thermo_latini.names.identity import identify
from thermo_latini.pickling import hash_of_stored, repr_prefix
from thermo_latini.viscosity import stored
from thermo_latini.viscosity.coolants import coolants
from thermo_latini.viscosity.equations import Grunberg_Nissan

Stock = thermo.viscosity.ViscosityLiquidMixture
GRUNBERG_NISSAN = "GRUNBERG_NISSAN"
_LALIBERTE, _LOGARITHMIC = "Laliberte", "Logarithmic mixing, molar"


class ViscosityLiquidMixture(Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with the rule `GRUNBERG_NISSAN`.

    That rule is the default, but for the solutions of salts and sugars that thermo's `Laliberte`
    covers. A pair's G is your own if you gave one. Else it is ours for water with ethylene glycol,
    propylene glycol, glycerol, methanol or ethanol, and zero, which is thermo's rule, for the rest.

    Parameters
    ----------
    CASs, ViscosityLiquids, MWs, load_data, method, **kwargs : optional
        As for thermo's class
    Gs : matrix of float or None, optional
        Your own G of each pair of components, and None where you have none; see also `set_G`

    Examples
    --------
    >>> import thermo
    >>> CASs = ["7732-18-5", "57-55-6"]
    >>> pures = [thermo.ViscosityLiquid(CASRN=cas) for cas in CASs]
    >>> coolant = ViscosityLiquidMixture(CASs, pures, MWs=[18.015, 76.094])
    >>> round(1000 * coolant(268.15, 101325.0, ws=[0.6, 0.4]))
    16
    """

    __module__ = "thermo_latini"  # Stored objects name the class, wherever this file moves.

    ranked_methods = [*Stock.ranked_methods, GRUNBERG_NISSAN]
    latini: dict[str, Any]

    def __init__(
        self,
        CASs: Sequence[str | None] = (),
        ViscosityLiquids: Sequence[Any] = (),
        MWs: Sequence[float] = (),
        load_data: bool = True,
        *,
        method: str | None = None,
        Gs: Sequence[Sequence[float | None]] | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(list(CASs), list(ViscosityLiquids), list(MWs), load_data, **kwargs)
        extend(self)
        if Gs is not None:
            self.latini["Gs"] = _checked(Gs, len(self.ViscosityLiquids))
        if method is not None or Gs is not None:
            self.method = method or GRUNBERG_NISSAN

    def set_G(self, first: str | int, second: str | int, G: float | None) -> None:
        """Set your own G of one pair, and select `GRUNBERG_NISSAN`.

        Parameters
        ----------
        first, second : str or int
            Each component's name or CAS number, or its place from 0
        G : float or None
            The constant; None takes yours away again, [-]

        Examples
        --------
        >>> import thermo, thermo_latini as tl
        >>> mixture = tl.attach(thermo.Mixture(["water", "acetone"], zs=[0.5, 0.5]), viscosity=True)
        >>> before = mixture.mul
        >>> mixture.ViscosityLiquidMixture.set_G("water", "acetone", 2.0)
        >>> round(mixture.mul / before, 3)
        1.649
        """
        i, j = self._place(first), self._place(second)
        if i == j:
            raise ConductivityError("G belongs to a pair of different components.")
        Gs = [list(row) for row in self.latini["Gs"]]
        Gs[i][j] = Gs[j][i] = None if G is None else finite("G", G)
        self.latini = self.latini | {"Gs": Gs}
        self.method = GRUNBERG_NISSAN

    def _place(self, component: str | int) -> int:
        CASs = list(self.CASs or ())
        if isinstance(component, int) and 0 <= component < len(self.ViscosityLiquids):
            return component
        cas = component if component in CASs else identify(component).cas
        if cas not in CASs:
            raise ConductivityError(f"{component!r} is not a component of this mixture.")
        return CASs.index(cas)

    def _Gs(self, T: float, ws: Sequence[float]) -> list[list[float]]:
        """Return the G of each pair. The antifreezes are each taken at the strength of them all."""
        own, CASs = self.latini["Gs"], list(self.CASs or ())
        Gs = [[G or 0.0 for G in row] for row in own]
        solutes = {i: coolants()[cas] for i, cas in enumerate(CASs) if cas in coolants()}
        total = sum(ws[i] for i in solutes)
        if WATER in CASs and total > 0.0:
            water = CASs.index(WATER)
            strength = float(total / (total + ws[water]))
            for i, solute in solutes.items():
                if own[water][i] is None:
                    Gs[water][i] = Gs[i][water] = solute.G(strength, float(T))
        return Gs

    def calculate(self, T: float, P: float, zs: Any, ws: Any, method: str) -> Any:
        """Return the viscosity by the rule `method`, as in thermo."""
        if method != GRUNBERG_NISSAN:
            return super().calculate(T, P, zs, ws, method)
        mus = self.calculate_pures_corrected(T, P, fallback=True)
        return Grunberg_Nissan(zs, mus, self._Gs(T, ws))

    def test_method_validity(self, T: float, P: float, zs: Any, ws: Any, method: str) -> bool:
        """Return whether a rule may be used, as in thermo."""
        return method == GRUNBERG_NISSAN or bool(super().test_method_validity(T, P, zs, ws, method))

    def __call__(self, T: float, P: float, zs: Any = None, ws: Any = None) -> Any:
        """Return the viscosity. thermo's cache is left out: it outlives a change of a pure method."""
        return self.mixture_property(T, P, zs, ws)

    def __repr__(self) -> str:
        text, Gs = repr_prefix(self) + super().__repr__(), self.latini["Gs"]
        has_own = any(G is not None for row in Gs for G in row)
        return f"{text[:-1]}, Gs={Gs!r})" if has_own else text

    def __hash__(self) -> int:
        return hash_of_stored(self)

    def _custom_from_json(self, *args: Any) -> None:
        super()._custom_from_json(*args)
        stored.check_version(self.latini)

    def __setstate__(self, state: dict[str, Any]) -> None:
        stored.check_version(state["latini"])
        for name, value in state.items():
            setattr(self, name, value)


object_lookups[ViscosityLiquidMixture.__full_path__] = ViscosityLiquidMixture


def _checked(Gs: Any, size: int) -> list[list[float | None]]:
    try:
        rows = [[None if G is None else finite("Each G", G) for G in row] for row in Gs]
    except TypeError:
        rows = []
    is_square = len(rows) == size and all(len(row) == size for row in rows)
    if not is_square or rows != [list(column) for column in zip(*rows, strict=True)]:
        raise ConductivityError(f"Gs must be a symmetric matrix of {size} rows and columns.")
    return rows


def extend(obj: Any) -> None:
    """Give an object of our class the rule, and select it unless another should stay."""
    size = len(obj.ViscosityLiquids)
    obj.latini = {"version": stored.VERSION, "Gs": [[None] * size for _ in range(size)]}
    obj.all_methods.add(GRUNBERG_NISSAN)
    # Laliberté's table has ethanol too, but is up to 37% from Melinder's for it.
    is_coolant = all(cas == WATER or cas in coolants() for cas in obj.CASs or ())
    is_default = _LALIBERTE not in obj.all_methods and obj.method == _LOGARITHMIC
    if is_default or (obj.method == _LALIBERTE and is_coolant):
        obj.method = GRUNBERG_NISSAN
