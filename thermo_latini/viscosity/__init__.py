"""The viscosity inside thermo's objects.

`liquids`, `pairs`, `solutes` and `gases` know the constants, `rule` puts those of liquids together,
and `guesses` says which of them are estimates. `pure`, `mixture` and `gas` hold thermo's subclasses,
which have no physics.
"""
