"""A liquid that has been resolved once and can be evaluated often."""

from functools import cached_property
from typing import Any, overload

import numpy as np

from thermo_latini.adapter import building, flashing
from thermo_latini.api import earlier_pickles
from thermo_latini.api.arrays import Array, Numbers
from thermo_latini.conditions.states import States, checked
from thermo_latini.equations.elementwise import least
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids import stored
from thermo_latini.liquids.estimate import Estimate
from thermo_latini.liquids.model import Model
from thermo_latini.pickling import portable
from thermo_latini.properties.model import PropertyModel
from thermo_latini.properties.result import Properties, assess

_SCALARS = frozenset({float, int, np.float64, np.float32, np.int64, np.int32})
"""The types of one number that loops pass, and for which the checks of arrays are skipped."""


def _one_state(T: Any, P: Any) -> tuple[float, float | None] | None:
    """Return two plain numbers as floats, and None for anything that needs checking."""
    if type(T) not in _SCALARS or not (P is None or type(P) in _SCALARS):
        return None
    try:
        return float(T), None if P is None else float(P)
    except OverflowError:  # The checks word the error of a whole number beyond any float.
        return None


@portable
class Liquid:
    """What `liquid` returns. Call it with T in K, and P in Pa if any, for k in W/(m K).

    Its pickle holds the compounds and the choice of methods, and opens in later releases.

    Attributes
    ----------
    name, cas : str
        The fluid that was understood; `cas` is None for mixtures and new molecules
    method : str
        The pure method or, for a mixture, the mixing rule
    pressure_method : str
        The correction that is used when a pressure is given
    Tc : float or None
        The temperature at which the liquid ends, [K]
    limits : tuple of float
        The range in which the method has been tested, [K]

    Examples
    --------
    >>> import thermo_latini as tl
    >>> blend = tl.liquid("R454B")
    >>> blend.method, round(blend(280.0), 3)
    ('GEOMETRIC', 0.112)
    """

    def __init__(self, model: Model) -> None:
        self._model = model
        self.name: str = model.name
        self.cas: str | None = model.cas
        self.method: str = model.method
        self.pressure_method: str = model.pressure_method
        self.Tc: float | None = None if model.Tc is None else least(model.Tc)
        self.limits: tuple[float, float] = model.limits

    @property
    def methods(self) -> list[str]:
        """The methods that apply or, for a mixture, the mixing rules; the best come first."""
        return [name for name, found in self._model.alternatives() if isinstance(found, Model)]

    @property
    def composition(self) -> dict[str, float]:
        """The mass fractions by CAS number, to build one of thermo's objects from.

        It raises `ConductivityError` for a liquid that has none, such as a trade oil.

        Examples
        --------
        >>> import thermo_latini as tl
        >>> {cas: round(w, 3) for cas, w in tl.liquid("R454B").composition.items()}
        {'75-10-5': 0.689, '754-12-1': 0.311}
        """
        return building.composition(self._model)

    def to_thermo(self, T: float = 298.15, P: float | None = None) -> Any:
        """Return this liquid as a `thermo.Mixture`, attached with its viscosity.

        The whole of it is liquid, whatever thermo's own flash would say, and it has the numbers of
        `properties` at any state. Its `H` is thermo's, so take no duty from that.

        Parameters
        ----------
        T : float, optional
            Temperature, [K]
        P : float, optional
            Pressure; by default 1 atm, or the vapour pressure where that is higher, [Pa]

        Returns
        -------
        thermo.Mixture
            Its `kl`, `mul`, `Cpl`, `rhol` and `Prl` are those of the liquid

        Raises
        ------
        ConductivityError
            If thermo cannot represent the liquid, as it cannot a trade oil or solar salt

        Examples
        --------
        >>> import thermo_latini as tl
        >>> round(tl.liquid("30 wt% MEA").to_thermo(T=313.15, P=2e5).Prl)
        13
        """
        states = checked(T, P, self._model.shape)
        if states.shape is not None:
            raise ConductivityError("to_thermo takes one T, one P and one composition, not arrays.")
        T = float(states.T)
        self(T, None if states.P is None else float(states.P))  # For its errors and warnings
        P = float(self._model.base_pressure(T) if states.P is None else states.P)
        return building.to_thermo(self._properties, T, P, float(self._model.k(T, P)))

    def to_flasher(self) -> Any:
        """Return this liquid as a flasher of thermo's, with one phase of one component.

        It flashes at `P` with `T`, `H` or `S`, serves `thermo.EquilibriumStream`, and has the numbers
        and the warnings of `properties`. A product that has no molar mass gets a nominal one.

        Returns
        -------
        thermo.FlashPureVLS
            Its `zs` are always [1.0], even for a mixture

        Raises
        ------
        ConductivityError
            If one of the four properties is not known

        Examples
        --------
        >>> import thermo_latini as tl
        >>> flasher = tl.liquid("solar salt").to_flasher()
        >>> hot = flasher.flash(T=823.0, P=5e5)
        >>> round(flasher.flash(H_mass=hot.H_mass() - 1e5, P=5e5).T)
        758
        """
        return flashing.to_flasher(self._properties)

    @overload
    def __call__(self, T: float, P: float | None = None) -> float: ...
    @overload
    def __call__(self, T: Numbers, P: Numbers | None = None) -> Array: ...
    def __call__(self, T: Numbers, P: Numbers | None = None) -> float | Array:
        """Return k in W/(m K): at 1 atm or saturation, or at the pressure `P`.

        Parameters
        ----------
        T : float or array
            Temperature, [K]
        P : float or array, optional
            Pressure; by default 1 atm, or the vapour pressure where that is higher, [Pa]

        Returns
        -------
        float or array
            The conductivity, [W/(m K)]
        """
        if state := _one_state(T, P):
            k = self._model.quick(*state)
            if k is not None:
                return k
        values, cautions = self._model.evaluate(T, P)
        for caution in cautions:
            warn(caution, self.name)
        return values

    @cached_property
    def _properties(self) -> PropertyModel:
        return PropertyModel(self._model)

    @overload
    def properties(self, T: float, P: float | None = None) -> Properties[float]: ...
    @overload
    def properties(self, T: Numbers, P: Numbers | None = None) -> Properties[Array]: ...
    def properties(self, T: Numbers, P: Numbers | None = None) -> Properties[Any]:
        """Return k with the viscosity, the heat capacity and the density.

        Parameters
        ----------
        T : float or array
            Temperature, [K]
        P : float or array, optional
            Pressure; by default 1 atm, or the vapour pressure where that is higher, [Pa]

        Returns
        -------
        Properties
            The four, what follows from them, and their intervals, sources and warnings
        """
        model = self._properties
        if (state := _one_state(T, P)) and (four := model.quick(*state)):
            return Properties(model, States(*state, state[0], state[0]), four, [])
        result = assess(model, T, P)
        for caution in result.warnings:
            warn(caution, self.name)
        return result

    @overload
    def estimate(self, T: float, P: float | None = None) -> Estimate[float]: ...
    @overload
    def estimate(self, T: Numbers, P: Numbers | None = None) -> Estimate[Array]: ...
    def estimate(self, T: Numbers, P: Numbers | None = None) -> Estimate[float] | Estimate[Array]:
        """Return k with its 90% interval and notes.

        Parameters
        ----------
        T : float or array
            Temperature, [K]
        P : float or array, optional
            Pressure; by default 1 atm, or the vapour pressure where that is higher, [Pa]

        Returns
        -------
        Estimate
            The value with its interval, method, notes and warnings
        """
        result = self._model.assess(T, P)
        for caution in result.warnings:
            warn(caution, self.name)
        return result

    def __getstate__(self) -> dict[str, Any]:
        return {"data": stored.as_data(self._model)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        data = state["data"] if "data" in state else earlier_pickles.liquid_as_data(state)
        Liquid.__init__(self, stored.from_data(data))

    def __repr__(self) -> str:
        return f"<Liquid {self.name}, by {self.method}>"


def model_of(liquid: Liquid) -> Model:
    """Return the engine's model behind a liquid, for the package's own use."""
    return liquid._model


def property_model_of(liquid: Liquid) -> PropertyModel:
    """Return the engine's model of all four properties, for the package's own use."""
    return liquid._properties
