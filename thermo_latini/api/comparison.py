"""Every method, or every mixing rule, side by side."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from typing_extensions import Unpack

from thermo_latini import display
from thermo_latini.api.arrays import Array, Numbers
from thermo_latini.api.functions import liquid
from thermo_latini.api.liquid import Liquid, model_of
from thermo_latini.api.types import AnyFluid, Keywords
from thermo_latini.conditions.states import checked
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.model import Model
from thermo_latini.pickling import portable
from thermo_latini.quantities import magnitude


@portable
@dataclass(frozen=True, repr=False)
class Candidate:
    """One method's result, or the reason why it has none.

    Attributes
    ----------
    k, low, high : float or array, or None
        The value and its 90% interval, [W/(m K)]
    error : float or None
        The method's mean absolute error in the validation, [%]
    validated_on : str
        What that error was measured on, and whether the method was predictive there
    reason : str or None
        Why the method gives no value
    liquid : Liquid or None
        The liquid with this method, for other states
    compounds, tested_on : int and str
        The two parts of `validated_on`: how many compounds, which is 0 if they were not counted,
        and of what kind they were

    Examples
    --------
    >>> best = compare("toluene", 300.0)[0]
    >>> best.method, round(best.k, 3), best.reason
    ('REFPROP_FIT', 0.13, None)
    """

    method: str
    k: float | Array | None = None
    low: float | Array | None = None
    high: float | Array | None = None
    error: float | None = None
    validated_on: str = ""
    warnings: list[str] = field(default_factory=list)
    reason: str | None = None
    liquid: Liquid | None = None
    compounds: int = 0
    tested_on: str = ""

    def __repr__(self) -> str:
        if self.reason:
            return f"<Candidate {self.method}: no value, since {self.reason}>"
        k = np.ravel(magnitude(self.k))
        value = f"k = {k[0]:#.4g} W/(m K)" if k.size == 1 else f"{k.size} values"
        return f"<Candidate {self.method}: {value}>"


def comparison_table(
    candidates: Sequence[Candidate],
    factor: float = 1.0,
    measured: Mapping[str, float | None] | None = None,
) -> tuple[list[str], list[list[str]], list[str]]:
    """Return the header, the rows and the footnotes of the candidates that have a value.

    Of an array the middle value is shown, over `factor`. `measured` adds each method's deviation
    from a file.
    """
    footnotes: dict[str, str] = {}
    rows = []
    for candidate in candidates:
        if candidate.reason or not np.size(magnitude(candidate.k)):
            continue
        arrays = (
            np.ravel(magnitude(number)) for number in (candidate.k, candidate.low, candidate.high)
        )
        k, low, high = (values[values.size // 2] / factor for values in arrays)
        errors = candidate.error, (measured or {}).get(candidate.method)
        basis = candidate.tested_on or candidate.validated_on
        letter = footnotes.setdefault(basis, chr(ord("a") + len(footnotes)))
        rows.append(
            [
                candidate.method,
                f"{k:#.4g} !" if candidate.warnings else f"{k:#.4g}",
                "-".join(f"{end:#.3g}".rstrip(".") for end in (low, high)),
                *("" if error is None else f"{error:.1f}" for error in errors),
                f"{candidate.compounds} [{letter}]" if candidate.compounds else f"[{letter}]",
            ]
        )
    header = ["method", "k", "90% interval", "error", "vs. file" if measured else "", "tested on"]
    return header, rows, [f"[{letter}] {basis}" for basis, letter in footnotes.items()]


@portable
class Comparison(list[Candidate]):
    """A list of candidates that prints as a table."""

    def __init__(self, candidates: Iterable[Candidate] = (), title: str = "") -> None:
        super().__init__(candidates)
        self._title = f"{title}: k in W/(m K), errors in %"

    def _lacking(self) -> list[str]:
        names = [candidate.method for candidate in self if candidate.reason]
        return [f"No value from {', '.join(names)}: see their reason."] if names else []

    def __repr__(self) -> str:
        header, rows, _ = comparison_table(self)
        table = display.text_table([*header[:-1], ""], rows)
        return "\n".join([self._title, *table, *display.wrapped(self._lacking())])

    def _repr_html_(self) -> str:
        header, rows, footnotes = comparison_table(self)
        return display.html_page(self._title, header, rows, footnotes + self._lacking())


def usual_temperature(model: Model) -> float:
    """Return 25 °C if that is in a liquid's tested range, and else the middle of the range."""
    low, high = model.liquid_range()
    return 298.15 if low <= 298.15 <= high else round(0.5 * (low + high), 1)


def _candidate(name: str, model: Model | ConductivityError, T: Any, P: Any) -> Candidate:
    if isinstance(model, ConductivityError):
        return Candidate(name, reason=str(model))
    try:
        result = model.assess(T, P)
    except ConductivityError as reason:
        return Candidate(name, reason=str(reason))
    found = model.validated()
    tested = f"{found.size} compounds ({found.fluids})" if found.size else found.fluids
    return Candidate(
        name,
        result.k,
        result.low,
        result.high,
        error=found.mean,
        validated_on=f"{tested}; {found.basis}",
        warnings=result.warnings,
        liquid=Liquid(model),
        compounds=found.size,
        tested_on=f"{found.fluids}; {found.basis}",
    )


def compare(
    fluid: AnyFluid,
    T: Numbers | None = None,
    P: Numbers | None = None,
    **keywords: Unpack[Keywords],
) -> list[Candidate]:
    """Return every pure method's result or, for a mixture, every mixing rule's.

    The one that `liquid` would use comes first, and those without a value last.

    Parameters
    ----------
    fluid, P, **keywords
        As for `conductivity`
    T : float or array, optional
        Temperature, [K]; by default 25 °C or, if that is out of range, the middle of the range

    Returns
    -------
    list of Candidate
        One for each method or rule. The list prints as a table.

    Examples
    --------
    >>> results = {candidate.method: candidate for candidate in compare("pyridine", 300.0)}
    >>> results["LATINI"].reason
    "it is in none of Latini's families (its own is: other nitrogen compounds) (KDB status 815)"
    """
    return comparison_of(model_of(liquid(fluid, **keywords)), T, P)


def comparison_of(chosen: Model, T: Numbers | None, P: Numbers | None) -> list[Candidate]:
    """Return what `compare` returns, for a liquid that is resolved already."""
    T = usual_temperature(chosen) if T is None else T
    chosen.assess(T, P)  # A bad state is the user's error, not each method's.
    models = {chosen.method: chosen} | {
        n: m for n, m in chosen.alternatives() if n != chosen.method
    }
    candidates = (_candidate(name, model, T, P) for name, model in models.items())
    ranked = sorted(candidates, key=lambda candidate: candidate.reason is not None)
    states = checked(T, P, chosen.shape)
    size = np.size(states.T)
    return Comparison(ranked, chosen.title + (f" at {states.text(size // 2)}" if size else ""))
