"""The units of temperature, pressure and the four properties, in all their spellings."""

import itertools
import re
import unicodedata
from typing import NamedTuple

from thermo_latini.errors import ConductivityError

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_PSI, _ATM, _BTU_FOOT = 6894.757293168, 101325.0, 1.730734666

_OTHER_SPELLINGS = {
    "па": "pa", "кпа": "kpa", "мпа": "mpa", "бар": "bar", "атм": "atm", "кгссм2": "kgfcm2",
    "千帕": "kpa", "兆帕": "mpa", "pascal": "pa", "kilopascal": "kpa", "megapascal": "mpa",
    "ata": "kgfcm2", "atg": "kgfcm2g", "mmwater": "mmh2o", "inwater": "inh2o",
}  # fmt: skip

_OF_PRESSURE = re.compile(
    r"(?<![^\W\d_])(?:(?i:m?bar|[kmhg]pa|psi|atm|torr|mmhg|[км]па|бар|атм)[^\W\d_]{0,2}|Pa|Па)(?![^\W\d_])"
    r"(?![·.*_ -]s(?![^\W_]))"  # That would be a viscosity.
    r"|(?i:kgf?/(?:sq)?cm|кгс/см|n/sqm|\bksc[ag]?\b)|[千兆]帕|(?<=[^\0-\u052f])(?i:bar|[km]pa)"
)


_AMOUNTS = {
    "kg": 1e3, "g": 1.0, "gm": 1.0, "t": 1e6, "tonne": 1e6, "lb": 453.59237, "klb": 453592.37,
    "mol": 1.0, "mole": 1.0, "gmol": 1.0, "gmole": 1.0, "kmol": 1e3, "kmole": 1e3, "kgmol": 1e3,
    "kgmole": 1e3, "lbmol": 453.59237, "lbmole": 453.59237,
}  # fmt: skip
_SECONDS = {"s": 1.0, "m": 60.0, "h": 3600.0, "d": 86400.0}
_FLOW = re.compile(
    r"(?<![^\W_])(?P<amount>(?:(?:kg|g|lb)[- ]?|k)?mole?|kg|gm?|tonne|t|k?lb) ?/ ?"
    r"(?P<time>s(?:ec(?:ond)?)?|min(?:ute)?|h(?:r|our)?|d(?:ay)?)\b(?![-/*·]| ?[mc]m?\b)",
    re.IGNORECASE,
)


class Unit(NamedTuple):
    """A value in this unit, times `factor` and plus `offset`, is in SI units."""

    symbol: str
    factor: float = 1.0
    offset: float = 0.0

    def to_si(self, value: float) -> float:
        """Return `value` in SI units."""
        return round(value * self.factor + self.offset, 10 if self.factor > 1e-4 else 16)

    def from_si(self, value: float) -> float:
        """Return a value in K, Pa or W/(m K) in this unit."""
        return round((value - self.offset) / self.factor, 9) + 0.0

    def times(self, power: int) -> "Unit":
        """Return this unit times a power of ten."""
        if not power:
            return self
        return Unit(f"1e{power} {self.symbol}", self.factor * 10.0**power, self.offset)


def _pressures() -> dict[str, Unit]:
    absolute = {"Pa": 1.0, "hPa": 1e2, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "mbar": 1e2, "bar": 1e5}
    absolute |= {"kbar": 1e8, "psi": _PSI, "atm": _ATM, "mmHg": _ATM / 760, "Torr": _ATM / 760}
    absolute |= {"kgf/cm2": 98066.5, "kg/cm2": 98066.5, "N/m2": 1.0, "N/mm2": 1e6, "inHg": 3386.389}
    absolute |= {"ksi": 1e3 * _PSI, "mmH2O": 9.80665, "inH2O": 249.0889, "ftH2O": 2989.067}
    absolute |= {"ksc": 98066.5, "kN/m2": 1e3, "MN/m2": 1e6, "dyn/cm2": 0.1, "kgf/m2": 9.80665}
    absolute |= {
        "lb/in2": _PSI,
        "lbf/in2": _PSI,
        "lb/ft2": _PSI / 144,
        "lbf/ft2": _PSI / 144,
        "psf": _PSI / 144,
    }
    found: dict[str, Unit] = {}
    for symbol, factor in absolute.items():
        key = symbol.lower().replace("/", "")
        found |= {key + end: Unit(symbol, factor) for end in ("", "a", "abs", "absolute")}
        found |= {key + end: as_gauge(found[key]) for end in ("g", "gauge", "gage", "ü")}
    for spelled, symbol in _OTHER_SPELLINGS.items():
        found[spelled] = found[symbol]
    return found


def as_gauge(unit: Unit) -> Unit:
    """Return the unit of pressure that counts from 1 atm."""
    return unit if unit.offset else Unit(f"{unit.symbol}g", unit.factor, _ATM)


def mentions_pressure(text: str) -> bool:
    """Return whether a unit of pressure stands anywhere in a text, with whatever short suffix.

    >>> [mentions_pressure(text) for text in ("Pression [bar eff]", "압력(kPaG)", "Barrels", "Pad")]
    [True, True, False, False]
    """
    return bool(_OF_PRESSURE.search(re.sub(r"(?i)pas\b", "", normalised(text))))


def _conductivities() -> dict[str, Unit]:
    """Return the units by their letters, with what stands below the line in any order."""
    metric = ("k", "c")
    forms: list[tuple[str, float, str, list[tuple[str, ...]]]] = [
        ("W/(m K)", 1.0, "w", [("m",), metric]),
        ("mW/(m K)", 1e-3, "mw", [("m",), metric]),
        ("W/(m K)", 1.0, "j", [("m",), ("s", "sec"), metric]),
        ("W/(cm K)", 100.0, "w", [("cm",), metric]),
        ("mW/(cm K)", 0.1, "mw", [("cm",), metric]),
        ("kJ/(m h K)", 1 / 3.6, "kj", [("m",), ("h", "hr"), metric]),
        ("kcal/(m h °C)", 1.163, "kcal", [("m",), ("h", "hr"), metric]),
        ("cal/(cm s °C)", 418.4, "cal", [("cm",), ("s", "sec"), metric]),
        ("mcal/(cm s °C)", 0.4184, "mcal", [("cm",), ("s", "sec"), metric]),
        ("Btu/(h ft °F)", _BTU_FOOT, "btu", [("h", "hr"), ("ft",), ("f", "r")]),
        ("Btu/(h ft °F)", _BTU_FOOT, "btuft", [("h", "hr"), ("ft2",), ("f", "r")]),
        ("Btu/(h ft °F)", _BTU_FOOT, "btu", [("h", "hr"), ("ft2",), ("f", "r"), ("ft",)]),
        ("Btu in/(h ft2 °F)", _BTU_FOOT / 12, "btuin", [("h", "hr"), ("ft2",), ("f", "r")]),
    ]
    return {
        above + "".join(order): Unit(symbol, factor)
        for symbol, factor, above, below in forms
        for spelled in itertools.product(*below)
        for order in itertools.permutations(spelled)
    }


def _spelled(*forms: tuple[str, float, str]) -> dict[str, Unit]:
    """Return units by their letters, from each one's symbol, factor and spellings."""
    return {key: Unit(symbol, factor) for symbol, factor, keys in forms for key in keys.split()}


_UNITS: dict[str, dict[str, Unit]] = {
    "T": {
        **dict.fromkeys(("k", "kelvin"), Unit("K")),
        **dict.fromkeys(("c", "oc", "celsius", "centigrade", "\u0441"), Unit("°C", 1.0, 273.15)),
        **dict.fromkeys(("f", "of", "fahrenheit"), Unit("°F", 5 / 9, 459.67 * 5 / 9)),
        **dict.fromkeys(("r", "rankine"), Unit("°R", 5 / 9)),
    },
    "P": _pressures(),
    "k": _conductivities() | _spelled(("W/(m K)", 1.0, "втмк втмс")),
    "mu": _spelled(
        ("Pa s", 1.0, "pas nsm2 kgms пас"),
        ("mPa s", 1e-3, "mpas mnsm2 cp cps centipoise мпас сп"),
        ("µPa s", 1e-6, "μpas upas"),
        ("lb/(ft h)", 4.133789e-4, "lbfth lbfthr lbhft lbhrft"),
    ),
    "nu": _spelled(
        ("m2/s", 1.0, "m2s м2с"), ("mm2/s", 1e-6, "mm2s mm2sec cst centistoke centistokes мм2с сст")
    ),
    "Cp": _spelled(
        ("J/(kg K)", 1.0, "jkgk jkgc jkkg джкгк джкгс"),
        ("kJ/(kg K)", 1e3, "kjkgk kjkgc kjkkg jgk jgc кджкгк кджкгс"),
        ("Btu/(lb °F)", 4186.8, "btulbf btulbr btulbmf btulbmr kcalkgk kcalkgc calgk calgc"),
    ),
    "rho": _spelled(
        ("kg/m3", 1.0, "kgm3 кгм3"),
        ("kg/l", 1e3, "kgl kgdm3 gcm3 gml gcc гсм3 кгл"),
        ("lb/ft3", 16.01846337, "lbft3 lbmft3 lbsft3 lbcuft"),
        ("lb/gal", 119.8264273, "lbgal lbsgal lbusgal"),
    ),
}
SI = {kind: next(iter(spellings.values())) for kind, spellings in _UNITS.items()}
OTHER_PROPERTIES = ("rho", "Cp", "mu", "nu")
MEASURED = ("k", *OTHER_PROPERTIES)
"""The quantities of which a file may hold points."""
KINDS = {
    "T": ("temperature", "K, C, F or R"),
    "P": ("pressure", "Pa, kPa, MPa, bar, barg, atm, psi, psig or mmHg"),
    "k": ("conductivity", "W/(m K), mW/(m K), W/(cm K), kcal/(m h C) or Btu/(h ft F)"),
    "mu": ("viscosity", "Pa s, mPa s or cP"),
    "nu": ("kinematic viscosity", "m2/s, mm2/s or cSt"),
    "Cp": ("heat capacity", "J/(kg K), kJ/(kg K) or Btu/(lb F)"),
    "rho": ("density", "kg/m3, kg/l, g/cm3 or lb/ft3"),
}


def normalised(text: str) -> str:
    """Return text with plain minus signs, and with raised exponents written after a caret.

    >>> normalised("λ·10³/(W·m–1·K⁻¹)")
    'λ·10^3/(W·m-1·K^-1)'
    """
    if text.isascii():
        return text
    text = re.sub("[⁻⁺]?[⁰¹²³⁴-⁹]+", lambda raised: f"^{raised[0]}", text.replace("º", "°"))
    return re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", text))


def find_unit(kind: str, text: str) -> Unit | None:
    """Return the unit of a quantity that `text` spells, if it spells one.

    >>> find_unit("k", "mW·m⁻¹·K⁻¹").factor
    0.001
    """
    letters = re.sub(r"-1|-(?=2)|deg(?:rees?)?|per|[\W_]", "", normalised(text).lower())
    return _UNITS[kind].get(re.sub(r"sq(cm|mm|m|in|ft)", r"\g<1>2", letters))


def find_flow(text: str) -> tuple[str, str, Unit] | None:
    """Return a text without the unit of a flow that it holds, that flow's basis, and the unit.

    >>> find_flow("Water [t/h]")[:2]
    ('Water [ ]', 'mass')
    """
    found = _FLOW.search(text)
    if found is None:
        return None
    amount, time = found["amount"].lower().replace(" ", "").replace("-", ""), found["time"].lower()
    factor = _AMOUNTS[amount] / _SECONDS[time[0]]
    basis = "mole" if "mol" in amount else "mass"
    return f"{text[: found.start()]} {text[found.end() :]}", basis, Unit(found[0], 3600.0 * factor)


def unit(kind: str, text: str) -> Unit:
    """Return the unit that `text` spells, or raise."""
    if found := find_unit(kind, text):
        return found
    name, known = KINDS[kind]
    raise ConductivityError(f"{text!r} is no unit of {name}; use {known}.")
