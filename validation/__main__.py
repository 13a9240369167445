"""Rebuild every fitted table, the errors that the package reports, and docs/validation.md.

Run as `python -m validation`; it takes about ten minutes on two cores.
"""

from importlib.metadata import version

from validation.report import (
    benchmark,
    compounds,
    constants,
    intervals,
    mixtures,
    papers,
    pressures,
    refrigerants,
    series,
    states,
    sweep,
)
from validation.training import fit_critical, fit_golden, fit_structure
from validation.training.output import ROOT


def main() -> None:
    """Run the fits, in the order in which they need each other, and then the report."""
    for step in (fit_critical, fit_structure, fit_golden, pressures, intervals):
        print(f"Running {step.__name__}", flush=True)
        step.main()
    versions = ", ".join(
        f"{name} {version(name)}" for name in ("thermo", "chemicals", "CoolProp", "rdkit")
    )
    parts = [
        f"""# Validation

`python -m validation` writes this page, its plots, and the errors that the package reports to users.
It ran with {versions}. `python -m validation.quick` is the part that CI checks.

A method is *predictive* if it has seen no data of the fluid, *anchored* if its level is the
reference's at one point, and *fitted* if its constants come from such data. AARD is the mean absolute
relative deviation; a positive bias means too high.
"""
    ]
    for part in (
        refrigerants,
        compounds,
        constants,
        series,
        sweep,
        mixtures,
        states,
        pressures,
        papers,
        intervals,
        benchmark,
    ):
        print(f"Reporting {part.__name__}", flush=True)
        parts.append(part.section())
    (ROOT / "docs" / "validation.md").write_text("\n".join(parts), encoding="utf-8")


if __name__ == "__main__":
    main()
