"""thermo's `ViscosityLiquidMixture` with Grunberg and Nissan's rule."""

import itertools
from collections.abc import Sequence
from typing import Any

import thermo
from thermo.serialize import object_lookups

from thermo_latini.errors import ConductivityError, finite
from thermo_latini.names.identity import identify
from thermo_latini.pickling import hash_of_stored, repr_prefix
from thermo_latini.viscosity import gas, gases, liquids, pure, stored
from thermo_latini.viscosity.rule import Component, Rule

Stock = thermo.viscosity.ViscosityLiquidMixture
GRUNBERG_NISSAN = "GRUNBERG_NISSAN"
LALIBERTE, LOGARITHMIC = "Laliberte", "Logarithmic mixing, molar"
_NOT_BY_LALIBERTE = {"64-17-5", "7664-41-7"}
"""Laliberté's table has ethanol, for which it is up to 37% from Melinder's, and ammonia, for which
it grows without bound above 50%."""


class ViscosityLiquidMixture(Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with the rule `GRUNBERG_NISSAN`.

    That rule is the default, but for the solutions that thermo's `Laliberte` covers. A pair's G is
    your own if you gave one; else it is fitted to measurements of that pair, or estimated. Solids
    in water, and CO2 in an amine, multiply the viscosity of their solvent.

    G goes with the right pure viscosities. So where one of thermo's own pure objects has selected
    a curve that `ViscosityLiquid` would replace, the mixture holds a corrected copy of it.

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
    non_json_attributes = [*Stock.non_json_attributes, "_rule"]
    latini: dict[str, Any]
    _rule: Rule | None = None
    obj_references = (*Stock.obj_references, "as_gas")
    as_gas: Any = None
    """The object of the same mixture as a gas, which `attach` sets. It serves above Tc."""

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
        pures = [_corrected(obj) for obj in ViscosityLiquids]
        super().__init__(list(CASs), pures, list(MWs), load_data, **kwargs)
        extend(self)
        if Gs is not None:
            self.latini["Gs"] = _checked(Gs, len(self.ViscosityLiquids))
        if method is not None or Gs is not None:
            self._method = method or GRUNBERG_NISSAN

    @property
    def method(self) -> Any:
        """The selected rule, as in thermo."""
        return self._method

    @method.setter
    def method(self, method: Any) -> None:
        Stock.method.fset(self, method)
        if "latini" in vars(self):  # Until then it is thermo that selects, and not the user.
            for obj in self.ViscosityLiquids:
                _leave_with(obj, "rule", method)

    def set_G(self, first: str | int, second: str | int, G: float | None) -> None:
        """Set your own G of one pair, and select `GRUNBERG_NISSAN`.

        The two pure objects remember it, so that a subset of a package starts with it too.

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
        >>> mixture.ViscosityLiquidMixture.set_G("water", "acetone", 0.0)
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
        self.latini, self._rule = self.latini | {"Gs": Gs}, None
        pures = self.ViscosityLiquids
        _leave_with(pures[i], _G_with(pures[j]), Gs[i][j])
        _leave_with(pures[j], _G_with(pures[i]), Gs[i][j])
        self.method = GRUNBERG_NISSAN

    def _place(self, component: str | int) -> int:
        CASs = list(self.CASs or ())
        if isinstance(component, int) and 0 <= component < len(self.ViscosityLiquids):
            return component
        cas = component if component in CASs else identify(component).cas
        if cas not in CASs:
            raise ConductivityError(f"{component!r} is not a component of this mixture.")
        return CASs.index(cas)

    def calculate(self, T: float, P: float, zs: Any, ws: Any, method: str) -> Any:
        """Return the viscosity by the rule `method`, as in thermo."""
        if method != GRUNBERG_NISSAN:
            return super().calculate(T, P, zs, ws, method)
        rule = rule_of(self)
        may_be_a_gas = self.as_gas is not None and not rule.is_surely_liquid(T, zs)
        parts = gas.parts_of(self.as_gas, zs) if may_be_a_gas else None
        if parts:
            Tc = gases.end_of_liquid(parts)
            if Tc < T and len(parts) == sum(map(bool, zs)):
                at_Tc = rule.viscosity(Tc, zs, self._of_pures(rule, Tc, P, zs))
                return gases.across_Tc(T / Tc, at_Tc, self.as_gas.mixture_property(T, P, zs, ws))
        return rule.viscosity(T, zs, self._of_pures(rule, T, P, zs))

    def _of_pures(self, rule: Rule, T: float, P: float, zs: Any) -> Any:
        """Return the pure liquids' viscosities, with None for a solute, whose own is not needed."""
        if not (rule.dissolved and zs[rule.water]):
            return self.calculate_pures_corrected(T, P, fallback=True)
        liquids = [self.ViscosityLiquids[i] for i in rule.liquids]
        mus = self.calculate_pures_corrected(T, P, fallback=True, objs=liquids)
        for i in rule.dissolved:  # They are in rising order.
            mus.insert(i, None)
        return mus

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
        _migrate(self)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_rule"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        stored.restore(self, state)
        _migrate(self)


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


def rule_of(obj: Any) -> Rule:
    """Return the rule of one of our mixture objects. It is built when it is first needed."""
    if obj._rule is None:
        pures = obj.ViscosityLiquids
        CASs = obj.CASs or [pure_object.CASRN for pure_object in pures]
        MWs = obj.MWs or [pure_object.MW for pure_object in pures]
        compounds = [
            liquids.known_compound(cas) or pure.compound_of(pure_object)
            for cas, pure_object in zip(CASs, pures, strict=True)
        ]
        components = [
            # Without a molar mass, nothing sets a component apart by its size.
            Component(cas or "", float(MW or (compound and compound.MW) or 100.0), compound)
            for cas, MW, compound in zip(CASs, MWs, compounds, strict=True)
        ]
        obj._rule = Rule(components, obj.latini["Gs"])
    rule: Rule = obj._rule
    return rule


def _corrected(obj: Any) -> Any:
    """Return a pure object, or a corrected copy of it if thermo's choice in it is not right."""
    if type(obj) is not pure.Stock:
        return obj
    copy = pure.extended_copy(obj)
    return obj if copy.method == obj.method else copy


def _migrate(obj: Any) -> None:
    """Bring a stored object of version 1, whose pure objects may be thermo's own, up to date."""
    if not stored.is_current(obj.latini):
        obj.latini = obj.latini | {"version": stored.VERSION}
        obj.ViscosityLiquids = [_corrected(pure_object) for pure_object in obj.ViscosityLiquids]


# A subset of a package shares the pure objects, and nothing else. So the user's choices for a
# mixture are left with those, for `inherit` to find.


def _G_with(partner: Any) -> str:
    return f"G with {partner.CASRN or partner.MW}"


def _leave_with(pure_object: Any, name: str, choice: Any) -> None:
    if isinstance(pure_object, pure.ViscosityLiquid):
        choices = pure_object.latini["for_mixtures"] | {name: choice}
        pure_object.latini = pure_object.latini | {"for_mixtures": choices}


def inherit(obj: Any) -> None:
    """Give a new mixture object the rule and the Gs that the user set for the same pure objects."""
    pures = obj.ViscosityLiquids
    choices = [vars(one).get("latini", {}).get("for_mixtures", {}) for one in pures]
    for i, j in itertools.combinations(range(len(pures)), 2):
        G = choices[i].get(_G_with(pures[j]))
        if choices[j].get(_G_with(pures[i])) == G:
            obj.latini["Gs"][i][j] = obj.latini["Gs"][j][i] = G
    rules = {choice.get("rule") for choice in choices}
    if len(rules) == 1 and rules <= obj.all_methods and is_by_default(obj):
        obj._method = rules.pop()


def is_by_default(obj: Any) -> bool:
    """Return whether a mixture object has the rule that thermo, or else this package, selects."""
    thermos = LALIBERTE if LALIBERTE in obj.all_methods else LOGARITHMIC
    return obj.method in (thermos, GRUNBERG_NISSAN)


def extend(obj: Any) -> None:
    """Give an object of our class the rule, and select it unless another should stay."""
    size = len(obj.ViscosityLiquids)
    obj.all_methods.add(GRUNBERG_NISSAN)
    if is_by_default(obj) and (obj.method != LALIBERTE or _NOT_BY_LALIBERTE.intersection(obj.CASs)):
        obj.method = GRUNBERG_NISSAN
    obj.latini = {"version": stored.VERSION, "Gs": [[None] * size for _ in range(size)]}
