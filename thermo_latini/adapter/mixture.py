"""thermo's `ThermalConductivityLiquidMixture` with this package's mixing rules."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import thermo
from chemicals.utils import normalize, ws_to_zs

from thermo_latini.adapter import numbers, state
from thermo_latini.adapter.bases import OurMixture
from thermo_latini.adapter.pure import model_of
from thermo_latini.compounds.compound import Identity
from thermo_latini.conditions.remarks import worded
from thermo_latini.conditions.states import checked
from thermo_latini.errors import ConductivityError, NotApplicable, choose, finite, warn
from thermo_latini.kinds.registry import build
from thermo_latini.liquids import listed_mixtures, rules
from thermo_latini.liquids.mixed import MixedModel
from thermo_latini.liquids.mixer import Component, Mixer
from thermo_latini.liquids.model import Model
from thermo_latini.liquids.pure import PureModel
from thermo_latini.methods.options import Options

Stock = thermo.thermal_conductivity.ThermalConductivityLiquidMixture
_UNSET = {"fallback": None}
_MOST_MIXERS = 256


class ThermalConductivityLiquidMixture(OurMixture, Stock):  # type: ignore[valid-type, misc]
    """thermo's class of the same name, with this package's mixing rules.

    With no `method` the best rule is selected, and a composition that it cannot take gets thermo's
    value, with a warning. A rule that was named raises `ConductivityError` there, as a binary
    rule does when three components are present.

    Parameters
    ----------
    CASs, ThermalConductivityLiquids, MWs, load_data : optional
        As for thermo's class
    method : str, optional
        The mixing rule
    mixing_constant : float, optional
        The constant of `FILIPPOV` or `JAMIESON`
    **kwargs
        thermo's other keywords, such as `correct_pressure_pure`

    Examples
    --------
    >>> from thermo_latini import ThermalConductivityLiquid
    >>> CASs = ["7732-18-5", "107-21-1"]
    >>> pures = [ThermalConductivityLiquid(CASRN=cas) for cas in CASs]
    >>> coolant = ThermalConductivityLiquidMixture(CASs, pures, MWs=[18.015, 62.068])
    >>> coolant.method, round(coolant(293.15, 101325.0, ws=[0.5, 0.5]), 1)
    ('AQUEOUS', 0.4)
    """

    __module__ = "thermo_latini"

    ranked_methods = list(rules.MIXERS)
    derived = ("_mixers",)
    _mixers: dict[tuple[Any, ...], tuple[Mixer, list[list[float]]]]

    def __init__(
        self,
        CASs: Sequence[str | None] = (),
        ThermalConductivityLiquids: Sequence[Any] = (),
        MWs: Sequence[float] | None = (),
        load_data: bool = True,
        *,
        method: str | None = None,
        mixing_constant: float | None = None,
        **kwargs: Any,
    ) -> None:
        pures = ThermalConductivityLiquids or []
        super().__init__(list(CASs), pures, MWs, load_data=load_data, **kwargs)
        extend(self)
        select(self, method, mixing_constant)

    @property
    def method(self) -> Any:
        """The selected mixing rule, as in thermo."""
        return self._method

    @method.setter
    def method(self, method: Any) -> None:
        if "latini" in vars(self) and method is not None:
            method = choose(
                "mixing rule", method, [*self.ranked_methods, *self.mixture_correlations]
            )
            if method not in self.all_methods:
                raise ConductivityError(f"{method} covers only water with the salts of its table.")
            self.latini = self.latini | _UNSET
        Stock.method.fset(self, method)

    def _present(self, zs: Any, ws: Any, method: str) -> tuple[Mixer, list[float], list[float]]:
        """Return the mixer of the components that are present, and their fractions."""
        pures, zs, ws = self.ThermalConductivityLiquids, list(map(float, zs)), list(map(float, ws))
        if min(zs) <= 0.0:
            places = [i for i, z in enumerate(zs) if z > 0.0]
            pures = [pures[i] for i in places]
            zs, ws = normalize([zs[i] for i in places]), normalize([ws[i] for i in places])
        models = list(map(model_of, pures))
        if _may_be_a_melt(models[0]) and (melt := _listed_melt(models, ws)):
            models, pures, ws, zs = [melt], [None], [1.0], [1.0]
            method = "GEOMETRIC"
        constant = self.latini["constants"].get(method)
        key = (method, constant, *models)
        if key not in self._mixers:
            if len(self._mixers) >= _MOST_MIXERS:
                self._mixers.clear()
            components, shares = _opened(pures, models)
            self._mixers[key] = rules.mixer(components, method, constant), shares
        mixer, shares = self._mixers[key]
        if shares:
            ws = [
                sum(w * share for w, share in zip(ws, of_component, strict=True))
                for of_component in shares
            ]
            zs = ws_to_zs(ws, [compound.mixing_MW for compound in mixer.compounds])
        mixer.check(ws)
        return mixer, ws, zs

    def mixture_property(self, T: float, P: float, zs: Any = None, ws: Any = None) -> Any:
        """Return k by the selected rule, as in thermo."""
        if zs is None or ws is None:
            zs, ws = self._complete_zs_ws(zs, ws)
        if self._method not in rules.MIXERS:
            return super().mixture_property(T, P, zs, ws)
        try:
            present = self._present(zs, ws, self._method)
        except NotApplicable as reason:
            if not self.latini["fallback"]:
                raise
            return self._thermos_value(T, P, zs, ws, reason)
        try:
            k = self._evaluate(T, P, *present)
        except (ArithmeticError, TypeError, ValueError):
            if self.RAISE_PROPERTY_CALCULATION_ERROR:
                raise
            return None
        return k if 0.0 < k < math.inf else None

    def _evaluate(self, T: float, P: Any, mixer: Mixer, ws: list[float], zs: list[float]) -> float:
        P = float(P) if self._correct_pressure_pure and P is not None else None
        return float(mixer.k(float(T), P, ws, zs))

    def _thermos_value(self, T: float, P: float, zs: Any, ws: Any, reason: NotApplicable) -> Any:
        rule = self.latini["fallback"]
        warn(f"{reason} thermo's {rule} is used instead, and may be far off.")
        try:
            return Stock.calculate(self, T, P, zs, ws, rule)
        except (ArithmeticError, TypeError, ValueError):
            return None

    def test_method_validity(self, T: float, P: float, zs: Any, ws: Any, method: str) -> bool:
        """Return whether a rule may be used for this composition, as in thermo."""
        if method not in rules.MIXERS:
            return bool(super().test_method_validity(T, P, zs, ws, method))
        try:
            self._present(zs, ws, method)
        except ConductivityError:
            return False
        return True

    def calculate(self, T: float, P: float, zs: Any, ws: Any, method: str) -> Any:
        """Return k by the rule `method`, as in thermo."""
        if method not in rules.MIXERS:
            return super().calculate(T, P, zs, ws, method)
        try:
            return self._evaluate(T, P, *self._present(zs, ws, method))
        except NotApplicable as reason:
            if method != self._method or not self.latini["fallback"]:
                raise
            return self._thermos_value(T, P, zs, ws, reason)

    def __repr__(self) -> str:
        text, constant = super().__repr__(), self.latini["constants"].get(self._method)
        if self.latini["fallback"]:
            text = text.replace(f'method="{self._method}", ', "", 1)
        return self._with_keywords(text, {} if constant is None else {"mixing_constant": constant})

    def _derive(self) -> None:
        self.latini, self._mixers = state.migrated(self.latini, _UNSET), {}
        self.all_methods.update(_OFFERED)


_OFFERED = rules.MIXERS.keys() - {"MAGOMEDOV"}  # thermo offers that one where it applies.


@lru_cache(maxsize=64)
def _melt(identity: Identity) -> PureModel:
    return PureModel.selected(build(identity), Options())


def _may_be_a_melt(first: Model) -> bool:
    """Return whether a mixture's first component leaves that open, which is quick to tell."""
    return isinstance(first, PureModel) and not first.compound.kind.mixes


def _listed_melt(models: list[Model], ws: list[float]) -> PureModel | None:
    """Return the model of the listed melt or alloy that some pure objects make up, if they do."""
    compounds = [model.compound for model in models if isinstance(model, PureModel)]
    if len(compounds) < len(models):
        return None
    # A flowsheet must get a value, and thermo's own, for a melt, is off by a factor of two.
    found = listed_mixtures.find(compounds, ws, farthest=1.0)
    if found and found.doubt:
        warn(found.doubt)
    return _melt(found.identity) if found else None


def _opened(pures: list[Any], models: list[Model]) -> tuple[list[Component], list[list[float]]]:
    """Return the components of some pure objects, of which some may stand for named mixtures.

    If any does, the second result holds each component's share by mass of each object.
    """
    components: list[Component] = []
    shares: list[list[float]] = []
    for place, (pure, model) in enumerate(zip(pures, models, strict=True)):
        if isinstance(model, PureModel):
            parts = [
                (Component(model.compound, model if pure is None or pure.method else None), 1.0)
            ]
        else:
            assert isinstance(model, MixedModel)
            parts = list(zip(model.mixer.components, map(float, model.ws), strict=True))
        for component, share in parts:
            components.append(component)
            shares.append([share if other == place else 0.0 for other in range(len(pures))])
    if len(components) == len(pures):
        return components, []
    # The water of a brine is one with any other water.
    merged: dict[Any, tuple[Component, list[float]]] = {}
    for place, (component, fraction) in enumerate(zip(components, shares, strict=True)):
        key = component.compound.cas or place
        first, before = merged.get(key, (component, [0.0] * len(pures)))
        merged[key] = first, [a + b for a, b in zip(before, fraction, strict=True)]
    components = [component for component, _ in merged.values()]
    return components, [fraction for _, fraction in merged.values()]


def _compounds(obj: Any) -> list[Any]:
    """Return the compounds of a mixture's object, with those within any named mixture."""
    pures = obj.ThermalConductivityLiquids
    return [component.compound for component in _opened(pures, list(map(model_of, pures)))[0]]


def extend(obj: Any) -> None:
    """Give an object of our class this package's rules."""
    if obj.MWs is not None:
        obj.MWs = [numbers.plain("MW", MW) for MW in obj.MWs]
    obj.latini = {"version": state.VERSION, "constants": {}, **_UNSET}
    obj._derive()


def select(obj: Any, method: Any, constant: Any, zs: Sequence[float] | None = None) -> None:
    """Select the named rule; for None, one that the user added or else the best.

    Where the overall composition `zs` is known, a rule that cannot take it is refused at once.
    """
    if method is None and obj.method not in obj.mixture_correlations:
        fallback = obj.latini["fallback"] or obj.method
        obj.method = rules.default_rule(_compounds(obj))
        obj.latini = obj.latini | {"fallback": fallback}
    elif method is not None:
        obj.method = method
    if constant is not None:
        rules.check_constant(obj.method)
        constants = {obj.method: finite("mixing_constant", constant)}
        obj.latini = obj.latini | {"constants": obj.latini["constants"] | constants}
    if zs is None or obj.method not in rules.MIXERS:
        return
    try:
        mixer, ws, _ = obj._present(*obj._complete_zs_ws(zs, None), obj.method)
    except NotApplicable:
        if not obj.latini["fallback"]:
            raise
    else:
        # The object will be asked at any temperature, and solubilities are those of a room's.
        room = checked(298.15, None)
        for caution in (*mixer.cautions(ws), *worded(mixer.two_liquids(ws, room.T), room)):
            warn(caution)
