"""The worst groups of waves of a storm, which stand for it where many sea states are tried.

A vessel moves linearly, so the largest motion of a line's end in a storm follows from Rayleigh's distribution. A group
is a short stretch of the sea, drawn at random under the condition that this motion is reached in it.
"""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from seabook.physics import GRAVITY, ComplexArray
from seabook.physics.dynamic_line.riser import foot_over_top
from seabook.physics.waves import WaveTrain

from .line_dynamics_rig import Rig
from .line_parts import riser_mesh
from .waves import Waves

_PERIODS_BEFORE, _PERIODS_AFTER = 9, 2
_REPEAT = 200  # periods of the train, whose waves then lie close enough to follow a resonance
_RISER_DAMPING = 0.05  # only shapes the group; in the run, the riser has its own
_FAR = 2  # wavelengths of riser, below which only its heave is felt
_OVERSHOOT = 1.05  # of any motion in a group over its own extreme
_MOST_DRAWS = 10  # of one group, after which the last is kept although it is too severe
_ALIKE = 0.95  # the correlation above which two motions peak in one group


class Group(NamedTuple):
    """Which group of a storm is meant."""

    motion: str  #: that reaches its extreme in it
    seed: int
    phase: float  #: of the motion at that extreme, rad: 0 at a crest and π at a trough


def _motions(rig: Rig, waves: Waves) -> dict[str, ComplexArray]:
    """By name, each linear motion that may load the line most, per metre of each wave."""
    motions: dict[str, ComplexArray] = {}
    omega = waves.train.encounter
    for key in rig.vessels:
        end, name = rig.keys.ends[key], f"end {key[-1].upper()}"
        x, y, z, *turns = 1j * omega * rig.transfer(key, waves).T
        if key == "end_b" and rig.keys.riser:
            foot = foot_over_top(riser_mesh(rig.keys, rig.keys.element), omega, _RISER_DAMPING)
            motions |= {"speed of the riser's foot": foot * z, "acceleration of the riser's foot": omega * foot * z}
            if rig.keys.riser.length > _FAR * GRAVITY * rig.period**2 / (2 * np.pi):
                continue
        along = np.diff(rig.shape_at_rest, axis=0)[0 if key == "end_a" else -1] @ [x, y, z]
        ways = {"speed along the line": along, "acceleration along the line": omega * along, "z": z, "x": x, "y": y}
        motions |= {f"{way} of {name}": transfer for way, transfer in ways.items()}
        motions[f"wave at {name}"] = waves.train.shift(end.at_m)
        if end.clamped:
            motions |= {f"turn of {name} about {axis}": turn / omega for axis, turn in zip("xy", turns, strict=False)}
    return motions


def _extreme(storm: Rig, train: WaveTrain, transfer: ComplexArray) -> float:
    """The amplitude that a motion stays below in the storm, with the chance of its percentile."""
    variances = np.abs(train.amplitude * transfer) ** 2 / 2
    cycles = storm.storm_s * np.sqrt(np.average(train.encounter**2, weights=variances)) / (2 * np.pi)
    chance = (storm.keys.percentile or 90) / 100
    return float(np.sqrt(2 * variances.sum() * np.log(cycles / -np.log(chance))))


def groups_of(storm: Rig, count: int) -> list[Group]:
    """So many groups for each motion that does not peak with an earlier one, each in another phase.

    A group in which any of these motions passes its own extreme belongs to a rarer storm, and is drawn again.
    """
    waves = storm.sea.realise(_REPEAT * storm.period)
    motions, shapes = dict[str, ComplexArray](), list[ComplexArray]()
    for name, transfer in _motions(storm, waves).items():
        sizes = waves.train.amplitude * transfer
        size = np.linalg.norm(sizes)
        if size > 1e-6 * storm.sea.hs_m and all(abs(np.vdot(shape, sizes)) < _ALIKE * size for shape in shapes):
            motions[name] = transfer
            shapes.append(sizes / size)
    shares = np.transpose([transfer / _extreme(storm, waves.train, transfer) for transfer in motions.values()])
    groups = []
    for turn, motion in product(range(count), motions):
        for seed in range(turn, _MOST_DRAWS * count, count):
            group = Group(motion, seed, np.pi + 2 * np.pi * turn / count)
            drawn = worst_group(storm, group)
            assert drawn.waves
            if np.abs(drawn.waves.train.series(shares, drawn.duration / 400, 400)).max() < _OVERSHOOT:
                break
        groups.append(group)
    return groups


def worst_group(storm: Rig, group: Group) -> Rig:
    """The stretch of a storm in which a motion reaches its extreme, at the storm's percentile."""
    storm = replace(storm, unsound=set())
    assert storm.keys.waves
    waves = storm.sea.realise(_REPEAT * storm.period, storm.keys.waves.seed + group.seed)
    train, peak_s = waves.train, _PERIODS_BEFORE * storm.period
    at_peak = _motions(storm, waves)[group.motion] * np.exp(1j * train.encounter * peak_s)
    shortfall = _extreme(storm, train, at_peak) * np.exp(1j * group.phase) - train.amplitude @ at_peak
    # Each wave makes up the shortfall by its covariance with the motion, which keeps the sea Gaussian about the peak.
    shares = np.abs(train.amplitude) ** 2 * at_peak.conj() / np.linalg.norm(train.amplitude * at_peak) ** 2
    train = replace(train, amplitude=train.amplitude + shares * shortfall)
    stretch = 0.0, peak_s + _PERIODS_AFTER * storm.period
    keys = storm.keys.model_copy(update={"fatigue": None})
    return replace(storm, keys=keys, waves=replace(waves, train=train), stretch=stretch)
