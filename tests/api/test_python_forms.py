"""DataFrames, arrays of fractions, quantities, and results that print."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pandas as pd
import pint
import pytest
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl

Q = pint.UnitRegistry().Quantity
TOLUENE = [PropsSI("L", "T", 298.15, "P", P, "Toluene") for P in (101325, 2e7)]


@pytest.mark.parametrize(
    "columns",
    [
        {"T": [298.15] * 3, "P": [np.nan, 2e7, None]},
        {"T_C": [25] * 3, "Operating pressure (bar)": pd.array([None, 200, None], dtype="Int64")},
        {"T": ["25 °C"] * 3, "P": [None, "200 bar", None]},
    ],
)
def test_a_frame_in_and_a_frame_out(columns):
    frame = pd.DataFrame(
        {"fluid": ["toluene", "toluene", "nonesuch"], **columns}, index=["# b", "a", "a"]
    )
    before, out = frame.copy(), tl.batch(frame)
    assert out.index.equals(frame.index) and frame.equals(before)
    assert list(out["k"][:2]) == pytest.approx(TOLUENE, rel=0.01)
    assert out["error"].notna().tolist() == out["k"].isna().tolist() == [False, False, True]
    assert (out["low"] < out["high"])[:2].all() and out["method"].iloc[0] == "REFPROP_FIT"


def test_a_frames_columns_may_be_the_keywords_of_liquid():
    frame = pd.DataFrame(
        {
            "fluid": ["toluene", {"water": 1, "ethanol": 0}],
            "T": 300,
            "A": [0.2, None],
            "a": [0, None],
        }
    )
    assert list(tl.batch(frame, basis="mass")["k"]) == pytest.approx([0.2, 0.61], rel=0.002)
    assert tl.batch(frame[:0]).empty


def test_a_file_as_a_frame():
    Path("in.csv").write_text(
        "tag;Medium;t/°C;p/bar\nE-1;toluene;25,0;\nE-2;toluene;25;200\n", "utf-8"
    )
    frame = tl.read_table("in.csv")
    assert (list(frame.index), list(frame["tag"])) == ([2, 3], ["E-1", "E-2"])
    assert list(tl.batch(frame)["k"]) == pytest.approx(TOLUENE, rel=0.01)


@pytest.mark.parametrize("basis", ["mass", "mole", "volume"])
def test_arrays_of_fractions_broadcast(basis):
    ws, T = np.array([[0.0], [0.3], [1.0]]), np.array([290.0, 300.0])
    result = tl.estimate({"water": ws, "ethanol": 1 - ws}, T, 2e6, basis=basis)
    for (i, j), k in np.ndenumerate(result.k):
        one = tl.estimate({"water": ws[i, 0], "ethanol": 1 - ws[i, 0]}, T[j], 2e6, basis=basis)
        assert (k, result.high[i, j]) == pytest.approx((one.k, one.high))
    with pytest.raises(tl.ConductivityError, match="T and the fractions have the shapes"):
        tl.conductivity({"water": [0.2, 0.4, 0.5], "ethanol": [0.8, 0.6, 0.5]}, T, basis=basis)


def test_quantities():
    k = tl.conductivity("toluene", Q(25, "degC"), Q([1.01325, 200], "bar"))
    assert k.to("mW/(m*K)").magnitude == pytest.approx(1e3 * np.array(TOLUENE), rel=0.01)
    result = tl.estimate("toluene", Q(77, "degF"), reference=(Q(25, "degC"), Q(140, "mW/(m*K)")))
    assert result.k.magnitude == pytest.approx(0.14) and result.low < result.k
    assert tl.liquid("toluene", Tc=Q(320, "degC")).Tc == pytest.approx(593.15)
    fitted = tl.fit("toluene", Q([25], "degC"), Q([140], "mW/(m*K)"), Q(1, "bar"))
    assert tl.liquid(fitted)(298.15) == pytest.approx(0.14)
    with pytest.raises(tl.ConductivityError, match="is in bar"):
        tl.conductivity("toluene", Q(25, "bar"))


def test_results_print_briefly():
    estimate, comparison = tl.estimate("toluene", 298.15), tl.compare("toluene", 298.15)
    assert "0.1304" in repr(estimate) and "298.15 K  0.1304" in str(estimate)
    assert len(str(tl.estimate("toluene", np.linspace(250, 350, 1000))).splitlines()) < 20
    assert isinstance(comparison, list) and len(repr(comparison)) < 1200
    assert max(map(len, f"{estimate}\n{comparison}".splitlines())) <= 80
    assert "_about" not in asdict(estimate)


def test_a_users_text_stays_text_in_a_notebook():
    fitted = tl.fit("<b>My oil</b>", [300, 400], [0.13, 0.12], Tc=700)
    liquid = tl.liquid(fitted)
    for result in (fitted, liquid.estimate(350), tl.compare(fitted, 350)):
        assert "&lt;b&gt;My oil" in result._repr_html_()


def test_fractions_in_pints_percent():
    arguments = ["ethanol", "water"], [300] * 3, [0.473, 0.363, 0.278]
    fitted = tl.fit(*arguments, x=Q([20, 40, 60], "percent"), basis="mass")
    k = tl.conductivity({"ethanol": 0.4, "water": 0.6}, 300, basis="mass", fit=fitted)
    assert k == pytest.approx(0.363, rel=0.01)
