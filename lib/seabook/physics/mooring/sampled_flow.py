"""The compiled flow at the hull's strips and the lines' nodes.

The sum of the waves is most of the work of a step. Short waves do not reach far down, so below the surface it is
taken only at every few steps, and follows a cubic between them.
"""

from typing import NamedTuple

import numpy as np

from seabook.compiled import helper
from seabook.physics import Array
from seabook.physics.dynamic_line.stepping import Sea, strength
from seabook.physics.dynamic_line.water import flow, inner

STRIDE = 4
"""Steps from one sample to the next."""

_FELT = 8.0  # a wave is summed down to so many times 1/k, where 0.03% of its flow is left
_compiled = helper(_nrt=True)


class Flow(NamedTuple):
    """Arrays that are filled in place."""

    places: Array  #: of the strips, and then of the nodes of each line, m
    water: Array  #: by place, as `flow` gives it
    samples: Array  #: of the water, at the last three strides and at the next one, in a ring
    seabed: float  #: m
    shallow: float  #: the height above which the waves are summed at each step, m


@_compiled
def _sum(sea: Sea, seabed: float, places: Array, time: float, water: Array) -> None:
    size = strength(sea, max(time, 0.0))
    flow(places, time, size, sea.level, seabed, sea.current, sea.waves, sea.eddies, water, _FELT)


@_compiled
def sample(sampled: Flow, sea: Sea, number: int, h: float) -> None:
    """At the start of the step of this number, take the samples that it needs."""
    if number % STRIDE == 0:
        for stride in range(number // STRIDE + 1 if number else -2, number // STRIDE + 2):
            _sum(sea, sampled.seabed, sampled.places, stride * STRIDE * h, sampled.samples[stride % 4])


@inner
def _interpolate(sampled: Flow, number: int, share: float) -> int:
    """By Lagrange's cubic. Returns how many places are shallow."""
    stride, s, samples = number // STRIDE, (number % STRIDE + share) / STRIDE, sampled.samples
    first, second = -(s + 1) * s * (s - 1) / 6, (s + 2) * s * (s - 1) / 2
    third, fourth = -(s + 2) * (s + 1) * (s - 1) / 2, (s + 2) * (s + 1) * s / 6
    oldest, older = samples[(stride - 2) % 4], samples[(stride - 1) % 4]
    last, ahead, count = samples[stride % 4], samples[(stride + 1) % 4], 0
    for i in range(len(sampled.places)):
        count += sampled.places[i, 2] > sampled.shallow
        for j in range(8):
            earlier = first * oldest[i, j] + second * older[i, j]
            sampled.water[i, j] = earlier + third * last[i, j] + fourth * ahead[i, j]
    return count


@_compiled
def fill(sampled: Flow, sea: Sea, number: int, share: float, h: float) -> None:
    """Fill in the water at a share of the step of this number."""
    count = _interpolate(sampled, number, share)
    if not count:
        return
    which, places, water, count = np.empty(count, np.int64), np.empty((count, 3)), np.empty((count, 8)), 0
    for i in range(len(sampled.places)):
        if sampled.places[i, 2] > sampled.shallow:
            for j in range(3):
                places[count, j] = sampled.places[i, j]
            which[count] = i
            count += 1
    _sum(sea, sampled.seabed, places, (number + share) * h, water)
    for k in range(count):
        for j in range(8):
            sampled.water[which[k], j] = water[k, j]
