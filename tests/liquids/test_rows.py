"""The rows of one liquid are evaluated as arrays, and each gets what it would get alone."""

import numpy as np
import pytest

import thermo_latini as tl

LIQUIDS = [
    {"fluid": "toluene"},
    {"fluid": "CO2"},
    {"fluid": "xylene", "method": "SASTRI", "pressure_method": "LENOIR"},
    {"fluid": "toluene", "coefficients": [0.2, -5e-4], "limits": (250, 450)},
    {"fluid": "Therminol 66"},
    {"fluid": "INCOMP::MEG-30%"},
    {"fluid": "R410A", "mixing": "BARONCINI"},
    {"fluid": {"water": 0.5, "hexane": 0.45, "methane": 0.05}, "basis": "mass"},
    {"fluid": {"water": 0.9, "potassium carbonate": 0.1}, "basis": "mass", "mixing": "MAGOMEDOV"},
]


@pytest.mark.parametrize("keywords", LIQUIDS, ids=str)
def test_each_row_has_its_own_value_words_and_error(keywords, quiet):
    draw = np.random.default_rng(0)
    Ts = [*draw.uniform(150, 750, 150).tolist(), 25.0, -5.0, 0.01]
    Ps = [None if p < 3 else 10**p for p in draw.uniform(1, 10.3, len(Ts)).tolist()]
    rows = [{"T": T, "P": P} for T, P in zip(Ts, Ps, strict=True)]
    liquid, failed = tl.liquid(**keywords), 0
    for row, result in zip(rows, tl.batch(row | keywords for row in rows), strict=True):
        try:
            alone = liquid.estimate(**row)
        except tl.ConductivityError as error:
            assert str(result) == str(error)
            failed += 1
        else:
            assert (result.k, result.high) == pytest.approx((alone.k, alone.high), rel=1e-9)
            assert (result.notes, result.warnings) == (alone.notes, alone.warnings)
            assert (result.pressure_method, str(result)) == (alone.pressure_method, str(alone))
    assert 1 < failed < 130
