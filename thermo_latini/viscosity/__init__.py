"""The two equations of liquid viscosity in Latini's review, as methods of thermo's classes."""
