"""Every method, or every mixing rule, side by side."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from thermo_latini.api.functions import liquid
from thermo_latini.api.liquid import Liquid, model_of
from thermo_latini.api.types import AnyFluid, Array, Keywords, Numbers
from thermo_latini.errors import ConductivityError
from thermo_latini.liquids.model import Model

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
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
    error, validated_on = model.validated()
    interval = result.k, result.low, result.high
    return Candidate(name, *interval, error, validated_on, result.warnings, liquid=Liquid(model))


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

    Examples
    --------
    >>> results = {candidate.method: candidate for candidate in compare("pyridine", 300.0)}
    >>> results["LATINI"].reason
    "it is in none of Latini's families (its own is: other nitrogen compounds) (KDB status 815)"
    """
    chosen = model_of(liquid(fluid, **keywords))
    T = usual_temperature(chosen) if T is None else T
    chosen.assess(T, P)  # A bad state is the user's error, not each method's.
    models = {chosen.method: chosen} | {
        n: m for n, m in chosen.alternatives() if n != chosen.method
    }
    candidates = (_candidate(name, model, T, P) for name, model in models.items())
    return sorted(candidates, key=lambda candidate: candidate.reason is not None)
