"""The liquid conductivities in a ThermoML file, the IUPAC format of the NIST archive."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from statistics import NormalDist
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, ParseError

from chemicals.elements import molecular_weight, nested_formula_parser

from thermo_latini.compounds.saturation import RoughVapourPressure
from thermo_latini.errors import ConductivityError
from thermo_latini.names.resolving import resolve
from thermo_latini.tables.points import FilePoints, Point
from thermo_latini.tables.source import Source

MAX_BYTES = 50_000_000
_BASES = {"Mole fraction": "mole", "Mass fraction": "mass", "Volume fraction": "volume"}
_MOLALITY = "Molality, mol/kg"
_LIQUID = re.compile("Liquid(?! crystal)|Solution|Fluid")
_FIXES_THE_VOLUME = re.compile("(?:Mass|Amount|Molar) density|(?:Specific|Molar) volume")
USUAL_COVERAGE = 2.0
"""The coverage factor of an expanded uncertainty whose file states none."""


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
        names += [child.text.strip() for child in element.findall(tag) if child.text]
    return _Compound(tuple(names), element.findtext("sFormulaMolec") or "")


class _Condition(NamedTuple):
    """What is fixed or varied at a point; the compound that it is of, and the phase, if it has any."""

    name: str
    value: float
    compound: str | None
    phase: str


def _conditions(data: Element, values: Element) -> Iterator[_Condition]:
    stated = {
        v.findtext("nVarNumber"): v.findtext("nVarValue") for v in values.findall("VariableValue")
    }
    for condition in (*data.findall("Constraint"), *data.findall("Variable")):
        value = condition.findtext("nConstraintValue") or stated.get(
            condition.findtext("nVarNumber")
        )
        kind = condition.find(f"{condition.tag}ID/{condition.tag}Type/*")
        phase = (
            condition.findtext(".//eVarPhase") or condition.findtext(".//eConstraintPhase") or ""
        )
        if kind is not None and value is not None:
            compound = _number_of(condition.find(f"{condition.tag}ID"))
            yield _Condition(kind.text or "", float(value), compound, phase)


def _coverage(prop: Element, stated: Element, combined: str) -> float:
    """Return what an expanded uncertainty is over the standard one, as its assessment states it."""
    number = f"n{combined}UncertAssessNum"
    assessments = [
        child
        for child in prop.findall(stated.tag)
        if child.findtext(number) == stated.findtext(number)
    ]
    for assessment in (stated, *assessments):
        if factor := float(assessment.findtext(f"n{combined}CoverageFactor") or 0.0):
            return factor
    for assessment in (stated, *assessments):
        percent = float(assessment.findtext(f"n{combined}UncertLevOfConfid") or 0.0)
        if 0.0 < percent < 100.0:
            return NormalDist().inv_cdf(0.5 + percent / 200.0)
    return USUAL_COVERAGE


def _uncertainty(prop: Element, value: Element) -> float | None:
    """Return the standard uncertainty of a value; the combined one, if it has that."""
    for tag, combined in (("CombinedUncertainty", "Comb"), ("PropUncertainty", "")):
        for stated in value.findall(tag):
            if text := stated.findtext(f"n{combined}StdUncertValue"):
                return float(text) or None
            if text := stated.findtext(f"n{combined}ExpandUncertValue"):
                return float(text) / _coverage(prop, stated, combined) or None
    return None


def _molar_mass(compound: _Compound) -> float | None:
    if compound.formula.strip():
        return float(molecular_weight(nested_formula_parser(compound.formula.strip())))
    for name in compound.names:
        with suppress(ConductivityError):
            return resolve(name).need("MW")
    return None


def _is_liquid(names: tuple[str, ...], T: float, P: float) -> bool:
    """Return whether a compound is below its critical temperature, and well above its vapour pressure."""
    for name in names:
        with suppress(ConductivityError):
            compound = resolve(name)
            return compound.need("Tc") > T and 1.1 * float(RoughVapourPressure(compound)(T)) < P
    return False


def _share(
    conditions: list[Any], pair: list[Any], compounds: dict[Any, _Compound]
) -> tuple[Any, float, str] | str:
    """Return one of a pair's components, its fraction in the liquid and the basis; or why there is none."""
    shares = [c for c in conditions if c.name in (*_BASES, _MOLALITY) and c.compound in pair]
    if not shares:
        return "with no composition"
    share = next((part for part in shares if not part.phase or _LIQUID.match(part.phase)), None)
    if share is None:
        return "whose composition is not the liquid's"
    if share.name != _MOLALITY:
        return share.compound, share.value, _BASES[share.name]
    MW = _molar_mass(compounds[share.compound])
    if MW is None:
        return "given by the molality of a compound whose formula is not known"
    return share.compound, share.value * MW / (share.value * MW + 1000.0), "mass"


def _point(
    data: Element, prop: Element, values: Element, value: Element, compounds: dict[Any, _Compound]
) -> Point | str:
    """Return a point, or why it is of no use."""
    # A solvent or a buffer is part of the liquid, though the file lists it apart.
    auxiliary = (
        part for part in data.findall("AuxiliarySubstance") if part.findtext("eFunction") != "Inert"
    )
    order = list(dict.fromkeys(map(_number_of, (*data.findall("Component"), *auxiliary))))
    if len(order) not in (1, 2):
        return "of more than two components"
    conditions = list(_conditions(data, values))
    stated = {condition.name: condition.value for condition in conditions}
    T, P = stated.get("Temperature, K"), 1e3 * stated.get("Pressure, kPa", 0.0)
    if not P and any(_FIXES_THE_VOLUME.match(name) for name in stated):
        return "at a stated density, whose pressure is not given"
    x = basis = None
    if len(order) == 2:
        share = _share(conditions, order, compounds)
        if isinstance(share, str):
            return share
        first, x, basis = share
        order.sort(key=lambda component: component != first)
    k = float(value.findtext("nPropValue") or 0.0)
    if not (T and T > 0 and 0 < k < 1e3 and 0 <= (x or 0.0) <= 1):
        return "with no temperature, value or composition that can be read"
    names = tuple(compounds[component].names for component in order)
    is_fluid = (prop.findtext(".//ePropPhase") or "").startswith("Fluid")
    if is_fluid and not all(_is_liquid(component, T, P) for component in names):
        return "of a fluid phase that is not known to be liquid there"
    return Point(0, names, T, k, P or None, _uncertainty(prop, value), x, basis)


def _found(root: Element) -> Iterator[tuple[int, Point | str]]:
    """Yield each conductivity, with the place of its values among all the file's."""
    compounds = {_number_of(element): _compound(element) for element in root.findall("Compound")}
    places = {id(values): place for place, values in enumerate(root.iter("NumValues"))}
    for data in root.findall("PureOrMixtureData"):
        for prop in data.findall("Property"):
            if not (prop.findtext(".//ePropName") or "").startswith("Thermal conductivity"):
                continue
            liquid = _LIQUID.match(prop.findtext(".//ePropPhase") or "")
            direct = (prop.findtext("ePresentation") or "Direct").startswith("Direct")
            for values in data.findall("NumValues"):
                for value in values.findall("PropertyValue"):
                    if value.findtext("nPropNumber") != prop.findtext("nPropNumber"):
                        continue
                    if prop.find(".//Prediction") is not None:
                        yield 0, "that are predictions, and not measurements"
                    elif liquid and direct:
                        yield places[id(values)], _point(data, prop, values, value, compounds)
                    else:
                        yield 0, "not of a liquid" if direct else "given as differences or ratios"


def read_points(source: Source) -> FilePoints:
    """Return the points of pure liquids and of binaries."""
    root = _parsed(source)
    try:
        found = list(_found(root))
    except (ValueError, KeyError, IndexError, ZeroDivisionError) as error:
        raise ConductivityError(f"{source.name} is damaged ThermoML: {error!r}.") from None
    lines = [
        line
        for line, text in enumerate(source.content.replace(b"\0", b"").split(b"\n"), 1)
        for _ in re.finditer(rb"<(?:\w+:)?NumValues\b", text)
    ]
    points = [
        point._replace(line=lines[place]) for place, point in found if isinstance(point, Point)
    ]
    doi = root.findtext("Citation/sDOI")
    remarks = [
        f"Read {len(points)} liquid conductivities from ThermoML{f', doi:{doi}' if doi else ''}."
    ]
    unusable = Counter(point for _, point in found if isinstance(point, str))
    remarks += [f"Left out {count} value(s) {reason}." for reason, count in unusable.items()]
    return FilePoints(source.name, points, remarks, [])
