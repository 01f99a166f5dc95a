"""The load of a steady wind or current on a hull, by the heading of the flow."""

from dataclasses import dataclass

import numpy as np

from seabook.physics import Array

HEADINGS = np.radians(np.arange(361.0))
"""The headings of a table: where the flow goes, from the hull's x towards its y."""

_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(6)
_GRID = np.stack(np.meshgrid(_NODES, _NODES), axis=-1).reshape(-1, 2)
_SHARES = np.outer(_WEIGHTS, _WEIGHTS).ravel() / _WEIGHTS.sum() ** 2


@dataclass(frozen=True, eq=False)
class FlowLoad:
    table: Array  #: by `HEADINGS`, the six loads about the centre of gravity in the hull's axes, per (m/s)²
    arm: Array  #: from the centre of gravity to where the speed of the flow is taken, m

    def on(self, velocity: Array) -> Array:
        """The six loads in a flow with the x and y of its velocity along the last axis, in the hull's axes, m/s."""
        place = np.arctan2(velocity[..., 1], velocity[..., 0]) % (2 * np.pi) / HEADINGS[1]
        below = np.minimum(place.astype(int), len(HEADINGS) - 2)
        loads = self.table[below] + (place - below)[..., None] * (self.table[below + 1] - self.table[below])
        return np.asarray(loads * np.sum(velocity**2, axis=-1, keepdims=True))

    def linearised(self, velocity: Array, covariance: Array) -> Array:
        """The mean change of the six loads with the x and y of a Gaussian flow about this mean ``velocity``, N s/m."""
        sizes, axes = np.linalg.eigh(covariance)
        sizes = np.sqrt(np.maximum(sizes, 0) + 1e-4 * (sizes.max() + velocity @ velocity) + 1e-20)
        loads = self.on(velocity + (_GRID * sizes) @ axes.T)
        return np.asarray((loads.T * _SHARES) @ (_GRID / sizes) @ axes.T)
