"""`batch` for a pandas DataFrame."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from thermo_latini.api.types import Keywords
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids.estimate import Estimate
from thermo_latini.quantities import magnitude
from thermo_latini.tables import streams
from thermo_latini.tables.layout import Form, Grid

if TYPE_CHECKING:
    import pandas

_AS_THEY_ARE = {"T", "P", "fluid"} | Keywords.__annotations__.keys()
"""Columns that are named as `liquid`'s arguments are, and may hold whatever those take."""


def requests(
    frame: pandas.DataFrame, basis: str | None
) -> list[dict[str, Any] | ConductivityError]:
    """Return a frame's rows as the keywords of `batch`. Its headings are read as a file's are."""
    header = list(frame.columns)
    if len(set(header)) < len(header):
        raise ConductivityError("The DataFrame has two columns of one name.")
    if frame.empty:
        return []
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    direct = {place: name for place, name in enumerate(header) if name in _AS_THEY_ARE}
    # Only text is left for the reader to parse, under the headings that it knows.
    parsed = {p for p, name in direct.items() if name in ("T", "P", "fluid", "basis")}
    headings = [
        None if place in direct.keys() - parsed else name for place, name in enumerate(header)
    ]
    texts = [
        [None if p in direct and not isinstance(c, str) else c for p, c in enumerate(row)]
        for row in cells
    ]
    form = Form({kind: unit for kind, unit in (("T", "K"), ("P", "Pa")) if kind in header})
    table = streams.table_of(
        Grid("The DataFrame", headings, list(enumerate(texts))), form, comments=False
    )
    for warning in table.passed_over():
        warn(warning)
    found = []
    for row, own in zip(table.rows, cells, strict=True):
        request = streams.request(table, row, basis)
        given = {name: own[p] for p, name in direct.items() if p not in parsed or row[1][p] is None}
        if isinstance(request, dict):
            request |= {name: value for name, value in given.items() if value is not None}
        found.append(request)
    return found


def results_frame(
    results: Iterable[Estimate[Any] | ConductivityError], index: Any
) -> pandas.DataFrame:
    """Return the results as a frame; a row that failed has NaN for its numbers."""
    import pandas

    columns = ["k", "low", "high", "method", "error", "compound", "notes", "warnings"]
    rows: list[list[Any]] = []
    for own in results:
        if isinstance(own, Estimate):
            numbers = map(magnitude, (own.k, own.low, own.high))
            rows.append(
                [
                    *numbers,
                    own.method,
                    None,
                    own.fluid,
                    " ".join(own.notes),
                    " ".join(own.warnings) or None,
                ]
            )
        else:
            rows.append([*[math.nan] * 3, None, str(own), None, None, None])
    return pandas.DataFrame(rows, index=index, columns=columns)
