"""GOLDEN_STRUCTURE, this package's own method: the golden-ratio A and a predicted from structure."""

from thermo_latini import data
from thermo_latini.compounds.compound import Compound
from thermo_latini.equations.pure import Latini_golden
from thermo_latini.errors import NotApplicable
from thermo_latini.methods import structure_model
from thermo_latini.methods.base import Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options


class GoldenStructure(Method):
    name = "GOLDEN_STRUCTURE"
    source = "this package's estimate from the molecule's structure"

    def build(self, compound: Compound, options: Options) -> Curve:
        if compound.structure is None:
            raise NotApplicable("its structure is not known")
        if obstacle := compound.structure.obstacle:
            raise NotApplicable(obstacle)
        found = structure_model.shipped().predict(compound)
        notes = [f"The most similar compounds with data are: {'; '.join(found.nearest)}."]
        if found.rare_groups:
            notes.append(
                "The interval is widened, since the data behind the model are few or doubtful "
                f"for these groups: {', '.join(found.rare_groups)}."
            )
        spread = found.spread
        if compound.is_estimated("Tb"):
            spread *= data.document("accuracy")["estimated_widening"]
        caution = (
            f"{compound.name} is farther from the training compounds than 99% of those validated; "
            "the value rests mostly on a general correlation."
        )
        Tc = compound.need("Tc")
        return Curve(
            self.name,
            Latini_golden,
            {"Tc": Tc, "A": found.A, "a": found.a},
            *reduced_range(Tc),
            inputs=("Tb", "Tc"),
            notes=tuple(notes),
            cautions=(caution,) if found.remote else (),
            spread=spread,
        )
