"""What a gravity means beside a name that is not known: it describes a petroleum liquid, and no other."""

import re

from thermo_latini.errors import UnclearName, UnknownName
from thermo_latini.names import classes

_PETROLEUM = re.compile(
    r"crude|petrol|mineral|naphtha|gasoline|kerosene|diesel|fuel|gas ?oil|lube|resid|bitumen|asphalt"
    r"|condensate|distillate|reformate|alkylate|slop|bunker|pseudo|hypo(?![a-z])|fraction|hydrocarbon"
    r"|(?<![a-z])(?:cuts?|tar|nbp|[hl]?[va]go|[lh]co|[hl]fo|m[gd]o)(?![a-z])",
    re.IGNORECASE,
)
_OTHER_CLASSES = (
    'If it is of another class, name that: "PAO", "vegetable oil", "natural ester", "polyol ester '
    'oil", "silicone oil" or "fluorinated coolant".'
)


def doubt(name: str, refusal: UnknownName | None) -> str:
    """Return the warning of a name that is taken as a mineral oil, unless it says that it is one.

    `refusal` is why the name was not understood. It is None for a mere tag, which says nothing.
    """
    taken = f"{name!r} is not known, and is taken to be a mineral oil of its gravity."
    if isinstance(refusal, UnclearName):
        if refusal.is_petroleum or _PETROLEUM.search(name):
            return ""
        return f"{taken} That is probably wrong: {refusal} Then leave out the gravity."
    if advice := classes.advice(name):
        return f"{taken} {advice}"
    return "" if refusal is None or _PETROLEUM.search(name) else f"{taken} {_OTHER_CLASSES}"
