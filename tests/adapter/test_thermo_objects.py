"""The two subclasses behave as thermo's own."""

import json
import pickle

import pytest
import thermo

import thermo_latini as tl

R134A = {"CASRN": "811-97-2", "MW": 102.03, "Tb": 247.0, "Tc": 374.0, "Pc": 4.06e6, "omega": 0.327}
METHODS = ["LATINI", "LATINI_GOLDEN", "SASTRI", "MEHMADI_KARTALAIE", "GOLDEN_STRUCTURE"]


def copies(obj):
    yield pickle.loads(pickle.dumps(obj))
    yield type(obj).from_json(json.loads(json.dumps(obj.as_json())))
    yield eval(repr(obj), vars(tl))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.filterwarnings("ignore:.*(rough guess)")
def test_a_method_inside_thermo_is_the_same_method(method):
    obj = tl.ThermalConductivityLiquid(**R134A)
    obj.method = method
    liquid = tl.liquid("R134a", method=method, **{n: v for n, v in R134A.items() if n != "CASRN"})
    assert obj(280, 2e7) == pytest.approx(liquid(280, 2e7), rel=1e-9)
    assert obj.T_limits[method] == liquid.limits
    assert obj.valid_methods(280)[0] == method and method not in obj.valid_methods(380)
    for copy in copies(obj):
        assert (copy.method, copy(280, 2e7)) == (method, obj(280, 2e7))
    assert all(hash(copy) == hash(obj) and copy == obj for copy in list(copies(obj))[:2])
    assert obj != tl.ThermalConductivityLiquid(**R134A)


def test_derivatives_integrals_and_extrapolation():
    obj = tl.ThermalConductivityLiquid(**R134A, method="LATINI")

    def log_slope(T):
        return -0.38 / (374 - T) - 1 / (6 * T)

    k, curvature = (
        obj.T_dependent_property(280),
        log_slope(280) ** 2 - 0.38 / 94**2 + 1 / (6 * 280**2),
    )
    assert obj.T_dependent_property_derivative(280) == pytest.approx(k * log_slope(280), rel=1e-6)
    assert obj.T_dependent_property_derivative(280, 2) == pytest.approx(k * curvature, rel=1e-4)
    assert obj.T_dependent_property_integral(279.5, 280.5) == pytest.approx(k, rel=1e-5)
    beyond = k * ((374 - 360) / 94) ** 0.38 * (280 / 360) ** (1 / 6)
    assert obj.T_dependent_property(360) == pytest.approx(beyond)
    assert obj.T_dependent_property_derivative(360) == pytest.approx(beyond * log_slope(360))
    assert obj.T_dependent_property_integral(359.9, 360.1) == pytest.approx(0.2 * beyond, rel=1e-5)
    obj.extrapolation = "linear"
    edge = obj.T_dependent_property(obj.Tmax)
    assert obj.T_dependent_property(obj.Tmax + 10) == pytest.approx(
        edge * (1 + 10 * log_slope(obj.Tmax))
    )
    obj.extrapolation = None
    assert obj.T_dependent_property(400) is None


def test_plots():
    plt = tl.ThermalConductivityLiquid(**R134A).plot_T_dependent_property(
        200, 330, METHODS, show=False
    )
    assert [line.get_label() for line in plt.gca().lines if len(line.get_xdata())] == METHODS
    plt.close("all")


@pytest.mark.parametrize(
    ("keywords", "k"),
    [
        ({"reference": (300, 0.15)}, 0.15),
        ({"coefficients": [0.2, -2e-4]}, 0.14),
        ({"A": 0.12, "a": 0}, 0.12),
        ({"reference": (300, 0.15), "family": 8, "method": "LATINI"}, 0.15),
    ],
)
@pytest.mark.parametrize("identity", [{"CASRN": "110-86-1"}, {"smiles": "CCCCC(C)(F)COCCOC"}])
def test_the_users_data_survive_every_copy(identity, keywords, k, quiet):
    obj = tl.ThermalConductivityLiquid(**identity, **keywords)
    assert [each(300, 1e5) for each in (obj, *copies(obj))] == pytest.approx([k] * 4)


def test_a_method_that_does_not_apply_says_why():
    obj = tl.ThermalConductivityLiquid(CASRN="7732-18-5")
    with pytest.raises(tl.ConductivityError, match="families.*REFPROP_FIT"):
        obj.method = "LATINI"
    assert obj.method == "REFPROP_FIT"


def test_an_object_without_data():
    assert tl.ThermalConductivityLiquid().T_dependent_property(300) is None
    assert "LATINI" not in tl.ThermalConductivityLiquid(**R134A, load_data=False).all_methods


@pytest.mark.parametrize(
    ("rule", "constant"),
    [("GEOMETRIC", None), ("LI", None), ("BARONCINI", None), ("JAMIESON", 0.8), ("FILIPPOV", 0.5)],
)
@pytest.mark.parametrize("pure", [tl.ThermalConductivityLiquid, thermo.ThermalConductivityLiquid])
def test_the_mixture_class(rule, constant, pure):
    CASs, MWs = ["7732-18-5", "64-17-5"], [18.01528, 46.06844]
    pures = [pure(CASRN=cas) for cas in CASs]
    obj = tl.ThermalConductivityLiquidMixture(
        CASs, pures, MWs, method=rule, mixing_constant=constant
    )
    before = hash(obj)
    expected = tl.conductivity(
        {"water": 0.6, "ethanol": 0.4},
        300,
        2e7,
        basis="mass",
        mixing=rule,
        mixing_constant=constant,
    )
    k = obj(300, 2e7, ws=[0.6, 0.4])
    ours = pure is tl.ThermalConductivityLiquid
    assert k == pytest.approx(expected, rel=1e-9 if ours else 0.01)
    assert hash(obj) == before
    for copy in list(copies(obj))[: 3 if ours else 2]:
        assert copy(300, 2e7, ws=[0.6, 0.4]) == k
    with pytest.raises(tl.ConductivityError, match="Did you mean JAMIESON"):
        obj.method = "JAMISON"
