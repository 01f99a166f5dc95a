"""The flow about a line as its solver compiles it. Called from Python, that helper would be interpreted."""

import numpy as np
from seabook.compiled import njit
from seabook.physics.dynamic_line import water


@njit()
def flow(x, time, strength, level, bed, current, waves, eddies, out):
    water.flow(x, time, strength, level, bed, current, waves, eddies, out, np.inf)
