"""Sastri's method: the conductivity at the boiling point from groups, and a curve through it."""

from thermo_latini.compounds.compound import Compound
from thermo_latini.compounds.sastri_groups import contributions, find_groups, with_correction
from thermo_latini.equations import pure
from thermo_latini.errors import NotApplicable
from thermo_latini.methods.base import Method, reduced_range
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.options import Options

ALCOHOLS = {"a": 0.856, "n": 1.23}
OTHERS = {"a": 0.16, "n": 0.2}


def groups_of(compound: Compound) -> dict[str, int]:
    """Return the groups found in a compound's structure."""
    if not compound.structure:
        raise NotApplicable("its structure is not known; give groups=, kb= or reference=")
    if compound.chemistry != "organic":
        raise NotApplicable(f"{compound.structure.obstacle}, and no Sastri group covers it")
    return find_groups(compound.smiles)


def _is_alcohol(compound: Compound, options: Options) -> bool:
    if options.family:
        return options.family in ("alcohols", "polyols")
    if options.groups:
        return any(group.startswith("-OH") for group in options.groups)
    structure = compound.structure
    return bool(structure and structure.count("primary OH", "other OH", "phenol OH"))


class Sastri(Method):
    name = "SASTRI"
    source = "Sastri and Rao (1999), as given by Latini (2017)"
    own_options = ("kb", "groups")

    def build(self, compound: Compound, options: Options) -> Curve:
        Tb, Tc = compound.need("Tb"), compound.need("Tc")
        shape = {"Tb": Tb, "Tc": Tc, **(ALCOHOLS if _is_alcohol(compound, options) else OTHERS)}
        anchor = None
        if options.reference:
            anchor, k = options.reference
            kb, origin = k / pure.Sastri(anchor, kb=1.0, **shape), "the reference"
        elif options.kb:
            anchor, kb, origin = Tb, options.kb, "the user"
        else:
            kb, origin = self._from_groups(compound, options)
        return Curve(
            self.name,
            pure.Sastri,
            {**shape, "kb": kb},
            *reduced_range(Tc, (0.3, 0.9)),
            inputs=("Tb", "Tc"),
            notes=(f"kb = {kb:.4g} W/(m K), from {origin}.",),
            anchor=anchor,
        )

    def _from_groups(self, compound: Compound, options: Options) -> tuple[float, str]:
        groups = with_correction(options.groups) if options.groups else groups_of(compound)
        table = contributions()
        kb = sum(count * float(table[group]["value"]) for group, count in groups.items())
        if not 0.03 < kb < 0.5:
            raise NotApplicable(f"its groups sum to {kb:.3g} W/(m K), which no organic liquid has")
        listing = ", ".join(
            f"{count} x {group}{'*' if table[group]['status'] == 'unconfirmed' else ''}"
            for group, count in groups.items()
        )
        return kb, listing + (" (* value unconfirmed)" if "*" in listing else "")
