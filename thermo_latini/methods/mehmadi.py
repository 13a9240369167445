"""The correlation of Mehmadi-Kartalaie et al. for 27 saturated refrigerants."""

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.pure import Mehmadi_Kartalaie
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


class MehmadiKartalaie(Method):
    name = "MEHMADI_KARTALAIE"
    source = "Mehmadi-Kartalaie et al. (2019), Table 1"
    trust = 8

    def build(self, compound: Compound, options: Options) -> Curve:
        row = data.keyed("mehmadi_kartalaie_2019", "cas").get(compound.cas)
        if row is None:
            raise NotApplicable("it is not one of the paper's 27 refrigerants")
        Tc = compound.need("Tc")
        parameters = {"Tc": Tc, **{name: float(row[name]) for name in "abcd"}}
        Tmin, Tmax = float(row["Tmin"]), min(float(row["Tmax"]), Tc)
        if Tmin >= Tmax:
            raise NotApplicable(f"its range starts above the given Tc, {Tc:g} K")
        return Curve(self.name, Mehmadi_Kartalaie, parameters, Tmin, Tmax, Tc=Tc)
