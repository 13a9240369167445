"""An attached object gives what the functions give, and never less than thermo gave."""

import numpy as np
import pytest
import thermo
from chemicals.thermal_conductivity import Nicola
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

import thermo_latini as tl
from validation.references import listed_numbers

pytestmark = pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")
RULES = [
    None,
    "AQUEOUS",
    "GEOMETRIC",
    "LI",
    "JAMIESON",
    "FILIPPOV",
    "BARONCINI",
    "DIPPR_9H",
    "LINEAR",
]


@pytest.mark.parametrize("part", range(8))
def test_every_compound_with_a_curve(part):
    compared = 0
    for cas in listed_numbers()[part::8]:
        try:
            liquid, chemical = tl.liquid(cas), thermo.Chemical(cas)
        except ValueError:
            continue
        obj = tl.attach(chemical).ThermalConductivityLiquid
        high = 0.95 * liquid.Tc if liquid.Tc else liquid.limits[1]
        T = np.linspace(min(chemical.Tm or 0.3 * high, 0.9 * high), high, 7)
        for P in (None, 101325.0, 2e7):
            assert [obj(t, P) for t in T] == pytest.approx(liquid(T, P), rel=1e-3), (cas, P)
        compared += 1
    assert compared > 105


@pytest.mark.parametrize("method", ["VDI_PPDS", "SATO_RIEDEL", "GHARAGHEIZI_L", "SASTRI"])
@pytest.mark.parametrize("pressure_method", ["DIPPR_9G", "MISSENARD", "NEGLECT_P", "LENOIR"])
def test_named_methods(method, pressure_method):
    choice = {"method": method, "pressure_method": pressure_method}
    obj = tl.attach(thermo.Chemical("ethyl benzoate"), **choice).ThermalConductivityLiquid
    T = np.linspace(240, 630, 6)
    assert [obj(t, 1e7) for t in T] == pytest.approx(
        tl.conductivity("ethyl benzoate", T, 1e7, **choice)
    )


@pytest.fixture(scope="module")
def package():
    names = ["water", "ethylene glycol", "methane", "decane", "CO2", "methyl benzoate", "ethanol"]
    return thermo.ChemicalConstantsPackage.from_IDs(names)[1]


@given(
    st.lists(st.integers(0, 6), min_size=2, max_size=2, unique=True),
    st.floats(0, 1),
    st.sampled_from(RULES),
    st.floats(0.5, 0.95),
    st.sampled_from([None, 101325.0, 1e7]),
)
def test_mixtures_under_every_rule(package, pair, x, rule, Tr, P):
    zs = [{pair[0]: x, pair[1]: 1 - x}.get(i, 0.0) for i in range(7)]
    mixed = tl.attach(package, mixing=rule or "AQUEOUS").ThermalConductivityLiquidMixture
    liquid = tl.liquid(dict(zip(mixed.CASs, zs, strict=True)), basis="mole", mixing=rule)
    T = Tr * liquid.Tc
    try:
        k = liquid(T, P)
    except tl.ConductivityError:
        k = None  # Past the end of BARONCINI.
    assert mixed(T, P, zs) == pytest.approx(k, rel=1e-4)


def test_a_narrow_fit_is_not_carried_on_in_a_straight_line_unless_the_user_asks():
    chemical, stock = (thermo.Chemical("methyl benzoate", T=400) for _ in range(2))
    assert tl.attach(chemical).kl == pytest.approx(0.13, rel=0.06)
    obj = chemical.ThermalConductivityLiquid
    obj.method, obj.extrapolation = "Fit 2023", "linear"
    assert chemical.kl == stock.ThermalConductivityLiquid.T_dependent_property(400)
    stock.ThermalConductivityLiquid.extrapolation = "constant"
    assert tl.attach(stock, method="Fit 2023").kl == pytest.approx(
        obj.calculate(obj.Tmax, "Fit 2023")
    )


@pytest.mark.parametrize("name", ["nitrogen", "ethylene", "methane"])
@pytest.mark.parametrize("method", [None, "DIPPR_PERRY_8E"])
def test_above_the_critical_point_the_value_is_thermos(name, method):
    stock, ours = thermo.Chemical(name), tl.attach(thermo.Chemical(name), method=method)
    assert ours.kl == stock.kl
    before, after = (obj.ThermalConductivityLiquid(298.15, None) for obj in (stock, ours))
    assert after == before or before == 1e-4 < after


def test_a_liquid_with_no_pressure_correction_keeps_its_value():
    chemical = thermo.Chemical("titanium tetrachloride", T=353)
    before = chemical.kl
    assert tl.attach(chemical).kl == pytest.approx(before, rel=0.03)


def test_a_dissolved_gas_under_thermos_rule():
    mixture = tl.attach(thermo.Mixture(["methane", "decane"], zs=[0.1, 0.9]), mixing="DIPPR_9H")
    k = mixture.ThermalConductivityLiquidMixture(300, 1e7, [0.1, 0.9])
    assert k == pytest.approx(0.123, rel=0.02)


def test_a_pseudo_component_gets_the_best_estimator_that_applies():
    constants = {"MW": 120.0, "Tc": 600.0, "Pc": 2.6e6, "omega": 0.37}
    k = tl.attach(thermo.ThermalConductivityLiquid(**constants))(300, 101325)
    assert k == pytest.approx(Nicola(300, *constants.values()))
    assert k == pytest.approx(tl.conductivity(None, 300, **constants))
    assert 0.1 < tl.attach(thermo.ThermalConductivityLiquid(MW=120.0))(300, 101325) < 0.16


@pytest.mark.parametrize("listed", ["mercury", "sodium chloride", "nitrogen", "sulfuric acid"])
@pytest.mark.parametrize("trace", [0.0, 1e-9])
def test_what_is_listed_but_absent_changes_nothing(listed, trace):
    package = thermo.ChemicalConstantsPackage.from_IDs(["water", "ethylene glycol", listed])[1]
    k = tl.attach(package).ThermalConductivityLiquidMixture(300, 1e5, ws=[0.5, 0.5 - trace, trace])
    assert k == pytest.approx(tl.conductivity({"water": 50, "MEG": 50}, 300, basis="mass"))


def test_a_composition_that_no_rule_takes_keeps_thermos_value_aloud():
    mixture = thermo.Mixture(["toluene", "mercury"], ws=[0.9, 0.1])
    before = mixture.ThermalConductivityLiquidMixture(300, 1e5, mixture.zs)
    with pytest.warns(tl.RangeWarning, match="mercury.*thermo's DIPPR_9H"):
        after = tl.attach(mixture).ThermalConductivityLiquidMixture(300, 1e5, mixture.zs)
    assert after == pytest.approx(before, rel=0.01)


@pytest.mark.parametrize(("T", "P"), [(350, 3e7), (300, 1.5e7), (280, 1e7)])
def test_a_trace_of_nitrogen_makes_no_jump_in_dense_co2(flasher_of, T, P):
    flasher = tl.attach(flasher_of("CO2", "N2"))
    pure, impure = (flasher.flash(T=T, P=P, zs=[1 - z, z]).k() for z in (0, 1e-9))
    assert impure == pytest.approx(pure)
    assert pure == pytest.approx(PropsSI("L", "T", T, "P", P, "CO2"), rel=0.03)


def test_the_partial_property_of_an_absent_component():
    mixture = thermo.Mixture(["toluene", "heptane", "octane"], zs=[0.5, 0.5, 0.0])
    arguments = (300, 1e5, 2, [0.5, 0.5, 0.0])
    stock = mixture.ThermalConductivityLiquidMixture.partial_property(*arguments)
    ours = tl.attach(mixture).ThermalConductivityLiquidMixture.partial_property(*arguments)
    assert ours == pytest.approx(stock, rel=0.02)


def test_objects_with_units():
    import thermo.units

    chemical = thermo.units.Chemical("toluene", T=300 * thermo.units.u.K)
    assert tl.attach(chemical, method="LATINI") is chemical
    assert chemical.kl.to("W/m/K").magnitude == pytest.approx(0.1396, rel=1e-3)


def pseudo_components():
    Tbs = [330.0, 400.0, 480.0, 560.0, 680.0]
    constants = thermo.ChemicalConstantsPackage(
        MWs=[80.0, 115.0, 165.0, 230.0, 380.0],
        Tbs=Tbs,
        Tcs=[Tb + 175.0 for Tb in Tbs],
        Pcs=[3.3e6, 2.7e6, 2.0e6, 1.5e6, 1.0e6],
        omegas=[0.26, 0.36, 0.52, 0.72, 1.05],
    )
    return thermo.PropertyCorrelationsPackage(constants)


CONDENSATE = "N2 CO2 H2S water methane ethane propane butane hexane decane"
AMINE_UNIT = "water 105-59-9 piperazine CO2 H2S methane 1310-73-2"


@pytest.mark.parametrize("names", [CONDENSATE, AMINE_UNIT, None])
def test_whole_flowsheets_keep_every_value(names):
    def build():
        return (
            thermo.ChemicalConstantsPackage.from_IDs(names.split())[1]
            if names
            else pseudo_components()
        )

    stock, ours = build(), tl.attach(build())
    draw = np.random.default_rng(0)
    for _ in range(300):
        zs = draw.dirichlet([0.3] * ours.constants.N) * (draw.random(ours.constants.N) > 0.3)
        T, P = draw.uniform(150, 800), 10 ** draw.uniform(3, 7.7)
        objects = zip(
            stock.ThermalConductivityLiquids, ours.ThermalConductivityLiquids, strict=True
        )
        for before, after in objects:
            assert before(T, P) is None or after(T, P) > 0
        if zs.any():
            zs = (zs / zs.sum()).tolist()
            if stock.ThermalConductivityLiquidMixture(T, P, zs) is not None:
                assert ours.ThermalConductivityLiquidMixture(T, P, zs) > 0
