"""The part of the validation that CI runs, as `python -m validation.quick`: it fails if accuracy slips."""

import numpy as np

from thermo_latini import data
from validation.references import organics
from validation.report import (
    bulk,
    compounds,
    film,
    mixtures,
    papers,
    petroleum,
    pressures,
    refrigerants,
    solutions,
    trade,
    viscosity,
)
from validation.scoring import aards, score
from validation.training import fit_ions, fit_pure_viscosity, held_out
from validation.training.folds import FOLDS, fold_of


def checks() -> list[tuple[str, float, float, float]]:
    """Return each figure's name and value, in %, with the least and the most that it may be."""
    groups = [[r for r in organics() if fold_of(r.skeleton) == fold] for fold in range(FOLDS)]
    curves = held_out.curves_without(groups)
    errors = aards(compounds.over_reference(curves))
    by_series = compounds.widths(compounds.without_their_series())
    reported = data.document("accuracy")["methods"]["GOLDEN_STRUCTURE"]["all"]["mean"]
    default = mixtures.ratios(mixtures.DEFAULT)
    blends = aards(default, mixtures.BLENDS)
    tables = trade.pure_ratios() | trade.solution_ratios()
    fitted = [ratios for (_, basis), ratios in solutions.errors().items() if basis != "held out"]
    _, *peers = (of_method.mean() for of_method in petroleum.hydrocarbon_errors().values())
    ours = aards(petroleum.as_real_cuts()).mean()  # As a user who gives Tb and SG gets them
    salts = np.array(list(fit_ions.salt_left_out().values()))
    paper = [row["MEHMADI_KARTALAIE"][0] for row in papers.refrigerant_paper().values()]
    return [
        ("compounds with a reference (a count)", errors.size, 852, np.inf),
        ("GOLDEN_STRUCTURE, mean", errors.mean(), 0, 5.35),
        ("GOLDEN_STRUCTURE, median", float(np.median(errors)), 0, 3.1),
        ("its mean, less the one reported to users", errors.mean() - reported, -0.1, 0.1),
        ("points in its interval", 100 * (compounds.widths(curves) <= 1).mean(), 87, 93),
        ("the same, with whole series held out", 100 * (by_series <= 1).mean(), 88, 94),
        ("refrigerants, default", aards(refrigerants.ratios(refrigerants.DEFAULT)).mean(), 0, 0.9),
        ("refrigerants, LATINI", aards(refrigerants.ratios("LATINI")).mean(), 0, 10.5),
        ("MEHMADI_KARTALAIE", float(np.mean(paper)), 0, 1.6),
        ("blends, mean", blends.mean(), 0, 2.5),
        ("blends, worst", blends.max(), 0, 4.5),
        ("coolants by the mixing rules, worst", mixtures.predicted_coolants().max(), 0, 3.0),
        ("solutions, worst point", max(score(ratios).maximum for ratios in fitted), 0, 2.0),
        ("salts left out, mean", score(salts).aard, 0, 2.0),
        (
            "INCOMP fluids, worst point",
            max(score(ratios).maximum for ratios in tables.values()),
            0,
            1.05,
        ),
        ("PETROLEUM, less the best published equation", ours - min(peers), -np.inf, 0),
        *(
            (f"{f} to 50 MPa", score(pressures.end_to_end(f)).maximum, 0, 4.0)
            for f in pressures.TARGETS
        ),
    ]


def of_viscosity() -> list[tuple[str, float, float, float]]:
    """Return those figures of the viscosity that need no folder of measurements."""
    pressed = {name: aards(ratios) for name, ratios in viscosity.under_pressure().items()}
    anchored = float(np.median(abs(fit_pure_viscosity.away_from_the_anchor()[353.15])))
    blends = [viscosity.blend_row(name)[2] for name in viscosity.BLENDS]
    return [
        ("viscosity, effect of pressure, predicted", pressed["published"].mean(), 0, 3.2),
        ("viscosity under pressure, mean", pressed["whole"].mean(), 0, 4.3),
        ("viscosity 50 K from one point, median", anchored, 0, 13.0),
        ("viscosity of blends, worst", max(blends), 0, 4.5),
    ]


def of_properties() -> list[tuple[str, float, float, float]]:
    """Return those figures of the film coefficient, the density and Cp that need no folder."""
    found = [
        ("film coefficient, mean", film.errors("ours").mean(), 0.0, 1.9),
        ("film coefficient, % within 5%", 100 * (film.errors("ours") < 5.0).mean(), 91.5, 100.0),
        (
            "density, effect of pressure, held out",
            aards(bulk.under_pressure("rho")).mean(),
            0,
            0.45,
        ),
        ("Cp, effect of pressure, held out", aards(bulk.under_pressure("Cp")).mean(), 0, 1.5),
    ]
    for name, most in (("mu", 1.2), ("Cp", 1.0), ("rho", 1.0)):
        for title, errors in (("solutions", bulk.table_errors), ("oils", bulk.product_errors)):
            worst = max(score(ratios).maximum for ratios in errors(name).values())
            found.append((f"{name} of {title}, worst point", worst, 0.0, most))
    return found


def main() -> None:
    """Print the figures, and exit with an error if one is out of bounds."""
    slipped = []
    for name, value, least, most in (*checks(), *of_viscosity(), *of_properties()):
        print(f"{name:45} {value:8.2f}  ({least} to {most})")
        if not least <= value <= most:
            slipped.append(name)
    if slipped:
        raise SystemExit(f"Accuracy has slipped: {'; '.join(slipped)}")


if __name__ == "__main__":
    main()
