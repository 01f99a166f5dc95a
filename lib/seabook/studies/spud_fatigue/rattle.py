"""A dredger in time, whose spud has play in the two doors of its keeper."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np
from scipy.fft import next_fast_len

from seabook.errors import ConvergenceError, InputError
from seabook.models.slack import lengthenings, share_of_play
from seabook.physics import Array
from seabook.physics.extremes import mean_margin
from seabook.physics.fatigue import SnCurve
from seabook.physics.floating import System
from seabook.physics.floating.clearance import Clearance
from seabook.physics.floating.memory import Memory, fit_memory
from seabook.physics.floating.simulate import integrate, time_step, wave_signals
from seabook.physics.rainflow import RainflowCounter
from seabook.physics.waves import Spectrum, WaveTrain

from .keys import second_moment
from .structure import AROUND, Dredger

STRETCHES = 4  # into which each seed's record is cut, for the greatest value of each
STRETCH, SHORT_STRETCH = 75, 20  # peak periods: in the case's sea, and in the search for a limit
_STEPS_PER_PERIOD = 30  # of the waves and the memory
_TURN = 0.3  # rad of the hull's fastest swing on the spud in one step of the impacts
_LEAD = 15  # peak periods that are run before a record begins
_STIFF = 2000  # the contact's stiffness over EI / (free length · door spacing²)
_MOST_STEPS = 3000  # in a peak period, which keeps a run within 1 GB
_NEAR = 0.06  # the miss of the stress from which that search extrapolates


class Setting(NamedTuple):
    """Factors on the case's play and contact stiffness, and the divisor of its time steps."""

    play: float = 1.0
    contact: float = 1.0
    division: int = 1


@dataclass(frozen=True, eq=False)
class Rattle:
    """All that a run in one period and heading needs. It is small enough to send to another process."""

    system: System  #: without the spud
    doors: Clearance
    memory: Memory
    substeps: int
    rows: Array  #: from the doors' forces to the stress, Pa, by section and place round it
    spectrum: Spectrum
    tp: float  #: s
    heading: float  #: rad
    coarsest: float  #: the memory's step before any division, s

    @classmethod
    def of(cls, dredger: Dredger, spectrum: Spectrum, tp: float, headings: Array, setting: Setting) -> list[Self]:
        """One for each of the mean headings, rad, at a peak period, s."""
        keys, spud, system = dredger.keys.spud, dredger.spud, dredger.system(spectrum.headings_for(headings))
        system = replace(system, links=[link for link in system.links if link is not spud])
        gap, contact = setting.play * keys.keeper_play_m, setting.contact * contact_stiffness(dredger)
        doors = Clearance.of(spud, system.bodies, keys.door_spacing, gap, contact)
        step, hull = time_step(system, tp, _STEPS_PER_PERIOD), system.hull
        memory = fit_memory(hull, system.bodies[0].matrix, step / setting.division, spectrum.variances(hull.omega, tp))
        rigid = Clearance.of(spud, system.bodies, keys.door_spacing, gap, np.inf)
        longest = min(_TURN / rigid.highest_frequency(system.mass), dredger.keys.time_step_s or np.inf)
        if tp / longest > _MOST_STEPS:
            raise InputError(
                f"the keeper's impacts would take {tp / longest:,.0f} steps in a period of {tp:g} s, and the limit is "
                f"{_MOST_STEPS:,}. Raise `time_step_s`, or check the spud's stiffness against the barge's inertia."
            )
        substeps, rows = max(int(np.ceil(step / longest)), 2), _stress_rows(dredger)
        return [cls(system, doors, memory, substeps, rows, spectrum, tp, heading, step) for heading in headings]

    @property
    def step(self) -> float:
        """The time step of the impacts, s."""
        return self.memory.step / self.substeps

    def waves(self, seed: int, periods: float) -> Array:
        """The signals of a sea with an Hs of 1 m. A seed has the same waves in every `Setting`."""
        length = self.coarsest * next_fast_len(int(periods * self.tp / self.coarsest))
        band, rng = tuple(self.system.hull.omega[[0, -1]]), np.random.default_rng(seed)
        train = WaveTrain.dense(self.spectrum, 1.0, self.tp, self.heading, rng, length, band)
        return wave_signals(self.system, train, self.memory.step, round(length / self.memory.step), self._lead)

    @property
    def _lead(self) -> int:
        return round(self.coarsest / self.memory.step) * int(_LEAD * self.tp / self.coarsest)

    def run(self, signals: Array) -> tuple[Array, Array]:
        """The motions and the doors' forces on the spud at each step, once the waves have risen."""
        motions, forces = integrate(self.system, self.memory, signals, self.doors, self.substeps)
        return motions[self._lead * self.substeps :], forces[self._lead * self.substeps :]

    def count(self, hs: float, seed: int, curves: list[SnCurve], spacing: float) -> dict[str, Any]:
        """One seed's stress by section and place, and the peaks of each stretch. The doors are ``spacing`` m apart."""
        motions, forces = self.run(hs * self.waves(seed, STRETCHES * STRETCH))
        duration, damages, peaks = len(forces) * self.step, [], []
        for rows, curve in zip(self.rows, curves, strict=True):
            stress, counter = rows @ forces.T, RainflowCounter(len(rows))
            places, ranges, counts = map(np.concatenate, zip(counter.add(stress), counter.residue(), strict=True))
            harms = ranges >= curve.cut_off
            damages.append(np.bincount(places[harms], counts[harms] * curve.damage(ranges[harms]), len(rows)))
            peaks.append(_peaks(stress))
        lower, upper = (forces[:, door] + 1j * forces[:, door + 1] for door in (0, 2))
        easing = share_of_play(self.system, np.abs(motions @ lengthenings(self.system).T)).max(axis=1, initial=0)
        loads = {"keeper_force_n": lower + upper, "keeper_moment_n_m": spacing * upper, "wire_slackness": easing}
        loads["door_force_n"] = np.maximum(np.abs(lower), np.abs(upper))
        std = np.sqrt(np.abs(np.sum(self.rows @ np.cov(forces.T) * self.rows, axis=-1)))
        stresses = {"std": std, "damage_rate": np.array(damages) / duration, "peaks": np.array(peaks)}
        return stresses | {key: _peaks(np.abs(load)) for key, load in loads.items()} | {"duration": duration}

    def _levels(self, seas: list[Array], hs: float) -> tuple[Array, float]:
        """By seed, the mean of each stretch's greatest stress; and the deviation of the wires' lengths for each Hs."""
        along_and_across, levels, strains = self.rows[:, [0, len(AROUND) // 2]], [], []
        for signals in seas:
            motions, forces = self.run(hs * signals)
            squares = np.sum((along_and_across @ forces.T) ** 2, axis=1).max(axis=0)
            levels.append(np.sqrt(_peaks(squares)).mean())
            strains.append(np.linalg.norm((motions @ lengthenings(self.system).T).std(axis=0)) / hs)
        return np.array(levels), float(np.mean(strains))

    def factor(self, hs: float, seeds: int) -> dict[str, float]:
        """The ``factor`` of the play on a limiting Hs, the ``least`` of its 95% interval, and that on the ``wires``.

        At this ``hs``, m, a tight keeper reaches yield about once in a stretch. The factor is that on the height at
        which the same waves bring the loose keeper as far. In a Gaussian sea the rate of a rare event falls as
        exp(−A/Hs²) for any structure, where A is the energy of the weakest group of waves that causes it. So the factor
        holds for yields that are too rare to simulate.
        """
        seas = [self.waves(seed, STRETCHES * SHORT_STRETCH) for seed in range(seeds)]
        tight, tight_strain = replace(self, doors=replace(self.doors, reach=0.0))._levels(seas, hs)
        rise, last_rise, last_miss, slope = 0.0, 0.0, 0.0, 1.0  # in the logarithms of Hs and of the stress
        for attempt in range(10):
            loose, strain = self._levels(seas, hs * np.exp(rise))
            miss = np.log(max(loose.mean() / tight.mean(), 0.5))
            if attempt:
                slope = float(np.clip((miss - last_miss) / (rise - last_rise), 0.6, 3))
            if abs(miss) < _NEAR:
                factor = np.exp(rise - miss / slope)
                least = factor * np.exp(-mean_margin(loose / loose.mean() - tight / tight.mean()) / slope)
                return {"factor": factor, "least": least, "wires": strain / tight_strain if tight_strain else 1.0}
            last_rise, last_miss, rise = rise, miss, rise - miss / slope
        raise ConvergenceError("the limiting wave height with play does not settle. Raise `seeds`.")


def _peaks(records: Array) -> Array:
    """The greatest value of each stretch, along the last axis."""
    return np.stack([part.max(axis=-1) for part in np.array_split(records, STRETCHES, axis=-1)], axis=-1)


def contact_stiffness(dredger: Dredger) -> float:
    """That of each door, N/m."""
    keys, spud = dredger.keys.spud, dredger.spud
    rigidity = max(ei for _, ei in spud.segments)
    return keys.keeper_stiffness_n_per_m or _STIFF * rigidity / spud.length / min(keys.door_spacing, spud.length) ** 2


def _stress_rows(dredger: Dredger) -> Array:
    """By statics: a door's force compresses the side of the spud that it pushes towards."""
    keys, rows = dredger.keys.spud, []
    for _, height, wall, _ in dredger.sections:
        arms = dredger.spud.length - height + np.array([0, keys.door_spacing])
        per_moment = keys.diameter_m / 2 / second_moment(keys.diameter_m, wall)
        rows.append(-per_moment * np.kron(arms, np.column_stack([np.cos(AROUND), np.sin(AROUND)])))
    return np.array(rows)
