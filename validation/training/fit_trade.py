"""Fit polynomials to those of CoolProp's `INCOMP` fluids that have no strength."""

from typing import Any

import numpy as np

from thermo_latini.kinds import products
from validation import incompressibles
from validation.training.output import series_text, write_table

_WITH_A_CURVE = ("oil", "liquid", "melt", "compound")


def _fitted(code: str) -> tuple[Any, float, float]:
    """Return the shortest polynomial within 0.05% of a table, and the table's range."""
    T, k = incompressibles.pure_points(code)
    for degree in range(1, 6):
        series = np.polynomial.Polynomial.fit(T, k, degree, w=1 / k).convert()
        if np.abs(series(T) / k - 1).max() < 5e-4:
            break
    return series, *incompressibles.temperatures(code)


def _boiling(code: str, low: float, high: float) -> str:
    """Return six points of the vapour pressure, from 1 kPa up, if CoolProp has one."""
    Ts = np.linspace(low, high - 0.01, 60)
    known = [T for T in Ts if incompressibles.vapour_pressure(code, T) > 1e3]
    if len(known) < 6:
        return ""
    nodes = np.linspace(known[0], known[-1], 6).round(2)
    return ";".join(f"{T:.2f} {incompressibles.vapour_pressure(code, T):.0f}" for T in nodes)


def _row(product: products.Product) -> dict[str, Any]:
    (series, low, high), gap = _fitted(product.code), 0.0
    if first := products.named(product.means):
        other, other_low, other_high = _fitted(first.code)
        T = np.linspace(max(low, other_low), min(high, other_high), 40)
        gap = np.abs(np.log(series(T) / other(T))).max()
    row = {"liquid": product.name or product.means, "code": product.code, "Tmin": low, "Tmax": high}
    return row | {
        "coefficients": series_text(series.coef),
        "gap": round(gap, 3),
        "boiling": _boiling(product.code, low, high),
    }


def main() -> None:
    """Write the package's table."""
    write_table(
        "incomp_fits",
        """Polynomials in T, the constant term first, through CoolProp's INCOMP fluids (Bell et al.,
        doi:10.1021/ie4033999), which are fits to makers' data sheets. gap is the greatest distance in ln k of
        a product's second table from its first. boiling holds points of the vapour pressure, in K and Pa.
        Written by validation/training/fit_trade.py.""",
        (_row(product) for product in products.everything() if product.kind in _WITH_A_CURVE),
    )


if __name__ == "__main__":
    main()
