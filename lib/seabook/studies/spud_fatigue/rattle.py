"""A dredger in time, whose spud has play in the two doors of its keeper."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from scipy.fft import next_fast_len

from seabook.models.slack import lengthenings
from seabook.physics import Array
from seabook.physics.floating import System
from seabook.physics.floating.clearance import Clearance
from seabook.physics.floating.memory import Memory, fit_memory
from seabook.physics.floating.simulate import integrate, time_step, wave_signals
from seabook.physics.waves import Spectrum, WaveTrain

from .keys import second_moment
from .structure import AROUND, Dredger

_STEPS_PER_PERIOD = 30  # of the waves and the memory
_TURN = 0.3  # rad of the hull's fastest swing on the spud in one step of the impacts
_LEAD = 15  # peak periods that are run before a record begins
_STIFF = 2000  # the contact's stiffness over EI / (free length · door spacing²)
_SEARCH = 4, 20  # stretches of each seed in the search for a limit, and the peak periods in each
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

    def _peaks(self, seas: list[Array], hs: float) -> tuple[Array, float]:
        """By seed, the mean of each stretch's greatest stress; and the deviation of the wires' lengths for each Hs."""
        along_and_across, levels, strains = self.rows[:, [0, len(AROUND) // 2]], [], []
        for signals in seas:
            motions, forces = self.run(hs * signals)
            squares = np.sum((along_and_across @ forces.T) ** 2, axis=1).max(axis=0)
            levels.append(np.mean([np.sqrt(part.max()) for part in np.array_split(squares, _SEARCH[0])]))
            strains.append(np.linalg.norm((motions @ lengthenings(self.system).T).std(axis=0)) / hs)
        return np.array(levels), float(np.mean(strains))

    def factors(self, hs: float, reserve: float, seeds: int) -> tuple[Array, float]:
        """By seed, the logarithm of the factor that the play puts on a limiting Hs; and its factor on the wires' loads.

        In seas of this ``hs``, m, a tight keeper reaches yield over the ``reserve`` about once in a stretch. The
        factor is that on the height at which the same waves bring the loose keeper to yield as often.
        """
        seas = [self.waves(seed, np.prod(_SEARCH)) for seed in range(seeds)]
        tight, tight_strain = replace(self, doors=replace(self.doors, reach=0.0))._peaks(seas, hs)
        rise, slope, last_rise, last_miss = 0.0, 1.3, 0.0, 0.0
        for attempt in range(10):
            loose, strain = self._peaks(seas, hs * np.exp(rise))
            miss = np.log(max(loose.mean() / (reserve * tight.mean()), 0.3))
            if attempt:
                slope = float(np.clip((miss - last_miss) / (rise - last_rise), 0.6, 3))
            if abs(miss) < _NEAR or (miss < 0 and rise > 1):
                scatter = loose / (loose.mean() or 1) - tight / tight.mean()
                return rise - (miss + scatter) / slope, strain / tight_strain if tight_strain else 1.0
            last_rise, last_miss, rise = rise, miss, rise - miss / slope
        return np.full(seeds, np.nan), 1.0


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
