"""Latini's equation with a family's A*, and the polynomial that KDB offers beside it."""

from thermo_latini.compounds.answers import OWN_DATA
from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.families import kdb_row
from thermo_latini.equations.pure import Latini, Latini_A, polynomial
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


class LatiniFamily(Method):
    name = "LATINI"
    source = "Latini and Pacetti (1977), with the constants of KDB"
    hot_status = 814

    def by_default(self, compound: Compound, options: Options) -> bool:
        return options.family is not None or super().by_default(compound, options)

    def build(self, compound: Compound, options: Options) -> Curve:
        Tc, Tb, MW = compound.need("Tc", 811), compound.need("Tb", 812), compound.need("MW", 813)
        family = options.family or compound.family
        row = kdb_row(family, compound.structure)
        if row is None:
            found = f" (its own is: {family})" if family != "other" else ""
            raise NotApplicable(f"it is in none of Latini's families{found}", status=815)
        A = Latini_A(MW, Tb, Tc, *(float(row[c]) for c in ("A_star", "alpha", "beta", "gamma")))
        refrigerant = row["first_iclass"] == "48"
        lightest, heaviest = (60, 340) if refrigerant else (50, 150)
        caution = (
            f"LATINI holds for {family} from {lightest} to {heaviest} g/mol, and is often 15-30% "
            f"off outside; {compound.name} has {MW:.4g} g/mol."
        )
        return Curve(
            self.name,
            Latini,
            {"Tc": Tc, "A": A},
            *reduced_range(Tc, (0.3, 0.9 if refrigerant else 0.8)),
            inputs=("Tb", "Tc"),
            notes=(f"Family: {row['family']}{' (given)' if options.family else ''}.",),
            cautions=() if lightest <= MW <= heaviest or options.reference else (caution,),
        )


class KdbPolynomial(Method):
    name = "KDB_POLYNOMIAL"
    source = "KDB's cubic in T, with the user's coefficients"
    own_options = ("coefficients",)
    names = (name, OWN_DATA)
    hot_status = range_status = 802

    def build(self, compound: Compound, options: Options) -> Curve:
        if options.coefficients is None:
            raise NotApplicable("it needs coefficients=", status=801)
        highest = compound.Tc or 10_000.0
        return Curve(
            self.name,
            polynomial,
            {"coefficients": list(options.coefficients)},
            *(options.limits or (0.01 * min(highest, 100.0), highest)),
            notes=("The coefficients are yours; the interval is that of a handbook curve.",),
        )
