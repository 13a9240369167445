"""Users' files, from Python."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypedDict

from typing_extensions import Unpack

from thermo_latini.api.arrays import DataFrame
from thermo_latini.api.types import FileName, Fluid
from thermo_latini.errors import ConductivityError, check_keywords, warn
from thermo_latini.tables import datasheets, measurements, streams
from thermo_latini.tables.form import Form, checked_aliases
from thermo_latini.tables.measurements import Measurements


class FileForm(TypedDict, total=False):
    """What a file does not say of itself."""

    columns: Mapping[str, str | int]
    units: Mapping[str, str]
    decimal: str
    encoding: str
    sheet: str
    aliases: Mapping[str, str]


def _form(given: FileForm) -> Form:
    check_keywords(given, FileForm.__annotations__)
    units: dict[str, str | None] = dict(given.get("units", {}))
    check_keywords(units, ("T", "P", "k"))
    columns = dict(given.get("columns", {}))
    form = Form(units, given.get("decimal"), given.get("encoding"), given.get("sheet"), columns)
    return replace(form, aliases=checked_aliases(given.get("aliases", {})))


def read_measurements(
    path: FileName,
    fluid: str | Sequence[str],
    *,
    basis: str | None = None,
    **form: Unpack[FileForm],
) -> Measurements:
    """Return a fluid's measurements from a table or a ThermoML file, in the units of `fit`.

    Parameters
    ----------
    path : str or path
        CSV, TSV, xlsx, xls or ThermoML; "-" is standard input
    fluid : str, or a pair of them for a binary
        The rows of other fluids are left out
    basis : {"mass", "mole", "volume"}, optional
        For a binary whose file does not say it
    columns : dict, optional
        The heading, or the position from 1, of the column of "T", "P", "k", "u" (uncertainty),
        "x" or "fluid"; "" switches that column off
    units : dict, optional
        The unit of "T", "P" or "k", for a column that names none
    decimal, encoding, sheet : str, optional
        The decimal mark, the encoding, and the workbook's sheet
    aliases : dict, optional
        What names in the file stand for, as in {"TEGlycol": "triethylene glycol"}

    Returns
    -------
    Measurements
        The points, with notes on how the file was read

    Warns
    -----
    RangeWarning
        Of each column or row that looks as if it mattered, and is not used

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("lab.csv").write_text("T_C,k_W_mK\\n20,0.132\\n60,0.121\\n")
    >>> read_measurements("lab.csv", "toluene").T.tolist()
    [293.15, 333.15]
    """
    fluids = [fluid] if isinstance(fluid, str) else list(fluid)
    if len(fluids) not in (1, 2) or not all(isinstance(name, str) for name in fluids):
        raise ConductivityError(f"fluid must be a name or a pair of names, not {fluid!r}.")
    return measurements.read(path, fluids, _form(form), basis)


def fit_keywords(points: Measurements | None) -> dict[str, Any]:
    """Return the keywords of `fit` that give it some points of k."""
    names = ("T", "k", "P", "uncertainty", "lines") if points else ()
    return {name: getattr(points, name) for name in names}


def read_datasheet(path: FileName, fluid: str, **form: Unpack[FileForm]) -> dict[str, Any]:
    """Return all that a table holds of one liquid, as keywords of `fit`.

    Parameters
    ----------
    path, fluid, **form
        As for `read_measurements`; `columns` also takes "mu", "nu", "Cp" and "rho"

    Returns
    -------
    dict
        `T` and `k` with what goes with them, and `mu`, `nu`, `Cp` and `rho`, as far as it has them

    Warns
    -----
    RangeWarning
        As `read_measurements` does, and of a property that is there but cannot be read

    Examples
    --------
    >>> from pathlib import Path
    >>> import thermo_latini as tl
    >>> _ = Path("oil.csv").write_text("T_C,k_W_mK,Density (kg/l)\\n20,0.13,0.87\\n100,0.12,0.82\\n")
    >>> sheet = tl.fit("Plant oil 7", **read_datasheet("oil.csv", "Plant oil 7"))
    >>> sheet.rho
    ((293.15, 870.0), (373.15, 820.0))
    """
    if not isinstance(fluid, str):
        raise ConductivityError(f"fluid must be a name, not {fluid!r}.")
    sheet = datasheets.read(path, fluid, _form(form))
    return fit_keywords(sheet.k) | sheet.others


def read_table(
    path: FileName, *, fluid: Fluid = None, basis: str | None = None, **form: Unpack[FileForm]
) -> DataFrame:
    """Return a file's fluids and states as the DataFrame that `batch` takes, indexed by line.

    The columns that are understood become `fluid`, `T` in K, `P` in Pa and so on, and the others
    stay as they are. `attrs["notes"]` says which were read as what. A stream report gives a row
    for each stream, whose `fluid` is a dict of fractions. If the table leaves some rows in doubt,
    the column `table warning` says so, and `batch` passes that on.

    Parameters
    ----------
    fluid : str or dict, optional
        The fluid of the rows that name none
    basis : {"mass", "mole", "volume"}, optional
        That of fractions whose headings do not say it
    path, **form
        As for `read_measurements`

    Returns
    -------
    DataFrame
        One row for each row or stream of the file

    Raises
    ------
    ConductivityError
        On the first cell that cannot be read, with its line

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("states.csv").write_text("fluid,T_C,P_bar\\nwater,20,3\\n")
    >>> read_table("states.csv")[["fluid", "T", "P"]].values.tolist()
    [['water', 293.15, 300000.0]]
    """
    import pandas

    read = streams.read(path, replace(_form(form), fluid=fluid, basis=basis))
    table, records = read.table, []
    # `batch` reads the columns of the phase once more, to flag a stream that is vapour.
    kept = [
        column.place
        for role, column in table.columns.items()
        if role in ("phase", "vapour", "stream")
    ]
    others = [
        place for place in sorted(kept + table.unused_places()) if place not in table.harmless
    ]
    for (line, cells), request in zip(table.rows, read.requests(table.rows), strict=True):
        if isinstance(request, ConductivityError):
            raise ConductivityError(f"{table.name}, {table.counted_by} {line}: {request}")
        record = {str(table.header[place]): cells[place] for place in others}
        if cautions := read.of_the_reading((line, cells), request):
            record["table warning"] = " ".join(cautions)
        records.append(record | {"fluid": None, "T": request.T, "P": request.P} | request.liquid)
    for warning in read.doubts:
        warn(warning)
    index = pandas.Index([line for line, _ in table.rows], name=table.counted_by)
    frame = pandas.DataFrame(records, index=index)
    frame.attrs["notes"] = table.account()
    return frame
