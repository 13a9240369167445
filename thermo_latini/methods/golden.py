"""The golden-ratio equation with a compound's own A and a, with a family's h, and for aromatics."""

from dataclasses import replace

from thermo_latini import data
from thermo_latini.compounds.answers import LISTED, OWN_DATA
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.constants import GIVEN
from thermo_latini.equations.pure import Latini_golden, Latini_golden_A
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options
from thermo_latini.methods.structure import GoldenStructure

SERIES_EXPONENTS = (0.60, 0.66, 0.55)
"""Latini and Sotte's exponents for refrigerants of the methane, ethane and propane series."""


def series_exponent(compound: Compound) -> float:
    """Return the exponent of a refrigerant's series; larger ones take the propane series'."""
    assert compound.structure
    return SERIES_EXPONENTS[min(compound.structure.elements["C"], 3) - 1]


class LatiniGolden(Method):
    name = "LATINI_GOLDEN"
    source = "Latini and Passerini (2021); Latini et al. (2014); Latini and Sotte (2011)"
    trust = 9
    own_options = ("A", "a")
    names = (name, LISTED, OWN_DATA)

    def by_default(self, compound: Compound, options: Options) -> bool:
        if row := data.keyed("latini_2014_aromatics", "cas").get(compound.cas):
            return row["outlier"] == "no"
        # A reference goes to GOLDEN_STRUCTURE where that applies, for its error bar.
        return compound.family == "other" or self.tabulated(compound) is not None

    def tabulated(self, compound: Compound) -> Curve | None:
        """Return the curve of a compound that is in one of the three tables."""
        if row := data.keyed("latini_2021_silanes", "cas").get(compound.cas):
            Tc = compound.need("Tc") if compound.origins["Tc"] == GIVEN else float(row["Tc"])
            limits = reduced_range(Tc, (float(row["Tr_min"]), float(row["Tr_max"])))
            note = (
                f"A and a are from Latini and Passerini (2021). They are {row['mean_error']}% from "
                f"DIPPR's curve, whose own stated error is under {row['data_error']}%."
            )
            return self._published(row, Tc, limits, note, row["note"])
        if row := data.keyed("latini_2014_aromatics", "cas").get(compound.cas):
            note = (
                "A and a are from Latini et al. (2014). "
                f"They are {row['mean_error']}% from that paper's data."
            )
            limits = float(row["Tmin"]), float(row["Tmax"])
            curve = self._published(row, compound.need("Tc"), limits, note)
            caution = f"The paper's authors call their data for {compound.name} anomalous."
            return replace(curve, cautions=(caution,)) if row["outlier"] == "yes" else curve
        if row := data.keyed("golden_refrigerants", "cas").get(compound.cas):
            note = f"A is {row['source']} at Tr = 0.618; a is Latini and Sotte's for its series."
            Tc = compound.need("Tc")
            return self._published(row, Tc, reduced_range(Tc, (0.3, 0.9)), note)
        return None

    def _published(
        self, row: dict[str, str], Tc: float, limits: tuple[float, float], *notes: str
    ) -> Curve:
        parameters = {"Tc": Tc, "A": float(row["A"]), "a": float(row["a"])}
        stated = float(row["data_error"]) / 100 if "data_error" in row else None
        return Curve(
            self.name,
            Latini_golden,
            parameters,
            *limits,
            notes=(*filter(None, notes),),
            spread=stated,
        )

    def build(self, compound: Compound, options: Options) -> Curve:
        table = self.tabulated(compound)
        if table and not self.selected_by(options):
            return table
        if not (table or options.A or options.reference):
            raise NotApplicable("no table has its A; give reference=(T, k), or A= and a=")
        Tc = table.parameters["Tc"] if table else options.T_shape or compound.need("Tc")
        if options.a is not None:
            a, origin = options.a, "given"
        else:
            a, origin = self._exponent(compound, table)
        anchor = None
        if options.reference:
            anchor, k = options.reference
            A, level = k / Latini_golden(anchor, Tc, 1.0, a), "from the reference"
        elif options.A:
            A, level = options.A, "given"
        else:
            assert table
            A, level = table.parameters["A"], "tabulated"
        return Curve(
            self.name,
            Latini_golden,
            {"Tc": Tc, "A": A, "a": a},
            *(options.limits or reduced_range(Tc)),
            inputs=("Tc",),
            notes=(f"A = {A:.4g} ({level}), a = {a:.3g} ({origin}).",),
            cautions=(_GUESSED.format(compound.name),) if origin == "a guess" else (),
            spread=options.spread,
            anchor=anchor,
        )

    def _exponent(self, compound: Compound, table: Curve | None) -> tuple[float, str]:
        if table:
            return table.parameters["a"], "tabulated"
        if compound.family == "refrigerants":
            return series_exponent(compound), "Latini and Sotte's for the series"
        try:
            return GoldenStructure().build(compound, Options()).parameters["a"], "from structure"
        except NotApplicable:
            return 0.5, "a guess"


_GUESSED = (
    "The exponent of {} is not known, so the slope is that of a usual organic liquid; give a=."
)


class LatiniGoldenFamily(Method):
    name = "LATINI_GOLDEN_FAMILY"
    source = "Latini and Passerini (2021), eq. 5, with this package's h and a"

    def build(self, compound: Compound, options: Options) -> Curve:
        family = options.family or compound.family
        row = data.keyed("golden_families", "family").get(family)
        if row is None:
            raise NotApplicable(f"the data support no h for its family ({family})")
        Tc, MW = compound.need("Tc"), compound.need("MW")
        lightest, heaviest = float(row["MW_min"]), float(row["MW_max"])
        caution = (
            f"The h of {family} was fitted from {lightest:.0f} to {heaviest:.0f} g/mol; "
            f"{compound.name} has {MW:.4g} g/mol."
        )
        return Curve(
            self.name,
            Latini_golden,
            {"Tc": Tc, "A": Latini_golden_A(MW, Tc, float(row["h"])), "a": float(row["a"])},
            *reduced_range(Tc),
            inputs=("Tc",),
            notes=(
                f"Family: {family}. Its h and a are this package's fit; the paper prints none.",
            ),
            cautions=() if lightest - 0.5 <= MW <= heaviest + 0.5 else (caution,),
        )


class LatiniAromatic(Method):
    name = "LATINI_AROMATIC"
    source = "Latini et al. (2014), Table 2, attempt 4"

    # The paper prints A = 0.158, which goes with the bracket without its square root of 5.
    A, a = 0.1114, 0.434

    def build(self, compound: Compound, options: Options) -> Curve:
        if (options.family or compound.family) != "aromatics":
            raise NotApplicable("it is not an aromatic hydrocarbon")
        Tc = compound.need("Tc")
        parameters = {"Tc": Tc, "A": self.A, "a": self.a}
        return Curve(self.name, Latini_golden, parameters, *reduced_range(Tc), inputs=("Tc",))
