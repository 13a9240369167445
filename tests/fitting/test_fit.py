import json
from pathlib import Path

import numpy as np
import pytest
import thermo
from scipy.stats import linregress

import thermo_latini as tl

PHI, TC = (1 + 5**0.5) / 2, 591.75
T = np.linspace(260, 400, 15)
BRACKET = 5**0.5 * (PHI - T / TC) ** 2 / (PHI + T / TC)
K = 0.118 * BRACKET**0.45


def test_the_parameters_and_their_errors_are_those_of_a_regression():
    noisy = K * np.exp(np.random.default_rng(0).normal(0, 0.01, T.size))
    line, result = linregress(np.log(BRACKET), np.log(noisy)), tl.fit("toluene", T, noisy)
    assert (result.A, result.a) == pytest.approx((np.exp(line.intercept), line.slope))
    assert (result.A_error / result.A, result.a_error) == pytest.approx(
        (line.intercept_stderr, line.stderr)
    )
    assert result.aard == pytest.approx(
        100 * np.abs(result.A * BRACKET**result.a / noisy - 1).mean()
    )


@pytest.mark.parametrize("temperatures", [[300], [300, 300, 300], [298, 300, 302]])
def test_a_short_span_fixes_a_alone(temperatures):
    result = tl.fit("toluene", temperatures, [0.14] * len(temperatures))
    assert result.a_error is None and 0.4 < result.a < 0.7
    assert tl.liquid(result)(300) == pytest.approx(0.14, rel=1e-4)


def test_points_under_pressure_are_reduced():
    P = np.where(np.arange(T.size) % 2, 3e7, np.nan)
    liquid = tl.liquid("toluene")
    result = tl.fit("toluene", T, K * np.where(P > 0, liquid(T, 3e7) / liquid(T), 1), P)
    assert (result.A, result.a) == pytest.approx((0.118, 0.45))


def test_a_saved_fit_works_everywhere(cli, tmp_path):
    tl.fit("toluene", T, K).save("fit.json")
    assert tl.liquid("toluene", fit="fit.json")(T) == pytest.approx(K)
    assert tl.liquid("fit.json")(T) == pytest.approx(K)
    assert tl.attach(thermo.Chemical("toluene", T=T[3]), fit="fit.json").kl == pytest.approx(K[3])
    assert cli("estimate", "toluene", "-T", T[3], "--fit", "fit.json", "--json").json[
        "k"
    ] == pytest.approx(K[3])
    good, other = tl.batch(
        [{"fluid": name, "T": T[3]} for name in ("toluene", "water")], fit="fit.json"
    )
    assert (good.k, other.method) == (pytest.approx(K[3]), "REFPROP_FIT")
    with pytest.raises(tl.ConductivityError, match="for toluene, not for benzene"):
        tl.liquid("benzene", fit="fit.json")
    with pytest.warns(tl.RangeWarning, match="260 to 400 K"):
        tl.liquid("fit.json")(450)


@pytest.mark.parametrize("rule", ["FILIPPOV", "JAMIESON"])
def test_a_binary_constant_with_its_own_end_points(rule):
    w = np.linspace(0, 1, 6)
    shape = w * (1 - w) if rule == "FILIPPOV" else (1 - np.sqrt(1 - w)) * (1 - w)
    k = 0.17 * w + 0.6 * (1 - w) - 0.55 * 0.43 * shape
    result = tl.fit(["ethanol", "water"], [300] * 6, k, x=w, basis="mass", mixing=rule)
    assert result.constant == pytest.approx(0.55)
    result.save("mix.json")
    assert tl.conductivity(
        {"water": 0.6, "ethanol": 0.4}, 300, basis="mass", fit="mix.json"
    ) == pytest.approx(k[2])
    mixture = thermo.Mixture(["water", "ethanol"], ws=[0.6, 0.4], T=300)
    assert tl.attach(mixture, fit="mix.json").kl == pytest.approx(k[2])


@pytest.mark.parametrize(
    ("arguments", "keywords", "cause"),
    [
        (("toluene", T, K[:-1]), {}, "as many T as k"),
        (("toluene", [], []), {}, "one at least"),
        (("toluene", T, 1000 * K), {}, "Check their units"),
        (("toluene", T + 300, K), {}, "critical"),
        (("toluene", T, -K), {}, "negative"),
        (("R410A", T, K), {}, "blend"),
        ((["toluene", "water"], T, K), {"x": 0.5}, "basis"),
        ((["toluene", "water"], T, K), {"x": 50, "basis": "mass"}, "from 0 to 1"),
    ],
)
def test_bad_data(arguments, keywords, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.fit(*arguments, **keywords)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 4}, "upgrade"),
        ({"A": "0.1"}, "A must be"),
        ({"B": 1}, "unknown fields: B"),
        ({"format": None}, "not a saved fit"),
        ({"fluid": 3}, "lacks name"),
    ],
)
def test_a_damaged_file(change, cause, tmp_path):
    (tmp_path / "fit.json").write_text(json.dumps(tl.fit("toluene", T, K).as_dict() | change))
    with pytest.raises(tl.ConductivityError, match=cause):
        tl.load_fit("fit.json")


def test_uncertainties_weight_the_fit():
    k, u = K * np.where(T[3] == T, 1.3, 1), np.where(T[3] == T, 0.1, 1e-4)
    result = tl.fit("toluene", T, k, uncertainty=u)
    assert (result.A, result.a) == pytest.approx((0.118, 0.45), rel=1e-4)


def test_a_poor_fit_names_its_worst_lines(cli, tmp_path):
    rows = [f"{t},{k * (1.3 if t == T[3] else 1)}\n" for t, k in zip(T, K, strict=True)]
    (tmp_path / "lab.csv").write_text("T_K,k_W_mK\n" + "".join(rows))
    assert "poor, with an AARD" in (err := cli("fit", "lab.csv", "--fluid", "toluene").err)
    assert "line 5 (+2" in err


def test_components_in_the_wrong_order_are_suspected():
    with pytest.warns(tl.RangeWarning, match="order swapped"):
        tl.fit(
            ["water", "ethanol"], [300] * 3, [0.473, 0.363, 0.278], x=[0.2, 0.4, 0.6], basis="mass"
        )


def test_a_liquid_in_no_database(cli, tmp_path):
    (tmp_path / "oil.csv").write_text("T_K,k_W_mK\n300,0.13\n400,0.12\n")
    assert cli("fit", "oil.csv", "--fluid", "My oil", "--json").json["coefficients"] == (
        pytest.approx([0.16, -1e-4])
    )
    cli(
        "fit",
        "oil.csv",
        "--fluid",
        "My oil",
        "--Tc",
        "700",
        "--save",
        "oil.json",
        "--plot",
        "f.svg",
    )
    assert "residual" in (tmp_path / "f.svg").read_text(encoding="utf-8")
    for fluid in (["oil.json"], ["my oil", "--fit", "oil.json"]):
        result = cli("estimate", *fluid, "-T", "400", "--json").json
        assert (result["fluid"], result["k"]) == ("My oil", pytest.approx(0.12))
    assert "is for My oil" in cli("estimate", "toluene", "--fit", "oil.json", "-T", "400").err


def test_a_binary_fit_without_its_components_is_damaged(tmp_path):
    stored = json.loads(
        (Path(__file__).parents[1] / "stored" / "binary_fit_v1.json").read_text(encoding="utf-8")
    )
    (tmp_path / "fit.json").write_text(json.dumps(stored | {"components": [], "pure_fits": []}))
    with pytest.raises(tl.ConductivityError, match="damaged.*two different components"):
        tl.load_fit("fit.json")
