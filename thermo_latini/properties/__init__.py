"""The properties that a film coefficient needs beside k, on compounds and on floats or arrays.

Pure liquids: `listed` fetches thermo's curves, `pure` and `viscosity` choose among the sources, and
`estimates` serves where there is none. `own` brings a curve to the user's values.
Mixtures: `components` says what each component does, `mixing` holds the steps that every rule shares,
and `additive` and `viscosity_rule` are the rules. `solutes`, `pairs` and `tables` know the constants.
Whole liquids: `liquid` joins those with `pressure`, `model` checks and warns, and `result` is what a
user gets. `gases` is for gases.
"""
