"""What this package changes in thermo, it changes without harm to others who do the same."""

import functools
from collections.abc import MutableMapping

import pytest
import thermo
from thermo import coolprop, heat_capacity
from thermo.utils import t_dependent_property

import thermo_latini as tl
from thermo_latini.adapter import reopening


@pytest.fixture
def patch(monkeypatch):
    """Return what wraps `Chemical.__init__` as another package would, and counts its calls."""
    monkeypatch.setattr(thermo.Chemical, "__init__", thermo.Chemical.__init__)

    def wrap():
        before, calls = thermo.Chemical.__init__, []

        @functools.wraps(before)
        def counted(self, *args, **kwargs):
            calls.append(args)
            before(self, *args, **kwargs)

        thermo.Chemical.__init__ = counted
        return counted, calls

    yield wrap
    tl.disable()


def method():
    return thermo.Chemical("toluene").ThermalConductivityLiquid.method


def test_a_patch_from_before_enable_runs_and_comes_back(patch):
    theirs, calls = patch()
    with tl.enable(method="LATINI"):
        assert method() == "LATINI" and len(calls) == 1
    assert thermo.Chemical.__init__ is theirs


def test_a_patch_from_meanwhile_outlives_disable(patch):
    tl.enable(method="LATINI")
    theirs, calls = patch()
    assert method() == "LATINI"
    tl.disable()
    assert thermo.Chemical.__init__ is theirs and method() == "REFPROP_FIT"
    with tl.enable(method="SASTRI"):
        assert method() == "SASTRI"
    assert thermo.Chemical.__init__ is theirs and len(calls) == 3


def test_disable_alone_touches_nothing(patch):
    theirs, _ = patch()
    tl.disable()
    assert thermo.Chemical.__init__ is theirs


@pytest.mark.parametrize("module", [heat_capacity, t_dependent_property])
def test_the_table_of_coolprops_fluids_is_a_whole_mapping(module):
    table = module.coolprop_fluids
    assert isinstance(table, MutableMapping) and dict(table) == coolprop.coolprop_fluids
    assert "7732-18-5" in table and "0-00-0" not in table and table.get("0-00-0") is None
    assert len(table) == len(table.copy()) > 100
    table["0-00-0"] = "mine"
    assert coolprop.coolprop_fluids["0-00-0"] == table.pop("0-00-0") == "mine"


def test_a_thermo_that_fills_its_table_itself_keeps_it(monkeypatch):
    def mended(cls, d):
        if "CP_f" in d and coolprop.has_CoolProp():
            d["CP_f"] = coolprop.coolprop_fluids[d["CASRN"]]

    hook = "_load_json_CAS_references"
    monkeypatch.setattr(heat_capacity.HeatCapacityLiquid, hook, classmethod(mended))
    monkeypatch.setattr(heat_capacity, "coolprop_fluids", coolprop.coolprop_fluids)
    reopening.install()
    assert heat_capacity.coolprop_fluids is coolprop.coolprop_fluids
