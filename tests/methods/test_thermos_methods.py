"""thermo's own methods, through our functions, give what thermo gives."""

import numpy as np
import pytest
import thermo

import thermo_latini as tl


@pytest.mark.parametrize("fluid", ["toluene", "1-octanol"])
def test_pure_methods(fluid, quiet):
    stock = thermo.Chemical(fluid).ThermalConductivityLiquid
    for method in stock.all_methods - {"LAKSHMI_PRASAD"}:
        expected = [stock.calculate(T, method) for T in (400.0, 420.0)]
        assert tl.conductivity(fluid, [400, 420], method=method) == pytest.approx(
            expected, rel=1e-5
        ), method
        assert tl.conductivity(fluid, 400, method=method) == pytest.approx(expected[0], rel=1e-5), (
            method
        )


def test_a_method_that_turns_negative_is_an_error():
    with pytest.raises(tl.ConductivityError, match="which no liquid has"):
        tl.conductivity("toluene", 400, method="LAKSHMI_PRASAD")


def test_listed_curves_come_first_and_then_estimates():
    defaults = [tl.liquid(f).method for f in ("toluene", "R1132a", "glycerol", "D8", "R1336mzz(E)")]
    assert defaults == [
        "REFPROP_FIT",
        "COOLPROP_FIT",
        "Fit 2023",
        "LATINI_GOLDEN",
        "LITERATURE_FIT",
    ]
    methods = tl.liquid("toluene").methods
    assert methods.index("VDI_PPDS") < methods.index("GOLDEN_STRUCTURE") < methods.index("NICOLA")


@pytest.mark.parametrize("fluid", ["R114", "water", "R125", "glycerol"])
def test_a_polynomial_is_continued_smoothly_outside_its_range(fluid, quiet):
    liquid = tl.liquid(fluid)
    k = liquid(np.linspace(0.3, 0.999, 2000) * liquid.Tc)
    assert np.abs(np.diff(np.log(k))).max() < 0.003


def test_arrays_keep_their_shape():
    T = np.array([[300.0, 310.0], [320.0, 330.0]])
    result = tl.estimate("toluene", T, P=[1e6, 2e7])
    assert result.k.shape == result.low.shape == (2, 2)
    assert result.k[1, 1] == pytest.approx(tl.conductivity("toluene", 330, 2e7))
    assert type(tl.conductivity("toluene", np.float32(300))) is float
    assert tl.estimate("toluene", [], P=1e5).high.shape == (0,)
    long = np.linspace(250, 450, 40_000)
    assert tl.conductivity("toluene", long)[::9999] == pytest.approx(
        tl.conductivity("toluene", long[::9999])
    )
