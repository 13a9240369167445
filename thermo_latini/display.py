"""Tables and notes as text for a terminal, and as HTML for a notebook. Users' text stays text."""

import html
import textwrap
from collections.abc import Callable, Iterable, Sequence

WIDTH = 80
_MOST_ROWS, _ROWS_AT_EACH_END = 20, 5


def shortened(size: int, row_at: Callable[[int], list[str]]) -> list[list[str]]:
    """Return the rows of some states, by their places; a long table loses its middle."""
    if size <= _MOST_ROWS:
        return [row_at(place) for place in range(size)]
    first = [row_at(place) for place in range(_ROWS_AT_EACH_END)]
    last = [row_at(place) for place in range(size - _ROWS_AT_EACH_END, size)]
    return [*first, ["..."] * len(first[0]), *last]


def text_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    """Return the lines of a table with aligned columns; a column with no heading is left out."""
    columns = [column for column in zip(header, *rows, strict=True) if column[0]]
    padded = [[cell.ljust(max(map(len, column))) for cell in column] for column in columns]
    return ["  ".join(cells).rstrip() for cells in zip(*padded, strict=True)]


def wrapped(notes: Iterable[str]) -> list[str]:
    """Return the lines of notes that stand, indented, below a result."""
    wrapper = textwrap.TextWrapper(WIDTH, "  ", "    ", break_on_hyphens=False)
    return [wrapper.fill(note) for note in notes]


def html_page(
    title: str, header: Sequence[str], rows: Iterable[Sequence[str]], notes: Iterable[str]
) -> str:
    """Return a title, a table and a list of notes."""

    def row(cells: Sequence[str], tag: str) -> str:
        shown = (cell for cell, heading in zip(cells, header, strict=True) if heading)
        return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in shown)}</tr>"

    body = row(header, "th") + "".join(row(cells, "td") for cells in rows)
    items = "".join(f"<li>{html.escape(note)}</li>" for note in notes)
    return f"<div><b>{html.escape(title)}</b><table>{body}</table><ul>{items}</ul></div>"
