"""The viscosity grades of ISO 3448, as in "ISO VG 46 hydraulic oil"."""

import re
from functools import lru_cache

from chemicals.viscosity import viscosity_index

from thermo_latini.compounds.answers import PropertyCurve
from thermo_latini.equations import petroleum
from thermo_latini.equations.curves import OfTemperature

GRADE = "GRADE"
GRADES = (2, 3, 5, 7, 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500, 2200, 3200)
_MIDPOINTS = {2: 2.2, 3: 3.2, 5: 4.6, 7: 6.8}
"""A grade is its viscosity at 40 °C in cSt, but for these, which are rounded."""
AT_40C, AT_100C = 313.15, 373.15
MINERAL_INDEX, SYNTHETIC_INDEX = 100.0, 135.0
"""The viscosity index that an oil of a grade is assumed to have."""
_LEAST_AT_100C = 2.0e-6
"""The viscosity index is not defined for an oil that is thinner at 100 °C, in m^2/s."""
_SPREAD = 0.1
"""The standard lets a grade be this share thinner or thicker."""
_GRADE = r"(?:ISO[\s-]*VG|ISO|VG)[\s-]*(?P<grade>\d+)"
_FORMS = (rf"{_GRADE}(?:[\s,]+(?P<oil>.+))?", rf"(?P<oil>.+?)[\s,]+\(?{_GRADE}\)?")


def split(name: str) -> tuple[int, str] | None:
    """Return the grade in a name, and the other words.

    >>> split("ISO VG 46 hydraulic oil"), split("VG32"), split("ISO VG 47")
    ((46, 'hydraulic oil'), (32, ''), None)
    """
    for form in _FORMS:
        match = re.fullmatch(form, name.strip(), re.IGNORECASE)
        if match and int(match["grade"]) in GRADES:
            return int(match["grade"]), match["oil"] or ""
    return None


@lru_cache(maxsize=128)
def at_100C(at_40C: float, index: float) -> float:
    """Return the kinematic viscosity at 100 °C of an oil with a viscosity index, in m^2/s.

    An oil that is too thin to have an index gets the slope of the thinnest that has one.
    """
    from scipy.optimize import brentq

    thinnest = brentq(
        lambda nu: viscosity_index(nu, _LEAST_AT_100C) - index, 3e-6, 2e-5, xtol=1e-13
    )
    if at_40C <= thinnest:
        fall = petroleum.Walther(thinnest) - petroleum.Walther(_LEAST_AT_100C)
        return float(petroleum.from_Walther(petroleum.Walther(at_40C) - fall))
    return float(
        brentq(lambda nu: viscosity_index(at_40C, nu) - index, _LEAST_AT_100C, at_40C, xtol=1e-13)
    )


def viscosity(cSt: float, index: float, density: OfTemperature) -> PropertyCurve:
    """Return the curve of an oil that has this viscosity at 40 °C, or is of this grade."""
    at_40C = 1e-6 * _MIDPOINTS.get(int(cSt), cSt)
    points = (AT_40C, at_40C), (AT_100C, at_100C(at_40C, index))
    source = f"{1e6 * at_40C:g} cSt at 40 °C, with an assumed viscosity index of {index:g}"
    return PropertyCurve(
        lambda T: petroleum.ASTM_D341(T, *points) * density(T),
        AT_40C,
        AT_40C,
        _SPREAD,
        GRADE,
        source,
    )
