"""From the keys of a moving line to the solver's line, ends and water."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.interpolate import CubicSpline

from seabook.errors import InputError
from seabook.inputs.moving_line import MovingLineKeys
from seabook.physics import Array, ComplexArray
from seabook.physics import dynamic_line as dynamic
from seabook.physics.dynamic_line import Path, paths, riser
from seabook.physics.sampling import built_up

from .base import Caveat, as_written
from .line_parts import attachments, riser_mesh, sections
from .motion import Motion
from .sea import Sea
from .waves import Waves

if TYPE_CHECKING:
    from .vessel import Vessel

STORM_H = 3.0
_SAMPLE_COMPONENTS = 40


@dataclass(frozen=True)
class Resolution:
    """The time step and the mesh of one run."""

    time_step_s: float
    element_m: float  #: the longest element
    zones: tuple[tuple[float, ...], ...] = ()  #: rows of a start, an end and a shorter element, m


@dataclass(frozen=True, eq=False)
class Rig:
    """All that one run needs apart from its resolution."""

    keys: MovingLineKeys
    motions: Mapping[str, Motion]  #: that are prescribed, by the key of the end
    vessels: Mapping[str, "Vessel"]
    waves: Waves | None = None  #: if None, they are drawn from the keys
    seed: int = 0
    stretch: tuple[float, float] | None = None  #: the start and the end, s, of the only part of a storm that is run
    unsound: set[str] = field(default_factory=set)  #: what is wrong with the motion of its vessels, once that is known
    #: what `transfer` has found, by end and frequencies. Its seeds and stretches share it, but another sea must not
    transfers: dict[tuple[str, bytes], tuple[ComplexArray, Caveat | None]] = field(default_factory=dict)

    @cached_property
    def sea(self) -> Sea:
        """The waves and the current. Without a depth there are no waves, and any depth will place the current."""
        given = {key: value for key, value in as_written(self.keys.waves or {}).items() if key != "seed"}
        return Sea.from_case(self.keys, **given, depth_m=self.keys.depth_m or 1000)

    @property
    def period(self) -> float:
        """The longest period of any wave or oscillation, s."""
        periods = [period for motion in self.motions.values() for period in motion.periods_s]
        return max([*periods, *self.sea.periods_s, 0.0])

    @property
    def storm_s(self) -> float:
        """The length of a storm, without the two periods in which it builds up."""
        return 3600 * (self.keys.duration_h or STORM_H)

    @cached_property
    def winch(self) -> Path:
        """The length that is paid out, as the x of a path."""
        winch = self.keys.winch
        return paths.straight([winch.pay_out_m, 0, 0], winch.speed_m_s, self.keys.ramp_s) if winch else Path()

    @cached_property
    def duration(self) -> float:
        """The time that is simulated, s: at least five periods of any oscillation or wave."""
        if self.stretch or self.keys.is_storm:
            return self.stretch[1] - self.stretch[0] if self.stretch else 2 * self.period + self.storm_s
        moved = max(self.winch.duration, *(motion.duration_s for motion in self.motions.values()))
        return max(moved + (100 if self.keys.hold_s is None else self.keys.hold_s), 5 * self.period)

    @property
    def first_resolution(self) -> Resolution:
        """The step and the even mesh that the keys give."""
        step = min(self.sea.periods_s) / 40 if self.keys.is_storm else 0.1
        return Resolution(self.keys.time_step_s or min(step, 0.2), self.keys.element)

    @property
    def seeds(self) -> int:
        """How often the whole duration is simulated."""
        return self.keys.seeds or 3 if self.keys.is_storm else 1

    def seconds(self, resolution: Resolution) -> float:
        """The processor time that one run of every seed is likely to take."""
        per_step = (len(self.chain(self.mesh(resolution), resolution).elements) + 5) * (
            0.6e-6 if self.keys.is_irregular else 0.35e-6
        )
        return self.seeds * (0.01 + self.duration / resolution.time_step_s * per_step)

    @cached_property
    def realised(self) -> Waves | None:
        """The waves of the whole run, in the line's axes."""
        if self.waves or not self.keys.waves:
            return self.waves and self.waves.in_depth(self.keys.depth_m, "the line")
        components = self.keys.components or (None if self.keys.is_storm else _SAMPLE_COMPONENTS)
        return self.sea.realise(self.duration, self.keys.waves.seed + self.seed, components=components)

    def about(self, time: float) -> "Rig":
        """The part of this storm that leads up to an event and ends soon after it."""
        stretch = max(time - 9 * self.period, 0), min(time + 2 * self.period, self.duration)
        return replace(self, waves=self.realised, stretch=stretch)

    @cached_property
    def water(self) -> dynamic.Water:
        """The seabed, the current and the waves, on the clock of this run."""
        keys = self.keys
        current = self.sea.current_profile() + np.array([self.sea.keys.depth_m, 0, 0])
        water = dynamic.Water(keys.depth_m or np.inf, 0.0, current, friction=keys.seabed_friction)
        if not self.realised:
            return water
        train = water.with_train(self.realised.train).train
        assert train
        train = train.from_time(self.stretch[0]) if self.stretch else train
        return replace(water.with_train(train), ramp=2 * max(self.sea.periods_s))

    @cached_property
    def ends(self) -> list[dynamic.End]:
        """End A and end B. A clamp that has no direction is still a pin here."""
        ends = []
        for key, end in self.keys.ends.items():
            path, turn = self.motions[key].path, None
            if self.stretch and (start := self.stretch[0]):
                path = _faded(lambda time, whole=path: whole.at(time + start), 2 * self.period)
            if end.vessel and self.realised:
                riding, turn = self._riding(key)
                path += riding
            direction = np.array(end.direction, dtype=float) if end.direction else None
            ends.append(
                dynamic.End(self.place(key), path, direction, self.keys.slope_over_m, turn if end.clamped else None)
            )
        return ends

    def place(self, key: str) -> Array:
        """Where an end is at rest. On a vessel its height follows from the draft."""
        end = self.keys.ends[key]
        if not end.point_m:
            return np.array(end.at_m, dtype=float)
        height = (self.keys.depth_m or 0) + self.vessels[key].hydrostatics.place(end.point_m)[2]
        if len(end.at_m) == 3 and abs(end.at_m[2] - height) > 0.01 * (self.keys.depth_m or 0):
            raise InputError(
                f"`{key}.at_m` has a z of {end.at_m[2]:g} m, but `point_m` and the draft put that end {height:.4g} m "
                "above the seabed. Give only x and y."
            )
        return np.array([*end.at_m[:2], height])

    def transfer(self, key: str, waves: Waves) -> ComplexArray:
        """By wave and per metre of it, the displacement and the rotation of the point of a vessel that holds an end."""
        end, solved = self.keys.ends[key], (key, waves.train.omega.tobytes())
        if solved not in self.transfers:
            place = end.point_m, end.vessel_origin, end.bow_deg or 0
            self.transfers[solved] = self.vessels[key]._in_each_wave(waves, *place)
        moves, unsound = self.transfers[solved]
        if unsound:
            self.unsound.add(unsound.reason)
        return moves

    def _riding(self, key: str) -> list[Path]:
        """That displacement and that rotation in time."""
        assert self.realised and self.water.train
        times = self.duration + self.period, min(self.sea.periods_s) / 40
        waves = Waves(self.water.train, *times, self.seed, self.sea.keys, self.realised.current)
        parts = np.hsplit(waves.series(self.transfer(key, waves)), 2)
        return [_faded(CubicSpline(waves.time_s, part), self.water.ramp) for part in parts]

    def mesh(self, resolution: Resolution) -> dynamic.LineModel:
        """The elements and the nodes of the line."""
        keys, zones = self.keys, np.array(resolution.zones) if resolution.zones else None
        return dynamic.lump(sections(keys), attachments(keys), resolution.element_m, keys.water_density, zones)

    def chain(self, mesh: dynamic.LineModel, resolution: Resolution) -> dynamic.LineModel:
        """All that is solved: the mesh of the line, and that of any riser."""
        return riser.hung_from(mesh, riser_mesh(self.keys, resolution.element_m)) if self.keys.riser else mesh

    @cached_property
    def shape_at_rest(self) -> Array:
        """The nodes of the line and then of any riser, on the first mesh and in the current."""
        calm = Rig(self.keys.model_copy(update={"waves": None}), self.motions, self.vessels)
        first = self.first_resolution
        return dynamic.settle(self.chain(self.mesh(first), first), calm.ends[0], calm.ends[1], calm.water)

    def run(self, mesh: dynamic.LineModel, resolution: Resolution) -> dynamic.Run:
        """Bring the line to rest and move it. A clamp without a direction closes on the line as it lies."""
        chain, step = self.chain(mesh, resolution), resolution.time_step_s
        shape = dynamic.settle(chain, self.ends[0], self.ends[1], self.water)
        a, b = (
            replace(end, clamp=lie) if given.clamped and end.clamp is None else end
            for end, given, lie in zip(self.ends, self.keys.ends.values(), np.diff(shape.T).T[[0, -1]], strict=True)
        )
        winch = dynamic.Winch(self.winch)
        options: dict[str, Any] = {"fatigue": self._fatigue(), "frames": 2 if self.stretch else 60}
        run = dynamic.simulate(chain, a, b, self.water, self.duration, step, winch, shape, **options)
        return riser.below_joint(run, chain.joint) if chain.joint else run

    def _fatigue(self) -> dynamic.Fatigue | None:
        if not (curve := self.keys.fatigue):
            return None
        reference = curve.reference_tension_n or curve.reference_stress_pa or 1
        section = 1 if curve.reference_tension_n else curve.area_m2 or np.inf
        factors = 1 / section / reference, curve.stress_per_curvature_pa_m / reference
        start = 2 * self.period if self.keys.is_storm else 0.0
        repeats = self.storm_s / (self.duration - start) if self.stretch else 1  # so that it stands for a storm
        return dynamic.Fatigue(lambda ranges: repeats * ranges**curve.slope / curve.intercept, *factors, start)


def _faded(at: Any, ramp: float) -> Path:
    """A motion that builds up as the solver's waves do."""
    return Path(lambda time: np.asarray(at(time) * built_up(time, ramp)[:, None]))
