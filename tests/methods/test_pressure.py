import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl


def gain(fluid, T, P, method, **keywords):
    liquid = tl.liquid(fluid, pressure_method=method, **keywords)
    return liquid(T, P) / liquid(T)


@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_lenoir():
    assert gain("toluene", 303.98, 151.99e6, "LENOIR", Tc=591.79, Pc=4.109e6) == pytest.approx(
        1.222, abs=1e-3
    )


@pytest.mark.parametrize(
    ("fluid", "A1"), [("heptane", 0.0673 / 100**0.84), ("toluene", 102.5 / 100**2.4)]
)
def test_latini_baroncini(fluid, A1):
    keywords = {
        "method": "LATINI",
        "pressure_method": "LATINI_BARONCINI",
        "MW": 100,
        "Tc": 600,
        "Pc": 3e6,
    }
    low, high = tl.conductivity(fluid, 300, [101325, 101325 + 3e7], **keywords)
    assert high - low == pytest.approx(10 * A1 * 0.5**0.38 / 0.5 ** (1 / 6))


@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_latini_baroncini_has_its_limits():
    with pytest.raises(tl.ConductivityError, match="aromatics only.*LENOIR"):
        tl.liquid("ethanol", pressure_method="LATINI_BARONCINI")
    with pytest.warns(tl.RangeWarning, match="tested only up to"):
        gain("toluene", 300, 3e8, "LATINI_BARONCINI")


@pytest.mark.parametrize("method", ["DIPPR_9G", "MISSENARD", "COOLPROP"])
def test_thermos_corrections(method):
    stock = thermo.Chemical("toluene").ThermalConductivityLiquid
    assert tl.conductivity("toluene", 330, 2e7, pressure_method=method) == pytest.approx(
        stock.calculate_P(330, 2e7, method), rel=1e-3
    )


@pytest.mark.parametrize("fluid", ["toluene", "n-Heptane", "water", "R134a", "MDM", "CO2", "R410A"])
def test_the_default_changes_nothing_at_one_atmosphere_or_saturation(fluid):
    T = np.linspace(0.72 if fluid == "CO2" else 0.6, 0.89, 12) * tl.liquid(fluid).Tc
    assert gain(
        fluid, T, np.maximum(PropsSI("P", "T", T, "Q", 0, fluid), 101325), None
    ) == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize("fluid", ["toluene", "n-Heptane"])
def test_the_default_follows_coolprop(fluid):
    for T in (250, 300, 380, 460):
        P = np.linspace(2e6, 5e7, 5)
        assert tl.conductivity(fluid, T, P) == pytest.approx(
            PropsSI("L", "T", T, "P", P, fluid), rel=0.04
        )


def test_the_default_is_continuous(quiet):
    along_T = tl.conductivity("toluene", np.linspace(200, 590, 4000), 2e6)
    along_P = tl.conductivity("toluene", 450, np.geomspace(1e3, 1e8, 4000))
    assert np.abs(np.diff(np.log(along_T))).max() < 1e-3
    assert np.diff(along_P).min() >= 0 and np.diff(np.log(along_P)).max() < 1e-3


@pytest.mark.parametrize(
    ("fluid", "T", "P"),
    [("R134a", 300, 101325), ("water", 400, 101325), ("R410A", 280, 2e5), ("toluene", 300, 5)],
)
def test_a_vapour_is_warned_of(fluid, T, P):
    with pytest.warns(tl.RangeWarning, match="is not liquid"):
        tl.conductivity(fluid, T, P)
