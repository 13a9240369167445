"""Fit the group contributions that estimate Tb, Tc and Pc, to the values that chemicals lists."""

from collections.abc import Callable, Collection
from functools import cache
from typing import NamedTuple

import numpy as np

from thermo_latini import data
from thermo_latini.compounds import critical
from thermo_latini.compounds.structure import Structure, analyse
from thermo_latini.compounds.tabulated import listed
from thermo_latini.molecules import inchi_key
from thermo_latini.names.database import whole_database
from validation.training.output import write_table
from validation.training.regression import robust_ridge

# Yaws' critical constants are largely estimates; Wikidata and CAS Common Chemistry often give
# boiling points under vacuum.
UNUSED = {"Tb": {"WIKIDATA", "COMMON_CHEMISTRY"}, "Tc": {"YAWS"}, "Pc": {"YAWS"}}


class Sample(NamedTuple):
    """A compound with a listed boiling point; Tc and Pc are NaN where none is listed."""

    cas: str
    skeleton: str
    structure: Structure
    Tb: float
    Tc: float
    Pc: float


@cache
def samples() -> list[Sample]:
    """Return every modelled compound in chemicals that has a listed boiling point."""
    found = []
    for _, record in sorted(whole_database().CAS_index.items()):
        Tb, Tc, Pc = (
            next((v.value for v in listed(name, record.CASs) if v.source not in unused), np.nan)
            for name, unused in UNUSED.items()
        )
        structure = analyse(record.smiles) if Tb > 0 and record.smiles else None
        if structure and not structure.obstacle:
            Tc = Tc if 0.5 < Tb / Tc < 0.93 else np.nan
            found.append(Sample(record.CASs, inchi_key(record.smiles)[:14], structure, Tb, Tc, Pc))
    return found


@cache
def _design() -> tuple[list[str], np.ndarray]:
    rows = [critical.terms(sample.structure) for sample in samples()]
    names = list(data.keyed("structure_groups", "group"))
    names += [name for name in rows[0] if name not in names]
    return names, np.array([[row.get(name, 0.0) for name in names] for row in rows])


def _robust(X: np.ndarray, y: np.ndarray, scale: np.ndarray, prior: float) -> np.ndarray:
    """Return ridge coefficients under a Cauchy loss; `scale` is each row's usual residual."""
    return robust_ridge(X, y, weights=scale**-2.0, spreads=prior, stray=2.0 * scale, passes=30)


def fit(held_out: Collection[str] = ()) -> critical.Contributions:
    """Return the contributions fitted without the compounds of the skeletons in `held_out`."""
    names, X = _design()
    kept = np.array([sample.skeleton not in held_out for sample in samples()])

    def column(value: Callable[[Sample], float]) -> np.ndarray:
        return np.array([value(sample) for sample in samples()])

    divisor = column(lambda s: critical.size_divisor(s.structure))
    boiling = column(lambda s: s.Tb - critical.TB_OFFSET) * divisor
    ratio = column(lambda s: s.Tb / (s.Tc - s.Tb))
    pressure = column(lambda s: (1e5 * s.structure.MW / s.Pc) ** 0.5 if s.Pc > 0 else np.nan)
    fitted = []
    for y, scale, prior in (
        (boiling, 8.0 * divisor, 1000.0),
        (ratio, 0.006 * (1.0 + ratio) ** 2, 0.3),
        (pressure, 0.02 * pressure, 0.3),
    ):
        rows = kept & np.isfinite(y)
        fitted.append(_robust(X[rows], y[rows], scale[rows], prior).tolist())
    return dict(zip(names, zip(*fitted, strict=True), strict=True))


def main() -> None:
    """Write the package's table."""
    write_table(
        "critical_contributions",
        """Contributions to the three sums of compounds/critical.py. They are ours, fitted to the
        boiling points and critical constants that chemicals lists. Written by validation/training/fit_critical.py.""",
        ({"term": term, "Tb": Tb, "Tc": Tc, "Pc": Pc} for term, (Tb, Tc, Pc) in fit().items()),
    )
