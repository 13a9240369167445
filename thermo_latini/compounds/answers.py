"""The forms in which a kind of liquid answers: claims to names, equations, and groups of methods."""

from typing import Any, NamedTuple

from thermo_latini.equations.curves import OfTemperature
from thermo_latini.equations.elementwise import clip
from thermo_latini.equations.pure import power_series
from thermo_latini.equations.values import Values

LISTED = "the listed curves of single compounds"
GENERAL = "the general estimates"
OWN_DATA = "the methods for the user's own data"
"""The three groups of methods, which a kind names beside single methods."""
VISCOSITY, DENSITY, HEAT_CAPACITY = "mu", "rho", "Cp"
"""The three properties that a film coefficient needs beside k."""


class Claim(NamedTuple):
    """What a kind makes of a name: the liquid's own name, or a molecule that it stands for.

    `note` says what the name assumed.
    """

    name: str = ""
    stands_for: str = ""
    note: str = ""


class Listing(NamedTuple):
    """A name, its kind, what it stands for, and the CAS number of that if it has one.

    `uses` holds the words, such as "coolant" or "oil", that list it; semicolons part them.
    """

    name: str
    kind: str
    means: str
    cas: str = ""
    uses: str = ""


class Equation(NamedTuple):
    """A published equation for k, whose terms `equations.pure.power_series` explains.

    Attributes
    ----------
    spread : float
        The half-width in ln k of its 90% interval
    note : str
        What a user should know of it
    is_reference : bool
        Whether it is a reference correlation, from a critical review of the measurements
    source : str
        Where it is from, with any program that it came through
    """

    coefficients: tuple[float, ...]
    Tmin: float
    Tmax: float
    spread: float
    source: str
    T0: float = 0.0
    root: float = 0.0
    colder: tuple[float, ...] | None = None
    note: str = ""
    is_reference: bool = False

    @property
    def parameters(self) -> dict[str, Any]:
        """The keywords of `power_series`."""
        colder = list(self.colder) if self.colder else None
        return {
            "coefficients": list(self.coefficients),
            "T0": self.T0,
            "root": self.root,
            "colder": colder,
        }

    def held(self, T: Values) -> Values:
        """Return k at `T`, or at the nearer end of the range."""
        return power_series(clip(T, self.Tmin, self.Tmax), **self.parameters)


class PropertyCurve(NamedTuple):
    """A pure liquid's viscosity, density or heat capacity, at 1 atm or saturation.

    Attributes
    ----------
    at : function
        The value in SI units at any temperature, or at an array of them
    Tmin, Tmax : float
        The range of what it rests on, [K]
    spread : float
        The half-width, in the logarithm of the value, of its 90% interval within that range
    method, source : str
        Its name in thermo's objects, and where it is from in words
    doubt : str
        For a curve that is a guess, the end of a sentence about it, such as "is estimated"
    """

    at: OfTemperature
    Tmin: float
    Tmax: float
    spread: float
    method: str
    source: str
    doubt: str = ""
