"""`attach` says what it guesses of a viscosity, and where thermo's own is far off."""

import warnings

import pytest
import thermo

import thermo_latini as tl

MDEA = "105-59-9"


def warned(target, **keywords):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", tl.RangeWarning)
        tl.attach(target, **keywords)
    return [str(w.message) for w in caught if "viscosity" in str(w.message)]


def mixture(*names, ws=(0.5, 0.5)):
    return thermo.Mixture(list(names), ws=list(ws), T=313.15, P=2e6)


def package(*names):
    return thermo.ChemicalConstantsPackage.from_IDs(list(names))[1]


def test_one_warning_names_every_guess():
    target = package("water", MDEA, "sulfolane", "dibutyl sebacate", "cesium chloride", "methane")
    (text,) = warned(target, viscosity=True)
    for part in (
        "pure dibutyl sebacate is estimated (usually",
        "sulfolane with water is estimated (usually",
        "cesium chloride in water is estimated",
        "methane with water is not covered",
    ):
        assert part in text
    assert "diethanolamine with water" not in text and "pure cesium" not in text


@pytest.mark.parametrize(
    ("names", "ws"),
    [
        (("water", MDEA), (0.5, 0.5)),
        (("water", "lithium bromide"), (0.45, 0.55)),
        (("water", "141-43-5", "CO2"), (0.65, 0.3, 0.05)),
        (("water", "ethanol", "sodium chloride", "sulfolane"), (0.5, 0.5, 0.0, 0.0)),
        (("toluene", "heptane"), (0.5, 0.5)),
    ],
)
def test_what_rests_on_data_is_not_warned_of(names, ws):
    assert warned(mixture(*names, ws=ws), viscosity=True) == []


@pytest.mark.parametrize(
    ("names", "ws", "text"),
    [
        (("water", "sulfuric acid"), (0.05, 0.95), "not covered above 78%"),
        (("water", "urea"), (0.4, 0.6), "not covered above 35%"),
        (("water", MDEA, "CO2"), (0.48, 0.47, 0.05), "as if in MEA"),
        (("water", "glycerol", "NaCl"), (0.6, 0.3, 0.1), "taken to thicken glycerol"),
    ],
)
def test_a_solute_beyond_its_data(names, ws, text):
    assert text in warned(mixture(*names, ws=ws), viscosity=True)[0]


def test_following_the_advice_ends_the_warning():
    target = package("water", "piperazine")
    assert "add_tabular_data" in warned(target, viscosity=True)[0]
    target.ViscosityLiquids[1].add_tabular_data(
        [300, 320, 340, 360, 380], [5e-3, 4e-3, 3e-3, 2e-3, 1e-3]
    )
    assert "set_G" in warned(target, viscosity=True)[0]
    target.ViscosityLiquidMixture.set_G("water", "piperazine", 8.0)
    assert warned(target, viscosity=True) == []


@pytest.mark.parametrize(
    "build",
    [
        lambda: mixture("water", MDEA),
        lambda: mixture("water", "lithium bromide"),
        lambda: package("methanol", "water", "acetone"),
        lambda: thermo.Chemical("triethanolamine"),
    ],
)
def test_without_the_keyword_a_viscosity_that_is_far_off_is_warned_of_once(build):
    target = build()
    (text,) = warned(target)
    assert "far off: too low for" in text and "viscosity=False" in text
    assert warned(build(), viscosity=False) == []
    assert warned(target, viscosity=True) == warned(target) == []


@pytest.mark.parametrize(
    "build",
    [
        lambda: mixture("toluene", "heptane"),
        lambda: mixture("water", "sodium chloride", ws=(0.8, 0.2)),
        lambda: mixture("water", MDEA, ws=(0.99, 0.01)),
        lambda: mixture("methane", "decane", ws=(0.05, 0.95)),
        lambda: package("water", "methane", "toluene"),
        lambda: thermo.Chemical("methane"),
    ],
)
def test_a_viscosity_that_is_not_known_to_be_far_off_is_left_in_peace(build):
    assert warned(build()) == []


def test_enable_warns_as_attach_does():
    with pytest.warns(tl.RangeWarning, match="far off"), tl.enable():
        package("water", MDEA)
    with pytest.warns(tl.RangeWarning, match="partly a guess"), tl.enable(viscosity=True):
        package("water", "sulfolane")


@pytest.mark.parametrize("switch", [{}, {"viscosity": True}])
def test_enable_takes_a_stream_before_it_has_a_state(switch):
    with tl.enable(**switch):
        stream = thermo.Stream(["methanol"], T=298.15, zs=[1.0], n=1.0)
    assert stream.mul == pytest.approx(0.544e-3, rel=0.02)  # CRC Handbook


def test_a_package_warns_when_it_is_first_used_beyond_a_solutes_data():
    target = package("water", "sodium hydroxide")
    assert warned(target, viscosity=True) == []
    rule = target.ViscosityLiquidMixture
    assert rule(300.0, 1e5, ws=[0.7, 0.3]) > 0.0
    for T, w, text in ((400.0, 0.3, "beyond the temperatures"), (330.0, 0.7, "above 56%")):
        with pytest.warns(tl.RangeWarning, match=text):
            rule(T, 1e6, ws=[1 - w, w])
        assert rule(T + 5.0, 1e6, ws=[1 - w, w]) > 0.0


def test_lalibertes_own_rule_warns_below_his_data():
    rule = tl.attach(package("water", "magnesium chloride"), viscosity=True).ViscosityLiquidMixture
    assert rule(253.0, 1e5, ws=[0.8, 0.2]) > 0.0
    rule.method = "Laliberte"
    with pytest.warns(tl.RangeWarning, match="magnesium chloride in water is extrapolated"):
        rule(253.0, 1e5, ws=[0.8, 0.2])
