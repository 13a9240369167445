"""Every method, or every mixing rule, side by side."""

from dataclasses import dataclass, field
from typing import Any

from thermo_latini.api.functions import liquid
from thermo_latini.equations import Values
from thermo_latini.errors import ConductivityError, NotApplicable
from thermo_latini.liquids import accuracy, ranking
from thermo_latini.liquids.mixed import MixedLiquid
from thermo_latini.liquids.model import Liquid
from thermo_latini.liquids.pure import PureLiquid
from thermo_latini.methods import mixing
from thermo_latini.methods.borrowed import METHODS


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
    k: Values = None
    low: Values = None
    high: Values = None
    error: float | None = None
    validated_on: str = ""
    warnings: list[str] = field(default_factory=list)
    reason: str | None = None
    liquid: Liquid | None = None


def usual_temperature(model: Liquid) -> float:
    """Return 25 °C if that is in a liquid's tested range, and else the middle of the range."""
    low, high = model._liquid_range()
    return 298.15 if low <= 298.15 <= high else round(0.5 * (low + high), 1)


def _candidate(model: Liquid, T: Any, P: Any) -> Candidate:
    error, fluids = None, ""
    if isinstance(model, PureLiquid):
        found = accuracy.of_method(model.method, model._compound)
        error, fluids = (
            found.mean,
            f"{found.size} compounds ({found.fluids}); {accuracy.basis(model.method)}",
        )
    elif isinstance(model, MixedLiquid):
        error = mixing.validated(model._compounds)[model.method]["mean"]
        known = mixing.is_validated(model._compounds)
        kind = mixing.mixture_class(model._compounds) if known else "other kinds of mixture"
        fluids = f"{kind}; predictive"
    try:
        result = model._assess(T, P)
    except ConductivityError as reason:
        return Candidate(model.method, reason=str(reason))
    return Candidate(
        model.method,
        result.k,
        result.low,
        result.high,
        error,
        fluids,
        result.warnings,
        liquid=model,
    )


def compare(fluid: Any, T: Any = None, P: Any = None, **keywords: Any) -> list[Candidate]:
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
    chosen = liquid(fluid, **keywords)
    T = usual_temperature(chosen) if T is None else T
    chosen._assess(T, P)  # A bad state is the user's error, not each method's.
    candidates = [_candidate(chosen, T, P)]
    if isinstance(chosen, PureLiquid):
        compound, options = chosen._compound, chosen._options
        for name, result in ranking.survey(METHODS, compound, options).items():
            if isinstance(result, NotApplicable):
                candidates.append(Candidate(name, reason=str(result)))
            elif name != chosen.method:
                candidates.append(_candidate(chosen._with(result), T, P))
    elif isinstance(chosen, MixedLiquid):
        for name in dict.fromkeys([*chosen.methods, *mixing.RULES]):
            if name != chosen.method:
                try:
                    candidates.append(_candidate(chosen._with(name), T, P))
                except ConductivityError as reason:
                    candidates.append(Candidate(name, reason=str(reason)))
    return sorted(candidates, key=lambda candidate: candidate.reason is not None)
