"""The user's own liquid, and a kind of liquid that the package does not know."""

import json
import pickle

import pytest
import thermo

import thermo_latini as tl
from thermo_latini.adapter import choices
from thermo_latini.compounds.answers import OWN_DATA, Claim, Equation
from thermo_latini.compounds.compound import Kind
from thermo_latini.kinds.registry import KINDS
from thermo_latini.methods.base import Method
from thermo_latini.methods.curve import Curve
from thermo_latini.methods.registry import METHODS

T = [300.0, 350.0, 400.0, 450.0]
K = [0.16 - 1e-4 * temperature for temperature in T]


@pytest.fixture
def oil():
    return tl.fit("Plant oil 7", T, K)


def test_a_datasheet_works_everywhere(oil, cli, tmp_path):
    k = pytest.approx(0.16 - 1e-4 * 375)
    oil.save(path := tmp_path / "oil.json")
    assert tl.load_fit(path) == oil == pickle.loads(pickle.dumps(oil))
    assert oil.Tc is None and tl.liquid(oil).Tc is None
    assert tl.conductivity("Plant oil 7", 375.0, fit=path) == k
    assert next(tl.batch([{"fluid": "plant oil 7", "T": 375.0}], fit=oil)).k == k
    assert cli("estimate", "Plant oil 7", "-T", 375, "--fit", path, "--json").json["k"] == k
    built = tl.ThermalConductivityLiquid(fluid="Plant oil 7", fit=oil)
    loaded = type(built).from_json(json.loads(json.dumps(built.as_json())))
    attached = tl.attach(thermo.ThermalConductivityLiquid(), fit=oil)
    assert built(375.0, 1e5) == loaded(375.0, 1e5) == attached(375.0, 1e5) == k


def test_a_datasheet_mixes(oil):
    mixed = tl.conductivity({"Plant oil 7": 50, "toluene": 50}, 350.0, basis="mass", fit=oil)
    assert mixed == pytest.approx((0.125 * tl.conductivity("toluene", 350.0)) ** 0.5)
    with pytest.raises(tl.ConductivityError, match="no molar mass"):
        tl.liquid({"Plant oil 7": 50, "toluene": 50}, basis="mole", fit=oil)


def test_a_datasheet_in_a_package(oil):
    constants = thermo.ChemicalConstantsPackage(
        names=["Plant oil 7", "toluene"], CASs=[None, "108-88-3"], MWs=[300.0, 92.138]
    )
    package = tl.attach(thermo.PropertyCorrelationsPackage(constants), fit=oil)
    k = package.ThermalConductivityLiquidMixture(350.0, 101325.0, ws=[0.5, 0.5])
    assert k == pytest.approx((0.125 * tl.conductivity("toluene", 350.0)) ** 0.5, rel=1e-4)


def test_a_datasheet_that_bends_gets_a_parabola():
    Ts = [275.0, 300.0, 325.0, 350.0, 375.0, 400.0]
    brine = tl.fit(
        "Plant brine", Ts, [0.55 - 5e-6 * (temperature - 400) ** 2 for temperature in Ts]
    )
    assert tl.conductivity(brine, 310.0) == pytest.approx(0.55 - 5e-6 * 90**2)


def test_one_point_or_a_polynomial_is_enough():
    near, far = (
        tl.estimate("Plant oil 7", temperature, reference=(300.0, 0.13))
        for temperature in (300.0, 355.0)
    )
    assert near.k == pytest.approx(0.13) and "assumed" in " ".join(far.notes)
    assert far.k == pytest.approx(0.13 * (1 - 0.0008 * 55))  # As the note says of oils
    assert far.high / far.k > near.high / near.k
    assert tl.conductivity("Plant oil 7", 320.0, coefficients=[0.15, -1e-4]) == pytest.approx(0.118)


def test_an_unknown_name_shows_the_way_and_a_near_miss_is_warned_of():
    with pytest.raises(tl.ConductivityError, match=r"reference=.*fit.*SG="):
        tl.liquid("Plant oil 7")
    with pytest.warns(tl.RangeWarning, match="Did you mean toluene"):
        tl.conductivity("tolune", 300.0, reference=(300.0, 0.13))
    with pytest.warns(tl.RangeWarning, match="Did you mean Therminol 66"):
        tl.fit("Terminol 66", T, K)


class Slurry(Kind):
    def claim(self, text):
        return Claim("test slurry") if text == "test slurry" else None

    def owns(self, identity, structure, has_gravity):
        return identity.name == "test slurry"

    def equations(self, compound):
        return [Equation((0.2, 1e-3), 280.0, 360.0, 0.1, "this test")]

    def methods(self, compound):
        return "PUBLISHED_EQUATION", OWN_DATA


def test_a_new_kind_needs_only_its_class():
    KINDS.insert(0, Slurry())
    try:
        k = pytest.approx(0.5)
        assert tl.estimate("test slurry", 300.0).k == k
        assert tl.compare("test slurry", 300.0)[0].method == "PUBLISHED_EQUATION"
        assert next(tl.batch([{"fluid": "test slurry", "T": 300.0}])).k == k
        assert tl.attach(thermo.ThermalConductivityLiquid(), fluid="test slurry")(300.0, 1e5) == k
        fit = tl.fit("test slurry", [290.0, 330.0], [0.50, 0.54])
        assert tl.conductivity("test slurry", 310.0, fit=fit) == pytest.approx(0.52)
    finally:
        KINDS.pop(0)


def test_a_datasheets_note_claims_nothing_but_its_source(monkeypatch):
    monkeypatch.setattr("thermo_latini.kinds.registry.KINDS", [Slurry(), *KINDS])
    monkeypatch.setattr("thermo_latini.names.identity.KINDS", [Slurry(), *KINDS])
    notes = " ".join(tl.estimate("test slurry", 300.0).notes)
    assert "from this test." in notes and "another program" not in notes
    assert "another program" in " ".join(tl.estimate("FLiBe", 900.0).notes)


class Unnamed(Method):
    name, source = "UNNAMED", "this test"

    def build(self, compound, options):
        return Curve(self.name, lambda T, k: k + 0.0 * T, {"k": 0.1}, 200.0, 400.0)


def test_a_method_whose_equation_has_no_name_says_where_to_add_it(monkeypatch):
    for methods in (METHODS, choices.ADDED):
        monkeypatch.setitem(methods, "UNNAMED", Unnamed())
    with pytest.raises(tl.ConductivityError, match="no name in EQUATIONS in methods/curve.py"):
        tl.attach(thermo.Chemical("toluene"), method="UNNAMED")
