"""The warning of two liquids, on pairs whose behaviour with water is common knowledge."""

from validation.scoring import model, table

MISCIBLE = [
    "methanol",
    "ethanol",
    "1-propanol",
    "isopropanol",
    "tert-butanol",
    "allyl alcohol",
    "ethylene glycol",
    "propylene glycol",
    "glycerol",
    "DEG",
    "TEG",
    "1,4-butanediol",
    "1,3-propanediol",
    "2-methoxyethanol",
    "2-butoxyethanol",
    "DEGBE",
    "PGME",
    "glyme",
    "diglyme",
    "THF",
    "dioxane",
    "acetone",
    "acetaldehyde",
    "formic acid",
    "acetic acid",
    "propionic acid",
    "butyric acid",
    "acrylic acid",
    "acetonitrile",
    "DMF",
    "DMAc",
    "NMP",
    "formamide",
    "DMSO",
    "sulfolane",
    "GBL",
    "pyridine",
    "2-methylpyridine",
    "piperidine",
    "morpholine",
    "butylamine",
    "diethylamine",
    "EDA",
    "MEA",
    "DEA",
    "MDEA",
    "furfuryl alcohol",
    "ethyl lactate",
    "diacetone alcohol",
    "2-methyl-2,4-pentanediol",
]
IMMISCIBLE = [
    "pentane",
    "hexane",
    "decane",
    "cyclohexane",
    "benzene",
    "toluene",
    "p-xylene",
    "styrene",
    "propane",
    "DCM",
    "chloroform",
    "carbon tetrachloride",
    "EDC",
    "TCE",
    "chlorobenzene",
    "R134a",
    "R32",
    "perfluorohexane",
    "carbon disulfide",
    "diethyl ether",
    "MTBE",
    "DIPE",
    "anisole",
    "2-MeTHF",
    "ethyl acetate",
    "butyl acetate",
    "MMA",
    "VAM",
    "DMC",
    "PC",
    "MEK",
    "MIBK",
    "cyclohexanone",
    "butyraldehyde",
    "benzaldehyde",
    "furfural",
    "1-butanol",
    "isobutanol",
    "1-hexanol",
    "1-octanol",
    "cyclohexanol",
    "benzyl alcohol",
    "phenol",
    "hexanoic acid",
    "oleic acid",
    "aniline",
    "tributylamine",
    "nitrobenzene",
    "nitromethane",
    "acrylonitrile",
    "MDM",
    "thiophene",
]


def is_flagged(name: str) -> bool:
    """Return whether 40% of a liquid in water, by mass, at 25 °C is warned of as two liquids."""
    result = model({name: 0.4, "water": 0.6}, basis="mass").assess(298.15)
    return any("two liquids" in warning for warning in result.warnings)


def section() -> str:
    """Return this part of the report."""
    alarms = [name for name in MISCIBLE if is_flagged(name)]
    misses = [name for name in IMMISCIBLE if not is_flagged(name)]
    rows = [
        ["mix with water", len(MISCIBLE), len(MISCIBLE) - len(alarms), "; ".join(alarms)],
        ["form two liquids", len(IMMISCIBLE), len(IMMISCIBLE) - len(misses), "; ".join(misses)],
    ]
    return f"""## The warning of two liquids

Each liquid is tried at 40% by mass in water at 25 °C. Whether it really mixes was labelled by a language model, and the rule's group values
were set with such pairs in mind, so this is no held-out score.

{table(["liquids that", "number", "judged right", "judged wrong"], rows)}
"""
