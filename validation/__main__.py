"""Rebuild every fitted table, the errors that the package reports, and docs/validation.md.

Run as `python -m validation [FOLDER]`; it takes about ten minutes on two cores. The folder holds
measurements that are not ours to publish. Without it, what rests on them stays as it is.
"""

import re
from importlib.metadata import version
from pathlib import Path

from validation import measured
from validation.report import (
    benchmark,
    compounds,
    constants,
    intervals,
    ionic,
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

PAGE = ROOT / "docs" / "validation.md"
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
SECTIONS = (
    *(
        measured.HEADING,
        sets.HEADING,
        refrigerants,
        compounds,
        outside,
        constants,
        series,
        sweep,
        mixtures,
    ),
    *(solutions, trade, petroleum, petroleum.FUELS_HEADING, ionic.HEADING),
    *(states, pressures, viscosity, papers, intervals, benchmark),
)


def _on_measurements(heading: str, folder: Path | None) -> str:
    if folder is not None:
        return _ON_MEASUREMENTS[heading](folder)
    print(f"No folder of measurements is given, so the section {heading!r} stays as it is.")
    kept = re.search(rf"^## {heading}\n.*?(?=\n## )", PAGE.read_text("utf-8"), re.S | re.M)
    return kept[0] if kept else ""


def report(folder: Path | None) -> None:
    """Write the page."""
    parts = []
    for part in SECTIONS:
        print(f"Reporting {getattr(part, '__name__', part)}", flush=True)
        parts.append(_on_measurements(part, folder) if isinstance(part, str) else part.section())
    libraries = ("thermo", "chemicals", "CoolProp", "rdkit")
    opening = overview.section(", ".join(f"{name} {version(name)}" for name in libraries))
    PAGE.write_text("\n".join([opening, *parts]), encoding="utf-8")


def main(folder: Path | None) -> None:
    """Run the fits, and then the report."""
    for step in TRAINING:
        print(f"Running {step.__name__}", flush=True)
        if step in _NEED_FOLDER:
            step.main(folder)
        else:
            step.main()
    report(folder)


if __name__ == "__main__":
    main(folder_argument())
