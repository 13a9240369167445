"""The opening of the report: one figure for each kind of liquid."""

from collections.abc import Iterable, Mapping

import numpy as np

from thermo_latini import data
from validation.report import (
    compounds,
    figures,
    film,
    mixtures,
    outside,
    pressures,
    refrigerants,
    solutions,
    trade,
)
from validation.report.compounds import OURS, STOCK
from validation.scoring import Ratios, aards, score, table


def _mean(ratios: Ratios, fluids: Iterable[str] | None = None) -> float:
    return float(aards(ratios, fluids).mean())


def _pure_rows() -> list[list[object]]:
    kept, unchecked = figures.kept(), data.document("accuracy")["unchecked"]
    thermos_estimate = _mean(compounds.ratios(STOCK))
    new_family = _mean(compounds.over_reference(compounds.without_their_family()))
    return [
        [
            "[a pure liquid with published values](validation/measurements.md) †",
            "our refits switched off; mostly against smoothed curves",
            *kept["measured"],
        ],
        [
            "[a refrigerant](validation/refrigerants.md)",
            "our refits switched off; against CoolProp's models",
            _mean(refrigerants.without_our_fits()),
            _mean(refrigerants.ratios(refrigerants.THERMOS), refrigerants.without_our_fits()),
        ],
        [
            "[a compound with a handbook's curve](validation/intervals.md#the-intervals)",
            "against an independent curve",
            unchecked["handbook curves"]["mean"],
            None,
        ],
        [
            "[an organic molecule with no data](validation/compounds.md#all-compounds)",
            "fitted; cross-validation",
            _mean(compounds.ratios(OURS)),
            thermos_estimate,
        ],
        [
            "[the same, of a series that the model has not seen](validation/compounds.md#far-from-the-training-set)",
            "fitted; whole series held out",
            _mean(compounds.over_reference(compounds.without_their_series())),
            thermos_estimate,
        ],
        [
            "[the same, of a family that the model has not seen](validation/compounds.md#far-from-the-training-set)",
            "fitted; each family held out",
            new_family,
            thermos_estimate,
        ],
        [
            "[the same, from ChemSep](validation/compounds.md#an-outside-check-chemsep)",
            "fitted to other compounds",
            _mean(outside.scores().ours),
            _mean(outside.scores().thermos),
        ],
        [
            "[a liquid near its Tc, under pressure](validation/pressure.md#dense-liquids)",
            "fitted; the median fluid's largest error",
            float(np.median([k for k, _ in pressures.dense_worst().values()])),
            None,
        ],
    ]


def _mixture_rows() -> list[list[object]]:
    errors = solutions.errors().items()
    between = [score(ratios).aard for (_, basis), ratios in errors if basis == "held out"]
    return [
        [
            "[a refrigerant blend](validation/mixtures.md#mixtures)",
            "predictive; four blends, on which the rule was chosen",
            _mean(mixtures.ratios(mixtures.DEFAULT), mixtures.BLENDS),
            _mean(mixtures.ratios(mixtures.STOCK), mixtures.BLENDS),
        ],
        [
            "[a common brine or syrup](validation/mixtures.md#brines-and-solutions)",
            "fitted; against other sources",
            float(np.mean(between)),
            None,
        ],
        [
            "[any other salt in water](validation/mixtures.md#salts-from-their-ions)",
            "fitted; each salt held out",
            data.document("solutes")["ions"]["mean"],
            None,
        ],
    ]


def _oil_rows() -> list[list[object]]:
    kept = figures.kept()
    return [
        [
            "[a heat-transfer oil](validation/oils.md#heat-transfer-fluids)",
            "fitted; against a second table",
            _mean(trade.second_tables()),
            None,
        ],
        [
            "[a petroleum cut](validation/oils.md#real-fuels-and-oils) †",
            "fitted to other cuts; four cuts, and not an independent test",
            *kept["real cuts"],
        ],
        [
            "[an ionic liquid with no data](validation/oils.md#ionic-liquids) †",
            "fitted; each salt held out; the form was chosen on these salts",
            data.document("ionic_structure")["mean"],
            None,
        ],
        [
            "[those of them that thermo answers for](validation/oils.md#ionic-liquids) †",
            "the same, on three salts",
            *kept["salts that thermo has"],
        ],
        [
            "[an ionic liquid with a new anion](validation/oils.md#ionic-liquids) †",
            "fitted; each anion held out",
            *kept["a new anion"],
        ],
    ]


def _film_row() -> list[object]:
    return [
        "[a film coefficient, from all four properties](validation/properties.md#a-film-coefficient)",
        "partly fitted to the reference, which is CoolProp's liquids and blends",
        *(float(film.errors(side).mean()) for side in ("ours", "stock")),
    ]


def section(versions: str, pages: Mapping[str, str]) -> str:
    """Return the front page; `pages` holds the title of each of the others, by its file's stem."""
    header = ["liquid", "how it was scored", "thermo_latini", "stock thermo"]
    contents = "\n".join(f"- [{title}](validation/{stem}.md)" for stem, title in pages.items())
    return f"""# How good is it?

This table gives the mean error in % for each kind of liquid. Each name leads to the page with the details. An empty
cell means that stock thermo was not scored there, mostly because it has no method for that kind of liquid. A figure
marked † needs [measurements that we do not ship](sources.md#measurements-that-we-do-not-ship); anyone can reproduce the
others from a checkout. All rows but the last are of the conductivity. [Viscosity](validation/viscosity.md), and
[density and heat capacity](validation/properties.md), have pages of their own.

{table(header, [*_pure_rows(), *_mixture_rows(), *_oil_rows(), _film_row()])}

## How to read these figures

- Only the ionic liquids, and some liquids of the first row, are scored on raw measurements. The other references
  are smoothed curves and correlations, and an error that all sources share cannot show up.
- Many of thermo's curves, which we use too, were probably fitted to the first row's sources, so that row is not always a
  prediction. It compares the two packages on the liquids that both have.
- The handbooks' row leaves out any pair of curves that are five times apart, since one of them is then in another unit.
- Where thermo estimates a value, it is given the same constants as we use.
- The 90% interval of an estimate from structure holds {outside.scores().coverage:.0f}% of the points of ChemSep's compounds. The
  [intervals on published values](validation/measurements.md#each-set-by-itself) are given set by set.
- Molten salts, liquid metals and named oils get a published equation or a maker's table. Nothing here checks those
  values, beyond [how well the equations agree](validation/oils.md#molten-salts-and-metals).
- No measurements are included of strong acids, KOH, amines other than MEA, amines loaded with CO2, a salt in a glycol, or a
  gas dissolved in a liquid. Their intervals rest on assumptions.

## Terms

| term | meaning |
| --- | --- |
| predictive | The method has seen no data of the liquid. |
| anchored | The method's value is set to the reference's at one temperature. |
| fitted | The method's constants come from such data. |
| held out | The liquid that is scored was left out of that fit. |
| AARD | The mean of the absolute relative deviations, in %. |
| bias | The mean of the signed deviations; it is positive if the method is too high. |
| half-width | How far the 90% interval reaches to either side of the value. In the tables of intervals it is measured in ln k. |

## The details

{contents}

`python -m validation` writes these pages, their plots, and the errors that the package reports. It ran with
{versions}.
"""
