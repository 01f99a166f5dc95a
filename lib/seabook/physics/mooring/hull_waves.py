"""One train of waves for a hull and its lines, in a few waves for each stretch of time."""

from dataclasses import replace

import numpy as np

from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.dynamic_line.water import wave_table
from seabook.physics.floating import System
from seabook.physics.waves import WaveTrain
from seabook.physics.waves.nearby import NearbyWaves

from .hull_in_time import YAW_SPACING
from .sampled_flow import STRIDE

_PERIODS = 3  # in one stretch
_CALM_STEPS = 500
_GROWTH = 1.4  # of the room about the points, each time that they outrun it


class SharedWaves:
    """The flow at points that move, and the loads on a hull that yaws. Waves beyond its frequencies do not load it."""

    def __init__(self, train: WaveTrain, system: System, step: float) -> None:
        self.train, self.step, self.steps = train, step, _CALM_STEPS
        self.shallow = np.inf
        self.nearby: NearbyWaves | None = None
        self.by_yaw: dict[int, ComplexArray] = {}
        self.transfer = (np.nan, np.zeros((0, 0), complex))
        if train.amplitude.any():
            self.hull = replace(system.hull, excitation=system.loads)
            omega = np.average(train.omega, weights=np.abs(train.amplitude) ** 2)
            self.steps = min(int(_PERIODS * 2 * np.pi / omega / step) + 1, _CALM_STEPS)
            self.margin = GRAVITY / omega**2
            self.shallow = float(-0.6 * self.margin - 2 * np.linalg.norm(train.amplitude) / 2**0.5)

    def about(self, time: float, points: Array, yaw: float) -> tuple[Array, float, ComplexArray]:
        """For the stretch about this time: the `wave_table` near these points, and the yaw and loads of `Waves`."""
        place = round(yaw / YAW_SPACING)
        if not self.train.amplitude.any():
            return np.zeros((0, 7)), yaw, np.zeros((0, 3, 6), complex)
        if not self.nearby or np.abs(points - self.nearby.points).max() > self.margin / 2:
            self.margin *= _GROWTH if self.nearby else 1
            self.nearby = NearbyWaves(self.train, points, self.margin, (self.steps + STRIDE) * self.step)
            self.table = wave_table(self.nearby.few)
        if self.transfer[0] != place:
            elevation = np.ones((len(self.train.omega), 1))
            self.transfer = place, np.hstack([elevation, *(self._loads(place + side) for side in (-1, 0, 1))])
        responses = self.nearby.responses(time, self.transfer[1])
        self.table[:, 0], self.table[:, -1] = np.abs(responses[:, 0]), np.angle(responses[:, 0])
        return self.table, place * YAW_SPACING, np.ascontiguousarray(responses[:, 1:]).reshape(-1, 3, 6)

    def _loads(self, place: int) -> ComplexArray:
        """In the hull's axes, by wave and per metre of amplitude at its centre of gravity."""
        from scipy.interpolate import CubicSpline  # slow to import

        if place not in self.by_yaw:
            omega, known = self.train.omega, self.hull.omega
            headings, which = np.unique(self.train.heading, return_inverse=True)
            loads = np.zeros((len(omega), 6), complex)
            for i, excitation in enumerate(self.hull.towards(headings - place * YAW_SPACING).excitation):
                picked = (which == i) & (omega >= 0.999 * known[0]) & (omega <= 1.001 * known[-1])
                loads[picked] = CubicSpline(known, excitation)(omega[picked])
            self.by_yaw[place] = loads
        return self.by_yaw[place]
