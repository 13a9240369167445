"""Tables as laboratories and plants keep them: each gives the right numbers, or says why not."""

import io
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

import thermo_latini as tl

T, K = [283.15, 323.15], [0.135, 0.124]


def read(content, fluid="toluene", **keywords):
    Path("data").write_bytes(content.encode() if isinstance(content, str) else content)
    return tl.read_measurements("data", fluid, **keywords)


def workbook(rows, change=lambda sheet: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(file)
    return file.getvalue()


def old_workbook(rows, hidden=None):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("data")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    if hidden:
        sheet.row(hidden).hidden = True
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("heading", "factor"),
    [
        ("λexp/(W·m–1·K–1)", 1),
        ("λ/W m⁻¹ K⁻¹", 1),
        ("Therm. Cond. (l, W/m*K)", 1),
        ("Measured conductivity [W/(K m)]", 1),
        ("ThermalConductivity_W_per_mK", 1),
        ("λ (W/(m K))ᵃ", 1),
        ("λ·10^3 (W/(m K))", 1e-3),
        ("10³ λ/(W·m⁻¹·K⁻¹)", 1e-3),
        ("λ/(10-3 W/(m K))", 1e-3),
        ("k x 1000 (W/mK)", 1e-3),
        ("k (×10⁻⁵ cal/(s cm °C))", 418.4e-5),
        ("k (Btu·in/(h·ft²·°F))", 0.144227888),
        ("k (Btu/hr-ft-R)", 1.730735),
        ("k (kcal/(h m °C))", 1.163),
    ],
)
def test_headings_of_k(heading, factor):
    found = read(
        f"T/K;{heading}\n" + "".join(f"{t};{k / factor:.9f}\n" for t, k in zip(T, K, strict=True))
    )
    assert found.k == pytest.approx(K, rel=1e-5)


@pytest.mark.parametrize(
    ("heading", "P"),
    [
        ("Operating pressure (bar)", 5e6),
        ("Cell Pressure (MPa)", 5e7),
        ("P (kPag)", 151325),
        ("PT-101 [bar(g)]", 5101325),
        ("Druck / bar", 5e6),
        ("p·10^-5/Pa", 5e6),
        ("P_in_kg/cm2", 4903325),
    ],
)
def test_headings_of_pressure(heading, P):
    found = read(f"T_K,{heading},k_W_mK\n300,50,0.13\n")
    assert (found.P[0], repr(heading) in found.notes[0]) == (pytest.approx(P), True)


@pytest.mark.parametrize(
    "content",
    [
        "T_C,k_mW_mK\n10ᶠ,135¹\n50*,124 (a)\n",
        "T_C,k_W_mK\n10,0.135 ± 0.002\n50,1.24×10⁻¹\n",
        "T_C,k_W_mK\n10,0.135(2)\n# checked\n#30,0.2\n50,0.124b\n",
        "T_C   k_W_mK\n10    0.135\n50 0.124\n",
        "Temperature (°C)  Thermal conductivity (W/(m K))\n10 0.135\n50 0.124\n",
        "# T(K) k (W/m/K)\n2.8315e2 1.35e-1\n3.2315e2 1.24e-1\n",
        "Run:,4\nRoom (°C),22\n\nNo,Sample Temp (°C),K (W/m·K),Error\n1,10,0.135,1\n2,50,0.124,1\n",
        "Temperature\tTherm. Cond.\tCp\n(K)\t(mW/m-K)\t(kJ/kg-K)\n283.15\t135\t2\n323.15\t124\t2\n",
        "Sample,T_C,k_W_mK\ntoluene 1,10,0.135\nheptane 1,10,0.127\ntoluene 2,50,0.124\n",
        "k in W/(m K)\nT (°C),water,toluene\n10,0.58,0.135\n50,0.64,0.124\n",
        "T (°C),water (mW/m/K),toluene (mW/m/K)\n10,580,135\n50,640,124\n",
        "k in mW/(m K)\np/MPa,T = 283.15 K,T = 323.15 K\n0.1,135,124\n",
        old_workbook([["T_C", "k_W_mK"], [10, 0.135], [50, 0.124]]),
    ],
    ids=lambda content: content[:25] if isinstance(content, str) else "xls",
)
def test_what_is_read_without_a_word_of_warning(content):
    found = read(content)
    assert [*found.T, *found.k] == pytest.approx(T + K)


CLEAN = "T_C,k_W_mK\n10,0.135\n50,0.124\n"
ROWS = [["T_C", "k_W_mK"], [10, 0.135], [30, 0.2], [50, 0.124]]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (CLEAN + "Standard uncertainties are u(T) = 0.02 K, u(k) = 2%\n", "line 4: text below"),
        ("run,T_C,k_W_mK\n1,10,0.135\n2,50,0.124\nMean,30,0.13\n", "line 4: a total"),
        ("T_C,Wall (°C),k_W_mK\n10,12,0.135\n50,52,0.124\n", "'Wall \\(°C\\)' looks like a temp"),
        ("T_C,dP (bar),k_W_mK\n10,1,0.135\n50,1,0.124\n", "looks like a pressure"),
        ("T_C,Salinity,k_W_mK\n10,1,0.135\n50,1,0.124\n", "looks like a concentration"),
        ("Sample,T_C,k_W_mK\nA,10,0.135\nB,50,0.124\n", "A; B are all taken for toluene"),
        ("Measured at 50 MPa\n" + CLEAN, "pressure above the header"),
        ("T_C,k_W_mK,Phase\n10,0.135,liquid\n50,0.124,liquid\n150,0.02,vapor\n", "4: not liquid"),
        ("T_C,k_W_mK,Phase\n10,0.135,liquid\n50,0.124,two-phase\n", "Kept line 3 .* 'two-phase'"),
        ("T_C,k_W_mK,Phase\n10,0.135,Dampf\n50,0.124,Dampf\n", "Kept lines 2, 3 .* 'Dampf'"),
        (
            workbook(ROWS, lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True)),
            "3: hidden",
        ),
        (old_workbook(ROWS, hidden=2), "line 3: hidden"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "workbook",
)
def test_nothing_is_passed_over_silently(content, warning):
    with pytest.warns(tl.RangeWarning, match=warning):
        found = read(content)
    assert [*found.T, *found.k] == pytest.approx(T + K)


def test_a_column_that_is_plainly_the_vapours_is_only_listed():
    found = read(
        "\tLiquid Phase\tVapor Phase\nTemperature\tTherm. Cond.\tTherm. Cond.\n"
        "(°C)\t(W/m-K)\t(W/m-K)\n10\t0.135\t0.01\n50\t0.124\t0.01\n"
    )
    assert [*found.k] == K and "Not used: 'Vapor Phase" in found.notes[-1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("T in (°C),T (K),k_W_mK\n10,20,0.135\n", "both hold T. Choose one.*--column"),
        ("T_C,k_W_mK\n10,0.135\nheptane\n10,0.127\n", "line 3.*'heptane' is not a number"),
        ("T_C,heptane (W/mK)\n10,0.127\n", "no rows of toluene"),
        ("T_C,toluene\n10,135\n", "--k-unit"),
        (workbook([["T_C", "k_W_mK"], [10, "=0.27/2"]]), "formula =0.27/2 has no stored value"),
        (workbook(ROWS)[:-300], "not a readable .xlsx"),
        (old_workbook(ROWS)[:700], "not a readable old .xls"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><DataReport>&b;</DataReport>', "DTD or entities"),
        ("<html></html>", "not ThermoML"),
        ("<DataReport><a></DataReport>", "not well-formed"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "workbook",
)
def test_what_is_refused(content, cause):
    with pytest.raises(tl.ConductivityError, match=cause):
        read(content)


def test_a_named_column_settles_the_doubt(quiet):
    content = "Inlet (°C),Outlet (°C),Lesung\n10,20,135\n"
    found = read(content, columns={"T": "inlet", "k": "Lesung"}, units={"k": "mW/(m K)"})
    assert (found.T[0], found.k[0]) == (283.15, 0.135)
    with pytest.raises(tl.ConductivityError, match="T, named 'Middle'"):
        read(content, columns={"T": "Middle", "k": "Lesung"})


def test_merged_cells_and_percentages():
    def change(sheet):
        sheet.merge_cells("B2:B3")
        sheet["C2"].number_format = sheet["C3"].number_format = "0%"

    rows = [["T_K", "P_bar", "wt% ethanol", "k_W_mK"], [300, 50, 0.2, 0.47], [300, None, 0.4, 0.36]]
    found = read(workbook(rows, change), ["water", "ethanol"])
    assert [*found.P, *found.x] == pytest.approx([5e6, 5e6, 0.8, 0.6])


@pytest.mark.parametrize(
    ("content", "basis"),
    [
        ("wt% ethanol,T_K,k_W_mK\n20,300,0.47\n40,300,0.36\n", "mass"),
        ("x(water),T_K,k_W_mK\n0.8,300,0.47\n0.6,300,0.36\n", "mole"),
        ("100 w2,T_K,k_W_mK\n80,300,0.47\n60,300,0.36\n", "mass"),
        ("k in W/(m K)\nT/K,w1=0.2,w1=0.4\n300,0.47,0.36\n", "mass"),
        ("k in W/(m K)\nT/K,20 vol%,40 vol%\n300,0.47,0.36\n", "volume"),
    ],
)
def test_fractions(content, basis):
    found = read(content, ["ethanol", "water"])
    assert (found.basis, [*found.x, *found.k]) == (basis, pytest.approx([0.2, 0.4, 0.47, 0.36]))


@pytest.mark.parametrize(
    "content",
    [
        "T_K,k_mW_mK\n300,130 ± 2.6\n",
        "T_K,k_W_mK\n300,0.1300(26)\n",
        "T_K,k_W_mK,u(T),u(k)\n300,0.13,1,0.0026\n",
        "T_K,k_W_mK,Uncertainty (%)\n300,0.13,2\n",
    ],
)
def test_uncertainties(content):
    assert read(content).uncertainty == pytest.approx([0.0026])


def thermoml(sets):
    """Return a file with ethanol and water, and a set for each of (components, phase, x, k)."""

    def reference(number):
        return f"<RegNum><nOrgNum>{number}</nOrgNum></RegNum>"

    def constraint(kind, text, value, of=""):
        name = f"<ConstraintType><{kind}>{text}</{kind}></ConstraintType>"
        identity = f"<ConstraintID>{name}{of}</ConstraintID>"
        return f"<Constraint>{identity}<nConstraintValue>{value}</nConstraintValue></Constraint>"

    text = '<?xml version="1.0"?><DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">'
    for number, name in ((1, "ethyl alcohol"), (2, "water")):
        text += f"<Compound>{reference(number)}<sCommonName>{name}</sCommonName></Compound>"
    for components, phase, x, k in sets:
        text += "<PureOrMixtureData>" + "".join(
            f"<Component>{reference(n)}</Component>" for n in components
        )
        text += "<Property><nPropNumber>1</nPropNumber><ePropName>Thermal conductivity, W/m/K</ePropName>"
        text += f"<PropPhaseID><ePropPhase>{phase}</ePropPhase></PropPhaseID></Property>"
        text += constraint("ePressure", "Pressure, kPa", 2000)
        if x is not None:
            text += constraint("eComponentComposition", "Mass fraction", x, reference(2))
        text += "<Variable><nVarNumber>1</nVarNumber><VariableID><VariableType><eTemperature>"
        text += "Temperature, K</eTemperature></VariableType></VariableID></Variable>\n<NumValues>"
        text += (
            "<VariableValue><nVarNumber>1</nVarNumber><nVarValue>300</nVarValue></VariableValue>"
        )
        text += f"<PropertyValue><nPropNumber>1</nPropNumber><nPropValue>{k}</nPropValue><PropUncertainty>"
        text += "<nExpandUncertValue>.004</nExpandUncertValue></PropUncertainty></PropertyValue>"
        text += "</NumValues></PureOrMixtureData>"
    return text + "</DataReport>"


THERMOML = thermoml(
    [([1], "Liquid", None, 0.165), ([1], "Gas", None, 0.015), ([1, 2], "Liquid", 0.8, 0.47)]
)


def test_thermoml(cli):
    pure, pair = read(THERMOML, "ethanol"), read(THERMOML, ["ethanol", "water"])
    assert [pure.T, pure.k, pure.P, pure.uncertainty, pure.lines] == [
        [300],
        [0.165],
        [2e6],
        [0.002],
        [2],
    ]
    assert (pair.basis, [*pair.x, *pair.k]) == ("mass", pytest.approx([1, 0.2, 0.165, 0.47]))
    with pytest.raises(tl.ConductivityError, match="no rows of toluene; it has .*ethyl alcohol"):
        read(THERMOML)
    assert (
        cli("fit", "data", "--fluid", "water", "--fluid", "ethanol", "--json").json["points"] == 1
    )
    options = ["--basis", "mole", "--measured", "data", "--plot", "pair.svg", "--json"]
    assert cli("compare", "water=50, ethanol=50", *options).json["methods"][0]["measured_aard"] < 2
    assert "28.11% water" in Path("pair.svg").read_text(encoding="utf-8")


BINARY = thermoml([([1, 2], "Liquid", 0.8, 0.47)])
FLUID = "Fluid (supercritical or subcritical phases)"
OF_THE_GAS = "<ConstraintPhaseID><eConstraintPhase>Gas</eConstraintPhase></ConstraintPhaseID>"


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (
            BINARY.replace("<nConstraintValue>0.8", f"{OF_THE_GAS}<nConstraintValue>0.8"),
            "not the liquid's",
        ),
        (BINARY.replace("Pressure, kPa", "Mass density, kg/m3"), "at a stated density"),
        (
            BINARY.replace("Mass fraction", "Molality, mol/kg").replace(">water<", ">salt X<"),
            "formula is not known",
        ),
        (BINARY.replace("</ePropName>", "</ePropName><Prediction/>"), "predictions"),
        (
            BINARY.replace(">Liquid<", f">{FLUID}<").replace(">2000<", ">5<"),
            "not known to be liquid",
        ),
    ],
    ids=["gas", "density", "molality", "prediction", "vapour"],
)
def test_thermoml_that_cannot_be_used_says_why(content, reason):
    with pytest.raises(tl.ConductivityError, match=f"Left out 1 value.*{reason}"):
        read(content, ["ethanol", "water"])


def test_a_fluid_phase_that_is_liquid():
    assert read(thermoml([([1], FLUID, None, 0.165)]), "ethanol").k == [0.165]


def test_an_auxiliary_solvent_makes_a_binary():
    water = "<RegNum><nOrgNum>2</nOrgNum></RegNum>"
    solvent = f"<AuxiliarySubstance><eFunction>Solvent</eFunction>{water}</AuxiliarySubstance>"
    content = BINARY.replace(f"<Component>{water}</Component>", solvent)
    assert read(content, ["ethanol", "water"]).x == pytest.approx([0.2])
    with pytest.raises(tl.ConductivityError, match="no rows of ethanol"):
        read(content, "ethanol")


def test_a_molality_with_no_formula_takes_that_of_the_name():
    found = read(BINARY.replace("Mass fraction", "Molality, mol/kg"), ["water", "ethanol"])
    assert found.x == pytest.approx([0.8 * 18.015 / (1000 + 0.8 * 18.015)], rel=1e-4)


@pytest.mark.parametrize(
    ("stated", "factor"),
    [
        ("<nCoverageFactor>3</nCoverageFactor>", 3),
        ("<nUncertLevOfConfid>99</nUncertLevOfConfid>", 2.576),
    ],
)
def test_the_coverage_factor_of_thermoml(stated, factor):
    content = BINARY.replace(
        "</Property>", f"<PropUncertainty>{stated}</PropUncertainty></Property>"
    )
    assert read(content, ["ethanol", "water"]).uncertainty == pytest.approx(
        [0.004 / factor], rel=1e-3
    )


def test_standard_input(monkeypatch):
    monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode()), encoding="utf-8")
    )
    assert tl.read_measurements("-", "toluene").k == pytest.approx(K)


PIECES = [
    *(
        "T_K",
        "T (°C)",
        "k_W_mK",
        "λ·10^3 (W/mK)",
        "P_bar",
        "fluid",
        "toluene",
        "w1",
        "w1=0.2",
        "wt%",
    ),
    *(
        "u(k)",
        "(K)",
        "Phase",
        "Total",
        "name1",
        "0.13",
        "300",
        "1,5",
        "1e999",
        "0",
        "-",
        "±",
        "¹",
        "%",
    ),
    *("#", "# ", '"', "(", "\0", " ", "  ", ",", ",", ",", ";", "\t", "\n", "\n", "\n", "\r"),
]
SAMPLES = [
    b"fluid,T_C,P_bar,k_W_mK,u(k)\ntoluene,10,5,0.135,0.001\ntoluene,50,,0.124,\n",
    b"T/K,w1=0.2,w1=0.4\n300,0.47,0.36\n",
    THERMOML.encode(),
    workbook(ROWS, lambda sheet: sheet.merge_cells("A2:A3")),
    old_workbook(ROWS),
]


@st.composite
def damaged(draw):
    content = bytearray(draw(st.sampled_from(SAMPLES)))
    for _ in range(draw(st.integers(1, 4))):
        place = draw(st.integers(0, len(content)))
        piece = draw(st.binary(max_size=2) | st.sampled_from(PIECES).map(str.encode))
        content[place : place + draw(st.sampled_from([0, len(piece), 5]))] = piece
    return bytes(content)


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=600)
@given(
    damaged() | st.lists(st.sampled_from(PIECES), max_size=30).map(lambda p: "".join(p).encode())
)
def test_any_file_gives_a_table_or_our_error(content):
    Path("data").write_bytes(content)
    for fluid in ("toluene", ["ethanol", "water"], None):
        try:
            found = tl.read_measurements("data", fluid) if fluid else tl.read_table("data")
        except tl.ConductivityError:
            continue
        assert np.all(np.isfinite(found.k) & (found.k > 0)) if fluid else len(found)
