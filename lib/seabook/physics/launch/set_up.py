"""All that one launch needs, and how long it has to be followed."""

from dataclasses import dataclass, replace

import numpy as np

from seabook.physics import GRAVITY, Array

from .body import Body, Water
from .motion import Launch, Slipway, simulate
from .simple import dry_sliding_speed

SWINGS = 15


@dataclass(frozen=True)
class SetUp:
    """A body on a slipway, ready to be released."""

    body: Body
    water: Water
    slipway: Slipway
    periods: tuple[float, float]  #: natural, in heave and pitch, s
    step: float  #: s
    duration: float | None = None  #: s; by default the slide and some swings

    @property
    def most_steps(self) -> int:
        """The steps that fit in memory, which holds each corner of the outline at each of them."""
        return min(500_000, 10_000_000 // len(self.body.hull.outline))

    def swinging(self, swings: float) -> float:
        """The time of so many of the longer natural period, s."""
        return float(swings * min(max(self.periods), 25 * self.body.hull.time_scale))

    def expected_duration(self, swings: float = SWINGS) -> float:
        """The time of a dry slide off the slipway and so many swings, s."""
        distance = self.slipway.release_distance + self.body.hull.base_length / 2
        speed = dry_sliding_speed(self.slipway.angle, self.slipway.friction, distance)
        return min(2 * distance / speed if speed else 0, 100 * self.body.hull.time_scale) + self.swinging(swings)

    def run(self, swings: float = SWINGS, to_peak: bool = False) -> Launch:
        """The slide and so many swings. A slide that takes longer than expected is followed until it ends or stops."""
        duration = self.duration or self.expected_duration(swings)
        while True:
            motion = simulate(self.body, self.water, self.slipway, duration, self.step, to_peak=to_peak)
            has_peaked = motion.time[-1] < duration - self.step
            is_over = has_peaked or motion.is_at_rest or duration - motion.last_contact > self.swinging(swings) / 2
            if self.duration or is_over or 2 * duration > self.most_steps * self.step:
                return motion
            duration *= 2

    def sustained(self, load: Array) -> Array:
        """A running mean. A rigid body's blow is an impulse, whose peak would grow as the step shrinks."""
        steps = max(round(self.body.hull.time_scale / 10 / self.step), 1)
        padded = load.take(np.arange(len(load) + steps - 1) - steps // 2, mode="clip")
        return np.convolve(padded, np.ones(steps) / steps, "valid")

    def energy_gain(self, motion: Launch) -> float:
        """The energy gained without friction or damping, over that released, down to the bottom of the plunge.

        It stops there because, without slamming, a flat base that leaves the water in one step is thrown out of it.
        """
        duration = motion.time[np.argmax(np.abs(motion.rotation))] + self.expected_duration(1)
        smooth = replace(self.slipway, friction=0)
        ideal = replace(self.water, damping=(0, 0, 0), quadratic=(0, 0, 0), drag=0)
        trial = simulate(self.body, ideal, smooth, duration, self.step)
        bottom = trial.time[(trial.vz > 0) & (trial.volume > 0) & (trial.time > 0)].min(initial=duration)
        free = simulate(self.body, replace(ideal, slamming=0), smooth, bottom, self.step)
        return float((free.energy.max() - free.energy[0]) / (self.body.mass * GRAVITY * max(np.ptp(trial.z), 1e-9)))
