"""The four properties of a film coefficient at some states, and what follows from them."""

from functools import cached_property, partial
from typing import Any, Generic, TypeVar

import numpy as np

from thermo_latini import display
from thermo_latini.conditions import own_values
from thermo_latini.conditions.states import States, checked
from thermo_latini.equations.values import Values
from thermo_latini.errors import choose
from thermo_latini.liquids.model import WIDEST
from thermo_latini.pickling import portable
from thermo_latini.properties import derived
from thermo_latini.properties.doubts import WORDS
from thermo_latini.properties.liquid import LiquidProperties
from thermo_latini.properties.model import PropertyModel, labelled

V = TypeVar("V")
"""A float, or an array."""
FOUR = ("k", *WORDS)
UNITS = own_values.UNITS | {"k": "W/(m*K)", "Pr": "", "alpha": "m^2/s", "beta": "1/K", "H": "J/kg"}
FIELDS = {
    "k": "k_W_mK",
    "mu": "mu_Pa_s",
    "Cp": "Cp_J_kgK",
    "rho": "rho_kg_m3",
    "Pr": "Pr",
    "beta": "beta_1_K",
}
"""The names of the properties in CSV, in JSON and in a data frame."""
HEADINGS = {
    "k": "k, W/(m K)",
    "mu": "mu, Pa s",
    "Cp": "Cp, J/(kg K)",
    "rho": "rho, kg/m3",
    "Pr": "Pr",
}


def _spreads(liquid: LiquidProperties, T: Values, P: Values | None) -> list[Values | None]:
    return [
        np.hypot(base.spread(T), liquid.effect.spread(name, base.at, T, P))
        if (base := liquid.base(name))
        else None
        for name in WORDS
    ]


@portable
class Properties(Generic[V]):
    """A liquid's conductivity, viscosity, heat capacity and density, with their intervals.

    Each is a float, or an array with the shape of the states. A property that cannot be known is
    None, as are those that follow from it.

    Attributes
    ----------
    fluid : str
        The fluid that was understood
    warnings : list of str
        The doubts; each starts with the property that it is about

    Examples
    --------
    >>> import thermo_latini as tl
    >>> p = tl.properties("water", 300.0)
    >>> round(p.rho), round(p.Cp), round(p.Pr, 1)
    (997, 4181, 5.9)
    >>> [round(Pr, 1) for Pr in p.interval("Pr")]
    [5.6, 6.1]
    """

    def __init__(
        self, model: PropertyModel, states: States, four: tuple[Any, ...], warnings: list[str]
    ) -> None:
        self._model, self._states, self._four, self.warnings = model, states, four, warnings
        self.fluid: str = model.conductivity.name

    def _given(self, values: Any, name: str) -> Any:
        """Return flat values in the form in which the states came."""
        states = self._states
        if values is None:
            return None
        values = float(values) if states.shape is None else np.reshape(values, states.shape)
        return values if states.quantity is None else states.quantity(values, UNITS[name])

    def _of_states(self, function: Any) -> Any:
        return self._model.in_pieces(lambda *state: [function(*state)], self._states, 1)[0]

    @cached_property
    def _slope(self) -> Any:
        return None if self._four[3] is None else self._of_states(derived.expansion)

    @cached_property
    def _enthalpy(self) -> Any:
        return None if self._four[2] is None else self._of_states(derived.enthalpy)

    @cached_property
    def _half_widths(self) -> dict[str, Any]:
        """Those of the logarithms of the four."""
        states, of_k = self._states, self._model.conductivity
        others = self._model.in_pieces(_spreads, states, len(WORDS))
        k = np.log(of_k.interval_factor(states)) if np.size(states.T) else 0.0
        return dict(zip(FOUR, [k, *others], strict=True))

    def flat(self, name: str) -> Any:
        """Return one property with no unit: a float, or for arrays a row; or None."""
        if name in FOUR:
            return self._four[FOUR.index(name)]
        if name in ("beta", "H"):
            return self._slope if name == "beta" else self._enthalpy
        k, mu, Cp, rho = self._four
        if name == "Pr":
            return None if mu is None or Cp is None else mu * Cp / k
        if name == "nu":
            return None if mu is None or rho is None else mu / rho
        return None if Cp is None or rho is None else k / (rho * Cp)

    @property
    def k(self) -> V:
        """The thermal conductivity, as `conductivity` gives it, [W/(m K)]"""
        return self._given(self._four[0], "k")

    @property
    def mu(self) -> V | None:
        """The dynamic viscosity, [Pa s]"""
        return self._given(self._four[1], "mu")

    @property
    def Cp(self) -> V | None:
        """The heat capacity at constant pressure, [J/(kg K)]"""
        return self._given(self._four[2], "Cp")

    @property
    def rho(self) -> V | None:
        """The density, [kg/m^3]"""
        return self._given(self._four[3], "rho")

    @property
    def Pr(self) -> V | None:
        """The Prandtl number, [-]"""
        return self._given(self.flat("Pr"), "Pr")

    @property
    def nu(self) -> V | None:
        """The kinematic viscosity, [m^2/s]"""
        return self._given(self.flat("nu"), "nu")

    @property
    def alpha(self) -> V | None:
        """The thermal diffusivity, [m^2/s]"""
        return self._given(self.flat("alpha"), "alpha")

    @property
    def beta(self) -> V | None:
        """The expansion coefficient, which is the slope of -ln(rho) in T, [1/K]"""
        return self._given(self._slope, "beta")

    @property
    def H(self) -> V | None:
        """The integral of Cp. Only its differences at one pressure mean anything, [J/kg]"""
        return self._given(self._enthalpy, "H")

    @cached_property
    def sources(self) -> dict[str, str]:
        """Where each of "k", "mu", "Cp" and "rho" comes from."""
        bases = {name: self._model.liquid.base(name) for name in WORDS}
        others = {name: base.source if base else "not known" for name, base in bases.items()}
        return {"k": self._model.conductivity.method} | others

    def flat_interval(self, name: str) -> tuple[Any, Any] | None:
        """Return the ends of an `interval` with no unit, as `flat` does."""
        values = self.flat(name)
        if values is None:
            return None
        parts = ("k", "mu", "Cp") if name == "Pr" else (name,)
        half_width = np.sqrt(sum(self._half_widths[part] ** 2 for part in parts))
        factor = np.exp(np.minimum(half_width, WIDEST))
        return values / factor, values * factor

    def interval(self, name: str) -> tuple[V, V] | None:
        """Return the ends of the interval that holds the true value nine times in ten.

        Parameters
        ----------
        name : {"k", "mu", "Cp", "rho", "Pr"}
            The property

        Returns
        -------
        (low, high) or None
            In the property's unit; None if the property is None
        """
        name = choose("property with an interval", name, HEADINGS)
        ends = self.flat_interval(name)
        return ends and (self._given(ends[0], name), self._given(ends[1], name))

    def to_frame(self) -> Any:
        """Return the states and the properties as a pandas data frame, in SI units.

        Returns
        -------
        pandas.DataFrame
            A row for each state; a property that is None has NaN
        """
        import pandas as pd

        states = self._states
        columns = {"T_K": states.T} | ({} if states.P is None else {"P_Pa": states.P})
        more = {"nu": "nu_m2_s", "alpha": "alpha_m2_s", "H": "H_J_kg"}
        columns |= {field: self.flat(name) for name, field in (FIELDS | more).items()}
        row = partial(np.full, np.size(states.T), dtype=float)
        return pd.DataFrame({field: row(values) for field, values in columns.items()})

    def __getstate__(self) -> dict[str, Any]:
        kept = ("fluid", "warnings", "sources", "_states", "_four", "_slope", "_enthalpy")
        return {name: getattr(self, name) for name in (*kept, "_half_widths")}

    def _shown(self) -> tuple[str, list[str], list[list[str]], list[str]]:
        """Return the title, the header, the rows and the notes; a long array loses its middle."""
        columns = [np.ravel(self.flat(name)) for name in HEADINGS]

        def row_at(place: int) -> list[str]:
            cells = ("" if column[0] is None else f"{column[place]:.4g}" for column in columns)
            return [self._states.text(place), *cells]

        rows = display.shortened(np.size(self._states.T), row_at)
        notes = [labelled(name, source) for name, source in self.sources.items()]
        notes += [f"Warning: {warning}" for warning in self.warnings]
        return self.fluid, ["at", *HEADINGS.values()], rows, notes

    def __repr__(self) -> str:
        _, _, rows, _ = self._shown()
        values = f"{np.size(self._states.T)} states"
        if len(rows) == 1:
            cells = zip(HEADINGS, rows[0][1:], strict=True)
            values = ", ".join(f"{name} = {cell or None}" for name, cell in cells)
        warned = ", with a warning" if self.warnings else ""
        return f"<Properties of {self.fluid}: {values}{warned}>"

    def __str__(self) -> str:
        title, header, rows, notes = self._shown()
        return "\n".join([title, *display.text_table(header, rows), *display.wrapped(notes)])

    def _repr_html_(self) -> str:
        return display.html_page(*self._shown())


def assess(model: PropertyModel, T: Any, P: Any) -> Properties[Any]:
    """Return the properties, with their warnings recorded but not issued; raise as k does."""
    states = checked(T, P, model.conductivity.shape)
    if states.shape is not None:  # What is worked out later must not follow the user's arrays.
        states = states._replace(T=np.array(states.T), P=None if P is None else np.array(states.P))
    model = model.for_states(states)
    k, cautions = model.conductivity.evaluate_flat(states)
    warnings = [labelled("k", caution) for caution in cautions] + model.warnings(states)
    return Properties(model, states, (k, *model.values(states)), warnings)
