"""The liquid conductivities in a ThermoML file, the IUPAC format of the NIST archive."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from chemicals.elements import molecular_weight, nested_formula_parser

from thermo_latini.errors import ConductivityError
from thermo_latini.tables.points import Point, Points
from thermo_latini.tables.source import Source

MAX_BYTES = 50_000_000
_BASES = {"Mole fraction": "mole", "Mass fraction": "mass", "Volume fraction": "volume"}
_MOLALITY = "Molality, mol/kg"


class _Compound(NamedTuple):
    names: tuple[str, ...]
    formula: str


def is_xml(source: Source) -> bool:
    """Return whether the content is XML, whatever the file is called."""
    return bool(
        re.match(rb"[\xef\xbb\xbf\xff\xfe\s]*<[?!\w]", source.content[:200].replace(b"\0", b""))
    )


def _parsed(source: Source) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import fromstring

    if len(source.content) > MAX_BYTES:
        raise ConductivityError(
            f"{source.name} is larger than {MAX_BYTES // 10**6} MB, the limit of ThermoML."
        )
    try:
        root: Element = fromstring(source.content, forbid_dtd=True)
    except DefusedXmlException:
        raise ConductivityError(
            f"{source.name} declares a DTD or entities, which ThermoML never does."
        ) from None
    except (ParseError, ValueError, LookupError) as error:
        raise ConductivityError(f"{source.name} is not well-formed XML: {error}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag != "DataReport":
        raise ConductivityError(f"{source.name} is XML, but not ThermoML.")
    return root


def _number_of(element: Element | None) -> str | None:
    """Return the number by which a file refers to a compound."""
    paths = ("RegNum/nOrgNum", "nCompIndex", "RegNum/nCASRNum")
    return None if element is None else next(filter(None, map(element.findtext, paths)), None)


def _compound(element: Element) -> _Compound:
    cas = (element.findtext("RegNum/nCASRNum") or "").strip()
    names = [f"{cas[:-3]}-{cas[-3:-1]}-{cas[-1]}"] if cas else []
    for tag in ("sStandardInChI", "sCommonName", "sIUPACName", "sCASName"):
        names += [own.text.strip() for own in element.findall(tag) if own.text]
    return _Compound(tuple(names), element.findtext("sFormulaMolec") or "")


def _conditions(data: Element, values: Element) -> Iterator[tuple[str, str | None, float]]:
    """Yield what is fixed or varied at a point: its name, the compound that it is of, and its value."""
    stated = {
        v.findtext("nVarNumber"): v.findtext("nVarValue") for v in values.findall("VariableValue")
    }
    for own in (*data.findall("Constraint"), *data.findall("Variable")):
        value = own.findtext("nConstraintValue") or stated.get(own.findtext("nVarNumber"))
        kind = own.find(f"{own.tag}ID/{own.tag}Type/*")
        if kind is not None and value is not None:
            yield kind.text or "", _number_of(own.find(f"{own.tag}ID")), float(value)


def _uncertainty(value: Element) -> float | None:
    for tag, coverage in (
        ("nCombStdUncertValue", 1),
        ("nCombExpandUncertValue", 2),
        ("nStdUncertValue", 1),
        ("nExpandUncertValue", 2),
    ):
        if text := value.findtext(f".//{tag}"):
            return float(text) / coverage or None
    return None


def _point(
    data: Element, values: Element, value: Element, compounds: dict[str | None, _Compound]
) -> Point | str:
    """Return a point, or why it is of no use."""
    order = [_number_of(component) for component in data.findall("Component")]
    if len(order) not in (1, 2):
        return "of more than two components"
    T = P = x = basis = None
    for name, compound, number in _conditions(data, values):
        if name == "Temperature, K":
            T = number
        elif name == "Pressure, kPa":
            P = 1e3 * number
        elif name in (*_BASES, _MOLALITY) and compound in order and len(order) == 2:
            order.sort(key=lambda own: own != compound)
            x, basis = number, _BASES.get(name, "mass")
            if name == _MOLALITY:
                grams = number * molecular_weight(
                    nested_formula_parser(compounds[compound].formula)
                )
                x = grams / (grams + 1000.0)
    k = float(value.findtext("nPropValue") or 0.0)
    if not (T and T > 0 and 0 < k < 1e3 and (len(order) == 1 or (x is not None and 0 <= x <= 1))):
        return "with no temperature, value or composition that can be read"
    names = tuple(compounds[own].names for own in order)
    return Point(0, names, T, k, P or None, _uncertainty(value), x, basis)


def _found(root: Element) -> Iterator[tuple[int, Point | str]]:
    """Yield each conductivity, with the place of its values among all the file's."""
    compounds = {_number_of(element): _compound(element) for element in root.findall("Compound")}
    places = {id(values): place for place, values in enumerate(root.iter("NumValues"))}
    for data in root.findall("PureOrMixtureData"):
        for own in data.findall("Property"):
            if not (own.findtext(".//ePropName") or "").startswith("Thermal conductivity"):
                continue
            liquid = re.match("Liquid(?! crystal)|Solution", own.findtext(".//ePropPhase") or "")
            direct = (own.findtext("ePresentation") or "Direct").startswith("Direct")
            for values in data.findall("NumValues"):
                for value in values.findall("PropertyValue"):
                    if value.findtext("nPropNumber") != own.findtext("nPropNumber"):
                        continue
                    if liquid and direct:
                        yield places[id(values)], _point(data, values, value, compounds)
                    else:
                        yield 0, "not of a liquid" if direct else "given as differences or ratios"


def read_points(source: Source) -> Points:
    """Return the points of pure liquids and of binaries."""
    root = _parsed(source)
    try:
        found = list(_found(root))
    except (ValueError, KeyError, IndexError) as error:
        raise ConductivityError(f"{source.name} is damaged ThermoML: {error!r}.") from None
    lines = [
        line
        for line, text in enumerate(source.content.replace(b"\0", b"").split(b"\n"), 1)
        for _ in re.finditer(rb"<(?:\w+:)?NumValues\b", text)
    ]
    points = [own._replace(line=lines[place]) for place, own in found if isinstance(own, Point)]
    doi = root.findtext("Citation/sDOI")
    remarks = [
        f"Read {len(points)} liquid conductivities from ThermoML{f', doi:{doi}' if doi else ''}."
    ]
    unusable = Counter(own for _, own in found if isinstance(own, str))
    remarks += [f"Left out {count} value(s) {reason}." for reason, count in unusable.items()]
    return Points(source.name, points, remarks, [])
