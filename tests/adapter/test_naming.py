"""However a liquid is named, thermo's objects give what `conductivity` gives."""

import itertools
import json
import pickle

import numpy as np
import pint
import pytest
import thermo
from chemicals.thermal_conductivity import Sato_Riedel
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl

NAMES = [
    *["water", "R32", "methanol", "MDEA", "67-56-1", "C2H5OH", "toluol", "Novec 7300", "aniline"],
    *["SMILES=CCCCOC(=O)CCl", "SMILES=CCCCC(C)(F)COCCOC", "InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3"],
    *["Therminol 66", "INCOMP::T66", "diesel", "[bmim][BF4]", "hexanes", "D4", "CO2"],
    *["R410A", "Opteon XL41", "seawater", "INCOMP::MEG-30%", "Antifrogen N 35%"],
]


def package_of(**constants):
    constants.setdefault("MWs", [None] * len(next(iter(constants.values()))))
    return thermo.PropertyCorrelationsPackage(thermo.ChemicalConstantsPackage(**constants))


def both_ways(**constants):
    """Yield the package after `attach`, built under `enable`, and with both."""
    yield tl.attach(package_of(**constants))
    with tl.enable():
        built = package_of(**constants)
    yield built
    yield tl.attach(built)


def copies(obj):
    yield pickle.loads(pickle.dumps(obj))
    yield type(obj).from_json(json.loads(json.dumps(obj.as_json())))
    yield eval(repr(obj), vars(thermo))


@pytest.mark.parametrize("name", NAMES)
def test_every_route_gives_the_same_number(name, quiet):
    liquid = tl.liquid(name)
    built = tl.ThermalConductivityLiquid(fluid=name)
    MW = built.latini["compound"]["MW"]
    objects = [built, *copies(built), tl.attach(thermo.ThermalConductivityLiquid(), fluid=name)]
    packages = list(both_ways(names=[name], MWs=[MW]))
    objects += [package.ThermalConductivityLiquids[0] for package in packages]
    for T, P in itertools.product(np.linspace(*liquid.limits, 5)[:-1], (None, 2e7)):
        k = liquid(T, P)
        assert [obj(T, P) for obj in objects] == pytest.approx([k] * len(objects), rel=1e-6)
        assert packages[1].ThermalConductivityLiquidMixture(T, P, [1.0]) == pytest.approx(
            k, rel=0.01
        )


@pytest.mark.parametrize(
    "naming",
    [
        {"names": ["methanol"]},
        {"smiless": ["CO"]},
        {"InChIs": ["CH4O/c1-2/h2H,1H3"]},
        {"CASs": ["67-56-1"], "names": ["S1"]},
    ],
)
def test_a_molecule_with_a_density_is_no_petroleum_cut(naming):
    for package in both_ways(**naming, MWs=[32.04], Tbs=[337.8], rhol_60Fs_mass=[796.0]):
        k = package.ThermalConductivityLiquids[0](300, 1e5)
        assert k == pytest.approx(PropsSI("L", "T", 300, "P", 1e5, "Methanol"), rel=0.01)


@pytest.mark.parametrize("name", ["PC-1", "S1", "C7", "NBP210", "P1", "heavy ends", "methanol"])
def test_a_tag_or_a_contradicted_name_stays_a_pseudo_component(name, recwarn):
    k = tl.conductivity(None, 300, Tb=483.0, SG=0.8055)
    for package in both_ways(names=[name], MWs=[160.0], Tbs=[483.0], rhol_60Fs_mass=[804.7]):
        assert package.ThermalConductivityLiquids[0](300, None) == pytest.approx(k, rel=1e-3)
    said = [str(warning.message) for warning in recwarn if warning.category is tl.RangeWarning]
    assert any("pseudo-component, since its MW" in text for text in said) == (name == "methanol")


def test_named_mixtures_among_other_components():
    names, ws = ["seawater", "water", "methanol"], [0.5, 0.3, 0.2]
    k = tl.conductivity(dict(zip(names, ws, strict=True)), 290, 1e7, basis="mass")
    for package in both_ways(names=names, MWs=[18.5, 18.015, 32.04]):
        assert package.ThermalConductivityLiquidMixture(290, 1e7, ws=ws) == pytest.approx(
            k, rel=1e-4
        )


@pytest.mark.parametrize(
    ("constants", "k"),  # Heptane, hexadecane and squalane, as measured at 300 K.
    [
        ({"MW": 100.2, "Tb": 371.6, "Tc": 540.2, "Pc": 2.74e6, "omega": 0.35}, 0.122),
        ({"MW": 226.4, "Tb": 560.0, "Tc": 722.1, "Pc": 1.48e6, "omega": 0.75}, 0.143),
        ({"MW": 422.8, "Tb": 720.0, "Tc": 822.0, "Pc": 0.7e6, "omega": 1.1}, 0.130),
    ],
)
def test_a_pseudo_component_with_few_constants_is_plausible(constants, k, quiet):
    for count in range(1, 5):
        for names in itertools.combinations(constants, count):
            given = {name: constants[name] for name in names}
            obj = tl.attach(thermo.ThermalConductivityLiquid(**given))
            if {"MW", "Tb"} & given.keys():
                assert 0.6 * k < obj(300, 1e5) < 1.4 * k, names
                assert obj(300, 1e5) == pytest.approx(tl.conductivity(None, 300, 1e5, **given))
            else:
                assert obj(300, 1e5) is None


def test_a_guess_of_a_hydrocarbon_is_warned_of():
    with pytest.warns(tl.RangeWarning, match="guessed to be a hydrocarbon"):
        tl.ThermalConductivityLiquid(MW=160.0, Tb=483.0)


@pytest.mark.parametrize("attached", [False, True])
def test_a_subset_keeps_the_users_choice_and_leaves_the_original_alone(attached):
    package = thermo.ChemicalConstantsPackage.from_IDs(
        ["toluene", "heptane", "butyl chloroacetate"]
    )[1]
    objects = (tl.attach(package) if attached else package).ThermalConductivityLiquids
    objects[0].method = "SATO_RIEDEL"
    before = [(type(obj), obj.method, obj.method_P) for obj in objects]
    with tl.enable():
        subset = package.subset([0, 2])
    assert [(type(obj), obj.method, obj.method_P) for obj in objects] == before
    assert [obj.method for obj in subset.ThermalConductivityLiquids] == [
        "SATO_RIEDEL",
        "GOLDEN_STRUCTURE",
    ]
    mixture = {"toluene": 0.5, "butyl chloroacetate": 0.5}
    k = tl.conductivity(mixture, 300, basis="mole", method={"toluene": "SATO_RIEDEL"})
    assert subset.ThermalConductivityLiquidMixture(300, 1e5, [0.5, 0.5]) == pytest.approx(k)


def test_setting_a_constant_takes_effect():
    mixture = tl.attach(
        thermo.Mixture(["toluene", "heptane"], zs=[1.0, 0.0], T=300), method="SATO_RIEDEL"
    )
    obj, before = mixture.ThermalConductivityLiquids[0], mixture.kl
    obj.Tb = 420
    assert obj(300, None) == mixture.kl == pytest.approx(Sato_Riedel(300, obj.MW, 420, obj.Tc))
    assert mixture.kl != before
    with pytest.warns(tl.RangeWarning, match="not below Tc"):
        obj.Tb = 600
    obj.Tc, obj.method = 800, "LATINI"
    assert obj(300, None) == pytest.approx(
        tl.conductivity("toluene", 300, method="LATINI", Tb=600, Tc=800)
    )


@pytest.mark.parametrize("name", ["LATINI", "REFPROP_FIT", "VDI_TABULAR"])
def test_the_users_method_replaces_one_of_its_name(name):
    for add in (
        lambda obj: obj.add_method(lambda T: 0.3, name=name),
        lambda obj: obj.add_tabular_data([280, 320], [0.3, 0.3], name=name),
    ):
        stock = thermo.ThermalConductivityLiquid(CASRN="108-88-3")
        ours = tl.ThermalConductivityLiquid(CASRN="108-88-3", method=name)
        assert ours(300, 1e5) < 0.15
        add(ours), add(stock)
        stock.method = name
        # thermo's own methods win over a table of their name, so then we follow thermo.
        expected = 0.3 if name == "LATINI" else stock.T_dependent_property(300)
        assert ours(300, 1e5) == pytest.approx(expected)


@pytest.mark.parametrize("build", [thermo.Mixture, lambda *a, **k: thermo.Stream(*a, m=1.0, **k)])
def test_a_brine_under_enable(build):
    arguments = {"ws": [0.8, 0.2], "T": 283.15, "P": 101325.0}
    attached = tl.attach(build(["water", "calcium chloride"], **arguments))
    with tl.enable():
        built = build(["water", "calcium chloride"], **arguments)
    fluid = "INCOMP::MCA-20%"
    assert (
        built.kl
        == attached.kl
        == pytest.approx(PropsSI("L", "T", 283.15, "P", 1e5, fluid), rel=0.01)
    )
    assert built.Prl == pytest.approx(PropsSI("Prandtl", "T", 283.15, "P", 1e5, fluid), rel=0.08)


@pytest.mark.parametrize(
    ("Tb", "MW"),
    [
        (np.float32(400.0), np.int64(120)),
        (np.float64(400.0), np.array(120.0)),
        (pint.Quantity(126.85, "degC"), pint.Quantity(0.12, "kg/mol")),
    ],
)
def test_constants_from_numpy_and_pint(Tb, MW):
    k = tl.conductivity("toluene", 300, method="LATINI", Tb=400.0, MW=120.0)
    built = tl.ThermalConductivityLiquid(CASRN="108-88-3", Tb=Tb, MW=MW, method="LATINI")
    attached = tl.attach(thermo.ThermalConductivityLiquid(CASRN="108-88-3"), "LATINI", Tb=Tb, MW=MW)
    for obj in (*copies(built), *copies(attached)):
        assert obj(300, None) == pytest.approx(k)
    mixed = tl.ThermalConductivityLiquidMixture(["108-88-3"], [built], MWs=[MW])
    assert [copy(300, None, [1.0]) for copy in copies(mixed)] == pytest.approx([k] * 3)


@pytest.mark.parametrize(("T", "P"), [(310, 1e7), (330, 2e7)])
def test_a_dense_fluid_above_its_critical_temperature_has_a_value(T, P):
    k = tl.attach(thermo.Chemical("CO2", T=T, P=P)).kl
    assert k == pytest.approx(PropsSI("L", "T", T, "P", P, "CO2"), rel=0.15)
