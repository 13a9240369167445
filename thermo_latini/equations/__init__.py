"""The formulas, as plain functions of numbers.

They use arithmetic operators only, so a temperature, pressure or conductivity may be a float or
a numpy array. They check nothing: the layers above do.
"""

from typing import Any, TypeAlias

Values: TypeAlias = Any
"""A float, or a numpy array of them."""
