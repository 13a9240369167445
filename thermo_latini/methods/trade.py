"""INCOMP_FIT: heat-transfer fluids, as CoolProp's INCOMP tables give them."""

from dataclasses import replace

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.handbooks import fitted_curve
from thermo_latini.methods.options import Options

FAULTY = 0.15
"""A second table of a product that is farther than this from the first, in ln k, is warned of."""


class IncompFit(Method):
    name = "INCOMP_FIT"
    source = "a polynomial through CoolProp's INCOMP table, which is mostly the maker's"
    trust = 11
    specialist = "the heat-transfer fluids of CoolProp's INCOMP tables"

    def build(self, compound: Compound, options: Options) -> Curve:
        row = data.keyed("incomp_fits", "liquid").get(compound.cas or compound.name)
        if row is None:
            raise NotApplicable("CoolProp has no INCOMP table of it")
        numbers = {name: float(row[name]) for name in ("Tmin", "Tmax")}
        coefficients = [float(value) for value in row["coefficients"].split()]
        curve = fitted_curve(self.name, compound, coefficients=coefficients, **numbers)
        notes = [f"The table is INCOMP::{row['code']}."]
        cautions, gap = [], float(row["gap"])
        remark = data.keyed("products", "code")[row["code"]]["remark"]
        if not compound.cas and not row["boiling"]:
            notes.append("No vapour pressure is listed, so it is assumed not to boil.")
        if remark.startswith("!"):
            cautions.append(remark[1:])
        if usual := compound.kind.second_table_of(compound):
            differs = f"This table is up to {100 * gap:.0f}% from that of {usual!r}."
            (cautions if gap > FAULTY else notes).append(differs)
        spread = gap + 0.015 if gap > 0.035 else None
        return replace(curve, notes=tuple(notes), cautions=tuple(cautions), spread=spread)
