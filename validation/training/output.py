"""Writing the package's generated tables."""

import argparse
import csv
import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from thermo_latini import data
from thermo_latini.kinds import tabulated
from thermo_latini.properties import doubts, pressure, pure, solutes, tables

ROOT = Path(__file__).parents[2]


def forget() -> None:
    """Make the package read its tables anew."""
    readers = data.table, data.keyed, data.document, tabulated.rows, solutes.fits_with_water
    for reader in (*readers, pure.best_curve, pressure.factors, tables.rows):
        reader.cache_clear()


def write_table(name: str, header: str, rows: Iterable[Mapping[str, Any]]) -> None:
    """Write `name`.csv into the package, below `header` as comment lines."""
    rows = list(rows)
    with open(data.FOLDER / f"{name}.csv", "w", encoding="utf-8", newline="") as file:
        file.writelines(f"# {line.strip()}\n" for line in header.strip().splitlines())
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rounded(rows))
    forget()


def write_document(name: str, content: Mapping[str, Any]) -> None:
    """Write `name`.json into the package, one top-level entry a line."""
    entries = (
        f"{json.dumps(key)}:{json.dumps(rounded(value), separators=(',', ':'), allow_nan=False)}"
        for key, value in content.items()
    )
    (data.FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(entries) + "\n}\n", "utf-8")
    forget()


def update_constants(name: str, **entries: Any) -> None:
    """Replace some entries of the constants of one property's estimates."""
    write_document(doubts.document_of(name), doubts.constants_of(name) | entries)


def rounded(value: Any) -> Any:
    """Return `value` as plain lists and dicts, with floats to seven significant digits."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [rounded(item) for item in value]
    return float(f"{value:.7g}") if isinstance(value, float) else value


def series_text(coefficients: Iterable[float]) -> str:
    """Return coefficients as one cell of a table, parted by spaces."""
    return " ".join(f"{value:.8g}" for value in coefficients)


def existing_folder(text: str) -> Path:
    """Return the folder that an argument of the command line names."""
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is no folder")
    return Path(text)


def folder_argument() -> Path | None:
    """Return the folder of measurements that the command line names, if it names one."""
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", nargs="?", type=existing_folder, help="a folder of measurements")
    folder: Path | None = parser.parse_args().folder
    return folder
