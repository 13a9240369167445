"""The file of the record, and the judgement of today's answers by it.

record.csv has a row for each call and a column for each release. A cell holds each value with the
half-width of its interval in % of ln k, as `0.1304 3`; `=` repeats the cell to its left, and an
empty one means that the release gave no answer. corrections.csv lists the answers that were wrong.
"""

import csv
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

import thermo_latini as tl
from validation.promises.asking import Answer, answer

RECORD = Path(__file__).with_name("record.csv")
CORRECTIONS = Path(__file__).with_name("corrections.csv")
CORRECTED_WITHIN = 0.02
"""How far a corrected answer may drift, as a share, from the value that its correction names."""


@dataclass
class Entry:
    """A call, the temperature in K at which a name is asked, and each release's answer."""

    kind: str
    call: str
    T: float | None = None
    answers: dict[str, Answer] = field(default_factory=dict)


class Correction(NamedTuple):
    """The values that a call gives now, with None for one that is refused, and why they changed."""

    values: list[float | None]
    reason: str

    def holds(self, today: Answer) -> bool:
        """Return whether today's answer is still the one that the correction names."""
        pairs = zip_longest(self.values, (value and value[0] for value in today))
        return all(
            math.isclose(named, given, rel_tol=CORRECTED_WITHIN)
            if named and given
            else named is given
            for named, given in pairs
        )


class Breach(NamedTuple):
    """An answer of a release that is now `refused`, or has `moved` out of its interval."""

    release: str
    change: str
    call: str
    detail: str


def _cell(found: Answer) -> str:
    return ";".join(
        f"{value[0]:.4g} {math.ceil(100 * value[1])}" if value else "-" for value in found
    )


def _answer(cell: str) -> Answer:
    parts = [part.split() for part in cell.split(";") if part]
    return [None if part == ["-"] else (float(part[0]), float(part[1]) / 100) for part in parts]


def read() -> tuple[list[str], list[Entry]]:
    """Return the releases, the oldest first, and the calls."""
    with open(RECORD, encoding="utf-8", newline="") as file:
        (_, _, _, *releases), *rows = csv.reader(file)
    entries = []
    for kind, call, T, *cells in rows:
        entry, found = Entry(kind, call, float(T) if T else None), Answer()
        for release, cell in zip(releases, cells, strict=True):
            entry.answers[release] = found = found if cell == "=" else _answer(cell)
        entries.append(entry)
    return releases, entries


def write(releases: list[str], entries: list[Entry]) -> None:
    """Write the calls that any release answered."""
    rows = [["kind", "call", "T", *releases]]
    for entry in entries:
        cells = [
            _cell(answer_then) if any(answer_then) else ""
            for answer_then in map(entry.answers.__getitem__, releases)
        ]
        pairs = zip(["", *cells], cells, strict=False)
        if any(cells):
            shortened = ["=" if cell and cell == before else cell for before, cell in pairs]
            rows.append([entry.kind, entry.call, f"{entry.T:g}" if entry.T else "", *shortened])
    with open(RECORD, "w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def corrections() -> dict[str, Correction]:
    """Return the corrections, by call."""
    found, reason = {}, ""
    with open(CORRECTIONS, encoding="utf-8", newline="") as file:
        for row in csv.DictReader(line for line in file if not line.startswith("#")):
            reason = row["reason"] or reason
            values = [None if part == "-" else float(part) for part in row["now"].split(";")]
            found[row["call"]] = Correction(values, reason)
    return found


def as_corrected(today: Answer) -> str:
    """Return an answer as corrections.csv writes it."""
    return ";".join(f"{value[0]:.4g}" if value else "-" for value in today) or "-"


def todays_answer(entry: Entry) -> Answer:
    """Return today's answer to a call; it is empty if the call is refused."""
    try:
        return answer(entry.kind, entry.call, entry.T)
    except tl.ConductivityError:
        return []


def breaches(entry: Entry, today: Answer) -> Iterator[Breach]:
    """Yield how today's answer to a call breaks with those of the releases."""
    for release, then in entry.answers.items():
        for old, new in zip_longest(then, today):
            if old and not new:
                yield Breach(release, "refused", entry.call, f"was {old[0]}")
            elif old and new and abs(math.log(new[0] / old[0])) > old[1]:
                detail = f"was {old[0]} within {old[1]:.0%}, is {as_corrected(today)}"
                yield Breach(release, "moved", entry.call, detail)
