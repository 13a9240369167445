"""Write the tables of density and heat capacity: `python -m validation.training.fit_bulk FOLDER`.

validation/bulk.py reads the folder. Without it, the tables stay as they are.
"""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from thermo_latini.properties.doubts import constants_of
from validation import bulk
from validation.scoring import score, spread_of
from validation.training import fit_bulk_pairs as mixed
from validation.training import fit_pure_bulk as pures
from validation.training.output import folder_argument, update_constants, write_table

_MEASUREMENTS = "measurements in NIST's ThermoML Archive (doi:10.18434/mds2-2422)"
_WRITTEN_BY = "Written by validation/training/fit_bulk.py."


@cache
def held_out_ratios(folder: Path, name: str) -> dict[str, Any]:
    """Return calculated over reference for each class of source: one entry for each liquid or pair."""
    return pures.held_out_ratios(folder, name) | mixed.held_out_ratios(folder, name)


def _write_errors(name: str, ratios: dict[str, Any]) -> None:
    errors = {key: np.median([score(r).aard for r in found]) for key, found in ratios.items()}
    spreads = {key: spread_of(found) for key, found in ratios.items()}
    known = constants_of(name)
    update_constants(name, errors=known["errors"] | errors, spreads=known["spreads"] | spreads)


def _write_pure_liquids(folder: Path) -> None:
    for name in bulk.NAMES:
        weights = pures.fitted_weights(name, pures.first_witnesses(folder, name))
        source = (
            f"Our fits to {_MEASUREMENTS}, to thermo's curves and, for the pressure, to CoolProp's "
            "fluids. The errors are medians in %, and the spreads are half-widths in the logarithm "
            f"that hold 90% of the points, both on what was held out. {_WRITTEN_BY}"
        )
        update_constants(name, source=source, **{"pure liquids": weights})
        _write_errors(name, pures.held_out_ratios(folder, name))
    write_table(
        "molecule_equations",
        f"""The density and the heat capacity of the molecules for which thermo has no sound curve, in the form of
        property_equations.csv. Each row is our fit to its source: {_MEASUREMENTS},
        CoolProp, or a value or an equation in chemicals. {_WRITTEN_BY}""",
        [entry.row() for entry in pures.entries(folder)],
    )


def _write_mixtures(folder: Path) -> None:
    for name in bulk.NAMES:
        estimates = {"with water": mixed.estimate_weights(folder, name)}
        update_constants(name, solutes=mixed.usual_solutes(folder, name), **estimates)
    write_table(
        "fits_with_water",
        f"""A liquid's excess with water, which properties/additive.py explains, or a solute's apparent value in SI units.
        They are our fits to {_MEASUREMENTS}, to Melinder's tables in CoolProp,
        to Laliberté's equations in thermo, to those of Olsson et al. (1997) for NaOH and of Lyle and Hugot for sucrose,
        and for amines to the papers that docs/sources.md names. {_WRITTEN_BY}""",
        list(mixed.rows(folder)),
    )
    for name in bulk.NAMES:
        update_constants(name, **{"bound gas": mixed.bound_gas(folder, name)})
        _write_errors(name, mixed.held_out_ratios(folder, name))


def main(folder: Path | None) -> None:
    """Write the tables. The mixtures are fitted over the pure liquids, which therefore come first."""
    if folder is None:
        print("No folder of properties is given, so those of density and Cp stay as they are.")
        return
    _write_pure_liquids(folder)
    _write_mixtures(folder)


if __name__ == "__main__":
    main(folder_argument())
