"""Fits to a user's measurements, and the versioned JSON file that holds one."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from thermo_latini import display
from thermo_latini.compounds.compound import UNNAMED, Compound, Identity
from thermo_latini.compounds.constants import constants_among
from thermo_latini.compounds.structure import analyse
from thermo_latini.conditions.own_values import UNITS, OwnPoints, OwnValues, checked_values
from thermo_latini.errors import ConductivityError, choose, finite, positive, unknown_format
from thermo_latini.files import replacing
from thermo_latini.kinds.registry import build
from thermo_latini.liquids.mixed import Fitted
from thermo_latini.liquids.options import checked_options
from thermo_latini.molecules import inchi_key
from thermo_latini.names.resolving import (
    describes_a_liquid,
    resolve,
    resolve_or_name,
    rests_on_gravity,
)
from thermo_latini.pickling import portable

FORMAT = "thermo_latini fit"
VERSION = 3
_ADDED_IN = {"coefficients": 2, **dict.fromkeys((*UNITS, "SG"), 3)}
"""The fields that later versions added. A fit is written in the earliest version that holds it, which
more releases read."""
AS_A_MINERAL_OIL = "The fit of {} has no k, so it is taken to be a mineral oil of the same density."


@portable
@dataclass(frozen=True)
class Substance:
    """Which compound a fit belongs to."""

    name: str
    cas: str
    smiles: str

    @classmethod
    def of(cls, compound: Compound) -> "Substance":
        """Return what names a compound in a saved fit."""
        return cls(compound.name, compound.cas, compound.smiles)

    def matches(self, compound: Compound) -> bool:
        """Return whether `compound` is this one."""
        if self.cas and compound.cas:
            return self.cas == compound.cas
        if self.smiles and compound.smiles and analyse(self.smiles):
            return inchi_key(self.smiles) == inchi_key(compound.smiles)
        if self.cas or self.smiles or compound.cas or compound.smiles:
            return False
        # A liquid that is known by its constants alone, and perhaps by the user's own name.
        names = {self.name.casefold(), compound.name.casefold()}
        return len(names) == 1 or UNNAMED in names

    @property
    def identifier(self) -> str | None:
        """What `liquid` takes to find the compound."""
        return self.cas or (f"SMILES={self.smiles}" if self.smiles else None)


@dataclass(frozen=True, repr=False)
class _Result:
    """What both kinds of fit report. `spread` is the half-width in ln k of the 90% interval."""

    aard: float
    points: int
    Tmin: float
    Tmax: float
    spread: float
    notes: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """Return the content of the saved file."""
        kind = "pure" if isinstance(self, Fit) else "binary"
        content = asdict(self)
        pures = content.get("pure_fits", [content])
        for pure in pures:
            for name in [name for name in _ADDED_IN if pure[name] is None]:
                del pure[name]
        version = max([1, *(_ADDED_IN.get(name, 1) for pure in pures for name in pure)])
        return {"format": FORMAT, "version": version, "kind": kind, **content}

    def __str__(self) -> str:
        return fit_text(self)

    def __repr__(self) -> str:
        title, rows, _ = _shown(self)
        values = ", ".join(" = ".join(row) for row in rows)
        if not self.points:
            return f"<{type(self).__name__} of {title}>"
        return f"<{type(self).__name__} of {title}: {values}, AARD {self.aard:.2f}%>"

    def _repr_html_(self) -> str:
        title, rows, quality = _shown(self)
        return display.html_page(title, ["parameter", "value"], rows, [quality, *self.notes])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the fit as JSON.

        Parameters
        ----------
        path : str or path
            The file, which is replaced whole or not at all
        """
        with replacing(path) as scratch:
            scratch.write_text(json.dumps(self.as_dict(), indent=2) + "\n", encoding="utf-8")


@portable
@dataclass(frozen=True, repr=False)
class Fit(_Result):
    """A pure liquid's curve, fitted to measurements: the golden-ratio A and a, or a polynomial.

    Attributes
    ----------
    A, a : float
        The factor, [W/(m K)], and the exponent, [-]
    A_error, a_error : float or None
        Their standard errors; None where the data cannot give one, as for an `a` that was held
    Tc : float
        The critical temperature that goes with them, [K]
    coefficients : tuple of float or None
        For a liquid with no critical temperature, those of a polynomial in T, the constant term
        first. `A`, `a` and `Tc` are then None.
    aard : float
        Mean absolute deviation from the `points` measurements, [%]
    Tmin, Tmax : float
        Their range, [K]
    mu, nu, Cp, rho : tuple of (float, float), or None
        Your points of the other properties, as `liquid` takes them
    SG : float or None
        In a fit with no k, whose `points` are 0, the gravity by which it is taken as a mineral oil

    Examples
    --------
    >>> import thermo_latini as tl
    >>> oil = tl.fit("Plant oil 7", [300.0, 400.0], [0.13, 0.12])
    >>> round(tl.conductivity("Plant oil 7", 350.0, fit=oil), 3)
    0.125
    """

    fluid: Substance
    Tc: float | None
    A: float | None
    a: float | None
    A_error: float | None
    a_error: float | None
    coefficients: tuple[float, ...] | None = None
    mu: OwnPoints | None = None
    nu: OwnPoints | None = None
    Cp: OwnPoints | None = None
    rho: OwnPoints | None = None
    SG: float | None = None

    def keywords(self) -> dict[str, Any]:
        """Return the constants and options that make `LATINI_GOLDEN`, or `DATASHEET`, this curve."""
        if not self.points:
            return {} if self.SG is None else {"SG": self.SG}
        common = {"limits": (self.Tmin, self.Tmax), "spread": self.spread}
        if self.coefficients:
            return {"series": self.coefficients, **common}
        return {"Tc": self.Tc, "A": self.A, "a": self.a, **common}


@portable
@dataclass(frozen=True, repr=False)
class MixingFit(_Result):
    """The constant of `FILIPPOV` or `JAMIESON` for a binary, fitted to measurements.

    Attributes
    ----------
    mixing : str
        The rule
    constant, constant_error : float
        Its constant, and the standard error of that (None from a single point), [-]
    pure_fits : tuple of Fit
        The pure curves that the constant goes with, where they are not the package's own

    Examples
    --------
    >>> import thermo_latini as tl
    >>> pair = tl.fit(["ethanol", "water"], [300.0] * 2, [0.473, 0.363], x=[0.2, 0.4], basis="mass")
    >>> pair.mixing, pair.points
    ('FILIPPOV', 2)
    """

    components: tuple[Substance, ...]
    mixing: str
    constant: float
    constant_error: float | None
    pure_fits: tuple[Fit, ...]

    def matches(self, compounds: Sequence[Compound]) -> bool:
        """Return whether `compounds` are this fit's two components."""
        found = (any(component.matches(c) for c in compounds) for component in self.components)
        return len(compounds) == 2 and all(found)


def _with_error(value: float, error: float | None, factor: float = 1.0) -> str:
    return f"{value / factor:.5g}" + ("" if error is None else f" +/- {error / factor:.2g}")


def _shown(
    fit: Any, unit: str = "W/(m K)", factor: float = 1.0
) -> tuple[str, list[list[str]], str]:
    """Return a fit's title, its parameters, and how well it follows its points."""
    quality = f"AARD {fit.aard:.2f}% on {fit.points} points from {fit.Tmin:g} to {fit.Tmax:g} K"
    if not fit.points:
        return fit.fluid.name, [], f"Points from {fit.Tmin:g} to {fit.Tmax:g} K"
    if isinstance(fit, Fit) and fit.coefficients:
        rows = [
            [f"c{n}", f"{coefficient / factor:.6g}"]
            for n, coefficient in enumerate(fit.coefficients)
        ]
        terms = " + ".join(["c0", "c1 T", "c2 T^2", "c3 T^3"][: len(rows)])
        return f"{fit.fluid.name}: k = {terms}, in {unit} with T in K", rows, quality
    if isinstance(fit, Fit):
        assert fit.A is not None and fit.a is not None
        rows = [
            ["A", f"{_with_error(fit.A, fit.A_error, factor)} {unit}"],
            ["a", _with_error(fit.a, fit.a_error)],
        ]
        return f"{fit.fluid.name}: LATINI_GOLDEN with Tc = {fit.Tc:g} K", rows, quality
    title = f"{' + '.join(component.name for component in fit.components)}: {fit.mixing}"
    return title, [["constant", _with_error(fit.constant, fit.constant_error)]], quality


def fit_text(fit: _Result, unit: str = "W/(m K)", factor: float = 1.0) -> str:
    """Return a fit as it is printed, with A in a unit that is `factor` W/(m K)."""
    title, rows, quality = _shown(fit, unit, factor)
    return "\n".join([title, *map(" = ".join, rows), quality, *display.wrapped(fit.notes)])


def _text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise ConductivityError(f"{name} must be text, not {value!r}.")
    return value


def _items(name: str, value: Any) -> list[Any]:
    if not isinstance(value, list | tuple):
        raise ConductivityError(f"{name} must be a list, not {value!r}.")
    return list(value)


def _optional(name: str, value: Any) -> float | None:
    return None if value is None else finite(name, value)


_READERS: dict[str, Any] = {
    **dict.fromkeys(("Tmin", "Tmax", "SG"), positive),
    **dict.fromkeys(("aard", "constant", "spread"), finite),
    **dict.fromkeys(UNITS, lambda name, value: checked_values({name: _items(name, value)})[name]),
    "coefficients": lambda name, value: tuple(finite(name, v) for v in _items(name, value)),
    **dict.fromkeys(("Tc", "A", "a", "A_error", "a_error", "constant_error"), _optional),
    **dict.fromkeys(("name", "cas", "smiles"), _text),
    "points": lambda name, value: int(finite(name, value)),
    "notes": lambda name, value: tuple(_text(name, item) for item in _items(name, value)),
    "mixing": lambda name, value: choose("mixing rule", value, ("FILIPPOV", "JAMIESON")),
    "fluid": lambda name, value: _read(Substance, value),
    "components": lambda name, value: tuple(_read(Substance, v) for v in _items(name, value)),
    "pure_fits": lambda name, value: tuple(_read(Fit, v) for v in _items(name, value)),
}


def _read(cls: type, content: Any) -> Any:
    names = [field.name for field in fields(cls)]
    keys = content.keys() if isinstance(content, dict) else set()
    names = [name for name in names if name in keys or name not in _ADDED_IN]
    if missing := [name for name in names if name not in keys]:
        raise ConductivityError(f"it lacks {', '.join(missing)}.")
    if unknown := keys - set(names):
        raise ConductivityError(f"it has unknown fields: {', '.join(sorted(unknown))}.")
    found = cls(**{name: _READERS[name](name, content[name]) for name in names})
    if isinstance(found, _Result):
        _check_whole(found)
    return found


def _own_values(fit: Fit) -> OwnValues:
    return {name: getattr(fit, name) for name in UNITS if getattr(fit, name)}


def _check_whole(fit: _Result) -> None:
    """Raise if fields that are each well formed do not make a fit together."""
    if fit.Tmin > fit.Tmax:
        raise ConductivityError("its Tmin is above its Tmax.")
    if isinstance(fit, Fit) and not fit.points and _own_values(fit):
        return
    positive("points", fit.points)
    positive("spread", fit.spread)
    if isinstance(fit, Fit):
        checked_options(fit.keywords())
        given = [number is not None for number in (fit.Tc, fit.A, fit.a)]
        if any(given) if fit.coefficients else not all(given):
            raise ConductivityError("it must have either Tc, A and a, or coefficients.")
        if fit.Tc is not None and fit.Tmax >= fit.Tc:
            raise ConductivityError("its Tmax is not below its Tc.")
    elif isinstance(fit, MixingFit):
        if len(fit.components) != 2 or fit.components[0] == fit.components[1]:
            raise ConductivityError("it does not name two different components.")
        if any(pure.fluid not in fit.components for pure in fit.pure_fits):
            raise ConductivityError("it holds a pure fit of neither component.")


def load_fit(path: str | os.PathLike[str]) -> Fit | MixingFit:
    """Return the fit saved in a JSON file.

    Parameters
    ----------
    path : str or path
        A file that `save`, or the command `fit --save`, wrote

    Returns
    -------
    Fit or MixingFit
        Whichever was saved

    Examples
    --------
    >>> import thermo_latini as tl
    >>> oil = tl.fit("Plant oil 7", [300.0, 400.0], [0.13, 0.12])
    >>> oil.save("oil.json")
    >>> load_fit("oil.json") == oil
    True
    """
    try:
        content = json.loads(Path(path).read_bytes())
    except OSError as error:
        raise ConductivityError(f"Cannot read the fit {path}: {error.strerror}.") from error
    except (ValueError, RecursionError) as error:
        raise ConductivityError(f"{path} is not a saved fit: it is not valid JSON.") from error
    if not isinstance(content, dict) or content.pop("format", None) != FORMAT:
        raise ConductivityError(f'{path} is not a saved fit: its "format" is not "{FORMAT}".')
    if (version := content.pop("version", None)) not in range(1, VERSION + 1):
        raise unknown_format(str(path), version, VERSION)
    try:
        kind = choose("kind", content.pop("kind", None), ("pure", "binary"))
        return _read(Fit if kind == "pure" else MixingFit, content)
    except ConductivityError as error:
        raise ConductivityError(f"The fit {path} is damaged: {error}") from error


class Fits:
    """What a user passed as `fit=`: a fit or its file, or a list of them."""

    def __init__(self, given: Any) -> None:
        self.pure: list[Fit] = []
        self.binary: MixingFit | None = None
        for item in given if isinstance(given, list | tuple) else [given]:
            fit = load_fit(item) if isinstance(item, str | os.PathLike) else item
            if isinstance(fit, Fit):
                self.pure.append(fit)
            elif isinstance(fit, MixingFit) and self.binary is None:
                self.binary = fit
                self.pure.extend(fit.pure_fits)
            elif fit is not None:
                raise ConductivityError(
                    "fit= takes fits or the paths of saved ones, and one binary fit at most."
                )

    def check(self, compounds: Sequence[Compound]) -> None:
        """Raise unless every fit belongs to these compounds."""
        names = " and ".join(compound.name for compound in compounds)
        if self.binary and not self.binary.matches(compounds):
            pair = " and ".join(component.name for component in self.binary.components)
            raise ConductivityError(f"The fit is for {pair}, not for {names}.")
        for fit in self.pure:
            if not any(fit.fluid.matches(compound) for compound in compounds):
                raise ConductivityError(f"The fit is for {fit.fluid.name}, not for {names}.")

    def own_name(self, fluid: Any) -> str | None:
        """Return the name of a fitted liquid that is in no database, if `fluid` is that or None."""
        names = (fit.fluid.name for fit in self.pure if fit.fluid.identifier is None)
        return next(
            (n for n in names if fluid is None or str(fluid).strip().casefold() == n.casefold()),
            None,
        )

    def resolve(self, fluid: Any, keywords: Mapping[str, Any]) -> Compound:
        """Return the liquid of a name. It may be a fit's, or any name if the keywords describe it."""
        constants = constants_among(keywords)
        if name := self.own_name(fluid):
            is_assumed = any(fit.SG and fit.fluid.name == name for fit in self.pure)
            doubt = AS_A_MINERAL_OIL.format(name) if is_assumed else ""
            return build(Identity(name, doubt=doubt), constants)
        if describes_a_liquid(keywords):
            return resolve_or_name(fluid, constants, rests_on_gravity(keywords))
        return resolve(fluid, constants)

    def of(self, compound: Compound) -> Fit | None:
        """Return the compound's pure fit, if there is one."""
        return next((fit for fit in self.pure if fit.fluid.matches(compound)), None)

    def own_values(self, compound: Compound) -> OwnValues:
        """Return the viscosities, heat capacities and densities that the compound's fit holds."""
        fit = self.of(compound)
        return _own_values(fit) if fit else {}

    def keywords(self, compound: Compound, given: dict[str, Any]) -> dict[str, Any]:
        """Return the user's keywords with those of the compound's fit, which none may contradict."""
        fit = self.of(compound)
        fitted = fit.keywords() if fit else {}
        if "Tc" in fitted and compound.kind.shapes_fits and not compound.Tc:
            # That Tc is not the liquid's, and only shapes the curve.
            fitted["T_shape"] = fitted.pop("Tc")
        if clash := [name for name in fitted if given.get(name) not in (None, fitted[name])]:
            raise ConductivityError(f"The fit has its own {clash[0]}; leave out {clash[0]}=.")
        return given | fitted

    @property
    def mixture_range(self) -> Fitted | None:
        """The range and the interval of the binary fit, if there is one."""
        fit = self.binary
        return Fitted(fit.Tmin, fit.Tmax, fit.spread) if fit else None

    def mixing(self, rule: Any, constant: Any) -> tuple[Any, Any]:
        """Return the mixing rule and its constant: the binary fit's, if there is one."""
        if not self.binary:
            return rule, None if constant is None else finite("mixing_constant", constant)
        if constant is not None or str(rule or self.binary.mixing).upper() != self.binary.mixing:
            raise ConductivityError(
                f"The fit sets {self.binary.mixing} and its constant; leave out mixing= and "
                "mixing_constant=."
            )
        return self.binary.mixing, self.binary.constant
