import math

import numpy as np
import pytest

import thermo_latini as tl


@pytest.mark.parametrize(
    ("T", "cause"),
    [
        (591.75, "critical temperature"),
        (-5, "negative"),
        (0, "positive"),
        (math.nan, "NaN"),
        (math.inf, "finite"),
        ([300, math.nan, 320], r"T\[1\] is NaN"),
        ([[300, 310], [700, 320]], r"T\[1, 0\] = 700 K"),
        ([300, None], "number"),
        ([[300], [310, 320]], "number"),
        ("300", "number"),
        (None, "number"),
        (True, "number"),
        (300 + 1j, "number"),
        (np.ma.masked_invalid([300, math.nan]), "mask"),
    ],
)
@pytest.mark.parametrize("method", [None, "LATINI"])
def test_temperatures(T, cause, method):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.conductivity("toluene", T, method=method)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"fluid": ""}, "empty"),
        ({"fluid": None}, "None"),
        ({"fluid": 12}, "must be text"),
        ({"fluid": "12"}, "Unknown fluid"),
        ({"fluid": "unobtainium"}, "Unknown fluid"),
        ({"fluid": "SMILES=C(C"}, "not valid SMILES"),
        ({"fluid": "SMILES=CCO and more"}, "not valid SMILES"),
        ({"fluid": "InChI=nonsense"}, "not a valid InChI"),
        ({"fluid": "SMILES=" + "C" * 501}, "limit is 500"),
        ({"fluid": "C" * 100_000}, "limit"),
        ({"method": "LATTINI"}, "Did you mean LATINI"),
        ({"mixing": "FILIPOV"}, "Did you mean FILIPPOV"),
        ({"pressure_method": "LENOR"}, "Did you mean LENOIR"),
        ({"family": "amides"}, "Unknown family"),
        ({"tc": 600}, "Did you mean Tc="),
        ({"Tb": 700}, "Tb = 700 K .given. is not below Tc"),
        ({"Tc": -1}, "Tc must be positive"),
        ({"MW": math.nan}, "MW must be a finite"),
        ({"P": -1}, "negative"),
        ({"T": [300, 310], "P": [1e5, 2e5, 3e5]}, "shapes"),
        ({"reference": 0.13}, "pair"),
        ({"reference": (700, 0.13)}, "not below the critical"),
        ({"reference": (300, -0.13)}, "positive"),
        ({"reference": (300, 0.13), "A": 0.1}, "both fix the level"),
        ({"method": "LATINI", "A": 0.1}, "cannot use A="),
    ],
)
def test_other_arguments(keywords, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.conductivity(**{"fluid": "toluene", "T": 300, **keywords})


@pytest.mark.parametrize(
    ("fluid", "T", "keywords", "cause"),
    [
        ("benzene", 270, {"method": "LATINI"}, "below the melting point"),
        ("toluene", 500, {"method": "LATINI"}, "outside the range of LATINI"),
        ("R134a", 372, {"method": "MEHMADI_KARTALAIE"}, "close to the critical point"),
        ("toluene", 300, {"reference": (300, 130)}, "is it in W"),
        ("MDM", 300, {"method": "BAHADORI_L"}, "off on average"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_warnings_point_at_the_caller_and_stand_in_the_notes(fluid, T, keywords, cause):
    with pytest.warns(tl.RangeWarning, match=cause) as caught:
        result = tl.estimate(fluid, T, **keywords)
    assert caught[0].filename == __file__
    assert str(caught[0].message) in result.notes


def test_liquids_that_are_refused_alike_share_a_cause():
    def cause(name):
        with pytest.raises(tl.ConductivityError) as raised:
            tl.liquid(name)
        return raised.value.cause

    assert cause("calcium carbonate") == cause("barium sulfate") != ""
    assert cause("SMILES=CCP(CC)CCF") == cause("SMILES=CCB(CC)CCF") != cause("barium sulfate")
