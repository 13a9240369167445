"""The tables that validation/ writes are what it would write today, from CoolProp and the papers."""

import contextlib
import re
import shutil

import pytest
from CoolProp.CoolProp import AbstractState

from thermo_latini import data
from validation import fluids
from validation.training import (
    coolprop_tables,
    evidence,
    fit_golden,
    fit_ions,
    fit_pressure,
    fit_pressure_factors,
    fit_solutes,
    fit_trade,
    output,
)

NUMBER = re.compile(r"(?<![\w.])-?\d+\.\d+(?:e[-+]?\d+)?")
STEPS = {
    ("incomp_fits.csv",): fit_trade.main,
    ("solute_curves.csv", "freezing_curves.csv"): lambda: fit_solutes.main(None),
    ("listed_curves.csv", "conflicts.csv"): evidence.main,
    ("solutes.json",): fit_ions.main,
    ("pressure_factors.csv",): fit_pressure_factors.main,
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
            re.sub("(?m)^#.*", "", (folder / name).read_text("utf-8"))
            for folder in (shipped, fresh)
        )
        assert NUMBER.sub("", old) == NUMBER.sub("", new)
        numbers = [list(map(float, NUMBER.findall(text))) for text in (old, new)]
        assert numbers[0] == pytest.approx(numbers[1], rel=2e-3, abs=1e-12)


def test_the_dense_table_is_what_coolprop_gives():
    for fluid in fluids.modelled():
        rows = (
            fit_pressure._dense_row(fluid),
            data.keyed("dense_liquids", "cas")[fluid.compound.cas],
        )
        fresh, shipped = ([int(value) for value in row["thousandths"].split()] for row in rows)
        assert shipped == pytest.approx(fresh, abs=1), fluid.name


def test_the_table_of_dense_gases_is_what_coolprop_gives():
    for fresh, shipped in zip(fit_pressure.gas_rows(), data.table("dense_gases"), strict=True):
        values = ([int(value) for value in row["thousandths"].split()] for row in (fresh, shipped))
        assert next(values) == pytest.approx(next(values), abs=1), shipped["fluid"]


def test_the_blends_are_coolprops():
    compared = 0
    for row in data.table("coolprop_blends"):
        shares = [float(part.split("=")[1]) for part in row["mass_fractions"].split(";")]
        assert sum(shares) == pytest.approx(1.0, abs=1e-3), row["designation"]
        with contextlib.suppress(ValueError):  # It lacks the parameters of some pairs.
            theirs = AbstractState("HEOS", f"{row['designation']}.mix").get_mass_fractions()
            assert shares == pytest.approx(theirs, abs=1e-3), row["designation"]
            compared += 1
    assert compared > 80
