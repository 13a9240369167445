"""Critical constants and the boiling point from a molecule's groups."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from thermo_latini import data
from thermo_latini.molecules import group_counts
from thermo_latini.pickling import portable


@portable
class CriticalConstants(NamedTuple):
    """Tc in K, Pc in Pa, Vc in m^3/mol and Tb in K; None where a group has no value for one."""

    Tc: float | None
    Pc: float | None
    Vc: float | None
    Tb: float | None


def Constantinou_Gani(groups: str | Mapping[str, float]) -> CriticalConstants:
    r"""Return the critical constants and the boiling point to first order, eqs. 4 to 6 of [1]_.

    .. math:: T_c = 181.128 \ln \sum N t_c, \quad P_c = \left(\sum N p_c + 0.10022\right)^{-2} + 1.3705,
        \quad V_c = \sum N v_c - 0.00435, \quad T_b = 204.359 \ln \sum N t_b

    Parameters
    ----------
    groups : str or dict
        The molecule's SMILES, or the count N of each group, as in {"CH3": 1, "CH2": 3, "OH": 1}.
        The error for an unknown group lists them all.

    Returns
    -------
    named tuple
        `Tc`, [K]; `Pc`, [Pa]; `Vc`, [m^3/mol]; and the normal boiling point `Tb`, [K]. One for
        which a group has no value is None.

    Notes
    -----
    The formulas give K, bar and m^3/kmol; the review's cm^3/mol is a misprint. Tc is usually
    within 5%, and needs no boiling point. The method is poor for molecules of one or two groups.

    Examples
    --------
    1-Butanol, example 2-3 of Poling, Prausnitz and O'Connell:

    >>> round(Constantinou_Gani("CCCCO").Tc, 2)
    558.91

    References
    ----------
    .. [1] Latini, J. Phys.: Conf. Ser. 923 (2017) 012001. doi:10.1088/1742-6596/923/1/012001
    """
    counts = group_counts(groups, data.table("constantinou_gani"), "Constantinou and Gani's")
    rows = data.keyed("constantinou_gani", "groups")

    def total(constant: str) -> float | None:
        cells = [(count, rows[group][constant]) for group, count in counts.items() if count]
        return sum(n * float(cell) for n, cell in cells) if all(cell for _, cell in cells) else None

    tc, pc, vc, tb = map(total, CriticalConstants._fields)
    return CriticalConstants(
        Tc=181.128 * math.log(tc) if tc and tc > 1.0 else None,
        Pc=None if pc is None or pc <= -0.10022 else 1e5 * ((pc + 0.10022) ** -2 + 1.3705),
        Vc=1e-3 * (vc - 0.00435) if vc and vc > 0.00435 else None,
        Tb=204.359 * math.log(tb) if tb and tb > 1.0 else None,
    )
