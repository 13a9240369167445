"""The tables that validation/ writes are what it would write today, from CoolProp and the papers."""

import re
import shutil

import pytest

from thermo_latini import data
from validation.training import (
    coolprop_tables,
    fit_golden,
    fit_ions,
    fit_solutes,
    fit_trade,
    output,
)

NUMBER = re.compile(r"(?<![\w.])-?\d+\.\d+(?:e[-+]?\d+)?")
STEPS = {
    ("incomp_fits.csv",): fit_trade.main,
    ("solute_curves.csv", "freezing_curves.csv"): lambda: fit_solutes.main(None),
    ("solutes.json",): fit_ions.main,
    ("golden_refrigerants.csv", "golden_families.csv"): fit_golden.main,
    (
        "coolprop_fluids.csv",
        "coolprop_vapour.csv",
        "coolprop_fits.csv",
    ): coolprop_tables.write_fluids,
}


@pytest.mark.parametrize("names", STEPS, ids=lambda names: names[0])
def test_a_fresh_run_gives_the_shipped_table(names, tmp_path, monkeypatch, quiet):
    shipped, fresh = data.FOLDER, shutil.copytree(data.FOLDER, tmp_path / "data")
    with monkeypatch.context() as patch:
        patch.setattr(data, "FOLDER", fresh)
        try:
            STEPS[names]()
        finally:
            output.forget()
    for name in names:
        old, new = (
            re.sub("(?m)^#.*", "", (own / name).read_text("utf-8")) for own in (shipped, fresh)
        )
        assert NUMBER.sub("", old) == NUMBER.sub("", new)
        numbers = [list(map(float, NUMBER.findall(text))) for text in (old, new)]
        assert numbers[0] == pytest.approx(numbers[1], rel=2e-3, abs=1e-12)
