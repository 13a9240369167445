"""The opening of the report: one figure for each kind of liquid."""

import numpy as np

from thermo_latini import data
from validation.report import (
    compounds,
    mixtures,
    outside,
    petroleum,
    pressures,
    refrigerants,
    solutions,
    trade,
)
from validation.report.compounds import OURS, STOCK
from validation.scoring import aards, score, table


def _rows() -> list[list[object]]:
    listed = data.document("accuracy")["methods"]["DIPPR_PERRY_8E"]["all"]["mean"]
    solutes, ionic = solutions.errors(), data.document("ionic_structure")
    between = [score(own).aard for (_, basis), own in solutes.items() if basis == "held out"]
    cuts = [own.mean() for own in petroleum.hydrocarbon_errors().values()]
    blends = [
        aards(mixtures.ratios(r), mixtures.BLENDS).mean()
        for r in (mixtures.DEFAULT, mixtures.STOCK)
    ]
    models = [
        aards(refrigerants.ratios(m)).mean() for m in (refrigerants.DEFAULT, refrigerants.THERMOS)
    ]
    estimates = [aards(compounds.ratios(method)).mean() for method in (OURS, STOCK)]
    chemsep = [aards(own).mean() for own in outside.scores()[:2]]
    dense = np.median([k for k, _ in pressures.dense_worst().values()])
    rows = [
        ("refrigerants", "a refrigerant", "a reference model, against another", *models),
        (
            "the-intervals",
            "a compound with a handbook curve",
            "against another source",
            listed,
            None,
        ),
        ("all-compounds", "any other organic molecule", "fitted; cross-validation", *estimates),
        ("an-outside-check-chemsep", "the same, on ChemSep's", "fitted to others", *chemsep),
        ("mixtures", "a refrigerant blend", "predictive", *blends),
        (
            "brines-and-solutions",
            "a common brine or syrup",
            "fitted; against other sources",
            np.mean(between),
            None,
        ),
        (
            "salts-from-their-ions",
            "any other salt in water",
            "fitted; held out",
            data.document("solutes")["ions"]["mean"],
            None,
        ),
        (
            "heat-transfer-fluids",
            "a heat-transfer oil",
            "fitted; against a second table",
            aards(trade.second_tables()).mean(),
            None,
        ),
        (
            "petroleum-fractions",
            "a petroleum cut",
            "fitted; held-out hydrocarbons",
            cuts[0],
            cuts[-1],
        ),
        ("ionic-liquids", "an ionic liquid with no data", "fitted; held out", ionic["mean"], None),
        (
            "dense-liquids",
            "a dense fluid near its Tc",
            "fitted; the median fluid's worst",
            dense,
            None,
        ),
    ]
    return [[f"[{name}](#{anchor})", *rest] for anchor, name, *rest in rows]


def section(versions: str) -> str:
    """Return the opening of the page."""
    return f"""# Validation

How good is it for my liquid? These are mean errors in %, and [coverage](coverage.md) has the ranges.
Most references are themselves correlations; [one section](#against-measurements) uses measurements.

{table(["liquid", "how it was scored", "thermo_latini", "stock thermo"], _rows())}

A method is *predictive* if it has seen no data of the fluid, *anchored* if its level is the reference's at
one point, and *fitted* if its constants come from such data. AARD is the mean absolute relative
deviation; a positive bias means too high. `python -m validation` writes this page, its plots, and the
errors that the package reports. It ran with {versions}.
"""
