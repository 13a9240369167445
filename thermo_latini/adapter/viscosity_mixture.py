"""thermo's `ViscosityLiquidMixture` with Grunberg and Nissan's rule."""

import itertools
import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from numbers import Integral
from typing import Any

import thermo

from thermo_latini.adapter import viscosity_pure as pure
from thermo_latini.adapter import viscosity_state
from thermo_latini.adapter.bases import OurMixture
from thermo_latini.adapter.viscosity_state import known_from
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import ConductivityError, finite
from thermo_latini.names.identity import identify
from thermo_latini.names.resolving import resolve
from thermo_latini.properties import gases
from thermo_latini.properties.components import Components, Composition
from thermo_latini.properties.doubts import Doubt
from thermo_latini.properties.pressure import PressureEffect
from thermo_latini.properties.viscosity_rule import ViscosityRule

Stock = thermo.viscosity.ViscosityLiquidMixture
GRUNBERG_NISSAN = "GRUNBERG_NISSAN"
LALIBERTE, LOGARITHMIC = "Laliberte", "Logarithmic mixing, molar"
PAIR_ADVICE = "Give a pair your own G with the ViscosityLiquidMixture's set_G."
_CHECKED_EVERY, _MOST_CHECKED = 2.0, 10_000
"""States are checked for warnings once in each so many kelvin and each 1% by mass, and so many of
those checks are remembered."""


class Present:
    """The components that are present at one composition: their places, their rule and their shares.

    Attributes
    ----------
    needed : list
        For each pure value that the rule uses: its place in the rule, its place among all, and its Tc
    """

    def __init__(self, rule: ViscosityRule, places: tuple[int, ...], zs: Any, ws: Any) -> None:
        self.rule, self.places, self.all_zs = rule, places, tuple(zs)
        self.rough_ws = tuple([int(100.0 * w) for w in ws])
        of_places = ([float(fractions[i]) for i in places] for fractions in (ws, zs))
        self.composition = Composition(rule.components, *of_places)
        compounds = rule.components.compounds
        self.needed = [
            (i, places[i], compounds[i].Tc or math.inf) for i in rule.needed(self.composition)
        ]
        self._effects: dict[tuple[int, ...], PressureEffect] = {}
        self.whole_effect = self.effect(())
        self.Tc = float(self.whole_effect.Tc)

    def effect(self, left_out: tuple[int, ...]) -> PressureEffect:
        """Return the effect of pressure, but for the components whose own objects apply that."""
        if left_out not in self._effects:
            self._effects[left_out] = PressureEffect(self.composition, left_out)
        return self._effects[left_out]


class ViscosityLiquidMixture(OurMixture, Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with the rule `GRUNBERG_NISSAN`.

    That rule is the default. A pair's G is your own if you gave one; else it is fitted to
    measurements of that pair, or estimated. Solids in water, and CO2 in an amine, multiply the
    viscosity of their solvent.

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

    __module__ = "thermo_latini"

    ranked_methods = [*Stock.ranked_methods, GRUNBERG_NISSAN]
    obj_references = (*Stock.obj_references, "as_gas")
    derived = ("_rules", "_last", "_checked", "_told")
    as_gas: Any = None
    """The object of the same mixture as a gas, which `attach` sets. It serves above Tc."""
    ViscosityLiquids: list[Any]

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
            self.method = method or GRUNBERG_NISSAN

    def _derive(self) -> None:
        if viscosity_state.version_of(self.latini) == 1:  # Its pure objects may be thermo's own.
            self.ViscosityLiquids = [_corrected(obj) for obj in self.ViscosityLiquids]
        self.latini = self.latini | {"version": viscosity_state.VERSION}
        self._rules: dict[tuple[int, ...], ViscosityRule] = {}
        self._last: Present | None = None
        self._checked: set[Any] = set()
        self._told: set[str] = set()

    def set_G(self, first: str | int, second: str | int, G: float | None) -> None:
        """Set your own G of one pair, and select `GRUNBERG_NISSAN`.

        A subset that you then take of an attached package starts with it too.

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
        self.latini, self.method = self.latini | {"Gs": Gs}, GRUNBERG_NISSAN
        self._derive()

    def _place(self, component: str | int) -> int:
        places = range(len(self.ViscosityLiquids))
        if isinstance(component, Integral) and component in places:
            return int(component)
        for labels in (list(self.CASs or ()), [name_of(self, i) for i in places]):
            if component in labels:
                return labels.index(str(component))
        cas, CASs = identify(component).cas, [compound_of(self, i).cas for i in places]
        if not cas or cas not in CASs:
            raise ConductivityError(f"{component!r} is not a component of this mixture.")
        return CASs.index(cas)

    def mixture_property(self, T: float, P: float, zs: Any = None, ws: Any = None) -> Any:
        """Return the viscosity, as in thermo. The first use of an equation far from its data warns."""
        if zs is None or ws is None:
            zs, ws = self._complete_zs_ws(zs, ws)
        mu, liquid = Stock.mixture_property(self, T, P, zs, ws), self._last
        if self._method != GRUNBERG_NISSAN and mu is not None:
            liquid = present(self, zs, ws)
        if mu is not None and liquid is not None:
            key = self._method, T // _CHECKED_EVERY, liquid.rough_ws
            if key not in self._checked:
                self._check(key, float(T), zs, ws)
        return mu

    def _check(self, key: Any, T: float, zs: Any, ws: Any) -> None:
        pure.tell_once(self, [doubt for doubt in doubts_of(self, T, zs, ws) if doubt.where])
        if len(self._checked) >= _MOST_CHECKED:
            self._checked.clear()
        self._checked.add(key)

    def calculate(self, T: float, P: float, zs: Any, ws: Any, method: str) -> Any:
        """Return the viscosity by the rule `method`, as in thermo."""
        if method != GRUNBERG_NISSAN:
            return super().calculate(T, P, zs, ws, method)
        T, liquid = float(T), present(self, zs, ws)
        pressure = float(P) if P is not None and self._correct_pressure_pure else None
        if liquid.Tc >= T:
            return self._as_liquid(T, pressure, liquid)
        at_Tc = self._as_liquid(liquid.Tc, pressure, liquid)
        if self.as_gas is None or P is None:
            return at_Tc
        return gases.across_Tc(T / liquid.Tc, at_Tc, self.as_gas.mixture_property(T, P, zs, ws))

    def _as_liquid(self, T: Any, P: float | None, liquid: Present) -> Any:
        rule, composition = liquid.rule, liquid.composition
        mus, by_themselves = [None] * len(liquid.places), []
        for i, place, Tc in liquid.needed:
            obj = self.ViscosityLiquids[place]
            if P is None or pure.follows_the_rule(obj):
                mus[i] = obj.T_dependent_property(Tc if Tc < T else T)
            else:
                mus[i] = obj.TP_or_T_dependent_property(T, P)
                by_themselves.append(i)
        mu = rule.value(T, composition, mus)
        effect = liquid.effect(tuple(by_themselves)) if by_themselves else liquid.whole_effect
        reduced = effect.reduced(T, P)
        return mu * effect.on_viscosity(*reduced) if reduced else mu

    def test_method_validity(self, T: float, P: float, zs: Any, ws: Any, method: str) -> bool:
        """Return whether a rule may be used, as in thermo."""
        return method == GRUNBERG_NISSAN or bool(super().test_method_validity(T, P, zs, ws, method))

    def __repr__(self) -> str:
        Gs = self.latini["Gs"]
        has_own = any(G is not None for row in Gs for G in row)
        return self._with_keywords(super().__repr__(), {"Gs": Gs} if has_own else {})


def _checked(Gs: Any, size: int) -> list[list[float | None]]:
    try:
        rows = [[None if G is None else finite("Each G", G) for G in row] for row in Gs]
    except TypeError:
        rows = []
    is_square = len(rows) == size and all(len(row) == size for row in rows)
    if not is_square or rows != [list(column) for column in zip(*rows, strict=True)]:
        raise ConductivityError(f"Gs must be a symmetric matrix of {size} rows and columns.")
    return rows


def compound_of(obj: Any, place: int) -> Compound:
    """Return a component's compound: its pure object's, unless only the mixture has its CAS number."""
    of_pure = obj.ViscosityLiquids[place]
    cas = obj.CASs[place] if obj.CASs else None
    is_ours = isinstance(of_pure, pure.ViscosityLiquid)
    compound: Compound = of_pure._compound if is_ours else known_from(of_pure).compound
    if cas and not compound.cas:
        with suppress(ConductivityError):
            compound = resolve(cas)
    MW = obj.MWs[place] if obj.MWs else None
    return replace(compound, MW=float(MW)) if MW and compound.MW is None else compound


def name_of(obj: Any, place: int) -> str:
    """Return what a component is called in warnings."""
    entry = vars(obj.ViscosityLiquids[place]).get("latini")
    return str(entry["name"]) if entry else compound_of(obj, place).name


def rule_for(obj: Any, places: tuple[int, ...]) -> ViscosityRule:
    """Return the rule of some of an object's components."""
    if places not in obj._rules:
        compounds = [compound_of(obj, place) for place in places]
        pairs = itertools.combinations(range(len(places)), 2)
        given = {(i, j): obj.latini["Gs"][places[i]][places[j]] for i, j in pairs}
        Gs = {pair: G for pair, G in given.items() if G is not None}
        # A G with water says that its partner is to be mixed as a liquid.
        undissolved = {i for pair in Gs for i in pair if any(compounds[j].is_water for j in pair)}
        obj._rules[places] = ViscosityRule(Components(compounds, undissolved), Gs, PAIR_ADVICE)
    rule: ViscosityRule = obj._rules[places]
    return rule


def present(obj: Any, zs: Any, ws: Any) -> Present:
    """Return the components that are present at a composition, with their rule."""
    last: Present | None = obj._last
    if last is None or last.all_zs != tuple(zs):
        places = tuple(i for i, z in enumerate(zs) if z > 0.0)
        obj._last = last = Present(rule_for(obj, places), places, zs, ws)
    return last


def doubts_of(obj: Any, T: float, zs: Any, ws: Any, of_any_share: bool = False) -> list[Doubt]:
    """Return the doubts at a state, but for those of minor components unless `of_any_share`."""
    liquid = present(obj, zs, ws)
    rule, composition, places = liquid.rule, liquid.composition, liquid.places
    pures, names = [obj.ViscosityLiquids[i] for i in places], [name_of(obj, i) for i in places]
    curves = list(map(pure.selected_curve, pures))
    found: list[Doubt] = []
    if obj.method == LALIBERTE:
        found += rule.of_laliberte(T, composition, names)
    elif obj.method == GRUNBERG_NISSAN:
        found += rule.doubts(T, composition, curves, names, pure.ADVICE)
        found += [
            Doubt((i,), f"pure {names[i]} is not covered, and has no value", advice=pure.ADVICE)
            for i in rule.components.liquids
            if pures[i].method is None
        ]
    else:
        for i in (
            i for i, of_pure in enumerate(pures) if isinstance(of_pure, pure.ViscosityLiquid)
        ):
            found += [doubt._replace(places=(i,)) for doubt in pure.doubts_of(pures[i], T)]
    return [doubt for doubt in found if of_any_share or composition.matters(doubt.places)]


def _corrected(obj: Any) -> Any:
    """Return a pure object, or a corrected copy of it if thermo's choice in it is not right."""
    if type(obj) is not pure.Stock:
        return obj
    copy = pure.extended_copy(obj)
    return obj if copy.method == obj.method else copy


def is_by_default(obj: Any) -> bool:
    """Return whether one of thermo's own mixture objects has the rule that thermo selects."""
    return bool(obj.method == (LALIBERTE if LALIBERTE in obj.all_methods else LOGARITHMIC))


def _left_by_version_2(obj: Any) -> None:
    """Take up the G and the rule that version 2 stored in the pure objects, for the sake of subsets."""
    pures = obj.ViscosityLiquids
    choices = [vars(one).get("latini", {}).get("for_mixtures", {}) for one in pures]
    for i, j in itertools.permutations(range(len(pures)), 2):
        G, other = (
            choices[a].get(f"G with {pures[b].CASRN or pures[b].MW}") for a, b in ((i, j), (j, i))
        )
        obj.latini["Gs"][i][j] = G if other == G else None
    rules = {choice.get("rule") for choice in choices}
    if len(rules) == 1 and rules <= obj.all_methods and obj.method == GRUNBERG_NISSAN:
        obj.method = rules.pop()


def extend(obj: Any, inherits: bool = False) -> None:
    """Give an object of our class the rule, and select it unless the user selected another."""
    size = len(obj.ViscosityLiquids)
    obj.all_methods.add(GRUNBERG_NISSAN)
    if is_by_default(obj):
        obj.method = GRUNBERG_NISSAN
    obj.latini = {"version": viscosity_state.VERSION, "Gs": [[None] * size for _ in range(size)]}
    if inherits:
        _left_by_version_2(obj)
    obj._derive()


def follow(obj: Any, parent: Any) -> None:
    """Give a new object of our class the user's choices in another that shares its pure objects."""
    in_parent = {id(of_pure): place for place, of_pure in enumerate(parent.ViscosityLiquids)}
    places = [in_parent.get(id(of_pure)) for of_pure in obj.ViscosityLiquids]
    for (i, first), (j, second) in itertools.permutations(enumerate(places), 2):
        if first is not None and second is not None:
            obj.latini["Gs"][i][j] = parent.latini["Gs"][first][second]
    if parent.method in obj.all_methods:
        obj.method = parent.method
    obj._derive()
