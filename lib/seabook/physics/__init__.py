"""Pure functions on arrays and small frozen dataclasses, in SI units and radians."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]
"""Amplitudes with their phase, for the time factor exp(+iωt)."""

GRAVITY = 9.80665
"""Standard gravity, m/s²."""

SEAWATER_DENSITY = 1025.0
"""kg/m³."""

STEEL_DENSITY = 7850.0
"""kg/m³."""
