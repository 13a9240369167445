"""The class of liquid that the words of an unknown name point to, which is better advice than a spelling."""

import re

from thermo_latini import data


def advice(name: str) -> str:
    """Return what to write in place of a name whose words show its class; empty if they do not.

    >>> advice("sesame oil")
    'It looks like a vegetable oil: ask for "vegetable oil".'
    """
    for row in data.table("class_words"):
        if re.search(rf"(?<![a-z])(?:{row['words']})(?![a-z])", name, re.IGNORECASE):
            return f"It looks like {row['looks_like']}: {row['advice']}."
    return ""
