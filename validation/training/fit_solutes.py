"""Fit the curves of single solutes in water, and their freezing points.

Run as `python -m validation.training.fit_solutes [FOLDER]`. The folder holds the measurements of
phosphoric acid; without it, that row stays as it is.
"""

import itertools
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander, polyvander2d

from thermo_latini import data
from thermo_latini.compounds.compound import SEA_SALT
from thermo_latini.compounds.saturation import density_at_20C
from thermo_latini.kinds import products
from thermo_latini.methods.solutes import ONSET
from thermo_latini.names.resolving import resolve
from thermo_latini.tables import measurements
from thermo_latini.tables.form import Form
from validation import equations, incompressibles
from validation.scoring import model
from validation.training.output import folder_argument, series_text, write_table

PHOSPHORIC_ACID = "thermoml/s10765-014-1598-0.xml"
TABLE_SPREAD = 0.02
"""The half-width in ln k that a table is taken to have beside water's own: the median gap between
two tables of one solution is about that."""


class Source(NamedTuple):
    """A solute's reference points by mass, with k over water's, and what is said of them."""

    solute: str
    c: np.ndarray
    T: np.ndarray
    ratio: np.ndarray
    cited: str
    spread: float = TABLE_SPREAD
    degrees: tuple[int, int] = (4, 4)
    tabulated: bool = False


def _series(source: Source, dissolved: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the fewest coefficients that fit well, those of an onset if one is needed, and the errors."""
    c, x, target = source.c, 0.01 * source.T - 3.0, np.log(source.ratio)
    if not dissolved:
        k_solute = model(source.solute).dissolved(source.T)  # type: ignore[attr-defined]
        target = target - c * np.log(k_solute / model("water").k(source.T))

    def fitted(rows: int, columns: int, onset: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        terms = (
            polyvander2d(c, x, (rows - 1, columns - 1)) * (c if dissolved else c * (1 - c))[:, None]
        )
        terms = np.hstack([terms, polyvander(x, 5)[:, :onset] * (c / (c + ONSET))[:, None]])
        found = np.linalg.lstsq(terms, target, rcond=1e-7)[0]
        size = rows * columns
        return found[:size].reshape(rows, columns), found[size:], terms @ found - target

    shapes = list(itertools.product(*(range(1, degree + 2) for degree in source.degrees)))
    for onset in (0, 6) if source.tabulated else (0,):
        fits = [fitted(rows, columns, onset) for rows, columns in sorted(shapes, key=np.prod)]
        if good := [fit for fit in fits if np.abs(fit[2]).max() < 0.008]:
            return good[0]
    return min(fits, key=lambda fit: np.abs(fit[2]).max())


def _row(source: Source, code: str = "", density: Any = "") -> dict[str, Any]:
    compound = resolve(source.solute)
    dissolved = (compound.Tm or 1e3) > 300.0 or compound.structure is None
    series, onset, errors = _series(source, dissolved)
    return {
        "solute": compound.key,
        "code": code,
        "basis": "volume" if density else "mass",
        "density": density,
        "dissolved": int(dissolved),
        "weakest": round(source.c.min(), 6) * (source.c.min() > 0.015),
        "strongest": round(source.c.max(), 6),
        "Tmin": round(source.T.min() - 0.01, 2),
        "Tmax": round(source.T.max() + 0.01, 2),
        "spread": source.spread,
        "mean_error": round(100 * np.abs(errors).mean(), 2),
        "source": source.cited,
        "coefficients": ";".join(map(series_text, series)),
        "onset": series_text(onset),
    }


def _concentrate_density(code: str) -> float:
    """Return the density that makes the volumes of a concentrate and of water add up, at its strongest."""
    strongest, water = incompressibles.strengths(code)[1], density_at_20C(resolve("water"))
    return round(
        (incompressibles.density(code, strongest) - (1 - strongest) * water) / strongest, 1
    )


def by_mass(c: np.ndarray, density: Any) -> np.ndarray:
    """Return shares by mass, from those by volume of a concentrate that has a density."""
    if not density:
        return c
    return c * density / (c * density + (1 - c) * density_at_20C(resolve("water")))


def _table_row(product: products.Product) -> dict[str, Any]:
    code = product.code
    density = _concentrate_density(code) if code in incompressibles.BY_VOLUME else ""
    c, T, k = incompressibles.solution_table(code)
    cited = "Melinder's table" if code[0] == "M" and len(code) == 3 else "the table"
    cited += f" in CoolProp (INCOMP::{code})"
    source = Source(
        product.solute, by_mass(c, density), T, k / model("water").k(T), cited, tabulated=True
    )
    return _row(source._replace(spread=0.04) if product.name else source, code, density)


def _sampled(
    ratio: Callable[[np.ndarray, float], np.ndarray], strongest: float, Tmax: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    T, cs = np.linspace(273.16, Tmax - 0.01, 12), np.linspace(0.0, strongest, 15)
    return np.repeat(cs, T.size), np.tile(T, cs.size), np.concatenate([ratio(T, c) for c in cs])


def _equation_rows() -> list[dict[str, Any]]:
    water, unseen = model("water").k, "taken from another program"
    lye = _sampled(lambda T, c: 1 + equations.naoh_alexandrov(T, c) / water(T), 0.2, 406.15)
    syrup = _sampled(
        lambda T, c: equations.cane_juice(T, c) / equations.cane_juice(T, 0.0), 0.7, 373.15
    )
    return [
        _row(Source("sodium hydroxide", *lye, f"Alexandrov's equation, {unseen}")),
        _row(Source("sucrose", *syrup, f"an equation for cane juice, {unseen}", 0.05)),
    ]


def _phosphoric_acid(folder: Path | None) -> dict[str, Any]:
    if folder is None or not (folder / PHOSPHORIC_ACID).exists():
        print("No measurements of phosphoric acid are given, so its curve stays as it is.")
        return data.keyed("solute_curves", "solute")[resolve("phosphoric acid").key]
    points = measurements.all_points(folder / PHOSPHORIC_ACID, Form()).points
    c, T, P, k = np.array([(p.x, p.T, p.P or 101325.0, p.k) for p in points if p.x]).T
    cited = "the measurements of doi:10.1007/s10765-014-1598-0"
    source = Source("phosphoric acid", c, T, k / model("water").k(T, P), cited, 0.025, (1, 1))
    return _row(source) | {"weakest": 0.0}


def _freezing_row(row: dict[str, Any], solute: str = "") -> dict[str, Any] | None:
    weakest, strongest = incompressibles.strengths(row["code"])
    c = np.linspace(weakest, strongest, 41)
    points = [incompressibles.freezing_point(row["code"], strength) for strength in c]
    if None in points:
        return None
    powers = np.column_stack([by_mass(c, row["density"]) ** n for n in range(1, 6)])
    series = np.linalg.lstsq(powers, 273.15 - np.array(points, dtype=float), rcond=1e-9)[0]
    found = {"solute": solute or row["solute"], "code": row["code"], "strongest": row["strongest"]}
    return found | {"depression": series_text(series)}


def main(folder: Path | None) -> None:
    """Write the package's two tables."""
    tables = [
        _table_row(product)
        for product in products.everything()
        if product.is_solution and product.code
    ]
    write_table(
        "solute_curves",
        """Our own fits of what a solute does to water's conductivity; methods/solutes.py has the equation. The
        coefficients are those of equations.solutions.surface, with ; between its rows. Strengths are by mass;
        basis is that of the source, and density the concentrate's, in kg/m3. spread is in ln k, and mean_error
        in %. CoolProp is by Bell et al., doi:10.1021/ie4033999. Written by validation/training/fit_solutes.py.""",
        [*tables, *_equation_rows(), _phosphoric_acid(folder)],
    )
    sea = next(row for row in tables if row["code"] == "MITSW")
    write_table(
        "freezing_curves",
        """How far a solute lowers the freezing point of water, in K: a power series in its fraction by mass, from
        the first power up. Fitted to CoolProp's INCOMP solutions (Bell et al., doi:10.1021/ie4033999), most of
        which are Melinder's tables. Written by validation/training/fit_solutes.py.""",
        filter(None, [*map(_freezing_row, tables), _freezing_row(sea, SEA_SALT)]),
    )


if __name__ == "__main__":
    main(folder_argument())
