"""Rebuild every fitted table, the errors that the package reports, and the report in docs/.

Run as `python -m validation [FOLDER]`; it takes about ten minutes on two cores. The folder holds
measurements that are not ours to publish. Without it, what rests on them stays as it is.
"""

import re
from importlib.metadata import version
from pathlib import Path
from typing import Any

from validation import measured
from validation.report import (
    benchmark,
    compounds,
    constants,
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
    fit_critical,
    fit_cuts,
    fit_golden,
    fit_ionic,
    fit_ions,
    fit_literature,
    fit_petroleum,
    fit_pressure,
    fit_solutes,
    fit_structure,
    fit_trade,
    fit_viscosity,
)
from validation.training.output import ROOT, folder_argument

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
    fit_viscosity,
)
"""The fits, in the order in which they need each other. `evidence` and `fit_accuracy` need each other."""
_NEED_FOLDER = (fit_literature, fit_cuts, fit_ionic, fit_solutes)
_ON_MEASUREMENTS = {
    measured.HEADING: measured.section,
    petroleum.FUELS_HEADING: petroleum.fuels_section,
    sets.HEADING: sets.section,
    ionic.HEADING: ionic.section,
}
PAGES: dict[str, tuple[str, list[Any]]] = {
    "measurements": ("Measurements", [measured.HEADING, sets.HEADING]),
    "refrigerants": ("Pure refrigerants", [refrigerants]),
    "compounds": ("Molecules with no data", [compounds, outside, constants, series, sweep]),
    "mixtures": ("Blends, coolants and brines", [mixtures, solutions, states]),
    "oils": (
        "Oils, cuts, melts and ionic liquids",
        [trade, petroleum, petroleum.FUELS_HEADING, melts, ionic.HEADING],
    ),
    "pressure": ("Liquids under pressure", [pressures]),
    "viscosity": ("Liquid viscosity", [viscosity]),
    "papers": ("The published methods", [papers]),
    "intervals": ("Default curves and intervals", [intervals]),
    "speed": ("Benchmarks", [benchmark]),
}
"""Each page's title and sections. A section is a module, or the heading of one that needs the folder."""


def _section(part: Any, page: Path, folder: Path | None) -> str:
    print(f"Reporting {getattr(part, '__name__', part)}", flush=True)
    if not isinstance(part, str):
        return part.section()
    if folder is not None:
        return _ON_MEASUREMENTS[part](folder)
    print(f"No folder of measurements is given, so the section {part!r} stays as it is.")
    kept = re.search(rf"^## {part}\n.*?(?=\n## |\Z)", page.read_text("utf-8"), re.S | re.M)
    return kept[0] if kept else ""


def write_page(stem: str, folder: Path | None) -> None:
    """Write one of the pages with the details."""
    title, parts = PAGES[stem]
    page = DOCS / "validation" / f"{stem}.md"
    opening = (
        f"# {title}\n\nThe [front page](../validation.md#terms) of the report defines its terms.\n"
    )
    sections = [_section(part, page, folder) for part in parts]
    page.write_text("\n".join([opening, *sections]), encoding="utf-8")


def write_front_page() -> None:
    """Write the summary."""
    libraries = ("thermo", "chemicals", "CoolProp", "rdkit")
    versions = ", ".join(f"{name} {version(name)}" for name in libraries)
    titles = {stem: title for stem, (title, _) in PAGES.items()}
    (DOCS / "validation.md").write_text(overview.section(versions, titles), encoding="utf-8")


def main(folder: Path | None) -> None:
    """Run the fits, and then the report."""
    for step in TRAINING:
        print(f"Running {step.__name__}", flush=True)
        if step in _NEED_FOLDER:
            step.main(folder)
        else:
            step.main()
    for stem in PAGES:
        write_page(stem, folder)
    write_front_page()


if __name__ == "__main__":
    main(folder_argument())
