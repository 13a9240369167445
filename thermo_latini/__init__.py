"""Liquid thermal conductivity for thermo and chemicals, with an error bar."""

from thermo_latini.errors import ConductivityError, RangeWarning

__version__ = "0.1.0"

__all__ = ["ConductivityError", "RangeWarning"]
