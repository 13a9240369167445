"""A simulator's stream report gives one result for each stream, in each of its layouts."""

from pathlib import Path

import pandas as pd
import pytest

import thermo_latini as tl

FIRST, SECOND = {"water": 0.6, "1,2-propanediol": 0.4}, {"water": 0.1, "methanol": 0.9}
LAYOUTS = {
    "a column for each component": """
Stream,T (°C),P (bar),Water ({b}%),"1,2-propanediol ({b}%)",Methanol ({b}%)
S1,20,2,60,40,0
S2,40,200,10,,90""",
    "streams named as fluids, and symbols": """
name;T_C;P_bar;{x}_water;{x}(1,2-propanediol);{x} methanol
Water;20;2;0,6;0,4;0
Methanol;40;200;0,1;0;0,9""",
    "sections, with a column of units": """
Heat and material balance
Stream Name,Units,COLD,WASH
Phase,,Liquid Phase,Liquid Phase
Temperature,C,20,40
Pressure,bar,2,200
Mass Flows,kg/hr,1000,500
WATER,kg/hr,600,50
{B} Fractions,,,
WATER,,0.6,0.1
"1,2-PROPANEDIOL",,0.4,0
METHANOL,,0,0.9
Average MW,,26,30
Volume Flow,l/min,16,10
Liquid Phase,,,
Temperature,C,99,99""",
    "units in the last column": """
Object,MSTR-01,MSTR-02,
Temperature,20,40,C
Pressure,2,200,bar
{B} Fraction (Mixture) / Water,0.6,0.1,
"{B} Fraction (Mixture) / 1,2-propanediol",0.4,0,
{B} Fraction (Mixture) / Methanol,0,0.9,
{B} Fraction (Vapor) / Water,0,0,""",
    "units in the labels": """
Name\tCold\tWash
Vapour Fraction\t0\t0
Temperature [C]\t20\t40
Pressure [kPa]\t200\t20000
Master Comp {B} Frac (H2O)\t0.6\t0.1
Master Comp {B} Frac (1,2-propanediol)\t0.4\t0
Master Comp {B} Frac (Methanol)\t0\t0.9""",
    "a row for each component": """
Stream;Fluid;{B} fraction;T (°C);P (bar)
S1;water;0.6;20;2
S2;water;0.1;40;200
S1;1,2-propanediol;0.4;20;2
S2;methanol;0.9;40;200""",
    "the stream written once": """
Stream;Component;{b}%;T (°C);P (bar)
S1;water;60;20;2
;1,2-propanediol;40;;
S2;water;10;40;200
;methanol;90;;""",
    "no labels": """
Component;{b}%;T (°C);P (bar)
water;60;20;2
1,2-propanediol;40;20;2
water;10;40;200
methanol;90;40;200""",
}


def batch(cli, content, *options):
    Path("in.csv").write_text(content, encoding="utf-8")
    return cli("batch", "in.csv", "--json", *options)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("basis", "b", "x"), [("mass", "wt", "w"), ("mole", "mol", "x")])
def test_each_layout(cli, layout, basis, b, x):
    expected = [
        tl.conductivity(FIRST, 293.15, 2e5, basis=basis),
        tl.conductivity(SECOND, 313.15, 2e7, basis=basis),
    ]
    outcome = batch(cli, LAYOUTS[layout].format(b=b, B=basis.title(), x=x))
    assert [row["k_W_mK"] for row in outcome.json] == pytest.approx(expected, rel=1e-5)
    assert "warning:" not in outcome.err
    assert list(tl.batch(tl.read_table("in.csv"))["k"]) == pytest.approx(expected)


def test_bare_names_need_a_basis(cli):
    content = "Stream,T_C,water,methanol\nS2,40,0.1,0.9\n"
    assert 'give --basis "mass" or mole' in batch(cli, content).err
    k = tl.conductivity(SECOND, 313.15, basis="mole")
    assert batch(cli, content, "--basis", "mole").json[0]["k_W_mK"] == pytest.approx(k, rel=1e-5)


def test_one_composition_on_two_bases(cli):
    header = "T_C,water (mol%),methanol (mol%),water (wt%),methanol (wt%)\n"
    outcome = batch(cli, header + "40,16.5,83.5,10,90\n")
    k = tl.conductivity(SECOND, 313.15, basis="mass")
    assert outcome.json[0]["k_W_mK"] == pytest.approx(k, rel=1e-3) and "warning:" not in outcome.err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("T_C,water (wt%),methanol (wt%)\n40,10,70\n", "sum to 80"),
        ("T_C,water (wt%),sludge (wt%)\n40,90,10\n", "Unknown fluid 'sludge'"),
        ("Stream,Component,wt%,T_C\nS1,methanol,40,25\nS1,acetone,40,25\n", "sum to 80%"),
    ],
)
def test_a_stream_that_is_not_whole_gets_no_value(cli, content, cause):
    outcome = batch(cli, content)
    assert outcome.status == 1 and cause in outcome.err


def test_strengths_of_several_coolants_are_no_stream(cli):
    rows = batch(cli, "tag,fluid,wt%,T_C\nE-1,MEG,30,25\nE-1,MPG,30,25\n").json
    assert [row["compound"].endswith("+ water") for row in rows] == [True, True]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Phase", "Liquid,Vapor"),
        ("Phase", "Liquid Phase,Mixed"),
        ("Phase", "L,solid"),
        ("Phase", "Aqueous,supercritical"),
        ("Phase", "flüssig,Dampf"),
        ("Phase", ",Liquid + Vapor"),
        ("State", "Sat. liquid,frozen"),
        ("State", "Subcooled,Superheated"),
        ("Vapour Fraction", "0,0.4"),
        ("Vapour Fraction", "0%,40%"),
    ],
)
def test_a_stream_that_the_table_does_not_call_liquid(cli, heading, cells):
    content = f"Name,A,B\n{heading},{cells}\nTemperature [C],25,25\nMole Frac (Toluene),1,1\n"
    for warnings in (
        [row["warnings"] for row in batch(cli, content).json],
        tl.batch(tl.read_table("in.csv"))["warnings"].fillna("").tolist(),
    ):
        assert not warnings[0] and "vapour" in warnings[1]


@pytest.mark.parametrize("states", [("1", "2"), ("running", "stopped")])
def test_states_that_are_no_phases_are_not_warned_of(cli, states):
    content = "fluid,T_C,State\n" + "".join(f"toluene,25,{state}\n" for state in states)
    assert [row["warnings"] for row in batch(cli, content).json] == [None, None]


def test_a_frame_with_a_row_for_each_component():
    columns = {
        "Stream": "S2",
        "Component": list(SECOND),
        "Mass fraction": SECOND.values(),
        "T_C": 40,
    }
    result = tl.batch(pd.DataFrame(columns, index=[7, 8]))
    assert result["k"].to_dict() == {
        7: pytest.approx(tl.conductivity(SECOND, 313.15, basis="mass"))
    }
