import numpy as np
import pytest
import thermo

import thermo_latini as tl
from thermo_latini import data

ROWS = data.table("mehmadi_kartalaie_2019")


def test_the_equation_and_its_range():
    Tr = 250 / 374.21
    expected = 1.8522 - 1.8172 * Tr**0.0618 + 0.7932 * Tr - 0.7782 * Tr**1.0618
    liquid = tl.liquid("R134a", method="MEHMADI_KARTALAIE", Tc=374.21)
    assert (liquid(250), liquid.limits, len(ROWS)) == (pytest.approx(expected), (169.8, 373.8), 27)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["designation"])
def test_each_row_is_near_refprop(row):
    liquid = tl.liquid(row["designation"], method="MEHMADI_KARTALAIE")
    T, stock = np.array([0.7, 0.8]) * liquid.Tc, thermo.ThermalConductivityLiquid(CASRN=row["cas"])
    # REFPROP has had new models of these since the paper. tests/data/ pins every coefficient.
    tolerance = 0.12 if row["designation"] in ("R113", "R218", "R245ca") else 0.05
    expected = [stock.calculate(t, "REFPROP_FIT") for t in T]
    assert liquid(T) == pytest.approx(expected, rel=tolerance)


def test_another_refrigerant_is_refused():
    with pytest.raises(tl.ConductivityError, match="27 refrigerants"):
        tl.liquid("R1234yf", method="MEHMADI_KARTALAIE")
