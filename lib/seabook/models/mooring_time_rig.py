"""From the equilibrium of a moored vessel to its simulation in time."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.dynamic_line import Fatigue, Water, lump
from seabook.physics.dynamic_line.model import DIAMETER, LENGTH
from seabook.physics.floating import System
from seabook.physics.floating.memory import Memory, fit_memory
from seabook.physics.line.catenary import GROUNDED
from seabook.physics.mooring.hanging import Hanging
from seabook.physics.mooring.simulate import Leg, Loads, MooredRun, simulate
from seabook.physics.sampling import built_up
from seabook.physics.waves.spectra import wrap

from .line_parts import attachments, sections
from .mooring_equilibrium import Equilibrium
from .mooring_lines import MooredLine
from .mooring_loads import Weather
from .vessel_outputs import in_waves_of
from .waves import Waves

MOST_YAW = np.radians(25)
"""How far the hull may yaw from its mean heading, within the headings at which its wave loads are taken."""

_STEPS_PER_PERIOD = 40
_ELEMENTS = 16  # of a line, before they are graded
_STIFF_ELEMENTS = 4  # as many times more in a line that has a bending stiffness
_REGULAR_PERIODS = 20  # that stand for a storm of regular waves
_LONGEST_LEAD_S = 600.0
_SINKAGE = 1e-3  # of the heaviest part of a line into the seabed, over the depth
_SOFTEST_SOIL = 3e4  # Pa/m
_MOST_STEPS = 2_000_000


class Fineness(NamedTuple):
    step_s: float
    elements: int

    @classmethod
    def first(cls, weather: Weather) -> "Fineness":
        """That of the keys, or else the usual one for these waves."""
        keys = weather.hull.keys
        usual_step = min(weather.sea.periods_s, default=np.inf) / _STEPS_PER_PERIOD
        return cls(keys.time_step_s or usual_step, keys.elements or _ELEMENTS)


def storm_s(weather: Weather) -> float:
    """How long each seed is simulated once the motions have built up, s."""
    whole = 3600 * weather.hull.keys.duration_h
    return whole if weather.sea.is_irregular else _REGULAR_PERIODS * max(weather.sea.periods_s)


def check_steps(steps: int, mend: str) -> None:
    """Raise `InputError` for a record that would not fit in memory. ``mend`` starts a sentence."""
    if steps > _MOST_STEPS:
        raise InputError(
            f"this takes {steps:,} time steps, and the limit is {_MOST_STEPS:,}. {mend}, or raise `time_step_s`."
        )


def work_in_time(weather: Weather) -> float:
    """The processor time of one load case with its checks, s. It holds for each broken line too."""
    if not weather.sea.systems:
        return 0.0
    keys, sea, fineness = weather.hull.keys, weather.sea, Fineness.first(weather)
    stiff = sum(any(part.ei_n_m2 for part in line.keys.stretches) for line in weather.hull.lines)
    nodes = 1.7 * fineness.elements * (len(weather.hull.lines) + (_STIFF_ELEMENTS - 1) * stiff) + 8 * len(keys.members)
    per_step = 1e-5 + nodes * (7e-7 + 5e-8 * len(sea.variances(np.ones(2))[0]))
    simulated = (keys.seeds if sea.is_irregular else 1) * (storm_s(weather) + _LONGEST_LEAD_S) + 10 * _LONGEST_LEAD_S
    return float(simulated / fineness.step_s * per_step)


@dataclass(frozen=True, eq=False)
class Simulation:
    """A moored vessel in the weather of one load case. It starts from its equilibrium there."""

    state: Equilibrium
    _memories: dict[float, Memory] = field(default_factory=dict, init=False)

    @cached_property
    def solved(self) -> System:
        """The free hull at the solved frequencies, and at the headings that the waves may have against it."""
        hull, sea = self.state.hull, self.state.weather.sea
        if not sea.systems:
            database = hull.afloat.database
            return hull.system(database.coefficients.headings[:1] if database else np.zeros(1))
        met = wrap(sea.variances(np.ones(2))[0] - np.radians(self.state.bow_deg))
        around = wrap(met[0] + np.radians(np.arange(0, 360, 6)))
        apart = np.abs(np.angle(np.exp(1j * (around[:, None] - met)))).min(axis=1)
        near = around[(apart > np.radians(2)) & (apart < 1.5 * MOST_YAW)]
        known = [heading for heading in near if hull.vessel.hydrodynamics.covers(np.array([heading]))]
        return hull.system(np.union1d(met, known))

    @cached_property
    def system(self) -> System:
        """The same in waves that are longer too."""
        omega, sea = self.solved.hull.omega, self.state.weather.sea
        lowest = min([omega[0], *(2 * np.pi / waves.period * waves.spectral_shape.band[0] for waves in sea.systems)])
        longer = np.geomspace(lowest, omega[0], int(np.log(omega[0] / lowest) / 0.1) + 2)[:-1]
        every = np.unique([*longer[longer < 0.99 * omega[0]], *omega, *(omega[1:] + omega[:-1]) / 2])
        return in_waves_of(self.solved, self.state.hull.afloat, every)

    @cached_property
    def energy(self) -> Array:
        """The variance of the waves at each solved frequency, m²."""
        return np.asarray(self.state.weather.sea.variances(self.solved.hull.omega, tails=True)[1].sum(axis=0))

    def memory(self, step_s: float) -> Memory:
        if step_s not in self._memories:
            self._memories[step_s] = fit_memory(self.solved.hull, self.solved.mass, step_s, self.energy)
        return self._memories[step_s]

    @cached_property
    def inertia(self) -> Array:
        """Of the hull in slow motions, 6×6."""
        return np.asarray(self.solved.mass + self.solved.hull.added_mass[0])

    @property
    def ramp_s(self) -> float:
        """The time in which the waves build up."""
        return 3 * max(self.state.weather.sea.periods_s)

    @cached_property
    def lead_s(self) -> float:
        """The time in which the waves and then the slowest motion build up."""
        lowest = np.sqrt(np.abs(np.linalg.eigvals(np.linalg.solve(self.inertia, self.state.whole_stiffness))).min())
        return float(self.ramp_s + min(1.5 * 2 * np.pi / lowest, _LONGEST_LEAD_S))

    def waves(self, number: int) -> Waves:
        """The waves of one of the seeds."""
        return self.state.weather.sea.realise(storm_s(self.state.weather), self.state.hull.keys.seed + number)

    @cached_property
    def water(self) -> Water:
        keys = self.state.hull.keys
        return Water(0.0, -keys.depth_m, self.state.weather.sea.current_profile(), friction=keys.seabed_friction)

    @cached_property
    def loads(self) -> Loads:
        """The steady loads, without the drift."""
        weather, hull = self.state.weather, self.state.hull
        steady, flows = hull.spread().buoyed + np.eye(6)[5] * weather.case.yaw_moment_n_m, []
        if weather.windage:
            flows.append((weather.windage, weather.wind_velocity))
        if drag := weather.current_drag:
            flows.append((drag, weather.sea.current_at(hull.afloat.body.centre[2] + drag.arm[2])))
        return Loads(steady, *weather.force, flows)

    def legs(self, elements: int, fatigue: Fatigue | None = None) -> list[Leg]:
        """The lines in lumped masses. With ``fatigue``, it is counted on the tension over the breaking load."""
        pairs = zip(self.state.holding, self.state.hanging, strict=True)
        return [_leg(line, shape, elements, fatigue) for line, shape in pairs]

    def run(
        self, waves: Waves, fineness: Fineness, start: float = 0.0, end: float = np.inf, fatigue: Fatigue | None = None
    ) -> MooredRun:
        """What happens from one time of these waves to another, s. The motions build up before that."""
        state, step = self.state, fineness.step_s
        lead, kept = int(np.ceil(self.lead_s / step)), int((min(end, waves.duration_s) - start) / step + 1e-9)
        check_steps(lead + kept, "Shorten the storm")
        clock = step * np.arange(lead + kept + 1.0)
        train = self.water.with_train(waves.train).train
        assert train
        water = replace(self.water, train=train.from_time(start - clock[lead]), ramp=self.ramp_s)
        loads = self.loads
        if drift := state.weather.drift:
            origin, mean = state.place(np.zeros(3))[:2], state.weather.mean_drift(state.bow_deg)
            varying = drift.in_time(waves, clock + start - clock[lead], origin, state.bow_deg) - mean
            loads = replace(loads, drift=mean + varying * built_up(clock, self.ramp_s)[:, None])
        legs = self.legs(fineness.elements, fatigue and replace(fatigue, start=clock[lead]))
        run = simulate(self.system, self.memory(step), legs, water, loads, state.pose, lead + kept)
        lines = {name: values[:, lead - 1 :] for name, values in run.lines.items()}
        return replace(run, time=start + clock[: kept + 1], poses=run.poses[lead - 1 :], lines=lines)

    def placed(self, poses: Array, arms: Array) -> Array:
        """By pose and arm, where a point of the hull is from the drawn centre of gravity, m."""
        turns = Rotation.from_euler("xyz", poses[:, 3:]).as_matrix()
        return np.asarray(poses[:, None, :3] + np.atleast_2d(arms) @ turns.transpose(0, 2, 1))

    def displacements(self, poses: Array) -> Array:
        """By pose, the six motions of the reference point from where it is drawn, in the sea's axes, m and rad."""
        reference = self.state.hull.reference
        return np.column_stack([self.placed(poses, reference)[:, 0] - reference, poses[:, 3:]])


def _leg(line: MooredLine, shape: Hanging, elements: int, fatigue: Fatigue | None) -> Leg:
    """The elements crowd where the line hangs and turns, and on the stretch of seabed that it may lift from."""
    line.check_for_dynamics()
    parts = sections(line.keys)
    is_stiff = any(part.ei for part in parts)
    elements *= _STIFF_ELEMENTS if is_stiff else 1
    arc = shape.nodes(elements)
    hanging = max(shape.length - shape.solved.laid_length, shape.length / 20)
    zones = np.column_stack([arc[:-1], arc[1:], np.maximum(np.diff(arc), hanging / elements / 2)])
    is_laid = shape.at(zones[:, :2].mean(axis=1))[:, GROUNDED] > 0
    if is_laid.any():
        touchdown = zones[is_laid, 1].max()
        zones = np.vstack([zones, [max(touchdown - hanging / 4, 0), touchdown, 1.5 * hanging / elements]])
    model = lump(parts, attachments(line.keys), 3 * shape.length / elements, line.keys.water_density, zones)
    after, before = model.arc[:, None] + 1e-6 * shape.length, model.arc[:, None] - 1e-6 * shape.length
    is_within = (before[1:] > line.stretches[:, 0]) & (after[:-1] < line.stretches[:, 1])
    per_tension = np.max(is_within * np.nan_to_num(1 / line.breaking_loads), axis=1)
    off_seabed = np.any((after > line.off_seabed[:, 0]) & (before < line.off_seabed[:, 1]), axis=1)
    by_node = np.maximum(np.append(per_tension, 0), np.append(0, per_tension))
    counted = fatigue and replace(fatigue, per_tension=by_node)
    # On harder soil each node that lands would cut the step, with no gain for the tension.
    bearing = np.convolve(model.elements[:, DIAMETER] * model.elements[:, LENGTH], [0.5, 0.5])
    soil = np.clip(
        np.max(model.string.weight / bearing) / (_SINKAGE * shape.depth), _SOFTEST_SOIL, Water.soil_stiffness
    )
    watched = per_tension, 1.0 * off_seabed, counted
    return Leg(
        line.name, model, shape.anchor, line.drawn.fairlead, *watched, Water.soil_stiffness if is_stiff else soil
    )
