import json
import warnings
from typing import NamedTuple

import pytest
import thermo
from hypothesis import settings

import thermo_latini as tl
from thermo_latini.cli.app import run

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture
def quiet():
    """Let a test leave the tested ranges; elsewhere a RangeWarning is an error."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tl.RangeWarning)
        yield


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as end:
            run([str(argument) for argument in arguments])
        return Outcome(end.value.code or 0, *capsys.readouterr())

    return call


@pytest.fixture
def flasher_of():
    def build(*names):
        constants, correlations = thermo.ChemicalConstantsPackage.from_IDs(list(names))
        eos = {"Tcs": constants.Tcs, "Pcs": constants.Pcs, "omegas": constants.omegas}
        gas, liquid = (
            phase(thermo.PRMIX, eos, HeatCapacityGases=correlations.HeatCapacityGases)
            for phase in (thermo.CEOSGas, thermo.CEOSLiquid)
        )
        if len(names) == 1:
            return thermo.FlashPureVLS(constants, correlations, gas, [liquid], [])
        return thermo.FlashVL(constants, correlations, gas=gas, liquid=liquid)

    return build
