"""Salts and metals, which are liquids only when molten."""

from collections.abc import Iterable, Mapping
from functools import cache

from thermo_latini import data
from thermo_latini.compounds.answers import (
    LISTED,
    OWN_DATA,
    Claim,
    Equation,
    Listing,
    PropertyCurve,
)
from thermo_latini.compounds.compound import Compound, Identity, Kind
from thermo_latini.compounds.constants import TYPICAL, from_tables, without_misprints
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.errors import ConductivityError
from thermo_latini.kinds.products import listed_boiling_points
from thermo_latini.kinds.tabulated import tabulated_curve
from thermo_latini.spelling import designation_key

LEAST_SPREAD = 0.05
"""The least half-width in ln k of an equation: none was checked against its publication."""
REFERENCE_SPREAD = 0.15
"""That of a reference correlation that states none here: the median of the thirteen that do."""
UNCHECKED_SPREAD = 0.25
"""That of any other equation that states none. The report sets it beside how far such equations
lie from the reference correlations."""
BRINE_BELOW = 400.0
"""Below this temperature in K, whoever names a salt means its solution."""


@cache
def _rows() -> dict[str, dict[str, str]]:
    """Return the rows of melts.csv by CAS number, or else by the key of each name."""
    found = {}
    for row in data.table("melts"):
        names = row["names"].split(";")
        for key in [row["cas"]] if row["cas"] else map(designation_key, names):
            found[key] = row | {"name": names[0]}
    return found


def _row(liquid: Compound | Identity) -> dict[str, str] | None:
    return _rows().get(liquid.cas or designation_key(liquid.name))


def _percentages(row: dict[str, str]) -> dict[str, str]:
    """Return each component's percentage as it is written; a single compound has none."""
    return dict(part.split("=") for part in row["components"].split(";") if part)


def _equation(row: dict[str, str]) -> Equation:
    unstated = REFERENCE_SPREAD if row["reference"] else UNCHECKED_SPREAD
    stated = max(float(row["uncertainty"] or 0.0) / 100.0, LEAST_SPREAD)
    notes = [
        f"Its stated uncertainty is {row['uncertainty']}%."
        if row["uncertainty"]
        else f"Its uncertainty is not listed; {100 * unstated:.0f}% is assumed."
    ]
    if row["our_range"]:
        notes.append("Its range is not listed, and is assumed.")
    return Equation(
        coefficients=tuple(map(float, row["coefficients"].split())),
        Tmin=float(row["Tmin"]),
        Tmax=float(row["Tmax"]),
        spread=stated if row["uncertainty"] else unstated,
        source=f"{row['source']}, as another program has it",
        T0=float(row["T0"]),
        root=float(row["root"]),
        colder=tuple(map(float, row["colder"].split())) or None,
        note=" ".join(notes),
        is_reference=bool(row["reference"]),
    )


class Melt(Kind):
    """No general estimate, pressure correction or mixing rule suits one. In water a salt is a solute."""

    is_molecular = is_compressible = mixes = False
    shapes_fits = True

    def claim(self, text: str) -> Claim | None:
        row = _rows().get(designation_key(text))
        if row is None:
            return None
        parts = _percentages(row).items()
        composition = ", ".join(f"{percent}% {name}" for name, percent in parts)
        note = f"{row['name']} is {composition}, by {row['basis']}." if composition else ""
        return Claim(row["name"], note=note)

    def listings(self) -> Iterable[Listing]:
        for row in data.table("melts"):
            means = row["cas"] or row["components"].replace(";", ", ")
            for name in row["names"].split(";"):
                yield Listing(name, row["class"], means, row["cas"], "melt")

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return bool(_row(identity)) or bool(structure and structure.kind in ("salt", "metal"))

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        found = without_misprints(from_tables(identity.cas, structure))
        if (row := _row(identity)) and row["Tm"]:
            found["Tm"] = Listed(float(row["Tm"]), TYPICAL)
        return found | dict(given)

    def boiling_points(self, compound: Compound) -> list[tuple[float, float]]:
        return listed_boiling_points(compound.name)

    def too_cold(self, compound: Compound) -> tuple[float, str] | None:
        row = _row(compound)
        if not (row and row["cas"] and row["class"] == "molten salt"):
            return None
        return BRINE_BELOW, (
            f"{compound.name} is solid there, and its equation is for the molten salt. For its "
            f'solution in water give the strength, as in "20% {compound.name}".'
        )

    def compositions(self) -> Mapping[str, tuple[dict[str, float], str]]:
        found = {}
        for row in _rows().values():
            if parts := _percentages(row).items():
                fractions = {name: float(percent) / 100.0 for name, percent in parts}
                found[row["name"]] = fractions, row["basis"]
        return found

    def equations(self, compound: Compound) -> list[Equation]:
        name = (_row(compound) or {}).get("name")
        return [_equation(row) for row in data.table("melt_equations") if row["liquid"] == name]

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        return tabulated_curve(compound.cas or compound.name, name)

    def methods(self, compound: Compound) -> tuple[str, ...]:
        equations = self.equations(compound)
        published = ("PUBLISHED_EQUATION",) if equations else ()
        in_coolprop = (
            ("INCOMP_FIT",) if compound.name in data.keyed("incomp_fits", "liquid") else ()
        )
        if not compound.cas and not compound.structure:
            return (*published, *in_coolprop, OWN_DATA)
        if equations and equations[0].is_reference:
            return (*published, LISTED, OWN_DATA)
        return (LISTED, *published, OWN_DATA)

    def without_a_method(self, compound: Compound) -> ConductivityError | None:
        return ConductivityError(
            f"No validated method covers {compound.name}: it is a salt or a metal, and no curve is "
            f'listed for it. For a salt in water give the strength, as in "10% {compound.name}"; '
            "for the pure liquid, a measurement as reference=(T, k) or a polynomial as coefficients=.",
            cause="it is a salt or a metal with no curve",
        )
