"""Liquids that are known by a name and a table, not by a structure: CoolProp's INCOMP fluids."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.compounds.answers import GENERAL, OWN_DATA, Claim, Listing, PropertyCurve
from thermo_latini.compounds.compound import SEA_SALT, Compound, Identity, Kind
from thermo_latini.compounds.constants import NOMINAL
from thermo_latini.compounds.structure import Structure
from thermo_latini.compounds.tabulated import Listed
from thermo_latini.errors import ConductivityError
from thermo_latini.kinds.petroleum import OIL_AND_WATER, density_of, with_estimates
from thermo_latini.kinds.tabulated import tabulated_curve
from thermo_latini.spelling import designation_key

SEAWATER = 0.035
_BACKEND = re.compile(r"INCOMP\s*::\s*", re.IGNORECASE)
_STRENGTH = re.compile(
    r"(?P<name>.+?)(?:[-\s]+(?P<percent>\d*\.?\d+)\s*%|\s*\[(?P<fraction>\d*\.?\d+)\])"
)


class Product(NamedTuple):
    """A row of products.csv, which explains the fields."""

    code: str
    kind: str
    name: str
    means: str
    remark: str
    base: str

    @property
    def is_solution(self) -> bool:
        """Whether it needs a strength in water."""
        return self.kind in ("solution", "concentrate")

    @property
    def solute(self) -> str:
        """The name of what is dissolved, if it is a solution."""
        return self.name or self.means


@cache
def _tables() -> tuple[dict[str, Product], dict[str, Product]]:
    by_code: dict[str, Product] = {}
    by_name: dict[str, Product] = {}
    for row in data.table("products"):
        names = row["names"].split(";")
        product = Product(
            row["code"], row["kind"], names[0], row["means"], row["remark"], row["base"]
        )
        by_code[row["code"].lower()] = product
        by_name |= {designation_key(name): product for name in names if name}
    return by_code, by_name


def everything() -> list[Product]:
    """Return the rows of the table."""
    return list(_tables()[0].values())


def named(name: str) -> Product | None:
    """Return the product of a trade name."""
    return _tables()[1].get(designation_key(name))


def find(text: str) -> Product | None:
    """Return the product of a trade name or of INCOMP::code; raise for a code that is no liquid."""
    backend = _BACKEND.match(text)
    if backend is None:
        return named(text)
    code = text[backend.end() :]
    product = _tables()[0].get(code.lower()) if code else None
    if product is None:
        raise ConductivityError(
            f"{text!r} is none of CoolProp's INCOMP fluids. `thermo-latini fluids INCOMP` lists them."
        )
    if product.kind == "refused":
        raise ConductivityError(f"INCOMP::{product.code} {product.remark}.")
    return product


def with_strength(text: str) -> tuple[Product, float] | None:
    """Return the solution and the fraction of a name such as INCOMP::MEG-30% or Antifrogen N[0.3]."""
    if designation_key(text) == "seawater":
        return _tables()[1][designation_key(SEA_SALT)], SEAWATER
    match = _STRENGTH.fullmatch(text) if text[-1:] in "%]" else None
    product = find(match["name"]) if match else None
    if match is None or product is None:
        return None
    if not product.is_solution:
        raise ConductivityError(f"{match['name']} is no solution, so it takes no strength.")
    fraction = float(match["fraction"] or 0.0) + float(match["percent"] or 0.0) / 100.0
    if fraction > 1.0:
        raise ConductivityError(
            f"The strength in {text!r} is over 100%. Write 30% as -30% or as [0.3]."
        )
    return product, fraction


def strength_needed(product: Product) -> ConductivityError:
    """Return the error for a solution that is named without its strength."""
    name = product.name if product.name and not product.means else f"INCOMP::{product.code}"
    example = "3.5" if SEA_SALT in (product.name, product.means) else "30"
    return ConductivityError(
        f'{name} is used in water. Give its strength, as in "{name}-{example}%".'
    )


def solution_row(product: Product) -> dict[str, str] | None:
    """Return the basis, the range and the curve of a solution's table."""
    return data.keyed("solute_curves", "code").get(product.code) if product.code else None


def basis_of(product: Product) -> str:
    """Return the basis of the strengths in a solution's table."""
    return (solution_row(product) or {"basis": "mass"})["basis"]


@cache
def listed_boiling_points(name: str) -> list[tuple[float, float]]:
    """Return the points of the vapour pressure, in K and Pa, in CoolProp's table of a liquid."""
    text = data.keyed("incomp_fits", "liquid").get(name, {}).get("boiling")
    points = (point.split() for point in text.split(";")) if text else ()
    return [(float(T), float(P)) for T, P in points]


def _uses(product: Product) -> str:
    """Return the words under which `fluids` lists a product."""
    if product.kind == "oil":
        return "oil"
    if product.kind == "melt":
        return "melt;molten salt" if "salt" in product.name else "melt;liquid metal"
    if product.kind in ("same", "compound") or product.code.startswith("Food"):
        return ""
    return "coolant;brine"  # Refrigeration calls every secondary coolant a brine.


class TabulatedProduct(Kind):
    """A heat-transfer fluid, or the concentrate of a coolant."""

    is_formulated = shapes_fits = True

    def claim(self, text: str) -> Claim | None:
        product = find(text)
        if product is None:
            return None
        if product.kind == "solution":
            raise strength_needed(product)
        note = "" if product.remark.startswith("!") else product.remark
        return Claim(product.name, note=note) if product.name else Claim("", product.means, note)

    def claim_at_last(self, text: str) -> Claim | None:
        # A bare code of a solution, such as MEA or AN, has other meanings and no strength.
        product = _tables()[0].get(re.sub(r"(?<=[a-z])[- ](?=\d)", "", text.lower()))
        if product is None or product.is_solution or product.kind == "refused":
            return None
        if text.lower() == product.means:  # INCOMP::Water and the like are plain names too.
            return None
        return self.claim(f"INCOMP::{product.code}")

    def listings(self) -> Iterable[Listing]:
        yield Listing("seawater", "solution", "3.5% of sea salt in water", "", "coolant;brine")
        for product, row in zip(everything(), data.table("products"), strict=True):
            kind = "solution" if product.is_solution else "heat-transfer fluid"
            code = f"INCOMP::{product.code}" if product.code else ""
            if code and product.kind != "refused":
                yield Listing(code, kind, product.name or product.means, "", _uses(product))
            if product.name and not product.means and product.kind != "melt":
                for name in row["names"].split(";"):
                    yield Listing(name, kind, code, "", _uses(product))

    def owns(self, identity: Identity, structure: Structure | None, has_gravity: bool) -> bool:
        return not identity.cas and named(identity.name) is not None

    def _product(self, name: str) -> Product:
        product = named(name)
        assert product
        return product

    def constants(
        self, identity: Identity, structure: Structure | None, given: Mapping[str, Listed]
    ) -> dict[str, Listed]:
        # It serves only to weigh the vapour pressures of a mixture.
        MW = 250.0 if self._product(identity.name).kind == "oil" else 60.0
        return with_estimates({"MW": Listed(MW, NOMINAL), **given})

    def density(self, compound: Compound) -> float | None:
        listed = data.keyed("solute_curves", "solute").get(compound.name, {}).get("density")
        return float(listed) if listed else density_of(compound)

    def boiling_points(self, compound: Compound) -> list[tuple[float, float]]:
        return listed_boiling_points(compound.name)

    def solubilities(self, compound: Compound) -> tuple[float, float] | None:
        return OIL_AND_WATER if self._product(compound.name).kind == "oil" else None

    def base_liquid(self, compound: Compound) -> str:
        return self._product(compound.name).base

    def second_table_of(self, compound: Compound) -> str:
        return self._product(compound.name).means

    def property_curve(self, compound: Compound, name: str) -> PropertyCurve | None:
        return tabulated_curve(compound.name, name)

    def methods(self, compound: Compound) -> tuple[str, ...]:
        as_a_cut = ("PETROLEUM",) if compound.SG and compound.Tb else ()
        estimates = (GENERAL,) if compound.Tc else ()
        return ("INCOMP_FIT", OWN_DATA, *as_a_cut, *estimates)

    def without_a_method(self, compound: Compound) -> ConductivityError | None:
        product = self._product(compound.name)
        return strength_needed(product) if product.is_solution else None
