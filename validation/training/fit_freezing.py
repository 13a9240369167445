"""Fit the freezing curves of coolants and brines to CoolProp's."""

from typing import Any

import numpy as np

from thermo_latini.compounds.compound import resolve
from validation import incompressibles
from validation.training.output import series_text, write_table


def _row(code: str, solute: str) -> dict[str, Any] | None:
    weakest, strongest = incompressibles.strengths(code)
    c = np.linspace(weakest, strongest, 41)
    points = [incompressibles.freezing_point(code, own) for own in c]
    if None in points:
        return None
    powers = np.column_stack([c**n for n in range(1, 6)])
    series = np.linalg.lstsq(powers, 273.15 - np.array(points, dtype=float), rcond=1e-9)[0]
    row = {"solute": solute, "code": code, "strongest": strongest}
    return row | {"depression": series_text(series)}


def main() -> None:
    """Write the package's table."""
    named = incompressibles.LIQUID_SOLUTES | incompressibles.SALTS
    rows = [_row(code, resolve(name).key) for code, name in named.items()]
    write_table(
        "freezing_curves",
        """How far a solute lowers the freezing point of water, in K: a power series in its fraction, from the
        first power up. Fitted to CoolProp's INCOMP solutions (Bell et al., doi:10.1021/ie4033999), most of
        which are Melinder's tables. Written by validation/training/fit_freezing.py.""",
        filter(None, rows),
    )


if __name__ == "__main__":
    main()
