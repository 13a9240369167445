"""Copy CoolProp's fluid names, constants and blend compositions into the package.

Run as `python -m validation.training.coolprop_tables` after a new release of CoolProp.
"""

import re
from typing import Any

import CoolProp
import CoolProp.CoolProp as CP
import numpy as np
from chemicals.identifiers import search_chemical

from thermo_latini.compounds.vapour import WAGNER_POWERS
from validation.references import stock
from validation.training.output import write_table

# Name, CAS number and structure where chemicals lacks the fluid or does not tell isomers apart.
# Three spin isomers have no conductivity data of their own.
IDENTITIES = {
    "R1336mzz(E)": ("trans-1,1,1,4,4,4-hexafluoro-2-butene", "66711-86-2", "FC(F)(F)/C=C/C(F)(F)F"),
    "R1132(E)": ("trans-1,2-difluoroethene", "1630-78-0", "F/C=C/F"),
    "R134a": ("1,1,1,2-tetrafluoroethane", "811-97-2", "FCC(F)(F)F"),
    "R124": ("2-chloro-1,1,1,2-tetrafluoroethane", "2837-89-0", "FC(Cl)C(F)(F)F"),
    "HydrogenChloride": ("hydrogen chloride", "7647-01-0", "Cl"),
    "OrthoHydrogen": ("orthohydrogen, taken as normal hydrogen", "1333-74-0", "[HH]"),
    "ParaHydrogen": ("parahydrogen", search_chemical("parahydrogen").CASs, "[HH]"),
    "OrthoDeuterium": ("orthodeuterium, taken as normal deuterium", "7782-39-0", "[2H][2H]"),
    "ParaDeuterium": ("paradeuterium, taken as normal deuterium", "7782-39-0", "[2H][2H]"),
}
# Aliases that also spell another compound: cobalt, and dimethyl ether.
AMBIGUOUS = {"CO", "C2H6O"}


def _fluid(fluid: str) -> dict[str, Any]:
    if fluid in IDENTITIES:
        name, cas, smiles = IDENTITIES[fluid]
    else:
        cas = CP.get_fluid_param_string(fluid, "CAS")
        found = search_chemical(cas)
        name, smiles = found.common_name, found.smiles
    boils = CP.PropsSI("ptriple", fluid) < 101325
    aliases = {alias.upper() for alias in CP.get_aliases(fluid)} - AMBIGUOUS - {fluid.upper()}
    return {
        "fluid": fluid,
        "aliases": ";".join(sorted(aliases)),
        "name": name,
        "cas": cas,
        "smiles": smiles,
        "MW": 1e3 * CP.PropsSI("molar_mass", fluid),
        "Tb": CP.PropsSI("T", "P", 101325, "Q", 0, fluid) if boils else "",
        "Tc": CP.PropsSI("Tcrit", fluid),
        "Pc": CP.PropsSI("pcrit", fluid),
        "omega": CP.PropsSI("acentric", fluid),
        "Tmin": CP.PropsSI("Tmin", fluid),
        "conductivity": "yes" if CP.get_fluid_param_string(fluid, "BibTeX-CONDUCTIVITY") else "no",
    }


def _fit(row: dict[str, Any]) -> dict[str, Any]:
    T = np.linspace(max(row["Tmin"], 0.3 * row["Tc"]), 0.9 * row["Tc"], 60)
    k = CP.PropsSI("L", "T", T, "Q", 0, row["fluid"])
    series = np.polynomial.Polynomial.fit(T, k, 6)
    offset, scale = series.mapparms()
    return {
        "cas": row["cas"],
        "fluid": row["fluid"],
        "Tmin": T[0],
        "Tmax": T[-1],
        "offset": offset,
        "scale": scale,
        **{f"A{i}": A for i, A in enumerate(series.coef)},
        "max_error": round(100 * np.abs(series(T) / k - 1).max(), 2),
    }


def _is_another_model(row: dict[str, Any]) -> bool:
    """Return whether thermo's REFPROP fit is lacking, or over 3% from CoolProp on average."""
    theirs = stock(row["cas"])
    if "REFPROP_FIT" not in theirs.all_methods:
        return True
    T = np.linspace(max(row["Tmin"] + 0.01, theirs.T_limits["REFPROP_FIT"][0]), 0.9 * row["Tc"], 25)
    k = np.array([theirs.calculate(t, "REFPROP_FIT") for t in T])
    return bool(np.abs(k / CP.PropsSI("L", "T", T, "Q", 0, row["fluid"]) - 1).mean() > 0.03)


def _vapour(row: dict[str, Any]) -> dict[str, Any]:
    T = np.linspace(max(row["Tmin"], 0.35 * row["Tc"]), 0.995 * row["Tc"], 60)
    Tr, logs = T / row["Tc"], np.log(CP.PropsSI("P", "T", T, "Q", 0, row["fluid"]) / row["Pc"])
    terms = np.column_stack([(1 - Tr) ** power / Tr for power in WAGNER_POWERS])
    coefficients = dict(zip("ABCD", np.linalg.lstsq(terms, logs, rcond=None)[0], strict=True))
    return {name: row[name] for name in ("cas", "fluid", "Tc", "Pc")} | coefficients


def _blend(designation: str) -> dict[str, Any]:
    state = CP.AbstractState("HEOS", f"{designation}.mix")
    fluids, ws = state.fluid_names(), state.get_mass_fractions()
    Tcs = [CP.PropsSI("Tcrit", fluid) for fluid in fluids]
    try:
        points = [p.T for p in state.all_critical_points() if p.stable and p.p > 0]
    except ValueError:
        points = []
    points = [T for T in points if 0.9 * min(Tcs) < T < 1.05 * max(Tcs)]
    return {
        "designation": designation,
        "mass_fractions": ";".join(f"{f}={round(w, 4)}" for f, w in zip(fluids, ws, strict=True)),
        "Tc": round(max(points), 2) if len(points) == 1 else "",
    }


def _blends() -> list[dict[str, Any]]:
    listed = CP.get_global_param_string("predefined_mixtures").split(",")
    rows = []
    for name in sorted(n[:-4] for n in listed if re.fullmatch(r"(R[45]\d\d\w?|Air)\.mix", n)):
        while True:
            try:
                rows.append(_blend(name))
                break
            except ValueError as error:
                # CoolProp lists the composition but cannot load it without a model for each pair.
                pair = re.search(r"binary pair \[(.+),(.+)\]", str(error))
                if not pair:
                    raise
                CP.apply_simple_mixing_rule(*pair.groups(), "linear")
    return rows


_ORIGIN = (
    f"Source: CoolProp {CoolProp.__version__} (Bell et al., doi:10.1021/ie4033999). "
    "Written by validation/training/coolprop_tables.py."
)


def write_fluids() -> None:
    """Write the tables of pure fluids."""
    pure = [f for f in CP.FluidsList() if CP.get_fluid_param_string(f, "pure") == "true"]
    fluids = [_fluid(fluid) for fluid in sorted(pure)]
    write_table(
        "coolprop_fluids",
        f"Pure fluids by name, with constants (g/mol, K, Pa) for those that chemicals lacks.\n"
        f"{_ORIGIN}",
        fluids,
    )
    write_table(
        "coolprop_vapour",
        "Vapour pressures: ln(P / Pc) = (A t + B t^1.5 + C t^2.5 + D t^5) / Tr, with t = 1 - Tr.\n"
        f"{_ORIGIN}",
        (_vapour(row) for row in fluids if "taken as" not in row["name"]),
    )
    modelled = [row for row in fluids if row["conductivity"] == "yes"]
    write_table(
        "coolprop_fits",
        "Saturated-liquid conductivity of the fluids for which CoolProp's model is not that of thermo's REFPROP\n"
        "fit: k = sum of Ai x^i with x = offset + scale T; max_error is the fit's, in %.\n"
        f"{_ORIGIN}",
        map(_fit, filter(_is_another_model, modelled)),
    )


def main() -> None:
    """Write the tables; finding the blends' critical points takes minutes."""
    write_fluids()
    write_table(
        "coolprop_blends",
        "Blends by designation. Tc, K, is the critical point of CoolProp's mixture model (with linear\n"
        "mixing for pairs that it has no parameters for), and is empty where it finds none.\n"
        f"{_ORIGIN}",
        _blends(),
    )


if __name__ == "__main__":
    main()
