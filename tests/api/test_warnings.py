"""Warnings that a program can live with, and cases that must not be silent."""

import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import thermo

import thermo_latini as tl


def shown(action, call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter(action)
        call()
    return [str(warning.message) for warning in caught if warning.category is tl.RangeWarning]


def loop(*names):
    for name in names:
        for T in np.linspace(270.0, 274.0, 50):
            tl.conductivity(name, T)


def test_a_loop_warns_once_for_each_cause_and_liquid():
    once = shown("default", lambda: loop("benzene", "cyclohexane"))
    assert sum("melting point" in text for text in once) == 2 and len(once) <= 4


def test_the_filter_always_still_shows_each_state():
    every = shown("always", lambda: loop("benzene"))
    assert len({text for text in every if "melting point" in text}) == 50


def test_attach_in_threads_leaves_the_filters_alone():
    mixtures = [thermo.Mixture(["water", "ethanol"], ws=[0.7, 0.3]) for _ in range(16)]
    with warnings.catch_warnings():
        warnings.simplefilter("always")
        before = list(warnings.filters)
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda target: tl.attach(target, viscosity=False), mixtures))
        assert warnings.filters == before


def test_a_condenser_of_r410a_is_an_ordinary_state():
    assert not shown("always", lambda: tl.conductivity("R410A", 313.15))
    assert shown("always", lambda: tl.conductivity("R410A", 336.0))


@pytest.mark.parametrize("T", [np.float64(300.0), np.int64(300), 300])
def test_any_scalar_gives_a_plain_float(T):
    toluene = tl.liquid("toluene")
    ks = [toluene(T, 1_000_000) for _ in range(30)]
    assert {type(k) for k in ks} == {float} and set(ks) == {toluene.estimate(300.0, 1e6).k}


def test_superfluid_helium():
    with pytest.warns(tl.RangeWarning) as caught:
        found = tl.estimate("helium", 2.0)
    assert "superfluid" in str(caught[0].message) and found.high > 10 * found.k
    assert not tl.estimate("helium", 3.0).warnings


@pytest.mark.parametrize(
    ("cas", "name"), [("75-20-7", "calcium carbide"), ("12071-35-1", "yttrium")]
)
def test_a_misfiled_cas_number_of_a_solid_is_refused(cas, name):
    with pytest.raises(tl.ConductivityError, match=name):
        tl.liquid(cas)


def test_a_misfiled_cas_number_of_a_molecule_is_warned_of():
    assert "Cotarnine" in " ".join(shown("always", lambda: tl.conductivity("82-54-2", 450.0)))


@pytest.mark.parametrize(
    ("cas", "density"), [("7664-38-2", 1880.0), ("50-21-5", 1200.0)], ids=["phosphoric", "lactic"]
)
def test_volumes_of_acids(cas, density):
    w = tl.liquid({cas: 0.2, "water": 0.8}, basis="volume").composition[cas]
    assert w / (1 - w) * 4 * 998.2 == pytest.approx(density, rel=0.03)


def test_an_estimated_density_is_warned_of_where_it_matters():
    def call(share):
        return tl.estimate({"lactic acid": share, "water": 1 - share}, 300.0, basis="volume")

    assert "No density" in " ".join(shown("always", lambda: call(0.5)))
    assert "No density" not in " ".join(shown("always", lambda: call(0.01)))


@pytest.mark.parametrize("name", ["Oil A7", "Therminol 66"])
def test_a_fit_asks_about_celsius(name):
    texts = shown("always", lambda: tl.fit(name, [20.0, 100.0, 200.0], [0.13, 0.125, 0.118]))
    assert any("Was 20C meant" in text for text in texts)


def test_attach_warns_of_two_liquids():
    mixture = thermo.Mixture(["water", "hexane"], ws=[0.5, 0.5])
    assert "two liquids" in " ".join(shown("always", lambda: tl.attach(mixture, viscosity=False)))


@pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")
def test_a_melt_in_thermo_does_not_jump_with_its_composition():
    salts = tl.attach(thermo.Mixture(["NaNO3", "KNO3"], ws=[0.6, 0.4]), viscosity=False)
    rule = salts.ThermalConductivityLiquidMixture
    ks = [rule(700.0, 1e5, ws=[w, 1 - w]) for w in np.linspace(0.3, 0.9, 13)]
    assert max(ks) < 1.1 * min(ks)


def test_a_note_says_that_measurements_overrule_a_handbook():
    assert any("overrule" in note for note in tl.estimate("DMSO", 300.0).notes)


@pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")
def test_much_carbon_dioxide_in_a_polar_solvent_has_a_wide_interval():
    found = tl.estimate({"CO2": 0.4, "methanol": 0.6}, 313.0, 1e7, basis="mole")
    assert found.high > 1.25 * found.k


@pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")
@pytest.mark.parametrize(
    ("name", "T"), [("40% NaOH", 285.0), ("35% NaOH", 281.0), ("38% LiCl", 255.0)]
)
def test_crystals_of_strong_solutions(name, T):
    assert any("crystallise" in text for text in tl.estimate(name, T).warnings)
