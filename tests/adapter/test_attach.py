import json
import pickle

import pytest
import thermo

import thermo_latini as tl

BINARY = ["toluene", "heptane"]
CHOICE = {"method": "LATINI", "mixing": "BARONCINI"}


def expected(zs, T, P=None, names=BINARY, **choice):
    return tl.conductivity(
        dict(zip(names, zs, strict=True)), T, P, basis="mole", **(choice or CHOICE)
    )


def test_a_chemical():
    chemical = thermo.Chemical("toluene", T=300)
    assert tl.attach(chemical, method="LATINI") is chemical
    Tr = 300 / chemical.Tc
    k = (
        0.0346
        * chemical.Tb**1.2
        / (chemical.MW * chemical.Tc**0.167)
        * (1 - Tr) ** 0.38
        / Tr ** (1 / 6)
    )
    assert chemical.kl == pytest.approx(k)
    assert chemical.Prl == pytest.approx(chemical.Cpl * chemical.mul / k)
    assert pickle.loads(pickle.dumps(chemical.ThermalConductivityLiquid))(
        300, 1e5
    ) == pytest.approx(k)


@pytest.mark.parametrize("fluid", ["butyl chloroacetate", "phenanthrene", "water"])
def test_the_default_is_that_of_conductivity(fluid, quiet):
    assert tl.attach(thermo.Chemical(fluid, T=380, P=5e6)).kl == pytest.approx(
        tl.conductivity(fluid, 380, 5e6)
    )


@pytest.mark.parametrize("P", [101325, 3e7])
def test_mixture_and_stream(P):
    for target in (
        thermo.Mixture(BINARY, zs=[0.4, 0.6], T=300, P=P),
        thermo.Stream(BINARY, zs=[0.4, 0.6], T=300, P=P, n=1),
    ):
        assert tl.attach(target, **CHOICE).kl == pytest.approx(expected([0.4, 0.6], 300, P))
        target.flash_caloric(T=320, P=P)
        assert target.kl == pytest.approx(expected([0.4, 0.6], 320, P))


def test_a_flasher_uses_the_liquid_phases_own_composition(flasher_of):
    flasher = tl.attach(flasher_of(*BINARY), **CHOICE)
    state = flasher.flash(T=360, VF=0.6, zs=[0.5, 0.5])
    assert state.liquid0.zs[0] > 0.52
    assert state.liquid0.k() == pytest.approx(expected(state.liquid0.zs, 360))
    stream = thermo.EquilibriumStream(flasher, zs=[0.4, 0.6], T=300, P=1e5, n=1)
    assert stream.k() == pytest.approx(expected([0.4, 0.6], 300))
    loaded = thermo.FlashVL.from_json(json.loads(json.dumps(flasher.as_json())))
    for copy in (loaded, pickle.loads(pickle.dumps(flasher))):
        assert copy.flash(T=300, P=1e5, zs=[0.4, 0.6]).k() == stream.k()


def test_a_pure_flasher(flasher_of):
    flasher = tl.attach(flasher_of("toluene"), method="SASTRI", pressure_method="LENOIR")
    k = tl.conductivity("toluene", 300, 2e7, method="SASTRI", pressure_method="LENOIR")
    assert flasher.flash(T=300, P=2e7).k() == pytest.approx(k)


def test_a_blend_above_one_components_critical_point(flasher_of, quiet):
    flasher = tl.attach(flasher_of("75-10-5", "354-33-6"))
    mixed = flasher.correlations.ThermalConductivityLiquidMixture
    assert mixed(341, 1e5, ws=[0.5, 0.5]) == pytest.approx(tl.conductivity("R410A", 341), rel=1e-3)


def test_binary_rules_and_three_components(flasher_of):
    names = [*BINARY, "octane"]
    with pytest.raises(tl.ConductivityError, match="binary"):
        tl.attach(thermo.Mixture(names, zs=[0.3, 0.3, 0.4]), **CHOICE)
    flasher = tl.attach(flasher_of(*names), **CHOICE)
    assert flasher.flash(T=300, P=1e5, zs=[0.4, 0.6, 0]).k() == pytest.approx(
        expected([0.4, 0.6], 300)
    )
    with pytest.raises(tl.ConductivityError, match="binary"):
        flasher.flash(T=300, P=1e5, zs=[0.3, 0.3, 0.4]).k()


def test_what_the_user_added_is_kept():
    chemical = thermo.Chemical("toluene", T=300)
    obj = chemical.ThermalConductivityLiquid
    obj.add_method(lambda T: 0.3, name="function")
    obj.add_correlation("line", "DIPPR100", 200, 400, A=0.2, B=0)
    obj.add_tabular_data([280, 320], [0.1, 0.1], name="table")
    obj.extrapolation = "constant"
    assert tl.attach(chemical).kl == pytest.approx(0.1)
    tl.attach(chemical, method="LATINI")
    assert chemical.ThermalConductivityLiquid is obj and obj.extrapolation == "constant"
    for name, k in (("function", 0.3), ("line", 0.2), ("table", 0.1)):
        assert tl.attach(chemical, method=name).kl == pytest.approx(k)


def test_attaching_again_keeps_what_is_not_named():
    mixture = tl.attach(
        thermo.Mixture(["ethanol", "water"], zs=[0.4, 0.6], T=300), method={"ethanol": "SASTRI"}
    )
    tl.attach(mixture.Chemicals[1], reference=(300, 0.5), a=0)
    water = tl.liquid("water", reference=(300, 0.5), a=0)
    k = expected(
        [0.4, 0.6], 300, names=["ethanol", water], method={"ethanol": "SASTRI"}, mixing="LI"
    )
    assert tl.attach(mixture, mixing="LI").kl == pytest.approx(k)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"method": "LATINI"}, "does not apply to water"),
        ({"mixing": "JAMISON"}, "Unknown mixing rule"),
        ({"pressure_method": "LATINI_BARONCINI"}, "does not apply"),
        ({"method": {"toluene": "LATINI"}, "pressure_method": "COOLPROP"}, "bypass"),
        ({"mixing": "LI", "mixing_constant": 1}, "no adjustable"),
        ({"Tc": 500}, "one compound"),
        ({"metod": "LATINI"}, "Unknown keyword"),
    ],
)
@pytest.mark.parametrize("attached", [False, True])
def test_a_failure_changes_nothing(keywords, cause, attached):
    mixture = thermo.Mixture(["toluene", "water"], zs=[0.5, 0.5])
    if attached:
        with pytest.warns(tl.RangeWarning, match="two liquids"):
            tl.attach(mixture)
    objects = [*mixture.ThermalConductivityLiquids, mixture.ThermalConductivityLiquidMixture]
    before = mixture.kl, [(type(obj), hash(obj)) for obj in objects]
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.attach(mixture, **keywords)
    assert (mixture.kl, [(type(obj), hash(obj)) for obj in objects]) == before


def test_what_cannot_be_attached_to():
    class Own(thermo.ThermalConductivityLiquid):
        pass

    for target, cause in (("toluene", "Cannot attach to a str"), (Own(), "your class Own")):
        with pytest.raises(tl.ConductivityError, match=cause):
            tl.attach(target)


def test_salts_and_ammonia(quiet):
    brine = thermo.Mixture(["water", "potassium carbonate"], ws=[0.9, 0.1])
    k = brine.ThermalConductivityLiquidMixture(300, 1e5, brine.zs, brine.ws)
    mixed = tl.attach(brine, mixing="MAGOMEDOV").ThermalConductivityLiquidMixture
    assert (mixed.method, mixed(300, 1e5, brine.zs, brine.ws)) == (
        "MAGOMEDOV",
        pytest.approx(k, rel=0.005),
    )
    with pytest.raises(tl.ConductivityError, match="salt"):
        tl.attach(brine, mixing="GEOMETRIC")
    with pytest.warns(tl.RangeWarning, match="ammonia"):
        tl.attach(thermo.Mixture(["water", "ammonia"], ws=[0.6, 0.4]))


def test_a_reference_scales_thermos_own_curve():
    stock = thermo.ThermalConductivityLiquid(CASRN="7732-18-5")
    k = 0.62 * stock.calculate(350, "REFPROP_FIT") / stock.calculate(300, "REFPROP_FIT")
    assert tl.attach(thermo.Chemical("water", T=350), reference=(300, 0.62)).kl == pytest.approx(k)


def test_a_dissolved_gas_does_not_drag_the_liquid_down():
    mixture = tl.attach(thermo.Mixture(["water", "nitrogen"], zs=[0.999, 0.001]))
    k = mixture.ThermalConductivityLiquidMixture(300, 1e5, zs=mixture.zs)
    assert k == pytest.approx(tl.conductivity("water", 300), rel=0.01)


def test_attaching_anew_drops_an_earlier_reference():
    chemical = thermo.Chemical("toluene", T=300)
    measured = chemical.ThermalConductivityLiquid.calculate(300, "REFPROP_FIT")
    tl.attach(chemical, reference=(300, 0.15))
    assert tl.attach(chemical, family="aromatics").kl == pytest.approx(measured)
