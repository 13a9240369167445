"""Grunberg and Nissan's rule and Sastri's equation, alone and inside thermo."""

import json
import math
import pickle

import numpy as np
import pytest
import thermo
from CoolProp.CoolProp import PropsSI

import thermo_latini as tl
from thermo_latini.equations.liquid_viscosity import Grunberg_Nissan, Sastri_viscosity
from validation.viscosities import COOLANTS


def glycol(**keywords):
    return thermo.Mixture(["water", "propylene glycol"], ws=[0.6, 0.4], T=268.15, **keywords)


MELINDER = PropsSI("V", "T", 268.15, "P", 1e5, "INCOMP::MPG-40%")


def test_the_rule_for_three_components_by_hand():
    Gs = [[0, 1.0, -0.5], [1.0, 0, 2.0], [-0.5, 2.0, 0]]
    ideal = 1e-3**0.5 * 2e-3**0.3 * 5e-3**0.2
    expected = ideal * math.exp(0.15 * 1.0 - 0.1 * 0.5 + 0.06 * 2.0)
    assert Grunberg_Nissan([0.5, 0.3, 0.2], [1e-3, 2e-3, 5e-3], Gs) == pytest.approx(expected)


@pytest.mark.parametrize(("is_alcohol", "alpha"), [(False, 0.248), (True, 0.1175)])
def test_sastris_equation_by_hand(is_alcohol, alpha):
    halfway = -math.sqrt(math.log(0.3) * math.log(alpha * 0.3))  # In mPa s
    values = [Sastri_viscosity(T, 400.0, 600.0, 3e-4, is_alcohol) for T in (400.0, 500.0, 600.0)]
    assert values == pytest.approx([3e-4, 1e-3 * math.exp(halfway), alpha * 3e-4])


@pytest.mark.parametrize(("solute", "code"), COOLANTS.items())
def test_a_coolant_follows_melinder(solute, code, quiet):
    mixture = thermo.Mixture(["water", solute], ws=[0.5, 0.5])
    rule = tl.attach(mixture, viscosity=True).ViscosityLiquidMixture
    for w, T in ((0.13, 275.0), (0.27, 265.0), (0.42, 262.0), (0.58, 245.0), (0.33, 310.0)):
        theirs = PropsSI("V", "T", T, "P", 1e6, f"INCOMP::{code}[{w}]")
        assert rule(T, 1e5, ws=[1 - w, w]) == pytest.approx(theirs, rel=0.01)
    # Outside the table it is smooth, and it ends at the pure liquids.
    along_w = [rule(293.15, 1e5, ws=[1 - w, w]) for w in np.linspace(0.0, 1.0, 201)]
    along_T = [rule(T, 5e6, ws=[0.5, 0.5]) for T in np.linspace(245.0, 450.0, 200)]
    assert np.abs(np.diff(np.log(along_w), 2)).max() < 0.01 and np.all(np.diff(along_T) < 0)
    pures = [obj.T_dependent_property(293.15) for obj in mixture.ViscosityLiquids]
    assert [along_w[0], along_w[-1]] == pytest.approx(pures)


def test_nothing_changes_without_the_keyword():
    stock, attached = glycol(), tl.attach(glycol(), viscosity=False)
    assert attached.mul == stock.mul < 0.3 * MELINDER
    assert type(attached.ViscosityLiquidMixture) is thermo.ViscosityLiquidMixture


def test_mul_prl_and_a_phases_mu_follow(flasher_of):
    mixture = tl.attach(glycol(), viscosity=True)
    assert mixture.mul == pytest.approx(MELINDER, rel=0.04)
    assert mixture.Prl == pytest.approx(mixture.Cpl * mixture.mul / mixture.kl)
    flasher = flasher_of("water", "propylene glycol")
    state = flasher.flash(T=268.15, P=1e5, zs=mixture.zs)
    before = state.liquid_bulk.mu()
    with pytest.warns(tl.RangeWarning, match="density of water by -15%"):  # Peng and Robinson's
        tl.attach(state, viscosity=True)
    assert state.liquid_bulk.mu() != before
    liquid = flasher.liquid.to(T=268.15, P=1e5, zs=mixture.zs)
    liquid.correlations, liquid.constants = flasher.correlations, flasher.constants
    assert liquid.mu() == pytest.approx(MELINDER, rel=0.04)


def test_enable():
    with tl.enable(viscosity=True):
        mixture = glycol()
        package = thermo.ChemicalConstantsPackage.from_IDs(
            ["water", "propylene glycol", "acetone"]
        )[1]
        subset = package.subset([0, 1])
    assert mixture.mul == pytest.approx(MELINDER, rel=0.04) and glycol().mul < 0.3 * MELINDER
    mu = subset.ViscosityLiquidMixture(268.15, 1e5, ws=[0.6, 0.4])
    assert mu == pytest.approx(MELINDER, rel=0.04)


def test_the_users_own_g():
    mixture = tl.attach(glycol(), viscosity=True)
    rule, (x1, x2) = mixture.ViscosityLiquidMixture, mixture.zs
    water, solute = (obj.T_dependent_property(mixture.T) for obj in rule.ViscosityLiquids)
    expected = pytest.approx(water**x1 * solute**x2 * math.exp(3.0 * x1 * x2))
    rule.set_G("water", "MPG", 3.0)
    assert mixture.mul == expected and tl.attach(mixture, viscosity=True).mul == expected
    for pair, cause in ((("water", "toluene"), "not a component"), ((0, 0), "different")):
        with pytest.raises(tl.ConductivityError, match=cause):
            rule.set_G(*pair, 1.0)
    with pytest.raises(tl.ConductivityError, match="symmetric"):
        type(rule)(rule.CASs, rule.ViscosityLiquids, rule.MWs, Gs=[[None, 1.0], [2.0, None]])


def test_sastri_is_selectable_and_no_default():
    toluene = tl.attach(thermo.Chemical("toluene", T=480.0, P=2e6), viscosity=True)
    obj, before = toluene.ViscosityLiquid, toluene.mul
    at_Tb = obj.T_dependent_property(toluene.Tb)
    assert obj.method != "SASTRI" and "SASTRI" in obj.all_methods
    obj.method = "SASTRI"
    assert obj.T_dependent_property(toluene.Tb) == pytest.approx(at_Tb)
    assert toluene.mul != before and toluene.mul == pytest.approx(before, rel=0.25)
    with pytest.raises(tl.ConductivityError, match="below 1 mPa s"):
        tl.ViscosityLiquid(Tc=700.0, Tb=500.0, mu_b=2e-3, method="SASTRI")


def test_an_object_gives_an_alcohol_sastris_alpha_of_alcohols():
    for cas, Tc, alpha in (("71-36-3", 563.0, 0.1175), ("108-88-3", 591.75, 0.248)):
        obj = tl.ViscosityLiquid(CASRN=cas, Tc=Tc, mu_b=3e-4, method="SASTRI")
        assert obj.T_dependent_property(Tc) == pytest.approx(alpha * 3e-4)


def test_json_pickle_hash_and_repr():
    rule = tl.attach(glycol(), viscosity=True).ViscosityLiquidMixture
    rule.ViscosityLiquids[0].method = "SASTRI"
    rule.set_G(0, 1, 2.5)
    before, mu = hash(rule), rule(400.0, 1e6, ws=[0.6, 0.4])
    loaded = type(rule).from_json(json.loads(json.dumps(rule.as_json())))
    for copy in (loaded, pickle.loads(pickle.dumps(rule))):
        assert type(copy) is tl.ViscosityLiquidMixture and hash(copy) == hash(rule) == before
        assert copy(400.0, 1e6, ws=[0.6, 0.4]) == mu
    assert eval(repr(rule), vars(thermo).copy())(400.0, 1e6, ws=[0.6, 0.4]) == pytest.approx(mu)
    rule.set_G(0, 1, 2.6)
    assert hash(rule) != before


def test_an_object_without_a_viscosity_says_so():
    with pytest.warns(tl.RangeWarning, match="does nothing"):
        tl.attach(thermo.ThermalConductivityLiquid(CASRN="108-88-3"), viscosity=True)
