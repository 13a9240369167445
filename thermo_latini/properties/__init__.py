"""The properties that a film coefficient needs beside k, on compounds and on floats or arrays.

`listed` fetches thermo's pure curves, and `viscosity` chooses a pure liquid's curve. `components`
says what each component does in a mixture, and `mixing` holds the steps that every property's rule
shares. `solutes`, `pairs`, `tables` and `pressure` know the constants. `gases` is for gases.
"""
