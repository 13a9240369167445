"""`batch` for a pandas DataFrame."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from thermo_latini.api.types import Keywords, OwnKeywords
from thermo_latini.errors import ConductivityError, warn
from thermo_latini.liquids.rows import Outcome
from thermo_latini.properties.result import FIELDS
from thermo_latini.properties.rows import OTHERS
from thermo_latini.quantities import magnitude
from thermo_latini.tables.form import Form
from thermo_latini.tables.records import Grid
from thermo_latini.tables.streams import Request, Streams

if TYPE_CHECKING:
    import pandas

_AS_THEY_ARE = {"T", "P", "fluid", *Keywords.__annotations__} - {*OwnKeywords.__annotations__}
"""Columns that are named as `liquid`'s arguments are, and may hold whatever those take. One such as
"rho" holds a plain number of the user's, and is left alone."""
_ALSO_AS_TEXT = ("T", "P", "fluid", "basis")
"""Those of them whose text, such as "25 °C", is read as a file's is."""


def _for_the_reader(name: Any, cell: Any) -> Any:
    """Return a cell as the reader of files takes it, or None if it goes to `liquid` as it is."""
    if name in _AS_THEY_ARE:
        is_read = isinstance(cell, str) or (type(cell) in (int, float) and name in ("T", "P"))
        return cell if is_read and name in _ALSO_AS_TEXT else None
    return cell if isinstance(cell, Hashable) else str(cell)


def _completed(request: Request, given: Mapping[str, Any], state: Mapping[str, Any]) -> Request:
    """Return a request with the cells that the reader did not see, and with the call's own T and P."""
    keywords = {name: value for name, value in given.items() if name not in ("T", "P")}
    T, P = (
        given.get(name, state.get(name) if number is None else number)
        for name, number in (("T", request.T), ("P", request.P))
    )
    return request._replace(
        liquid=request.liquid | keywords if keywords else request.liquid, T=T, P=P
    )


def requests(
    frame: pandas.DataFrame,
    fluid: Any,
    basis: str | None,
    state: Mapping[str, Any],
    aliases: Mapping[str, str],
) -> tuple[list[Request | ConductivityError], Any, list[str]]:
    """Return what a frame's streams ask for, their index, and how the frame was read.

    Its headings are read as a file's are. A stream that has a row for each component is indexed
    by the first of them.
    """
    header = list(frame.columns)
    if len(set(header)) < len(header):
        raise ConductivityError("The DataFrame has two columns of one name.")
    if frame.empty:
        return [], frame.index, []
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    texts = [tuple(map(_for_the_reader, header, row)) for row in rows]
    direct = {place: name for place, name in enumerate(header) if name in _AS_THEY_ARE}
    headings = [None if name in _AS_THEY_ARE - {*_ALSO_AS_TEXT} else name for name in header]
    form = Form(
        {kind: unit for kind, unit in (("T", "K"), ("P", "Pa")) if kind in header},
        columns={"fluid": "fluid"} if "fluid" in header else {},
        fluid=fluid,
        basis=basis,
        caller="frame",
        aliases=aliases,
    )
    streams = Streams(Grid("The DataFrame", headings, list(enumerate(texts))), form)
    for warning in streams.doubts:
        warn(warning)
    found = streams.requests(streams.table.rows)
    places = [place for place, _ in streams.table.rows]
    for i, (request, place) in enumerate(zip(found, places, strict=True)):
        row, text = rows[place], texts[place]
        given = {
            name: row[p] for p, name in direct.items() if text[p] is None and row[p] is not None
        }
        if aliases and isinstance(given.get("fluid"), dict):
            given["fluid"] = form.aliased(given["fluid"])
        if isinstance(request, Request) and (given or state):
            found[i] = _completed(request, given, state)
    return found, frame.index[places], streams.table.account()


def results_frame(
    outcomes: Sequence[Outcome], index: Any, account: list[str], with_properties: bool
) -> pandas.DataFrame:
    """Return the results as a frame; a number that a row lacks is NaN."""
    import pandas

    added = [FIELDS[name] for name in OTHERS] if with_properties else []
    texts: dict[int, tuple[str, str | None]] = {}
    rows: list[list[Any]] = []
    for outcome in outcomes:
        if isinstance(outcome, ConductivityError):
            rows.append([*[math.nan] * (3 + len(added)), None, str(outcome), None, None, None])
            continue
        *values, words = outcome
        if id(words) not in texts:
            texts[id(words)] = (
                " ".join(words.notes + words.warnings),
                " ".join(words.warnings) or None,
            )
        numbers = (math.nan if value is None else magnitude(value) for value in values)
        rows.append([*numbers, words.method, None, words.fluid, *texts[id(words)]])
    columns = ["k", "low", "high", *added, "method", "error", "compound", "notes", "warnings"]
    frame = pandas.DataFrame(rows, index=index, columns=columns)
    frame.attrs["notes"] = account
    return frame
