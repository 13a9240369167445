"""Each published table against a second record of it, through the public functions."""

import csv
from pathlib import Path

import numpy as np
import pytest

import thermo_latini as tl
from thermo_latini import data

pytestmark = pytest.mark.filterwarnings("ignore::thermo_latini.RangeWarning")
PHI = (1 + 5**0.5) / 2
TR = np.array([0.5, 0.8])


def each_row(name):
    with open(Path(__file__).parent / "published" / f"{name}.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(line for line in file if not line.startswith("#")))
    return pytest.mark.parametrize("row", rows, ids=lambda row: next(iter(row.values())))


def golden(row):
    return float(row["A"]) * (5**0.5 * (PHI - TR) ** 2 / (PHI + TR)) ** float(row["a"])


@each_row("silanes")
def test_silanes(row):
    liquid = tl.liquid(row["cas"], method="LATINI_GOLDEN")
    assert liquid(TR * float(row["Tc"])) == pytest.approx(golden(row), rel=1e-9)


@each_row("aromatics")
def test_aromatics(row):
    liquid = tl.liquid(row["cas"], method="LATINI_GOLDEN")
    assert liquid(TR * liquid.Tc) == pytest.approx(golden(row), rel=1e-9)
    assert liquid.limits == (float(row["Tmin"]), float(row["Tmax"]))


@each_row("refrigerants")
def test_refrigerants(row):
    liquid, Tr = tl.liquid(row["fluid"], method="MEHMADI_KARTALAIE"), np.array([0.7, 0.9])
    a, b, c, d = (float(row[name]) for name in "abcd")
    expected = a + b * Tr**0.0618 + c * Tr + d * Tr**1.0618
    assert liquid(Tr * liquid.Tc) == pytest.approx(expected, rel=1e-9)
    assert liquid.limits == (float(row["Tmin"]), min(float(row["Tmax"]), liquid.Tc))


# In 0.0001 W/(m K). docs/methods.md says which of Sastri's values are confirmed.
SASTRI = {
    **{"-CH3": 545, "-CH2-": -8, ">CH-": -600, ">C<": -1230, "=CH2": 545, "=CH-": 20, "=C<": -630},
    **{"hydrocarbon ring": 1130, "other ring of 3": 1500, "other ring": 1100},
    **{"-OH primary or phenol": 830, "-OH other": 680, ">CO": 175, "-CHO": 730, "-COO-": 70},
    **{"-COOH": 650, "-NH2": 880, "-NH-": 65, "-NH- in ring": 450, ">N-": -605, "N in ring": 135},
    **{"-CN": 645, "-NO2": 700, "S": 100, "-F perfluorocarbon": 568, "-F other": 510, "-Cl": 550},
    **{"-Br": 415, "-I": 245, "-H": 675, "-O-": 100, "carbons short of five": 150},
    **{"one CH3 with other groups": 600, "two hydrocarbon groups with other groups": 285},
    **{"unsaturated with three hydrocarbon groups": 285, "Cl(CH2)nCl": 350},
    **{"several other groups": 95, "no hydrocarbon group": 1165},
}


@pytest.mark.parametrize("group", SASTRI)
def test_sastris_groups(group):
    groups = {"-CH3": 4, "several other groups": 1}
    groups[group] = groups.get(group, 0) + 1
    kb = tl.conductivity("MM", 330, Tb=330, groups=groups)
    assert 1e4 * kb == pytest.approx(4 * 545 + 95 + SASTRI[group])


@pytest.mark.parametrize("path", sorted(data.FOLDER.glob("*.csv")), ids=lambda path: path.name)
def test_no_row_is_taken_for_a_comment(path):
    is_comment = [line.startswith("#") for line in path.read_text(encoding="utf-8").splitlines()]
    assert is_comment[0] and is_comment == sorted(is_comment, reverse=True)
