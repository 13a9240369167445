"""What the formulas take.

Most use arithmetic operators only, so a temperature, pressure or conductivity may be a float or
a numpy array. They check nothing: the layers above do, and so does `checks` for the public ones.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = float | NDArray[Any]
"""A float, or a numpy array of them."""
Conditions: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
"""Whether something holds: once for all of some values, or for each of them."""

Fractions = Sequence[Values]
"""One fraction for each component of a mixture."""

TINY = 1e-300
"""What keeps a mean defined where all of its weights are zero."""
