"""The file of the record, and the judgement of today's answers by it.

record.csv has a row for each call and a column for each release. A cell holds each value with the
half-width of its interval in % of ln k, as `0.1304 3`; `=` repeats the cell to its left, and an
empty one means that the release gave no answer. corrections.csv lists the answers that were wrong.
"""

import csv
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

import thermo_latini as tl
from validation.promises.asking import Answer, answer

RECORD = Path(__file__).with_name("record.csv")
CORRECTIONS = Path(__file__).with_name("corrections.csv")


@dataclass
class Entry:
    """A call, the temperature in K at which a name is asked, and each release's answer."""

    kind: str
    call: str
    T: float | None = None
    answers: dict[str, Answer] = field(default_factory=dict)


class Correction(NamedTuple):
    """Calls whose answer in some releases was wrong, and is now `refused` or has `moved`."""

    releases: list[str]
    change: str
    patterns: list[str]
    reason: str


class Breach(NamedTuple):
    """An answer of a release that is now `refused`, or has `moved` out of its interval."""

    release: str
    change: str
    call: str
    detail: str

    def pattern_in(self, correction: Correction) -> str | None:
        """Return the pattern by which a correction covers this breach, if it does."""
        if self.release not in correction.releases or self.change != correction.change:
            return None
        covering = (p for p in correction.patterns if p == self.call or fnmatchcase(self.call, p))
        return next(covering, None)


def _cell(found: Answer) -> str:
    return ";".join(f"{own[0]:.4g} {math.ceil(100 * own[1])}" if own else "-" for own in found)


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
        cells = [_cell(own) if any(own) else "" for own in map(entry.answers.__getitem__, releases)]
        pairs = zip(["", *cells], cells, strict=False)
        if any(cells):
            shortened = ["=" if cell and cell == before else cell for before, cell in pairs]
            rows.append([entry.kind, entry.call, f"{entry.T:g}" if entry.T else "", *shortened])
    with open(RECORD, "w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def corrections() -> list[Correction]:
    """Return the list of corrections."""
    with open(CORRECTIONS, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(line for line in file if not line.startswith("#")))
    return [
        Correction(row["releases"].split(), row["change"], row["calls"].split("|"), row["reason"])
        for row in rows
    ]


def breaches(entry: Entry) -> Iterator[Breach]:
    """Yield how today's answer to a call breaks with those of the releases."""
    try:
        today, reason = answer(entry.kind, entry.call, entry.T), "no value"
    except tl.ConductivityError as error:
        today, reason = [], str(error)
    for release, then in entry.answers.items():
        for place, old in enumerate(then):
            new = today[place] if place < len(today) else None
            if old and not new:
                yield Breach(release, "refused", entry.call, f"was {old[0]}; {reason}")
            elif old and new and abs(math.log(new[0] / old[0])) > old[1]:
                detail = f"was {old[0]} within {old[1]:.0%}, is {new[0]:.4g}"
                yield Breach(release, "moved", entry.call, detail)
