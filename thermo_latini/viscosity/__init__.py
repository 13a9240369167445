"""The viscosity inside thermo's objects.

`liquids`, `pairs` and `solutes` know the constants, `rule` puts them together, and `guesses` says
which of them are estimates. `pure` and `mixture` are thermo's subclasses, and hold no physics.
"""
