"""The calls that every release is asked. A call that is in the record stays there."""

import random
from collections.abc import Iterator

from thermo_latini import data
from thermo_latini.names import catalogue, database, isomers
from validation.promises.asking import FILES
from validation.promises.headings import headings

Call = tuple[str, str]
"""The kind of a call, and its text."""

_PURE = ("water", "toluene", "R134a", "ethanol", "methyl benzoate", "SMILES=CCCCOC(=O)CCl", "MDM")
_METHODS = (
    *("LATINI", "LATINI_GOLDEN", "LATINI_GOLDEN_FAMILY", "LATINI_AROMATIC", "SASTRI"),
    *("GOLDEN_STRUCTURE", "MEHMADI_KARTALAIE", "DIPPR_PERRY_8E", "VDI_PPDS", "SATO_RIEDEL"),
)
_CORRECTIONS = ("REDUCED_TAIT", "LENOIR", "LATINI_BARONCINI", "DIPPR_9G", "MISSENARD", "NEGLECT_P")
_RULES = (None, "GEOMETRIC", "LI", "JAMIESON", "FILIPPOV", "BARONCINI", "DIPPR_9H", "LINEAR")
_PAIRS = (("water", "ethanol"), ("toluene", "heptane"), ("R32", "R1234yf"))
_IN_WATER = (
    *("ethylene glycol", "propylene glycol", "methanol", "ammonia", "acetone", "CaCl2", "NaOH"),
    *("potassium carbonate", "sucrose", "MDEA", "urea", "hydrochloric acid", "sea salt", "KCl"),
)
_OTHER_FUNCTIONS = (
    "'pyridine', 320, reference=(298.15, 0.162)",
    "'R410A', 290, reference=(280, 0.1)",
    "'toluene', 300, A=0.12, a=0.5",
    "'toluene', 300, kb=0.11",
    "'toluene', 300, coefficients=[0.2, -2.3e-4], limits=(200, 450)",
    "'acetone', 300, groups={'-CH3': 2, '>CO': 1}",
    "'toluene', 320, fit=tl.fit('toluene', [280, 320, 360], [0.1365, 0.1248, 0.1135])",
    "'Therminol 66', 350, fit=tl.fit('Therminol 66', [300, 350, 400], [0.118, 0.1145, 0.111])",
    "None, 300, family='esters', Tb=450, Tc=630, MW=144",
    "None, 300, MW=120, Tc=600, Pc=2.6e6, omega=0.37",
    "None, 300, Tc=600, A=0.13, a=0.4",
    "None, 300, Tb=483, SG=0.8055",
    "'my cut', 400, Tb=600, API=30",
    "'my oil', 350, Tc=800, reference=(300, 0.13)",
    "'sodium nitrate', 650, coefficients=[0.5]",
    "{'water': 70, 'MEG': 30}, 280, basis='volume'",
    "{'Therminol 66': 50, 'Dowtherm A': 50}, 400, basis='mass'",
    "{'R134a': 90, 'diesel': 10}, 280, basis='mass'",
    "{'CO2': 0.1, 'decane': 0.9}, 344, 2e7, basis='mole'",
    "{tl.liquid('ethanol', method='SASTRI'): 0.4, 'water': 0.6}, 300, basis='mole'",
    "'HEOS::R32[0.7]&R125[0.3]', 280",
    "'INCOMP::MEG-30%', 280",
    "'INCOMP::LiBr[0.55]', 320",
    "'Antifrogen N 35%', 270",
    "{'sodium nitrate': 60, 'potassium nitrate': 40}, 700, basis='mass'",
    "{'sodium nitrate': 57, 'potassium nitrate': 43}, 700, basis='mass'",
    "{'lead': 44.5, 'bismuth': 55.5}, 600, basis='mass'",
    "{'solar salt': 20, 'water': 80}, 300, basis='mass'",
    "{'R134a': 95, 'POE oil': 5}, 280, basis='mass'",
    "{'50% NaOH': 1, 'water': 4}, 300, basis='mass'",
    "{'water': 63, 'MEA': 27, 'CO2': 10}, 313, basis='mass'",
    "'30% ethylene glycol', 280, basis='volume'",
    "'engine oil', 350, SG=0.88",
    "'mineral oil', 320, API=30",
    "'my oil', 350, SG=0.87",
    "'my salt', 700, reference=(650, 0.5)",
    "'Oil 7', 350, fit=tl.fit('Oil 7', [300, 350, 400], [0.135, 0.131, 0.126])",
    "'Oil 7', 450, fit=tl.fit('Oil 7', [293, 373, 473, 573], [0.13, 0.124, 0.115, 0.104])",
    "'solar salt', 700, fit=tl.fit('solar salt', [550, 650, 750], [0.5, 0.52, 0.54])",
)
_WITH_A_STRENGTH = (
    *("50% NaOH", "20% CaCl2", "NaCl 10 wt%", "30 wt% MEA", "30% MEA", "50% MDEA", "55% LiBr"),
    *("40 vol% ethanol", "ethylene glycol, 40 wt%", "aqueous 25% ammonia", "10 mol% methanol"),
    *("sucrose (20%)", "98% sulfuric acid", "32% hydrochloric acid", "32.5% urea", "AdBlue"),
    *("35% w/w propylene glycol solution", "100% glycerol", "toluene, 99%", "3.5% sea salt"),
    *("calcium chloride hexahydrate", "CaCl2.6H2O", "sodium acetate trihydrate", "Zitrec S-25%"),
)
_VISCOUS_MIXTURES = (
    *(
        f"Mixture(['water', {solute!r}], ws=[{1 - w:.2f}, {w}])"
        for solute in ("ethylene glycol", "propylene glycol", "glycerol", "methanol", "ethanol")
        for w in (0.2, 0.5, 0.8)
    ),
    "Mixture(['water', 'ethylene glycol', 'methanol'], ws=[0.6, 0.25, 0.15])",
    "Mixture(['water', 'sodium chloride'], ws=[0.85, 0.15])",
    "Mixture(['water', 'sucrose'], ws=[0.6, 0.4])",
    "Mixture(['water', 'lithium bromide'], ws=[0.45, 0.55])",
    "Mixture(['water', '105-59-9'], ws=[0.5, 0.5])",
    "package('toluene', 'heptane')",
    "package('75-10-5', '354-33-6')",
    *(f"Chemical({name!r})" for name in ("water", "toluene", "ethanol", "triethanolamine")),
)
_VISCOUS_OBJECTS = (
    *(f"tl.attach({source}, viscosity=True)" for source in _VISCOUS_MIXTURES),
    "tl.attach(Mixture(['water', 'propylene glycol'], ws=[0.6, 0.4]))",
    "enabled(lambda: package('water', 'glycerol', 'acetone').subset([0, 1]), viscosity=True)",
    "with_G(Mixture(['water', 'acetone'], zs=[0.5, 0.5]), 'water', 'acetone', 2.0)",
    "tl.ViscosityLiquid(CASRN='108-88-3', Tc=591.75, method='SASTRI')",
    "tl.ViscosityLiquid(Tc=400.0, Tb=250.0, mu_b=3e-4, method='SASTRI')",
)
_MORE_VISCOUS = (
    *(
        f"Mixture(['water', {solute!r}], ws=[{1 - w:.2f}, {w}])"
        for solute, w in (
            *(("calcium chloride", 0.25), ("magnesium chloride", 0.2), ("potassium formate", 0.4)),
            *(("potassium acetate", 0.35), ("potassium carbonate", 0.3), ("lithium chloride", 0.2)),
            *(("sodium hydroxide", 0.5), ("sulfuric acid", 0.98), ("sulfuric acid", 0.5)),
            *(("hydrogen chloride", 0.32), ("nitric acid", 0.3), ("phosphoric acid", 0.75)),
            *(("urea", 0.32), ("glucose", 0.3), ("sucrose", 0.65), ("ammonia", 0.25)),
            *(("141-43-5", 0.3), ("acetone", 0.5), ("sulfolane", 0.7), ("cesium chloride", 0.2)),
        )
    ),
    "Mixture(['water', '141-43-5', 'CO2'], ws=[0.63, 0.27, 0.1])",
    "Mixture(['water', 'glycerol', 'sodium chloride'], ws=[0.6, 0.3, 0.1])",
    "Mixture(['water', 'phthalic anhydride'], ws=[0.001, 0.999])",
    "Mixture(['triethylamine', 'CO2'], ws=[0.95, 0.05])",
    "Mixture(['acetone', 'chloroform', 'ethanol'], ws=[0.3, 0.5, 0.2])",
    "Mixture(['methane', 'decane'], zs=[0.3, 0.7])",
    "Mixture(['propane', 'butane'], zs=[0.5, 0.5])",
    *(
        f"Chemical({name!r})"
        for name in (
            *("propane", "CO2", "glycerol", "mesitylene", "dibutyl sebacate", "493-01-6"),
            *("sulfur", "sodium", "mercury", "872-50-4", "benzyl chloride", "sulfolane"),
        )
    ),
    "unlisted(names=['water'], MWs=[18.015], Tbs=[373.1], Tcs=[647.1], Pcs=[2.2e7], omegas=[0.34])",
    "unlisted(names=['PC'], MWs=[226.0], Tbs=[560.0], Tcs=[722.0], Pcs=[1.4e6], omegas=[0.72])",
    "unlisted(names=['PC'], MWs=[380.0], Tbs=[720.0], Tcs=[880.0], Pcs=[9e5], omegas=[1.05], "
    "rhol_60Fs_mass=[920.0])",
)
_VISCOUS_STATES = ("255.0, 1e5", "300, 100000", "345.5, 2e7", "420.0, 2e6")
"""Whole numbers are among them, since a release must take those too."""
_GASES = (
    *(f"Chemical({name!r})" for name in ("methane", "hydrogen", "CO2", "water", "811-97-2")),
    "Mixture(['methane', 'ethane', 'nitrogen'], zs=[0.9, 0.06, 0.04])",
    "package('nitrogen', 'CO2', 'methane')",
)
_GAS_OBJECTS = (
    *(f"tl.attach({source}, viscosity=True)" for source in _GASES),
    "tl.attach(package('nitrogen', 'CO2', 'methane'), viscosity=True).subset([0, 2])",
    "tl.ViscosityGas(CASRN='71-23-8', method='CHUNG')",
    "tl.ViscosityGas(smiles='CCCC(F)(F)COC', method='REICHENBERG')",
)
_WHOLE_NUMBERS = (
    "'toluene', 300, 10000000",
    "'30 wt% ethanol', 330, 200000",
    "{'water': 1, 'methanol': 3}, 300, 500000, basis='mole'",
    "{'water': 1, 'methanol': 0}, 300, basis='mass'",
    "None, 350, Tb=500, API=40",
    "'my oil', 350, Tc=800, reference=(300, 1)",
)
_OBJECTS = {  # With the critical temperature, to which the states are scaled.
    "tl.attach(Chemical('toluene'))": 592,
    "tl.attach(Chemical('toluene'), method='LATINI', pressure_method='LENOIR')": 592,
    "tl.attach(Chemical('water'))": 647,
    "tl.attach(Chemical('CO2'))": 304,
    "tl.attach(Chemical('ethane'))": 305,
    "tl.attach(Chemical('butyl chloroacetate'))": 640,
    "tl.attach(Chemical('pyridine'), reference=(298.15, 0.162))": 620,
    "enabled(lambda: Chemical('acetone'), method='SASTRI')": 508,
    "tl.ThermalConductivityLiquid(CASRN='811-97-2')": 374,
    "tl.ThermalConductivityLiquid(CASRN='64-17-5', extrapolation='constant')": 514,
    "tl.ThermalConductivityLiquid(smiles='CCCCC(C)(F)COCCOC')": 620,
    "tl.ThermalConductivityLiquid(MW=160.0, Tb=483.0, Tc=660.0, Pc=2e6, omega=0.5)": 660,
    "tl.ThermalConductivityLiquid(Tb=483.0, SG=0.8055)": 665,
    "tl.ThermalConductivityLiquid(fluid='Therminol 66')": 700,
    "tl.ThermalConductivityLiquid(fluid='solar salt')": 900,
    "tl.ThermalConductivityLiquid(fluid='engine oil')": 600,
    "tl.ThermalConductivityLiquid(fluid='20% CaCl2')": 500,
    "tl.attach(Mixture(['water', 'ethylene glycol'], ws=[0.5, 0.5]))": 660,
    "tl.attach(Mixture(['water', 'potassium carbonate'], ws=[0.9, 0.1]))": 647,
    "tl.attach(package('75-10-5', '354-33-6'))": 345,
    "tl.attach(package('toluene', 'heptane'), mixing='JAMIESON')": 565,
    "enabled(lambda: package('methane', 'decane'))": 540,
}
_REDUCED_TEMPERATURES = (0.3, 0.5, 0.7, 0.85, 0.97, 1.02, 1.1)
_COMMANDS = (
    "estimate 'R1233zd(E)' -T 300",
    "estimate toluene -T 25C -P 50MPa",
    "estimate R454B -T -40:40:20C -P 30bar",
    "estimate 'water=50, ethylene glycol=50' --basis mass -T 32F:100F",
    "estimate 'SMILES=CCCCOC(=O)CCl' -T 320 --reference 25C,0.138",
    "estimate toluene -T 300 --method latini --family aromatics --Tb 110.6C --Tc 592",
    "estimate toluene -T 300 -P 3000psi --pressure-method lenoir --A 0.11 --a 0.5",
    "estimate 'ethanol=0.4, water=0.6' --basis mole -T 300 --mixing filippov --mixing-constant 0.5",
    "estimate 'my cut' -T 300 --Tb 210C --API 44",
    "compare toluene --measured @fit-semicolons.csv",
    "compare R410A -T 280",
    "export R454B -T -40C:40C",
    "export MDM -T 280:400 -P 10bar",
    "fit @binary.csv --fluid ethanol --fluid water --mixing JAMIESON",
    "fit @no-units.csv --fluid toluene --T-unit C --k-unit 'mW/(m K)'",
    "fit @no-units.csv --fluid 'my liquid' --Tc 600 --T-unit C --k-unit 'mW/(m K)'",
    "fit @fit-plain.csv --fluid 'Plant oil 7'",
    "estimate '30 wt% MEA' -T 40C",
    "estimate 'solar salt' -T 300C:500C",
    "export 'engine oil' -T 20C:120C",
)


def _names() -> list[str]:
    """Return the package's own names, and a seeded sample of those in chemicals' database."""
    names = [listing.name for listing in catalogue.listings()]
    names += [name for row in data.table("unclear_names") for name in row["names"].split(";")]
    names += [*isomers.open_names(), *_WITH_A_STRENGTH]
    whole, draw = database.whole_database(), random.Random(1618)
    with_curves = filter(None, map(whole.search_CAS, data.keyed("listed_curves", "cas")))
    synonyms = {name for record in with_curves for name in record.synonyms if len(name) < 30}
    others = {record.name for record in database.common_records().values() if len(record.name) < 30}
    return names + draw.sample(sorted(synonyms), 700) + draw.sample(sorted(others), 400)


def _functions() -> Iterator[str]:
    for fluid in _PURE:
        yield from (f"{fluid!r}, {T}, {P}" for T in (280, 360) for P in (None, 5e6, 5e7))
    for fluid in _PURE[1:4]:
        yield from (f"{fluid!r}, 300, method={method!r}" for method in _METHODS)
        yield from (f"{fluid!r}, 290, 2e7, pressure_method={name!r}" for name in _CORRECTIONS)
    for first, second in _PAIRS:
        mixture = {first: 0.4, second: 0.6}
        yield from (f"{mixture}, 290, basis='mole', mixing={rule!r}" for rule in _RULES)
    yield from (f"{ {'water': 85, solute: 15} }, 300, basis='mass'" for solute in _IN_WATER)
    yield from _OTHER_FUNCTIONS
    yield from _WHOLE_NUMBERS


def _viscosities() -> Iterator[str]:
    yield from (f"{source} @ {T}, 5e6" for source in _VISCOUS_OBJECTS for T in (280, 313))
    for source in (*_VISCOUS_MIXTURES, *_MORE_VISCOUS):
        yield from (f"tl.attach({source}, viscosity=True) @ {state}" for state in _VISCOUS_STATES)


def _commands() -> Iterator[str]:
    yield from _COMMANDS
    yield from (f"batch @{path.name}" for path in sorted(FILES.glob("batch-*")))
    yield from (f"fit @{path.name} --fluid toluene" for path in sorted(FILES.glob("fit-*")))


def calls() -> list[Call]:
    """Return every call."""
    states = [
        f"{source} @ {round(Tr * Tc)}, {P}"
        for source, Tc in _OBJECTS.items()
        for Tr in _REDUCED_TEMPERATURES
        for P in ("1e5", "1e7")
    ]
    texts = {
        "function": _functions(),
        "command": _commands(),
        "object": states,
        "viscosity": _viscosities(),
        "gas": [f"{source} @ {s}" for source in _GAS_OBJECTS for s in ("300, 8e6", "450.0, 1e5")],
        "heading": headings(),
        "name": _names(),
    }
    return [(kind, text) for kind, of_kind in texts.items() for text in of_kind]
