"""Choosing between options: morphological charts, weights, ranking, sensitivity and sweeps."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
