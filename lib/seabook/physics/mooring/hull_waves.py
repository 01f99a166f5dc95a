"""One train of waves for a hull and its lines, in a few waves for each stretch of time.

Some hundred waves stand for the train through many stretches, and some dozen for those through one. So the work of a
stretch hardly grows with the length of the storm.
"""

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
_STRETCHES = 12  # for which the hundred waves stand
_CALM_STEPS = 500
_GROWTH = 1.4  # of the room about the points, each time that they outrun it
_SHALLOW = 0.6  # over the mean wavenumber: the depth under the troughs that short waves reach


class SharedWaves:
    """The flow at points that move, and the loads on a hull that yaws. Waves beyond its frequencies do not load it."""

    def __init__(self, train: WaveTrain, system: System, step: float) -> None:
        self.train, self.steps, self.shallow = train, _CALM_STEPS, np.inf
        self.hundred: NearbyWaves | None = None
        self.transfers: dict[int, ComplexArray] = {}
        if train.amplitude.any():
            self.hull = replace(system.hull, excitation=system.loads)
            omega = np.average(train.omega, weights=np.abs(train.amplitude) ** 2)
            self.steps = min(int(_PERIODS * 2 * np.pi / omega / step) + 1, _CALM_STEPS)
            self.span = (self.steps + STRIDE) * step
            self.margin = GRAVITY / omega**2
            self.shallow = float(-_SHALLOW * self.margin - np.sqrt(2) * np.linalg.norm(train.amplitude))

    def about(self, time: float, points: Array, yaw: float) -> tuple[Array, float, Array]:
        """For the stretch about this time: the `wave_table` near these points, and the yaw and loads of `Waves`."""
        if not self.train.amplitude.any():
            return np.zeros((0, 7)), yaw, np.zeros((3, 6, 0))
        if not self.hundred or np.abs(points - self.hundred.points).max() > self.margin / 2:
            self.margin *= _GROWTH if self.hundred else 1
            self.hundred = NearbyWaves(self.train, points, self.margin, (_STRETCHES + 1) * self.span)
            units = replace(self.hundred.few, amplitude=np.ones(len(self.hundred.few.omega), complex))
            self.dozen = NearbyWaves(units, points, self.margin, self.span)
            self.rising = np.argsort(self.dozen.few.omega)  # so that deep points can leave out the end of the table
            self.table, self.until = wave_table(self.dozen.few)[self.rising], -np.inf
        if time > self.until:
            self.until, self.responses = time + _STRETCHES * self.span, dict[int, ComplexArray]()
        place = round(yaw / YAW_SPACING)
        if place not in self.responses:
            self._add_transfers({place - 1, place, place + 1} - self.transfers.keys())
            columns = np.ones((len(self.train.omega), 1)), *(self.transfers[place + side] for side in (-1, 0, 1))
            self.responses[place] = self.hundred.responses(self.until - _STRETCHES * self.span / 2, np.hstack(columns))
        responses = self.dozen.responses(time, self.responses[place])[self.rising]
        self.table[:, 0], self.table[:, -1] = np.abs(responses[:, 0]), np.angle(responses[:, 0])
        loads = np.concatenate([responses.real, responses.imag])[:, 1:]
        return self.table, place * YAW_SPACING, np.ascontiguousarray(loads.T).reshape(3, 6, -1)

    def _add_transfers(self, places: set[int]) -> None:
        """At so many spacings of yaw: the loads in the hull's axes, by wave and per metre at its centre of gravity."""
        from scipy.interpolate import CubicSpline  # slow to import

        if not places:
            return
        omega, known, yaws = self.train.omega, self.hull.omega, YAW_SPACING * np.array(list(places))
        headings, which = np.unique(self.train.heading, return_inverse=True)
        met = self.hull.towards((headings[:, None] - yaws).ravel()).excitation
        loads = np.zeros((len(places), len(omega), 6), complex)
        for i, excitation in enumerate(met.reshape(len(headings), len(places), -1, 6)):
            picked = (which == i) & (omega >= 0.999 * known[0]) & (omega <= 1.001 * known[-1])
            loads[:, picked] = CubicSpline(known, excitation, axis=1)(omega[picked])
        self.transfers |= dict(zip(places, loads, strict=True))
