"""Users' files: each form gives the clean file's result, or a message that names the cause."""

from pathlib import Path

import openpyxl
import pytest

from thermo_latini import ConductivityError
from thermo_latini.tables import measurements, source
from thermo_latini.tables.form import Form

CLEAN = "T_K,k_W_mK\n283.15,0.135\n323.15,0.124\n"
EUROPEAN = "Temperature (°C);Conductivity (mW/m·K)\r\n10,0;135\r\n50,0;124,0\r\n"


def read(content, fluid="toluene", **form):
    Path("data.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return measurements.read(Path("data.csv"), [fluid], Form(**form))


def assert_clean(found):
    assert [*found.T, *found.k] == pytest.approx([283.15, 323.15, 0.135, 0.124])


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(
            EUROPEAN.encode(encoding)
            for encoding in (
                "utf-8",
                "utf-8-sig",
                "utf-16",
                "utf-16-le",
                "utf-16-be",
                "utf-32",
                "cp1252",
                "cp850",
            )
        ),
        CLEAN.replace(",", "\t").replace("\n", "\r"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        "Toluene, batch 7\n\n" + CLEAN.replace("\n", "\n,\n"),
        "note,λ [W/(m K)], t / °F \na,0.135,50\nb,1.24E-01,122\n",
        "λ [W/(m K)];T [K]\n0,135;283,15\n0,124;323,15\n".encode("cp1253"),
        "T_K,K_W_MK,u(k),k_uncertainty\n283.15,0.135,1,1\n323.15,0.124,1,1\n",
        "T,k\nK,W/(m K)\n283.15,0.135\n323.15,0.124\n",
        "T,k\n10 °C,0.135 W/mK\n323.15 K,124 mW/(m K)\n",
        'T_K,k_W_mK\n"283,15","0,135"\n"323,15","0,124"\n',
        "name,T_K,k_W_mK\ntoluene,283.15,0.135\nwater,300,0.6\n108-88-3,323.15,0.124\n",
        CLEAN + "333.15,\n",
    ],
)
def test_forms(content):
    assert_clean(read(content))


def test_a_workbook():
    workbook = openpyxl.Workbook()
    workbook.active.append(["Read me"])
    for title in ("Run 1", "Run 2"):
        sheet = workbook.create_sheet(title)
        for row in (
            ["Lab data"],
            [],
            [None, "T (°C)", "k (W/m/K)"],
            [None, 10, 0.135],
            [],
            [None, "50", 0.124],
        ):
            sheet.append(row)
    workbook.save("data.xlsx")
    assert_clean(measurements.read(Path("data.xlsx"), ["toluene"], Form(sheet="Run 2")))
    with pytest.raises(ConductivityError, match="'Run 1', 'Run 2'; choose one with --sheet"):
        measurements.read(Path("data.xlsx"), ["toluene"], Form())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("T_K,k_W_mK\n", "no rows"),
        ("T,k_W_mK\n300,0.13\n", "'T' has no unit.*--T-unit"),
        ("T_K,k\n300,0.13\n", "'k' has no unit"),
        ("T_K,k_W_mK,P\n300,0.13,5\n", "'P' has no unit"),
        ("T_K,k_W_mK,P (ft)\n300,0.13,5\n", "not one of pressure"),
        ("T_K,density\n300,800\n", "no column.* for k.*T_K, density"),
        ("T_K,T_C,k_W_mK\n300,27,0.13\n", "both hold T"),
        (CLEAN + "333,15,0,121\n", "line 4: The row has 4 cells"),
        (CLEAN + "hot,0.121\n", "line 4: Column 'T_K': 'hot' is not a number"),
        (CLEAN + "1.2.3,0.121\n", "not a number"),
        (CLEAN + '"300,0.121\n310,0.12\n', "line 4: a quote"),
        ("T_K;k_W_mK;P_kPa\n300,5;0,13;101.325\n", "'101.325' is ambiguous.*--decimal"),
        ("name,T_K,k_W_mK\nwater,300,0.6\n", "no rows of toluene"),
        ("x1,T_K,k_W_mK\n0.5,300,0.2\n", "holds mixtures"),
        (b"\xd0\xcf\x11\xe0abc", "old .xls"),
        (b"PK\x03\x04abc", "not a readable"),
    ],
)
def test_what_is_refused(content, cause):
    with pytest.raises(ConductivityError, match=cause):
        read(content)


def test_the_user_can_settle_what_is_ambiguous():
    assert_clean(read("T,k\n10,135\n50,124\n", units={"T": "C", "k": "mW/(m K)"}))
    assert read("T_K;k_W_mK;P_Pa\n300,5;0,13;101.325\n", decimal=",").P == [101325]
    with pytest.raises(ConductivityError, match="two different units"):
        read(CLEAN, units={"T": "C"})


def test_too_many_rows():
    with pytest.raises(ConductivityError, match="1,000,000 rows"):
        read(CLEAN + "300,0.13\n" * (source.MAX_ROWS + 200))
