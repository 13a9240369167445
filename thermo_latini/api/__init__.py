"""The public functions. Import them from `thermo_latini`, not from here."""
