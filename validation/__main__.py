"""Rebuild every fitted table, the errors that the package reports, and the report in docs/.

Run as `python -m validation [FOLDER] [--viscosities FOLDER] [--properties FOLDER]`; it takes about
ten minutes on two cores. The folders hold measurements that are not ours to publish: of conductivity,
of viscosity, and of density and heat capacity.
Without one, what rests on it stays as it is.
"""

import argparse
import re
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from validation import measured
from validation.report import (
    benchmark,
    benchmark_properties,
    bulk,
    compounds,
    constants,
    film,
    gases,
    intervals,
    ionic,
    melts,
    mixtures,
    outside,
    overview,
    papers,
    petroleum,
    pressures,
    refrigerants,
    series,
    sets,
    solutions,
    states,
    sweep,
    trade,
    viscosity,
)
from validation.training import (
    evidence,
    fit_accuracy,
    fit_bulk,
    fit_critical,
    fit_cuts,
    fit_golden,
    fit_ionic,
    fit_ionic_properties,
    fit_ions,
    fit_literature,
    fit_petroleum,
    fit_pressure,
    fit_pressure_factors,
    fit_solutes,
    fit_solution_tables,
    fit_structure,
    fit_tabulated,
    fit_trade,
    fit_viscosity,
)
from validation.training.output import ROOT, existing_folder

DOCS = ROOT / "docs"
TRAINING = (
    fit_critical,
    fit_literature,
    fit_trade,
    fit_structure,
    fit_golden,
    evidence,
    fit_pressure,
    fit_petroleum,
    fit_cuts,
    fit_ionic,
    fit_solutes,
    fit_accuracy,
    evidence,
    fit_ions,
    fit_tabulated,
    fit_ionic_properties,
    fit_pressure_factors,
    fit_viscosity,
    fit_bulk,
    fit_solution_tables,
)
"""The fits, in the order in which they need each other. `evidence` and `fit_accuracy` need each other."""
_NEED_FOLDER = {
    **dict.fromkeys((fit_literature, fit_cuts, fit_ionic, fit_solutes), "conductivities"),
    fit_viscosity: "viscosities",
    **dict.fromkeys((fit_tabulated, fit_ionic_properties, fit_bulk), "properties"),
}
_ON_MEASUREMENTS = {
    measured.HEADING: (measured.section, "conductivities"),
    petroleum.FUELS_HEADING: (petroleum.fuels_section, "conductivities"),
    sets.HEADING: (sets.section, "conductivities"),
    ionic.HEADING: (ionic.section, "conductivities"),
    viscosity.HEADING: (viscosity.measured_section, "viscosities"),
    bulk.HEADING: (bulk.measured_section, "properties"),
}
_NEEDS_MEASUREMENTS = (
    "† This section needs [measurements that we do not ship]"
    "(../sources.md#measurements-that-we-do-not-ship)."
)
PAGES: dict[str, tuple[str, list[Any]]] = {
    "measurements": ("Published values", [measured.HEADING, sets.HEADING]),
    "refrigerants": ("Pure refrigerants", [refrigerants]),
    "compounds": ("Molecules with no data", [compounds, outside, constants, series, sweep]),
    "mixtures": ("Blends, coolants and brines", [mixtures, solutions, states]),
    "oils": (
        "Oils, cuts, melts and ionic liquids",
        [trade, petroleum, petroleum.FUELS_HEADING, melts, ionic.HEADING],
    ),
    "pressure": ("Liquids under pressure", [pressures]),
    "properties": ("Film coefficients, density and heat capacity", [film, bulk, bulk.HEADING]),
    "viscosity": ("Viscosity", [viscosity.HEADING, viscosity, gases]),
    "papers": ("The published methods", [papers]),
    "intervals": ("Default curves and intervals", [intervals]),
    "speed": ("Benchmarks", [benchmark, benchmark_properties]),
}
"""Each page's title and sections. A section is a module, or the heading of one that needs the folder."""


class Folders(NamedTuple):
    """The folders of measurements that were given."""

    conductivities: Path | None = None
    viscosities: Path | None = None
    properties: Path | None = None


def _section(part: Any, page: Path, folders: Folders) -> str:
    print(f"Reporting {getattr(part, '__name__', part)}", flush=True)
    if not isinstance(part, str):
        return part.section()
    section, needed = _ON_MEASUREMENTS[part]
    if folder := getattr(folders, needed):
        heading, text = section(folder).split("\n\n", 1)
        return "\n\n".join([heading, _NEEDS_MEASUREMENTS, text])
    print(f"No folder of {needed} is given, so the section {part!r} stays as it is.")
    kept = re.search(rf"^## {part}\n.*?(?=\n## |\Z)", page.read_text("utf-8"), re.S | re.M)
    return kept[0] if kept else ""


def write_page(stem: str, folders: Folders) -> None:
    """Write one of the pages with the details."""
    title, parts = PAGES[stem]
    page = DOCS / "validation" / f"{stem}.md"
    opening = (
        f"# {title}\n\nThe [front page](../validation.md#terms) of the report defines its terms.\n"
    )
    sections = [_section(part, page, folders) for part in parts]
    page.write_text("\n".join([opening, *sections]), encoding="utf-8")


def write_front_page() -> None:
    """Write the summary."""
    libraries = ("thermo", "chemicals", "CoolProp", "rdkit")
    versions = ", ".join(f"{name} {version(name)}" for name in libraries)
    titles = {stem: title for stem, (title, _) in PAGES.items()}
    (DOCS / "validation.md").write_text(overview.section(versions, titles), encoding="utf-8")


def main(folders: Folders) -> None:
    """Run the fits, and then the report."""
    for step in TRAINING:
        print(f"Running {step.__name__}", flush=True)
        if step in _NEED_FOLDER:
            step.main(getattr(folders, _NEED_FOLDER[step]))
        else:
            step.main()
    for stem in PAGES:
        write_page(stem, folders)
    write_front_page()


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("conductivities", nargs="?", type=existing_folder, metavar="FOLDER")
    parser.add_argument("--viscosities", type=existing_folder, metavar="FOLDER")
    parser.add_argument("--properties", type=existing_folder, metavar="FOLDER")
    main(Folders(**vars(parser.parse_args())))
