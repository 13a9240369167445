"""The types of the numbers that go into the public functions, and come out."""

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from pandas import DataFrame as DataFrame
else:
    DataFrame = Any  # Importing pandas would slow every start of the package.

Array: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = ArrayLike
"""A number, or an array or sequence of them."""
